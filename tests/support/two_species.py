"""A plantation of equal domes, whose two species differ only in how bright they are."""

import numpy as np

from support.scans import domes, save_scan

SIDE, SPACING = 112, 14
STEMS = np.mgrid[7:SIDE:SPACING, 7:SIDE:SPACING].reshape(2, -1).T.astype(float)
IS_BRIGHT = np.random.default_rng(3).random(len(STEMS)) < 0.5


def stem_of(x, y):
    return (x // SPACING * (SIDE // SPACING) + y // SPACING).astype(int)


def save_forest(path):
    """Flown in two lines that share the middle half. The eastern one is three times as bright."""
    x, y, z, hit = domes(SIDE, SPACING, density=5)
    rng = np.random.default_rng(0)
    line = (x + rng.uniform(-0.25, 0.25, len(x)) * SIDE > SIDE / 2).astype("u2")
    light = np.where(hit, np.where(IS_BRIGHT[stem_of(x, y)], 150, 100), 200) * (1 + 2 * line)
    intensity = (light * rng.lognormal(0, 0.2, len(x))).astype("u2")
    return save_scan(path, x, y, z, np.where(hit, 5, 2), intensity=intensity, point_source_id=line)
