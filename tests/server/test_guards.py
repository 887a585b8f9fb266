import http.client
from contextlib import ExitStack
from socket import create_connection

import pytest
from websockets.exceptions import ConnectionClosed

from rotanet_app.server.http.guards import MAX_BODY_BYTES, SMALL_BODY_BYTES, name_of
from rotanet_app.server.http.rate_limit import RateLimiter
from support.stream import LONG_RUN, eventually, jobs, open_stream


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("localhost:1", 200),
        ("[::1]", 200),
        ("other.example", 400),
        ("127.0.0.1.other.example", 400),
        ("[", 400),
    ],
)
def test_on_loopback_only_this_computers_names_are_answered(http, host, status):
    assert http.get("healthz", headers={"Host": host}).status_code == status


@pytest.mark.parametrize("origin", ["http://other.example", "null", "http://127.0.0.1:1"])
def test_another_sites_page_cannot_write(http, origin):
    headers = {"Origin": origin}
    assert http.post("api/wards", json={"ward": "tiny"}, headers=headers).status_code == 403
    assert http.delete("api/wards/any", headers=headers).status_code == 403


@pytest.mark.parametrize(
    ("path", "can_be_framed"), [("", False), ("wards?mode=embed", False), ("?mode=embed", True)]
)
def test_the_policy_is_strict_and_only_the_embed_mode_can_be_framed(http, path, can_be_framed):
    policy = http.get(path).headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy
    assert ("frame-ancestors 'none'" not in policy) == can_be_framed


@pytest.mark.parametrize(
    "name", ["../pyproject.toml", "%2e%2e/pyproject.toml", "data/wards/01.json", "a%00b"]
)
def test_no_request_names_a_file(server, name):
    for path in (
        f"/static/{name}",
        f"/static/joined/{name}",
        f"/api/ward-file?ward={name}",
        f"/api/generation?carry={name}",
    ):
        connection = http.client.HTTPConnection("127.0.0.1", server.port)
        connection.request("GET", path)
        assert connection.getresponse().status == 404
        connection.close()


def test_a_body_past_the_limit_is_refused_before_it_is_sent(server):
    connection = http.client.HTTPConnection("127.0.0.1", server.port)
    connection.request("POST", "/api/wards", headers={"Content-Length": str(MAX_BODY_BYTES + 1)})
    assert connection.getresponse().status == 413
    connection.close()


def test_a_body_of_unknown_length_is_refused(http):
    assert http.post("api/wards", content=iter([b"{}"])).status_code == 411


@pytest.mark.parametrize("size", [1, 100_000])
def test_a_viewer_who_sends_anything_is_let_go(server, size):
    with open_stream(server, LONG_RUN, close_timeout=0, max_queue=None) as socket:
        socket.send("x" * size)
        with pytest.raises(ConnectionClosed) as closed:
            [socket.recv(60) for _ in range(10_000)]
    assert size > 1 or closed.value.rcvd.code == 1008
    assert eventually(lambda: jobs(server) == 0)


def test_each_address_has_a_burst_and_then_a_rate():
    allowance = RateLimiter(3, 2)
    assert [allowance.spend("a", 0) for _ in range(4)] == [True, True, True, False]
    assert allowance.spend("b", 0)
    assert [allowance.spend("a", 0.5) for _ in range(2)] == [True, False]


def test_a_wrong_address_gets_a_page_that_leads_home(http):
    page = http.get("lesson/3", headers={"Accept": "text/html"})
    assert page.status_code == 404
    assert 'href="../static/joined/base_controls.css"' in page.text


def test_a_module_is_not_sent_twice(http):
    first = http.get("static/lib/dom.js")
    assert first.headers["content-type"].startswith("text/javascript")
    assert http.get("static/lib/dom.js", headers={"If-None-Match": first.headers["etag"]}).status_code == 304


@pytest.mark.parametrize(("path", "allowed"), [("api/wards", "GET, POST"), ("lesson", "GET")])
def test_a_wrong_method_is_told_every_right_one(http, path, allowed):
    refused = http.put(path)
    assert (refused.status_code, refused.headers["Allow"]) == (405, allowed)


def test_a_number_does_not_pass_for_a_yes_or_no(http):
    refused = http.post("api/wards", json={"ward": "tiny", "anonymous": 0})
    assert (refused.status_code, "anonymous" in refused.json()["detail"]) == (400, True)


def test_monitors_may_ask_with_head(http):
    assert [http.head(path).status_code for path in ("healthz", "")] == [200, 200]


def test_broken_json_is_called_that(http):
    refused = http.post("api/wards", content="{", headers={"Content-Type": "application/json"})
    assert refused.json()["detail"].startswith("The body is not valid JSON")


def test_stalled_uploads_keep_no_small_request_waiting(server, http):
    head = f"POST /api/wards HTTP/1.1\r\nHost: localhost\r\nContent-Length: {MAX_BODY_BYTES}\r\n\r\n{{"
    with ExitStack() as stalled:
        for _ in range(2):
            stalled.enter_context(create_connection(("127.0.0.1", server.port))).sendall(head.encode())
        large = {"ward": "tiny", "padding": "x" * SMALL_BODY_BYTES}
        assert eventually(lambda: http.post("api/drafts", json=large).status_code == 503)
        assert http.post("api/drafts", json={"ward": "tiny"}).status_code == 200


@pytest.mark.parametrize("given", ["Teach.example", "teach.example:8080", "https://teach.example/rota/"])
def test_an_allowed_host_may_be_written_as_an_address(given):
    assert name_of(given) == "teach.example"
