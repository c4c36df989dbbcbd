"""The nearest cograph beside tralda, and graph classes beside SageMath."""

import json
from functools import partial

import networkx as nx
import numpy as np
from scipy import sparse

import decomp
from decomp.formats.graphs.species import species_in_comments
from decomp.formats.opening import opened_text
from tests.benchmarks import workloads
from tests.benchmarks.measure import apart, clock, timed


def editing(board, options):
    columns = "edits", "bound", "time", "best known", "tralda's edits", "its time"
    board.table("The nearest cograph", "Graph", *columns)
    folder = options.data / "editing"
    for name, known in (
        json.loads((folder / "expected.json").read_text()).items() if folder.is_dir() else ()
    ):
        graph = nx.Graph(decomp.read_graph(folder / name).edges())
        seconds, found = clock(partial(decomp.nearest_cograph, graph))
        theirs = apart(partial(_tralda, graph), options.timeout) if options.timeout else "skipped"
        if "proteinortho" in name and not isinstance(theirs, str):
            board.require(found.optimal and seconds < theirs[1], f"{name}, in time")
        theirs = (theirs, "") if isinstance(theirs, str) else (theirs[0], f"{theirs[1]:.2f} s")
        _edit_row(board, name.split(".")[0], found, seconds, known["edits"], theirs)
        if name.endswith(".graph"):
            seconds, found = clock(partial(decomp.nearest_cograph, graph, time_limit=0))
            board.row("with no time", found.cost, found.lower_bound, f"{seconds:.4f} s", "", "", "")
        if least := known.get("edits_within_species_forbidden"):
            with opened_text(folder / name) as (content, _):
                call = partial(decomp.nearest_cograph, graph, groups=species_in_comments(content))
            _edit_row(board, "the same, with species", *clock(call)[::-1], least, ("", ""))
    graph, spoilt = _noisy_cograph(5000)
    seconds, found = clock(partial(decomp.nearest_cograph, graph))
    _edit_row(board, "5,000 vertices, spoilt at random", found, seconds, spoilt, ("", ""))


def _edit_row(board, name, found, seconds, known, theirs):
    edits = len(found.added + found.removed)
    cells = f"{edits:,}" + board.require(edits <= known, name), f"{found.lower_bound:,}"
    board.row(name, *cells, f"{seconds:.2f} s", f"{known:,}", *theirs)


def _tralda(graph):
    """Its time is quadratic, so its users give it one component at a time."""
    from tralda.cograph import edit_to_cograph

    parts = [graph.subgraph(each).copy() for each in nx.connected_components(graph)]
    seconds, mended = clock(lambda: list(map(edit_to_cograph, parts)))
    pairs = (
        {*map(frozenset, a.edges)} ^ {*map(frozenset, b.edges)}
        for a, b in zip(parts, mended, strict=True)
    )
    return sum(map(len, pairs)), seconds


def _noisy_cograph(size):
    rng = np.random.default_rng(0)
    family, species = rng.integers(size // 25, size=size), rng.integers(6, size=size)
    edges = np.argwhere(np.triu((family[:, None] == family) & (species[:, None] != species)))
    errors = len(edges) // 20
    edges = np.vstack([rng.permutation(edges)[errors:], rng.integers(size, size=(errors, 2))])
    return decomp.Graph(edges), 2 * errors


def classes(board, options):
    board.table("Graph classes", "Call", "Input", "time", "beside", "its time", "ratio")
    for name, matrix in (
        ("1,000 vertices, dense", _crossings(1000, 1000)),
        ("1,000 vertices, sparse", _crossings(1000, 20)),
    ):
        seconds = np.median(
            [clock(partial(decomp.transitive_orientation, matrix))[0] for _ in range(9)]
        )
        theirs = (
            apart(partial(_sage, matrix), 5 * options.timeout) if options.timeout else "skipped"
        )
        cells = (
            (theirs, "")
            if isinstance(theirs, str)
            else (f"{theirs:.2f} s", f"1/{theirs / seconds:,.0f}")
        )
        board.require(isinstance(theirs, str) or theirs > 50 * seconds, f"{name}, in time")
        board.row("`transitive_orientation`", name, f"{seconds * 1e3:.1f} ms", "SageMath", *cells)
    for function, name, matrix, most in (
        (decomp.permutation_model, "10^5 vertices, mean degree 10", _crossings(10**5, 30), 5),
        (decomp.permutation_model, "10^5 vertices, mean degree 2", _crossings(10**5, 7), 5),
        (decomp.permutation_model, "a path of 10^5", workloads.path_graph(2 * 10**5), 5),
        (decomp.permutation_model, "10^5 vertices, a no", workloads.sparse_graph(10**6), np.inf),
        (decomp.elimination_order, "10^5 vertices, a no", workloads.sparse_graph(10**6), np.inf),
    ):
        timing = timed(partial(function, matrix), partial(decomp.modular_decomposition, matrix))
        cells = (
            f"{timing.seconds * 1e3:.0f} ms",
            "`modular_decomposition`",
            f"{timing.unit * 1e3:.0f} ms",
        )
        board.row(f"`{function.__name__}`", name, *cells, board.judge(name, timing.ratio, most))


def _crossings(size, reach):
    """A shuffled permutation graph, in which each line moves by up to `reach` places."""
    rng = np.random.default_rng(0)
    bottom, names = np.arange(size) + rng.uniform(0, reach, size), rng.permutation(size)
    tails = [np.flatnonzero(bottom[:-step] > bottom[step:]) for step in range(1, min(reach, size))]
    heads = np.concatenate([each + step for step, each in enumerate(tails, 1)])
    ends = names[np.concatenate(tails)], names[heads]
    half = sparse.csr_array((np.ones(len(heads), bool), ends), shape=(size, size))
    return (half + half.T).tocsr()


def _sage(matrix):
    import passagemath_graphs  # noqa: F401
    from sage.graphs.comparability import greedy_is_comparability_with_certificate as orient
    from sage.graphs.graph import Graph

    graph = Graph(np.column_stack(sparse.triu(matrix).nonzero()).tolist())
    return clock(partial(orient, graph, certificate=True))[0]
