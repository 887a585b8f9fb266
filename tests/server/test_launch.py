import os
import signal
import subprocess
import sys

import pytest

from support.server import ROTANET, serving
from support.stream import eventually, messages, only, open_stream
from support.wards import SHARED, needs_shared


def refusal(*arguments):
    done = subprocess.run(
        [*ROTANET, "serve", *map(str, arguments)], capture_output=True, text=True, timeout=120
    )
    assert done.returncode == 2
    assert "Traceback" not in done.stderr
    return done.stderr


def test_it_listens_on_loopback_unless_told_otherwise(server):
    assert server.url.startswith("http://127.0.0.1:")


def test_a_taken_port_says_what_to_do(server):
    assert "Choose another with --port" in refusal("--port", server.port)


def test_a_folder_without_wards_is_refused(tmp_path):
    assert "no usable" in refusal("--wards", tmp_path)
    assert "needs a folder" in refusal("--wards", tmp_path / "absent")


def test_ctrl_c_ends_it_quietly_with_a_viewer_connected():
    with serving() as server, open_stream(server, "method=cp&generations=40000", close_timeout=0) as socket:
        socket.recv()
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(60) == 0
        assert "Traceback" not in server.output()


def test_the_bare_command_opens_the_browser(tmp_path):
    opened, browser = tmp_path / "opened", tmp_path / "browser"
    browser.write_text(f"#!{sys.executable}\nimport sys\nopen({str(opened)!r}, 'w').write(sys.argv[1])\n")
    browser.chmod(0o755)
    env = {**os.environ, "BROWSER": str(browser)}
    with subprocess.Popen(ROTANET, env=env, stdout=subprocess.PIPE, text=True) as process:
        try:
            address = process.stdout.readline().split()[-1]
            assert eventually(lambda: opened.exists() and opened.read_text() == address)
        finally:
            process.kill()


@needs_shared
@pytest.mark.parametrize(("folder", "ward"), [("nsplib", "N25/1@7"), ("nsplib/N25", "1@7")])
def test_nsplib_as_it_is_published(folder, ward):
    with serving("--wards", SHARED / folder) as server:
        received = messages(server, f"ward={ward}&generations=20")
    assert len(only("start", received)["ward"]["nurses"]) == 25
    assert only("optimum", received)["proven"]


def test_the_first_viewer_of_another_kernel_is_told_to_wait():
    with serving() as server:
        firsts = [
            messages(server, f"ward=tiny&generations=1&{query}")[0]["type"]
            for query in ("seed=1", "method=ga", "method=ga&seed=2")
        ]
    assert [first == "warming" for first in firsts] == [False, True, False]
