"""The methods of Map trees.

The method `name` is the module `trees.name` with `find_trees(patch, settings, min_height)`;
its settings are the section `name` of `MapSettings`. A module that looks further around a
tree than the usual margin also has `margin(settings, cell)`, in metres.
"""

from __future__ import annotations

from importlib import import_module
from types import ModuleType

from ..settings.mapping import MapSettings
from .patch import CanopyPatch, Trees
from .slopes import upright

#: Metres around a block: a crown's radius, and its neighbour's beyond that.
MARGIN = 32.0


def find_trees(patch: CanopyPatch, settings: MapSettings) -> Trees:
    trees: Trees = _module(settings).find_trees(
        patch, settings.method_settings, settings.min_height
    )
    return trees if settings.method == "scale_space" else upright(patch, trees)


def margin(settings: MapSettings, cell: float) -> float:
    own = getattr(_module(settings), "margin", None)
    return float(own(settings.method_settings, cell)) if own else MARGIN


def _module(settings: MapSettings) -> ModuleType:
    return import_module(f".{settings.method}", __package__)
