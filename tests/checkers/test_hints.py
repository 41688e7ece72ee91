"""Wrong hints and wrong explanations can fail a good solution, but never pass a bad one."""

from itertools import combinations
from random import Random

import pytest

from symbreak.checkers import (
    arboricity,
    colorings,
    forests,
    hints,
    independence,
    levels,
    matchings,
    orientations,
    witnesses,
)

HINTS = "locate", "heights", "peel"
CHECKERS = arboricity, colorings, forests, independence, levels, matchings, orientations


def claims(random):
    """Calls on one small graph, with solutions of integers that are often wrong."""
    n = random.randint(2, 5)
    edges = [pair for pair in combinations(range(n), 2) if random.random() < 0.7]

    def rows(kept):
        chosen = [random.sample(edge, 2) for edge in edges if random.random() < kept]
        return chosen + [[random.randint(-1, n), 0]] * (random.random() < 0.2)

    values = [random.randint(1, 3) for _ in range(n - (random.random() < 0.1))]
    some = [v for v in range(-1, n + 1) if random.random() < (0.5 if 0 <= v < n else 0.1)]
    triples = [[*row, random.randint(1, 2)] for row in rows(0.95)]
    evidence, bound = random.choice([{}, {"forests": triples}]), random.choice([None, 0, 1, 2])
    return [
        (colorings.check_palette, n, values, bound),
        (colorings.check_proper, n, edges, values),
        (colorings.check_defect, n, edges, values, bound),
        (colorings.check_arbdefect, n, edges, values, bound, {}),
        (levels.check_h_partition, n, edges, values, bound, bound),
        (independence.check_mis, n, edges, some),
        (matchings.check_matching, n, edges, rows(0.4)),
        (orientations.check_orientation, n, edges, rows(0.9), bound, bound, bound),
        (forests.check_forests, n, edges, triples, bound),
        (forests.check_rooted, triples),
        (arboricity.check_arboricity_at_most, "arboricity", n, edges, bound, evidence),
        (arboricity.check_arboricity_at_most, "arboricity", n, edges, bound, evidence, values),
        (arboricity.check_arboricity_at_least, n, edges, 2, [v for v in some if 0 <= v < n]),
    ]


def held(function, *arguments):
    """The measured value of each check that holds."""
    checks = function(*arguments)
    checks = checks if isinstance(checks, list) else [checks]
    return {check.name: check.measured or 0 for check in checks if check.holds}


def corrupt(value, random):
    """The same shape, with entries changed, swapped, dropped, repeated or made up."""
    if isinstance(value, int):
        return value + random.choice([-1, 0, 1])
    if isinstance(value, tuple):
        return tuple(corrupt(part, random) for part in value)
    return random.choice(
        [
            [corrupt(entry, random) for entry in value],
            random.sample(value, len(value)),
            random.choices(value, k=len(value)),
            value[1:],
            value + value[:1],
            random.sample(range(len(value)), len(value)),
            [0] * len(value),
        ]
    )


def corrupted(hint, random):
    return lambda *arguments: corrupt(hint(*arguments), random)


def fewest_forests(n, edges):
    """The arboricity, by Nash-Williams' formula."""
    sets = (set(s) for size in range(2, n + 1) for s in combinations(range(n), size))
    return max(-(-sum(map(s.issuperset, edges)) // (len(s) - 1)) for s in sets)


def truth(function, *arguments):
    """As `held`, but with the true arboricity where honest hints give only an upper bound."""
    found = held(function, *arguments)
    if function is arboricity.check_arboricity_at_most:
        name, n, edges, bound, *_ = arguments
    elif function is colorings.check_arbdefect and len(arguments[2]) == arguments[0]:
        n, edges, colors, bound, _ = arguments
        name, edges = "arbdefect", colorings.monochromatic(edges, colors)
    else:
        return found
    least = fewest_forests(n, edges)
    return {name: least} if bound is None or least <= bound else {}


def silence_the_explainers(monkeypatch):
    """Nothing outside the kernel finds a fault any more."""
    for module in *CHECKERS, witnesses:
        for name in {"blame", "values_fault", "vertices_fault", "rows_fault"} & vars(module).keys():
            monkeypatch.setattr(module, name, lambda *_, **__: None)
    for name in "invalid_rows", "second_parents", "forest_cycle", "directed_cycle", "longest_path":
        monkeypatch.setattr(witnesses, name, lambda *_: None)


@pytest.mark.parametrize("wrong", [(), *([name] for name in HINTS), HINTS], ids=str)
def test_a_bug_outside_the_kernel_can_only_cause_a_failure(wrong, monkeypatch):
    random = Random(0)
    calls = [call for _ in range(120) for call in claims(random)]
    expected = [(held(*call), truth(*call)) for call in calls]
    silence_the_explainers(monkeypatch)
    for name in wrong:
        monkeypatch.setattr(hints, name, corrupted(getattr(hints, name), random))
    spoiled = 0
    for call, (honest, true) in zip(calls, expected, strict=True):
        try:
            found = held(*call)
        except (IndexError, TypeError):  # A crash is no verdict.
            found = {}
        assert all(name in true and value >= true[name] for name, value in found.items()), call
        spoiled += found != honest
    assert bool(spoiled) == bool(wrong)


def test_every_hint_is_tried():
    own = {name for name, f in vars(hints).items() if getattr(f, "__module__", 0) == hints.__name__}
    assert {name for name in own if not name.startswith("_")} == set(HINTS)
