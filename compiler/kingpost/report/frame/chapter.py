"""Chooses what a frame's chapter shows."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from markupsafe import Markup

from kingpost.calc.terms import Quantity, Step, walk
from kingpost.calc.units import MM, M
from kingpost.calc.verification import Status, Verification, most_utilised
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.frame.chains import carries_moment
from kingpost.positions.frame.deflection import CHECKS as DEFLECTION_CHECKS
from kingpost.positions.frame.groups import Group
from kingpost.positions.frame.kinks import undeclared_kinks
from kingpost.positions.frame.openings.layout import Layout
from kingpost.positions.results import Results
from kingpost.positions.schedule import split_variant
from kingpost.project.frames.model import DesignRules, Hall, LineLoad, Member, Restraint
from kingpost.project.load_path.model import FromSurface
from kingpost.records import record
from kingpost.report.frame.derived_loads import DerivedLoads
from kingpost.report.frame.descriptions import alike_on_arches, describe
from kingpost.report.frame.dynamics import Dynamics
from kingpost.report.frame.input_tables import InputTables
from kingpost.report.frame.openings import OpeningsSection
from kingpost.report.frame.result_tables import ResultTables
from kingpost.report.frame.sheeting import SheetingSection
from kingpost.report.frame.slices import Slice, middle_slice
from kingpost.report.frame.stability import BucklingSection, MethodsSection
from kingpost.report.frame.timberwork import Timberwork
from kingpost.report.selection import Selection
from kingpost.report.tables import MOST_ROWS_IN_BODY, id_ranges
from kingpost.report.wording import Wording, symbol_html

if TYPE_CHECKING:
    from kingpost.report.frame.drawings import Drawings

# Stability rests on lengths that a checker wants to see, even where it does not govern.
_NOTABLE = 0.3
_NO_ACTION = 1e-6  # a utilisation whose working would be all zeros
_NO_FORCE = 5.0  # N; less is printed as zero


@record
class FrameChapter:
    results: Results
    result: FrameResult
    words: Wording
    shown: Selection
    mark: str | None  # in the position plan

    host = None

    @property
    def template(self) -> str:
        return "sheeting" if self.result.frame.sheeting else "frame"

    @property
    def id(self) -> str:
        return self.result.frame.id

    @property
    def referenced(self) -> set[str]:
        return self.shown.referenced

    @property
    def name(self) -> str:
        return self.words.user(self.result.frame.title) or self.id

    @property
    def title(self) -> str:
        return f"{self.mark}: {self.name}" if self.mark else self.name

    @cached_property
    def description(self) -> list[Markup]:
        return list(describe(self.result.frame, self.words))

    @property
    def hall(self) -> bool:
        return isinstance(self.result.frame.written_out, Hall)

    @cached_property
    def sheeting(self) -> SheetingSection | None:
        own = self.result.frame.sheeting
        return SheetingSection(self.results.project, self.result, own, self.words) if own else None

    @cached_property
    def derived(self) -> DerivedLoads:
        return DerivedLoads(self.results, self.result, self.words)

    @cached_property
    def inputs(self) -> InputTables:
        return InputTables(self.result, self.words)

    @cached_property
    def outputs(self) -> ResultTables:
        return ResultTables(self.result, self.words)

    @cached_property
    def timberwork(self) -> Timberwork:
        return Timberwork(self.result, self.words)

    @cached_property
    def openings(self) -> OpeningsSection | None:
        if not (openings := self.result.frame.openings):
            return None
        return OpeningsSection(Layout(self.results.project, self.result.analysis, openings), self.result, self.words)

    @cached_property
    def dynamics(self) -> Dynamics | None:
        return Dynamics(self.result, self.result.vibration, self.words) if self.result.vibration else None

    @cached_property
    def buckling(self) -> BucklingSection | None:
        return BucklingSection(self.result, self.result.buckling, self.words) if self.result.buckling else None

    @cached_property
    def methods(self) -> MethodsSection | None:
        return MethodsSection(self.result, self.result.comparison, self.words) if self.result.comparison else None

    @cached_property
    def drawings(self) -> "Drawings":
        # Imported here, because checking the prose needs the chapter's outline but no figures.
        from kingpost.report.frame.drawings import Drawings

        return Drawings(self.result, self.words, self.slice)

    @cached_property
    def slice(self) -> Slice | None:
        return middle_slice(self.result.structure)

    @property
    def loads_in_body(self) -> bool:
        return len(self.inputs.own_loads) <= MOST_ROWS_IN_BODY

    def has_line_loads(self, case: str) -> bool:
        return any(load.case == case and isinstance(load, LineLoad) for load in self.result.frame.loads)

    @property
    def surface_loads_in_body(self) -> bool:
        return sum(isinstance(load.origin, FromSurface) for load in self.result.frame.loads) <= 2 * MOST_ROWS_IN_BODY

    @cached_property
    def worked(self) -> set[str]:
        """The ids worked in full: what governs a group, each kind of failure, and unless brief each kind of check."""
        governing = [one for group in self.result.groups for one in group.governing.values()]
        chosen = [group.worst for group in self.result.groups]
        chosen += [one for one in governing if one.status is Status.FAIL]
        if not self.shown.brief:
            for group in self.result.groups:
                ultimate = [one for one in group.governing.values() if one.check not in (*DEFLECTION_CHECKS, "drift")]
                stability = [one for one in ultimate if "buckling" in one.check and (one.utilisation or 0) >= _NOTABLE]
                chosen += [most_utilised(ultimate), *stability]
            chosen += self.openings.worst_of_each_shape() if self.openings else []
            seen = {(one.check, one.clause) for one in chosen if one}
            for kind in {(one.check, one.clause) for one in governing if (one.utilisation or 0) > _NO_ACTION} - seen:
                chosen.append(most_utilised(one for one in governing if (one.check, one.clause) == kind))
        chosen += [one for one in self.result.verifications if one.id in self.referenced]
        return {one.id for one in chosen if one and one.trace}

    def worked_in(self, group: Group) -> list[Verification]:
        worked = [one for one in group.verifications if one.id in self.worked]
        return sorted(worked, key=lambda one: -round(one.utilisation or 0, 6))

    def group_title(self, name: str) -> str:
        return self.words.user(next(group.title for group in self.result.groups if group.name == name))

    @cached_property
    def undeclared_kinks(self) -> list[str]:
        """The nodes at which glulam that is verified as straight changes direction."""
        kinks = undeclared_kinks(self.results.project, self.result.frame)
        return [node for nodes in kinks.values() for node in nodes]

    def member(self, verification: Verification) -> Member:
        return self.result.frame.members[verification.member]

    def shown_chain(self, group: Group) -> Sequence[int]:
        """The members of the design member in which the group's governing verification lies."""
        return self.chain_of(group.worst) if group.worst else self.result.chains.members_with(group.members[0])

    def chain_text(self, members: Sequence[int]) -> Markup:
        start, end = self.result.chains.end_ids(members[0])
        length = self.words.quantity(self.result.structure.lengths[list(members)].sum(), M)
        return self.words("chain", start=start, end=end, length=length)

    def chain_of(self, verification: Verification) -> Sequence[int]:
        return self.result.chains.members_with(self.result.structure.member_index[verification.member])

    def remarks(self, verification: Verification) -> Iterator[Markup]:
        """What a checker must know of the governing case beyond its member and combination."""
        assert verification.trace is not None and verification.combination is not None
        t, analysis, node_ids = self.words, self.result.analysis, self.result.structure.node_ids
        row = analysis.schedule.row[verification.combination]
        if verification.check == "drift":
            assert analysis.response is not None
            start, end = (node_ids[verification.details[side]] for side in ("start", "end"))
            yield t("where.drift", start=start, end=end, state=t(f"state.{analysis.response.action.damage_name}"))
            action = analysis.response.action
            yield t("where.drift_design" if action.damage is action.design else "where.drift_elastic")
        elif analysis.schedule.analysed[row].earthquake:
            yield t(f"where.signs.{split_variant(verification.combination)[1]}")
        elif analysis.schedule.analysed[row].exceptional:
            yield t("where.exceptional")
        if shape := analysis.imperfect.get(row):
            sense = t("where.against" if shape.reversed else "where.with")
            sway = t("where.sway", direction=shape.sway) if shape.sway else ""
            yield (
                t(
                    f"where.{'buckling_mode' if shape.mode else analysis.imperfections.kind}",
                    mode=shape.mode,
                    sense=sense,
                    scale=t.number(shape.scale),
                )
                + " "
                + sway
            )
        symbols = {term.symbol: term.source for term in walk(verification.trace.step()) if isinstance(term, Quantity)}
        if verification.check == "buckling":
            rules = self.result.structure.rules[self.result.structure.member_index[verification.member]]
            yield t("where.compression")
            if symbols.get("l_z") == "span" and (rules.restraint_top is None) != (rules.restraint_bottom is None):
                yield t("where.one_edge")
        if "N_c,qp" in symbols:
            yield from self._lasting_remarks(verification)
        for axis in (axis for axis in "yz" if f"L_{axis}" in symbols):
            start, end = (node_ids[verification.details[f"{side}_{axis}"]] for side in ("start", "end"))
            yield t("where.cantilever" if start == end else "where.span", axis=axis, start=start, end=end)

    def _lasting_remarks(self, verification: Verification) -> Iterator[Markup]:
        assert verification.trace is not None
        yield self.words("where.lasting", member=self.result.structure.members[verification.details["lasting"]].id)
        steps = (term for term in walk(verification.trace.step()) if isinstance(term, Step))
        if any(term.symbol == "r_qp" and term.value.round(3) > 1 for term in steps):
            yield self.words("where.lasting_relieved")

    @cached_property
    def hinged_on_fixed_supports(self) -> bool:
        structure = self.result.structure
        fixed = np.flatnonzero(structure.held[:, 3:].all(axis=1))
        return not np.isin(fixed, structure.ends[carries_moment(structure)]).all()

    @property
    def plane_forces(self) -> list[tuple[int, str]]:
        """The diagrams of a plane frame, with their columns. That of N is left out if it is empty and not cited."""
        has_axial = any(np.abs(side[:, 0]).max() >= _NO_FORCE for side in self.result.envelopes.member_extremes)
        return [(4, "M"), (2, "V"), *[(0, "N")] * (has_axial or f"figure:{self.id}/N" in self.referenced)]

    def diagram_forces(self, group: Group) -> list[int]:
        """The forces worth a diagram on the group's governing design member, as columns of N, Vy, Vz, T, My, Mz."""
        if not len(group.members) or all(
            self.result.structure.members[one].kind == "tension_only" for one in group.members
        ):
            return []
        low, high = (values[list(self.shown_chain(group))] for values in self.result.envelopes.member_extremes)
        largest = np.maximum(-low, high).max(axis=0)
        twisted = group.worst is not None and "torsion" in group.worst.check
        least = [0, 0.2 * largest[2], 0.2 * largest[1], 0 if twisted else np.inf, 0.05 * largest[5], 0.05 * largest[4]]
        return [column for column in (4, 5, 3, 2, 1, 0) if largest[column] > least[column]][:4]

    def stated_rules(self, group: Group) -> Iterator[Markup]:
        """One sentence for each set of rules that the engineer stated for members of the group."""
        structure = self.result.structure
        members: dict[Markup, list[str]] = {}
        for index in group.members:
            members.setdefault(Markup("; ").join(self._rules(structure.rules[index])), []).append(
                structure.members[index].id
            )
        if self.hall and len(members) > 1:
            # Each post and rail has its own length, which its verification prints.
            return
        for text, ids in members.items():
            if text:
                yield (
                    self.words("rules.set" if self.hall else "rules.all", rules=text)
                    if len(members) == 1
                    else self.words("rules.some", rules=text, members=id_ranges(ids))
                )

    def _rules(self, rules: DesignRules) -> Iterator[Markup]:
        t = self.words
        for axis, length in (("y", rules.buckling_length_y), ("z", rules.buckling_length_z)):
            if length is not None:
                yield t("rules.buckling", symbol=symbol_html(f"l_{axis}"), length=t.quantity(length, M))
        edges = (
            ("top", rules.restraint_top, rules.lateral_length_top),
            ("bottom", rules.restraint_bottom, rules.lateral_length_bottom),
        )
        for edge, restraint, length in edges:
            if length is not None:
                yield t("rules.lateral", edge=t(f"edge.{edge}"), length=t.quantity(length, M))
            if restraint is not None:
                yield self._restraint(t(f"edge.{edge}"), restraint)
        if rules.k_sys is not None:
            yield t("rules.k_sys", value=t.factor(rules.k_sys))
        for kind in ("instantaneous", "final", "net_final"):
            if (divisor := getattr(rules, f"deflection_{kind}")) is not None:
                yield t(f"rules.deflection_{kind}", n=t.number(divisor))

    def _restraint(self, edge: Markup, restraint: Restraint) -> Markup:
        t = self.words
        if isinstance(restraint, str):
            return t(f"rules.restraint_{restraint}", edge=edge)
        if isinstance(restraint, tuple):
            if self.hall and (alike := alike_on_arches(restraint)):
                return t(
                    "rules.restraint_stations", edge=edge, arches=id_ranges(alike[0]), stations=id_ranges(alike[1])
                )
            return t("rules.restraint_nodes", edge=edge, nodes=id_ranges(restraint))
        return t("rules.restraint_spacing", edge=edge, length=t.quantity(restraint, M if restraint >= M.factor else MM))
