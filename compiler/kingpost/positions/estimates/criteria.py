"""Euler's load and the period from the deflection, which several schemes share."""

from kingpost.calc.clause import Clause
from kingpost.calc.terms import PI, Step, Term, bare, empirical, sqrt, step
from kingpost.calc.units import SECOND, M

_PERIOD_BY_DEFLECTION = Clause("EN 1998-1", "4.3.3.2.2", "(4.9)")


def critical_factor(E: Term, inertia: Term, length: Term, force: Term) -> Step:
    return step("α_cr", PI**2 * E * inertia / (length**2 * force))


def period(deflection: Step) -> Step:
    """2π·√(δ/g), with δ under the weights acting in the direction of the vibration."""
    return empirical("T_1", 2 * sqrt(bare(deflection, M)), _PERIOD_BY_DEFLECTION, SECOND)
