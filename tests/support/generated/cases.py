"""Chooses a recipe from a seed, and makes the file that it describes."""

import io
from copy import deepcopy
from dataclasses import dataclass, replace
from random import Random

from openpyxl import Workbook
from openpyxl.cell import MergedCell
from openpyxl.utils import get_column_letter

from support.generated import layouts
from support.generated.clutter import CLUTTER
from support.generated.dates import NONSENSE, SPELLINGS
from support.generated.layouts import Known
from support.generated.rota import CODES, NAME_STYLES, Rota, draw
from support.sheets import as_csv

CSV_FORMATS = {
    "csv": (",", "utf-8"),
    "csv with a mark": (",", "utf-8-sig"),
    "semicolons": (";", "cp1252"),
    "tabs": ("\t", "utf-16"),
    "bars": ("|", "utf-8"),
}


@dataclass(frozen=True)
class Recipe:
    seed: int
    nurses: int
    days: int
    codes: str = "D N"
    names: str = "full"
    dates: str = "iso"
    form: str = "grid"
    split: str = "whole"
    is_turned: bool = False
    format: str = "csv"
    clutter: tuple = ()

    @property
    def spelling(self):
        return SPELLINGS.get(self.dates, NONSENSE)


@dataclass
class Case:
    recipe: Recipe
    rota: Rota
    book: dict  # The rows of each sheet, by the name that the reader knows it by.
    content: bytes

    def cells(self):
        for name, rows in self.book.items():
            for row, cells in enumerate(rows):
                yield from (((name, row, column), cell) for column, cell in enumerate(cells))


def value_of(cell):
    return cell.value if isinstance(cell, Known) else cell


def choose(seed, kinds=CLUTTER):
    random = Random(f"recipe {seed}")
    form = random.choices(list(layouts.FORMS), [11, 3, 3, 3])[0]
    days = random.choice(
        [7, 7, 7, 14, 14, 14, 21, 28, 28, 30, 31, random.randint(7, 60), random.randint(7, 60)]
    )
    is_list = form == "list"
    # A list has one cell for each date, and it must say which day is meant.
    dates = [
        name for name in SPELLINGS if not is_list or not ("over" in name or name in ("numbers", "weekdays"))
    ]
    fitting = [name for name, kind in kinds.items() if form in kind.forms]
    return Recipe(
        seed,
        nurses=random.choice(
            [random.randint(2, 5), random.randint(5, 12), random.randint(5, 12), random.randint(2, 30)]
        ),
        days=days,
        codes=random.choice(list(CODES)),
        names=random.choice(["full", "full", *NAME_STYLES]),
        dates=random.choice(dates),
        form=form,
        split="whole" if days == 7 or is_list else random.choice(["whole", "whole", *layouts.SPLITS]),
        is_turned=not is_list and random.random() < 0.3,
        format=random.choice(["xlsx", "xlsx", *CSV_FORMATS]),
        clutter=tuple(random.sample(fitting, random.choice([0, 1, 2, 2, 3, 4]))),
    )


def for_pointing(seed):
    """One grid, headed in no known language."""
    recipe = choose(seed)
    fitting = [name for name, kind in CLUTTER.items() if "grid" in kind.forms and kind.stage != "second view"]
    kinds = Random(seed).sample(fitting, len(recipe.clutter))
    return replace(recipe, form="grid", split="whole", dates="nonsense", clutter=tuple(kinds))


def make(recipe):
    rota = draw(recipe.seed, recipe.nurses, recipe.days, recipe.codes, recipe.names)
    needs_key = rota.codes.needs_key and recipe.form != "names in cells"
    kinds = {*recipe.clutter, *["key"] * needs_key}

    def add(stage, targets):
        for name, kind in CLUTTER.items():
            for target in targets if name in kinds and kind.stage == stage else ():
                kind.add(target, rota, Random(f"{recipe.seed} {name}"))

    def sheets_of(tables):
        blocks = [table.rows(recipe.is_turned) for table in tables]
        return layouts.sheets(blocks, recipe.split, Random(recipe.seed))

    add("rota", [rota])
    tables = layouts.tables(rota, recipe.form, recipe.split, recipe.spelling, Random(f"layout {recipe.seed}"))
    add("table", tables)
    add("late table", tables)
    book = sheets_of(tables)
    if "second_view" in kinds and len(book) == 1:
        add("second view", again := deepcopy(tables))
        book["By name"] = sheets_of(again).popitem()[1]
    add("sheet", book.values())
    add("book", [book])
    if recipe.format == "xlsx" or len(book) > 1:
        return Case(recipe, rota, book, _workbook(book))
    (rows,) = book.values()
    return Case(recipe, rota, {"": rows}, as_csv(plain(rows), *CSV_FORMATS[recipe.format]))


def plain(rows):
    """Every row is as long as the longest, as a spreadsheet saves them."""
    width = max(map(len, rows))
    return [layouts.padded(list(map(value_of, row)), width) for row in rows]


def _workbook(sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row, cells in enumerate(rows, 1):
            for column, cell in enumerate(cells, 1):
                if (value := value_of(cell)) != "" and not isinstance(sheet.cell(row, column), MergedCell):
                    sheet.cell(row, column, int(value) if str(value).isdigit() else value)
                if isinstance(cell, Known) and cell.span != (1, 1):
                    sheet.merge_cells(None, row, column, row + cell.span[0] - 1, column + cell.span[1] - 1)
    book.save(file := io.BytesIO())
    return file.getvalue()


def pointers(case, first_only):
    """What a user would point at in a case of one grid."""
    areas = {"names": [], "days": [], "shifts": []}
    for (name, row, column), cell in case.cells():
        if isinstance(cell, Known) and (cell.nurses or cell.day is not None):
            sheet = name
            areas["names" if cell.day is None else "shifts" if cell.nurses else "days"].append((row, column))

    def area(places):
        corners = [min(places)] if first_only else [min(places), max(places)]
        return ":".join(f"{get_column_letter(column + 1)}{row + 1}" for row, column in corners)

    return {sheet: {part: area(places) for part, places in areas.items()}}
