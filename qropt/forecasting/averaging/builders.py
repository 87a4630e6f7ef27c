"""The constraints that turn QRA into isotonic and convex QRA. Pyomo is imported on use, to keep workers light."""

from typing import Any


def add_nonnegative_weights(model: Any) -> None:
    """Add beta[q, p] >= 0: a higher forecast never lowers a quantile. Intercepts stay free."""
    import pyomo.environ as pyo

    from qropt.formulations.quantile import add_block

    block = add_block(model, "nonnegative")
    block.weight = pyo.Constraint(model.quantiles, model.features, rule=lambda _, q, p: model.beta[q, p] >= 0)


def add_unit_sum(model: Any) -> None:
    """Add sum over p of beta[q, p] == 1."""
    import pyomo.environ as pyo

    from qropt.formulations.quantile import add_block

    block = add_block(model, "unit_sum")
    block.total = pyo.Constraint(model.quantiles, rule=lambda _, q: pyo.quicksum(model.beta[q, :]) == 1)
