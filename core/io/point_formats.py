"""Point cloud files by their names. Light enough for the dialogs to import."""

from __future__ import annotations

import os
from pathlib import Path

LAS_ENDINGS = (".las", ".laz")
ARCHIVE_ENDINGS = (".zip", ".gz")
#: Files that are always clouds, but hold no more than coordinates and classes.
PLAIN_ENDINGS = (".xyz", ".pts", ".ply")
#: Text that may be a cloud, or anything else.
TEXT_ENDINGS = (".txt", ".csv", ".tsv", ".asc")
TILE_ENDINGS = (*LAS_ENDINGS, *ARCHIVE_ENDINGS, *PLAIN_ENDINGS)
VIRTUAL_ENDINGS = (".vpc", ".vpz")
POINT_ENDINGS = (*TILE_ENDINGS, *TEXT_ENDINGS, *VIRTUAL_ENDINGS)
EPT_NAME = "ept.json"
#: Files that may hold points in a form that cannot be read.
UNREAD_ENDINGS = (
    *(".e57", ".pcd", ".ptx", ".bpf", ".zlas", ".rxp", ".rdbx", ".fls", ".zfs", ".lgs", ".fbi"),
    *(".7z", ".rar", ".tar", ".tgz", ".bz2", ".xz"),
)
# The beginnings of the names of hidden, system and work folders.
_NO_DATA = (".", "$", "__MACOSX", "System Volume Information", "crownwise-work")


def files_under(folder: Path) -> list[Path]:
    """Also in subfolders. An Entwine cloud counts as its `ept.json`."""
    found, seen = [], set()
    for place, folders, names in os.walk(folder, onerror=_raise, followlinks=True):
        if os.path.realpath(place) in seen:
            folders.clear()
            continue
        seen.add(os.path.realpath(place))
        if "ept-hierarchy" in folders and EPT_NAME in names:
            folders[:], names = [], [EPT_NAME]
        # QGIS leaves an index beside each cloud that it loads, and macOS a file starting with "._".
        indexes = {f"ept_{Path(name).stem}" for name in names}
        folders[:] = sorted(x for x in folders if not x.startswith(_NO_DATA) and x not in indexes)
        found += [Path(place, name) for name in sorted(names) if not name.startswith("._")]
    return found


def _raise(error: OSError) -> None:
    raise error
