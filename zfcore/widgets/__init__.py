"""Interactive views for notebooks. They hold no mathematics."""

from .board import LightsOutBoard
from .explorer import ForcingExplorer
from .player import Player

__all__ = ["ForcingExplorer", "LightsOutBoard", "Player"]
