"""Finds for each group the lightest option that passes, given the others.

A heavier section may fail where a lighter one passes, since it weighs more and draws more load. So nothing is bisected:
the options are tried from the lightest up.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from itertools import groupby

from kingpost.records import record
from kingpost.sizing.bench import Bench, Option
from kingpost.sizing.candidates import Candidate
from kingpost.sizing.edit import Choice
from kingpost.sizing.targets import Target
from kingpost.sizing.trial import Trial

_MOST_ROUNDS = 8  # of looking for any set that passes; making one lighter ends by itself

Tried = list[tuple[Option, Trial]]


@record
class Proposal:
    choice: Choice
    trial: Trial  # the run of exactly this choice
    passes: bool
    tried: Mapping[Target, Tried]  # the last search of each group


def propose(bench: Bench, listed: Sequence[Candidate] | None) -> Proposal:
    """A choice that makes another part fail is the last resort."""
    options = {target: bench.options(target, listed) for target in bench.targets}
    for may_harm in (False, True):
        search = _Search(bench, options, may_harm)
        if passes := search.repair():
            search.lighten()
            break
    return Proposal(search.choice, search.trial, passes, search.tried)


class _Search:
    def __init__(self, bench: Bench, options: Mapping[Target, list[Option]], may_harm: bool) -> None:
        self.bench, self.options, self.targets = bench, options, bench.targets
        self.may_harm = may_harm
        self.choice: Choice = {}
        self.tried: dict[Target, Tried] = {}
        self._visited: list[Choice] = [self.choice]

    @property
    def trial(self) -> Trial:
        return self.bench.run(self.choice, "the chosen sections")

    def repair(self) -> bool:
        """Looks for a set in which all groups pass. Meanwhile one may make another fail, whose turn then comes."""
        for _ in range(_MOST_ROUNDS):
            start, stuck = self.choice, []
            for target in self.targets:
                if not self._accepts(self.trial, [target]) and not self._move(target, [target]):
                    stuck.append(target)
            # A group that cannot pass by itself may need a stiffer or lighter neighbour.
            for target in self.targets if stuck and start == self.choice else ():
                helps = any(other != target and self._bears_on(target, other) for other in stuck)
                if helps and not self._accepts(self.trial, self.targets):
                    self._move(target, self.targets)
            if self._accepts(self.trial, self.targets) or start == self.choice:
                break
        return self._accepts(self.trial, self.targets)

    def lighten(self) -> None:
        """Every step keeps all groups passing, and it ends after a turn of each in which nothing changed."""
        settled: set[Target] = set()
        while target := next((one for one in self._in_turn(settled)), None):
            best = self._lightest(target, self.targets)
            assert best is not None  # the section that it has passes
            if best != self.choice:
                self.choice, settled = best, set()
            settled.add(target)

    def _accepts(self, trial: Trial, needed: Collection[Target]) -> bool:
        return trial.passes(needed) and (self.may_harm or not trial.harmed)

    def _in_turn(self, settled: Collection[Target]) -> list[Target]:
        """Those after the last one searched come first."""
        last = self.targets.index(next(reversed(self.tried))) + 1 if settled else 0
        return [one for one in (*self.targets[last:], *self.targets[:last]) if one not in settled]

    def _bears_on(self, target: Target, other: Target) -> bool:
        """Loads pass only down the load path, which is the order of the groups."""
        return target.position == other.position or self.targets.index(target) < self.targets.index(other)

    def _move(self, target: Target, needed: Collection[Target]) -> bool:
        """To the lightest option with which the needed groups pass, else to the one that comes nearest."""
        best = self._lightest(target, needed, avoid=self._visited)
        found = best is not None
        if not found and len(self.targets) > 1:
            sound = [(option, trial) for option, trial in self.tried[target] if self._accepts(trial, [])]
            option, trial = min(sound, key=lambda one: _utilisation(one[1], needed))
            if 1 < _utilisation(self.trial, needed) > _utilisation(trial, needed):
                best = self._with(target, option)
        if best is not None and best not in self._visited:
            self.choice = best
            self._visited.append(best)
        return found

    def _lightest(self, target: Target, needed: Collection[Target], avoid: Collection[Choice] = ()) -> Choice | None:
        """Among options of one mass the group keeps what it has, or else takes the least utilised."""
        self.tried.pop(target, None)
        tried = self.tried[target] = []
        for _, equals in groupby(self.options[target], key=lambda option: option.rank):
            passing = []
            for option in sorted(equals, key=lambda option: self._with(target, option) != self.choice):
                choice = self._with(target, option)
                label = option.candidate.label if option.candidate else "it is"
                tried.append((option, trial := self.bench.run(choice, f"{target.name} as {label}")))
                if self._accepts(trial, needed) and choice not in avoid:
                    if choice == self.choice:
                        return choice
                    passing.append((_utilisation(trial, [target]), choice))
            if passing:
                return min(passing, key=lambda one: one[0])[1]
        return None

    def _with(self, target: Target, option: Option) -> Choice:
        wanted = {**self.choice, target: option.candidate}
        return {one: candidate for one in self.targets if (candidate := wanted.get(one))}


def _utilisation(trial: Trial, targets: Collection[Target]) -> float:
    worst = (trial.standings[target].worst for target in targets)
    return max(one.utilisation or 0.0 if one else math.inf for one in worst)
