"""Reads a beam's notches and holes. What cannot be cut is an error; what the method excludes is left to it."""

import math
from collections.abc import Iterator

from kingpost.project.beams.line import Line
from kingpost.project.entry import Entry
from kingpost.project.frames.model import Member
from kingpost.project.openings import Hole, Notch, Openings
from kingpost.project.reading import Reading
from kingpost.project.schema.openings import HoleSpec, NotchSpec
from kingpost.project.tables.rows import read_items
from kingpost.project.wording import listed, quoted


def read_openings(reading: Reading, beam: Entry, line: Line, member: Member, shaped: bool) -> Openings | None:
    notches = read_items(reading, beam.child("notches"), NotchSpec).entries
    holes = read_items(reading, beam.child("holes"), HoleSpec).entries
    if not notches and not holes:
        return None
    section = member.section
    if shaped or section.shape != "rectangle":
        key = "notches" if notches else "holes"
        reading.error(beam.at(key), f"{key}: they need a straight beam with one rectangular section")
        return None
    flatwise = abs(math.sin(member.rotation)) > abs(math.cos(member.rotation)) + 1e-6
    width, depth = (section.h, section.b) if flatwise else (section.b, section.h)
    in_order = sorted(_holes(reading, holes, line, depth), key=lambda hole: hole.at)
    return Openings(width, depth, flatwise, tuple(_notches(reading, notches, line, depth)), tuple(in_order))


def _notches(reading: Reading, entries: list[Entry], line: Line, depth: float) -> Iterator[Notch]:
    nodes, seen = list(line.nodes), dict[str, Notch]()
    spans = {nodes[0]: line.distances[1], nodes[-1]: line.length - line.distances[-2]}
    for entry in entries:
        if not (spec := reading.validate(NotchSpec, entry)):
            continue
        notch = Notch(spec.support, spec.side, spec.h_ef, spec.x, spec.inclination, entry.location)
        name, key = quoted(spec.support), "support"
        if spec.support not in line.supports:
            fault = f"the beam has no support {name}; it has {listed(line.supports)}"
        elif spec.support not in spans:
            fault = f"the beam runs on beyond {name}; a notch can lie only at a support where it ends"
        elif spec.support in seen:
            fault = f"{name} already has a notch, at {seen[spec.support].location}"
        elif spec.h_ef >= depth:
            key, fault = "h_ef", f"{spec.h_ef:g} mm must be less than the depth of the beam, {depth:g} mm"
        elif notch.reach(depth) > spans[spec.support] / 2:
            key, fault = "x", f"the notch reaches {notch.reach(depth):g} mm from {name}, past the middle of the span"
        else:
            yield seen.setdefault(spec.support, notch)
            continue
        reading.error(entry.at(key), f"{key}: {fault}")


def _holes(reading: Reading, entries: list[Entry], line: Line, depth: float) -> Iterator[Hole]:
    for number, entry in enumerate(entries, 1):
        if not (spec := reading.validate(HoleSpec, entry)):
            continue
        length, height = spec.size or (spec.diameter or 0.0, spec.diameter or 0.0)
        hole = Hole(f"hole-{number}", spec.at, length, height, spec.corner_radius, spec.offset, entry.location)
        if hole.edges[0] < 0 or hole.edges[1] > line.length:
            message = f"the hole reaches past an end of the beam, which is {line.length / 1000:g} m long"
            reading.error(entry.at("at"), f"at: {message}")
        elif height + 2 * abs(spec.offset) >= depth:
            reading.error(entry.location, f"the hole cuts an edge of the beam, which is {depth:g} mm deep")
        else:
            yield hole
