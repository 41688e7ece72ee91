"""How a node passes from one round to a later one, and how it halts.

The proof is an induction over rounds. A node relies on all nodes having kept the guarantees in
earlier rounds, and shows that it keeps them in each round that it waits through or halts in.
"""

import ast
from collections.abc import Callable, Sequence
from dataclasses import replace

from symbreak.proofs.nodes import terms
from symbreak.proofs.nodes.directives import Directive
from symbreak.proofs.nodes.logic import quoted
from symbreak.proofs.nodes.namespace import Guarantee
from symbreak.proofs.nodes.sending import Sending
from symbreak.proofs.nodes.terms import FALSE, apply, infix, member
from symbreak.proofs.nodes.values import (
    UNKNOWN,
    Collection,
    Int,
    MessageValue,
    Record,
    Value,
)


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


class Waiting(Sending):
    """Follows one node through the rounds.

    Attributes:
        guarantees: all that the nodes promise. The first `inherited` are those of sub-programs.
        deadline: the round in which the sub-program under proof says that it returns.
        wakes: the hint for the `gather` of the current statement.
    """

    guarantees: Sequence[Guarantee] = ()
    inherited = 0
    deadline: str | None = None
    wakes: Directive | None = None

    def background(self) -> list[str]:
        return [fact for each in self.guarantees for fact in kept_by_all(each, self.path.now)]

    def move_to(self, round: str) -> None:
        """Go on in a round, in which the node has not halted before."""
        self.path.now = now = self.fresh("now")
        self.assume(terms.equals(now, round), infix("0", "<=", now))
        self.assume(self._running(infix(now, "-", "1")))

    def node_wait(self, name: str, node: ast.Call) -> Value:
        self.acts_once()
        match name, node.args, node.keywords:
            case "next_round", [], []:
                return self._next_round()
            case "sleep_until", [round], []:
                self._sleep(self.integer(self.evaluate(round)))
            case "gather", [clique, tag, since], []:
                self._gather(*self.channel(clique, tag, since))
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
        letter = Record((Int(key), MessageValue(apply("d_msg", key, self.me, now))))
        return Collection("list", key, apply("d_sent", key, self.me, now), letter, "vertices", True)

    def _sleep(self, end: str) -> None:
        path, passes = self.path, infix(self.path.now, "<", end)
        self.prove(infix(path.now, "<=", end), "the round to wait for has not passed")
        self._wait_silently(end, "as it sleeps")
        if path.used != "d_nobody":
            before, path.used = path.used, self.fresh("used", "ids")
            self.assume(terms.equals(path.used, terms.if_else(passes, "d_nobody", before)))
        path.casting = terms.conjunction(terms.negation(passes), path.casting)
        path.sleeps = infix(path.sleeps, "+", "1")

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
