"""What each tab below the plots shows. Only the one that is open is worked out."""

from collections.abc import Callable
from dataclasses import asdict, replace
from itertools import islice
from typing import Any

from webapp.arma.correlogram import partials_of_model
from webapp.arma.forms import Mirror
from webapp.arma.numbers import Real, ball, is_zero, sqrt
from webapp.arma.sampling import Sample, simulate
from webapp.web import circle, figures
from webapp.web.document import LISTED_FORMS
from webapp.web.query import SIZES, encode, with_a_model
from webapp.web.solution import Solution, mirror_text
from webapp.writing import code, coefficients, correlogram, fields, spectrum
from webapp.writing.checks import root_text
from webapp.writing.decimals import decimal
from webapp.writing.pens import Latex, Pen, Prose, subscript
from webapp.writing.working.links import working

Contents = dict[str, Any] | None

SHORTEST_PATH = 300
TABLED_LAGS = 24
LARGEST_ROOT_SUM = 4_000  # the order squared times the bits of a coefficient


def contents(solution: Solution) -> Contents:
    build = _BUILDERS.get(solution.query.choice("tab"))
    return build(solution) if build else None


def _working(solution: Solution) -> Contents:
    link = solution.query.choice("working")
    if not link:
        return None
    result = working(link, solution.triangle, solution.style, solution.failure)
    return {
        "steps": [*map(asdict, result.steps)],
        "shortened": result.shortened,
        "latex": result.latex,
    }


def _partial(solution: Solution) -> Contents:
    model, rho = solution.triangle.coefficients, solution.triangle.correlogram
    if not (model and rho):
        return None
    partials = partials_of_model(rho.values(solution.lags), model.ar.degree, model.ma.degree)
    psi, pen = model.psi(solution.lags), Prose(solution.style, longest=40, digits=6)
    cells = (
        [pen.sentence(pen.number(x)) for x in values[:TABLED_LAGS]]
        for values in (partials, psi[1:])
    )
    return {
        "partial": figures.as_json(figures.stems(figures.floats(partials), solution, first=1)),
        "psi": figures.as_json(figures.stems(figures.floats(psi), solution)),
        "rows": list(zip(*cells, strict=True)),
    }


def sample_of(solution: Solution) -> Sample | None:
    model, variance = solution.triangle.coefficients, solution.triangle.variance
    if model is None or variance is None:
        return None
    return simulate(
        model, ball(variance), max(SHORTEST_PATH, 2 * solution.lags), solution.query.seed
    )


def _sample(solution: Solution) -> Contents:
    sample = sample_of(solution)
    if sample is None:
        return None
    return {
        "path": figures.as_json(figures.path(sample, solution)),
        "length": len(sample.path),
    }


def _forms(solution: Solution) -> Contents:
    triangle, style = solution.triangle, solution.style
    forms, model = triangle.forms, triangle.coefficients
    if not (forms and model):
        return None
    pen = Latex(style, most_terms=8)

    def row(mirror: Mirror) -> dict[str, Any]:
        form = forms.equivalent(model, mirror)
        return {
            "polynomial": pen.equation("γ(B)", pen.polynomial(form.ma, "B")),
            "sigma": coefficients.noise_size(form, pen),
            "invertible": forms.invertible(mirror),
            "shown": mirror == triangle.mirror,
            "mirror": mirror_text(mirror),
        }

    def switch(i: int) -> dict[str, Any]:
        root, counts, prose = forms.inside[i], triangle.mirror, Prose(style)
        choices = [
            mirror_text((*counts[:i], n, *counts[i + 1 :])) for n in range(root.multiplicity + 1)
        ]
        return {
            "root": prose.sentence(root_text(root, prose)),
            "choices": choices,
            "chosen": counts[i],
        }

    return {
        "base": _mirror_base(solution),
        "rows": [row(mirror) for mirror in islice(forms.mirrors(), LISTED_FORMS)],
        "switches": [switch(i) for i in range(len(forms.inside))],
        "strict": not forms.on_circle,
    }


def _mirror_base(solution: Solution) -> str:
    """A query to which any `mirror` can be added. It gives V, which all of the forms share."""
    query, variance = solution.query, solution.triangle.variance
    filled = solution.filled("spectrum" if query.source == "coefficients" else query.source)
    assert filled
    assert variance is not None
    texts = {key: text for key, text in filled.texts.items() if key != "mirror"}
    if "V" not in texts and texts.get("scale", "unit") == "unit":
        texts = {k: t for k, t in texts.items() if k not in SIZES} | fields.size(
            "V", variance, solution.style
        ).texts
    return encode(with_a_model(texts))


def _exact(solution: Solution) -> Contents:
    triangle, style = solution.triangle, replace(solution.style, decimal=False)
    model, rho, density = triangle.coefficients, triangle.correlogram, triangle.spectrum
    named: list[tuple[str, Real]] = []
    if model:
        named += [(f"α{subscript(j)}", x) for j, x in enumerate(model.alpha, 1)]
        named += [(f"γ{subscript(j)}", x) for j, x in enumerate(model.gamma, 1)]
        named += [("σ", sqrt(model.sigma2)), ("σ²", model.sigma2)]
    named += [] if triangle.variance is None else [("V", triangle.variance)]
    named += [("factor of ω", density.factor)] if density else []
    named += (
        [(f"ρ{subscript(k)}", x) for k, x in enumerate(rho.values(solution.lags)) if k]
        if rho
        else []
    )
    pen = Latex(style, longest=240, digits=10)
    affordable = (
        rho
        and density
        and rho.ar.exact
        and density.top.exact
        and density.p**2 * rho.ar.bit_size <= LARGEST_ROOT_SUM
    )
    return {
        "closed": correlogram.typeset(triangle, pen, whole=True)[:1] if rho else [],
        "sums": correlogram.sums_over_roots(triangle, replace(pen, longest=4_000))
        if affordable
        else [],
        "recurrence": rho
        and rho.ar.degree
        and pen.equation(*correlogram.recurrence(rho.ar, pen))
        + correlogram.from_lag(len(rho.start), pen),
        "spectrum": spectrum.typeset(density, replace(pen, longest=4_000)) if density else [],
        "rows": [
            (style.letters(name), decimal(x, 20), Pen(style).exact(x))
            for name, x in named
            if not is_zero(x) or name[0] == "ρ"
        ],
    }


def _export(solution: Solution) -> Contents:
    model = solution.triangle.coefficients
    if not (model and solution.triangle.legitimate):
        return None
    writers = {"R": code.r, "Python": code.python, "Mathematica": code.mathematica}
    return {"code": {language: write(model, solution.lags) for language, write in writers.items()}}


_BUILDERS: dict[str, Callable[[Solution], Contents]] = {
    "working": _working,
    "roots": circle.contents,
    "partial": _partial,
    "sample": _sample,
    "forms": _forms,
    "exact": _exact,
    "export": _export,
}
