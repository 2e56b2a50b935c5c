"""What a search may spend: counted work, time, and the wait for numba."""

import math
import time
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

import numpy as np

from ..._accelerators import Kernel, quick
from .digraph import Digraph

T = TypeVar("T")

# A unit of work is about a nanosecond of compiled code. Work is counted, never timed, so a search
# takes the same steps on every machine, compiled or not.
PYTHON_SLOWDOWN = 60
WORTH_COMPILING = 5_000_000  # plain Python has by now taken as long as loading numba does
SLICE = 20_000_000  # the work of one compiled call, so that Ctrl-C and time limits are prompt
LOADING_TIME = 0.9  # seconds, for numba and a kernel from its cache
PYTHON_PASS = 2e-6  # seconds for each vertex and arc


class Stop(Exception):
    """Ends a search early. It never reaches the user."""


class Budget:
    """Counts work, and raises `Stop` once the time is up. `watchers` are called after each slice.

    Numba is loaded once the searches of this process have spent `compile_after` units.
    """

    spent_in_all = 0

    def __init__(self, seconds: float = math.inf, compile_after: float = WORTH_COMPILING) -> None:
        self.deadline, self.compile_after = time.monotonic() + seconds, compile_after
        self.watchers: list[Callable[[], None]] = []

    @property
    def seconds_left(self) -> float:
        """The time until the deadline."""
        return self.deadline - time.monotonic()

    def spend(self, work: int = 0) -> None:
        """Record a slice of work that is done."""
        Budget.spent_in_all += work
        for watch in self.watchers:
            watch()
        if self.seconds_left <= 0:
            raise Stop

    def paced(self, items: Iterable[T]) -> Iterator[T]:
        """Yield `items`, with a look at the clock after each."""
        for item in items:
            yield item
            self.spend()

    def pick(self, kernel: Kernel, *arguments: Any) -> tuple[Callable[..., Any], int]:
        """Return the form of `kernel` to call now, and how much work to give to that call."""
        left = self.seconds_left
        pays = self.spent_in_all >= self.compile_after and left > LOADING_TIME
        form = kernel.pick(pays, arguments, patience=left / 2)
        return form, SLICE // PYTHON_SLOWDOWN if form is kernel.python else SLICE

    def one_pass(self, kernel: Kernel, graph: Digraph, *options: bool) -> Any:
        """Run a kernel over the arcs of `graph`. No set is known without it, so it always ends."""
        arrays: Any = [*graph.out, *graph.into]
        in_python = PYTHON_PASS * graph.size
        pays = graph.out.is_large if self.deadline == math.inf else in_python > LOADING_TIME
        form = kernel.pick(pays, [*arrays, *options], max(self.seconds_left / 2, in_python))
        results = form(*(map(quick, arrays) if form is kernel.python else arrays), *options)
        return [np.asarray(result, np.int64) for result in results]
