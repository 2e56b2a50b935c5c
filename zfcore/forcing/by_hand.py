"""Forces chosen by hand: checked against the rule, and stepped through."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from .._text import brief, listing
from ..errors import InvalidInput
from .process import Force, chains_of, force
from .rules import RULES, Rule

if TYPE_CHECKING:
    import networkx as nx


def legal_forces(G: nx.Graph, initial: Sequence[Hashable], forces: Any, rule: Rule) -> list[Force]:
    """Return a user's forces, once each is seen to follow the rule in its turn."""
    try:
        pairs = [(u, v) for u, v in forces]
    except (TypeError, ValueError):
        raise InvalidInput(
            f"forces must be (parent, child) pairs, such as [(0, 1)], not {brief(forces)}."
        ) from None
    blue = set(initial)
    for number, (u, v) in enumerate(pairs, 1):
        if u not in G or v not in G:
            why = f"{brief(v if u in G else u)} is not a vertex"
        elif u not in blue and not rule.white_forces:
            why = f"{brief(u)} is still white"
        elif v in blue:
            why = f"{brief(v)} is blue already"
        elif v not in G[u] or (u == v and not rule.loops):
            why = f"no edge leads from {brief(u)} to {brief(v)}"
        elif len(white := next(g for g in rule.counted(G, initial, blue, u) if v in g)) > 1:
            why = f"{brief(u)} has {len(white)} white neighbours ({listing(white)})"
        else:
            blue.add(v)
            continue
        raise InvalidInput(f"Force {number}, {brief(u)} → {brief(v)}, breaks the rule: {why}.")
    return pairs


class Run:
    """All the forces from a set, of which the first `step` have been made."""

    def __init__(self, G: nx.Graph, initial: Iterable[Hashable], rule: str) -> None:
        process, self.rule = force(G, initial, rule), RULES[rule]
        self.G, self.initial, self.is_complete = G, process.initial, process.is_complete
        self.forces, self.step = list(process.forces), len(process.forces)

    @property
    def blue(self) -> set[Hashable]:
        """The vertices that are blue at this step."""
        return {*self.initial, *(child for _, child in self.forces[: self.step])}

    def white_neighbours(self) -> list[tuple[Hashable, list[Hashable]]]:
        """Return each vertex with each group of white neighbours that it counts together."""
        G, initial, blue = self.G, set(self.initial), self.blue
        return [(u, white) for u in G for white in self.rule.counted(G, initial, blue, u)]

    def choices(self) -> list[Force]:
        """Return the forces that are possible at this step."""
        return [(u, white[0]) for u, white in self.white_neighbours() if len(white) == 1]

    def follow(self, forces: Iterable[Force]) -> None:
        """Make these forces from the start. The later ones stay legal, as more blue never hurts."""
        made = legal_forces(self.G, self.initial, forces, self.rule)
        forced = {child for _, child in made}
        later = [pair for pair in self.forces if pair[1] not in forced]
        self.forces, self.step = made + later, len(made)

    def chains(self) -> tuple[tuple[Hashable, ...], ...]:
        """Return the chains as far as they have grown at this step."""
        return chains_of(self.initial, self.forces[: self.step])
