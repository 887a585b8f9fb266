"""A copy of the project, and an empty environment to install it in. Neither needs the network."""

import os
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

import pytest
from numba.core.caching import UserProvidedCacheLocator
from packaging.requirements import Requirement

from rotanet.engine.caching import cache_folder

CHECKOUT = Path(__file__).parents[2]
NOT_SOURCE = shutil.ignore_patterns(".git", ".venv", "node_modules", "__pycache__", ".*_cache", ".hypothesis")


@dataclass(frozen=True)
class Environment:
    prefix: Path
    elsewhere: Path  # an empty working directory
    variables: dict[str, str]

    def command(self, name: str) -> str:
        found = shutil.which(name, path=_path("scripts", self.prefix))
        assert found, f"{name} is not installed"
        return found

    def run(self, name: str, *args: str | Path, cwd: Path | None = None, status: int = 0) -> str:
        done = subprocess.run(
            [self.command(name), *args],
            cwd=cwd or self.elsewhere,
            env=self.variables,
            capture_output=True,
            text=True,
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout


@pytest.fixture
def source(tmp_path: Path) -> Path:
    """The working tree, so that uncommitted changes are tested too."""
    return shutil.copytree(CHECKOUT, tmp_path / "source", ignore=NOT_SOURCE)


@pytest.fixture
def environment(tmp_path: Path) -> Environment:
    """Holds the declared dependencies and the build backend only, so an undeclared import fails."""
    prefix = tmp_path / "environment"
    venv.create(prefix, symlinks=sys.platform != "win32")
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))
    wanted = ["pip", *project["build-system"]["requires"], *project["project"]["dependencies"]]
    for distribution in _with_dependencies(wanted):
        _lend(distribution, _path("purelib", prefix))

    (tmp_path / "elsewhere").mkdir()
    # A git hook sets GIT_DIR and its like, which would point git at the checkout.
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "GIT_"))}
    _lend_the_compiled_engine(tmp_path / "engine-cache", _path("purelib", prefix))
    own = {"PIP_NO_INDEX": "1", "NUMBA_CACHE_DIR": str(tmp_path / "engine-cache")}
    return Environment(prefix, tmp_path / "elsewhere", inherited | own)


def _lend_the_compiled_engine(cache: Path, site_packages: Path) -> None:
    """Only to save time. numba files its cache by the code's path, and checks the code before using it."""
    ours, theirs = (
        UserProvidedCacheLocator.get_suitable_cache_subpath(folder / "rotanet" / "engine" / "any.py")
        for folder in (CHECKOUT / "solver", site_packages)
    )
    if (folder := cache_folder(metadata.version("numba"))) and (folder / ours).is_dir():
        shutil.copytree(folder / ours, cache / folder.name / theirs)


def _path(kind: str, prefix: Path) -> Path:
    return Path(sysconfig.get_path(kind, "venv", {"base": str(prefix)}))


def _with_dependencies(requirements: list[str]) -> list[metadata.Distribution]:
    found = {}
    waiting = [(text, "") for text in requirements]
    while waiting:
        text, asked_extra = waiting.pop()
        requirement = Requirement(text)
        if requirement.marker and not requirement.marker.evaluate({"extra": asked_extra}):
            continue
        for extra in ("", *requirement.extras):
            if (requirement.name, extra) not in found:
                found[requirement.name, extra] = distribution = metadata.distribution(requirement.name)
                waiting += [(needed, extra) for needed in distribution.requires or []]
    return list(found.values())


def _lend(distribution: metadata.Distribution, site_packages: Path) -> None:
    for name in {file.parts[0] for file in distribution.files} - {"..", "__pycache__"}:
        original, lent = Path(distribution.locate_file(name)), site_packages / name
        if lent.exists():
            continue
        if sys.platform != "win32":
            lent.symlink_to(original)
        else:  # Links need a privilege there.
            (shutil.copytree if original.is_dir() else shutil.copy)(original, lent)
