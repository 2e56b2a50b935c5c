"""The sweep and the decomposition that run `paper` and `decomposition`, in any number system."""

from __future__ import annotations

from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from ..._progress import slices, steps
from ...forcing.process import Order
from .. import decomposition, paper
from ..decomposition import Vector
from ..fields import Array, Field
from ..matrices import Sparse


class Positions(NamedTuple):
    """A forcing order as the plain lists that the readable algorithms loop over."""

    initial: list[int]
    forces: Any  # pairs (parent, child)
    terminals: list[int]

    @classmethod
    def of(cls, order: Order) -> Positions:
        """Return the lists of a process's `order`."""
        initial, parents, children, terminals = (part.tolist() for part in order)
        return cls(initial, list(zip(parents, children, strict=True)), terminals)


class Forgetful(paper.Rows):
    """A matrix that lets go of each unknown after the last row that reads it."""

    def __init__(self, A: paper.Rows, forces: list[tuple[int, int]]) -> None:
        super().__init__(A.rows, A.zero, A.one)
        self._done_after: list[list[int]] = [[] for _ in A.rows]
        for v, last in {v: u for u, _ in forces for v in A.rows[u]}.items():
            self._done_after[last].append(v)

    def row_times(self, u: int, x: Vector) -> Any:
        total = super().row_times(u, x)
        for v in self._done_after[u]:
            x[v] = self.zero
        return total


class PaperSweep:
    """One run of the paper's Forcing does all, on A with a border.

    Each guessed unknown gets an equation that sets it, and each terminal's equation an unknown
    that takes up what is left of it. Then every equation has an unknown to force.
    """

    def __init__(self, matrix: Sparse, order: Order) -> None:
        F = self._field = matrix.field
        initial, forces, terminals = Positions.of(order)
        rows = paper.Rows.of(matrix).rows
        self._equations, self._unknowns = len(rows), len(initial) + len(forces)
        self._guessed, left = len(initial), list(enumerate(terminals, self._unknowns))
        for v, t in left:
            rows[t][v] = F.one
        self._A = paper.Rows(rows + [{v: F.one} for v in initial], F.zero, F.one)
        self._forces = [*enumerate(initial, len(rows)), *forces, *((t, v) for v, t in left)]

    def _force(self, A: paper.Rows, b: Vector) -> Vector:
        forces = (self._forces[i] for i in steps("Forcing", A.n, 256))
        return paper.forcing(A, Positions([], forces, []), b)

    def run(self, y: Array | None, b: Array | None) -> tuple[Array, Array]:
        F = self._field
        guess = [F.zero] * self._guessed if y is None else F.elements(y)
        side = ([F.zero] * self._equations if b is None else F.elements(b)) + guess
        if (scale := F.denominator(guess)) == F.one:
            x = self._force(self._A, side)
        else:  # most steps then add integers, and need no gcd
            x = [value / scale for value in self._force(self._A, [v * scale for v in side])]
        stored = F.array([x], len(x))[0]
        return stored[: self._unknowns], stored[self._unknowns :]

    def core(self) -> Array:
        """Forcing is linear, so all the columns can ride through it together, as one bundle."""
        F, k, A = self._field, self._guessed, Forgetful(self._A, self._forces)
        B = np.empty((A.n - self._unknowns, k), F.dtype)
        bundle = F.bundle or itemgetter(0)
        for lo, hi in slices("Finding the core", k, k if F.bundle else 1):
            zeros = [F.zero] * (hi - lo)
            side = [bundle(zeros)] * A.n
            for j in range(hi - lo):
                side[self._equations + lo + j] = bundle([*zeros[:j], -F.one, *zeros[j + 1 :]])
            for i, left in enumerate(self._force(A, side)[self._unknowns :]):
                B[i, lo:hi] = [F.stored(left[j] if F.bundle else left) for j in range(hi - lo)]
        return B


class PaperLSP:
    """The LSP of `decomposition`, on stored arrays."""

    def __init__(self, M: Array, field: Field) -> None:
        self._field, self._shape = field, M.shape
        rows = list(map(field.elements, M))
        self._lsp = decomposition.decompose(rows, field.zero, field.one, M.shape[1])
        self.pivots, self.rank = self._lsp.pivots, len(self._lsp.pivot_rows)
        self.columns = self._lsp.columns[: self.rank]

    def _stored(self, vector: Vector) -> Array:
        return self._field.array([vector], len(vector))[0]

    def factors(self) -> tuple[Array, Array, Any]:
        """Return L, S, and the column of M that each column of S is."""
        (height, width), (L, S, columns, *_) = self._shape, self._lsp
        return self._field.array(L, height), self._field.array(S, width), columns

    def det(self) -> Any:
        return decomposition.determinant(self._lsp)

    def solve(self, r: Array) -> Array | None:
        y = decomposition.solve_lsp(self._lsp, self._field.elements(r))
        return None if y is None else self._stored(y)

    def certificate(self, r: Array) -> Array:
        return self._stored(decomposition.certificate(self._lsp, self._field.elements(r)))

    def kernel(self) -> list[Array]:
        return list(map(self._stored, decomposition.kernel(self._lsp)))
