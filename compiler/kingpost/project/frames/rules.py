"""Reads the design rules of groups and design members."""

from collections.abc import Collection
from typing import Literal

from kingpost.project.entry import Entry
from kingpost.project.frames.model import DesignRules, Restraint
from kingpost.project.frames.skeleton import Skeleton
from kingpost.project.reading import Reading
from kingpost.project.schema.design import Deflection, EdgeLengths, Restraints, RulesSpec
from kingpost.project.schema.frame import MemberOutline
from kingpost.project.text import Text
from kingpost.project.wording import quoted, suggestion
from kingpost.records import record

_FOR_PANELS_TOO = ("title", "excluded")


@record
class Rulebook:
    rules: dict[str, DesignRules]
    excluded: dict[str | None, Text]


def read_rules(
    reading: Reading,
    table: Entry,
    what: Literal["group", "design member"],
    in_use: Collection[str] | None,
    skeleton: Skeleton,
) -> Rulebook:
    book = Rulebook({}, {})
    members = skeleton.groups if what == "group" else skeleton.design_members
    for name, entry in reading.named(table).entries.items():
        if in_use is not None and name not in in_use:
            reading.error(entry.location, f"nothing belongs to the {what} {quoted(name)}{suggestion(name, in_use)}")
        if not (spec := reading.validate(RulesSpec, entry)):
            continue
        if skeleton.complete and name in members:
            _check_against_members(reading, entry, spec, f"the {what} {quoted(name)}", members[name])
        book.rules[name] = _rules(spec, entry)
        if spec.excluded:
            book.excluded[name] = spec.excluded
    return book


def _check_against_members(
    reading: Reading, entry: Entry, spec: RulesSpec, owner: str, members: list[MemberOutline]
) -> None:
    if not members:
        for key in entry.given_keys:
            if key not in _FOR_PANELS_TOO:
                reading.error(entry.at(key), f"{key}: applies to members, but {owner} has only panels")
        return
    nodes = {node for member in members for node in (member.start, member.end)}
    for edge, restraint in spec.restraints or ():
        for index, node in enumerate(restraint if isinstance(restraint, list) else ()):
            if node not in nodes:
                message = f"restraints.{edge}: the node {quoted(node)} is not on {owner}"
                reading.error(entry.at("restraints", edge, index), message)


def _restraint(value: Restraint | list[str] | None) -> Restraint | None:
    return tuple(value) if isinstance(value, list) else value


def _rules(spec: RulesSpec, entry: Entry) -> DesignRules:
    lateral = spec.lateral_length or EdgeLengths.model_construct()
    restraints = spec.restraints or Restraints.model_construct()
    deflection = spec.deflection or Deflection.model_construct()
    return DesignRules(
        location=entry.location,
        title=spec.title,
        buckling_length_y=spec.buckling_length_y,
        buckling_length_z=spec.buckling_length_z,
        lateral_length_top=lateral.top,
        lateral_length_bottom=lateral.bottom,
        restraint_top=_restraint(restraints.top),
        restraint_bottom=_restraint(restraints.bottom),
        k_sys=spec.k_sys,
        deflection_instantaneous=deflection.instantaneous,
        deflection_final=deflection.final,
        deflection_net_final=deflection.net_final,
        deflection_excluded=deflection.excluded,
    )
