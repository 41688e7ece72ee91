"""What nodes have in common: the broadcasts, and the pure computations on them."""

import gc
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import fields, is_dataclass
from enum import Enum
from fractions import Fraction
from types import MappingProxyType, NoneType
from typing import Any, TypeAlias

from symbreak.reference.model.clique import Board, Channel, Clique
from symbreak.reference.model.cost import PhaseHistory
from symbreak.reference.model.errors import ModelError
from symbreak.reference.model.messages import Envelope
from symbreak.reference.model.notes import Note

ChannelKey: TypeAlias = tuple[Clique, int]
"""A clique and a tag name a channel."""
Broadcasts: TypeAlias = defaultdict[ChannelKey, list[Envelope]]
"""The broadcasts of one round, by clique and tag."""

_IMMUTABLE = {NoneType, bool, int, float, complex, str, bytes, range, Fraction, Clique, Board}


class Medium:
    """The medium stores the broadcasts of a run, and the results of `Node.shared`.

    In strict mode nothing is shared: each node gets its own board and computes for itself.
    """

    def __init__(self, *, strict: bool, seed: int = 0, noting: bool = False) -> None:
        self.channels: defaultdict[ChannelKey, Channel] = defaultdict(Channel)
        self.reached: dict[str, int] = {}
        self.results: dict[Hashable, Any] = {}
        self.first_history = PhaseHistory()
        self.strict, self.seed = strict, seed
        # If the run has IDs of its own, the public steps that color begin with those.
        self.ids: Sequence[int] = ()
        self.max_id: int | None = None
        self.notes: list[Note] | None = [] if noting else None
        # By node, the public step that it is in, and those that it has called but not begun.
        self.running_steps: dict[int, str] = {}
        self.idle_steps: dict[int, list[str]] = {}
        self.step_settings: dict[tuple[str, int], object] = {}  # by step and first round
        self._shared: set[int] = set()  # the identities of the `results`

    def post(self, clock: int, broadcasts: Broadcasts) -> None:
        """Store a round's broadcasts."""
        for key, envelopes in broadcasts.items():
            self.channels[key].post(clock, envelopes)

    def compute(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        """Return `function(*arguments)`, which is not among the `results` yet.

        The result is kept for other nodes only if nothing in it can change, since nodes could
        talk for free through anything else. Otherwise each node that asks computes its own.
        """
        try:
            hash(arguments)
        except TypeError as error:
            raise ModelError(f"node.shared takes immutable arguments: {error}") from None
        result = function(*arguments)
        data = [argument for argument in arguments if not callable(argument)]
        if not self.strict and self._all_immutable([result, *data]):
            self.results[function, arguments] = result
            self._shared.add(id(result))
        return result

    def _all_immutable(self, values: Collection[object]) -> bool:
        return _IMMUTABLE.issuperset(map(type, values)) or all(map(self._is_immutable, values))

    def _is_immutable(self, value: object) -> bool:
        """Tell by its type and parts whether a value is immutable. A hash shows nothing."""
        if type(value) in _IMMUTABLE or id(value) in self._shared or isinstance(value, Enum):
            return True
        if isinstance(value, tuple | frozenset):
            return not hasattr(value, "__dict__") and self._all_immutable(value)
        if isinstance(value, MappingProxyType):
            [behind] = gc.get_referents(value)
            plain = not isinstance(behind, defaultdict)  # Reading one of these writes to it.
            return plain and self._all_immutable(value) and self._all_immutable(value.values())
        settings = vars(type(value)).get("__dataclass_params__")
        if is_dataclass(value) and settings and settings.frozen:
            parts = {part.name: getattr(value, part.name, None) for part in fields(value)}
            return self._all_immutable((parts | getattr(value, "__dict__", {})).values())
        return False
