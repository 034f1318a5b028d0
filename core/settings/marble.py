"""Settings of marble rolling: the canopy mask, the seeds and the supervised growing."""

from __future__ import annotations

from dataclasses import dataclass

from ..text import tr
from .base import Settings, setting
from .height import TreeSettings
from .watershed import CrownSettings


@dataclass(frozen=True)
class BorderSettings(Settings):
    border_contrast: float = setting(
        2.0,
        tr("Curvature contrast of a border (1/m)"),
        tr("Lower it for smooth, image-matched surfaces, whose crown edges are soft."),
        low=0,
        high=1000,
    )
    gap_share: float = setting(
        0.33,
        tr("Highest gap floor (share of its border's height)"),
        tr("A hollow that stays higher than this is a dip in the canopy, not a gap."),
        low=0,
        high=1,
    )
    gap_reach: float = setting(
        15.0,
        tr("Reach of a border (m)"),
        tr("Further from any border, only the minimum tree height tells gap from canopy."),
        low=0,
        high=50,
    )
    min_gap_width: float = setting(
        1.0,
        tr("Narrowest gap (m)"),
        tr("Narrower openings between crowns count as canopy."),
        low=0,
        high=20,
    )
    min_gap_area: float = setting(
        4.0, tr("Smallest gap (m²)"), tr("Smaller gaps count as canopy."), low=0, high=500
    )
    min_island_area: float = setting(
        1.0,
        tr("Smallest island of canopy (m²)"),
        tr("Smaller patches of canopy count as gap."),
        low=0,
        high=500,
    )


@dataclass(frozen=True)
class MaskSettings(BorderSettings, TreeSettings):
    """Settings of the canopy mask as a job of its own."""


@dataclass(frozen=True)
class SeedSettings(BorderSettings):
    forest_type: str = setting(
        "mixed",
        tr("Forest type"),
        tr(
            "Small marbles count most for conifers, so narrow tops are kept. "
            "For broadleaves all count equally, so the peaks of one crown become one tree."
        ),
        choices={
            "mixed": tr("Mixed"),
            "conifer": tr("Conifers"),
            "broadleaf": tr("Broadleaves"),
        },
        advanced=False,
    )
    smallest_marble: float = setting(
        0.2,
        tr("Radius of the smallest marble (m)"),
        tr("It finds the candidates for tops. Smaller finds more."),
        low=0.1,
        high=4,
    )
    largest_marble: float = setting(
        4.0,
        tr("Radius of the largest marble (m)"),
        tr("No marble is larger, however tall the tree."),
        low=0.1,
        high=6,
    )
    marble_radius: float = setting(
        1.2,
        tr("Largest marble for a low tree (m)"),
        tr("Raise it if crowns are split, lower it if neighbours are merged."),
        low=0.1,
        high=6,
    )
    marble_growth: float = setting(
        0.04,
        tr("Growth of that marble (m per m of height)"),
        tr("Lets larger marbles test the tops of taller trees."),
        low=0,
        high=1,
    )
    min_support: float = setting(
        0.6,
        tr("Share of the marbles that must confirm a top"),
        tr("By weight. A peak with less support is a branch."),
        low=0,
        high=1,
    )


@dataclass(frozen=True)
class GrowingSettings(CrownSettings, BorderSettings):
    close_gaps: bool = setting(
        True,
        tr("Close the gaps between crowns"),
        tr("A last pass lets the crowns meet. Without it they stay rounded."),
        advanced=False,
    )
    free_rounds: int = setting(
        2,
        tr("Rounds of free growth (0.5 m each)"),
        tr("The limits on a crown's shape apply only after these rounds."),
        low=0,
        high=40,
    )
    disc_share: float = setting(
        0.6,
        tr("Opening disc (share of the crown's width)"),
        tr("A crown keeps new ground only where this disc fits. Larger gives rounder crowns."),
        low=0,
        high=1,
    )
    max_elongation: float = setting(
        2.0,
        tr("Largest length to width"),
        tr("A crown may not grow more elongated than this."),
        low=1,
        high=100,
    )
    max_shape_index: float = setting(
        1.6,
        tr("Largest shape index"),
        tr("A crown's outline against that of a square of its area."),
        low=1,
        high=100,
    )
    min_elliptic_fit: float = setting(
        0.6,
        tr("Smallest elliptic fit"),
        tr("1 is a perfect ellipse. Higher gives more regular crowns."),
        low=0,
        high=1,
    )


@dataclass(frozen=True)
class MarbleSettings(GrowingSettings, SeedSettings):
    """All three steps together, as a method of Map trees."""
