"""The player of animations. The browser holds all the steps, so playing never waits for Python."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import anywidget
import traitlets

from .._lazy import is_instance
from ..errors import InvalidInput
from .view import source, with_picture

if TYPE_CHECKING:
    from ..plot import Animation


class Player(anywidget.AnyWidget):
    """Play, pause, step and scrub through an animation.

    Parameters
    ----------
    animation : Animation
        From one of the `animate_` functions of `zfcore.plot`.

    Attributes
    ----------
    animation : Animation
    step : int
        The step on show. Setting it moves the player.

    Examples
    --------
    >>> from zfcore.plot import animate_chase
    >>> Player(animate_chase([[1, 0], [0, 0]])).step
    0
    """

    _esm, _css = source("player", "js"), source("player", "css")
    _scene = traitlets.Dict().tag(sync=True)
    step = traitlets.Int(0).tag(sync=True)

    def __init__(self, animation: Animation) -> None:
        if not is_instance(animation, "zfcore.plot", "Animation"):
            raise InvalidInput(
                f"Expected an Animation, not {type(animation).__name__}. "
                "Make one with zfcore.plot.animate_forcing(G, initial), for example."
            )
        self.animation = animation
        super().__init__(_scene=animation.scene.data())

    @traitlets.validate("step")
    def _keep_within(self, proposal: Any) -> int:
        return max(0, min(proposal["value"], len(self.animation) - 1))

    def set_state(self, sync_data: Any) -> None:
        """Let a page set the step, and nothing else."""
        if type(step := sync_data.get("step")) is int:
            super().set_state({"step": step})

    def __repr__(self) -> str:
        return f"<Player of {self.animation!r}>"

    def _repr_mimebundle_(self, **options: Any) -> Any:
        return with_picture(super()._repr_mimebundle_(**options), self.animation)
