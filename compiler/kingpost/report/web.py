"""Turns a document that was written for the PDF into one self-contained page for a browser."""

import base64
import re
from html import unescape

from kingpost.project.presentation.messages import TEMPLATES
from kingpost.report.web_fonts import embedded_font_rules

CONTENT_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; base-uri 'none'; form-action 'none'"
)

_CHARSET = '<meta charset="utf-8">'
_HEAD = (
    f'{_CHARSET}\n<meta http-equiv="Content-Security-Policy" content="{CONTENT_POLICY}">\n'
    '<meta http-equiv="x-dns-prefetch-control" content="off">\n'
    '<meta name="referrer" content="no-referrer">\n'
    '<meta name="viewport" content="width=800">\n'
    '<link rel="icon" href="data:,">'  # else the browser asks a server for one
)
_FIGURE = re.compile(r'<img [^<>]*?src="data:image/svg\+xml;base64,([^"]*)"[^<>]*>')
_GROUP_ID = re.compile(r'<g id="[^"]*"')
_FOOTNOTE = re.compile(r'<small class="footnote" data-number="(\d+)"')
_RUNNING = re.compile(r'<div class="running"([^<>]*)></div>')
_FACT = re.compile(r'data-([\w-]+)="([^"]*)"')


def for_screen(html: str) -> str:
    """The page runs no script and asks for nothing outside itself. The same document gives the same bytes."""
    head, _, body = html.partition("</head>")
    body = _FIGURE.sub(_inline_figure, body)
    body = _FOOTNOTE.sub(r'<sup class="call">\1</sup>\g<0>', body)
    body = _with_margin_texts(body)
    styles = embedded_font_rules(unescape(body)) + (TEMPLATES / "styles/screen.css").read_text(encoding="utf-8")
    return f"{head.replace(_CHARSET, _HEAD, 1)}<style>\n{styles}</style>\n</head>{body}"


def _inline_figure(image: re.Match[str]) -> str:
    """As part of the page a drawing has the page's fonts. Every SVG is ours: a project's pictures are PNG or JPEG."""
    return _GROUP_ID.sub("<g", base64.b64decode(image[1]).decode()).strip()


def _with_margin_texts(body: str) -> str:
    """What the PDF repeats in its margins. The values are escaped already."""
    running = _RUNNING.search(body)
    if running is None:
        return body
    facts = dict(_FACT.findall(running[1]))
    draft = f'<b class="draft-mark">{facts["draft"]}</b>' if facts.get("draft") else ""
    footer = " · ".join(text for name, text in facts.items() if text and name not in ("draft", "page", "page-of"))
    header = f'<header class="screen-head"><span>{facts.get("project", "")}</span>{draft}</header>'
    body = body.replace(running[0], header, 1)
    return body.replace("</body>", f'<footer class="screen-foot">{footer}</footer>\n</body>')
