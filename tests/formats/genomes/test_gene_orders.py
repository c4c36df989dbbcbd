import io

import pytest

from decomp import InputError, InputWarning, read_gene_orders

BED = "track name=genes\nchr2\t50\t60\t{0}3\t0\t+\n"
BED += "chr10\t5\t9\t{0}4\t0\t+\nchr2\t5\t9\t{0}1\t0\t+\nchr2 20 30 {0}2 0 -\n"
AGORA = "chr2\t3\t4\t1\t{0}3\nchr10\t0\t1\t1\t{0}4\nchr2\t0\t1\t1\t{0}1\nchr2\t1\t2\t-1\t{0}2\n"
GFF = """##gff-version 3
chr10\t.\tCDS\t5\t9\t.\t+\t0\tID=cds-x;protein_id={0}4
chr2\t.\tgene\t5\t9\t.\t+\t.\tID=gene:{0}1;Name=same
chr2\t.\tCDS\t25\t30\t.\t-\t0\tID=p;Parent=t2;protein_id={0}2
chr2\t.\tmRNA\t20\t30\t.\t-\t.\tID=t2;Parent=g2
chr2\t.\texon\t20\t30\t.\t-\t.\tParent=t2
chr2\t.\tgene\t20\t30\t.\t-\t.\tID=g2;Name=same
chr2\t.\tmRNA\t50\t60\t.\t+\t.\tID={0}%33;Parent=absent
##FASTA
>chr2
ACGT
"""
GROUPS = {
    "table": "Orthogroup\tcow\tdog.pep\nA\tc1\td1\nB\tc2, c3\td2, d3\nC\tc4\td4\nD\t\t\n",
    "hogs": "HOG\tOG\tGene Tree Parent Clade\tdog\tcow\n"
    "A\tOG1\tn0\td1\tc1\nB\tOG1\t-\td2, d3\tc2, c3\nC\tOG2\tn1\td4\tc4\n",
    "saved as CSV": 'family,cow,dog\r\nA,c1,d1\r\nB,"c2, c3","d2, d3"\r\nC,c4,d4\r\n',
    "old header": "\tcow.pep\tdog.pep\nA\tc1\tsp|d1\nB\tc2, c3\td2, d3\nC\tc4\td4\n",
    "named": "A: c1 d1\nB: c2 c3 d2 d3\nC: c4 d4\n",
    "named without colons": "A\tc1\td1\nB\tc2 c3 d2 d3\nC\tc4\td4\n",
    "with species and versions": "A: cow|c1 dog|d1\nB: c2.1 c3.12 d2 d3\nC: c4 d4\n",
}


def read(groups, cow=BED, dog=BED):
    positions = {"cow": io.StringIO(cow.format("c")), "dog": io.StringIO(dog.format("d"))}
    genomes = read_gene_orders(io.StringIO(groups), positions)
    return {g.name: {c.name: " ".join(c.markers) for c in g.chromosomes} for g in genomes}


@pytest.mark.parametrize("positions", [BED, AGORA, GFF], ids=["BED", "AGORA", "GFF3"])
@pytest.mark.parametrize("form", GROUPS)
def test_every_form_gives_the_same_genomes(form, positions):
    orders = {"chr2": "A -B B", "chr10": "C"}
    assert read(GROUPS[form], dog=positions) == {"cow": orders, "dog": orders}


def test_groups_without_names_are_numbered_and_other_genes_left_out():
    assert read("c2 d1\n\nc3 d3\n") == {"cow": {"chr2": "-1 2"}, "dog": {"chr2": "1 2"}}


def test_isoforms_are_one_gene():
    assert read("A: c1 d2 t2 g2\n", dog=GFF)["dog"] == {"chr2": "-A"}
    with pytest.warns(InputWarning, match="1 gene in more than one group: g2"):
        assert read("A: c1 d2\nB: t2 d4\n", dog=GFF)["dog"] == {"chr10": "B"}


def test_an_id_in_two_places_is_two_copies():
    assert read("A: c1 same\n", dog=GFF)["dog"] == {"chr2": "A -A"}
    twice = "1\t.\tgene\t1\t9\t.\t+\t.\tID=d1\n2\t.\tgene\t1\t9\t.\t-\t.\tID=d1\n"
    assert read("A: c1 d1\n", dog=twice)["dog"] == {"1": "A", "2": "-A"}


def test_the_genes_of_an_operon_stay_apart():
    operon = "".join(f"1\t.\tgene\t{n}\t9\t.\t+\t.\tID=d{n};Parent=op\n" for n in (1, 2))
    assert read("A: c1 d1\nB: d2\n", dog=operon)["dog"] == {"1": "A B"}


@pytest.mark.parametrize("strands", [("1", "-1"), ("+", "-"), ("+ 0", "- 0")])
def test_a_strand_in_place_of_the_score(strands):
    bed = "1 1 2 d1 {}\n1 3 4 d2 {}\n".format(*strands)
    assert read("A: c1 d1\nB: d2\n", dog=bed)["dog"] == {"1": "A -B"}


def test_a_circle_in_gff():
    text = "p\t.\tregion\t1\t99\t.\t+\t.\tID=p;Is_circular=true\np\t.\tgene\t1\t9\t.\t+\t.\tID=a\n"
    (genome,) = read_gene_orders(io.StringIO("A: a\n"), {"phage": io.StringIO(text)})
    assert genome.chromosomes[0].circular


@pytest.mark.parametrize(
    ("groups", "dog", "message"),
    [
        ("A: c1 d1 x7 x8\n", BED, "2 genes without a position: x7 and x8"),
        ("A: c1 d1\nB: cat|d2\n", BED, "without a position: cat.d2"),
        ("Orthogroup\tcow\tdog\tcat\nA\tc1\td1\tk1\n", BED, "left out cat, for which no positions"),
        ("A: c1 d1\n", "1\t5\t9\td1\n", "1 gene without a strand on plus: d1"),
    ],
)
def test_what_is_left_out_is_named(groups, dog, message):
    with pytest.warns(InputWarning, match=message):
        read(groups, dog=dog)


@pytest.mark.parametrize(
    ("groups", "dog", "message"),
    [
        (
            "A: c1 x1\n",
            BED,
            "no group has a gene of 'dog', whose positions name d1.*nothing are x1",
        ),
        ("Orthogroup\tcow\tcat\nA\tc1\td1\n", BED, "no column with genes for 'dog'"),
        ("Orthogroup\tcow\tdog\nA\tc1\td1\td2\n", BED, "line 2: the row has 4 cells"),
        ("A: c1\nA: d1\n", BED, "line 2: the group 'A' is repeated"),
        ("A: c1\n", BED.format("c"), "line 1: cow and dog each have a gene 'c1'"),
        ('Orthogroup,cow,dog\n"A\nB",c1,d1\n', BED, "line 2: a quotation mark"),
        ("", BED, "empty|no groups"),
        ("A: c1 d1\n", "1\t5\t9\n", "line 1: expected GFF3, BED"),
        ("A: c1 d1\n", "1\td1\t5\t9\n", "line 1: 'd1' is no position"),
        ("A: c1 d1\n", "1\t5\t9\td1\t0\tup\n", "'up' is no strand"),
        ("A: c1 d1\n", '1\t.\tgene\t5\t9\t.\t+\t.\tgene_id "d1";\n', "GTF"),
        ("A: c1 d1\n", GFF.replace("\t.\t-\t.\tParent=t2\n", "\n"), "line 6: GFF3 has nine"),
    ],
)
def test_bad_files(groups, dog, message):
    with pytest.raises(InputError, match=message):
        read(groups, dog=dog)
