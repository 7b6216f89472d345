"""Labels that a report is sure to have, in every outline and however brief, once the prose refers to them.

The templates give the labels. One that is missing here costs only the time to render them; tests hold every one that
is here against them.
"""

from collections.abc import Iterator

from kingpost.positions.frame.calculation import FrameResult
from kingpost.positions.results import Results

_SECTIONS = ("summary", "basis", "codes", "assumptions", "limits", "conventions", "run", "software", "judgement")
_SECTIONS_WITH_FRAMES = ("actions", "cases", "combinations", "foundations", "equilibrium", "estimates", "annex")
_SECTIONS_OF_A_FRAME = ("system", "loads", "analysis", "verifications", "reactions", "annex")
_TABLES_OF_A_FRAME = ("load-totals", "nodes", "members", "forces", "concurrent-reactions", "utilisations")


def sure_labels(results: Results) -> set[str]:
    labels = {f"section:{name}" for name in (*_SECTIONS, *results.project.prose)}
    labels |= {f"section:{name}/chapter" for name in (*results.positions, *results.tables)}
    labels |= {f"verification:{one.id}" for own in results.calculations.values() for one in own.verifications}
    if results.verifications:
        labels.add("table:summary")
    if results.frames:
        labels |= {"table:cases", "table:combinations", *(f"section:{name}" for name in _SECTIONS_WITH_FRAMES)}
        if results.project.earthquake:
            labels |= {"section:earthquake", "table:spectra", "figure:spectra"}
    for frame in results.frames.values():
        labels.update(_of_frame(frame))
    for name, part in [*results.joints.items(), *results.rafter_feet.items()]:
        labels |= {f"section:{name}/construction", f"section:{name}/verifications", f"table:{name}/checks"}
        labels |= {f"verification:{one.id}" for one in part.verifications}
    return labels


def _of_frame(result: FrameResult) -> Iterator[str]:
    frame, name = result.frame, result.frame.id
    yield from (f"section:{name}/{one}" for one in _SECTIONS_OF_A_FRAME)
    yield from (f"table:{name}/{one}" for one in _TABLES_OF_A_FRAME)
    yield f"figure:{name}/model"
    if frame.strains or any(load.origin is None for load in frame.loads):
        yield f"table:{name}/loads"
    for group in result.groups:
        yield from (f"section:{name}/group/{group.name}", f"table:{name}/group/{group.name}")
        yield from (f"verification:{one.id}" for one in group.verifications)
        if group.panels:
            yield f"table:{name}/group/{group.name}/membrane"
    if frame.sheeting:
        return
    yield from (f"table:{name}/groups", f"table:{name}/supports", f"table:{name}/reactions", f"figure:{name}/deformed")
    if frame.plane:
        yield from (f"figure:{name}/M", f"figure:{name}/V")
    for subject, present in (
        ("shapes", result.faces.shapes.in_shaped_chain.any()),
        ("buckling", result.buckling),
        ("modes", result.vibration),
        ("methods", result.comparison),
    ):
        if present:
            yield from (f"section:{name}/{subject}", f"table:{name}/{subject}")
