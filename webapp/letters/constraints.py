"""What has to hold of the letters for the input, as typed, to be a legitimate model."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from flint import fmpq_mpoly
from sympy import Abs, Add, Expr, Max, Min, Mul, cos, exp, preorder_traversal, sin

from webapp.arma.coefficients import Coefficients
from webapp.arma.correlogram import Correlogram
from webapp.arma.spectrum import Spectrum, is_density
from webapp.arma.yule_walker import is_stable
from webapp.exact.factoring import factors
from webapp.exact.formal.budget import NoFormula
from webapp.exact.formal.rings import Generator
from webapp.exact.formal.symbolic import Symbolic
from webapp.exact.numbers import Real, is_zero, sign
from webapp.exact.poly import Poly
from webapp.letters.general import General
from webapp.letters.substitution import Substitution

TOTAL_FUNCTIONS = (Add, Mul, Abs, Max, Min, exp, cos, sin)


@dataclass(frozen=True)
class Constraints:
    stable: tuple[Poly, ...]  # lag polynomials whose roots λ must be inside the circle
    positive: tuple[Real, ...] = ()
    denominators: tuple[fmpq_mpoly, ...] = ()
    spectrum: Spectrum | None = None  # that must be bounded, and nowhere negative
    restricted: tuple[Generator, ...] = ()  # such as √c and log c, which must be defined

    @staticmethod
    def of_legitimacy(general: General) -> Constraints:
        return replace(Constraints._of_the_model(general), restricted=_restricted(general))

    @staticmethod
    def _of_the_model(general: General) -> Constraints:
        reading = general.instance.reading
        given, positive = reading.given, tuple(general.instance.letters.positive)
        others = [reading.level.constant, *positive, *general.instance.letters.reciprocals]
        if reading.system and reading.system.sum.parts[1:]:
            models = [part.model for part in reading.system.sum.parts]
            numbers = [x for m in models for x in (*m.ar.coeffs, *m.ma.coeffs, m.sigma2)]
            return Constraints(_pieces(reading.system.sum.ar), positive, _below(numbers + others))
        if isinstance(given, Coefficients):
            below = _below([*given.ar.coeffs, *given.ma.coeffs, given.sigma2, *others])
            return Constraints(_pieces(given.ar), (*positive, given.sigma2), below)
        if isinstance(given, Correlogram):
            below = _below([*given.ar.coeffs, *given.start, *others])
            if reading.ar_order > 1:  # |ρ₁| < 1 settles the sign of Yule–Walker's denominator
                positive += tuple(given.start[0] + side * given.start[1] for side in (1, -1))
            return Constraints(
                _pieces(given.ar), (*positive, given.start[0]), below, given.spectrum()
            )
        below = _below([*given.top.coeffs, *given.bottom.coeffs, given.factor, *others])
        return Constraints((), positive, below, given)

    @staticmethod
    def of_invertibility(general: General) -> Constraints | None:
        """None unless an MA part was typed."""
        reading = general.instance.reading
        is_sum = reading.system and reading.system.sum.parts[1:]
        if is_sum or not isinstance(reading.given, Coefficients):
            return None
        return Constraints(_pieces(reading.given.ma), denominators=_below(reading.given.ma.coeffs))

    def are_met_at(self, point: Substitution) -> bool:
        return (
            self.is_positive_at(point) and self.is_stable_at(point) and self.has_density_at(point)
        )

    def is_positive_at(self, point: Substitution) -> bool:
        return all(sign(point.of(size)) > 0 for size in self.positive)

    def is_stable_at(self, point: Substitution) -> bool:
        return all(is_stable(point.of_each(poly)) for poly in self.stable)

    def has_density_at(self, point: Substitution) -> bool:
        if self.spectrum is None:
            return True
        top, bottom = (point.of_each(half) for half in (self.spectrum.top, self.spectrum.bottom))
        factor = point.of(self.spectrum.factor)
        if not bottom:
            raise NoFormula
        if not top or is_zero(factor):
            return False
        top, bottom = top.shifted(-top.valuation), bottom.shifted(-bottom.valuation)
        return is_density(Spectrum(factor, top, bottom))


def _pieces(lag_polynomial: Poly) -> tuple[Poly, ...]:
    """Its distinct factors. 1 − ΦB¹² is stable just when 1 − ΦB is."""
    found = (factor.reversed() for factor, _ in factors(lag_polynomial.reversed()))
    return tuple(factor.deflated(factor.stride) for factor in found)


def _below(numbers: Iterable[Real]) -> tuple[fmpq_mpoly, ...]:
    bottoms = {str(x.bottom): x.bottom for x in numbers if isinstance(x, Symbolic)}
    return tuple(bottom for bottom in bottoms.values() if not bottom.is_constant())


def _restricted(general: General) -> tuple[Generator, ...]:
    """A division inside a function does not count, since it is among the denominators."""

    def has_domain(expr: Expr) -> bool:
        parts = (part for part in preorder_traversal(expr) if part.args and part.free_symbols)
        return not all(_is_total(part) or (part.is_Pow and part.exp.is_Integer) for part in parts)

    typed = general.ring.irrationals[: general.typed_irrationals]
    return tuple(g for g in typed if g.letters and (g.is_root or has_domain(g.expr)))


def is_defined_everywhere(expr: Expr, letter: Expr) -> bool:
    if not expr.has(letter) or expr.is_polynomial(letter):
        return True
    return _is_total(expr) and all(is_defined_everywhere(part, letter) for part in expr.args)


def _is_total(expr: Expr) -> bool:
    """Of its outermost step alone."""
    return bool(expr.base.is_positive if expr.is_Pow else expr.func in TOTAL_FUNCTIONS)
