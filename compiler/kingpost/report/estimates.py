"""Hand estimates beside the computed values."""

from dataclasses import dataclass

from kingpost.positions.results import Results
from kingpost.report.formulas import Formulas


@dataclass(frozen=True)
class EstimatesSection:
    results: Results
    formulas: Formulas
