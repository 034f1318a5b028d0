"""Settings of the jobs that measure crowns, surfaces and stands."""

from __future__ import annotations

from dataclasses import dataclass

from ..errors import CrownwiseError
from ..text import tr
from .base import Settings, documented, setting


@documented
@dataclass(frozen=True)
class RoughnessSettings(Settings):
    """The neighbourhood that fine roughness (Rfstd) compares each cell with.

    Raises
    ------
    CrownwiseError
        If a value has the wrong type or is out of range, or if `window` is even.

    Examples
    --------
    >>> from crownwise.core.workflows import RoughnessSettings
    >>> RoughnessSettings(filter="median", window=5).window
    5
    """

    filter: str = setting(
        "mean",
        tr("Fine roughness: average of the neighbouring cells"),
        tr("Fine roughness is how far a cell's height typically lies from this average."),
        choices={"mean": tr("Mean"), "median": tr("Median")},
    )
    window: int = setting(
        3,
        tr("Fine roughness: width of the neighbourhood (cells, odd)"),
        tr("A wider window measures coarser roughness."),
        low=3,
        high=15,
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.window % 2 == 0:
            raise CrownwiseError(
                tr("A window of {size} cells has no middle. Use an odd number.").format(
                    size=self.window
                )
            )


@documented
@dataclass(frozen=True)
class FeatureSettings(RoughnessSettings):
    """How `measure_crowns` measures roughness and tells conifers from broadleaves.

    Raises
    ------
    CrownwiseError
        If a value has the wrong type or is out of range, or if `window` is even, or `threshold`
        is over 1 with the combined rule.

    Examples
    --------
    >>> from crownwise.core.workflows import FeatureSettings
    >>> FeatureSettings(preset="image", threshold=0.6).threshold
    0.6
    """

    preset: str = setting(
        "laser",
        tr("The heights come from"),
        tr("Image matching gives smoother crowns, so the single measures need other limits."),
        choices={"laser": tr("Laser scanning"), "image": tr("Image matching")},
        advanced=False,
    )
    rule: str = setting(
        "combined",
        tr("Conifer or broadleaf: decide by"),
        tr("With a single measure, crowns above its threshold are conifers."),
        choices={
            "combined": tr("Shape and roughness together"),
            "mqf": tr("Mean quasi flatness (MQF)"),
            "nhv": tr("Normalised height variation (NHV)"),
            "std": tr("Standard deviation (STD)"),
        },
    )
    threshold: float = setting(
        0.0,
        tr("Conifer or broadleaf: threshold (0 = preset)"),
        tr("In the unit of the measure, or a conifer score from 0 to 1. Higher: fewer conifers."),
        low=0,
        high=100,
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.rule == "combined" and self.threshold > 1:
            raise CrownwiseError(
                tr("The conifer score ends at 1. Lower the threshold, or choose a single measure.")
            )


def _cell_size(default: float) -> float:
    label = tr("Grid cell size if there are no zones (m, 0 = one zone)")
    help = tr("Used when no zones are given.")
    return setting(default, label, help, low=0, high=100_000, advanced=False)


@documented
@dataclass(frozen=True)
class ZoneSettings(Settings):
    """The grid of squares that a job sums up over when it is given no zones.

    Jobs take it as `grid`.

    Examples
    --------
    >>> from crownwise.core.workflows import ZoneSettings
    >>> hectares = ZoneSettings(cell_size=100.0)
    >>> hectares.cell_size
    100.0
    """

    cell_size: float = _cell_size(50.0)


@documented
@dataclass(frozen=True)
class ComparisonSettings(ZoneSettings):
    """The `grid` of `compare_surfaces`, which by default is one zone for everything.

    Examples
    --------
    >>> from crownwise.core.workflows import ComparisonSettings
    >>> ComparisonSettings(cell_size=20.0).cell_size
    20.0
    """

    cell_size: float = _cell_size(0.0)


@documented
@dataclass(frozen=True)
class StandSettings(Settings):
    """Which fields `summarise_stands` reads, and how it takes the top height.

    An empty field name stands for the usual names.

    Examples
    --------
    >>> from crownwise.core.workflows import StandSettings
    >>> settings = StandSettings(type_field="species", conifer_values="spruce, fir", dbh_unit="mm")
    >>> settings.dbh_unit
    'mm'
    """

    height_field: str = setting("", tr("Height field (m)"), tr('Without one, "height" is used.'))
    dbh_field: str = setting("", tr("DBH field"), tr('Without one, "dbh_cm" or "dbh" is used.'))
    dbh_unit: str = setting(
        "automatic",
        tr("DBH unit"),
        tr("Automatic reads it from a name such as dbh_mm, and takes centimetres otherwise."),
        choices={
            "automatic": tr("Automatic"),
            "cm": tr("Centimetres"),
            "mm": tr("Millimetres"),
            "m": tr("Metres"),
            "in": tr("Inches"),
        },
    )
    type_field: str = setting(
        "", tr("Leaf type or species field"), tr('Without one, "leaf_type" is used.')
    )
    conifer_values: str = setting(
        "conifer",
        tr("Values that mean conifer"),
        tr("Separated by commas, for example: spruce, fir, pine"),
    )
    top_trees: int = setting(
        100,
        tr("Trees per hectare in the top height"),
        tr("Top height is the mean height of this many of the tallest trees."),
        low=1,
        high=10_000,
    )


@documented
@dataclass(frozen=True)
class PointLabelSettings(Settings):
    """Which number `label_points` writes, and to which points.

    Examples
    --------
    >>> from crownwise.core.workflows import PointLabelSettings
    >>> PointLabelSettings(id_field="tag", label_all=True).id_field
    'tag'
    """

    id_field: str = setting(
        "",
        tr("Field with the tree number"),
        tr('Without one, "tree_id" or "treeID" is used, or else the crowns are counted from 1.'),
    )
    label_all: bool = setting(
        False,
        tr("Label ground, water and noise points too"),
        tr("Otherwise classes 2, 7, 9 and 18 and withheld points get 0, even under a crown."),
    )


#: The field of a tree map with the species that the user has set, and its value for a dead tree.
LABEL_FIELD, DEAD = "sp_label", "dead"
#: The field that says how much a crown's label would teach, from 0 to 1.
WORTH_FIELD = "to_label"
_UNUSUAL = tr("Needed only if the column has an unusual name.")


@documented
@dataclass(frozen=True)
class SpeciesSettings(Settings):
    """How `classify_trees` reads its labels.

    Raises
    ------
    CrownwiseError
        If a value is not a text.

    Examples
    --------
    >>> from crownwise.core.workflows import SpeciesSettings
    >>> SpeciesSettings(status_field="vitality", dead_values="4, 5").dead_values
    '4, 5'
    """

    species_field: str = setting("", tr("Labels: species column"), _UNUSUAL)
    status_field: str = setting("", tr("Labels: status column"), _UNUSUAL)
    dead_values: str = setting(
        "",
        tr("Values of the status that mean dead"),
        tr('Separated by commas. Words such as "dead" and "snag" are known already.'),
    )
