"""Tables of a frame's modes and of its response to the earthquake."""

import numpy as np
from markupsafe import Markup

from kingpost.calc.units import KN, PERCENT, SECOND, G, M
from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.frame.earthquake.checks import sway_factor
from kingpost.positions.frame.pieces import Pieces
from kingpost.positions.frame.vibration import Vibration
from kingpost.records import record
from kingpost.report.tables import Column, Table
from kingpost.report.wording import Wording, symbol_html

_MOST_SHAPES = 4
_LISTED_IN_ORDER = 12
_NOTABLE_SHARE = 0.005
_BRACINGS = ("all", "first", "second")


@record
class Dynamics:
    result: FrameResult
    vibration: Vibration
    words: Wording

    @property
    def axes(self) -> list[int]:
        return [axis for axis in range(3) if axis != self.result.structure.normal]

    def listed_modes(self) -> list[int]:
        """The first, and of the later ones those that move any mass worth naming."""
        shares = self.vibration.mass_shares.max(axis=1)
        return [mode for mode in range(len(shares)) if mode < _LISTED_IN_ORDER or shares[mode] >= _NOTABLE_SHARE]

    def drawn_modes(self) -> list[int]:
        """The main mode along each axis, and the lowest."""
        main = self.vibration.mass_shares[:, self.axes].round(6).argmax(axis=0).tolist()
        return sorted(list(dict.fromkeys([*main, *range(len(self.vibration.periods))]))[:_MOST_SHAPES])

    def mode_table(self) -> Table:
        t, vibration, response = self.words, self.vibration, self.result.analysis.response
        columns = [
            Column(t("mode")),
            Column(symbol_html("f"), "Hz"),
            Column(symbol_html("T"), SECOND.label),
            Column(symbol_html("S_d"), G.label),
        ]
        for mark in ("", "Σ"):
            columns += [Column(mark + symbol_html(f"m_{'XYZ'[axis]}"), PERCENT.label) for axis in self.axes]
        shares = np.hstack([vibration.mass_shares[:, self.axes], vibration.mass_shares[:, self.axes].cumsum(axis=0)])
        rows = []
        for mode in self.listed_modes():
            period = vibration.periods[mode]
            acceleration = t.fixed(float(response.action.design(period)), 3) if response else ""
            cells = [t.fixed(share, 1, PERCENT) for share in shares[mode]]
            rows.append([str(mode + 1), t.fixed(1 / period, 3), t.fixed(period, 3), acceleration, *cells])
        return Table(columns, rows).without_empty_columns()

    def sway(self) -> Markup:
        """The value that allows first-order theory under the earthquake, or forbids it."""
        t, analysis = self.words, self.result.analysis
        assert analysis.response is not None
        row, factor = sway_factor(analysis, Pieces(self.result.chains))
        if not np.isfinite(factor):
            return t("seismic.sway_unknown" if np.isnan(factor) else "seismic.no_sway")
        amplification = analysis.response.displacement_factor
        return t(
            "seismic.sway",
            combination=analysis.schedule.analysed[row].id,
            factor=t.number(factor),
            amplification=t.number(amplification),
            theta=t.number(amplification / factor),
        )

    def run_table(self) -> Table:
        """A line for each linear run and horizontal direction."""
        t, response = self.words, self.result.analysis.response
        assert response is not None
        columns = [
            Column(t("seismic.bracing"), numeric=False),
            Column(t("direction"), numeric=False),
            Column(t("modes")),
        ]
        columns += [Column(t("seismic.main_period"), SECOND.label), Column(t("seismic.mass_reached"), PERCENT.label)]
        columns += [Column(t("seismic.base_shear"), KN.label), Column(t("seismic.eccentricity"), M.label)]
        rows = []
        for name, model in zip(_BRACINGS, response.models, strict=False):
            vibration, shears = model.vibration, model.base_shear(response.action.design)
            for axis in (axis for axis in self.axes if axis < 2):
                main, offset = vibration.periods[vibration.mass_shares[:, axis].argmax()], model.eccentricities[axis]
                rows.append(
                    [
                        t(f"seismic.bracing.{name}") if len(response.models) > 1 else "",
                        "XY"[axis],
                        str(len(vibration.periods)),
                        t.fixed(main, 3),
                        t.fixed(vibration.reached[axis], 1, PERCENT),
                        t.fixed(shears[axis], 1, KN),
                        t.fixed(offset, 2, M) if offset else "",
                    ]
                )
        return Table(columns, rows).without_empty_columns()
