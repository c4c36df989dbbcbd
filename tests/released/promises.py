"""What a release promises, in a form that can be recorded and compared.

At a release, ``python -m tests.released.promises`` writes ``VERSION.json`` beside this file from
the installed package. A record is never edited afterwards.
"""

import argparse
import base64
import contextlib
import inspect
import io
import json
import pickle
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np

import decomp
from decomp.cli import main, program

FOLDER = Path(__file__).parent
CONSTRUCTORS = {"SetFamily", "Graph", "Partition", "PQTreeBuilder", "Genome", "Chromosome"}
FILES = {
    "ring.acs": "1|0.9;cow:a b\n2|0.2;cow:b c\n3|0.7;dog:c a\n4|1;dog:d e\n",
    "line.csv": "site,a,b,c,d\nA,1,1,0,0\nB,0,1,1,0\nC,0,0,0,1\n",
    "path.txt": "from to\na b\nb c\nc d\nd e\nd f\n",
    "pair.g6": "Ch\nCl\n",
    "orders.txt": ">one\n1 2 3 4 5 9 $\n>two\n3 -2 1 5 4 $\n",
}
COMMANDS = {
    "overlap ring.acs": "json tsv csv dot",
    "consecutive line.csv --check": "json tsv order newick dot",
    "consecutive line.csv --transpose --circular": "json newick",
    "consecutive ring.acs --check": "json tsv",
    "consecutive ring.acs --repair exact --time-limit 9": "json tsv car",
    "modules path.txt --check": "json tsv newick",
    "modules path.txt --directed": "json",
    "modules pair.g6": "json tsv newick",
    "clusters orders.txt": "json tsv newick",
    "interval-graph path.txt": "json tsv",
    "interval-graph pair.g6 --check": "json tsv",
    "seriate line.csv": "csv",
    "order ring.acs": "json tsv csv order",
    "modules path.txt --repair": "json tsv",
    "classify path.txt": "json tsv",
    "ancestor orders.txt --tree (one,two)@;": "json tsv grimm car acs",
}


def public_names():
    for module, prefix in (decomp, ""), (decomp.overlap, "overlap."):
        yield from ((prefix + name, getattr(module, name)) for name in module.__all__)


def signatures():
    """Each public name and member, with its parameters as kind, name and default."""

    def parameters(call):
        return [
            [each.kind.name, each.name, None if each.default is each.empty else repr(each.default)]
            for each in inspect.signature(call).parameters.values()
        ]

    found = {}
    for name, value in public_names():
        found[name] = parameters(value) if inspect.isfunction(value) or name in CONSTRUCTORS else []
        for owner in getattr(value, "__mro__", ()):
            if owner.__module__.startswith("decomp"):
                for key in vars(owner):
                    if not key.startswith("_"):
                        member = getattr(value, key)
                        called = inspect.isfunction(member) or inspect.ismethod(member)
                        found[f"{name}.{key}"] = parameters(member) if called else []
    return found


def flags():
    """Each flag of each command, with the words that it takes if they are fixed."""
    parser = program.parser_of(program.all_commands())
    (commands,) = [a for a in parser._actions if isinstance(a, argparse._SubParsersAction)]
    return {
        f"{name} {flag}": {"values": action.nargs != 0, "choices": list(action.choices or ())}
        for name, own in commands.choices.items()
        for action in own._actions
        for flag in action.option_strings
    }


def answer(command):
    """The exit code and the output of a command on one of `FILES`."""
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for name, text in FILES.items():
            Path(name).write_text(text)
        with contextlib.redirect_stderr(io.StringIO()):
            code = main([*command.split(), "-o", "answer"])
        return [code, Path("answer").read_text()]


def values():
    """Something of every type that a user can hold."""
    family = decomp.SetFamily({"x": "ab", "y": "bc", "z": "ca", (1, 2): "de"}, weights=[3, 1, 2, 1])
    no, circle = decomp.consecutive_ones(family), decomp.consecutive_ones(family, circular=True)
    repair = decomp.largest_consecutive_subfamily(family)
    classes = decomp.overlap_classes(family)
    graph = decomp.Graph([(1, 2), (2, 3), (3, 4), (4, 5), (4, 6)], vertices=range(8))
    modules = decomp.modular_decomposition(graph)
    genomes = decomp.read_genomes(io.StringIO(FILES["orders.txt"]))
    clusters = decomp.common_intervals(genomes)
    model, cycle = map(decomp.interval_model, (graph, [(1, 2), (2, 3), (3, 4), (4, 1)]))
    builder, partition = decomp.PQTreeBuilder("abcde"), decomp.Partition("abcde")
    builder.add("ab"), builder.add("bc"), partition.refine("bd"), partition.refine("ab")
    ancestor = decomp.ancestral_genome(
        {"a": [1, 2, -3], "b": [1, 2, 3], "c": [2, -3], "d": [2, 3]}, "(a,b,c,d)@;"
    )
    return {
        "elimination": decomp.elimination_order(graph),
        "phylogeny": decomp.perfect_phylogeny({"x": "ab", "y": "abc", "z": "d"}),
        "overlapping pair": decomp.perfect_phylogeny(family).obstruction,
        "orientation": decomp.transitive_orientation(graph),
        "permutation": decomp.permutation_model(graph),
        "walk": decomp.permutation_model([(n, (n + 1) % 5) for n in range(5)]).obstruction,
        "cograph": decomp.nearest_cograph(graph),
        "ancestor": ancestor,
        "conserved set": ancestor.dropped[0],
        "family": family,
        "matrix": decomp.SetFamily(np.eye(3, dtype=int)),
        "graph": graph,
        "genome": genomes[0],
        "chromosome": genomes[0].chromosomes[0],
        "partition": partition,
        "builder": builder,
        "classes": classes,
        "class": classes[0],
        "yes": decomp.consecutive_ones(["abc", "cd"]),
        "no": no,
        "obstruction": no.obstruction,
        "pq-tree": no.tree,
        "circular tree": decomp.consecutive_ones(["ab", "bc", "cd"], circular=True).tree,
        "circle": circle,
        "pq-node": no.tree.root.children[0],
        "kind": decomp.Kind.PRIME,
        "long count": decomp.consecutive_ones([range(400)]).tree.count_orders(),
        "repair": repair,
        "conflicts": repair.conflicts,
        "scored order": decomp.best_order(family),
        "modular tree": modules,
        "directed tree": decomp.modular_decomposition({1: [2, 3], 2: [3], 3: [4]}),
        "node": modules.root,
        "clusters": clusters,
        "left out": clusters.left_out,
        "model": model,
        "intervals": model.intervals,
        "no model": cycle,
        "cycle": cycle.obstruction,
        "anges": decomp.read_anges(io.StringIO(FILES["ring.acs"])),
        "counts": decomp.read_counts(io.StringIO(FILES["line.csv"])),
        "seriation": decomp.seriate(np.array([[4, 1, 0, 0], [0, 0, 0, 2], [0, 3, 5, 0], [0] * 4])),
        "error": decomp.InputError("why"),
        "warning": decomp.InputWarning("why"),
        "base error": decomp.DecompError("why"),
        "functions": [value for _, value in public_names() if callable(value)],
    }


_SEEN = {
    "SetFamily": lambda v: [v.names, v.elements, v.weights, iter(v)],
    "Graph": lambda v: [v.vertices, v.directed, v.edges()],
    "Genome": lambda v: [v.name, v.chromosomes],
    "Chromosome": lambda v: [v.markers, v.circular],
    "Partition": lambda v: [list(v), v.refine("ac"), list(v)],
    "PQTreeBuilder": lambda v: [v.add("ac"), v.add("cd"), v.tree()],
    "OverlapClasses": lambda v: [v.labels, v.forest, iter(v)],
    "OverlapClass": lambda v: [v.sets, v.support, v.spanning_tree],
    "ConsecutiveOnes": lambda v: [bool(v), v.order, v.obstruction, v.tree],
    "Obstruction": lambda v: [v.kind, v.sets, v.elements, v.members],
    "PQTree": lambda v: [v.circular, v.count_orders(), v.nodes()],
    "PQNode": lambda v: [v.kind, v.leaves, v.sets, v.obstruction],
    "ModularTree": lambda v: [v.directed, v.nodes(), [v.quotient(n).edges() for n in v.nodes()]],
    "Node": lambda v: [v.kind, v.leaves],
    "ConsecutiveSubfamily": lambda v: [v.kept, v.optimal, v.lower_bound, v.conflicts, v.tree],
    "ScoredOrder": lambda v: [v.order, v.set_order, v.cost, v.lower_bound, v.misfits],
    "CommonIntervals": lambda v: [v.count(), iter(v), v.left_out, v.tree],
    "AncestralGenome": lambda v: [v.genome, v.telomeres, v.tree, v.dropped, v.left_out, v.regions],
    "ConservedSet": lambda v: [v.markers, v.flanks, v.weight, v.species, v.conflicts],
    "EliminationOrder": lambda v: [v.order, v.cliques, v.obstruction],
    "TransitiveOrientation": lambda v: [v.arcs, v.obstruction],
    "PermutationModel": lambda v: [v.top, v.bottom, v.obstruction],
    "GraphObstruction": lambda v: [v.kind, v.vertices],
    "NearestCograph": lambda v: [v.added, v.removed, v.lower_bound, v.graph, v.tree],
    "IntervalModel": lambda v: [v.intervals, v.obstruction],
    "IntervalObstruction": lambda v: [v.kind, v.vertices, v.paths],
    "PerfectPhylogeny": lambda v: [v.tree, v.obstruction, v.to_json()],
    "OverlappingPair": lambda v: [v.sets, v.elements],
    "Counts": lambda v: [v.rows, v.columns, v.to_numpy()],
    "Seriation": lambda v: [v.rows, v.columns, v.tree, v.to_json()],
    "AngesMatrix": lambda v: [v.family, v.to_acs(["3", "1"])],
}


def seen(value):
    """All that the public interface shows of a value, as JSON holds it."""
    if type(value).__name__ in _SEEN:
        return {type(value).__name__: seen(_SEEN[type(value).__name__](value))}
    if isinstance(value, Mapping):
        return seen(list(value.items()))
    if isinstance(value, list | tuple | Iterator | np.ndarray):
        return list(map(seen, value))
    if callable(value):
        assert value is getattr(decomp, value.__name__, getattr(decomp.overlap, value.__name__, 0))
        return value.__name__
    return repr(value.item() if isinstance(value, np.generic) else value)


def record():
    answers = {
        (line := f"{command} --to {form}"): answer(line)
        for command, forms in COMMANDS.items()
        for form in forms.split()
    }
    documents = [
        text for _, text in answers.values() if text[0] == "{" and "tree" in json.loads(text)
    ]
    documents += [value.to_json() for value in values().values() if isinstance(value, decomp.Tree)]
    stored = {
        f"{name}, protocol {protocol}": pickle.dumps(value, protocol)
        for protocol in (2, pickle.DEFAULT_PROTOCOL)
        for name, value in values().items()
    }
    return {
        "signatures": signatures(),
        "flags": flags(),
        "answers": answers,
        "documents": {text: seen(decomp.read_tree(io.StringIO(text))) for text in documents},
        "pickles": {
            name: [base64.b64encode(data).decode(), seen(pickle.loads(data))]
            for name, data in stored.items()
        },
    }


if __name__ == "__main__":
    sections = (
        f"{json.dumps(title)}: {{\n"
        + ",\n".join(f"{json.dumps(key)}: {json.dumps(item)}" for key, item in section.items())
        + "\n}"
        for title, section in record().items()
    )
    with (FOLDER / f"{decomp.__version__}.json").open("x") as file:
        file.write("{\n" + ",\n".join(sections) + "\n}\n")
