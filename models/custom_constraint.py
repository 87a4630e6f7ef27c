"""Constraints of your own: each quantile is a level plus a damped average of past months."""

import pyomo.environ as pyo

import qropt

power = qropt.simulate_wind(months=132)
X = qropt.lag_features(power, 12).dropna()

model = qropt.quantile_model(X, power[X.index], quantiles=[0.1, 0.5, 0.9])
model.no_negative_weight = pyo.Constraint(model.quantiles, model.features, rule=lambda m, q, p: m.beta[q, p] >= 0)
model.damped = pyo.Constraint(model.quantiles, rule=lambda m, q: sum(m.beta[q, :]) <= 0.9)

if __name__ == "__main__":
    solution = qropt.solve(model)
    print(solution.summary(), solution.to_frame().round(3), sep="\n\n")
