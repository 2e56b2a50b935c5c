"""Light chasing on a board."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._text import brief, counted
from ..errors import InvalidInput, TooLarge
from ..lightsout import Puzzle
from ..lightsout.model.cells import read_states
from ..linear.fields import read_exact
from .animation import Animation
from .scene import Scene
from .style import DARK, LIT, MARK

LONGEST_SIDE = 50


def animate_chase(lights: Any, top: Any = None, *, by: str = "row") -> Animation:
    """Animate light chasing: row by row, press under every light that is on.

    A ring stays on each cell that was pressed.

    Parameters
    ----------
    lights : rows × cols array
        Zeros and ones, up to 50 × 50.
    top : vector, optional
        The presses to make in the top row first. Left out, there are none.
    by : {"row", "press"}
        What one step is.

    Returns
    -------
    Animation

    Examples
    --------
    >>> animate_chase([[1, 1, 1]] * 3, top=[1, 0, 1]).captions[-1]
    'All the lights are off.'
    """
    if not isinstance(by, str) or by not in ("row", "press"):
        raise InvalidInput(f'by must be "row" or "press", not {brief(by)}.')
    board = read_states(lights, "lights", 2)
    rows, cols = board.shape
    if max(rows, cols) > LONGEST_SIDE:
        raise TooLarge(
            f"An animation has room for {LONGEST_SIDE} × {LONGEST_SIDE} cells, not {rows:,} × "
            f"{cols:,}. Use a smaller board, or draw_board."
        )
    first = np.zeros(cols, int) if top is None else read_exact(top, "top").values
    if first.shape != (cols,):
        raise InvalidInput(
            f"top has shape {first.shape}. Give a 0 or 1 for each of {cols} columns."
        )
    cell = min(50, 600 / max(rows, cols))
    scene = Scene(max(cols * cell + 20, 320), rows * cell + 14)
    left, cells, rings = (scene.width - (cols - 1) * cell) / 2, {}, {}
    for (i, j), on in np.ndenumerate(board):
        x, y, side = left + j * cell, (i + 0.5) * cell, 0.92 * cell
        cells[i, j] = scene.box(x, y, side, side, round=cell / 8, fill=LIT if on else DARK)
        rings[i, j] = [
            scene.box(x, y, cell / 2, cell / 2, round=cell / 4, stroke=c, width=w, shown=False)
            for c, w in (("white", cell / 7), (MARK, cell / 12))
        ]
    scene.step(f"Start: {counted(int(board.sum()), 'light')} on.")
    puzzle = Puzzle.grid(rows, cols)
    for i in range(rows):
        wanted = np.flatnonzero(board[i - 1] if i else read_states([first], "top", 2)).tolist()
        for group in [[j] for j in wanted] if by == "press" else [wanted] * bool(i or wanted):
            many = counted(len(group), "press", "presses")
            what = f"Press {(i, group[0])}" if by == "press" else f"Row {i}: {many}"
            why = f"under the light{'s' * (by == 'row')} of row {i - 1}" if i else "by choice"
            step = scene.step(f"{what}, {why}.")
            presses = np.zeros_like(board)
            presses[i, group] = 1
            before, board = board, puzzle.apply(board, presses)
            for row, col in np.argwhere(before != board).tolist():
                cells[row, col].change(step, fill=LIT if board[row, col] else DARK)
            for ring in (ring for j in group for ring in rings[i, j]):
                ring.change(step, shown=True)
    rest = f"{counted(int(board.sum()), 'light')} left on, in the bottom row."
    scene.step(rest if board.any() else "All the lights are off.")
    return Animation(scene, skip=len(scene.captions) - 2)
