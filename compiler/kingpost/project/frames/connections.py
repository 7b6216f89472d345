"""Checks how a member is connected: its releases, end springs and bedding."""

from kingpost.project.entry import Entry
from kingpost.project.frames.skeleton import Skeleton
from kingpost.project.reading import Reading
from kingpost.project.schema.frame import MemberSpec, stiffness_by_force
from kingpost.project.wording import quoted

# The local axis along which each force moves the member sideways.
_MOVES_ALONG = {"Vy": "y", "Mz": "y", "Vz": "z", "My": "z"}


def check_connections(reading: Reading, member: MemberSpec, entry: Entry, skeleton: Skeleton) -> None:
    for end in ("start", "end"):
        _check_releases(reading, member, entry, end)
        _check_springs(reading, member, entry, end, skeleton)
    _check_bedding(reading, member, entry, skeleton)


def _check_releases(reading: Reading, member: MemberSpec, entry: Entry, end: str) -> None:
    key = f"release_{end}"
    if member.kind != "beam" and {"N", "Vy", "Vz"}.intersection(getattr(member, key)):
        reading.error(entry.at(key), f"{key}: a {member.kind} member is pinned and cannot release N, Vy or Vz")


def _check_springs(reading: Reading, member: MemberSpec, entry: Entry, end: str, skeleton: Skeleton) -> None:
    key = f"spring_{end}"
    for force in stiffness_by_force(getattr(member, key)):
        location, subject = entry.at(key, force), f"{key}.{force}"
        if member.kind != "beam" and force != "N":
            reading.error(location, f"{subject}: a {member.kind} member is pinned and takes a spring for N only")
        elif force in getattr(member, f"release_{end}"):
            reading.error(location, f"{subject}: {force} is both in release_{end} and on a spring; choose one")
        elif _is_idle(force, member, skeleton):
            reading.doubt(location, "idle_spring", key=subject, plane=skeleton.plane or "")


def _is_idle(force: str, member: MemberSpec, skeleton: Skeleton) -> bool:
    """Only a member turned askew, with both axes out of the plane, works in both."""
    outside = skeleton.axes_out_of_plane(member, member.rotation)
    return bool(outside) if force == "T" else outside == {_MOVES_ALONG.get(force)}


def _check_bedding(reading: Reading, member: MemberSpec, entry: Entry, skeleton: Skeleton) -> None:
    for axis in "yz":
        key = f"bedding_{axis}"
        if not getattr(member, key):
            continue
        if member.kind != "beam":
            reading.error(entry.at(key), f"{key}: only a beam can lie on bedding, and this is a {member.kind} member")
        elif axis in (outside := skeleton.axes_out_of_plane(member, member.rotation)):
            fault = f"local {axis} of the member {quoted(member.id)} points out of the frame's {skeleton.plane} plane"
            reading.error(entry.at(key), f"{key}: {fault}{axis_in_plane_advice('bedding', outside)}")


def axis_in_plane_advice(key: str, outside: set[str]) -> str:
    """The tail of a message about a key that ends in _y or _z."""
    return "".join(f'; did you mean "{key}_{axis}"?' for axis in "yz" if axis not in outside)
