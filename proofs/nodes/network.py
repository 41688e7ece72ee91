"""What a node can do, in terms of the history of the run that `theory/model.proof` declares.

The proof is an induction over rounds. A node relies on all nodes having kept the guarantees in
earlier rounds, and shows that it keeps them in each round that it waits through or halts in.
"""

import ast
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Final

from symbreak.proofs.nodes import terms
from symbreak.proofs.nodes.directives import Directive
from symbreak.proofs.nodes.logic import Logic, quoted
from symbreak.proofs.nodes.scope import Guarantee
from symbreak.proofs.nodes.terms import FALSE, TRUE, apply, infix, member
from symbreak.proofs.nodes.values import (
    EVERYONE,
    NONE,
    UNKNOWN,
    Bool,
    Collection,
    Int,
    Message,
    Record,
    Value,
)
from symbreak.reference.model.messages import TAGS, WORDS

MAX_FIELD_WORDS: Final = 8
"""The model's `words` tells the sizes of numbers up to this many words."""


def kept_by(guarantee: Guarantee, node: str, round: str) -> str:
    whole = terms.forall(guarantee.others, guarantee.formula)
    return terms.substitute(whole, {guarantee.u: node, guarantee.r: round})


def kept_by_all(guarantee: Guarantee, end: str | None) -> list[str]:
    """Say that every node kept a guarantee in every round before `end`, or else in all rounds.

    The first fact says it all. The others are instances that a solver would not think of.
    """
    _, u, r, others, formula, triggers = guarantee
    in_time = terms.between("0", r, end) if end else infix("0", "<=", r)
    body = terms.implies(terms.conjunction(terms.is_vertex(u), in_time), formula)
    facts = [terms.forall({u: "int", r: "int", **others}, body, *triggers)]
    if end and not (others and triggers):
        latest = terms.substitute(body, {r: infix(end, "-", "1")})
        trigger = [] if others else [apply("d_vertex", u)]
        facts.append(terms.forall({u: "int", **others}, latest, *trigger))
    if not triggers:
        halting = terms.substitute(body, {r: apply("d_stop", u)})
        facts.append(terms.forall({u: "int", **others}, halting))
    return facts


class Network(Logic):
    """Follows one node, `me`.

    Attributes:
        guarantees: all that the nodes promise. The first `inherited` are those of sub-programs.
        deadline: the round in which the sub-program under proof says that it returns.
        words: the size of the largest message, or None if there is no limit.
        draws: whether the program draws a random number anywhere.
        wakes: the hint for the `gather` of the current statement.
    """

    me = ""
    guarantees: Sequence[Guarantee] = ()
    inherited = 0
    draws = False
    deadline: str | None = None
    words: int | None = WORDS
    wakes: Directive | None = None

    def background(self) -> list[str]:
        return [fact for each in self.guarantees for fact in kept_by_all(each, self.path.now)]

    def move_to(self, round: str) -> None:
        """Go on in a round, in which the node has not halted before."""
        self.path.now = now = self.fresh("now")
        self.assume(terms.equals(now, round), infix("0", "<=", now))
        self.assume(self._running(infix(now, "-", "1")))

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
                return self._board(*self._channel(clique, tag, since))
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
                "a node cannot send or wait inside `and`, `or`, `if else`, `for in` or a message"
            )

    def _send(self, target: str, message: Value) -> None:
        term = self._checked(message)
        self._use_links(lambda v: terms.equals(v, target))
        now = self.path.now
        self.assume(terms.equals(apply("d_msg", self.me, target, now), term))

    def _multicast(self, targets: Collection, message: Value) -> None:
        term = self._checked(message)
        if not targets.holds_its_keys:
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

    def _channel(self, clique: ast.expr, tag: ast.expr, since: ast.expr) -> tuple[str, str]:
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
        post = Record((Int(sender), Message(apply("d_post", sender, round))))
        return Collection("board", key, has, post, "other", ordered=False)

    def node_wait(self, name: str, node: ast.Call) -> Value:
        self.acts_once()
        match name, node.args, node.keywords:
            case "next_round", [], []:
                return self._next_round()
            case "sleep_until", [round], []:
                self._sleep(self.integer(self.evaluate(round)))
            case "gather", [clique, tag, since], []:
                self._gather(*self._channel(clique, tag, since))
            case _:
                raise self.error("is none of next_round(), sleep_until(r) and gather(...)", node)
        return UNKNOWN

    def _next_round(self) -> Collection:
        now, key = self.path.now, self.symbols.variable("key")
        self._meet_deadline(infix(now, "+", "1"))
        self.assume(*self._flushed(), self._running(now))
        self.keep_guarantees(self.guarantees, "as it waits a round")
        self.path.used, self.path.casting = "d_nobody", FALSE
        self.move_to(infix(now, "+", "1"))
        letter = Record((Int(key), Message(apply("d_msg", key, self.me, now))))
        return Collection("list", key, apply("d_sent", key, self.me, now), letter, "vertices", True)

    def _sleep(self, end: str) -> None:
        path, passes = self.path, infix(self.path.now, "<", end)
        self.prove(infix(path.now, "<=", end), "the round to wait for has not passed")
        self._wait_silently(end, "as it sleeps")
        if path.used != "d_nobody":
            before, path.used = path.used, self.fresh("used", "ids")
            self.assume(terms.equals(path.used, terms.if_else(passes, "d_nobody", before)))
        path.casting = terms.conjunction(terms.negation(passes), path.casting)

    def _gather(self, tag: str, since: str) -> None:
        if not self.wakes:
            raise self.error("a gather needs a line `wakes ROUND` before it")
        now, end = self.path.now, self.number(self.wakes)
        self.prove(f"({since} <= {now} < {end})", "the gather starts in time and has to wait")
        with self.aside():
            round = self._enter_round(end, lambda r: [])
            self.assume(terms.implies(infix(now, "<", round), self._silent(now, f"({round} - 1)")))
            self.prove(f"(not d_gathered {tag} {since} {round})", "the gather ends no sooner")
        self._wait_silently(end, "as it gathers")
        self.prove(f"(d_gathered {tag} {since} {self.path.now})", "the gather ends in that round")
        self.path.used, self.path.casting = "d_nobody", FALSE

    def _wait_silently(self, end: str, when: str) -> None:
        now = self.path.now
        self._meet_deadline(end)
        with self.aside():
            self._enter_round(end, lambda r: [self._silent(now, r), self._running(r)])
            self.keep_guarantees(self.guarantees, when)
        with self.supposing(infix(now, "<", end)):
            self.assume(self._silent(now, infix(end, "-", "1")))
        self.move_to(end)

    def wait_for_sub_program(self, own: Sequence[Guarantee], end: str) -> None:
        """Pass the rounds of a sub-program that is proved to keep `own` and to return in `end`."""
        self.acts_once()
        self.prove(self.nothing_unsent(), "nothing is sent in the round before the sub-program")
        self._meet_deadline(end)
        with self.aside():
            self._enter_round(
                end, lambda r: [self._running(r), *(kept_by(g, self.me, r) for g in own)]
            )
            self.keep_guarantees([g for g in self.guarantees if g not in own], "in the sub-program")
        self.assume(infix(self.path.now, "<=", end))
        self.path.used, self.path.casting = "d_nobody", FALSE
        self.move_to(end)

    def halt(self, result: Value, output: Value) -> None:
        """Return from the whole program. `output` is what the history says that the node gives."""
        now = self.path.now
        with self.setting(in_code=False):
            self.assume(self.equal(self.conform(result, output, "the output"), output))
        self.assume(apply("d_halts", self.me), terms.equals(apply("d_stop", self.me), now))
        self._enter_round(None, lambda r: [self._silent(now, r)])
        self.keep_guarantees(self.guarantees, "once it has halted")

    def _enter_round(self, end: str | None, facts: Callable[[str], Sequence[str]]) -> str:
        """Go to any round from this one up to `end`, of which the facts are then known."""
        round, now = self.fresh("round"), self.path.now
        self.assume(terms.between(now, round, end) if end else infix(now, "<=", round))
        self.assume(*facts(round))
        self.path = replace(self.path, now=round)
        return round

    def keep_guarantees(self, guarantees: Sequence[Guarantee], when: str) -> None:
        inherited = self.guarantees[: self.inherited]
        claims = [kept_by(each, self.me, self.path.now) for each in guarantees if each in inherited]
        self.prove(
            terms.conjunction(*claims), f"the node keeps its sub-programs' guarantees {when}"
        )
        for each in guarantees:
            if each not in inherited:
                meaning = f"the node keeps the guarantee {quoted(each.directive)} {when}"
                self.prove(kept_by(each, self.me, self.path.now), meaning)

    def _meet_deadline(self, round: str) -> None:
        if self.deadline:
            self.prove(
                infix(round, "<=", self.deadline), "the wait ends by the round of the return"
            )

    def _running(self, round: str) -> str:
        return f"(not d_halted {self.me} {round})"

    def _silent(self, start: str, last: str) -> str:
        """Say that the node sends its queue in round `start`, and then nothing up to `last`."""
        with self.aside():
            self.path.now = start
            return terms.conjunction(*self._flushed(), f"(d_silent {self.me} ({start} + 1) {last})")

    def _flushed(self) -> list[str]:
        """Say that the node's sends in this round are just those that it has queued."""
        v, r, path = self.symbols.variable("v"), self.symbols.variable("r"), self.path
        sent, queued = apply("d_sent", self.me, v, r), member(path.used, v)
        exactly = terms.implies(terms.equals(r, path.now), infix(sent, "<->", queued))
        each = terms.implies(queued, apply("d_sent", self.me, v, path.now))
        return [
            terms.forall({v: "int", r: "int"}, exactly, sent),
            terms.forall({v: "int"}, each, queued),
            infix(apply("d_cast", self.me, path.now), "<->", path.casting),
        ]


_ONCE: Final = "no link is used twice in one round"
