"""From the fields of the panel that was edited to one input for `triangle.solve`."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

import sympy

from webapp.arma import limits
from webapp.arma.coefficients import Coefficients
from webapp.arma.errors import Refusal, Unreadable
from webapp.arma.numbers import equal, sign
from webapp.arma.poly import Poly
from webapp.arma.triangle import Given, Scale
from webapp.reading import correlograms, echo
from webapp.reading.equations import read_equation
from webapp.reading.formulas import read_formula
from webapp.reading.lists import read_list, read_number
from webapp.reading.notes import Notes
from webapp.reading.spectra import read_spectrum

Fields = Mapping[str, str]  # no value is blank


@dataclass(frozen=True)
class Reading:
    given: Given
    scale: Scale | None  # None where the text is V·ρₖ or V·ω, and so fixes V itself
    echo: str = ""  # the formula as it was understood, in LaTeX


@contextmanager
def _in_field(key: str) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        refusal.field = refusal.field or key
        raise


def read(fields: Fields, notes: Notes) -> Reading:
    """The fields are one panel's. Call it within `precision.with_enough_precision`."""
    if "omega" in fields:
        return _spectrum(fields, notes)
    if "rho" in fields or "first" in fields:
        return _correlogram(fields, notes)
    return _equation(fields, notes) if "model" in fields else _lists(fields, notes)


def _lists(fields: Fields, notes: Notes) -> Reading:
    lists = {}
    for key in ("alpha", "gamma"):
        with _in_field(key):
            text = fields.get(key, "")
            values = lists[key] = read_list(text, key, notes)
            limits.check_order(Poly([1, *values]).degree)
        if len(values) > 1 and equal(values[0], 1) and "[" in text and "[1]" not in text:
            notes.add(
                "The leading 1 was read as a coefficient. If it is lag 0 of a lag polynomial, "
                "paste the equation."
            )
    return Reading(Coefficients.of(lists["alpha"], lists["gamma"]), _size(fields, notes))


def _equation(fields: Fields, notes: Notes) -> Reading:
    with _in_field("model"):
        equation = read_equation(fields["model"], notes)
    scale = _size(fields, notes)
    if equation.noise_variance is not None:
        notes.add("The equation states the size of the noise, so the field beside it was not used.")
        scale = Scale(equation.noise_variance)
    return Reading(equation.model, scale)


def _correlogram(fields: Fields, notes: Notes) -> Reading:
    covariances = fields.get("scale", "unit") != "unit"
    if fields.get("scale") == "2pi":
        notes.add("A correlogram has no 2π, so its values were read as autocovariances.")
    with _in_field("first"):
        first = read_list(
            fields.get("first", ""), "first", notes, first_index=0 if covariances else 1
        )
        known = correlograms.leading_values(first, covariances, notes)
    with _in_field("rho" if "rho" in fields else "first"):
        formula = read_formula(fields["rho"], notes) if "rho" in fields else None
        given = correlograms.correlogram_of(formula, known, covariances, notes)
    return Reading(
        given,
        None if covariances else _size(fields, notes),
        echo.latex(formula.field) if formula else "",
    )


def _spectrum(fields: Fields, notes: Notes) -> Reading:
    scale = fields.get("scale", "unit")
    with _in_field("omega"):
        given, formula = read_spectrum(
            fields["omega"], 2 * sympy.pi if scale == "2pi" else sympy.S.One, notes
        )
    return Reading(given, _size(fields, notes) if scale == "unit" else None, echo.latex(formula))


def _size(fields: Fields, notes: Notes) -> Scale:
    for key, name in (("sigma", "σ"), ("sigma2", "σ²"), ("V", "V")):
        if key in fields:
            with _in_field(key):
                value = read_number(fields[key], notes)
                if sign(value) <= 0:
                    raise Unreadable(f"{name} must be positive.", 0)
            return Scale(value * value if key == "sigma" else value, of_series=key == "V")
    return Scale()
