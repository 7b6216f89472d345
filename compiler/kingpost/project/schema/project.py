"""The top level of project.toml."""

from typing import Literal

from pydantic import Field

from kingpost.project.schema.actions import CaseSpec, CombinationSpec
from kingpost.project.schema.base import ReadApart, Spec
from kingpost.project.schema.beam import BeamSpec, ColumnSpec
from kingpost.project.schema.calculation import CalculationSpec
from kingpost.project.schema.capacity import TableSpec
from kingpost.project.schema.chapters import ChapterSpec
from kingpost.project.schema.frame import FrameSpec
from kingpost.project.schema.hall import HallSpec
from kingpost.project.schema.head import HeadSpec
from kingpost.project.schema.joint import BracketSpec, LapSpec, SidePlatesSpec
from kingpost.project.schema.office import OfficeSpec
from kingpost.project.schema.properties import DerivedSpec, ElasticSpec, GeneralSpec, RectangleSpec, RoundSpec
from kingpost.project.schema.rafter_foot import RafterFootSpec
from kingpost.project.schema.report import ReportSpec
from kingpost.project.schema.seismic import EuropeanSeismicSpec, ItalianSeismicSpec
from kingpost.project.schema.sheeting import SheetingSpec
from kingpost.project.schema.sheets import ShapedSheetSpec, StatedSheetSpec
from kingpost.project.schema.site import BuildingSpec, SiteSpec
from kingpost.project.schema.surfaces import SurfaceSpec
from kingpost.project.schema.truss import TrussSpec
from kingpost.project.schema.values import Words


class ProseSpec(Spec):
    """Each key names a Markdown file, or one for each language."""

    description: Words | None = Field(None, description="Describes the building.")
    materials: Words | None = Field(None, description="Introduces the materials.")
    actions: Words | None = Field(None, description="Introduces the loads.")
    software: Words | None = Field(None, description="The engineer's examination of the program.")
    judgement: Words | None = Field(None, description="The engineer's judgement of the results.")


class DocumentSpec(Spec):
    """A Kingpost project."""

    format: ReadApart[Literal[1]] = Field(1, description="Version of the format; required in project.toml.")
    include: ReadApart[list[str]] = Field([], description="Further TOML files, merged table by table.")
    project: ReadApart[HeadSpec] = Field(description="What the report is and which code it follows.")
    site: ReadApart[SiteSpec | None] = Field(None, description="Where the building stands.")
    building: ReadApart[BuildingSpec | None] = Field(None, description="Its outer shape.")
    parameters: ReadApart[dict[str, object]] = Field({}, description="Values in place of the code's.")
    prose: ReadApart[ProseSpec | None] = Field(None, description="The engineer's own text.")
    report: ReadApart[ReportSpec | None] = Field(None, description="The outline, depth and files of the report.")
    office: ReadApart[OfficeSpec | None] = Field(None, description="The office's name, logo and style.")
    chapters: ReadApart[dict[str, ChapterSpec]] = Field({}, description="The engineer's own chapters by name.")
    wording: ReadApart[dict[str, dict[str, object]]] = Field(
        {}, description="Words in place of the report's, by language and key."
    )
    materials: ReadApart[dict[str, ElasticSpec | DerivedSpec]] = Field(  # type: ignore[valid-type]
        {}, description="Materials beyond the catalogue, by name."
    )
    sections: ReadApart[dict[str, RectangleSpec | RoundSpec | GeneralSpec]] = Field(
        {}, description="Cross-sections by name."
    )
    sheets: ReadApart[dict[str, StatedSheetSpec | ShapedSheetSpec]] = Field(
        {}, description="Own trapezoidal sheets by name."
    )
    surfaces: ReadApart[dict[str, SurfaceSpec]] = Field({}, description="Roof, walls, gables and floors.")
    cases: ReadApart[dict[str, CaseSpec]] = Field({}, description="Load cases beyond the derived ones, by name.")
    combinations: ReadApart[dict[str, CombinationSpec]] = Field(
        {}, description="Combinations by name; generated from the code if there are none."
    )
    seismic: ReadApart[ItalianSeismicSpec | EuropeanSeismicSpec | None] = Field(None, description="The earthquake.")
    frames: ReadApart[dict[str, FrameSpec]] = Field({}, description="Frames by name.")
    trusses: ReadApart[dict[str, TrussSpec]] = Field({}, description="Generated roof trusses by name.")
    beams: ReadApart[dict[str, BeamSpec]] = Field({}, description="Beams, rafters and purlins by name.")
    columns: ReadApart[dict[str, ColumnSpec]] = Field({}, description="Columns by name.")
    sheeting: ReadApart[dict[str, SheetingSpec]] = Field({}, description="Trapezoidal sheeting by name.")
    arch_halls: ReadApart[dict[str, HallSpec]] = Field({}, description="Arch halls by name.")
    rafter_feet: ReadApart[dict[str, RafterFootSpec]] = Field({}, description="Rafter feet by name.")
    calculations: ReadApart[dict[str, CalculationSpec]] = Field({}, description="Own calculations by name.")
    tables: ReadApart[dict[str, TableSpec]] = Field({}, description="Capacity tables by name.")
    joints: ReadApart[dict[str, BracketSpec | SidePlatesSpec | LapSpec]] = Field({}, description="Joints by name.")
