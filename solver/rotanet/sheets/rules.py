"""Each guess about a sheet is a named rule in an ordered table, and the first rule that fits decides."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

Subject = TypeVar("Subject")


@dataclass(frozen=True)
class Rule(Generic[Subject]):
    """`sentence` gives the reason to the user. `example` is a case that the rule decides, and its test."""

    name: str
    verdict: str
    sentence: str
    example: str = ""
    fits: Callable[[Subject], object] = bool


class Rules(list[Rule[Subject]]):
    """A table, in the order in which its rules are written. Its last rule fits anything."""

    def rule(self, verdict: str, example: str) -> Callable[[Callable[[Subject], object]], None]:
        """The function gives the rule its name, and its docstring is the sentence."""
        return lambda fits: self.append(Rule(fits.__name__, verdict, fits.__doc__ or "", example, fits))


def first_fit(rules: Iterable[Rule[Subject]], subject: Subject) -> Rule[Subject]:
    return next(rule for rule in rules if rule.fits(subject))


def most(answers: Iterable[object], share: float = 0.5) -> bool:
    """Whether more than that share of the answers are true."""
    found = [bool(each) for each in answers]
    return sum(found) > share * len(found)
