"""The page's modules and styles, from memory. A class of 300 asks for some 20,000 of them at once."""

import gzip
import hashlib
import posixpath
import re
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

from rotanet.assets import asset_folder

IMPORT = re.compile(r'(?<=\bfrom ")\.[^"]+(?=";)')
_MEDIA = {".js": "text/javascript", ".css": "text/css"}


class _Content(NamedTuple):
    plain: bytes
    zipped: bytes
    tag: str


class StaticFiles:
    """A request's path is only ever a key into the list made at the start."""

    def __init__(self, app: ASGIApp) -> None:
        self._app, folder = app, asset_folder("static")
        paths = (path for path in folder.rglob("*") if path.suffix in _MEDIA)
        self._paths = {f"/static/{path.relative_to(folder).as_posix()}": path for path in paths}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        path = self._paths.get(scope["path"]) if scope.get("method") in ("GET", "HEAD") else None
        await (_response(path, Headers(scope=scope)) if path else self._app)(scope, receive, send)


def _response(path: Path, asked: Headers) -> Response:
    """Browsers ask before reusing a file, so an upgrade never mixes old modules with new."""
    content = _content(path, path.stat().st_mtime_ns)
    headers = {"Cache-Control": "no-cache", "ETag": content.tag, "Vary": "Accept-Encoding"}
    if asked.get("if-none-match") == content.tag:
        return Response(None, 304, headers)
    if "gzip" in asked.get("accept-encoding", ""):
        return Response(content.zipped, 200, headers | {"Content-Encoding": "gzip"}, _MEDIA[path.suffix])
    return Response(content.plain, 200, headers, _MEDIA[path.suffix])


@lru_cache(maxsize=512)
def _content(path: Path, _modified: int) -> _Content:
    plain = path.read_bytes()
    return _Content(plain, gzip.compress(plain, mtime=0), f'W/"{hashlib.sha256(plain).hexdigest()[:16]}"')


def read_static(name: str) -> str:
    return (asset_folder("static") / name).read_text("utf-8")


def imported(name: str, relative: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(name), relative))


@cache
def modules_of(entry: str) -> tuple[str, ...]:
    """A module and all that it needs. A page that names them at once saves a round trip for each level."""
    found = [entry]
    for name in found:
        needed = (imported(name, relative) for relative in IMPORT.findall(read_static(name)))
        found += [each for each in dict.fromkeys(needed) if each not in found]
    return tuple(found)
