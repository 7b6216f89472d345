"""The fields that go into a position's signature, under the names that issued revisions know them by.

Snapshots outlive releases, so these names never change. After renaming a field, write `old_name=new_name` here.
A field that is not listed has no say: what is typed for a position, and its results, are signed anyway. List a new
one only if it is empty or at its default in every earlier project.
"""

from collections.abc import Iterator, Mapping
from dataclasses import fields
from typing import Any

from kingpost.codes import materials, sections
from kingpost.codes.fasteners import concrete, fastener
from kingpost.codes.sheeting import sheet
from kingpost.positions.calculations import result as calculations
from kingpost.positions.capacity import calculation as capacity
from kingpost.project import openings, text, timberwork
from kingpost.project.frames import model as frames
from kingpost.project.joints import model as joints
from kingpost.project.joints import springs
from kingpost.project.load_path import model as load_path
from kingpost.project.rafter_feet import model as feet
from kingpost.project.sheeting import model as sheeting

SIGNED: Mapping[type, str] = {
    concrete.Concrete: "name f_ck",
    fastener.Fastener: "kind d grade hole length thread core head shank predrilled rope M_yk f_axk f_headk f_tensk",
    fastener.Grade: "name f_y f_u alpha_v",
    materials.Material: "name family properties standard base replaced unconfirmed",
    sections.Section: "name shape A Iy Iz J Ay Az b h A_net",
    sheet.Sheet: "profile grade t_nom origin strips reason cautions weight cover_width bearing derivation",
    sheet.Strip: "M_sagging M_hogging I_sagging I_hogging V_Rd R_end R_inner R_inner_balanced E",
    calculations.Origin: "kind owner part symbol",
    capacity.Factor: "quantity choices",
    joints.Bracket: "web slot flange_thickness flange_width flange concrete ribbed gap contact forces_at apart",
    joints.End: "member node at_start setup reason across_host others",
    joints.Fixing: "fastener rows per_row along across end",
    joints.Host: "material thickness face angle end",
    joints.Joint: "id title excluded fixing form position ends typed springs defaults",
    joints.Lap: "plate boards sides gap host_outside",
    joints.Plate: "material thickness depth edge",
    joints.Setup: "member host shared tilt",
    joints.Timber: "material b h",
    joints.TypedForces: "id duration forces",
    springs.Slip: "translation rotation",
    load_path.FromCategory: "surface",
    load_path.FromSupport: "take case reaction divisor width",
    load_path.FromSurface: "surface acts shares through",
    load_path.Row: "axis spacing extent slope",
    load_path.Share: "zone pressures width",
    load_path.Strip: "surface members width across heights",
    load_path.Take: "position support mirror_image node members at",
    frames.Beam: "kind spans overhangs pitch shape",
    frames.Columns: "height",
    frames.DesignRules: (
        "title buckling_length_y buckling_length_z lateral_length_top lateral_length_bottom restraint_top "
        "restraint_bottom k_sys deflection_instantaneous deflection_final deflection_excluded deflection_net_final"
    ),
    frames.Frame: (
        "id title plane shear_deformation nodes supports members panels groups design_members loads strains order "
        "imperfection buckling_modes modal compare_methods combinations truss apexes bearings contacts openings "
        "written_out strips takes row mirrored width carried_elsewhere patterned sheeting"
    ),
    frames.Hall: (
        "hinges bays arch_length purlin_spacing braced_bays diaphragm knee_braces tabled_length inset span rise"
    ),
    frames.LineLoad: "case members group line line_end area width start end projected local title origin",
    frames.Member: (
        "id start end section material kind rotation release_start release_end group design_member excluded "
        "spring_start spring_end bedding_y bedding_z shaping"
    ),
    frames.Modal: "modes mass",
    frames.Node: "id position",
    frames.NodeLoad: "case nodes force moment title origin",
    frames.Panel: "id nodes material thickness group excluded",
    frames.PointLoad: "case members force moment at local title origin",
    frames.Settlement: "case nodes displacement rotation title",
    frames.Support: "node held springs rotation",
    frames.TemperatureLoad: "case members group uniform difference_y difference_z title",
    frames.Truss: "kind span pitch dimensions",
    openings.Hole: "id at length height corner_radius offset",
    openings.Notch: "support side h_ef x inclination",
    openings.Openings: "width depth flatwise notches holes",
    feet.FootForces: "id duration H V sideways",
    feet.RafterFoot: "id type title excluded elsewhere bearing nails side_nails anchor_resistance position seats typed",
    feet.Seat: "support section material pitch member chord reason",
    sheeting.Sheeting: (
        "sheet position spans overhangs spans_per_sheet place_in_sheet on deflection point_load_width bearing weight"
    ),
    text.Text: "wordings message",
    timberwork.Apex: "node slope",
    timberwork.Bearing: "node length width excluded seat",
    timberwork.Contact: "source member at spacing length width forces",
    timberwork.Shaping: "depths sawn_edge radius lamella load_on_top",
}


def signed_values(fact: Any) -> Iterator[tuple[str, object]]:
    """Those that are not at their default. A class that is not listed has all its fields signed."""
    defaults = {one.name: one.default for one in fields(fact)}
    for entry in SIGNED[type(fact)].split() if type(fact) in SIGNED else defaults:
        stored, _, renamed = entry.partition("=")
        value = getattr(fact, renamed or stored)
        if not (isinstance(value, int | float | str | tuple) and value == defaults.get(renamed or stored)):
            yield stored, value
