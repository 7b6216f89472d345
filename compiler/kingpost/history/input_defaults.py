"""The defaults that the readers put in place of the schema's. Writing out the schema's own is a change there."""

from kingpost.history.input_values import Path
from kingpost.project.frames.model import Beam
from kingpost.project.model import Project


def defaults_in_context(project: Project) -> dict[Path, object]:
    defaults: dict[Path, object] = {}
    structure = next((case for case in project.cases.values() if case.derived and case.action == "permanent"), None)
    if structure and not any(case.self_weight for case in project.cases.values() if case is not structure):
        defaults["cases", structure.id, "self_weight"] = True
    building = project.building
    for name, frame in project.frames.items():
        has_own_shape = {"span", "pitch"} & project.written.get("trusses", {}).get(name, {}).keys()
        if frame.truss and building and building.roof == "duopitch" and not has_own_shape:
            defaults["trusses", name, "overhang"] = building.overhang
        if isinstance(frame.written_out, Beam):
            for support in ((), *zip(frame.supports)):
                defaults["beams", name, "bearing", *support, "seat"] = bool(frame.written_out.pitch)
    return defaults
