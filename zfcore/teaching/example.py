"""A matrix and a set of vertices, to check theorems on."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from random import Random
from typing import Any

import networkx as nx
import numpy as np

from .._checks import generator
from .._text import counted, latex_lines, latex_text
from ..errors import InvalidInput, TooLarge
from ..forcing import force
from ..linear import paper
from ..linear.display import Drawing
from ..linear.engine import Positions
from ..linear.fields import Exact, FiniteField, choose_field, objects
from ..linear.fields.choose import read_elements
from ..linear.matrices import read_square
from ..search import zero_forcing_set
from .dense import Dense, Matrix, Vector

MOST_VERTICES, MOST_SYMBOLS = 2_500, 36


class Example:
    """A matrix A and a set Z, for the checks in `zfcore.teaching.theorems`.

    Parameters
    ----------
    source : networkx graph, or any matrix that `factorize` takes
        For a graph, A is a random matrix of its pattern. If A has symbols, so have the vectors
        that a check chooses. An identity then holds for all values that leave the graph as it is.
        A rank, and so a null space, can differ at special values.
    field : prime power, galois field or sympy.QQ, optional
        Left out, it is that of the matrix, or the rationals.
    forcing_set : iterable, optional
        Left out, a small zero forcing set is found. A set that stalls is allowed, to see what
        becomes of a theorem without that hypothesis.
    singular : bool, optional
        Whether the diagonal of a random matrix is chosen to make it singular, the harder case.
    seed : int, optional

    Attributes
    ----------
    process : ForcingProcess
    A, Z, dense
        What a check works on: the matrix and the process as `zfcore.linear.paper` takes them,
        with `at[v]` for the vertex v, and Gaussian elimination in their `field`.

    Examples
    --------
    >>> Example(nx.cycle_graph(5), field=7, forcing_set=[0, 1])
    <Example: 5 × 5 over GF(7), Z = {0, 1}>
    """

    def __init__(
        self,
        source: Any,
        field: Any = None,
        forcing_set: Iterable[Hashable] | None = None,
        *,
        singular: bool = True,
        seed: int | None = 0,
    ) -> None:
        self.symbols: dict[str, list[Any]] = {}
        self.seed = int(generator(seed).integers(2**62))
        if isinstance(source, nx.Graph):
            self.field = choose_field(field, Exact(np.array([1]), None, str), "the graph")
            G, rows = source, self._random_rows(source, singular)
        else:
            matrix = read_square(source, field)
            matrix = self._widened(matrix) if matrix.field.symbols else matrix
            self.field, rows = matrix.field, paper.Rows.of(matrix).rows
            G = matrix.arcs.graph(range(len(rows))).to_directed()
        if not 0 < len(G) <= MOST_VERTICES:
            raise (TooLarge if len(G) else InvalidInput)(
                f"An example has 1 to {MOST_VERTICES:,} vertices, not {len(G):,}. Choose another."
            )
        self.process = force(G, zero_forcing_set(G) if forcing_set is None else forcing_set)
        self.at = {v: i for i, v in enumerate(G)}
        self.A = paper.Rows(rows, self.field.zero, self.field.one)
        self.Z = Positions.of(self.process.order)
        self.dense = Dense(self.field.zero, self.field.one)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Open also the pickles of version 0.1.0, whose names begin with an underscore."""
        vars(self).update({name.lstrip("_"): x for name, x in state.items()})
        vars(self).setdefault("symbols", {})

    def _widened(self, matrix: Any) -> Any:
        """Move a matrix with symbols to a field that has symbols for the vectors too."""
        import sympy

        known = matrix.field.symbols
        if len(known) > MOST_SYMBOLS:
            raise TooLarge(
                f"A has {len(known)} symbols, and dense elimination is too slow past "
                f"{MOST_SYMBOLS}. Use a smaller graph, or pass the graph itself with a field."
            )
        taken = {symbol.name for symbol in known}
        for letter in "bcxt":
            names = [f"{letter}{i}" for i in range(matrix.arcs.n)]
            while taken & set(names):
                names = [letter + name for name in names]
            self.symbols[letter] = list(map(sympy.Symbol, names))
        return matrix.with_symbols(s for row in self.symbols.values() for s in row)

    def _random_rows(self, G: nx.Graph, singular: bool) -> list[dict[int, Any]]:
        rng, at, zero = Random(self.seed), {v: i for i, v in enumerate(G)}, self.field.zero
        x, rows = self.numbers(rng, len(G), least=1), []
        for u, vertex in enumerate(G):
            heads = sorted({at[v] for v in G[vertex]} - {u})
            row = dict(zip(heads, self.numbers(rng, len(heads), least=1), strict=True))
            if singular:  # make x a null vector
                row[u] = zero - sum((entry * x[v] for v, entry in row.items()), zero) / x[u]
            else:
                (row[u],) = self.numbers(rng, 1)
            rows.append({v: row[v] for v in sorted(row) if row[v] != zero})
        return rows

    def numbers(self, rng: Random, count: int, least: int = 0) -> Vector:
        """Return small random elements of the field. With `least=1`, none is zero."""
        if isinstance(self.field, FiniteField):
            values = [rng.randrange(least, self.field.order) for _ in range(count)]
        else:
            values = [rng.randint(least, 4) * rng.choice((1, -1)) for _ in range(count)]
        return self.field.elements(self.field.store(Exact(objects(values), None, str)))

    def vector(self, letter: str) -> Vector:
        """Return the vector named b, c, x or t: symbols if A has symbols, and else random."""
        if self.symbols:
            return self.read(self.symbols[letter], letter, (self.A.n,))
        return self.numbers(Random(f"{self.seed} {letter}"), self.A.n)

    def read(self, data: Any, name: str, shape: tuple[int, ...]) -> list[Any]:
        """Return a user's vector or matrix as elements of the field."""
        return read_elements(self.field, data, name, shape)

    def rows(self) -> Matrix:
        """Return A as a list of rows."""
        return [[self.A[u, v] for v in range(self.A.n)] for u in range(self.A.n)]

    def names(self, positions: Iterable[int] | None = None) -> list[Hashable]:
        """Return the vertices at some positions, or all of them."""
        vertices = self.process.vertices
        return list(vertices) if positions is None else [vertices[i] for i in positions]

    def export(self, rows: Sequence[Vector]) -> Any:
        """Return a sympy matrix, with the elements of a finite field numbered as in galois."""
        import sympy

        return sympy.Matrix([list(map(self.field.written, row)) for row in rows])

    def summary(self) -> str:
        """Return the size, the field and the set, in a few words."""
        Z, n = self.process.initial, self.A.n
        told = counted(len(Z), "vertex", "vertices") if len(Z) > 8 else f"{{{str(list(Z))[1:-1]}}}"
        return f"{n} × {n} over {self.field.name}, Z = {told}"

    def __repr__(self) -> str:
        return f"<Example: {self.summary()}>"

    def _repr_latex_(self) -> str:
        if self.A.n > 26:
            return latex_lines(latex_text(self.summary()))
        drawing = Drawing(self.export(self.rows()), self.names(), self.names())
        return latex_lines(latex_text(self.summary()), *drawing.lines("A = "))
