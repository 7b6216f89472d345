"""Compiles the project with a choice of sections, and compares the outcome with the project as it is."""

import tempfile
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import field, replace
from pathlib import Path

from kingpost import pipeline
from kingpost.calc.verification import Status, Verification, most_utilised
from kingpost.positions.results import Results
from kingpost.project.diagnostics import Diagnostic
from kingpost.project.wording import quoted
from kingpost.records import record
from kingpost.sizing import SizingError
from kingpost.sizing.targets import Target

_OPEN = (Status.FAIL, Status.NOT_VERIFIED)


@record
class Standing:
    """How one group fares."""

    mass: float
    worst: Verification | None
    unmet: tuple[Verification, ...]  # they fail or are not verified

    @property
    def passes(self) -> bool:
        return not self.unmet


@record
class Trial:
    standings: Mapping[Target, Standing] = field(default_factory=dict)
    harmed: tuple[Verification, ...] = ()  # elsewhere, and through this choice
    still_open: tuple[Verification, ...] = ()  # elsewhere, as they were before
    warnings: tuple[Diagnostic, ...] = ()
    refusal: Diagnostic | None = None  # the input is invalid or the structure unstable

    def passes(self, targets: Collection[Target]) -> bool:
        return not self.refusal and all(self.standings[one].passes for one in targets)


def calculate(folder: Path) -> Results:
    """Without the check of the prose, which has no say in any verification."""
    return pipeline._calculate(folder, lambda _: None)


@contextmanager
def copy_of(files: Mapping[str, bytes]) -> Iterator[Path]:
    if outside := [name for name in files if name.startswith("../")]:
        raise SizingError(f"{quoted(outside[0])} leaves the project folder and comes back; name it from the folder")
    with tempfile.TemporaryDirectory(prefix="kingpost-") as folder:
        for name, content in files.items():
            path = Path(folder, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        yield Path(folder)


def judge(before: Results, after: Results, targets: Sequence[Target]) -> Trial:
    own = {target: _verifications(after, target) for target in targets}
    sized = {one.id for found in own.values() for one in found}
    earlier = {one.id: one for one in before.verifications}
    harmed, still_open = [], []
    for one in after.verifications:
        if one.status in _OPEN and one.id not in sized:
            old = earlier.get(one.id)
            if old and (old.status, old.reason) == (one.status, one.reason):
                still_open.append(_light(one))
            else:
                harmed.append(_light(one))
    standings = {target: _standing(after, target, found) for target, found in own.items()}
    known = {one.message for one in before.warnings}
    warnings = tuple(one for one in after.warnings if one.message not in known)
    return Trial(standings, tuple(harmed), tuple(still_open), warnings)


def _standing(after: Results, target: Target, found: list[Verification]) -> Standing:
    worst, unmet = most_utilised(found), tuple(_light(one) for one in found if one.status in _OPEN)
    return Standing(target.mass(after.project.frames[target.position]), worst and _light(worst), unmet)


def _verifications(results: Results, target: Target) -> list[Verification]:
    result = results.frames[target.position]
    ids = {member.id for member in target.members(result.frame)}
    in_groups = (one for group in result.groups for one in group.verifications)
    return [one for one in in_groups if one.member in ids and one.check != "membrane"]


def _light(verification: Verification) -> Verification:
    """Without its formula, which would keep the arrays of every run alive."""
    return replace(verification, trace=None)
