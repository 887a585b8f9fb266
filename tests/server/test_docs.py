"""The manual's pages on the server, held to the code."""

from rotanet.search.settings import as_text
from rotanet_app.server.protocol.links import View
from support.docs import blocks, table_under
from support.stream import column, messages


def test_the_table_of_view_parameters():
    assert table_under("page.md", "View parameters") == [
        [name, as_text(field.default), field.description] for name, field in View.model_fields.items()
    ]


def test_the_example_client(server, capsys):
    [example] = blocks("protocol.md", "python")
    exec(example.replace(":8000", f":{server.port}"), {})
    printed = dict(map(int, line.split()) for line in capsys.readouterr().out.splitlines())
    fitness = column("fitness", messages(server, "ward=01&generations=50"))
    assert len(printed) > 1
    assert printed == {first: fitness[first] for first in printed}
