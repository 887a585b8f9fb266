"""Grades, from numbers, bands or the names of roles."""

import re
from collections.abc import Collection, Mapping

from rotanet import limits
from rotanet.errors import InputError, quoted
from rotanet.sheets import codes
from rotanet.sheets.codes import tidy
from rotanet.sheets.find.contents import Contents
from rotanet.sheets.reading import Interview, Question

# From the most senior. A role that is none of these is put with the staff nurses.
_RANKS = (
    r"matron|manager|head|chief|director|consultant",
    r"lead\w*|charge|sister|supervisor|coordinator",
    r"senior|sr|specialist|deputy|experienced|expert",
    r"",
    r"junior|jr|lpn|lvn|enrolled|en|associate|new\w*",
    r"hca|hcsw|cna|assistant|aide|support|auxiliary|carer|tech\w*",
    r"student|trainee|intern",
)
_BAND = re.compile(r"(?:band|b|grade|level)? ?(\d{1,2})([a-d])?(?:[.,]0)?")


def roles_in(contents: Contents) -> list[str]:
    cells = (person.fields.get("grade") for person in contents.people)
    return list({tidy(cell.text): cell.text for cell in cells if cell and cell.text}.values())


def are_numbers(contents: Contents) -> bool:
    """Whether the sheet writes grades as we do, from 1 for the most senior."""
    if _names_given(contents):
        return True
    numbers = [_number(role) for role in roles_in(contents)]
    is_banded = "grade" in contents.headings and "band" in tidy(contents.headings["grade"].text)
    known = [number for number in numbers if number]
    return 2 * len(known) >= len(numbers) and not is_banded and not (len(set(known)) > 1 and min(known) > 3)


def propose_grades(
    contents: Contents, wanted: Collection[str], matter: bool, is_finished: bool, interview: Interview
) -> dict[str, int]:
    """Each role's grade, by its tidied name. `wanted` are the roles that demand names. A finished rota keeps
    its roles even if its demand has none, and is then not held up by a question about them."""
    roles = roles_in(contents)
    given = interview.given.grades or []
    placed = {tidy(role): grade for grade, same in enumerate(given, 1) for role in same}
    if are_numbers(contents) and not placed.keys() & set(map(tidy, roles)):
        named = {tidy(name): grade for grade, name in enumerate(_names_given(contents), 1)}
        return named | {tidy(role): number for role in roles if (number := _number(role))}
    heading = contents.headings["grade"]
    is_unasked = not matter and not re.match("grade|level", tidy(heading.text)) and not given
    if is_unasked and not is_finished:
        interview.notices.append(
            f"The column {quoted(heading.text)} was not used, since the demand has no grades."
        )
        return dict.fromkeys(["", *map(tidy, roles)], 1)
    bands = [role for role in dict.fromkeys(wanted) if _BAND.fullmatch(tidy(role))]
    roles += [role for role in bands if _band(role) not in map(_band, roles)]
    is_open = any(tidy(role) not in placed for role in roles)
    ranks = {role: _rank(role) if is_open else placed[tidy(role)] for role in roles}
    order = sorted(set(ranks.values()))[: limits.MAX_GRADES]
    groups = [[role for role in roles if min(ranks[role], order[-1]) == rank] for rank in order]
    words = ", then ".join(" and ".join(group) for group in groups)
    text = (
        f"In what order are the roles in {quoted(heading.text)}, from the most senior? A nurse can stand "
        "in for any role below."
    )
    interview.questions.append(
        Question(
            "grades",
            None,
            text,
            groups,
            words,
            is_open and len(roles) > 1 and not is_unasked,
            cells=[heading],
        )
    )
    grades = {tidy(role): grade for grade, group in enumerate(groups, 1) for role in group}
    numbers = {str(band): grade for role, grade in grades.items() if (band := _band(role))}
    named = {f"band {band}": grade for band, grade in numbers.items()}
    return {"": max(len(groups), 1), **numbers, **named, **grades}


def grade_names(contents: Contents, grade_of: Mapping[str, int], grades: int) -> tuple[str, ...]:
    """What the sheet calls each grade, if it does not number them as we do."""
    names = _names_given(contents)
    if not are_numbers(contents) and len(set(grade_of.values())) > 1:
        heading, roles = contents.headings["grade"].text, roles_in(contents)
        words = {role: f"{heading} {band}" if (band := codes.number_in(role)) else role for role in roles}
        names = [
            " or ".join(words[role] for role in roles if grade_of[tidy(role)] == grade).replace(";", ",")
            for grade in range(1, grades + 1)
        ]
    return (
        tuple(each[: limits.MAX_NAME_LENGTH] for each in names) if len(names) == grades and all(names) else ()
    )


def _names_given(contents: Contents) -> list[str]:
    return [name for each in contents.setting("grade names").split(";") if (name := each.strip())]


def _number(role: str) -> int | None:
    try:
        return codes.read_grade(role)
    except InputError:
        return None


def _band(role: str) -> int | None:
    return int(match[1]) if (match := _BAND.fullmatch(tidy(role))) else None


def _rank(role: str) -> float:
    """Bands count upwards."""
    words = tidy(role)
    if match := _BAND.fullmatch(words) or re.search(r"\bband ?(\d{1,2})([a-d])?", words):
        return -int(match[1]) - "_abcd".index(match[2] or "_") / 10
    ranks = [rank for rank, each in enumerate(_RANKS) if each and re.search(rf"\b({each})\b", words)]
    # A senior assistant is above an assistant, and no higher.
    return max(ranks) - 0.5 * (len(ranks) > 1) if ranks else _RANKS.index("")
