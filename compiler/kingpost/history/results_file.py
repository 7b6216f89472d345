"""results.json: sorted, rounded and one line per entry, to be committed and read in a diff."""

import json
from collections.abc import Iterator
from operator import itemgetter
from typing import Any

from kingpost.calc.numbers import rounded_utilisation
from kingpost.calc.verification import Status, Verification
from kingpost.history.table_entry import table_entry
from kingpost.positions.frame.export import FORCE_UNITS
from kingpost.positions.results import Results
from kingpost.positions.schedule import split_variant

FORMAT = 1
DECIMALS = 4
FORCE_DECIMALS = 2
COMPONENTS = ("Fx_kN", "Fy_kN", "Fz_kN", "Mx_kNm", "My_kNm", "Mz_kNm")


def results_json(results: Results) -> str:
    # A variant such as ULS3/2 has the factors of ULS3.
    typed = {name for name, one in results.joints.items() if one.joint.position is None}
    typed |= {name for name, one in results.rafter_feet.items() if one.foot.position is None}
    named = (one.combination for one in results.verifications if one.position not in typed)
    governing = {split_variant(combination)[0] for combination in named if combination}
    combinations = [
        {"id": one.id, "limit_state": one.limit_state, "factors": dict(sorted(one.factors.items()))}
        for one in results.schedule.analysed
        if one.id in governing
    ]
    verifications = sorted((_entry(results, one) for one in results.verifications), key=itemgetter("id"))
    tables = [table_entry(table) for _, table in sorted(results.tables.items())]
    table_lines = f'"tables": {entry_lines(tables)},\n' if tables else ""
    return (
        f'{{\n"format": {FORMAT},\n"status": "{results.status}",\n'
        f'"combinations": {entry_lines(combinations)},\n'
        f'"verifications": {entry_lines(verifications)},\n{table_lines}'
        f'"foundations": {entry_lines(list(_foundations(results)))}\n}}\n'
    )


def _entry(results: Results, verification: Verification) -> dict[str, Any]:
    utilisation = verification.utilisation
    entry: dict[str, Any] = {
        "id": verification.id,
        "status": verification.status,
        "utilisation": None if utilisation is None else rounded_utilisation(utilisation, DECIMALS),
        "combination": verification.combination,
        "clause": verification.clause,
    }
    joint = results.joints.get(verification.position)
    if joint and joint.joint.position and joint.loading:
        end = joint.end_of(verification)
        entry |= {"member": end.member, "node": end.node}
    if verification.status is Status.EXCLUDED:
        entry["reason"] = results.exclusion(verification).in_language(results.project.languages[0])
    elif verification.reason:
        entry["reason"] = verification.reason
    if verification.breaches:
        entry["limits"] = [
            {"name": one.name, "value": round(one.value, 2), "limit": round(one.limit, 2), "unit": one.unit.label}
            for one in verification.breaches
        ]
    return entry


def _foundations(results: Results) -> Iterator[dict[str, Any]]:
    for name, position in sorted(results.foundations.items()):
        for support in sorted(position.supports):
            ranges = {
                component: [round(one.value / unit, FORCE_DECIMALS) + 0.0 for one in extremes]
                for component, unit, extremes in zip(
                    COMPONENTS, FORCE_UNITS.tolist(), position.envelope(support), strict=True
                )
            }
            acting = {component: values for component, values in ranges.items() if any(values)}
            yield {"id": f"{name}/{support}", **({"per_metre": True} if position.per_metre else {}), **acting}


def entry_lines(entries: list[dict[str, Any]]) -> str:
    encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False).encode
    return "[" + ",".join(f"\n  {encode(entry)}" for entry in entries) + "\n]"
