"""The capacity of one fastener in one shear plane: the modes of EN 1995-1-1 8.2, under their letters there."""

from kingpost.calc.terms import Step, Term, minimum, sqrt, step
from kingpost.calc.units import KN, N
from kingpost.codes.profile import Profile
from kingpost.records import record


@record
class Rope:
    F_ax: Term  # the characteristic axial capacity
    limit: Term


@record
class Plate:
    """A steel plate on the outside. Loose holes do not clamp the fastener, so the plate then counts as thin."""

    t: Term
    d: Term  # the fastener's nominal diameter
    tight_holes: bool

    @property
    def clamping(self) -> float:
        """0 for a thin plate, and 1 for a thick one."""
        return min(max(2 * float(self.t.value / self.d.value) - 1, 0), 1) * self.tight_holes


@record
class Johansen:
    d: Term
    M_y: Term
    code: Profile
    rope: Rope | None = None

    def timber_single(self, f_1: Term, t_1: Term, f_2: Term, t_2: Term) -> Step:
        d, rule, beta, ratio = self.d, "timber_single", self._beta(f_1, f_2), t_2 / t_1
        root = sqrt(beta + 2 * beta**2 * (1 + ratio + ratio**2) + beta**3 * ratio**2)
        in_second = sqrt(2 * beta**2 * (1 + beta) + 4 * beta * (1 + 2 * beta) * self.M_y / (f_1 * d * t_2**2))
        return self._least(
            rule,
            self._plain("a", f_1 * t_1 * d, rule),
            self._plain("b", f_2 * t_2 * d, rule),
            self._roped("c", f_1 * t_1 * d / (1 + beta) * (root - beta * (1 + ratio)), rule),
            self._roped("d", self._one_hinge(f_1, t_1, beta), rule),
            self._roped("e", 1.05 * f_1 * t_2 * d / (1 + 2 * beta) * (in_second - beta), rule),
            self._roped("f", self._two_hinges(f_1, beta), rule),
        )

    def timber_double(self, f_1: Term, t_1: Term, f_2: Term, t_2: Term) -> Step:
        """The second timber is the middle one."""
        rule, beta = "timber_double", self._beta(f_1, f_2)
        return self._least(
            rule,
            self._plain("g", f_1 * t_1 * self.d, rule),
            self._plain("h", 0.5 * f_2 * t_2 * self.d, rule),
            self._roped("j", self._one_hinge(f_1, t_1, beta), rule),
            self._roped("k", self._two_hinges(f_1, beta), rule),
        )

    def central_plate(self, f_h: Term, t: Term) -> Step:
        return self._least("central_plate", *self._clamped("fgh", f_h, t, "central_plate"))

    def one_plate(self, f_h: Term, t: Term, plate: Plate) -> Step:
        thin = self._plain("a", 0.4 * f_h * t * self.d, "thin_plate"), self._roped("b", self._hinged(f_h), "thin_plate")
        return self._by_thickness(plate, "plate", thin, self._clamped("cde", f_h, t, "thick_plate"))

    def two_plates(self, f_h: Term, t: Term, plate: Plate) -> Step:
        crushed = 0.5 * f_h * t * self.d
        thin = self._plain("j", crushed, "thin_plates"), self._roped("k", self._hinged(f_h), "thin_plates")
        thick = self._plain("l", crushed, "thick_plates"), self._roped("m", self._fixed(f_h), "thick_plates")
        return self._by_thickness(plate, "plates", thin, thick)

    def _beta(self, f_1: Term, f_2: Term) -> Step:
        return step("β", f_2 / f_1, self.code.clauses["embedment_ratio"])

    def _one_hinge(self, f_1: Term, t_1: Term, beta: Term) -> Term:
        root = sqrt(2 * beta * (1 + beta) + 4 * beta * (2 + beta) * self.M_y / (f_1 * self.d * t_1**2))
        return 1.05 * f_1 * t_1 * self.d / (2 + beta) * (root - beta)

    def _two_hinges(self, f_1: Term, beta: Term) -> Term:
        return 1.15 * sqrt(2 * beta / (1 + beta)) * sqrt(2 * self.M_y * f_1 * self.d)

    def _hinged(self, f_h: Term) -> Term:
        return 1.15 * sqrt(2 * self.M_y * f_h * self.d)

    def _fixed(self, f_h: Term) -> Term:
        return 2.3 * sqrt(self.M_y * f_h * self.d)

    def _clamped(self, letters: str, f_h: Term, t: Term, rule: str) -> tuple[Step, ...]:
        crushed = f_h * t * self.d
        one_hinge = crushed * (sqrt(2 + 4 * self.M_y / (f_h * self.d * t**2)) - 1)
        return (
            self._plain(letters[0], crushed, rule),
            self._roped(letters[1], one_hinge, rule),
            self._roped(letters[2], self._fixed(f_h), rule),
        )

    def _by_thickness(self, plate: Plate, rule: str, thin: tuple[Step, ...], thick: tuple[Step, ...]) -> Step:
        if plate.clamping in (0, 1):
            return self._least(f"thick_{rule}", *thick) if plate.clamping else self._least(f"thin_{rule}", *thin)
        low = step("F_v,Rk,thin", minimum(*thin), self.code.clauses[f"thin_{rule}"], KN)
        high = step("F_v,Rk,thick", minimum(*thick), self.code.clauses[f"thick_{rule}"], KN)
        return step("F_v,Rk", low + (high - low) * (2 * plate.t / plate.d - 1), self.code.clauses["plate_class"], KN)

    def _plain(self, letter: str, expression: Term, rule: str) -> Step:
        return step(f"F_v,Rk,{letter}", expression, self.code.clauses[rule], N)

    def _roped(self, letter: str, expression: Term, rule: str) -> Step:
        if self.rope is None:
            return self._plain(letter, expression, rule)
        own = step(f"F_J,{letter}", expression, self.code.clauses[rule], N)
        return self._plain(letter, own + minimum(self.rope.F_ax / 4, self.rope.limit * own), "rope")

    def _least(self, rule: str, *modes: Step) -> Step:
        return step("F_v,Rk", minimum(*modes), self.code.clauses[rule], KN)


def design_value(symbol: str, characteristic: Term, k_mod: Term, code: Profile) -> Step:
    gamma_M = code.quantity("γ_M", "gamma_M.connection", "gamma_M")
    return step(symbol, k_mod * characteristic / gamma_M, code.clauses["fastener_design"], KN)
