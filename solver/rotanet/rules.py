"""The numbers and names of the building rules (§3.4)."""

RANDOM, K_CHEAPEST, COVER, CONTRIBUTION = RULES = (1, 2, 3, 4)
RULE_NAMES = {RANDOM: "Random", K_CHEAPEST: "k-cheapest", COVER: "Cover", CONTRIBUTION: "Contribution"}
