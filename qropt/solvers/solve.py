"""Solving a Pyomo model as it is written."""

import time
import warnings
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pyomo.environ as pyo

from qropt._errors import InputError, SolverError, SolverWarning
from qropt.formulations.quantile import is_quantile_model, observations_of
from qropt.formulations.subset import tighter_big_m
from qropt.formulations.subset_check import warn_of_infeasible_m
from qropt.solvers.highs import run_highs
from qropt.solvers.program import LinearProgram, Outcome, compile_model
from qropt.solvers.scaling import choose_scaling
from qropt.solvers.settings import Settings
from qropt.solvers.solution import OptimalityCheck, Solution

_FEASIBLE = 1e-6  # the solvers' own tolerance


def solve(
    model: pyo.ConcreteModel,
    solver: str = "highs",
    time_limit: float | None = None,
    *,
    gap: float | None = None,
    log: bool = False,
    options: Mapping[str, Any] | None = None,
) -> Solution:
    """Solve any linear or mixed-integer Pyomo model with ``"highs"`` or ``"scip"``, and load the values into it.

    ``time_limit`` is in seconds of solver time, ``gap`` is the relative gap at which a MILP may stop, ``log`` shows the
    solver's output, and ``options`` go to the solver under their native names. A MILP starts from the values that its
    variables hold. A limit, Ctrl-C or an infeasible or unbounded model raises nothing: read ``status``.

    >>> import pyomo.environ as pyo, qropt
    >>> model = qropt.quantile_model([[0], [1], [2]], [0, 1, 2])
    >>> model.flat = pyo.Constraint(expr=model.beta[0.5, 0] <= 0.5)
    >>> round(qropt.solve(model, solver="scip").objective, 9)
    0.5
    >>> model.steep = pyo.Constraint(expr=model.beta[0.5, 0] >= 1)
    >>> qropt.solve(model).status
    'infeasible'
    """
    return solve_model(model, Settings(solver, time_limit, gap, log, options))


def solve_model(model: pyo.ConcreteModel, settings: Settings) -> Solution:
    """Solve a model, and warn of anything that its builders find doubtful in the answer."""
    solution = _solve_with_tight_big_m(model, settings, retries=3)
    if solution.has_solution:
        for check in getattr(model, "_after_solve", []):
            check(model)
    elif solution.status == "infeasible" and is_quantile_model(model):
        warn_of_infeasible_m(model)
    return solution


def _solve_with_tight_big_m(model: pyo.ConcreteModel, settings: Settings, retries: int) -> Solution:
    """If rounding the binaries spoiled the proof, the rounded solution justifies a smaller M: solve again with it."""
    first = _solve_once(model, settings)
    if first.status != "inexact" or not retries or not is_quantile_model(model):
        return first
    with tighter_big_m(model, first.objective) as tighter:
        if not tighter:
            return first
        left = None if settings.time_limit is None else max(settings.time_limit - first.solve_time, 0.0)
        again = _solve_with_tight_big_m(model, replace(settings, time_limit=left), retries - 1)
    best = again if again.has_solution else first
    return replace(best, setup_time=first.setup_time + again.setup_time, solve_time=first.solve_time + again.solve_time)


def _solve_once(model: pyo.ConcreteModel, settings: Settings) -> Solution:
    began = time.perf_counter()
    program = compile_whole(model)
    start = np.array([np.nan if variable.value is None else variable.value for variable in program.variables], float)
    has_start = program.is_discrete and np.isfinite(start[program.integer]).all() and np.isfinite(start).any()
    outcome = solve_program(program, settings, start if has_start else None)
    solution = Solution(
        outcome.status,
        bound=program.sense * outcome.bound,
        solver=settings.solver,
        solve_time=outcome.seconds,
        iterations=outcome.iterations,
        nodes=outcome.nodes,
    )
    if outcome.x is not None:
        _load(model, program, outcome)
        solution = replace(solution, objective=program.sense * float(program.cost @ outcome.x + program.offset))
        if is_quantile_model(model):
            solution = _with_coefficients(solution, model)
        if outcome.status in ("optimal", "gap_limit"):
            solution = _checked(solution, program, outcome.x, settings)
    return replace(solution, setup_time=time.perf_counter() - began - outcome.seconds)


def compile_whole(model: pyo.ConcreteModel) -> LinearProgram:
    """Compile a model, unless it is the coefficient side that ``extend`` receives."""
    if hasattr(model, "unmodelled_loss"):
        raise InputError("The model passed to `extend` has no observation rows. Use the estimator's build_model(X, y).")
    return compile_model(model)


def solve_program(program: LinearProgram, settings: Settings, start: np.ndarray | None = None) -> Outcome:
    """Solve a compiled program. Integers come back exact, and infeasible is told from unbounded."""
    if not len(program.cost):
        holds = bool((program.row_lower <= 0).all() and (program.row_upper >= 0).all())
        return Outcome("optimal", np.zeros(0), program.offset) if holds else Outcome("infeasible", bound=np.inf)
    outcome = _run(program, settings, start)
    if outcome.status == "infeasible_or_unbounded":
        feasibility = _run(replace(program, cost=np.zeros_like(program.cost)), settings)
        status = "unbounded" if feasibility.x is not None else feasibility.status.removesuffix("_or_unbounded")
        outcome = Outcome(status, seconds=outcome.seconds + feasibility.seconds)
    if outcome.status == "error":
        raise SolverError(f"{settings.solver} failed on this model. Try the other solver, and log=True to see why.")
    if outcome.status in ("infeasible", "unbounded"):
        return replace(outcome, x=None, bound=np.inf if outcome.status == "infeasible" else -np.inf)
    if program.is_discrete and outcome.x is not None:
        return _polished(program, settings, outcome, outcome.x)
    return outcome


def _run(program: LinearProgram, settings: Settings, start: np.ndarray | None = None) -> Outcome:
    scaling = choose_scaling(program)
    run = run_highs
    if settings.solver == "scip":
        from qropt.solvers.scip import run_scip as run
    return scaling.undo(run(scaling.apply(program), settings, None if start is None else start / scaling.columns))


def _polished(program: LinearProgram, settings: Settings, outcome: Outcome, x: np.ndarray) -> Outcome:
    """Round the integers and solve for the rest: a binary of 1e-6 times a big M would leave a real coefficient."""
    lower, upper = program.lower.copy(), program.upper.copy()
    lower[program.integer] = upper[program.integer] = np.round(x[program.integer]) + 0.0
    for level, members, _ in program.sos:
        unused = np.array(members)[np.argsort(-np.abs(x[members]))[level:]]
        lower[unused] = upper[unused] = 0.0
    fixed = replace(program, lower=lower, upper=upper, integer=np.zeros_like(program.integer), sos=[])
    allowance = None if settings.time_limit is None else max(1.0, settings.time_limit / 4)
    refit = _run(fixed, Settings(settings.solver, allowance))
    if refit.status == "optimal" and refit.x is not None:
        x = refit.x
    x = np.clip(x, lower, upper)
    bound = min(outcome.bound, float(program.cost @ x + program.offset))
    return replace(outcome, x=x, bound=bound, seconds=outcome.seconds + refit.seconds)


def _load(model: pyo.ConcreteModel, program: LinearProgram, outcome: Outcome) -> None:
    for variable, value in zip(program.variables, np.asarray(outcome.x).tolist(), strict=True):
        variable.set_value(value, skip_validation=True)
    duals = model.component("dual")
    if isinstance(duals, pyo.Suffix) and duals.import_enabled():
        duals.clear()
        if outcome.duals is None:
            warnings.warn("model.dual stays empty: duals come from HiGHS, for LPs only.", SolverWarning, stacklevel=3)
        else:
            duals.update(zip(program.constraints, (program.sense * outcome.duals).tolist(), strict=True))


def _with_coefficients(solution: Solution, model: pyo.ConcreteModel) -> Solution:
    data = observations_of(model)
    for variable in model.beta.values():
        if variable.value is None:  # the slope of an all-zero column is in no row
            variable.set_value(float(np.clip(0.0, variable.lb, variable.ub)) if any(variable.bounds) else 0.0)
    intercept = np.array([model.intercept[q].value for q in model.quantiles], float)
    coef = np.array([variable.value for variable in model.beta.values()], float)
    coef = coef.reshape(len(data.quantiles), len(data.features))
    return replace(
        solution,
        coef=coef,
        intercept=intercept,
        loss=float(data.losses(intercept, coef).sum()),
        quantiles=tuple(data.quantiles.tolist()),
        features=data.features,
    )


def _checked(solution: Solution, program: LinearProgram, x: np.ndarray, settings: Settings) -> Solution:
    """Call a solution optimal only if it meets the rows as written and its value meets the solver's bound."""
    activity, sizes = program.matrix @ x, abs(program.matrix) @ np.abs(x)
    excess = np.maximum(program.row_lower - activity, activity - program.row_upper)
    scaling = choose_scaling(program)
    violation = float((excess / np.maximum(sizes, 1 / scaling.rows)).max(initial=0.0))
    # Near an objective of zero a relative gap means nothing, and the solver's absolute tolerance decides.
    gap = abs(solution.objective - solution.bound) / max(abs(solution.objective), scaling.objective)
    proven = gap <= _FEASIBLE
    passed = proven and violation <= 10 * _FEASIBLE
    allowed_gap = settings.gap or any("gap" in name for name in settings.options or {})
    status = "optimal" if passed else "gap_limit" if allowed_gap and not proven else "inexact"
    return replace(solution, status=status, check=OptimalityCheck(passed, 0, violation, 0.0, gap))
