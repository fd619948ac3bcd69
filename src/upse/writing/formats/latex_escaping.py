r"""This module turns any text into LaTeX source that prints it, for the TikZ and Ipe writers.

The source compiles with pdflatex and needs no font package. Greek letters, most accented Latin
letters and some symbols are spelled with TeX's own commands. Any other character outside ASCII goes
through the macro ``\upsechar``. Under XeTeX and LuaTeX, the macro prints the character if the font
has it. In every other case it prints a box with the character's code point.
"""

from unicodedata import normalize

# This defines \upsechar. Its arguments are the leading hexadecimal digits of the code point, the
# last two digits, and the character itself. Only XeTeX and LuaTeX define \Umathchar.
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
# The small Greek letters are listed in Unicode order. The hyphen stands for omicron, for which TeX
# has no command.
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
    **{character: f"{character}{{}}" for character in "-',"},  # The braces prevent ligatures.
    # These Greek letters look like Latin ones, so TeX has no commands for them.
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEZHIKMNOPTYXo", strict=True)),  # noqa: RUF001
    " ": "\\ ",
}
# This maps each Unicode combining mark to TeX's accent command.
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u",
    "\u0307": ".", "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0323": "d",
    "\u0327": "c",
}  # fmt: skip


def latex(text: str) -> str:
    """Return LaTeX source for ``text``, which must be one line without control characters."""
    return "".join(map(_spelling, text))


def _spelling(character: str) -> str:
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    if character.isascii():
        return character
    parts = normalize("NFD", character)
    base, mark = parts[0], parts[1:]
    if base.isascii() and base.isalpha() and mark in _ACCENTS:
        dotless = base == "i" and mark < "\u0320"  # An accent above an i replaces its dot.
        letter = r"\i" if dotless else base
        return f"\\{_ACCENTS[mark]}{{{letter}}}"
    code = f"{ord(character):04X}"
    return f"\\upsechar{{{code[:-2]}}}{{{code[-2:]}}}{{{character}}}"
