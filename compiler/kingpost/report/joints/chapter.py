"""Chooses what a joint's chapter shows."""

from collections.abc import Iterator, Mapping
from functools import cached_property

from markupsafe import Markup

from kingpost.calc.terms import Quantity, Step, walk
from kingpost.calc.verification import Status, Verification, most_utilised
from kingpost.positions.joints.calculation import JointPart, JointResult
from kingpost.positions.joints.checks import OF_GEOMETRY
from kingpost.positions.results import Results
from kingpost.positions.schedule import split_variant
from kingpost.project.joints.layout import Layout
from kingpost.project.joints.model import Joint
from kingpost.records import record
from kingpost.report.formulas import Formulas, Worked
from kingpost.report.images import svg_uri
from kingpost.report.joints.description import Description, part_title
from kingpost.report.joints.method import Method
from kingpost.report.joints.omissions import omissions
from kingpost.report.joints.tables import JointTables
from kingpost.report.selection import Selection
from kingpost.report.wording import Wording

_MOST_ENDS_IN_BODY = 60


def joint_chapters(
    results: Results, formulas: Formulas, shown: Selection, marks: Mapping[str, str]
) -> dict[str, "JointChapter"]:
    joints, referenced = results.joints.values(), shown.referenced
    every = [one for joint in joints for one in joint.verifications if one.trace]
    chosen = [joint.worst for joint in joints]
    for joint in joints:
        name = joint.joint.id
        chosen += [part.worst for part in joint.parts if shown.keeps(f"section:{name}/part/{part.name}")]
        chosen += [one for part, one in _of_groups(joint).items() if shown.keeps(f"table:{name}/group/{part}")]
    chosen += [one for one in every if one.status is Status.FAIL or one.id in referenced]
    unseen = {one.check for one in every} - {one.check for one in chosen if one}
    examples = [most_utilised(one for one in every if one.check == check) for check in unseen]
    examples = [one for one in examples if one and shown.keeps(f"section:{one.position}/annex")]
    in_body, in_annex = ({one.id for one in listed if one} for listed in (chosen, examples))
    return {
        name: JointChapter(results, one, formulas, in_body, in_annex, referenced, marks.get(name))
        for name, one in results.joints.items()
    }


def _of_groups(result: JointResult) -> dict[str, Verification]:
    """The governing verification of each part that is a group of fasteners."""
    found = {
        part.name: most_utilised(one for one in part.verifications if result.outcomes[one.id].stack == part.name)
        for part in result.parts
    }
    return {name: one for name, one in found.items() if one}


@record
class JointChapter:
    results: Results
    result: JointResult
    formulas: Formulas
    in_body: set[str]  # ids of the verifications that govern a part or a group, fail, or are referred to
    in_annex: set[str]  # of those that are worked only so that each kind of check is shown once
    referenced: set[str]  # of those that prose points to
    mark: str | None

    template = "joint"

    @property
    def host(self) -> str | None:
        return self.joint.position

    @cached_property
    def worked(self) -> set[str]:
        return self.in_body | self.in_annex

    @cached_property
    def further(self) -> list[tuple[Verification, Worked]]:
        """For the annex. They are worked at the chapter's end, because the list of symbols comes before the annex."""
        return [(one, self.work(one)) for one in self.result.verifications if one.id in self.in_annex]

    @property
    def words(self) -> Wording:
        return self.formulas.words

    @property
    def joint(self) -> Joint:
        return self.result.joint

    @property
    def id(self) -> str:
        return self.joint.id

    @property
    def name(self) -> str:
        return self.words.user(self.joint.title) or self.id

    @property
    def title(self) -> str:
        title = self.words.plain("joint.title", title=self.name)
        return f"{self.mark}: {title}" if self.mark else title

    @cached_property
    def layout(self) -> Layout | None:
        """Of the governing end."""
        return self.result.layout(self.result.governing_end)

    @cached_property
    def description(self) -> Description:
        return Description(self.joint, self.layout, self.words)

    @cached_property
    def method(self) -> Method:
        groups = self.results.frames[self.joint.position].groups if self.joint.position else ()
        return Method(self.result, self.formulas, {group.name: group.title for group in groups})

    @cached_property
    def foundation_moments(self) -> list[Markup]:
        return self.method.foundation_moments()

    @cached_property
    def tables(self) -> JointTables:
        return JointTables(self.result, self.words)

    @cached_property
    def of_groups(self) -> dict[str, Verification]:
        return _of_groups(self.result)

    @property
    def ends_in_annex(self) -> bool:
        return self.result.loading is not None and len(self.joint.ends) > _MOST_ENDS_IN_BODY

    @property
    def other_setups(self) -> int:
        return len({repr(end.setup) for end in self.joint.ends if end.setup}) - 1

    @property
    def lacks_room(self) -> bool:
        failed = {one.check for one in self.result.verifications if one.status is Status.FAIL}
        return bool(failed & {"fit", "hole_spacing"})

    def part_title(self, part: str) -> Markup:
        return part_title(self.joint, part, self.words)

    def is_geometry(self, verification: Verification) -> bool:
        return verification.check in OF_GEOMETRY

    def omissions(self) -> Iterator[Markup]:
        return (self.words(f"joint.omits.{key}") for key in omissions(self.joint))

    def worked_in(self, part: JointPart) -> list[Verification]:
        """The governing one first, so that it is whole and the others quote it."""
        worked = [one for one in part.verifications if one.id in self.in_body]
        return sorted(worked, key=lambda one: one is not part.worst)

    def work(self, verification: Verification) -> Worked:
        return self.formulas.work(verification, self.id, verification.id in self.referenced, "joint")

    def drawing(self) -> str:
        # Imported here, because checking the prose needs the chapter's outline but no figures.
        from kingpost.report.figures.joint import draw_joint

        assert self.layout is not None
        marked = {part: self.result.outcomes[one.id].fastener or 0 for part, one in self.of_groups.items()}
        return svg_uri(draw_joint(self.layout, self.words, marked))

    def place(self, verification: Verification) -> Iterator[Markup]:
        """The end, the fastener and the combination of a governing case."""
        t, outcome, end = self.words, self.result.outcomes[verification.id], self.result.end_of(verification)
        if end.member:
            yield t("joint.where.end", member=end.member, node=end.place)
        if end.setup and self.layout:
            own, drawn = (list(self.description.setup(one)) for one in (end.setup, self.layout.setup))
            yield from (text for text in own if text not in drawn)
        if outcome.stack and outcome.fastener is not None:
            yield t("joint.where.fastener", group=self.part_title(outcome.stack), number=outcome.fastener + 1)
            yield from self._two_timbers(verification, outcome.stack)
        elif verification.check == "fit":
            yield from self._two_timbers(verification, verification.part)
        if outcome.combination is not None:
            yield from self._combination(outcome.combination)
        keys = f"joint.about.{verification.part}.{verification.check}", f"joint.about.{verification.check}"
        yield from [t(key) for key in keys if key in t][:1]

    def _two_timbers(self, verification: Verification, group: str) -> Iterator[Markup]:
        layout = self.result.layout(self.result.end_of(verification))
        assert layout is not None and verification.trace is not None
        symbols = [term.symbol for term in walk(verification.trace.step()) if isinstance(term, Quantity | Step)]
        for stack in layout.stacks:
            if stack.part == group and len(stack.timbers) == 2 and any(one.endswith((",1", ",2")) for one in symbols):
                first, second = (self.part_title(layer.part) for layer in stack.timbers)
                yield self.words("joint.where.timbers", first=first, second=second)

    def _combination(self, row: int) -> Iterator[Markup]:
        t, loading = self.words, self.result.loading
        assert loading is not None
        name, duration = (
            loading.combinations[row],
            t("where.duration", duration=t(f"duration.{loading.durations[row]}")),
        )
        if self.joint.position is None:
            yield Markup("{} {}; {}.").format(t("combination"), name, duration)
            return
        schedule = self.results.frames[self.joint.position].analysis.schedule
        combination = schedule.named(name)
        yield Markup("{} {} = {}; {}.").format(t("combination"), name, t.combination(combination), duration)
        if combination.earthquake:
            yield t(f"where.signs.{split_variant(name)[1]}")
