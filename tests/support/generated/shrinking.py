"""Makes a failing recipe as plain as it can be while it still fails, and shows it."""

from dataclasses import replace

from support.generated.cases import Recipe, make, plain
from support.sheets import as_csv

_MOST_ROWS, _MOST_LETTERS = 16, 170


def shrink(recipe, fails):
    while simpler := next(filter(fails, _simpler(recipe)), None):
        recipe = simpler
    return recipe


def _simpler(recipe):
    plainest = Recipe(recipe.seed, recipe.nurses, recipe.days)
    changes = [{"days": days} for days in (7, 14) if days < recipe.days]
    changes += [{"nurses": nurses} for nurses in (4, 8) if nurses < recipe.nurses]
    changes += [
        {"clutter": tuple(each for each in recipe.clutter if each != kind)} for kind in recipe.clutter
    ]
    for field in ("format", "split", "is_turned", "codes", "names", "dates", "form"):
        if getattr(recipe, field) not in (getattr(plainest, field), "nonsense"):
            changes.append({field: getattr(plainest, field)})
    return (replace(recipe, **change) for change in changes)


def shown(recipe):
    lines = [repr(recipe)]
    sheets = list(make(recipe).book.items())
    for name, rows in sheets[:1] + sheets[1:][-1:]:
        texts = [text.rstrip(",")[:_MOST_LETTERS] for text in as_csv(plain(rows)).decode().split("\r\n")[:-1]]
        lines += [f"[{name}]"] * bool(name)
        lines += texts if len(texts) <= _MOST_ROWS else [*texts[: _MOST_ROWS - 6], "...", *texts[-5:]]
    return "\n".join(lines)
