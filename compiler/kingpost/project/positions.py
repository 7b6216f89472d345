"""Reads the positions of every kind, in the order of the load path."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pkgutil import resolve_name

from kingpost import limits
from kingpost.project.diagnostics import ProjectError
from kingpost.project.entry import Entry
from kingpost.project.frames.model import Frame
from kingpost.project.load_path.order import load_path_order
from kingpost.project.load_path.setting import Setting
from kingpost.project.reading import Named, Reading
from kingpost.project.sheeting.order import calculation_order, reading_order
from kingpost.project.wording import quoted

# Named, not imported, since a project has few of the kinds.
READERS = {
    "sheeting": "kingpost.project.sheeting.reader:read_sheeting",
    "arch_halls": "kingpost.project.halls.reader:read_hall",
    "frames": "kingpost.project.load_path.connect:read_written_frame",
    "trusses": "kingpost.project.trusses.reader:read_truss",
    "beams": "kingpost.project.beams.reader:read_beam",
    "columns": "kingpost.project.beams.columns:read_columns",
}
STANDALONE = ("joints", "rafter_feet", "calculations", "tables")  # need no frame and no load case


def needs_no_frame(document: Entry) -> bool:
    return any(document.child(key).value for key in STANDALONE) and not any(
        document.child(key).value for key in READERS
    )


def read_positions(reading: Reading, document: Entry, named: Mapping[str, Named], setting: Setting) -> dict[str, Frame]:
    if all(named[key].complete and not named[key].entries for key in READERS) and not needs_no_frame(document):
        location = max(document.at(key) for key in READERS)
        kinds = ", ".join(f"[{key}.NAME]" for key in (*READERS, *STANDALONE))
        reading.error(location, f"the project has no positions; add one of {kinds}")
    declared = _declared(reading, named)
    frames: dict[str, Frame] = {}
    members = 0
    order = load_path_order(reading, {name: entry for name, (_, entry) in declared.items()})
    for name in reading_order(reading, order, declared):
        key, entry = declared[name]
        read: Callable[[Reading, str, Entry, Setting], Frame | None] = resolve_name(READERS[key])
        if frame := read(reading, name, entry, replace(setting, positions=frames)):
            frames[name] = frame
            if (members := members + len(frame.members)) > limits.PROJECT_MEMBERS:
                most = f"the limit of {limits.PROJECT_MEMBERS}; divide it into several"
                reading.error(entry.location, f"with {quoted(name)} the project has more members than {most}")
                raise ProjectError(reading.diagnostics("error"))
    if setting.definitions.seismic and declared and all(kind == "sheeting" for kind, _ in declared.values()):
        reading.error(document.at("seismic"), "seismic: sheeting is not shaken, and there is no other position")
    return calculation_order(reading, frames)


def _declared(reading: Reading, named: Mapping[str, Named]) -> dict[str, tuple[str, Entry]]:
    """Each with its kind."""
    declared = {}
    first: dict[str, tuple[str, Entry]] = {}
    for key in READERS:
        for name, entry in named[key].entries.items():
            other, earlier = first.setdefault(name.casefold(), (name, entry))
            if other != name:
                clash = f"the positions {quoted(other)} and {quoted(name)} differ only in case"
                reading.error(entry.location, f"{clash}, so their exported files would overwrite each other")
            elif earlier is not entry:
                clash = f"{quoted(name)} is already the name of the position at {earlier.location}"
                reading.error(entry.location, f"{clash}; give this one another")
                continue
            declared[name] = key, entry
    return declared
