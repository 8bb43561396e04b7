"""Blanking what R, NumPy or a spreadsheet prints around a list of values. Places are kept."""

import re
from itertools import pairwise

from webapp.arma.errors import Unreadable
from webapp.reading.notes import Notes

_DECORATION = re.compile(
    r"""^[ \t]*(\#\#|\#>)?[ \t]*\[\d+,?\](?=[ \t]+[^\s*+])   # the index at the start of R's lines
      | ,?\s*dtype[=:]\s*[\w.]+ | (np\.)?float64 | np\.r_     # NumPy
      | ^[ \t]*[\w.]+[ \t]*<-                                 # an assignment in R""",
    re.VERBOSE | re.MULTILINE,
)
_LINE = re.compile(r"[^\r\n]+")
_CELL = re.compile(r"[^\s;]+")
_LABEL = re.compile(r"([A-Za-z]{2}[A-Za-z._]*)\d*")

Cells = list[re.Match[str]]


def without_labels(text: str, notes: Notes) -> str:
    text = _DECORATION.sub(lambda match: " " * len(match[0]), text)
    rows = [
        cells
        for line in _LINE.finditer(text)
        if (cells := list(_CELL.finditer(text, *line.span())))
    ]
    labels = _header_rows(rows) or _index_column(rows)
    if labels:
        notes.add("The labels of the pasted values were passed over.")
    chars = list(text)
    for cell in labels:
        chars[cell.start() : cell.end()] = " " * len(cell[0])
    return "".join(chars)


def _counts(cells: Cells) -> bool:
    """Whether the cells count up from 0 or 1."""
    if not all(cell[0].isascii() and cell[0].isdigit() and len(cell[0]) < 4 for cell in cells):
        return False
    numbers = [int(cell[0]) for cell in cells]
    return numbers[0] in (0, 1) and all(b == a + 1 for a, b in pairwise(numbers))


def _header_rows(rows: list[Cells]) -> Cells:
    """R prints rows of names and rows of values in turn. A column has one name, on top."""
    if len(rows) < 2:
        return []
    alternates = len(rows) % 2 == 0 and all(
        len(a) == len(b) for a, b in zip(rows[::2], rows[1::2], strict=True)
    )
    names = [cell for row in rows[::2] for cell in row]
    if alternates and len(rows[0]) > 2 and _counts(names):
        return names
    if not alternates or not all(_LABEL.fullmatch(cell[0]) for cell in names):
        names = rows[0]
    stems = [match[1] for cell in names if (match := _LABEL.fullmatch(cell[0])) and cell[0] != "pi"]
    if len(stems) < len(names):
        return []
    if numbers := _index_column(rows[1:]):
        return names + numbers
    if len(set(stems)) > 1 or stems[0] in ("sar", "sma"):
        message = "These labels are not all plain lags of one kind. Paste just this field's values."
        raise Unreadable(message, names[0].start())
    return names


def _index_column(rows: list[Cells]) -> Cells:
    if len(rows) > 1 and all(len(row) == 2 for row in rows) and _counts([row[0] for row in rows]):
        return [row[0] for row in rows]
    return []
