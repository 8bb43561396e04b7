"""The plain data that the page's templates are filled with."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from webapp.arma.coefficients import Coefficients
from webapp.arma.errors import Refusal
from webapp.reading.notes import Note, Offer
from webapp.web import figures, tabs
from webapp.web.query import PANELS, SIZES, Query, encode, with_a_model
from webapp.web.solution import Solution, as_sums
from webapp.writing import coefficients, fields
from webapp.writing.checks import Check
from webapp.writing.correlogram import LONGEST_CLOSED_FORM
from webapp.writing.documents import document
from webapp.writing.fields import Filled
from webapp.writing.pens import Latex, Prose

EXCERPT = 24  # characters on each side of a fault


@dataclass(frozen=True)
class Panel:
    texts: dict[str, str] = field(default_factory=dict)  # by query key
    lines: list[str] = field(default_factory=list)
    latex: str = ""
    echo: str = ""
    rounded: bool = False

    @property
    def size_key(self) -> str:
        return next((key for key in SIZES if key in self.texts), "sigma")


@dataclass(frozen=True)
class Problem:
    message: str
    field: str | None
    panel: str
    excerpt: tuple[str, str, str] | None  # before the fault, at it, and after it
    offer: Offer | None


@dataclass(frozen=True)
class Page:
    status: str
    title: str
    panels: dict[str, Panel]
    problem: Problem | None = None
    order: str = ""
    checks: list[Check] = field(default_factory=list)
    failure: str = ""
    notes: list[Note] = field(default_factory=list)
    causal: str = ""  # the query of the stationary model with an explosive one's spectrum
    forms: int = 0
    has_pairs: bool = False
    closed_form_cut: bool = False
    lags: int | None = None
    plots: dict[str, str] = field(default_factory=dict)
    tab: Any = None

    @property
    def controls(self) -> dict[str, str]:
        """The value of each control, by its id. After a refusal, only what was typed is known."""
        values: dict[str, str] = {}
        for name, panel in self.panels.items():
            if panel.texts or not self.problem:
                keys = [
                    key
                    for key in PANELS[name]
                    if key in panel.texts or not self.problem or "model" not in {key, *panel.texts}
                ]
                values |= {key: panel.texts.get(key, "") for key in keys}
                values[f"{name}-size"] = panel.texts.get(panel.size_key, "1")
                values[f"{name}-size-key"] = panel.size_key
                values[f"{name}-scale"] = panel.texts.get("scale", "unit")
        return values


def refused(query: Query, refusal: Refusal) -> Page:
    text, at = query.values.get(refusal.field or "", ""), refusal.position
    excerpt = None
    if at is not None and text:
        before, after = text[max(0, at - EXCERPT) : at], text[at + 1 : at + 1 + EXCERPT]
        excerpt = (
            "…" * (at > EXCERPT) + before,
            text[at : at + 1] or " ",
            after + "…" * (len(text) > at + 1 + EXCERPT),
        )
    home = next((name for name, keys in PANELS.items() if refusal.field in keys), query.source)
    panels = {
        name: Panel(query.model if any(key in query.values for key in keys) else {})
        for name, keys in PANELS.items()
    }
    offer = as_sums(query) if refusal.field in query.with_pluses else None
    problem = Problem(refusal.message, refusal.field, home, excerpt, offer)
    return Page(refusal.status, "No result", panels, problem)


def solved(solution: Solution) -> Page:
    triangle, query = solution.triangle, solution.query
    overlay = tabs.sample_of(solution) if query.is_on("overlay") else None
    plots = {
        "spectrum": figures.spectrum(solution, overlay),
        "correlogram": figures.correlogram(solution, overlay),
    }
    order = (
        coefficients.order_name(*solution.order) if solution.order and triangle.legitimate else ""
    )
    twin = triangle.causal_twin()
    closed = (
        bool(triangle.correlogram)
        and solution.order is not None
        and solution.order[0] <= LONGEST_CLOSED_FORM
    )
    return Page(
        solution.status,
        _title(solution, order),
        {name: _panel(solution, name) for name in PANELS},
        order=order,
        checks=solution.checks,
        failure=solution.failure,
        notes=solution.notes,
        causal=encode(with_a_model(fields.model(twin, solution.style).texts)) if twin else "",
        forms=triangle.forms.count if triangle.forms else 0,
        has_pairs=closed and any(root.paired for root in triangle.ar_roots),
        closed_form_cut=bool(triangle.correlogram) and not closed,
        lags=solution.lags,
        plots={name: figures.as_json(figure) for name, figure in plots.items()},
        tab=tabs.contents(solution),
    )


def _title(solution: Solution, order: str) -> str:
    """The order and our own equation, so that none of a stranger's text gets into it."""
    model, pen = solution.model, Prose(solution.style, longest=10, digits=3)
    parts = [order or "No model"]
    for letter, values in (("α", model.alpha), ("γ", model.gamma)) if model else ():
        parts += (
            [pen.equation(letter, coefficients.listed(values, pen))] if 0 < len(values) <= 4 else []
        )
    return pen.sentence(parts[0] + ": " * bool(parts[1:]) + "; ".join(parts[1:]))


def _panel(solution: Solution, name: str) -> Panel:
    filled, lines = solution.filled(name), solution.typeset(name)
    if filled is None:
        return Panel()
    texts, rounded, echo = filled.texts, not filled.exact, ""
    if name == "coefficients":
        texts, rounded, echo = _both_spellings(solution, filled)
    elif name == solution.query.source:
        own = solution.written(name)
        keys = PANELS[name][-1:]
        ours = own and all(
            texts.get(k, "").replace(" ", "") == own.texts[k].replace(" ", "") for k in keys
        )
        echo = "" if ours else solution.echo
    if "scale" in texts and solution.triangle.variance is not None and not set(SIZES) & set(texts):
        texts = texts | fields.size("V", solution.triangle.variance, solution.style).texts
    return Panel(texts, lines, document(lines) if lines else "", echo, rounded)


def _both_spellings(solution: Solution, filled: Filled) -> tuple[dict[str, str], bool, str]:
    """The lists and the equation follow each other. The echo is the model before any cancelling."""
    triangle, style = solution.triangle, solution.style
    model = triangle.given if isinstance(triangle.given, Coefficients) else triangle.coefficients
    assert model
    other = fields.lists(model, style) if "model" in filled.texts else fields.equation(model, style)
    cancelled = (
        model is triangle.given and triangle.legitimate and (triangle.shared or triangle.all_pass)
    )
    pen = Latex(style)
    echo = pen.equation(*coefficients.sides(model, pen)) if cancelled else ""
    return filled.texts | other.texts, not (filled.exact and other.exact), echo
