"""Settings for assessing a tree map and for calibrating."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..text import tr
from .base import Settings, documented, setting
from .height import TreeSettings
from .inventory import PlotSettings
from .surface import ChmSettings


@dataclass(frozen=True)
class ReferenceSettings(Settings):
    """Where the reference keeps its values. Empty names are recognised from the header."""

    x_field: str = setting(
        "", tr("Reference table: east column"), tr("Needed only if its name is unusual.")
    )
    y_field: str = setting(
        "", tr("Reference table: north column"), tr("Needed only if its name is unusual.")
    )
    height_field: str = setting(
        "", tr("Reference: height field"), tr("Needed only if its name is unusual.")
    )
    dbh_field: str = setting(
        "", tr("Reference: DBH field"), tr("Needed only if its name is unusual.")
    )
    #: CRS of a reference table's coordinates: WKT, or a code such as "EPSG:25832".
    table_crs: str = ""


@dataclass(frozen=True)
class PairingSettings(ReferenceSettings):
    """When a detection and a reference tree are the same tree, and which trees count."""

    max_distance: float = setting(
        2.5,
        tr("Largest distance within a pair (m)"),
        tr("How far a detected top may lie from a reference stem."),
        low=0.01,
        high=30,
        advanced=False,
    )
    rule: str = setting(
        "automatic",
        tr("Pair trees by"),
        tr("Automatic follows whether the layers hold points or crowns. The report names it."),
        choices={
            "automatic": tr("Automatic"),
            "distance": tr("Distance"),
            "inside": tr("Point inside the crown"),
            "overlap": tr("Strong overlap of the crowns"),
            "iou": tr("Intersection over union of the crowns"),
            "box_iou": tr("Intersection over union of their bounding boxes"),
        },
    )
    min_iou: float = setting(
        0.4,
        tr("Least overlap of a pair (IoU, 0 to 1)"),
        tr(
            "Shared area divided by combined area. Used only when pairing by intersection"
            " over union."
        ),
        low=0.01,
        high=1,
    )
    height_tolerance: float = setting(
        0.0,
        tr("Height tolerance (m, 0 = none)"),
        tr("Trees whose heights differ by more do not pair. Unknown heights always pass."),
        low=0,
        high=100,
    )
    height_percent: float = setting(
        0.0,
        tr("Height tolerance (% of the reference height, 0 = none)"),
        tr("Where both tolerances are set, the larger one holds."),
        low=0,
        high=100,
    )
    min_dbh: float = setting(
        0.0,
        tr("Count reference trees from this DBH (cm)"),
        tr("A thinner tree is not missed, and a detection of it is not false."),
        low=0,
        high=500,
        advanced=False,
    )
    min_reference_height: float = setting(
        0.0,
        tr("Count reference trees from this height (m)"),
        tr("A lower tree is not missed, and a detection of it is not false."),
        low=0,
        high=150,
    )
    min_false_height: float = setting(
        0.0,
        tr("Count false detections from this height (m)"),
        tr("Set it to the height of the smallest trees that the field crew recorded."),
        low=0,
        high=150,
    )
    across_outline: bool = setting(
        False,
        tr("Pair across the plot outline"),
        tr("A tree on the edge may then pair with a top just outside. Fairer to small plots."),
    )
    apply_shift: bool = setting(
        False,
        tr("Move the reference by the estimated shift"),
        tr("Field maps often sit 1 to 3 m off the canopy. The plot outline moves too."),
        advanced=False,
    )
    shift_east: float = setting(
        0.0,
        tr("Known shift of the reference, east (m)"),
        tr("Moves the reference east; a negative value moves it west."),
        low=-1000,
        high=1000,
    )
    shift_north: float = setting(
        0.0,
        tr("Known shift of the reference, north (m)"),
        tr("Moves the reference north; a negative value moves it south."),
        low=-1000,
        high=1000,
    )
    max_shift: float = setting(
        5.0,
        tr("Largest shift to look for (m)"),
        tr("Raise it if the plot was placed with a poor satellite fix."),
        low=0.5,
        high=30,
    )


@documented
@dataclass(frozen=True)
class AssessSettings(PairingSettings):
    """How `assess` pairs detected trees with reference trees, and which trees count.

    Parameters
    ----------
    table_crs : str
        CRS of a reference table's coordinates: WKT, or a code such as "EPSG:25832".
        If empty, they are in the CRS of the other input.

    Examples
    --------
    >>> from crownwise.core.workflows import AssessSettings
    >>> AssessSettings(min_dbh=15.0, max_distance=3.0, apply_shift=True).min_dbh
    15.0
    """

    draw_outline: bool = setting(
        True,
        tr("Without a plot outline, draw one around the reference trees"),
        tr("Without an outline, far-off detections count as false. It needs ten detections."),
        advanced=False,
    )
    grow_crowns: bool = setting(
        False,
        tr("Grow reference crowns from the stems"),
        tr("Needs the canopy height model. Thicker stems get more of the canopy."),
    )
    edge_tolerance: float = setting(
        0.5,
        tr("Tolerance for crown edges (m)"),
        tr(
            "Edges this close count as the same when deciding if crowns touch, overlap or"
            " are equal."
        ),
        low=0,
        high=5,
    )
    detected_height_field: str = setting(
        "", tr("Detected trees: height field"), tr("Needed only if its name is unusual.")
    )
    type_field: str = setting(
        "",
        tr("Reference: tree type field"),
        tr('The report sorts the crowns by it. Without one, "leaf_type" or "species" is used.'),
    )
    plots: PlotSettings = field(default_factory=PlotSettings)


@documented
@dataclass(frozen=True)
class CalibrateSettings(PairingSettings, TreeSettings):
    """How `calibrate` scores each trial against the reference, and how long it searches.

    `min_height` and `chm` are not searched; they go into the settings file as given.

    Parameters
    ----------
    table_crs : str
        CRS of a reference table's coordinates: WKT, or a code such as "EPSG:25832".
        If empty, they are in the CRS of the other input.

    Examples
    --------
    >>> from crownwise.core.workflows import CalibrateSettings, ChmSettings
    >>> settings = CalibrateSettings(min_dbh=15.0, effort=2.0, chm=ChmSettings(resolution=0.5))
    >>> settings.effort
    2.0
    """

    effort: float = setting(
        1.0,
        tr("Search effort"),
        tr("2 tries twice as many settings and takes twice as long."),
        low=0.05,
        high=20,
    )
    chm: ChmSettings = field(default_factory=ChmSettings)
    plots: PlotSettings = field(default_factory=PlotSettings)
