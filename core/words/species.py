"""The colours of species, the same in a report and on the map."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import cycle

DEAD_COLOUR = "#ff1f1f"
# They show on an orthophoto's greens.
_COLOURS = ("#ffd92f", "#29b6f6", "#f48fd0", "#ff9800", "#b39dff", "#7dffb0", "#c49a6c", "#3d5afe")


def species_colours(names: Iterable[str]) -> dict[str, str]:
    return dict(zip(sorted(names), cycle(_COLOURS)))
