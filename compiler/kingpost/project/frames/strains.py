"""Loads that impose a deformation: temperatures on members, and settlements of supports."""

from kingpost.codes.materials import EXPANSION
from kingpost.project.diagnostics import Location
from kingpost.project.frames.connections import axis_in_plane_advice
from kingpost.project.frames.load_keys import TEMPERATURES, Faults
from kingpost.project.frames.model import Member, Settlement, TemperatureLoad, Vector
from kingpost.project.frames.nodes import Supports
from kingpost.project.frames.skeleton import Skeleton
from kingpost.project.schema.actions import LoadSpec
from kingpost.project.schema.frame import DIRECTIONS
from kingpost.project.wording import listed, quoted

_ZERO: Vector = (0.0, 0.0, 0.0)


def temperature_load(spec: LoadSpec, members: tuple[str, ...], location: Location) -> TemperatureLoad:
    uniform, across_y, across_z = (getattr(spec, key) or 0.0 for key in TEMPERATURES)
    return TemperatureLoad(spec.case, members, spec.group, uniform, across_y, across_z, spec.title, location)


def temperature_faults(spec: LoadSpec, members: list[Member], skeleton: Skeleton) -> Faults:
    key = next(key for key in TEMPERATURES if getattr(spec, key) is not None)
    for name in {member.material.name for member in members if EXPANSION not in member.material.properties}:
        yield key, f'{key}: the material {quoted(name)} needs its thermal expansion, such as {EXPANSION} = "5e-6 1/K"'
    for axis in "yz":
        if getattr(spec, f"temperature_{axis}"):
            yield from _difference_faults(axis, members, skeleton)


def _difference_faults(axis: str, members: list[Member], skeleton: Skeleton) -> Faults:
    key = f"temperature_{axis}"
    if ties := [member.id for member in members if member.kind == "tension_only"]:
        yield key, f'{key}: a tension_only member ({listed(map(quoted, ties))}) takes only the uniform "temperature"'
    bending = [member for member in members if member.kind != "tension_only"]
    for name in {member.section.name for member in bending if not member.section.h}:
        yield key, f"{key}: the general section {quoted(name)} has no depth between faces; use a rectangle or round one"
    outside = {
        member.id: skeleton.axes_out_of_plane(skeleton.members[member.id], member.rotation) for member in bending
    }
    if astray := [name for name, axes in outside.items() if axis in axes]:
        fault = f"would bend a member ({listed(map(quoted, astray))}) out of the frame's {skeleton.plane} plane"
        yield key, f"{key}: {fault}{axis_in_plane_advice('temperature', set().union(*outside.values()))}"


def settlement(spec: LoadSpec, location: Location) -> Settlement:
    nodes = tuple(spec.node or ())
    return Settlement(spec.case, nodes, spec.displacement or _ZERO, spec.rotation or _ZERO, spec.title, location)


def settlement_faults(spec: LoadSpec, supports: Supports, skeleton: Skeleton) -> Faults:
    moves = (("displacement", DIRECTIONS[:3], spec.displacement), ("rotation", DIRECTIONS[3:], spec.rotation))
    for node in spec.node or ():
        if support := supports.sound.get(node):
            for key, directions, vector in moves:
                moved = [direction for direction, value in zip(directions, vector or _ZERO, strict=True) if value]
                if free := [direction for direction in moved if direction not in support.held]:
                    fault = f"the support at {quoted(node)} does not hold {listed(free)}"
                    yield key, f"{key}: {fault}; only a held direction can be moved"
        elif supports.declared is not None and node not in supports.declared and not skeleton.is_unused(node):
            yield "node", f"the node {quoted(node)} has no support; only a held direction can be moved"
