"""Gathers what the chapter of each position shows, free of the order of the input and of generated ids."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping

import numpy as np

from kingpost.calc.terms import Quantity, walk
from kingpost.calc.verification import Verification
from kingpost.codes.profile import OVERRIDDEN, Profile
from kingpost.fem.model import Floats
from kingpost.history.input_values import Path, dotted, number
from kingpost.history.signature import Signature, Signer, of_numbers
from kingpost.positions.calculations.result import CalculationResult
from kingpost.positions.capacity.calculation import TableResult
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.joints.calculation import JointResult
from kingpost.positions.rafter_feet.calculation import FootResult
from kingpost.positions.results import Results
from kingpost.positions.schedule import Schedule
from kingpost.project.positions import READERS, STANDALONE
from kingpost.project.text import Prose

Facts = dict[str, object]

_SMALL_FORCES = np.array([1e4, 1e4, 1e4, 1e7, 1e7, 1e7])  # N and Nmm: less than 0.1 N or 0.1 Nm is noise
_SMALL_STATED = 1e-12  # a density in t/mm³ is more
_CITED = re.compile(r"\[@\s*(?:verification|equation|figure):([^\]:\s]+)")
_QUOTED_POSITION = re.compile(r"\{\{\s*([\w-]+)")


def position_signatures(results: Results, written: Mapping[Path, str]) -> dict[str, Signature]:
    project, signer = results.project, Signer()
    facts = {name: _frame(results, one) for name, one in results.frames.items()}
    facts |= {name: _joint(results, one) for name, one in results.joints.items()}
    facts |= {name: _foot(results, one) for name, one in results.rafter_feet.items()}
    facts |= {name: _table(one) for name, one in results.tables.items()}
    for own in facts.values():
        own |= {"code": project.profile.name, "service_class": str(project.service_class)}
    facts |= {name: _calculation(one) for name, one in results.calculations.items()}
    stated: dict[str, dict[str, str]] = defaultdict(dict)
    for path, value in written.items():
        if path[0] in (*READERS, *STANDALONE):
            stated[path[1]][dotted(path)] = value
    verifications = defaultdict(list)
    for one in results.verifications:
        verifications[one.position].append(one)
    earthquake = {dotted(path): value for path, value in written.items() if _is_of_earthquake(path)}
    cited = _cited(results)
    for name, own in facts.items():
        own |= {"written": stated[name], "verifications": _verdicts(verifications[name])}
        own["cited"] = {one for one in cited if one.startswith(f"{name}/")}
        if name not in results.calculations:
            own["parameters"] = _parameters(verifications[name])
        if name in results.frames and results.frames[name].analysis.response:
            own["earthquake"] = earthquake
    alone = {name: signer.sign(own) for name, own in facts.items()}
    owners = (project.frames, project.joints, project.rafter_feet, project.tables, project.calculations)
    quoted = {name: _quoted(owner[name].prose) - {name} for owner in owners for name in owner}
    return {
        name: signer.sign({"own": own, "quoted": {other: alone.get(other) for other in quoted[name]}}).rounded()
        for name, own in alone.items()
    }


def _is_of_earthquake(path: Path) -> bool:
    return path[0] == "seismic" or path[:2] == ("parameters", "seismic")


def _switches(code: Profile) -> Facts:
    """They choose a formula, and leave no trace in its values. Those of imposed loads show in the combinations."""
    stated = {key: code.parameters.unnoted[key] for key in code.replaced if not key.startswith("imposed.")}
    return {key: value for key, value in stated.items() if isinstance(value, bool) and value != code.replaced[key]}


def _cited(results: Results) -> set[str]:
    """A chapter works in full what prose or a calculation points to, wherever that stands."""
    sources = (file.source for prose in results.project.all_prose() for file in prose.files.values())
    return {name for source in sources for name in _CITED.findall(source)} | results.taken_verifications


def _quoted(prose: Prose | None) -> set[str]:
    return {name for file in prose.files.values() for name in _QUOTED_POSITION.findall(file.source)} if prose else set()


def _verdicts(verifications: Iterable[Verification]) -> Facts:
    return {
        one.id: {
            "verdict": f"{one.status} {one.clause} {one.reason}",
            "utilisation": of_numbers(one.utilisation or 0, 1),
            "limits": {breach.name: (breach.value, breach.limit) for breach in one.breaches},
        }
        for one in verifications
    }


def _parameters(verifications: Iterable[Verification]) -> Facts:
    """The project's overrides in the formulas, which are printed even where they do not govern.

    The code's own values are left out, or each release that words a formula anew would change every position.
    """
    values: dict[str, list[float]] = defaultdict(list)
    for cases in {one.trace.cases: None for one in verifications if one.trace}:
        for term in walk(cases):
            if isinstance(term, Quantity) and term.source == OVERRIDDEN:
                values[term.symbol] += term.value.ravel().tolist()
    return {name: (np.fmin.reduce(own), np.fmax.reduce(own)) for name, own in values.items()}


def _combinations(schedule: Schedule) -> set[str]:
    """A case that puts no load on the position has no say."""
    found = set()
    for one in schedule.combinations:
        acting = [f"{number(one.factors[case])} {case}" for case in sorted(schedule.loaded) if one.factors.get(case)]
        if (acting or one.earthquake) and not one.variant_of:
            name = (one.pattern_of or one.id) if schedule.stated and not one.earthquake else ""
            duration = schedule.duration_of(one) if one.limit_state == "ultimate" else ""
            found.add(f"{name} {one.limit_state} {acting} {duration} {one.exceptional} {one.earthquake}")
    return found


def _envelope(forces: Floats, small: Floats = _SMALL_FORCES) -> Signature:
    """Of forces by combination, in any order."""
    return of_numbers([forces.min(axis=0), forces.max(axis=0)], small) if len(forces) else Signature()


def _frame(results: Results, result: FrameResult) -> Facts:
    project, frame, schedule = results.project, result.frame, result.analysis.schedule
    extremes = np.stack(result.envelopes.member_extremes, axis=1)
    takers = {node: [one.id for one, _ in results.load_path.takers(frame.id, node)] for node in frame.supports}
    above = {take.position for take in frame.takes}
    neighbours = {*above, *(name for names in takers.values() for name in names), *filter(None, [frame.lies_on])}
    return {
        "model": frame,
        "switches": _switches(project.profile),
        "cases": {name: [schedule.cases[name].case.action, project.case_titles.get(name)] for name in schedule.loaded},
        "combinations": _combinations(schedule),
        "surfaces": {strip.surface: project.surfaces[strip.surface].title for strip in frame.strips},
        "takers": takers,
        "foundations": results.foundations[frame.id].supports,
        "neighbours": {name: project.frames[name].title for name in neighbours},
        "joints": {name: [name, one.title] for name, one in project.joints.items() if one.position == frame.id},
        "feet": {name: [name, one.title] for name, one in project.rafter_feet.items() if one.position == frame.id},
        "forces": {one.id: _envelope(own) for one, own in zip(result.structure.members, extremes, strict=True)},
        "reactions": {node: _envelope(result.envelopes.reactions[:, n]) for n, node in enumerate(frame.supports)},
        "buckling": result.buckling and of_numbers(result.buckling.modes.factors[:, 0].min(initial=np.inf), 1),
        "vibration": result.vibration and of_numbers(result.vibration.modes.frequencies, 1),
        "methods": result.comparison and of_numbers(np.fmax.reduce(result.comparison.utilisations, (1, 2, 3)), 1),
    }


def _standing_on(results: Results, position: str | None) -> Facts:
    if position is None:
        return {}
    result = results.frames[position]
    return {"title": result.frame.title, "combinations": _combinations(result.analysis.schedule)}


def _joint(results: Results, result: JointResult) -> Facts:
    joint, loading = result.joint, result.loading
    forces = loading.forces if loading else np.zeros((0, len(joint.ends), 6))
    return {
        "model": joint,
        "position": _standing_on(results, joint.position),
        "slip": result.slip,
        "forces": {f"{end.member} {end.node}": _envelope(forces[:, n]) for n, end in enumerate(joint.ends)},
    }


def _foot(results: Results, result: FootResult) -> Facts:
    forces = {
        support: _envelope(np.stack([one.H, one.V, one.sideways, one.moment], axis=1), _SMALL_FORCES[:4])
        for support, one in ((support, design.loading) for support, design in result.designs.items())
    }
    return {"model": result.foot, "position": _standing_on(results, result.foot.position), "forces": forces}


def _table(result: TableResult) -> Facts:
    table = result.table
    words = {**result.conditions, **result.remarks, "reasons": result.reasons}
    return {
        "materials": table.materials,
        "figures": {
            one.key: of_numbers(np.where(result.inside, result.figures[one.key], np.nan), one.unit.factor)
            for one in table.kind.figures
        },
        "words": {key: repr(np.asarray(values).tolist()) for key, values in words.items()},
        "factors": result.factors,
        "worked": result.worked_outcome and dict(result.worked_outcome.terms),
    }


def _calculation(result: CalculationResult) -> Facts:
    """All else follows from what is written."""
    taken: Facts = {}
    for symbol, one in result.values.items():
        if one.origin:
            is_stated = one.origin.kind in ("section", "material", "calculation")
            term = one.known
            value = None if term is None else of_numbers(term.value, _SMALL_STATED if is_stated else term.unit.factor)
            taken[symbol] = {"value": value, "origin": one.origin}
    doubts = {symbol: f"{one.gap} {one.unconfirmed}" for symbol, one in result.values.items()}
    return {"taken": taken, "doubts": doubts}
