import numpy as np
import pandas as pd
import pytest
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import cross_val_score

import qropt
from qropt import CurveRegressor, InputError

X, Y = qropt.simulate_curves(120, points=12, random_state=0)


def sample(kind, rows, rng):
    if kind == "autoregression":
        return qropt.simulate_curves(rows, points=12, random_state=rng)
    walks = rng.normal(size=(rows, 12)).cumsum(axis=1)
    if kind == "wide noise":
        return rng.normal(size=(rows, 40)), rng.normal(size=(rows, 24))
    if kind == "heavy tails":
        return walks, walks / 2 + rng.standard_t(3, walks.shape) * np.linspace(0.1, 2, 12)
    return walks, np.maximum(walks[:, 3:4] + 3 + rng.normal(size=walks.shape), 0) * (np.arange(12) > 5)


@pytest.mark.parametrize("kind", ["autoregression", "wide noise", "heavy tails", "solar"])
@pytest.mark.parametrize(("rows", "repeats"), [(12, 40), (60, 8)])
def test_the_default_band_is_calibrated(kind, rows, repeats):
    rng, rates = np.random.default_rng(0), []
    for _ in range(repeats):
        x, y = sample(kind, rows + 200, rng)
        rates.append(CurveRegressor().fit(x[:rows], y[:rows]).predict_band(x[rows:], 0.9).contains(y[rows:]).mean())
    assert 0.86 < np.mean(rates) < 0.96


def test_table_1_within_three_percent():
    figures = []
    for seed in range(12):
        x, y = qropt.simulate_curves(600, random_state=seed)
        fit = CurveRegressor(cv=None, random_state=seed).fit(x[:400], y[:400])
        sizes = {"chi2": 1500, "ecdf": None, "ecdf-b": None}
        widths = [fit.predict_band(x[:1], method=name, n_curves=size).width for name, size in sizes.items()]
        figures.append([fit.dimension_, np.abs(fit.predict(x[400:]) - y[400:]).mean(), *widths])
    assert np.mean(figures, axis=0) == pytest.approx([4, 0.284, 1.765, 1.648, 1.722], rel=0.03)


@pytest.mark.parametrize("method", ["aic", "ridge", "lasso", "subset"])
def test_each_method_recovers_a_noise_free_map(method):
    rng = np.random.default_rng(0)
    x = rng.normal(size=(30, 3))
    y = 5 + x @ rng.normal(size=(3, 8))
    fit = CurveRegressor(method, cv=2).fit(x[:24], y[:24])
    assert fit.predict(x[24:]) == pytest.approx(y[24:], abs=1e-5)
    for band in ("calibrated", "chi2", "ecdf-b", "ellipsoid"):
        assert fit.predict_band(x[24:], method=band).width < 1e-4


def test_the_two_rules_for_the_dimension():
    rng = np.random.default_rng(0)
    basis = np.linalg.qr(rng.normal(size=(20, 5)))[0].T
    x = rng.normal(size=(2000, 2))
    y = x @ basis[:2] + 0.5 * rng.normal(size=(2000, 3)) @ basis[2:]  # X drives two directions; noise has three more
    found = [CurveRegressor(dimension=rule, cv=None).fit(x, y).dimension_ for rule in ("ratio", "variance", "max", 3)]
    assert found == [2, 5, 5, 3]
    assert CurveRegressor(cv=None).fit(x[:7], y[:7]).dimension_ == 3


def test_the_decomposition_is_that_of_the_cross_covariance():
    fit = CurveRegressor(cv=None).fit(X, Y)
    covariance = (Y - Y.mean(axis=0)).T @ ((X - X.mean(axis=0)) / X.std(axis=0)) / len(X)
    assert (fit.y_basis_ * fit.singular_values_) @ fit.x_basis_.T == pytest.approx(covariance)


def test_several_curves_in_any_form_and_unit():
    x, y = qropt.simulate_curves(80, structure="far3", points=12, random_state=0)
    expected = CurveRegressor(cv=None).fit(x, y).predict(x)
    listed = [x[:, 0] * 1e10, x[:, 1] * 1e-10, x[:, 2] + 1e3]
    assert CurveRegressor(cv=None).fit(listed, y).predict(listed) == pytest.approx(expected, abs=1e-6)
    named = dict(zip("abc", listed, strict=True))
    fit = CurveRegressor(cv=None).fit(named, y)
    assert fit.predict({key: named[key][5] for key in "cab"})[0] == pytest.approx(expected[5], abs=1e-6)


def test_columns_are_matched_by_name():
    frame = pd.DataFrame(X).add_prefix("h")
    fit = CurveRegressor(cv=None).fit(frame, Y)
    assert fit.predict(frame.iloc[:, ::-1]) == pytest.approx(fit.predict(X))
    with pytest.raises(InputError, match="h3"):
        fit.predict(frame.drop(columns="h3"))


@pytest.mark.parametrize("method", ["calibrated", "chi2", "ecdf", "ecdf-b", "ellipsoid"])
def test_constant_data(method):
    band = CurveRegressor().fit(X[:20], np.full((20, 5), 0.1)).predict_band(X[20:22], method=method)
    assert band.contains(np.full((2, 5), 0.1)).all()
    assert band.width < 1e-9
    band = CurveRegressor().fit(np.full((20, 3), 0.1), Y[:20]).predict_band(np.ones((1, 3)), method=method)
    assert band.mean[0] == pytest.approx(Y[:20].mean(axis=0))


def test_too_few_curves_for_the_coverage_extrapolates_and_says_so():
    fit = CurveRegressor().fit(X[:6], Y[:6])
    with pytest.warns(qropt.ReliabilityWarning, match="needs the errors of 9"):
        wide = fit.predict_band(X[6], 0.9)
    assert fit.predict_band(X[6], 0.85).width < wide.width < np.inf


def test_saving_and_scikit_learn(tmp_path):
    fit = CurveRegressor().fit({"yesterday": X}, Y)
    loaded = qropt.load(qropt.save(fit, tmp_path / "model.json"))
    for method in ("calibrated", "ecdf-b"):
        bands = [model.predict_band({"yesterday": X[:2]}, method=method) for model in (fit, loaded)]
        assert bands[0].to_frame().equals(bands[1].to_frame())
    assert "dimension 4" in loaded.summary()
    assert cross_val_score(CurveRegressor(cv=None), X, Y, cv=2).min() > 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: CurveRegressor().fit(X, Y[1:]), "120 rows"),
        (lambda: CurveRegressor().fit(X[:3], Y[:3]), "at least 4"),
        (lambda: CurveRegressor().fit([X, X * np.inf], Y), r"X\[1\] is .*row 0"),
        (lambda: CurveRegressor("ols").fit(X, Y), "aic, ridge"),
        (lambda: CurveRegressor(dimension=0).fit(X, Y), "dimension"),
        (lambda: CurveRegressor(cv=None).fit(X, Y).predict(X[:, 1:]), "12 points"),
        (lambda: CurveRegressor(cv=None).fit(X, Y).predict_band(X), "cv="),
        (lambda: CurveRegressor(cv=None).fit(X, Y).predict_band(X, 90), "0.9"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_unfitted():
    with pytest.raises(NotFittedError):
        CurveRegressor().predict(X)
