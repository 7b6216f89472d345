"""Chooses the units in which a formula's numbers are printed, so that a pocket calculator gets the result's digits."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from kingpost.calc.terms import Bare, Compound, Constant, Operation, Quantity, Step, Term
from kingpost.calc.units import DEGREE, KN_PER_M2, M2, MM, MM2, N_PER_M2, RADIAN, M, Unit

Leaf = Constant | Quantity | Step
UnitChoice = Callable[[Unit], Unit]

_TAKE_ANGLES, _GIVE_ANGLES = ("sin", "cos", "tan"), ("arcsin", "arccos", "arctan")
_OF_AREA_LOADS = {N_PER_M2: KN_PER_M2, MM: M, MM2: M2}


def units_for(term: Term, result: Unit) -> UnitChoice:
    """Everyday units where they need no conversion, else N and mm. The angles of one line are all in one unit."""
    every = list(parts(term))
    used = {part.unit for part in every if isinstance(part, Leaf)}
    everyday: list[UnitChoice] = [lambda unit: unit]
    if used & {N_PER_M2, KN_PER_M2}:
        everyday.append(lambda unit: _OF_AREA_LOADS.get(unit, unit))
    trigonometric = any(isinstance(one, Operation) and one.operator in _TAKE_ANGLES + _GIVE_ANGLES for one in every)
    for angle in (DEGREE, RADIAN) if trigonometric or DEGREE in used else (RADIAN,):
        in_result = angle if result == DEGREE else result
        for system in everyday:
            if _gives(term, choice := _with_angles(system, angle), angle, in_result):
                return choice
        choice = _with_angles(_coherent, angle)
        if angle == RADIAN or _gives(term, choice, angle, _with_angles(_coherent, angle)(result)):
            break
    return choice


def parts(term: Term) -> Iterator[Term]:
    """The term and all that is printed as part of it."""
    yield term
    for part in term.parts if isinstance(term, Compound) else ():
        yield from parts(part)


def _coherent(unit: Unit) -> Unit:
    return unit if unit == RADIAN else unit.coherent


def _with_angles(system: UnitChoice, angle: Unit) -> UnitChoice:
    return lambda unit: angle if unit == DEGREE else system(unit)


def _gives(term: Term, choice: UnitChoice, angle: Unit, result: Unit) -> bool:
    return math.isclose(float(_keyed_in(term, choice, angle).value) * result.factor, float(term.value), rel_tol=1e-9)


def _keyed_in(term: Term, choice: UnitChoice, angle: Unit) -> Term:
    """The printed numbers without their units, on a calculator that is set to this unit of angle."""
    if isinstance(term, Bare):
        return Constant(float(term.value))
    if isinstance(term, Leaf):
        return Constant(float(term.value) / choice(term.unit).factor)
    assert isinstance(term, Compound)
    keyed = tuple(_keyed_in(part, choice, angle) for part in term.parts)
    if isinstance(term, Operation) and term.operator in _TAKE_ANGLES:
        return replace(term, parts=(Constant(float(keyed[0].value) * angle.factor),))
    if isinstance(term, Operation) and term.operator in _GIVE_ANGLES:
        return Constant(float(replace(term, parts=keyed).value) / angle.factor)
    return replace(term, parts=keyed)
