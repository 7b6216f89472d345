"""A heading, figure, caption or formula of the prose, with one number for its wordings in one or two languages."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from markdown_it.token import Token
from markupsafe import Markup, escape

from kingpost.report.numbering import Target
from kingpost.report.prose.outline import NUMBERED

if TYPE_CHECKING:
    from kingpost.report.prose.voice import Voice

Versions = Sequence[tuple["Voice", Token]]


def numbered(versions: Versions) -> tuple[Markup, Target]:
    voice, token = versions[0]
    numbering = voice.desk.numbering
    if token.type == "heading":
        html, target = numbering.own_heading(voice.level + token.meta["rank"], title(versions), token.meta.get("label"))
    else:
        target = numbering.next(NUMBERED[token.type])
        html = _equation(versions, target) if target.kind == "equation" else _captioned(versions, target)
    for voice, token in versions:
        voice.label(token, target)
    return html, target


def title(versions: Versions) -> Markup:
    """A heading is repeated in the contents and the running head, where a footnote has no place."""
    texts = [voice.inline(token, notes=False) for voice, token in versions]
    voice = versions[0][0]
    return escape(voice.desk.numbering.words.side_by_side(texts)) if len(texts) > 1 else voice.wrapped(texts[0], "span")


def _captioned(versions: Versions, target: Target) -> Markup:
    lines = []
    for voice, token in versions:
        line = Markup("<b>{}</b> {}").format(voice.desk.numbering.name(target, voice.words), voice.inline(token))
        lines.append(voice.wrapped(line, "span"))
    caption = Markup("<br>").join(lines)
    if target.kind == "table":
        return Markup('<p class="caption" id="{}">{}</p>').format(target.anchor, caption)
    # A drawing may be lettered in each language.
    pictures: dict[str, Markup] = {}
    for voice, token in versions:
        if voice.image_file(token) not in pictures:
            pictures[voice.image_file(token)] = voice.picture(token)
    figure = Markup('<figure class="own" id="{}">{}<figcaption>{}</figcaption></figure>')
    return figure.format(target.anchor, Markup("<br>").join(pictures.values()), caption)


def _equation(versions: Versions, target: Target) -> Markup:
    """Where the languages differ in more than the decimal mark, as in a \\text, both are shown."""
    formulas: dict[str, Markup] = {}
    for voice, token in versions:
        html = voice.formula(token, display=True)
        formulas.setdefault(html.replace(",", "."), html)
    row = Markup('<table class="display" id="{}"><tr><td>{}</td><td class="equation">({})</td></tr></table>')
    return row.format(target.anchor, Markup("<br>").join(formulas.values()), target.number)
