"""The Open Graph tags of a link. They are the only absolute addresses in any page."""

import re
from typing import NamedTuple
from urllib.parse import urlencode

from fastapi import Request

from rotanet import InputError
from rotanet_app.server.previews.plan import plan_preview
from rotanet_app.server.wards.catalogue import Catalogue

_PREFIX = re.compile(r"(/[\w.~%-]+)*", re.ASCII)


class Tags(NamedTuple):
    title: str
    description: str
    image: str
    address: str | None


def tags_of(request: Request, catalogue: Catalogue) -> Tags | None:
    """None for a bad link."""
    try:
        preview = plan_preview(request.query_params, catalogue)
    except InputError:
        return None
    headers = request.headers
    scheme = "https" if headers.get("x-forwarded-proto", request.url.scheme).startswith("https") else "http"
    prefix = headers.get("x-forwarded-prefix", "").rstrip("/")
    root = f"{scheme}://{request.url.netloc}{prefix if _PREFIX.fullmatch(prefix) else ''}/"
    query = f"?{urlencode(request.query_params, safe=',:')}" if request.query_params else ""
    # A proxy may have a prefix that it does not name, and some programs would send readers to the wrong page.
    is_sure = "x-forwarded-prefix" in headers or "x-forwarded-for" not in headers
    return Tags(
        preview.title, preview.description, f"{root}preview.png{query}", root + query if is_sure else None
    )
