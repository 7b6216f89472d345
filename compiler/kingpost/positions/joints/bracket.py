"""The verifications of a T-bracket's web, and of the member that it is slotted into."""

from collections.abc import Iterator

from kingpost.calc.terms import Quantity, Step, Term, maximum, step
from kingpost.calc.units import KN, KNM, MPA
from kingpost.codes.fasteners.fastener import count, size
from kingpost.positions.joints.checks import Finding, PartCheck
from kingpost.positions.joints.fasteners import Fastening
from kingpost.positions.joints.fit import fit_check, lies_in_the_timber
from kingpost.positions.joints.forces import Cases
from kingpost.positions.joints.shares import Shares
from kingpost.positions.joints.steel import Holes, PlateForces
from kingpost.positions.joints.timber import NetForces, TimberAround
from kingpost.project.joints.layout import BracketLayout


def web_checks(layout: BracketLayout, cases: Cases) -> Iterator[Finding]:
    """Of the host they take only its thickness."""
    N, V_y, V_z, T, _, _ = cases
    form, fixing = layout.form, layout.fixing
    in_the_web: Term = step("N_t,d", maximum(N, 0), unit=KN) if form.contact else N
    shares = Shares(fixing, in_the_web, V_z, cases.moment("y", "c", layout.centre - layout.origin))
    clamped = fixing.fastener.kind == "bolt" and cases.loading.leaves_the_plane
    fastening = Fastening(layout.stacks[0], shares, cases, _clamping_force(layout, cases) if clamped else None)
    slot = step("η_b", (size("t_slot", form.slot) + 2 * fixing.fastener.diameter) / size("b", layout.member.b))
    yield fit_check(fastening, slot)
    if lies_in_the_timber(fastening):
        yield from fastening.checks()
        timber = TimberAround(fastening, fastening.grains[0])
        yield timber.splitting()
        yield timber.block_shear()
        # The web presses on one leaf, which is a cantilever from the root of the slot. Bolts make the other help.
        M_z = cases.moment("z", "r", layout.plate_end - layout.origin)
        yield from timber.net_section(NetForces(N, V_y, M_z, T), bent_pieces=2 if clamped else 1)
        yield from [] if clamped else [timber.slot_splitting(V_y, M_z, layout.member.b)]
        yield from _pressures(layout, cases)
    yield from _web(layout, cases, shares)


def _in_the_slot(layout: BracketLayout, cases: Cases) -> tuple[Quantity, Step]:
    """The web's length there, and the moment about the middle of it."""
    middle = (layout.plate_end + layout.timber_end) / 2
    return size("l_w", layout.plate_end - layout.timber_end), cases.moment("z", "m", middle - layout.origin)


def _clamping_force(layout: BracketLayout, cases: Cases) -> Step:
    """A column of bolts passes half of the web's pressure on to the other leaf."""
    length, M_z = _in_the_slot(layout, cases)
    pressure = abs(cases.components[1]) + 1.5 * abs(M_z) / length
    return step("F_t,Ed", pressure / (2 * count("n_2", layout.fixing.rows)), unit=KN)


def _pressures(layout: BracketLayout, cases: Cases) -> Iterator[PartCheck]:
    N, V_y, _, T, _, _ = cases
    strengths, clauses = cases.strengths(layout.member.material), cases.project.profile.clauses
    length, M_z = _in_the_slot(layout, cases)
    depth = size("h_c", min(layout.plate_depth, layout.member.h))
    pressure = (abs(V_y) + 6 * abs(M_z) / length + 6 * abs(T) / depth) / (length * depth)
    sigma = step("σ_c,90,d", pressure, unit=MPA)
    utilisation = step("η", sigma / strengths.compression_across_flat, clauses["bearing"])
    yield PartCheck("member", "slot_pressure", utilisation, sigma.value > 0)
    if layout.form.contact:
        width = size("b_c", min(layout.member.b, layout.flange_width) - layout.form.slot)
        utilisation = step(
            "η", step("σ_c,0,d", abs(N) / (width * depth), unit=MPA) / strengths.compression, clauses["compression"]
        )
        yield PartCheck("member", "end_pressure", utilisation, N.value < 0)


def _web(layout: BracketLayout, cases: Cases, shares: Shares) -> Iterator[PartCheck]:
    _, _, V_z, T, _, _ = cases
    holes = Holes("plate", "fasteners", layout.form.web, layout.plate_depth, 1, shares, cases.project.profile)
    yield holes.spacing()
    if not holes.has_room:
        return
    yield from holes.fastener_checks(2, None)
    yield holes.block_tearing()
    # The timber's pressure relieves the web before a third of its length in the slot.
    third = layout.timber_end + (layout.plate_end - layout.timber_end) / 3
    at_the_flange, in_the_slot = (
        cases.moment("z", *place)
        for place in (("w", layout.flange_front - layout.origin), ("s", third - layout.origin))
    )
    M_z = step("M_z,max", maximum(abs(at_the_flange), abs(in_the_slot)), unit=KNM)
    # The member's end can sway on a bare web: 0.7 times this is twice the gap.
    free_length = 3 * layout.form.gap * (layout.form.gap > 2 * layout.form.web.thickness)
    first_holes = layout.centre - layout.fixing.length / 2
    for place, x, at_holes in (("w", layout.flange_front, False), ("h", first_holes, True)):
        M_y = cases.moment("y", place, x - layout.origin)
        yield holes.stress(PlateForces(shares.P_u, V_z, M_y, M_z, T), at_holes, free_length)
