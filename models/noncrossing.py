"""Quantiles that stay in order at every training row."""

import qropt

power = qropt.simulate_wind(months=132)
X = qropt.lag_features(power, 12).dropna()

model = qropt.quantile_model(X, power[X.index], quantiles=[0.1, 0.5, 0.9])
qropt.add_noncrossing(model)

if __name__ == "__main__":
    solution = qropt.solve(model)
    print(solution.summary(), solution.to_frame().round(3), sep="\n\n")
