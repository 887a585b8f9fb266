import os
import socket
import sys
from contextlib import suppress

import httpx2
import psutil

from support.server import serving
from support.stream import LONG_RUN, column, eventually, jobs, messages, only, open_stream

# A server whose engine fails on one seed, and that soon gives up on a stalled viewer.
FAULTY = """
import rotanet.search.run, rotanet_app.cli, rotanet_app.server.http.stalls
advance = rotanet.search.run.Run._advance
def failing(run, *arguments):
    if run.settings.seed == 13 and run.remaining < 2_000:
        raise MemoryError("secret detail")
    return advance(run, *arguments)
rotanet.search.run.Run._advance = failing
rotanet_app.server.http.stalls.STALLED_SECONDS = 2
rotanet_app.cli.main()
"""
NO_COMPILER = """
import rotanet.search.run, rotanet_app.cli
def failing(*arguments):
    raise RuntimeError("no compiler here")
rotanet.search.run.warm_up = failing
rotanet_app.cli.main()
"""
FULL_DISK = """
import resource, rotanet_app.cli
resource.setrlimit(resource.RLIMIT_FSIZE, (2_000, 2_000))
rotanet_app.cli.main()
"""


def is_whole(received, generations):
    return received[-1] == {"type": "done"} and len(column("fitness", received)) == generations + 1


def clients(server):
    return [each.raddr for each in psutil.Process(server.process.pid).net_connections()]


def test_an_engine_error_and_a_stalled_viewer_harm_nobody_else():
    with serving(command=(sys.executable, "-c", FAULTY)) as server:
        narrow = socket.socket()
        narrow.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1_024)
        narrow.connect(("127.0.0.1", server.port))
        with open_stream(server, LONG_RUN, sock=narrow, max_queue=1, close_timeout=0, ping_interval=None):
            assert narrow.getsockname() in clients(server)
            assert eventually(lambda: jobs(server) == 1)
            failed = messages(server, "seed=13")
            assert column("fitness", failed)
            assert "failed while computing" in only("error", failed)["message"]
            assert "secret" not in str(failed)
            assert is_whole(messages(server, "seed=14&generations=300"), 300)
            assert eventually(lambda: jobs(server) == 0)
            assert eventually(lambda: narrow.getsockname() not in clients(server))
        # Had the stalled viewer been kept to the end, its run would now come from the cache.
        with open_stream(server, LONG_RUN, close_timeout=0) as again:
            again.recv()
            assert jobs(server) == 1


def test_a_failed_warm_up_is_reported(monkeypatch):
    def is_failed(server):
        with suppress(httpx2.TransportError):
            return httpx2.get(f"{server.url}healthz", trust_env=False).status_code == 503

    monkeypatch.setattr("support.server._is_ready", is_failed)
    with serving(command=(sys.executable, "-c", NO_COMPILER)) as server:
        assert httpx2.get(f"{server.url}healthz", trust_env=False).json()["engine"] == "failed"
        assert "could not compile its engine" in only("error", messages(server, "ward=tiny"))["message"]
        assert "no compiler here" in server.output()


def check_it_serves_but_cannot_save(server):
    assert is_whole(messages(server, "ward=tiny&generations=5"), 5)
    refused = httpx2.post(f"{server.url}api/wards", json={"ward": "tiny"}, trust_env=False)
    assert refused.status_code == 507
    assert "free some disk space, or choose another folder with --data" in refused.json()["detail"]


def compiling_in(folder):
    """Unoptimised, since this engine is compiled for one test and then thrown away."""
    return os.environ | {"NUMBA_CACHE_DIR": str(folder), "NUMBA_OPT": "0", "PYTHONDONTWRITEBYTECODE": "1"}


def test_with_nowhere_to_write(tmp_path):
    """A folder under a file cannot be made, even by root."""
    (blocked := tmp_path / "file").touch()
    with serving("--data", blocked / "data", env=compiling_in(blocked / "cache")) as server:
        check_it_serves_but_cannot_save(server)


def test_on_a_full_disk(tmp_path):
    """No file may grow past 2,000 bytes."""
    with serving(command=(sys.executable, "-c", FULL_DISK), env=compiling_in(tmp_path)) as server:
        check_it_serves_but_cannot_save(server)
