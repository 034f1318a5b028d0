"""Settings of marble rolling: the canopy mask, the seeds and the supervised growing."""

from __future__ import annotations

from dataclasses import dataclass

from ..text import tr
from .base import Settings, documented, setting
from .height import TreeSettings
from .watershed import CrownSettings


@dataclass(frozen=True)
class BorderSettings(Settings):
    border_contrast: float = setting(
        2.0,
        tr("Sharpness of the canopy's edge (curvature, 1/m)"),
        tr("Lower it for smooth, image-matched surfaces, whose crown edges are soft."),
        low=0,
        high=1000,
    )
    gap_share: float = setting(
        0.33,
        tr("Tallest growth in a gap (share of the height at its edge)"),
        tr("A hollow that stays higher than this is a dip in the canopy, not a gap."),
        low=0,
        high=1,
    )
    gap_reach: float = setting(
        15.0,
        tr("Follow a gap this far from the canopy's edge (m)"),
        tr("Further out, only the minimum tree height tells gap from canopy."),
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


@documented
@dataclass(frozen=True)
class MaskSettings(BorderSettings, TreeSettings):
    """How `mask_canopy` tells the canopy from its gaps.

    Examples
    --------
    >>> from crownwise.core.workflows import MaskSettings
    >>> MaskSettings(min_gap_area=25.0).min_gap_area
    25.0
    """

    exclude_buildings: bool = setting(
        True,
        tr("Leave out buildings and wires"),
        tr("They are told from crowns by their shape, and count as gaps."),
    )


@dataclass(frozen=True)
class _MarbleSizes(BorderSettings):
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
        tr("Extra marble radius per metre of tree height (m)"),
        tr("Lets larger marbles test the tops of taller trees."),
        low=0,
        high=1,
    )
    min_support: float = setting(
        0.6,
        tr("Share of the marbles that must confirm a top"),
        tr("A peak that fewer marbles settle on is a branch. The forest type weights the marbles."),
        low=0,
        high=1,
    )


@documented
@dataclass(frozen=True)
class SeedSettings(_MarbleSizes):
    """How marble rolling finds tops, as a section of `TopSettings`.

    Examples
    --------
    >>> from crownwise.core.workflows import SeedSettings, TopSettings
    >>> beech = SeedSettings(forest_type="broadleaf", marble_radius=2.0)
    >>> TopSettings(method="marble", marble=beech).marble.marble_radius
    2.0
    """

    mean_dbh: float = setting(
        0.0,
        tr("Mean DBH of the stand (cm, 0 = size the marbles by tree height)"),
        tr("The largest marble is then as wide as a usual crown of that DBH and forest type."),
        low=0,
        high=300,
    )


@documented
@dataclass(frozen=True)
class GrowingSettings(CrownSettings, BorderSettings):
    """How supervised growing draws crowns, as a section of `SegmentSettings`.

    Examples
    --------
    >>> from crownwise.core.workflows import GrowingSettings, SegmentSettings
    >>> rounded = GrowingSettings(close_gaps=False)
    >>> SegmentSettings(method="marble", marble=rounded).marble.close_gaps
    False
    """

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
        tr("Narrowest part of a crown (share of its width)"),
        tr("A crown does not grow into narrower spaces. Larger gives rounder crowns."),
        low=0,
        high=1,
    )
    max_elongation: float = setting(
        2.0,
        tr("Largest ratio of crown length to width"),
        tr("A crown may not grow more elongated than this."),
        low=1,
        high=100,
    )
    max_shape_index: float = setting(
        1.6,
        tr("Most ragged outline (shape index)"),
        tr("The length of a crown's outline, divided by that of a square of the same area."),
        low=1,
        high=100,
    )
    min_elliptic_fit: float = setting(
        0.6,
        tr("Least likeness to an ellipse (0 to 1)"),
        tr("1 is a perfect ellipse. Higher gives more regular crowns."),
        low=0,
        high=1,
    )


# This order of the bases keeps the released order of the fields, with `mean_dbh` last.
@documented
@dataclass(frozen=True)
class MarbleSettings(SeedSettings, GrowingSettings, CrownSettings, _MarbleSizes):
    """All three steps of marble rolling, as a section of `MapSettings`.

    Examples
    --------
    >>> from crownwise.core.workflows import MapSettings, MarbleSettings
    >>> spruce = MarbleSettings(forest_type="conifer")
    >>> MapSettings(method="marble", marble=spruce).method_settings.forest_type
    'conifer'
    """
