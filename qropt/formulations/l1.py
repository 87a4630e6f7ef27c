"""L1 penalties on the slopes: Ruas and Street, eqs. 22-27, and the group version across quantiles."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import pyomo.environ as pyo

from qropt._errors import InputError
from qropt.formulations.observations import Observations
from qropt.formulations.quantile import add_block, observations_of


def add_l1_penalty(model: pyo.ConcreteModel, lam: float, weights: Any = None, group: bool = False) -> None:
    """Add ``lam * sum(weights[q, p] * |beta[q, p]|)`` to the objective, in the block ``model.l1``.

    ::

        above[q, p]:  xi[q, p] >= beta[q, p]
        below[q, p]:  xi[q, p] >= -beta[q, p]

    Intercepts stay free, and X is used as given. ``weights`` has shape (P,) or (Q, P), or maps features or
    ``(quantile, feature)`` pairs to weights, with 1 for those left out. An infinite weight holds its slope at zero.

    With ``group=True`` the penalty is ``lam * sum over p of max over q of weights[q, p] * |beta[q, p]|``, through one
    ``xi[p]`` for each feature, so that a feature leaves all quantiles at once.

    >>> import qropt
    >>> model = qropt.quantile_model([[0], [1], [2]], [0, 1, 2], quantiles=0.5)
    >>> qropt.add_l1_penalty(model, lam=5.0)
    >>> abs(qropt.solve(model).coef).tolist()
    [[0.0]]
    """
    lam, table = check_lam(lam), penalty_weights(observations_of(model), weights)
    weight = dict(zip(model.beta, table.ravel().tolist(), strict=True))
    penalised = [index for index, value in weight.items() if value < np.inf]
    block = add_block(model, "l1")
    block.excluded = pyo.Constraint(
        [index for index, value in weight.items() if value == np.inf], rule=lambda _, q, p: model.beta[q, p] == 0
    )
    if group:
        block.xi = pyo.Var(model.features, within=pyo.NonNegativeReals)
        block.above = pyo.Constraint(penalised, rule=lambda b, q, p: b.xi[p] >= weight[q, p] * model.beta[q, p])
        block.below = pyo.Constraint(penalised, rule=lambda b, q, p: b.xi[p] >= -weight[q, p] * model.beta[q, p])
        model.penalty.expr += lam * pyo.quicksum(block.xi.values())
    else:
        block.xi = pyo.Var(penalised, within=pyo.NonNegativeReals)
        block.above = pyo.Constraint(penalised, rule=lambda b, q, p: b.xi[q, p] >= model.beta[q, p])
        block.below = pyo.Constraint(penalised, rule=lambda b, q, p: b.xi[q, p] >= -model.beta[q, p])
        model.penalty.expr += lam * pyo.quicksum(weight[index] * block.xi[index] for index in penalised)


def check_lam(lam: Any) -> float:
    """Return a penalty that is a finite number, zero or more."""
    if not isinstance(lam, int | float | np.number) or not 0 <= lam < np.inf:
        raise InputError(f"lam must be a finite number, zero or more; got {lam!r}.")
    return float(lam)


def penalty_weights(observations: Observations, weights: Any) -> np.ndarray:
    """Return the weight of each slope, with shape (Q, P)."""
    levels, features = observations.quantiles.tolist(), observations.features
    table = np.ones((len(levels), len(features)))
    if isinstance(weights, pd.DataFrame):
        weights = {(q, p): value for q, row in weights.iterrows() for p, value in row.items()}
    if isinstance(weights, Mapping | pd.Series):
        column = {feature: at for at, feature in enumerate(features)}
        for key, value in weights.items():
            level, feature = key if isinstance(key, tuple) else (None, key)
            if feature not in column or (level is not None and level not in levels):
                raise InputError(f"The penalty weights name {key!r}, which is not in the model.")
            table[slice(None) if level is None else levels.index(level), column[feature]] = value
    elif weights is not None:
        try:
            table[:] = weights
        except ValueError:
            raise InputError(
                f"The penalty weights must be numbers of shape {table.shape[1:]} or {table.shape}."
            ) from None
    if not (table >= 0).all():
        raise InputError("The penalty weights must be zero or more, and not NaN.")
    return table
