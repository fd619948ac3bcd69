"""Tell a file's format from its content, and from its name only where the content is silent."""

import re

from upse.errors import InputError

_OPENING_LENGTH = 1 << 16
_GAP = r"(?:\s++|(?:\#|//)[^\n]*+|/\*.*?\*/)*+"
_WORD = r"""(?:"(?:[^"\\]|\\.)*+"|[^\s"{}\[\]]++)"""
_XML_PROLOG = r"(?:\s++|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*+>)*+"
_NEWICK_COMMENTS = r"(?:\s++|\[[^\]]*+\]|\#[^\n]*+\n)*+"

# The first pattern that matches the opening of the file wins.
_SIGNATURES = {
    "graphml": _XML_PROLOG + r"<(?:\w+:)?graphml\b",
    "ipe": _XML_PROLOG + r"<ipe(?:selection|page)?\b",
    "xml": r"\s*+<(?:\?xml|!|(?:gexf|svg|html)\b)",
    "dot": rf"(?i:{_GAP}(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}(?:{_WORD}{_GAP})?\{{)",
    "gml": rf"{_GAP}(?:(?!graph\b)[A-Za-z]\w*+[ \t]++{_WORD}{_GAP})*+graph{_GAP}\[",
    "json": r"""\s*+(?:\{\s*+["}]|\[\s*+(?:[\[{]|\]\s*+$))""",
    "digraph6": r"\s*+(?:>>digraph6<<|&[?-~]++[ \t]*+(?:\n|$))",
    "tsplib": r"(?i:(?:[^\n]*+\n){0,50}?[ \t]*+(?:NODE_COORD|EDGE_WEIGHT|DISPLAY_DATA)_SECTION)",
    "newick": _NEWICK_COMMENTS + r"\d*+\s*+\((?:\s*+\(|[^;]*\)[^;()\n]*+\s*+;\s*+(?:$|[\[(]))",
}
_FOREIGN = {
    "NEXUS": r"(?i:\s*+#NEXUS\b)",
    "Pajek": r"(?i:(?:\s++|%[^\n]*+)*+\*(?:vertices|network)\b)",
    "Matrix Market": r"%%MatrixMarket\b",
    "DIMACS": r"(?:c\b[^\n]*+\n)*+p [a-z]+ \d+ \d+",
    "Mermaid": r"\s*+(?:graph|flowchart) (?:TD|TB|BT|LR|RL)\b",
    "graph6 or sparse6, which hold undirected graphs": r">>(?:graph|sparse)6<<",
}
_EXTENSIONS = {
    "dot": (".dot", ".gv"),
    "graphml": (".graphml",),
    "gml": (".gml",),
    "newick": (".nwk", ".newick", ".new", ".nw", ".tre", ".tree", ".treefile", ".nhx"),
    "digraph6": (".d6", ".digraph6"),
    "json": (".json",),
    "tsplib": (".tsp",),
    "ipe": (".ipe",),
}
_STRUCTURED = re.compile(r"[<{\[(&:]|\b(?:di)?graph\b", re.IGNORECASE)


def detect(text: str, name: str) -> str | None:
    """The format's name, ``"xml"`` for other XML, or None for plain rows of cells."""
    opening = text[:_OPENING_LENGTH]
    by_name = next((f for f, ends in _EXTENSIONS.items() if name.lower().endswith(ends)), None)
    for format_name, signature in _SIGNATURES.items():
        if re.match(signature, opening, re.DOTALL):
            return format_name
    for description, signature in _FOREIGN.items():
        if re.match(signature, opening):
            raise InputError(f"upse does not read this format: {description}")
    ending = text[-_OPENING_LENGTH:].rstrip()
    if re.match(_NEWICK_COMMENTS + r"\(", opening) and ending.endswith(";"):
        return "newick"
    # A damaged file must fail as what it is, not pass as a list of strange names.
    return None if _plainly_rows(opening) else by_name


def _plainly_rows(opening: str) -> bool:
    lines = [line for line in opening.splitlines()[:50] if line.strip() and line[0] != "#"]
    widths = {len(re.split(r"[\s,;]+", line.strip())) for line in lines}
    return len(lines) > 1 and min(widths) > 1 and not any(map(_STRUCTURED.search, lines))
