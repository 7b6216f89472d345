"""Failures of the timber around a group of fasteners."""

from kingpost.calc.terms import Step, Term, bare, empirical, maximum, minimum, sqrt, step
from kingpost.calc.units import KN, MM, MM2, N
from kingpost.codes.fasteners.fastener import Named
from kingpost.codes.fasteners.johansen import design_value
from kingpost.codes.materials import Material
from kingpost.codes.profile import Profile


def splitting_capacity(b: Named, h: Named, h_e: Named, code: Profile) -> Step:
    """`h_e` runs from the loaded edge to the farthest fastener."""
    formula = 14 * bare(b, MM) * sqrt(bare(h_e, MM) / (1 - bare(h_e, MM) / bare(h, MM)))
    return empirical("F_90,Rk", formula, code.clauses["splitting_capacity"], N)


def splitting(force: Term, b: Named, h: Named, h_e: Named, k_mod: Term, code: Profile) -> Step:
    resistance = design_value("F_90,Rd", splitting_capacity(b, h, h_e, code), k_mod, code)
    return step("η", force / resistance, code.clauses["splitting"])


def plug_depth(f_h: Term, d: Term, M_y: Term, t: Term, clamped: bool, code: Profile) -> Step:
    """The least of any mode in which the fastener bends or turns, so it holds whichever governs."""
    hinge = sqrt(M_y / (f_h * d))
    depths = (2 * hinge, t * (sqrt(2 + M_y / (f_h * d * t**2)) - 1)) if clamped else (1.4 * hinge, 0.4 * t)
    return step("t_ef", minimum(*depths), code.clauses["block_areas"], MM)


def block_shear_capacity(L_t: Term, L_v: Term, t: Term, t_ef: Term | None, material: Material, code: Profile) -> Step:
    """The block tears out through the thickness, or with a `t_ef` as a plug. The lengths are net of the holes."""
    clause = code.clauses["block_areas"]
    in_tension = step("A_net,t", L_t * t, clause, MM2)
    area = L_v * t if t_ef is None else minimum(L_v * t, L_v / 2 * (L_t + 2 * t_ef))
    in_shear = step("A_net,v", area, clause, MM2)
    f_v = material.quantity("f_vk_flat" if material.family == "lvl" else "f_vk")
    capacity = maximum(1.5 * in_tension * material.quantity("f_t0k"), 0.7 * in_shear * f_v)
    return step("F_bs,Rk", capacity, code.clauses["block_shear"], KN)
