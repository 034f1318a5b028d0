"""Which region's equations hold at a place."""

from __future__ import annotations

# West, east, south and north in degrees, of the lands whose forests are tropical.
_TROPICS = {
    "neotropic_tropical": (-120, -30, -26, 24),
    "afrotropic_tropical": (-30, 60, -26, 20),
    "indomalayan_tropical": (60, 180, -24, 26),
}
_PACIFIC = (-180, -120, -24, 24)


def region_at(longitude: float, latitude: float) -> str:
    """A key of `REGIONS`.

    Outside the tropics it is "global": there the biomass equations are the same everywhere, and on
    measured trees the regional equations for DBH are no better than the global one.
    """
    boxes = [*_TROPICS.items(), ("indomalayan_tropical", _PACIFIC)]
    inside = (x for x, (w, e, s, n) in boxes if w <= longitude <= e and s <= latitude <= n)
    return next(inside, "global")
