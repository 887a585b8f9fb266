"""The server's pages as files. Each address in them is rewritten to name a file, so no host needs a rule."""

import hashlib
import re
from collections.abc import Iterator, Mapping
from html import escape, unescape
from urllib.parse import urlsplit

from jinja2.utils import htmlsafe_json_dumps

from rotanet_app.publish.links import NEED_THE_ENGINE, Link, parse_link
from rotanet_app.publish.visiting import Visitor
from rotanet_app.server.http.static_files import read_static
from rotanet_app.server.pack.exercises import EXERCISES
from rotanet_app.server.routes.compare import OLDER_PAGES
from rotanet_app.server.views.chapters import STEPS
from rotanet_app.server.views.rendering import templates

_PLAIN = ("compare", "teaching", "worksheet", "key", "slides", *(f"ex{number}" for number in EXERCISES))
FILES = {"./": "index.html", "lesson": "lesson/index.html"} | {
    name: f"{name}.html" for name in (*_PLAIN, *NEED_THE_ENGINE)
}
_WITH_RECORDINGS = ("./", "lesson", "compare")
_ADDRESS = re.compile(r'\b(href|src)="(?!data:|[?#])([^"]+)"')


def address_of(link: Link) -> str:
    return FILES[link.page] + f"?{link.query}" * bool(link.query)


def named_by_content(folder: str, content: bytes, suffix: str) -> str:
    """A host may cache a file for long, so one name never stands for two contents."""
    return f"{folder}/{hashlib.sha256(content).hexdigest()[:12]}{suffix}"


async def fetch_pages(visitor: Visitor) -> dict[str, str]:
    """By their addresses on the server."""
    pages = {name: (await visitor.get(name)).decode() for name in _PLAIN}
    pages["./"] = (await visitor.get("")).decode()
    pages["lesson"] = _one_lesson({n: (await visitor.get(f"lesson?step={n}")).decode() for n in STEPS})
    for page, heading in NEED_THE_ENGINE.items():
        pages[page] = templates.get_template("needs_engine.html").render(page=page, heading=heading)
    return pages


def links_in(pages: Mapping[str, str]) -> Iterator[Link]:
    for address in dict.fromkeys(
        unescape(each[2]) for html in pages.values() for each in _ADDRESS.finditer(html)
    ):
        if urlsplit(address).path in (*_WITH_RECORDINGS, *OLDER_PAGES) and address != "compare":
            yield parse_link(address)


def pictures_in(pages: Mapping[str, str]) -> list[str]:
    return sorted(
        {each[2] for html in pages.values() for each in _ADDRESS.finditer(html) if each[2].endswith(".png")}
    )


def page_files(
    pages: Mapping[str, str], recordings: Mapping[str, str], offered: object, comparisons: Mapping[str, str]
) -> dict[str, bytes]:
    """The pages, with their scripts and styles. `recordings` has each subject's file."""
    files: dict[str, bytes] = {}
    for page, html in pages.items():
        up = "../" * FILES[page].count("/")
        if page == "compare":
            starts = "".join(
                f'<a href="{escape(link)}">{escape(words)}</a>' for link, words in comparisons.items()
            )
            before, mark, after = html.partition('<nav id="starts"')
            html = before + mark + after.replace("</nav>", f"{starts}</nav>", 1)
        html = _readdressed(html, up, files)
        if page in _WITH_RECORDINGS:
            data = {
                "pages": {name: up + file for name, file in FILES.items()},
                "recordings": {subject: up + file for subject, file in recordings.items()},
                "offered": offered if page == "./" else [],
            }
            scripts = [
                f'<script type="application/json" id="{name}">{htmlsafe_json_dumps(value)}</script>\n'
                for name, value in data.items()
            ]
            html = html.replace("</head>", f"{''.join(scripts)}</head>", 1)
        files[FILES[page]] = html.encode()
    return files


def _readdressed(html: str, up: str, files: dict[str, bytes]) -> str:
    """Adds the scripts and styles that the page names to `files`."""

    def rewritten(found: re.Match[str]) -> str:
        address = unescape(found[2])
        path, mark, query = address.partition("?")
        if path.startswith("static/"):
            suffix = path[path.rindex(".") :]
            # A browser refuses a module from a folder on a disk, so the joined script is made a plain one.
            content = (
                '"use strict";\n' * (suffix == ".js") + read_static(path.removeprefix("static/"))
            ).encode()
            files[address := named_by_content("static", content, suffix)] = content
        elif path in OLDER_PAGES:
            address = address_of(parse_link(address))
        elif not path.endswith(".png"):
            address = FILES[path] + mark + query
        return f'{found[1]}="{escape(up + address)}"'

    return _ADDRESS.sub(rewritten, html).replace('<script type="module"', "<script defer")


def _one_lesson(pages: Mapping[int, str]) -> str:
    """static/pages/lesson/published.js puts the step that a link names into `main`."""
    steps = []
    for number, html in pages.items():
        title, main = (html.partition(f"<{tag}>")[2].partition(f"</{tag}>")[0] for tag in ("title", "main"))
        about = f'data-number="{number}" data-title="{title}" data-opening="{escape(STEPS[number].link)}"'
        steps.append(f"<template {about}>{re.sub(r'(?m)^ +', '', main)}</template>\n")
    before, _, rest = pages[1].partition("<main>")
    waiting = "<noscript>This page needs JavaScript.</noscript>"
    return f"{before}<main>{waiting}</main>\n{''.join(steps)}{rest.partition('</main>')[2]}"
