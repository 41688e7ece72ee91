import gzip
import json
from html.parser import HTMLParser
from types import SimpleNamespace
from xml.etree.ElementTree import TreeBuilder

from symbreak.inputs import LabelledGraph
from symbreak.report.pages import solution_page
from symbreak.verdicts.solutions import judge
from tests.support import cli

AWKWARD_LABELS = {
    "<script>document.title='ran'</script>": None,
    "</title></text></svg><img src=/fetched>": None,
    "\"' onload='x' &amp;": None,
    "[red]{{ 7 * 7 }}[/red]": None,
    "nul\x00 escape\x1b line\n": r"nul\x00 escape\x1b line\n",
    "lone \ud800": r"lone \ud800",
    "\u202eflipped": r"\u202eflipped",
    "Ünï 图": None,
}
"""Each label, and how it must show if that is not as typed."""
SHOWN = [shown or label for label, shown in AWKWARD_LABELS.items()]


class _Parser(HTMLParser):
    def __init__(self):
        super().__init__()
        self.tree = TreeBuilder()

    def handle_starttag(self, tag, attrs):
        self.tree.start(tag, dict(attrs))
        if tag in ("meta", "link", "br", "img", "input"):
            self.tree.end(tag)

    def handle_endtag(self, tag):
        assert self.tree.end(tag).tag == tag

    def handle_data(self, data):
        self.tree.data(data)


def parse(page):
    """The page as an ElementTree. Its tags must nest."""
    parser = _Parser()
    parser.feed(page.decode())
    return parser.tree.close()


def text(element):
    return " ".join("".join(element.itertext()).split())


def section(root, name):
    return root.find(f".//section[@id='{name}']")


def numbered(graph):
    return LabelledGraph(graph, tuple(map(str, range(graph.n))))


def checked_page(kind, graph, solution, **limits):
    return solution_page("g", judge(kind, numbered(graph), range(graph.n), solution, **limits))


def data_of(page):
    """What the script of a round-by-round page is given."""
    return json.loads(parse(page).find(".//script[@id='run']").text)


def rounds_of(trace):
    """Each tick of a trace, and the end: the messages as (from, to, message), and who has halted.

    Read apart from the page's own code, to be held against it.
    """
    cliques, rounds, outputs = [], [], {}
    now = SimpleNamespace(first=1, sends=[], posts=[], notes=[])
    for kind, *fields in map(json.loads, gzip.decompress(trace.read_bytes()).splitlines()[1:]):
        match kind, *fields:
            case "clique", members:
                cliques.append(members)
            case "send", v, targets, message:
                now.sends += [(v, u, message) for u in targets]
            case "broadcast", v, clique, message:
                now.posts += [(v, u, message) for u in cliques[clique] if u != v]
            case "note", v, values:
                now.notes.append((v, values))
            case "halt", v, output:
                outputs[v] = output
            case _:
                length, now.phase = fields or (0, None)
                now.outputs = dict(outputs)
                rounds.append(now)
                now = SimpleNamespace(first=now.first + length, sends=[], posts=[], notes=[])
    return rounds


def stored(folder, procedure, graph, *options, status=0):
    """Run it with --out, --trace and --html."""
    files = SimpleNamespace(out=folder / "out", trace=folder / "trace", html=folder / "run.html")
    flags = [word for name, path in vars(files).items() for word in (f"--{name}", path)]
    cli("run", procedure, graph, *flags, *options, status=status)
    return files
