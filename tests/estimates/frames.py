"""Small frames for the estimates, without shear deformation so that the textbook formulas hold."""

from kingpost.positions.estimates.recognition import estimate_frame
from tests.models import DESIGN_LOAD, line_of, solved

EI = 13000 * 140 * 585**3 / 12  # of the GL30c section in tests.models


def calculated(folder, frame, **options):
    return solved(folder, {"shear_deformation": False, **frame}, **{"combinations": DESIGN_LOAD, **options})


def estimated(folder, frame, **options):
    """The kinds of scheme, and by symbol the hand value and the computed one."""
    results = calculated(folder, frame, **options)
    found = estimate_frame(results.frames["f"], results.project.profile)
    values = {one.hand.symbol + one.axis: (float(one.hand.value), one.computed) for one in reversed(found.estimates)}
    return [scheme.kind for scheme in found.schemes], values


def on_plan(members, kN_per_m=10):
    return {"case": "G", "member": list(map(str, members)), "line": f"0 0 {-kN_per_m} kN/m", "projected": True}


def portal(feet="pinned", rise=0.0, hinge=False, **keys):
    """12 m wide and 4 m high at the corners, under 10 kN/m."""
    points = [(0, 0), (0, 4), (6, 4 + rise), (12, 4), (12, 0)]
    frame = line_of(points, {0: feet, 4: feet}, [on_plan([2, 3])])
    if hinge:
        frame["members"][1]["release_end"] = ["My"]
    return frame | keys


def parabola(parts=16, **keys):
    """Three-hinged, 20 m wide and 4 m high, under 10 kN/m."""
    points = [(20 * i / parts, 16 * i / parts * (1 - i / parts)) for i in range(parts + 1)]
    frame = line_of(points, {0: "pinned", parts: "pinned"}, [on_plan(range(1, parts + 1))])
    frame["members"][parts // 2 - 1]["release_end"] = ["My"]
    return frame | keys
