"""Writing generated points as LAS or LAZ."""

from __future__ import annotations

from pathlib import Path

import laspy
import numpy as np

from ..tiling.point_store import Points
from .frame import spatial_reference


def write_points(path: Path, points: Points, crs: str = "") -> None:
    """LAS 1.4 to the millimetre; compressed if `path` ends in .laz."""
    header = laspy.LasHeader(point_format=6, version="1.4")
    header.generating_software = "Crownwise"
    header.scales = np.full(3, 0.001)
    if len(points):
        header.offsets = np.floor([points.x.min(), points.y.min(), 0])
    if crs:
        header.vlrs.append(
            laspy.vlrs.known.WktCoordinateSystemVlr(spatial_reference(crs).ExportToWkt())
        )
        header.global_encoding.wkt = True
    cloud = laspy.LasData(header)
    cloud.x, cloud.y, cloud.z = points.x, points.y, points.z.astype(float)
    cloud.classification = points.classification
    cloud.return_number, cloud.number_of_returns = points.returns & 15, points.returns >> 4
    cloud.write(path)
