"""Which browser a ward, a room or a seat belongs to. A random cookie says so; there are no accounts."""

import secrets

from fastapi import Request, Response
from fastapi.requests import HTTPConnection

_COOKIE = "rotanet_owner"
_LONGEST_LIFE = 400 * 24 * 3600  # Browsers allow no more.


def owner_of(request: HTTPConnection) -> str:
    """Empty for a browser that has none."""
    return request.cookies.get(_COOKIE, "")


def renew_owner(request: Request, response: Response) -> str:
    owner = owner_of(request) or secrets.token_urlsafe(24)
    is_secure = request.url.scheme == "https"
    response.set_cookie(_COOKIE, owner, _LONGEST_LIFE, httponly=True, samesite="lax", secure=is_secure)
    return owner
