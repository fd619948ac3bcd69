"""A set of points whose convex hull is kept up to date as points are taken away and put back."""

from bisect import bisect_left, insort

from upse.engines.wedges.plane import Plane

RIGHT, LEFT = 0, 1

_FEW = 8


class Region:
    """Some points of a plane. ``points`` lists them from the bottom up.

    Each side of the hull is a *chain* from the lowest point to the highest. A chain is made by
    joining the chains of a lower and an upper part, and so on down. All of these are made only when
    asked for, and then remembered, so a change of one point costs O(log n) joins.
    """

    def __init__(self, plane: Plane, points: list[int]) -> None:
        self.plane, self.points = plane, points
        # Part k is made of parts 2k and 2k + 1, and point p alone is part 2^depth + p.
        self._depth = len(plane.ys).bit_length()
        self._chains: tuple[dict[int, list[int]], dict[int, list[int]]] = {}, {}

    def __contains__(self, point: int) -> bool:
        index = bisect_left(self.points, point)
        return index < len(self.points) and self.points[index] == point

    def copy(self) -> "Region":
        return Region(self.plane, self.points[:])

    def remove(self, point: int) -> None:
        del self.points[bisect_left(self.points, point)]
        for chains in self._chains:
            part = point + (1 << self._depth) if chains else 0
            while part := part >> 1:
                if part in chains:
                    if point not in chains[part]:
                        break
                    del chains[part]

    def add(self, point: int) -> None:
        insort(self.points, point)
        for chains in self._chains:
            part = point + (1 << self._depth) if chains else 0
            while part := part >> 1:
                chains.pop(part, None)

    def chain(self, side: int) -> list[int]:
        """One side of the hull, from the bottom up, with the points that lie on its edges."""
        return self._chains[side].get(1) or self._chain(side, 1, self._depth, 0, len(self.points))

    def beside(self, corner: int, end: int) -> int:
        """The next point along the hull: anticlockwise for end 0, and clockwise for end 1."""
        if corner != self.points[-1]:
            rising = self.chain(end)
            if rising[index := bisect_left(rising, corner)] == corner:
                return rising[index + 1]
        falling = self.chain(1 - end)
        return falling[bisect_left(falling, corner) - 1]

    def corners_seen_from(self, eye: int) -> set[int]:
        """The corners of the hull that a point outside it sees. A corner sees its neighbours."""
        turn, points = self.plane.turn, self.points
        seen = {points[0]} if eye < points[0] else {points[-1]} if eye > points[-1] else set()
        for side, outwards in (RIGHT, -1), (LEFT, 1):
            chain = self.chain(side)
            last = len(chain) - 1
            low = bisect_left(chain, eye)
            if low <= last and chain[low] == eye:
                indices = [k for k in (low - 1, low + 1) if 0 <= k <= last]
            else:
                low = high = min(low, last)
                while low and outwards * turn(chain[low - 1], chain[low], eye) > 0:
                    low -= 1
                while high < last and outwards * turn(chain[high], chain[high + 1], eye) > 0:
                    high += 1
                indices = list(range(low, high + 1)) if low < high else []
            seen.update(chain[k] for k in indices if k in (0, last) or turn(*chain[k - 1 : k + 2]))
        return seen

    def _chain(self, side: int, part: int, level: int, start: int, end: int) -> list[int]:
        """Make the chain of a part, whose points are ``points[start:end]``."""
        turn, chains = self.plane.turn, self._chains[side]
        inwards = 1 if side == LEFT else -1
        if end - start <= _FEW:
            chain: list[int] = []
            for point in self.points[start:end]:
                while len(chain) > 1 and inwards * turn(chain[-2], chain[-1], point) > 0:
                    chain.pop()
                chain.append(point)
        else:
            part, level = 2 * part, level - 1
            middle = bisect_left(self.points, (part + 1 << level) - (1 << self._depth), start, end)
            lower = chains.get(part) or self._chain(side, part, level, start, middle)
            upper = chains.get(part + 1) or self._chain(side, part + 1, level, middle, end)
            i, j, last = len(lower) - 1, 0, len(upper) - 1
            while lower and upper:
                if i and inwards * turn(lower[i - 1], lower[i], upper[j]) > 0:
                    i -= 1
                elif j < last and inwards * turn(lower[i], upper[j], upper[j + 1]) > 0:
                    j += 1
                else:
                    break
            part, chain = part // 2, lower[: i + 1] + upper[j:]
        chains[part] = chain
        return chain
