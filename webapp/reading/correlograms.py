"""The `first` and `rho` fields: exceptional values, then a formula or a recurrence."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from sympy import Expr

from webapp.arma import limits
from webapp.arma.correlogram import Correlogram
from webapp.arma.errors import NotArma, Refusal, Unreadable
from webapp.arma.numbers import ONE, Real, equal, is_zero, sign
from webapp.arma.poly import Poly
from webapp.reading import commas, subscripts
from webapp.reading.cases import Case, cases_of, is_correlogram
from webapp.reading.evaluator import number
from webapp.reading.lags import Lags, lag_polynomial
from webapp.reading.notes import Notes, Offer
from webapp.reading.parser import parse
from webapp.reading.ratios import Ratio
from webapp.reading.scanner import Token, scan
from webapp.reading.sequences import Sequences
from webapp.reading.spelling import Kind
from webapp.reading.syntax import Group, Indexed, Name, Node, Number, Relation

LAGS = "khτlmnstjud"  # in order of preference: j is the imaginary unit beside any before it
AS_COVARIANCES = Offer(
    "Read as autocovariances", {"scale": "variance", "sigma": "", "sigma2": "", "V": ""}
)


@dataclass(frozen=True)
class Formula:
    field: Group
    letter: str


def leading_values(first: list[Real], covariances: bool, notes: Notes) -> list[Real]:
    """The values that `first` gives, from lag 0."""
    if covariances:
        return first
    if len(first) > 1 and equal(first[0], 1):
        notes.add("The leading 1 was read as ρ₀.")
        return first
    if first and sign(first[0] - 1) > 0:
        notes.add(
            "No correlation is above 1. Is this a list of autocovariances from lag 0?",
            AS_COVARIANCES,
        )
    return [ONE, *first]


def read_formula(text: str, notes: Notes) -> Formula:
    tokens = _with_rows(scan(text))
    letter = _lag_letter(tokens)
    tokens = commas.in_formula(tokens, notes, {letter})
    if sum(token.text in "ργrR" for token in tokens) > 1:
        tokens = subscripts.restored(tokens, letter, notes, series={*"ργrR"})
    return Formula(parse(tokens, {*"πeij", letter}, notes), letter)


def _with_rows(tokens: Sequence[Token]) -> list[Token]:
    """A line break ends a case, unless it only wraps a long formula."""
    result: list[Token] = []
    tested = False
    for before, token in zip([None, *tokens], tokens, strict=False):
        ended = before and (before.ends_operand or before.kind is Kind.MARK)
        if token.gap == "\n" and ended and (token.starts_operand or tested):
            result.append(Token(Kind.MARK, ";", token.position))
            tested = False
        tested |= token.kind is Kind.MARK
        result.append(token)
    return result


def _lag_letter(tokens: Sequence[Token]) -> str:
    texts = [token.text for token in tokens]
    left = texts[1 : texts.index("=")] if "=" in texts and texts[0] in "ργrRcC" else []
    indexed = {a for a, b in pairwise(texts) if a == "u" and b in "(["}
    for candidates in (left, texts):
        if found := [letter for letter in LAGS if letter in candidates and letter not in indexed]:
            return found[0]
    return "i" if "i" in left else "k"


def correlogram_of(
    formula: Formula | None, known: list[Real], covariances: bool, notes: Notes
) -> Correlogram:
    """`known` are the values from lag 0 that come before the formula."""
    if formula is None:
        result = Correlogram(Poly([1]), tuple(known))
    elif recurrence := next(filter(_is_recurrence, formula.field.values), None):
        result = _from_recurrence(formula, recurrence, known)
    else:
        result = _from_formula(formula, known, notes)
        if not covariances and len(known) == 1:
            _offer_covariances(formula, notes)
    if all(map(is_zero, result.start)):
        raise NotArma("These autocovariances are all zero, so there is no process.")
    limits.check_order(max(result.ar.degree, result.numerator.degree))
    return result


def _from_formula(formula: Formula, known: list[Real], notes: Notes) -> Correlogram:
    cases = cases_of(formula.field, formula.letter)
    if not cases:
        raise Unreadable("A formula was expected here.", formula.field.position)
    tail = Sequences(formula.letter)
    large = tail.lifted(tail.cases(cases, formula.field), formula.field)
    limits.check_order(large.order)
    if tail.uncovered:
        notes.add("Lags that no case covers were taken as 0.")
    head = list(known)
    for lag in range(len(known), tail.settled):
        value, covered = _at_lag(formula, cases, lag)
        if not (covered or tail.uncovered):
            raise Unreadable(
                f"No value is given for lag {lag}. Add a case, or an exceptional value."
            )
        head.append(value)
    ar, rest = large.recurrence(range(len(head), len(head) + large.order))
    return Correlogram(ar, (*head, *rest))


def _at_lag(formula: Formula, cases: list[Case], lag: int) -> tuple[Real, bool]:
    """The value there, and whether any case gave it."""
    reader = Sequences(formula.letter, lag)
    constant = reader.cases(cases, formula.field)
    assert isinstance(constant, Expr)
    value = number(constant, formula.field)
    if not is_zero(value.im):
        raise NotArma(f"The value at lag {lag} is not real.")
    return value.re, not reader.uncovered


def _offer_covariances(formula: Formula, notes: Notes) -> None:
    try:
        value, _ = _at_lag(formula, cases_of(formula.field, formula.letter), 0)
    except Refusal:
        return  # ρ₀ is 1 whatever the formula does there
    if sign(value) > 0 and not equal(value, 1):
        notes.add("The formula is not 1 at lag 0, where ρ₀ = 1 was used.", AS_COVARIANCES)


def _is_recurrence(item: Node) -> bool:
    """Whether ρ occurs anywhere but alone on the left."""
    sides = item.operands if isinstance(item, Relation) else (Number(0, "0"), item)
    inner = [node for i, side in enumerate(sides) for node in side.walk() if i or node is not side]
    return any(isinstance(n, Indexed) and is_correlogram(n) and n.names() for n in inner)


def _from_recurrence(formula: Formula, recurrence: Node, known: list[Real]) -> Correlogram:
    operator = _both_sides(recurrence, formula.letter)
    ar, newest = lag_polynomial(operator.re), operator.shift + operator.re.valuation
    limits.check_order(ar.degree)
    placeholder = Number(recurrence.position, "0")
    items = tuple(placeholder if item is recurrence else item for item in formula.field.items)
    cases = cases_of(Group(formula.field.position, items), formula.letter)
    starts = [case for case in cases if case.value is not placeholder]
    [own] = [case for case in cases if case.value is placeholder]
    start = list(known)
    while (value := _at_lag(formula, starts, len(start)))[1]:
        start.append(value[0])
        limits.check_order(len(start) // 2)
    lags = Sequences(formula.letter)
    lags.cases(starts, formula.field)
    waits = not _at_lag(formula, [own], len(start) + newest)[1]
    if len(start) < max(ar.degree, lags.settled, 1) or waits:
        needed = max(ar.degree - 1, len(start))
        raise Unreadable(
            f"This recurrence has too few starting values: it needs them up to lag {needed}.",
            field="first",
        )
    return Correlogram(ar, tuple(start))


def _both_sides(recurrence: Node, letter: str) -> Ratio:
    """The polynomial in B that the recurrence says takes ρₖ to zero."""
    if isinstance(recurrence, Relation):
        if recurrence.operators != ("=",):
            raise Unreadable("A recurrence with one “=” was expected.", recurrence.position)
        left, right = recurrence.operands
    else:
        name = next(
            n.name for n in recurrence.walk() if isinstance(n, Indexed) and is_correlogram(n)
        )
        left, right = Indexed(0, name, Name(0, letter), None), recurrence
    parts = [ratio for ratio in Lags(letter).difference(left, right).parts.values() if ratio]
    if len(parts) != 1 or parts[0].im or parts[0].below.degree:
        raise NotArma(
            "A recurrence gives each correlation as a real multiple of earlier ones, and no more.",
            recurrence.position,
        )
    return parts[0]
