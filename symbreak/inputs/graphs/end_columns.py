"""This module finds the two columns of an edge list that hold the ends of its edges."""

from itertools import combinations, takewhile
from operator import eq, lt

from symbreak.inputs.text import columns as names
from symbreak.inputs.text.cells import column, column_type, is_counting
from symbreak.inputs.text.document import numeric_order, plain_number, quoted
from symbreak.inputs.text.evidence import CERTAIN, STRONG, WEAK, Candidate, Evidence, choose
from symbreak.inputs.text.table import SPACE, Row, TextTable, empty_left_columns

_MAX_COLUMNS = 12
_VALUES = ("fraction", "time", "boolean", "symbol")


class _Column:
    """A column is an attribute if its name or its type shows that it holds no vertices."""

    def __init__(self, rows: list[list[str]], header: list[str], position: int) -> None:
        self.position, self.cells = position, column(rows, position)
        self.name = names.column_key(header[position]) if position < len(header) else "?"
        self.values = set(self.cells) - {""}
        self.type = column_type(self.values)
        self.is_index = self.name in names.INDEX_NAMES and len(self.values) == len(rows)
        self.is_named_attribute = self.is_index or names.names_attribute(self.name)
        self.is_attribute = self.is_named_attribute or self.type in _VALUES


_Pair = tuple[_Column, _Column]
_Candidates = list[Candidate[list[int]]]


def find_end_columns(table: TextTable, skipped: int, header: list[str]) -> list[int]:
    """Return the positions, from 0, of the two columns."""
    document, body = table.document, table.sample[skipped:]
    if given := names.given_columns(document, header):
        if len(given) != 2:
            raise document.error("--columns takes the two ends of an edge, as in --columns 2,3")
        return given
    left, width = empty_left_columns(body), max((len(cells) for _, cells in body), default=0)
    if names.names_source(header, ("source", "src")) or width <= left + 2:
        ends = names.named_ends(header) or [left, left + 1]
    else:
        candidates = _candidates(body, header, left)
        if candidates[1:] and not table.is_whole:
            # A sorted file starts with the edges of a few hubs, which say little of the rest.
            candidates = _candidates(table.rows[skipped:], header, left)
        spaced = table.delimiter == SPACE and "".join(body[0][1][2:]).isalpha()
        advice = "; if names hold spaces, quote them" * spaced
        ends = choose(document, (c._replace(option=c.option + advice) for c in candidates))
    if any(names.column_key(name) == "weight" for i, name in enumerate(header) if i in ends):
        cause = f"in {quoted(', '.join(header))}, a weight stands where an end of the edge belongs"
        raise document.error(f"{cause}; name the ends with --columns", table.sample[skipped - 1][0])
    return ends


def _candidates(body: list[Row], header: list[str], left: int) -> _Candidates:
    """Go by the header's names for ends, which may also be attributes such as `start,end`."""
    rows = [row[:2] + list(takewhile(lambda cell: cell[:1] != "{", row[2:])) for _, row in body]
    width = max(min(max(map(len, rows)), left + _MAX_COLUMNS), left + 2)
    columns = [_Column(rows, header, position) for position in range(left, width)]
    named = ([_Column(rows, header, i) for i in pair] for pair in names.named_pairs(header))
    pairs = [(u, v) for u, v in named if u.position == left or not u.is_attribute]
    pairs.sort(key=lambda pair: (pair[0].name != "from", pair[0].position))
    if not pairs:
        return _by_content(columns)
    behind = all(c.position > left + 1 for pair in pairs for c in pair)
    # In `name,friend1,friend2`, the first column has the same vertices as the named ones.
    shared = pairs[0][0].position == left + 1 and columns[0].values & columns[1].values
    if (behind or shared) and all(c.type == "name" and not c.is_attribute for c in columns[:2]):
        pairs.append((columns[0], columns[1]))
    return [
        _candidate((u, v), STRONG, "they share their values")
        if u.values & v.values
        else _candidate((u, v), WEAK if pairs[1:] else CERTAIN, "their names fit an edge")
        for u, v in pairs
    ]


def _candidate(pair: _Pair, evidence: Evidence, reason: str = "") -> Candidate[list[int]]:
    u, v = (c.position + 1 for c in pair)
    claim = f"columns {u} and {v} hold the edges"
    return Candidate([u - 1, v - 1], claim, f"--columns {u},{v}", evidence, reason)


def _by_content(columns: list[_Column]) -> _Candidates:
    """Take the first two columns that can hold vertices, and add the best other pair."""
    if columns[0].is_index and columns[2:]:
        return _by_content(columns[1:])
    pair = first, second = columns[0], columns[1]
    usable = [c for c in columns if not c.is_attribute and (c in pair or all(c.cells))]
    candidates = [_candidate(pair, Evidence.DEFAULT)]
    alike = first.type == second.type and first.name == "?"
    if usable[1:] and usable[:2] != [first, second] and not alike:
        pair, skipped = (usable[0], usable[1]), first if first.is_attribute else second
        clear = skipped is first and first.type != "name" and pair[0].type == pair[1].type
        if skipped.is_index or skipped.type == "symbol" or (clear and first.is_named_attribute):
            candidates = [_candidate(pair, Evidence.DEFAULT)]
        else:
            reason = f"column {skipped.position + 1} looks like an attribute"
            candidates.append(_candidate(pair, STRONG if clear else WEAK, reason))
    if pair[0].type == pair[1].type == "name":  # Beside two names, numbers are attributes.
        usable = [c for c in usable if c.type == "name"]
    rival = max((p for p in combinations(usable, 2) if p != pair), key=_likeness, default=None)
    if rival and (evidence := _weigh_rival(pair, rival)):
        ignored = next(c for c in rival if c not in pair).position + 1
        candidates += [_candidate(rival, evidence, f"column {ignored} looks like vertices")]
        if usable[0] is first and is_counting(first.cells) and rival != (usable[1], usable[2]):
            reason = f"column {first.position + 1} counts the rows"
            candidates += [_candidate((usable[1], usable[2]), WEAK, reason)]
    return candidates


def _weigh_rival(pair: _Pair, rival: _Pair) -> Evidence | None:
    """Weigh another pair of columns against the first, which may start with a row number."""
    own, other, first = _likeness(pair), _likeness(rival), pair[0]
    if first.cells[1:] and is_counting(first.cells):
        if first not in rival and other > own and (first.name == "id" or (own < 0 and other > 1)):
            return STRONG
        # A path counts its rows too, but as ends its weights would form loops or leave gaps.
        third = next(c.values for c in rival if c not in pair)
        numbered = len(third) == 1 or numeric_order([*third | pair[1].values])
        fits = numbered and not any(map(eq, rival[0].cells, rival[1].cells))
        if fits or rival[0].type == "name" or first.cells[1:] != pair[1].cells[:-1]:
            return WEAK
    return WEAK if other >= own or own < 0.25 else None


def _likeness(pair: _Pair) -> float:
    """Score two columns as the ends of edges.

    One point is for being names, or numbers of one range; half a point for always having the
    smaller number on the same side; and up to one for shared values. Loops count against them.
    """
    one, other = pair
    if one.type != other.type:
        return -1
    score = 1.0
    if one.type == "integer":
        a, b = ([n for n in map(plain_number, c.cells) if isinstance(n, int)] for c in pair)
        low, high = sorted(max(map(abs, numbers)) + 1 for numbers in (a, b))
        score = max(low / high, len({*a, *b}) / (max(a + b) - min(a + b) + 1))
        score *= 1.5 if len(a) > 3 and len(set(map(lt, a, b))) == 1 else 1
    shared = len(one.values & other.values) / max(len(one.values | other.values), 1)
    return score + shared - 2 * sum(map(eq, one.cells, other.cells)) / len(one.cells)
