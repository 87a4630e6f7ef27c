"""A MILP: the solver splits the quantiles into two groups, and chooses two lags for each group."""

import qropt

power = qropt.simulate_wind(months=36)
X = qropt.lag_features(power, [1, 2, 6, 12]).dropna()

model = qropt.quantile_model(X, power[X.index], quantiles=[0.1, 0.5, 0.9])
qropt.add_noncrossing(model)
qropt.add_best_subset(model, k=2, groups=2, big_m=3)

if __name__ == "__main__":
    solution = qropt.solve(model)
    print(solution.summary(), solution.to_frame().round(3), sep="\n\n")
