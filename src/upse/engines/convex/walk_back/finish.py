"""Running the sweep until it has a *finish*: an entry of its table that is a complete drawing."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from operator import attrgetter

from upse.engines.convex.recurrence.branches import Branches
from upse.engines.convex.recurrence.climbs import find_climbs
from upse.engines.convex.recurrence.ends import Ends
from upse.engines.convex.recurrence.regions import first_attempts
from upse.engines.convex.recurrence.spines import Sweep
from upse.engines.convex.tallies.crowded_hubs import CrowdedHub
from upse.engines.convex.tallies.intervals import IntervalTally, Spot, ThriftyTally
from upse.engines.convex.tallies.thresholds import Thresholds
from upse.engines.convex.walk_back.builder import Arrangement, Builder
from upse.engines.convex.walk_back.chooser import Chooser

_MOST_COMPARED = 64
_LEAN = attrgetter("lean")


@dataclass(frozen=True)
class Finish:
    """A spot in a sweep's table at which every vertex is placed, the spine ending at ``top``."""

    sweep: Sweep
    tally: IntervalTally
    top: int
    spot: Spot

    def arrangement(self, chooser: Chooser | None = None) -> Arrangement:
        """Build one of the drawings that this spot stands for."""
        return Builder(self.sweep, self.tally, chooser or Chooser()).build(self.top, self.spot)

    @property
    def lean(self) -> int:
        """How many more points the drawing passes on one chain than on the other."""
        return abs(self.sweep.tree.graph.n + self.spot.skipped - 2 * self.spot.a)


def find_finish(
    branches: Branches, thresholds: Thresholds, ends: Ends, spare: int = 0, *, thorough: bool = True
) -> Finish | None:
    """A finish that skips at most ``spare`` points, or None if there is no drawing.

    Without ``thorough``, only the small regions of ``first_attempts`` are swept. That is quick, but
    None then proves nothing.
    """
    if not ends.bottoms or not ends.tops or branches.overcrowded:
        return None
    tree, n = branches.tree, branches.tree.graph.n
    forced = [min(only) for only in (ends.bottoms, ends.tops) if len(only) == 1]
    branches = branches.on_chains(max(thresholds.room), forced)
    climbs = {} if thresholds.tied else find_climbs(tree)
    # With points to spare, a drawing could keep to one chain. One that uses both is easier to read.
    lean_enough = max(n // 4, n - 2 * min(thresholds.room)) if spare else n

    def swept(tally: IntervalTally, region: Sequence[int]) -> Finish | None:
        start = ends.start(0, 0, 0)
        sweep = Sweep(branches, tally, start, ends.bottoms, ends.tops, CrowdedHub, climbs)
        return _most_even(finishes(sweep, tally, ends, region), lean_enough)

    exact = IntervalTally(thresholds, spare)
    for region in first_attempts(branches, min(*thresholds.room, n // 2)):
        if finish := swept(exact, region):
            return finish
    if not thorough:
        return None
    if spare:
        thrifty = ThriftyTally(thresholds, spare)
        if (finish := swept(thrifty, tree.anchor)) or not thrifty.has_dropped:
            return finish
    return swept(exact, tree.anchor)


def finishes(
    sweep: Sweep, tally: IntervalTally, ends: Ends, region: Sequence[int]
) -> Iterator[Finish]:
    """Each finish whose top vertex is on a chain that ``ends`` allows.

    Of an interval of values of a, the one taken makes the two chains most nearly equal.
    """
    n = sweep.tree.graph.n
    for top, reach in sweep.finishes(region):
        spots = [
            Spot(state, skipped, max(first, min((n + skipped) // 2, last)))
            for state, skipped, first, last in reach
            if state[0] in ends.top_chains
        ]
        yield from sorted((Finish(sweep, tally, top, spot) for spot in spots), key=_LEAN)


def _most_even(candidates: Iterator[Finish], lean_enough: int) -> Finish | None:
    """The first finish that leans little enough, or else the most even of the first few."""
    seen = []
    for finish in islice(candidates, _MOST_COMPARED):
        if finish.lean <= lean_enough:
            return finish
        seen.append(finish)
    return min(seen, key=_LEAN, default=None)
