"""Which buttons change which lights: on a board with a press pattern, or on a graph."""

from __future__ import annotations

from collections.abc import Hashable
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np

from ..._memory import require
from ..._text import brief
from ...errors import InvalidInput
from ...forcing.arcs import Arcs, Indices, starts_of
from ...linear.fields import Array

Cell = tuple[int, int]


def _near(*squared_distances: int) -> tuple[Cell, ...]:
    steps = range(-2, 3)
    return tuple((i, j) for i in steps for j in steps if i * i + j * j in squared_distances)


PATTERNS = {
    "plus": _near(0, 1),
    "no self": _near(1),
    "diagonals": _near(0, 2),
    "king": _near(0, 1, 2),
    "knight": _near(0, 5),
}


class Wiring(NamedTuple):
    """The matrix of a puzzle. Its arcs run from each light to the buttons that change it.

    Vertex i of `arcs` is entry `cells[i]` of the flattened lights. Holes have no vertex.
    """

    arcs: Arcs
    cells: Indices

    @classmethod
    def of(cls, lights: Indices, buttons: Indices, cells: Indices) -> Wiring:
        """Join each button to its light, once however often the pair is listed."""
        n = len(cells)
        places = np.sort(lights.astype(np.int64) * n + buttons)
        lights, buttons = np.divmod(places[np.diff(places, prepend=-1) > 0], max(n, 1))
        return cls(Arcs(starts_of(lights, n), buttons), cells)

    def gather(self, board: Array) -> Indices:
        """Return lights or presses as a vector without the holes."""
        return board.ravel()[self.cells].astype(np.int64)

    def times(self, x: Indices) -> Indices:
        """Return A·x in the integers."""
        return np.diff(np.append(0, np.cumsum(x[self.arcs.heads]))[self.arcs.starts])

    def leading_cells(self) -> Indices:
        """Return a set that forces the rest in reading order: the top row of a plain board."""
        starts, buttons = self.arcs
        lights = np.flatnonzero(np.diff(starts))
        last = buttons[starts[lights + 1] - 1]
        free = np.ones(self.arcs.n, bool)
        free[last[last > lights]] = False
        return np.flatnonzero(free).astype(np.int64)


class GridRules(NamedTuple):
    """A board on which a press changes the cells at the `pattern`'s offsets from it."""

    shape: Cell
    wrap: bool
    pattern: tuple[Cell, ...]
    holes: tuple[Cell, ...]

    @property
    def is_plain(self) -> bool:
        """Whether this is the classic board."""
        return not self.wrap and not self.holes and self.pattern == PATTERNS["plus"]

    def wiring(self) -> Wiring:
        """Return the board's matrix."""
        rows, cols = self.shape
        require(
            80 * rows * cols * (len(self.pattern) + 1),
            f"The matrix of this {rows:,} × {cols:,} board",
            "Choose a smaller one, or the classic two-state board, which needs no matrix.",
        )
        vertex = np.zeros(self.shape, np.int64)
        vertex[tuple(np.array(self.holes, np.int64).reshape(-1, 2).T)] = -1
        cells = np.flatnonzero(vertex == 0)
        vertex.reshape(-1)[cells] = np.arange(len(cells))
        row, col = np.divmod(cells.astype(np.int64), cols)
        lights, buttons = [], []
        for down, right in self.pattern:
            i, j = row + down, col + right
            inside = self.wrap | ((i >= 0) & (i < rows) & (j >= 0) & (j < cols))
            changed = np.where(inside, vertex[i % rows, j % cols], -1)
            buttons.append(np.flatnonzero(changed >= 0))
            lights.append(changed[buttons[-1]])
        return Wiring.of(np.concatenate(lights), np.concatenate(buttons), cells)


class GraphRules(NamedTuple):
    """A digraph on which a press changes the vertex and its out-neighbours."""

    shape: tuple[int, ...]
    vertices: tuple[Hashable, ...]
    starts: Indices
    heads: Indices
    places: Array | None  # (x, y) for each vertex, if the graph came with them

    def wiring(self) -> Wiring:
        """Return the transposed adjacency matrix, with ones on its diagonal."""
        arcs = Arcs(self.starts, self.heads)
        every = np.arange(arcs.n)
        return Wiring.of(np.append(arcs.heads, every), np.append(arcs.tails(), every), every)

    def graph(self) -> Any:
        """Return the networkx graph, with any places. A loop changes nothing, and is left out."""
        G = Arcs(self.starts, self.heads).without_loops().graph(self.vertices)
        for v, place in zip(G, () if self.places is None else self.places, strict=False):
            G.nodes[v]["pos"] = place
        return G


def as_pair(value: Any) -> Cell | None:
    """Return two whole numbers as a tuple, and None for anything else."""
    pair = value.tolist() if isinstance(value, np.ndarray) else value
    if not isinstance(pair, tuple | list) or len(pair) != 2:
        return None
    if not all(isinstance(i, Integral) and not isinstance(i, bool) for i in pair):
        return None
    return int(pair[0]), int(pair[1])


def read_cell(cell: Any, shape: tuple[int, ...]) -> Cell:
    """Check (row, column) on a board."""
    pair = as_pair(cell)
    if pair is None or not (0 <= pair[0] < shape[0] and 0 <= pair[1] < shape[1]):
        raise InvalidInput(
            f"{brief(cell)} is not a cell. Give (row, column), from (0, 0) to "
            f"({shape[0] - 1}, {shape[1] - 1})."
        )
    return pair


def read_pattern(pattern: Any) -> tuple[Cell, ...]:
    """Check a press pattern, given by name or by its offsets."""
    if isinstance(pattern, str) and pattern in PATTERNS:
        return PATTERNS[pattern]
    pairs = list(map(as_pair, pattern)) if np.iterable(pattern) else []
    offsets = [pair for pair in pairs if pair and max(map(abs, pair)) < 2**31]
    if not offsets or len(offsets) < len(pairs):
        raise InvalidInput(
            f"{brief(pattern)} is not a press pattern. Choose from {', '.join(map(repr, PATTERNS))}"
            ", or list the (down, right) offsets that a press changes, such as [(0, 0), (0, 1)]."
        )
    return tuple(sorted(set(offsets)))


def read_holes(holes: Any, shape: Cell) -> tuple[Cell, ...]:
    """Check holes, given as cells or as a Boolean array that is True at each."""
    if isinstance(holes, np.ndarray) and holes.dtype == bool and holes.shape == shape:
        holes = np.argwhere(holes)
    cells = list(holes) if np.iterable(holes) else [None]
    if not all(map(as_pair, cells)):
        raise InvalidInput(
            f"holes is {brief(holes)}. List cells, such as [(0, 0), (2, 1)], or give a Boolean "
            f"NumPy array of shape {shape}."
        )
    return tuple(sorted({read_cell(cell, shape) for cell in cells}))
