"""`Search`, `evaluate`, and a problem, a model or a selection of the user's own."""

import math
from dataclasses import dataclass

import numpy as np
import pytest

from rotanet import InputError, Run, Search, Settings, evaluate, limits, load_problem, solve
from rotanet.eda.models import MODELS
from rotanet.eda.selections import SELECTIONS
from rotanet.search.ask_tell import as_run

SMALL = {"population": 20, "keep": 6, "generations": 8}
FOR_STRINGS = [name for name in MODELS if name != "situation"]


@dataclass
class Spelling:
    """The distance from a word, in halves, so that costs are not whole."""

    word: tuple = (2, 0, 1, 1, 2, 0)
    steps: int = 6
    choices: int = 3

    def cost(self, string):
        return np.abs(string - self.word).sum() / 2


def told(search, problem, generations):
    for _ in range(generations):
        search.tell([problem.cost(string) for string in search.ask()])
    return search


@pytest.mark.parametrize("selection", SELECTIONS)
@pytest.mark.parametrize("model", FOR_STRINGS)
def test_a_search_is_the_run_of_the_same_problem(model, selection):
    settings, problem = Settings(**SMALL, model=model, selection=selection, prior=1), load_problem("traps")
    search = told(Search(28, 2, settings), problem, 9)
    assert search.best == solve(problem, settings).best
    assert search.evaluations == settings.evaluations == 20 + 8 * 14
    again, run = as_run(search).advance(9), Run(problem, settings).advance(9)
    assert (again.probabilities == run.probabilities).all()


@pytest.mark.parametrize(
    ("costs", "cause"),
    [
        ([1] * 19, "20 strings to give a cost to, and 19"),
        ([], "and 0 costs"),
        ([1], "and 1 cost came"),
        (3, "Give a list of 20"),
        (np.float64(3), "Give a list of 20"),
        (np.array(3), "Give a list of 20"),
        ([1] * 19 + [math.nan], "string 19 is NaN"),
        (np.ma.sqrt([1] * 18 + [-1, 1]), "string 18 is masked"),
        ([math.inf] + [1] * 19, "string 0 is infinite"),
        ([1] * 19 + [10**400], "string 19 is infinite"),
        ([1] * 19 + [-0.5], "negative cost, and one is -0.5"),
        ([1] * 19 + [None], "string 19 must be one number"),
        (["1"] * 20, "string 0 must be one number"),
        (np.ones((20, 2)), "string 0 must be one number"),
        (dict.fromkeys(range(20), 1), "in the order of the strings"),
        (set(range(20)), "in the order of the strings"),
    ],
)
def test_after_bad_costs_the_search_goes_on_as_if_they_had_not_come(costs, cause):
    search, undisturbed = (Search(6, 3, Settings(**SMALL)) for _ in range(2))
    search.ask()[:] = 9
    with pytest.raises(InputError, match=cause):
        search.tell(costs)
    assert told(search, Spelling(), 4).ask().tolist() == told(undisturbed, Spelling(), 4).ask().tolist()
    assert (search.best, search.evaluations) == (undisturbed.best, undisturbed.evaluations)


@pytest.mark.parametrize("selection", ["truncation", "tournament"])
def test_a_selection_by_rank_takes_negative_costs(selection):
    search = Search(10, 2, Settings(selection=selection))
    for _ in range(10):
        search.tell(-string.sum() for string in search.ask())
    assert (search.best.cost, search.best.string) == (-10, (1,) * 10)


def test_asking_and_telling_out_of_turn():
    search = Search(6, 3, Settings(**SMALL))
    for early in (lambda: search.tell([1] * 20), lambda: search.best, lambda: as_run(search)):
        with pytest.raises(InputError, match=r"ask\(\)"):
            early()
    assert search.ask().tolist() == search.ask().tolist()


def test_the_best_is_of_the_whole_search_even_if_it_was_not_kept():
    search, lowest = Search(28, 2, Settings(**SMALL, method="drift")), []
    for _ in range(30):
        costs = search.ask().sum(axis=1)
        lowest.append(costs.min())
        search.tell(costs)
    assert search.best.cost == min(lowest) == sum(search.best.string) < lowest[-1]


@pytest.mark.parametrize(
    ("steps", "choices", "settings", "cause"),
    [
        (10**12, 2, {}, "steps must be a whole number from 1 to 2,000"),
        (2.5, 2, {}, "steps must be"),
        (5, limits.MAX_CHOICES + 1, {}, "choices must be a whole number from 2 to 64"),
        (2_000, 6, {"model": "tree"}, "at most 10,000 nodes"),
        (5, 2, {"model": "situation"}, "built step by step"),
        (5, 2, {"preset": "learner"}, "is for wards"),
        (5, 2, {"method": "ga"}, "breeds rosters"),
        (5, 2, {"method": "exact"}, "no generations"),
        (5, 2, {"pins": "1:1"}, "pins does not apply"),
    ],
)
def test_what_cannot_be_searched_is_refused_at_once(steps, choices, settings, cause):
    with pytest.raises(InputError, match=cause):
        Search(steps, choices, Settings(**settings))


def test_a_problem_of_ones_own_is_solved():
    result = solve(Spelling(), Settings(generations=10))
    assert (result.best.string, result.best.cost) == (Spelling.word, 0)
    assert Run(Spelling(), Settings(**SMALL)).advance(1).fitness[0] % 1 == 0.5


def own_chain(selected, last):
    return last.fit(selected, [[step - 1] if step else [] for step in range(selected.strings.shape[1])])


def own_truncation(costs, keep, random):
    return list(range(keep))


@pytest.mark.parametrize("problem", ["tiny", "shop-01", "traps"])
@pytest.mark.parametrize(
    ("own", "shipped"),
    [({"model": own_chain}, {}), ({"selection": own_truncation}, {"selection": "truncation"})],
)
def test_ones_own_copy_of_a_model_or_selection_gives_the_same_run(problem, own, shipped):
    theirs, ours = (
        Run(load_problem(problem), Settings(**SMALL, **each)).advance(9) for each in (own, shipped)
    )
    assert theirs[-1].best == ours[-1].best
    assert theirs.probabilities == pytest.approx(ours.probabilities)
    assert theirs.uncertainty == pytest.approx(ours.uncertainty)


def test_a_model_that_is_told_the_groups_solves_the_shuffled_traps():
    problem = load_problem("shuffled-traps")
    parents = {step: group[:place] for group in problem.groups for place, step in enumerate(group)}
    settings = Settings(
        model=lambda selected, last: last.fit(selected, map(parents.get, range(28))),
        selection="truncation",
        prior=1,
        generations=30,
    )
    assert solve(problem, settings).best.cost == 0


class Copies:
    """A model that is no network: it samples the best selected string, and nothing else."""

    def __init__(self, selected, last):
        self.string = selected.strings[selected.costs.argmin()]

    def sample(self, spins):
        return np.tile(self.string, (len(spins), 1))


@pytest.mark.parametrize("problem", ["tiny", "onemax"])
def test_a_model_with_a_sampler_of_its_own(problem):
    history = Run(load_problem(problem), Settings(**SMALL, model=Copies, selection="truncation")).advance(9)
    assert not history.networks.is_exact.any()
    assert history.uncertainty[0] > 0
    assert problem == "tiny" or history.mean_fitness[-1] == history.fitness[0]


class Remembering:
    """PBIL, as one would first write it."""

    chances = 0.5

    def __call__(self, selected, last):
        self.chances += 0.3 * (selected.strings.mean(axis=0) - self.chances)
        return self

    def sample(self, spins):
        return spins < self.chances


def test_a_model_that_remembers_starts_each_run_afresh():
    settings, problem = Settings(**SMALL, model=Remembering()), load_problem("onemax")
    search = told(Search(28, 2, settings), problem, 9)
    first, second, drawn = (
        run.advance(9) for run in (Run(problem, settings), Run(problem, settings), as_run(search))
    )
    assert first.mean_fitness.tolist() == second.mean_fitness.tolist() == drawn.mean_fitness.tolist()
    with pytest.raises(InputError, match=r"as in Remembering\(\)"):
        Settings.parse({"model": Remembering})


def test_a_search_that_does_not_repeat_itself_is_not_drawn():
    dice = np.random.default_rng(1)
    settings = Settings(**SMALL, selection=lambda costs, keep, random: dice.integers(20, size=5))
    with pytest.raises(InputError, match="does not repeat itself"):
        as_run(told(Search(6, 3, settings), Spelling(), 5)).advance(5)


def test_a_run_never_goes_on_from_a_batch_that_failed_and_is_empty_after_its_last():
    problem, costs = Spelling(), iter([1] * 50 + [math.nan] + [1] * 999)
    problem.cost = lambda string: next(costs)
    run = Run(problem, Settings(**SMALL))
    for _ in range(2):
        with pytest.raises(InputError, match="is NaN"):
            run.advance(8)
    run = Run(problem, Settings(**SMALL))
    assert [len(run.advance()), len(run.advance())] == [9, 0]


def sampling(strings):
    return lambda selected, last: type("Stray", (), {"sample": lambda _, spins: strings(spins)})()


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"model": lambda selected, last: None}, "`sample` method, not None"),
        ({"model": lambda selected, last: last.fit(selected, [[]])}, "parents for 1 steps, and there are 5"),
        ({"model": lambda selected, last: last.fit(selected, range(5))}, "a list of parents for each step"),
        ({"model": lambda selected, last: last.fit(selected, [[-1]] * 5)}, "from 0 to 4, not -1"),
        ({"model": lambda selected, last: last.fit(selected, [[1], [0], [], [], []])}, "in a circle"),
        ({"model": lambda selected, last: last.fit(selected, [[0] * 40] * 5)}, "pass the limit"),
        ({"model": sampling(lambda spins: spins)}, "whole numbers in the shape"),
        ({"model": sampling(lambda spins: (spins * 9).astype(int))}, "Choices run from 0 to 3"),
        ({"model": sampling(lambda spins: spins > 2), "pins": "2:3"}, "choice 0 at step 1"),
        ({"selection": lambda costs, keep, random: [len(costs)]}, "places from 0 to 19"),
        ({"selection": lambda costs, keep, random: costs > 0}, "places from 0 to 19"),
        ({"selection": lambda costs, keep, random: []}, "one or more places"),
    ],
)
def test_a_faulty_model_or_selection_never_reaches_the_engine(settings, cause):
    with pytest.raises(InputError, match=cause):
        solve(load_problem("tiny"), Settings(**SMALL, **settings))


@pytest.mark.parametrize("name", ["01", "shop-01"])
def test_evaluate_builds_what_a_run_builds_from_the_same_rules(name):
    problem = load_problem(name)
    best = solve(problem, Settings(**SMALL, rules=[3, 4])).best
    assert evaluate(problem, best.rules) == evaluate(problem, "".join(map(str, best.rules))) == best
    assert evaluate(problem, best).fitness == evaluate(problem, np.array(best.rules)).fitness == best.fitness


def test_evaluate_follows_the_seed_and_the_penalty():
    ward = load_problem("01")
    first, second = (evaluate(ward, [1] * 26, Settings(seed=seed)) for seed in (1, 2))
    assert first == evaluate(ward, [1] * 26) != second
    assert (
        evaluate(ward, first.weeks, Settings(penalty=1)).fitness == first.cost + first.shortfall > first.cost
    )


def test_evaluate_on_strings_worked_by_hand():
    assert evaluate(load_problem("onemax"), "1101" * 7).cost == 7
    assert evaluate(load_problem("traps"), "1111" + "0000" + "1110" + "0100" * 4).cost == 0 + 1 + 4 + 2 * 4
    assert evaluate(Spelling(), [2, 0, 1, 1, 2, 1]).cost == 0.5


@pytest.mark.parametrize(
    ("name", "given", "cause"),
    [
        ("tiny", [1, 2], "needs 5 rules, one for each nurse, not 2"),
        ("tiny", [0, 1, 2, 3, 3], "Nurse 1 has 0, and the rules are numbered from 1"),
        ("tiny", [1, 1, 1, 1, 2.5], "Nurse 5 has 2.5"),
        ("tiny", ["DDDDDDD"] * 5, "not a week that"),
        ("tiny", "DDDD---", "a digit for each step"),
        ("tiny", {1, 2, 3, 4, 5}, "in the order of its steps"),
        ("tiny", 7, "Give a string or a solution"),
        ("onemax", "2" * 28, "numbered from 0 to 1"),
        ("shop-01", [[0] * 4] * 6, "before operation 1 ends"),
    ],
)
def test_evaluate_names_what_is_wrong(name, given, cause):
    with pytest.raises(InputError, match=cause):
        evaluate(load_problem(name), given)
