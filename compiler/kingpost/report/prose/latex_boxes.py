"""The pieces of a formula as HTML, in the look of the built-in formulas. Each knows how tall it is."""

from collections.abc import Sequence

from markupsafe import Markup

from kingpost.records import record
from kingpost.report.wording import NO_BREAK_SPACE

_HALF_LINE = 0.72  # em; how far a plain fraction reaches above and below the line


class Unsettable(Exception):
    """The message says why."""


@record
class Box:
    html: Markup
    role: str = "plain"  # or: digit, value, relation, operator, function, large, opening, comma, separator, space
    above: int = 0  # half lines beyond a line of text
    below: int = 0


def row(boxes: Sequence[Box], tight: bool) -> Box:
    """With the spaces that the roles ask for; a line may break ahead of an operator. Scripts are `tight`."""
    html = Markup()
    for index, box in enumerate(boxes):
        before = next((one.role for one in reversed(boxes[:index]) if one.role != "space"), "opening")
        after = boxes[index + 1].role if index + 1 < len(boxes) else "space"
        is_sign = before in ("opening", "relation", "operator", "comma", "separator", "function", "large")
        ahead = behind = ""
        if box.role == "relation" or (box.role == "operator" and not is_sign):
            ahead, behind = " " * (before != "relation"), NO_BREAK_SPACE * (after != "relation")
        elif box.role in ("function", "large", "value"):
            ahead = "" if is_sign else "\u202f"
            behind = "\u202f" if after in ("plain", "digit") and box.role != "value" else ""
        elif box.role == "separator":
            behind = " "
        html += box.html if tight and box.role != "function" else ahead + box.html + behind
    above, below = (max((getattr(box, side) for box in boxes), default=0) for side in ("above", "below"))
    return Box(html, "plain", above, below)


def fraction(over: Box, under: Box) -> Box:
    html = Markup(
        '<span class="frac" style="vertical-align:-{:.2f}em"><span class="over">{}</span>'
        '<span class="under">{}</span></span>'
    ).format(_HALF_LINE * (1 + under.above), over.html, under.html)
    return Box(html, "plain", 1 + over.above + over.below, 1 + under.above + under.below)


def root(radicand: Box, index: Box | None) -> Box:
    degree = _raised(index.html, radicand) if index else Markup()
    kind = "radicand whole" if radicand.above or radicand.below else "radicand"
    html = Markup('{}{}<span class="{}">{}</span>').format(degree, _stretched("√", radicand), kind, radicand.html)
    return Box(html, "plain", radicand.above, radicand.below)


def fenced(left: str, inner: Box, right: str) -> Box:
    return Box(_stretched(left, inner) + inner.html + _stretched(right, inner), "fenced", inner.above, inner.below)


def scripted(base: Box, sub: Box | None, sup: Box | None, display: bool) -> Box:
    if base.role == "large" and display and "∫" not in base.html:
        limits = Markup('<span class="limits"><span>{}</span><b>{}</b><span>{}</span></span>')
        over, under = (one.html if one else NO_BREAK_SPACE for one in (sup, sub))
        return Box(limits.format(over, base.html, under), "large", 1, 1)
    html = base.html
    if sub:
        html += Markup("<sub>{}</sub>").format(sub.html)
    if sup:
        html += sup.html if sup.html in ("°", "′") else _raised(sup.html, base)
    role = base.role if base.role in ("function", "large", "relation", "operator") else "plain"
    return Box(html, role, base.above, base.below)


def grid(rows: Sequence[Sequence[Box]], alignment: str) -> Box:
    cell, line = Markup("<span>{}</span>"), Markup('<span class="row">{}</span>')
    html = Markup().join(line.format(Markup().join(cell.format(box.html) for box in cells)) for cells in rows)
    reach = sum(2 + max(box.above + box.below for box in cells) for cells in rows) // 2 - 1
    return Box(Markup('<span class="grid {}">{}</span>').format(alignment, html), "plain", reach, reach)


def _raised(html: Markup, base: Box) -> Markup:
    if not base.above:
        return Markup("<sup>{}</sup>").format(html)
    return Markup('<sup style="vertical-align:{:.1f}em">{}</sup>').format(0.5 + base.above, html)


def _stretched(sign: str, beside: Box) -> Markup:
    if not sign or not (beside.above or beside.below):
        return Markup("{}").format(sign)
    shift, scale = (beside.below - beside.above) * _HALF_LINE / 2, 1 + (beside.above + beside.below) * _HALF_LINE
    if sign == "√":  # its tip is to meet the bar over the radicand
        shift, scale = shift + 0.1 * scale, scale + 0.2
    tall = Markup('<span class="tall" style="transform:translateY({:.2f}em) scale(1.1,{:.2f})">{}</span>')
    return tall.format(shift, scale, sign)
