"""Temporary copies of the user's layers, which no message may name."""

from __future__ import annotations

import os
import secrets
from html import escape
from pathlib import Path


class Copies:
    def __init__(self, folder: str) -> None:
        self._folder = Path(folder)
        #: Each way to write a copy's name, longest first, and what the user calls the layer.
        self._names: dict[str, str] = {}

    def path_for(self, name: str, file: str) -> str:
        """Where to copy the layer called `name`. `file` is its source, which may be no file."""
        path = self._folder / f"layer_{secrets.token_hex(6)}.gpkg"
        if os.path.isfile(file) and name in ("", Path(file).stem, Path(file).name):
            full, name = file, Path(file).name
        else:
            full = f"{name} ({file})" if os.path.isfile(file) else name
        self._names.update({str(path): full, path.name: name, path.stem: name})
        return str(path)

    def rename(self, text: str, html: bool = False) -> str:
        for copy, name in self._names.items():
            text = text.replace(escape(copy), escape(name)) if html else text.replace(copy, name)
        return text

    def rename_in_report(self, report: Path) -> None:
        text = report.read_text(encoding="utf-8")
        renamed = self.rename(text, html=True)
        if renamed != text:
            report.write_text(renamed, encoding="utf-8", errors="replace")
