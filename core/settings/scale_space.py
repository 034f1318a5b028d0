"""Settings of the scale space method of Straub (2003)."""

from __future__ import annotations

from dataclasses import dataclass

from ..errors import CrownwiseError
from ..text import tr
from .base import Settings, setting
from .height import TreeSettings
from .watershed import CrownSettings


@dataclass(frozen=True)
class HypothesisSettings(Settings):
    """The method's section in Map trees, which has no image."""

    segmentation: str = setting(
        "inverted",
        tr("Landscape"),
        tr("Crowns end in the valleys between trees, or at the edges of free-standing ones."),
        choices={
            "inverted": tr("Closed forest (inverted surface)"),
            "laplacian": tr("Open land and towns (squared Laplacian)"),
        },
        advanced=False,
    )
    smallest_sigma: float = setting(
        0.4,
        tr("Finest level (sigma, m)"),
        tr("Each level smooths 1.41 times as much as the one before."),
        low=0.1,
        high=16,
    )
    largest_sigma: float = setting(
        4.6,
        tr("Coarsest level (sigma, m)"),
        tr("Raise it to find very wide crowns."),
        low=0.1,
        high=32,
    )
    small_area: float = setting(
        20.0,
        tr("Size: full membership from (m²)"),
        tr("Smaller crowns count for less. Lower it in young or dense stands."),
        low=0.1,
        high=10_000,
    )
    large_area: float = setting(
        700.0,
        tr("Size: full membership up to (m²)"),
        tr("Larger crowns count for less."),
        low=1,
        high=10_000,
    )
    largest_area: float = setting(
        3850.0,
        tr("Size: no membership from (m²)"),
        tr("Nothing this large is taken for a tree."),
        low=1,
        high=10_000,
    )
    low_circularity: float = setting(
        0.7,
        tr("Circularity: lower border"),
        tr("A circle has 1 and a square 0.64. Membership rises steeply from here to 1."),
        low=0.01,
        high=0.99,
    )
    border_membership: float = setting(
        0.5,
        tr("Circularity: membership at that border"),
        tr("0 refuses all less round crowns, which are most crowns of a closed forest."),
        low=0,
        high=1,
    )
    min_membership: float = setting(
        0.15,
        tr("Least membership of a tree"),
        tr("Raise it to keep only the surest trees."),
        low=0,
        high=1,
    )
    same_tree_overlap: float = setting(
        0.5,
        tr("Overlap of two outlines of one tree"),
        tr("As a share of the smaller one. Of such outlines only the best is kept."),
        low=0,
        high=0.99,
    )
    edge_fraction: float = setting(
        CrownSettings.edge_fraction,
        tr("Crown edge (share of tree height)"),
        tr("Canopy lower than this share of the tree's height is not part of its crown."),
        low=0,
        high=1,
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.smallest_sigma > self.largest_sigma:
            raise CrownwiseError(tr("The finest level is coarser than the coarsest. Swap them."))
        if not self.small_area <= self.large_area < self.largest_area:
            raise CrownwiseError(
                tr("The three crown sizes are out of order. Make each larger than the one before.")
            )


@dataclass(frozen=True)
class ImageSettings(Settings):
    red_band: int = setting(
        1,
        tr("Red band of the image"),
        tr("It is band 1 in most images with four bands."),
        low=1,
        high=1000,
        advanced=False,
    )
    nir_band: int = setting(
        4,
        tr("Near-infrared band of the image"),
        tr("In a colour-infrared image it is band 1, and red is band 2."),
        low=1,
        high=1000,
        advanced=False,
    )
    vital_ndvi: float = setting(
        0.5,
        tr("Vitality: NDVI that gives a membership of 0.8"),
        tr("Lower it for images in which healthy crowns have a low NDVI."),
        low=0.01,
        high=0.99,
    )


@dataclass(frozen=True)
class ScaleSpaceSettings(ImageSettings, HypothesisSettings, TreeSettings):
    """Settings of the method as a job of its own."""
