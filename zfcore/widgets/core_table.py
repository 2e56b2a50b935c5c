"""The core matrix of some forces, as plain data for the explorer to typeset."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .._text import label
from ..forcing.by_hand import Run
from ..linear import symbolic_matrix
from ..linear.decomposition import decompose
from ..linear.engine import Positions
from ..linear.fields import RATIONALS, finite_field
from ..linear.matrices import read_square
from ..linear.paper import Rows, find_core

FIELDS = {"GF(2)": 2, "GF(3)": 3, "GF(5)": 5, "GF(7)": 7, "rationals": None, "symbols": None}
MATRICES: dict[str, Callable[[int], tuple[int, int]]] = {  # from a degree: diagonal, edge
    "adjacency + I": lambda degree: (1, 1),
    "adjacency": lambda degree: (0, 1),
    "Laplacian": lambda degree: (degree, -1),
}
LARGEST_CORE = 30
MOST_TERMS, MOST_TERMS_SHOWN, MOST_SYMBOLS = 5_000, 8, 400


def core_table(run: Run, field: str, matrix: str) -> dict[str, Any]:
    """Return the entries, labels and a caption, or only a caption if the core is too large.

    The rows are the ends of these very chains, which depend on the forces chosen by hand.
    """
    G, k, names = run.G, len(run.initial), list(map(label, run.G))
    if k > LARGEST_CORE:
        return {"caption": f"The core is {k} × {k}, too large to show. zf.factorize computes it."}
    at = {v: i for i, v in enumerate(G)}
    forces = [(at[u], at[v]) for u, v in run.forces]
    ends = sorted(set(at.values()) - {parent for parent, _ in forces})
    Z = Positions([at[v] for v in run.initial], forces, ends)
    out = [[at[v] for v in G[u] if v != u] for u in G]
    labels = {"rows": [names[t] for t in ends], "columns": [names[z] for z in Z.initial]}
    if field == "symbols":
        if len(G) + sum(map(len, out)) > MOST_SYMBOLS or _terms(out, Z) > MOST_TERMS:
            return {"caption": "In symbols this core is too long to write out. Choose a field."}
        caption = "Each a is the matrix's entry for two vertices. Only forces are divided by."
        return labels | {"entries": _in_symbols(run, Z, names), "caption": caption}
    F = finite_field(order) if (order := FIELDS[field]) else RATIONALS
    rows = []
    for u, heads in enumerate(out):
        diagonal, edge = MATRICES[matrix](len(heads))
        rows.append({u: F.one * diagonal} | dict.fromkeys(heads, F.one * edge))
    B = find_core(Rows(rows, F.zero, F.one), Z)
    rank = len(decompose(B, F.zero, F.one).pivot_rows)
    caption = f"The core has rank {rank}, so the {len(G)} × {len(G)} matrix has nullity {k - rank}."
    entries = [[str(x).replace("-", "−") for x in row] for row in B]
    return labels | {"entries": entries, "caption": caption}


def _terms(out: list[list[int]], Z: Positions) -> int:
    """Count the terms of the symbolic core: with these signs, each adds 1 and none cancels."""
    rows = [dict.fromkeys([u, *heads], -RATIONALS.one) for u, heads in enumerate(out)]
    for parent, child in Z.forces:
        rows[parent][child] = RATIONALS.one
    return -int(sum(map(sum, find_core(Rows(rows, RATIONALS.zero, RATIONALS.one), Z))))


def _in_symbols(run: Run, Z: Positions, names: list[str]) -> list[list[Any]]:
    """Return each entry as a top and a bottom: lists of (coefficient, [(subscript, power)])."""
    A = symbolic_matrix(run.G)
    matrix = read_square(A, None)
    joint = "" if all(len(name) == 1 for name in names) else " "
    subscript = {symbol: names[i] + joint + names[j] for (i, j), symbol in A.todok().items()}
    subscripts = [subscript[symbol] for symbol in vars(matrix.field)["symbols"]]

    def terms(polynomial: Any) -> Any:
        if len(polynomial) > MOST_TERMS_SHOWN:
            return f"{len(polynomial):,} terms"
        return [
            (int(c), [(name, int(e)) for name, e in zip(subscripts, powers, strict=True) if e])
            for powers, c in polynomial.terms()
        ]

    B = find_core(Rows.of(matrix), Z)
    return [[(terms(x.top), None if x.bottom == 1 else terms(x.bottom)) for x in row] for row in B]
