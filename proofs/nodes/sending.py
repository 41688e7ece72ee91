"""What a node reads and sends, in terms of the history that `theory/model.proof` declares."""

import ast
from collections.abc import Callable
from dataclasses import replace
from typing import Final

from symbreak.proofs.nodes import terms
from symbreak.proofs.nodes.logic import Logic
from symbreak.proofs.nodes.terms import TRUE, apply, infix, member
from symbreak.proofs.nodes.values import (
    EVERYONE,
    NONE,
    Bool,
    Collection,
    Int,
    MessageValue,
    Record,
    Value,
)
from symbreak.reference.model.messages import TAGS, WORDS

MAX_FIELD_WORDS: Final = 8
"""The model's `words` tells the sizes of numbers up to this many words."""
_ONCE: Final = "no link is used twice in one round"


class Sending(Logic):
    """Follows what one node, `me`, does within a round.

    Attributes:
        words: the size of the largest message, or None if there is no limit.
        draws: whether the program draws a random number anywhere.
    """

    me = ""
    words: int | None = WORDS
    draws = False

    def node_attribute(self, name: str) -> Value:
        neighbors = self.collection(self.wrap(apply("d_neighbors", self.me), "ids"))
        known: dict[str, Value] = {
            "id": Int(self.me),
            "n": Int("d_n"),
            "round": Int(self.path.now),
            "congest": Bool("d_congest"),
            "everyone": EVERYONE,
            "neighbors": replace(neighbors, kind="tuple"),
        }
        if not self.in_code:
            known["used"] = self.wrap(self.path.used, "ids")
        if name not in known:
            raise self.error(f"node.{name} is outside the Python that can be proved")
        return known[name]

    def node_method(self, name: str, node: ast.Call) -> Value:
        match name, node.args, node.keywords:
            case "send", [target, message], []:
                one = self.integer(self.evaluate(target))
                self._send(one, self.evaluate(message))
            case "multicast", [targets, message], []:
                audience = self.iterable(targets)
                with self.setting(conditional=True):  # Python may compute the targets after it.
                    content = self.evaluate(message)
                self._multicast(audience, content)
            case "broadcast", [clique, message], []:
                self._everyone(clique)
                self._broadcast(self.evaluate(message))
            case "heard", [clique, tag, since], []:
                return self._board(*self.channel(clique, tag, since))
            case "phase", [ast.Constant(str())], []:
                pass
            case "reach", [ast.Constant(str()), value], []:
                self.integer(self.evaluate(value))
            case "note", [], notes if all(each.arg for each in notes):
                for each in notes:
                    self.borrow(each.value)
            case _:
                raise self.error("is not a use of the node that can be proved", node)
        return NONE

    def random(self, name: str, node: ast.Call) -> Value:
        """Give any number that the draw could give, so that the proof covers every seed."""
        limits = [self.integer(self.evaluate(each)) for each in node.args]
        match name, limits, node.keywords:
            case "randrange", [_] | [_, _], []:
                low, end = ["0", *limits][-2:]
            case "randint", [low, high], []:
                end = infix(high, "+", "1")
            case _:
                raise self.error("is not one of the draws randrange and randint", node)
        self.draws = True
        self.require(infix(low, "<", end), "the range to draw from is not empty")
        self.assume(terms.between(low, drawn := self.fresh("drawn"), end))
        return Int(drawn)

    def _everyone(self, clique: ast.expr) -> None:
        if self.present(self.evaluate(clique)) != EVERYONE:
            raise self.error("is not node.everyone, the only clique that can be proved", clique)

    def acts_once(self) -> None:
        if self.conditional:
            raise self.error(
                "a node cannot send or wait inside `and`, `or`, `if else`, `for in`, a message or "
                "the start of `enumerate`"
            )

    def _send(self, target: str, message: Value) -> None:
        term = self._checked(message)
        self._use_links(lambda v: terms.equals(v, target))
        now = self.path.now
        self.assume(terms.equals(apply("d_msg", self.me, target, now), term))

    def _multicast(self, targets: Collection, message: Value) -> None:
        term = self._checked(message)
        if not targets.holds_its_keys:
            with self.supposing(targets.has, {targets.key: "int"}):
                targets = replace(targets, item=Int(self.integer(targets.item)))
            other = targets.with_key(self.symbols.variable("key"))
            both = terms.conjunction(targets.has, other.has, self.equal(targets.item, other.item))
            once = terms.implies(both, terms.equals(targets.key, other.key))
            self.prove(terms.forall({targets.key: "int", other.key: "int"}, once), _ONCE)
        self._use_links(lambda v: self.contains(targets, Int(v)))
        v, r = self.symbols.variable("v"), self.symbols.variable("r")
        given = terms.conjunction(terms.equals(r, self.path.now), self.contains(targets, Int(v)))
        letter = apply("d_msg", self.me, v, r)
        body = terms.implies(given, terms.equals(letter, term))
        self.assume(terms.forall({v: "int", r: "int"}, body, letter))

    def _use_links(self, is_target: Callable[[str], str]) -> None:
        v, path = self.symbols.variable("v"), self.path
        linked = terms.conjunction(
            terms.is_vertex(v), infix(v, "<>", self.me), f"(d_congest -> d_adj {self.me} {v})"
        )
        free = terms.negation(terms.disjunction(path.casting, member(path.used, v)))
        for claim, meaning in (linked, "the link exists"), (free, _ONCE):
            self.prove(terms.forall({v: "int"}, terms.implies(is_target(v), claim)), meaning)
        before, path.used = path.used, self.fresh("used", "ids")
        after = member(path.used, v)
        body = infix(after, "<->", terms.disjunction(member(before, v), is_target(v)))
        self.assume(terms.forall({v: "int"}, body))

    def _broadcast(self, message: Value) -> None:
        term = self._checked(message)
        self.prove("(not d_congest)", "the model allows a broadcast")
        self.prove(self.nothing_unsent(), _ONCE)
        self.path.casting = TRUE
        self.assume(terms.equals(apply("d_post", self.me, self.path.now), term))

    def nothing_unsent(self) -> str:
        v = self.symbols.variable("v")
        unused = terms.forall({v: "int"}, terms.negation(member(self.path.used, v)))
        return terms.conjunction(terms.negation(self.path.casting), unused)

    def _checked(self, message: Value) -> str:
        """Prove that a message fits a link, and give its term."""
        self.acts_once()
        message = self.present(message)
        term = self.unwrap(message, "message")
        if isinstance(message, Record):
            fields, claims = [(TRUE, self.integer(each)) for each in message.items], []
        else:
            fields = [(f"({i} < d_width {term})", f"(d_field {term} {i})") for i in range(WORDS)]
            claims = [f"(1 <= d_width {term} <= {WORDS})"]
        claims.append(terms.between("0", fields[0][1], str(TAGS)))
        claims += [terms.implies(there, infix("0", "<=", x)) for there, x in fields[1:]]
        if self.words is not None:
            largest = f"(d_capacity {MAX_FIELD_WORDS})"
            claims += [terms.implies(there, infix(x, "<", largest)) for there, x in fields[1:]]
            sizes = [terms.if_else(there, f"(d_words {x})", "0") for there, x in fields[1:]]
            claims.append(f"({' + '.join(['1', *sizes])} <= {self.words})")
        with self.aside():
            self._bound_powers_of_n(term)
            self.prove(terms.conjunction(*claims), "the message is well formed and fits the link")
        return term

    def _bound_powers_of_n(self, term: str) -> None:
        """Say that k words hold n**k values, for the powers that occur: products slow a solver."""
        for k in range(2, MAX_FIELD_WORDS + 1):
            power = f"({' * '.join(['d_n'] * k)})"
            if any(power in fact for fact in (term, *self.path.facts)):
                self.assume(f"({power} <= d_capacity {k})")

    def channel(self, clique: ast.expr, tag: ast.expr, since: ast.expr) -> tuple[str, str]:
        self._everyone(clique)
        return self.integer(self.evaluate(tag)), self.integer(self.evaluate(since))

    def _board(self, tag: str, since: str) -> Collection:
        def is_heard(sender: str, round: str) -> str:
            tagged = terms.equals(f"(d_field (d_post {sender} {round}) 0)", tag)
            in_time = terms.between(since, round, self.path.now)
            return terms.conjunction(in_time, apply("d_cast", sender, round), tagged)

        key, u, r = map(self.symbols.variable, ("key", "u", "r"))
        sender, round = apply("d_poster", key), apply("d_posted_in", key)
        with self.supposing(TRUE, {key: "int"}):
            has = self.fresh("heard", "bool")
        number = apply("d_post_number", u, r)
        complete = terms.implies(is_heard(u, r), terms.substitute(has, {key: number}))
        self.assume(terms.forall({key: "int"}, infix(has, "<->", is_heard(sender, round)), has))
        self.assume(terms.forall({u: "int", r: "int"}, complete, number))
        post = Record((Int(sender), MessageValue(apply("d_post", sender, round))))
        return Collection("board", key, has, post, "other", ordered=False)
