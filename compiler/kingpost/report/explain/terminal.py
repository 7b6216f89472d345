"""Lays out an explanation, or a list of ids, for the terminal."""

import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from kingpost.project.diagnostics import Location
from kingpost.records import record
from kingpost.report.explain.desk import Desk
from kingpost.report.explain.index import Cases, Subject
from kingpost.report.explain.model import Citation, Explanation, Leaf, Source, WorkedStep
from kingpost.report.explain.spelling import spelt
from kingpost.report.tables import id_ranges

_MOST_QUOTED = 12  # lines of one load case
_DEEPER = "  "


@record
class Terminal:
    desk: Desk
    width: int = 120
    encoding: str = "utf-8"

    def explanation(self, one: Explanation) -> list[str]:
        t = self.desk.words
        lines = [f"{one.id}: {one.title}", one.verdict, *[""] * bool(one.remarks)]
        lines += [line for remark in one.remarks for line in self._wrapped(remark, "", _DEEPER)]
        doubt = [_DEEPER + t.plain("mark.unconfirmed")] * any(leaf.unconfirmed for leaf in one.leaves)
        quoted = {citation for leaf in one.leaves for citation in leaf.source.citations}
        further = _by_line(citation for citation in one.inputs if citation not in quoted)
        shown: list[Source] = []
        blocks = {
            "source.own": [*self._leaves(one.leaves), *doubt],
            "explain.steps": [line for step in one.steps for line in self._step(step)],
            "explain.input": [self._citation(citation, _DEEPER) for citation in further],
            "loads": [line for source in one.loads for line in self._source(source, _DEEPER, shown)],
        }
        for key, block in blocks.items():
            lines += ["", t.plain(key), *block] if block else []
        return [self._spelt(line) for line in lines]

    def listing(self, subjects: Sequence[Subject]) -> list[str]:
        t, rows = self.desk.words, []
        for one in subjects:
            if isinstance(one, Cases):
                rows.append([one.id, "", "", t.plain("explain.cases", count=len(one.result.table))])
            else:
                ratio = "" if one.utilisation is None else t.utilisation(one.utilisation)
                rows.append([one.id, t.plain(f"status.{one.status}"), ratio, one.combination or ""])
        rows = [[self._spelt(cell) for cell in row] for row in rows]
        a, b, c = (max((len(row[column]) for row in rows), default=0) for column in range(3))
        return [f"{name:{a}}  {status:{b}}  {ratio:>{c}}  {note}".rstrip() for name, status, ratio, note in rows]

    def _leaves(self, leaves: Sequence[Leaf]) -> Iterator[str]:
        """Those with the same source stand together under it."""
        texts = list(dict.fromkeys(leaf.source.text for leaf in leaves))
        sources: list[Source] = []
        for leaf in leaves:
            sources += [leaf.source] * (leaf.source not in sources)
        sources.sort(key=lambda one: (one.is_published, texts.index(one.text), bool(one.citations)))
        equations = [self._spelt(f"{leaf.symbol} = {leaf.value}{' †' * leaf.unconfirmed}") for leaf in leaves]
        width, shown = max(map(len, equations), default=0), list[Source]()
        for index, source in enumerate(sources):
            if not index or sources[index - 1].text != source.text:
                yield from self._wrapped(source.text, _DEEPER, _DEEPER * 2)
            yield from self._quoted(source.citations, _DEEPER * 2)
            for leaf, equation in zip(leaves, equations, strict=True):
                if leaf.source == source:
                    start = f"{_DEEPER * 3}{equation:{width}}  "
                    yield from self._wrapped(leaf.meaning, start, " " * len(start))
            for behind in source.behind:
                yield from self._source(behind, _DEEPER * 4, shown)

    def _step(self, step: WorkedStep) -> Iterator[str]:
        t, indent = self.desk.words, _DEEPER * 3
        if heading := " ".join(filter(None, [step.meaning, step.clause and f"[{step.clause}]"])):
            yield from self._wrapped(heading, _DEEPER, _DEEPER)
        yield from (self._citation(citation, _DEEPER * 2) for citation in step.citations)
        symbol, *sides = map(self._spelt, step.sides)
        blank = indent + " " * len(symbol)
        for index, side in enumerate(sides):
            yield from self._wrapped(side, f"{blank if index else indent + symbol} = ", f"{blank}     ")
        for index, (symbols, numbers) in enumerate(step.conditions):
            yield from self._wrapped(f"{t.plain('and' if index else 'since')} {symbols}: {numbers}", indent, blank)

    def _source(self, source: Source, indent: str, shown: list[Source]) -> Iterator[str]:
        """What several cases rest on is quoted once, and then only named."""
        yield from self._wrapped(source.text, indent, indent + _DEEPER)
        if source in shown:
            return
        shown.append(source)
        yield from self._quoted(source.citations, indent + _DEEPER)
        for behind in source.behind:
            yield from self._source(behind, indent + _DEEPER, shown)

    def _quoted(self, citations: Iterable[Citation], indent: str) -> Iterator[str]:
        """Of a long run, the first in full and the others by their line numbers."""
        merged = _by_line(citations, in_order=False)
        quoted = merged if len(merged) <= _MOST_QUOTED + 1 else merged[:_MOST_QUOTED]
        yield from (self._citation(citation, indent) for citation in quoted)
        rest = defaultdict(list)
        for location in sorted(citation.location for citation in merged[len(quoted) :]):
            rest[location.file].append(str(location.line))
        for file, lines in rest.items():
            more = f"{self.desk.project.folder / file}, {self.desk.words.plain('explain.more')}: {id_ranges(lines)}"
            yield from self._wrapped(more, indent, indent + _DEEPER)

    def _citation(self, citation: Citation, indent: str) -> str:
        return f"{indent}{self.desk.place(citation.location)}  {citation.text}"

    def _wrapped(self, text: str, first: str, further: str) -> list[str]:
        lines = textwrap.wrap(
            self._spelt(text),
            max(self.width, len(further) + 30),
            initial_indent=first,
            subsequent_indent=further,
            break_long_words=False,
            break_on_hyphens=False,
        )
        return lines or [first.rstrip()]

    def _spelt(self, text: str) -> str:
        return spelt(text, self.encoding)


def _by_line(citations: Iterable[Citation], in_order: bool = True) -> list[Citation]:
    texts: dict[Location, dict[str, None]] = defaultdict(dict)
    for citation in citations:
        texts[citation.location][citation.text] = None
    return [Citation(place, "; ".join(texts[place])) for place in (sorted(texts) if in_order else texts)]
