"""A penalty on each lag's largest slope, so that a lag enters at all quantiles or at none."""

import qropt

power = qropt.simulate_wind(months=132)
X = qropt.lag_features(power, 12).dropna()

model = qropt.quantile_model(X, power[X.index], quantiles=[0.1, 0.5, 0.9])
qropt.add_l1_penalty(model, lam=150.0, group=True)

if __name__ == "__main__":
    solution = qropt.solve(model)
    print(solution.summary(), solution.to_frame().round(3), sep="\n\n")
