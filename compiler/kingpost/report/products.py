"""The structural products of a project, by the rules of NTC 2018 chapter 11 that they fall under."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property

from kingpost.calc.units import MM, MPA
from kingpost.codes.fasteners.fastener import Fastener
from kingpost.codes.materials import Material
from kingpost.positions.results import Results
from kingpost.project.joints.model import Bracket, Joint
from kingpost.records import record
from kingpost.report.tables import Column, Table
from kingpost.report.wording import Wording

# The kinds of product in the order of the report, each with its clause.
CLAUSES = {
    "solid": "11.7.2",
    "glulam": "11.7.4",
    "lvl": "11.7.6",
    "steel": "11.3.4",
    "sheet": "11.3.4",
    "fastener": "11.7.8",
    "anchor": "11.3",
    "concrete": "11.2",
    "elastic": "11.1",
}
_FACTORS = ("gamma_M.connection", "gamma_M0", "gamma_M2", "gamma_C")
_TIMBER = ("solid", "glulam", "lvl")


@record
class Products:
    results: Results
    words: Wording

    @cached_property
    def uses(self) -> Mapping[str, Mapping[str, list[str]]]:
        """Where each product is used, by its kind and its name."""
        found: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for kind, name, use in dict.fromkeys(self._found()):
            found[kind][name].append(use)
        return {kind: found[kind] for kind in CLAUSES if kind in found}

    @property
    def has_timber(self) -> bool:
        return any(kind in self.uses for kind in _TIMBER)

    def table(self) -> Table:
        t = self.words
        columns = [Column(t(f"products.{key}"), numeric=False) for key in ("kind", "name", "use", "clause")]
        rows = [
            [t(f"products.{kind}"), name, "; ".join(uses), CLAUSES[kind]]
            for kind, named in self.uses.items()
            for name, uses in named.items()
        ]
        return Table(columns, rows)

    def partial_factors(self) -> list[tuple[str, str]]:
        """Those that the table of materials lacks and the calculation used, as key and value."""
        code, used = self.results.project.profile, self.results.parameters_used
        return [(key, self.words.factor(code[key])) for key in _FACTORS if key in used]

    def _found(self) -> Iterator[tuple[str, str, str]]:
        t, project = self.words, self.results.project
        for name, result in self.results.frames.items():
            title, structure = t.user(result.frame.title) or name, result.structure
            for group in () if result.frame.sheeting else result.groups:
                use = t.user(group.title) if len(result.groups) > 1 else title
                use = f"{title}: {use}" if use != title and len(self.results.frames) > 1 else use
                yield from (_product(structure.members[index].material, use) for index in group.members)
                for panel in (structure.panels[index] for index in group.panels):
                    yield _product(panel.material, f"{use}, t = {t.quantity(panel.thickness, MM)}")
        for joint in project.joints.values():
            yield from self._of_joint(joint, t.user(joint.title) or joint.id)
        for foot in project.rafter_feet.values():
            title = t.user(foot.title) or foot.id
            yield "fastener", t.plain("products.rafter_foot", type=foot.type), title
            yield from (_product(seat.material, title) for seat in foot.seats if foot.position is None)
        for name, table in project.tables.items():
            yield from (_product(one, t.user(table.title) or name) for one in table.materials.values())
        for sheet in project.sheets.used.values():
            yield "sheet", f"{sheet.name}, {t.quantity(float(sheet.t_nom.value), MM)}", t.plain("sheets")

    def _of_joint(self, joint: Joint, title: str) -> Iterator[tuple[str, str, str]]:
        yield from (_product(one, title) for one in joint.materials if not one.is_timber or joint.position is None)
        yield "fastener", self._fastener(joint.fixing.fastener), title
        form = joint.form
        if not isinstance(form, Bracket):
            yield from [_product(form.boards.material, title)] if form.boards else ()
        elif form.concrete:
            yield "anchor", self._fastener(form.flange.fastener, "anchor"), title
            yield "concrete", f"{form.concrete.name}, fck = {self.words.quantity(form.concrete.f_ck, MPA)}", title
        else:
            yield "fastener", self._fastener(form.flange.fastener), title

    def _fastener(self, one: Fastener, kind: str = "") -> str:
        t = self.words
        name = t.plain(f"joint.fastener.{kind or (one.shank if one.kind == 'nail' else one.kind)}")
        size = " × ".join(t.number(length) for length in (one.d, one.length) if length)
        kind = f"{name} Ø {size} mm {one.grade.name}".strip()
        return f"{kind}, fuk = {t.quantity(one.grade.f_u, MPA)}"


def _product(material: Material, use: str) -> tuple[str, str, str]:
    return material.family, material.name, use
