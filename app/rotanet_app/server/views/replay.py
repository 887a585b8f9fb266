"""Runs as one HTML page that needs no server. The export, a finished room and the notebook share it."""

from collections.abc import Sequence
from urllib.parse import parse_qsl

from rotanet_app.server.http.static_files import read_static
from rotanet_app.server.protocol.messages import Message
from rotanet_app.server.protocol.recordings import run_queries, stream_parts
from rotanet_app.server.views.rendering import boot_for, templates


def replay_html(runs: Sequence[Sequence[Message]], link: str, caption: str, **extras: object) -> str:
    """`runs` has the socket's messages for run A, and perhaps for run B. `link` is the view to open with.

    The extras are the template's `mode`, `run_names`, and for its footer a `command` or a `caveat`.
    """
    queries = run_queries(dict(parse_qsl(link)))
    return templates.get_template("replay.html").render(
        boot=boot_for(opening=link),
        caption=caption,
        recordings={f"run?{query}": stream_parts(run) for query, run in zip(queries, runs, strict=True)},
        read_static=read_static,
        **extras,
    )
