"""The groups to be sized."""

import math
from collections.abc import Collection, Iterator, Sequence

from kingpost.calc.verification import Status
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.frame.groups import Group
from kingpost.positions.results import Results
from kingpost.project.frames.model import Beam, Columns, Frame, Hall, Member
from kingpost.project.toml_lines import KeyPath
from kingpost.project.wording import closest, listed, quoted
from kingpost.records import record
from kingpost.sizing import SizingError

_TONNE = 1000  # kg


@record
class Target:
    """The members that get one section: a group, or the groups of a hall that one key gives their section."""

    position: str
    groups: tuple[str, ...]
    key: KeyPath | None  # that names the section in a generated position
    ids: frozenset[str]  # in a written frame, where a group without a name is called after its section

    @property
    def name(self) -> str:
        return _full_name((self.position, " + ".join(self.groups)))

    def members(self, frame: Frame) -> list[Member]:
        return [one for one in frame.members.values() if (one.group in self.groups if self.key else one.id in self.ids)]

    def mass(self, frame: Frame, area: float | None = None) -> float:
        """In kg, of the members in the model, with their own areas unless one is given."""
        return _TONNE * sum(_volume(frame, one, area) * one.material["density"] for one in self.members(frame))

    def volume(self, frame: Frame, area: float | None = None) -> float:
        return sum(_volume(frame, one, area) for one in self.members(frame))


def _full_name(key: tuple[str, str]) -> str:
    """A group without a name is called "post, GL24h", which in a list would read as two."""
    name = "/".join(key)
    return quoted(name) if "," in name else name


def _volume(frame: Frame, member: Member, area: float | None) -> float:
    return math.dist(*frame.ends(member.id)) * (area or member.section.A)


def choose_targets(results: Results, names: Sequence[str]) -> list[Target]:
    """Without names, the groups that fail. In the order of the load path, so that loads settle before their bearers."""
    known = _known(results)
    statuses = {key: group.status for key, (_, group) in known.items()}
    if names:
        chosen = {key for name in names for key in _meant(name, statuses, results)}
    else:
        chosen = {key for key, status in statuses.items() if status is Status.FAIL}
    return list(dict.fromkeys(target for key, (target, _) in known.items() if key in chosen))


def group_names(results: Results) -> list[str]:
    """Of those that can be sized."""
    return [_full_name(key) for key, (_, group) in _known(results).items() if group.status is not Status.EXCLUDED]


def _known(results: Results) -> dict[tuple[str, str], tuple[Target, Group]]:
    return {
        (position, group.name): (_target(result, group), group)
        for position, result in results.frames.items()
        for group in result.groups
        if len(group.members) and not result.frame.sheeting
    }


def _meant(name: str, known: dict[tuple[str, str], Status], results: Results) -> Iterator[tuple[str, str]]:
    full_names = {"/".join(key): key for key in known}
    if name in full_names:
        found = [full_names[name]]
    elif name in results.frames:
        found = [key for key in known if key[0] == name]
    elif len(found := [key for key in known if key[1] == name]) > 1:
        raise SizingError(
            f"several positions have a group {quoted(name)}; name one of {listed(map(_full_name, found))}"
        )
    if not found and name.partition("/")[0] in (*results.joints, *results.rafter_feet, *results.calculations):
        raise SizingError(f"{quoted(name)} has no members; name the group of members that it belongs to")
    if not found and (result := results.frames.get(name.partition("/")[0])) and result.frame.sheeting:
        raise SizingError(f"{quoted(name)} is sheeting, which has a profile and no section")
    if not found:
        match = closest(name, full_names)
        hint = f"; did you mean {quoted(match)}?" if match else _choices(known)
        raise SizingError(f"unknown group {quoted(name)}{hint}")
    if all(known[key] is Status.EXCLUDED for key in found):
        raise SizingError(f"{quoted(name)} is excluded from verification, so nothing decides its size")
    return (key for key in found if known[key] is not Status.EXCLUDED)


def _choices(keys: Collection[tuple[str, str]]) -> str:
    return f"; choose from {listed(map(_full_name, keys))}" if keys else "; the project has no members"


def _target(result: FrameResult, group: Group) -> Target:
    frame = result.frame
    if (key := _section_key(frame, group.name)) is None:
        ids = frozenset(result.structure.members[index].id for index in group.members)
        return Target(frame.id, (group.name,), None, ids)
    alike = tuple(one.name for one in result.groups if len(one.members) and _section_key(frame, one.name) == key)
    return Target(frame.id, alike, key, frozenset())


def _section_key(frame: Frame, group: str) -> KeyPath | None:
    if frame.truss:
        return "trusses", frame.id, "sections", group
    match frame.written_out:
        case Beam():
            return "beams", frame.id, "section"
        case Columns():
            return "columns", frame.id, "section"
        case Hall():
            return "arch_halls", frame.id, group.removeprefix("gable-"), "section"
    return None
