"""The tokens of Graphviz's DOT language, and the plain text of its labels."""

import html
import re

from upse.errors import InputError
from upse.support.messages import shown

_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_TOKEN = re.compile(
    r"""(?:[ \t\n\f\v]++ | (?:\#|//)[^\n]*+ | /\*.*?\*/)*+
    (?: (?P<mark> -> | -- | [{}\[\];,=:+] )
      | (?P<word> [A-Za-z_\x80-\U0010ffff][\w\x80-\U0010ffff]*+ )
      | (?P<numeral> -?(?:\.[0-9]++|[0-9]++(?:\.[0-9]*+)?+) (?![\w.]) )
      | (?P<quoted> "(?:[^"\\]++|\\.)*+" )
      | (?P<end> \Z )
      | (?P<other> [\w.]++ | /\* | . ) )""",
    re.VERBOSE | re.DOTALL,
)
_ANGLE = re.compile("[<>]")
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_IN_QUOTES = {'"': '"', "\n": ""}
_RECORD_MARKUP = re.compile(r"(\\.)|<[^<>]*+>|[{}|]")
_LABEL_MARKUP = re.compile(r"\\(.)|&\#?\w{1,10};")


class Html(str):
    """An ID written in angle brackets."""


class Tokens:
    """One token of look-ahead. ``kind`` is "id", "end", a keyword in lower case, or a mark."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._next = self.offset = 0
        self.kind = self.value = ""

    def advance(self) -> None:
        match = _TOKEN.match(self._text, self._next)
        assert match, "the last two alternatives match anything"
        group = match.lastgroup or "end"
        self.offset, self._next = match.span(group)
        self.kind, self.value = "id", match[group]
        if group == "mark":
            self.kind = self.value
        elif group == "word":
            if (word := self.value.lower()) in _KEYWORDS:
                self.kind = word
        elif group == "quoted":
            self.value = self.value[1:-1]
            if "\\" in self.value:
                self.value = _ESCAPE.sub(lambda m: _IN_QUOTES.get(m[1], m[0]), self.value)
        elif group == "end":
            self.kind = group
        elif self.value == "<":
            self.value = self._html()
        elif self.value in ('"', "/*"):
            raise InputError(f"this {self.value} is never closed")
        elif group == "other":
            raise InputError(f"unexpected {shown(self.value)}; a name like that needs quotes")

    def _html(self) -> Html:
        depth = 0
        for angle in _ANGLE.finditer(self._text, self.offset):
            depth += 1 if angle[0] == "<" else -1
            if not depth:
                self._next = angle.end()
                return Html(self._text[self.offset + 1 : angle.start()])
        raise InputError("this < is never closed")

    def accept(self, kind: str) -> bool:
        if found := self.kind == kind:
            self.advance()
        return found

    def expect(self, kind: str) -> None:
        if not self.accept(kind):
            raise self.unexpected(kind)

    def name(self) -> str:
        """An ID, or several joined by +."""
        pieces = []
        while True:
            if self.kind != "id":
                raise self.unexpected("a name")
            pieces.append(self.value)
            self.advance()
            if not self.accept("+"):
                return pieces[0] if len(pieces) == 1 else "".join(pieces)

    def unexpected(self, wanted: str) -> InputError:
        found = "the end of the file" if self.kind == "end" else shown(self.value)
        return InputError(f"expected {wanted}, but found {found}")


def plain_label(label: str, name: str, shape: str) -> str:
    """What Graphviz would show, without tables, record fields or escapes."""
    if isinstance(label, Html):
        text = re.sub(r"(?i)</?(?:b|i|u|s|o|sub|sup|font)\b[^<>]*+>", "", label)
        return " ".join(_unescaped(re.sub(r"<[^<>]*+>", " ", text), None).split())
    if shape.lower() in ("record", "mrecord"):
        label = " ".join(_RECORD_MARKUP.sub(lambda m: m[1] or " ", label).split())
    return _unescaped(label, name).strip("\n")


def _unescaped(text: str, name: str | None) -> str:
    """Resolve entities and, unless ``name`` is None, backslashes."""

    def resolved(match: re.Match[str]) -> str:
        if match[1] is None:
            return html.unescape(match[0])
        if name is None:
            return match[0]
        return name if match[1] == "N" else "\n" if match[1] in "nlr" else match[1]

    return _LABEL_MARKUP.sub(resolved, text)
