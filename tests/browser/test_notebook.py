"""The coursework notebook: executed, saved, and opened again in a real JupyterLab."""

import json
import os
import subprocess
import sys
from contextlib import contextmanager

import nbformat
import pytest
from nbclient import NotebookClient
from playwright.sync_api import expect

from rotanet import InputError, Nurse, Run, Settings, Ward, load_ward, solve
from rotanet_app import show
from support.stream import eventually
from support.wards import ROOT

MARKUP = '</script><img src=x onerror="alert(1)">'


@contextmanager
def jupyter_lab(folder, environment):
    flags = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        "--port=0",
        "--LabApp.expose_app_in_browser=True",
    ]
    offline = [
        "--LabApp.news_url=",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    command = [sys.executable, "-m", "jupyterlab", *flags, *offline]
    with subprocess.Popen(command, cwd=folder, env=environment, stderr=subprocess.DEVNULL) as process:
        try:
            found = folder / "runtime" / f"jpserver-{process.pid}.json"
            assert eventually(lambda: found.exists() and found.read_text().endswith("}"))
            yield json.loads(found.read_text())
        finally:
            process.terminate()


def test_the_coursework_runs_and_its_saved_output_scrubs(page, tmp_path):
    homes = {f"JUPYTER_{kind}_DIR": str(tmp_path / kind.lower()) for kind in ("CONFIG", "DATA", "RUNTIME")}
    environment = {**os.environ, **homes, "IPYTHONDIR": str(tmp_path / "ipython")}
    notebook = nbformat.read(ROOT / "examples" / "coursework.ipynb", 4)
    NotebookClient(notebook, timeout=300).execute(env=environment)
    assert "my_rule helped: over 20 seeds" in json.dumps(notebook)
    nbformat.write(notebook, tmp_path / "saved.ipynb")
    trust = [sys.executable, "-c", "from nbformat.sign import TrustNotebookApp as A; A.launch_instance()"]
    subprocess.run([*trust, "saved.ipynb"], cwd=tmp_path, env=environment, check=True, capture_output=True)

    with jupyter_lab(tmp_path, environment) as lab:
        page.set_viewport_size({"width": 1366, "height": 4000})  # JupyterLab draws only the cells in sight.
        page.goto(f"{lab['url']}lab/tree/saved.ipynb?token={lab['token']}")
        frame = page.frame_locator(".jp-OutputArea iframe")
        expect(frame.locator("#generation")).to_have_text("30")
        expect(frame.locator("#run-b .run-name")).to_contain_text("with my_rule")
        frame.get_by_role("slider", name="Generation").press("End")
        best = solve(load_ward("01"), Settings(generations=200)).roster
        expect(frame.locator(".figures").first).to_contain_text(f"A {best.fitness} best possible 29")
        expect(frame.locator("#cost-chart")).to_be_visible()
        expect(page.get_by_role("columnheader", name="At work / wanted")).to_be_visible()


def test_an_output_asks_the_network_for_nothing_and_keeps_names_as_text(new_page):
    ward = Ward(MARKUP, ("D",), {"D": [[1] * 7]}, (Nurse(MARKUP, 1, {"D------": 0}),))
    run = Run(ward, Settings(generations=5))
    run.advance(3)
    page = new_page(offline=True)
    page.set_content("".join(each._repr_html_() for each in (show(run), ward, solve(ward).roster)))
    frame = page.frame_locator("iframe")
    expect(frame.locator("#generation")).to_have_text("5")
    assert (run.remaining, page.locator("img").count(), frame.locator("img").count()) == (3, 0, 0)
    expect(page.get_by_role("cell", name=MARKUP)).to_have_count(2)


def test_show_says_what_it_cannot_show():
    tiny = Run(load_ward("tiny"))
    for arguments, cause in [([tiny.ward], "one or two runs"), ([tiny, Run(load_ward("01"))], "one ward")]:
        with pytest.raises(InputError, match=cause):
            show(*arguments)
