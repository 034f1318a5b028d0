"""Settings for local maxima and the marker-controlled watershed."""

from __future__ import annotations

from dataclasses import dataclass

from ..text import tr
from .base import Settings, documented, setting


@documented
@dataclass(frozen=True)
class WindowSettings(Settings):
    """The window within which a top must be the highest place.

    Examples
    --------
    >>> from crownwise.core.workflows import TopSettings, WindowSettings
    >>> TopSettings(window=WindowSettings(window_radius=2.0)).window.window_radius
    2.0
    """

    smoothing: float = setting(
        0.3,
        tr("Smoothing before the search (m)"),
        tr(
            "More smoothing merges the peaks of one broad crown. It is the sigma of a "
            "Gaussian filter."
        ),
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
        tr("Extra window radius per metre of tree height (m)"),
        tr("Gives taller trees a wider window. A fixed window ignores it."),
        low=0,
        high=0.3,
    )


@documented
@dataclass(frozen=True)
class CrownSettings(Settings):
    """How far out and how far down a crown may reach from its top.

    Examples
    --------
    >>> from crownwise.core.workflows import CrownSettings, SegmentSettings
    >>> SegmentSettings(watershed=CrownSettings(crown_radius=3.0)).watershed.crown_radius
    3.0
    """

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
        tr("A crown reaches this far from its top, plus the extra radius for its height."),
        low=0.1,
        high=20,
    )
    crown_growth: float = setting(
        0.15,
        tr("Extra crown radius per metre of tree height (m)"),
        tr("Lets taller trees have wider crowns, up to a radius of 20 m."),
        low=0,
        high=2,
    )


@documented
@dataclass(frozen=True)
class WatershedSettings(CrownSettings, WindowSettings):
    """Tops from a window and crowns from a watershed, as a section of `MapSettings`.

    Examples
    --------
    >>> from crownwise.core.workflows import MapSettings, WatershedSettings
    >>> wide_crowns = WatershedSettings(window_radius=2.5, crown_radius=4.0)
    >>> MapSettings(method="watershed", watershed=wide_crowns).method_settings.crown_radius
    4.0
    """
