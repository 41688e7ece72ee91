"""Put a solution that is a Python object into vertex numbers. Solutions from files end here too.

Colors, levels and forests keep the user's names. numpy, pandas and networkx objects are known
by their methods, so that none of those libraries is imported.
"""

import logging
from collections.abc import Hashable, Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from numbers import Real
from typing import Any

from symbreak.inputs.solutions.kinds import NO_VALUE, Shape, flag, named_columns
from symbreak.inputs.text.document import numeric_order, quoted_list, safe_repr

_log = logging.getLogger("symbreak")
# What -1 becomes in an unsigned integer, and the largest signed ones.
_SENTINELS = frozenset(2**bits - 1 for bits in (31, 32, 63, 64))


class NotASolutionError(Exception):
    """The object that was given as a solution cannot be put into vertex numbers."""


class MisfitError(NotASolutionError):
    """None of the solution's labels is a vertex, so it may be right for other labels."""


class _DeclaredValue(int):
    """The user declares this negative number to be a value, and no mark of a missing one."""


class Translator:
    """A translator reads solutions that call the vertex v `names[v]`."""

    def __init__(
        self, names: Sequence[Hashable], allow_negative: bool = False, loops: Sequence[int] = ()
    ) -> None:
        """`loops` are the vertices with a self-loop. An arc or a value on one is ignored."""
        self.names, self.allow_negative = names, allow_negative
        self._loops = {(v, v) for v in loops}
        self.vertex = {name: v for v, name in enumerate(names)}

    def without_columns(self, table: Any, shape: Shape) -> object:
        """Turn a data frame or a dict of columns into rows, choosing the columns by name."""
        if hasattr(table, "squeeze") and table.shape[1:] == (1,):
            return table.squeeze(axis=1)
        frame = hasattr(table, "itertuples")
        if not frame and (not isinstance(table, dict) or any(map(self._is_vertex, table))):
            return table
        keys = list(table)
        chosen = named_columns(shape, list(map(str, keys)), [], frozenset())
        others = [position for position in range(len(keys)) if position not in chosen]
        # A column `label` beside one of unknown name holds the vertices only if none comes twice.
        unnamed_value = frame and len(chosen) == shape.ends < len(keys) == shape.width
        if unnamed_value and (shape.ends == 2 or table.iloc[:, chosen[0]].is_unique):
            chosen.append(others.pop())
        columns = [table[keys[position]] for position in chosen]
        if len(chosen) < shape.width or any(isinstance(column, Mapping) for column in columns):
            return table
        if others:
            _log.warning(
                f"ignored the columns {quoted_list([keys[position] for position in others])}"
            )
        cells = [_items(column, "a column") for column in columns]
        if len(set(map(len, cells))) > 1:
            raise NotASolutionError(f"the columns {quoted_list(keys)} differ in their length")
        return list(zip(*cells, strict=True))

    def members(self, solution: object) -> list[int]:
        """Read a set, from a collection of vertices or from a flag for each vertex."""
        pairs = _keyed(solution)
        if pairs is not None and hasattr(solution, "tolist"):
            # A pandas Series holds flags by vertex, or else members under an index of no meaning.
            pairs = pairs if self._are_flags([value for _, value in pairs]) else None
        if pairs is None:
            items = _items(solution, "a collection of vertices")
            if not isinstance(solution, AbstractSet) and self._are_flags(items):
                pairs = self._by_position(items, "flags", whole=True)
            elif len(items) == len(self.names) and all(map(self._is_flagged, items)):
                pairs = items
            else:
                return self._numbers(items)
        vertices = self._numbers([name for name, _ in pairs])
        flags = [(v, _is_member(flag)) for v, (_, flag) in zip(vertices, pairs, strict=True)]
        members = [v for v, is_in in flags if is_in]
        for v in set(members).intersection(v for v, is_in in flags if not is_in):
            raise NotASolutionError(f"{self.names[v]!r} is listed both as in the set and as out")
        return members

    def values(self, solution: object, noun: str) -> list[Any]:
        """Read each vertex's value, or None, from a dict, a list, pairs, or sets by class."""
        pairs = _keyed(solution)
        if pairs is None:
            if isinstance(solution, AbstractSet) or not _is_collection(solution):
                raise NotASolutionError(
                    f"expected a dict by vertex or a list of {noun}s, not {type(solution).__name__}"
                )
            items = _items(solution, "")
            if items and all(isinstance(item, AbstractSet) for item in items):
                pairs = [(name, place) for place, group in enumerate(items) for name in group]
            elif any(map(_is_collection, items)):
                pairs = _rows(items, 2, f"(vertex, {noun})")
            else:
                pairs = self._by_position(items, f"{noun}s", whole=False)
        values: dict[int, Any] = {}
        for v, (name, value) in zip(self._numbers([name for name, _ in pairs]), pairs, strict=True):
            value = self._value(value, noun)
            if values.setdefault(v, value) != value:
                raise NotASolutionError(
                    f"{name!r} has two {noun}s: {quoted_list([values[v], value])}"
                )
        return [values.get(v) for v in range(len(self.names))]

    def arcs(self, solution: object) -> list[tuple[int, int]]:
        """Read arcs, from pairs, a directed graph, or each vertex's out-neighbors."""
        pairs = _keyed(solution)
        if pairs and all(self._is_vertex(tail) for tail, _ in pairs):
            solution = [(u, v) for u, heads in pairs for v in _items(heads, "a list of heads")]
        arcs = self._edges(_rows(solution, 2, "(from, to)"))
        return [arc for arc in arcs if arc not in self._loops]

    def matching(self, solution: object) -> list[tuple[int, int]]:
        """Read a matching, from pairs or from each vertex's mate. None and -1 mean no mate."""
        solution = solution.edges() if hasattr(solution, "edges") else solution
        pairs = _keyed(solution)
        if not pairs or not all(self._is_vertex(u) or not _is_collection(u) for u, _ in pairs):
            items = _items(solution, "a collection of pairs, or a dict of mates")
            mates = items and all(self._is_vertex(i) or not _is_collection(i) for i in items)
            if mates and len(items) == len(self.names) and not isinstance(solution, AbstractSet):
                pairs = self._by_position(items, "mates", whole=True)
            else:
                pairs = _rows(items, 2, "a pair of vertices")
        single = [u for u, v in pairs if self._is_no_mate(v)]
        edges = self._edges([pair for pair in pairs if not self._is_no_mate(pair[1])])
        unmatched = set(self._numbers(single))
        for u, v in edges:
            if u == v and (u, v) in self._loops:
                raise NotASolutionError(
                    f"a matching cannot hold the self-loop at {self.names[u]!r}"
                )
            if not unmatched.isdisjoint((u, v)):
                raise NotASolutionError(
                    f"{self.names[u]!r} has the mate {self.names[v]!r}, but one of them has none"
                )
        listed = set(edges)
        one_sided = [(u, v) for u, v in edges if (v, u) not in listed]
        if one_sided and any(u != v and (v, u) in listed for u, v in edges):
            one, mate = (self.names[end] for end in one_sided[0])
            raise NotASolutionError(
                f"{one!r} has the mate {mate!r}, but not back, as other mates do"
            )
        return [(u, v) for u, v in edges if u <= v or (v, u) not in listed]

    def edge_values(
        self, solution: object, noun: str, undirected: bool
    ) -> tuple[list[tuple[int, int]], list[Any]]:
        """Read edges and the value of each, from triples, edge lists, or a dict either way.

        An `undirected` edge may be given from both ends, as by a dict of dicts by neighbor.
        """
        keyed = _keyed(solution)
        if undirected and keyed and all(type(row) is dict for _, row in keyed):
            solution = {(u, v): value for u, row in keyed for v, value in row.items()}
            keyed = _keyed(solution)
        rows = [] if keyed is not None else _items(solution, f"a collection of (u, v, {noun})")
        if all(self._is_edge_list(row) for _, row in keyed or enumerate(rows)):
            named = keyed or enumerate(rows)
            rows = [(*edge, name) for name, row in named for edge in _rows(row, 2, "(u, v)")]
        elif keyed:
            rows = [(*_items(edge, "(u, v)"), name) for edge, name in keyed]
        rows = _rows(rows, 3, f"(u, v, {noun})")
        edges, values = self._edges(rows), [self._value(value, noun) for _, _, value in rows]
        listed = set(zip(edges, values, strict=True)) if undirected else set()
        kept = [i for i, (u, v) in enumerate(edges) if u <= v or ((v, u), values[i]) not in listed]
        kept = [i for i in kept if edges[i] not in self._loops]
        return [edges[i] for i in kept], [values[i] for i in kept]

    def outputs(self, solution: object) -> list[Any]:
        """Read what each node returned, from a dict by vertex or from a list."""
        pairs = _keyed(solution)
        if pairs is None and (isinstance(solution, AbstractSet) or not _is_collection(solution)):
            raise NotASolutionError(
                f"expected a dict of outputs by vertex, not {type(solution).__name__}; for a set, "
                "write {v: v in members for v in graph}"
            )
        if pairs is None:
            pairs = self._by_position(_items(solution, ""), "outputs", whole=True)
        vertices = self._numbers([name for name, _ in pairs])
        found = {v: output for v, (_, output) in zip(vertices, pairs, strict=True)}
        if len(found) < len(pairs):
            raise NotASolutionError("a vertex has two outputs")
        if missing := [name for v, name in enumerate(self.names) if v not in found]:
            raise NotASolutionError(f"there is no output for {quoted_list(missing)}")
        return [found[v] for v in range(len(self.names))]

    def _is_vertex(self, name: Any) -> bool:
        try:
            return name in self.vertex
        except TypeError:
            return False

    def _is_no_mate(self, name: Any) -> bool:
        return not self._is_vertex(name) and _plain(name, "mate") in (None, -1, "-1")

    def _is_flagged(self, row: Any) -> bool:
        pair = isinstance(row, tuple | list) and len(row) == 2 and not self._is_vertex(row)
        return pair and flag(_text(row[1])) is not None

    def _value(self, value: Any, noun: str) -> Any:
        value = _plain(value, noun)
        negative = value == "-1" or (isinstance(value, int) and value < 0)
        return _DeclaredValue(value) if negative and self.allow_negative else value

    def _is_edge_list(self, row: object) -> bool:
        if hasattr(row, "edges"):
            return True
        return _is_collection(row) and all(
            _is_collection(edge) and not self._is_vertex(edge) for edge in _items(row, "")
        )

    def _are_flags(self, items: list[Any]) -> bool:
        """Booleans are flags. So are 0 and 1, one a vertex, unless they could be two members."""
        if items and all(type(item).__name__ in ("bool", "bool_") for item in items):
            return not any(isinstance(name, bool) for name in self.names)
        if len(items) != len(self.names) or not all(
            isinstance(i, Real) and i in (0, 1) for i in items
        ):
            return False
        return len(set(items)) < len(items) or not all(map(self._is_vertex, items))

    def _by_position(self, items: list[Any], what: str, whole: bool) -> list[Any]:
        n = len(self.names)
        if len(items) > n or (whole and len(items) < n):
            raise NotASolutionError(f"expected {n:,} {what}, one a vertex, not {len(items):,}")
        order = numeric_order([str(name) for name in self.names]) or list(range(n))
        if order != sorted(order):
            _log.warning(f"the {what} go by the vertices' numbers, not by their order in the graph")
        return [(self.names[v], item) for v, item in zip(order, items, strict=False)]

    def _edges(self, rows: list[Any]) -> list[tuple[int, int]]:
        ends = self._numbers([end for row in rows for end in row[:2]])
        return list(zip(ends[0::2], ends[1::2], strict=True))

    def _numbers(self, names: list[Any]) -> list[int]:
        try:
            return [self.vertex[name] for name in names]
        except (KeyError, TypeError):
            raise self._unknown_vertices(names) from None

    def _unknown_vertices(self, names: list[Any]) -> NotASolutionError:
        first, *others = unknown = list(
            {safe_repr(n): n for n in names if not self._is_vertex(n)}.values()
        )
        if self.names and not any(map(self._is_vertex, names)) and not _is_collection(first):
            return MisfitError(
                f"the solution does not fit the graph: none of its labels "
                f"({quoted_list(unknown, 3)}) is a vertex. The graph's labels are "
                f"{quoted_list(self.names, 3)}"
            )
        cause = f"{quoted_list([first])} is not a vertex of the graph"
        if others:
            cause += f", nor {'is' if len(others) == 1 else 'are'} {quoted_list(others)}"
        elif _text(first) in ("0", str(len(self.names))) and numeric_order(
            list(map(str, self.names))
        ):
            cause += f", whose vertices count from {int(str(first) == '0')}"
        return NotASolutionError(cause)


def missing_markers(values: list[Any]) -> set[Hashable]:
    """Return the numbers among these colors, levels or forests that mean "none".

    They are -1, a lone negative number, and the largest machine integers. Where all of several
    values are negative, they are names like any other.

    >>> missing_markers([0, -1, -2]), missing_markers([0, -99]), missing_markers([-1, -2])
    ({-1}, {-99}, set())
    """
    used = set(values) - {None}
    negative = {value for value in used if type(value) is int and value < 0}
    if len(negative) > 1:
        negative &= set() if negative == used else {-1}
    return negative | (used & {"-1", *_SENTINELS})


def _plain(value: Any, noun: str) -> Any:
    """Convert a value to a built-in type. NaN and the other words for "missing" become None."""
    value = value.tolist() if hasattr(value, "tolist") else value
    try:
        hash(value)
    except TypeError:
        raise NotASolutionError(f"a {noun} must be a number or a name") from None
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return None if not isinstance(value, int) and NO_VALUE.fullmatch(str(value)) else value


def _text(value: Any) -> str:
    return value if isinstance(value, str) else safe_repr(value, str)


def _is_member(value: Any) -> bool:
    value = value.tolist() if hasattr(value, "tolist") else value
    if value is None or (isinstance(value, Real) and not value < 0 and value == value):
        return bool(value)
    if (member := flag(_text(value))) is None:
        raise NotASolutionError(f"a flag must be true, false, 0 or 1, not {quoted_list([value])}")
    return member


def _keyed(solution: Any) -> list[Any] | None:
    """Return the items of a dict or a pandas Series, and None for any other object."""
    if isinstance(solution, AbstractSet):
        return None
    series = hasattr(solution, "items") and hasattr(solution, "tolist")
    return list(solution.items()) if isinstance(solution, Mapping) or series else None


def _is_collection(value: object) -> bool:
    scalar = isinstance(value, str | bytes) or getattr(value, "ndim", None) == 0
    return isinstance(value, Iterable) and not scalar


def _items(collection: Any, expected: str) -> list[Any]:
    if not _is_collection(collection):
        raise NotASolutionError(f"expected {expected}, not {type(collection).__name__}")
    if hasattr(collection, "itertuples"):  # A data frame iterates over its columns' names.
        return list(collection.itertuples(index=False, name=None))
    return list(collection.tolist() if hasattr(collection, "tolist") else collection)


def _rows(solution: Any, width: int, form: str) -> list[Any]:
    solution = solution.edges() if hasattr(solution, "edges") else solution
    rows = [_items(row, form) for row in _items(solution, f"a collection of {form}")]
    for row in rows:
        if len(row) != width:
            raise NotASolutionError(f"expected {form}, not {quoted_list([row])}")
    return rows
