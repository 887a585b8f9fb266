"""A server of the benchmark's own, on loopback."""

import argparse
import json
import re
import shutil
import subprocess
import sys
import tempfile
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


@contextmanager
def own_server(*flags: str) -> Iterator[tuple[subprocess.Popen[str], int]]:
    """The process and its port."""
    with tempfile.TemporaryDirectory() as data:
        command = [sys.executable, "-m", "rotanet_app", "serve", "--port", "0", "--data", data, *flags]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                yield server, int(re.findall(r":(\d+)/", next(server.stdout or iter([""])))[0])
            finally:
                server.kill()


def call(port: int, path: str, body: object = None) -> Any:
    """GET, or POST if there is a body."""
    content = None if body is None else json.dumps(body).encode()
    request = urllib.request.Request(
        f"http://127.0.0.1:{port}/{path}", content, {"Content-Type": "application/json"}
    )
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=600) as answer:
        return json.load(answer)


def add_chromium_flag(parser: argparse.ArgumentParser) -> None:
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    parser.add_argument(
        "--chromium",
        default=next(filter(None, map(shutil.which, names)), None),
        help="the executable; left out, one on PATH, or Playwright's own",
    )
