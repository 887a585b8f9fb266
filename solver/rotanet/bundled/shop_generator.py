"""A seeded generator of job shops. Each job visits every machine once, in a random order, for a random time.

Each bundled shop is the first draw of its size. Only the small one may be drawn again, for one reason:
the first random generation would often solve it, and so leave nothing to watch.
"""

from itertools import count

from rotanet.bundled import BUNDLED_SEED
from rotanet.bundled.dice import Dice
from rotanet.bundled.shops import SHOP_IDS
from rotanet.eda.stream import Stream
from rotanet.exact.shops import best_of_random_strings, find_shop_optimum
from rotanet.problems.shops.shop import Shop

# Jobs, machines and the longest time.
_SIZES = dict(zip(SHOP_IDS, [(6, 4, 9), (10, 5, 99), (8, 8, 99), (10, 10, 99), (12, 12, 99)], strict=True))
_RANDOM_STRINGS = 1_400  # Ten generations' worth, none of which may be optimal.


def draw_shop(name: str, jobs: int, machines: int, longest: int, stream: Stream) -> Shop:
    dice = Dice(stream)
    routes = (dice.shuffled(range(machines)) for _ in range(jobs))
    operations = tuple(tuple((machine, dice.between(1, longest)) for machine in route) for route in routes)
    return Shop(name, operations, f"A generated shop, with random routes and times from 1 to {longest}.")


def generate_shop(shop_id: str) -> Shop:
    number = SHOP_IDS.index(shop_id) + 1
    draws = (draw_shop(shop_id, *_SIZES[shop_id], Stream.of(BUNDLED_SEED, number, n)) for n in count())
    return next(shop for shop in draws if number > 1 or not _falls_to_chance(shop))


def _falls_to_chance(shop: Shop) -> bool:
    optimum, _ = find_shop_optimum(shop, float("inf"))
    return best_of_random_strings(shop, _RANDOM_STRINGS).fitness == optimum.fitness
