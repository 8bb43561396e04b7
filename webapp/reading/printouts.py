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
_LABEL = re.compile(r"[A-Za-z]{2}[A-Za-z._]*\d*")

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
    names = [cell for row in rows[::2] for cell in row]
    if list(map(len, rows[::2])) == list(map(len, rows[1::2])):
        if len(rows[0]) > 2 and _counts(names):
            return names
        if len(rows[0]) > 1 and _names_of_lags(names):
            return names
    if not all(map(_is_label, rows[0])):
        return []
    return rows[0] + _index_column(rows[1:]) if len(rows[0]) > 1 or len(rows[1]) == 1 else []


def _index_column(rows: list[Cells]) -> Cells:
    first = [row[0] for row in rows]
    is_table = len(rows) > 1 and all(len(row) == 2 for row in rows)
    return first if is_table and (_counts(first) or _names_of_lags(first)) else []


def _is_label(cell: re.Match[str]) -> bool:
    return bool(_LABEL.fullmatch(cell[0])) and not any(word in cell[0] for word in ("pi", "sqrt"))


def _names_of_lags(cells: Cells) -> bool:
    """Whether the cells are ar1, ar2, …. Other labels would put values at the wrong lags."""
    if not all(map(_is_label, cells)):
        return False
    stem = cells[0][0].rstrip("0123456789")
    if stem.startswith("s") or [cell[0] for cell in cells] != [
        f"{stem}{j + 1}" for j in range(len(cells))
    ]:
        message = (
            "These labels are not the lags 1, 2, … of one kind. Paste just this field's values."
        )
        raise Unreadable(message, cells[0].start())
    return True
