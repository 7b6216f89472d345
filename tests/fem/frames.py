"""A small builder of solver input, and random frames. Units are kN and m unless a test says otherwise."""

from dataclasses import dataclass, field

import numpy as np
from scipy.spatial.transform import Rotation

from kingpost import fem

SECTION = {"E": 1e6, "G": 4e5, "A": 1.0, "Iy": 1e-3, "Iz": 1e-3, "J": 1e-3, "Ay": np.inf, "Az": np.inf, "rotation": 0.0}
FIXED = "ux uy uz rx ry rz"
PINNED = "ux uy uz"
ROLLER = "uy uz"
HINGE = "My Mz"
N, VY, VZ, T, MY, MZ = UX, UY, UZ, RX, RY, RZ = range(6)


def flags(names, among):
    assert set(names.split()) <= set(among)
    return np.array([name in names.split() for name in among])


def column(rows, index, *shape, dtype=float):
    return np.array([row[index] for row in rows], dtype=dtype).reshape(len(rows), *shape)


@dataclass
class Frame:
    coordinates: list = field(default_factory=list)
    held: list = field(default_factory=list)
    springs: list = field(default_factory=list)
    members: list = field(default_factory=list)
    panels: list = field(default_factory=list)
    nodal: list = field(default_factory=list)
    point: list = field(default_factory=list)
    line: list = field(default_factory=list)
    strains: list = field(default_factory=list)
    settlements: list = field(default_factory=list)
    support_axes: dict = field(default_factory=dict)

    def node(self, x, y=0.0, z=0.0, held="", **springs):
        self.coordinates.append(np.array([x, y, z], dtype=float))
        self.held.append(flags(held, fem.DIRECTIONS))
        self.springs.append(np.array([springs.get(name, 0.0) for name in fem.DIRECTIONS]))
        return len(self.coordinates) - 1

    def member(self, first, second, kind=fem.MemberKind.BEAM, start="", end="", **section):
        releases = np.array([flags(start, fem.FORCES), flags(end, fem.FORCES)])
        self.members.append({"nodes": (first, second), "kind": kind, "releases": releases, **SECTION, **section})
        return len(self.members) - 1

    def panel(self, nodes, thickness=0.1, E=1e6, G=4e5, poisson=0.25):
        self.panels.append(([*nodes, -1][:4], thickness, E, G, poisson))

    def load(self, node, force=(0, 0, 0), moment=(0, 0, 0), case=0):
        self.nodal.append((case, node, np.r_[force, moment]))

    def point_load(self, member, at, force=(0, 0, 0), moment=(0, 0, 0), case=0):
        self.point.append((case, member, at, np.r_[force, moment]))

    def line_load(self, member, first, second=None, extent=None, case=0):
        values = np.array([first, first if second is None else second], dtype=float)
        self.line.append((case, member, np.array(extent or (0, self.length(member))), values))

    def strain(self, member, axial=0.0, about_y=0.0, about_z=0.0, case=0):
        self.strains.append((case, member, np.array([axial, about_y, about_z])))

    def settle(self, node, case=0, **amounts):
        self.settlements.append((case, node, np.array([amounts.get(name, 0.0) for name in fem.DIRECTIONS])))

    def length(self, member):
        first, second = self.members[member]["nodes"]
        return np.linalg.norm(self.coordinates[second] - self.coordinates[first])

    def hold_in_plane(self):
        self.held = [held | flags("uy rx rz", fem.DIRECTIONS) for held in self.held]
        return self

    def model(self):
        optional = {
            name: np.array([member.get(name, default) for member in self.members], dtype=float)
            for name, default in (("end_springs", end_springs()), ("bedding", (0, 0)))
            if any(name in member for member in self.members)
        }
        members = fem.Members(
            nodes=column(self.members, "nodes", 2, dtype=np.intp),
            kind=column(self.members, "kind", dtype=np.intp),
            releases=column(self.members, "releases", 2, 6, dtype=bool),
            **{name: column(self.members, name) for name in SECTION},
            **optional,
        )
        panels = fem.Panels(column(self.panels, 0, 4, dtype=np.intp), *(column(self.panels, i) for i in range(1, 5)))
        axes = [self.support_axes.get(node, np.eye(3)) for node in range(len(self.held))]
        supports = np.array(self.held), np.array(self.springs), np.array(axes) if self.support_axes else None
        return fem.Model(np.array(self.coordinates), members, panels, *supports)

    def loads(self, case_count):
        def indices(rows):
            return column(rows, 0, dtype=np.intp), column(rows, 1, dtype=np.intp)

        return fem.Loads(
            case_count,
            fem.NodalLoads(*indices(self.nodal), column(self.nodal, 2, 6)),
            fem.PointLoads(*indices(self.point), column(self.point, 2), column(self.point, 3, 6)),
            fem.LineLoads(*indices(self.line), column(self.line, 2, 2), column(self.line, 3, 2, 3)),
            fem.MemberStrains(*indices(self.strains), column(self.strains, 2, 3)) if self.strains else None,
            fem.NodalLoads(*indices(self.settlements), column(self.settlements, 2, 6)) if self.settlements else None,
        )

    def solve(self, factors=((1.0,),)):
        factors = np.array(factors, dtype=float)
        solution = fem.solve(self.model(), self.loads(factors.shape[1]), factors)
        assert np.all(solution.imbalance < 1e-9)
        return solution

    def second_order(self, factors=((1.0,),), imperfections=None, **options):
        factors = np.array(factors, dtype=float)
        solution = fem.solve_second_order(self.model(), self.loads(factors.shape[1]), factors, imperfections, **options)
        assert np.all(solution.imbalance < 1e-6)
        return solution

    def modes(self, count=1, factors=((1.0,),), **options):
        return fem.buckling_modes(self.model(), self.solve(factors), count, **options)


def end_springs(start=None, end=None):
    """From the stiffnesses at each end by the name of their force."""
    return np.array([[(side or {}).get(name, np.inf) for name in fem.FORCES] for side in (start, end)])


def beam(length, first=PINNED, second=ROLLER, pieces=1, direction=(1, 0, 0), **member):
    """A straight chain of members with the given supports at its ends."""
    frame = Frame()
    for index in range(pieces + 1):
        position = np.array(direction) / np.linalg.norm(direction) * length * index / pieces
        frame.node(*position, held={0: first, pieces: second}.get(index, ""))
    for index in range(pieces):
        frame.member(index, index + 1, **member)
    return frame


def forces_at(solution, member, *x):
    return solution.forces(np.full(len(x), member), np.array(x, dtype=float))[0]


def deflections_at(solution, member, *x):
    return solution.deflections(np.full(len(x), member), np.array(x, dtype=float))[0]


def divided(solution, divisions=4):
    return solution.stations(np.full(len(solution.lengths), divisions))


def grid(solution, shares):
    """Members and positions at the same shares of every member's length."""
    return np.repeat(np.arange(len(solution.lengths)), len(shares)), np.outer(solution.lengths, shares).ravel()


def assert_close(actual, expected, tolerance=1e-9):
    """Equal within a share of the largest expected value."""
    np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance * np.abs(expected).max())


FACTORS = np.array([[1.0, 0.0], [1.35, -1.5], [0.0, 1.0]])
HINGE_PATTERNS = [(), (), (0,), (1,), (0, 1)]


def random_frame(seed, shear=True, sliding=True):
    """A rigid tree on fixed supports, so always stable, plus members with any releases; loads of all kinds."""
    rng = np.random.default_rng(seed)
    frame = Frame()
    for index in range(6):
        frame.node(*rng.uniform(-4, 4, 3), held=FIXED if index < 2 else "")

    def section():
        names = ["E", "G", "A", "Iy", "Iz", "J"]
        values = {name: SECTION[name] * rng.uniform(0.3, 3) for name in names} | {"rotation": rng.uniform(-3, 3)}
        return values | ({"Ay": rng.uniform(0.002, 0.1), "Az": rng.uniform(0.002, 0.1)} if shear else {})

    for index in range(2, 6):
        frame.member(int(rng.integers(index)), index, **section())
    for _ in range(5):
        member = frame.member(*(int(node) for node in rng.choice(6, 2, replace=False)), **section())
        frame.members[member]["releases"] = random_releases(rng, sliding)
    for member in range(len(frame.members)):
        length = frame.length(member)
        frame.line_load(member, rng.normal(size=3), rng.normal(size=3), case=int(rng.integers(2)))
        extent = tuple(np.sort(rng.uniform(0, length, 2)))
        frame.line_load(member, rng.normal(size=3), rng.normal(size=3), extent, case=int(rng.integers(2)))
        for _ in range(rng.integers(3)):
            frame.point_load(member, rng.uniform(0, length), *rng.normal(size=(2, 3)), case=int(rng.integers(2)))
    for node in range(6):
        frame.load(node, *rng.normal(size=(2, 3)), case=node % 2)
    return frame


def enriched_frame(seed):
    """A random frame that also has end springs, bedding, inclined supports, free strains and settlements."""
    frame, rng = random_frame(seed), np.random.default_rng(seed + 1)
    for index, member in enumerate(frame.members):
        member["end_springs"] = np.where(rng.random((2, 6)) < 0.25, rng.uniform(1e3, 1e4, (2, 6)), np.inf)
        member["bedding"] = np.where(rng.random(2) < 0.25, 10 ** rng.uniform(0, 4, 2), 0.0)
        frame.strain(index, *rng.normal(size=3) * [1e-5, 1e-3, 1e-3], case=index % 2)
    frame.held[2], frame.springs[3] = flags("ux ry", fem.DIRECTIONS), rng.uniform(0, 500, 6)
    frame.support_axes = {node: Rotation.from_rotvec(rng.normal(size=3)).as_matrix() for node in (0, 2, 3)}
    frame.settle(0, uz=1e-4, rx=1e-4)
    frame.settle(2, ux=1e-4, case=1)
    return frame


def random_releases(rng, sliding):
    releases = np.zeros((2, 6), dtype=bool)
    for force in (N, T):
        releases[rng.integers(2), force] = rng.random() < 0.3
    for shear, moment in ((VY, MZ), (VZ, MY)):
        hinges = HINGE_PATTERNS[rng.integers(len(HINGE_PATTERNS))]
        releases[list(hinges), moment] = True
        releases[rng.integers(2), shear] = sliding and len(hinges) < 2 and rng.random() < 0.4
    return releases


def halved(frame, share=0.5):
    """Member i becomes members 2i and 2i + 1, joined at the new node (node count + i)."""
    cut = Frame(list(frame.coordinates), list(frame.held), list(frame.springs), nodal=list(frame.nodal))
    cut.settlements, cut.support_axes = list(frame.settlements), dict(frame.support_axes)
    cut.strains = [(case, 2 * member + half, values) for case, member, values in frame.strains for half in (0, 1)]
    for member in frame.members:
        first, second = member["nodes"]
        middle = cut.node(*((1 - share) * frame.coordinates[first] + share * frame.coordinates[second]))
        cut.members.append(member | {"nodes": (first, middle), "releases": member["releases"] & [[True], [False]]})
        cut.members.append(member | {"nodes": (middle, second), "releases": member["releases"] & [[False], [True]]})
        if "end_springs" in member:
            cut.members[-2]["end_springs"] = np.where([[True], [False]], member["end_springs"], np.inf)
            cut.members[-1]["end_springs"] = np.where([[False], [True]], member["end_springs"], np.inf)
    for case, member, at, values in frame.point:
        joint = share * frame.length(member)
        cut.point.append((case, 2 * member + (at > joint), at - joint * (at > joint), values))
    for case, member, extent, values in frame.line:
        joint = share * frame.length(member)
        for half, (low, high) in enumerate([(0, joint), (joint, frame.length(member))]):
            part = np.clip(extent, low, high)
            if part[1] > part[0]:
                intensity = np.array([np.interp(part, extent, component) for component in values.T]).T
                cut.line.append((case, 2 * member + half, part - low, intensity))
    return cut
