"""Reads a PDF back with PDFium and pypdf, and compares it with the HTML that it was laid out from."""

import io
import re
import unicodedata
from bisect import bisect_right
from functools import cached_property
from itertools import accumulate

import pypdfium2
import tinyhtml5
from pypdf import PdfReader

POINTS_PER_MM = 72 / 25.4
HEADINGS = {f"h{level}" for level in range(1, 7)}
CLEARANCE = 4  # mm above and below the text area that running heads and feet leave empty
OVERHANG = 0.5  # mm by which an italic letter or a rounded pixel may stand out
# "Table 3.1", "3.1. táblázat", "(A.2)": a number, and one word in each language at most.
NUMBERED = re.compile(r"(?:[^\W\d]+\.?[\s/]+){0,3}\(?((?:\d+|[A-Z])(?:\.\d+)+)\)?\.?(?:[\s/]+[^\W\d]+){0,2}")


def letters(text):
    """What is left of a text whatever the line breaks, hyphens, capitals, ligatures and drawn brackets."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKD", text).casefold())


def text_of(element):
    """A footnote leaves only its number in the text."""
    inner = ((one.get("data-number") or text_of(one)) + (one.tail or "") for one in element)
    return (element.text or "") + "".join(inner) if isinstance(element.tag, str) else ""


def defects(html, pdf):
    """Every finding of every check, each beginning with the check's name."""
    printed = ReadBack(html, pdf)
    return [f"{check}: {finding}" for check in ReadBack.CHECKS for finding in getattr(printed, check)()]


class ReadBack:
    CHECKS = ("contents", "links", "bookmarks", "margins", "rows", "fonts", "language", "headings")

    def __init__(self, html, pdf):
        self.root = tinyhtml5.parse(re.sub(r'"data:[^"]*"', '""', html), namespace_html_elements=False)
        self.body = self.root.find("body")
        self.targets = {element.get("id"): element for element in self.body.iter() if element.get("id")}
        self.reader, self.document = PdfReader(io.BytesIO(pdf)), pypdfium2.PdfDocument(pdf)
        stated = re.search(r"@page\s*{[^}]*?margin:((?: [\d.]+mm){4})", html)[1]
        self.top, self.right, self.bottom, self.left = (float(one[:-2]) * POINTS_PER_MM for one in stated.split())
        self.sheets = [page.get_textpage() for page in self.document]
        # The text of each page, without running heads and feet.
        self.pages = [
            letters(sheet.get_text_bounded(bottom=self.bottom - 3, top=page.get_height() - self.top + 3))
            for page, sheet in zip(self.document, self.sheets, strict=True)
        ]

    @cached_property
    def destinations(self):
        """The index of each anchor's page."""
        return {
            name: self.reader.get_destination_page_number(to) for name, to in self.reader.named_destinations.items()
        }

    @cached_property
    def clickable(self):
        """The texts that lead to each anchor."""
        texts = {}
        for page, sheet in zip(self.reader.pages, self.sheets, strict=True):
            for link in (one.get_object() for one in page.get("/Annots", [])):
                if "/Dest" in link:
                    left, top, right, bottom = map(float, link["/Rect"])
                    text = sheet.get_text_bounded(left, min(top, bottom) + 1, right, max(top, bottom) - 1)
                    texts.setdefault(link["/Dest"], []).append(letters(text))
        return texts

    def contents(self):
        entries = self.body.findall(".//nav//a")
        if not entries:
            yield "there is no list of contents"
        for entry in entries:
            anchor, title = entry.get("href")[1:], letters(text_of(entry))
            numbers = [text[len(title) :] for text in self.clickable.get(anchor, []) if text.startswith(title)]
            number = next((int(one) for one in numbers if one.isdigit()), 0)
            if number - 1 != self.destinations.get(anchor) or title not in self.pages[number - 1]:
                yield f"'{text_of(entry)}' is not on page {number}"

    def links(self):
        for anchor in self.clickable.keys() - self.destinations.keys():
            yield f"#{anchor} has no destination"
        links = {(a.get("href")[1:], text_of(a)) for a in self.body.iter("a") if a.get("href", "").startswith("#")}
        for anchor, text in sorted(links):
            if not (anchor in self.targets and anchor in self.destinations and anchor in self.clickable):
                yield f"'{text}' leads nowhere (#{anchor})"
                continue
            target, page = self.targets[anchor], self.destinations[anchor]
            if letters(text_of(target))[:30] not in self.pages[page]:
                yield f"'{text}' leads to page {page + 1}, which does not hold #{anchor}"
            named = NUMBERED.fullmatch(text.strip())
            if named and not re.search(rf"(?<![\w.]){re.escape(named[1])}(?!\.?\d)", " ".join(target.itertext())):
                yield f"'{text}' leads to something else (#{anchor})"

    def bookmarks(self):
        marks = [(mark.get_title(), mark.get_dest().get_index()) for mark in self.document.get_toc()]
        for title, page in marks:
            if letters(title) not in self.pages[page]:
                yield f"'{title}' is not on page {page + 1}"
        for heading in (element for element in self.body.iter() if element.tag in HEADINGS):
            title, page = letters(text_of(heading)), self.destinations.get(heading.get("id"))
            found = [n for n, mark in enumerate(marks) if letters(mark[0]) == title and page in (None, mark[1])]
            if found:
                marks = marks[found[0] + 1 :]
            else:
                yield f"'{text_of(heading)}' has none"

    def margins(self):
        overhang, clearance, scale = OVERHANG * POINTS_PER_MM, CLEARANCE * POINTS_PER_MM, 1.5
        for number, (page, sheet) in enumerate(zip(self.document, self.sheets, strict=True), 1):
            width, height = page.get_size()
            # What to cut off the page, from the left, bottom, right and top.
            strips = {
                "left": (0, 0, width - self.left + overhang, 0),
                "right": (width - self.right + overhang, 0, 0, 0),
                "top": (0, height - self.top + overhang, 0, self.top - clearance),
                "bottom": (0, self.bottom - clearance, 0, height - self.bottom + overhang),
            }
            for side, crop in strips.items():
                if page.render(scale, crop=crop, grayscale=True).to_numpy().min() < 250:
                    yield f"ink in the {side} margin of page {number}"
            if len(letters(sheet.get_text_bounded(-1e5, -1e5, 1e5, 1e5))) > len(letters(sheet.get_text_bounded())):
                yield f"text beyond the edge of page {number}"

    def rows(self):
        """Each row directly follows the one before it, or the repeated head at the top of the next page."""
        text, starts, position = "".join(self.pages), list(accumulate(map(len, self.pages))), 0
        written = letters(text_of(self.body))

        def after(row, head, at):
            for start, lead in ((at, ""), (starts[min(bisect_right(starts, at - 1), len(starts) - 1)], head)):
                if text.startswith(lead + row, start):
                    return start + len(lead + row)
            return None

        def followed(rows, head, at):
            """How many rows are there in order, and where they end."""
            for count, row in enumerate(rows):
                if (end := after(letters(row), head, at)) is None:
                    return count, at
                at = end
            return len(rows), at

        for table in self.body.iter("table"):
            head = letters("".join(map(text_of, table.findall("thead"))))
            rows = [row for row in map(text_of, table.findall("tbody/tr")) if letters(row)]
            if not rows:
                continue
            first, last, most = head + letters(rows[0]), letters(rows[-1]), 0
            for start in re.compile(re.escape(first)).finditer(text, position):
                count, end = followed(rows, head, start.start() + len(head))
                most = max(most, count)
                if count == len(rows):
                    position = end
                    if last * 2 not in written and last + head + last not in written and after(last, head, end):
                        yield f"'{' '.join(rows[-1].split())}' is printed twice"
                    break
            else:
                yield f"'{' '.join(rows[most].split())}' is missing or out of place"

    def fonts(self):
        fonts = {font.idnum: font for page in self.reader.pages for font in page["/Resources"]["/Font"].values()}
        for font in (font.get_object() for font in fonts.values()):
            descriptor = font["/DescendantFonts"][0]["/FontDescriptor"] if "/DescendantFonts" in font else {}
            if "+Kingpost-Sans" not in font["/BaseFont"] or "/FontFile2" not in descriptor:
                yield f"{font['/BaseFont']} is not our embedded font"

    def language(self):
        stated = self.reader.root_object.get("/Lang")
        if stated != self.root.get("lang") or not re.fullmatch(r"[a-z]{2}(-\w+)*", stated or ""):
            yield f"the file states {stated}"

    def headings(self):
        """What follows a heading or a table's caption starts on the same page."""
        for parent in self.body.iter():
            for index, heading in enumerate(parent):
                if heading.tag in HEADINGS or heading.get("class") == "caption":
                    pieces = (letters(piece) for later in parent[index + 1 : index + 4] for piece in later.itertext())
                    page = self.destinations.get(heading.get("id"))
                    if page is not None and (following := next(filter(None, pieces), "")[:12]):
                        _, found, rest = self.pages[page].partition(letters(text_of(heading)))
                        if not found or following not in rest:
                            yield f"'{text_of(heading)}' ends page {page + 1}"
