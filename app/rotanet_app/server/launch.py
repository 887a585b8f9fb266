"""Starting the server from the command line."""

import errno
import os
import signal
import socket
import sys
import threading
import webbrowser
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from ipaddress import IPv4Address, ip_address, ip_network

import ifaddr
import uvicorn

from rotanet import InputError
from rotanet.errors import quoted
from rotanet_app.server.application import create_app
from rotanet_app.server.http.accepting import LOOP
from rotanet_app.server.http.guards import name_of
from rotanet_app.server.http.stalls import ImpatientServer, limit_delivery_time
from rotanet_app.server.wards.catalogue import Catalogue

_USUAL_PORTS = range(8000, 8020)
_OPEN_FILES = 10_000
_LONGEST_HEADER = 128 * 1024  # A university's cookies go to every server under its domain.
_FORBIDDEN = (errno.EACCES, 10013)  # Windows keeps ranges of ports for Hyper-V, WSL and Docker.
_IN_A_CONTAINER = (
    "That is the port inside this container. From outside, use the port that you published with -p, "
    "and give others the address of the computer that runs the container."
)


@dataclass(frozen=True)
class Hosting:
    host: str
    port: int | None
    other_names: Sequence[str]
    uploads: bool
    most_jobs: int
    proxies: Sequence[str] = ()


def launch(catalogue: Catalogue, hosting: Hosting, open_browser: bool) -> None:
    for reason in catalogue.skipped:
        print(f"Skipped {reason}", file=sys.stderr)
    proxies = _trusted(hosting.proxies)
    listener = _listen(hosting.host, hosting.port)
    limit_delivery_time(listener)
    _allow_many_connections()
    sys.setswitchinterval(0.001)  # A thread that is reading a large ward soon lets the others have a turn.
    address = _address(listener)
    # websockets reads this when uvicorn first imports it.
    os.environ.setdefault("WEBSOCKETS_MAX_LINE_LENGTH", str(_LONGEST_HEADER))
    config = uvicorn.Config(
        create_app(catalogue, hosting.uploads, hosting.most_jobs, _names(listener, hosting)),
        loop=LOOP,
        forwarded_allow_ips=proxies,
        log_level="warning",
        ws_max_size=1024,
        ws_ping_timeout=None,  # A slow viewer's ping waits behind its run. stalls.py drops stalled ones.
        ws_per_message_deflate=False,
        timeout_graceful_shutdown=1,
    )
    # uvicorn passes Ctrl-C on after shutting down. A compile cannot be interrupted,
    # and holds nothing worth waiting for.
    signal.signal(signal.SIGINT, lambda *_: os._exit(0))
    print(f"Rotanet is at {address}", flush=True)
    for shared in network_addresses(*listener.getsockname()[:2]):
        print(f"Others on your network can use {shared}", flush=True)
    if _is_in_container():
        print(_IN_A_CONTAINER, flush=True)
    print("Press Ctrl-C to stop.", file=sys.stderr, flush=True)
    if open_browser:
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    ImpatientServer(config).run([listener])


def network_addresses(host: str, port: int) -> list[str]:
    """The addresses to give a class, when the server listens on all of this computer's."""
    is_reachable = host == "0.0.0.0" and not _is_in_container()
    return [f"http://{ip}:{port}/" for ip in _own_ips()] if is_reachable else []


def _is_in_container() -> bool:
    """The Dockerfile says so. A container's own addresses cannot be reached from the network."""
    return bool(os.environ.get("ROTANET_IN_CONTAINER"))


def _trusted(proxies: Sequence[str]) -> list[str]:
    """Whose forwarded headers are believed. uvicorn would pass over a misspelt address in silence."""
    trusted = os.environ.get("FORWARDED_ALLOW_IPS", "127.0.0.1,::1").replace(" ", "").split(",")
    for proxy in proxies:
        try:
            trusted.append(str(ip_network(proxy, strict=False)))
        except ValueError:
            raise InputError(
                "--trust-proxy takes the proxy's IP address or network, "
                f"such as 172.17.0.1 or 10.0.0.0/24, not {quoted(proxy)}."
            ) from None
    return trusted


def _own_ips() -> list[str]:
    own = [IPv4Address(each.ip) for adapter in ifaddr.get_adapters() for each in adapter.ips if each.is_IPv4]
    return [str(ip) for ip in own if not (ip.is_loopback or ip.is_link_local)]


def _names(listener: socket.socket, hosting: Hosting) -> set[str] | None:
    """The host names to answer to, or None for any."""
    bound, given = listener.getsockname()[0], set(map(name_of, hosting.other_names))
    if ip_address(bound).is_loopback:
        return given
    return {bound, *_own_ips(), *given} if given else None


def _allow_many_connections() -> None:
    """Each browser opens several, and macOS allows a process only 256 unless it asks."""
    with suppress(ImportError, ValueError, OSError):
        import resource

        usual, most = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = _OPEN_FILES if most == resource.RLIM_INFINITY else min(most, _OPEN_FILES)
        resource.setrlimit(resource.RLIMIT_NOFILE, (max(usual, wanted), most))


def _listen(host: str, port: int | None) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for candidate in _USUAL_PORTS if port is None else [port]:
        try:
            return socket.create_server((host, candidate), family=family, backlog=2048)
        except OSError as error:
            is_forbidden = error.errno in _FORBIDDEN
            if error.errno != errno.EADDRINUSE and not is_forbidden:
                cause = (error.strerror or str(error)).partition(" (while")[0]
                raise InputError(f"Cannot listen on {host}, port {candidate}: {cause}.") from None
    if port is None:  # A reserved range is often a hundred ports long, so let the system choose.
        return _listen(host, 0)
    why = "reserved by the system" if is_forbidden else "taken by another program"
    raise InputError(f"Port {candidate} is {why}. Choose another with --port.")


def _address(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"
