"""Deflection with creep: 2.2.3 and 7.2."""

from collections.abc import Sequence

from kingpost.calc.terms import Step, Term, sqrt, step, total
from kingpost.calc.units import MM
from kingpost.codes.profile import Profile


def variable_deflection(axis: str, instantaneous: Term, permanent: Term, code: Profile) -> Step:
    return step(f"w_Q,{axis}", instantaneous - permanent, code.clauses["deflection"], MM)


def final_deflection(axis: str, instantaneous: Term, quasi_permanent: Term, k_def: Term, code: Profile) -> Step:
    return step(f"w_fin,{axis}", instantaneous + k_def * quasi_permanent, code.clauses["creep"], MM)


def deflection_limit(axis: str, span: Term, divisor: Term, code: Profile) -> Step:
    return step(f"w_lim,{axis}", span / divisor, code.clauses["deflection"], MM)


def utilisation(directions: Sequence[tuple[Term, Term]], code: Profile) -> Step:
    """From the deflection and its limit in one direction, or in both."""
    if len(directions) == 1:
        ((deflection, limit),) = directions
        return step("η", abs(deflection) / limit, code.clauses["deflection"])
    return step("η", sqrt(total(*((w / limit) ** 2 for w, limit in directions))), code.clauses["deflection"])
