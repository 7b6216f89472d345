"""The least distances of fasteners in timber. The angle between force and grain is from 0 to 90 degrees."""

from kingpost.calc.terms import Constant, Step, Term, bare, cos, empirical, maximum, sin, step
from kingpost.calc.units import KG_PER_M3, MM
from kingpost.codes.fasteners.embedment import density
from kingpost.codes.fasteners.fastener import Fastener
from kingpost.codes.materials import KG_PER_M3 as DENSITY_UNIT
from kingpost.codes.materials import Material
from kingpost.codes.profile import Profile
from kingpost.records import record

SYMBOLS = ("a_1", "a_2", "a_3,t", "a_3,c", "a_4,t", "a_4,c")
_LIGHT_TIMBER = 420 * DENSITY_UNIT
_NAILED_PLATE = 0.7
_OF_AXIAL_SCREWS = (7, 5, 10, 10, 4, 4)

_Rules = tuple[Term, Term, Term, Term, Term, Term]


@record
class LeastDistances:
    along: Step
    across: Step
    loaded_end: Step
    unloaded_end: Step
    loaded_edge: Step
    unloaded_edge: Step


def least_distances(
    fastener: Fastener, material: Material, alpha: Term, code: Profile, in_steel: bool = False, axial: bool = False
) -> LeastDistances:
    """`in_steel`: it holds a steel plate. `axial`: a screw also carries a force along its axis."""
    d = fastener.diameter
    if fastener.like_a_nail:
        rules = _of_nails(fastener, material, alpha)
        rules = (_NAILED_PLATE * rules[0], _NAILED_PLATE * rules[1], *rules[2:]) if in_steel else rules
    else:
        rules = of_dowels(d, alpha) if fastener.kind == "dowel" else _of_bolts(d, alpha)
    least = list(rules)
    if axial and fastener.kind == "screw":
        least = [maximum(rule, times * d) for rule, times in zip(rules, _OF_AXIAL_SCREWS, strict=True)]
    clause = code.clauses[f"{fastener.kind}_spacing"]
    return LeastDistances(*(step(f"{name},min", rule, clause, MM) for name, rule in zip(SYMBOLS, least, strict=True)))


def of_dowels(d: Term, alpha: Term) -> _Rules:
    """Two editions differ on the unloaded end; this satisfies both."""
    end = _loaded_end(d)
    unloaded_end = maximum(end * sin(alpha), 3.5 * d, Constant(40, MM))
    return (3 + 2 * cos(alpha)) * d, 3 * d, end, unloaded_end, _loaded_edge(d, alpha), 3 * d


def _of_bolts(d: Term, alpha: Term) -> _Rules:
    unloaded_end = maximum((1 + 6 * sin(alpha)) * d, 4 * d)
    return (4 + cos(alpha)) * d, 4 * d, _loaded_end(d), unloaded_end, _loaded_edge(d, alpha), 3 * d


def _loaded_end(d: Term) -> Term:
    return maximum(7 * d, Constant(80, MM))


def _loaded_edge(d: Term, alpha: Term) -> Term:
    return maximum((2 + 2 * sin(alpha)) * d, 3 * d)


def _of_nails(fastener: Fastener, material: Material, alpha: Term) -> _Rules:
    d, c, s, thin = fastener.diameter, cos(alpha), sin(alpha), fastener.d < 5
    if fastener.predrilled:
        return (4 + c) * d, (3 + s) * d, (7 + 5 * c) * d, 7 * d, (3 + (2 if thin else 4) * s) * d, 3 * d
    if material["rho_k"] <= _LIGHT_TIMBER:
        return (
            (5 + (5 if thin else 7) * c) * d,
            5 * d,
            (10 + 5 * c) * d,
            10 * d,
            (5 + (2 if thin else 5) * s) * d,
            5 * d,
        )
    return (7 + 8 * c) * d, 7 * d, (15 + 5 * c) * d, 15 * d, (7 + (2 if thin else 5) * s) * d, 7 * d


def least_penetration(fastener: Fastener, code: Profile) -> Step:
    if fastener.kind == "screw":
        times = code.quantity("n_pen", "joint.screw.penetration", "screw_axial")
        return step("l_ef,min", times * fastener.diameter, code.clauses["screw_axial"], MM)
    times_d = (6 if fastener.shank == "ringed" else 8) * fastener.diameter
    return step("l_ef,min", times_d, code.clauses["nail_penetration"], MM)


def least_undrilled_thickness(fastener: Fastener, material: Material, code: Profile, number: str = "") -> Step:
    d, rho = bare(fastener.diameter, MM), bare(density(material, number), KG_PER_M3)
    return empirical(f"t_min{number}", maximum(7 * d, (13 * d - 30) * rho / 400), code.clauses["nail_thickness"], MM)
