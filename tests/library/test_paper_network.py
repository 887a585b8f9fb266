"""Equations 8 to 11. No one set of strings gives both layers of Figure 3, so each is tested alone."""

from collections import Counter
from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest

from rotanet.eda.models import chain
from rotanet.eda.network import Network, Smoothing, chances_of
from rotanet.eda.stream import Stream, keys_of, spins_of
from rotanet.engine.network import count

RULES = (1, 2, 3)
FIRST_LAYER = [[10, 2, 3], [5, 11, 4], [7, 5, 3]]
SECOND_LAYER = [[7, 9, 3], [11, 1, 5], [10, 4, 0]]
# The paper prints 10/20 in the middle of the first layer, a slip for 11/20.
EQUATION_11 = [
    (FIRST_LAYER, ["10/15 2/15 3/15", "5/20 11/20 4/20", "7/15 5/15 3/15"]),
    (SECOND_LAYER, ["7/19 9/19 3/19", "11/17 1/17 5/17", "10/14 4/14 0/14"]),
]


def strings_of(layer):
    return [(a, b) for a in RULES for b in RULES for _ in range(layer[a - 1][b - 1])]


def learned(strings):
    even = Network.even(np.ones((2, 3), int), Smoothing())
    return chain.learn(SimpleNamespace(strings=np.array(strings) - 1), even)


def chances(network, nurse, previous=1):
    wheel = network.wheels[nurse, previous - 1].tolist()
    return [Fraction(weight, sum(wheel)) for weight in wheel]


def compiled_probabilities(layer):
    counts = np.zeros((2, 4, 4), np.int32)
    for string, times in Counter(strings_of(layer)).items():
        count(counts, np.array(string, np.uint8) - 1, times)
    return chances_of(counts)


def test_equation_10():
    network = learned(strings_of(FIRST_LAYER))
    assert [chance * 50 for chance in chances(network, 0)] == [15, 20, 15]
    assert compiled_probabilities(FIRST_LAYER)[0, 0].tolist() == [15 / 50, 20 / 50, 15 / 50, 0]


@pytest.mark.parametrize(("layer", "rows"), EQUATION_11)
def test_equation_11(layer, rows):
    expected = [list(map(Fraction, row.split())) for row in rows]
    network = learned(strings_of(layer))
    assert [chances(network, 1, a) for a in RULES] == expected
    assert compiled_probabilities(layer)[1, :3, :3].tolist() == [list(map(float, row)) for row in expected]


def test_an_unused_node_has_no_edges_and_leads_anywhere():
    assert not compiled_probabilities(FIRST_LAYER)[1, 3].any()
    network = learned([(1, 1)])
    assert chances(network, 1, 2) == [Fraction(1, 3)] * 3


def test_sampling_follows_the_counts():
    network = learned(strings_of(SECOND_LAYER))
    drawn = Counter(map(tuple, 1 + network.sample(spins_of(keys_of(1, 0, np.arange(5_000)), 2))))
    shares = np.array([[drawn[a, b] / 100 for b in RULES] for a in RULES])
    assert shares == pytest.approx(np.array(SECOND_LAYER), abs=0.9)
    assert drawn[3, 3] == 0


def test_the_generator_is_splitmix64():
    assert [Stream(0).word(n) for n in range(3)] == [
        0xE220A8397B1DCDAF,
        0x6E789E6AA1B965F4,
        0x06C45D188009454F,
    ]
