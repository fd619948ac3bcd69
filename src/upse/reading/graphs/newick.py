"""Read a Newick tree such as ``((a,b)c,d)r;``, with arcs running away from the root.

The format has no ids. A label that occurs once names its vertex. Any other vertex is named
``n<k>``, where k is its position in preorder, from 0. Extended Newick describes a network by giving
several nodes the same hybrid tag, such as ``#H1``; they become one vertex, named by the tag.

The parser does not recurse, so a tree may have any depth.
"""

import re
from collections import Counter
from collections.abc import Iterator

from upse.errors import InputError
from upse.reading.graphs.builder import GraphBuilder
from upse.reading.text import limits
from upse.reading.text.notes import line_of, on_line
from upse.support.messages import shown

# A quote opens a label only at its start: real files have bare labels such as witches'-broom.
_TOKEN = re.compile(
    r"""\s*+(?: (?P<mark> [(),;] | \Z )
      | (?P<length> :[^(),;\[\]]*+ )
      | (?P<quoted> '(?:[^']++|'')*+' | "[^"]*+" )
      | (?P<bare> [^(),;:\[\]'"][^(),;:\[\]]*+ )
      | (?P<other> . ) )""",
    re.VERBOSE,
)
# This matches a branch length. Extended Newick adds further fields, as in ":1::0.4".
_LENGTH = re.compile(r"(?::\s*+(?:[-+]?[\d.]++(?:e[-+]?\d++)?|nan|-?inf)?\s*+)++", re.IGNORECASE)
_BRACKET = re.compile(r"[\[\]]")
# This matches the comments before the tree. Group 1 is a number just before the first bracket.
_PREAMBLE = re.compile(r"(?:\s++|\[[^\[\]]*+\]|\#[^\n]*+\n)*+(\d++\s*+(?=\())?")
# This splits a label into its text and its hybrid tag.
_HYBRID = re.compile(r"([^#]*+)(#(?:H|LGT|R)\d++)")


def read(text: str, builder: GraphBuilder) -> None:
    preamble = _PREAMBLE.match(text)
    assert preamble, "every part of it is optional"
    if preamble[1]:
        builder.notes.append(f"skipped the number {shown(preamble[1].strip())} before the tree")
    if "[&u]" in preamble[0].lower():
        builder.undirected("[&U] marks the tree as unrooted")
    tokens = _tokens(text, preamble.end())
    parents, labels = _tree(text, tokens)
    kind, value, offset = next(tokens, ("", "", 0))
    if kind:
        if text.find("(", offset) < 0:
            raise on_line(line_of(text, offset), f"unexpected {shown(value)} after the tree's ;")
        builder.first_of_several("trees")
    names = _names(labels, builder)
    for child in range(1, len(names)):
        builder.arc(names[parents[child]], names[child])


def _tokens(text: str, position: int) -> Iterator[tuple[str, str, int]]:
    """Yield the kind, text and offset of each token, skipping comments.

    The kind of a punctuation mark is the mark itself, and the kind of the end of the text is "".
    """
    while token := _TOKEN.match(text, position):
        kind = token.lastgroup or ""
        offset, position = token.span(kind)
        value = token[kind]
        if value == "[":
            position = _comment_end(text, offset)
        else:
            yield value if kind == "mark" else kind, value, offset
        if not value:
            return


def _comment_end(text: str, start: int) -> int:
    depth = 0
    for bracket in _BRACKET.finditer(text, start):
        depth += 1 if bracket[0] == "[" else -1
        if not depth:
            return bracket.end()
    raise _at(text, start, "this [ is never closed")


def _tree(text: str, tokens: Iterator[tuple[str, str, int]]) -> tuple[list[int], list[str]]:
    """Parse one tree, and return the parent and the label of each node, in preorder."""
    parents, labels, node = [-1], [""], 0
    # These say whether the current node may still get a list of children, and a label.
    may_open = may_label = True
    for kind, value, offset in tokens:
        if (kind == "(" and may_open) or (kind == "," and node):
            if len(parents) >= limits.VERTICES:
                raise limits.exceeded(limits.VERTICES, "vertices")
            parents.append(node if kind == "(" else parents[node])
            labels.append("")
            node, may_open, may_label = len(parents) - 1, True, True
        elif kind == ")" and node:
            node, may_open, may_label = parents[node], False, True
        elif kind in ("bare", "quoted") and may_label:
            labels[node], may_open, may_label = _label(kind, value), False, False
        elif kind == "length" and _LENGTH.fullmatch(value):
            may_open = may_label = False
        elif kind == "bare" and not may_label and _LENGTH.fullmatch(":" + value):
            continue  # BEAST puts a comment between the colon and the length.
        elif kind in (";", "") and node:
            raise _at(text, offset, "the tree ends with a ( still open")
        elif kind == ";" or (not kind and len(parents) > 1):
            break
        elif kind == "length":
            raise _at(text, offset, f"{shown(value)} is no branch length; quote a label with a :")
        elif value in ("'", '"'):
            raise _at(text, offset, f"this {value} is never closed")
        else:
            raise _at(text, offset, f"unexpected {shown(value or 'end')} in the Newick tree")
    return parents, labels


def _label(kind: str, value: str) -> str:
    # Programs wrap long lines anywhere, even inside a label.
    value = value.replace("\n", "")
    if kind == "bare":
        return value.strip()
    return value[1:-1].replace("''", "'") if value[0] == "'" else value[1:-1]


def _names(labels: list[str], builder: GraphBuilder) -> list[str]:
    """Name each node as the module describes, and add it to the builder as a vertex."""
    tags = {
        k: m for k, label in enumerate(labels) if "#" in label and (m := _HYBRID.fullmatch(label))
    }
    uses = Counter(labels)
    names = []
    for k, label in enumerate(labels):
        if k in tags:
            label, name = tags[k].groups()
        elif label and uses[label] == 1:
            name = label
        else:
            name = f"n{k}"
            while name in uses:
                name += "_"
        builder.vertex(name)
        if label:
            builder.labels[name] = label
        names.append(name)
    return names


def _at(text: str, offset: int, problem: str) -> InputError:
    """Return an error that gives the column too, since a tree is often one long line."""
    column = offset - text.rfind("\n", 0, offset)
    return InputError(f"line {line_of(text, offset)}, column {column}: {problem}")
