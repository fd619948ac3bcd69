"""This module writes a scene (see ``upse.writing.scene.marks``) as SVG.

The output uses no ids and no style sheet, so any number of pictures can share a web page.
"""

from collections.abc import Iterable, Iterator
from html import escape

from upse.writing.scene import marks as look
from upse.writing.scene.marks import XY, Role, Scene, Text, number

_FONTS = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif"


def svg(scene: Scene) -> str:
    width, height = number(scene.box.width), number(scene.box.height)
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
            f'viewBox="0 0 {width} {height}" role="img" font-family="{_FONTS}" '
            'stroke-linejoin="round">',
            f"<title>{escape(scene.title, quote=False)}</title>",
            f'<rect width="{width}" height="{height}" rx="6" fill="{look.PAPER}"/>',
            *_Page(scene).elements(),
            "</svg>\n",
        ]
    )


class _Page:
    """A page writes a scene in SVG's coordinates, which start at the top left and grow downward."""

    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self.left, self.top = scene.box.left, scene.box.top

    def xy(self, place: XY) -> tuple[str, str]:
        return number(place[0] - self.left), number(self.top - place[1])

    def points(self, places: Iterable[XY]) -> str:
        return " ".join(",".join(self.xy(place)) for place in places)

    def elements(self) -> Iterator[str]:
        scene, hairline = self.scene, number(self.scene.pen.hairline)
        if scene.hull:
            yield (
                f'<polygon class="hull" fill="{look.HULL_FILL}" stroke="{look.HULL_EDGE}" '
                f'stroke-width="{hairline}" points="{self.points(scene.hull)}"/>'
            )
        paint = f'stroke="{look.LEADER_COLOUR}" stroke-width="{hairline}" stroke-dasharray="1 1"'
        yield from _group("leaders", paint, list(map(self.line, scene.leaders)))
        yield from self.arrows()
        yield from self.dots()
        yield from _group("labels", "", list(map(self.text, scene.labels)))
        yield from _group("caption", "", list(map(self.text, scene.caption)))

    def arrows(self) -> Iterator[str]:
        for role, courses in self.scene.layers():
            colour, width = look.ARROW_COLOUR[role], number(self.scene.pen.width(role))
            shafts = [self.line(course.shaft()) for course in courses]
            heads = [f'<polygon points="{self.points(c.barbs())}"/>' for c in courses if c.head]
            paint = f'fill="none" stroke="{colour}" stroke-width="{width}"'
            yield from _group(f"arcs {role.value}", paint, shafts)
            yield from _group(f"arrowheads {role.value}", f'fill="{colour}"', heads)

    def dots(self) -> Iterator[str]:
        for role in Role:
            disc = self.scene.pen.disc(role)
            radius = number(disc.radius)
            paint = f'fill="{disc.fill}" stroke="{disc.colour}" stroke-width="{number(disc.rim)}"'
            circles = [
                f'<circle cx="{x}" cy="{y}" r="{radius}">'
                f"<title>{escape(dot.name, quote=False)}</title></circle>"
                for dot in self.scene.dots
                if dot.role is role
                for x, y in [self.xy(dot.at)]
            ]
            yield from _group(f"dots {role.value}", paint, circles)

    def line(self, places: Iterable[XY]) -> str:
        match list(places):
            case start, end:
                (x1, y1), (x2, y2) = self.xy(start), self.xy(end)
                return f'<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}"/>'
            case bent:
                return f'<polyline points="{self.points(bent)}"/>'

    def text(self, text: Text) -> str:
        x, y = self.xy(text.at)
        turn = f' transform="rotate({number(-text.angle)} {x} {y})"' if text.angle else ""
        content = escape(text.content, quote=False)
        return (
            f'<text x="{x}" y="{y}" font-size="{number(text.size)}" text-anchor="{text.anchor}" '
            f'fill="{look.TEXT_COLOUR[text.role]}"{turn}>{content}</text>'
        )


def _group(name: str, paint: str, members: list[str]) -> list[str]:
    """Wrap ``members``, if there are any, in a group of class ``name`` styled by ``paint``."""
    return [f'<g class="{name}" {paint}'.rstrip() + ">", *members, "</g>"] if members else []
