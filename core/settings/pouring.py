"""Settings of the pouring method. The defaults are those of Koch et al. (2006)."""

from __future__ import annotations

from dataclasses import dataclass

from ..text import tr
from .base import Settings, setting
from .surface import FilterSettings


@dataclass(frozen=True)
class PouringSettings(Settings):
    class_height: float = setting(
        FilterSettings.class_height,
        tr("Height that splits the smoothing (m)"),
        tr("Canopy below and above this height is smoothed differently."),
        low=0,
        high=150,
    )
    low_sigma: float = setting(
        FilterSettings.low_sigma,
        tr("Smoothing below that height (m)"),
        tr("Keep it small, so that young trees stay apart."),
        low=0,
        high=5,
    )
    high_sigma: float = setting(
        FilterSettings.high_sigma,
        tr("Smoothing above that height (m)"),
        tr("Sigma of a Gaussian. Lower it if tall, narrow trees are merged."),
        low=0,
        high=5,
    )
    high_tree: float = setting(
        22.0,
        tr("High trees are taller than (m)"),
        tr("High and low trees have their own limits for merging."),
        low=0,
        high=150,
    )
    low_area: float = setting(
        1.0,
        tr("Smallest crown of a low tree (m²)"),
        tr("A smaller one joins the neighbour with which it shares the longest border."),
        low=0,
        high=100,
    )
    high_area: float = setting(
        3.0,
        tr("Smallest crown of a high tree (m²)"),
        tr("A smaller one joins the neighbour with which it shares the longest border."),
        low=0,
        high=100,
    )
    low_distance: float = setting(
        1.0, tr("Low tops merge within (m)"), tr("Closer tops become one tree."), low=0, high=10
    )
    high_distance: float = setting(
        2.0, tr("High tops merge within (m)"), tr("Closer tops become one tree."), low=0, high=10
    )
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
    group_area: float = setting(
        3.0,
        tr("Smallest group (in smallest crowns)"),
        tr("A smaller crown is never split, however elongated."),
        low=1,
        high=100,
    )
    circle_area: float = setting(
        2.0,
        tr("Smallest inner circle (in smallest crowns)"),
        tr("A smaller circle within a group does not become a tree."),
        low=0.1,
        high=100,
    )
    regrow_step: float = setting(
        0.6,
        tr("Largest step when circles regrow (m per 0.5 m)"),
        tr("A split-off crown does not grow across a larger change in height."),
        low=0,
        high=100,
    )
    edge_drop: float = setting(
        2.5,
        tr("Drop at the crown's edge (m per 0.5 m)"),
        tr("Seen from the top, a crown ends where the canopy first falls more steeply."),
        low=0.1,
        high=100,
    )
