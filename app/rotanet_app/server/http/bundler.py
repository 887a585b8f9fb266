"""A page's modules joined into one script as it is served, so a phone asks for one file and not seventy.

The modules need only two forms: `import { a, b } from "./c.js";` and `export` before a declaration.
"""

import posixpath
import re
from collections.abc import Callable

_IMPORT = re.compile(r'^import (\{[^}]*\}) from "(\.[^"]+)";', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:async function|function|class|const) (\w+))", re.MULTILINE)
_DOC_COMMENT = re.compile(r"^ */\*\*(?:(?!\*/).)*\*/\n", re.MULTILINE | re.DOTALL)


def bundle(entry: str, read: Callable[[str], str]) -> str:
    """Each module becomes a function that returns its exports, and runs after those it imports."""
    parts: dict[str, str] = {}

    def add(name: str, importers: tuple[str, ...]) -> None:
        if name in importers:
            raise ValueError(f"These modules import one another: {', '.join(importers)}")

        def take(match: re.Match[str]) -> str:
            needed = posixpath.normpath(posixpath.join(posixpath.dirname(name), match[2]))
            if needed not in parts:
                add(needed, (*importers, name))
            return f'const {match[1]} = modules["{needed}"];'

        source = _IMPORT.sub(take, _DOC_COMMENT.sub("", read(name)))
        exports = ", ".join(_EXPORT.findall(source))
        parts[name] = (
            f'modules["{name}"] = (() => {{\n{_EXPORT.sub("", source)}return {{ {exports} }};\n}})();\n'
        )

    add(entry, ())
    return "const modules = {};\n" + "".join(parts.values())
