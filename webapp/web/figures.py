"""Plotly figures, as the dictionaries that plotly.js takes.

Building them with plotly.py would take longer than all of the algebra, so it validates them in the
tests instead. Colours are the page's CSS variables, which static/js/plots.js fills in.
"""

import json
import math
from collections.abc import Sequence
from typing import Any

from webapp.arma.numbers import Real, ball, is_zero, sign
from webapp.arma.sampling import Sample, curve
from webapp.web.solution import Solution

Figure = dict[str, Any]

INK, MUTED, RULE, PAPER = "var(--ink)", "var(--muted)", "var(--rule)", "var(--paper)"
ACCENT, TINT, FAIL, FAIL_TINT = "var(--accent)", "var(--tint)", "var(--fail)", "var(--fail-shade)"
LARGEST = 1e300
NARROWEST_SHADE = 0.012  # a narrower stretch would not be seen


def as_json(figure: Figure) -> str:
    return json.dumps(figure, separators=(",", ":"), ensure_ascii=False, allow_nan=False)


def short(x: float | None) -> float | None:
    return None if x is None or not abs(x) < LARGEST else float(f"{x:.7g}")


def floats(values: Sequence[Real]) -> list[float | None]:
    return [0.0 if is_zero(x) else short(float(ball(x))) for x in values]


def _weight(solution: Solution) -> float:
    return 2 if solution.query.is_on("present") else 1


def _figure(data: list[Figure], x_title: str, **layout: Any) -> Figure:
    axis = {"gridcolor": RULE, "linecolor": MUTED, "zerolinecolor": MUTED, "fixedrange": True}
    return {
        "data": data,
        "layout": layout
        | {
            "xaxis": axis
            | {
                "showgrid": False,
                "zeroline": False,
                "showline": True,
                "ticks": "outside",
                "tickcolor": MUTED,
            }
            | layout.get("xaxis", {}),
            "yaxis": axis
            | {"exponentformat": "power", "minorloglabels": "complete", "nticks": 6}
            | layout.get("yaxis", {}),
            "annotations": [
                *layout.get("annotations", []),
                _label(
                    f"<i>{x_title}</i>", 1, 0, xref="paper", yref="paper", xanchor="left", xshift=6
                ),
            ],
            "paper_bgcolor": PAPER,
            "plot_bgcolor": PAPER,
            "font": {"color": INK},
            "showlegend": any(trace.get("showlegend") for trace in data),
            "legend": {"x": 1, "y": 1, "xanchor": "right", "orientation": "h", "bgcolor": "rgba(0,0,0,0)"},
        },
    }


def _label(text: str, x: float, y: float, color: str = INK, **place: Any) -> Figure:
    return {"text": text, "x": x, "y": y, "showarrow": False, "font": {"color": color}, **place}


def _empty(reason: str, x_title: str) -> Figure:
    note = _label(reason, 0.5, 0.5, MUTED, xref="paper", yref="paper")
    return _figure(
        [],
        x_title,
        annotations=[note],
        xaxis={"showticklabels": False, "ticks": ""},
        yaxis={"visible": False},
    )


def _level(y: float, color: str = MUTED) -> Figure:
    line = {"color": color, "width": 1, "dash": "dot"}
    return {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": y, "y1": y, "line": line}


def spectrum(solution: Solution, sample: Sample | None = None) -> Figure:
    triangle, log = solution.triangle, solution.query.is_on("log")
    if not triangle.spectrum:
        return _empty("No spectrum: the correlations do not die away.", "β")
    points = curve(
        triangle.spectrum, {*triangle.ar_roots, *triangle.poles, *triangle.zeros}, triangle.negative
    )
    heights = [None if y is None or (log and y <= 0) else short(y) for _, y in points]
    line = {
        "name": solution.style.letters("ω"),
        "x": [round(x, 9) for x, _ in points],
        "y": heights,
        "mode": "lines",
        "line": {"color": ACCENT, "width": 2.2 * _weight(solution), "simplify": False},
        "fill": "none" if log or triangle.poles else "tozeroy",
        "fillcolor": TINT,
        "showlegend": False,
        "hovertemplate": "β ≈ %{x:.4f}<br>%{y:.5g}<extra></extra>",
    }
    data = [line]
    if sample:
        x, y = zip(*sample.periodogram(), strict=True)
        data.append(_estimate("periodogram", [*map(short, x)], [*map(short, y)], solution, 4))
    shapes, labels = _faults(solution)
    if triangle.mean is not None and sign(triangle.mean) > 0:
        shapes.append(_level(1))
        labels.append(
            _label(
                "mean 1", 1, 0 if log else 1, MUTED, xref="paper", xanchor="right", yanchor="bottom"
            )
        )
    ticks = {
        "tickvals": [j * math.pi / 4 for j in range(5)],
        "ticktext": ["0", "π/4", "π/2", "3π/4", "π"],
    }
    yaxis = {"type": "log" if log else "linear", "rangemode": "tozero"} | _height(
        heights, log, bool(triangle.poles)
    )
    return _figure(
        data,
        "β",
        xaxis=ticks | {"range": [0, math.pi]},
        yaxis=yaxis,
        shapes=shapes,
        annotations=labels,
    )


def _height(heights: Sequence[float | None], log: bool, poles: bool) -> Figure:
    """Beside a pole, show the body of the curve and let the rest run off the plot."""
    known = sorted(y for y in heights if y is not None)
    if log or not poles or not known:
        return {"autorange": True}
    reach = 8 * sorted(map(abs, known))[len(known) // 3] or 1
    return {
        "autorange": False,
        "range": [max(min(known[0], 0), -reach), min(max(known[-1], 0), reach)],
    }


def _faults(solution: Solution) -> tuple[list[Figure], list[Figure]]:
    """The shapes that mark where ω is negative or infinite, and a label for the first of each."""
    where = {check.id: check.beta for check in solution.checks}
    tall = {"yref": "paper", "y0": 0, "y1": 1}
    shapes, labels = [], []
    for start, end in where["nonnegative"]:
        pad = max(0, NARROWEST_SHADE - (end - start)) / 2
        shapes.append(
            tall
            | {
                "type": "rect",
                "x0": start - pad,
                "x1": end + pad,
                "fillcolor": FAIL_TINT,
                "line": {"width": 0},
            }
        )
    for at, _ in where["bounded"]:
        line = {"color": FAIL, "width": 2 * _weight(solution), "dash": "dash"}
        shapes.append(tall | {"type": "line", "x0": at, "x1": at, "line": line})
    for text, places, y in (
        (solution.style.letters("ω &lt; 0"), where["nonnegative"], 1),
        ("pole", where["bounded"], 0.85),
    ):
        for start, end in places[:1]:
            middle = (start + end) / 2
            anchor = "center" if end - start > 0.3 else "left" if middle < 2 else "right"
            labels.append(
                _label(
                    f"<b> {text} </b>",
                    middle,
                    y,
                    FAIL,
                    yref="paper",
                    yanchor="top",
                    xanchor=anchor,
                    bgcolor=PAPER,
                )
            )
    return shapes, labels


def correlogram(solution: Solution, sample: Sample | None = None) -> Figure:
    triangle, lag = solution.triangle, solution.style.letters("𝑘")
    if not solution.sequence:
        return _empty("No correlogram: there is no stationary process.", lag)
    exact = solution.sequence.values(solution.lags)
    values = floats(exact)
    figure = stems(values, solution)
    dots = figure["data"][0]
    exceptional = triangle.valid_from if triangle.correlogram else 0
    if exceptional:
        dots["marker"] |= {
            "color": [PAPER if k < exceptional else ACCENT for k in range(len(values))]
        }
        key = {"color": PAPER, "size": 8, "line": {"color": ACCENT, "width": 1.5}}
        figure["data"].append(
            {
                "name": "exceptional",
                "x": [None],
                "y": [None],
                "mode": "markers",
                "marker": key,
                "showlegend": True,
            }
        )
    if not triangle.legitimate and (
        wild := [k for k, x in enumerate(exact) if sign(x * x - 1) > 0]
    ):
        cross = {"symbol": "x", "color": FAIL, "size": 10 * _weight(solution)}
        figure["data"].append(
            {
                "name": "|ρ| &gt; 1",
                "x": wild,
                "y": [values[k] for k in wild],
                "mode": "markers",
                "marker": cross,
                "showlegend": True,
            }
        )
        figure["layout"]["shapes"] = [_level(1, FAIL), _level(-1, FAIL)]
    if sample:
        estimates = [*map(short, sample.correlogram(solution.lags))]
        figure["data"].append(
            _estimate("sample", list(range(len(estimates))), estimates, solution, 7)
        )
    figure["layout"]["showlegend"] = len(figure["data"]) > 1
    return figure


def stems(values: Sequence[float | None], solution: Solution, first: int = 0) -> Figure:
    lags, weight = range(first, first + len(values)), _weight(solution)
    size = weight**0.7 * (8 if len(values) < 50 else 5 if len(values) < 130 else 3)
    dots = {
        "x": list(lags),
        "y": list(values),
        "mode": "markers",
        "marker": {
            "color": ACCENT,
            "size": size,
            "opacity": 1,
            "line": {"color": ACCENT, "width": size / 5},
        },
        "showlegend": False,
        "error_y": {  # the stems: bars that reach from each value back to 0
            "array": [max(-(y or 0), 0) for y in values],
            "arrayminus": [max(y or 0, 0) for y in values],
            "width": 0,
            "thickness": size / 5,
            "color": ACCENT,
        },
        "hovertemplate": "lag %{x}<br>%{y:.5g}<extra></extra>",
    }
    pad = 0.4 + len(values) / 100
    xaxis = {"range": [first - pad, first + len(values) - 1 + pad], "tickformat": "d"} | (
        {"dtick": 1} if len(values) < 8 else {}
    )
    return _figure([dots], solution.style.letters("𝑘"), xaxis=xaxis)


def _estimate(
    name: str, x: Sequence[float | None], y: Sequence[float | None], solution: Solution, size: int
) -> Figure:
    marker = {"color": MUTED, "size": size * _weight(solution) ** 0.7, "symbol": "diamond"}
    return {"name": name, "x": x, "y": y, "mode": "markers", "marker": marker, "showlegend": True}


def path(sample: Sample, solution: Solution) -> Figure:
    assert solution.triangle.variance is not None
    unit = float(ball(solution.triangle.variance).sqrt())
    line = {"color": ACCENT, "width": 1.3 * _weight(solution)}
    trace = {
        "y": [short(unit * x) for x in sample.path],
        "x0": 1,
        "mode": "lines",
        "line": line,
        "hoverinfo": "x+y",
    }
    return _figure([trace], solution.style.letters("𝑛"))
