"""Kingpost's solver beside OpenSeesPy and PyNiteFEA: python -m tests.benchmarks.solver

Exits with an error if the member forces disagree. The method is in docs/benchmarks.md.
"""

import sys
from dataclasses import replace
from importlib.metadata import version

import numpy as np

from kingpost import fem
from tests.benchmarks import run_kingpost
from tests.benchmarks.hall import Problem, lengthened, pavilion
from tests.benchmarks.measure import Measurement, measure

AGREEMENT = 1e-6  # of the largest force, or the largest moment, in each combination
TARGET = 5  # times the speed of OpenSeesPy
COPIES = 10
OPENSEES_OPTIONS = (
    ("SparseSYM", "Plain", "Newton"),
    ("SparseSYM", "Plain", "KrylovNewton"),
    ("Mumps", "Plain", "Newton"),
    ("UmfPack", "RCM", "Newton"),
)


def main() -> None:
    # PyNite has no shear deformation, and the beam of OpenSees that has it takes no hinges.
    problem = pavilion().without_shear_deformation()
    print(f"Pavilion: {describe(problem)}. Processor time on one thread.", flush=True)
    kingpost = measure("kingpost", problem, runs=10)
    print(f"  Kingpost: {kingpost.seconds:.3f} s, {kingpost.megabytes:.0f} MB", flush=True)
    options = beside_opensees(problem, kingpost)
    at_a_larger_size(lengthened(problem, COPIES), kingpost, options)
    beside_pynite(problem, kingpost)


def beside_opensees(problem: Problem, kingpost: Measurement) -> tuple[str, ...]:
    """Returns the quickest options."""
    seconds = {}
    for options in OPENSEES_OPTIONS:
        opensees = measure("opensees", problem, runs=3, options=options)
        difference = require_agreement("OpenSeesPy", opensees.forces, kingpost.forces)
        seconds[options] = opensees.seconds
        name = f"OpenSeesPy {version('openseespy')} ({', '.join(options)})"
        print(f"  {name}: {opensees.seconds:.2f} s, forces agree to {difference:.0e}", flush=True)
    ratio = min(seconds.values()) / kingpost.seconds
    verdict = "met" if ratio >= TARGET else "MISSED"
    print(f"  Kingpost is {ratio:.1f} times as fast as the quickest; the target of {TARGET} is {verdict}.", flush=True)
    return min(seconds, key=seconds.get)


def at_a_larger_size(hall: Problem, small: Measurement, options: tuple[str, ...]) -> None:
    print(f"{COPIES} pavilions in a row: {describe(hall)}.", flush=True)
    large = measure("kingpost", hall, runs=5)
    print(f"  Kingpost: {large.seconds:.2f} s, {large.seconds / small.seconds:.1f} times the pavilion's time")
    print(f"  Kingpost: {large.megabytes:.0f} MB, {large.megabytes / small.megabytes:.1f} times its memory", flush=True)
    opensees = measure("opensees", hall, runs=1, options=options)
    difference = require_agreement("OpenSeesPy", opensees.forces, large.forces)
    ratio = opensees.seconds / large.seconds
    print(f"  OpenSeesPy: {opensees.seconds:.1f} s, {ratio:.1f} times as long, forces agree to {difference:.0e}")


def beside_pynite(problem: Problem, kingpost: Measurement) -> None:
    print(f"Pavilion in PyNiteFEA {version('PyNiteFEA')}:", flush=True)
    pynite = measure("pynite", problem, runs=1)
    dropped = np.isnan(pynite.forces).all(axis=(2, 3)) & problem.braces
    forces = np.where(dropped[:, :, None, None], 0.0, pynite.forces)
    alike = np.concatenate([without_braces(problem, index, absent) for index, absent in enumerate(dropped)])
    difference = require_agreement("PyNiteFEA", forces, alike)
    print(f"  {pynite.seconds:.1f} s, {pynite.seconds / kingpost.seconds:.0f} times as long as Kingpost")
    print(f"  With the braces that PyNite leaves acting, forces agree to {difference:.0e}.")
    off = differences(forces, kingpost.forces)
    lost = (dropped & (kingpost.forces[:, :, 0, 0] > 0)).sum(axis=1)
    print(f"  It never takes a slack brace back, and so loses up to {lost.max()} that are in tension.")
    print(f"  That changes the forces of {(off > AGREEMENT).sum()} combinations, by up to {off.max():.1e}.")


def without_braces(problem: Problem, combination: int, absent: fem.Bools) -> fem.Floats:
    """Kingpost's forces if the absent braces slide freely and the others are ordinary bars."""
    members = problem.model.members
    kind = np.where(absent, fem.MemberKind.BEAM, np.where(problem.braces, fem.MemberKind.TRUSS, members.kind))
    releases = members.releases.copy()
    releases[absent] = [[False, False, False, True, True, True], [True, False, False, True, True, True]]
    model = replace(problem.model, members=replace(members, kind=kind, releases=releases))
    return run_kingpost.prepare(Problem(model, problem.loads, problem.factors[[combination]]))()


def differences(found: fem.Floats, expected: fem.Floats) -> fem.Floats:
    """For each combination, the largest: of forces relative to the largest force, and of moments likewise."""

    def largest(values: fem.Floats) -> fem.Floats:
        return np.abs(values).reshape(len(values), -1, 2, 3).max(axis=(1, 3))

    return (largest(found - expected) / largest(expected)).max(axis=1)


def require_agreement(program: str, found: fem.Floats, expected: fem.Floats) -> float:
    off = differences(found, expected)
    if not np.all(off <= AGREEMENT):
        sys.exit(f"DISAGREEMENT: {program} differs from Kingpost by {off.max():.1e} in combination {off.argmax()}")
    return float(off.max())


def describe(problem: Problem) -> str:
    nodes, braces = len(problem.model.coordinates), problem.braces
    return f"{nodes} nodes, {len(braces)} members, {braces.sum()} braces, {len(problem.factors)} combinations"


if __name__ == "__main__":
    main()
