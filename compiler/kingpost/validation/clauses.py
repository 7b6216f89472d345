"""The list of clauses that are covered and that are not."""

import tomllib
from pathlib import Path
from typing import Literal

Topics = dict[str, list[str]]  # the sections by topic


def clause_list(side: Literal["covered", "not_covered"]) -> dict[str, Topics]:
    """By standard."""
    standards = tomllib.loads(Path(__file__).with_name("clauses.toml").read_text("utf-8"))
    return {name: sides[side] for name, sides in standards.items() if side in sides}
