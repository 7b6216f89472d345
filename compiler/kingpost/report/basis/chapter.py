"""What a project uses: its members, materials and standards, and the anchorages that it leaves open."""

from functools import cached_property

from markupsafe import Markup

from kingpost.codes import rafter_foot
from kingpost.codes.capacity.rafter_foot import RAFTER_FOOT
from kingpost.codes.materials import EXPANSION, Material
from kingpost.positions.anchorages import Anchorage, is_upper_bound, open_anchorages
from kingpost.positions.results import Results
from kingpost.project.frames.model import Member, TemperatureLoad
from kingpost.records import record
from kingpost.report.anchorages import anchorage_forces
from kingpost.report.formulas import Formulas
from kingpost.report.parameters import ParameterTables
from kingpost.report.wording import Wording


@record
class Basis:
    results: Results
    formulas: Formulas

    @property
    def words(self) -> Wording:
        return self.formulas.words

    @cached_property
    def members(self) -> list[Member]:
        """Without those of sheeting, whose chapter gives its values."""
        frames = [one for one in self.results.frames.values() if not one.frame.sheeting]
        return [member for frame in frames for member in frame.structure.members]

    @cached_property
    def materials(self) -> list[Material]:
        panels = [panel for frame in self.results.frames.values() for panel in frame.structure.panels]
        used = [*(member.material for member in self.members), *(panel.material for panel in panels)]
        used += [material for table in self.results.project.tables.values() for material in table.materials.values()]
        used += [material for one in self.results.joints.values() for material in one.joint.materials]
        used += [seat.material for one in self.results.project.rafter_feet.values() for seat in one.seats]
        return sorted({material.name: material for material in used}.values(), key=lambda one: not one.is_timber)

    @cached_property
    def has_timber(self) -> bool:
        return not self.results.project.profile.allowable_stresses and any(
            member.material.is_timber for member in self.members
        )

    @property
    def only_own_calculations(self) -> bool:
        """Then no rule of a code was applied by the program."""
        results = self.results
        return not (results.frames or results.joints or results.rafter_feet or results.tables)

    def standards_of_profile(self) -> list[str]:
        """That for steel only where a member, joint or sheet may have some."""
        results = self.results
        sheeted = any(one.frame.sheeting for one in results.frames.values())
        has_steel = sheeted or results.joints or not all(one.is_timber for one in self.materials)
        return [one for one in results.project.profile.standards if has_steel or "EN 1993" not in one]

    def standards_of_joints(self) -> list[str]:
        """Those that the joints cite and the profile does not name, in any national edition."""
        traces = [one.trace for joint in self.results.joints.values() for one in joint.verifications if one.trace]
        cited = {trace.cases.clause.standard for trace in traces if trace.cases.clause}
        return sorted(one for one in cited if not any(one in named for named in self.results.project.profile.standards))

    def standards_of_rafter_feet(self) -> list[str]:
        tabled = any(table.kind is RAFTER_FOOT for table in self.results.project.tables.values())
        return list(rafter_foot.STANDARDS) if tabled or self.results.rafter_feet else []

    @cached_property
    def anchorages(self) -> tuple[Anchorage, ...]:
        """Those that no verification covers. They have no say in the verdict."""
        return open_anchorages(self.results.frames, self.results.joints, self.results.rafter_feet)

    @property
    def needs_anchoring(self) -> bool:
        return bool(self.anchorages)

    def anchorage_forces(self, anchorage: Anchorage) -> Markup:
        return anchorage_forces(anchorage, self.words)

    def is_upper_bound(self, anchorage: Anchorage) -> bool:
        return is_upper_bound(anchorage, self.results.frames)

    @cached_property
    def parameters(self) -> ParameterTables:
        return ParameterTables(self.results, self.formulas)

    @cached_property
    def analysis_properties(self) -> list[str]:
        """Those of a material that the analysis uses."""
        project = self.results.project
        if not project.frames:
            return []
        weighs = any(case.self_weight for case in project.cases.values())
        warms = any(isinstance(one, TemperatureLoad) for frame in project.frames.values() for one in frame.strains)
        return ["E", "G", *["density"] * weighs, *[EXPANSION] * warms]
