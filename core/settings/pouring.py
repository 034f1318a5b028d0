"""Settings of the pouring method. The defaults are those of Koch et al. (2006)."""

from __future__ import annotations

from dataclasses import dataclass

from ..text import tr
from .base import Settings, documented, setting
from .surface import FilterSettings


@documented
@dataclass(frozen=True)
class PouringSettings(Settings):
    """The pouring method, as a section of `MapSettings` or `SegmentSettings`.

    Examples
    --------
    >>> from crownwise.core.workflows import PouringSettings, SegmentSettings
    >>> no_merging = PouringSettings(most_merged=1)
    >>> SegmentSettings(method="pouring", pouring=no_merging).pouring.most_merged
    1
    """

    class_height: float = setting(
        FilterSettings.class_height,
        tr("Height between low and tall canopy (m)"),
        tr("Canopy below and above this height is smoothed differently."),
        low=0,
        high=150,
    )
    low_sigma: float = setting(
        FilterSettings.low_sigma,
        tr("Smoothing of low canopy (m)"),
        tr("Keep it small, so that young trees stay apart."),
        low=0,
        high=5,
    )
    high_sigma: float = setting(
        FilterSettings.high_sigma,
        tr("Smoothing of tall canopy (m)"),
        tr("Lower it if tall, narrow trees are merged. It is the sigma of a Gaussian filter."),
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
        tr("Most crowns merged into one"),
        tr("Keeps dense young stands from becoming one crown. 1 turns merging off."),
        low=1,
        high=10,
    )
    group_ratio: float = setting(
        2.5,
        tr("Split crowns from this ratio of length to width"),
        tr(
            "So long a crown is taken for a group. Each large circle that fits in it "
            "becomes a tree."
        ),
        low=1,
        high=100,
    )
    group_area: float = setting(
        3.0,
        tr("Smallest crown to split (times the smallest crown area)"),
        tr("A smaller crown is never split, however elongated."),
        low=1,
        high=100,
    )
    circle_area: float = setting(
        2.0,
        tr("Smallest tree to split off (times the smallest crown area)"),
        tr("A smaller circle within a group does not become a tree."),
        low=0.1,
        high=100,
    )
    regrow_step: float = setting(
        0.6,
        tr("Largest height step in a split-off crown (m per 0.5 m)"),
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
