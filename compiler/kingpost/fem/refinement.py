"""How finely to cut members so that one polynomial on each segment follows waves and boundary layers."""

import numpy as np

from kingpost.fem.bars import MOMENTS, SHEARS, Bars
from kingpost.fem.model import Bools, Floats, Ints
from kingpost.fem.polynomials import evaluate
from kingpost.fem.segments import Segments, enumerate_runs
from kingpost.records import record

STATIC_PHASE = 3.2  # radians of a wave per segment; results are then within about 1e-5 at 95 % of the critical load
BUCKLING_PHASE = 4.5

_LAYER_PHASE = 2.0
_MOST_HALVINGS = 16
_MOST_PARTS = 64  # beyond those that bedding calls for
_LEAST_SHEAR_RESERVE = 0.01  # 1 - N / GA; the waves get ever shorter as it vanishes


@record
class Fineness:
    """Each segment gets equal parts, of which the two outer ones are halved again and again towards the ends."""

    parts: Ints
    halvings: Ints

    def covers(self, needed: "Fineness") -> bool:
        return bool(np.all(self.parts >= needed.parts) and np.all(self._shortest >= needed._shortest))

    def towards(self, needed: "Fineness", growth: int) -> "Fineness":
        """No coarser than now. Needs that stem from too coarse an estimate are met only in part."""
        parts = np.clip(needed.parts, self.parts, growth * self.parts)
        shortest = np.clip(needed._shortest, self._shortest, growth**3 * self._shortest)
        return Fineness(parts, _halvings(shortest / parts))

    @property
    def _shortest(self) -> Ints:
        return self.parts * 2**self.halvings


def fit_for_lowest_mode(bars: Bars) -> Segments:
    """Under a constant compression, one segment is enough for a member unless bedding shortens its waves."""
    whole = whole_members(bars.lengths)
    on_bedding = np.sqrt(2) * _bedding_phase(bars, whole).max(axis=1)
    parts = np.where(on_bedding > 0, np.ceil((on_bedding + 2 * np.pi) / BUCKLING_PHASE), 1).astype(np.intp)
    return refine(whole, Fineness(parts, np.zeros_like(parts)))[0]


def needed_fineness(
    bars: Bars, segments: Segments, axial: Floats | None = None, phase: float = STATIC_PHASE
) -> Fineness:
    """For bedding, and for the `axial` force polynomials (3, c, segments). Tension-only members do not bow."""
    member, lengths = segments.member, segments.lengths[:, None]
    bending, shearing = (bars.compliance[:, forces][member] for forces in (MOMENTS, SHEARS))
    of_bedding = _bedding_phase(bars, segments)
    waves, layers = np.zeros_like(of_bedding), of_bedding
    if axial is not None:
        least, most = axial_range(segments, axial * (bars.sense[member] <= 0))
        compression, tension = np.maximum(-least, 0.0)[..., None], np.maximum(most, 0.0)[..., None]
        reserve = np.maximum(1 - compression * shearing, _LEAST_SHEAR_RESERVE)
        waves = lengths * np.sqrt(compression * bending / reserve)
        # Shear deformation makes the slope vary as 1 / (1 + N / GA).
        waves = np.maximum(waves, 2 * phase * (most - least)[..., None] * shearing / (reserve + tension * shearing))
        waves = waves.max(axis=0, initial=0.0)
        layers = np.maximum(layers, lengths * np.sqrt(tension * bending).max(axis=0, initial=0.0))
    parts = np.ceil(np.clip(waves / phase, 1, _MOST_PARTS + of_bedding)).max(axis=1).astype(np.intp)
    layers = layers.max(axis=1) / parts
    return Fineness(parts, np.where(layers > phase, _halvings(layers / _LAYER_PHASE), 0))


def axial_range(segments: Segments, axial: Floats) -> tuple[Floats, Floats]:
    """The least and the greatest value of quadratics (3, ..., segments)."""
    inside = np.abs(axial[1]) < 2 * np.abs(axial[2]) * segments.lengths
    vertex = np.maximum(np.divide(-axial[1], 2 * axial[2], out=np.zeros_like(axial[0]), where=inside), 0.0)
    values = np.stack([axial[0], evaluate(axial, vertex), evaluate(axial, segments.lengths)])
    return values.min(axis=0), values.max(axis=0)


def refine(segments: Segments, fineness: Fineness) -> tuple[Segments, Ints]:
    """The finer segments, and the present one in which each lies."""
    divided, place = enumerate_runs(fineness.parts)
    halved, level = enumerate_runs(fineness.halvings)
    near_end = 0.5 ** (level + 1) / fineness.parts[halved]
    parent = np.concatenate([divided, halved, halved])
    share = np.concatenate([place / fineness.parts[divided], near_end, 1 - near_end])
    keys = np.unique(parent + 1j * share)
    parent, share = keys.real.astype(np.intp), keys.imag
    member, start = segments.member[parent], segments.start[parent] + share * segments.lengths[parent]
    members = np.arange(len(segments.first))
    last = np.searchsorted(member, members, side="right") - 1
    end = np.roll(start, -1)
    end[last] = segments.end[segments.last]
    jump: Bools = segments.jump[parent] & (share == 0)
    return Segments(member, start, end, jump, np.searchsorted(member, members), last), parent


def whole_members(lengths: Floats) -> Segments:
    members = np.arange(len(lengths))
    return Segments(members, np.zeros(len(lengths)), lengths, np.zeros(len(lengths), dtype=np.bool_), members, members)


def _bedding_phase(bars: Bars, segments: Segments) -> Floats:
    """(segments, PLANES): the length times the rate at which a disturbance dies out on the bedding."""
    bending, shearing = (bars.bedding * bars.compliance[:, forces] for forces in (MOMENTS, SHEARS))
    phase: Floats = segments.lengths[:, None] * np.maximum(bending**0.25, np.sqrt(shearing))[segments.member]
    return phase


def _halvings(ratio: Floats) -> Ints:
    return np.ceil(np.log2(np.clip(ratio, 1, 2**_MOST_HALVINGS))).astype(np.intp)
