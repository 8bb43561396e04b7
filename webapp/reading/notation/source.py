"""The field that is being read, so that a note anywhere can offer its text in another reading."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

from webapp.common.notes import Offer

_SOURCE: ContextVar[tuple[str, str]] = ContextVar("source", default=("", ""))
_LEXEME = re.compile(r"[0-9.]+((,|\{,\})[0-9]+)?|\\?[A-Za-z]+|.?")


@contextmanager
def reading(key: str, text: str) -> Iterator[None]:
    token = _SOURCE.set((key, text))
    try:
        yield
    finally:
        _SOURCE.reset(token)


def field() -> tuple[str, str]:
    """Its key and its text."""
    return _SOURCE.get()


def text() -> str:
    return _SOURCE.get()[1]


def end_of(position: int) -> int:
    """Where the number or the word that starts here ends."""
    lexeme = _LEXEME.match(text(), position)
    return lexeme.end() if lexeme else position


def end_of_factor(start: int, last: int) -> int:
    """Where a factor ends, given where it starts and where its last number or letter does."""
    typed, end = text(), end_of(last)
    while end < len(typed) and (typed[end].isdigit() or _is_open(typed[start:end])):
        end += 1
    return end


def _is_open(part: str) -> bool:
    unclosed = sum(map(part.count, "([{")) > sum(map(part.count, ")]}"))
    return unclosed or part.count("|") % 2 == 1


def rewritten(label: str, edits: Mapping[tuple[int, int], str]) -> tuple[Offer, ...]:
    """An offer of the text with these spans replaced. There is none outside a field."""
    key, result = _SOURCE.get()
    for (start, end), replacement in sorted(edits.items(), reverse=True):
        result = result[:start] + replacement + result[end:]
    return (Offer(label, {key: result}),) if text() else ()


def bracketed(label: str, start: int, end: int) -> tuple[Offer, ...]:
    return rewritten(label, {(start, start): "(", (end, end): ")"})
