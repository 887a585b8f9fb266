"""Leading a link that was altered on its way to the address that was meant."""

from collections.abc import Collection
from urllib.parse import quote

from starlette.responses import RedirectResponse
from starlette.types import ASGIApp, Receive, Scope, Send

from rotanet_app.server.protocol.mending import WardIds, mend_query, plain_ampersands, without_punctuation

_LEGAL_IN_A_QUERY = "%&=+,:;/@?!$'()*[]"


class MendedLinks:
    """A page is redirected, so that its code and the address bar have the mended link too."""

    def __init__(self, app: ASGIApp, names: Collection[str], wards: WardIds) -> None:
        self._app, self._names, self._wards = app, names, wards

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            return await self._app(scope, receive, send)
        query = scope["query_string"].decode("latin-1")
        is_page = scope.get("method") in ("GET", "HEAD") and not scope["path"].startswith("/api/")
        if is_page and (meant := self._meant(scope["path"], query)):
            return await RedirectResponse(meant, 302)(scope, receive, send)
        scope["query_string"] = plain_ampersands(query).encode("latin-1")
        return await self._app(scope, receive, send)

    def _meant(self, path: str, query: str) -> str | None:
        """The address is relative, so that it keeps a proxy's path prefix."""
        if query:
            mended = mend_query(query, self._names, self._wards)
            return None if mended == query else f"?{quote(mended, _LEGAL_IN_A_QUERY, 'latin-1')}"
        page = without_punctuation(path)
        return f".{quote(page)}" if page != path and path.count("/") == 1 else None
