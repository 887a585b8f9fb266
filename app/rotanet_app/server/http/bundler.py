"""A page's modules joined into one script as it is served, so a phone asks for one file and not a hundred.

With plain modules and preload, a class of 300 waits more than twice as long for the first page, as
`benchmarks/joining.py` shows. The usual bundlers need Node on the lecturer's laptop, or a built file that has
to be kept in step with its sources.

The modules need only two forms: `import { a, b } from "./c.js";`, and `export` before a function, a class or
one `const`. Anything else is refused, since it would be joined wrongly.
"""

import posixpath
import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from rotanet_app.server.http.javascript import ScriptError, Token, scan

_TABLE = "$modules"
_NAME = r"(?!default\b)[\w$]+"
# Both match tokens that are joined by single spaces.
_IMPORT = re.compile(rf"""import \{{ ((?:{_NAME} , )*(?:{_NAME} )?)\}} from ["'](\.\.?/[^"' ]+)["'] ;""")
_EXPORT = re.compile(rf"export (?:(?:async )?function(?: \*)?|class|const) ({_NAME})")


class BundleError(ValueError):
    pass


class _Module(NamedTuple):
    imports: list[tuple[str, list[str]]]  # Each path, with the names taken from it.
    exports: list[str]
    body: str


def bundle(entry: str, read: Callable[[str], str]) -> str:
    """Each module becomes a function that returns its exports, and runs after those it imports."""
    parts: list[str] = []
    exports: dict[str, list[str]] = {}

    def add(name: str, importers: tuple[str, ...]) -> None:
        if name in importers:
            raise BundleError(f"These modules import one another: {', '.join(importers)}.")
        try:
            source = read(name)
        except KeyError:
            raise BundleError(f"There is no module {' for '.join([name, *importers[-1:]])}.") from None
        try:
            module = _parse(source)
        except ScriptError as error:
            line = source.count("\n", 0, error.position) + 1
            raise BundleError(f"{name} cannot be joined, because of line {line}. {error}") from None
        lines = [f'{_TABLE}["{name}"] = (() => {{']
        for path, names in module.imports:
            needed = posixpath.normpath(posixpath.join(posixpath.dirname(name), path))
            if needed not in exports:
                add(needed, (*importers, name))
            if missing := [each for each in names if each not in exports[needed]]:
                raise BundleError(f"{name} imports {missing[0]}, which {needed} does not export.")
            lines.append(f'const {{ {", ".join(names)} }} = {_TABLE}["{needed}"];')
        exports[name] = module.exports
        parts.extend([*lines, module.body, f"return {{ {', '.join(module.exports)} }};", "})();"])

    add(entry, ())
    return "\n".join([f"const {_TABLE} = {{}};", *parts, ""])


@lru_cache(maxsize=512)
def _parse(source: str) -> _Module:
    """Pages share most of their modules, so each is scanned once."""
    code, comments = scan(source)
    imports, exports = [], []
    cuts = [(each.start, each.end) for each in comments if each.text.startswith("/**")]
    for place, token in _keywords(code):
        if token.text == _TABLE:
            raise ScriptError(token.start, f"The joined script needs the name {_TABLE}. Choose another.")
        if token.text == "await":
            _check_await(code, place)
            continue
        statement = list(takewhile(lambda each: each.depth or each.text != ";", code[place:]))
        words = " ".join([*(each.text for each in statement), ";"])
        if token.text == "import":
            if not (taken := _IMPORT.fullmatch(words)) or place + len(statement) == len(code):
                raise ScriptError(token.start, 'Write an import as: import { a, b } from "./c.js";')
            imports.append((taken[2], taken[1].replace(",", " ").split()))
            cuts.append((token.start, code[place + len(statement)].end))
        elif words == "export { } ;":  # It marks a file of types as a module.
            cuts.append((token.start, statement[-1].end))
        else:
            exports.append(_exported_name(statement, words))
            cuts.append((token.start, token.end))
    return _Module(imports, exports, _without(cuts, source))


def _keywords(code: Sequence[Token]) -> Iterator[tuple[int, Token]]:
    """Those that matter to joining. A property may have the same name."""
    for place, token in enumerate(code):
        if token.text in ("import", "export", "await", _TABLE):
            before = "".join(each.text for each in code[max(place - 2, 0) : place])
            is_member = before.endswith((".", "#")) and before != ".."
            is_key = [each.text for each in code[place + 1 : place + 2]] == [":"]
            if not (is_member or is_key):
                yield place, token


def _exported_name(statement: Sequence[Token], words: str) -> str:
    if not (declared := _EXPORT.match(words)):
        raise ScriptError(statement[0].start, "Put export only before a function, a class or a named const.")
    if statement[1].text == "const" and any(each.text == "," and not each.depth for each in statement):
        raise ScriptError(statement[0].start, "Give each exported const a statement of its own.")
    return declared[1]


def _check_await(code: Sequence[Token], place: int) -> None:
    """An `async` must come before it, in the same statement of the module."""
    for earlier in reversed(range(place)):
        token = code[earlier]
        if token.text == "async":
            return
        if not token.depth and token.text in (";", "}"):
            break
    raise ScriptError(code[place].start, "Put await inside an async function.")


def _without(cuts: list[tuple[int, int]], source: str) -> str:
    """A cut leaves a line break or a space, as a comment counts for one."""
    kept, position = [], 0
    for start, end in sorted(cuts):
        if start >= position:
            kept += [source[position:start], "\n" if "\n" in source[start:end] else " "]
            position = end
    return "".join([*kept, source[position:]])
