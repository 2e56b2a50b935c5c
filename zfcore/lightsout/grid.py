"""The core of the plain two-state board, with the top row as the forcing set, in three ways."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._accelerators import have
from .._checks import whole_number
from .._memory import require
from .._progress import steps
from .._text import brief
from ..errors import InvalidInput
from ..linear import factorize
from ..linear.display import drawn
from ..linear.fields import Array, finite_field
from ..linear.tuned import bits
from .plain.polynomials import term, times

CLASSROOM_COLUMNS = 128
NUMPY_COLUMNS = 600  # up to here NumPy is done before numba could load


def grid_matrix(rows: int, cols: int) -> Any:
    """Return the board's sparse matrix: adjacency plus the identity, cells in reading order."""
    from scipy import sparse

    def path(n: int) -> Any:
        return sparse.eye_array(n, k=1, dtype=np.int8) + sparse.eye_array(n, k=-1, dtype=np.int8)

    adjacency = sparse.kronsum(path(cols), path(rows), format="csr")
    return adjacency + sparse.eye_array(rows * cols, dtype=np.int8, format="csr")


def step_matrix(n: int, dtype: Any = np.int64) -> Array:
    """N(n): from the lights of a row and the next, to those of the next two after one chase."""
    identity = np.eye(n, dtype=dtype)
    near = identity + np.eye(n, k=1, dtype=dtype) + np.eye(n, k=-1, dtype=dtype)
    return np.block([[near, identity], [identity, 0 * identity]])


def power(M: Array, exponent: int) -> Array:
    """Raise a matrix to a power modulo 2, by repeated squaring."""
    result = np.eye(len(M), dtype=np.int64)
    while exponent:
        if exponent % 2:
            result = result @ M % 2
        M, exponent = M @ M % 2, exponent // 2
    return result


def find_grid_core(rows: int, cols: int) -> Array:
    """FindGridCore: chase what each top button lights through all the rows, with one power."""
    N = step_matrix(cols)
    top_buttons = N[:, :cols]  # A[[2n], [n]]: what they do to the first two rows
    return (power(N, rows - 1) @ top_buttons % 2)[:cols]


def polynomial_core(rows: int, cols: int) -> Array:
    """f_rows(S + I), where S is the path's matrix, f₀ = 1, f₁ = x and fᵢ₊₁ = x·fᵢ + fᵢ₋₁."""
    column = times(term(rows, 1, term(cols, 0)), 1, cols)  # with entry j in bit j
    before, columns = 0, []
    for _ in range(cols):  # unit vector j is fⱼ(S) applied to unit vector 0, and S commutes with B
        columns.append(column)
        before, column = column, times(0b10, column, cols) ^ before
    return bits.unpack(bits.as_bytes(columns, cols), cols).T


def forced_core(rows: int, cols: int) -> Array:
    """The general algorithm, which knows nothing of grids."""
    return np.asarray(factorize(grid_matrix(rows, cols), range(cols), field=2).core)


def powered_core(rows: int, cols: int) -> Array:
    """FindGridCore, on packed bits once the plain products get slow."""
    if cols <= CLASSROOM_COLUMNS:
        return find_grid_core(rows, cols)
    pack: Any = bits.pack
    multiply: Any = bits.multiply
    if cols > NUMPY_COLUMNS and have("numba"):
        from ..linear.tuned.word_bits import multiply, pack
    N = step_matrix(cols, np.uint8)
    square, chased = pack(N), pack(N[:, :cols])
    for bit in steps("Squaring", (rows - 1).bit_length()):
        if bit:
            square = multiply(square, square)
        if rows - 1 >> bit & 1:
            chased = multiply(square, chased)
    return bits.unpack(chased[:cols].view(np.uint8), cols)


METHODS = {"polynomial": polynomial_core, "power": powered_core, "forcing": forced_core}


def grid_core(rows: int, cols: int, method: str = "polynomial") -> Any:
    """Return the core of the two-state board, whose top row is the zero forcing set.

    Column j is what stays lit in the bottom row when top button j is pressed and the lights are
    chased down.

    Parameters
    ----------
    rows, cols : int
    method : {"polynomial", "power", "forcing"}
        A recurrence of polynomials, the paper's FindGridCore, or the general FindCore.
        All give the same matrix.

    Returns
    -------
    galois array
        cols × cols, over GF(2).

    Examples
    --------
    >>> grid_core(3, 3)
    GF([[0, 1, 1],
        [1, 1, 1],
        [1, 1, 0]], order=2)
    """
    rows, cols = whole_number(rows, "rows", 1), whole_number(cols, "cols", 1)
    if not isinstance(method, str) or method not in METHODS:
        raise InvalidInput(f"There is no method {brief(method)}. Choose from {', '.join(METHODS)}.")
    work_bytes = {"forcing": 300 * rows * cols, "power": 12 * cols * cols}.get(method, 0)
    require(8 * cols * cols + work_bytes, f"The core of a board of {rows:,} × {cols:,}")
    core = finite_field(2).export(METHODS[method](rows, cols))
    return drawn(core, [(rows - 1, j) for j in range(cols)], [(0, j) for j in range(cols)])
