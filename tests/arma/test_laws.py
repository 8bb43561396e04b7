"""Laws that hold for every model. Models are built from chosen roots, so the truth is known."""

import cmath
import math
from fractions import Fraction
from functools import partial

from flint import fmpq, fmpq_poly
from hypothesis import assume, given
from hypothesis import strategies as st

from tests.agreement import assert_model
from tests.support import check, data, exact, process_of
from webapp.reports.files import document

tenths = st.integers(-9, 9).filter(bool).map(lambda n: Fraction(n, 10))
near_circle = st.sampled_from([Fraction(99, 100), Fraction(-9_999, 10**4), 1 - Fraction(1, 10**6)])
cosines = st.integers(-11, 11).map(lambda n: Fraction(n, 12))


def real(roots):
    return roots.map(lambda root: (1, -root))


def pair(moduli):
    return st.builds(lambda r, c: (1, -2 * r * c, r * r), moduli, cosines)


def repeated(factors):
    copies = st.tuples(factors, st.sampled_from([1, 1, 1, 2, 3]))
    return st.lists(copies, max_size=3).map(
        lambda chosen: [f for f, n in chosen for _ in range(n)][:4]
    )


# Σ|coefficients| < 1 keeps every root inside, and such a cubic is seldom reducible.
cubics = st.tuples(tenths, tenths, tenths).map(lambda c: (1, *(x / 3 for x in c)))
mild = real(tenths) | pair(tenths) | cubics
inside = mild | real(near_circle) | pair(near_circle)
on_circle = real(st.sampled_from([1, -1])) | pair(st.just(1))
outside = inside.map(lambda factor: tuple(c / Fraction(factor[-1]) for c in factor[::-1]))


def expand(factors):
    result = [Fraction(1)]
    for factor in factors:
        result = [
            sum(c * result[k - j] for j, c in enumerate(factor) if 0 <= k - j < len(result))
            for k in range(len(result) + len(factor) - 1)
        ]
    return result


def lists(ar, ma):
    return [str(-c) for c in expand(ar)[1:]], [str(c) for c in expand(ma)[1:]]


def query(ar, ma):
    alpha, gamma = lists(ar, ma)
    return {"alpha": ", ".join(alpha), "gamma": ", ".join(gamma)}


def solved(ar, ma, ask=data):
    return ask(query(ar, ma) | {"sigma": "3/2"})


def coprime(body):
    return check(body, "coprime")["state"] == "pass"


@given(repeated(inside), repeated(inside | on_circle | outside))
def test_every_part_and_form_and_link_describes_the_model(ar, ma):
    body = solved(ar, ma)
    assume(coprime(body))
    assert_model(body, *lists(ar, ma), "9/4", exact=True)


@given(repeated(inside), repeated(inside | on_circle), st.permutations(["correlogram", "spectrum"]))
def test_each_way_round_the_triangle_returns_the_model_exactly(ar, ma, route):
    body = solved(ar, ma)
    assume(coprime(body))
    link = body[route[0]]["link"]
    for onward in [route[1], "coefficients", "coefficients"]:
        body = process_of(link["query"], link=partial(document.link, panel=onward))
        link = body["link"]
        model = body["coefficients"]
        assert (exact(model["alpha"]), exact(model["gamma"])) == lists(ar, ma)
        assert model["sigma"]["exact"] == "3/2"


@given(repeated(mild), repeated(mild | on_circle | outside))
def test_omega_has_mean_one_and_the_correlations_for_fourier_coefficients(ar, ma):
    """The trapezoid rule on a periodic function is exact but for aliases, which are below 1e-12."""
    body = solved(ar, ma, process_of)
    density = body["spectrum"]
    top, bottom = (fmpq_poly([*map(fmpq, exact(density[name]))]) for name in "ST")
    factor = fmpq(density["factor"]["exact"])
    angles = [math.pi * (j + 0.5) / 400 for j in range(400)]
    points = [fmpq(*math.cos(beta).as_integer_ratio()) for beta in angles]
    heights = [float(factor * top(x) / bottom(x)) for x in points]
    for k, rho in enumerate(body["correlogram"]["values"][:8]):
        integral = (
            math.fsum(h * math.cos(k * beta) for h, beta in zip(heights, angles, strict=True)) / 400
        )
        assert cmath.isclose(integral, float(rho["decimal"]), abs_tol=1e-9)


@given(repeated(inside), on_circle | outside, repeated(inside))
def test_one_root_that_is_not_inside_fails_stationarity(ar, bad, ma):
    body = solved([*ar, bad], ma)
    assert (body["status"], check(body, "stationary")["state"]) == ("illegitimate", "fail")


@given(repeated(inside), repeated(inside), inside, st.booleans())
def test_a_common_factor_leaves_the_correlogram_as_it_was(ar, ma, factor, reciprocal):
    twin = tuple(c / Fraction(factor[-1]) for c in factor[::-1]) if reciprocal else factor
    padded = solved([*ar, factor], [*ma, twin])
    assert check(padded, "coprime")["state"] == "note"
    plain = solved(ar, ma, process_of)
    assert padded["correlogram"]["values"][:21] == plain["correlogram"]["values"][:21]
