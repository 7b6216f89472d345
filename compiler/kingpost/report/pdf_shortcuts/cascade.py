"""The cascade, worked out once for each set of matching rules.

WeasyPrint shares a style only under the same ancestors, so never below an element that has an id. Here elements share
one if they have the same declarations and inherit the same ones.
"""

from collections.abc import Callable, Iterable
from math import inf
from operator import itemgetter
from typing import Any

from weasyprint import css
from weasyprint.css.properties import INHERITED, INITIAL_VALUES

_TEXT_DECORATION = {f"text_decoration_{name}" for name in ("line", "color", "style", "thickness")}
_PASSED_DOWN = INHERITED | _TEXT_DECORATION | {"page"}
_COMMON_TAGS = {"b", "i", "small", "span", "sub", "sup", "td", "tr"}
_order = itemgetter(1)  # of a matching rule in its sheet


class Declared(dict[str, tuple[Any, Any]]):
    """The winning value of each property, with its weight, and the styles that have been computed from them."""

    def __init__(self, candidates: Iterable[tuple[str, Any, Any]]) -> None:
        for name, value, weight in candidates:
            if name not in self or self[name][1] <= weight:
                self[name] = value, weight
        values = {name: value for name, (value, _) in self.items()}
        self.taken = [name for name, value in values.items() if value == "inherit" and name not in _PASSED_DOWN]
        self.passed = tuple((name, id(value)) for name, value in values.items() if _reaches_down(name, value))
        has_variables = any(isinstance(value, css.Pending) for value in values.values())
        self.is_shared = not has_variables and all(name in INITIAL_VALUES for name in self.taken)
        self.styles: dict[Any, Any] = {}


class SharingStyleFor(css.StyleFor):  # type: ignore[misc]
    def __init__(self, html: Any, sheets: Any, hints: bool, font_config: Any, target_collector: Any) -> None:
        self._cascaded_styles: dict[Any, Any] = {}
        self._computed_styles: dict[Any, Any] = {}
        self.initial_page_sizes = {"box": None, "area": None}
        self._sheets, self.font_config, self._base_url = sheets, font_config, html.base_url
        self._root = html.etree_element
        self._heritages: dict[Any, int] = {}
        self._of_pages: dict[Any, Any] = {}
        self._of_elements: dict[Any, dict[str | None, Declared]] = {}
        own, known = _own_declarations(html, hints), {}
        matchers = [_by_tag(sheet) if origin == "user agent" else sheet.matcher.match for sheet, origin, _ in sheets]
        for wrapper in html.wrapper_element.iter_subtree():
            element, matches = wrapper.etree_element, [match(wrapper) for match in matchers]
            key = (element in own and element, *[tuple(map(_order, rules)) for rules in matches])
            if key not in known:
                known[key] = self._cascade(own.get(element, []), matches)
            self._of_elements[element] = known[key]
            above = self._computed_styles[wrapper.parent.etree_element, None] if wrapper.parent else None
            style = self._computed_styles[element, None] = self._style(known[key][None], above, None)
            if target_collector and style["anchor"]:
                target_collector.collect_anchor(style["anchor"])

    def __call__(self, element: Any, pseudo_type: str | None = None) -> Any:
        """Some pseudo-elements have rules for every element, so their styles wait until they are asked for."""
        if pseudo_type and (element, pseudo_type) not in self._computed_styles:
            if (declared := self._of_elements.get(element, {}).get(pseudo_type)) is None:
                return None
            above = self._computed_styles[element, None]
            self._computed_styles[element, pseudo_type] = self._style(declared, above, pseudo_type)
        return super().__call__(element, pseudo_type)

    def set_computed_styles(
        self, element: Any, parent: Any, root: Any = None, pseudo_type: str | None = None, **options: Any
    ) -> None:
        """Called only for a page and its margins."""
        declared = self._cascaded_styles.get((element, pseudo_type), {})
        above = self._computed_styles[parent, None]
        key = (id(above), pseudo_type, *[(name, id(value)) for name, (value, _) in declared.items()])
        if key not in self._of_pages:
            super().set_computed_styles(element, parent, root, pseudo_type, **options)
            self._of_pages[key] = self._computed_styles[element, pseudo_type]
        self._computed_styles[element, pseudo_type] = self._of_pages[key]

    def _cascade(self, own: list[tuple[str, Any, Any]], matches: list[Any]) -> dict[str | None, Declared]:
        candidates: dict[str | None, list[tuple[str, Any, Any]]] = {None: list(own)}
        for (sheet, origin, sheet_specificity), rules in zip(self._sheets, matches, strict=True):
            for specificity, _, pseudo_type, (declarations, layer) in rules:
                rank = (inf if layer is None else sheet.layers.index(layer), sheet_specificity or specificity)
                candidates.setdefault(pseudo_type, []).extend(
                    (name, value, (css.declaration_precedence(origin, importance), *rank))
                    for name, value, importance in declarations
                )
        return {pseudo_type: Declared(found) for pseudo_type, found in candidates.items()}

    def _style(self, declared: Declared, above: Any, pseudo_type: str | None) -> Any:
        if id(above) in declared.styles:
            return declared.styles[id(above)]
        is_root = above is None
        is_shared = declared.is_shared and not is_root
        key = (above.heritage, *[repr(above[name]) for name in declared.taken]) if is_shared else id(above)
        if key not in declared.styles:
            root = css.InitialStyle(self.font_config) if is_root else self._computed_styles[self._root, None]
            style = declared.styles[key] = css.ComputedStyle(
                above, declared, pseudo_type, root, self._base_url, self.font_config, self.initial_page_sizes
            )
            if is_shared and not declared.passed:
                style.heritage = above.heritage
            else:
                lineage = (above.heritage, declared.passed) if is_shared else id(style)
                style.heritage = self._heritages.setdefault(lineage, len(self._heritages))
        declared.styles[id(above)] = declared.styles[key]
        return declared.styles[key]


def _by_tag(sheet: Any) -> Callable[[Any], Any]:
    """WeasyPrint's own sheet has no classes, and styles the commonest elements alike wherever they stand."""
    known: dict[str, Any] = {}

    def match(wrapper: Any) -> Any:
        element = wrapper.etree_element
        if element.tag not in _COMMON_TAGS or element.attrib.keys() - {"class"}:
            return sheet.matcher.match(wrapper)
        if element.tag not in known:
            known[element.tag] = sheet.matcher.match(wrapper)
        return known[element.tag]

    return match


def _own_declarations(html: Any, hints: bool) -> dict[Any, list[tuple[str, Any, Any]]]:
    """Those of attributes such as style, id and lang."""
    own: dict[Any, list[tuple[str, Any, Any]]] = {}
    for specificity, element, declarations, url in css.find_style_attributes(html.etree_element, hints, html.base_url):
        own.setdefault(element, []).extend(
            (name, value, (css.declaration_precedence("author", importance), inf, specificity))
            for name, value, importance in css.preprocess_declarations(url, declarations)
        )
    return own


def _reaches_down(name: str, value: Any) -> bool:
    lays_out_children = name == "display" and ("flex" in value or "grid" in value)
    return name in _PASSED_DOWN or name.startswith("__") or lays_out_children
