"""The values of one letter, the others held, at which some constraints are met.

A verdict can change only where a root meets the circle, or the model is undefined. Those values are
the real zeros of a few polynomials. Each of them is judged, and so is one value in each gap.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property
from itertools import combinations, pairwise

from flint import arb, fmpq, fmpq_mpoly, fmpz

from webapp.arma.spectrum import Spectrum
from webapp.exact.factoring import factors
from webapp.exact.formal.budget import NoFormula, afford
from webapp.exact.formal.lifting import halves, lifted
from webapp.exact.formal.symbolic import Symbolic
from webapp.exact.numbers import Real, ball, equal, to_sympy
from webapp.exact.poly import Poly
from webapp.exact.roots import roots_of
from webapp.letters.constraints import Constraints
from webapp.letters.general import General
from webapp.letters.problem import Values
from webapp.letters.substitution import Substitution

LARGEST_RESULTANT = 900  # the product of the two degrees


@dataclass(frozen=True)
class Interval:
    low: Real | None  # None is infinite
    high: Real | None
    closed: tuple[bool, bool] = (False, False)


class Cause(Enum):
    """Why the verdict may change at a value."""

    UNIT_ROOT = auto()  # so it fails there
    TOUCHING = auto()  # ω is zero somewhere, so it passes there if it does on either side
    OTHER = auto()


def range_of(
    name: str,
    constraints: Constraints,
    general: General,
    values: Values,
    passes: Callable[[Values], bool],
) -> list[Interval]:
    """`passes` is the page's own verdict. It is asked wherever the formulas do not suffice."""
    held = {other: value for other, value in values.items() if other != name}
    line = _Line(name, constraints, general, Substitution(general.ring, held), passes)
    edges = line.edges()
    ends: list[Real | None] = [None, *(x for x, _ in edges), None]
    gaps = [line.holds_around(between(low, high)) for low, high in pairwise(ends)]
    points = [
        line.holds_at(x, causes, gaps[j] or gaps[j + 1]) for j, (x, causes) in enumerate(edges)
    ]
    return _merged(ends, gaps, [False, *points, False])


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


@dataclass(frozen=True)
class _Line:
    """The models along which one letter runs."""

    name: str
    constraints: Constraints
    general: General
    held: Substitution
    passes: Callable[[Values], bool]

    def edges(self) -> list[tuple[Real, set[Cause]]]:
        if self.name in self.general.branching:
            raise NoFormula
        found: list[tuple[Real, set[Cause]]] = []
        for poly, cause in self._criticals():
            for x in self._zeros(poly):
                if causes := next((causes for y, causes in found if equal(x, y)), None):
                    causes.add(cause)
                else:
                    found.append((x, {cause}))
        return sorted(found, key=lambda edge: ball(edge[0]).mid())

    def holds_around(self, x: fmpq) -> bool:
        """In a gap the formulas decide, which is far quicker than reading the text again."""
        values = {**self.held.values, self.name: to_sympy(x)}
        if not self._radicands:
            with suppress(NoFormula):  # the other letters' values make a formula 0/0
                return self.constraints.are_met_at(Substitution(self.held.ring, values))
        return self.passes(values)

    def holds_at(self, x: Real, causes: set[Cause], beside_a_pass: bool) -> bool:
        if causes == {Cause.UNIT_ROOT}:
            return False
        by_continuity = beside_a_pass and causes == {Cause.TOUCHING}
        if by_continuity or isinstance(x, arb):
            return by_continuity
        values = {**self.held.values, self.name: to_sympy(x)}
        with suppress(NoFormula):
            if not self.constraints.has_density_at(Substitution(self.held.ring, values)):
                return False
        return self.passes(values)

    @cached_property
    def _radicands(self) -> list[fmpq_mpoly]:
        """Of the typed square roots that hold the letter."""
        typed = self.held.ring.irrationals[: self.general.typed_irrationals]
        return [g.square for g in typed if g.is_root and g.square and self.name in g.letters]

    def _criticals(self) -> Iterator[tuple[fmpq_mpoly, Cause]]:
        constraints, ring = self.constraints, self.held.ring
        tops = (halves(size, ring)[0] for size in constraints.positive)
        yield from (
            (poly, Cause.OTHER) for poly in (*constraints.denominators, *self._radicands, *tops)
        )
        for piece in filter(self._varies, constraints.stable):
            for poly in self._meetings(Poly(map(self.held.partly, piece.coeffs))):
                yield poly, Cause.UNIT_ROOT
        if constraints.spectrum:
            yield from self._of_spectrum(constraints.spectrum)

    def _varies(self, poly: Poly) -> bool:
        return any(isinstance(c, Symbolic) and self.name in c.letters for c in poly.coeffs)

    def _of_spectrum(self, spectrum: Spectrum) -> Iterator[tuple[fmpq_mpoly, Cause]]:
        ring, palindromes = self.held.ring, []
        yield halves(spectrum.factor, ring)[0], Cause.OTHER
        for half, cause in ((spectrum.top, Cause.TOUCHING), (spectrum.bottom, Cause.OTHER)):
            poly = Poly(map(self.held.partly, half.coeffs))
            yield halves(poly.leading, ring)[0], Cause.OTHER
            for factor, _ in factors(poly.shifted(-poly.valuation)):
                yield from ((p, cause) for p in self._meetings(factor.deflated(factor.stride)))
                if factor.equals(factor.reversed().monic()):
                    palindromes.append(factor)
        for first, second in combinations(palindromes, 2):
            yield self._resultant(first, second), Cause.OTHER

    def _meetings(self, poly: Poly) -> list[fmpq_mpoly]:
        """A root meets the circle at ±1, or together with its reciprocal."""
        if not poly.ring:
            return []
        mirror = poly.reversed()
        is_symmetric = poly.equals(mirror) or poly.equals(-mirror)
        other = poly.derivative() if is_symmetric else mirror
        whole = lifted(poly.coeffs, poly.ring)
        return [whole.subs({0: 1}), whole.subs({0: -1}), self._resultant(poly, other)]

    def _resultant(self, first: Poly, second: Poly) -> fmpq_mpoly:
        ring = self.held.ring
        a, b = lifted(first.coeffs, ring), lifted(second.coeffs, ring)
        irrational = sum(map(any, zip(a.degrees(), b.degrees(), strict=True))) > 2
        if first.degree * second.degree > (25 if irrational else LARGEST_RESULTANT):
            raise NoFormula
        return a.resultant(b, 0)

    def _zeros(self, poly: fmpq_mpoly) -> Iterator[Real]:
        ring, letter = self.held.ring, self.held.ring.letters[self.name]
        if self._radicands:
            poly = ring.reduced(poly)
            poly = ring.reduced(poly * ring.rationaliser(poly))
        poly = poly.subs(self.held.rationals)
        degrees = poly.degrees()
        if any(degrees[g.index] > 0 and self.name in g.letters for g in ring.irrationals):
            raise NoFormula  # an angle, say
        if degrees[letter.index] < 1:
            return
        for factor in [f for f, _ in poly.factor()[1]] if degrees[letter.index] > 1 else [poly]:
            afford(len(factor))
            in_letter = self.held.in_powers_of(letter, factor)
            if in_letter.degree == 1:
                yield -in_letter[0] / in_letter[1]
            elif in_letter.degree > 1:
                yield from (root.value.re for root in roots_of(in_letter) if not root.paired)
