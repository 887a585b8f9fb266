"""Runs as one HTML page that needs no server. The export and the notebook share it."""

import base64
from collections.abc import Sequence

from rotanet_app.server.http.static_files import read_static
from rotanet_app.server.protocol.messages import Message
from rotanet_app.server.views.rendering import boot_for, templates


def replay_html(
    runs: Sequence[Sequence[Message]], link: str, caption: str, command: str, mode: str = "page"
) -> str:
    """`runs` has the socket's messages for run A, and perhaps for run B. `link` is the view to open with."""
    recordings = [[m if isinstance(m, str) else base64.b64encode(m).decode() for m in run] for run in runs]
    return templates.get_template("replay.html").render(
        boot=boot_for(opening=link),
        caption=caption,
        command=command,
        mode=mode,
        recordings=recordings,
        read_static=read_static,
    )
