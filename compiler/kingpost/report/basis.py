"""The content of the chapter on what holds for the whole project: materials, sections and assumptions."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from markupsafe import Markup

from kingpost.calc.terms import Quantity, walk
from kingpost.calc.units import CM2, CM3, CM4, KN_PER_M2, KN_PER_M3, MM, MPA, M
from kingpost.calc.verification import Verification
from kingpost.codes import rafter_foot
from kingpost.codes.capacity.kind import MATERIAL
from kingpost.codes.capacity.rafter_foot import RAFTER_FOOT
from kingpost.codes.en1990 import DEFAULT_CATEGORY
from kingpost.codes.materials import DENSITIES, EXPANSION, GRAVITY, KG_PER_M3, PLAIN_NUMBERS, SYMBOLS, Material
from kingpost.codes.sections import Section
from kingpost.positions.anchorages import Anchorage, is_upper_bound, open_anchorages
from kingpost.positions.frame.loading import hangs_from_its_ends
from kingpost.positions.frame.pieces import Pieces
from kingpost.positions.results import Results, natural_key
from kingpost.project.frames.model import Member, TemperatureLoad
from kingpost.report.anchorages import anchorage_forces
from kingpost.report.formulas import Formulas
from kingpost.report.parameters import REPLACED, UNCONFIRMED, ParameterTables
from kingpost.report.tables import Column, Table
from kingpost.report.wording import NO_BREAK_SPACE, Wording, symbol_html

_MATERIALS_PER_TABLE = 4
_SECTION_COLUMNS = (  # symbol, property, unit, decimals
    ("A", "A", CM2, 2),
    ("A_net", "A_net", CM2, 2),
    ("I_y", "Iy", CM4, 1),
    ("I_z", "Iz", CM4, 1),
    ("I_tor", "J", CM4, 1),
    ("W_y", "Wy", CM3, 1),
    ("W_z", "Wz", CM3, 1),
    ("W_tor", "Wt", CM3, 1),
    ("i_y", "iy", MM, 2),
    ("i_z", "iz", MM, 2),
)


@dataclass(frozen=True)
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

    def material_tables(self) -> Iterator[Table]:
        for start in range(0, len(self.materials), _MATERIALS_PER_TABLE):
            yield self._material_table(self.materials[start : start + _MATERIALS_PER_TABLE])

    def section_table(self) -> Table:
        t = self.words
        columns = [Column(t("section"), numeric=False), Column(t("size"), MM.label, numeric=False)]
        columns += [Column(symbol_html(symbol), unit.label) for symbol, _, unit, _ in _SECTION_COLUMNS]
        sections = {member.section.listed_name: member.section for member in self.members}
        rows = []
        for name, section in sorted(sections.items(), key=lambda item: natural_key(item[0])):
            if name != section.name:
                alike = [member for member in self.members if member.section.listed_name == name]
                rows.append([name, sizes(alike, t), *[""] * len(_SECTION_COLUMNS)])
                continue
            values = [(section.value(key), unit, decimals) for _, key, unit, decimals in _SECTION_COLUMNS]
            cells = ["" if math.isnan(value) else t.fixed(value, decimals, unit) for value, unit, decimals in values]
            rows.append([name, section_size(section, t), *cells])
        return Table(columns, rows).without_empty_columns()

    def assumptions(self) -> Iterator[Markup]:
        t, project = self.words, self.results.project
        cases = project.cases.values()
        if not project.frames:
            if any(material.is_timber for material in self.materials):
                yield t("assume.service_class_only", number=project.service_class)
            yield t("assume.own_only" if self.only_own_calculations else "assume.no_structure")
            return
        yield t("assume.linear")
        if any(member.spring_start or member.spring_end for member in self.members):
            yield t("assume.slip" if self.has_timber else "assume.springs")
        if any(member.bedding_y or member.bedding_z for member in self.members):
            yield t("assume.bedding")
        if any(case.self_weight for case in cases):
            yield t("assume.self_weight", g=t.number(GRAVITY, M))
            if any(map(hangs_from_its_ends, self.members)):
                yield t("assume.tie_weight")
        else:
            yield t("assume.no_self_weight")
        if any(member.kind in ("tension_only", "compression_only") for member in self.members):
            yield t("assume.one_way")
        if self.has_timber:
            shaped = any(member.shaping for member in self.members)
            yield t("assume.service_class_shaped" if shaped else "assume.service_class", number=project.service_class)
            yield from (t(f"assume.{key}") for key in ("design_members", "buckling", "lateral", "deflection"))
            if any(Pieces(one.chains).curved.any() for one in self.results.frames.values() if not one.frame.plane):
                yield t("assume.arch_sideways")
            if (share := self.results.schedule.buckling_creep_share) is not None:
                clause = project.profile.clauses["buckling_creep"]
                yield t("assume.buckling_creep", share=t.number(100 * share), clause=clause)
        if project.profile.allowable_stresses:
            yield from (t(f"assume.{key}") for key in ("design_members", "allowable", "allowable_buckling"))
        if any(frame.plane for frame in project.frames.values()):
            yield t("assume.plane")
        if any(member.material.family == "lvl" for member in self.members):
            yield t("assume.lvl")
        if any(member.material.family == "steel" and member.section.A_net is None for member in self.members):
            yield t("assume.gross_steel")
        if project.profile.allowable_stresses:
            return
        if any(case.action == "snow" for case in cases):
            yield from self._snow_assumption()
        if any(case.action == "imposed" and case.category is None for case in cases):
            yield t("assume.category", category=DEFAULT_CATEGORY)

    def _snow_assumption(self) -> Iterator[Markup]:
        t, code, site = self.words, self.results.project.profile, self.results.project.site
        if code.snow_factors_by_altitude:
            if site.altitude is None:
                yield t("assume.low_site", altitude=code["snow_high_above"])
        elif site.climate and site.climate.ground_snow is not None:
            yield t("assume.snow_band", load=t.quantity(site.climate.ground_snow, KN_PER_M2))
        else:
            yield t("assume.heavy_snow", load=t.number(code["snow_from.high"]))

    @cached_property
    def parameters(self) -> ParameterTables:
        return ParameterTables(self.results, self.formulas)

    def unconfirmed_table(self) -> Table:
        """Every unconfirmed value that the calculation used, whether or not its formula is printed."""
        t = self.words
        rows = dict.fromkeys(
            row for row in self.parameters.unconfirmed_rows() if self.has_timber or not row[0].startswith("duration.")
        )
        listed = set(self.results.parameters_used.values())
        formulas = {one.trace.cases: one for one in self.results.verifications if one.trace}
        for cases, verification in formulas.items():
            for term in walk(cases):
                if isinstance(term, Quantity) and term.unconfirmed and (term.symbol, term.source) not in listed:
                    source = self._source(term, verification)
                    scope = "joint" if verification.position in self.results.joints else ""
                    scope = rafter_foot.SCOPE if verification.position in self.results.rafter_feet else scope
                    frame = self.results.project.frames.get(verification.position)
                    scope = "sheet" if frame and frame.sheeting else scope
                    meaning = self.formulas.meaning(term.symbol, scope)
                    rows[symbol_html(term.symbol), meaning, self.formulas.value(term), source] = None
        for table in self.results.tables.values():
            for used in table.factors:
                if (term := used.quantity).unconfirmed and (term.symbol, term.source) not in listed:
                    source = used.choices[MATERIAL.key] if term.source == "material" else t.cite(term.source)
                    meaning = self.formulas.meaning(term.symbol, table.table.kind.scope)
                    rows[symbol_html(term.symbol), meaning, self.formulas.value(term), source] = None
        for material in self.materials:
            for key in (key for key in self._analysis_properties if key in material.unconfirmed):
                factor, unit = _unit(key)
                value = Markup.escape(f"{t.number(material[key] / factor)} {unit}")
                rows[symbol_html(SYMBOLS[key]), self.formulas.meaning(SYMBOLS[key]), value, material.name] = None
        # A key is only of use to whoever replaces the value. A symbol (Markup) is part of the meaning.
        cells = [
            [Markup("{} {}").format(meaning, name), value, source, ""]
            if isinstance(name, Markup)
            else [meaning, value, source, Markup("<small>{}</small>").format(name)]
            for name, meaning, value, source in rows
        ]
        titles = ("parameter", "value", "source", "parameter.key")
        return Table([Column(t(key), numeric=False) for key in titles], cells).without_empty_columns()

    def _source(self, term: Quantity, verification: Verification) -> str:
        if term.source == "material" and (position := self.results.frames.get(verification.position)):
            return position.frame.members[verification.member].material.name
        key = f"source.{term.source}"
        return self.words(key) if key in self.words else self.words.cite(term.source)

    @cached_property
    def _analysis_properties(self) -> list[str]:
        project = self.results.project
        if not project.frames:
            return []
        weighs = any(case.self_weight for case in project.cases.values())
        warms = any(isinstance(one, TemperatureLoad) for frame in project.frames.values() for one in frame.strains)
        return ["E", "G", *["density"] * weighs, *[EXPANSION] * warms]

    @cached_property
    def material_marks(self) -> tuple[bool, bool]:
        """Whether the tables of materials have unconfirmed values, and replaced ones."""
        cells = "".join(cell for table in self.material_tables() for row in table.rows for cell in row[3:])
        return UNCONFIRMED in cells, REPLACED in cells

    def _factor(self, key: str) -> str:
        code = self.results.project.profile
        return (
            UNCONFIRMED * (key in code.unconfirmed) + REPLACED * (key in code.replaced) + self.words.factor(code[key])
        )

    def _material_table(self, materials: Sequence[Material]) -> Table:
        t = self.words

        def row(symbol: str, unit: str, cells: Iterable[str]) -> list[str]:
            return [self.formulas.meaning(symbol), symbol_html(symbol), unit, *cells]

        def cell(material: Material, key: str) -> str:
            if key not in material.properties:
                return ""
            marks = UNCONFIRMED * (key in material.unconfirmed) + REPLACED * (key in material.replaced)
            return marks + t.number(material[key] / _unit(key)[0])

        rows: list[Sequence[str]] = [
            [t("kind"), "", "", *(t(f"family.{one.family}") for one in materials)],
            [t("standard"), "", "", *(", ".join(filter(None, (one.base, one.standard))) for one in materials)],
        ]
        for key, symbol in SYMBOLS.items():
            if key != EXPANSION or key in self._analysis_properties:
                rows.append(row(symbol, _unit(key)[1], (cell(one, key) for one in materials)))
        rows.append(row("γ", KN_PER_M3.label, (t.number(one.unit_weight, KN_PER_M3) for one in materials)))
        if self.has_timber:
            k_def = self._factor(f"k_def.{self.results.project.service_class}")
            rows.append(
                row("γ_M", "", (self._factor(f"gamma_M.{one.family}") if one.is_timber else "" for one in materials))
            )
            rows.append(row("k_def", "", (k_def if one.is_timber else "" for one in materials)))
        columns = [Column(t("property"), numeric=False), Column("", numeric=False), Column("", numeric=False)]
        return Table([*columns, *(Column(one.name) for one in materials)], [one for one in rows if any(one[3:])])


def _unit(key: str) -> tuple[float, str]:
    """In which a material's property is printed."""
    if key == EXPANSION:
        return 1e-6, "10⁻⁶/K"
    return (KG_PER_M3, "kg/m³") if key in DENSITIES else (1, "" if key in PLAIN_NUMBERS else MPA.label)


def section_size(section: Section, words: Wording) -> str:
    if section.shape == "general":
        return ""
    b, h = words.number(section.b), words.number(section.h)
    return f"Ø\u00a0{b}" if section.shape == "round" else f"{b}\u00a0×\u00a0{h}"


def sizes(members: Sequence[Member], t: Wording) -> str:
    """Of members with one section, whose depth may vary."""
    depths = [depth for one in members for depth in (one.shaping.depths if one.shaping else [one.section.h])]
    if min(depths) == max(depths):
        return section_size(members[0].section, t) or members[0].section.name
    return f"{t.number(members[0].section.b)} × {t.fixed(min(depths), 0)}…{t.fixed(max(depths), 0)}".replace(
        " ", NO_BREAK_SPACE
    )
