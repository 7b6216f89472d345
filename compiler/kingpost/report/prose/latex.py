"""Sets the LaTeX that engineers type as HTML. Whatever it does not know, it refuses rather than guesses."""

import re
from collections import deque
from collections.abc import Sequence
from dataclasses import replace

from markupsafe import Markup, escape

from kingpost import limits
from kingpost.records import record
from kingpost.report.prose import latex_symbols as symbols
from kingpost.report.prose.latex_boxes import Box, Unsettable, fenced, fraction, grid, root, row, scripted
from kingpost.report.prose.latex_items import Command, Item, Value, read_items
from kingpost.report.wording import NO_BREAK_SPACE


def typeset(pieces: Sequence[str], display: bool) -> Markup:
    """`pieces` are LaTeX, a quoted value as HTML, LaTeX, and so on. Raises Unsettable."""
    items = read_items(pieces)
    if Command("\\") in items:
        return _Setter(display).grid(items, "aligned" if "&" in items else "matrix").html
    return _Setter(display).row(items).html


@record
class _Setter:
    display: bool
    upright: bool = False
    script: bool = False
    depth: int = 0

    def row(self, items: Sequence[Item]) -> Box:
        return row(self._deeper()._boxes(deque(items)), self.script)

    def grid(self, items: Sequence[Item], alignment: str) -> Box:
        rows: list[list[list[Item]]] = [[[]]]
        for item in items:
            if item == Command("\\"):
                rows.append([[]])
            elif item == "&":
                # An empty group keeps a leading + from reading as a sign.
                rows[-1].append([[]] if alignment == "aligned" else [])
            else:
                rows[-1][-1].append(item)
        filled = [cells for cells in rows if any(item != " " for cell in cells for item in cell)]
        return grid([[self.row(cell) for cell in cells] for cells in filled], alignment)

    def _deeper(self) -> "_Setter":
        if self.depth >= limits.LATEX_DEPTH:
            raise Unsettable("it is nested too deeply")
        return replace(self, depth=self.depth + 1)

    def _boxes(self, items: deque[Item], inside_fence: bool = False) -> list[Box]:
        boxes: list[Box] = []
        while _skip_spaces(items):
            if items[0] == Command("right") and inside_fence:
                return boxes
            if items[0] in ("_", "^"):
                boxes.append(self._scripts(boxes.pop() if boxes else Box(Markup()), items))
            elif items[0] == "," and boxes and boxes[-1].role == "digit" and _is_digit(items, 1):
                boxes.append(Box(escape(items.popleft()), "comma"))  # a decimal comma
            elif isinstance(items[0], Command) and items[0].name in symbols.IGNORED:
                items.popleft()
            else:
                boxes.append(self._atom(items))
        if inside_fence:
            raise Unsettable("\\left has no \\right")
        return boxes

    def _scripts(self, base: Box, items: deque[Item]) -> Box:
        scripts: dict[str, Box] = {}
        while _skip_spaces(items) and (mark := items[0]) in ("_", "^"):
            if mark in scripts:
                raise Unsettable(f"'{mark}' stands twice on one symbol; group with braces")
            items.popleft()
            # Subscripts are upright, as in the built-in formulas.
            scripts[mark] = replace(self, script=True, upright=self.upright or mark == "_")._argument(items, mark)
        if base.role == "value" and "^" in scripts and not re.fullmatch(r"[0-9.,]+", base.html):
            base = fenced("(", base, ")")  # or the power would seem to be the unit's
        return scripted(base, scripts.get("_"), scripts.get("^"), self.display and not self.script)

    def _argument(self, items: deque[Item], of: str) -> Box:
        if not _skip_spaces(items):
            raise Unsettable(f"something is missing after '{of}'")
        return self._deeper()._atom(items) if not isinstance(items[0], list) else self._atom(items)

    def _atom(self, items: deque[Item]) -> Box:
        match item := items.popleft():
            case list():
                return self.row(item) if item != [","] else Box(Markup(","), "comma")
            case Value():
                return Box(item.html, "value")
            case Command(body=None):
                return self._command(item.name, items)
            case Command():
                if item.name not in symbols.ENVIRONMENTS:
                    raise Unsettable(f"the environment '{item.name}' is not known")
                left, right, alignment = symbols.ENVIRONMENTS[item.name]
                return fenced(left, self.grid(item.body or [], alignment), right)
            case "&" | "_" | "^":
                raise Unsettable(f"'{item}' is out of place; write '\\{item}' for the character")
        return self._character(symbols.TYPED.get(item, item))

    def _character(self, character: str) -> Box:
        if character.isalpha() and character != "Ø":
            return Box(escape(character) if self.upright else Markup("<i>{}</i>").format(character))
        roles = {
            "digit": "0123456789",
            "relation": symbols.RELATIONS,
            "operator": symbols.OPERATORS,
            "opening": "([{⟨",
            "closing": ")]}⟩",
            "separator": ",;",
            "space": NO_BREAK_SPACE,
        }
        return Box(escape(character), next((role for role, signs in roles.items() if character in set(signs)), "plain"))

    def _command(self, name: str, items: deque[Item]) -> Box:
        if sign := symbols.LETTERS.get(name) or symbols.SIGNS.get(name):
            return self._character(sign)
        for words, role in ((symbols.SPACES, "space"), (symbols.LARGE, "large")):
            if name in words:
                return Box(escape(words[name]), role)
        if name in symbols.FUNCTIONS:
            return Box(escape(name), "function")
        if name in symbols.FRACTIONS:
            over, under = self._argument(items, "\\frac"), self._argument(items, "\\frac")
            return _slashed(over, under) if self.script else fraction(over, under)
        if name == "sqrt":
            index = (
                replace(self, script=True).row(_optional(items)) if _skip_spaces(items) and items[0] == "[" else None
            )
            return root(self._argument(items, "\\sqrt"), index)
        if name == "left":
            left, inner = _fence(items), row(self._deeper()._boxes(items, inside_fence=True), self.script)
            items.popleft()
            return fenced(left, inner, _fence(items))
        if name in symbols.TEXTS:
            if not _skip_spaces(items):
                raise Unsettable(f"something is missing after '\\{name}'")
            return Box(Markup("<{0}>{1}</{0}>").format(symbols.TEXTS[name], _text(items.popleft())))
        if name in (*symbols.STYLES, *symbols.ACCENTS, "overline"):
            return self._styled(name, items)
        raise Unsettable("\\right has no \\left" if name == "right" else f"'\\{name}' is not known here")

    def _styled(self, name: str, items: deque[Item]) -> Box:
        upright = name in ("mathrm", "operatorname", "mathbf") or (self.upright and name != "mathit")
        box = replace(self, upright=upright)._argument(items, f"\\{name}")
        if name in ("bar", "overline"):
            return replace(box, html=Markup('<span class="overline">{}</span>').format(box.html))
        if name in symbols.ACCENTS:
            if not (letter := re.fullmatch(r"(<i>)?(\w)(</i>)?", str(box.html))):
                raise Unsettable(f"'\\{name}' takes a single letter")
            return Box(Markup(letter.expand(rf"\1\2{symbols.ACCENTS[name]}\3")))
        html = Markup("<b>{}</b>").format(box.html) if name in ("mathbf", "boldsymbol") else box.html
        return replace(box, html=html, role="function" if name == "operatorname" else "plain")


def _skip_spaces(items: deque[Item]) -> bool:
    """Whether anything is left."""
    while items and items[0] == " ":
        items.popleft()
    return bool(items)


def _is_digit(items: deque[Item], index: int) -> bool:
    return len(items) > index and str(items[index]).isdigit()


def _optional(items: deque[Item]) -> list[Item]:
    if "]" not in items:
        raise Unsettable("'[' is never closed")
    return [items.popleft() for _ in range(items.index("]") + 1)][1:-1]


def _fence(items: deque[Item]) -> str:
    item = items.popleft() if _skip_spaces(items) else None
    sign = symbols.SIGNS.get(item.name) if isinstance(item, Command) else item
    if not isinstance(sign, str) or sign not in "()[]{}|‖⟨⟩.":
        raise Unsettable("\\left and \\right each take a bracket, a bar or a full stop")
    return sign.replace(".", "")


def _slashed(over: Box, under: Box) -> Box:
    """A script is too small for a stacked fraction. The brackets keep it from binding to its neighbours."""
    parts = [
        box if re.fullmatch(r"[0-9.,]+|.", box.html.striptags()) else fenced("(", box, ")") for box in (over, under)
    ]
    return fenced("(", Box(parts[0].html + "/" + parts[1].html), ")")


def _text(item: Item) -> Markup:
    match item:
        case list():
            return Markup().join(map(_text, item))
        case Value():
            return item.html
        case Command():
            if (sign := (symbols.SIGNS | symbols.LETTERS | symbols.SPACES).get(item.name)) is None:
                raise Unsettable(f"'\\{item.name}' is not known in a \\text")
            return escape(sign)
    return escape(NO_BREAK_SPACE if item == "~" else item)
