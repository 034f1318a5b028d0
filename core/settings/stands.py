"""Settings for drawing stands and for planning plots."""

from __future__ import annotations

from dataclasses import dataclass

from ..text import tr
from .base import Settings, documented, setting


@documented
@dataclass(frozen=True)
class DelineationSettings(Settings):
    """How large and how uniform the stands of `delineate_stands` are.

    Examples
    --------
    >>> from crownwise.core.workflows import DelineationSettings
    >>> DelineationSettings(min_area=2.0).min_area
    2.0
    """

    min_area: float = setting(
        0.5,
        tr("Smallest stand (ha)"),
        tr("Only land that your borders or the edge of the scan cut off can be smaller."),
        low=0.05,
        high=1000,
        advanced=False,
    )
    coarseness: float = setting(
        1.0,
        tr("Coarseness"),
        tr("With 2, stands must differ twice as much to be kept apart. With 0.5, half as much."),
        low=0.2,
        high=5,
        advanced=False,
    )


MOST_PLOTS = 2000


@documented
@dataclass(frozen=True)
class PlanSettings(Settings):
    """How many field plots `plan_plots` places, and of what kind.

    Examples
    --------
    >>> from crownwise.core.workflows import PlanSettings
    >>> PlanSettings(count=40, cluster_size=4).radius
    12.6
    """

    precision: float = setting(
        8.0,
        tr("Wanted precision of the total volume (± %)"),
        tr("Half the width of its 90 % interval. To halve it takes four times the plots."),
        low=1,
        high=50,
        advanced=False,
    )
    count: int = setting(
        0,
        tr("Or the number of new plots (0 = as the precision needs)"),
        tr("An inventory needs at least 12."),
        low=0,
        high=MOST_PLOTS,
        advanced=False,
    )
    radius: float = setting(
        12.6,
        tr("Plot radius (m)"),
        tr("12.6 m gives 500 m². Choose it so that a plot has 15 to 30 trees."),
        low=2,
        high=50,
        advanced=False,
    )
    clearance: float = setting(
        2.0,
        tr("Gap between a plot's edge and a border (m)"),
        tr("For stand borders and excluded land. About the error of your GPS."),
        low=0,
        high=100,
    )
    cluster_size: int = setting(
        1,
        tr("Plots in a cluster"),
        tr("Clusters save walking, but take more plots. 4, 6, 8 and 9 form blocks, others a row."),
        low=1,
        high=9,
    )
    cluster_spacing: float = setting(
        50.0,
        tr("Distance between the plots of a cluster (m)"),
        tr("It is widened if the plots would overlap."),
        low=4,
        high=500,
    )
    plot_error: float = setting(
        27.0,
        tr("Expected error of one plot of 500 m² (%)"),
        tr("The RMSE of an earlier inventory. About 15 in plantations, 30 in mountain forest."),
        low=5,
        high=100,
    )
    seed: int = setting(
        1,
        tr("Number of the draw (random seed)"),
        tr("Each gives other plots. Do not draw again to get more convenient ones."),
        low=0,
        high=2**31 - 1,
    )
