"""Assertions that a JSON result describes a known process."""

from flint import acb, arb, arb_poly, ctx

from tests.oracle import BITS, Process, best, near, value
from tests.support import data

PANELS = ("coefficients", "correlogram", "spectrum")


def assert_number(number, want, must_be_exact=False):
    assert near(value(number["decimal"]), want, 20), (number, want)
    if must_be_exact or number["exact"]:
        assert number["exact"], number
        assert "." not in number["exact"]
        assert near(value(number["exact"]), want, 45), (number, want)


def assert_numbers(numbers, wanted, must_be_exact=False):
    for number, want in zip(numbers, wanted, strict=True):
        assert_number(number, want, must_be_exact)


def assert_second_order(body, process, exact=False):
    assert body["status"] == "ok", body["error"] or body["checks"]
    assert (body["p"], body["q"]) == (len(process.alpha), len(process.gamma))
    assert_number(body["V"], process.variance, exact)
    values = body["correlogram"]["values"]
    assert_numbers(values, process.correlations(len(values)), exact)


def assert_coefficients(body, process, exact=False):
    assert_numbers(body["coefficients"]["alpha"], process.alpha, exact)
    assert_numbers(body["coefficients"]["gamma"], process.gamma, exact)
    assert_number(body["coefficients"]["sigma"], process.sigma2.sqrt(), exact)


def assert_closed_form(body, process):
    def complex_(pair):
        return acb(best(pair["re"]), best(pair["im"]))

    first = max(0, body["q"] - body["p"] + 1)
    assert body["correlogram"]["valid_from"] == first
    terms = [
        (complex_(term["root"]), power, complex_(weight))
        for term in body["correlogram"]["terms"]
        for power, weight in enumerate(term["polynomial"])
    ]
    assert len(terms) == body["p"]
    for k, want in list(enumerate(process.correlations(first + body["p"] + 3)))[first:]:
        parts = [weight * k**power * root**k for root, power, weight in terms]
        assert abs(sum(parts, acb(0)) - want) <= sum(map(abs, parts)) * 1e-19 + 1e-55


def assert_spectrum(body, process, exact=False):
    density = body["spectrum"]
    assert not exact or all(n["exact"] for n in [density["factor"], *density["S"], *density["T"]])
    top, bottom = (arb_poly([*map(best, density[name])]) for name in "ST")
    assert (bottom.degree(), top.degree()) == (body["p"], body["q"])
    for beta in map(arb, (0.3, 1.1, 2.9)):
        got = best(density["factor"]) * top(beta.cos()) / bottom(beta.cos())
        assert near(got, process.density(beta), 40 if exact else 14)


def assert_forms(body, process):
    forms = body["equivalents"]["forms"]
    assert len(forms) == min(16, body["equivalents"]["count"])
    assert len({str(form["gamma"]) for form in forms}) == len(forms)

    def covariances(gamma, sigma2):
        return (arb_poly([1, *gamma]) * arb_poly([*gamma[::-1], 1]) * sigma2).coeffs()

    wanted = covariances(process.gamma, process.sigma2)
    for form in forms:
        got = covariances([*map(best, form["gamma"])], best(form["sigma"]) ** 2)
        for a, b in zip(got, wanted, strict=True):
            assert abs(a - b) <= wanted[body["q"]] * 1e-19


def assert_links(body, process, exact=False):
    for panel in PANELS:
        link = body[panel]["link"]
        again = data(link["query"])
        assert link["exact"] or not exact, panel
        if not link["exact"]:
            assert again["status"] in ("ok", "illegitimate"), again["error"]
            continue
        assert_second_order(again, process)
        if panel == "coefficients":
            assert_coefficients(again, process)


def assert_model(body, alpha, gamma, sigma2, exact):
    """Every part of the result, and every link in it, is that of the model with these texts."""
    with ctx.workprec(BITS):
        process = Process([*map(value, alpha)], [*map(value, gamma)], value(sigma2))
        assert_second_order(body, process, exact)
        assert_coefficients(body, process, exact)
        assert_closed_form(body, process)
        assert_spectrum(body, process, exact)
        assert_forms(body, process)
        assert_links(body, process, exact)


def assert_case(body, expect):
    """A case is in the form of tests/cases/*.json."""
    assert body["status"] == expect["status"], body["error"]
    checks = {check["id"]: check for check in body["checks"]}
    assert {name: checks[name]["state"] for name in expect.get("checks", {})} == expect.get(
        "checks", {}
    )
    if "field" in expect:
        assert body["error"]["field"] == expect["field"]
    if "negative" in expect:
        for got, want in zip(checks["nonnegative"]["beta"], expect["negative"], strict=True):
            assert max(abs(got[0] - want[0]), abs(got[1] - want[1])) < 1e-12
    if "forms" in expect:
        assert body["equivalents"]["count"] == expect["forms"]
    if expect["status"] == "ok":
        assert_model(body, expect["alpha"], expect["gamma"], expect["sigma2"], expect["exact"])
