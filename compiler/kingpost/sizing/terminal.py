"""A proposal in the terminal: the candidates tried, the outcome, and what the engineer should know besides."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from kingpost.calc.verification import Status, Verification, most_utilised
from kingpost.report.wording import Wording
from kingpost.sizing.bench import Bench, Option
from kingpost.sizing.search import Proposal
from kingpost.sizing.targets import Target
from kingpost.sizing.trial import Trial

_NO_GAIN = 1.01
_HEAD = ("section", "mass kg", "utilisation", "governing check", "verdict")


def proposal_lines(bench: Bench, proposal: Proposal) -> Iterator[str]:
    words = Wording("en")
    for target in bench.targets:
        if target in proposal.tried:
            yield f"{target.name}, now {_present(bench, target)}"
            yield from _aligned(
                [_HEAD, *(_row(words, bench, proposal, target, *one) for one in proposal.tried[target])]
            )
            yield ""
    if not proposal.passes:
        yield from _failure(words, bench, proposal)
        return
    for target in bench.targets:
        before, after = bench.run({}, "").standings[target].mass, proposal.trial.standings[target].mass
        if candidate := proposal.choice.get(target):
            yield f"{target.name}: {_present(bench, target)} -> {candidate.label}, {before:.1f} -> {after:.1f} kg"
        else:
            yield f"{target.name}: {_present(bench, target)} is already the lightest that passes"
    if len(bench.targets) > 1:
        yield "One run with all these sections confirms them. Each is the lightest given the others;"
        yield "another combination may be lighter in total."
    yield from (f"Note: {note}" for note in _notes(bench, proposal))
    yield from _elsewhere(words, bench, proposal.trial)


def _present(bench: Bench, target: Target) -> str:
    return ", ".join(one.label for one in bench.present_sections(target))


def _row(
    words: Wording, bench: Bench, proposal: Proposal, target: Target, option: Option, trial: Trial
) -> tuple[str, ...]:
    present = bench.present_sections(target)
    label = option.candidate.label if option.candidate else present[0].label if len(present) == 1 else "as it is"
    if trial.refusal:
        return label, f"{option.mass:.1f}", "", "", f"rejected: {trial.refusal.message}"
    standing = trial.standings[target]
    verdict = _verdict(words, trial, target)
    if proposal.passes and option.candidate == proposal.choice.get(target):
        verdict = "pass, proposed" if option.candidate else "pass, kept"
        verdict += ", but see below" * bool(trial.harmed)
    if standing.worst is None:
        return label, f"{standing.mass:.1f}", "", "", verdict
    return label, f"{standing.mass:.1f}", words.utilisation(standing.worst.utilisation or 0), standing.worst.id, verdict


def _verdict(words: Wording, trial: Trial, target: Target) -> str:
    standing = trial.standings[target]
    if any(one.status is Status.FAIL for one in standing.unmet):
        return "FAIL"
    others = [one for other in trial.standings.values() for one in other.unmet]
    for unmet in (standing.unmet, trial.harmed, others):
        if unmet:
            return f"rejected: {_finding(words, unmet)}"
    return "pass"


def _finding(words: Wording, unmet: Sequence[Verification]) -> str:
    one = most_utilised(unmet) or unmet[0]
    more = f" (and {len(unmet) - 1} more)" if len(unmet) > 1 else ""
    if one.status is Status.FAIL:
        amount = "" if one.utilisation is None else f" at {words.utilisation(one.utilisation)}"
        return f"{one.id} fails{amount}{more}"
    return f"{one.id} is not verified{more}: {words.plain(f'reason.{one.reason}')}{words.breaches(one)}"


def _aligned(rows: Sequence[tuple[str, ...]]) -> Iterator[str]:
    widths = [max(len(row[column]) for row in rows) for column in range(4)]
    for label, mass, utilisation, check, verdict in rows:
        yield f"  {label:{widths[0]}}  {mass:>{widths[1]}}  {utilisation:>{widths[2]}}  {check:{widths[3]}}  {verdict}"


def _failure(words: Wording, bench: Bench, proposal: Proposal) -> Iterator[str]:
    stuck = [target for target in bench.targets if not proposal.trial.passes([target])]
    yield f"No candidate passes for {', '.join(target.name for target in stuck)}. Nothing is proposed."
    for target in stuck:
        if lasting := _unmet_by_all(proposal, target):
            yield f"With every candidate for {target.name}, at best: {_finding(words, lasting)}"
            yield "  Its cause may lie outside the section; kingpost explain shows what it rests on."
    if elsewhere := bench.run({}, "").still_open:
        yield "Also failing or not verified:"
        yield from (f"  {_finding(words, unmet)}" for unmet in _alike(elsewhere))
    if len(bench.targets) > 1:
        yield "The groups were varied one at a time, not in every combination. Extend the list, or name fewer groups."


def _unmet_by_all(proposal: Proposal, target: Target) -> list[Verification]:
    """What no candidate mends and the best two leave alike, each at its lowest utilisation and the worst first."""
    runs = [trial.standings[target].unmet for _, trial in proposal.tried.get(target, ()) if not trial.refusal]
    by_id: dict[str, list[Verification]] = defaultdict(list)
    for one in (one for unmet in runs for one in unmet):
        by_id[one.id].append(one)
    ranked = [sorted(found, key=_ratio) for found in by_id.values() if len(found) == len(runs) > 1]
    lasting = [best for best, second, *_ in ranked if _ratio(second) <= _NO_GAIN * _ratio(best)]
    return sorted(lasting, key=_ratio, reverse=True)


def _ratio(verification: Verification) -> float:
    return round(verification.utilisation or 0.0, 6)


def _notes(bench: Bench, proposal: Proposal) -> Iterator[str]:
    for target in proposal.choice:
        members = target.members(bench.results.project.frames[target.position])
        if len(bench.present_sections(target)) > 1:
            yield f"{target.name} had several sections, and now has one."
        if any(one.section.name != one.section.stated_name for one in members):
            yield f"{target.name} states depths of its own, which stay as they are."
        if any(one.excluded for one in members):
            yield f"the excluded members of {target.name} get the new section too, unverified."
    for path, section in sorted(bench.editor.edit_for(proposal.choice).left_behind.items(), key=str):
        place = bench.editor.document.at(*path)
        yield f'{path[0]}.{path[1]} ({place}) still uses the section "{section}"; see whether it should follow.'
    yield from (f"the edit brings a warning: {one.message}" for one in proposal.trial.warnings)


def _elsewhere(words: Wording, bench: Bench, trial: Trial) -> Iterator[str]:
    if trial.harmed:
        yield "NEWLY failing or not verified through this edit, since no passing candidate was found that avoids it:"
        yield from _findings(words, bench, trial.harmed)
    if trial.still_open:
        yield "Failing or not verified elsewhere, with or without this edit:"
        yield from _findings(words, bench, trial.still_open)
    if not (trial.harmed or trial.still_open):
        yield "Nothing else in the project fails or is not verified."


def _alike(found: Sequence[Verification]) -> list[list[Verification]]:
    alike: dict[tuple[bool, str, str, str], list[Verification]] = defaultdict(list)
    for one in found:
        alike[one.status is not Status.FAIL, one.position, one.check, one.reason or ""].append(one)
    return [unmet for _, unmet in sorted(alike.items())]


def _findings(words: Wording, bench: Bench, found: Sequence[Verification]) -> Iterator[str]:
    before = {old.id: old.utilisation for old in bench.results.verifications}
    for unmet in _alike(found):
        old = before.get((most_utilised(unmet) or unmet[0]).id)
        yield f"  {_finding(words, unmet)}" + ("" if old is None else f", before {words.utilisation(old)}")
