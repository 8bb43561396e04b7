"""The page, as the tests drive it."""

import time
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

from tests.support import encoded

expect.set_options(timeout=15_000)


class TrianglePage:
    def __init__(self, page, address, query):
        self.page, self.faults = page, []
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("console", self._on_console)
        page.on("dialog", lambda dialog: self.faults.append(dialog.message))
        page.goto(f"{address}?{encoded(query)}" if query else address)
        self.until(lambda: page.evaluate("document.fonts.status") == "loaded")

    def _on_console(self, message):
        if "Content Security Policy" in message.text or "LaTeX" in message.text:
            self.faults.append(message.text)

    def __call__(self, selector):
        return self.page.locator(selector)

    def close(self):
        self.faults += self(".katex-error").all_inner_texts()
        self.page.context.close()
        return self.faults

    def until(self, condition):
        """Playwright's own wait for a function needs eval, which the page's policy forbids."""
        give_up = time.monotonic() + 15
        while not (result := condition()):
            assert time.monotonic() < give_up, "it never happened"
            self.page.wait_for_timeout(20)
        return result

    def click(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def holds(self, **values):
        for name, value in values.items():
            expect(self(f"#{name.replace('_', '-')}")).to_have_value(value)

    def has_state(self, check, state):
        expect(self(f"[data-check={check}]")).to_have_attribute("data-state", state)

    def plotted(self, name, path="data[0].y"):
        return self.page.evaluate(
            f"document.getElementById('plot-{name}')?.{path.replace('[0].', '?.[0].')}"
        )

    def formulas(self, selector):
        return "|".join(
            self(f"{selector} tex-math").evaluate_all("all => all.map(e => e.getAttribute('tex'))")
        )

    @property
    def query(self):
        return dict(parse_qsl(urlsplit(self.page.url).query, keep_blank_values=True))

    @property
    def clipboard(self):
        expect(self("#notice")).to_contain_text("opied")
        return self.page.evaluate("navigator.clipboard.readText()")

    @property
    def overflow(self):
        """How far the page scrolls, sideways and down."""
        root = "document.documentElement"
        return self.page.evaluate(
            f"[{root}.scrollWidth - innerWidth, {root}.scrollHeight - innerHeight]"
        )
