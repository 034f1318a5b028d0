"""Settings of the search for stems in a terrestrial scan."""

from __future__ import annotations

from dataclasses import dataclass

from ..text import tr
from .base import Settings, documented, setting

_POSITION_HELP = tr(
    "The centre of the scanner's head, in the cloud's own coordinates and units. "
    "Leave it at 0 for a scan that is not georeferenced, and for merged scans."
)


@documented
@dataclass(frozen=True)
class StemSettings(Settings):
    """Where the scanner stood, and how `scan_stems` finds and measures stems.

    Raises
    ------
    CrownwiseError
        If a value has the wrong type or is out of range.

    Examples
    --------
    >>> from crownwise.core.workflows import StemSettings
    >>> settings = StemSettings(scanner_x=420020.0, scanner_y=5310020.0, scanner_z=601.5)
    >>> settings.scanner_z
    601.5
    """

    scanner_x: float = setting(0.0, tr("Scanner X"), _POSITION_HELP, advanced=False)
    scanner_y: float = setting(0.0, tr("Scanner Y"), _POSITION_HELP, advanced=False)
    scanner_z: float = setting(0.0, tr("Scanner Z"), _POSITION_HELP, advanced=False)
    max_range: float = setting(
        30.0,
        tr("Greatest distance from the scanner (m)"),
        tr("Measured horizontally. It does not apply to the slice method."),
        low=1,
        high=200,
        advanced=False,
    )
    min_diameter: float = setting(
        3.5,
        tr("Smallest diameter (cm)"),
        tr("A partly hidden stem is kept even if its visible part is thinner."),
        low=0,
        high=200,
        advanced=False,
    )
    method: str = setting(
        "automatic",
        tr("Method"),
        tr("The range image needs a single scan and its position. The slice takes any cloud."),
        choices={
            "automatic": tr("Automatic"),
            "image": tr("Range image, checked by the slice"),
            "slice": tr("Slice only"),
            "line": tr("Image line only, as published by Bienert and Schneider"),
        },
    )
    line: str = setting(
        "terrain",
        tr("Line along which stems are sought"),
        tr("On a slope, a fixed line misses breast height, and may miss stems altogether."),
        choices={"terrain": tr("Follows the terrain at breast height"), "fixed": tr("Fixed")},
    )
    breast_height: float = setting(
        1.3,
        tr("Breast height (m)"),
        tr("The height above the ground at which diameters are measured."),
        low=0.8,
        high=10,
    )
    line_angle: float = setting(
        0.0,
        tr("Angle of the fixed line above the horizon (°)"),
        tr("Used only if stems are sought along a fixed line."),
        low=-45,
        high=45,
    )
    max_lean: float = setting(
        25.0,
        tr("Greatest lean of a stem (°)"),
        tr("Measured from the vertical. Raise it for leaning stands."),
        low=1,
        high=40,
    )
    min_quality: float = setting(
        0.7,
        tr("Lowest fit quality"),
        tr("From 0 to 1. Lower it to keep crooked or overgrown stems, and more false ones."),
        low=0,
        high=1,
    )
    horizontal_step: float = setting(
        0.0,
        tr("Horizontal step (°, 0 = measure it)"),
        tr("The angle between neighbouring laser beams, as set on the scanner."),
        low=0,
        high=5,
    )
    vertical_step: float = setting(
        0.0,
        tr("Vertical step (°, 0 = measure it)"),
        tr("The angle between neighbouring laser beams, as set on the scanner."),
        low=0,
        high=5,
    )
    range_type: str = setting(
        "horizontal",
        tr("Distance shown in the range image"),
        tr("The horizontal range stays the same up a stem, so stems hold together better."),
        choices={"horizontal": tr("Horizontal"), "3d": tr("3D")},
    )
    window: int = setting(
        27,
        tr("Window for joining pixels into objects (pixels)"),
        tr("A large window joins the parts of an object across the twigs in front of it."),
        low=3,
        high=101,
    )
    range_threshold: float = setting(
        0.0,
        tr("Largest step in distance within one object (mm, 0 = automatic)"),
        tr("It holds for the nearest object, and grows in proportion to the range."),
        low=0,
        high=1000,
    )
    terrain_cell: float = setting(
        0.5,
        tr("Cell size of the terrain (m)"),
        tr("Smaller cells follow rough ground better, but need more points."),
        low=0.2,
        high=2,
    )
    voxel_size: float = setting(
        0.2,
        tr("Voxel size for removing the ground (m)"),
        tr("Larger voxels remove more low vegetation with the ground."),
        low=0.1,
        high=0.3,
    )
    min_object_points: int = setting(
        1000,
        tr("Fewest points of an object that gets a file"),
        tr("A stem always gets one."),
        low=1,
        high=1_000_000_000,
    )
    plot_radius: float = setting(
        0.0,
        tr("Plot radius (m, 0 = all that was scanned well)"),
        tr("Only the stems within it count for the values per hectare."),
        low=0,
        high=200,
        advanced=False,
    )
    files: str = setting(
        "automatic",
        tr("Files"),
        tr("Files are one plot if they adjoin or show the same trees."),
        choices={
            "automatic": tr("Automatic"),
            "one": tr("All files are one plot"),
            "each": tr("Each file is a plot"),
        },
    )
    max_shift: float = setting(
        20.0,
        tr("Greatest error of the plot centres (m)"),
        tr("A scan in its own coordinates is sought this far from its plot's centre."),
        low=1,
        high=300,
    )
