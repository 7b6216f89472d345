"""What a frame's chapter says of its shaped members and of the faces on which timber bears."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from markupsafe import Markup

from kingpost.calc.terms import Quantity, walk
from kingpost.calc.units import DEGREE, KN, M3, MM, M
from kingpost.calc.verification import Status, Verification, most_utilised, overall_status
from kingpost.positions.frame.bearings import seat_depth
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.frame.faces import Face
from kingpost.positions.frame.groups import Group
from kingpost.project.frames.model import Member
from kingpost.project.timberwork import Contact
from kingpost.records import record
from kingpost.report.basis.sections import sizes
from kingpost.report.tables import Column, Table, id_ranges
from kingpost.report.wording import Wording, symbol_html

if TYPE_CHECKING:
    from kingpost.report.frame.chapter import FrameChapter

_MOST_ELEVATIONS = 4
_MOST_IDS = 3


@record
class Timberwork:
    result: FrameResult
    words: Wording

    @cached_property
    def shaped_chains(self) -> list[list[int]]:
        """The members of one design member of each shape."""
        shapes, chains = self.result.faces.shapes, self.result.chains
        found: dict[tuple[tuple[str, ...], ...], list[int]] = {}
        for index in {chains.chain[one]: one for one in np.flatnonzero(shapes.in_shaped_chain).tolist()}.values():
            members = chains.members_with(index)
            found.setdefault(tuple(map(self._shape_row, members)), members)
        return list(found.values())[:_MOST_ELEVATIONS]

    def shape_remarks(self) -> Iterator[Markup]:
        t, shapes = self.words, self.result.faces.shapes
        shaped = [one.shaping for one in self.result.structure.members if one.shaping]
        if shapes.taper.any():
            yield t("shape.tapered")
        if any(one.is_tapered and not one.sawn_edge for one in shaped):
            yield t("shape.edge_unstated")
        if np.isfinite(shapes.radius).any():
            yield t("shape.curved")
        if np.isfinite(shapes.radius).any() or shapes.apex_slopes.any():
            yield t("shape.unreinforced")
        if any(one.load_on_top for one in shaped):
            yield t("shape.load_on_top")

    def shape_table(self) -> Table:
        """With alike members on one line."""
        t, members = self.words, defaultdict(list)
        for index in np.flatnonzero(self.result.faces.shapes.in_shaped_chain).tolist():
            members[self._shape_row(index)].append(self.result.structure.members[index].id)
        symbols = {"b": MM, "h_i": MM, "h_j": MM, "l_ij": M, "α_s": DEGREE, "α_ap": DEGREE, "r": M, "t_lam": MM}
        columns = [
            Column(symbol_html(symbol), unit.label) for symbol, unit in (symbols | {"V_ap": M3, "V_b": M3}).items()
        ]
        columns = [Column(t("members"), numeric=False), *columns, Column(t("shape.sawn_edge"), numeric=False)]
        return Table(
            columns, [[id_ranges(ids, _MOST_IDS), *row] for row, ids in members.items()]
        ).without_empty_columns()

    def _shape_row(self, index: int) -> tuple[str, ...]:
        t, shapes, member = self.words, self.result.faces.shapes, self.result.structure.members[index]
        taper, apex, radius = shapes.taper[index], shapes.apex_slopes[index].max(), shapes.radius[index]
        curved = bool(np.isfinite(radius))
        return (
            t.number(member.section.b),
            *(t.fixed(depth, 1) for depth in shapes.depths[index]),
            t.fixed(self.result.structure.lengths[index], 3, M),
            *(t.fixed(angle, 3, DEGREE) if angle else "" for angle in (taper, apex)),
            t.fixed(radius, 3, M) if curved else "",
            t.number(shapes.lamella[index]) if curved else "",
            t.fixed(shapes.curved_volume[index], 3, M3) if curved else "",
            t.fixed(shapes.timber_volume[index], 3, M3) if curved or apex else "",
            t.plain(f"shape.edge.{member.shaping.sawn_edge or 'unstated'}") if taper and member.shaping else "",
        )

    def size(self, member: Member) -> str:
        return sizes([member], self.words)

    def sources(self, verification: Verification) -> Iterator[tuple[str, str]]:
        """The message and the name of each table that holds inputs of this verification."""
        assert verification.trace is not None
        used = {term.source for term in walk(verification.trace.step()) if isinstance(term, Quantity)}
        if "shape" in used:
            yield "where.shape", "shapes"
        if "face" in used:
            yield "where.face", "bearings" if verification.borne_by else "contacts"
        if "opening" in used:
            yield "where.opening", "openings"

    def supports_like(self, group: Group, verification: Verification) -> list[str]:
        """Those of the group that have no number for the same reason."""
        bearings = self.result.frame.bearings

        def kind(one: Verification) -> tuple[object, ...]:
            return one.check, one.status, one.reason, bearings[one.part].excluded if one.part in bearings else None

        borne = (one for one in group.verifications if one.borne_by and one.part in bearings)
        return [one.part for one in borne if kind(one) == kind(verification)]

    def bearing_table(self) -> Table:
        t, faces, frame = self.words, self.result.faces, self.result.frame
        by_node: dict[str, list[Verification]] = defaultdict(list)
        for one in (one for one in self.result.verifications if one.borne_by):
            by_node[one.part].append(one)
        rows = []
        for node in (node for node in frame.supports if node in frame.bearings):
            bearing, found = frame.bearings[node], by_node[node]
            worst, status = most_utilised(found), overall_status(found)
            face = faces.of_bearing(bearing) if worst else None
            seat = t.fixed(seat_depth(face), 1) if face and face.slope and bearing.seat else ""
            verdict: str = t(f"status.{status}")
            if status is Status.EXCLUDED and bearing.excluded:
                verdict = Markup("{}: {}").format(verdict, t.user(bearing.excluded))
            eta = t.utilisation(worst.utilisation) if worst and worst.utilisation is not None else ""
            rows.append([node, found[0].member, *self._face_cells(face), seat, eta, verdict])
        columns = [Column(t("node"), numeric=False), Column(t("member"), numeric=False), *self._face_columns()]
        columns += [Column(symbol_html("t_s"), MM.label), Column(symbol_html("η")), Column(t("result"), numeric=False)]
        return Table(columns, rows).without_empty_columns()

    @cached_property
    def uplifts(self) -> list[Markup]:
        """The largest at each bearing that some combination lifts."""
        return list(self._uplifts())

    def _uplifts(self) -> Iterator[Markup]:
        t, faces, schedule = self.words, self.result.faces, self.result.analysis.schedule
        for node in self.result.frame.bearings if len(faces.rows) else ():
            reaction = faces.reaction(node)
            if reaction.min() < 0:
                combination = schedule.analysed[faces.rows[reaction.round(1).argmin()]]
                force, factors = t.quantity(-reaction.min(), KN), t.combination(combination)
                yield t("bearing.uplift_at", node=node, force=force, combination=combination.id, factors=factors)

    @cached_property
    def contacts(self) -> list[Contact]:
        """Of the members that are verified for them."""
        rated = {one.part for one in self.result.verifications if one.check == "load_bearing" and one.trace}
        return [one for one in self.result.frame.contacts if one.member in rated]

    def contact_table(self, chapters: Mapping[str, "FrameChapter"]) -> Table:
        """With alike members on one line."""
        t, faces, members = self.words, self.result.faces, defaultdict(list)
        for contact in self.contacts:
            place = t("at", x=t.quantity(contact.at, M)) if contact.at is not None else ""
            place = t("bearing.every", spacing=t.quantity(contact.spacing, M)) if contact.spacing else place
            support = t("bearing.twin", node=contact.support) if contact.mirror_image else contact.support
            cells = self._face_cells(faces.of_contact(contact))
            members[contact.source, support, place, *cells].append(contact.member)
        names = {name: one.mark or one.name for name, one in chapters.items()}
        rows = [[names[source], support, id_ranges(ids), *rest] for (source, support, *rest), ids in members.items()]
        columns = [Column(t(key), numeric=False) for key in ("position", "bearing.support", "member", "bearing.place")]
        return Table([*columns, *self._face_columns()], rows)

    def _face_columns(self) -> list[Column]:
        units = {"l_c": MM, "b_c": MM, "a_1": MM, "a_2": MM, "α_F": DEGREE}
        columns = [Column(symbol_html(symbol), unit.label) for symbol, unit in units.items()]
        return [*columns, Column("max " + symbol_html("F_c,d"), KN.label)]

    def _face_cells(self, face: Face | None) -> list[str]:
        t = self.words
        if face is None:
            return [""] * len(self._face_columns())
        lengths = (t.fixed(length, 0) for length in (face.length, face.width, *face.room))
        return [*lengths, t.fixed(np.pi / 2 - face.slope, 1, DEGREE), t.fixed(max(face.force.max(), 0), 2, KN)]
