"""What the server really sends, held to the schemas that the page's types are generated from."""

import json

import pytest
from pydantic import TypeAdapter

from rotanet_app.server.protocol.schemas import Protocol
from support.stream import messages


def check(part, value):
    """Nothing may be missing, unknown, or changed by being read as its type."""
    adapter = TypeAdapter(Protocol.__annotations__[part])
    assert json.loads(adapter.dump_json(adapter.validate_python(value, extra="forbid"))) == value


@pytest.mark.parametrize(
    ("part", "query", "kinds"),
    [
        (
            "run",
            "ward=tiny&generations=3&rules=3,7&prior=0.5&pins=1:7",
            {"start", "generations", "optimum", "done"},
        ),
        ("run", "ward=tiny&generations=3&method=ga", {"start", "generations", "optimum", "done"}),
        ("run", "ward=traps&generations=3&model=tree", {"start", "generations", "optimum", "done"}),
        ("run", "ward=shop-01&generations=3&model=situation", {"start", "generations", "optimum", "done"}),
        ("run", "ward=nowhere", {"error"}),
        ("study", "ward=01&generations=30&seeds=12&methods=eda", {"start", "run", "done"}),
        ("compare", "ward=tiny&generations=3&seeds=5", {"start", "run", "standing", "result", "done"}),
        ("trial", "ward=tiny&generations=3&seeds=5&own=Mine:cost=1", {"start", "run", "done"}),
        ("learned", "ward=tiny&generations=3&seeds=5", {"start", "run", "done"}),
    ],
)
def test_a_socket(server, part, query, kinds):
    received = messages(server, query, f"api/{part}")
    assert {message["type"] for message in received} - {"warming"} == kinds
    for message in received:
        check(part, message)


@pytest.mark.parametrize(
    ("part", "query"),
    [("rota", "before=02"), ("generation", "gen=1"), ("building", "gen=1"), ("preview", "nurse=3")],
)
def test_a_route_and_its_openapi_entry(server, part, query):
    check(part, json.loads(server.get(f"api/{part}?{query}&preset=learner&generations=2&own=Mine:cost=1")))
    answer = json.loads(server.get("api/openapi.json"))["paths"][f"/api/{part}"]["get"]["responses"]["200"]
    assert answer["content"]["application/json"]["schema"]["$ref"].endswith(
        Protocol.__annotations__[part].__name__
    )
