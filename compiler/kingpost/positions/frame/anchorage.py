"""Finds what hangs on a design member alone, and so cannot hold it."""

from collections import defaultdict

import numpy as np

from kingpost.fem.model import Bools, Ints
from kingpost.positions.frame.structure import Structure


def anchored_slots(structure: Structure, slot_node: Ints, slot_chain: Ints) -> Bools:
    """For each node of each chain: whether a way leads from it to a support without passing through that chain.

    Nodes, chains, panels and the ground form a graph, whose cut vertices one depth-first search finds.
    """
    nodes = len(structure.node_ids)
    panels = structure.model.panels.nodes
    first_panel = nodes + int(slot_chain.max()) + 1
    ground = first_panel + len(panels)
    edges = [*zip(slot_node.tolist(), (nodes + slot_chain).tolist(), strict=True)]
    edges += [(node, first_panel + panel) for panel, row in enumerate(panels.tolist()) for node in row if node >= 0]
    grounded = [*np.flatnonzero(structure.supported), *structure.ends[structure.bedding.any(axis=1)].ravel()]
    edges += [(int(node), ground) for node in grounded]
    neighbours: dict[int, list[int]] = defaultdict(list)
    for a, b in edges:
        neighbours[a].append(b)
        neighbours[b].append(a)
    order, lowest = {ground: 0}, {ground: 0}
    cut_off: dict[int, list[range]] = defaultdict(list)  # by vertex, the orders of what only it connects to the ground
    path = [(ground, iter(neighbours[ground]))]
    while path:
        vertex, remaining = path[-1]
        following = next(remaining, None)
        if following is None:
            path.pop()
            if path:
                parent = path[-1][0]
                lowest[parent] = min(lowest[parent], lowest[vertex])
                if lowest[vertex] >= order[parent]:
                    cut_off[parent].append(range(order[vertex], len(order)))
        elif following in order:
            lowest[vertex] = min(lowest[vertex], order[following])
        else:
            order[following] = lowest[following] = len(order)
            path.append((following, iter(neighbours[following])))
    slots = edges[: len(slot_node)]
    return np.array(
        [node in order and not any(order[node] in part for part in cut_off[chain]) for node, chain in slots]
    )
