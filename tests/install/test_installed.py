"""Rotanet, installed in each documented way, serves the page and a run from outside the checkout."""

import gzip
import json
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from websockets.sync.client import connect

from support.server import PATIENCE_SECONDS, Server, serving

# pip's isolated build would download the backend, which the environment already has.
OFFLINE = "--no-build-isolation"


def test_wheel_built_from_the_sdist(source, environment, tmp_path):
    # With neither --sdist nor --wheel, build makes the wheel from the sdist.
    build = [sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path / "dist", source]
    subprocess.run(build, check=True)
    [wheel] = (tmp_path / "dist").glob("*.whl")
    environment.run("python", "-m", "pip", "install", wheel)
    with serving_installed(environment) as server:
        check_serves(server, source)


def test_git_url(source, environment):
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for step in (["init"], ["add", "."], ["commit", "--no-verify", "--message", "Copy"]):
        subprocess.run(["git", *author, *step], cwd=source, env=environment.variables, check=True)
    environment.run("python", "-m", "pip", "install", OFFLINE, f"git+{source.as_uri()}")
    with serving_installed(environment) as server:
        check_serves(server, source)


def test_dockerfile_commands(source, environment, tmp_path):
    """There is no Docker engine to ask, so this follows the instructions itself."""
    steps = read_dockerfile(source)
    workdir = tmp_path
    for instruction, words in steps:
        if instruction == "WORKDIR":
            workdir = tmp_path / "image" / words[0].lstrip("/")
            workdir.mkdir(parents=True, exist_ok=True)
        elif instruction == "COPY":
            for name in words[:-1]:
                (shutil.copytree if (source / name).is_dir() else shutil.copy)(
                    source / name, workdir / words[-1]
                )
        elif instruction == "RUN" and words[0] != "useradd":
            environment.run(*words, *([OFFLINE] if "pip" in words else []), cwd=workdir)

    last = dict(steps)
    program, verb, *flags = last["CMD"]
    [exposed] = last["EXPOSE"]
    assert (program, verb) == ("rotanet", "serve")
    assert flags[flags.index("--host") + 1] == "0.0.0.0"
    assert flags[flags.index("--port") + 1] == exposed
    assert f"127.0.0.1:{exposed}/healthz" in last["HEALTHCHECK"][-1]

    # The later flags win, which keeps the test on a free loopback port.
    with serving_installed(environment, *flags, "--host", "127.0.0.1", "--port", "0") as server:
        check_serves(server, source)
        health_check = [word.replace(f":{exposed}/", f":{server.port}/") for word in last["HEALTHCHECK"]]
        environment.run(*health_check)
    environment.run(*health_check, status=1)


def test_dockerfile_ends_as_the_user_it_creates():
    steps = read_dockerfile(Path(__file__).parents[2])
    [useradd] = [words for _, words in steps if words[0] == "useradd"]
    [user] = dict(steps)["USER"]
    assert user == useradd[useradd.index("--uid") + 1] != "0"


def read_dockerfile(folder: Path) -> list[tuple[str, list[str]]]:
    """Each instruction with its words. A health check's words are those of its command."""
    text = (folder / "Dockerfile").read_text(encoding="utf-8").replace("\\\n", "")
    return [
        (instruction, json.loads(rest) if rest.startswith("[") else shlex.split(rest))
        for instruction, rest in re.findall(r"^([A-Z]+) (?:--.*? CMD )?(.*)$", text, re.MULTILINE)
    ]


def serving_installed(environment, *args: str):
    where = "from rotanet.bundled.assets import asset_folder; print(asset_folder('static'))"
    assert Path(environment.run("python", "-c", where).strip()).is_relative_to(environment.prefix.resolve())
    command = [environment.command("rotanet")]
    return serving(*args, command=command, cwd=environment.elsewhere, env=environment.variables)


def check_serves(server: Server, source: Path) -> None:
    assert b'id="network"' in server.get("/")

    static = [file for file in (source / "static").rglob("[!.]*") if file.is_file()]
    assert static
    for file in static:
        assert server.get(file.relative_to(source).as_posix()) == file.read_bytes()

    address = f"ws://127.0.0.1:{server.port}/api/run?ward=01&generations=5"
    messages = []
    with connect(address, proxy=None) as socket:
        while not messages or messages[-1]["type"] not in ("done", "error"):
            message = socket.recv(PATIENCE_SECONDS)
            messages.append(json.loads(message if isinstance(message, str) else gzip.decompress(message)))
    assert {message["type"] for message in messages} == {"start", "generations", "optimum", "done"}, messages[
        -1
    ]
