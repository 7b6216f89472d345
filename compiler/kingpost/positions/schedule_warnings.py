"""Gaps in the stated combinations, and where the code's factors rest on something that the project does not say."""

from collections.abc import Iterator

from kingpost.codes.concurrence import partner
from kingpost.positions.schedule import Schedule
from kingpost.project.diagnostics import Diagnostic
from kingpost.project.model import Project
from kingpost.project.plausibility.doubts import doubt


def schedule_warnings(project: Project, schedule: Schedule) -> list[Diagnostic]:
    found = dict.fromkeys([*_gaps(project, schedule), *_defaults(project)])
    others = [Diagnostic(project.locations[key], message, "warning") for key, message in found]
    return [*_left_out(project, schedule), *others]


def _left_out(project: Project, schedule: Schedule) -> Iterator[Diagnostic]:
    """A case that is in no combination at all has its own warning."""
    for limit_state in ("ultimate", "characteristic"):
        for name in schedule.left_out(limit_state):
            if any(one.factors.get(project.cases[name].pattern_of or name) for one in project.combinations):
                location = project.locations[f"cases.{name}"]
                if limit_state == "ultimate":
                    yield doubt(location, "never_ultimate", case=name)
                else:
                    yield doubt(location, "never_characteristic", case=name)


def _gaps(project: Project, schedule: Schedule) -> Iterator[tuple[str, str]]:
    followers = [case for case in project.cases.values() if case.goes_with and case.id in schedule.loaded]
    for one in project.combinations:
        where = f"combinations.{one.id}"
        acting = [project.cases[name] for name, factor in one.factors.items() if factor]
        if one.exceptional and not any(case.exceptional for case in acting):
            yield (
                where,
                f"combination '{one.id}' raises the allowable stresses, but holds no case with exceptional = true",
            )
        due = [case for case in followers if partner(case, acting)]
        if due and not any(case in acting for case in due):
            names = " or ".join(case.id for case in due)
            yield where, f"combination '{one.id}' holds wind without the internal pressure {names}"
    if schedule.lacks_permanent_only:
        message = "no ultimate combination holds the permanent loads alone, which can govern timber through k_mod"
        yield f"combinations.{project.combinations[0].id}", message


def _defaults(project: Project) -> Iterator[tuple[str, str]]:
    code = project.profile
    for name, case in project.cases.items():
        if code.allowable_stresses or case.pattern_of or (case.psi and case.duration):
            continue
        if case.action == "snow" and code.snow_factors_by_altitude and project.site.altitude is None:
            where = "site" if case.derived else f"cases.{name}"
            yield where, f"the site is taken to lie below {code['snow_high_above']} m; state [site] altitude"
        if case.action == "imposed" and case.category is None:
            yield f"cases.{name}", f"'{name}' is taken to be no storage load; state its category"
