"""Typing in the three panels."""

import re

import pytest
from playwright.sync_api import expect

from tests.support import EXAMPLE_1, EXAMPLE_2, EXAMPLE_3


def test_editing_the_coefficients_updates_the_rest(visit):
    """An AR(1) with α = 1/2 has ρₖ = 2⁻ᵏ, V = 4/3, and ω from 3 down to 1/3."""
    page = visit()
    page("#gamma").fill("")
    page("#alpha").fill("1/2")
    page.holds(
        rho="(1/2)^k",
        omega="3/(5 - 4*cos(beta))",
        spectrum_size="4/3",
        model="X_n = 1/2 X_{n-1} + e_n",
    )
    assert page.plotted("correlogram")[:4] == [1, 0.5, 0.25, 0.125]
    assert [page.plotted("spectrum")[i] for i in (0, -1)] == pytest.approx([3, 1 / 3])
    assert page.query == {"alpha": "1/2", "sigma": "1"}
    expect(page.page).to_have_title("AR(1): α = 1/2 · ARMA Triangle")


def test_editing_the_correlogram_updates_the_rest(visit):
    page = visit()
    page("#rho").fill("(1 + 3/44 k + 15/44 k^2)/2^k")
    page("#correlogram-size").fill("176/2025")
    page.holds(alpha="3/2, -3/4, 1/8", gamma="-1, 1/2", coefficients_size="1/5")
    page.holds(omega="81/11*(5 - 12*cos(beta) + 8*cos(beta)^2)/(5 - 4*cos(beta))^3")
    assert page.plotted("spectrum")[0] == pytest.approx(81 / 11)
    assert page.plotted("correlogram")[1] == pytest.approx(31 / 44)
    expect(page("[data-panel][data-source]")).to_have_id("correlogram")


def test_editing_the_spectrum_updates_the_rest(visit):
    page = visit()
    page("#omega").fill("5 + 4 cos w")
    page.holds(alpha="", gamma="1/2", first="2/5", rho="")
    assert page.plotted("correlogram")[:3] == [1, 0.4, 0]
    assert page.plotted("spectrum")[0] == pytest.approx(1.8)
    page.click("Read as V·ω")
    page.holds(coefficients_size="2", spectrum_scale="variance", spectrum_size="5")
    page("#spectrum-size").fill("20")
    page.holds(coefficients_size="4", spectrum_scale="unit")


def test_the_equation_and_the_size_menu_are_fields_like_the_rest(visit):
    page = visit()
    page("#model").fill("yt = 0.5yt-1 + wt")
    page.holds(alpha="0.5", gamma="", spectrum_size="4/3")
    page("#coefficients-size-key").select_option("V")
    page.holds(spectrum_size="1", model="yt = 0.5yt-1 + wt")
    expect(page("#coefficients [name=V]")).to_have_value("1")


def test_the_field_being_typed_in_keeps_its_text_caret_and_focus(visit):
    page = visit("alpha=0.5,  0.2")
    plot = page("#plot-spectrum").element_handle()
    page("#alpha").focus()
    page.page.keyboard.press("Home")
    for key in ["ArrowRight"] * 3 + list("125"):
        page.page.keyboard.press(key, delay=40)
    page.until(lambda: "0.5125" in page.formulas("#coefficients"))
    page.holds(alpha="0.5125,  0.2")
    expect(page("#alpha")).to_be_focused()
    assert page("#alpha").evaluate("field => field.selectionStart") == 6
    assert plot.evaluate("plot => plot.isConnected")


def test_a_pasted_column_survives(visit):
    page = visit("alpha=")
    page("#alpha").fill("0,5\n-0,25\n")
    page.holds(model="X_n = 1/2 X_{n-1} - 1/4 X_{n-2} + e_n")
    page.page.reload()
    page.holds(alpha="0,5\n-0,25\n")


def test_a_slow_older_reply_never_overwrites_a_newer_one(visit):
    page, held = visit("alpha=0.1"), []
    page.page.route(re.compile(r"alpha=0\.2"), lambda route: held.append(route))
    page("#alpha").fill("0.2")
    page.until(lambda: held)
    expect(page("html")).to_have_attribute("data-working", "")
    page("#omega").fill("1/(5 - 4cos(w))")
    page.holds(alpha="1/2")
    held[0].continue_()
    page.page.wait_for_timeout(400)
    page.holds(alpha="1/2", omega="1/(5 - 4cos(w))")
    assert page.plotted("correlogram")[1] == 0.5


def test_unreadable_text_is_pointed_at_and_the_last_result_stays_stale(visit):
    page = visit("alpha=1/2")
    before = page(".plots").bounding_box()
    page("#rho").fill("0.9^k + )")
    expect(page("#correlogram-problem mark")).to_have_text(")")
    expect(page("#rho")).to_have_attribute("aria-invalid", "true")
    expect(page("#figure-spectrum")).to_have_css("opacity", "0.35")
    assert (page.plotted("correlogram")[1], page(".plots").bounding_box()) == (0.5, before)
    page.holds(alpha="1/2", rho="0.9^k + )")
    page("#rho").fill("0.9^k")
    page.holds(alpha="0.9")
    expect(page("#figure-spectrum")).to_have_css("opacity", "1")
    expect(page("#correlogram-problem")).to_be_empty()


def test_an_emptied_spectrum_asks_for_text(visit):
    page = visit("alpha=1/2")
    page("#omega").fill("")
    expect(page("#spectrum-problem")).to_contain_text("Type a formula")
    page.holds(alpha="1/2", omega="")


def test_a_lost_connection_says_so_keeps_the_text_and_recovers(visit):
    page = visit("alpha=1/2")
    page.page.context.set_offline(True)
    page("#alpha").fill("1/3")
    expect(page("#notice")).to_contain_text("cannot be reached")
    page.holds(alpha="1/3", rho="(1/2)^k")
    page.page.context.set_offline(False)
    page.holds(rho="(1/3)^k")
    expect(page("#notice")).to_be_empty()


def test_busy_is_retried_by_itself(visit, app, monkeypatch):
    monkeypatch.setattr(app.extensions["workers"], "count", -100)
    busy = app.test_client().get("/?alpha=1/7", headers={"HX-Request": "true"})
    page = visit("alpha=1/2")
    page.page.route(
        re.compile("alpha="), lambda route: route.fulfill(status=503, body=busy.text), times=1
    )
    page("#alpha").fill("1/7")
    expect(page("#verdict")).to_contain_text("busy")
    page.holds(rho="(1/7)^k")


def test_an_illegitimate_input_is_a_lesson(visit):
    page = visit("first=0.6")
    page.has_state("nonnegative", "fail")
    expect(page("#coefficients .none")).to_contain_text("ω(π) = −0.2")
    assert page.plotted("spectrum", "layout.shapes[0].x0") == pytest.approx(2.555907)
    assert page.plotted("spectrum")[-1] == pytest.approx(-0.2)


def test_back_forward_reload_and_the_copied_link(visit):
    page = visit("alpha=1/2")
    page.page.get_by_role("link", name="The paper’s example 2").click()
    page.holds(first="81/100")
    page("#omega").fill("2 + 2cos(w)")
    page.holds(gamma="1")
    page.click("Copy link")
    assert page.clipboard == page.page.url
    assert page.page.url.endswith("/?omega=2%20%2B%202cos(w)&V=1")
    page.page.go_back()
    page.holds(gamma="3, 3, 1", omega="8/25*(1 + cos(beta))^3/(5 - 12*cos(beta) + 8*cos(beta)^2)")
    page.page.go_back()
    page.holds(alpha="1/2", rho="(1/2)^k")
    page.page.go_forward()
    page.page.reload()
    page.holds(first="81/100")


def test_a_plus_lost_in_a_hand_written_address_is_offered_back(visit):
    page = visit("omega=5+4*cos(beta)")
    page.click("Read + as plus")
    page.holds(omega="5+4*cos(beta)", gamma="1/2")


def test_the_switch_to_decimals_and_the_help_examples(visit):
    page = visit("alpha=1/3")
    page.click("Decimal")
    page.until(lambda: r"\approx 0.3333" in page.formulas("#correlogram"))
    page("#spectrum summary").click()
    page("#spectrum .help a").first.click()
    page.holds(alpha="1/3", gamma="1/2")
    assert page.query["numbers"] == "decimal"


def test_any_ma_root_can_be_mirrored_and_the_process_stays(visit):
    page = visit("gamma=5/6,1/6")
    page.click("4 equivalent forms")
    page.page.get_by_role("group", name="λ = −1/2").get_by_role("button", name="mirrored").click()
    page.holds(gamma="7/3, 2/3", coefficients_size="1/2", correlogram_size="31/18")
    page("tr:has-text('yes') button").click()
    page.holds(gamma="5/6, 1/6", coefficients_size="1")


@pytest.mark.parametrize("query", [EXAMPLE_1, EXAMPLE_2, EXAMPLE_3])
def test_the_papers_examples_fit_a_laptop_screen(visit, query):
    page = visit(query)
    for plot in ("#plot-spectrum", "#plot-correlogram"):
        box = page(plot).bounding_box()
        assert box["y"] + box["height"] <= 768
        assert box["height"] > 200
    cut = (
        "all => all.filter(e => e.scrollHeight > e.clientHeight + 1 || e.scrollWidth > "
        "e.clientWidth + 1).length"
    )
    page.until(lambda: page(".panel .typeset, .checks p").evaluate_all(cut) == 0)


def test_a_bad_number_of_lags_can_be_mended_in_its_own_field(visit):
    page = visit("alpha=1/2")
    page("#lags").press_sequentially("600")
    expect(page("#lags")).to_have_attribute("aria-invalid", "true")
    page.page.keyboard.press("Backspace")
    page.until(lambda: len(page.plotted("correlogram")) == 61)
    while "lags" in page.query:
        page.page.go_back()
    page.holds(lags="")


def test_choosing_autocovariances_keeps_the_correlations_that_we_wrote(visit):
    page = visit(EXAMPLE_2 | {"sigma": "1"})
    page("#correlogram-scale").select_option("variance")
    page.holds(coefficients_size="1/10", gamma="3, 3, 1", first="1, 81/100")


def test_a_formula_left_over_from_the_last_model_is_dropped_in_one_click(visit):
    page = visit("alpha=1/2")
    page("#first").fill("0.4")
    page.click("first values only")
    page.holds(alpha="", gamma="0.5", rho="")


def test_the_checks_stay_in_place_when_one_fails(visit):
    page = visit("first=0.4")
    before = [check.bounding_box() for check in page("[data-check]").all()]
    page("#first").fill("0.6")
    page.has_state("nonnegative", "fail")
    assert [check.bounding_box() for check in page("[data-check]").all()] == before
