"""Prints the shares of generated sheets that are read rightly, questioned and silently wrong."""

import argparse
from collections import Counter

from support.generated.cases import choose, for_pointing, make, pointers
from support.generated.judging import OUTCOMES, QUESTIONED, RIGHT, judge
from support.generated.shrinking import shown, shrink

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("seeds", type=int, help="how many sheets to generate")
parser.add_argument("--first", type=int, default=0, help="the first seed")
parser.add_argument("--pointed", action="store_true", help="point at a grid whose headings are nonsense")
parser.add_argument("--show", action="store_true", help="shrink and print each failure")
options = parser.parse_args()


def verdict_on(recipe):
    case = make(recipe)
    return judge(case, pointed=pointers(case, recipe.seed % 2)) if options.pointed else judge(case)


outcomes = Counter()
for seed in range(options.first, options.first + options.seeds):
    recipe = for_pointing(seed) if options.pointed else choose(seed)
    verdict = verdict_on(recipe)
    outcomes[outcome := verdict.outcome] += 1
    if options.show and not (verdict.is_rescued if options.pointed else outcome in (RIGHT, QUESTIONED)):
        recipe = shrink(recipe, lambda each, outcome=outcome: verdict_on(each).outcome == outcome)
        print(f"### {outcome}: {verdict_on(recipe).detail[:300]}\n{shown(recipe)}\n", flush=True)
for outcome in OUTCOMES:
    print(f"{outcome:>15} {outcomes[outcome]:5} {outcomes[outcome] / options.seeds:6.1%}")
