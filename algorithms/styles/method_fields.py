"""Aliases of the fields that the published methods add to tops and crowns."""

from __future__ import annotations

from ...core.text import tr

METHOD_ALIASES = {
    "split_from": tr("Split off from tree"),
    "reason": tr("Why it has no crown"),
    "support": tr("Marbles that confirm the top (0 to 1)"),
    "lean": tr("Lean from the vertical (°)"),
    "azimuth": tr("Direction of the lean (° from north)"),
    "radius": tr("Crown radius (m)"),
    "membership": tr("Tree membership (0 to 1)"),
    "m_size": tr("Size membership"),
    "m_circularity": tr("Circularity membership"),
    "m_convexity": tr("Convexity membership"),
    "m_vitality": tr("Vitality membership"),
    "sigma": tr("Smoothing level (sigma, m)"),
}
