"""Checks a snapshot or a results file before anything relies on its shape."""

import json
from collections import Counter
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from kingpost.history.results_file import FORMAT
from kingpost.history.signature import SUMS

_Status = Literal["pass", "fail", "not_verified", "excluded"]
Range = Annotated[list[float], Field(min_length=2, max_length=2)]
_OF_A_SNAPSHOT = ("inputs", "texts", "positions")


class SnapshotError(Exception):
    """The text is neither a snapshot nor a results file that this version reads."""


class _Part(BaseModel):
    """A later version may add keys within the same format."""

    model_config = ConfigDict(strict=True, allow_inf_nan=False, defer_build=True)


class _Entry(_Part):
    id: str


class _Combination(_Entry):
    factors: dict[str, float]


class _Verification(_Entry):
    status: _Status
    utilisation: float | None
    combination: str | None
    clause: str | None
    reason: str | None = None


class _Foundation(_Entry):
    per_metre: bool = False
    Fx_kN: Range = []
    Fy_kN: Range = []
    Fz_kN: Range = []
    Mx_kNm: Range = []
    My_kNm: Range = []
    Mz_kNm: Range = []


class _Position(_Entry):
    digest: str
    sums: list[float] = Field(min_length=SUMS, max_length=SUMS)


class _File(_Part):
    status: _Status
    verifications: list[_Verification]
    combinations: list[_Combination] = []
    tables: list[_Entry] = []
    foundations: list[_Foundation] = []
    inputs: dict[str, str] = {}
    texts: dict[str, str] = {}
    positions: list[_Position] = []


def checked(text: str) -> dict[str, Any]:
    content = _parsed(text)
    if not isinstance(content, dict) or type(content.get("format")) is not int or content["format"] < 1:
        raise SnapshotError('it is no results file or snapshot, as it has no "format"')
    if content["format"] > FORMAT:
        raise SnapshotError(f"its format {content['format']} is newer than this version reads; update Kingpost")
    try:
        file = _File.model_validate(content)
    except ValidationError as failure:
        first = failure.errors()[0]
        raise SnapshotError(f"it is damaged at {'.'.join(map(str, first['loc']))}: {first['msg'].lower()}") from None
    if 0 < len(missing := [key for key in _OF_A_SNAPSHOT if key not in content]) < len(_OF_A_SNAPSHOT):
        raise SnapshotError(f'it is damaged: "{missing[0]}" is missing')
    for entries in (file.verifications, file.combinations, file.tables, file.foundations, file.positions):
        if twice := [name for name, count in Counter(one.id for one in entries).items() if count > 1]:
            raise SnapshotError(f"it is damaged: {json.dumps(twice[0])} is listed twice")
    return content


def _parsed(text: str) -> object:
    try:
        content = json.loads(text.removeprefix("\ufeff"))
        json.dumps(content, ensure_ascii=False, allow_nan=False).encode()
    except json.JSONDecodeError as fault:
        cause = "has a merge conflict" if "\n<<<<<<<" in f"\n{text}" else "is not valid JSON"
        raise SnapshotError(f"it {cause} (line {fault.lineno})") from None
    except (ValueError, RecursionError):
        raise SnapshotError("it is damaged: it holds a value that no results file has") from None
    return content
