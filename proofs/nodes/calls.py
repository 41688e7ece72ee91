"""Calls in code. A function is inlined, unless the proof calls it under a contract."""

import ast
import inspect
from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, get_args, get_origin, get_type_hints

from symbreak.proofs.nodes.built_ins import BUILT_INS
from symbreak.proofs.nodes.directives import Directive, Location
from symbreak.proofs.nodes.logic import quoted
from symbreak.proofs.nodes.loops import Loops
from symbreak.proofs.nodes.namespace import Contract, Lemma
from symbreak.proofs.nodes.paths import CallFrame, Path
from symbreak.proofs.nodes.sources import SourceFunction, Sources, is_cached
from symbreak.proofs.nodes.templates import field_names
from symbreak.proofs.nodes.values import NODE, NONE, Record, Static, Value, is_hashable, lift


def type_hints(function: SourceFunction) -> tuple[dict[str, Any], Any, bool]:
    """Give the types of the parameters and the result, and whether it is a node program."""
    hints = get_type_hints(function.runs)
    result = hints.pop("return", None)
    is_program = get_origin(result) is Generator
    return hints, get_args(result)[2] if is_program else result, is_program


class Calls(Loops):
    """Executes a function with all that it calls.

    Attributes:
        callees: the contracts that may be used.
        cited: gives the contract of a function that `proofs.code` proves.
        annotate: adds the hints of a function when it is first entered.
        entered: the names of the functions that were executed or called under a contract.
        as_program: whether the current function is to give a generator, which is then run.
    """

    sources: Sources
    callees: Sequence[Contract]
    cited: Callable[[SourceFunction], Lemma | None]
    annotate: Callable[[SourceFunction], None]
    entered: dict[str, None]
    stack: tuple[SourceFunction, ...] = ()
    as_program = False

    def call(self, node: ast.Call, as_program: bool = False) -> Value:
        if not self.in_code:
            return super().call(node)
        if not as_program and (found := self._node_or_other_method(node)) is not None:
            return found
        target = self.expect(self.evaluate(node.func), Static, "a function").value
        if not as_program and any(target is each for each in BUILT_INS):
            return self.built_in(target, node)
        positional = list(map(self.evaluate, node.args))
        named = {each.arg or "": self.evaluate(each.value) for each in node.keywords}
        return self._apply(target, positional, named, as_program)

    def _node_or_other_method(self, node: ast.Call) -> Value | None:
        match node.func:
            case ast.Attribute(ast.Name(name), "shared") if self.lookup(name) == NODE:
                target, *arguments = map(self.evaluate, node.args or [node.func])
                if node.keywords or not all(map(is_hashable, arguments)):
                    raise self.error("needs arguments that cannot change", node)
                return self.shared(self.expect(target, Static, "a function").value, arguments)
            case ast.Attribute(ast.Name(name), method) if self.lookup(name) == NODE:
                return self.node_method(method, node)
            case ast.Attribute(ast.Attribute(ast.Name(name), "random"), method):
                return self.random(method, node) if self.lookup(name) == NODE else None
        return self.method(node)

    def shared(self, function: object, arguments: Sequence[Value]) -> Value:
        return self._apply(function, arguments, {})

    def wait(self, node: ast.Yield | ast.YieldFrom) -> Value:
        match node:
            case ast.Yield(ast.Call(ast.Attribute(ast.Name(name), method)) as call):
                if self.lookup(name) == NODE:
                    return self.node_wait(method, call)
            case ast.YieldFrom(ast.Call() as call):
                return self.call(call, as_program=True)
        raise self.error("must yield a wait of the node, or yield from a call", node)

    def returned(self, node: ast.expr | None) -> Value:
        if not self.as_program:
            return self.evaluate(node) if node else NONE
        if not isinstance(node, ast.Call):
            raise self.error("a node program must contain `yield`, or return a call of another")
        return self.call(node, as_program=True)

    def _apply(
        self,
        target: Any,
        positional: Sequence[Value],
        named: Mapping[str, Value],
        as_program: bool = False,
    ) -> Value:
        if not as_program and (names := field_names(target)):
            fields = self._arguments_of(target, positional, named)
            if tuple(fields) != names or any(_is_factory(each) for each in fields.values()):
                raise self.error(f"each field of {target.__name__} must be given or have a default")
            return Record(tuple(fields.values()), target, names)
        function = self.sources.function(target, self.place)
        arguments = self._arguments_of(function.runs, positional, named)
        if is_cached(target) and (as_program or not all(map(is_hashable, arguments.values()))):
            raise self.error(f"{function.name} is cached, so its arguments must not be changeable")
        self.entered[function.name] = None
        for contract in self.callees:
            if contract.function is function:
                return self._under_contract(contract, arguments, as_program)
        if not as_program and (lemma := self.cited(function)):
            self._conditions(function, function.preconditions, arguments)
            given = [self.unwrap(arguments[name], sort) for name, sort in lemma.parameters.items()]
            result = self.use_lemma(lemma, given) or NONE
            self._conditions(function, function.postconditions, {**arguments, "result": result})
            return result
        return self._inline(function, arguments, as_program)

    def _arguments_of(
        self, target: Any, positional: Sequence[Value], named: Mapping[str, Value]
    ) -> dict[str, Value]:
        signature = inspect.signature(target, follow_wrapped=False)
        try:
            given = signature.bind(*positional, **named).arguments
        except TypeError as error:
            raise self.error(f"the call of {target.__name__} is wrong: {error}") from None
        parameters = signature.parameters.values()
        if any(each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD) for each in parameters):
            raise self.error(f"{target.__name__} takes * or ** arguments")
        return {each.name: given.get(each.name) or lift(each.default) for each in parameters}

    def _inline(
        self, function: SourceFunction, arguments: Mapping[str, Value], as_program: bool
    ) -> Value:
        names, owned = self.path.names, self.path.owned
        if not self.join([path for _, path in self.execute(function, arguments, as_program)]):
            raise self.error(f"{function.name} never returns")
        result = self.path.names["#result"]
        self.path.names, self.path.owned = names, owned
        return result

    def execute(
        self, function: SourceFunction, arguments: Mapping[str, Value], as_program: bool
    ) -> list[tuple[Location, Path]]:
        """Run a function's body. Each path that returns has its `#result`."""
        if function in self.stack:
            raise self.error(f"{function.name} calls itself")
        if function.is_generator > as_program or (as_program and function.postconditions):
            raise self.error(f"{function.name} is a node program: call it with `yield from`")
        self.annotate(function)
        self._conditions(function, function.preconditions, arguments)
        self.path.names, self.path.owned = arguments, frozenset()
        constants = function.runs.__globals__
        with self.setting(
            frame=CallFrame(self.frame.scope, constants, function, arguments, len(self.path.facts)),
            stack=(*self.stack, function),
            as_program=as_program and not function.is_generator,
            returns=[],
            place=function.place,
            in_code=True,
        ):
            if self.block(function.tree.body):
                self.leave(self.returned(None))
            returns = self.returns
        for place, self.path in returns:
            with self.setting(place=place):
                names = {**arguments, "result": self.path.names["#result"]}
                self._conditions(function, function.postconditions, names)
        return returns

    def _conditions(
        self, function: SourceFunction, conditions: Sequence[ast.Lambda], names: Mapping[str, Value]
    ) -> None:
        """Prove icontract's conditions, which raise if they fail."""
        frame = CallFrame(self.frame.scope, function.runs.__globals__)
        for condition in conditions:
            wanted = [each.arg for each in condition.args.args]
            place = Location(function.file, condition.lineno)
            with (
                self.aside(),
                self.setting(frame=frame, place=place, in_code=True, conditional=True),
            ):
                if wanted - names.keys() or ast.unparse(condition.args) != ", ".join(wanted):
                    raise self.error("may name only the parameters and the result", condition)
                self.path.names = {name: names[name] for name in wanted}
                self.prove(self.test(condition.body), "this condition of the function holds")

    @contextmanager
    def reading(self, contract: Contract, names: Mapping[str, Value]) -> Iterator[None]:
        """Read the lines of a contract, with these values for the parameters and the result."""
        frame = CallFrame(contract.scope, contract.function.runs.__globals__, None, names)
        with self.setting(frame=frame), self.naming(names):
            yield

    def clauses(self, contract: Contract, keyword: str) -> list[tuple[Directive, str]]:
        return [(each, self.formula(each)) for each in contract.directive.parts(keyword)]

    def return_round(self, contract: Contract) -> str:
        lines = contract.directive.parts("returns")
        if len(lines) != 1:
            raise contract.directive.error("a sub-program needs one line `returns ROUND`")
        return self.number(lines[0])

    def _under_contract(
        self, contract: Contract, arguments: Mapping[str, Value], as_program: bool
    ) -> Value:
        hints, result_hint, is_program = type_hints(contract.function)
        name = contract.function.tree.name
        if is_program != as_program:
            raise self.error("only a node program is called with `yield from`, and each one is")
        arguments = {
            parameter: self.conform(value, self.template(hints.get(parameter)), parameter)
            for parameter, value in arguments.items()
        }
        with self.reading(contract, arguments):
            for clause, claim in self.clauses(contract, "requires"):
                self.prove(claim, f"the call of {name} meets {quoted(clause)}")
                self.assume(claim)
            if is_program:
                self.wait_for_sub_program(contract.guarantees, self.return_round(contract))
        result = self.arbitrary(self.template(result_hint), "result")
        with self.reading(contract, {**arguments, "result": result}):
            self.assume(*(fact for _, fact in self.clauses(contract, "ensures")))
        return result


def _is_factory(value: Value) -> bool:
    return isinstance(value, Static) and not isinstance(value.value, str | None)
