"""The links that a site is to hold, as a lecturer pastes them."""

import re
from pathlib import Path
from typing import Literal, NamedTuple
from urllib.parse import urlsplit

from starlette.datastructures import QueryParams

from rotanet import InputError
from rotanet.errors import quoted
from rotanet.formats.text import decode, read_bytes
from rotanet_app.server.application import LINK_NAMES
from rotanet_app.server.protocol.comparisons import CompareLink
from rotanet_app.server.protocol.mending import WardIds, mend_query, plain_ampersands
from rotanet_app.server.protocol.recordings import as_query
from rotanet_app.server.routes.compare import OLDER_PAGES, trial_query
from rotanet_app.server.routes.lesson import LessonLink
from rotanet_app.server.views.forms import link_defaults

Page = Literal["./", "lesson", "compare"]

NEED_THE_ENGINE = {"wards": "Your own ward", "rota": "A rota", "room": "A room", "api": "The API"}
_KNOWN = {"./": link_defaults(), "lesson": link_defaults(LessonLink), "compare": link_defaults(CompareLink)}
_FROM_MAIL_AND_CHAT = ("utm_", "fbclid", "gclid")


class Link(NamedTuple):
    page: Page
    query: str

    @property
    def parameters(self) -> QueryParams:
        return QueryParams(self.query)

    def __str__(self) -> str:
        return f"{self.page}?{self.query}"


def parse_link(text: str, wards: WardIds | None = None) -> Link:
    """A whole address, of a server or of a published site, or just its end, as in `ward=02&seed=7`.

    Give `wards` for a link that a person pasted, and it is mended as the server would mend it.
    """
    text = text.strip().removeprefix("<").removesuffix(">")
    if re.search(r"\?.*(\?|[\s,;]https?://)", text):
        raise InputError(f"Give one link at a time, not {quoted(text)}.")
    try:
        address = urlsplit(text if "?" in text or "=" not in text else f"?{text}")
    except ValueError:
        address = urlsplit("")
    name = address.path.removesuffix("index.html").rstrip("/").rpartition("/")[2].removesuffix(".html")
    query = plain_ampersands(address.query)
    parameters = QueryParams(query if wards is None else mend_query(query, LINK_NAMES, wards))
    if name in NEED_THE_ENGINE:
        raise InputError(
            f"{NEED_THE_ENGINE[name]} needs a running server, so {quoted(text)} cannot be published."
        )
    if name in OLDER_PAGES:
        return Link("compare", OLDER_PAGES[name](parameters))
    page: Page = "lesson" if name == "lesson" else "compare" if name == "compare" else "./"
    if not (address.netloc or address.query or page != "./" or address.path in ("./", "index.html")):
        raise InputError(
            f"{quoted(text)} is not a link. Copy one from Share, or write it as ?ward=02&seed=7."
        )
    if page == "./" and (trial := trial_query(parameters)):
        return Link("compare", trial)
    given = [
        (key, value) for key, value in parameters.multi_items() if not key.startswith(_FROM_MAIL_AND_CHAT)
    ]
    if unknown := [key for key, _ in given if key not in _KNOWN[page]]:
        raise InputError(
            f"The link {quoted(text)} has {quoted(unknown[0])}, which is none of its page's settings."
        )
    return Link(page, as_query(given))


def read_links(path: Path, wards: WardIds = ()) -> list[Link]:
    """One link to a line. A line that starts with # is a comment."""
    links = []
    try:
        lines = decode(read_bytes(path)).splitlines()
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None
    for number, line in enumerate(map(str.strip, lines), 1):
        try:
            if line and not line.startswith("#"):
                links.append(parse_link(line, wards))
        except InputError as error:
            raise InputError(f"{path.name}, line {number}: {error}") from None
    return links
