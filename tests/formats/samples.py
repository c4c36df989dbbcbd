"""A small file of each format, with what it holds."""

GRAPHML = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<graph edgedefault="undirected">
<node id="a"/><node id="b"/><node id="c"/>
<edge source="a" target="b"/>
</graph>
</graphml>
"""
GML = """graph [
node [ id 1 label "a" ]
node [ id 2 label "b" ]
node [ id 3 label "c" ]
edge [ source 1 target 2 ]
]
"""
MARKET = "%%MatrixMarket matrix coordinate integer general\n% note\n3 3 2\n1 2 1\n2 3 1\n"
GENOMES = "# note\n>one\n1 -2 3 $\n4 5 @\n>two\n1 2 3 4 5 |\n"
COORDINATES = ">1\nvole.c1:10-90 +\nnewt.c4:500-580 -\n\n>2\nvole.c1:100-190 +\nnewt.c4:30-39 +\n"
GENOME_ROWS = 'sample,order\nvole,"ga,gb,gc"\nnewt,"gb,-ga,gc"\n'
GAF = "!gaf-version: 2.2\n" + "".join(
    f'DB\t{gene}\tx\t{verb}\tGO:000000{term}\tREF:1\tIDA\t\tF\t5"\t\tgene\ttaxon:1\t2020\tme\n'
    for gene, verb, term in [("p1", "", 1), ("p2", "enables", 1), ("p1", "NOT|x", 2), ("p2", "", 2)]
)
KONECT = "% bip unweighted\n% 3 2 3\n1 1\n1 2\n2 2\n"
HIF = """{"edges": [{"edge": "none"}, {"edge": "A", "weight": 2}], "nodes": [{"node": "z"}],
"incidences": [{"edge": "A", "node": "a"}, {"edge": "B", "node": "a"}, {"edge": "A", "node": 7}]}
"""
MCL = """# made by mcl
(mclheader
mcltype matrix
dimensions 3x3
)
(mclmatrix
begin
0 1:0.5 2:0 $
1 0
  2 $
2 1 $
)
"""
PAJEK = '% note\n*Vertices 4\n1 "a" 0.1\n2 "b c"\n3 d\n4 e\n*Arcs\n*Edges\n1 2 1\n*Edgeslist\n3 2\n'

FAMILIES = {
    "sets": ("a b c\nb c\nc d\n", "0=a+b+c 1=b+c 2=c+d"),
    "named-sets": ("A: a b\nB: b c d\n", "A=a+b B=b+c+d"),
    "gmt": ("A\tna\ta\tb\nB\tna\tb\tc\td\n", "A=a+b B=b+c+d"),
    "set-columns": ("A,B\na,b\nb,c\n,d\n", "A=a+b B=b+c+d"),
    "gmx": ("A\tB\nna\tna\na\tb\nb\tc\n\td\n", "A=a+b B=b+c+d"),
    "pairs": ("set,element\nB,a\nA,a\nB,c\n", "B=a+c A=a"),
    "table": ('site,a,b,"c"\nA,1,1,0\nB,0,1,1\n', "A=a+b B=b+c"),
    "mtx": (MARKET, "1=2 2=3 3="),
    "json": ('{"A": ["a", "b"],\n"B": ["b", 7]}\n', "A=a+b B=7+b"),
    "gaf": (GAF, "GO:0000001=p1+p2 GO:0000002=p2"),
    "konect": (KONECT, "1=1+2 2=2"),
    "hmetis": ("% note\n2 7 1\n5 1 2\n3 2 7\n", "1=1+2 2=2+7"),
    "hif": (HIF, "none= A=7+a B=a"),
    "mcl": (MCL, "0=1 1=0+2 2=1"),
    "orthofinder": (
        "Orthogroup\tant\tbee\nOG0000001\ta1, a2\tb1\nOG0000002\t\tb2\n",
        "OG0000001=ant+bee OG0000002=bee",
    ),
    "proteinortho": (
        "# Species\tGenes\tAlg.-Conn.\tant\tbee\n2\t3\t0.5\ta1,a2\tb1\n1\t1\t1\t*\tb2\n",
        "0=ant+bee 1=bee",
    ),
    "roary": (
        "Gene,Non-unique Gene name,Annotation,ant,bee\nk1,,a pump,a_1,b_1\nk2,k,a pump,,b_2\n",
        "k1=ant+bee k2=bee",
    ),
    "anges": ("4|0.5;cow,dog:1 2 \n7|dog:2 3\n", "4=1+2 7=2+3"),
}
GRAPHS = {
    "edges": ("# note\nfrom to weight\na b 1\nb c 0.5\n", "a-b b-c"),
    "neighbours": ("a: b c\nb: a\nd:\n", "a-b a-c d"),
    "orthologues": ("Orthogroup\tant\tbee\nOG0000001\ta1, a2\tb1\n", "a1-b1 a2-b1"),
    "sif": ("a pp b c\nd\n", "a-b a-c d"),
    "table": (",a,b,c\na,0,1,0\nb,1,0,0\nc,0,0,0\n", "a-b c"),
    "dimacs": ("c note\np edge 4 2\ne 1 2\ne 2 3\n", "1-2 2-3 4"),
    "pace": ("p tww 4 2\n1 2\nc note\n2 3\n", "1-2 2-3 4"),
    "metis": ("4 2\n2\n1 4\n\n2\n", "1-2 2-4 3"),
    "graph6": ("Bg\n", "0-1 1-2"),
    "sparse6": (":Bd\n", "0-1 1-2"),
    "digraph6": ("&BP?\n", "0>1 1>2"),
    "mcl": (MCL, "0-1 1-2"),
    "pajek": (PAJEK, "a-b c b c-d e"),
    "konect": (KONECT, "L1-R1 L1-R2 L2-R2 R3"),
    "mtx": (MARKET, "1>2 2>3"),
    "graphml": (GRAPHML, "a-b c"),
    "gml": (GML, "a-b c"),
}
