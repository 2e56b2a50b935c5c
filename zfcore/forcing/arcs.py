"""A digraph on the positions 0 to n − 1, which is how the algorithms see any graph or matrix."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from itertools import chain
from numbers import Integral
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._lazy import is_instance
from .._text import brief, listing
from ..errors import InvalidInput

if TYPE_CHECKING:
    import networkx as nx

Indices = NDArray[np.int64]  # NumPy wants counts as intp, which has 32 bits in a browser

CLASSROOM_ENTRIES = 12_000  # up to here plain Python is quicker than loading numba


class Arcs(NamedTuple):
    """The out-neighbours of u are `heads[starts[u]:starts[u + 1]]`, each listed once.

    Loops may be present, as the diagonal of a matrix is. Only the loop rule sees them.
    """

    starts: Indices
    heads: Indices

    @classmethod
    def between(cls, tails: NDArray[Any], heads: NDArray[Any], n: int) -> Arcs:
        """Return the arcs from each of `tails` to the same place in `heads`, in order."""
        keys = np.left_shift(tails, 32, dtype=np.int64)
        keys |= heads
        keys.sort()
        keys &= 0xFFFFFFFF
        return cls(starts_of(tails, n), keys)

    @property
    def n(self) -> int:
        """The number of vertices."""
        return len(self.starts) - 1

    @property
    def is_large(self) -> bool:
        """Whether one pass over the arcs is worth compiling."""
        return self.n + len(self.heads) > CLASSROOM_ENTRIES

    def degrees(self) -> Indices:
        """Return the number of arcs that leave each vertex."""
        return self.starts[1:] - self.starts[:-1]

    def tails(self) -> Indices:
        """Return the vertex that each arc leaves."""
        return np.arange(self.n, dtype=np.int64).repeat(self.degrees().astype(np.intp))

    def without_loops(self) -> Arcs:
        """Return the same digraph less its loops."""
        tails = self.tails()
        kept = tails != self.heads
        return Arcs(starts_of(tails[kept], self.n), self.heads[kept])

    def reversed(self) -> Arcs:
        """Return the digraph with every arc turned round."""
        return Arcs.between(self.heads, self.tails(), self.n)

    def graph(self, vertices: Sequence[Hashable]) -> nx.Graph:
        """Return the networkx graph, which is directed only if some arc has no reverse."""
        import networkx as nx

        G = nx.empty_graph(vertices, nx.DiGraph)
        pairs = zip(self.tails().tolist(), self.heads.tolist(), strict=True)
        G.add_edges_from((vertices[u], vertices[v]) for u, v in sorted(pairs))
        return G.to_undirected() if all(G.has_edge(v, u) for u, v in G.edges()) else G


def starts_of(tails: NDArray[Any], n: int) -> Indices:
    """Return where each vertex's arcs begin, once the arcs are sorted by their `tails`."""
    starts = np.zeros(n + 1, np.int64)
    np.cumsum(np.bincount(tails.astype(np.intp, copy=False), minlength=n), out=starts[1:])
    return starts


def vertices_of(G: nx.Graph) -> tuple[Hashable, ...]:
    """Return the vertices in order, having checked that `G` is a graph."""
    if not is_instance(G, "networkx", "Graph"):
        raise InvalidInput(
            f"Expected a networkx graph, not {type(G).__name__}. "
            "Build one with networkx.Graph(edges) or networkx.DiGraph(edges)."
        )
    return tuple(G)


def arcs_of(G: nx.Graph) -> tuple[tuple[Hashable, ...], Arcs]:
    """Return the vertices of `G`, and its arcs between their positions."""
    vertices = vertices_of(G)
    position = {v: i for i, v in enumerate(vertices)}
    neighbours = list(map(dict(G.adjacency()).__getitem__, vertices))
    starts = np.zeros(len(vertices) + 1, np.int64)
    np.cumsum(np.fromiter(map(len, neighbours), np.int64), out=starts[1:])
    heads = np.fromiter(map(position.__getitem__, chain.from_iterable(neighbours)), np.int64)
    return vertices, Arcs(starts, heads)


def positions_of(chosen: Iterable[Hashable], vertices: Sequence[Hashable]) -> Indices:
    """Return the positions of the `chosen` vertices, in order and each once."""
    try:
        wanted = list(chosen)
    except TypeError:
        raise InvalidInput(
            f"Expected a collection of vertices, not {brief(chosen)}. "
            f"For a single vertex, write [{brief(chosen)}]."
        ) from None
    numbered = vertices == range(len(vertices))
    position = {} if numbered else {v: i for i, v in enumerate(vertices)}
    found = set()
    for v in wanted:
        if numbered and isinstance(v, Integral) and not isinstance(v, bool):
            i = int(v)
        else:
            try:
                i = position.get(v, -1)
            except TypeError:  # unhashable, so no vertex
                i = -1
        if not 0 <= i < len(vertices):
            raise InvalidInput(
                f"{brief(v)} is not a vertex. Choose among the vertices: {listing(vertices)}."
                if vertices
                else f"{brief(v)} is not a vertex, as there are none. Give an empty set."
            )
        found.add(i)
    return np.array(sorted(found), np.int64)
