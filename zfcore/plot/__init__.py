"""Figures and animations of boards, of forcing, and of the algebra behind it."""

from .algebra import animate_core, animate_equations
from .animation import Animation
from .boards import draw_board
from .chase import animate_chase
from .graphs import animate_forcing, draw_forcing, draw_graph
from .matrices import draw_matrix

__all__ = [
    "Animation",
    "animate_chase",
    "animate_core",
    "animate_equations",
    "animate_forcing",
    "draw_board",
    "draw_forcing",
    "draw_graph",
    "draw_matrix",
]
