"""Tables of the loads that a frame gets from surfaces and from other positions, and of those that it passes on."""

import math
from collections import defaultdict
from functools import cached_property

import numpy as np
from markupsafe import Markup

from kingpost.calc.units import KN, KN_PER_M, KN_PER_M2, M
from kingpost.codes.actions import CONCENTRATED
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.frame.loading import case_totals
from kingpost.positions.results import Results, natural_key
from kingpost.project.frames.model import Frame, LineLoad, NodeLoad, PointLoad
from kingpost.project.load_path.model import FromCategory, FromSupport, FromSurface, Share, Take
from kingpost.records import record
from kingpost.report.frame.result_tables import FORCE_UNITS, REACTION_SYMBOLS
from kingpost.report.surfaces import surface_title
from kingpost.report.tables import Column, Table, id_ranges
from kingpost.report.wording import Wording, symbol_html

_MOST_RANGES = 5  # of members on one line


@record
class DerivedLoads:
    results: Results
    result: FrameResult
    words: Wording

    @property
    def frame(self) -> Frame:
        return self.result.frame

    @cached_property
    def surfaces(self) -> list[str]:
        """The titles of those that it carries."""
        names = dict.fromkeys(strip.surface for strip in self.frame.strips)
        return [surface_title(self.results.project.surfaces[name], self.words) for name in names]

    @cached_property
    def surface_table(self) -> Table:
        t, members = self.words, defaultdict[tuple[str, ...], list[str]](list)
        for load in self.frame.loads:
            if isinstance(load, LineLoad) and isinstance(load.origin, FromSurface):
                members[load.case, *self._reach(load), *self._worked(load, load.origin)] += load.members
        columns = [Column(t("case"), numeric=False), Column(t("members"), numeric=False)]
        columns += [Column(t(key), M.label) for key in ("start", "end")]
        columns += [
            Column(t("pressure_times_width"), "kN/m² · m", numeric=False),
            Column(symbol_html("q"), KN_PER_M.label),
        ]
        rows = []
        for case, *cells in sorted(members, key=lambda key: self._order[key[0]]):
            ranges = id_ranges(sorted(members[case, *cells], key=natural_key)).split(", ")
            for start in range(0, len(ranges), _MOST_RANGES):
                rows.append([case, ", ".join(ranges[start : start + _MOST_RANGES]), *cells])
        return Table([*columns, Column(t("acts"), numeric=False)], rows).without_empty_columns()

    @cached_property
    def has_overhang(self) -> bool:
        origins = (load.origin for load in self.frame.loads if isinstance(load.origin, FromSurface))
        return any(share.terms for origin in origins for share in origin.shares)

    @cached_property
    def concentrated(self) -> list[Markup]:
        t, places = self.words, defaultdict[tuple[str, float, float], list[str]](list)
        for load in self.frame.loads:
            if isinstance(load, PointLoad) and isinstance(load.origin, FromCategory):
                places[load.case, -load.force[2], round(load.at)] += load.members
        return [
            t(
                "concentrated.place",
                case=case,
                force=t.quantity(force, KN),
                x=t.quantity(at, M),
                ids=id_ranges(sorted(ids, key=natural_key)),
            )
            for (case, force, at), ids in places.items()
        ]

    def taken_table(self, take: Take) -> Table:
        """Case by case: the reaction above, and the load that it becomes."""
        t = self.words
        loads = [
            (one, one.origin)
            for one in self.frame.loads
            if isinstance(one.origin, FromSupport) and one.origin.take == take
        ]
        shown = [axis for axis in range(3) if any(origin.reaction[axis] for _, origin in loads)]
        along = take.node is None and take.at is None
        letter, unit = ("q", KN_PER_M) if along else ("F", KN)
        columns = [Column(t(key), numeric=False) for key in ("case", "case_above", "members")]
        columns += [Column(t("reaction") + " " + symbol_html(REACTION_SYMBOLS[axis]), KN.label) for axis in shown]
        columns += [Column(t("load") + " " + symbol_html(f"{letter}_{'XYZ'[axis]}"), unit.label) for axis in shown]
        rows = []
        for load, origin in sorted(loads, key=lambda pair: self._order[pair[0].case]):
            above = self.results.load_path.mirrors.get(origin.case, origin.case) if take.mirror_image else origin.case
            some = not isinstance(load, NodeLoad) and load.members != take.members
            values = load.line if isinstance(load, LineLoad) else load.force
            rows.append(
                [
                    load.case,
                    above if above != load.case else "",
                    id_ranges(load.members) if some and not isinstance(load, NodeLoad) else "",
                    *(t.fixed(origin.reaction[axis], 3, KN) for axis in shown),
                    *(t.fixed(values[axis], 3, unit) for axis in shown),
                ]
            )
        return (
            Table(columns, rows)
            .without_empty_columns()
            .side_by_side(2 if len(shown) == 1 else 1, down=True, least_rows=5)
        )

    def how_taken(self, take: Take) -> Markup:
        t, source = self.words, self.results.project.frames[take.position]
        if take.node is not None:
            place = t("on_node", ids=take.node)
        else:
            place = t("on_members" if len(take.members) > 1 else "on_member", ids=id_ranges(take.members))
            place += "" if take.at is None else " " + t("at", x=t.quantity(take.at, M))
        parts = [t("taken.place", place=place), *[t("taken.mirror")] * take.mirror_image]
        if source.row:
            spacing, width = (
                t.quantity(source.row.spacing, M),
                self.frame.row.spacing if self.frame.row else self.frame.width,
            )
            if take.node is None and take.at is None:
                parts.append(t("taken.spread", spacing=spacing))
            elif width and width != source.row.spacing:
                parts.append(t("taken.share", spacing=spacing, width=t.quantity(width, M)))
        return Markup(" ").join(parts)

    @cached_property
    def destinations(self) -> dict[str | None, list[str]]:
        """The supports by the position that takes them; None is the foundations."""
        if self.frame.lies_on:
            return {self.frame.lies_on: list(self.frame.supports)}
        found: dict[str | None, list[str]] = defaultdict(list)
        for support in self.frame.supports:
            for name in dict.fromkeys(frame.id for frame, _ in self.results.load_path.takers(self.frame.id, support)):
                found[name].append(support)
        left = self.results.foundations[self.frame.id].supports
        return dict(found) | ({None: left} if left else {})

    def passed_on_table(self) -> Table:
        t, reactions = self.words, self.results.load_path.reactions[self.frame.id]
        supports = dict.fromkeys(one for name, own in self.destinations.items() if name for one in own)
        cases = [name for name, case in self.results.project.cases.items() if case.derived != CONCENTRATED]
        values = np.array([[reactions.at(support, case) for support in supports] for case in cases])
        shown = np.argwhere(values.any(axis=0)).tolist()
        columns = [Column(t("case"), numeric=False)]
        for place, component in shown:
            title = Markup("{}: {}").format(list(supports)[place], symbol_html(REACTION_SYMBOLS[component]))
            columns.append(Column(title, FORCE_UNITS[component].label))
        rows = [
            [case, *(t.fixed(own[place, component], 3, FORCE_UNITS[component]) for place, component in shown)]
            for case, own in zip(cases, values, strict=True)
            if own.any()
        ]
        return Table(columns, rows).side_by_side(2 if len(shown) <= 3 else 1, down=True, least_rows=5)

    @cached_property
    def drawn_cases(self) -> list[str]:
        """The engineer's own, and of the derived ones those that tell most: the tables hold them all."""
        cases, used = self.results.project.cases, {load.case for load in self.frame.loads}
        totals = dict(
            zip(self.result.analysis.schedule.cases, case_totals(self.result.analysis.loads).round(), strict=True)
        )
        derived = [name for name, case in cases.items() if name in used and case.derived]
        mirrors, chosen = self.results.load_path.mirrors, set[str]()
        for name in derived:
            if cases[name].action != "wind" and not cases[name].pattern_of and mirrors.get(name) not in chosen:
                chosen.add(name)
        wind = [name for name in derived if cases[name].action == "wind" and not cases[name].goes_with]
        for axis, sign in ((2, 1), (2, -1), (0, 1), (1, 1)):
            most = max(wind, key=lambda name: sign * totals[name][axis], default=None)
            chosen |= {most} if most and sign * totals[most][axis] > 0 else set()
        if not self.frame.strips:
            # What rests on it looks the same in every case.
            chosen = set(derived[:1])
        return [name for name, case in cases.items() if name in used and (name in chosen or not case.derived)]

    @cached_property
    def _order(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.results.project.cases)}

    def _reach(self, load: LineLoad) -> tuple[str, str]:
        t = self.words
        if not load.start and load.end is None:
            return "", ""
        end = (
            self.result.structure.lengths[self.result.structure.member_index[load.members[0]]]
            if load.end is None
            else load.end
        )
        return t.fixed(load.start, 2, M), t.fixed(end, 2, M)

    def _worked(self, load: LineLoad, origin: FromSurface) -> tuple[str, str, str]:
        t = self.words
        if origin.through:
            along = "; ".join(f"{'XYZ'[axis]}: {t.fixed(load.line[axis], 3, KN_PER_M)}" for axis in (0, 2))
            return f"{origin.through} ({along})", t.fixed(math.hypot(*load.line), 3, KN_PER_M), t.plain("acts.reaction")
        ends = (sum(share.pressures[end] * share.width for share in origin.shares) for end in (0, 1))
        q = "…".join(dict.fromkeys(t.fixed(value, 3, KN_PER_M) for value in ends))
        return " + ".join(map(self._share, origin.shares)), q, t.plain(f"acts.{origin.acts}")

    def _share(self, share: Share) -> str:
        t = self.words
        pressure = "…".join(dict.fromkeys(t.fixed(value, 3, KN_PER_M2) for value in share.pressures))
        if share.terms:
            terms = " + ".join(t.fixed(value, 3, KN_PER_M2) for value in share.terms)
            pressure = f"({terms.replace('+ −', '− ')})"
        return f"{f'{share.zone}: ' if share.zone else ''}{pressure} · {t.fixed(share.width, 3, M)}"
