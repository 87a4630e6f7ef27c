"""The distance between two selections of lags: pair them so that partners are as correlated as possible."""

import qropt

lags = qropt.lag_features(qropt.simulate_wind(), 12)
left, right = ["lag_1", "lag_4", "lag_12"], ["lag_11", "lag_1", "lag_5"]

model = qropt.assignment_model(lags.corr().loc[left, right])

if __name__ == "__main__":
    print(qropt.solve(model).summary())
    print("pairs    ", [(left[i], right[j]) for i, j in model.delta if model.delta[i, j].value > 0.5])
