"""The gross section of a trapezoidal profile, and the limits of EN 1993-1-3 on it. Sums run over half a rib."""

from kingpost.calc.clause import Clause
from kingpost.calc.terms import Constant, Quantity, Term, arctan, branches, maximum, minimum, sin, sqrt, step, tan
from kingpost.calc.units import CM4_PER_M, DEGREE, KN_PER_M2, KN_PER_M3, MM, PERCENT, Unit
from kingpost.codes.profile import Profile
from kingpost.codes.sheeting.derivation import Gross, Limit, Shape
from kingpost.codes.sheeting.sheet import E_STEEL

RIGHT_ANGLE = Constant(90, DEGREE)
_CM2_PER_M = Unit("mm²/mm", 1, MM.dimension).multiple("cm²/m", 0.1)
_UNIT_WEIGHT = Quantity("γ_steel", 78.5e-6, KN_PER_M3, Clause("EN 1991-1-1", "Tab. A.4"))


def gross_section(shape: Shape, t_nom: Term, code: Profile) -> Gross:
    h, pitch, top, bottom = shape.height, shape.pitch, shape.top, shape.bottom
    thickness, corners = code.clauses["sheet_thickness"], code.clauses["sheet_corners"]
    t_cor = step("t_cor", t_nom - shape.coating, thickness, MM)
    reduced = t_cor * (Constant(100, PERCENT) - shape.tolerance) / Constant(95, PERCENT)
    t = step("t", branches((shape.tolerance <= Constant(5, PERCENT), t_cor), otherwise=reduced), thickness, MM)
    run = step("b_w", (pitch - top - bottom) / 2, unit=MM)
    web = step("s_w", sqrt(h**2 + run**2), unit=MM)
    angle = step("φ", 2 * arctan(h / (web + run)), unit=DEGREE)  # by the half angle, as a web may be upright
    length = step("l_g", top / 2 + web + bottom / 2, unit=MM)
    delta = step("δ", 0.43 * 2 * shape.radius * (angle / RIGHT_ANGLE) / length, corners)
    e = step("e_g", h * (bottom + web) / (2 * length), unit=MM)
    moments = top / 2 * e**2 + bottom / 2 * (h - e) ** 2 + web * (h**2 / 12 + (h / 2 - e) ** 2)
    return Gross(
        shape,
        t_cor,
        t,
        web,
        angle,
        delta,
        step("A_g", 2 * t * length * (1 - delta) / pitch, corners, _CM2_PER_M),
        step("I_g", 2 * t * (1 - 2 * delta) / pitch * moments, corners, CM4_PER_M),
        step("g_sheet", _UNIT_WEIGHT * t_nom * 2 * length / pitch, unit=KN_PER_M2),
    )


def field_of_use(gross: Gross, f_yb: Term, code: Profile) -> tuple[Limit, ...]:
    shape, t, angle = gross.shape, gross.t, gross.angle
    proportions, crippling = code.clauses["sheet_proportions"], code.clauses["sheet_crippling"]
    corners = code.clauses["sheet_corners"]
    bends = step("l_r", 2 * (shape.radius + t / 2) * tan(angle / 2), corners, MM)
    return (
        Limit("sheet_thickness", Constant(0.45, MM), gross.t_cor),
        Limit("sheet_thickness", gross.t_cor, Constant(15, MM)),
        Limit("sheet_web_angle", Constant(45, DEGREE), angle),
        Limit("sheet_web_angle", angle, RIGHT_ANGLE),
        Limit(
            "sheet_flange",
            step("b_p", maximum(shape.top, shape.bottom), unit=MM),
            step("b_max", 500 * t, proportions, MM),
        ),
        # Web crippling is stricter than the 500 t sin φ of Table 5.1.
        Limit("sheet_web", shape.height, step("h_max", 200 * t * sin(angle), crippling, MM)),
        Limit("sheet_radius", shape.radius, step("r_max", minimum(10 * t, 0.04 * t * E_STEEL / f_yb), crippling, MM)),
        Limit("sheet_bends", bends, step("b_min", minimum(shape.top, shape.bottom, gross.web), unit=MM)),
    )
