"""The endings of point cloud files. Light enough for the dialogs to import."""

from __future__ import annotations

LAS_ENDINGS = (".las", ".laz")
ARCHIVE_ENDINGS = (".zip", ".gz")
#: Files that are always clouds, but hold no more than coordinates and classes.
PLAIN_ENDINGS = (".xyz", ".pts", ".ply")
#: Text that may be a cloud, or anything else.
TEXT_ENDINGS = (".txt", ".csv", ".tsv", ".asc")
#: What is looked for in a folder.
TILE_ENDINGS = (*LAS_ENDINGS, *ARCHIVE_ENDINGS, *PLAIN_ENDINGS)
VIRTUAL_ENDINGS = (".vpc", ".vpz")
POINT_ENDINGS = (*TILE_ENDINGS, *TEXT_ENDINGS, *VIRTUAL_ENDINGS)
