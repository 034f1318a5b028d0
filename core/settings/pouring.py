"""Settings of the pouring method. The defaults are those of Koch et al. (2006)."""

from __future__ import annotations

from dataclasses import dataclass

from ..text import tr
from .base import Settings, setting
from .surface import FilterSettings


@dataclass(frozen=True)
class PouringSettings(Settings):
    class_height: float = setting(
        FilterSettings.class_height, tr("Height that splits the smoothing (m)"), low=0, high=150
    )
    low_sigma: float = setting(
        FilterSettings.low_sigma, tr("Smoothing below that height (m)"), low=0, high=5
    )
    high_sigma: float = setting(
        FilterSettings.high_sigma,
        tr("Smoothing above that height (m)"),
        tr("Sigma of a Gaussian. Lower it if tall, narrow trees are merged."),
        low=0,
        high=5,
    )
    high_tree: float = setting(22.0, tr("High trees are taller than (m)"), low=0, high=150)
    low_area: float = setting(1.0, tr("Smallest crown of a low tree (m²)"), low=0, high=100)
    high_area: float = setting(
        3.0,
        tr("Smallest crown of a high tree (m²)"),
        tr("A smaller one joins the neighbour with which it shares the longest border."),
        low=0,
        high=100,
    )
    low_distance: float = setting(1.0, tr("Low tops merge within (m)"), low=0, high=10)
    high_distance: float = setting(2.0, tr("High tops merge within (m)"), low=0, high=10)
    most_merged: int = setting(
        4,
        tr("Most regions merged in one step"),
        tr("Keeps dense young stands from becoming one crown. 1 turns merging off."),
        low=1,
        high=10,
    )
    group_ratio: float = setting(
        2.5,
        tr("Length to width of a group of trees"),
        tr("Crowns at least this elongated are split by their inner circles."),
        low=1,
        high=100,
    )
    group_area: float = setting(3.0, tr("Smallest group (in smallest crowns)"), low=1, high=100)
    circle_area: float = setting(
        2.0, tr("Smallest inner circle (in smallest crowns)"), low=0.1, high=100
    )
    regrow_step: float = setting(
        0.6, tr("Largest step when circles regrow (m per 0.5 m)"), low=0, high=100
    )
    edge_drop: float = setting(
        2.5,
        tr("Drop at the crown's edge (m per 0.5 m)"),
        tr("Seen from the top, a crown ends where the canopy first falls more steeply."),
        low=0.1,
        high=100,
    )
