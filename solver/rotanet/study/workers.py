"""Where a study's tasks run: this machine's cores, or a Dask cluster."""

import logging
import os
import sqlite3
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager
from typing import NamedTuple

from rotanet.errors import InputError

_CONNECT_SECONDS = 10


class Workers(NamedTuple):
    executor: Executor
    size: Callable[[], int]  # A cluster can grow and shrink.


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def local_workers(count: int | None = None) -> Iterator[Workers]:
    """Threads are enough, since the kernels free the GIL, and a kill leaves none behind."""
    threads = count or usable_cores()
    pool = ThreadPoolExecutor(threads, "study")
    try:
        yield Workers(pool, lambda: threads)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


@contextmanager
def cluster_workers(address: str) -> Iterator[Workers]:
    try:
        from distributed import Client
        from distributed.comm import get_address_host_port
    except ImportError:
        raise InputError('--scheduler needs Dask. In a clone of Rotanet: pip install ".[cluster]"') from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # Its faults reach us as exceptions.
    try:
        get_address_host_port(address)
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"No Dask scheduler answers at {address}: {error}") from None
    with client:
        try:
            yield Workers(client.get_executor(pure=False), lambda: sum(client.nthreads().values()))
        except (InputError, sqlite3.Error):
            raise
        except Exception as error:
            raise InputError(
                f"The cluster failed ({error!r}). Check that the scheduler is up and that every worker has "
                "this Rotanet. The finished runs are kept: the same command carries on."
            ) from None
