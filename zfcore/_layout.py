"""Where the vertices of a graph go in a picture. The widgets use this without matplotlib."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from numbers import Integral
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from ._text import brief
from .errors import InvalidInput
from .forcing.arcs import vertices_of

Layout = dict[Hashable, tuple[float, float]]


def layout(G: nx.Graph, pos: Mapping[Hashable, Any] | None = None) -> Layout:
    """Return (x, y) for each vertex, with y upwards. The same graph always gets the same places.

    Given places come first, then a `pos` attribute on every vertex. Vertices named (row, column)
    sit on a grid, a path lies on a line, and any other graph is spread out by its distances.
    """
    vertices = vertices_of(G)
    if pos is None:
        pos = _choose(G)
    places = {}
    for v in vertices:
        try:
            x, y = map(float, pos[v])
        except (LookupError, TypeError, ValueError):
            x = y = np.nan
        if not np.isfinite([x, y]).all():
            raise InvalidInput(
                f"pos has no place for the vertex {brief(v)}. Give (x, y) for each, or no pos."
            )
        places[v] = (x, y)
    return places


def nearest_gap(points: NDArray[np.float64]) -> float:
    """Return how far apart close neighbours are, which decides how large a vertex can be drawn."""
    distinct = np.unique(points, axis=0)
    if len(distinct) < 2:
        return 1.0
    if len(distinct) <= 1_000:  # all that a widget shows, so a browser need not fetch scipy
        z = distinct[:, 0] + 1j * distinct[:, 1]
        gaps = np.partition(abs(z - z[:, None]), 1)[:, 1]
    else:
        from scipy.spatial import KDTree

        gaps = KDTree(distinct).query(distinct, 2)[0][:, 1]
    return float(np.quantile(gaps, 0.2))


def _choose(G: nx.Graph) -> Mapping[Hashable, Any]:
    if all("pos" in data and np.shape(data["pos"]) == (2,) for _, data in G.nodes(data=True)):
        return dict(G.nodes(data="pos"))
    if all(isinstance(v, tuple) and [isinstance(i, Integral) for i in v] == [True] * 2 for v in G):
        return {v: (v[1], -v[0]) for v in G}
    simple = nx.empty_graph(list(G))
    simple.add_edges_from((u, v) for u, v in G.edges() if u != v)
    parts = list(nx.connected_components(simple))
    if len(parts) == 1:
        return _connected(simple)
    # Each part gets a square as large as it needs, and the squares fill rows from the left.
    places: dict[Hashable, Any] = {}
    x = y = height = 0.0
    rank = {v: i for i, v in enumerate(G)}
    for part in sorted(parts, key=len, reverse=True):
        piece = nx.empty_graph(sorted(part, key=rank.__getitem__))
        piece.add_edges_from(simple.edges(list(piece)))
        side = len(part) ** 0.5
        if x and x + side > 1.5 * len(G) ** 0.5:
            x, y, height = 0, y - height, 0
        spread = nx.rescale_layout_dict(_connected(piece), (side - 0.6) / 2)
        places |= {v: np.add(p, (x + side / 2, y - side / 2)) for v, p in spread.items()}
        x, height = x + side, max(height, side)
    return places


def _connected(G: nx.Graph) -> Mapping[Hashable, Any]:
    if nx.is_tree(G) and max(degree for _, degree in G.degree) <= 2:
        order = nx.dfs_preorder_nodes(G, min(G, key=G.degree))
        width = len(G) if len(G) <= 14 else round(1.3 * len(G) ** 0.5)  # a long path winds
        turns = ((v, *divmod(i, width)) for i, v in enumerate(order))
        return {v: (width - 1.0 - j if i % 2 else float(j), -i) for v, i, j in turns}
    if len(G) > 400:
        return _landscape(nx.spring_layout(G, seed=0))
    best = nx.kamada_kawai_layout(G)
    for seed in range(8 if len(G) <= 20 else 0):  # try again while an edge grazes a vertex
        if _clearance(G, best) < 0.14:
            other = nx.kamada_kawai_layout(G, pos=nx.random_layout(G, seed=seed))
            best = max(best, other, key=lambda pos: round(_clearance(G, pos), 2))
    return _landscape(best)


def _landscape(pos: Mapping[Hashable, Any]) -> Mapping[Hashable, Any]:
    """Turn a drawing that is clearly longer than it is wide, so that it lies across the page."""
    z = np.array([complex(*p) for p in pos.values()])
    z -= z.mean()
    if abs(stretch := (z**2).sum()) > 0.15 * (abs(z) ** 2).sum():
        z /= np.sqrt(stretch / abs(stretch))
    return {v: (p.real, p.imag) for v, p in zip(pos, z, strict=True)}


def _clearance(G: nx.Graph, pos: Mapping[Hashable, Any]) -> float:
    """Return the least distance from a vertex to an edge that it is not on."""
    z, least = {v: complex(*p) for v, p in pos.items()}, np.inf
    for u, v in G.edges():
        run = z[v] - z[u] or 1e-9
        others = np.array([z[w] - z[u] for w in G if w not in (u, v)]) / run
        least = min(least, abs(run) * abs(others - others.real.clip(0, 1)).min())
    return float(least)
