"""Hands a frame's least and greatest reactions to their figure."""

from functools import cached_property

import numpy as np
from markupsafe import Markup

from kingpost.records import record
from kingpost.report.figures.reactions import Reaction, draw_reaction_plan, draw_reactions
from kingpost.report.figures.view import choose_view
from kingpost.report.frame.drawings import Drawings
from kingpost.report.frame.result_tables import FORCE_UNITS
from kingpost.report.images import svg_uri

_NAMES = ("FX", "FY", "FZ", "MX", "MY", "MZ")
_MOST_WITH_ARROWS = 12  # supports
_LEAST_LEVER = 20.0  # mm, on the largest force: a plan leaves out the moments that stay below it


@record
class ReactionFigure:
    drawings: Drawings

    def caption(self) -> Markup:
        return self.drawings.words("figure.reactions" if self._has_arrows else "figure.reaction_plan")

    def image(self) -> str:
        if self._has_arrows:
            return svg_uri(draw_reactions(self.drawings.sketch, self._reactions))
        sizes = np.abs(self.drawings.result.envelopes.reactions).max(axis=(0, 1), initial=0)
        least = _LEAST_LEVER * sizes[:3].max()
        notable = [one for one in self._reactions if one.direction < 3 or sizes[one.direction] > least]
        return svg_uri(draw_reaction_plan(self.drawings.sketch, notable))

    @cached_property
    def _has_arrows(self) -> bool:
        """Whether the reactions lie in the plane of the structure, and are few enough."""
        view = choose_view(self.drawings.sketch)
        towards = np.abs(view.towards_viewer)
        in_plane = np.concatenate([towards < 0.01, towards > 0.99])
        few = len({one.node for one in self._reactions}) <= _MOST_WITH_ARROWS
        return view.plane and few and all(in_plane[one.direction] for one in self._reactions)

    @cached_property
    def _reactions(self) -> list[Reaction]:
        """Without those that print as zero."""
        result, t = self.drawings.result, self.drawings.words
        values = result.envelopes.reactions / [unit.factor for unit in FORCE_UNITS]
        decimals = 1 if np.abs(values).max(initial=0) >= 20 else 2
        low, high = values.min(axis=0).round(decimals + 3), values.max(axis=0).round(decimals + 3)
        size = np.maximum(-low, high)
        found = []
        for support, name in enumerate(result.frame.supports):
            for direction in np.flatnonzero(size[support].round(decimals)).tolist():
                ends = [t.fixed(side[support, direction], decimals) for side in (low, high)]
                text = f"{' … '.join(dict.fromkeys(ends))} {FORCE_UNITS[direction].label}"
                extreme = support in (low[:, direction].argmin(), high[:, direction].argmax())
                node = result.structure.node_index[name]
                found.append(Reaction(node, name, direction, _NAMES[direction], text, bool(extreme)))
        return found
