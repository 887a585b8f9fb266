"""The rota that is kept with a saved ward. Its cells are stored, so opening it solves nothing."""

from typing import Self

from pydantic import BaseModel, ConfigDict

from rotanet import Period, Roster, Rota, Ward
from rotanet.formats.limited import with_limits
from rotanet.formats.period_json import as_period, document_of, parse_json
from rotanet.formats.ward_document import format_document
from rotanet.problems.wards.periods.rota import rota_of
from rotanet.search.repairing import Absence, Repair, repair

_REPAIR_SECONDS = 20.0


class Mending(BaseModel):
    model_config = ConfigDict(frozen=True)

    period: str  # A ward file, with every absence so far.
    earlier_rows: tuple[str, ...]
    is_proven: bool
    absence: str  # The latest, in words.


class Kept(BaseModel):
    """Stored as JSON, so a field may be added with a default, and never changed."""

    model_config = ConfigDict(frozen=True)

    rows: tuple[str, ...]
    settings: tuple[tuple[str, str], ...]  # Those of the run that made it, as a link gives them.
    penalty: int
    caption: str
    command: str
    mending: Mending | None = None
    undone: "Kept | None" = None  # What taking back the latest absence gives.

    def ward(self, saved: Ward | Period) -> Ward | Period:
        """The saved ward, with its run's limits and the absences that have been marked since."""
        if self.mending:
            return parse_json(self.mending.period)
        return with_limits(saved, dict(self.settings).get("limits"))

    def open(self, saved: Ward | Period) -> tuple[Ward | Period, Rota, Repair | None]:
        whole = self.ward(saved).with_penalty(self.penalty)
        if isinstance(whole, Ward):
            return whole, Rota((Roster(whole, self.rows),)), None
        rota, mending = rota_of(whole, self.rows), self.mending
        return whole, rota, Repair(whole, rota, mending.earlier_rows, mending.is_proven) if mending else None

    def mended(self, saved: Ward | Period, absence: Absence) -> Self:
        whole, rota, _ = self.open(saved)
        found = repair(as_period(whole), [absence], rota, time_limit=_REPAIR_SECONDS)
        mending = Mending(
            period=format_document(document_of(found.period)),
            earlier_rows=found.earlier_rows,
            is_proven=found.is_proven,
            absence=_absence_words(found.period, absence),
        )
        undone = self.model_copy(update={"undone": None})
        return self.model_copy(update={"rows": found.rota.rows, "mending": mending, "undone": undone})


def can_be_a_period(whole: Ward | Period) -> bool:
    """Limits and repairs need contracts, which a ward that lists its nurses' weeks lacks."""
    return isinstance(whole, Period) or all(nurse.terms for nurse in whole.nurses)


def _absence_words(period: Period, absence: Absence) -> str:
    first, last = (period.calendar.label(absence.days[end]) for end in (0, -1))
    when = f"on {first}" if first == last else f"from {first} to {last}"
    why = "off sick" if absence.kind == "sick" else "on leave"
    return f"{period.nurses[absence.nurse].name} is {why} {when}."
