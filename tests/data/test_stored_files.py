import json
import runpy
from pathlib import Path

import numpy as np
import pytest
from sklearn.base import clone
from sklearn.model_selection import KFold

import qropt
from qropt.data.storage import FORMAT_VERSION, storable_classes

pytestmark = pytest.mark.filterwarnings("ignore::qropt._errors.QroptWarning")

STORED = Path(__file__).with_name("stored")
FIXTURES = runpy.run_path(str(STORED / "write_fixtures.py"))
FILES = sorted(STORED.glob("format_*/[A-Z]*.json"))
numbers = FIXTURES["numbers"]


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_kept_files_load_and_give_the_same_numbers(path):
    expected = json.loads(path.with_name("expected.json").read_text())[path.stem]
    loaded = qropt.load(path)
    assert type(loaded) is getattr(qropt, path.stem)
    assert np.isfinite(expected).any()
    np.testing.assert_allclose(numbers(path.stem, loaded), expected, rtol=1e-7, atol=1e-9)
    assert not hasattr(loaded, "summary") or loaded.summary()


def test_every_public_class_and_every_version_has_a_file():
    public = set(storable_classes()) & set(qropt.__all__)
    assert {path.stem for path in FILES if path.parent.name == f"format_{FORMAT_VERSION}"} == public
    assert {json.loads(path.read_text())["format_version"] for path in FILES} == set(range(1, FORMAT_VERSION + 1))


def test_every_public_estimator_is_storable():
    estimators = {name for name in qropt.__all__ if hasattr(getattr(qropt, name), "predict")}
    assert estimators - set(storable_classes()) == {"Forecaster"}


@pytest.mark.parametrize("name", [name for name in FIXTURES["CASES"] if hasattr(getattr(qropt, name), "predict")])
def test_predictions_are_identical_after_loading(name, tmp_path):
    fitted = FIXTURES["CASES"][name][0]()
    loaded = qropt.load(qropt.save(fitted, tmp_path / "model.json"))
    np.testing.assert_array_equal(numbers(name, loaded), numbers(name, fitted))


@pytest.mark.parametrize("kind", ["QuantileRegressor", "LassoQuantileRegressor", "BestSubsetQuantileRegressor"])
def test_a_refit_never_silently_loses_its_constraints(kind, tmp_path):
    X, y, extend = FIXTURES["X"], -FIXTURES["y"], FIXTURES["no_negative_load"]
    fitted = getattr(qropt, kind)(0.5, extend=extend).fit(X, y)
    loaded = qropt.load(qropt.save(fitted, tmp_path / "model.json"))
    for refit in (loaded.fit, loaded.build_model, clone(loaded).fit):
        with pytest.raises(qropt.InputError, match="saved with extend=no_negative_load"):
            refit(X, y)
    np.testing.assert_array_equal(loaded.predict(X), fitted.predict(X))
    assert loaded.set_params(extend=extend).fit(X, y).loss_ == pytest.approx(fitted.loss_)
    assert loaded.set_params(extend=None).fit(X, y).loss_ < fitted.loss_


def test_a_refit_never_silently_loses_its_splitter(tmp_path):
    X, y = FIXTURES["X"], FIXTURES["y"]
    fitted = qropt.AggregateForecaster("clt", regression="lasso", cv=KFold(3)).fit(y, X)
    loaded = qropt.load(qropt.save(fitted, tmp_path / "model.json"))
    with pytest.raises(qropt.InputError, match="saved with cv=KFold"):
        loaded.fit(y, X)
