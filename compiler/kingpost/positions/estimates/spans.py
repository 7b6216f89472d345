"""The load on one span, as a uniform load and a few single forces, and the textbook formulas for it."""

from functools import cached_property

import numpy as np

from kingpost.calc.terms import Quantity, Term, total
from kingpost.calc.units import KN, KN_PER_M, M
from kingpost.fem.model import Bools, Floats
from kingpost.positions.estimates.loading import NO_LOAD, Loading
from kingpost.positions.estimates.model import of_loads, of_model
from kingpost.positions.estimates.runs import ON_THE_END, Run, across
from kingpost.records import record

_MOST_FORCES = 4  # any more are spread over the span
_EVEN = 0.03  # the share by which spreading the loads may change the free moment without a remark


@record
class SpanLoad:
    length: float
    x: Floats
    force: Floats
    spread: Bools

    @cached_property
    def singles(self) -> list[tuple[float, float]]:
        """The place and size of each concentrated force."""
        places, index = np.unique(self.x[~self.spread].round(3), return_inverse=True)
        sizes = np.bincount(index, self.force[~self.spread], len(places))
        return [(float(x), float(size)) for x, size in zip(places, sizes, strict=True) if abs(size) > NO_LOAD]

    @property
    def is_loaded(self) -> bool:
        return bool(abs(self.force.sum()) > NO_LOAD)

    @property
    def mean(self) -> float:
        return float(self.force.sum() / self.length)

    @property
    def free_moment(self) -> float:
        """At mid-span, of the loads as they stand."""
        return float(self.force @ np.minimum(self.x, self.length - self.x) / 2)

    def unevenness(self, free_moment: Term) -> list[str]:
        """The remark that is due if the scheme's loads, with this free moment, are a poor likeness of the real ones."""
        real, assumed = abs(self.free_moment), abs(float(free_moment.value))
        return [] if abs(real - assumed) <= _EVEN * assumed else ["nearer_middle" if real > assumed else "nearer_ends"]


@record
class Span:
    """`x` runs along the chord from the start, which for a cantilever is the root. Loads act against `side`."""

    run: Run
    side: Floats
    load: SpanLoad

    @property
    def about(self) -> Floats:
        return np.asarray(np.cross(self.side, self.run.direction), dtype=float)

    @cached_property
    def L(self) -> Quantity:
        return of_model("L", self.load.length, M)

    @cached_property
    def forces(self) -> list[tuple[Quantity, Quantity]]:
        singles = self.load.singles if len(self.load.singles) <= _MOST_FORCES else []
        return [(of_loads(f"P_{n}", P, KN), of_loads(f"x_{n}", x, M)) for n, (x, P) in enumerate(singles, 1)]

    @cached_property
    def q(self) -> Quantity | None:
        rest = float(self.load.force.sum() - sum(P.value for P, _ in self.forces))
        return of_loads("q", rest / self.load.length, KN_PER_M) if abs(rest) > NO_LOAD or not self.forces else None

    def free_moment(self) -> Term:
        return total(self._of_q(2, 8), *(P * a / 2 for P, a in self._from_nearer_end()))

    def free_shear(self, at_end: bool) -> Term:
        shares = (P * (x if at_end else self.L - x) / self.L for P, x in self.forces)
        return total(self._of_q(1, 2), *shares)

    def free_deflection(self, E: Term, inertia: Term) -> Term:
        """At mid-span."""
        q, L = self.q, self.L
        singles = (P * a * (3 * L**2 - 4 * a**2) / (48 * E * inertia) for P, a in self._from_nearer_end())
        return total(None if q is None else 5 * q * L**4 / (384 * E * inertia), *singles)

    def root_moment(self) -> Term:
        return total(self._of_q(2, 2), *(P * x for P, x in self.forces))

    def root_shear(self) -> Term:
        return total(None if self.q is None else self.q * self.L, *(P for P, _ in self.forces))

    def tip_deflection(self, E: Term, inertia: Term) -> Term:
        q, L = self.q, self.L
        singles = (P * x**2 * (3 * L - x) / (6 * E * inertia) for P, x in self.forces)
        return total(None if q is None else q * L**4 / (8 * E * inertia), *singles)

    def _of_q(self, power: int, divisor: int) -> Term | None:
        return None if self.q is None else self.q * (self.L**power if power > 1 else self.L) / divisor

    def _from_nearer_end(self) -> list[tuple[Quantity, Term]]:
        return [(P, x if x.value <= self.L.value / 2 else self.L - x) for P, x in self.forces]


def span_of(run: Run, loading: Loading, against: Floats, free_end: bool = False) -> Span:
    """With the share of the loads that acts across it. Those on a supported end do not bend it."""
    side, own = across(against, run.direction), loading.on(run.members, run.nodes)
    x, margin = (own.point - run.points[0]) @ run.direction, ON_THE_END * run.chord
    inside = (x > margin) & ((x < run.chord - margin) | free_end)
    return Span(run, side, SpanLoad(run.chord, x[inside], -own.force[inside] @ side, own.spread[inside]))
