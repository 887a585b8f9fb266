"""Windows, containers and proxies, as far as they can be played on this computer."""

import asyncio
import errno
import shlex
import socket
import subprocess
from asyncio.proactor_events import BaseProactorEventLoop
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from importlib import import_module
from unittest.mock import Mock

import httpx2
import pytest
from typer.testing import CliRunner

from rotanet import InputError
from rotanet_app import cli
from rotanet_app.server import launch
from rotanet_app.server.http.accepting import keep_accepting
from rotanet_app.server.protocol.commands import command_line
from support.server import serving
from support.stream import open_stream


@pytest.mark.parametrize("is_mended", [False, True])
def test_the_proactor_loop_goes_on_listening_after_a_reset(is_mended):
    """The loop is asyncio's own. Only the system's part is played, and it fails as Windows does."""

    def listens_on():
        proactor = Mock(select=lambda _: [])
        loop = BaseProactorEventLoop(proactor)
        loop.set_exception_handler(lambda *_: None)
        reset, waiting = loop.create_future(), loop.create_future()
        reset.set_exception(OSError(errno.EINVAL, "The specified network name is no longer available"))
        accept = proactor.accept = Mock(side_effect=[reset, waiting])
        if is_mended:
            keep_accepting(proactor)

        async def serve(listener):
            async with await loop.create_server(asyncio.Protocol, sock=listener):
                while listener.fileno() != -1 and accept.call_count < 2:
                    await asyncio.sleep(0)
                return listener.fileno() != -1

        with socket.create_server(("127.0.0.1", 0)) as listener:
            try:
                return loop.run_until_complete(serve(listener))
            finally:
                loop.close()

    with ThreadPoolExecutor(1) as thread:
        assert thread.submit(listens_on).result() == is_mended


@pytest.mark.parametrize("number", [errno.EACCES, 10013])
@pytest.mark.parametrize(("reserved", "chosen"), [(range(8000, 8003), 8003), (range(7950, 8050), 0)])
def test_reserved_ports_are_passed_over(monkeypatch, number, reserved, chosen):
    def create_server(address, **_):
        if address[1] in reserved:
            raise OSError(number, "forbidden by its access permissions")
        return address[1]

    monkeypatch.setattr(socket, "create_server", create_server)
    assert launch._listen("127.0.0.1", None) == chosen
    with pytest.raises(InputError, match="8000 is reserved by the system"):
        launch._listen("127.0.0.1", 8000)


def test_a_missing_cpp_runtime_is_named_only_on_windows(monkeypatch, capsys):
    monkeypatch.setattr(cli, "app", Mock(side_effect=OSError("Could not find/load 'llvmlite.dll'")))
    with pytest.raises(OSError, match="llvmlite"):
        cli.main()
    monkeypatch.setattr(cli, "sys", Mock(wraps=cli.sys, platform="win32", stderr=cli.sys.stderr))
    with pytest.raises(SystemExit):
        cli.main()
    assert "Install the Microsoft Visual C++ Redistributable" in capsys.readouterr().err


@pytest.mark.parametrize(("flags", "seconds"), [("", 10), ("--json", 1), ("--json --cover-time 30", 30)])
def test_json_waits_only_briefly_to_learn_whether_cover_is_possible(monkeypatch, flags, seconds):
    proof = Mock(return_value=None)
    monkeypatch.setattr("rotanet_app.cli.report.can_cover", proof)
    monkeypatch.setattr(import_module("rotanet_app.cli.solve"), "quit_on_interrupt", nullcontext)
    done = CliRunner().invoke(cli.app, f"solve 01 --generations 1 --rules 1 {flags}")
    assert (done.exit_code, proof.call_args.args[1]) == (0, seconds)


def test_commands_have_the_quotes_of_cmd_and_mean_the_same_to_sh():
    shared = ["01,02", "Ward & 7.json", "a:cost=1;b:cover=2", "Ann's", r"a\;b", 'the "best"', "50% (x)", "é"]
    assert command_line(shared) == subprocess.list2cmdline(shared).replace(
        "a:cost=1;b:cover=2 Ann's a\\;b", '"a:cost=1;b:cover=2" "Ann\'s" "a\\;b"'
    ).replace("é", '"é"')
    words = [*shared, "$HOME", "`pwd`", "a!b", "a\\\\b", "end\\", ""]
    printed = subprocess.check_output(["sh", "-c", command_line(["printf", "%s|", *words])], text=True)
    assert printed.split("|")[:-1] == words == shlex.split(command_line(words))


def test_a_container_offers_no_address_of_its_own(monkeypatch):
    monkeypatch.setattr(launch, "_own_ips", lambda: ["172.17.0.2"])
    assert launch.network_addresses("0.0.0.0", 8000) == ["http://172.17.0.2:8000/"]
    monkeypatch.setenv("ROTANET_IN_CONTAINER", "1")
    assert launch.network_addresses("0.0.0.0", 8000) == []


def test_forwarded_headers_count_only_from_a_named_proxy():
    def is_secure(proxy):
        with httpx2.Client(transport=httpx2.HTTPTransport(local_address=proxy), trust_env=False) as client:
            answer = client.post(
                f"{server.url}api/wards", json={"ward": "tiny"}, headers={"X-Forwarded-Proto": "https"}
            )
        return "secure" in answer.headers["set-cookie"].lower()

    with serving("--trust-proxy", "127.0.0.2") as server:
        assert [is_secure(f"127.0.0.{last}") for last in (1, 2, 3)] == [True, True, False]


def test_a_proxy_that_is_no_address_is_refused():
    with pytest.raises(InputError, match="IP address or network"):
        launch._trusted(["nginx"])


@pytest.mark.parametrize(
    ("host", "origin", "is_refused"),
    [
        ("localhost:443", "https://localhost", False),
        ("localhost:80", "http://localhost", False),
        ("localhost:443", "http://localhost", True),
        ("localhost:8443", "https://localhost", True),
    ],
)
def test_a_proxy_may_write_the_usual_port(http, host, origin, is_refused):
    answer = http.delete("api/wards/any", headers={"Host": host, "Origin": origin})
    assert ("own pages" in answer.text) == is_refused


def test_a_universitys_cookies_do_not_stop_the_socket(server):
    cookies = {"Cookie": "; ".join(f"c{n}={'x' * 4000}" for n in range(12))}
    with open_stream(server, "ward=tiny&generations=1", additional_headers=cookies) as stream:
        assert '"type"' in stream.recv()


def test_the_stylesheet_has_no_plus_and_its_old_address_is_served(http):
    assert 'href="static/joined/base_controls_' in http.get("").text
    old, new = (http.get(f"static/joined/base{mark}controls.css") for mark in "+_")
    assert (old.status_code, old.text) == (200, new.text)
