"""The cells of a puzzle: what they are called, and which lights they can show."""

from __future__ import annotations

import math
from collections.abc import Hashable
from numbers import Integral
from typing import Any

import numpy as np

from ..._text import brief
from ...errors import InvalidInput
from ...forcing.arcs import positions_of
from ...linear.fields import Array, read_exact
from .wiring import GraphRules, GridRules, read_cell

Index = tuple[int, ...]  # a place in an array of lights


def read_states(
    data: Any, name: str, states: int, shape: Index | None = None, hint: str = ""
) -> Array:
    """Check lights or presses: of this shape, or else any board. Memory may be shared."""
    values, _, where = read_exact(data, name)
    if shape is None and (values.ndim != 2 or not values.size):
        raise InvalidInput(f"{name} has shape {values.shape}. Give the board as rows of cells.")
    if shape not in (None, values.shape):
        raise InvalidInput(
            f"{name} has shape {values.shape}, but the puzzle has shape {shape}. "
            "Give one number for each cell."
        )
    signed = values.dtype.kind == "i" and values.min(initial=0) < 0
    if values.dtype == object or signed or int(values.max(initial=0)) >= states:
        for i, x in enumerate(values.flat):
            if not isinstance(x, Integral) or not 0 <= int(x) < states:
                raise InvalidInput(
                    f"{where(i)} is {brief(x)}, but a light has {states} states. "
                    f"Use whole numbers from 0 to {states - 1}{hint}."
                )
    return values.astype(np.min_scalar_type(states - 1), copy=False)


class Cells:
    """Translates between users' cells and lights, and checked arrays of one shape and dtype."""

    def __init__(self, rules: GridRules | GraphRules, states: int) -> None:
        self.rules, self.states = rules, states
        self.shape: Index = rules.shape
        self.size, self.dtype = math.prod(self.shape), np.min_scalar_type(states - 1)
        self.holes = rules.holes if isinstance(rules, GridRules) else ()
        self.hole_index = tuple(np.array(self.holes, np.int64).reshape(-1, len(self.shape)).T)
        self.vertices = getattr(rules, "vertices", None) if len(self.shape) == 1 else None

    def read(self, data: Any, name: str) -> Array:
        """Check lights or presses. The result may share memory with `data`."""
        values = read_states(data, name, self.states, self.shape)
        if self.holes and (filled := np.flatnonzero(values[self.hole_index])).size:
            hole = self.holes[filled[0]]
            raise InvalidInput(
                f"{name}{list(hole)} is {values[hole]}, but that cell is a hole. Put 0 there."
            )
        return values

    def index(self, cell: Any) -> Index:
        """Return where a cell is in an array of lights."""
        if self.vertices is not None:
            return (int(positions_of([cell], self.vertices)[0]),)
        index = read_cell(cell, self.shape)
        if index in self.holes:
            raise InvalidInput(f"{index} is a hole, not a cell. Press one that has a light.")
        return index

    def cell(self, position: int) -> Hashable:
        """Return the cell at a position in the flattened lights."""
        if self.vertices is None:
            return divmod(position, self.shape[1])
        return self.vertices[position]
