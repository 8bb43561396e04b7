"""Letters that stand for numbers: their names, their values, and where they were used."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import NoReturn

from sympy import Expr

from webapp.common.errors import Refusal, Unreadable
from webapp.exact.numbers import Real, sign
from webapp.reading.notation import source
from webapp.reading.notation.spelling import ASCII_NAMES
from webapp.reading.notation.tree import Indexed, Name, Node, Number, bare

LONGEST_SUBSCRIPT = 3


@dataclass(frozen=True)
class Place:
    field: str | None
    position: int


@dataclass(frozen=True)
class Statement:
    """A value that the text gives. It is worked out only if the letter is used."""

    value: Callable[[], Expr]
    in_letters: bool  # as in b = a², which makes b an abbreviation and no letter of its own
    places: tuple[Place, ...]


def no_value(name: str) -> NoReturn:
    raise Unreadable(f"A number is needed in place of “{name}”.")


@dataclass
class Letters:
    """One reading's letters, by ASCII name.

    A value comes from `values`, or else from the text, or else from `fallback`.
    """

    values: Mapping[str, Expr] = field(default_factory=dict)
    fallback: Callable[[str], Expr] = no_value
    stated: dict[str, Statement] = field(default_factory=dict, init=False)
    taken: dict[str, Place] = field(default_factory=dict, init=False)  # those cut from the text
    used: dict[str, Expr] = field(default_factory=dict, init=False)  # in order of first use
    whole: dict[str, Expr] = field(default_factory=dict, init=False)  # seasons and lags, not `used`
    uses: dict[Place, str] = field(default_factory=dict, init=False)
    positive: list[Real] = field(default_factory=list, init=False)  # sizes, which must be
    reciprocals: list[Real] = field(default_factory=list, init=False)  # none may be 1/0
    texts: Mapping[str, str] = field(default_factory=dict, init=False)
    breaks_a_condition: bool = field(default=False, init=False)  # of the text's, such as |φ| < 1
    current_field: str | None = field(default=None, init=False)
    _wants_whole: bool = field(default=False, init=False)

    @property
    def places(self) -> dict[str, Place]:
        """Where each letter was first used."""
        first = {name: place for place, name in reversed(self.uses.items())}
        return {name: first[name] for name in self.used}

    def stated_values(self) -> dict[str, Expr]:
        """What the text says of the letters that were used, even where `values` overrode it."""
        with self.active():
            return {name: self.stated[name].value() for name in self.used if name in self.stated}

    def has_value(self, name: str) -> bool:
        return name in self.values or name in self.stated

    def value(self, name: str, position: int) -> Expr:
        self.uses[Place(self.current_field, position)] = name
        statement = self.stated.get(name)
        try:
            if statement and statement.in_letters:
                return statement.value()
            if self._wants_whole or name in self.whole:
                return self._whole_value(name)
            if name not in self.used:
                self.used[name] = self._first_value(name)
        except Refusal as refusal:
            if refusal.position is None and refusal.field is None:
                refusal.position = position
            raise
        return self.used[name]

    def _first_value(self, name: str) -> Expr:
        stated = self.stated[name].value() if name in self.stated else None
        if name in self.values:
            return self.values[name]
        return self.fallback(name) if stated is None else stated

    def _whole_value(self, name: str) -> Expr:
        value = self.stated[name].value() if name in self.stated else self.values.get(name)
        if value is None or not value.is_Rational:
            raise Unreadable(
                f"“{name}” is a lag or a power here, so it needs a fixed value. "
                f"Write the number, or add “with {name} = 4”."
            )
        self.used.pop(name, None)
        self.whole[name] = value
        return value

    @contextmanager
    def as_whole(self) -> Iterator[None]:
        """Within this a letter shapes the model, so it is a plain number and cannot slide."""
        before, self._wants_whole = self._wants_whole, True
        try:
            yield
        finally:
            self._wants_whole = before

    @contextmanager
    def active(self) -> Iterator[None]:
        token = _ACTIVE.set(self)
        try:
            yield
        finally:
            _ACTIVE.reset(token)


_ACTIVE: ContextVar[Letters | None] = ContextVar("letters", default=None)


def current() -> Letters:
    """The letters of the reading in progress. Outside one, every letter is refused."""
    return _ACTIVE.get() or Letters()


@contextmanager
def in_field(key: str) -> Iterator[None]:
    """What is refused within this, and each letter that is used, belongs to the field `key`."""
    letters = current()
    before, letters.current_field = letters.current_field, key
    try:
        with source.reading(key, letters.texts.get(key, "")):
            yield
    except Refusal as refusal:
        refusal.field = refusal.field or key
        raise
    finally:
        letters.current_field = before


def blamed(refusal: Refusal, node: Node) -> Refusal:
    """The refusal, naming the values of the node's letters, since others may do."""
    letters = current()
    names = (letters.uses.get(Place(letters.current_field, part.position)) for part in node.walk())
    return naming(refusal, {n: letters.used[n] for n in names if n and n in letters.used})


def naming(refusal: Refusal, values: Mapping[str, Expr]) -> Refusal:
    if values:
        listed = " and ".join(f"{name} = {value}" for name, value in values.items())
        refusal.message += f" Here {listed}."
        refusal.letter = next(iter(values))
    return refusal


def require_positive(value: Real, what: str, node: Node) -> Real:
    """The value of a size. It is recorded, since it bounds the letters in it."""
    current().positive.append(value)
    if sign(value) <= 0:
        raise blamed(Unreadable(f"{what} must be positive.", node.position), node)
    return value


def name_of(node: Node) -> str | None:
    """The ASCII name of a node that could be a letter: φ₁, φ1 and φ(1) are all phi_1."""
    if isinstance(node, Name):
        return ASCII_NAMES.get(node.text)
    if not isinstance(node, Indexed) or node.name not in ASCII_NAMES:
        return None
    if len(node.indices) != 1 or (node.subscript and node.arguments):
        return None
    stem, index = ASCII_NAMES[node.name], bare(node.indices[0])
    if isinstance(index, Number) and index.text.isdigit() and len(index.text) <= LONGEST_SUBSCRIPT:
        return f"{stem}_{int(index.text)}"
    if isinstance(index, Name) and node.subscript and index.text in ASCII_NAMES.keys() - {"t"}:
        return f"{stem}_{ASCII_NAMES[index.text]}"
    return None
