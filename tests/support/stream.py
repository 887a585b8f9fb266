"""A client for the run's websocket, written from docs/protocol.md."""

import gzip
import json
import time

from websockets.sync.client import connect

# It takes a good many seconds, and sends tens of megabytes.
LONG_RUN = "preset=explore&method=drift&generations=76000"


def open_stream(server, query, path="api/run", **options):
    return connect(
        f"{server.url.replace('http', 'ws', 1)}{path}?{query}", proxy=None, max_size=None, **options
    )


def decode(message):
    return json.loads(message if isinstance(message, str) else gzip.decompress(message))


def messages(server, query, path="api/run"):
    with open_stream(server, query, path) as socket:
        return [decode(message) for message in socket]


def only(kind, received):
    [message] = [each for each in received if each["type"] == kind]
    return message


def column(name, received):
    """One field of every generation."""
    return [value for each in received if each["type"] == "generations" for value in each[name]]


def jobs(server):
    return json.loads(server.get("healthz"))["jobs"]


def eventually(condition, patience=60):
    """The patience only guards against hanging."""
    deadline = time.monotonic() + patience
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()
