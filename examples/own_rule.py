"""Write a rule, and see which nurses the network gives it to."""

from numpy.typing import ArrayLike

from rotanet import Choice, Settings, load_ward, solve


def thrifty(choice: Choice) -> ArrayLike:
    """Four points for each shortage that a week fills, less what it costs the nurse."""
    return 4 * choice.works @ (choice.shortages > 0) - choice.costs


best = solve(load_ward("01"), Settings(generations=200), own=thrifty).roster
users = [place for place, rule in enumerate(best.rules or (), 1) if rule == 5]
print(f"The best roster costs {best.fitness}, and uses thrifty for nurses {users}.")
