"""The names of series, as pastes spell them, each made one token with its time after it.

Patterns are matched against a *shape*, which has one character for each token: that of
“0.5X_{t-1} + σ²” is “.a_(t-1)+s^2”.
"""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import lru_cache

from webapp.reading.notation.scanner import Token
from webapp.reading.notation.spelling import Kind

OPERATORS = {"B", "L", "∇", "Δ"}
_SHAPES = {Kind.NAME: "a", Kind.OPEN: "(", Kind.CLOSE: ")", Kind.UNDER: "_", Kind.POWER: "^"}
SUBSCRIPT = r"(?:_[a129]|_\([a129]\))"
SQUARE = r"(?:\^2|\^\(2\))"
_SQUARE = f"(?:2|{SQUARE})"  # even if a paste has lowered it
_LABEL = r"(?:_?a|_\(a\))"


def shape(tokens: Sequence[Token], times: Collection[str] = ()) -> str:
    """t for a time, s for σ, a for another name, 1, 2 or 9 for digits, and . for a decimal."""
    return "".join(_shape_of(token.kind, token.text, token.text in times) for token in tokens)


@lru_cache(maxsize=512)
def _shape_of(kind: Kind, text: str, is_time: bool) -> str:
    if kind is Kind.NUMBER:
        return text if text in ("1", "2") else "9" if text.isdigit() else "."
    if kind is Kind.NAME and (is_time or text == "σ"):
        return "s" if text == "σ" else "t"
    return _SHAPES.get(kind, text if text in ("+", "-", "*", "/", "=", ",", "|") else "?")


def rewritten(
    tokens: Sequence[Token],
    pattern: str,
    times: Collection[str],
    change: Callable[[list[Token]], list[Token]],
) -> list[Token]:
    """The tokens, with each run whose shape matches the pattern changed."""
    result = list(tokens)
    for match in reversed(list(re.finditer(pattern, shape(tokens, times)))):
        result[match.start() : match.end()] = change(result[match.start() : match.end()])
    return result


def occurrences(tokens: Sequence[Token], time: str) -> Iterator[tuple[int, int]]:
    """The span of each series with its index, once `subscripts.restored` has bracketed those."""
    index = r"\([^()_]*t[^()_]*\)"
    for match in re.finditer(rf"[as](_?{index}|_\({index}\))", shape(tokens, {time})):
        name, after = tokens[match.start() : match.start() + 2]
        if name.text not in OPERATORS or after.kind is Kind.UNDER:
            yield match.span()


def names(tokens: Sequence[Token], time: str) -> list[str]:
    return [tokens[start].text for start, _ in occurrences(tokens, time)]


def with_labels_joined(tokens: Sequence[Token]) -> list[Token]:
    """X_{1,t}, X_{1t}, x_1[n] and X1_t are the series X1. X_{2t} alone is every second X."""

    def joined(run: list[Token]) -> list[Token]:
        label = next(token for token in run[1:] if token.kind in (Kind.NAME, Kind.NUMBER))
        name = run[0]._replace(text=run[0].text + label.text)
        return [name, *run[1:3]] if label is run[-1] or run[-1].text == "," else [name]

    def numbered(run: list[Token]) -> list[Token]:
        return joined(run)[:1] if run[0].text not in OPERATORS else run

    pattern = r"a_\([a129],(?=t)"
    if re.search(r"a_\(1t", shape(tokens, "tnk")):
        pattern += r"|a_\([129](?=t)"
    tokens = rewritten(tokens, pattern, "tnk", joined)
    return rewritten(tokens, r"a(_?[129]|_\([129]\))(?=\(t[-+)]|_\(?t)", "tnk", numbered)


def with_times_implied(tokens: Sequence[Token]) -> list[Token]:
    """EViews' y(-1) is y(t − 1), and so are transforms: Y(z) is Y(t), and Y(z)/X(z) is H(z)."""
    texts = [token.text for token in tokens]

    def timed(run: list[Token]) -> list[Token]:
        time = Token(Kind.NAME, "t", run[1].position)
        if run[2].text == "-":
            return [*run[:2], time, *run[2:]] if run[0].text in (texts[0], "e", "ε", "u") else run
        is_transform = run[0].text in {*"XYUE"} and run[2].text == "z" and "H" not in texts
        return [*run[:2], time, run[3]] if is_transform else run

    if ratio := re.match(r"(a\(a\)/a\(a\)|\?\(a\(a\)\)\(a\(a\)\))(?==)", shape(tokens)):
        name = texts.index("Y") if "Y" in texts[:3] else None
        if name is not None:
            head = [tokens[name]._replace(text="H"), *tokens[name + 1 : name + 4]]
            return [*head, *tokens[ratio.end() :]]
    return rewritten(tokens, r"a\((-[129]|a)\)", (), timed)


def with_words_parted(tokens: Sequence[Token], time: str) -> list[Token]:
    """axt is a·xₜ, and so is the end of abx_t if x is a series. gdpt is gdpₜ."""
    shapes = shape(tokens, {time})
    single = {tokens[m.start()].text for m in re.finditer(r"a(?=_?\(?t)", shapes)}
    texts = [token.text for token in tokens]
    result: list[Token] = []
    for i, token in enumerate(tokens):
        word, indexed = token.text, re.match(r"a_?\(?t", shapes[i : i + 4])
        is_term = shapes[i - 1 : i] in ("+", "-", "=", "*", ".", "1", "2", "9", ")")
        if token.kind is not Kind.NAME or len(word) < 3 or not word.isalpha():
            result.append(token)
        elif indexed:
            product = is_term and len(word) < 5 and word[-1] in single and texts.count(word) == 1
            result += _parted(token, [*word]) if product else [token]
        elif not word.endswith(time):
            result.append(token)
        elif is_term and (len(word) == 3 or (len(word) == 4 and word[-2] in single)):
            result += _parted(token, [*word])
        else:
            named = len(word) > 3 and shapes[i + 1 : i + 2] in ("=", "-")
            result += _parted(token, [word[:-1], time]) if named else [token]
    return result


def _parted(token: Token, parts: list[str]) -> list[Token]:
    first, *rest = parts
    start = token.position + len(first)
    later = (Token(Kind.NAME, part, start + offset) for offset, part in enumerate(rest))
    return [token._replace(text=first), *later]


def with_first_name_joined(tokens: Sequence[Token], time: str) -> list[Token]:
    """The dy of “dy_t = 0.5dy_{t-1} + …” is one name, since y never occurs without its d."""
    spans = list(occurrences(tokens, time))
    if not spans or not spans[0][0]:
        return list(tokens)
    prefix, name = tokens[spans[0][0] - 1 : spans[0][0] + 1]
    starts = [start for start, _ in spans if tokens[start].text == name.text]
    always = all(tokens[i - 1].text == prefix.text and not tokens[i].gap for i in starts)
    latin = prefix.kind is Kind.NAME and prefix.text.isascii() and prefix.text not in OPERATORS
    if not (always and latin and starts[1:]):
        return list(tokens)
    result = list(tokens)
    for i in reversed(starts):
        result[i - 1 : i + 1] = [tokens[i - 1]._replace(text=prefix.text + name.text)]
    return result


def with_sigmas_squared(tokens: Sequence[Token], time: str) -> list[Token]:
    """σ2w, σw2 and σ 2 are what a paste leaves of σ_w² and σ²."""

    def squared(run: list[Token]) -> list[Token]:
        place = run[0].position
        label = [token for token in run[1:] if token.kind is Kind.NAME]
        subscript = [Token(Kind.UNDER, "_", place), *label] if label else []
        power = [Token(Kind.POWER, "^", place), Token(Kind.NUMBER, "2", place)]
        return [run[0], *subscript, *(power if any(t.text == "2" for t in run) else [])]

    pattern = rf"s{_SQUARE}{_LABEL}(?![_(t^])|s{_LABEL}{_SQUARE}|s2(?![\^_])|sa(?==)"
    return rewritten(tokens, pattern, {time}, squared)


def with_time(token: Token, time: str) -> list[Token]:
    spelt = ((Kind.UNDER, "_"), (Kind.OPEN, "{"), (Kind.NAME, time), (Kind.CLOSE, "}"))
    return [token, *(Token(kind, text, token.position) for kind, text in spelt)]
