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
from ipaddress import IPv4Address, ip_address

import ifaddr
import uvicorn

from rotanet import InputError
from rotanet_app.server.application import create_app
from rotanet_app.server.http.guards import name_of
from rotanet_app.server.http.stalls import ImpatientServer, limit_delivery_time
from rotanet_app.server.wards.catalogue import Catalogue

_USUAL_PORTS = range(8000, 8020)
_OPEN_FILES = 10_000


@dataclass(frozen=True)
class Hosting:
    host: str
    port: int | None
    other_names: Sequence[str]
    uploads: bool
    most_jobs: int


def launch(catalogue: Catalogue, hosting: Hosting, open_browser: bool) -> None:
    for reason in catalogue.skipped:
        print(f"Skipped {reason}", file=sys.stderr)
    listener = _listen(hosting.host, hosting.port)
    limit_delivery_time(listener)
    _allow_many_connections()
    sys.setswitchinterval(0.001)  # A thread that is reading a large ward soon lets the others have a turn.
    address = _address(listener)
    config = uvicorn.Config(
        create_app(catalogue, hosting.uploads, hosting.most_jobs, _names(listener, hosting)),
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
    print("Press Ctrl-C to stop.", file=sys.stderr, flush=True)
    if open_browser:
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    ImpatientServer(config).run([listener])


def network_addresses(host: str, port: int) -> list[str]:
    """The addresses to give a class, when the server listens on all of this computer's."""
    return [f"http://{ip}:{port}/" for ip in _own_ips()] if host == "0.0.0.0" else []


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
            if error.errno != errno.EADDRINUSE:
                cause = (error.strerror or str(error)).partition(" (while")[0]
                raise InputError(f"Cannot listen on {host}, port {candidate}: {cause}.") from None
    raise InputError(f"Port {candidate} is taken by another program. Choose another with --port.")


def _address(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"
