"""This module writes a scene (see ``upse.writing.scene.marks``) as a TikZ picture.

The source is meant to be edited: each dot is a named coordinate, and each kind of dot or arc has
one style. TeX is too slow for that form in a large picture, which is written in the low-level
commands of PGF, the layer beneath TikZ, instead.
"""

from collections.abc import Iterator, Sequence
from string import Template

from upse.writing.formats.latex_escaping import UPSECHAR, latex
from upse.writing.scene import marks as look
from upse.writing.scene.marks import XY, Arrow, Dot, Role, Scene, Text, number

# With more dots and arcs than this in all, the picture uses PGF's quick commands.
_MOST_EDITABLE_MARKS = 1500
_PATHS_IN_A_BATCH = 20
_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}

# The picture declares its own arrowhead. Loading the library arrows.meta from inside a figure
# instead would break every such figure of a paper except the first.
_ARROWHEAD = Template(r"""\pgfdeclarearrow{name=upse, parameters=\the\upsehead,
  setup code={\pgfarrowssetlineend{-$overhang\upsehead}\pgfarrowssetbackend{-1\upsehead}},
  drawing code={\pgfpathmoveto{\pgfpointorigin}
    \pgfpathlineto{\pgfqpoint{-1\upsehead}{$side\upsehead}}
    \pgfpathlineto{\pgfqpoint{-$notch\upsehead}{0pt}}
    \pgfpathlineto{\pgfqpoint{-1\upsehead}{-$side\upsehead}}\pgfusepathqfill}}%
""").substitute(overhang=look.HEAD_OVERHANG, side=look.HEAD_WIDTH / 2, notch=look.HEAD_NOTCH)


def document(scene: Scene) -> str:
    """Return a LaTeX document of class ``article`` whose only page is the picture."""
    return (
        "\\documentclass{article}\n\\usepackage{tikz}\n"
        f"\\usepackage[paperwidth={number(scene.box.width)}bp, "
        f"paperheight={number(scene.box.height)}bp, margin=0pt]{{geometry}}\n"
        "\\pagestyle{empty}\n\\begin{document}\n\\vbox to 0pt{\\kern-\\topskip\\hbox{%\n"
        f"{picture(scene)}"
        "}\\vss}\n\\end{document}\n"
    )


def picture(scene: Scene) -> str:
    r"""Return a ``tikzpicture``, for ``\input`` in a document that loads TikZ."""
    body = "".join(f"  {line}\n" for line in _body(scene))
    styles = "".join(f"  {style},\n" for style in _styles(scene))
    fallback = ""
    if "\\upsechar" in body:
        fallback = (
            "% pdflatex prints the code point of each \\upsechar; lualatex prints the\n"
            f"% character, if the document's font has it.\n{UPSECHAR}%\n"
        )
    return (
        "% Drawn by upse. Needs \\usepackage{tikz}.\n"
        f"{_ARROWHEAD}{fallback}"
        f"\\begin{{tikzpicture}}[x=1bp, y=1bp, line join=round,\n{styles}]\n"
        f"{body}\\end{{tikzpicture}}%\n"
    )


def _styles(scene: Scene) -> Iterator[str]:
    pen = scene.pen
    hairline = f"line width={number(pen.hairline)}bp"
    yield f"upse hull/.style={{fill=upse hull, draw=upse hull edge, {hairline}}}"
    if scene.leaders:
        yield f"upse leader/.style={{draw=upse leader, densely dotted, {hairline}}}"
    yield (
        r"upse head/.style={/utils/exec=\def\upsehead{\dimexpr#1bp\relax}, -upse, "
        f"shorten >={number(pen.clearance)}bp}}"
    )
    yield f"upse head/.default={number(pen.head)}"
    for role in _roles(scene.arrows):
        width = number(pen.width(role))
        yield f"{role.value} arc/.style={{upse {role.value} arc, line width={width}bp}}"
    for role in _roles(scene.dots):
        disc, colour = pen.disc(role), f"upse {role.value} dot"
        yield (
            f"{role.value} dot/.style={{draw={colour}, line width={number(disc.rim)}bp, "
            f"fill={'white' if role is Role.UNUSED else colour}, radius={number(disc.radius)}bp}}"
        )
    yield (
        "upse text/.style={inner sep=0pt, outer sep=0pt, scale=#1/10, "
        r"font=\sffamily\fontsize{10}{12}\selectfont}"
    )


def _body(scene: Scene) -> Iterator[str]:
    yield from _colours(scene)
    left, bottom, right, top = scene.box
    yield f"\\useasboundingbox {_at((left, bottom))} rectangle {_at((right, top))};"
    in_bulk = len(scene.dots) + len(scene.arrows) > _MOST_EDITABLE_MARKS
    yield from _bulk_marks(scene) if in_bulk else _editable_marks(scene)
    for start, end in scene.leaders:
        yield f"\\path[upse leader] {_at(start)} -- {_at(end)};"
    yield from map(_text, scene.labels + scene.caption)


def _editable_marks(scene: Scene) -> Iterator[str]:
    """Yield the hull, arcs and dots as ordinary TikZ. Dot 3 is the coordinate ``(p3)``."""
    for i, dot in enumerate(scene.dots):
        yield f"\\coordinate (p{i}) at {_at(dot.at)};"
    if scene.hull:
        yield "\\path[upse hull]"
        for first in range(0, len(scene.hull), 4):
            yield "  " + " ".join(f"{_at(corner)} --" for corner in scene.hull[first : first + 4])
        yield "  cycle;"
    for role in _roles(scene.arrows):
        yield from (_arrow(scene, arrow) for arrow in scene.arrows if arrow.role is role)
    for role in _roles(scene.dots):
        for i, dot in enumerate(scene.dots):
            if dot.role is role:
                yield f"\\path[{role.value} dot] (p{i}) circle[];"


def _bulk_marks(scene: Scene) -> Iterator[str]:
    """Yield the hull, arcs and dots as PGF's quick commands, which save TeX time and memory."""
    pen = scene.pen
    if scene.hull:
        # TeX's time is quadratic in a path's length, so corners that round to the same whole
        # coordinates are merged.
        hull = {(round(x), round(y)): (x, y) for x, y in scene.hull}.values()
        yield r"\begin{scope}[upse hull]"
        yield from (_quick("lineto" if i else "moveto", at) for i, at in enumerate(hull))
        yield r"\pgfpathclose\pgfusepathqfillstroke\end{scope}"
    for role, courses in scene.layers():
        style = f"{role.value} arc"
        yield from _batches(style, "stroke", [course.shaft() for course in courses])
        yield from _batches(style, "fill", [course.barbs() for course in courses if course.head])
    # A dot is drawn as a line of length zero with round ends. A hollow dot gets a smaller white
    # dot on top.
    for role in _roles(scene.dots):
        disc, spots = pen.disc(role), [[dot.at] * 2 for dot in scene.dots if dot.role is role]
        coats = [(f"upse {role.value} dot", disc.rim), ("white", -disc.rim)]
        for colour, rim in coats if role is Role.UNUSED else coats[:1]:
            style = f"draw={colour}, line cap=round, line width={number(2 * disc.radius + rim)}bp"
            yield from _batches(style, "stroke", spots)


def _batches(style: str, action: str, paths: list[list[XY]]) -> Iterator[str]:
    """Yield a scope that strokes or fills (``action``) the paths, a few at a time."""
    yield f"\\begin{{scope}}[{style}]"
    for first in range(0, len(paths), _PATHS_IN_A_BATCH):
        for start, *rest in paths[first : first + _PATHS_IN_A_BATCH]:
            yield _quick("moveto", start) + "".join(_quick("lineto", at) for at in rest)
        yield f"\\pgfusepathq{action}"
    yield r"\end{scope}"


def _quick(command: str, place: XY) -> str:
    return f"\\pgfpathq{command}{{{number(place[0])}bp}}{{{number(place[1])}bp}}"


def _colours(scene: Scene) -> Iterator[str]:
    colours = {"hull": look.HULL_FILL, "hull edge": look.HULL_EDGE, "leader": look.LEADER_COLOUR}
    for kind, palette, marks in (
        ("arc", look.ARROW_COLOUR, scene.arrows),
        ("dot", look.DOT_COLOUR, scene.dots),
        ("text", look.TEXT_COLOUR, scene.labels + scene.caption),
    ):
        colours |= {f"{role.value} {kind}": palette[role] for role in _roles(marks)}
    for name, colour in colours.items():
        yield f"\\definecolor{{upse {name}}}{{HTML}}{{{colour[1:].upper()}}}"


def _roles(marks: Sequence[Arrow | Dot | Text]) -> list[Role]:
    """Return the roles that occur among ``marks``, in painting order."""
    present = {mark.role for mark in marks}
    return [role for role in Role if role in present]


def _arrow(scene: Scene, arrow: Arrow) -> str:
    course, options = scene.course(arrow), f"{arrow.role.value} arc"
    if course.head:
        size = "" if course.head == scene.pen.head else f"={number(course.head, 1)}"
        options += f", upse head{size}"
    stops = [f"(p{arrow.tail})", *map(_at, course.path[1:-1]), f"(p{arrow.head})"]
    return f"\\draw[{options}] {' -- '.join(stops)};"


def _text(text: Text) -> str:
    turn = f", rotate={number(text.angle)}" if text.angle else ""
    return (
        f"\\node[upse text={number(text.size)}, text=upse {text.role.value} text, "
        f"anchor={_ANCHORS[text.anchor]}{turn}] at {_at(text.at)} {{{latex(text.content)}}};"
    )


def _at(place: XY) -> str:
    return f"({number(place[0])},{number(place[1])})"
