"""Turns the reactions of one position into loads on another."""

from collections.abc import Iterator, Mapping

from kingpost.fem.model import Floats
from kingpost.positions.loads.reactions import CaseReactions
from kingpost.positions.loads.surfaces import as_vector
from kingpost.project.diagnostics import Diagnostic, ProjectError
from kingpost.project.frames.model import Frame, LineLoad, Load, NodeLoad, PointLoad
from kingpost.project.load_path.model import FromSupport, Take
from kingpost.records import record


@record
class Transfer:
    take: Take
    source: Frame
    receiver: Frame
    reactions: CaseReactions

    def reaction(self, case: str) -> Floats:
        return self.reactions.at(self.take.support, case, self.take.mirror_image)

    def loads(self, case: str, as_case: str | None = None) -> Iterator[Load]:
        """What the source's reaction in one case does to the receiver, if anything."""
        take, reaction, row = self.take, self.reaction(case), self.source.row
        if not reaction.any():
            return
        at_a_point = take.node is not None or take.at is not None
        width = (
            (self.receiver.row.spacing if self.receiver.row else self.receiver.width) if row and at_a_point else None
        )
        divisor = row.spacing if row and row.spacing != width else None
        origin = FromSupport(take, case, as_vector(reaction[:3]), divisor, width if divisor else None)
        scale = -(origin.width or 1) / (divisor or 1)
        force, moment, name = as_vector(scale * reaction[:3]), as_vector(scale * reaction[3:]), as_case or case
        if take.node is not None:
            yield NodeLoad(name, (take.node,), force, moment, None, take.location, origin)
        elif take.at is not None:
            yield PointLoad(name, take.members, force, moment, take.at, False, None, take.location, origin)
        elif any(moment):
            message = (
                f"takes: the row of supports {take.position}.{take.support} has a moment in the case {case}, "
                "and a moment cannot be spread along a member"
            )
            raise ProjectError([Diagnostic(take.location, message)])
        else:
            yield LineLoad(
                name, take.members, None, force, force, None, None, 0.0, None, False, False, None, take.location, origin
            )


def transfers(frame: Frame, frames: Mapping[str, Frame], reactions: Mapping[str, CaseReactions]) -> list[Transfer]:
    return [Transfer(take, frames[take.position], frame, reactions[take.position]) for take in frame.takes]
