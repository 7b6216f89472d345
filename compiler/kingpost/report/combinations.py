"""The section on combinations: the rules that generate them, and listings in which to look them up."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from markupsafe import Markup, escape

from kingpost.codes.actions import Action, Combination
from kingpost.positions.results import Results
from kingpost.positions.schedule import Schedule, split_variant
from kingpost.records import record
from kingpost.report.cases import case_families
from kingpost.report.tables import MOST_ROWS_IN_BODY, Column, Table
from kingpost.report.wording import Wording, symbol_html

_MOST_ROWS_IN_ANNEX = 120
_EMBEDDED_FILE = re.compile(r"data:[^\"')]*")
_GENERATED_ID = re.compile(r"[A-Z]+[0-9]+")


@record
class CombinationsSection:
    results: Results
    words: Wording
    has_timber: bool

    # Stands for the listing of the cited combinations, which can only be made once all else is written.
    cited_mark = Markup("<cited-combinations>")

    @property
    def _schedule(self) -> Schedule:
        return self.results.schedule

    @cached_property
    def counts(self) -> Counter[str]:
        """Of the generated combinations, by rule."""
        return Counter(one.rule for one in self._schedule.combinations if one.rule)

    def rules(self) -> Iterator[tuple[Markup, Markup, str, int]]:
        """Kind, equation, clause and number of combinations."""
        t, code = self.words, self.results.project.profile
        scaled = {rule.name for rule in self._schedule.rules if rule.reliability != 1}
        for name, count in self.counts.items():
            key = f"rule.{name}.scaled" if name in scaled and not code.has_safety_classes else f"rule.{name}"
            kind = "ultimate" if name.startswith("ultimate") else name
            yield t(f"limit_state.{kind}"), t(key), t.cite(code.clauses[name]), count

    def factor_remarks(self) -> Iterator[Markup]:
        """The factors in the rules that the table of load cases does not have."""
        t, project, rules = self.words, self.results.project, self._schedule.rules
        clause = project.profile.clauses.get("reliability")
        if project.safety_class and not rules:
            yield t("combinations.safety_class_stated", number=project.safety_class)
        elif project.safety_class:
            value = t.factor(rules[0].reliability)
            yield t("combinations.safety_class", number=project.safety_class, value=value, clause=clause)
        elif rules and rules[0].reliability != 1:
            yield t("combinations.reliability", value=t.factor(rules[0].reliability), clause=clause)
        for rule in rules:
            if rule.name == "ultimate_b":
                yield t("combinations.xi", value=t.factor(rule.xi))
            if rule.gamma_G:
                yield t("combinations.gamma_G_1", value=t.factor(rule.gamma_G))

    def company_remarks(self) -> Iterator[Markup]:
        """Which cases must act together and which cannot."""
        t = self.words
        apart: dict[tuple[Action, ...], list[str]] = defaultdict(list)
        together: dict[str, list[str]] = defaultdict(list)
        sources: dict[str, list[str]] = defaultdict(list)
        for name, label in case_families(self.results.project).items():
            case = self.results.project.cases[name]
            if case.never_with:
                apart[tuple(sorted(case.never_with))].append(label)
            if case.source:
                sources[case.source].append(label)
            if case.goes_with:
                together[case.goes_with].append(label)
        for names in sources.values():
            if names[1:]:
                yield t("combinations.source", cases=", ".join(names))
        for other, names in together.items():
            yield t("combinations.goes_with", cases=", ".join(names), other=other)
        for actions, names in apart.items():
            others = Markup(", ").join(t(f"action.{action}") for action in actions)
            yield t("combinations.never_with", cases=", ".join(names), actions=others)

    @property
    def pattern_example(self) -> str | None:
        return next((one.id for one in self._schedule.combinations if one.pattern_of), None)

    @property
    def differs_by_position(self) -> bool:
        return any(
            len(one.analysis.schedule.loaded) < len(self._schedule.cases) for one in self.results.frames.values()
        )

    @property
    def all_in_body(self) -> bool:
        return len(self._schedule.analysed) <= MOST_ROWS_IN_BODY

    @property
    def all_in_annex(self) -> bool:
        return len(self._schedule.analysed) <= _MOST_ROWS_IN_ANNEX

    @cached_property
    def in_body(self) -> Sequence[Combination]:
        """All of them, or of many those that govern a check of some group, or of still more those that govern one."""
        analysed = self._schedule.analysed
        if self.all_in_body:
            return analysed
        groups = [group for frame in self.results.frames.values() for group in frame.groups]
        governing = {split_variant(one.combination or "")[0] for group in groups for one in group.governing.values()}
        if len(governing) > MOST_ROWS_IN_BODY:
            governing = {split_variant(group.worst.combination or "")[0] for group in groups if group.worst}
        return [one for one in analysed if one.id in governing or one.earthquake]

    def table(self, combinations: Iterable[Combination]) -> Table:
        t, schedule = self.words, self._schedule
        columns = [Column(t(key), numeric=False) for key in ("combination", "limit_state", "factors", "duration")]
        rows = []
        for one in combinations:
            timing = ["", ""]
            if one.limit_state == "ultimate" and self.has_timber:
                duration = schedule.duration_of(one)
                timing = [t.plain(f"duration.{duration}"), t.factor(schedule.k_mod[duration])]
            rows.append([one.id, t.plain(f"limit_state.{self._kind(one)}"), t.combination(one), *timing])
        return Table([*columns, Column(symbol_html("k_mod"))], rows).without_empty_columns()

    def cited_table(self, html: str) -> Table:
        """The stated combinations and every other that the report names; many in two blocks, where they fit."""
        t, text = self.words, _EMBEDDED_FILE.sub("", html)
        cited = {*_GENERATED_ID.findall(text), *(one.id for one in self.results.project.combinations)}
        chosen = [
            one for one in self._schedule.analysed if one.id in cited or (one.pattern_of and escape(one.id) in text)
        ]
        columns = [Column(t(key), numeric=False) for key in ("combination_short", "factors")]
        narrow = Table(columns, [[one.id, t.combination(one)] for one in chosen]).side_by_side(2)
        return (
            narrow
            if len(chosen) > MOST_ROWS_IN_BODY and narrow.listing and not self._schedule.stated
            else self.table(chosen)
        )

    def _kind(self, combination: Combination) -> str:
        if self.results.project.profile.allowable_stresses:
            return "exceptional" if combination.exceptional else "ordinary"
        return "seismic" if combination.earthquake else combination.limit_state
