"""When a user's algorithm raises, show their frames and none of ours."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from symbreak.cli.output import FAILED, complain
from symbreak.reference.errors import InputError

if TYPE_CHECKING:
    from symbreak.reference.procedure import Procedure


@contextmanager
def report_user_errors(*procedures: "Procedure | None") -> Iterator[None]:
    """Where a user's algorithm is among `procedures`, any exception but bad input is put to it."""
    from symbreak.output.errors import describe_error
    from symbreak.reference.model.errors import ModelError

    users = " or ".join(p.name for p in procedures if p and p.theorem.users)
    try:
        yield
    except (MemoryError, BrokenPipeError):
        raise
    except Exception as error:
        in_a_node = isinstance(error, ModelError) or hasattr(error, "__notes__")
        if not users or (isinstance(error, InputError) and not in_a_node):
            raise
        complain("\n".join(describe_error(users, error)), FAILED)
