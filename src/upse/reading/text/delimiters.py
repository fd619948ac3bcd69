"""Choose the delimiter of a table. Files seldom state it, so several are tried on a sample."""

import re
from collections.abc import Callable, Sequence
from itertools import islice

from upse.errors import InputError
from upse.reading.options import Reading
from upse.reading.text.table import BRACKETED, COMMENT_MARKS, SAMPLE_ROWS, SPACE, Comments, Table
from upse.support.messages import shown

_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": SPACE}
# Excel lets a file declare its delimiter in a first line such as "sep=;".
_EXCEL_DELIMITER = re.compile(r'\s*"?sep=(.)"?[^\w\n]*\n', re.IGNORECASE)
_FINAL_SEMICOLONS = re.compile(r"(?<!;);++[ \t]*+$", re.MULTILINE)
# These match the rule under the header of a Markdown table, and the bar that opens each row.
_MARKDOWN_RULE = re.compile(r"^[ \t]*+\|(?: *+:?-++:? *+\|){2,}+[ \t]*+$", re.MULTILINE)
_OPENING_BAR = re.compile(r"^[ \t]*+\|", re.MULTILINE)


def find_table(
    text: str,
    options: Reading,
    candidates: Sequence[str],
    fits: Callable[[list[str]], bool],
    *,
    share: float = 1,
) -> Table:
    """Return the text as a table, split at the delimiter that suits it.

    The delimiter is the user's, or else one that the file declares. Failing both, it is the
    first of the ``candidates`` under which enough sample rows satisfy ``fits``. Enough means at
    least ``share`` times the count of the best candidate.
    """
    if declared := _EXCEL_DELIMITER.match(text):
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    if _MARKDOWN_RULE.search(text[:10_000]):
        text = _OPENING_BAR.sub("", _MARKDOWN_RULE.sub("", text, count=1))
    if (given := options.delimiter) is not None:
        given = _DELIMITER_NAMES.get(given, given)
        if not isinstance(given, str) or not given or "\n" in given or '"' in given:
            raise InputError(f"{shown(given)} cannot be a delimiter")
    if chosen := given or (declared and declared[1]):
        candidates = [chosen]
    # If most lines end in a semicolon or stand in brackets, that punctuation is not data.
    lines = [line.strip() for line in text[:10_000].splitlines()]
    lines = [line for line in lines if line and not line.startswith(COMMENT_MARKS)]
    if 2 * sum(line.endswith(";") for line in lines) > len(lines):
        text = _FINAL_SEMICOLONS.sub("", text)
    bracketed = 2 * sum(bool(BRACKETED.fullmatch(line)) for line in lines) > len(lines)
    tables = [Table(text, delimiter, bracketed=bracketed) for delimiter in candidates]
    if options.comments is False:
        for table in tables:
            table.comments = Comments(tight=False, loose=False, trailing=False)
    counts = [_fitting_rows(table, fits) for table in tables]
    if not any(counts):
        # Every row may begin with a name such as #1, and so have passed for a comment.
        counts = [sum(fits(row.cells) for row in table.tight_comments()) for table in tables]
    if not any(counts) and len(tables) > 1:
        return tables[candidates.index("," if "," in text else SPACE)]
    return next(t for t, count in zip(tables, counts, strict=True) if count >= share * max(counts))


def _fitting_rows(table: Table, fits: Callable[[list[str]], bool]) -> int:
    count = 0
    try:
        for row in islice(table, SAMPLE_ROWS):
            count += fits(row.cells)
    except InputError:
        # A wrong delimiter can make quotes look malformed. If this delimiter is chosen all the
        # same, the error is raised again when the rows are read.
        pass
    return count
