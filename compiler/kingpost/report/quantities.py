"""The list of timber."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from markupsafe import Markup

from kingpost.calc.units import M3, MM, M
from kingpost.positions.quantities import timber_of
from kingpost.positions.results import Results
from kingpost.report.basis.sections import sizes
from kingpost.report.tables import Column, Table
from kingpost.report.wording import Wording


def timber_table(results: Results, titles: Mapping[str, str], t: Wording) -> Table:
    columns = [Column(t("position"), numeric=False), Column(t("group"), numeric=False)]
    columns += [Column(t("size"), MM.label, numeric=False), Column(t("material"), numeric=False), Column(t("pieces"))]
    columns += [Column(t("total_length"), M.label), Column(t("volume"), M3.label)]
    rows: list[Sequence[str]] = []
    totals: dict[str, float] = defaultdict(float)
    for name, result in results.frames.items():
        for timber in timber_of(result):
            material = timber.members[0].material.name
            totals[material] += timber.volume
            amounts = str(timber.pieces), t.fixed(timber.length, 1, M), t.fixed(timber.volume, 2, M3)
            rows.append([titles[name], t.user(timber.group.title), sizes(timber.members, t), material, *amounts])
    sums = [*totals.items(), *[("", sum(totals.values()))] * (len(totals) > 1)]
    for material, volume in sums:
        cells = (t("total"), "", "", material, "", "", t.fixed(volume, 2, M3))
        rows.append([Markup("<b>{}</b>").format(cell) for cell in cells])
    return Table(columns, rows)
