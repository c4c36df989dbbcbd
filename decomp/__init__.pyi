# The one list of public names. Type checkers read it, and so does `__init__.py`.

from .applications.ancestors.driver import ancestral_genome as ancestral_genome
from .applications.ancestors.evidence import ConservedSet as ConservedSet
from .applications.ancestors.result import AncestralGenome as AncestralGenome
from .applications.clusters import CommonIntervals as CommonIntervals
from .applications.clusters import common_intervals as common_intervals
from .applications.graph_classes.comparability import TransitiveOrientation as TransitiveOrientation
from .applications.graph_classes.comparability import (
    transitive_orientation as transitive_orientation,
)
from .applications.graph_classes.elimination import EliminationOrder as EliminationOrder
from .applications.graph_classes.elimination import elimination_order as elimination_order
from .applications.graph_classes.elimination import lex_bfs as lex_bfs
from .applications.graph_classes.interval import IntervalModel as IntervalModel
from .applications.graph_classes.interval import IntervalObstruction as IntervalObstruction
from .applications.graph_classes.interval import interval_model as interval_model
from .applications.graph_classes.permutation import PermutationModel as PermutationModel
from .applications.graph_classes.permutation import permutation_model as permutation_model
from .applications.graph_classes.verdicts import GraphObstruction as GraphObstruction
from .applications.phylogeny import OverlappingPair as OverlappingPair
from .applications.phylogeny import PerfectPhylogeny as PerfectPhylogeny
from .applications.phylogeny import perfect_phylogeny as perfect_phylogeny
from .errors import DecompError as DecompError
from .errors import InputError as InputError
from .errors import InputWarning as InputWarning
from .formats.families.anges import AngesMatrix as AngesMatrix
from .formats.reading import read_anges as read_anges
from .formats.reading import read_counts as read_counts
from .formats.reading import read_family as read_family
from .formats.reading import read_gene_orders as read_gene_orders
from .formats.reading import read_genomes as read_genomes
from .formats.reading import read_graph as read_graph
from .formats.reading import read_graphs as read_graphs
from .formats.trees.reading import read_tree as read_tree
from .inputs.counts import Counts as Counts
from .inputs.family import SetFamily as SetFamily
from .inputs.genomes import Chromosome as Chromosome
from .inputs.genomes import Genome as Genome
from .inputs.graph import Graph as Graph
from .inputs.partition import Partition as Partition
from .modular.decomposition import modular_decomposition as modular_decomposition
from .modular.editing.driver import nearest_cograph as nearest_cograph
from .modular.editing.result import NearestCograph as NearestCograph
from .modular.tree import ModularTree as ModularTree
from .overlap import OverlapClass as OverlapClass
from .overlap import OverlapClasses as OverlapClasses
from .overlap import overlap_classes as overlap_classes
from .pq.builder import PQTreeBuilder as PQTreeBuilder
from .pq.consecutive import ConsecutiveOnes as ConsecutiveOnes
from .pq.consecutive import consecutive_ones as consecutive_ones
from .pq.obstruction import Obstruction as Obstruction
from .pq.ordering.driver import best_order as best_order
from .pq.ordering.driver import score_order as score_order
from .pq.ordering.result import ScoredOrder as ScoredOrder
from .pq.repair import ConsecutiveSubfamily as ConsecutiveSubfamily
from .pq.repair import largest_consecutive_subfamily as largest_consecutive_subfamily
from .pq.seriation.driver import correspondence_order as correspondence_order
from .pq.seriation.driver import seriate as seriate
from .pq.seriation.result import Seriation as Seriation
from .pq.tree import PQNode as PQNode
from .pq.tree import PQTree as PQTree
from .primitives import COMPILED as COMPILED
from .primitives.kinds import Kind as Kind
from .tree.tree import Node as Node
from .tree.tree import Tree as Tree

__version__: str
