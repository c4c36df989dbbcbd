import csv
import io
import json
import random
import re
import shutil
from itertools import permutations

import pytest

import decomp
from tests.support import ROOT, random_family, trials

MAMMALS = ROOT / "docs" / "examples" / "mammals"
BEDS = sorted(MAMMALS.glob("*.bed"))
GROUPS, TREE = MAMMALS / "Orthogroups.tsv", MAMMALS / "species.nwk"
EXAMPLE = ["ancestor", GROUPS, "--positions", *BEDS, "--tree", TREE, "--ancestor", "cow,dog"]


def example():
    genomes = decomp.read_gene_orders(GROUPS, {path.stem: path for path in BEDS})
    return decomp.ancestral_genome(genomes, TREE, ancestor="Laurasiatheria")


def test_the_command_writes_what_the_function_finds(run, tmp_path):
    found = example()
    assert run(*EXAMPLE, "--to", "json")[1] == found.to_json() + "\n"
    picture = (ROOT / "docs" / "pictures" / "ancestor.svg").read_text()
    assert run(*EXAMPLE, "--to", "svg", "--paint", "pig")[1] == found.to_svg(paint="pig") == picture
    assert run(*EXAMPLE, "-o", tmp_path / "a.grimm", "--dropped", tmp_path / "d.tsv")[0] == 0
    assert decomp.read_genomes(tmp_path / "a.grimm") == [found.genome]
    (row,) = csv.DictReader(io.StringIO((tmp_path / "d.tsv").read_text()), delimiter="\t")
    assert (row["species"], row["conflicts_with"]) == ("cat pig", "OG6 OG7; OG7 OG8")
    rows = list(csv.DictReader(io.StringIO(run(*EXAMPLE, "--to", "csv")[1])))
    markers = [marker for each in found.genome.chromosomes for marker in each.markers]
    assert [row["strand"].strip("+") + row["marker"] for row in rows] == markers


def test_the_table_and_the_document_have_the_evidence(run):
    found = example()
    rows = list(csv.DictReader(io.StringIO(run(*EXAMPLE, "--to", "tsv")[1]), delimiter="\t"))
    shares = [share for run in found.support for share in (*run, None)]
    assert [float(row["support"]) if row["support"] else None for row in rows] == [
        share and pytest.approx(share, abs=1e-4) for share in shares
    ]
    table = {
        row[0]: " ".join(row[1:])
        for row in csv.reader(GROUPS.read_text().splitlines(), "excel-tab")
    }
    document = json.loads(found.to_json())
    genes = [some for each in document["runs"] for some in each["genes"]]
    assert [row["genes"].split() for row in rows] == genes
    assert sorted(genes[0]) == sorted(table[rows[0]["marker"]].replace(",", " ").split())
    assert (document["n50"], document["l90"]) == (8, 2)


def test_the_report_claims_no_proof_and_names_doubled_species(run, tmp_path):
    genome = "1 2 3 4 5 6 $\n"
    (path := tmp_path / "g.txt").write_text(f">a\n{genome * 2}>b\n{genome}>c\n{genome}")
    text = run("ancestor", path, "--tree", "((a,b)@,c);")[1]
    assert "\na looks doubled" in text
    assert "does not prove the ancestor right" in text
    assert "optimal" not in text + run(*EXAMPLE)[1]
    assert "doubled" not in run(*EXAMPLE)[1]


def test_clusters_from_positions(run):
    genomes = decomp.read_gene_orders(GROUPS, {path.stem: path for path in BEDS})
    answer = run("clusters", GROUPS, "--positions", *BEDS, "--to", "json")[1]
    assert answer == decomp.common_intervals(genomes).to_json() + "\n"
    assert (
        "it is the input" in run("clusters", "--positions", *BEDS, "-o", BEDS[0], "--to", "tsv")[2]
    )
    assert "give a FILE" in run("clusters")[2]


@pytest.mark.skipif(not decomp.COMPILED, reason="thousands of genes take minutes uncompiled")
def test_butterflies_as_they_are(run, data):
    """Of the 31 chromosomes of Nymphalis, two are fused in all the others."""
    folder = data / "lineages" / "butterflies"
    code, out, err = run(
        *("ancestor", "--positions", *sorted(folder.glob("*.xz")), "--tree"),
        *(folder / "example.newick", "--ancestor", "Brenthis_ino,Fabriciana_adippe"),
        *("--to", "svg", "--paint", "Nymphalis_polychloros"),
    )
    assert (code, "warning" in err, out.count(">CAR")) == (0, False, 30)
    assert len(set(re.findall(r'width="10" height="10" fill="(.*?)"', out))) == 31 + 1


def test_its_sets_are_repaired_alike_by_the_other_command(run, tmp_path):
    run(*EXAMPLE, "-o", tmp_path / "sets.acs")
    answer = run("consecutive", tmp_path / "sets.acs", "--repair", "exact", "--to", "json")[1]
    assert json.loads(answer)["dropped_weight"] == example().dropped_weight


def test_circles_and_a_tree_on_the_command_line(run, tmp_path):
    (path := tmp_path / "genomes.txt").write_text(">a\n1 -2 3\n>b\n3 1 -2\n")
    assert (
        run("ancestor", path, "--tree", "(a,b)@;", "--circular", "--to", "grimm")[1][-2:] == "@\n"
    )


@pytest.mark.parametrize(
    ("more", "message"),
    [
        (["--paint", "cow"], "--paint is for SVG"),
        (["--paint", "yak", "--to", "svg"], "no genome 'yak'"),
        (["--dropped", "-"], "standard output"),
        (["--positions", f"cow={BEDS[0]}"], "two files are for 'cow'"),
        (["--time-limit", "-1"], "zero or more"),
    ],
)
def test_bad_options(run, more, message):
    code, out, err = run(*EXAMPLE, *more)
    assert (code, out) == (2, "")
    assert message in err


def test_no_input_is_overwritten(run, tmp_path):
    tree = shutil.copy(TREE, tmp_path)
    assert "it is the input" in run(*EXAMPLE, "--tree", tree, "-o", tree)[2]


def test_telomere_rows_against_all_orders(run, tmp_path):
    rng, verdicts = random.Random(5), set()
    for _ in trials(60):
        sets = [each for each in random_family(rng, 5, 4, noise=0.1) if each]
        ends = rng.sample(sets, min(len(sets), 2))
        rows = [sorted(each) for each in sets] + [[*each, "T"] for each in ends]
        text = "".join(f"{n}|1;cow:{' '.join(map(str, row))}\n" for n, row in enumerate(rows))
        (path := tmp_path / "rows.acs").write_text(text)

        def fits(order, sets=sets, ends=ends):
            spans = {each: sorted(map(order.index, each)) for each in sets}
            crossed = {gap for span in spans.values() for gap in range(span[0], span[-1])}
            return all(s[-1] - s[0] < len(s) for s in spans.values()) and all(
                not {spans[each][0] - 1, spans[each][-1]} <= crossed for each in ends
            )

        verdicts.add(yes := any(map(fits, permutations(range(5)))))
        for repair in ([], ["--repair", "exact"]):
            assert run("consecutive", path, "--telomeres", "--check", *repair)[0] == (not yes)
    assert verdicts == {True, False}


def test_telomere_rows_in_a_repair(run, tmp_path):
    rows = ["1|3;a:1 2", "2|3;a:2 3", "3|3;a:3 4", "4|2;a:2 3 T", "5|1;a:3 4 T", "6|1;a:7 8 T"]
    (path := tmp_path / "x.acs").write_text("\n".join(rows))
    args = ["consecutive", path, "--telomeres", "--repair", "greedy"]
    cars = run(*args, "--to", "car", "--kept", tmp_path / "kept")[1]
    assert cars == ">x\n#CAR1\n_Q 1 2 3 4 T Q_ \n#CAR2\n_Q T 7 8 Q_ \n"
    assert (tmp_path / "kept").read_text().splitlines() == rows[:3] + rows[4:]
    assert "does not apply" in run("consecutive", GROUPS, "--format", "table", "--telomeres")[2]


@pytest.mark.parametrize(
    ("name", "unfit", "twinless"),
    [("monocots", 0, 0), ("yeast", 1, 0), ("boreoeutherian", 72, 1), ("amniote", 11, 0)],
)
def test_as_many_telomere_rows_go_as_in_anges(run, data, name, unfit, twinless):
    args = ["consecutive", data / "lineages" / name / "anges.acs.xz", "--repair", "greedy"]
    plain, both = (
        json.loads(run(*args, "--to", "json", *more)[1]) for more in ([], ["--telomeres"])
    )
    assert len(both["dropped"]) - len(plain["dropped"]) == unfit + twinless
