"""Explains a check of the engineer's own calculation."""

from dataclasses import replace

from kingpost.calc.printing import print_symbols
from kingpost.calc.terms import Step
from kingpost.calc.verification import Verification
from kingpost.codes.materials import SYMBOLS
from kingpost.positions.calculations.result import Origin
from kingpost.project.calculations.model import Taken
from kingpost.project.calculations.parser import Number
from kingpost.project.toml_lines import KeyPath
from kingpost.report.calculations.chapter import CalculationChapter
from kingpost.report.explain.desk import Desk
from kingpost.report.explain.loads import load_sources
from kingpost.report.explain.members import MemberInput
from kingpost.report.explain.model import Citation, Explanation, Leaf, Source, WorkedStep
from kingpost.report.explain.sources import material_source


def explain_calculation(desk: Desk, one: Verification) -> Explanation:
    t, result, table = desk.words, desk.results.calculations[one.position], ("calculations", one.position)
    chapter = CalculationChapter(result, desk.formulas)
    check = next(judged for judged in result.checks if judged.verification.id == one.id)
    leaves, steps = list[Leaf](), list[WorkedStep]()
    for used in result.behind(one):
        value, meaning = used.value, t.user(used.value.meaning)
        line = _line(desk, (*table, "values", value.name), "value")
        if isinstance(used.known, Step) and not isinstance(value.definition, Number | Taken):
            steps.append(replace(desk.step(used.known, meaning, chapter.cited(value.cited)), citations=line))
        else:
            number = t.plain("explain.no_number") if used.known is None else desk.value(used.known)
            label = chapter.cited(value.cited) or t.plain("source.model" if used.origin else "source.stated")
            source = Source(label, line, [_taken(desk, used.origin)] if used.origin else [])
            leaves.append(Leaf(value.symbol, number, meaning, source, used.unconfirmed))
    title, remarks = t.plain("check.own"), [f"{chapter.title} ({desk.place(result.calculation.location)})."]
    lines, cited = desk.written.excuses((*table, "excluded")), ""
    if inequality := check.inequality:
        title, cited = chapter.check_title(one), chapter.cited(inequality.cited)
        required = inequality.text if check.comparison is None else print_symbols(check.comparison, desk.notation)
        remarks.append(f"{t.plain('own.requirement')}: {required}")
        line = _line(desk, (*table, "checks", inequality.name), "formula")
        if one.trace:
            last = desk.step(one.trace.cases, t.plain("symbol.η"), cited)
            steps.append(replace(desk.judged(last, one), citations=line))
        else:
            lines += line
    found = desk.heading(replace(one, clause=cited or None), title, remarks)
    return replace(found, leaves=leaves, steps=steps, inputs=lines)


def _line(desk: Desk, path: KeyPath, key: str) -> list[Citation]:
    """It is written bare, or under `key` of a table."""
    return desk.written.cite((*path, key) if isinstance(desk.written.get(path), dict) else path)


def _taken(desk: Desk, origin: Origin) -> Source:
    t, written, frames = desk.words, desk.written, desk.results.frames
    match origin.kind:
        case "section":
            return Source(f"{t.plain('section')} {origin.owner}", written.cite(("sections", origin.owner)))
        case "material":
            key = next(key for key, symbol in SYMBOLS.items() if symbol == origin.symbol)
            return material_source(desk, desk.project.materials[origin.owner], key)
        case "calculation":
            value = desk.project.calculations[origin.owner].values[origin.symbol]
            line = _line(desk, ("calculations", origin.owner, "values", value.name), "value")
            return Source(t.plain("own.title", title=origin.owner), line)
        case "member":
            member = MemberInput(desk, frames[origin.owner], frames[origin.owner].frame.members[origin.part])
            return Source(f"{t.plain('member')} {origin.owner}/{origin.part}", member.lines())
        case "row":
            spacing = written.cite((*written.position(origin.owner), "spacing"))
            return Source(f"{t.plain('position')} {origin.owner}", spacing)
        case "support" if origin.combination:
            schedule = frames[origin.owner].analysis.schedule
            combination = schedule.named(origin.combination)
            label = f"{t.plain('source.analysis')}: {combination.id} = {t.combination(combination)}"
            return Source(label, (), load_sources(desk, frames[origin.owner].frame, combination, None))
    name = origin.verification.id if origin.verification else f"{origin.owner}/{origin.part}"
    return Source(", ".join(filter(None, [t.plain("label.verification", number=name), origin.combination])))
