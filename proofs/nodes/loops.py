"""Loops, by their invariants.

The invariants of `for i in range(...)` may name i, which stands at the end after the last turn.
Those of any other `for` may name `seen`, the items of the earlier turns. A `while` needs a
variant, unless each of its turns takes a round. In any loop, a turn that sleeps must take one.
"""

import ast
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from symbreak.proofs.nodes import terms
from symbreak.proofs.nodes.directives import Directive
from symbreak.proofs.nodes.logic import quoted
from symbreak.proofs.nodes.paths import Path
from symbreak.proofs.nodes.statements import Statements
from symbreak.proofs.nodes.terms import FALSE, infix
from symbreak.proofs.nodes.values import NODE, UNKNOWN, Collection, Int, Value


@dataclass
class Turn:
    """Any one turn of a `for`: its item, what is known of it, and how far the loop has come.

    Attributes:
        progress: the name by which invariants know how far it has come.
        stages: that name's value at the start, before this turn, after it, and at the end.
        sends: whether it may queue messages that the next turn finds still waiting.
    """

    item: Value = UNKNOWN
    facts: Sequence[str] = ()
    progress: str = "#turn"
    stages: Sequence[Value] = (UNKNOWN,) * 4
    sends: bool = False


class Loops(Statements):
    def loop(self, node: ast.For | ast.While) -> bool:
        assigned, mutated = _changed_names(node)
        turn = self._any_turn(node, mutated) if isinstance(node, ast.For) else Turn()
        if turn is None:
            return True
        first, current, following, last = ({turn.progress: stage} for stage in turn.stages)
        invariants = [each for each in self.hints.before[node] if each.keyword == "invariant"]
        outer = {name: value for name, value in self.path.names.items() if name == "#seen"}
        if isinstance(node, ast.For):
            targets = _changed_names(node.target)[0]
            self.path.names = {k: v for k, v in self.path.names.items() if k not in targets}
        self._prove_invariants(invariants, {**self.path.names, **first}, "before the loop")
        turn.sends = self._forget(node, assigned | mutated)
        head = self.path

        with self.setting(breaks=[], continues=[]):
            self._enter(head, invariants, current, turn.facts)
            ends = self._turn(node, turn, head, invariants, following)
            exits = self.breaks
        if lost := {name for name in head.owned - ends if name.removesuffix("[]") in mutated}:
            raise self.error(f"{min(lost)} is changed in the loop, and gets a second name in it")

        self._enter(head, invariants, last, ())
        goes_on = self.test(node.test) if isinstance(node, ast.While) else FALSE
        if goes_on != terms.TRUE:
            self.assume(terms.negation(goes_on))
            exits = [self.path, *exits]
        for path in exits:
            hidden = (turn.progress, "#seen")
            path.names = {k: v for k, v in path.names.items() if k not in hidden} | outer
            path.owned &= ends
        return self.join(exits)

    def _any_turn(self, node: ast.For, mutated: set[str]) -> Turn | None:
        if isinstance(node.target, ast.Name) and (limits := self.range_limits(node.iter)):
            (start, stop), i = limits, self.fresh(node.target.id)
            end = terms.if_else(infix(start, "<", stop), stop, start)
            stages = [Int(each) for each in (start, i, infix(i, "+", "1"), end)]
            return Turn(Int(i), [terms.between(start, i, stop)], node.target.id, stages)
        if mutated & {each.id for each in ast.walk(node.iter) if isinstance(each, ast.Name)}:
            raise self.error("is changed while the loop runs over it", node.iter)
        if any(isinstance(each, ast.GeneratorExp) for each in ast.walk(node.iter)):
            raise self.error("is computed while the loop runs: use a list", node.iter)
        whole = self.iterable(node.iter)
        return None if whole.is_empty else self._any_item(whole)

    def _any_item(self, whole: Collection) -> Turn:
        whole = whole.with_key(key := self.symbols.variable("key"))
        here, count = self.fresh("here"), self.fresh("count")
        facts = [whole.contains(here), infix("0", "<=", count)]
        if whole.keys == "vertices":
            seen = self.fresh("seen", "ids")
            before, after = terms.member(seen, key), terms.member(f"(d_add {seen} {here})", key)
        else:
            with self.supposing(terms.TRUE, {key: "int"}):
                before = self.fresh("seen", "bool")
            after = terms.disjunction(before, terms.equals(key, here))
        if whole.ordered:
            earlier = infix(before, "<->", terms.conjunction(whole.has, infix(key, "<", here)))
        else:
            earlier = terms.implies(before, terms.conjunction(whole.has, infix(key, "<>", here)))
        triggers = [] if whole.ordered else [before]
        facts.append(terms.forall({key: "int"}, earlier, *triggers))
        if whole.size or whole.keys == "vertices":
            facts.append(infix(count, "<", size := self.length(whole)))
            all_seen = terms.forall({key: "int"}, terms.implies(whole.has, after))
            facts.append(terms.implies(f"({count} + 1 = {size})", all_seen))
        if position := self.position(whole, here):
            facts.append(terms.equals(count, position))
        part = replace(whole, keys="vertices" if whole.keys == "vertices" else "other")
        stages = [
            replace(part, has=FALSE, size="0"),
            replace(part, has=before, size=count),
            replace(part, has=after, size=infix(count, "+", "1")),
            replace(part, size=whole.size),
        ]
        return Turn(whole.at(here), facts, "#seen", stages)

    def _forget(self, node: ast.For | ast.While, changed: set[str]) -> bool:
        """Let all that the loop may change be arbitrary, and say whether the links used are so."""
        self.path.names = {
            name: self._any_like(name, value) if name in changed else value
            for name, value in self.path.names.items()
        }
        inner = [each for part in node.body for each in ast.walk(part)]
        if any(isinstance(each, ast.Yield | ast.YieldFrom) for each in inner):
            self.assume(infix(self.path.now, "<=", later := self.fresh("later")))
            self.move_to(later)
        elif any(map(self._may_send, inner)):
            self.path.used = self.fresh("used", "ids")
            return True
        return False

    def _any_like(self, name: str, value: Value) -> Value:
        if isinstance(value, Collection) and value.item == UNKNOWN:
            raise self.error(f"{name} is filled in a loop, so its type must be written out")
        return self.arbitrary(value, name)

    def _may_send(self, node: ast.AST) -> bool:
        if not isinstance(node, ast.Call):
            return False
        passed = [self.path.names.get(each.id) for each in node.args if isinstance(each, ast.Name)]
        return NODE in passed or getattr(node.func, "attr", "") in ("send", "multicast")

    def _enter(
        self,
        head: Path,
        invariants: Sequence[Directive],
        progress: Mapping[str, Value],
        facts: Sequence[str],
    ) -> None:
        self.path = replace(head, names={**head.names, **progress})
        self.assume(*facts)
        self.assume(*map(self.formula, invariants))

    def _turn(
        self,
        node: ast.For | ast.While,
        turn: Turn,
        head: Path,
        invariants: Sequence[Directive],
        following: Mapping[str, Value],
    ) -> frozenset[str]:
        """Prove one turn. The result names the collections that still have only one name."""
        variants = [each for each in self.hints.before[node] if each.keyword == "variant"][:1]
        limits = list(map(self.number, variants))
        if isinstance(node, ast.For):
            self.bind(node.target, turn.item)
        else:
            with self.supposing(terms.TRUE):
                condition = self.test(node.test)
            self.assume(condition)
        falls_through = self.block(node.body)
        if not self.join([self.path] * falls_through + self.continues):
            return head.owned
        self.probe("a turn of the loop can end")
        self._prove_unchanged(head, turn)
        names = {name: self._carried(name, value) for name, value in head.names.items()}
        self._prove_invariants(invariants, {**names, **following}, "after a turn of the loop")
        if variants:
            with self.naming({**names, **following}):
                falls = terms.between("0", self.number(variants[0]), limits[0])
            self.prove(falls, f"the variant {quoted(variants[0])} falls, and is not negative")
        passes = infix(head.now, "<", self.path.now)
        if isinstance(node, ast.While) and not variants:
            self.prove(passes, "each turn of the loop takes a round")
        elif head.sleeps != self.path.sleeps:  # The engine limits the waits within one round.
            claim = terms.disjunction(terms.equals(head.sleeps, self.path.sleeps), passes)
            self.prove(claim, "each turn of the loop that calls sleep_until takes a round")
        return self.path.owned

    def _carried(self, name: str, template: Value) -> Value:
        if name not in self.path.names:
            raise self.error(f"{name} is also the variable of an inner loop")
        return self.conform(self.path.names[name], template, name)

    def _prove_unchanged(self, head: Path, turn: Turn) -> None:
        path, claims = self.path, []
        if head.casting != path.casting:
            claims.append(infix(head.casting, "<->", path.casting))
        if head.used != path.used and not turn.sends:
            claims.append(terms.apply("d_same", head.used, path.used))
        self.prove(terms.conjunction(*claims), "a turn of the loop leaves no message waiting")

    def _prove_invariants(
        self, invariants: Sequence[Directive], names: Mapping[str, Value], when: str
    ) -> None:
        with self.naming(names):
            for each in invariants:
                self.prove(self.formula(each), f"the invariant {quoted(each)} holds {when}")


def _changed_names(node: ast.AST) -> tuple[set[str], set[str]]:
    """Find the variables that are assigned, and those whose collection is changed in place."""
    assigned, mutated = set[str](), set[str]()
    for each in ast.walk(node):
        match each:
            case ast.Name(name, ast.Store()):
                assigned.add(name)
            case ast.Subscript(ast.Name(name), _, ast.Store() | ast.Del()):
                mutated.add(name)
            case ast.Attribute(ast.Name(name) | ast.Subscript(ast.Name(name)), "append" | "add"):
                mutated.add(name)
    return assigned, mutated
