"""An L1 penalty on the slopes, which sets the weak ones to zero."""

import qropt

power = qropt.simulate_wind(months=132)
X = qropt.lag_features(power, 12).dropna()

model = qropt.quantile_model(X, power[X.index], quantiles=[0.1, 0.5, 0.9])
qropt.add_noncrossing(model)
qropt.add_l1_penalty(model, lam=40.0)

if __name__ == "__main__":
    solution = qropt.solve(model)
    print(solution.summary(), solution.to_frame().round(3), sep="\n\n")
