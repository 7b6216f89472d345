"""The assumptions that the calculation rests on."""

from collections.abc import Iterator

from markupsafe import Markup

from kingpost.calc.units import KN_PER_M2, M
from kingpost.codes.en1990 import DEFAULT_CATEGORY
from kingpost.codes.materials import GRAVITY
from kingpost.positions.frame.loading import hangs_from_its_ends
from kingpost.positions.frame.pieces import Pieces
from kingpost.report.basis.chapter import Basis


def assumptions(basis: Basis) -> Iterator[Markup]:
    t, project = basis.words, basis.results.project
    cases = project.cases.values()
    if not project.frames:
        if any(material.is_timber for material in basis.materials):
            yield t("assume.service_class_only", number=project.service_class)
        yield t("assume.own_only" if basis.only_own_calculations else "assume.no_structure")
        return
    yield t("assume.linear")
    if any(member.spring_start or member.spring_end for member in basis.members):
        yield t("assume.slip" if basis.has_timber else "assume.springs")
    if any(member.bedding_y or member.bedding_z for member in basis.members):
        yield t("assume.bedding")
    if any(case.self_weight for case in cases):
        yield t("assume.self_weight", g=t.number(GRAVITY, M))
        if any(map(hangs_from_its_ends, basis.members)):
            yield t("assume.tie_weight")
    else:
        yield t("assume.no_self_weight")
    if any(member.kind in ("tension_only", "compression_only") for member in basis.members):
        yield t("assume.one_way")
    if basis.has_timber:
        shaped = any(member.shaping for member in basis.members)
        yield t("assume.service_class_shaped" if shaped else "assume.service_class", number=project.service_class)
        yield from (t(f"assume.{key}") for key in ("design_members", "buckling", "lateral", "deflection"))
        if any(Pieces(one.chains).curved.any() for one in basis.results.frames.values() if not one.frame.plane):
            yield t("assume.arch_sideways")
        if (share := basis.results.schedule.buckling_creep_share) is not None:
            clause = project.profile.clauses["buckling_creep"]
            yield t("assume.buckling_creep", share=t.number(100 * share), clause=clause)
    if project.profile.allowable_stresses:
        yield from (t(f"assume.{key}") for key in ("design_members", "allowable", "allowable_buckling"))
    if any(frame.plane for frame in project.frames.values()):
        yield t("assume.plane")
    if any(member.material.family == "lvl" for member in basis.members):
        yield t("assume.lvl")
    if any(member.material.family == "steel" and member.section.A_net is None for member in basis.members):
        yield t("assume.gross_steel")
    if project.profile.allowable_stresses:
        return
    if any(case.action == "snow" for case in cases):
        yield from _snow_assumption(basis)
    if any(case.action == "imposed" and case.category is None for case in cases):
        yield t("assume.category", category=DEFAULT_CATEGORY)


def _snow_assumption(basis: Basis) -> Iterator[Markup]:
    t, code, site = basis.words, basis.results.project.profile, basis.results.project.site
    if code.snow_factors_by_altitude:
        if site.altitude is None:
            yield t("assume.low_site", altitude=code["snow_high_above"])
    elif site.climate and site.climate.ground_snow is not None:
        yield t("assume.snow_band", load=t.quantity(site.climate.ground_snow, KN_PER_M2))
    else:
        yield t("assume.heavy_snow", load=t.number(code["snow_from.high"]))
