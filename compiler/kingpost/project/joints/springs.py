"""A joint's slip, and the springs that it puts on the member ends."""

from dataclasses import replace

from kingpost.calc.terms import Quantity, Step, Term, step
from kingpost.calc.units import KN_PER_MM, KNM_PER_RAD, MM2
from kingpost.codes.fasteners.fastener import count
from kingpost.codes.fasteners.slip import slip_modulus
from kingpost.codes.profile import Profile
from kingpost.project.frames.model import Frame, Member
from kingpost.project.joints.layout import BracketLayout, Layout, Stack, lay_out
from kingpost.project.joints.model import End, Fixing, Joint
from kingpost.records import record


@record
class Slip:
    """Under service loads. A flange counts as rigid; the two groups of a cover follow one another."""

    translation: Step
    rotation: Step


def polar_moment(fixing: Fixing) -> Quantity:
    return Quantity("I_p", float((fixing.u**2 + fixing.z**2).sum()), MM2, "joint")


def slip_of(layout: Layout, code: Profile) -> Slip:
    stacks = layout.stacks[:1] if isinstance(layout, BracketLayout) else layout.stacks
    # Both groups have one pattern, so the lighter timber's modulus, halved, is on the soft side of the two in series.
    softest = min((_modulus(stack, code) for stack in stacks), key=lambda one: float(one.value))
    each: Term = count("n_p", stacks[0].sides) * softest
    each = each / count("n_g", len(stacks)) if len(stacks) > 1 else each
    return Slip(
        step("K_x", count("n", layout.fixing.count) * each, unit=KN_PER_MM),
        step("K_φ", polar_moment(layout.fixing) * each, unit=KNM_PER_RAD),
    )


def with_springs(frame: Frame, joint: Joint, forced: bool, code: Profile) -> Frame:
    """A force that the end releases stays free unless it is `forced`, and a stated spring stays as it is."""
    members = dict(frame.members)
    for end in joint.ends:
        if end.setup:
            slip = slip_of(lay_out(joint, end.setup), code)
            members[end.member] = _sprung(members[end.member], end, joint.springs, slip, forced)
    return replace(frame, members=members)


def _modulus(stack: Stack, code: Profile) -> Step:
    return slip_modulus(stack.fixing.fastener, [layer.material for layer in stack.timbers], code)


def _sprung(member: Member, end: End, forces: tuple[str, ...], slip: Slip, forced: bool) -> Member:
    released, stated = (
        (member.release_start, member.spring_start) if end.at_start else (member.release_end, member.spring_end)
    )
    added = {force: float((slip.rotation if force == "My" else slip.translation).value) for force in forces}
    added = {
        force: stiffness
        for force, stiffness in added.items()
        if stiffness and (forced or force not in released) and (member.kind == "beam" or force == "N")
    }
    if end.at_start:
        return replace(member, release_start=released - added.keys(), spring_start={**added, **stated})
    return replace(member, release_end=released - added.keys(), spring_end={**added, **stated})
