"""What a case can read from a project. Each reading gives values by their symbols, in N, mm and s."""

import re
from collections.abc import Callable, Mapping
from fnmatch import fnmatchcase

import numpy as np

from kingpost.calc.terms import Quantity, Step, Term, walk
from kingpost.calc.verification import Status
from kingpost.project.diagnostics import ProjectError
from kingpost.validation.expectation import UNITS, Value
from kingpost.validation.trial import Trial, cell

Found = Mapping[str, Value]

_HEADER_UNITS = {"kN_per_m2": "kN/m²", "percent": "%"} | {unit: unit for unit in ("kN", "kNm", "mm", "m", "rad", "Hz")}


def symbol_and_unit(header: str) -> tuple[str, str]:
    """Of an exported column, such as My_kNm."""
    for suffix, unit in _HEADER_UNITS.items():
        if header.endswith(f"_{suffix}"):
            return header.removesuffix(f"_{suffix}"), unit
    return header, ""


def behind(*roots: Term) -> dict[str, Value]:
    """Every input and step of these formulas."""
    return {
        term.symbol: float(term.value) for root in roots for term in walk(root) if isinstance(term, Quantity | Step)
    }


def _project(trial: Trial) -> Found:
    others = [one for one in trial.results.verifications if one.status is not Status.PASS]
    return {"status": trial.results.status.value, "not_passed": len(others)}


def _refusal(trial: Trial, *words: str) -> Found:
    """Only an error with these words counts, and a slip in the input does not."""
    try:
        return {"status": trial.results.status.value}
    except ProjectError as error:
        message = error.diagnostics[0].message
        if " ".join(words) not in message:
            raise
        factor = re.search(r"factor\D*(\d+\.\d+)", message)
        return {"status": "refused"} | ({"α_cr": float(factor[1])} if factor else {})


def _check(trial: Trial, pattern: str) -> Found:
    """Of several, the most utilised."""
    matching = [one for one in trial.results.verifications if fnmatchcase(one.id, pattern)]
    if not matching:
        raise LookupError(f"there is no verification {pattern}")
    worst = max(matching, key=lambda one: one.utilisation or 0)
    if worst.trace is None:
        return {"status": ", ".join(sorted({one.status.value for one in matching}))}
    place: Found = {} if worst.x is None else {"x": worst.x}
    return {**place, **behind(worst.trace.step()), "status": worst.status.value}


def _export(trial: Trial, file: str, *filters: str) -> Found:
    """A column's value where all chosen rows have the same, and its extremes."""
    rows = trial.exported(file, *filters)
    if not rows:
        raise LookupError(f"{file} has no row with {' '.join(filters)}")
    found: dict[str, Value] = {"rows": len(rows)}
    for header in rows[0]:
        symbol, unit = symbol_and_unit(header)
        cells = [cell(row[header]) for row in rows]
        numbers = [one * UNITS[unit] for one in cells if isinstance(one, float)]
        if len(numbers) == len(cells):
            found |= {f"min {symbol}": float(np.min(numbers)), f"max {symbol}": float(np.max(numbers))}
        if len(set(cells)) == 1:
            found[symbol] = numbers[0] if numbers else cells[0]
    return found


def _ratio(trial: Trial, over: str, under: str, column: str) -> Found:
    """Of a column of two exported files, row by row."""
    pairs = zip(trial.exported(over), trial.exported(under), strict=True)
    ratios = [float(first[column]) / float(second[column]) for first, second in pairs]
    return {"min": float(np.min(ratios)), "max": float(np.max(ratios))}


def _model(trial: Trial, name: str, member: str) -> Found:
    """Its size, and where this member starts."""
    frame = trial.results.frames[name].frame
    start = dict(zip("XYZ", frame.nodes[frame.members[member].start].position, strict=True))
    return {"nodes": len(frame.nodes), "members": len(frame.members), "panels": len(frame.panels), **start}


def _design_load(trial: Trial, name: str, rule: str, leading: str | None = None) -> Found:
    """The greatest vertical load per length among the combinations of a rule."""
    analysis = trial.results.frames[name].analysis
    combinations = analysis.schedule.combinations
    rows = [row for row, one in enumerate(combinations) if one.rule == rule and leading in (None, *one.leading)]
    return {"q_d": float(np.max(-analysis.solution.applied[rows, 2]) / analysis.structure.lengths.sum())}


def _snow(trial: Trial) -> Found:
    climate = trial.results.project.site.climate
    assert climate and climate.snow and climate.ground_snow
    return {**behind(*climate.snow.terms), "s_k": climate.ground_snow, "s": climate.loads[0].patches[0].values[0]}


def _wind(trial: Trial) -> Found:
    climate = trial.results.project.site.climate
    assert climate and climate.wind
    return behind(climate.wind.peak)


def _spectrum(trial: Trial, name: str, *periods: str) -> Found:
    """The design or vertical spectrum, or the elastic one of a limit state, at these periods in seconds."""
    action = trial.results.schedule.seismic_action
    assert action
    spectrum = {**action.elastic, "design": action.design, "vertical": action.vertical}[name]
    if spectrum is None:
        return {"status": "absent"}
    found: dict[str, Value] = {one.symbol: float(one.value) for one in spectrum.parameters}
    for period in periods:
        found[f"S({period})"] = float(spectrum(float(period)))
        found[f"μ({period})"] = action.displacement_factor(float(period)) if float(period) else np.nan
    return found


READINGS: Mapping[str, Callable[..., Found]] = {
    "project": _project,
    "refusal": _refusal,
    "check": _check,
    "export": _export,
    "ratio": _ratio,
    "model": _model,
    "design_load": _design_load,
    "snow": _snow,
    "wind": _wind,
    "spectrum": _spectrum,
}
