"""What a set of verifications comes to: a group of members, a joint or one of its parts, an own calculation."""

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar

from kingpost.calc.verification import Status, Verification, most_utilised, overall_status


class Verdict:
    """A base for whatever has `verifications`."""

    only_failing: ClassVar[Collection[str]] = ()  # checks whose ratio says nothing about the reserve

    if TYPE_CHECKING:  # at run time a dataclass would take the property for its field's default

        @property
        def verifications(self) -> Sequence[Verification]: ...

    @cached_property
    def status(self) -> Status:
        return overall_status(self.verifications)

    @cached_property
    def worst(self) -> Verification | None:
        return governing_verification(self.verifications, self.only_failing)


def governing_verification(
    verifications: Sequence[Verification], only_failing: Collection[str] = ()
) -> Verification | None:
    """None where a check fails without a utilisation, which that of a passing check must not stand for."""
    worst = most_utilised(verifications, only_failing)
    misleads = worst and worst.status is not Status.FAIL and overall_status(verifications) is Status.FAIL
    return None if misleads else worst
