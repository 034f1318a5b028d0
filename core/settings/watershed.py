"""Settings for local maxima and the marker-controlled watershed."""

from __future__ import annotations

from dataclasses import dataclass

from ..text import tr
from .base import Settings, setting


@dataclass(frozen=True)
class WindowSettings(Settings):
    smoothing: float = setting(
        0.3,
        tr("Smoothing before the search (m)"),
        tr("Sigma of a Gaussian. More of it merges the peaks of one broad crown."),
        low=0,
        high=5,
    )
    window_radius: float = setting(
        1.2,
        tr("Window radius (m)"),
        tr("A top is the highest place within this distance. Raise it if crowns are split."),
        low=0.05,
        high=15,
    )
    window_growth: float = setting(
        0.015,
        tr("Window growth (m per m of height)"),
        tr("Widens the height-dependent window for taller trees."),
        low=0,
        high=0.3,
    )


@dataclass(frozen=True)
class CrownSettings(Settings):
    edge_fraction: float = setting(
        0.55,
        tr("Crown edge (share of tree height)"),
        tr("Canopy lower than this share of the tree's height is not part of its crown."),
        low=0,
        high=1,
    )
    crown_radius: float = setting(
        1.5,
        tr("Largest crown radius (m)"),
        tr("A crown reaches this far from its top, plus the growth with height."),
        low=0.1,
        high=20,
    )
    crown_growth: float = setting(
        0.15,
        tr("Growth of that radius (m per m of height)"),
        tr("Lets taller trees have wider crowns, up to a radius of 20 m."),
        low=0,
        high=2,
    )


@dataclass(frozen=True)
class WatershedSettings(CrownSettings, WindowSettings):
    """Both steps together, as a method of Map trees."""
