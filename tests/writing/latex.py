"""Working out the LaTeX that a derivation shows, as a student with a calculator would."""

import cmath
import re

from sympy import lambdify, symbols
from sympy.parsing.sympy_parser import (
    convert_xor,
    implicit_application,
    implicit_multiplication,
    parse_expr,
    standard_transformations,
)

LETTERS = symbols("k y b x g1 g2 g3")
RULES = (*standard_transformations, convert_xor, implicit_multiplication, implicit_application)
GROUP = r"\{([^{}]*)\}"
REWRITES = [
    (r"\\left\|(.*?)\\right\|", r" Abs(\1)"),
    (r"\\left|\\right|\\bigl|\\bigr|\\allowbreak|\\,", " "),
    (r"\\cdot", "*"),
    (r"\\gamma _(\d)", r" g\1 "),
    (r"\\cos\^\{(\d)\} \\beta", r" cos(b)^\1 "),
    (r"\\cos (\d*)\\beta", r" cos(\1 b)"),
    (r"\\beta", " b "),
    (r"\\theta|\\lambda", " x "),
    (r"\\(cos|sin) (\\frac\{[^{}]*\}\{\d+\})", r" \1(\2)"),
    (r"\\(cos|sin|pi)", r" \1 "),
    (r"e\^", " E^"),
    (r"(?<![a-z])i(?![a-z])", " I "),
]


def formula(latex):
    """A function of k, y, b (for β), x (for θ and λ) and g1…g3."""
    for pattern, replacement in REWRITES:
        latex = re.sub(pattern, replacement, latex)
    while "{" in latex:
        before = latex
        latex = re.sub(r"\\sqrt" + GROUP, r" sqrt(\1)", latex)
        latex = re.sub(r"\^" + GROUP, r"^(\1)", latex)
        latex = re.sub(r"\\frac" + GROUP + GROUP, r" ((\1)/(\2))", latex)
        assert latex != before, latex
    compiled = lambdify(LETTERS, parse_expr(latex, {str(s): s for s in LETTERS}, RULES), "mpmath")
    return lambda **at: complex(compiled(*(at.get(str(s), 0) for s in LETTERS)))


def equations(lines):
    """Each equation on the lines, as its sides."""
    for line in lines:
        for part in re.sub(r"\\quad\\allowbreak \{\(k.*|\\quad\\text.*", "", line).split(
            r",\quad\allowbreak "
        ):
            sides = re.split(r" = |\\approx ", part[1:-1] if part.startswith("{") else part)
            yield [side.strip() for side in sides]


def named(lines):
    """The last side of each equation, by its first without spaces."""
    return {sides[0].replace(" ", ""): sides[-1] for sides in equations(lines)}


def close(a, b):
    """Untidy numbers are shown to five digits."""
    return cmath.isclose(a, b, rel_tol=3e-3, abs_tol=1e-3)
