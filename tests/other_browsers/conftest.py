"""Firefox and WebKit, driven by selenium. `make test-other-browsers` runs these; `make test` does not."""

import os
import shutil
from pathlib import Path

import pytest
from selenium import webdriver


def program(name, *usual):
    found = shutil.which(name) or next(filter(Path.exists, usual), None)
    if not found:
        pytest.fail(f"{name} is missing. docs/developing.md says where to get it.", pytrace=False)
    return str(found)


def firefox():
    options = webdriver.FirefoxOptions()
    options.binary_location = program("firefox-esr" if shutil.which("firefox-esr") else "firefox")
    options.add_argument("-headless")
    options.set_preference("network.proxy.type", 0)
    return webdriver.Firefox(options, webdriver.FirefoxService(program("geckodriver")))


def webkit():
    options = webdriver.WebKitGTKOptions()
    options.binary_location = program("MiniBrowser", *Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser"))
    options.add_argument("--automation")
    return webdriver.WebKitGTK(options, webdriver.WebKitGTKService(program("WebKitWebDriver")))


@pytest.fixture(scope="session", params=[firefox, webkit])
def driver(request):
    os.environ["SE_OFFLINE"] = "true"  # Selenium would otherwise download browsers, and report its use.
    with request.param() as started:
        started.set_window_size(1366, 900)
        yield started
