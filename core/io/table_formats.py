"""Which files are field sheets. Light enough for the dialogs to import."""

from __future__ import annotations

import os

from ..arrays import PathLike

WORKBOOK_ENDINGS = (".xlsx", ".xlsm", ".xls", ".ods")
TABLE_ENDINGS = (".csv", ".tsv", ".txt", *WORKBOOK_ENDINGS)


def is_table(source: PathLike) -> bool:
    """For `path` or `path|layername=sheet`."""
    return os.fspath(source).partition("|")[0].lower().endswith(TABLE_ENDINGS)
