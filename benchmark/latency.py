"""How long one page takes, beside SymPy and statsmodels on the same models."""

import random
from collections.abc import Callable
from fractions import Fraction
from statistics import median

import sympy
from statsmodels.tsa.arima_process import ArmaProcess

from benchmark import models
from benchmark.server import Rows, Server, summary, timed


def papers_recipe(alpha: list[Fraction], gamma: list[Fraction]) -> object:
    """α-γ to ρₖ, V and ω with `solve`, `roots` and `simplify`, for three simple roots."""
    k, x, beta = sympy.symbols("k x beta")
    a, g = [*map(sympy.Rational, alpha)], [1, *map(sympy.Rational, gamma)]
    rho, weights = [1, *sympy.symbols("r1:3")], sympy.symbols("A0:3")
    equations = [rho[i] - sum(a[j] * rho[abs(i - j - 1)] for j in range(3)) for i in (1, 2)]
    known = [1, *sympy.solve(equations, rho[1:]).values()]
    roots = sympy.roots(x**3 - sum(c * x ** (2 - j) for j, c in enumerate(a)))
    general = sympy.Add(*(w * root**k for w, root in zip(weights, roots, strict=True)))
    ar_rho = general.subs(sympy.solve([general.subs(k, i) - known[i] for i in range(3)], weights))
    lagged = (g[i] * g[j] * ar_rho.subs(k, k + i - j) for i in range(3) for j in range(3))
    mixed = sympy.Add(*lagged)
    variance = mixed.subs(k, 0) / (1 - sum(c * ar_rho.subs(k, j + 1) for j, c in enumerate(a)))
    top, bottom = (
        sum(u * v * sympy.cos((i - j) * beta) for i, u in enumerate(c) for j, v in enumerate(c))
        for c in (g, [-1, *a])
    )
    return sympy.expand(mixed / mixed.subs(k, 0)), sympy.simplify(top / bottom / variance)


def in_floats(alpha: list[Fraction], gamma: list[Fraction]) -> object:
    process = ArmaProcess.from_coeffs([*map(float, alpha)], [*map(float, gamma)])
    return process.acovf(21), process.periodogram(400), process.arroots, process.maroots


def against_peers(server: Server) -> Rows:
    for peer in (papers_recipe, in_floats):
        peer(*models.like_the_papers())  # so that neither is timed cold
    chosen = [models.like_the_papers() for _ in range(30)]
    ours = median(server.page(models.query(*model)) for model in chosen)
    recipe, floats = (
        median(timed(peer, *model) for model in chosen) for peer in (papers_recipe, in_floats)
    )
    yield "ARMA(3,2): the whole page, over HTTP", f"median {1000 * ours:.1f} ms"
    yield (
        "ARMA(3,2): the paper's recipe in SymPy",
        f"median {1000 * recipe:.0f} ms, {recipe / ours:.1f} times as long",
    )
    yield "ARMA(3,2): statsmodels, in floats", f"median {1000 * floats:.2f} ms"


def directions(server: Server) -> Rows:
    kinds: dict[str, tuple[Callable[[], str], int]] = {
        "p, q ≤ 5": (lambda: models.dense(random.randint(1, 5), random.randint(1, 5)), 100),
        "Seasonal (13,13)": (models.seasonal, 20),
        "Dense (12,12)": (lambda: models.dense(12, 12), 20),
        "Dense (50,50)": (lambda: models.dense(50, 50), 5),
    }
    for name, (draw, count) in kinds.items():
        results = [server.data(draw()) for _ in range(count)]
        for panel in ("coefficients", "correlogram", "spectrum"):
            seconds = [server.page(result[panel]["link"]["query"]) for result in results]
            yield f"{name}, from the {panel}", summary(seconds)
