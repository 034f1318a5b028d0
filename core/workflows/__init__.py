"""The public Python API: files in, results out, no QGIS needed.

    from crownwise.core.workflows import map_trees
    map_trees(points="forest.laz", tops="tops.gpkg", crowns="crowns.gpkg")

Names load on first use, so that a job imports only the libraries it needs.
"""

from __future__ import annotations

from importlib import import_module
from typing import Any

_MODULES = {
    "CancelledError": "..errors",
    "CrownwiseError": "..errors",
    "Feedback": "..tiling.feedback",
    "RunOptions": "..settings.run",
    "ChmSettings": "..settings.surface",
    "FilterSettings": "..settings.surface",
    "build_chm": ".chm",
    "filter_chm": ".chm",
    "TopSettings": "..settings.trees",
    "find_tops": ".tops",
    "SegmentSettings": "..settings.trees",
    "segment_crowns": ".crowns",
    "MapSettings": "..settings.mapping",
    "map_trees": ".mapping",
    "SampleSettings": "..settings.sample",
    "make_sample": ".sample",
}
__all__ = list(_MODULES)


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(name)
    return getattr(import_module(_MODULES[name], __name__), name)
