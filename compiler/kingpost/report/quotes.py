"""The computed values that prose can quote, written subject:value."""

import difflib
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property, partial

from kingpost.calc.terms import Quantity, Step, walk
from kingpost.calc.units import M
from kingpost.calc.verdict import Verdict
from kingpost.calc.verification import Verification, most_utilised
from kingpost.positions.calculations.result import CalculationResult
from kingpost.positions.capacity.calculation import TableResult
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.joints.calculation import JointResult
from kingpost.positions.results import Results
from kingpost.project.calculations.symbols import symbol_of
from kingpost.report.formulas import Formulas


class UnknownQuote(Exception):
    pass


class Quotes:
    def __init__(self, results: Results, formulas: Formulas) -> None:
        self._results, self._formulas, self._words = results, formulas, formulas.words
        self._values: dict[str, Mapping[str, str]] = {}  # by subject

    def value(self, quote: str) -> str:
        subject, colon, name = (part.strip() for part in quote.rpartition(":"))
        if not colon:
            subject, name = name, "utilisation"
        if subject not in self._subjects:
            raise UnknownQuote(f"'{subject}' is no frame, group, joint or verification{_hint(subject, self._subjects)}")
        if subject not in self._values:
            self._values[subject] = self._subjects[subject]()
        values = self._values[subject]
        name = name if name in values or symbol_of(name) not in values else symbol_of(name)
        if name not in values:
            raise UnknownQuote(f"'{subject}' has no value '{name}'; it has {' '.join(values) or 'none'}")
        return values[name]

    @cached_property
    def _subjects(self) -> Mapping[str, Callable[[], Mapping[str, str]]]:
        subjects: dict[str, Callable[[], Mapping[str, str]]] = {}
        for name, frame in self._results.frames.items():
            subjects[name] = partial(self._of_frame, frame)
            for group in frame.groups:
                subjects[f"{name}/{group.name}"] = partial(self._of_members, len(group.members), group.verifications)
        for name, joint in self._results.joints.items():
            subjects[name] = partial(self._of_joint, joint)
            subjects |= {f"{name}/{part.name}": partial(self._of_joint_part, joint, part) for part in joint.parts}
        for name, foot in self._results.rafter_feet.items():
            subjects[name] = partial(self._of_result, foot.worst) if foot.worst else dict
        subjects |= {name: partial(self._of_table, table) for name, table in self._results.tables.items()}
        subjects |= {one.id: partial(self._of_verification, one) for one in self._results.verifications}
        for name, own in self._results.calculations.items():
            subjects[name] = partial(self._of_calculation, own, None)
            subjects |= {one.id: partial(self._of_calculation, own, one) for one in own.verifications}
        return subjects

    def _of_calculation(self, result: CalculationResult, check: Verification | None) -> Mapping[str, str]:
        """What has no number is quoted as a dash, so that the report can still say why."""
        rated, values = check or result.worst, result.behind(check) if check else result.values.values()
        return {
            **({"utilisation": "–"} if result.checks else {}),
            **(self._of_result(rated) if rated else {}),
            **{one.value.symbol: "–" if one.known is None else self._formulas.value(one.known) for one in values},
        }

    def _of_frame(self, frame: FrameResult) -> Mapping[str, str]:
        structure = frame.structure
        sizes = structure.coordinates.max(axis=0) - structure.coordinates.min(axis=0)
        return {
            **self._of_members(len(structure.members), frame.verifications),
            "nodes": str(len(structure.node_ids)),
            "panels": str(len(structure.panels)),
            **{f"size_{axis}": self._words.quantity(size, M) for axis, size in zip("xyz", sizes, strict=True)},
        }

    def _of_joint(self, result: JointResult) -> Mapping[str, str]:
        slip = (result.slip.translation, result.slip.rotation) if result.slip else ()
        return {
            "ends": str(len(result.joint.ends)),
            **self._of_joint_part(result, result),
            **{term.symbol: self._formulas.value(term) for term in slip},
        }

    def _of_joint_part(self, result: JointResult, part: Verdict) -> Mapping[str, str]:
        if part.worst is None:
            return {}
        end = result.end_of(part.worst)
        return self._of_result(part.worst) | ({"member": end.member, "node": end.node} if end.member else {})

    def _of_table(self, result: TableResult) -> Mapping[str, str]:
        """Its number of cases, and the symbols of the worked one."""
        roots = result.worked_outcome.terms.values() if result.worked_outcome else ()
        terms = [term for root in roots for term in walk(root) if isinstance(term, Quantity | Step)]
        return {"cases": str(len(result.table))} | {term.symbol: self._formulas.value(term) for term in terms}

    def _of_members(self, count: int, verifications: Iterable[Verification]) -> Mapping[str, str]:
        worst = most_utilised(verifications)
        return {"members": str(count), **(self._of_result(worst) if worst else {})}

    def _of_result(self, verification: Verification) -> dict[str, str]:
        if verification.utilisation is None:
            return {}
        combination = {"combination": verification.combination} if verification.combination else {}
        return {"utilisation": self._words.utilisation(verification.utilisation), **combination}

    def _of_verification(self, verification: Verification) -> Mapping[str, str]:
        behind = walk(verification.trace.step().expression) if verification.trace else ()
        terms = [term for term in behind if isinstance(term, Quantity | Step)]
        return self._of_result(verification) | {term.symbol: self._formulas.value(term) for term in terms}


def _hint(name: str, known: Iterable[str]) -> str:
    close = difflib.get_close_matches(name, list(known), n=1, cutoff=0.7)
    return f"; did you mean '{close[0]}'?" if close else ""
