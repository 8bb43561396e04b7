"""The First values tab: ρ, the autocovariances, the partial correlations and ψ, lag by lag."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from flint import arb

from webapp.arma.correlogram import partials_of_model
from webapp.common.tabs import ValuesTab
from webapp.exact.numbers import Real, ball, is_exact
from webapp.questions import sampling
from webapp.questions.weights import Weights
from webapp.reports.figures import sequences
from webapp.reports.solution import Solution
from webapp.writing import correlogram
from webapp.writing.abbreviations import abbreviated
from webapp.writing.formulas import Formula, Indexed, Symbol, whole
from webapp.writing.pens import Latex, Prose

TABLED_LAGS = 24
LAGS_IN_LETTERS = 3


def contents(solution: Solution) -> ValuesTab | None:
    triangle = solution.legitimate
    if not triangle:
        return None
    model, rho = triangle.coefficients, solution.correlations
    partials = partials_of_model(rho, model.ar.degree, model.ma.degree)
    drawn = partials
    if len(partials) < solution.lags:
        beyond = sampling.partials([float(ball(x)) for x in rho])[len(partials) :]
        drawn = [*partials, *map(arb, beyond)]
    psi = Weights.of(triangle).psi.values(solution.lags)
    pen = Prose(solution.style, longest=16, digits=6)

    def cells(values: Sequence[Real]) -> list[str]:
        return [pen.number(x) for x in values]

    first = slice(TABLED_LAGS + 1)
    covariances = [triangle.variance * x for x in rho[first]]
    rows = zip(
        cells(rho[first]),
        cells(covariances),
        ["", *cells(partials[:TABLED_LAGS])],
        cells(psi[first]),
        strict=True,
    )
    return ValuesTab(
        sequences.stems(drawn, solution, first=1),
        sequences.stems(psi, solution),
        list(rows),
        solution.in_letters("values", _in_letters) or [],
    )


def _in_letters(general: Solution) -> list[str] | None:
    triangle = general.legitimate
    if not (triangle and triangle.correlogram.ar.exact):
        return None
    rho, p, q = (
        triangle.correlogram.values(LAGS_IN_LETTERS),
        triangle.spectrum.p,
        triangle.spectrum.q,
    )
    covariance = partial(correlogram.name, style=replace(general.style, units="variance"))
    columns: list[tuple[Callable[[Formula], Formula], int, Sequence[Real]]] = [
        (partial(Indexed, correlogram.RHO), 1, rho[1:]),
        (covariance, 0, [triangle.variance * x for x in rho[:-1]]),
        (partial(Indexed, Symbol(r"\mathrm{PACF}")), 1, partials_of_model(rho, p, q)),
        (partial(Indexed, Symbol("ψ")), 1, Weights.of(triangle).psi.values(LAGS_IN_LETTERS)[1:]),
    ]

    def write(pen: Latex) -> list[str]:
        rows = (
            [
                pen.equation(name(whole(k)), pen.tree(x))
                for k, x in enumerate(values, first)
                if is_exact(x)
            ]
            for name, first, values in columns
        )
        return [pen.row(*row) for row in rows]

    return abbreviated(write, general.style)
