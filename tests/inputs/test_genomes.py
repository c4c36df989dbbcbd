import numpy as np
import pytest

from decomp import Chromosome, Genome, InputError, common_intervals


@pytest.mark.parametrize("wrap", [lambda x: x, lambda x: [x], lambda x: {"chr1": x}])
@pytest.mark.parametrize("make", [list, np.array])
def test_a_genome_does_not_change_with_what_it_was_made_of(wrap, make):
    markers = make([1, -2, 3])
    genome = Genome("a", wrap(markers))
    markers[0] = 9
    assert {genome} == {Genome("a", [Chromosome([1, -2, 3])])}


def test_bare_chromosomes_keep_their_names_and_can_be_taken_as_circles():
    assert Genome("a", {"chr1": [1]}).chromosomes[0].name == "chr1"
    orders = [[1, 2, 3, 4, 5], [2, 3, 4, 5, 1]]
    genomes = [Genome(name, [order]) for name, order in enumerate(orders)]
    assert list(common_intervals(genomes, circular=True)) == list(
        common_intervals(orders, circular=True)
    )


@pytest.mark.parametrize("chromosomes", [{1, 2}, "1 2", [[1], 2], 3])
def test_what_is_no_list_of_chromosomes_is_refused(chromosomes):
    with pytest.raises(InputError, match="a genome"):
        Genome("a", chromosomes)
