"""HTML pieces. They take plain text and escape it, so users' text is always safe."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from html import escape
from pathlib import Path

_STYLE = """
body{font:15px/1.5 system-ui,sans-serif;color:#1d2a22;max-width:860px;margin:2em auto;padding:0 1em}
h1{font-size:1.6em;overflow-wrap:anywhere}h2{font-size:1.2em;margin-top:1.8em}h3{font-size:1em}
table{border-collapse:collapse}td,th{padding:.25em .9em .25em 0;text-align:left;
border-bottom:1px solid #dde3df;overflow-wrap:anywhere}svg{max-width:100%;height:auto}
.figures{display:flex;flex-wrap:wrap;gap:.6em}.figures div{background:#eef4ef;padding:.6em 1em;
border-radius:6px}.figures b{display:block;font-size:1.5em}
table{margin:.8em 0}th{vertical-align:bottom;overflow-wrap:normal}
.verdict,.caution{padding:.6em 1em;border-left:5px solid #2e7d4f;background:#eef4ef}
.verdict{font-size:1.1em}.caution{border-color:#e08214;background:#fdf3e4}
section{border:1px solid #dde3df;border-radius:6px;padding:0 1em;margin:1em 0}
section h2{margin-top:.8em}.small{max-width:420px}
div.wide{overflow-x:auto}.wide table{font-size:.9em}.wide td{white-space:nowrap}
.wide .number{text-align:right}tr.sum{font-weight:bold}
p,li{overflow-wrap:anywhere}
.legend span{margin-right:1.3em;white-space:nowrap}.legend i{display:inline-block;width:.8em;
height:.8em;border-radius:50%;margin-right:.35em}
"""


def write_page(path: Path, title: str, sections: Iterable[str]) -> None:
    """`sections` are pieces made by this package."""
    head = f'<meta charset="utf-8"><title>{escape(title)}</title><style>{_STYLE}</style>'
    body = "\n".join([f"<h1>{escape(title)}</h1>", *sections])
    html = f"<!DOCTYPE html>\n<html><head>{head}</head><body>\n{body}\n</body></html>\n"
    path.write_text(html, encoding="utf-8", errors="replace")


def heading(text: str) -> str:
    return f"<h2>{escape(text)}</h2>"


def subheading(text: str) -> str:
    return f"<h3>{escape(text)}</h3>"


def paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>"


def verdict(sentences: Sequence[str]) -> str:
    """A box with the conclusion; the first sentence is bold."""
    rest = escape(" ".join(sentences[1:]))
    return f'<p class="verdict"><b>{escape(sentences[0])}</b> {rest}</p>'


def caution(text: str) -> str:
    return f'<p class="caution">{escape(text)}</p>'


def panel(pieces: Iterable[str]) -> str:
    """A frame around pieces made by this package."""
    return f"<section>{''.join(pieces)}</section>"


def small(svg: str) -> str:
    return f'<div class="small">{svg}</div>'


def legend(entries: Iterable[tuple[str, str]]) -> str:
    """A coloured dot for each label and colour."""
    dots = (
        f'<span><i style="background:{escape(colour)}"></i>{escape(label)}</span>'
        for label, colour in entries
    )
    return f'<p class="legend">{" ".join(dots)}</p>'


def bullets(items: Iterable[str]) -> str:
    return f"<ul>{_cells('li', items)}</ul>"


def key_figures(figures: Iterable[tuple[str, str]]) -> str:
    """Large numbers, each a label and a value."""
    cards = (f"<div><b>{escape(value)}</b>{escape(label)}</div>" for label, value in figures)
    return f'<div class="figures">{"".join(cards)}</div>'


def table(rows: Iterable[Sequence[object]], header: Sequence[str] = ()) -> str:
    head = f"<tr>{_cells('th', header)}</tr>" if header else ""
    return f"<table>{head}{''.join('<tr>' + _cells('td', row) + '</tr>' for row in rows)}</table>"


def number_table(
    header: Sequence[str],
    rows: Iterable[Sequence[str]],
    are_texts: Sequence[bool],
    sums: Collection[int],
) -> str:
    """Numbers stand to the right and never break. The rows `sums` are bold."""
    kinds = ["" if is_text else ' class="number"' for is_text in are_texts]

    def row(tag: str, cells: Sequence[str], kind: str = "") -> str:
        inner = "".join(f"<{tag}{k}>{escape(x)}</{tag}>" for k, x in zip(kinds, cells))
        return f"<tr{kind}>{inner}</tr>"

    body = "".join(row("td", x, ' class="sum"' * (n in sums)) for n, x in enumerate(rows))
    return f'<div class="wide"><table>{row("th", header)}{body}</table></div>'


def _cells(tag: str, values: Iterable[object]) -> str:
    return "".join(f"<{tag}>{escape(str(value))}</{tag}>" for value in values)
