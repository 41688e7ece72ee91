"""A request says how to run a procedure: the model, the source of `a`, and the other parameters."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Literal, TypedDict, Unpack, cast

from symbreak.checkers.certificate import MAX_WORDS
from symbreak.checkers.outputs import plain_integer
from symbreak.checkers.parameters import Parameters
from symbreak.checkers.verdict import is_count
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.model.engine import Network
from symbreak.reference.model.network import Model
from symbreak.reference.registry import PROCEDURES, Procedure
from symbreak.reference.users.loading import load_algorithm, require_algorithm

ARBORICITY_SOURCES = ("exact", "degeneracy", "estimate")


class Options(TypedDict, total=False):
    """The keyword arguments of `run` and `audit`. docs/reference/procedures.md explains each."""

    arboricity: Literal["exact", "degeneracy", "estimate"] | int
    model: Model
    epsilon: Fraction | float | str
    mu: Fraction | float | str
    k: int
    t: int
    p: int | None
    depth: int | None
    peels: int | None
    palette: int | None
    routing: Literal["direct", "lenzen"]
    strict: bool
    seed: int
    tries: int | None
    phase_length: int | None
    branch: Literal["groups", "trials"] | None


@dataclass(frozen=True)
class Request:
    """A request holds a run's options. `params.a` is not known yet: it comes from `arboricity`."""

    arboricity: str | int = "exact"
    model: Model = "clique"
    params: Parameters = field(default_factory=Parameters)
    strict: bool = False
    model_given: bool = False

    def validate(self, procedure: Procedure, graph: Graph) -> None:
        """Raise now what the run would raise, before any time goes into finding `a`."""
        estimated = self.arboricity == "estimate" and procedure.theorem.uses_a
        network = Network(graph, self.model_for(procedure))
        procedure.validate(network, replace(self.params, estimated=estimated))

    def model_for(self, procedure: Procedure) -> Model:
        """Return the model to run in. The clique stands for the procedure's first model."""
        return cast(Model, procedure.theorem.models[0]) if self.model == "clique" else self.model


def make_request(**options: Unpack[Options]) -> Request:
    """Validate the options of a run, and return them as a request."""
    if unknown := sorted(options.keys() - Options.__annotations__.keys()):
        known = ", ".join(Options.__annotations__)
        raise InputError(f"unknown option {unknown[0]!r}; the options are {known}")
    options = cast(Options, {name: plain_integer(value) for name, value in options.items()})
    arboricity, strict = options.pop("arboricity", "exact"), options.pop("strict", False)
    model_given, model = "model" in options, require_model(options.pop("model", "clique"))
    require_flags(strict=strict)
    if arboricity not in ARBORICITY_SOURCES and not (type(arboricity) is int and arboricity >= 1):
        raise InputError(
            f"arboricity must be {', '.join(ARBORICITY_SOURCES)} or a whole number from 1, "
            f"not {arboricity!r}"
        )
    epsilon = _fraction("epsilon", options.pop("epsilon", Parameters.epsilon))
    mu = _fraction("mu", options.pop("mu", Parameters.mu))
    params = replace(Parameters(epsilon=epsilon, mu=mu), **options)  # type: ignore[misc, arg-type]
    if isinstance(arboricity, int):
        params = replace(params, a=arboricity)
    if fault := params.validation_error("", n=0):
        raise InputError(fault)
    return Request(arboricity, model, params, strict, model_given)


def require_flags(**flags: object) -> None:
    """Refuse a flag such as "no", which Python would take as true. None stands for False."""
    for name, value in flags.items():
        if value not in (True, False, None):
            raise InputError(f"{name} must be True or False, not {value!r}")


def require_model(model: Model) -> Model:
    if model not in ("clique", "congest", "local"):
        raise InputError(f"model must be clique, congest or local, not {model!r}")
    return model


def require_words(words: object) -> int:
    words = plain_integer(words)
    if not is_count(words, least=1) or words > MAX_WORDS:
        raise InputError(f"words must be a whole number from 1 to {MAX_WORDS:,}, not {words!r}")
    return words


def resolve_procedure(named: object) -> Procedure:
    """Return the procedure that a user names: a built-in one, MODULE:NAME, or an algorithm."""
    if isinstance(named, str):
        return load_algorithm(named) if ":" in named else procedure_named(named)
    return require_algorithm(named, getattr(named, "__name__", repr(named)))


def procedure_named(name: str) -> Procedure:
    """Return a built-in procedure. Nothing is imported, so the name may come from a file."""
    if not isinstance(name, str) or name not in PROCEDURES:
        raise InputError(f"unknown procedure {name!r}; choose from {', '.join(PROCEDURES)}")
    return PROCEDURES[name]


def _fraction(name: str, value: object) -> Fraction:
    """Convert a number to a fraction by way of its text, so that 0.1 means 1/10."""
    text = str(value)
    try:
        # Fraction would spell out 1e999999999 in full.
        if len(text) > 40 or len(text.lower().partition("e")[2]) > 3:
            raise ValueError
        return Fraction(text)
    except (ValueError, ZeroDivisionError):
        raise InputError(f"{name} must be a number such as 0.5 or 1/2, not {text!r}") from None
