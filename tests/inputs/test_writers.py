"""What networkx, numpy, scipy and pandas write is read back the same."""

import json
from functools import partial

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import symbreak
from symbreak.inputs import ReadOptions, load_graph
from tests.inputs.support import graphs, read_solution, to_networkx

NAMINGS = {
    "from 0": lambda v: v,
    "from 1": lambda v: v + 1,
    "words": lambda v: ["elm", "ash", "oak", "fir", "yew", "box", "bay", "fig", "tea"][v],
}
EXAMPLES = settings(max_examples=12)


@st.composite
def named_graphs(draw, namings=tuple(NAMINGS)):
    """At least three vertices, since a matrix of two rows is an edge list as well."""
    graph = to_networkx(draw(graphs(min_n=3, max_n=9).filter(lambda graph: graph.m)))
    for u, v in graph.edges:
        graph[u][v]["weight"] = draw(st.integers(1, 4))
    return nx.relabel_nodes(graph, NAMINGS[draw(st.sampled_from(namings))])


def text(render):
    return lambda value, path: path.write_text(render(value) + "\n")


def as_json(convert):
    return text(lambda value: json.dumps(convert(value)))


def adjacency(method, **options):
    return lambda g, path: getattr(nx.to_pandas_adjacency(g, dtype=int), method)(path, **options)


def edge_frame(**options):
    return lambda g, path: nx.to_pandas_edgelist(g).to_csv(path, **options)


def saved(convert, **options):
    return lambda value, path: np.savetxt(path, convert(value), **options)


def market(convert, **options):
    def write(graph, path):
        with path.open("wb") as file:
            scipy.io.mmwrite(file, convert(graph), **options)

    return write


# The writer, the naming that it needs, and whether it keeps isolated vertices.
GRAPH_WRITERS = {
    "edgelist": (nx.write_edgelist, None, False),
    "edgelist, commas": (partial(nx.write_edgelist, delimiter=","), None, False),
    "weighted": (nx.write_weighted_edgelist, None, False),
    "adjlist": (nx.write_adjlist, None, True),
    "multiline": (nx.write_multiline_adjlist, None, True),
    "node-link": (as_json(nx.node_link_data), None, True),
    "links": (as_json(partial(nx.node_link_data, edges="links")), None, True),
    "cytoscape": (as_json(nx.cytoscape_data), None, True),
    "dict of lists": (as_json(nx.to_dict_of_lists), None, True),
    "colons": (text(lambda g: "\n".join(f"{v}: {list(g[v])}" for v in g)), None, True),
    "sif": (text(lambda g: "\n".join(f"{u} pp {v}" for u, v in g.edges)), None, False),
    "frame": (adjacency("to_csv"), None, True),
    "frame, named index": (adjacency("to_csv", sep="\t", index_label="id"), None, True),
    "frame, no index": (adjacency("to_csv", index=False), None, True),
    "frame, no header": (adjacency("to_csv", header=False), None, True),
    "frame, printed": (adjacency("to_string"), None, True),
    "edge frame": (edge_frame(), None, False),
    "edge frame, no index": (edge_frame(index=False, sep=";"), None, False),
    "array": (saved(nx.to_numpy_array), "from 0", True),
    "array, commas": (saved(nx.to_numpy_array, fmt="%d", delimiter=","), "from 0", True),
    "array, printed": (text(lambda g: str(nx.to_numpy_array(g))), "from 0", True),
    "array, json": (as_json(lambda g: nx.to_numpy_array(g).tolist()), "from 0", True),
    "edge array": (saved(lambda g: list(g.edges)), "from 1", False),
    "dense market": (market(nx.to_numpy_array), "from 1", True),
    "general market": (market(nx.to_numpy_array, symmetry="general"), "from 1", True),
    "sparse market": (market(nx.to_scipy_sparse_array), "from 1", True),
}


@pytest.mark.parametrize("name", GRAPH_WRITERS)
@EXAMPLES
@given(data=st.data())
def test_graphs_are_read_back(save, name, data):
    write, naming, keeps_isolated = GRAPH_WRITERS[name]
    graph = data.draw(named_graphs((naming,) if naming else tuple(NAMINGS)))
    write(graph, path := save("", "written"))
    read = load_graph(path)
    if "size line," in "".join(read.doubts):  # The first row of a short list can count the others.
        read = load_graph(path, ReadOptions(header=False))
    found, graph = read.to_networkx(), nx.relabel_nodes(graph, str)
    assert nx.utils.edges_equal(found.edges, graph.edges)
    assert set(found) == {v for v in graph if keeps_isolated or graph[v]}


def frame(values):
    return pd.DataFrame(values.items(), columns=["node", "value"])


def frame_json(orient):
    return text(lambda values: frame(values).to_json(orient=orient))


def in_order(values):
    return np.array(list(values.values()))


VALUE_WRITERS = {
    "json": as_json(dict),
    "columns": as_json(lambda v: {"nodes": list(v)[::-1], "value": list(v.values())[::-1]}),
    "printed dict": text(str),
    "printed scalars": text(lambda values: str(dict(zip(values, in_order(values), strict=True)))),
    "printed items": text(lambda values: str(list(values.items()))),
    "printed array": text(lambda values: str(in_order(values))),
    "array's repr": text(lambda values: repr(in_order(values))),
    "column": saved(in_order),
    "row": saved(lambda values: [in_order(values)], fmt="%d"),
    "row, commas": saved(lambda values: [in_order(values)], delimiter=","),
    "series": lambda values, path: pd.Series(values).to_csv(path),
    "series, no index": lambda values, path: pd.Series(values).to_csv(path, index=False),
    "frame, bare": lambda values, path: pd.DataFrame(values.items()).to_csv(path, index=False),
    "series, json": text(lambda values: pd.Series(values).to_json()),
    "series, split": text(lambda values: pd.Series(values).to_json(orient="split")),
    "series, printed": text(lambda values: str(pd.Series(values))),
    "frame": lambda values, path: frame(values).to_csv(path),
    "frame, no index": lambda values, path: frame(values).to_csv(path, index=False),
    "frame, no names": lambda values, path: pd.DataFrame(values.items()).to_csv(path),
    "frame, printed": text(lambda values: str(frame(values))),
    **{
        f"frame, {orient}": frame_json(orient)
        for orient in ("columns", "index", "records", "split", "table", "values")
    },
}


@pytest.mark.parametrize("name", VALUE_WRITERS)
@EXAMPLES
@given(data=st.data(), naming=st.sampled_from(list(NAMINGS.values())), flags=st.booleans())
def test_colors_and_flags_are_read_back(save, name, data, naming, flags):
    drawn = data.draw(st.lists(st.integers(0, 1 if flags else 4), min_size=3, max_size=9))
    values = {naming(v): value for v, value in enumerate(drawn)}
    assume(set(drawn) != set(values))  # Such a column is refused, as a list of the vertices.
    VALUE_WRITERS[name](values, path := save("", "written.csv"))
    found = read_solution("mis" if flags else "coloring", path, list(map(str, values)))
    expected = {str(v): value for v, value in values.items()}
    assert (
        sorted(found) == sorted(v for v in expected if expected[v]) if flags else found == expected
    )


@settings(max_examples=10)
@given(named_graphs())
def test_python_takes_each_form_of_a_solution(graph):
    colors = nx.greedy_color(graph)
    listed = [colors[v] for v in graph]
    classes = [{v for v in graph if colors[v] == color} for color in set(listed)]
    for form in listed, np.array(listed, float), pd.Series(colors), frame(colors), classes:
        assert symbreak.check("coloring", graph, form, np.int64(len(classes)))
        assert not symbreak.check("coloring", graph, form, len(classes) - 1)

    members = nx.maximal_independent_set(graph, seed=0)
    flags = np.array([v in members for v in graph])
    for form in flags, list(flags), flags.tolist(), flags * 1.0, pd.Series(flags, list(graph)):
        assert symbreak.check("mis", graph, form)
    assert symbreak.check("mis", graph, np.array(members))
    assert symbreak.check("mis", graph, pd.Series(members))

    pairs = nx.maximal_matching(graph)
    mates = dict(pairs) | {v: u for u, v in pairs}
    for form in pairs, mates, dict(pairs), [mates.get(v, -1) for v in graph], nx.Graph(pairs):
        assert symbreak.check("matching", graph, form)
    assert not symbreak.check("matching", graph, list(pairs)[1:])

    lists = [[edge] for edge in graph.edges]
    by_edge = {edge: name for name, (edge,) in enumerate(lists)}
    for form in lists, dict(enumerate(lists)), by_edge, map(nx.Graph, lists):
        assert symbreak.check("forests", graph, form, len(lists))

    arcs = nx.DiGraph(list(graph.edges))
    for form in arcs, arcs.edges, nx.to_dict_of_lists(arcs):
        assert symbreak.check("orientation", graph, form, "degree")


def test_python_goes_by_the_names_of_columns():
    star, path = nx.star_graph(3), nx.path_graph(4)
    colors = {"color": [0, 0, 1, 1], "node": [0, 2, 1, 3]}
    outward = pd.DataFrame({"target": [1, 2, 3], "source": [0, 0, 0]})
    assert symbreak.check("orientation", star, outward, 3)
    assert not symbreak.check("orientation", star, outward, 1)
    for columns in dict, pd.DataFrame:
        assert symbreak.check("coloring", path, columns(colors))
        assert not symbreak.check("coloring", path, columns(colors | {"node": range(4)}))
        assert symbreak.check("mis", path, columns({"member": [1, 1, 0, 0], "node": [0, 2, 1, 3]}))
    assert symbreak.check("coloring", path, pd.DataFrame({"n": range(4), "label": [0, 1, 0, 1]}))
    assert not symbreak.check("coloring", path, colors | {"node": [0, 2, 1]})


def test_python_takes_a_lone_column():
    graph = nx.path_graph("abc")
    assert symbreak.check("mis", graph, np.array([[1], [0], [1]]))
    assert symbreak.check("coloring", graph, pd.DataFrame({"c": [0, 0, 1]}, index=list("acb")))
