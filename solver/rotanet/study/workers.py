"""Where a study's tasks run: this machine's cores, or a Dask cluster."""

import logging
import multiprocessing
import os
import signal
import sqlite3
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from typing import NamedTuple

from rotanet.errors import InputError

_CONNECT_SECONDS = 10
_MOST_ON_WINDOWS = 61  # Its limit for a pool of processes.


class Workers(NamedTuple):
    executor: Executor
    size: Callable[[], int]  # A cluster can grow and shrink.


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def local_workers(count: int | None = None) -> Iterator[Workers]:
    """Threads, which are enough for runs whose kernels free the GIL."""
    threads = count or usable_cores()
    pool = ThreadPoolExecutor(threads, "study")
    try:
        yield Workers(pool, lambda: threads)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


@contextmanager
def process_workers(count: int | None = None) -> Iterator[Workers]:
    """For runs that hold the GIL. Each takes a second or two to start, and ends when the study does."""
    processes, others = count or usable_cores(), set(multiprocessing.active_children())
    if os.name == "nt":
        processes = min(processes, _MOST_ON_WINDOWS)
    pool = ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"), _follow_the_study)
    try:
        yield Workers(pool, lambda: processes)
    except BrokenProcessPool:
        raise InputError(
            "A worker was ended, perhaps for lack of memory. The finished runs are kept: "
            "the same command carries on, and --workers can give it fewer."
        ) from None
    finally:
        for worker in set(multiprocessing.active_children()) - others:  # A run in hand could take minutes.
            worker.terminate()
        pool.shutdown(cancel_futures=True)


def _follow_the_study() -> None:
    """Ctrl-C is for the study to answer. However that ends, even by a kill, this worker ends with it."""

    def follow() -> None:
        if study := multiprocessing.parent_process():
            study.join()
            os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=follow, daemon=True).start()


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
