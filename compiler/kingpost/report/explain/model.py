"""An explanation as plain text in one language, before it is laid out."""

from collections.abc import Sequence

from kingpost.project.diagnostics import Location
from kingpost.records import record


@record
class Citation:
    """Keys and values that stand on one line of the input."""

    location: Location
    text: str


@record
class Source:
    text: str
    citations: Sequence[Citation] = ()
    behind: Sequence["Source"] = ()  # what this one rests on in turn
    is_published: bool = False  # by a code or a maker


@record
class Leaf:
    symbol: str
    value: str
    meaning: str
    source: Source
    unconfirmed: bool = False


@record
class WorkedStep:
    meaning: str
    clause: str
    sides: Sequence[str]  # of the equals signs
    conditions: Sequence[tuple[str, str]] = ()  # in symbols and in numbers
    citations: Sequence[Citation] = ()  # of the engineer's own formula


@record
class Explanation:
    id: str
    title: str
    verdict: str
    remarks: Sequence[str]
    leaves: Sequence[Leaf] = ()
    steps: Sequence[WorkedStep] = ()
    inputs: Sequence[Citation] = ()  # the lines that describe the part
    loads: Sequence[Source] = ()
