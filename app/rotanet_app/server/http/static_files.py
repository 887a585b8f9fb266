"""The page's script and styles, from memory, since a whole class asks for them at once."""

import gzip
import hashlib
import re
from functools import lru_cache
from typing import NamedTuple

from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

from rotanet.bundled.assets import asset_folder
from rotanet_app.server.http.bundler import bundle

_FOLDER = asset_folder("static")
_PATHS = {
    path.relative_to(_FOLDER).as_posix(): path
    for path in _FOLDER.rglob("*")
    if path.suffix in (".js", ".css", ".ts")
}


class _Content(NamedTuple):
    plain: bytes
    zipped: bytes
    tag: str


class StaticFiles:
    """`/static/NAME` is a file. `/static/joined/watch.js` is a module with all that it imports, and
    `/static/joined/a_b.css` is those sheets. A name is only ever a key into the list made at the start."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        name = scope["path"].removeprefix("/static/") if scope.get("method") in ("GET", "HEAD") else ""
        await (_response(name, Headers(scope=scope)) if _exists(name) else self._app)(scope, receive, send)


def read_static(name: str) -> str:
    if not name.startswith("joined/"):
        return _PATHS[name].read_text("utf-8")
    if name.endswith(".css"):
        return "".join(map(read_static, _sheets(name)))
    return bundle(name.removeprefix("joined/"), read_static)


def _sheets(name: str) -> list[str]:
    """IIS refuses a + in a path. Pages from earlier releases still ask with one."""
    listed = re.split("[_+]", name.removeprefix("joined/").removesuffix(".css"))
    return [f"css/{each}.css" for each in dict.fromkeys(listed)]


def _exists(name: str) -> bool:
    if name.startswith("joined/") and name.endswith(".css"):
        return all(sheet in _PATHS for sheet in _sheets(name))
    return name.removeprefix("joined/") in _PATHS


def _response(name: str, asked: Headers) -> Response:
    """Browsers ask before reusing a file, so an upgrade never mixes old files with new."""
    sources = [_PATHS[name]] if name in _PATHS else _PATHS.values()
    content = _content(name, max(path.stat().st_mtime_ns for path in sources))
    media = {"css": "text/css", "js": "text/javascript"}.get(name.rpartition(".")[2], "text/plain")
    headers = {"Cache-Control": "no-cache", "ETag": content.tag, "Vary": "Accept-Encoding"}
    if asked.get("if-none-match") == content.tag:
        return Response(None, 304, headers)
    if "gzip" in asked.get("accept-encoding", ""):
        return Response(content.zipped, 200, headers | {"Content-Encoding": "gzip"}, media)
    return Response(content.plain, 200, headers, media)


@lru_cache(maxsize=64)
def _content(name: str, _last_edit: int) -> _Content:
    plain = read_static(name).encode()
    return _Content(plain, gzip.compress(plain, 6, mtime=0), f'W/"{hashlib.sha256(plain).hexdigest()[:16]}"')
