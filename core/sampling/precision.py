"""How precise a forest's total is to be expected from so many plots."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..inventory.totals import student
from ..settings.stands import MOST_PLOTS, PlanSettings

#: Square metres: the plot that `PlanSettings.plot_error` is stated for.
USUAL_PLOT = 500.0
# The correlation between the errors of two plots of a cluster.
_SHARED = 0.3


def reach(plots: Array | int, settings: PlanSettings, scatter: float = 0.0) -> Array:
    """Half the width of the total's 90 % interval, in per cent of the total.

    `scatter` is the coefficient of variation that the scan explains. Give it for plots without one.
    """
    # Freese's rule: the coefficient of variation falls with the fourth root of a plot's area.
    error = settings.plot_error / 100 * (USUAL_PLOT / (np.pi * settings.radius**2)) ** 0.25
    members = settings.cluster_size
    variance = (error**2 + scatter**2) * (1 + _SHARED * (members - 1)) / plots
    freedom = np.maximum(np.divide(plots, members) - 1, 1)
    return np.asarray(100 * student(freedom) * np.sqrt(variance))


def plots_needed(precision: float, settings: PlanSettings, scatter: float = 0.0) -> int:
    """The fewest that `reach` it; one more than `MOST_PLOTS` if those do not."""
    return 1 + int(np.sum(reach(np.arange(1, MOST_PLOTS + 1), settings, scatter) > precision))
