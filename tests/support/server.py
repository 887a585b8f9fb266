"""A real `rotanet serve` in a process of its own."""

import json
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, build_opener

ROTANET = (sys.executable, "-m", "rotanet_app")

# Only a guard against hanging: a first compile on a busy machine is slow.
PATIENCE_SECONDS = 150

_ANNOUNCEMENT = re.compile(r"^Rotanet is at (http://\S+/)\s", re.MULTILINE)
_WITHOUT_PROXY = build_opener(ProxyHandler({}))


@dataclass(frozen=True)
class Server:
    url: str  # ends with a slash
    process: subprocess.Popen[bytes]
    logs: Path

    @property
    def port(self) -> int:
        return urlsplit(self.url).port

    def get(self, path: str) -> bytes:
        with _WITHOUT_PROXY.open(self.url + path.lstrip("/"), timeout=PATIENCE_SECONDS) as response:
            return response.read()

    def output(self) -> str:
        """What the server has printed so far: stdout, then stderr."""
        return _output(self.logs)


@contextmanager
def serving(
    *args: str | int | Path,
    command: Sequence[str | Path] = ROTANET,
    cwd: Path | None = None,
    env: Mapping[str, str] | None = None,
) -> Iterator[Server]:
    """Run `command serve --port 0 args`, and yield once the engine is ready.

    A `--port` or `--data` in `args` wins. `env` replaces the environment, as in `subprocess`.
    """
    with tempfile.TemporaryDirectory(prefix="rotanet-server-") as folder:
        logs = Path(folder)
        words = [str(word) for word in (*command, "serve", "--port", 0, "--data", logs / "data", *args)]
        # Files, because a pipe that nobody reads would in time block the server.
        with (logs / "stdout").open("wb") as stdout, (logs / "stderr").open("wb") as stderr:
            process = subprocess.Popen(
                words, cwd=cwd, env=env, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr
            )
        try:
            address = _wait_for(
                "print its address", lambda: _ANNOUNCEMENT.search(_read(logs / "stdout")), process, logs
            )
            server = Server(address[1], process, logs)
            _wait_for("report a ready engine", lambda: _is_ready(server), process, logs)
            yield server
        finally:
            _stop(process)


def _wait_for(goal: str, check: Callable[[], object], process: subprocess.Popen[bytes], logs: Path):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := check()):
        if process.poll() is not None:
            raise RuntimeError(f"The server exited with status {process.returncode}:\n{_output(logs)}")
        if time.monotonic() > deadline:
            raise TimeoutError(f"The server did not {goal}:\n{_output(logs)}")
        time.sleep(0.1)
    return found


def _is_ready(server: Server) -> bool:
    try:
        return json.loads(server.get("healthz"))["engine"] == "ready"
    except HTTPError:
        raise  # Waiting will not mend a server that answers wrongly.
    except OSError:
        return False


def _stop(process: subprocess.Popen[bytes]) -> None:
    process.terminate()
    try:
        process.wait(timeout=15)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


def _output(logs: Path) -> str:
    return _read(logs / "stdout") + _read(logs / "stderr")


def _read(log: Path) -> str:
    return log.read_text(encoding="utf-8", errors="replace")
