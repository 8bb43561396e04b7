"""The `model` field: an equation between a series and its noise."""

from dataclasses import dataclass

from webapp.arma import limits
from webapp.arma.coefficients import Coefficients
from webapp.arma.errors import NotArma, Unreadable
from webapp.arma.numbers import Real, equal, sign
from webapp.reading import commas, subscripts
from webapp.reading.evaluator import CONSTANTS, real_value
from webapp.reading.lags import (
    BACKSHIFTS,
    DIFFERENCES,
    FREE,
    LEVEL,
    Combination,
    Lags,
    lag_polynomial,
)
from webapp.reading.notes import Notes
from webapp.reading.parser import parse
from webapp.reading.scanner import scan
from webapp.reading.syntax import Indexed, Node, Power, Relation, bare

TIMES = "tnkijsT"
NOISES = {*"εeηξζνωawWuUvVzZ", "eps", "noise"}
UNINDEXED = {*"XYZxyzεeawu"}


@dataclass(frozen=True)
class Equation:
    model: Coefficients  # its σ² is the square of the weight on the current noise
    noise_variance: Real | None  # if the text states one


def read_equation(text: str, notes: Notes) -> Equation:
    tokens = commas.in_formula(scan(text), notes)
    time = subscripts.time_letter(tokens, TIMES)
    if time:
        tokens = subscripts.restored(tokens, time, notes)
    field = parse(tokens, {"π", time or "t", *BACKSHIFTS, *DIFFERENCES, *"cμ"}, notes)
    equation, *remarks = field.values or (field,)
    if not (isinstance(equation, Relation) and equation.operators == ("=",)):
        raise Unreadable(
            "An equation with one “=” was expected, such as X_t = 0.5 X_{t-1} + e_t.",
            equation.position,
        )
    both = Lags(time, () if time else UNINDEXED).difference(*equation.operands)
    if both.parts.get(FREE) or both.parts.get(LEVEL):
        notes.add("The intercept was dropped: it moves only the mean.")
    return Equation(_model(both, notes), _stated_variance(remarks, time, notes))


def _roles(both: Combination, notes: Notes) -> tuple[str, str]:
    """The series is the first letter, unless only that one is a usual letter for noise."""
    names = both.series
    if len(names) < 2:
        raise Unreadable("The equation needs a series and a noise, as in X_t = 0.5 X_{t-1} + e_t.")
    if len(names) > 2:
        raise NotArma(
            f"An ARMA equation has one series and one noise, and this has {', '.join(names[:6])}."
        )
    series, noise = names
    if series in NOISES and noise not in NOISES:
        series, noise = noise, series
    if series in NOISES or noise not in NOISES:
        notes.add(f"{series} was read as the series, and {noise} as the noise.")
    for name in names:
        if not both.parts[name]:
            raise NotArma(f"The terms in {name} cancel, so the equation defines no process.")
        if both.parts[name].im:
            raise NotArma("The coefficients of an ARMA model are real, and these are complex.")
    return series, noise


def _model(both: Combination, notes: Notes) -> Coefficients:
    series, noise = (both.parts[name] for name in _roles(both, notes))
    common = series.below.gcd(noise.below)
    left, right = series.re * (noise.below // common), -noise.re * (series.below // common)
    if series.shift + left.valuation != noise.shift + right.valuation:
        notes.add(
            "The noise was renumbered, so that its newest term is at the time of the series'."
        )
    weight = right[right.valuation] / left[left.valuation]
    if not equal(weight, 1):
        notes.add("The weight on the current noise was moved into σ.")
    ar, ma = lag_polynomial(left), lag_polynomial(right)
    limits.check_order(max(ar.degree, ma.degree))
    return Coefficients(ar, ma, weight * weight)


def _stated_variance(remarks: list[Node], time: str | None, notes: Notes) -> Real | None:
    """From the “Zₜ ~ WN(0, 4)” after an equation. A range of times is passed over."""
    variance = None
    for remark in remarks:
        if not isinstance(remark, Relation):
            if any(name not in CONSTANTS for name in remark.names()) or not time:
                raise Unreadable("The equation was expected to end before this.", remark.position)
        elif remark.operators == ("~",):
            laws = [
                n
                for n in remark.operands[1].walk()
                if isinstance(n, Indexed) and len(n.indices) == 2
            ]
            if laws and "σ" not in (size := laws[0].indices[1]).names():
                variance = real_value(size)
                notes.add("The second number of the noise's distribution was read as its variance.")
        elif remark.operators == ("=",) and (power := _power_of_sigma(remark.operands[0])):
            variance = real_value(remark.operands[1]) ** (2 // power)
        elif time not in remark.operands[0].names() or isinstance(remark.operands[0], Indexed):
            raise Unreadable("Only one equation can be read here.", remark.position)
        if variance is not None and sign(variance) <= 0:
            raise Unreadable("The variance of the noise must be positive.", remark.position)
    return variance


def _power_of_sigma(node: Node) -> int | None:
    squared = isinstance(node, Power) and getattr(bare(node.exponent), "text", "") == "2"
    base = node.base if isinstance(node, Power) and squared else node
    letter = base.name if isinstance(base, Indexed) else getattr(base, "text", "")
    return 1 + squared if letter == "σ" else None
