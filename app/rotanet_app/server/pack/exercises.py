"""The one table behind the worksheet and its key. A printed sheet names an exercise by its number, so
a new one goes at the end."""

from collections.abc import Awaitable, Callable
from typing import NamedTuple

from rotanet_app.server.pack import answers
from rotanet_app.server.views.chapters import ON_BITS


class Exercise(NamedTuple):
    title: str
    link: str  # The Watch page's query. It can give the answer away, so the worksheet has a short link.
    question: str
    answer: Callable[[answers.Linked], Awaitable[list[str]]]


_IN_ORDER = (
    Exercise(
        "Read an edge",
        "gen=5&inspect=10:3-3",
        "The link opens one edge of the network. Work out its chance from the counts of selected strings. "
        "Then do the same for the generation before. Which way did its shade change?",
        answers.read_an_edge,
    ),
    Exercise(
        "Follow the draw",
        "gen=5&panel=generation&phase=draw",
        "Strings are selected by spinning a wheel. From its share of the wheel, how often would you expect "
        "the best string to be drawn? How often was it drawn?",
        answers.follow_the_draw,
    ),
    Exercise(
        "Account for a cost",
        "gen=0&panel=building&nurse=26",
        "What does the best roster of generation 0 cost? How much of that is for gaps in cover? "
        "Name the two dearest preferences in the table “By cause”.",
        answers.account_for_a_cost,
    ),
    Exercise(
        "Spot the learner",
        "seed=13&generations=400&vs.method=drift&gen=400&mode=present&labels=hidden",
        "One of these two networks learned from costs, and the other ignored them. Write down which is "
        "which, and why you think so. Then turn off “Hide labels”. What evidence tells them apart?",
        answers.spot_the_learner,
    ),
    Exercise(
        "Change the seed",
        "vs.seed=2&gen=100&path=best",
        "These two runs differ only in their random draws. For how many nurses do their best strings have "
        "the same rule? Compare their costs. What does that say about a dark path?",
        answers.change_the_seed,
    ),
    Exercise(
        "Change the population",
        "generations=100&population=20&keep=6&vs.population=600&vs.keep=170&gen=100",
        "Which run has the better roster? Each generation keeps some strings, and builds a roster for every "
        "new one. Work out how many rosters each run has built. Is the contest fair?",
        answers.change_the_population,
    ),
    Exercise(
        "Remove the random rules",
        "rules=3,4&vs.rules=1,2,3,4&gen=100",
        "Run A goes without the rules that choose at random, and run B has every rule. Predict which does "
        "better, and then look. What would it take to be sure?",
        answers.remove_the_random_rules,
    ),
    Exercise(
        "Fall into a trap",
        f"ward=traps&{ON_BITS}&generations=25&vs.model=independent&gen=25",
        "A trap is four bits. It costs nothing if all are ones, and otherwise one more than its number of "
        "ones. Work out its mean cost if its first bit is a zero and the rest are random, and again if that "
        "bit is a one. Run A has edges and run B has none. How many traps does each solve, and why?",
        answers.fall_into_a_trap,
    ),
    Exercise(
        "Grow a tree",
        f"ward=shuffled-traps&{ON_BITS}&generations=15&model=tree&gen=5",
        "Now each trap’s bits are scattered, and share a letter. This run chooses its own arcs. How many lie "
        "within a trap, here and in generation 0? How many would, if each bit were joined to its "
        "neighbour? The run never sees the letters, so what does it go by?",
        answers.grow_a_tree,
    ),
)
EXERCISES = dict(enumerate(_IN_ORDER, 1))
