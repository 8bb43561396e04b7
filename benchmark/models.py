"""Random models. They differ on every run, so that no cache has seen them."""

import random
from collections.abc import Sequence
from fractions import Fraction

from sympy import Poly, Rational, Symbol, prod

B = Symbol("B")


def query(alpha: list[Fraction], gamma: list[Fraction]) -> str:
    return f"alpha={','.join(map(str, alpha))}&gamma={','.join(map(str, gamma))}"


def like_the_papers() -> tuple[list[Fraction], list[Fraction]]:
    """An ARMA(3,2) with rational roots, the only kind that the paper's recipe finishes."""
    roots = [Rational(n, 40) for n in random.sample([n for n in range(-36, 37) if n], 5)]
    ar, ma = (
        Poly(prod(1 - r * B for r in part), B).all_coeffs()[-2::-1]
        for part in (roots[:3], roots[3:])
    )
    return [Fraction(str(-c)) for c in ar], [Fraction(str(c)) for c in ma]


def dense(p: int, q: int) -> str:
    """Three-place decimals whose sizes add up to about 1 at most, so no root is outside."""

    def draw(order: int) -> list[Fraction]:
        return [
            Fraction(random.choice([-1, 1]) * random.randint(1, 990 // order), 1000)
            for _ in range(order)
        ]

    return query(draw(p), draw(q))


def seasonal(period: int, letters: Sequence[str] = ()) -> str:
    """(1,1)×(1,1), so of order period + 1."""
    a, b, c, d = letters or [f"0.{n}" for n in random.sample(range(10, 95), 4)]
    return f"model=(1-{a}B)(1-{b}B%5E{period})X_t=(1-{c}B)(1-{d}B%5E{period})e_t"


def four_values() -> list[str]:
    """For a stationary and invertible ARMA(2,2), as sliders would give them."""
    return [str(n / 100) for n in random.sample([n for n in range(-48, 49) if n], 4)]


def in_numbers(values: Sequence[str]) -> str:
    return "alpha={},{}&gamma={},{}".format(*values)


def in_letters(letters: Sequence[str], values: Sequence[str]) -> str:
    at = ",".join(f"{letter}:{value}" for letter, value in zip(letters, values, strict=True))
    return f"{in_numbers(letters)}&at={at}"


def unseen_letters(count: int) -> list[list[str]]:
    """So many sets of four, of which no two have a letter in common."""
    return [[f"{letter}_{n}" for letter in "abcd"] for n in random.sample(range(1, 1000), count)]
