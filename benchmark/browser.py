"""What a person waits for, in Chromium."""

import random

from playwright.sync_api import sync_playwright

from benchmark.server import Rows, Server, summary
from tests.browser.chromium import launch

PAINTED = "new Promise(done => requestAnimationFrame(() => setTimeout(done)))"
PLOTS = "['spectrum', 'correlogram'].map(name => document.getElementById('plot-' + name))"
WATCH = f"""() => {{
    let pressed;
    addEventListener('keydown', event => pressed = event.timeStamp, {{once: true}});
    const drawn = {PLOTS}.map(plot => new Promise(done => plot.once('plotly_afterplot', done)));
    window.waited = Promise.all(drawn).then(() => {PAINTED})
        .then(() => performance.now() - pressed);
}}"""
FLOOR = f"""async () => {{
    const start = performance.now();
    for (const plot of {PLOTS}) {{
        const data = plot.data.map(trace => ({{...trace, y: trace.y.map(y => y && y * 0.9)}}));
        Plotly.react(plot, data, plot.layout);
    }}
    await {PAINTED};
    return performance.now() - start;
}}"""
TRANSFERRED = (
    "['navigation', 'resource'].flatMap(t => performance.getEntriesByType(t)).map(e => "
    "e.transferSize)"
)


def keystrokes(server: Server) -> Rows:
    with sync_playwright() as playwright:
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        for visit in ("First visit", "Second visit"):
            page.goto(server.address, wait_until="networkidle")
            yield f"{visit}, transferred", f"{sum(page.evaluate(TRANSFERRED)) / 1000:.0f} kB"
        waits, floors = [], []
        for _ in range(30):
            page.fill("#alpha", f"1, -0.{random.randint(30, 89)}")
            page.wait_for_timeout(300)
            page.evaluate(WATCH)
            page.keyboard.press(str(random.randint(1, 9)))
            waits.append(page.evaluate("window.waited") / 1000)
            floors.append(page.evaluate(FLOOR) / 1000)
    yield "Last keystroke to both plots painted, delay included", summary(waits)
    yield "`Plotly.react` alone on both plots, painted", summary(floors)
