"""Try two designed rules over many seeds. The text of a design is the same as in a link."""

from rotanet import Settings, load_ward, try_rule

ward, settings = load_ward("01"), Settings(generations=200)
for design in (
    "Team player:cost=2,shortages=6,senior=8,weekends=2,among=2",
    "Contrary:cost=-3,shortages=-5",
):
    print(try_rule(ward, design, settings))
