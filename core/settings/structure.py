"""Settings of the canopy layers and the 3D crowns."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..text import tr
from .base import Settings, documented, setting
from .height import TreeSettings
from .surface import ChmSettings

#: The values of a cell's `structure`, in the order of their codes, and their labels.
STRUCTURE_LABELS = {
    "non-forest": tr("Non-forest"),
    "single layer": tr("Single layer"),
    "mixed height": tr("Mixed height"),
    "stacked": tr("Truly stacked"),
}
_GROUND = ChmSettings.__dataclass_fields__["ground"]


def _method() -> str:
    return setting(
        "improved",
        tr("Method"),
        tr("The published method is there for comparison with other studies. It is less accurate."),
        choices={"improved": tr("Improved"), "published": tr("As published by Wang et al. (2008)")},
    )


@documented
@dataclass(frozen=True)
class LayerSettings(Settings):
    """How `map_canopy_layers` finds layers in the height profile of each cell.

    Examples
    --------
    >>> from crownwise.core.workflows import LayerSettings
    >>> LayerSettings(cell_size=30.0, min_dip=0.5).cell_size
    30.0
    """

    cell_size: float = setting(
        20.0,
        tr("Cell size (m)"),
        tr("Each cell gets one height profile. It should hold several trees."),
        low=5,
        high=200,
        advanced=False,
    )
    min_height: float = setting(
        2.0,
        tr("Minimum forest height (m)"),
        tr("Anything lower is ground vegetation, and a cell with nothing higher is non-forest."),
        low=0.5,
        high=50,
        advanced=False,
    )
    ground: str = field(default=ChmSettings.ground, metadata=_GROUND.metadata)
    smoothing: float = setting(
        1.0,
        tr("Smoothing of the height profile (m)"),
        tr(
            "More smoothing joins layers that lie close together. It is the sigma of a "
            "Gaussian filter."
        ),
        low=0.25,
        high=10,
    )
    min_dip: float = setting(
        0.4,
        tr("Least dip between layers (0 to 1)"),
        tr("Between two layers the profile must fall by this share of the weaker one's peak."),
        low=0,
        high=0.99,
    )
    min_cover: float = setting(
        0.02,
        tr("Least cover of a layer (0 to 1)"),
        tr("The share of the cell that a layer's footprint must cover."),
        low=0,
        high=1,
    )
    min_overlap: float = setting(
        0.5,
        tr("Overlap of stacked layers (0 to 1)"),
        tr("Layers are stacked if they share more than this of either one's footprint."),
        low=0,
        high=1,
    )
    method: str = _method()


@documented
@dataclass(frozen=True)
class Crown3dSettings(TreeSettings):
    """How `model_crowns` finds and shapes crowns in a point cloud.

    Examples
    --------
    >>> from crownwise.core.workflows import Crown3dSettings
    >>> slender_trees = Crown3dSettings(top_spacing=1.0, max_radius=5.0)
    >>> slender_trees.top_spacing
    1.0
    """

    ground: str = field(default=ChmSettings.ground, metadata=_GROUND.metadata)
    voxel_size: float = setting(
        0.0,
        tr("Voxel width (m, 0 = automatic)"),
        tr("A voxel is a cell of the 3D grid. Automatic follows the point density."),
        low=0,
        high=5,
    )
    slice_thickness: float = setting(
        0.0,
        tr("Slice thickness (m, 0 = automatic)"),
        tr("The height of a voxel. Automatic is twice its width."),
        low=0,
        high=10,
    )
    top_spacing: float = setting(
        1.5,
        tr("Least distance between tops (m)"),
        tr("Raise it if crowns are split, and lower it for dense, slender trees."),
        low=0.5,
        high=10,
    )
    min_gap: float = setting(
        2.0,
        tr("Free space that ends a crown (m)"),
        tr("Foliage that follows a crown more closely than this belongs to that crown."),
        low=0.5,
        high=20,
    )
    peak_dip: float = setting(
        2.5,
        tr("Deepest dip within one crown (m)"),
        tr("Peaks with shallower dips between them are one tree if they form one round crown."),
        low=0,
        high=20,
    )
    max_radius: float = setting(
        10.0,
        tr("Largest crown radius (m)"),
        tr("Blocks overlap by twice this distance or more, so that no tree is cut."),
        low=2,
        high=30,
    )
    min_overlap: float = setting(
        0.8,
        tr("Overlap that continues a crown (0.5 to 1)"),
        tr("Foliage belongs to the crown above it if more than this share of either one overlaps."),
        low=0.5,
        high=1,
    )
    model_sides: int = setting(
        8,
        tr("Sides of each slice in the 3D model"),
        tr("More sides give rounder models and larger files. The measurements stay the same."),
        low=4,
        high=32,
    )
    method: str = _method()
