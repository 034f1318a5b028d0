"""Settings of field plots, cloud metrics, tree estimates and the inventory."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from ..errors import CrownwiseError
from ..text import tr
from .base import Settings, documented, setting

_UNUSUAL = tr("Needed only if its name is unusual.")
_IF_IN_DOUBT = tr("Needed only if the run asks for it.")
_BY_EVIDENCE = tr("As the name and the values say")
_RING = re.compile(r"\s*(\d+(?:\.\d+)?)\s*:\s*(\d+(?:\.\d+)?)\s*")
_ANGLE_UNITS = {
    "automatic": tr("As the column's name says"),
    "degrees": tr("Degrees"),
    "gon": tr("Gon (400 to a circle)"),
}
REGIONS = {
    "global": tr("Anywhere (global equation)"),
    "palearctic_boreal": tr("Europe and northern Asia: boreal"),
    "palearctic_coniferous": tr("Europe and northern Asia: temperate coniferous"),
    "palearctic_mixed": tr("Europe and northern Asia: temperate mixed"),
    "palearctic_woodland": tr("Europe and northern Asia: woodland and savanna"),
    "palearctic_tropical": tr("Europe and northern Asia: tropical"),
    "nearctic_boreal": tr("North America: boreal"),
    "nearctic_coniferous": tr("North America: temperate coniferous"),
    "nearctic_mixed": tr("North America: temperate mixed"),
    "nearctic_woodland": tr("North America: woodland and savanna"),
    "neotropic_tropical": tr("Central and South America: tropical"),
    "afrotropic_tropical": tr("Africa: tropical"),
    "afrotropic_woodland": tr("Africa: woodland and savanna"),
    "indomalayan_tropical": tr("South and Southeast Asia: tropical"),
    "australasian_mixed": tr("Australasia: temperate mixed"),
    "australasian_woodland": tr("Australasia: woodland and savanna"),
    "automatic": tr("From where the data lies"),
}


@documented
@dataclass(frozen=True)
class PlotSettings(Settings):
    """How field plots and their trees were recorded. Usual column names are recognised.

    Parameters
    ----------
    table_crs : str
        CRS of the coordinates in tables: WKT, or a code such as "EPSG:25832".
    species_table : str
        The path of a table of your own species, with the columns `codes`, `latin` and `leaf_type`.

    Raises
    ------
    CrownwiseError
        If a value has the wrong type or is out of range, or `nested_radii` cannot be read.

    Examples
    --------
    >>> from crownwise.core.workflows import PlotSettings
    >>> PlotSettings(nested_radii="7:5; 30:12.6", angle_unit="gon").rings
    [(7.0, 5.0), (30.0, 12.6)]
    """

    radius: float = setting(
        0.0,
        tr("Plot radius (m, 0 = from the plots)"),
        tr("For plot centres that have no radius column. It is measured on the level."),
        low=0,
        high=200,
        advanced=False,
    )
    nested_radii: str = setting(
        "",
        tr("Nested radii by diameter"),
        tr(
            'For example "7:5; 30:12.6": trees from 7 cm were measured within 5 m, and trees '
            "from 30 cm within 12.6 m."
        ),
    )
    min_dbh: float = setting(
        0.0, tr("Count field trees from this DBH (cm)"), tr("0 counts all."), low=0, high=500
    )
    id_field: str = setting("", tr("Plots: name column"), _UNUSUAL)
    radius_field: str = setting("", tr("Plots: radius column"), _UNUSUAL)
    cluster_field: str = setting(
        "", tr("Plots: cluster column"), tr("Plots of one cluster are left out together in tests.")
    )
    plot_field: str = setting(
        "",
        tr("Field trees: plot column"),
        tr("Not needed if the trees have coordinates, or each sheet is named after its plot."),
    )
    x_field: str = setting("", tr("Field trees: east column"), _UNUSUAL)
    y_field: str = setting("", tr("Field trees: north column"), _UNUSUAL)
    dbh_field: str = setting("", tr("Field trees: DBH column"), _UNUSUAL)
    height_field: str = setting("", tr("Field trees: height column"), _UNUSUAL)
    species_field: str = setting("", tr("Field trees: species column"), _UNUSUAL)
    conifer_values: str = setting(
        "",
        tr("Further species that are conifers"),
        tr("Separated by commas. Common names and codes are known; the log lists the others."),
    )
    status_field: str = setting(
        "", tr("Field trees: status column"), tr("To leave out dead trees and stumps.")
    )
    live_values: str = setting(
        "", tr("Values of the status that mean alive"), tr("Separated by commas.")
    )
    bearing_field: str = setting("", tr("Field trees: bearing column"), _UNUSUAL)
    distance_field: str = setting("", tr("Field trees: distance column"), _UNUSUAL)
    slope_field: str = setting(
        "",
        tr("Field trees: slope column"),
        tr("Choose it if distances were measured along the slope. Otherwise they count as level."),
    )
    angle_unit: str = setting(
        "automatic",
        tr("Unit of the bearings"),
        tr("If the name does not say: gon where a bearing exceeds 360, and otherwise degrees."),
        choices=_ANGLE_UNITS,
    )
    slope_unit: str = setting(
        "automatic",
        tr("Unit of the slopes"),
        tr("If the name does not say: that of the bearings."),
        choices={**_ANGLE_UNITS, "percent": tr("Per cent")},
    )
    declination: float = setting(
        0.0,
        tr("Declination (in the unit of the bearings)"),
        tr("It is added to each bearing to give the bearing from the map's north."),
        low=-200,
        high=200,
    )
    to_bark: bool = setting(
        False,
        tr("Distances were measured to the bark"),
        tr("Half the DBH is then added, to reach the middle of the stem."),
    )
    table_crs: str = ""
    baf: float = setting(
        0.0,
        tr("Basal area factor (0 = plots of fixed size)"),
        tr("For prism or relascope plots: m²/ha, or ft²/acre if the diameters are in inches."),
        low=0,
        high=200,
    )
    units: str = setting(
        "automatic",
        tr("Units"),
        tr(
            "Those of the reports, and of columns whose unit neither their name nor their values "
            "tell. The fields of layers are always metric."
        ),
        choices={
            "automatic": tr("As in the sheets"),
            "metric": tr("Metric"),
            "us": tr("US: acres, feet and inches"),
        },
    )
    visit: str = setting(
        "",
        tr("Visit to use"),
        tr("A year or a visit's name. If empty: the one nearest the scan, or else the latest."),
    )
    dbh_unit: str = setting(
        "automatic",
        tr("Field trees: unit of the DBH"),
        _IF_IN_DOUBT,
        choices={
            "automatic": _BY_EVIDENCE,
            "cm": tr("Centimetres"),
            "mm": tr("Millimetres"),
            "in": tr("Inches"),
            "m": tr("Metres"),
            "girth_cm": tr("Girth in centimetres"),
            "girth_mm": tr("Girth in millimetres"),
            "girth_in": tr("Girth in inches"),
            "girth_m": tr("Girth in metres"),
        },
    )
    tree_height_unit: str = setting(
        "automatic",
        tr("Field trees: unit of the height"),
        _IF_IN_DOUBT,
        choices={
            "automatic": _BY_EVIDENCE,
            "m": tr("Metres"),
            "ft": tr("Feet"),
            "dm": tr("Decimetres"),
            "cm": tr("Centimetres"),
        },
    )
    count_field: str = setting(
        "", tr("Field trees: count column"), tr("If a row stands for several trees in its plot.")
    )
    factor_field: str = setting(
        "",
        tr("Field trees: expansion factor column"),
        tr("The trees per hectare, or per acre, that a row stands for."),
    )
    visit_field: str = setting("", tr("Field trees: date or visit column"), _UNUSUAL)
    ignored_fields: str = setting(
        "",
        tr("Columns to ignore"),
        tr("Separated by commas. For columns that only look like a status, a count or a date."),
    )
    confirmed: str = setting(
        "",
        tr("Lines and plots that are right as they stand"),
        tr('For a true giant, say: "212, north.csv:40, plot 7". Or add a column "confirmed".'),
    )
    species_table: str = ""

    def __post_init__(self) -> None:
        super().__post_init__()
        radii = [radius for _, radius in self.rings]
        if radii != sorted(radii) or 0 in radii:
            raise self._bad_rings()

    @property
    def rings(self) -> list[tuple[float, float]]:
        """Each least DBH in centimetres with its radius in metres, from the thinnest."""
        text = self.nested_radii
        has_decimal_commas = ";" in text or text.count(":") == 1
        parts = text.replace(",", ".").split(";") if has_decimal_commas else text.split(",")
        found = [_RING.fullmatch(part) for part in parts if part.strip()]
        if not all(found):
            raise self._bad_rings()
        return sorted((float(ring[1]), float(ring[2])) for ring in found if ring)

    def _bad_rings(self) -> CrownwiseError:
        return CrownwiseError(
            tr(
                'The nested radii "{text}" cannot be used. Write pairs of DBH in cm and radius '
                'in m, with larger radii for thicker trees, as in "7:5; 30:12.6".'
            ).format(text=self.nested_radii)
        )


@documented
@dataclass(frozen=True)
class ShiftSettings(Settings):
    """How far a field plot may be moved to fit the canopy.

    Raises
    ------
    CrownwiseError
        If a value has the wrong type or is out of range.

    Examples
    --------
    >>> from crownwise.core.workflows import ShiftSettings
    >>> ShiftSettings(max_shift=10.0).max_shift
    10.0
    """

    max_shift: float = setting(
        6.0,
        tr("Largest shift of a plot onto the canopy (m)"),
        tr("About twice the error of your GPS. A plot is moved only where the fit is sure."),
        low=0.5,
        high=25,
    )


@documented
@dataclass(frozen=True)
class EquationSettings(Settings):
    """Which published equations give diameter, biomass and carbon.

    Raises
    ------
    CrownwiseError
        If a value has the wrong type or is out of range.

    Examples
    --------
    >>> from crownwise.core.workflows import EquationSettings
    >>> EquationSettings(region="palearctic_boreal").carbon_fraction
    0.47
    """

    region: str = setting(
        "automatic",
        tr("Region"),
        tr("Chooses the published equations, where field trees and your own do not replace them."),
        choices=REGIONS,
        advanced=False,
    )
    carbon_fraction: float = setting(
        0.47, tr("Share of carbon in dry biomass"), tr("The IPCC's default."), low=0.3, high=0.6
    )
    wood_density: float = setting(
        0.6,
        tr("Wood density in the tropics (g/cm³)"),
        tr("For the biomass of tropical trees whose sheet gives no wood density."),
        low=0.1,
        high=1.4,
    )


@documented
@dataclass(frozen=True)
class MetricSettings(Settings):
    """The cells and the returns that `measure_cloud` describes.

    Raises
    ------
    CrownwiseError
        If a value has the wrong type or is out of range.

    Examples
    --------
    >>> from crownwise.core.workflows import MetricSettings
    >>> MetricSettings(cell_size=16.0).min_height
    2.0
    """

    cell_size: float = setting(
        20.0,
        tr("Cell size (m)"),
        tr("For the raster, and for the polygons if you give no zones."),
        low=1,
        high=1000,
        advanced=False,
    )
    min_height: float = setting(
        2.0,
        tr("Canopy begins at this height (m)"),
        tr("Lower returns count for the cover, but not for the heights and layers."),
        low=0,
        high=50,
        advanced=False,
    )


@documented
@dataclass(frozen=True)
class InventorySettings(Settings):
    """How `make_inventory` reads its plots and reports its stands.

    Raises
    ------
    CrownwiseError
        If a value has the wrong type or is out of range.

    Examples
    --------
    >>> from crownwise.core.workflows import InventorySettings, PlotSettings
    >>> InventorySettings(plots=PlotSettings(radius=12.6)).class_width
    5
    """

    cell_size: float = setting(
        0.0,
        tr("Cell size of the map (m, 0 = as large as a plot)"),
        tr("The least is 5 m. It changes only the map, and not the stands or the totals."),
        low=0,
        high=200,
    )
    class_width: int = setting(
        5, tr("Width of the diameter classes (cm)"), tr("For the distribution."), low=1, high=50
    )
    with_roots: bool = setting(
        False,
        tr("Count the carbon in the roots too"),
        tr("Estimated from the biomass above ground. The biomass itself stays without roots."),
    )
    shift_plots: bool = setting(
        False,
        tr("Shift the plots onto the canopy"),
        tr("For plots placed with a simple GPS. It needs the positions of the field trees."),
    )
    shift: ShiftSettings = field(default_factory=ShiftSettings)
    plots: PlotSettings = field(default_factory=PlotSettings)
    equations: EquationSettings = field(default_factory=EquationSettings)
    near_stands: bool = setting(
        False,
        tr("Read only the land around the stands and plots"),
        tr("For a survey that is much larger than your forest, such as a national one."),
    )
    group_field: str = setting(
        "",
        tr("Stands: column of strata or owners"),
        tr("Each of its values gets subtotals with an interval of their own."),
    )
    title: str = setting(
        "", tr("Title of the report"), tr("Such as the forest's name."), advanced=False
    )
    owner: str = setting("", tr("Owner"), tr("For the first page of the report."))
    draw_stands: bool = setting(
        False,
        tr("Or draw stands from the scan"),
        tr('As "Draw stands" does, if you give none. Otherwise all scanned land is one stand.'),
        advanced=False,
    )
