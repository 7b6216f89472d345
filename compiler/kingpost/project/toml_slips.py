"""Slips in typing TOML: advice on what is invalid, and warnings of what is valid but may be meant otherwise."""

import re
import unicodedata
from collections.abc import Iterator

from kingpost.project.diagnostics import Diagnostic, Location
from kingpost.project.entry import Entry
from kingpost.project.plausibility.doubts import presumed_point
from kingpost.project.quantities import decimal_marks, is_quantity, presumed_decimals
from kingpost.project.toml_lines import KeyPath, without_strings
from kingpost.project.wording import quoted

_LONGEST_LINE = 2000  # that is searched for advice
_CURLY = "“”„‟‘’‚«»″"
_NUMBER_LIST = re.compile(r"\[[-+0-9.,\s]*+\]")
_COMMA_NUMBER = re.compile(r"(?<![0-9.])-?[0-9]++,[0-9]+")


def syntax_advice(line: str, message: str) -> str:
    """The tail of the message about this line."""
    if "overwrite" in message or "twice" in message or "Duplicate" in message:
        return "; the key is defined twice"
    if "\\" in line and ("Unescaped" in message or "hex value" in message):
        return "; separate folders with /, and put other text with a backslash in 'single quotes'"
    bare = re.sub(r"""("[^"]*"|'[^']*')|#.*""", lambda match: '""' if match[1] else "", line[:_LONGEST_LINE])
    if curly := re.search(f"[{_CURLY}]", bare):
        return f'; use straight quotes (") in place of {curly[0]}'
    if odd := next((one for one in bare if not one.isprintable() and one != "\t"), None):
        name = unicodedata.name(odd, "character").lower()
        return f"; the line holds an invisible {name} (U+{ord(odd):04X}); type it again with ordinary spaces"
    if re.search(r"=\s*[−–][0-9]", bare):
        return "; a plain number takes the minus sign of the keyboard (-)"
    if value := re.search(r"=\s*([-+]?[0-9]++(?:[.,][0-9]++)?(?![eET][-+0-9])\s*[A-Za-z°%][^,}\]]*)", bare):
        return f"; a value with a unit needs quotes, as in {quoted(value[1].strip())}"
    if number := re.search(r"=\s*([-+]?[0-9]++,[0-9]+)", bare):
        return f"; a plain number takes a decimal point: write {_with_point(number[1])}"
    if flag := re.search(r"=\s*(True|TRUE|False|FALSE)\b", bare):
        return f"; write {flag[1].lower()}"
    if word := re.search(r"=\s*([^\W\d][^,}\]=\"]*)$", bare):
        return f"; text needs quotes, as in {quoted(word[1].strip())}" if message.startswith("Invalid value") else ""
    return "; remove the code fence" if bare.startswith("```") else ""


def _with_point(number: str) -> str:
    fix = number.replace(",", ".")
    return f"{fix}, or {number.replace(',', '')} if the comma groups thousands" if number[-4:-3] == "," else fix


def doubts(file: Entry, text: str) -> Iterator[Diagnostic]:
    quantities = list(_quantities(file.value, ()))
    if frozenset().union(*(decimal_marks(value) for _, value in quantities)) != {"."}:
        for path, value in quantities:
            if not decimal_marks(value):
                yield from (presumed_point(file.at(*path), number) for number in presumed_decimals(value))
    bare, line, counted = without_strings(text), 1, 0
    for numbers in _NUMBER_LIST.finditer(bare):
        # In [0, 1,5] the spaces show that the commas differ.
        if (number := _COMMA_NUMBER.search(numbers[0])) and re.search(r",\s+[-+0-9]", numbers[0]):
            at = numbers.start() + number.start()
            line, counted = line + bare.count("\n", counted, at), at
            fixes = f"write {number[0].replace(',', '.')} for one, or {number[0].replace(',', ', ')} for two"
            place = Location(file.location.file, line)
            yield Diagnostic(place, f"{number[0]} is read as two numbers; {fixes}", "warning")


def _quantities(value: object, path: KeyPath) -> Iterator[tuple[KeyPath, str]]:
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _quantities(item, (*path, key))
    elif isinstance(value, str) and ("." in value or "," in value) and is_quantity(value):
        yield path, value
