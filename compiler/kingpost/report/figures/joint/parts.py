"""The parts of a joint, each with a letter and a short description."""

from string import ascii_uppercase

from kingpost.codes.fasteners.fastener import Fastener
from kingpost.codes.materials import Material
from kingpost.project.joints.layout import BracketLayout, LapLayout, Layout
from kingpost.records import record
from kingpost.report.figures.joint.detail import millimetres
from kingpost.report.wording import NO_BREAK_SPACE, Wording

_TIMES = f"{NO_BREAK_SPACE}×{NO_BREAK_SPACE}"
_LONGEST_NAME = 40


@record
class Parts:
    descriptions: dict[str, str]

    def letter(self, part: str) -> str:
        return ascii_uppercase[list(self.descriptions).index(part)]


def list_parts(layout: Layout, words: Wording) -> Parts:
    return Parts(_of_bracket(layout, words) if isinstance(layout, BracketLayout) else _of_lap(layout, words))


def _of_bracket(layout: BracketLayout, words: Wording) -> dict[str, str]:
    form, member, host, depth = layout.form, layout.member, layout.setup.host, layout.plate_depth
    web = form.web.thickness, layout.plate_end - layout.flange_front, depth
    parts = {
        "member": _piece(words, "member", member.material, member.b, member.h),
        "web": _piece(words, "web", form.web.material, *web),
        "flange": _piece(words, "flange", form.web.material, form.flange_thickness, layout.flange_width, depth),
        "fasteners": _fasteners(words, layout.fixing.fastener, layout.fixing.count, in_steel=True),
        "flange-fasteners": _fasteners(words, form.flange.fastener, form.flange.count, True, anchor=host is None),
    }
    if host:
        parts["host"] = _piece(words, "host", host.material, host.thickness, host.face)
    elif form.concrete:
        parts["host"] = words.plain("joint_drawing.concrete", grade=form.concrete.name)
    if layout.setup.shared:
        parts["opposite"] = words.plain("joint_drawing.opposite")
    return parts


def _of_lap(layout: LapLayout, words: Wording) -> dict[str, str]:
    form, member, host, fixing = layout.form, layout.setup.member, layout.setup.host, layout.fixing
    pieces = {layer.part: layer.pieces for stack in layout.stacks for layer in stack.timbers}
    parts = {"member": words.plain("joint_drawing.tie")}
    if member:
        count = pieces["member"]
        parts["member"] = _piece(words, "member", member.material, member.b / count, member.h, count=count)
    if host:
        count = pieces["host"]
        parts["host"] = _piece(words, "host", host.material, host.thickness / count, host.face, count=count)
    if plate := form.plate:
        parts["cover"] = _piece(words, "plate", plate.material, plate.thickness, layout.plate_depth, count=form.sides)
    elif boards := form.boards:
        parts["cover"] = _piece(words, "board", boards.material, boards.b, boards.h, count=form.sides)
    from_both_sides = form.sides == 2 and not fixing.fastener.passes_through
    for stack in layout.stacks:
        text = _fasteners(words, fixing.fastener, fixing.count, in_steel=plate is not None)
        parts[stack.part] = words.plain("joint_drawing.each_side", fasteners=text) if from_both_sides else text
    return parts


def _piece(words: Wording, name: str, material: Material, *sizes: float, count: int = 1) -> str:
    size = _TIMES.join(millimetres(one, words) for one in sizes)
    grade = material.name if len(material.name) <= _LONGEST_NAME else material.name[:_LONGEST_NAME] + "…"
    text = f"{words.plain(f'joint_drawing.{name}')} {size}, {grade}"
    return text if count == 1 else words.plain("joint_drawing.two_pieces", piece=text)


def _fasteners(words: Wording, fastener: Fastener, count: int, in_steel: bool, anchor: bool = False) -> str:
    size = ("M" if fastener.kind == "bolt" else "Ø") + millimetres(fastener.d, words)
    if fastener.length and not anchor:
        size += _TIMES + millimetres(fastener.length, words)
    name = words.plain(f"joint_drawing.{'anchor' if anchor else fastener.kind}{'s' * (count > 1)}")
    details = [f"{count} {name} {size}", fastener.grade.name]
    if in_steel:
        details.append(words.plain("joint_drawing.holes", d=millimetres(fastener.hole, words)))
    return ", ".join(filter(None, details))
