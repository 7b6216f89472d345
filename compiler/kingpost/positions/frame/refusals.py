"""Words the solver's refusals with the ids of the project."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from kingpost import fem
from kingpost.codes.actions import Combination
from kingpost.positions.frame.structure import Structure
from kingpost.project.diagnostics import Diagnostic, ProjectError


@contextmanager
def worded(structure: Structure, combinations: Sequence[Combination] = ()) -> Iterator[None]:
    """`combinations` are those of the run inside, in order."""
    frame = structure.frame

    def named(number: int | None) -> str:
        if number is None or not combinations:
            return ""
        factors = " + ".join(f"{factor:g} {case}" for case, factor in combinations[number].factors.items())
        return f" in combination {combinations[number].id} ({factors})"

    try:
        yield
    except fem.MechanismError as error:
        raise ProjectError([_mechanism(structure, error, named(error.combination))]) from None
    except fem.BucklingError as error:
        message = (
            f"frame '{frame.id}' buckles{named(error.combination)}: its critical load factor is {error.factor:.3f}"
        )
        if any(member.material.is_timber for member in structure.members):
            message += ", with the stiffness that the code prescribes"
        raise ProjectError([Diagnostic(frame.location, message)]) from None
    except fem.ConvergenceError as error:
        message = f"frame '{frame.id}' finds no equilibrium{named(error.combination)}"
        if error.combination is None:
            message = f"the stiffnesses of frame '{frame.id}' differ too much to solve it; check the sizes"
        raise ProjectError([Diagnostic(frame.location, message)]) from None


def skew_members(structure: Structure) -> Iterator[Diagnostic]:
    """A section turned against the plane bends out of it, which a plane frame would wrongly prevent."""
    if structure.normal is None:
        return
    skew = np.abs(structure.axes[:, 1:, structure.normal]).min(axis=1) > 1e-3
    for index in np.flatnonzero(skew):
        member = structure.members[index]
        if member.kind == "beam" and member.section.Iy != member.section.Iz:
            message = (
                f"member '{member.id}' is turned against the plane {structure.frame.plane} and would bend out of it; "
                "use a rotation of 0 or 90 deg, or leave out plane"
            )
            yield Diagnostic(member.location, message)


def _mechanism(structure: Structure, error: fem.MechanismError, when: str) -> Diagnostic:
    node = structure.frame.nodes[structure.node_ids[error.node]]
    motion = "move along" if error.direction.startswith("u") else "turn about"
    free = f"node '{node.id}' can {motion} {error.direction[1].upper()} ({error.direction})"
    message = f"frame '{structure.frame.id}' is a mechanism{when}"
    if error.member is not None:
        member = structure.members[error.member]
        return Diagnostic(
            member.location, f"{message}: the releases leave member '{member.id}' loose, its end at {free}"
        )
    return Diagnostic(node.location, f"{message}: {free}; add a support or a brace, or remove a release")
