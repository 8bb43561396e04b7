"""The values of one letter, the others held, at which some constraints are met.

Each edge at which the verdict may change is judged, and so is one value in each gap between them.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise

from flint import arb, fmpq, fmpz

from webapp.exact.formal.budget import NoFormula, afford
from webapp.exact.numbers import Real, ball, to_sympy
from webapp.letters.constraints import Constraints
from webapp.letters.edges import Cause, Edge, Line
from webapp.letters.general import General
from webapp.letters.problem import Values
from webapp.letters.substitution import Substitution


@dataclass(frozen=True)
class Interval:
    low: Real | None  # None is infinite
    high: Real | None
    closed: tuple[bool, bool] = (False, False)


def range_of(
    name: str,
    constraints: Constraints,
    general: General,
    values: Values,
    passes: Callable[[Values], bool],
) -> list[Interval]:
    """`passes` is the page's own verdict. It is asked wherever the formulas do not suffice."""
    held = {other: value for other, value in values.items() if other != name}
    line = Line(name, constraints, general, Substitution(general.ring, held))
    edges = line.edges()
    ends: list[Real | None] = [None, *(edge.value for edge in edges), None]
    gaps = [_holds_around(between(low, high), line, passes) for low, high in pairwise(ends)]
    points = [_holds_at(edge, gaps[j] or gaps[j + 1], line, passes) for j, edge in enumerate(edges)]
    return _merged(ends, gaps, [False, *points, False])


def _holds_around(x: fmpq, line: Line, passes: Callable[[Values], bool]) -> bool:
    """In a gap the formulas decide, which is far quicker than reading the text again."""
    values = {**line.held.values, line.name: to_sympy(x)}
    if not line.radicands:
        with suppress(NoFormula):  # the other letters' values make a formula 0/0
            return line.constraints.are_met_at(Substitution(line.held.ring, values))
    return passes(values)


def _holds_at(
    edge: Edge, beside_a_pass: bool, line: Line, passes: Callable[[Values], bool]
) -> bool:
    if edge.causes == {Cause.UNIT_ROOT}:
        return False
    if edge.causes == {Cause.TOUCHING} and beside_a_pass:
        return True
    if isinstance(edge.value, arb):  # no text can give the letter this value
        return line.is_defined_at(edge.point) and line.constraints.are_met_at(edge.point)
    with suppress(NoFormula):
        if not line.constraints.has_density_at(edge.point):
            return False
    return passes({**line.held.values, line.name: to_sympy(edge.value)})


def _merged(ends: Sequence[Real | None], gaps: list[bool], points: list[bool]) -> list[Interval]:
    found: list[Interval] = []
    for j, gap in enumerate(gaps):
        follows_gap = j > 0 and gaps[j - 1]
        if gap and follows_gap and points[j]:
            closed = (found[-1].closed[0], points[j + 1])
            found[-1] = replace(found[-1], high=ends[j + 1], closed=closed)
        elif gap:
            found.append(Interval(ends[j], ends[j + 1], (points[j], points[j + 1])))
        elif points[j] and not follows_gap:
            found.append(Interval(ends[j], ends[j], (True, True)))
    return found


def between(low: Real | None, high: Real | None, place: float = 0.618) -> fmpq:
    """A short decimal at about that place of the way from one end to the other."""
    start = ball(low) if low is not None else arb(-1) if high is None else ball(high) - 2
    width = arb(2) if high is None else ball(high) - start
    target, unit = (start + width * place).mid().fmpq(), fmpz(10)
    while not width * unit > 2.5:
        afford(unit.bit_length())
        unit *= 10
    return fmpq((target * unit + fmpq(1, 2)).floor(), unit)
