"""Wards, templates and rosters as files."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response
from pydantic import BaseModel, Field

from rotanet import InputError, Roster, limits, load_ward
from rotanet.bundled.assets import asset_folder
from rotanet.errors import quoted
from rotanet.files.writing import write_ward
from rotanet.formats.roster_table import roster_table
from rotanet.formats.tables import Format, write_table
from rotanet_app.server.services import Shared
from rotanet_app.server.wards.catalogue import file_stem

router = APIRouter(prefix="/api")

_MEDIA = {
    "csv": "text/csv",
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
FILES: dict[int | str, dict[str, object]] = {200: {"content": {media: {} for media in _MEDIA.values()}}}


class RosterRequest(BaseModel):
    ward: str = Field(max_length=300)
    weeks: list[str] = Field(
        max_length=limits.MAX_NURSES, description="A week for each nurse, such as DDD--DD."
    )
    penalty: int | None = Field(None, strict=True, ge=0, le=limits.MAX_PENALTY)
    caption: str = Field("", max_length=300, pattern=r"^[^\x00-\x1f]*$")
    format: Format = "xlsx"


@router.get("/ward-file", response_class=Response, responses=FILES)
def ward_file(
    services: Shared,
    ward: Annotated[str, Query(max_length=300, description="A ward's id.")] = "01",
    kind: Annotated[Literal["json", "xlsx", "csv"], Query(alias="format")] = "json",
) -> Response:
    """A ward as a file that reads back the same. Only JSON can hold listed patterns."""
    found = services.catalogue.find(ward).whole()
    return attachment(write_ward(found, kind), file_stem(ward), kind)


@router.get("/template", response_class=Response, responses=FILES)
def template(
    _: Shared,  # It explains a full disk.
    shifts: Literal["day-night", "early-late-night"] = "day-night",
    kind: Annotated[Format, Query(alias="format")] = "xlsx",
) -> Response:
    """A filled-in spreadsheet to start from, with its legend."""
    ward = load_ward(asset_folder("data") / "templates" / f"{shifts}.json")
    return attachment(write_ward(ward, kind), f"rotanet-template-{shifts}", kind)


@router.post("/roster-file", response_class=Response, responses=FILES)
def roster_file(wanted: RosterRequest, services: Shared) -> Response:
    """Any roster of a ward as a spreadsheet, with its cover and its refused requests."""
    ward = services.catalogue.find(wanted.ward).load().with_penalty(wanted.penalty)
    if len(wanted.weeks) != len(ward.nurses):
        raise InputError(f"The ward has {len(ward.nurses)} nurses, and {len(wanted.weeks)} weeks were given.")
    for nurse, week in zip(ward.nurses, wanted.weeks, strict=True):
        if week not in nurse.patterns:
            raise InputError(f"{quoted(week)} is not a week that {nurse.name} can work.")
    table = roster_table(Roster(ward, tuple(wanted.weeks)), wanted.caption)
    return attachment(write_table(table, wanted.format), f"{file_stem(wanted.ward)}-roster", wanted.format)


def attachment(content: bytes, stem: str, kind: str) -> Response:
    disposition = f'attachment; filename="{stem}.{kind}"'
    return Response(content, media_type=_MEDIA[kind], headers={"Content-Disposition": disposition})
