"""The names of weekdays and months in every language that Babel knows."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from rotanet.sheets.codes import tidy

_COMMON = ("en", "de", "fr", "es", "it", "nl", "pt")
_ENGLISH_EXTRAS = {"weds": 2, "r": 3, "u": 6}
_UNITS = re.compile(r"(?<=\d)(st|nd|rd|th|er|[年月日년월일号])(?![a-z])")


class Language(NamedTuple):
    weekdays: Mapping[str, frozenset[int]]  # An initial may stand for several.
    months: Mapping[str, int]


@lru_cache(maxsize=8_192)
def plain(text: str) -> str:
    """Lower case, without the accents of Latin, Greek and Cyrillic letters, and with digits as 0 to 9."""
    letters = (each for each in unicodedata.normalize("NFD", tidy(text)) if not "\u0300" <= each <= "\u036f")
    return unicodedata.normalize("NFC", "".join(str(unicodedata.decimal(each, each)) for each in letters))


@lru_cache(maxsize=8_192)
def words_in(text: str) -> tuple[str, ...]:
    """Marks count as letters, since Thai and Indian scripts write vowels with them."""
    text = _UNITS.sub(" ", plain(text))
    return tuple("".join(each if unicodedata.category(each)[0] in "LM" else " " for each in text).split())


@cache
def common_languages() -> tuple[Language, ...]:
    english, *others = (_load(name, takes_prefixes=True) for name in _COMMON)
    extras = {word: frozenset([day]) for word, day in _ENGLISH_EXTRAS.items()}
    return (Language({**extras, **english.weekdays}, english.months), *others)


@cache
def every_language() -> tuple[Language, ...]:
    """Loading them takes a second or two, so it waits for a sheet that the common ones cannot read."""
    from babel.localedata import locale_identifiers

    names = [name for name in locale_identifiers() if re.fullmatch(r"[a-z]{2,3}(_[A-Z][a-z]{3})?", name)]
    # Languages with two-letter codes are the more widely used, and win a tie.
    ordered = sorted(set(names) - set(_COMMON), key=lambda name: (len(name.partition("_")[0]), name))
    return (*common_languages(), *(_load(name, takes_prefixes=False) for name in ordered))


def _load(name: str, takes_prefixes: bool) -> Language:
    from babel import Locale

    locale = Locale.parse(name)
    weekdays: dict[str, frozenset[int]] = {}
    for context in ("format", "stand-alone"):
        for width in ("wide", "abbreviated", "short", "narrow"):
            for day, text in locale.days[context][width].items():
                for form in _forms(text, takes_prefixes):
                    weekdays[form] = weekdays.get(form, frozenset()) | {day}
    months: dict[str, set[int]] = {}
    for context in ("format", "stand-alone"):
        for width in ("wide", "abbreviated"):
            for month, text in locale.months[context][width].items():
                if not re.search(r"\d", text):
                    months.setdefault(max(words_in(text), key=len, default=""), set()).add(month)
    months |= {"sept": {9}} if name == "en" else {}
    return Language(weekdays, {word: min(found) for word, found in months.items() if len(found) == 1})


def _forms(name: str, takes_prefixes: bool) -> Iterable[str]:
    """Vietnamese numbers its weekdays, so a name with a digit counts only as a whole."""
    if words_in(name):  # Some languages shorten a weekday to a bare number.
        yield plain(name).strip(". ")
    if (words := words_in(name)) and not re.search(r"\d", name):
        yield " ".join(words)
        yield from (words[0][:end] for end in range(2, len(words[0]) + 1) if takes_prefixes)
