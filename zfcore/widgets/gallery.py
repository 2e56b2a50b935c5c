"""The boards and graphs on the menus, and where a graph's vertices are drawn."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Any

import numpy as np

from .._text import label
from ..errors import TooLarge
from ..linear.fields import Array

if TYPE_CHECKING:
    import networkx as nx

OWN = "Your own"
MOST_VERTICES, MOST_EDGES = 1_000, 10_000

# Which cells are holes, by their distances from the middle as shares of the height and width.
OUTLINES: dict[str, Callable[[Array, Array], Array]] = {
    "Rectangle": lambda down, across: down + across < 0,
    "Torus": lambda down, across: down + across < 0,
    "Diamond": lambda down, across: down + across > 0.501,
    "Cross": lambda down, across: np.minimum(down, across) > 0.251,
    "Frame": lambda down, across: np.maximum(down, across) < 0.19,
}


def holes(outline: str, rows: int, cols: int) -> Array:
    """Return the holes that give a board this outline. One too small to have it gets none."""
    down, across = (np.abs((np.arange(n) + 0.5) / n - 0.5) for n in (rows, cols))
    cut = OUTLINES[outline](down[:, None], across)
    return cut & ~cut.all()


def _rings(G: nx.Graph, *rings: tuple[float, Any]) -> nx.Graph:
    """Place vertices on circles: each is a radius, and its vertices clockwise from the top."""
    for radius, vertices in rings:
        for i, v in enumerate(vertices):
            angle = 2 * np.pi * i / len(vertices)
            G.nodes[v]["pos"] = radius * np.sin(angle), radius * np.cos(angle)
    return G


def _tree(nx: Any) -> nx.Graph:
    G = nx.balanced_tree(2, 3)
    for v in G:
        depth = (v + 1).bit_length() - 1
        G.nodes[v]["pos"] = (v + 1.5) / 2**depth, -depth / 5
    return G


def _honeycomb(nx: Any) -> nx.Graph:
    return nx.convert_node_labels_to_integers(nx.hexagonal_lattice_graph(2, 3))


def _one_way(nx: Any) -> nx.Graph:
    return _rings(nx.DiGraph([(v, (v + j) % 8) for j in (1, 3) for v in range(8)]), (1, range(8)))


GRAPHS: dict[str, Callable[[Any], nx.Graph]] = {
    "Path": lambda nx: nx.path_graph(7),
    "Cycle": lambda nx: _rings(nx.cycle_graph(9), (1, range(9))),
    "Star": lambda nx: _rings(nx.star_graph(6), (0, [0]), (1, range(1, 7))),
    "Wheel": lambda nx: _rings(nx.wheel_graph(9), (0, [0]), (1, range(1, 9))),
    "Tree": _tree,
    "Ladder": lambda nx: nx.grid_2d_graph(2, 6),
    "Grid": lambda nx: nx.grid_2d_graph(4, 5),
    "Honeycomb": _honeycomb,
    "Complete": lambda nx: _rings(nx.complete_graph(6), (1, range(6))),
    "Cube": lambda nx: _rings(nx.circular_ladder_graph(4), (1, range(4)), (0.45, range(4, 8))),
    "Petersen": lambda nx: _rings(nx.petersen_graph(), (1, range(5)), (0.5, range(5, 10))),
    "Heawood": lambda nx: _rings(nx.heawood_graph(), (1, range(14))),
    "One-way ring": _one_way,
    "Florentine families": lambda nx: nx.florentine_families_graph(),
    "Karate club": lambda nx: nx.karate_club_graph(),
}


def graph(name: str) -> nx.Graph:
    """Return a graph of the gallery."""
    import networkx

    return GRAPHS[name](networkx)


def check_size(vertices: int, edges: int) -> None:
    """Refuse a graph that is too large to click on."""
    if vertices > MOST_VERTICES or edges > MOST_EDGES:
        raise TooLarge(
            f"This graph has {vertices:,} vertices and {edges:,} edges, and a widget draws up to "
            f"{MOST_VERTICES:,} and {MOST_EDGES:,}. Choose a smaller one, or work on it in Python."
        )


def arrange(G: nx.Graph) -> tuple[dict[Hashable, tuple[float, float]], float, float]:
    """Return the places of the vertices, y downwards, and the width and height of their picture.

    A vertex is about 1 wide in these units.
    """
    from .._layout import layout, nearest_gap

    points = np.array(list(layout(G).values()) or [(0.0, 0.0)]) * (1, -1)
    points -= points.min(0)
    points /= points.max() or 1
    spacing = 2.3 if any(len(label(v)) > 3 for v in G) else 1.9
    points *= np.clip(spacing / nearest_gap(points), 7, 9 + 2.6 * len(G) ** 0.5)
    size = np.maximum(points.max(0) + np.array([3, 2.4]), (10, 4.5))
    points += (size - points.max(0)) / 2
    places = {v: (x, y) for v, (x, y) in zip(G, points.round(3).tolist(), strict=False)}
    return places, float(size[0]), float(size[1])
