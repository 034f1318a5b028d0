"""The colours of species, the same in a report and on the map."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import cycle

DEAD_COLOUR = "#ff1f1f"
# They show on an orthophoto's greens, and the first differ most for the colour-blind.
_COLOURS = ("#ffd92f", "#29b6f6", "#3d3afe", "#7dffb0", "#ff9800", "#f48fd0", "#c49a6c", "#b39dff")


def species_colours(names: Iterable[str]) -> dict[str, str]:
    return dict(zip(sorted(names), cycle(_COLOURS)))
