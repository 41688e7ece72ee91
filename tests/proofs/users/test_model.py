"""The model of the proofs agrees with the real engine.

A random program is run, and all that the engine saw becomes the program's guarantees: who sent and
broadcast what in which round, and when each node halted with which output. Why3 must then prove
this very history from the model's contracts, and find no contradiction on the way.
"""

import ast
import os
from itertools import combinations, product
from random import Random

import pytest

from symbreak.proofs.code import why3
from symbreak.proofs.nodes import formulas, solver
from symbreak.proofs.nodes.directives import read_proof_file
from symbreak.proofs.nodes.library import THEORY
from symbreak.proofs.users.annotated import AnnotatedProgram
from symbreak.reference.graph import Graph
from symbreak.reference.model.clique import Clique
from symbreak.reference.model.engine import Network, simulate
from symbreak.reference.model.messages import WORDS, size_in_words, word_bits

N = 3
PROGRAMS = int(os.environ.get("SYMBREAK_MODEL_PROGRAMS", "6"))


def random_body(random, model):
    """Yield the lines of a program that sends, waits, and folds what it hears into `x`."""

    def small():
        return random.randrange(N)

    def condition():
        return random.choice([f"node.id == {small()}", f"x > {small()}", "x % 2 == 0"])

    yield f"x = node.id + {small()}"
    for _ in range(3):
        message = f"({random.randrange(2)}, {random.choice(['x', 'node.id', 'node.round + 1'])})"
        sends = [
            f"node.multicast(node.neighbors, {message})",
            f"node.multicast([v for v in node.neighbors if v != {small()}], {message})",
        ]
        if model == "clique":
            sends.append(f"node.send(0 if node.id else {N - 1}, {message})")
            sends.append(f"node.broadcast(node.everyone, {message})")
        yield f"if {random.choice([condition(), 'True'])}:"
        yield f"    {random.choice(sends)}"
        if random.random() < 0.3:
            yield f"if {condition()}:"
            yield "    return x"
        if random.random() < 0.3:
            yield f"yield node.sleep_until(node.round + (1 if {condition()} else 2))"
            yield "yield node.sleep_until(node.round)"
        else:
            yield "mail = yield node.next_round()"
            yield "known = {sender: number for sender, (_, number) in mail}"
            yield random.choice(
                [
                    f"x = known.get({small()}, x + 1)",
                    "x += 1 if any(tag == 0 and number > x for _, (tag, number) in mail) else 2",
                    "x = max(known.values()) if mail else x + 1",
                    f"x += 0 if {small()} in known else 1",
                ]
            )
        if model == "clique":
            board = f"node.heard(node.everyone, {random.randrange(2)}, {random.randrange(2)})"
            yield f"x += 1 if any(number > {small()} for _, (_, number) in {board}) else 0"
    yield "return x"


GATHER = [
    "yield node.sleep_until(node.id)",
    "node.broadcast(node.everyone, (1, node.id))",
    f"#@ wakes {N}",
    "yield node.gather(node.everyone, 1, 0)",
    "return max(number for _, (_, number) in node.heard(node.everyone, 1, 1)) + node.round",
]


def source_of(body, guarantees=()):
    lines = ["import symbreak", *guarantees, "@symbreak.algorithm('coloring')", "def f(node):"]
    return "\n".join([*lines, *(f"    {line}" for line in body), ""])


def history(program, graph, model):
    """Run the engine. Return what each node did in each round, as formulas, and the cost."""
    records, facts = [], {}
    run = simulate(program, Network(graph, model, observers=(records.append,)))
    for u, r in product(range(N), range(run.cost.rounds + 1)):
        now = [record for record in records if record.clock == r]
        sends = [(to, content) for each in now for sender, to, content in each.sends if sender == u]
        letters = {v: content for to, content in sends if isinstance(to, tuple) for v in to}
        posts = [f"post({u}, {r}) == {x}" for to, x in sends if isinstance(to, Clique)]
        outputs = [output for each in now for v, output in each.outputs if v == u]
        facts[u, r] = [
            *(f"{'' if v in letters else 'not '}sent({u}, {v}, {r})" for v in range(N)),
            *(f"msg({u}, {v}, {r}) == {content}" for v, content in letters.items()),
            f"{'' if posts else 'not '}cast({u}, {r})",
            *posts,
            *(f"halts({u}) and stop({u}) == {r} and out({u}) == {x}" for x in outputs),
        ]
    return facts, run.cost.rounds


def goals_of(written, body, graph, model, edit=("", "")):
    facts, rounds = history(written(source_of(body)), graph, model)
    # The guarantee of round r is the whole history up to it, for the node u.
    whole = " and ".join(
        f"(u == {u} and r >= {r} -> {' and '.join(x)})" for (u, r), x in facts.items()
    )
    lines = [f"#@ guarantee {whole.replace(*edit)}"]
    annotated = written(source_of(body, lines))
    pairs = combinations(range(N), 2)
    edges = [f"{'' if pair in graph.edges else 'not '}adj{pair}" for pair in pairs]
    premises = [f"n == {N}", *edges, "not congest" if model == "clique" else "congest"]
    premises += [f"vertex({u})" for u in range(N)]
    program = AnnotatedProgram(annotated, "kinds/coloring", premises, WORDS)
    program.claim(f"within_rounds({rounds}) and not within_rounds({rounds - 1})", "the rounds")
    return program


def assert_agrees(written, body, graph, model):
    program = goals_of(written, body, graph, model)
    probes = [goal._replace(is_probe=True) for goal in program.goals_for("False", "")]
    with why3.started() as prover:
        assert not next(solver.open_goals(prover, program.goals), None), "\n".join(body)
        assert not solver.contradictions(prover, probes)


@pytest.mark.large
@pytest.mark.parametrize("seed", range(PROGRAMS))
def test_the_model_proves_the_history_of_a_random_program(written, provers, seed):
    random, model = Random(seed), ("clique", "congest")[seed % 2]
    graph = Graph.from_edges(
        N, random.sample(list(combinations(range(N), 2)), random.randint(1, N))
    )
    assert_agrees(written, list(random_body(random, model)), graph, model)


@pytest.mark.large
def test_the_model_proves_the_history_of_a_gather(written, provers):
    assert_agrees(written, GATHER, Graph.from_edges(N, []), "clique")


@pytest.mark.large
def test_the_model_proves_no_other_history(written, provers):
    edit = "out(0) == ", "out(0) == 1 + "
    program = goals_of(written, GATHER, Graph.from_edges(N, []), "clique", edit)
    with why3.started() as prover:
        assert next(solver.open_goals(prover, program.goals, why3.STEPS), None)


@pytest.mark.parametrize("n", [1, 2, 256, 257, 70_000])
def test_the_words_of_the_model_are_those_of_the_engine(n):
    lines = read_proof_file("model", (THEORY / "model.proof").read_text(encoding="utf-8"))
    capacity, words = (
        next(each for each in lines if each.text.startswith(f"{name}("))
        for name in ("capacity", "words")
    )
    bits = word_bits(n)

    def value(text, **names):
        term = compile(ast.Expression(formulas.parse(text, words.place)), "model", "eval")
        return eval(term, {"n": n, "capacity": lambda k: 2 ** (bits * k), **names})

    assert capacity.children and all(value(axiom.text) for axiom in capacity.children)
    for k in range(1, WORDS + 1):
        assert n**k <= 2 ** (bits * k)
        for x in 2 ** (bits * (k - 1)), 2 ** (bits * k) - 1:
            assert value(words.text.partition(" = ")[2], x=x) == size_in_words((x,), bits)
