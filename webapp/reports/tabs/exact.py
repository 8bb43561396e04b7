"""The Exact values tab: everything that a panel rounds or leaves out."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from webapp.arma.outcomes import (
    Triangle,
)
from webapp.common.tabs import ExactTab
from webapp.exact.numbers import Real, is_zero, sqrt
from webapp.reports.solution import Solution
from webapp.writing import correlogram, spectrum
from webapp.writing.abbreviations import abbreviated
from webapp.writing.decimals import decimal
from webapp.writing.pens import Latex, Pen, subscript

LARGEST_ROOT_SUM = 4_000  # the order squared, times the bits of a coefficient


def contents(solution: Solution) -> ExactTab:
    style = replace(solution.style, decimal=False)
    pen, numbers = Latex(style, longest=240, digits=10), _numbers(solution)
    return ExactTab(
        formulas=(solution.in_letters("exact", _in_letters) or {})
        | dict(_formulas(solution.triangle, pen)),
        rows=[(style.letters(name), decimal(x, 20), Pen(style).exact(x)) for name, x in numbers],
    )


def _in_letters(general: Solution) -> dict[str, list[str]]:
    closed, variance = general.triangle.closed_form, general.triangle.variance
    if not (closed and closed.roots and all(root.value.exact for root in closed.roots)):
        return {}
    lines = abbreviated(
        partial(correlogram.typeset, closed, whole=True, variance=variance), general.style
    )
    return {"The closed form, in letters": lines or []}


def _formulas(triangle: Triangle, pen: Latex) -> Iterator[tuple[str, list[str]]]:
    closed, density, patient = triangle.closed_form, triangle.spectrum, replace(pen, longest=4_000)
    if closed and density:
        rho = closed.correlogram
        lines = correlogram.typeset(closed, pen, whole=True, variance=triangle.variance)
        yield "The closed form, with every term", lines[:1]
        exact = rho.ar.exact and density.top.exact
        if exact and density.p**2 * rho.ar.bit_size <= LARGEST_ROOT_SUM:
            yield (
                "Its untidy roots contribute, exactly",
                correlogram.sums_over_roots(closed, patient),
            )
        if density.p:
            yield "The recurrence", [correlogram.typeset_recurrence(closed, pen)]
    if density:
        yield (
            "The spectral density",
            spectrum.typeset(density, patient, triangle.coefficients, triangle.variance),
        )


def _numbers(solution: Solution) -> Iterator[tuple[str, Real]]:
    triangle = solution.triangle
    if model := solution.model:
        for letter, values in (("α", model.alpha), ("γ", model.gamma)):
            yield from (
                (letter + subscript(j), x) for j, x in enumerate(values, 1) if not is_zero(x)
            )
    if triangle.coefficients and triangle.variance is not None:
        sigma2 = triangle.coefficients.sigma2
        yield from (("σ", sqrt(sigma2)), ("σ²", sigma2), ("V", triangle.variance))
    if triangle.closed_form:
        yield from (("ρ" + subscript(k), x) for k, x in enumerate(solution.correlations) if k)
