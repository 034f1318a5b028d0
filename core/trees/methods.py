"""The methods of Map trees.

The method `name` is the module `trees.name` with `find_trees(patch, settings, min_height)`;
its settings are the section `name` of `MapSettings`. A module that looks further around a
tree than the usual margin also has `margin(settings, cell)`, in metres.
"""

from __future__ import annotations

from importlib import import_module
from types import ModuleType

from ..settings.mapping import MapSettings
from .automatic.image import SHIPPED, Models
from .patch import CanopyPatch, Trees
from .slopes import upright

#: Metres around a block: a crown's radius, and its neighbour's beyond that.
MARGIN = 32.0
#: The least for crowns that get a leaf type, since the network sees far around each.
LEAF_MARGIN = 50.0


def find_trees(patch: CanopyPatch, settings: MapSettings, models: Models = SHIPPED) -> Trees:
    given = patch, settings.method_settings, settings.min_height
    trees: Trees = _module(settings).find_trees(
        *given, *[models] * (settings.method == "automatic")
    )
    return trees if settings.method == "scale_space" else upright(patch, trees)


def margin(settings: MapSettings, cell: float) -> float:
    least = 0.0 if settings.method == "automatic" else LEAF_MARGIN
    own = getattr(_module(settings), "margin", None)
    return max(float(own(settings.method_settings, cell)) if own else MARGIN, least)


def _module(settings: MapSettings) -> ModuleType:
    return import_module(f".{settings.method}", __package__)
