"""Which keys of a load go together."""

from collections.abc import Iterator, Mapping

from kingpost.project.wording import quoted

Faults = Iterator[tuple[str, str]]
"""Messages, each after the key that it points at."""

BOUNDS = ("x_min", "x_max", "y_min", "y_max", "z_min", "z_max")
TEMPERATURES = ("temperature", "temperature_y", "temperature_z")
SETTLEMENTS = ("displacement", "rotation")
_TARGETS = ("node", "member", "group")
_CONCENTRATED = ("force", "moment")
_DISTRIBUTED = ("line", "area")
_OF_DISTRIBUTED = (*_DISTRIBUTED, "line_end", "width", "from", "to", "projected")
# Spelling out a default states nothing, and a table with several kinds of load may do it in every row.
_DEFAULTS = {"projected": False, "axes": "global"}


def key_conflicts(load: Mapping[str, object]) -> Faults:
    """Each fault with the key to point at, which is empty for the load as a whole."""
    given = [key for key, value in load.items() if key not in _DEFAULTS or value != _DEFAULTS[key]]
    targets = [key for key in given if key in _TARGETS]
    if not targets:
        yield "", 'the load needs a target: "node", "member" or "group"'
    elif len(targets) > 1:
        yield from _refuse(given, targets[1:], f"does not go with {quoted(targets[0])}; a load has one target")
    else:
        if "group" not in given:
            yield from _refuse(given, BOUNDS, 'narrows a "group" only')
        yield from _node_conflicts(given) if "node" in given else _member_conflicts(given)


def _refuse(given: list[str], keys: tuple[str, ...] | list[str], why: str) -> Faults:
    return ((key, f"{quoted(key)} {why}") for key in given if key in keys)


def _node_conflicts(given: list[str]) -> Faults:
    yield from _refuse(
        given, (*_OF_DISTRIBUTED, *TEMPERATURES, "at", "axes"), "is for a load on a member, not on a node"
    )
    if force := next((key for key in given if key in _CONCENTRATED), None):
        yield from _refuse(given, SETTLEMENTS, f"does not go with {quoted(force)}; make it a load of its own")
    elif not any(key in given for key in (*_DISTRIBUTED, *TEMPERATURES, *SETTLEMENTS)):
        yield "", 'a load on a node needs "force" or "moment", or else "displacement" or "rotation"'


def _member_conflicts(given: list[str]) -> Faults:
    yield from _refuse(given, SETTLEMENTS, "is imposed on a supported node, not on a member")
    kind = next((key for key in given if key in (*_CONCENTRATED, *_DISTRIBUTED, *TEMPERATURES)), None)
    if kind is None:
        if not any(key in given for key in SETTLEMENTS):
            yield "", 'a load on a member needs "line", "area", "force", "moment" or "temperature"'
        return
    apart = f"does not go with {quoted(kind)}"
    if kind in TEMPERATURES:
        yield from _refuse(given, (*_CONCENTRATED, *_OF_DISTRIBUTED, "at", "axes"), apart)
        return
    yield from _refuse(given, TEMPERATURES, apart)
    if kind in _CONCENTRATED:
        yield from _refuse(given, _OF_DISTRIBUTED, apart)
        if "at" not in given and not any(key in given for key in _DISTRIBUTED):
            yield kind, f'a {kind} on a member needs "at", its distance from the start'
        return
    of_the_other = ("area", "width") if kind == "line" else ("line", "line_end")
    yield from _refuse(given, (*_CONCENTRATED, "at", *of_the_other), apart)
    if kind == "area" and "width" not in given:
        yield "area", '"area" needs "width", the width of the strip that the member carries'
    if "projected" in given and "axes" in given:
        yield "projected", '"projected" does not go with axes = "local"'
