"""Matrices over GF(2) with 64 entries in a word: column j is bit j % 64 of word j // 64."""

from __future__ import annotations

from typing import Any

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numpy import uint64 as u64

from ..._progress import slices
from ..fields import Array
from .arithmetic import ONE, ZERO, kernel


def pack(bits: Array) -> Array:
    """Pack the last axis of an array of 0 and 1."""
    packed = np.packbits(bits, -1, bitorder="little")
    words = np.zeros((*bits.shape[:-1], -(-bits.shape[-1] // 64)), "<u8")
    words.view(np.uint8)[..., : packed.shape[-1]] = packed
    return words


def unpack(words: Array, count: int) -> Array:
    """Return the first `count` columns as uint8."""
    return np.unpackbits(words.view(np.uint8), -1, count, bitorder="little")


@kernel
def eliminate(L: Array, S: Array, leads: Array, lo: int, hi: int) -> None:
    """LSP on rows `lo` to `hi`. `leads[i]` becomes the pivot column of row i, or stays −1."""
    width = S.shape[1]
    for t in range(hi):  # each finished row is fetched once for the whole slice
        source = S[t]
        if t >= lo:
            for w in range(width):
                if source[w]:
                    leads[t] = 64 * w + np.int64(trailing_zeros(source[w]))
                    break
        if leads[t] >= 0:
            first, bit = leads[t] >> 6, ONE << u64(leads[t] & 63)
            for i in range(max(lo, t + 1), hi):
                if S[i, first] & bit:
                    L[i, t >> 6] |= ONE << u64(t & 63)
                    for w in range(u64(first), u64(width)):
                        S[i, w] ^= source[w]


@kernel
def substitute(M: Array, rows: Array, columns: Array, c: Array, y: Array) -> None:
    """Take the rows in turn, and set each one's unknown so that its row times y is its c."""
    for t in range(len(rows)):
        total = u64(c[rows[t]])
        for w in range(len(y)):
            total ^= M[rows[t], w] & y[w]
        for shift in (32, 16, 8, 4, 2, 1):
            total ^= total >> u64(shift)
        y[columns[t] >> 6] |= (total & ONE) << u64(columns[t] & 63)


@kernel
def _add_products(A: Array, B: Array, C: Array, lo: int, hi: int) -> None:
    """The loop of `bits.multiply`, for bytes `lo` to `hi` of the rows of A."""
    width = B.shape[1]
    table = np.zeros((256, width), np.uint64)
    for byte in range(lo, hi):
        for index in range(1, 1 << min(8, len(B) - 8 * byte)):
            rest, row = index & (index - 1), 8 * byte + trailing_zeros(index)
            for w in range(width):
                table[index, w] = table[rest, w] ^ B[row, w]
        for i in range(len(A)):
            found = A[i, byte >> 3] >> u64(8 * (byte & 7)) & u64(255)
            if found != ZERO:
                for w in range(width):
                    C[i, w] ^= table[found, w]


def multiply(A: Array, B: Array) -> Any:
    """Return the packed product of two packed matrices."""
    C = np.zeros((len(A), B.shape[1]), np.uint64)
    for lo, hi in slices("Multiplying", -(-len(B) // 8), 2**27 // C.size):
        _add_products(A, B, C, lo, hi)
    return C
