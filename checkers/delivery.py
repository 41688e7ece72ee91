"""Check that routing delivers each message exactly once."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from .verdict import Check, Witness, check_from_witness, is_count


def routing_rounds(n: int) -> int:
    """Return the rounds that routing may take among n nodes; see docs/theory/routing.md."""
    return 16 if n else 0


def check_delivery(sent: Sequence[Sequence[Any]], delivered: Any) -> list[Check]:
    """`sent[v]` lists (destination, message), and `delivered[v]` lists (source, message).

    Order is free, and a message that was sent k times must arrive k times.
    """
    if not isinstance(delivered, list) or len(delivered) != len(sent):
        lists = Witness(f"expected {len(sent)} lists, one for each node")
        return [check_from_witness("well-formed", lists)]
    for v, mail in enumerate(delivered):
        if not isinstance(mail, list) or not all(_is_envelope(len(sent), item) for item in mail):
            envelopes = Witness("expected a list of (source, message)", [v])
            return [check_from_witness("well-formed", envelopes)]
    due = Counter((u, v, tuple(message)) for u, mail in enumerate(sent) for v, message in mail)
    came = Counter(
        (u, v, tuple(message)) for v, mail in enumerate(delivered) for u, message in mail
    )

    def first_of(surplus: Counter[tuple[int, int, Any]]) -> Witness | None:
        for key in surplus:
            source, destination, message = key
            reason = f"{message}, from source to destination: {due[key]} sent, {came[key]} came"
            return Witness(reason, [source, destination])
        return None

    return [
        check_from_witness("none-lost", first_of(due - came)),
        check_from_witness("none-extra", first_of(came - due)),
    ]


def _is_envelope(n: int, item: Any) -> bool:
    if not isinstance(item, list | tuple) or len(item) != 2:
        return False
    source, message = item
    is_message = isinstance(message, list | tuple) and all(map(is_count, message))
    return is_count(source) and source < n and is_message
