"""The server and browser that tests share. Each starts only when a test asks for it."""

import gc
import os
import signal
from collections.abc import Callable, Iterator
from pathlib import Path

import pytest
from playwright.sync_api import Browser, Page, sync_playwright

from support.chromium import FLAGS, NoChromiumError, ensure_chromium
from support.contexts import Profiles
from support.folder import fill_folder
from support.server import Server, serving

LAPTOP = {"width": 1366, "height": 768}
_USUAL_OPTIONS = {"viewport", "reduced_motion", "has_touch", "is_mobile", "device_scale_factor"}


def pytest_configure() -> None:
    """A shell's background job ignores Ctrl-C, and the commands under test would inherit that."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # Both only save time: garbage collection takes an eighth of it, and idle BLAS threads spin.
    gc.set_threshold(50_000)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(scope="session")
def ward_folder(tmp_path_factory: pytest.TempPathFactory) -> Path:
    return fill_folder(tmp_path_factory.mktemp("wards"))


@pytest.fixture(scope="session")
def server(ward_folder: Path) -> Iterator[Server]:
    with serving("--wards", ward_folder) as running:
        yield running


@pytest.fixture(scope="session")
def browser(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Browser]:
    """Playwright keeps an event loop running in this thread, so `asyncio.run` needs another one."""
    # The parent is the one folder that all of xdist's workers share.
    lock = tmp_path_factory.getbasetemp().parent / "chromium.lock"
    with sync_playwright() as playwright:
        try:
            executable = ensure_chromium(Path(playwright.chromium.executable_path), lock)
        except NoChromiumError as error:
            raise pytest.fail.Exception(str(error), pytrace=False) from None
        with playwright.chromium.launch(executable_path=executable, args=FLAGS) as launched:
            yield launched


@pytest.fixture(scope="session")
def profiles(browser: Browser) -> Profiles:
    return Profiles(browser)


@pytest.fixture
def new_page(profiles: Profiles, server: Server) -> Iterator[Callable[..., Page]]:
    """Opens a page as a new visitor. An uncaught error or a breach of policy fails the test.

    A test that changes its context, as by the clock, or needs an empty cache, passes `is_shared=False`.
    """

    def open_page(is_shared: bool = True, **options: object) -> Page:
        is_usual = options.keys() <= _USUAL_OPTIONS
        return profiles.open_page(
            is_shared and is_usual, {"viewport": LAPTOP, "base_url": server.url, **options}
        )

    yield open_page
    if errors := profiles.take_back():
        pytest.fail("Uncaught on the page:\n" + "\n".join(errors), pytrace=False)


@pytest.fixture
def page(new_page: Callable[..., Page]) -> Page:
    return new_page()
