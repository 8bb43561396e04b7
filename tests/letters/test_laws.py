"""Laws of models in letters. Each is held against the same text with numbers typed in."""

from fractions import Fraction

from flint import ctx
from hypothesis import assume, given
from hypothesis import strategies as st

from tests.formulas import assert_formulas, holds, process_at, put
from tests.oracle import BITS
from tests.support import check, data, exact, process_of, run
from webapp.common.errors import Refusal
from webapp.reports.files import document
from webapp.reports.files.formulas import formulas

NAMES = ("a", "b", "g")
WORDS = ["a", "b", "g", "-a", "a*b", "2*a", "a^2", "b - 1/2", "a/(1 + b^2)", "1/2", "-1/3"]

word = st.sampled_from(WORDS)
listed = st.lists(word, max_size=2).map(", ".join)
forward = st.fixed_dictionaries({"alpha": listed, "gamma": listed}) | st.builds(
    lambda *w: {"model": "(1 - ({})*B)(1 - ({})*B^4)X_t = e_t + ({})*e_{{t-1}}".format(*w)},
    word, word, word,
)  # fmt: skip
backward = st.one_of(
    st.builds(lambda w: {"first": w}, word),
    st.builds(lambda *w: {"first": "{}, {}".format(*w), "ar_order": "2"}, word, word),
    st.builds(lambda *w: {"rho": "({})*({})^k".format(*w)}, word, word),
    st.builds(
        lambda *w: {"omega": "(1 + ({})*cos(beta))/(1 - ({})*cos(beta))".format(*w)}, word, word
    ),
    st.builds(lambda *w: {"omega": "1 + ({})*cos(beta) + ({})*cos(2*beta)".format(*w)}, word, word),
)
texts = (forward | backward).filter(
    lambda query: put(str(query), dict.fromkeys(NAMES, 1)) != str(query)
)


def points(numbers):
    return st.fixed_dictionaries(dict.fromkeys(NAMES, numbers))


special = points(st.integers(-5, 5).map(lambda n: Fraction(n, 4)))
generic = st.builds(
    lambda *tops: {
        name: Fraction(n, d) for name, n, d in zip(NAMES, tops, (13, 17, 19), strict=True)
    },
    *[st.integers(-12, 12).filter(bool)] * 3,
)


def written(at):
    return {"at": ",".join(f"{name}:{x}" for name, x in at.items())}


def lettered(query, at):
    return query | written(at) | {"lags": "3"}


def status(query):
    try:
        return run(lambda solution: solution.status, query)
    except Refusal as refusal:
        return refusal.status


def typed_in(query, at):
    return {key: put(text, at) for key, text in query.items()} | {"lags": "3"}


def without_text(value):
    """The parts of a result that are numbers and verdicts."""
    texts = {"latex", "link", "message", "notes", "parameters", "conditions", "formulas", "query"}
    if isinstance(value, dict):
        return {key: without_text(x) for key, x in value.items() if key not in texts}
    return [*map(without_text, value)] if isinstance(value, list) else value


@given(texts, special | generic)
def test_the_result_at_the_values_is_that_of_typing_them_in(query, at):
    with_letters, with_numbers = data(lettered(query, at)), data(typed_in(query, at))
    assume(not any("leading 1" in note for note in with_numbers["notes"]))
    assert with_letters["status"] == with_numbers["status"]
    assert with_letters["error"] or without_text(with_letters) == without_text(with_numbers)


@given(texts, generic, generic)
def test_each_formula_holds_at_other_values(query, at, direction):
    """They are close enough to make the same choice of branch."""
    there = {name: x + direction[name] / 10**6 for name, x in at.items()}
    truth = process_of(typed_in(query, there))
    assume(truth["status"] == "ok")
    model = truth["coefficients"]
    assume(all(number["exact"] for number in [*model["gamma"], model["sigma"]]))
    body = process_of(lettered(query, at), formulas=formulas)
    assume(body["status"] == "ok")
    texts = {name: exact(model[name]) for name in ("alpha", "gamma")}
    with ctx.workprec(BITS):
        process = process_at(texts | {"sigma2": f"({model['sigma']['exact']})**2"}, {})
        hard = (
            {"rho_k"}
            if "model" in query
            else {"V", "gamma"}
            if truth["q"] > 1 and "omega" in query
            else ()
        )
        assert_formulas(body["formulas"], process, there, without=hard)


def is_in(intervals, x):
    def is_above(end, closed, sign):
        return (
            end is None
            or sign * (x - Fraction(end["decimal"])) > 1e-20
            or (closed and end["exact"] == str(x))
        )

    return any(
        is_above(i["from"], i["closed"][0], 1) and is_above(i["to"], i["closed"][1], -1)
        for i in intervals
    )


@given(texts, special | generic, st.data())
def test_a_range_agrees_with_the_checks_inside_outside_and_at_its_ends(query, at, draw):
    body = process_of(lettered(query, at), parameters=document.letters)
    assume(body["parameters"])
    letter = draw.draw(st.sampled_from(body["parameters"]))
    name, intervals = letter["name"], letter["legitimate"]

    def is_legitimate(x):
        return status(query | written(at | {name: x})) == "ok"

    tried = {at[name], Fraction(0), Fraction(1), Fraction(-7, 3)}
    for interval in intervals:
        for end, closed in zip((interval["from"], interval["to"]), interval["closed"], strict=True):
            if end:
                assert not end["exact"] or is_legitimate(end["exact"]) == closed
                tried |= {round(Fraction(end["decimal"]), 8) + Fraction(n, 10**6) for n in (-1, 1)}
    assert {x: is_in(intervals, x) for x in tried} == {x: is_legitimate(x) for x in tried}


@given(forward.filter(lambda query: "a" in "".join(query.values())), generic, special)
def test_the_conditions_agree_with_the_checks(query, at, there):
    conditions = data(lettered(query, at), document.conditions_on_letters)
    truth = data(typed_in(query, there))
    assert holds(conditions["legitimate"], there) == (truth["status"] == "ok")
    if check(truth, "coprime")["state"] == "pass":
        assert holds(conditions["invertible"], there) == (
            check(truth, "invertible")["state"] == "pass"
        )
