"""A MILP: each quantile chooses its own two lags."""

import qropt

power = qropt.simulate_wind(months=36)
X = qropt.lag_features(power, [1, 2, 6, 12]).dropna()

model = qropt.quantile_model(X, power[X.index], quantiles=[0.1, 0.5, 0.9])
# Slopes of a series on its own lags are small. Leave big_m out to derive a proven, looser one.
qropt.add_best_subset(model, k=2, big_m=3)

if __name__ == "__main__":
    solution = qropt.solve(model)
    print(solution.summary(), solution.to_frame().round(3), sep="\n\n")
