"""The building rules (§3.4). Each file defines a rule, and `RULES` is the one list of them."""

from rotanet.problems.wards.rules import cheapest, contribution, cover, foresight, random, recall, timing

PAPER_RULES = (random.RULE, cheapest.RULE, cover.RULE, contribution.RULE)
_FURTHER_RULES = (recall.RULE, foresight.RULE, timing.EARLY_WEEK, timing.LATE_WEEK)
RULES = {rule.number: rule for rule in (*PAPER_RULES, *_FURTHER_RULES)}

RANDOM, K_CHEAPEST, COVER, CONTRIBUTION = PAPER_NUMBERS = tuple(rule.number for rule in PAPER_RULES)
