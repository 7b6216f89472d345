"""The seismic action of NTC 2018 3.2. Its timber rules have the form of EN 1995-1-1."""

from functools import cached_property

from kingpost.calc.terms import Constant, Quantity, Step, Term, ln, maximum, minimum, sqrt, step
from kingpost.calc.units import SECOND, YEARS, G
from kingpost.codes.earthquake import ItalianEarthquake, SeismicState, drift_state
from kingpost.codes.profile import Profile
from kingpost.codes.spectra import (
    LOWEST_DESIGN_SHARE,
    VERTICAL_PERIODS,
    VERTICAL_Q,
    SeismicAction,
    Spectrum,
    damping_factor,
    drift_limit,
    four_branches,
)
from kingpost.records import record


def seismic_action(quake: ItalianEarthquake, code: Profile) -> SeismicAction:
    states = {name: _LimitState(quake, code, name) for name in ("SLO", "SLD", "SLV", "SLC") if name in quake.hazards}
    elastic = {name: state.elastic() for name, state in states.items()}
    life_safety = states["SLV"]
    damage = drift_state(quake.use_class)

    def drift_utilisation(drift: Term, height: Term) -> Step:
        limit = drift_limit(quake.drift_limit, code) * height
        if damage == "SLO":
            limit = code.quantity("k_SLO", "seismic.operational_share", "drift") * limit
        return step("η", drift / limit, code.clauses["drift"])

    def displacement_factor(period: float) -> float:
        """μ_d of 7.3.3.3."""
        return min(1 + (quake.q - 1) * max(1, float(life_safety.T_C.value) / period), 5 * quake.q - 4)

    strong = quake.hazards["SLV"].a_g >= code["seismic.vertical_from"]
    vertical = life_safety.vertical() if strong else None
    return SeismicAction(
        elastic, life_safety.design(), vertical, elastic[damage], damage, drift_utilisation, displacement_factor
    )


@record
class _LimitState:
    quake: ItalianEarthquake
    code: Profile
    name: SeismicState

    def elastic(self) -> Spectrum:
        eta = damping_factor(self.quake.damping, self.code)
        parameters = (self.T_R, self.a_g, self.F_0, self.T_star, self.S, self.F_v, self.T_B, self.T_C, self.T_D)
        return Spectrum(lambda T: step("S_e", self._horizontal(T, eta), self.code.clauses["spectrum"], G), parameters)

    def design(self) -> Spectrum:
        eta, clause = self._reduction(self.quake.q), self.code.clauses["design_spectrum"]
        floor = LOWEST_DESIGN_SHARE * self.a_g
        return Spectrum(lambda T: step("S_d", maximum(self._horizontal(T, eta), floor), clause, G), (self.T_R,))

    def vertical(self) -> Spectrum:
        clause, eta = self.code.clauses["vertical_spectrum"], self._reduction(min(self.quake.q, VERTICAL_Q))
        plateau = step("S_max", self.a_g * self.S_T * eta * self.F_v, clause, G)
        return Spectrum(lambda T: step("S_vd", self._shape(T, plateau, eta, *VERTICAL_PERIODS), clause, G), ())

    def _reduction(self, q: float) -> Step:
        if q == 1:
            return damping_factor(self.quake.damping, self.code)
        return step("η_q", 1 / Quantity("q", q, source="stated"), self.code.clauses["design_spectrum"])

    def _horizontal(self, T: Term, eta: Term) -> Term:
        plateau = step("S_max", self.a_g * self.S * eta * self.F_0, self.code.clauses["spectrum"], G)
        return self._shape(T, plateau, eta, self.T_B, self.T_C, self.T_D)

    def _shape(self, T: Term, plateau: Term, eta: Term, T_B: Term, T_C: Term, T_D: Term) -> Term:
        return four_branches(T, plateau * (T / T_B + (1 - T / T_B) / (eta * self.F_0)), plateau, T_B, T_C, T_D)

    @cached_property
    def a_g(self) -> Quantity:
        return Quantity("a_g", self.quake.hazards[self.name].a_g, G, "stated")

    @cached_property
    def F_0(self) -> Quantity:
        return Quantity("F_0", self.quake.hazards[self.name].F_0, source="stated")

    @cached_property
    def T_star(self) -> Quantity:
        return Quantity("T*_C", self.quake.hazards[self.name].T_C_star, SECOND, "stated")

    @cached_property
    def T_R(self) -> Step:
        code = self.code
        life = Quantity("V_N", self.quake.nominal_life, YEARS, "stated")
        use = code.quantity("C_U", f"seismic.C_U.{self.quake.use_class}", "importance")
        least = Constant(code["seismic.least_reference_period"], YEARS)
        reference = step("V_R", maximum(life * use, least), code.clauses["importance"], YEARS)
        probability = code.quantity("P_VR", f"seismic.probability.{self.name}", "return_period")
        return step("T_R", reference / abs(ln(1 - probability)), code.clauses["return_period"], YEARS)

    @cached_property
    def S_T(self) -> Quantity:
        return self.code.quantity("S_T", f"seismic.S_T.{self.quake.topography}", "topography")

    @cached_property
    def S(self) -> Step:
        amplification: Term = Constant(1)
        if self.quake.ground != "A":
            start, slope, least, most = self.code[f"seismic.ground.{self.quake.ground}"][:4]
            amplification = minimum(maximum(start - slope * self.F_0 * self.a_g / Constant(1, G), least), most)
        return step(
            "S", step("S_S", amplification, self.code.clauses["ground"]) * self.S_T, self.code.clauses["spectrum"]
        )

    @cached_property
    def F_v(self) -> Step:
        return step("F_v", 1.35 * self.F_0 * sqrt(self.a_g / Constant(1, G)), self.code.clauses["vertical_spectrum"])

    @cached_property
    def T_C(self) -> Step:
        stretch: Term = Constant(1)
        if self.quake.ground != "A":
            factor, exponent = self.code[f"seismic.ground.{self.quake.ground}"][4:]
            stretch = factor * (self.T_star / Constant(1, SECOND)) ** -exponent
        return step(
            "T_C",
            step("C_C", stretch, self.code.clauses["ground"]) * self.T_star,
            self.code.clauses["spectrum"],
            SECOND,
        )

    @cached_property
    def T_B(self) -> Step:
        return step("T_B", self.T_C / 3, self.code.clauses["spectrum"], SECOND)

    @cached_property
    def T_D(self) -> Step:
        period = Constant(4, SECOND) * self.a_g / Constant(1, G) + Constant(1.6, SECOND)
        return step("T_D", period, self.code.clauses["spectrum"], SECOND)
