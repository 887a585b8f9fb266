"""Each rule's kernel, which picks the week that the rule of the same name in `problems/wards` would."""

from rotanet.engine.wards.rules import cheapest, contribution, cover, foresight, random, recall, timing

PICKS = {
    1: random.pick,
    2: cheapest.pick,
    3: cover.pick,
    4: contribution.pick,
    5: recall.pick,
    6: foresight.pick,
    7: timing.leaning(-1),
    8: timing.leaning(1),
}
