"""Fields that hold a list of numbers, and those that hold one."""

from collections.abc import Sequence
from itertools import pairwise

from flint import fmpq

from webapp.arma import limits
from webapp.arma.errors import Unreadable
from webapp.arma.numbers import ZERO, Real
from webapp.reading import commas
from webapp.reading.evaluator import real_value
from webapp.reading.notes import Notes, Offer
from webapp.reading.parser import parse
from webapp.reading.printouts import without_labels
from webapp.reading.scanner import Token, scan
from webapp.reading.spelling import Kind
from webapp.reading.syntax import Group, Indexed, Mark, Node, Number, Product, Relation, Sum, bare

VECTORS = {"c", "array", "list"}
VARIABLES = {*"πie"}


def read_number(text: str, notes: Notes) -> Real:
    field = parse(commas.in_formula(scan(text), notes), VARIABLES, notes)
    return real_value(field)


def read_list(text: str, key: str, notes: Notes, first_index: int = 1) -> list[Real]:
    """`first_index` is the subscript of the first value, for text such as φ₁₂ = 0.8."""
    tokens = scan(without_labels(text, notes))
    tokens = commas.joined(tokens, _decimal_commas(tokens, key, notes), notes)
    return _Values(first_index, notes).of(parse(_separated(tokens, notes), VARIABLES, notes))


def _vector_brackets(tokens: Sequence[Token]) -> set[int | None]:
    """The places of the brackets that hold a list. None stands for the field itself."""
    around = commas.enclosing(tokens)
    vectors: set[int | None] = {None}
    for i, token in enumerate(tokens):
        if token.kind is Kind.OPEN and around[i] in vectors:
            end = next(j for j in range(i + 1, len(tokens)) if around[j] == around[i])
            opens = i == 0 or tokens[i - 1].text in ("(", "[", "=", *commas.TAKE_SEVERAL)
            closes = end + 1 == len(tokens) or tokens[end + 1].kind in (Kind.CLOSE, Kind.MARK)
            if (opens and closes) or token.text == "[" or commas.holds_arguments(tokens, i):
                vectors.add(i)
    return vectors


def _decimal_commas(tokens: Sequence[Token], key: str, notes: Notes) -> set[int]:
    around, vectors = commas.enclosing(tokens), _vector_brackets(tokens)
    candidates = [
        i for i in commas.between_digits(tokens) if not commas.holds_arguments(tokens, around[i])
    ]
    doubtful = [i for i in candidates if around[i] in vectors]
    certain = set(candidates) - set(doubtful)
    if doubtful and _are_decimal(tokens, doubtful):
        return certain | set(doubtful)
    if doubtful and len(tokens) <= 4 and tokens[-1].kind is Kind.NUMBER:
        typed = "".join(token.text for token in tokens)
        one = typed.replace(",", ".")
        notes.add(
            f"{typed} was read as two values. A single value is written {one}.",
            Offer(f"Use {one}", {key: one}),
        )
    return certain


def _are_decimal(tokens: Sequence[Token], places: list[int]) -> bool:
    """Whether the commas between digits in a list are decimal points. All are, or none."""
    if any("." in t.text for t in tokens) or any(b - a == 2 for a, b in pairwise(places)):
        return False
    gaps = {
        b.gap
        for a, b in pairwise(tokens)
        if a.ends_operand and (b.starts_operand or b.kind is Kind.SIGN)
    }
    if gaps & {"\n", "\t"} or any(t.text == ";" for t in tokens):
        return True
    if any(t.kind in (Kind.TIMES, Kind.FRAC, Kind.SQRT) for t in tokens):
        return False
    if " " not in gaps:
        if any(_is_no_value(tokens, i) for i in places):
            return True
        if not any(a.text == "," and b.gap for a, b in pairwise(tokens)):
            return False
    left, right = tokens[places[0] - 1].text[:20], tokens[places[0] + 1].text[:20]
    message = (
        f"{left},{right} could be {left}.{right}, or the two values {left} and {right}. "
        "Use decimal points, or put semicolons between the values."
    )
    raise Unreadable(message, tokens[places[0]].position)


def _is_no_value(tokens: Sequence[Token], comma: int) -> bool:
    """Nobody lists the −0 of −0,5 or the 05 of 0,05."""
    left, right = tokens[comma - 1].text, tokens[comma + 1].text
    return (left == "0" and comma > 1 and tokens[comma - 2].text == "-") or (
        right[0] == "0" and right != "0"
    )


def _separated(tokens: Sequence[Token], notes: Notes) -> list[Token]:
    """Put a separator wherever white space parts two values."""
    around, vectors = commas.enclosing(tokens), _vector_brackets(tokens)
    punctuated = any(token.kind is Kind.MARK for token in tokens)
    result = list(tokens[:1])
    for i, (before, token) in enumerate(pairwise(tokens), 1):
        argument = i > 1 and tokens[i - 2].kind is Kind.FRAC  # the 2 of \frac 1 2
        between = before.ends_operand and (token.starts_operand or token.kind is Kind.SIGN)
        if token.gap and between and around[i] in vectors and not argument:
            after = tokens[i + 1 : i + 2]
            if token.gap != " " or _space_separates(before, token, after, punctuated, notes):
                result.append(Token(Kind.MARK, " ", token.position))
        result.append(token)
    return result


def _space_separates(
    before: Token, token: Token, rest: Sequence[Token], punctuated: bool, notes: Notes
) -> bool:
    if token.kind is Kind.SIGN:
        tight = bool(rest) and not rest[0].gap
        if (
            not tight
            and not punctuated
            and before.kind is Kind.NUMBER
            and rest
            and rest[0].kind is Kind.NUMBER
        ):
            notes.add(
                f"A “{token.text}” with spaces on both sides was read as arithmetic within one "
                "value."
            )
        return tight
    if token.kind in (Kind.NUMBER, Kind.FRAC):
        return True
    if punctuated or token.text == "{":
        return False
    separates = (
        token.kind is Kind.SQRT or before.kind is not Kind.NUMBER or "=" in [t.text for t in rest]
    )
    reading = "between two values" if separates else "within one value, as a product"
    notes.add(f"The space before “{token.text}” was read as {reading}. Commas would settle it.")
    return separates


class _Values:
    """Flattens a list, with the vectors of R and Python in it."""

    def __init__(self, first_index: int, notes: Notes) -> None:
        self.first_index = first_index
        self.notes = notes

    def of(self, node: Node) -> list[Real]:
        match node:
            case Group():
                values = self._items(node)
            case Indexed(arguments=Group() as inside) if node.name in VECTORS:
                values = self._items(inside)
            case Indexed(name="rep") if len(node.indices) == 2:
                values = self._repeated(self.of(node.indices[0]), node.indices[1])
            case Indexed(name="zeros" | "numeric") if len(node.indices) == 1:
                values = self._repeated([ZERO], node.indices[0])
            case Product(factors=(_, times)) if _is_python_list(node):
                values = self._repeated([ZERO], times)
            case Sum() if all(map(_is_python_list, node.terms)):
                values = [value for term in node.terms for value in self.of(term)]
            case _:
                values = [real_value(node)]
        limits.check_order(len(values) // 2, node.position)
        return values

    def _items(self, group: Group) -> list[Real]:
        values: list[Real] = []
        for before, item in zip((None, *group.items), group.items, strict=False):
            if isinstance(item, Mark):
                _check_separator(item, before)
            elif isinstance(item, Relation) and item.operators == ("=",):
                values += self._named(item, len(values))
            else:
                values += self.of(item)
            limits.check_order(len(values) // 2, item.position)
        return values

    def _named(self, item: Relation, known: int) -> list[Real]:
        """The values of `ar = c(…)`, or of `φ₁₂ = 0.8` with the zeros before it."""
        name, value = item.operands
        digits = [node for node in name.walk() if isinstance(node, Number)]
        if (
            not (name.names() or isinstance(name, Indexed))
            or len(digits) > 1
            or (known and not digits)
        ):
            raise Unreadable("A list of numbers was expected, without this “=”.", item.position)
        place = _count(digits[0]) - self.first_index if digits else 0
        if place < 0 and not known:
            return self.of(value)  # the ρ₀ that a list of correlations may begin with
        if place < known:
            raise Unreadable("The subscripts were expected to rise.", name.position)
        return [ZERO] * (place - known) + self.of(value)

    def _repeated(self, values: list[Real], times: Node) -> list[Real]:
        keyword = "times"
        if isinstance(times, Relation):
            keyword, times = "".join(times.operands[0].names()), times.operands[-1]
        if keyword not in ("times", "each"):
            raise Unreadable("rep(value, times) was expected.", times.position)
        copies = _count(times)
        return values * copies if keyword == "times" else [v for v in values for _ in range(copies)]


def _count(node: Node) -> int:
    value = real_value(node)
    if not isinstance(value, fmpq) or value.q != 1 or value < 0:
        raise Unreadable("A whole number was expected here.", node.position)
    limits.check_order(int(value.p) // 2, node.position)
    return int(value.p)


def _is_python_list(node: Node) -> bool:
    """[0.5] or [0]*11."""
    if isinstance(node, Product) and len(node.factors) == 2:
        return _is_python_list(node.factors[0]) and getattr(bare(node.factors[0]), "text", "") in (
            "0",
            "0.0",
        )
    return isinstance(node, Group) and node.bracket == "["


def _check_separator(mark: Mark, before: Node | None) -> None:
    if mark.text not in (",", ";", " ", "&", "and"):
        raise Unreadable(f"A number was expected in place of “{mark.text}”.", mark.position)
    if mark.text in ",;" and (
        before is None or (isinstance(before, Mark) and before.text == mark.text)
    ):
        raise Unreadable(
            "A value is missing before this. Write 0 for a lag that is absent.", mark.position
        )
