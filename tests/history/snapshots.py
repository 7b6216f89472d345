"""Small projects as data that a test can alter: a lintel, and beside it a floor on a girder."""

from copy import deepcopy

from kingpost import compile_project
from kingpost.history.snapshot import take_snapshot
from tests.models import member, toml

LINTEL = {
    "plane": "XZ",
    "nodes": {"A": "0 0 0 m", "B": "1.5 0 0 m", "C": "3 0 0 m"},
    "supports": {"A": "pinned", "C": ["uy", "uz"]},
    "members": [member(1, "A", "B", section="lintel"), member(2, "B", "C", section="lintel")],
    "loads": [
        {"case": "P", "member": ["1", "2"], "line": "0 0 -2 kN/m"},
        {"case": "S", "member": ["1", "2"], "line": "0 0 -3 kN/m"},
        {"case": "T", "node": "B", "force": "0 0 -1 kN"},
    ],
}
SMALL = {
    "format": 1,
    "project": {"title": "Test", "code": "EN", "service_class": 1},
    "site": {"altitude": "300 m"},
    "sections": {"lintel": {"shape": "rectangle", "size": "100 x 240 mm"}},
    "cases": {"P": {"action": "permanent"}, "S": {"action": "snow"}, "T": {"action": "wind"}},
    "frames": {"lintel": LINTEL},
}


def altered(document, changes):
    """`changes` go by dotted paths, and None removes a key."""
    document = deepcopy(document)
    for path, value in changes.items():
        *tables, last = (int(key) if key.isdigit() else key for key in path.split("."))
        table = document
        for key in tables:
            table = table[key] if isinstance(key, int) else table.setdefault(key, {})
        if value is None:
            del table[last]
        else:
            table[last] = deepcopy(value)
    return document


FLOOR = altered(
    SMALL,
    {
        "surfaces.floor": {"category": "A", "layers": [{"name": "Decking", "weight": "0.6 kN/m2"}]},
        "sections.joist": {"shape": "rectangle", "size": "80 x 240 mm"},
        "sections.girder": {"shape": "rectangle", "size": "140 x 400 mm"},
        "beams.joists": {"section": "joist", "material": "C24", "spans": "4 m", "carries": "floor", "spacing": "0.6 m"},
        "beams.girder": {"section": "girder", "material": "GL24h", "spans": "4 m", "takes": ["joists.A", "joists.B"]},
    },
)
HEAVY_SNOW = {"frames.lintel.loads.1.line": "0 0 -30 kN/m"}


def write(folder, document=SMALL, files=()):
    folder.mkdir(parents=True, exist_ok=True)
    text = "".join(f"{key} = {toml(value)}\n" for key, value in document.items())
    for name, content in {"project.toml": text, **dict(files)}.items():
        (folder / name).write_bytes(content.encode())
    return folder


def snapshot(folder, document=SMALL, files=()):
    return take_snapshot(compile_project(write(folder, document, files)))
