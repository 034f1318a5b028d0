"""Small generated scans whose true trees follow from a formula."""

import laspy
import numpy as np

from support.files import NORTH, WEST, reference


def save_scan(path, x, y, z, classes, **fields):
    cloud = laspy.create(point_format=1, file_version="1.2")
    wkt = reference("EPSG:25832").ExportToWkt()
    cloud.vlrs.append(laspy.vlrs.known.WktCoordinateSystemVlr(wkt))
    cloud.header.offsets = (WEST, NORTH, 0)
    cloud.x, cloud.y, cloud.z = x + WEST, y + NORTH, z
    cloud.classification = np.broadcast_to(classes, x.shape).astype("u1")
    for name, values in fields.items():
        cloud[name] = values
    path.parent.mkdir(parents=True, exist_ok=True)
    cloud.write(path)
    return path


def domes(side=42, spacing=14, rise=0.0, density=12, seed=1):
    """x, y, z and whether a crown is hit. Trees of 25 m stand at (i + 0.5) * `spacing`."""
    rng = np.random.default_rng(seed)
    x, y = rng.uniform(0, side, (2, side * side * density))
    east, north = (v // spacing * spacing + spacing / 2 for v in (x, y))
    reach = np.hypot(x - east, y - north) / (0.39 * spacing)
    hit = (reach < 1) & (rng.random(x.size) < 0.85)
    crown = rise * east + 20 + 5 * np.sqrt(1 - np.minimum(reach, 1) ** 2)
    return x, y, 800 + np.where(hit, crown - rng.exponential(0.2, x.size), rise * x), hit


def cones(growth=0.0, rise=0.0, side=60, seed=1):
    """x, y, z and whether a crown is hit. The same trees for any seed."""
    rng, count = np.random.default_rng(0), side // 7
    stems = np.mgrid[4 : 7 * count : 7, 4 : 7 * count : 7].reshape(2, -1).T
    stems, tall = stems + rng.normal(0, 1.2, stems.shape), rng.uniform(16, 26, len(stems))
    rng = np.random.default_rng(seed)
    x, y = rng.uniform(0, side, (2, side * side * 10))
    apart = np.hypot(x[:, None] - stems[:, 0], y[:, None] - stems[:, 1])
    each = np.where(apart < 3.2, 300 + rise * stems[:, 0] + tall + growth - 2.5 * apart, 0)
    hit = (each.max(axis=1) > 0) & (rng.random(x.size) > 0.15)
    return x, y, np.where(hit, each.max(axis=1), 300 + rise * x), hit
