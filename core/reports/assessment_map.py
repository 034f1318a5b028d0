"""The map of found, missed and false trees."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Bounds
from ..assessment.findings import Findings
from ..geometry.polygons import Polygons, touching
from ..geometry.shapes import Shapes
from ..raster.grid import Surface
from ..text import tr
from ..words.legend import STATUSES
from .parts import page
from .parts.maps import CanopyMap

# Single trees can be told apart on a map up to this wide, in metres.
_WIDEST = 200.0
_BORDER = 6.0
_SAMPLED_TREES = 2000


def match_map(findings: Findings, heights: Surface | None) -> list[str]:
    """Report sections. Of a large reference it shows the part with the most trees."""
    reference, detected, pairing = findings.reference, findings.detected, findings.pairing
    if not (len(reference) or len(detected)):
        return []

    # The extent of the map, and whether it holds every tree.
    anchors = reference.xy if len(reference) else detected.xy
    xy = np.concatenate([reference.xy, detected.xy])
    is_whole = np.ptp(xy, axis=0).max() <= _WIDEST
    if not is_whole:
        centres = anchors[:: len(anchors) // _SAMPLED_TREES + 1]
        reach = _WIDEST / 2
        crowds = cKDTree(anchors).query_ball_point(centres, reach, np.inf, return_length=True)
        xy = anchors[np.abs(anchors - centres[crowds.argmax()]).max(axis=1) <= reach]
    west, south, east, north = np.r_[xy.min(axis=0) - _BORDER, xy.max(axis=0) + _BORDER].tolist()
    bounds = west, south, east, north

    ink = "#1d2a22" if heights is None else "#ffffff"
    canvas = CanopyMap(bounds, heights)
    if findings.plot.outline is not None:
        canvas.add_polygons(_shown(findings.plot.outline, bounds), ink, 1.6)
    if detected.crowns is not None:
        canvas.add_polygons(_shown(detected.crowns, bounds), ink, 0.5)
    pairs = findings.matches
    canvas.add_lines(reference.xy[pairs.reference], detected.xy[pairs.detected], ink, 1.4)
    key = []
    for status in reversed(STATUSES):
        label, colour = STATUSES[status]
        trees = [reference[pairing.reference_status == status]]
        trees += [detected[pairing.detected_status == status]] if status != "matched" else []
        for part in trees:
            x, y = part.xy.T
            if status != "ignored":
                if part.crowns is not None:
                    canvas.add_polygons(_shown(part.crowns, bounds), colour, 1.5)
                canvas.add_points(x, y, "#ffffff", 10)
            canvas.add_points(x, y, colour, 4 if status == "ignored" else 8)
        key += [(label, colour)] if any(map(len, trees)) else []
    canvas.add_points(detected.xy[pairs.detected, 0], detected.xy[pairs.detected, 1], ink, 4)
    note = tr("A line leads from each found reference tree to its detection.")
    if not is_whole:
        note += " " + tr("This is a part of the area; the layer of matches holds all of it.")
    return [page.heading(tr("Map")), page.legend(key[::-1]), canvas.svg(), page.paragraph(note)]


def _shown(shapes: Shapes, bounds: Bounds) -> Polygons:
    return shapes[touching(shapes.bounds, bounds)].polygons()[0]
