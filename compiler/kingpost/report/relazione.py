"""What NTC 2018 10.2.1 asks of a calculation report beyond the calculation itself, and where each item is found."""

from collections.abc import Iterator, Sequence

from markupsafe import Markup

from kingpost.calc.units import KN_PER_M2, M
from kingpost.codes.earthquake import ItalianEarthquake
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.results import Results
from kingpost.project.presentation.draft import has_prose
from kingpost.records import record
from kingpost.report.wording import Wording

_NTC, _CIRCULAR = "NTC 10.2.1", "C10.2.1"


@record
class Requirement:
    key: str
    source: str
    labels: Sequence[str]  # none where it does not apply
    open: bool = False  # only the engineer can supply it, and has not
    enclosure: bool = False  # the section only names a document that goes with the report


@record
class Relazione:
    results: Results
    words: Wording

    def parameters(self) -> Iterator[tuple[Markup, str, str | None]]:
        """Each with its value and the label of the section that uses it."""
        t, project = self.words, self.results.project
        site, quake, not_stated = project.site, project.earthquake, t("not_stated")
        yield t("site"), t.user(site.name) or not_stated, None
        yield t("design.altitude"), not_stated if site.altitude is None else t.quantity(site.altitude, M), None
        yield t("design.service_class"), str(project.service_class), "section:assumptions"
        if not project.frames:
            return
        if site.climate and site.climate.ground_snow is not None:
            yield t("design.snow"), t.quantity(site.climate.ground_snow, KN_PER_M2), "section:snow"
        if site.climate and site.climate.wind:
            yield t("design.wind"), t("design.derived"), "section:wind"
        yield t("load_cases"), str(len(project.cases)), "section:cases"
        if quake is None:
            yield t("seismic"), t("design.not_considered"), "section:limits"
            return
        if isinstance(quake, ItalianEarthquake):
            yield t("design.life"), t("design.years", count=t.number(quake.nominal_life)), "section:earthquake"
            yield t("design.topography"), quake.topography, "section:earthquake"
        yield t("design.use_class"), quake.use_class, "section:earthquake"
        yield t("design.ground"), quake.ground, "section:earthquake"
        yield t("design.q"), t.number(quake.q), "section:earthquake"

    def analyses(self, result: FrameResult) -> list[str]:
        """The kinds of analysis that were run on a position."""
        one_way = any(member.kind in ("tension_only", "compression_only") for member in result.structure.members)
        kinds = {
            "first_order": result.frame.order == 1 and not one_way,
            "one_way": one_way,
            "second_order": result.frame.order == 2,
            "buckling": result.buckling is not None,
            "modal": result.vibration is not None,
            "spectrum": result.analysis.response is not None,
        }
        return [kind for kind, was_run in kinds.items() if was_run]

    def requirements(self) -> Iterator[Requirement]:
        project, frames = self.results.project, self.results.frames

        def of_frames(*labels: str) -> Sequence[str]:
            return labels if frames else ()

        def of_each(part: str) -> list[str]:
            return [f"section:{name}/{part}" for name in frames]

        yield Requirement("analysis", f"{_NTC}; {_CIRCULAR} a.1", of_frames("section:analysis/kind"))
        yield Requirement("method", f"{_NTC}; {_CIRCULAR} a.2", of_frames("section:analysis/method"))
        yield Requirement("checks", f"{_CIRCULAR} a.3", ["section:analysis/method"])
        yield Requirement("combinations", f"{_NTC}; {_CIRCULAR} a.4", of_frames("section:combinations"))
        yield Requirement("modelling", f"{_NTC}; {_CIRCULAR} a.5", ["section:assumptions", *of_each("system")])
        yield Requirement("software", f"{_NTC}; {_CIRCULAR} b.1", ["section:software"])
        yield Requirement("licence", f"{_NTC}; {_CIRCULAR} b.1", ["section:software"], not project.presentation.licence)
        yield Requirement("manual", f"{_CIRCULAR} b.2", ["section:reliability"], enclosure=True)
        examined = has_prose(project, "software")
        yield Requirement("reliability", f"NTC 10.2; {_CIRCULAR} b.3, b.4", ["section:reliability"], not examined)
        yield Requirement("description", _NTC, ["section:description"], not has_prose(project, "description"))
        yield Requirement("codes", _NTC, ["section:codes"])
        yield Requirement("parameters", _NTC, ["section:parameters", *of_frames("section:actions")])
        yield Requirement("materials", _NTC, ["section:materials"])
        yield Requirement("verifications", _NTC, ["section:summary", "section:limits"])
        yield Requirement("loads", _NTC, of_each("loads"))
        yield Requirement("deformed", _NTC, of_each("analysis"))
        yield Requirement("envelopes", _NTC, [label for one in frames.values() for label in _diagrams(one)])
        yield Requirement("reactions", _NTC, of_each("reactions"))
        yield Requirement("conventions", _CIRCULAR, ["section:conventions"])
        yield Requirement("run", _NTC, of_frames("section:equilibrium", "section:estimates"))
        yield Requirement("judgement", _NTC, ["section:judgement"], not has_prose(project, "judgement"))
        yield Requirement("listings", _CIRCULAR, of_frames("section:annex"))


def _diagrams(result: FrameResult) -> list[str]:
    """A space frame has them with each group that bends."""
    name, members = result.frame.id, result.structure.members
    if result.frame.plane:
        return [f"section:{name}/analysis"]
    drawn = (one for one in result.groups if any(members[index].kind != "tension_only" for index in one.members))
    return [f"section:{name}/group/{group.name}" for group in drawn]
