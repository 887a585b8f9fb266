"""Recordings, which stand in for the server in a replay, a notebook and a published site.

A topic is what the page asks its source for, such as `run?seed=2`. static/api/recorded.js reads these.
"""

import base64
import gzip
from collections.abc import Iterable, Iterator, Mapping
from urllib.parse import urlencode

import orjson

from rotanet_app.server.protocol.links import COMPARABLE, KEPT_WITH_A_RUN, VERSUS
from rotanet_app.server.protocol.messages import Message
from rotanet_app.server.views import forms

Parts = list[str]
"""Each is base 64 of a gzipped JSON list. A run starts to play once its first part is unpacked."""

_PART_BYTES = 500_000
_OF_A_RUN = ("ward", "week", *KEPT_WITH_A_RUN)


def stream_parts(messages: Iterable[Message]) -> Parts:
    """`messages` are those of a websocket."""
    return _packed(gzip.decompress(each) if isinstance(each, bytes) else each.encode() for each in messages)


def answer_parts(answers: Mapping[str, bytes]) -> Parts:
    """`answers` has the JSON for each topic."""
    return _packed(b"[%s,%s]" % (orjson.dumps(topic), answer) for topic, answer in answers.items())


def as_query(parameters: Mapping[str, object] | list[tuple[str, str]]) -> str:
    return urlencode(parameters, safe=",/@:;=")


def run_queries(link: Mapping[str, str]) -> list[str]:
    """What the page asks for: run A, and run B if there is one. static/state/versus.js is its twin."""
    first = _unusual(link)
    differences = {name: text for name in COMPARABLE if (text := link.get(VERSUS + name, "").strip())}
    return [as_query(each) for each in ([first, _unusual(first | differences)] if differences else [first])]


def _unusual(link: Mapping[str, str]) -> dict[str, str]:
    usual = forms.link_defaults() | forms.preset_defaults().get(link.get("preset", ""), {})
    given = {name: link.get(name, "").strip() for name in _OF_A_RUN}
    return {name: text for name, text in given.items() if text not in ("", usual[name])}


def _packed(items: Iterable[bytes]) -> Parts:
    lists = (b"[%s]" % b",".join(batch) for batch in _batched(items))
    return [base64.b64encode(gzip.compress(each, 6, mtime=0)).decode() for each in lists]


def _batched(items: Iterable[bytes]) -> Iterator[list[bytes]]:
    batch, size = [], 0
    for item in items:
        batch.append(item)
        if (size := size + len(item)) >= _PART_BYTES:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
