"""The model with its letters left in.

Its formulas depend on the values only through a few choices, such as which root is inside the
circle. So they are kept, and a slider's next step uses them again for as long as those hold.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, partial
from itertools import zip_longest
from typing import Any, TypeVar

from cachetools import LRUCache
from flint import fmpq

from webapp.arma.outcomes import Triangle, poles_of
from webapp.common import limits
from webapp.exact.formal.budget import Budget, NoFormula
from webapp.exact.formal.rings import Ring
from webapp.exact.formal.symbolic import Symbolic
from webapp.exact.numbers import ZERO, ball, is_exact, is_zero
from webapp.exact.roots import Side
from webapp.letters.problem import Instance, Problem
from webapp.letters.substitution import Substitution

T = TypeVar("T")

BRANCHES_KEPT = 6
SLOW_FAILURE = 0.2  # seconds. A quicker one is not kept, since other values may have formulas.
SOLVING_SHARE = 0.75  # of the budget; the ranges and the writing need the rest


@dataclass(frozen=True)
class General:
    """Only what is exact in it is of use: a ball belongs to the values that first asked for it."""

    instance: Instance  # whose values are symbols
    ring: Ring
    typed_irrationals: int  # how many of the ring's came from the text
    branching: frozenset[str]  # letters on whose values the reading itself made a choice
    triangle: Triangle | None  # None if there are no formulas
    results: LRUCache[Hashable, Any] = field(default_factory=lambda: LRUCache(128))

    @cached_property
    def own_sizes(self) -> set[str]:
        """Those of the letters σ, V and μ that stand for just what the page means by them."""
        if not (self.triangle and self.triangle.coefficients):
            return set()
        meanings = {
            "sigma": (2, self.triangle.coefficients.sigma2),
            "V": (1, self.triangle.variance),
            "mu": (1, self.instance.reading.level.mean()),
        }
        letters = self.ring.letters
        return {
            name
            for name, (n, x) in meanings.items()
            if name in letters
            and isinstance(x, Symbolic)
            and x.top == letters[name].poly ** n * x.bottom
        }

    def is_special_at(self, instance: Instance) -> bool:
        """Whether an order drops at these values, a root is multiple, or a formula is 0/0."""
        if self.triangle is None:
            return False
        return _shape(self.triangle) != _shape(instance.triangle) or not self.is_defined_at(
            instance
        )

    def is_defined_at(self, instance: Instance) -> bool:
        """Whether α, γ, σ² and V are."""
        model = self.triangle.coefficients if self.triangle else None
        if not (self.triangle and model):
            return True
        numbers = [
            *(c for _, c in model.ar.terms + model.ma.terms),
            model.sigma2,
            self.triangle.variance,
        ]
        bottoms = (
            x.bottom for x in numbers if isinstance(x, Symbolic) and not x.bottom.is_constant()
        )
        point = Substitution(self.ring, instance.values)
        try:
            return not any(is_zero(point.of_polynomial(bottom)) for bottom in bottoms)
        except NoFormula:
            return False

    def kept(self, key: Hashable, work: Callable[[], T], budget: Budget) -> T | None:
        """What follows from the formulas and the key alone is worked out once."""
        if key not in self.results:
            if budget.is_spent:
                return None
            found = budget.attempt(work)
            if found is None and budget.was_short:
                return None
            self.results[key] = found
        result: T | None = self.results[key]
        return result


def general_of(instance: Instance, budget: Budget) -> General | None:
    """The formulas that hold at and around the values. None if the text has no reading in letters.

    At an end of its range a letter has formulas on one side only, so several sides are tried.
    """
    known, points = _branches(instance.problem, tuple(instance.values)), [*instance.points_nearby()]
    for general in known:
        if general.ring.move_to(points[0]) and _is_reusable(general, instance.triangle):
            return general
    read = None
    for point in points:
        if found := budget.attempt(partial(_read, instance.problem, point)):
            seconds = budget.seconds
            read, triangle = found, budget.attempt(partial(_solved, found), SOLVING_SHARE)
            was_slow = seconds - budget.seconds > SLOW_FAILURE and not budget.was_short
            if triangle is None or _is_same_kind(triangle, instance.triangle):
                general = replace(found, triangle=triangle)
                if triangle or was_slow or not _has_few_letters(found):
                    known.appendleft(general)
                return general
    return read


def _solved(general: General) -> Triangle | None:
    return general.instance.triangle if _has_few_letters(general) else None


def _has_few_letters(general: General) -> bool:
    return len(general.ring.letters) <= limits.FORMULA_LETTERS


def _read(problem: Problem, point: Mapping[str, fmpq]) -> General:
    ring = Ring(point)
    with ring.activated():
        instance = problem.at({name: letter.expr for name, letter in ring.letters.items()})
    branching = frozenset(name for poly in ring.branches for name in ring.letters_in(poly))
    return General(instance, ring, len(ring.irrationals), branching, None)


@lru_cache(maxsize=32)
def _branches(problem: Problem, names: tuple[str, ...]) -> deque[General]:
    return deque(maxlen=BRANCHES_KEPT)


def _shape(triangle: Triangle) -> list[tuple[int, int, bool]]:
    """For each part: its order, its greatest multiplicity, and whether a root is on the circle."""
    parts = (
        (triangle.ar_roots, triangle.ma_roots) if triangle.coefficients else (triangle.ar_roots,)
    )
    return [
        (
            sum(root.degree * root.multiplicity for root in roots),
            max((root.multiplicity for root in roots), default=0),
            any(root.side is Side.ON for root in roots),
        )
        for roots in parts
    ]


def _is_same_kind(general: Triangle, numeric: Triangle) -> bool:
    return type(general) is type(numeric) and bool(poles_of(general)) == bool(poles_of(numeric))


def _is_reusable(general: General, numeric: Triangle) -> bool:
    """The ring knows the choices that signs made. Those made by root balls show in α and γ."""
    if general.triangle is None:
        return True
    if not _is_same_kind(general.triangle, numeric):
        return False
    mine, theirs = general.triangle, numeric
    pairs = []
    if mine.coefficients and theirs.coefficients:
        pairs.append((mine.coefficients.ma, theirs.coefficients.ma))
    if mine.closed_form and theirs.closed_form:
        pairs.append((mine.closed_form.correlogram.ar, theirs.closed_form.correlogram.ar))
    return all(
        abs(ball(a) - ball(b)) < 1e-9
        for formula, value in pairs
        for a, b in zip_longest(formula.coeffs, value.coeffs, fillvalue=ZERO)
        if is_exact(a)
    )
