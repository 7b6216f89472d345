"""Beams over one or more spans, and cantilevers."""

import math
from functools import cached_property
from itertools import pairwise

import numpy as np

from kingpost.calc.terms import Quantity, Step, Term, step, total
from kingpost.calc.units import KN, KN_PER_M, KNM, MM, M
from kingpost.fem.model import Floats
from kingpost.positions.estimates.loading import Loading
from kingpost.positions.estimates.model import Estimate, Scheme, of_loads, of_model
from kingpost.positions.estimates.runs import Run, across, holds, resists_turning
from kingpost.positions.estimates.spans import Span, span_of
from kingpost.positions.estimates.state import State
from kingpost.records import record

_STEEPEST_CAMBER = 0.3  # rise over span of a bent beam


def support_coefficient(spans: int, support: int, clamps: tuple[bool, bool]) -> float:
    """M / qL² over a support of equal spans, which solves the three-moment equation. A clamp is a plane of symmetry."""
    if all(clamps):
        return 1 / 12
    spans, support, root = spans * (1 + any(clamps)), support + spans * clamps[0], math.sqrt(3) - 2
    return (1 - (root**support + root ** (spans - support)) / (1 + root**spans)) / 12


def free_moment(state: State, hand: Step, run: Run, about: Floats) -> Estimate:
    """Statics alone, so it holds for any straight piece whatever holds its ends."""
    start, middle, end = (state.sagging(run.at(share), about) for share in (0, 0.5, 1))
    return state.beside(hand, middle - (start + end) / 2, _omitted_from_statics(state))


def piece(state: State, span: Span) -> Scheme:
    hand = step("M_0", span.free_moment(), unit=KNM)
    return Scheme(
        "piece", span.run.end_ids, [free_moment(state, hand, span.run, span.about)], span.load.unevenness(hand)
    )


@record
class Beam:
    """A run that stands alone on its supports, under the loads that act against the direction `against`."""

    run: Run
    loading: Loading
    against: Floats

    @cached_property
    def supports(self) -> list[int]:
        """Their places in the run."""
        tangents = [*self.run.tangents, self.run.tangents[-1]]
        sides = (across(self.against, tangent) for tangent in tangents)
        return [i for i, side in enumerate(sides) if holds(self.run.structure, self.run.nodes[i], side)]

    @cached_property
    def spans(self) -> list[Span]:
        return [span_of(self.run.part(*ends), self.loading, self.against) for ends in pairwise(self.supports)]

    @cached_property
    def overhangs(self) -> list[Span | None]:
        """Before the first support and after the last, each from its root."""
        ends = ((self.supports[0], 0), (self.supports[-1], len(self.run.members)))
        return [span_of(self.run.part(a, b), self.loading, self.against, True) if a != b else None for a, b in ends]

    @cached_property
    def cantilever(self) -> Span | None:
        """Of a beam on one support, the arm with the larger moment."""
        arms = [arm for arm in self.overhangs if arm] if len(self.supports) == 1 else []
        arm = max(arms, key=lambda one: abs(one.load.force @ one.load.x), default=None)
        if arm and arm.run.is_straight and not resists_turning(arm.run.structure, arm.run.nodes[-1], arm.about):
            return arm
        return None

    @cached_property
    def chosen(self) -> int | None:
        """The span with the largest free moment; None unless all spans are beams."""
        if not self.spans or not all(map(_is_beam, self.spans)):
            return None
        moments = np.abs([span.load.free_moment for span in self.spans])
        return int(np.argmax(moments >= 0.999 * moments.max()))

    @cached_property
    def has_hinged_span(self) -> bool:
        return any(span.run.hinges(span.about)[1:-1].any() for span in self.spans)

    def scheme(self, state: State) -> Scheme | None:
        if self.cantilever:
            return _cantilever(state, self.cantilever) if self.cantilever.load.is_loaded else None
        if self.chosen is None or not (span := self.spans[self.chosen]).load.is_loaded:
            return None
        simple = piece(state, span)
        if self.has_hinged_span:
            return simple
        estimates = list(simple.estimates)
        moments = [self.end_moment(self.chosen, end) for end in (0, 1)]
        estimates += [
            state.beside(moment, -state.sagging(span.run.at(end), span.about), "continuity")
            for end, moment in enumerate(moments)
            if isinstance(moment, Step)
        ]
        omits = "continuity_follows" if len(estimates) > 1 else estimates[0].omits
        if any(one is not None for one in moments):
            hand = step("M_f", estimates[0].hand - total(*moments) / 2, unit=KNM)
            estimates.append(state.beside(hand, state.sagging(span.run.at(0.5), span.about), omits))
        estimates += [_shear(state, span, moments, omits), _deflection(state, span, moments)]
        return Scheme("continuous" if len(self.spans) > 1 else "span", span.run.end_ids, estimates, simple.remarks)

    def end_moment(self, index: int, end: int) -> Step | Quantity | None:
        """The hogging moment at the start (0) or the end (1) of a span: by the coefficients, or of an overhang."""
        span, support, name = self.spans[index], index + end, ("1", "2")[end]
        hinged = self.run.hinges(span.about)[self.supports]
        first = max(i for i in range(index + 1) if i == 0 or hinged[i])
        last = min(i for i in range(index + 1, len(hinged)) if i == len(hinged) - 1 or hinged[i])
        clamps = self.spans[first].run.clamps(span.about)[0], self.spans[last - 1].run.clamps(span.about)[1]
        if support in (first, last) and not clamps[end]:
            arm = None if hinged[support] else self.overhangs[end]
            moment = float(arm.load.force @ arm.load.x) if arm else 0.0
            return of_loads(f"M_c,{name}", moment, KNM) if moment else None
        k = Quantity(f"k_M,{name}", support_coefficient(last - first, support - first, clamps), source="equal_spans")
        L, q = span.L, span.q if span.q is not None and not span.forces else of_loads("q_m", span.load.mean, KN_PER_M)
        other = span.load if support in (first, last) else self.spans[index + 2 * end - 1].load
        if np.allclose([other.length, other.mean], [span.load.length, span.load.mean], rtol=1e-3, atol=0):
            return step(f"M_s,{name}", k * q * L**2, unit=KNM)
        L_n, q_n = of_model(f"L_n,{name}", other.length, M), of_loads(f"q_n,{name}", other.mean, KN_PER_M)
        return step(f"M_s,{name}", k * (q * L**3 + q_n * L_n**3) / (L + L_n), unit=KNM)


def deflection(span: Span, moments: list[Step | Quantity | None], moduli: Floats | None = None) -> Term:
    """At mid-span, with these hogging moments at the ends."""
    E, inertia = span.run.section(span.about, moduli)
    free = span.free_deflection(E, inertia)
    return free if all(one is None for one in moments) else free - total(*moments) * span.L**2 / (16 * E * inertia)


def _is_beam(span: Span) -> bool:
    """Straight, or gently bent and free to spread."""
    run = span.run
    if not span.side.any():
        return False
    spreads = not all(holds(run.structure, node, run.direction) for node in run.nodes[[0, -1]])
    advances = (run.tangents @ run.direction).min() > 0.5
    return run.is_straight or bool(spreads and advances and run.offset <= _STEEPEST_CAMBER * run.chord)


def _shear(state: State, span: Span, moments: list[Step | Quantity | None], omits: str) -> Estimate:
    """At the end where the estimate is larger."""

    def at(end: int) -> Term:
        near, far, free = moments[end], moments[1 - end], span.free_shear(bool(end))
        if near is None:
            return free if far is None else free - far / span.L
        return free + (near if far is None else near - far) / span.L

    end = max((0, 1), key=lambda one: round(abs(float(at(one).value)), 6))
    computed = (2 * end - 1) * state.force(span.run.at(end)) @ span.side
    return state.beside(step("V", at(end), unit=KN), computed, omits)


def _deflection(state: State, span: Span, moments: list[Step | Quantity | None]) -> Estimate:
    start, middle, end = (state.displacement(span.run.at(share)) @ span.side for share in (0, 0.5, 1))
    hand = step("w", deflection(span, moments, state.moduli), unit=MM)
    return state.beside(hand, (start + end) / 2 - middle, _omitted_from_deflection(span))


def _omitted_from_statics(state: State) -> str:
    return "second_order" if state.result.frame.order == 2 else "statics"


def _omitted_from_deflection(span: Span) -> str:
    structure = span.run.structure
    if np.ptp(structure.model.members.Iy[span.run.members]) > 0 or not span.run.is_straight:
        return "mean_section"
    return "shear_deformation" if structure.frame.shear_deformation else "bending_only"


def _cantilever(state: State, arm: Span) -> Scheme:
    root, tip = arm.run.at(0), arm.run.at(1)
    omits = _omitted_from_statics(state)
    sag = step("w", arm.tip_deflection(*arm.run.section(arm.about, state.moduli)), unit=MM)
    estimates = [
        state.beside(step("M_s", arm.root_moment(), unit=KNM), -state.sagging(root, arm.about), omits),
        state.beside(step("V", arm.root_shear(), unit=KN), -state.force(root) @ arm.side, omits),
        state.beside(
            sag, (state.displacement(root) - state.displacement(tip)) @ arm.side, _omitted_from_deflection(arm)
        ),
    ]
    even = math.isclose(arm.load.force @ arm.load.x, float(estimates[0].hand.value), rel_tol=0.03)
    return Scheme("cantilever", arm.run.end_ids, estimates, [] if even else ["uneven"])
