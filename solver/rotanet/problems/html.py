"""HTML tables, which is how a notebook shows a problem or a solution."""

from collections.abc import Iterable, Sequence
from html import escape


def table(headings: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    def row(tag: str, cells: Sequence[object]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(str(cell))}</{tag}>" for cell in cells) + "</tr>"

    body = "".join(row("td", cells) for cells in rows)
    return f'<table style="margin:0"><thead>{row("th", headings)}</thead><tbody>{body}</tbody></table>'


def side_by_side(caption: str, *tables: str) -> str:
    """The two classes keep a notebook from typesetting a name between dollar signs as mathematics."""
    layout = "display:flex;flex-wrap:wrap;gap:24px;align-items:flex-start"
    content = f'<p>{escape(caption)}</p><div style="{layout}">{"".join(tables)}</div>'
    return f'<div class="tex2jax_ignore mathjax_ignore">{content}</div>'
