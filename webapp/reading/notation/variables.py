"""Where the letters of a formula stand, which tells its lag or its frequency from the others."""

from collections.abc import Collection, Sequence

from webapp.reading.notation import commas
from webapp.reading.notation.clauses import clauses_of
from webapp.reading.notation.scanner import Token
from webapp.reading.notation.spelling import Kind

CONSTANTS = {*"πei"}
_OPENERS = (Kind.OPEN, Kind.BAR_OPEN)


def without_bounds(tokens: Sequence[Token], variables: Collection[str] = ()) -> list[Token]:
    """Less a clause such as “|φ| < 1”. The checks judge the model whatever it says."""
    clauses = clauses_of(tokens)
    bounds = [c for c in clauses[1:] if set(c.texts) & {*"<>≤≥≠∈"} and "=" not in c.texts]
    others = {text for clause in clauses if clause not in bounds for text in clause.texts}
    kept: list[Token] = []
    for clause in clauses:
        names = {t.text for t in clause.tokens if t.kind is Kind.NAME} - {*"π∞R"}
        if not (clause in bounds and names and names <= others - {*variables}):
            kept += [*clause.marks, *clause.tokens]
    return kept


class Places:
    """Spans of tokens are ranges of their indices."""

    def __init__(self, tokens: Sequence[Token]) -> None:
        self.tokens = tokens
        self.around = commas.enclosing(tokens)
        self._by_kind: dict[Kind, list[int]] = {}
        subscripts = {j for i in self.of_kind(Kind.UNDER) for j in self.atom(i + 1)}
        self._free = {
            i
            for i in self.of_kind(Kind.NAME)
            if len(tokens[i].text) == 1 and i not in subscripts and not self._has_subscript(i)
        }

    def of_kind(self, kind: Kind) -> list[int]:
        if kind not in self._by_kind:
            self._by_kind[kind] = [i for i, token in enumerate(self.tokens) if token.kind is kind]
        return self._by_kind[kind]

    def text(self, i: int) -> str:
        return self.tokens[i].text if 0 <= i < len(self.tokens) else ""

    def letters(self, *spans: Collection[int]) -> list[str]:
        """Those that neither have a subscript nor are one, each once."""
        found = (self.text(i) for span in spans for i in span if i in self._free)
        return [letter for letter in dict.fromkeys(found) if letter not in CONSTANTS]

    @property
    def everywhere(self) -> range:
        return range(len(self.tokens))

    def atom(self, start: int) -> range:
        """One token, or a bracket with all that is in it."""
        end = start + 1
        if start < len(self.tokens) and self.tokens[start].kind in _OPENERS:
            end = self.around.index(self.around[start], start + 1) + 1
        return range(start, min(end, len(self.tokens)))

    def term(self, i: int) -> range:
        """The product that this token is in: up to the signs, or the bracket, on either side."""
        bracket = self.around[i]
        whole = self.everywhere if bracket is None else self.atom(bracket)
        signs = [j for j in self.of_kind(Kind.SIGN) if self.around[j] == bracket]
        ends = [whole.start, *(j for j in signs if self.text(j - 1) != "^"), whole.stop]
        return range(max(j for j in ends if j <= i), min(j for j in ends if j > i))

    def exponents(self) -> list[range]:
        spans = []
        for i in self.of_kind(Kind.POWER):
            start = i + 2 if self.text(i + 1) in ("+", "-") else i + 1
            runs_on = self.text(i - 1) == "e" or start in self.of_kind(Kind.FUNCTION)
            spans.append(self._argument(start) if runs_on else self.atom(start))
        return spans + self.arguments({"exp"})

    def arguments(self, functions: Collection[str]) -> list[range]:
        calls = [i for i in self.of_kind(Kind.FUNCTION) if self.text(i) in functions]
        starts = [self.atom(i + 2).stop if self.text(i + 1) == "^" else i + 1 for i in calls]
        return [*map(self._argument, starts)]

    def _argument(self, start: int) -> range:
        """A bracket, or the run of numbers and letters that stands for one, as in cos 2πf."""
        end = start + 1 if start in self.of_kind(Kind.FUNCTION) else start
        if self.text(end) in ("(", "["):
            return self.atom(end)
        while end < len(self.tokens) and (
            self.tokens[end].kind in (Kind.NUMBER, Kind.NAME, Kind.FRAC, Kind.BAR_OPEN, Kind.UNDER)
            or self.text(end) == "{"
        ):
            end = self.atom(end).stop
        return range(start, end)

    def _has_subscript(self, i: int) -> bool:
        after = self.tokens[i + 1 : i + 2]
        return any(t.kind is Kind.UNDER or (t.is_digits and not t.gap) for t in after)
