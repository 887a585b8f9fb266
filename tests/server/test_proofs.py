"""Proofs run in processes, which nobody else has to wait for."""

import json
import sys

import psutil

from support.server import serving
from support.stream import decode, eventually, messages, only, open_stream
from support.wards import ward_document

# HiGHS never ends on more than two nurses.
ENDLESS = """
import pathlib, rotanet_app.cli
from rotanet.exact import highs
from rotanet_app.server.jobs import proofs
script = pathlib.Path("endless.py")
source, wait = pathlib.Path(highs.__file__).read_text(), "time.sleep(600 * (len(fields[1]) > 2))"
script.write_text(source.replace("        seconds = deadline", f"        {wait}; seconds = deadline"))
highs.__file__ = str(script.resolve())
proofs.QUICK_SECONDS = 600
rotanet_app.cli.main()
"""


def test_a_proof_ends_with_its_viewer_and_a_small_one_does_not_wait_for_it(tmp_path):
    (tmp_path / "small.json").write_text(json.dumps(ward_document()))
    with serving("--wards", tmp_path, command=(sys.executable, "-c", ENDLESS), cwd=tmp_path) as server:
        children = psutil.Process(server.process.pid).children
        with open_stream(server, "ward=01&penalty=9&generations=1", close_timeout=0) as viewer:
            assert decode(viewer.recv())["type"] == "start"
            assert eventually(lambda: len(children()) == 1)
            assert only("optimum", messages(server, "ward=small&generations=1"))["proven"]
            assert len(children()) == 1
        assert eventually(lambda: not children())
