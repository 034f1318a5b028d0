"""The default method of Map trees."""

from __future__ import annotations

from ..settings.automatic import AutomaticSettings
from ..settings.watershed import WatershedSettings
from . import watershed
from .patch import CanopyPatch, Trees


def find_trees(patch: CanopyPatch, settings: AutomaticSettings, min_height: float) -> Trees:
    return watershed.find_trees(patch, WatershedSettings(), min_height)
