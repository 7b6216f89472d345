"""Everything that was calculated for a project."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Protocol

from kingpost.calc.clause import Clause
from kingpost.calc.verification import Status, Verification, overall_status
from kingpost.positions.balance import CHECKS as BALANCE_CHECKS
from kingpost.positions.balance import Balance
from kingpost.positions.calculations.result import CalculationResult
from kingpost.positions.capacity.calculation import TableResult
from kingpost.positions.foundations import Foundations
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.joints.calculation import JointResult
from kingpost.positions.loads.path import LoadPath
from kingpost.positions.rafter_feet.calculation import FootResult
from kingpost.positions.schedule import Schedule
from kingpost.project.diagnostics import Diagnostic
from kingpost.project.model import Project
from kingpost.project.text import Text


class PositionResult(Protocol):
    """What every kind of position offers."""

    @property
    def verifications(self) -> Sequence[Verification]: ...

    def exclusion(self, verification: Verification) -> Text | None: ...


@dataclass(frozen=True, repr=False)
class Results:
    """`status`, `verifications` and `warnings` are public; the rest serves the report and may change."""

    load_path: LoadPath
    schedule: Schedule
    frames: Mapping[str, FrameResult]
    warnings: tuple[Diagnostic, ...]
    parameters_used: Mapping[str, tuple[str, Clause] | None] = field(default_factory=dict)  # see Profile.used
    tables: Mapping[str, TableResult] = field(default_factory=dict)
    joints: Mapping[str, JointResult] = field(default_factory=dict)
    rafter_feet: Mapping[str, FootResult] = field(default_factory=dict)
    calculations: Mapping[str, CalculationResult] = field(default_factory=dict)
    sources: Mapping[str, bytes] = field(default_factory=dict)  # every file that was read, by name

    @property
    def project(self) -> Project:
        return self.load_path.project

    @cached_property
    def positions(self) -> Mapping[str, PositionResult]:
        """All that have verifications, in the order of the report. A capacity table has none."""
        return {**self.frames, **self.joints, **self.rafter_feet, **self.calculations}

    @cached_property
    def doubts(self) -> list[Diagnostic]:
        """The warnings about the model, which the report lists."""
        return sorted(one for one in self.warnings if one.doubt)

    @cached_property
    def foundations(self) -> Mapping[str, Foundations]:
        return {name: Foundations(self.load_path, result) for name, result in self.frames.items()}

    @cached_property
    def balance(self) -> Balance:
        return Balance(self.load_path, self.foundations)

    @cached_property
    def verifications(self) -> tuple[Verification, ...]:
        found = [verification for one in self.positions.values() for verification in one.verifications]
        found += self.balance.verifications()
        return tuple(sorted(found, key=lambda one: (natural_key(one.position), natural_key(one.part), one.check)))

    @cached_property
    def verdict(self) -> Status:
        """The status, except that it is EXCLUDED when nothing at all was verified."""
        return overall_status(self.verifications)

    @property
    def verdict_message(self) -> str:
        """The key of its wording. A project of capacity tables alone has nothing to pass or to exclude."""
        return f"verdict.{self.verdict if self.verifications else 'none'}"

    @property
    def status(self) -> Status:
        """Excluded parts have no say."""
        return Status.PASS if self.verdict is Status.EXCLUDED else self.verdict

    @property
    def taken_verifications(self) -> set[str]:
        """The ids of those that own calculations take a value from."""
        origins = (one.origin for own in self.calculations.values() for one in own.values.values())
        return {origin.verification.id for origin in origins if origin and origin.verification}

    def exclusion(self, verification: Verification) -> Text:
        """The engineer's reason for an excluded verification."""
        of_balance = verification.check in BALANCE_CHECKS
        reason = (self.balance if of_balance else self.positions[verification.position]).exclusion(verification)
        assert reason is not None
        return reason


@lru_cache(maxsize=1 << 14)
def natural_key(name: str) -> tuple[tuple[str | int, ...], str]:
    """Sorts 2 before 10."""
    return tuple(int(part) if odd % 2 else part for odd, part in enumerate(re.split(r"([0-9]{1,18})", name))), name
