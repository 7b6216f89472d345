"""Ids, and references to them."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Collection
from functools import lru_cache
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, PlainValidator, ValidationInfo

from kingpost import limits
from kingpost.codes.materials import catalogue
from kingpost.project.schema.base import offered
from kingpost.project.wording import quoted, shown, suggestion

Kind = Literal["case", "combination", "material", "section", "node", "member", "group", "profile"]

LIST_CELL = "list cell"
"""Marks a key whose table cell holds several words."""
DECIMAL_CELL = "decimal cell"
"""Marks a key without a unit whose table cell may hold a number with decimals."""

ANY_TEXT = {"type": "string"}

_MOST_SUGGESTIONS = 100
_MATERIAL_SPELLINGS = {"ö": "o"}
# What word processors and spreadsheets put for a space, an apostrophe and a hyphen.
_AS_ON_THE_KEYBOARD = str.maketrans("\u00a0\u2009\u202f’′‐‑–", "   ''---")


def _read_id(value: object, pattern: str, rule: str) -> str:
    if type(value) is not int and not isinstance(value, str):
        raise ValueError(f"expected an id (text or a whole number), found {shown(value)}")
    if isinstance(value, int) and value.bit_length() > 128:
        raise ValueError("the number is too long for an id")
    return _spelt(str(value), pattern, rule)


@lru_cache(maxsize=4096)  # a table names each node and group many times
def _spelt(text: str, pattern: str, rule: str) -> str:
    name = unicodedata.normalize("NFC", text).translate(_AS_ON_THE_KEYBOARD)
    if len(name) > limits.ID_CHARACTERS:
        raise ValueError(f"the id {quoted(name)} is longer than {limits.ID_CHARACTERS} characters")
    if not re.fullmatch(pattern, name):
        raise ValueError(f"{quoted(name)} is not a valid id; begin with a letter, a digit or _ and use only {rule}")
    return name


def read_name(value: object) -> str:
    return _read_id(value, r"\w[\w.'-]*(?: [\w.'-]+)*", "letters, digits, _ - . ' and single inner spaces")


def read_word(value: object) -> str:
    """The id of a node or member. It has no spaces, since spaces separate such ids in a table cell."""
    return _read_id(value, r"\w[\w.'-]*", "letters, digits and _ - . ' (no spaces)")


def read_file_stem(value: object) -> str:
    return _read_id(value, r"\w[\w-]*", "letters, digits, _ and - (it becomes a file name)")


def catalogue_name(name: str) -> str | None:
    folded = unicodedata.normalize("NFC", name).casefold()
    folded = _MATERIAL_SPELLINGS.get(folded, folded)
    return next((known for known in catalogue() if known.casefold() == folded), None)


def spaced_catalogue_name(name: str) -> str | None:
    """Also with spaces and hyphens anywhere, as in GL 24 h."""
    return catalogue_name(name) or next((known for known in catalogue() if _squeezed(known) == _squeezed(name)), None)


def _squeezed(name: str) -> str:
    return re.sub(r"[\s-]", "", name).casefold()


class Names:
    """The ids declared so far, including those of faulty items: a reference to one is not a second mistake."""

    def __init__(self) -> None:
        self._known: dict[Kind, Collection[str] | None] = {}
        self._suggestions: dict[tuple[Kind, str], str] = {}

    def declare(self, kind: Kind, names: Collection[str] | None) -> None:
        """None says that the ids could not all be read, and lets every reference pass."""
        self._known[kind] = names
        self._suggestions.clear()

    def as_declared(self, kind: Kind, name: str) -> str:
        """Some programs write the number 12 as 12.0, in the one table or in the other."""
        known, whole = self._known.get(kind) or (), name.removesuffix(".0")
        if name in known:
            return name
        spellings = (name, whole, f"{whole}.0") if whole.isdigit() else ()
        return next((one for one in spellings if one in known), name)

    def resolve(self, kind: Kind, name: str) -> str:
        known = self._known.get(kind)
        if known is not None and name in known:
            return name
        if kind == "material" and (listed_name := catalogue_name(name)) and (known is None or listed_name in known):
            return listed_name
        if known is None:
            return name
        # Where a material of the project is spelt alike, that may be the one meant.
        alike = [one for one in known if _squeezed(one) == _squeezed(name)] if kind == "material" else []
        if len(alike) == 1 and alike[0] in catalogue():
            return alike[0]
        # Searching is slow, and a wrong node table makes every reference unknown.
        if (kind, name) not in self._suggestions and len(self._suggestions) < _MOST_SUGGESTIONS:
            self._suggestions[kind, name] = suggestion(name, known)
        raise ValueError(f"unknown {kind} {quoted(name)}{self._suggestions.get((kind, name), '')}")


def declared_names(info: ValidationInfo) -> Names:
    return info.context if isinstance(info.context, Names) else Names()


def _reference(kind: Kind, read_id: Callable[[object], str]) -> PlainValidator:
    def resolve(value: object, info: ValidationInfo) -> str:
        names = declared_names(info)
        return names.resolve(kind, names.as_declared(kind, read_id(value)))

    return PlainValidator(resolve, json_schema_input_type=str | int)


def _distinct(names: list[str]) -> list[str]:
    for name, count in Counter(names).items():
        if count > 1:
            raise ValueError(f"{quoted(name)} is named twice")
    return names


def _one_or_more(value: object) -> object:
    if value == []:
        raise ValueError("the list is empty")
    return value if isinstance(value, list) else [value]


DISTINCT = AfterValidator(_distinct)
_ONE_OR_MORE = BeforeValidator(_one_or_more, json_schema_input_type=str | int | list[str | int])

Name = Annotated[str, PlainValidator(read_name, json_schema_input_type=str | int)]
Word = Annotated[str, PlainValidator(read_word, json_schema_input_type=str | int)]
CaseName = Annotated[str, _reference("case", read_name)]
CombinationName = Annotated[str, _reference("combination", read_name)]
MaterialName = Annotated[str, _reference("material", read_name), offered(catalogue(), ANY_TEXT, {"type": "integer"})]
SectionName = Annotated[str, _reference("section", read_name)]
GroupName = Annotated[str, _reference("group", read_name)]
NodeId = Annotated[str, _reference("node", read_word)]
MemberId = Annotated[str, _reference("member", read_word)]
NodeIds = Annotated[list[NodeId], DISTINCT, _ONE_OR_MORE, LIST_CELL]
CombinationNames = Annotated[list[CombinationName], DISTINCT, _ONE_OR_MORE]
MemberIds = Annotated[list[MemberId], DISTINCT, _ONE_OR_MORE, LIST_CELL]
