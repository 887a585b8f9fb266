"""Help, version and `rotanet generate`."""

import re

import pytest

from rotanet import Settings
from rotanet.bundled import path_of
from rotanet.search.settings import ENGINE_VERSION


@pytest.mark.parametrize(
    ("arguments", "offers"),
    [
        ([], ["serve", "solve", "study", "generate"]),
        (["solve"], [f"--{name} " for name in Settings.model_fields]),
    ],
)
def test_help_lists_everything_without_loading_the_heavy_parts(rotanet, arguments, offers):
    done = rotanet(*arguments, "--help", PYTHONPROFILEIMPORTTIME="1")
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert [offer for offer in offers if offer not in done.stdout] == []
    assert "typer" in imported
    assert not imported & {"numba", "highspy", "fastapi"}


def test_version(rotanet):
    assert re.fullmatch(rf"Rotanet \d\S+, engine {ENGINE_VERSION}\n", rotanet("--version").stdout)


def test_generate_writes_the_bundled_wards(rotanet, tmp_path):
    done = rotanet("generate", "--out", "year", "--weeks", 2)
    assert done.stdout == "01.json: 26 nurses, optimum 29\n02.json: 26 nurses, optimum 14\n"
    assert (tmp_path / "year" / "02.json").read_bytes() == path_of("02").read_bytes()
