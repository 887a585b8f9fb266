"""What the command line takes and tells of how a spreadsheet is read."""

import logging
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from pydantic import ValidationError

from rotanet.errors import InputError, quoted
from rotanet.files.folders import SHEET_SUFFIXES, files_in
from rotanet.files.loading import File, Parsed, parse, read_reading
from rotanet.sheets.account import summary
from rotanet.sheets.reading import UNUSED, Pointed, Reading

_BETWEEN_PARTS = re.compile(r",\s*(?=(?:names|days|shifts|sheet)\s*=)")  # A sheet's name may hold a comma.


@dataclass(frozen=True)
class Answers:
    """What --reading, --point and --yes say."""

    file: Path | None
    points: Sequence[str]
    accept: bool

    @cached_property
    def pointed(self) -> dict[str, Pointed]:
        """With no name, it is for a CSV file, or else the fullest sheet."""
        pointed = dict(map(_read_point, self.points))
        if len(self.points) > 1 and ("" in pointed or len(pointed) < len(self.points)):
            raise InputError("--point is given more than once, so each needs a sheet= of its own.")
        return pointed

    @cached_property
    def reading(self) -> Reading | None:
        """--point replaces the file's pointing, and brings back a sheet that the file leaves out."""
        given = read_reading(self.file) if self.file else None
        if not self.pointed:
            return given
        given = given or Reading()
        layouts = {
            name: layout
            for name, layout in given.layouts.items()
            if layout != UNUSED or name not in self.pointed
        }
        return given.model_copy(update={"pointed": self.pointed, "layouts": layouts})

    def tell(self, parsed: Parsed) -> None:
        """Says what became of the cells. --yes also gets the doubts that the reading file answered."""
        if (proposal := parsed.proposal) is None:
            if self.points:
                raise InputError(f"--point is for spreadsheets of a rota, and {parsed.name} is not one.")
            return
        names = [found.view.sheet.name for found in proposal.sheets]
        if missing := [name for name in self.pointed if name and name not in names]:
            own = f"It has {', '.join(map(quoted, names))}." if any(names) else "Leave out sheet=."
            raise InputError(f"{parsed.name} has no sheet {quoted(missing[0])}. {own}")
        lines = [summary(proposal.account)] if proposal.account else []
        if self.accept and self.reading and self.reading.format > 1:  # In format 1 they are notices.
            doubts = (each for each in proposal.questions if each.topic == "doubts" and not each.is_open)
            lines += [f"{each.text} The reading answers: {each.words}." for each in doubts]
        for line in lines:
            logging.getLogger("rotanet").warning("%s: %s", parsed.name, line)

    def tell_of_each(self, sources: Sequence[str]) -> None:
        """For a study, where every spreadsheet, named or in a folder, is a ward of its own."""
        folders = (
            files_in(path, *SHEET_SUFFIXES) if path.is_dir() else [path] for path in map(Path, sources)
        )
        sheets = [path for paths in folders for path in paths if path.suffix.lower() in SHEET_SUFFIXES]
        if self.points and not sheets:
            raise InputError("--point is for spreadsheets, and none is given.")
        for path in sheets:
            try:
                parsed = parse([File.read(path)], None, self.reading)
            except InputError:
                continue  # The study itself says why it refuses the file, or leaves it out.
            self.tell(parsed)


def _read_point(text: str) -> tuple[str, Pointed]:
    pairs = [part.partition("=") for part in _BETWEEN_PARTS.split(text)]
    parts = {key.strip(): value.strip() for key, _, value in pairs}
    if len(parts) < len(pairs):
        raise InputError(f"--point {quoted(text)} gives one of its parts twice.")
    sheet = parts.pop("sheet", "")
    try:
        return sheet, Pointed(**parts)
    except ValidationError:
        raise InputError(
            f"--point cannot read {quoted(text)}. It takes a cell or a range for each of names, days and "
            "shifts, as in names=A3,days=B2:H2,shifts=B3. Add sheet=NAME to choose a sheet."
        ) from None
