"""High orders, and numbers that floats cannot hold."""

import random
from fractions import Fraction

import mpmath
import numpy
import pytest
from flint import ctx

from tests.agreement import assert_forms, assert_model, assert_second_order
from tests.oracle import BITS, Process, best, value
from tests.support import check, data, exact, process_of


def dense(order, seed):
    """The sizes add up to less than 1, so the model is stationary and invertible."""
    draw = random.Random(seed)
    return [
        str(Fraction(draw.choice([-1, 1]) * draw.randint(1, 9), 10 * order)) for _ in range(order)
    ]


def test_a_dense_model_of_order_25_comes_back_exactly():
    alpha, gamma = dense(25, 1), dense(25, 2)
    assert_model(
        data({"alpha": ",".join(alpha), "gamma": ",".join(gamma)}), alpha, gamma, "1", exact=True
    )


def test_order_120_works_from_every_panel():
    alpha, gamma = dense(120, 3), dense(120, 4)
    body = data({"alpha": ",".join(alpha), "gamma": ",".join(gamma)})
    with ctx.workprec(256):  # this model is far from the circle, and 45 digits are compared
        assert_second_order(
            body, Process([*map(value, alpha)], [*map(value, gamma)], 1), exact=True
        )
    model = data(body["spectrum"]["link"]["query"])["coefficients"]
    assert (exact(model["alpha"]), exact(model["gamma"])) == (alpha, gamma)
    assert not body["correlogram"]["link"]["exact"]
    rounded = data(body["correlogram"]["link"]["query"])["coefficients"]
    assert [float(n["decimal"]) for n in rounded["gamma"]] == pytest.approx(
        [float(Fraction(g)) for g in gamma]
    )


def test_square_roots_stay_exact_through_a_dense_spectrum():
    alpha, gamma = ["sqrt(2)/20", *dense(12, 5)[1:]], ["sqrt(3)/20", *dense(12, 6)[1:]]
    link = data({"alpha": ",".join(alpha), "gamma": ",".join(gamma)})["spectrum"]["link"]
    body = process_of(link["query"])
    assert (exact(body["coefficients"]["alpha"]), exact(body["coefficients"]["gamma"])) == (
        alpha,
        gamma,
    )


def test_forms_are_counted_without_being_listed():
    forms = data({"model": "X_t = (1 - B^120/2) e_t"})["equivalents"]
    assert (forms["count"], len(forms["forms"])) == (2**61, 16)


def test_a_tiny_correlation_far_out_is_not_taken_for_zero():
    """An AR(2) with roots e⁻³·exp(±i). The value is the closed form's, by mpmath."""
    with mpmath.workdps(60):
        r = mpmath.exp(-3)
        weight = (1 - r * r) / (1 + r * r) * mpmath.cot(1)
        want = r**500 * (mpmath.cos(500) + weight * mpmath.sin(500))
        body = data({"alpha": "2*exp(-3)*cos(1), -exp(-6)", "lags": "500"})
        assert abs(mpmath.mpf(body["correlogram"]["values"][500]["decimal"]) / want - 1) < 1e-20


def test_a_transcendental_root_a_hair_inside_the_circle_is_inside():
    assert data({"alpha": "exp(-1e-400)"})["status"] == "ok"


def test_a_verdict_that_rests_on_rounding_says_so():
    assert "within rounding" in check(data({"alpha": "2*cos(1), -1"}), "stationary")["message"]
    assert (
        "within rounding" not in check(data({"alpha": "2*cos(pi/7), -1"}), "stationary")["message"]
    )


def test_a_repeated_transcendental_root_is_one_root():
    [term] = data({"alpha": "2/e, -1/e^2"})["correlogram"]["terms"]
    assert len(term["polynomial"]) == 2


def test_a_transcendental_scale_rounds_nothing_else():
    body = data({"omega": "e/(5 - 4cos(beta))", "scale": "variance"})
    assert exact(body["coefficients"]["alpha"]) == ["1/2"]
    assert body["V"] == {"exact": None, "decimal": "0.906093942819681745120096"}  # e/3


def test_a_radicand_that_sympy_cannot_factor_stays_exact():
    """SymPy 1.14 raises ValueError on this square root, which is near 5·10¹⁵."""
    root = "sqrt(25000000000000249999999999999949)"
    [alpha] = data({"alpha": f"{root}/10^16"})["coefficients"]["alpha"]
    assert alpha["exact"] == f"{root}/10000000000000000"


@pytest.mark.parametrize("left", ["(1 - B/2 + B^2/5)", "(1 - B/2)(1 - B^7/5)", ""])
def test_a_long_season_has_the_covariances_of_its_weights(left):
    """Σ ψⱼψⱼ₊ₖ in floats, with ψ by the recursion."""
    body = data({"model": f"{left}(1 - 0.3B^168)X_t = (1 + 0.4B)e_t", "lags": "170"})
    ar = numpy.array([1, *(-float(a["decimal"]) for a in body["coefficients"]["alpha"])])
    psi = numpy.array([1, 0.4, *[0] * 5998])
    for k in range(1, 6000):
        past = psi[max(0, k - len(ar) + 1) : k][::-1]
        psi[k] -= past @ ar[1 : len(past) + 1]
    got = [float(x["decimal"]) for x in body["correlogram"]["covariances"]]
    assert got == pytest.approx([psi[k:] @ psi[: 6000 - k] for k in range(171)], abs=1e-12)


def test_each_form_of_a_seasonal_ma_part_has_its_covariances():
    body = data({"model": "X_t = (1 - 0.4B)(1 - 0.6B^48)e_t"})
    with ctx.workprec(BITS):
        gamma = [*map(best, body["coefficients"]["gamma"])]
        assert_forms(body, Process([], gamma, 1))
