"""Reading a link as it was meant, after a course platform or an e-mail has altered it.

A published site has no server, so static/link-check.js does the same there. One test holds both to it.
"""

import re
from collections.abc import Collection
from typing import Protocol
from urllib.parse import unquote, unquote_plus

_AMPERSAND = re.compile(r"&(?:(?:amp|(?:#|%23)(?:0*38|x0*26))(?:;|%(?:25)*3B))+|\?(?=utm_)", re.IGNORECASE)
_ESCAPED_EQUALS = re.compile(r"%(?:25)*3D", re.IGNORECASE)
_ESCAPED_PARAMETER = re.compile(r"%(?:25)*26(?:amp(?:;|%(?:25)*3B))*([\w.]+)(?:=|%(?:25)*3D)", re.IGNORECASE)
_ESCAPED_TWICE = re.compile(r"%25(?=[0-9A-F]{2})", re.IGNORECASE)
# What a sentence leaves after a link: stops, closing brackets, quotation marks and spaces.
_PUNCTUATION = re.compile(
    r"""(?<=[^=])(?:[.,;:!?*)\]}>'"]|%(?:2[0279CE]|3E|[57]D|C2%A0|E2%80%(?:9[9D]|A6)|E3%80%82))$""",
    re.IGNORECASE,
)
_WITH_RULE_NAMES = ("own", "vs.own", "vary", "variant")


class WardIds(Protocol):
    def __contains__(self, ward_id: str, /) -> bool: ...


def plain_ampersands(query: str) -> str:
    return _AMPERSAND.sub("&", query)


def without_punctuation(text: str) -> str:
    while (shorter := _PUNCTUATION.sub("", text)) != text:
        text = shorter
    return text


def mend_query(query: str, names: Collection[str], wards: WardIds = ()) -> str:
    """Only the parameters in `names` are touched. A ward's id or a rule's name may hold any character."""
    for _ in range(20):  # Each pass undoes one layer.
        *pieces, last = plain_ampersands(query).split("&")
        mended = [_unescaped(piece, names, wards) for piece in (*pieces, last)]
        is_whole = _ends_in_a_ward(last, wards) or _closes_its_own_bracket(unquote(last))
        if mended[-1] == last and last.partition("=")[0] in names and not is_whole:
            mended[-1] = _PUNCTUATION.sub("", last)
        if "&".join(mended) == query:
            break
        query = "&".join(mended)
    return query


def _unescaped(piece: str, names: Collection[str], wards: WardIds) -> str:
    name, equals, value = piece.partition("=")
    if not equals:
        is_ours = _ESCAPED_EQUALS.split(piece)[0] in names
        return re.sub("%[0-7][0-9A-Fa-f]", lambda found: unquote(found[0]), piece) if is_ours else piece
    if name not in names or "%" not in value or _ends_in_a_ward(piece, wards):
        return piece
    # A rule is its name, a colon and its weights, so whatever is before the last colon may be a name.
    named = re.match(r".*(?::|%3A)", value, re.IGNORECASE) if name in _WITH_RULE_NAMES else None
    kept = named[0] if named else ""
    rest = _ESCAPED_PARAMETER.sub(
        lambda found: f"&{found[1]}=" if found[1] in names else found[0], value.removeprefix(kept)
    )
    return f"{name}={kept}{_ESCAPED_TWICE.sub('%', rest)}"


def _closes_its_own_bracket(text: str) -> bool:
    return any(
        text.endswith(end) and text.count(end) <= text.count(start) for start, end in ("()", "[]", "{}", "<>")
    )


def _ends_in_a_ward(piece: str, wards: WardIds) -> bool:
    """One whose id only looks altered, such as "Ward 7 (east)"."""
    value = unquote_plus(piece.partition("=")[2])
    ids = (value, re.split("[,=+]", value)[-1])
    return any(each in wards for each in ids if re.search(r"[%&]|\W$", each))
