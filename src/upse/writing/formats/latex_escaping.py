r"""Any text as LaTeX source that prints it, and compiles with pdflatex and no font package.

Latin and Greek letters are spelled with TeX's own commands. Any other character goes through
``\upsechar``: XeTeX and LuaTeX set it if the font has it, and otherwise its code point is shown.
"""

from unicodedata import normalize

UPSECHAR = (
    r"\providecommand\upsechar[3]{\ifnum0\ifdefined\Umathchar\iffontchar\font`#3 1\fi\fi=1 #3\else"
    r"\resizebox{!}{.75em}{\fbox{\shortstack{#1\\#2}}}\fi}"
)

_COMMANDS = {
    "…": "dots", "ß": "ss", "æ": "ae", "Æ": "AE", "œ": "oe",
    "Œ": "OE", "ø": "o", "Ø": "O", "ł": "l", "Ł": "L", "\N{LATIN SMALL LETTER DOTLESS I}": "i",
    "\N{EN DASH}": "textendash", "\N{EM DASH}": "textemdash", "“": "textquotedblleft",
    "”": "textquotedblright", "\N{LEFT SINGLE QUOTATION MARK}": "textquoteleft",
    "\N{RIGHT SINGLE QUOTATION MARK}": "textquoteright",
}  # fmt: skip
_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho "
    "varsigma sigma tau upsilon varphi chi psi omega"
)
_MATHEMATICS = {
    **{chr(0x3B1 + i): name for i, name in enumerate(_GREEK.split()) if name != "-"},
    "\\": "backslash", "{": "lbrace", "}": "rbrace", "|": "vert",
    "Γ": "Gamma", "Δ": "Delta", "Θ": "Theta", "Λ": "Lambda", "Ξ": "Xi", "Π": "Pi", "Σ": "Sigma",
    "Φ": "Phi", "Ψ": "Psi", "Ω": "Omega", "→": "to", "←": "gets", "≤": "le", "≥": "ge", "≠": "ne",
    "±": "pm", "·": "cdot", "∞": "infty", "∅": "emptyset", "\N{MULTIPLICATION SIGN}": "times",
}  # fmt: skip
_SPELLINGS = {
    **{character: f"\\{name}{{}}" for character, name in _COMMANDS.items()},
    **{character: f"$\\{name}$" for character, name in _MATHEMATICS.items()},
    **{character: f"${character}$" for character in "<>"},
    # The usual commands for these need fonts that a small TeX installation lacks.
    **{character: f"\\texttt{{\\char{ord(character)}}}" for character in '"^_~`'},
    "$": r"{\char36}",
    **{character: f"\\{character}" for character in "#%&"},
    **{character: f"{character}{{}}" for character in "-',"},  # Two of them form a ligature.
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEZHIKMNOPTYXo", strict=True)),  # noqa: RUF001
    " ": "\\ ",
}
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u",
    "\u0307": ".", "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0323": "d",
    "\u0327": "c",
}  # fmt: skip


def latex(text: str) -> str:
    """``text`` must be one line without control characters."""
    return "".join(map(_spelling, text))


def _spelling(character: str) -> str:
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    if character.isascii():
        return character
    parts = normalize("NFD", character)
    base, mark = parts[0], parts[1:]
    if base.isascii() and base.isalpha() and mark in _ACCENTS:
        dotless = base == "i" and mark < "\u0320"  # Under a mark that goes above it.
        letter = r"\i" if dotless else base
        return f"\\{_ACCENTS[mark]}{{{letter}}}"
    code = f"{ord(character):04X}"
    return f"\\upsechar{{{code[:-2]}}}{{{code[-2:]}}}{{{character}}}"
