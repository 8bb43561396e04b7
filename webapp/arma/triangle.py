"""From any one representation to the other two, and to the findings that judge it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from webapp.arma import closed_form, limits
from webapp.arma.coefficients import Coefficients, energy, reduce
from webapp.arma.correlogram import Correlogram
from webapp.arma.forms import Forms, Mirror
from webapp.arma.numbers import ONE, Real, common_field, rounded, sign
from webapp.arma.poly import Poly
from webapp.arma.roots import Root, Side, brought_inside, roots_of, with_roots
from webapp.arma.spectrum import (
    Spectrum,
    Stretch,
    cosines,
    inner_roots,
    negative_stretches,
    spectral_factor,
)
from webapp.arma.yule_walker import fourier_coefficients

Given = Coefficients | Correlogram | Spectrum


@dataclass(frozen=True)
class Scale:
    """The size of the process: σ², or V if `of_series`."""

    value: Real = ONE
    of_series: bool = False


@dataclass(frozen=True)
class Triangle:
    """All that follows from one input. A part that does not exist is None."""

    given: Given
    coefficients: Coefficients | None = None
    correlogram: Correlogram | None = None
    spectrum: Spectrum | None = None  # of mean 1, if `mean` is positive
    variance: Real | None = None
    ar_roots: tuple[Root, ...] = ()
    ma_roots: tuple[Root, ...] = ()
    forms: Forms | None = None
    mirror: Mirror = ()

    unstable: tuple[Root, ...] = ()  # AR roots, as typed, that are not inside the circle
    negative: tuple[Stretch, ...] = ()
    poles: tuple[Root, ...] = ()
    zeros: tuple[Root, ...] = ()  # of S's palindrome: at least one of each reciprocal pair
    mean: Real | None = None  # of the spectrum that the input gives
    shared: Poly | None = None  # a cancelled factor: of A(B), or a palindrome if ω was given
    all_pass: Poly | None = None

    @property
    def legitimate(self) -> bool:
        return not (self.unstable or self.negative or self.poles)

    @cached_property
    def terms(self) -> tuple[closed_form.Term, ...]:
        """The closed form. It needs a spectrum and a correlogram."""
        assert self.spectrum
        return closed_form.terms(self.spectrum, self.ar_roots)

    @property
    def valid_from(self) -> int:
        assert self.spectrum
        return max(0, self.spectrum.q - self.spectrum.p + 1)

    def causal_twin(self) -> Coefficients | None:
        """For an explosive model, the stationary one with the same spectrum."""
        model = self.coefficients
        if not model or not self.unstable or self.poles:
            return None
        ar = _reflected(self.ar_roots)
        return Coefficients(ar, model.ma, model.sigma2 * energy(ar) / energy(model.ar))


def solve(given: Given, scale: Scale | None, mirror: Sequence[int] = ()) -> Triangle:
    """Complete the triangle. Call it within `precision.with_enough_precision`.

    Without a scale, a correlogram is V·ρₖ and a spectrum is V·ω.
    """
    given = _affordable(given)
    if isinstance(given, Coefficients):
        return _from_coefficients(given, scale or Scale())
    partial = _from_correlogram(given) if isinstance(given, Correlogram) else _from_spectrum(given)
    if partial.mean is None:
        return partial
    return _with_coefficients(partial, scale or Scale(partial.mean, of_series=True), mirror)


def _from_coefficients(given: Coefficients, scale: Scale) -> Triangle:
    reduction = reduce(
        given if scale.of_series else replace(given, sigma2=given.sigma2 * scale.value)
    )
    model = reduction.model
    typed_roots = roots_of(given.ar.reversed())
    unchanged = model.ar.degree == given.ar.degree
    ar_roots = typed_roots if unchanged else roots_of(model.ar.reversed())
    ma_roots = roots_of(model.ma.reversed())
    shape = replace(model, sigma2=ONE).density().tidied()
    triangle = Triangle(
        given,
        coefficients=model,
        spectrum=shape,
        ar_roots=ar_roots,
        ma_roots=ma_roots,
        zeros=ma_roots,
        unstable=_not_inside(typed_roots),
        poles=_on_circle(ar_roots),
        shared=_unless_constant(reduction.shared),
        all_pass=_unless_constant(reduction.all_pass),
    )
    if triangle.poles:
        return triangle
    triangle = _normalised(triangle, _reflected(ar_roots) if triangle.unstable else model.ar)
    gain = triangle.mean  # V/σ²
    assert gain is not None
    sigma2 = scale.value / gain if scale.of_series else model.sigma2
    triangle = replace(triangle, coefficients=replace(model, sigma2=sigma2))
    if triangle.unstable:
        return replace(triangle, correlogram=None)
    forms = Forms.of(shape.top, ma_roots)
    return replace(
        triangle,
        variance=scale.value if scale.of_series else sigma2 * gain,
        forms=forms,
        mirror=forms.mirror_of(ma_roots),
    )


def _from_correlogram(given: Correlogram) -> Triangle:
    typed_roots = roots_of(given.ar.reversed())
    mean = given.start[0]
    if unstable := _not_inside(typed_roots):
        return Triangle(given, ar_roots=typed_roots, unstable=unstable)
    correlogram = given.shortest()
    if sign(mean) > 0:
        correlogram = correlogram.normalised()
    shared = _unless_constant(given.ar // correlogram.ar)
    spectrum = correlogram.spectrum().tidied()
    zeros = roots_of(spectrum.top)
    start = tuple(correlogram.values(max(spectrum.q, spectrum.p - 1)))
    return Triangle(
        given,
        correlogram=Correlogram(correlogram.ar, start) if sign(mean) > 0 else None,
        spectrum=spectrum,
        ar_roots=roots_of(correlogram.ar.reversed()) if shared else typed_roots,
        zeros=zeros,
        negative=negative_stretches(spectrum, zeros),
        mean=mean,
        shared=shared,
    )


def _from_spectrum(given: Spectrum) -> Triangle:
    shared = _unless_constant(given.top.gcd(given.bottom))
    reduced = (
        Spectrum(given.factor, given.top // shared, given.bottom // shared) if shared else given
    )
    # The typed constant, 1/2π say, must not round what does not depend on it.
    shape = replace(reduced, factor=ONE * sign(given.factor)).tidied()
    size = given.factor * sign(given.factor)
    zeros, roots = roots_of(shape.top), roots_of(shape.bottom)
    triangle = Triangle(given, spectrum=shape, zeros=zeros, poles=_on_circle(roots), shared=shared)
    if not triangle.poles:
        inner = inner_roots(roots)
        ar = spectral_factor(shape.bottom, inner).reversed()
        triangle = _normalised(replace(triangle, ar_roots=inner), ar)
    spectrum = triangle.spectrum if triangle.correlogram else shape.scaled(size)
    assert spectrum
    return replace(
        triangle,
        spectrum=spectrum,
        mean=None if triangle.mean is None else triangle.mean * size,
        negative=negative_stretches(spectrum, (*zeros, *roots)),
    )


def _normalised(triangle: Triangle, ar: Poly) -> Triangle:
    """Add the correlogram of a bounded spectrum, and bring its mean to 1 if it is positive."""
    assert triangle.spectrum
    covariances = Correlogram(ar, tuple(fourier_coefficients(triangle.spectrum, ar)))
    mean = covariances.start[0]
    if sign(mean) <= 0:
        return replace(triangle, mean=mean)
    spectrum = triangle.spectrum.scaled(ONE / mean)
    return replace(triangle, correlogram=covariances.normalised(), spectrum=spectrum, mean=mean)


def _with_coefficients(triangle: Triangle, scale: Scale, counts: Sequence[int]) -> Triangle:
    """Add γ, the spectral factor of S, and the σ that goes with it."""
    spectrum, correlogram = triangle.spectrum, triangle.correlogram
    if not (spectrum and correlogram and triangle.legitimate):
        return replace(triangle, variance=scale.value if scale.of_series and correlogram else None)
    forms = Forms.of(spectrum.top, inner_roots(triangle.zeros))
    mirror = forms.fit(counts)
    ar, ma = correlogram.ar, forms.ma(mirror)
    ratio = noise_share(spectrum, ar, ma)
    return replace(
        triangle,
        coefficients=Coefficients(ar, ma, scale.value * ratio if scale.of_series else scale.value),
        variance=scale.value if scale.of_series else scale.value / ratio,
        ma_roots=forms.roots(mirror),
        forms=forms,
        mirror=mirror,
    )


def noise_share(spectrum: Spectrum, ar: Poly, ma: Poly) -> Real:
    """σ²/V, from the constant terms of S and T. The paper's ω(0) would be 0/0 if 1 + Σγ = 0."""
    top, bottom = cosines(spectrum.top)[0], cosines(spectrum.bottom)[0]
    return spectrum.factor * (top / energy(ma)) * (energy(ar) / bottom)


def _affordable(given: Given) -> Given:
    """Round algebraic input to balls where exact work would take seconds."""
    if isinstance(given, Coefficients):
        polys, order = (given.ar, given.ma), max(given.ar.degree, given.ma.degree)
    elif isinstance(given, Spectrum):
        polys, order = (given.top, given.bottom), max(given.p, given.q)
    else:
        polys, order = (given.ar, Poly(given.start)), len(given.start)
    field = common_field(polys[0].coeffs + polys[1].coeffs)
    if field and (field.degree == 1 or field.degree * order**2 <= limits.ALGEBRAIC_WORK):
        return given
    if isinstance(given, Coefficients):
        return replace(given, ar=given.ar.rounded(), ma=given.ma.rounded())
    if isinstance(given, Spectrum):
        return replace(given, top=given.top.rounded(), bottom=given.bottom.rounded())
    return Correlogram(given.ar.rounded(), tuple(map(rounded, given.start)))


def _reflected(roots: Sequence[Root]) -> Poly:
    """The lag polynomial with these roots, those outside the circle brought inside."""
    return with_roots(brought_inside(roots)).reversed()


def _not_inside(roots: Sequence[Root]) -> tuple[Root, ...]:
    return tuple(root for root in roots if root.side is not Side.INSIDE)


def _on_circle(roots: Sequence[Root]) -> tuple[Root, ...]:
    return tuple(root for root in roots if root.side is Side.ON)


def _unless_constant(poly: Poly) -> Poly | None:
    return poly if poly.degree > 0 else None
