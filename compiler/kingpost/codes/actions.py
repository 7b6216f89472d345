"""Load cases and their combinations."""

from collections.abc import Mapping
from typing import Literal, get_args

from kingpost.records import record

Action = Literal["permanent", "permanent_non_structural", "imposed", "snow", "wind", "temperature"]
Category = Literal["A", "B", "C", "D", "E", "F", "G", "H"]
Duration = Literal["permanent", "long", "medium", "short", "instantaneous"]
# A national annex may put an action between two classes; it then takes the mean of their k_mod.
DurationClass = Literal["permanent", "long", "medium", "short", "short_instantaneous", "instantaneous"]
LimitState = Literal["ultimate", "characteristic", "frequent", "quasi_permanent"]

DURATIONS: tuple[Duration, ...] = get_args(Duration)
DURATION_CLASSES: tuple[DurationClass, ...] = get_args(DurationClass)
LIMIT_STATES: tuple[LimitState, ...] = get_args(LimitState)
PATTERN, CONCENTRATED = "pattern", "concentrated"  # the kinds of case that stand in for an imposed one


@record
class LoadCase:
    """A case as the project states it. None leaves the value to the code."""

    id: str
    action: Action
    self_weight: bool = False
    category: Category | None = None
    duration: Duration | None = None
    psi: tuple[float, float, float] | None = None
    exclusive: str | None = None  # cases that share this name never act together
    exceptional: bool = False  # SBN 80: an exceptional value, of which a combination holds one at most
    derived: str | None = None  # for a case that the program makes from the building, the name of its kind
    goes_with: str | None = None  # one case of its exclusive set acts exactly when one of this other set does
    never_with: tuple[Action, ...] = ()  # the variable actions that it does not meet
    pattern_of: str | None = None  # the case that this one varies: on some spans, at a point, or along a row
    source: str | None = None  # permanent cases that share this name are favourable or unfavourable together

    @property
    def permanent(self) -> bool:
        return self.action in ("permanent", "permanent_non_structural")


@record
class Combination:
    id: str
    limit_state: LimitState
    factors: Mapping[str, float]
    leading: tuple[str, ...] = ()
    exceptional: bool = False  # SBN 80: an ultimate combination with raised allowable stresses
    earthquake: tuple[float, float, float] | None = None  # the shares of the seismic action along X, Y and Z
    variant_of: str | None = None  # the project's combination that a frame analyses in several ways
    pattern_of: str | None = None  # the stated combination that this one repeats with patterns of its imposed cases
    rule: str | None = None  # for a generated one, the name of the code's equation
