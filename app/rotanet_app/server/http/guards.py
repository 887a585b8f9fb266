"""What every request must pass, and the headers that every answer gets."""

import asyncio
import time
from collections.abc import Collection
from contextlib import suppress
from ipaddress import ip_address
from urllib.parse import parse_qsl, urlsplit

from starlette.datastructures import Headers
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from rotanet.limits import MAX_FILE_BYTES
from rotanet_app.server.http.rate_limit import RateLimiter

MAX_BODY_BYTES = MAX_FILE_BYTES * 3 // 2  # A file grows by a third in base 64.
MAX_BODY_BYTES_AT_ONCE = 2 * MAX_BODY_BYTES
SMALL_BODY_BYTES = 100_000  # Never kept waiting by other people's uploads.
STALLED_UPLOAD_SECONDS = 30

_POLICY = (
    b"default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    b"base-uri 'none'; form-action 'self'"
)
_ALWAYS = [(b"x-content-type-options", b"nosniff"), (b"referrer-policy", b"same-origin")]
_READS = ("GET", "HEAD", "OPTIONS")


class Guards:
    """`hosts` are the names allowed beside this computer's own, or None to allow any."""

    def __init__(self, app: ASGIApp, hosts: Collection[str] | None) -> None:
        self._app, self._hosts = app, hosts
        # A whole class may be behind one address.
        self._requests, self._writes = RateLimiter(6_000, 300), RateLimiter(1_500, 10)
        # Every phone writes in every round. Tries are counted apart, so they cannot crowd out entries.
        self._in_rooms, self._tries = RateLimiter(6_000, 300), RateLimiter(20_000, 600)
        self._body_bytes = 0

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            return await self._app(scope, receive, send)
        headers = Headers(scope=scope)
        size = int(headers.get("content-length", "0"))

        async def send_with_policy(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [
                    *message["headers"],
                    *_ALWAYS,
                    (b"content-security-policy", _policy(scope)),
                ]
            await send(message)

        if refusal := self._refusal(scope, headers, size):
            if scope["type"] == "websocket":
                return await send({"type": "websocket.close"})
            status, cause = refusal
            again = {"Retry-After": "2"} if status in (429, 503) else None
            return await JSONResponse({"detail": cause}, status, again)(scope, receive, send_with_policy)
        self._body_bytes += size
        try:
            return await self._app(scope, _impatient(receive) if size else receive, send_with_policy)
        finally:
            self._body_bytes -= size

    def _refusal(self, scope: Scope, headers: Headers, size: int) -> tuple[int, str] | None:
        host, is_write = headers.get("host", "").lower(), scope.get("method", "GET") not in _READS
        if self._hosts is not None and not _is_ours(name_of(f"http://{host}"), self._hosts):
            return (
                400,
                "This server does not answer to that host name. Its host can add it with --allow-host.",
            )
        # CORS covers neither of these. Programs other than browsers send no Origin.
        origin = headers.get("origin", f"//{host}").lower()
        if (is_write or scope["type"] == "websocket") and not _is_same_origin(origin, host):
            return 403, "Only Rotanet's own pages may do that. A proxy must pass on the Host header."
        if "transfer-encoding" in headers:
            return 411, "Give the request a Content-Length."
        if size > MAX_BODY_BYTES:
            return 413, f"The upload is larger than the limit of {MAX_FILE_BYTES // 2**20} MB."
        if size > SMALL_BODY_BYTES and self._body_bytes + size > MAX_BODY_BYTES_AT_ONCE:
            return 503, "The server is busy with other uploads. Try again in a moment."
        if scope["path"].startswith(("/static/", "/healthz")) and not is_write:
            return None
        address = (scope.get("client") or [""])[0]
        if not self._limiter(scope["path"], is_write, size).spend(address, time.monotonic()):
            return 429, "Too many requests have come from this address. Try again in a moment."
        return None

    def _limiter(self, path: str, is_write: bool, size: int) -> RateLimiter:
        if is_write and path.startswith("/api/rooms/") and size <= SMALL_BODY_BYTES:
            return self._tries if path.endswith("/tries") else self._in_rooms
        return self._writes if is_write else self._requests


def _impatient(receive: Receive) -> Receive:
    """An upload that stalls counts as withdrawn, and so gives up its room."""

    async def receive_soon() -> Message:
        with suppress(TimeoutError):
            return await asyncio.wait_for(receive(), STALLED_UPLOAD_SECONDS)
        return {"type": "http.disconnect"}

    return receive_soon


def _policy(scope: Scope) -> bytes:
    """Only the embed mode may be framed. It has no way to save or delete."""
    query = dict(parse_qsl(scope["query_string"].decode("latin-1"))) if scope["path"] == "/" else {}
    return _POLICY if query.get("mode") == "embed" else _POLICY + b"; frame-ancestors 'none'"


def _is_same_origin(origin: str, host: str) -> bool:
    """A browser leaves the scheme's usual port out of Origin, and a proxy may write it in Host."""
    scheme, _, address = origin.partition("//")
    usual = {"http:": ":80", "https:": ":443"}.get(scheme, "")
    return address.removesuffix(usual) == host.removesuffix(usual)


def name_of(host: str) -> str:
    with suppress(ValueError):
        return urlsplit(host if "://" in host else f"//{host}").hostname or ""
    return ""


def _is_ours(name: str, hosts: Collection[str]) -> bool:
    """Another site can point its own name at 127.0.0.1, and would then pass for the same origin."""
    with suppress(ValueError):
        if ip_address(name).is_loopback:
            return True
    return name in hosts or name == "localhost" or name.endswith(".localhost")
