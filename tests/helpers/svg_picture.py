"""This helper saves a picture as SVG, and parses it as a viewer would."""

import re
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.etree import ElementTree


class Picture:
    """A picture is the parsed SVG of a result. Its methods give places with y growing upward."""

    def __init__(self, result, **options):
        with TemporaryDirectory() as folder:
            result.save(Path(folder, "a.svg"), **options)
            self.root = ElementTree.parse(Path(folder, "a.svg")).getroot()
        self.width, self.height = map(float, self.root.get("viewBox").split()[2:])

    def members(self, name):
        """Return the elements of every group whose class starts with ``name``."""
        groups = self.root.iterfind("{*}g")
        return [
            member for group in groups if group.get("class").startswith(name) for member in group
        ]

    def place(self, element, x, y):
        return float(element.get(x)), self.height - float(element.get(y))

    def dots(self, role=""):
        """Return the place of each dot by its name, for one role or for all."""
        return {c[0].text: self.place(c, "cx", "cy") for c in self.members(f"dots {role}")}

    def texts(self, name):
        return [text.text for text in self.members(name)]

    def tips(self):
        """Return the places of the arrowheads' tips."""
        tips = (head.get("points").split()[0].split(",") for head in self.members("arrowheads"))
        return [(float(x), self.height - float(y)) for x, y in tips]

    def lines(self, name, steps=12):
        """Return each line or curve of the named groups as a list of places along it."""
        return [self.sampled(element, steps) for element in self.members(name)]

    def sampled(self, element, steps=12):
        if element.get("d") is None:
            return [self.place(element, "x1", "y1"), self.place(element, "x2", "y2")]
        pairs = re.findall(r"([-.\d]+),([-.\d]+)", element.get("d"))
        stops = [complex(float(x), self.height - float(y)) for x, y in pairs]
        places = stops[:1]
        for first in range(0, len(stops) - 1, 3):
            for step in range(1, steps + 1):
                rest = stops[first : first + 4]
                while len(rest) > 1:
                    rest = [p + (q - p) * step / steps for p, q in pairwise(rest)]
                places += rest
        return [(place.real, place.imag) for place in places]

    def rings(self):
        """Return the centres of the rings that mark crossings."""
        corners = (ring[:4] for ring in self.lines("crossings", 1))
        return [tuple(sum(axis) / 4 for axis in zip(*four, strict=True)) for four in corners]

    def caption(self):
        return " ".join(self.texts("caption"))


def crossings(one, other):
    """Return the places where two polylines cross."""
    found = []
    for a, b in pairwise(complex(*place) for place in one):
        for c, d in pairwise(complex(*place) for place in other):
            if slant := ((b - a).conjugate() * (d - c)).imag:
                s = ((c - a).conjugate() * (d - c)).imag / slant
                t = ((c - a).conjugate() * (b - a)).imag / slant
                if 0 <= s < 1 and 0 <= t < 1:
                    found.append(((a + s * (b - a)).real, (a + s * (b - a)).imag))
    return found


def gap(place, line):
    """Return the distance from a place to a polyline."""
    z, gaps = complex(*place), []
    for a, b in pairwise(complex(*corner) for corner in line):
        part = min(max(((z - a) / (b - a)).real, 0), 1) if a != b else 0
        gaps.append(abs(a + part * (b - a) - z))
    return min(gaps)
