"""The chapters of the engineer's own calculations."""

from typing import Any

from kingpost.positions.results import Results
from kingpost.report.formulas import Formulas


def calculation_chapters(results: Results, formulas: Formulas) -> dict[str, Any]:
    return {}
