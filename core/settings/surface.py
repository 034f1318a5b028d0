"""Settings for building and filtering canopy height models."""

from __future__ import annotations

from dataclasses import dataclass

from ..text import tr
from .base import Settings, documented, setting


@documented
@dataclass(frozen=True)
class ChmSettings(Settings):
    """How a canopy height model is built from points or from a surface model.

    Examples
    --------
    >>> from crownwise.core.workflows import ChmSettings, MapSettings
    >>> settings = ChmSettings(resolution=1.0, ground="classified")
    >>> MapSettings(chm=settings).chm.resolution
    1.0
    """

    resolution: float = setting(
        0.0,
        tr("Cell size (m, 0 = automatic)"),
        tr("Automatic follows the point density, or keeps the cells of a surface model."),
        low=0,
        high=100,
        advanced=False,
    )
    ground: str = setting(
        "automatic",
        tr("Ground"),
        tr("Where the ground comes from when no terrain model is given."),
        choices={
            "automatic": tr("Automatic"),
            "classified": tr("Ground points (class 2)"),
            "normalised": tr("Heights are already above ground"),
            "elastic": tr("Find it with an elastic surface"),
        },
    )
    canopy: str = setting(
        "highest",
        tr("Canopy surface"),
        tr("The elastic surface rests on the crowns and bridges the pits between branches."),
        choices={"highest": tr("Highest point per cell"), "elastic": tr("Elastic surface")},
    )
    max_void: float = setting(
        5.0,
        tr("Widest hole in the data to fill (m)"),
        tr("Wider areas without points, such as lakes, stay NoData."),
        low=0,
        high=30,
    )


@documented
@dataclass(frozen=True)
class FilterSettings(Settings):
    """How `filter_chm` mends or smooths a canopy height model.

    Each method reads only the settings whose label names it.

    Examples
    --------
    >>> from crownwise.core.workflows import FilterSettings
    >>> FilterSettings(method="gaussian", sigma=0.8).sigma
    0.8
    """

    method: str = setting(
        "selective",
        tr("Method"),
        tr("The help beside the dialog describes each."),
        choices={
            "selective": tr("Selective: mend pits and spikes, keep all else"),
            "height_classes": tr("Gaussian, stronger for tall trees"),
            "median": tr("Median"),
            "gaussian": tr("Gaussian"),
        },
        advanced=False,
    )
    window: int = setting(
        3,
        tr("Selective and median: window (cells, odd)"),
        tr("A wider window mends larger faults."),
        low=3,
        high=15,
    )
    pit_depth: float = setting(
        1.0,
        tr("Selective: pit depth (m)"),
        tr("A cell this far below the median of its window is replaced by that median."),
        low=0.01,
        high=100,
    )
    spike_height: float = setting(
        3.0,
        tr("Selective: spike height (m)"),
        tr("A cell is replaced if it is this much higher than the slopes around it would make it."),
        low=0.01,
        high=100,
    )
    max_passes: int = setting(
        10,
        tr("Selective: most passes"),
        tr("The filter stops sooner once the roughness has settled."),
        low=1,
        high=30,
    )
    sigma: float = setting(
        0.5,
        tr("Gaussian: sigma (m)"),
        tr("Larger is smoother, and lowers the tops more."),
        low=0,
        high=10,
    )
    class_height: float = setting(
        20.0,
        tr("Height classes: split (m)"),
        tr("Canopy below and above this height is smoothed differently."),
        low=0,
        high=150,
    )
    low_sigma: float = setting(
        0.4,
        tr("Height classes: sigma below the split (m)"),
        tr("Keep it small, so that young trees stay apart."),
        low=0,
        high=10,
    )
    high_sigma: float = setting(
        1.0,
        tr("Height classes: sigma above the split (m)"),
        tr("More smoothing merges the branches of one tall crown."),
        low=0,
        high=10,
    )
