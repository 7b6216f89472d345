"""The ways in which a well-formed model can have no answer."""


class MechanismError(Exception):
    """Part of the structure can move without resistance; `node` moves most, in `direction`.

    `member` is set when that member's own releases make it loose. `combination` is set when the mechanism arises only
    there: one-way members drop out, or a load acts on a free rotation that is otherwise harmless.
    """

    def __init__(self, node: int, direction: str, member: int | None = None, combination: int | None = None) -> None:
        super().__init__(node, direction, member, combination)
        self.node = node
        self.direction = direction
        self.member = member
        self.combination = combination

    def __str__(self) -> str:
        subject = f"node {self.node}" if self.member is None else f"member {self.member} at node {self.node}"
        occasion = "" if self.combination is None else f" in combination {self.combination}"
        return f"{subject} can move freely in {self.direction}{occasion}"


class ConvergenceError(Exception):
    """Rounding prevents a trustworthy answer. Without `combination`, the stiffnesses themselves differ too much."""

    def __init__(self, combination: int | None = None) -> None:
        super().__init__(combination)
        self.combination = combination

    def __str__(self) -> str:
        if self.combination is None:
            return "the stiffnesses differ too much for an accurate solution"
        return f"the one-way members do not settle in combination {self.combination}"


class BucklingError(Exception):
    """The combination's loads are at or above the critical ones, which are `factor` times as large."""

    def __init__(self, combination: int, factor: float) -> None:
        super().__init__(combination, factor)
        self.combination = combination
        self.factor = factor

    def __str__(self) -> str:
        return f"the structure buckles in combination {self.combination}, at {self.factor:.4g} times its loads"
