"""The section on the seismic action: its parameters and spectra."""

import numpy as np

from kingpost.calc.terms import Term
from kingpost.codes.spectra import SeismicAction
from kingpost.positions.results import Results
from kingpost.records import record
from kingpost.report.images import svg_uri
from kingpost.report.tables import Column, Table
from kingpost.report.wording import Wording, symbol_html

_PERIODS = np.linspace(0, 4, 801)  # s
_MAIN_MODE = 0.2  # of the mass


@record
class EarthquakeSection:
    results: Results
    words: Wording

    @property
    def action(self) -> SeismicAction:
        assert self.results.schedule.seismic_action is not None
        return self.results.schedule.seismic_action

    def main_modes(self) -> list[tuple[int, float]]:
        """Number and period of the first frame's modes that move most of its mass horizontally."""
        vibration = next(frame.vibration for frame in self.results.frames.values() if frame.vibration)
        shares = vibration.mass_shares[:, :2].max(axis=1)
        return [
            (int(mode) + 1, float(vibration.periods[mode]))
            for mode in np.flatnonzero(shares >= min(_MAIN_MODE, shares.max()))
        ]

    def derivation(self) -> list[Term]:
        """The design spectrum at the period of the first main mode."""
        design = self.action.design
        return [*design.parameters, design.at(self.main_modes()[0][1])]

    def parameter_table(self) -> Table:
        t, spectra = self.words, self.action.elastic
        first = next(iter(spectra.values())).parameters
        columns = [
            Column(t("seismic.state"), numeric=False),
            *(Column(symbol_html(one.symbol), one.unit.label) for one in first),
        ]
        rows = [
            [
                t.plain(f"state.{name}"),
                *(t.fixed(float(one.value), 0 if one.symbol == "T_R" else 3) for one in spectrum.parameters),
            ]
            for name, spectrum in spectra.items()
        ]
        return Table(columns, rows)

    def plot(self) -> str:
        from kingpost.report.figures import Curve, Mark, draw_curves

        t, action = self.words, self.action
        curves = [
            Curve(_PERIODS, spectrum(_PERIODS), t.plain("seismic.elastic", state=t.plain(f"state.{name}")))
            for name, spectrum in action.elastic.items()
        ]
        if action.vertical:
            curves.append(Curve(_PERIODS, action.vertical(_PERIODS), t.plain("seismic.vertical")))
        curves.append(Curve(_PERIODS, action.design(_PERIODS), t.plain("seismic.design"), strong=True))
        marks = [
            Mark(period, float(action.design(period)), t.plain("mode_number", number=number))
            for number, period in self.main_modes()
        ]
        shown = [mark for mark in marks if mark.x <= _PERIODS[-1]]
        return svg_uri(
            draw_curves(curves, shown, t.plain("seismic.period_axis"), t.plain("seismic.acceleration_axis"), t.fixed)
        )
