"""This module draws small and large graphs, and names their vertices as people do."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations, product
from random import Random
from string import ascii_lowercase, ascii_uppercase

import networkx as nx


def _words(text: str) -> list[str]:
    return [word.strip() for word in text.split(";")]


FIRST_NAMES = _words(
    "Ann; Bo; Carla; Dmitri; Eve; Farid; Gus; Hana; Ivan; Jo; Kim; Lars; Mia; Nan; Omar; Pia; Raj;"
    "Sam; Tom; Uma; Vera; Wei; Xena; Yuri; Zoe; David; Astrid; Max"
)
SURNAMES = _words("Lee; O'Neil; Smith; van Dam; Kowalski; Ito; Diaz; Brown; Singh; Al-Amin; Young")
CITIES = _words(
    "New York; Boston; San Jose; St. Louis; Paris; Rio de Janeiro; Oslo; Cape Town; Lima; Delhi;"
    "Winston-Salem; Xi'an; Madrid; Los Angeles; Rome; Kyiv; Tel Aviv; Perth"
)
ACCENTED = _words("José; Zoë; Müller; François; Åsa; Iñaki; Søren; Renée; Björn; Inês; Noël")
OTHER_SCRIPTS = _words("東京; 大阪; 北京; Москва; Київ; Αθήνα; 서울; חיפה; Łódź; İzmir; دبي")
GENES = _words("TP53; BRCA1; BRCA2; EGFR; KRAS; MYC; AKT1; AKT2; CDK2; PTEN; HLA-A; IL6; YAL001C")
TITLES = _words(
    'Dune; Up; Alien; Heat; 1917; Se7en; Mission: Impossible; I, Robot; The "Burbs"; WALL-E; 300;'
    "Toy Story 2; Crash (2004); Amelie; Jaws; Fargo"
)
# Each of these is an ordinary name for a vertex, and means something else to some file format.
AWKWARD = _words(
    "pm; pp; dev; qa; ops; source; target; sink; start; end; id; name; node; edge; graph; weight;"
    "e; p; c; v; u; s; t; NA; null; true; no; total; color; index; from; to; C#; C++; a-b; x.y"
)
SERVICES = _words("db; web; cache; lb; auth; queue; api; mail; search; log")


def _sample(pool: list[str]) -> Callable[[Random, int], list[str]]:
    """Draw names from a pool, and number further rounds of it if it is too small."""

    def draw(random: Random, n: int) -> list[str]:
        rounds = range(n // len(pool) + 1)
        return random.sample([f"{name}{i + 1}" if i else name for i in rounds for name in pool], n)

    return draw


def _numbered(*patterns: str) -> Callable[[Random, int], list[str]]:
    def draw(random: Random, n: int) -> list[str]:
        pattern, first = random.choice(patterns), random.choice([0, 1, 1])
        return [pattern.format(first + v) for v in range(n)]

    return draw


def _letters(random: Random, n: int) -> list[str]:
    letters = random.choice([ascii_lowercase, ascii_uppercase])
    return ["".join(word) for size in (1, 2, 3) for word in product(letters, repeat=size)][:n]


def _scattered(random: Random, n: int) -> list[str]:
    low, high = random.choice([(1, 100), (100, 1000), (1, 10**5), (10**8, 10**10)])
    return [str(v) for v in random.sample(range(low, high + 3 * n), n)]


def _hashes(random: Random, n: int) -> list[str]:
    return [f"{v:08x}" for v in random.sample(range(1 << 32), n)]


def _addresses(random: Random, n: int) -> list[str]:
    return [f"10.0.{v // 250}.{v % 250 + 1}" for v in random.sample(range(n + 500), n)]


# Each naming has its weight, and a function that draws n distinct names.
NAMINGS: dict[str, tuple[int, Callable[[Random, int], list[str]]]] = {
    "from 0": (22, lambda _, n: [str(v) for v in range(n)]),
    "from 1": (18, lambda _, n: [str(v + 1) for v in range(n)]),
    "scattered numbers": (8, _scattered),
    "padded numbers": (1, _numbered("{:03}", "{:05}")),
    "letters": (8, _letters),
    "prefixed": (7, _numbered("n{}", "v{}", "node{}", "user_{}", "P{:03}", "Room {}", "GO:{:07}")),
    "first names": (7, _sample(FIRST_NAMES)),
    "full names": (3, _sample([f"{a} {b}" for a in FIRST_NAMES for b in SURNAMES])),
    "surnames first": (1, _sample([f"{b}, {a}" for a in FIRST_NAMES for b in SURNAMES])),
    "cities": (3, _sample(CITIES)),
    "accented": (2, _sample(ACCENTED + FIRST_NAMES[:8])),
    "other scripts": (1, _sample(OTHER_SCRIPTS)),
    "genes": (3, _sample(GENES)),
    "titles": (1, _sample(TITLES)),
    "awkward": (5, _sample(AWKWARD)),
    "ports": (2, _sample([s + port for s in SERVICES for port in ("", ":80", ":5432")])),
    "addresses": (2, _addresses),
    "mail": (1, _sample([f"{name.lower()}@example.org" for name in FIRST_NAMES])),
    "links": (1, _numbered("https://example.org/page/{}", "src/module{}.py")),
    "hashes": (1, _hashes),
    "hashtags": (1, _sample([mark + s for s in SERVICES for mark in "#@"])),
}


@dataclass(frozen=True)
class NamedGraph:
    """A graph's vertices, and its edges in the order and direction in which a file lists them."""

    naming: str
    vertices: list[str]
    edges: list[tuple[str, str]]

    def to_networkx(self) -> "nx.Graph[str]":
        graph: nx.Graph[str] = nx.Graph()
        graph.add_nodes_from(self.vertices)
        graph.add_edges_from(self.edges)
        return graph


def draw_names(random: Random, n: int, namings: tuple[str, ...] = ()) -> tuple[str, list[str]]:
    """Return a naming, from `namings` if any are given, and n names of that sort."""
    allowed = namings or tuple(NAMINGS)
    (naming,) = random.choices(allowed, [NAMINGS[name][0] for name in allowed])
    return naming, NAMINGS[naming][1](random, n)


def draw_graph(random: Random, namings: tuple[str, ...] = (), max_n: int = 900) -> NamedGraph:
    """Draw a graph with at least one edge. Three in ten have at most six vertices."""
    (sizes,) = random.choices([(3, 6), (7, 20), (21, 120), (500, 900)], [30, 45, 23, 2])
    n = min(random.randint(*sizes), max_n)
    naming, names = draw_names(random, n, namings)
    (shape,) = random.choices(
        ["random", "hubs", "tree", "path", "cycle", "star", "complete", "two sides"],
        [40, 12, 12, 6, 6, 5, 4, 15],
    )
    left = random.randint(1, n - 1)
    if shape == "two sides" and not namings and random.random() < 0.6:
        _, others = draw_names(random, n - left)
        if set(others).isdisjoint(names[:left]):
            naming, names = "two sorts", names[:left] + others
    pairs = _pairs(random, shape, n, left)
    if random.random() < 0.4:
        random.shuffle(pairs)
        if shape != "two sides":
            pairs = [pair if random.random() < 0.5 else pair[::-1] for pair in pairs]
    return NamedGraph(naming, names, [(names[u], names[v]) for u, v in pairs])


def _pairs(random: Random, shape: str, n: int, left: int) -> list[tuple[int, int]]:
    seed = random.getrandbits(32)
    match shape:
        case "hubs":
            return list(nx.barabasi_albert_graph(n, 2, seed).edges)
        case "tree":
            return [(v, random.randrange(v)) for v in range(1, n)]
        case "path" | "cycle":
            return [(v, (v + 1) % n) for v in range(n - (shape == "path"))]
        case "star":
            return [(0, v) for v in range(1, n)]
        case "complete" if n <= 20:
            return list(combinations(range(n), 2))
        case "two sides":
            return sorted(
                {(random.randrange(left), random.randrange(left, n)) for _ in range(2 * n)}
            )
    return sorted(nx.gnm_random_graph(n, random.randint(n // 2, 3 * n), seed).edges)
