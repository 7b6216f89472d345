"""The values that an own calculation can take from the rest of the project."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property, partial

from kingpost.calc.terms import Quantity, Step, walk
from kingpost.calc.units import CM2, CM3, CM4, KG_PER_M3, KN, KN_PER_M, KNM, KNM_PER_M, MM, MPA, ONE, M
from kingpost.calc.verification import Status, Verification
from kingpost.codes.materials import DENSITIES, EXPANSION, PLAIN_NUMBERS, SYMBOLS, Material
from kingpost.codes.sections import Section
from kingpost.positions.calculations.result import CalculationResult, Gap, Origin
from kingpost.positions.frame.batches import WHOLE_FRAME
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.results import Results
from kingpost.project.calculations.model import Taken
from kingpost.project.calculations.symbols import symbol_of
from kingpost.project.wording import closest, quoted, suggestion
from kingpost.records import record

_REACTIONS = ("F_X", "F_Y", "F_Z", "M_X", "M_Y", "M_Z")
_SECTION = {  # by symbol: the property and its unit
    "b": ("b", MM), "h": ("h", MM), "A": ("A", CM2), "A_net": ("A_net", CM2), "I_y": ("Iy", CM4), "I_z": ("Iz", CM4),
    "I_tor": ("J", CM4), "W_y": ("Wy", CM3), "W_z": ("Wz", CM3), "W_tor": ("Wt", CM3), "i_y": ("iy", MM),
    "i_z": ("iz", MM),
}  # fmt: skip
_MATERIAL_UNITS = {
    **dict.fromkeys(DENSITIES, KG_PER_M3),
    **dict.fromkeys(PLAIN_NUMBERS, ONE),
    EXPANSION: ONE.multiple("1/K", 1),
}


class UnknownSource(Exception):
    pass


@record
class Found:
    term: Quantity | Step | None
    origin: Origin
    gap: Gap | None = None
    unconfirmed: bool = False
    warning: str | None = None


_Offer = Iterator[tuple[str, Found]]  # by each name that it can be asked for


@record
class Sources:
    results: Results
    calculations: Mapping[str, CalculationResult]  # those evaluated so far

    def find(self, taken: Taken) -> Found:
        """Raises UnknownSource."""
        if unverified := self._unverified(taken):
            return unverified
        if taken.subject not in self._subjects:
            advice = suggestion(taken.subject, self._subjects)
            raise UnknownSource(f"nothing in the project is {quoted(taken.subject)}{advice}")
        offered = [item for offer in self._subjects[taken.subject] for item in offer()]
        found = [one for name, one in offered if name in (taken.value, symbol_of(taken.value))]
        if not found:
            names = dict.fromkeys(name for name, _ in offered)
            meant = closest(symbol_of(taken.value), names)
            advice = f"did you mean {quoted(meant)}? It" if meant else "it"
            lacking = f"{quoted(taken.subject)} has no value {quoted(taken.value)}"
            raise UnknownSource(f"{lacking}; {advice} has {' '.join(names) or 'none'}")
        if len(found) > 1 and len({float(one.term.value) for one in found if one.term is not None}) > 1:
            raise UnknownSource(f"{quoted(taken.value)} stands for several values in {quoted(taken.subject)}")
        return found[0]

    def _unverified(self, taken: Taken) -> Found | None:
        """A member that is excluded, or has no rule, has one verdict in place of all its verifications."""
        member, _, _ = taken.subject.rpartition("/")
        one = self._verifications.get(taken.subject) or self._verifications.get(f"{member}/resistance")
        if one is None or one.trace:
            return None
        return Found(None, Origin("verification", one.position, one.part, taken.value, None, one), "own_source")

    @cached_property
    def _verifications(self) -> Mapping[str, Verification]:
        return {one.id: one for one in self.results.verifications}

    @cached_property
    def _in_doubt(self) -> set[str]:
        """The positions that are too soft, out of equilibrium or short of load, and all that get forces from them."""
        project = self.results.project
        unverified = (one for one in self.results.verifications if one.status is Status.NOT_VERIFIED)
        found = {one.position for one in unverified if one.part == WHOLE_FRAME}
        while below := {
            name
            for name, frame in project.frames.items()
            if name not in found and any(take.position in found for take in frame.takes)
        }:
            found |= below
        found |= {name for name, joint in project.joints.items() if joint.position in found}
        return found | {name for name, foot in project.rafter_feet.items() if foot.position in found}

    @cached_property
    def _subjects(self) -> Mapping[str, list[Callable[[], _Offer]]]:
        """A support and a member may have the same id."""
        project = self.results.project
        offers = [(name, partial(self._of_verification, one)) for name, one in self._verifications.items()]
        offers += [(name, partial(self._of_calculation, name)) for name in project.calculations]
        offers += [(f"materials.{name}", partial(_of_material, one)) for name, one in project.materials.items()]
        for name, section in project.sections.items():
            offers.append((f"sections.{name}", partial(_of_section, section, Origin("section", name))))
        for name, result in self.results.frames.items():
            offers.append((name, partial(_of_row, result)))
            for node in result.frame.supports:
                offers.append((f"{name}/{node}", partial(_of_support, result, node, name in self._in_doubt)))
            offers += [(f"{name}/{member}", partial(_of_member, result, member)) for member in result.frame.members]
        subjects: dict[str, list[Callable[[], _Offer]]] = {}
        for name, offer in offers:
            subjects.setdefault(name, []).append(offer)
        return subjects

    def _of_verification(self, one: Verification) -> _Offer:
        assert one.trace is not None
        unreliable = one.status is Status.NOT_VERIFIED or one.position in self._in_doubt
        gap: Gap | None = "own_source" if unreliable else None
        for term in walk(one.trace.step()):
            if isinstance(term, Quantity | Step):
                origin = Origin("verification", one.position, one.part, term.symbol, one.combination, one)
                unconfirmed = any(isinstance(part, Quantity) and part.unconfirmed for part in walk(term))
                yield term.symbol, Found(term, origin, gap, unconfirmed)

    def _of_calculation(self, name: str) -> _Offer:
        result = self.calculations[name]
        for symbol, one in result.values.items():
            gap = "own_source" if result.calculation.excluded else one.gap
            yield symbol, Found(one.term, Origin("calculation", name, symbol=symbol), gap, one.unconfirmed)


def _of_support(result: FrameResult, node: str, in_doubt: bool) -> _Offer:
    frame, envelopes, schedule = result.frame, result.envelopes, result.analysis.schedule
    gap: Gap | None = "own_source" if in_doubt or not len(schedule.plain_rows()) else None
    # Sheeting is analysed as a strip 1 m wide.
    width, force, moment = (M.factor, KN_PER_M, KNM_PER_M) if frame.sheeting else (1, KN, KNM)
    for name, values in zip(_REACTIONS, envelopes.reactions[:, list(frame.supports).index(node)].T, strict=True):
        warning = None if values.any() else f"{name} is zero in every combination at {frame.id}/{node}"
        for extreme, ranked, sign in (("max", values, 1), ("min", values, -1), ("abs", abs(values), 1)):
            row = (sign * ranked).round(6).argmax()
            term = Quantity(f"{name},{extreme}", ranked[row] / width, force if name[0] == "F" else moment)
            origin = Origin("support", frame.id, node, term.symbol, schedule.analysed[envelopes.rows[row]].id)
            yield term.symbol, Found(term, origin, gap, warning=warning)


def _of_row(result: FrameResult) -> _Offer:
    if (row := result.frame.row) and not result.frame.sheeting:
        yield "spacing", Found(Quantity("s", row.spacing, M), Origin("row", result.frame.id))


def _of_member(result: FrameResult, name: str) -> _Offer:
    member, origin = result.frame.members[name], Origin("member", result.frame.id, name)
    sizes = [Quantity("L", math.dist(*result.frame.ends(name)), M)]
    if member.shaping and member.shaping.is_tapered:
        start, end = member.shaping.depths
        sizes += [Quantity("b", member.section.b, MM), Quantity("h_start", start, MM), Quantity("h_end", end, MM)]
    elif not result.frame.sheeting:
        yield from _of_section(member.section, origin)
    yield from ((term.symbol, Found(term, replace(origin, symbol=term.symbol))) for term in sizes)
    if not result.frame.sheeting:
        yield from _of_material(member.material)


def _of_section(section: Section, origin: Origin) -> _Offer:
    for symbol, (key, unit) in _SECTION.items():
        if (value := section.value(key)) > 0:
            yield symbol, Found(Quantity(symbol, value, unit), replace(origin, symbol=symbol))


def _of_material(material: Material) -> _Offer:
    for key in (key for key in SYMBOLS if key in material.properties):
        unit = _MATERIAL_UNITS.get(key, MPA)
        term = Quantity(SYMBOLS[key], material[key], unit, material.name, key in material.unconfirmed)
        found = Found(term, Origin("material", material.name, symbol=term.symbol), unconfirmed=term.unconfirmed)
        yield from ((name, found) for name in dict.fromkeys((term.symbol, key)))
