"""Declaring an algorithm's parameters and outputs."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterString,
)

from ...core.settings.base import Settings, Spec
from ...core.settings.run import RunOptions
from ...core.text import tr
from .addresses import RasterParameter
from .points import PointsParameter, PointsType
from .tables import TreesParameter

_SOURCE_TYPES = {
    "point": QgsProcessing.SourceType.TypeVectorPoint,
    "line": QgsProcessing.SourceType.TypeVectorLine,
    "polygon": QgsProcessing.SourceType.TypeVectorPolygon,
    "table": QgsProcessing.SourceType.TypeVector,
    "any": QgsProcessing.SourceType.TypeVectorAnyGeometry,
}
_METHODS_KEY, _SETTINGS_KEY = "crownwise_methods", "crownwise_settings"
_LEAST_DECIMALS = 3


class Form:
    def __init__(self, algorithm: QgsProcessingAlgorithm) -> None:
        self._algorithm = algorithm
        #: The choices of the parameter METHOD, once it is declared.
        self._methods: list[str] = []
        self._has_image = False

    def add(
        self, parameter: QgsProcessingParameterDefinition, help: str = "", advanced: bool = False
    ) -> None:
        if not help and isinstance(parameter, QgsProcessingParameterFolderDestination):
            help = tr("It is made if it does not exist. Files of the same names are replaced.")
        parameter.setHelp(help)
        if not self._algorithm.addParameter(parameter):
            raise ValueError(f"{self._algorithm.name()} declares a parameter twice")
        if advanced:
            self.advance(parameter.name())

    def advance(self, *names: str) -> None:
        """Move declared parameters to the advanced ones."""
        for each in map(self._algorithm.parameterDefinition, names):
            each.setFlags(each.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)

    def points(self, name: str = "INPUT", optional: bool = False, label: str = "") -> None:
        parameter = PointsParameter(name, label or tr("Point cloud"), optional)
        self.add(parameter, PointsType().description())

    def raster(self, name: str, label: str, optional: bool = False, help: str = "") -> None:
        self.add(
            RasterParameter(name, label, optional=optional),
            help or tr("A raster file in any format that QGIS reads."),
        )

    def chm(self, name: str = "INPUT", optional: bool = False) -> None:
        help = tr('A raster of heights above the ground, as "Build canopy height model" makes it.')
        self.raster(name, tr("Canopy height model"), optional, help)

    def image(self, help: str) -> None:
        """An orthophoto, for a survey's `Imagery`."""
        kinds = tr("RGB or colour infrared, with pixels of 2 to 60 cm, in any CRS.")
        self.raster("IMAGE", tr("Orthophoto"), True, f"{help} {kinds}")
        self._has_image = True

    def dtm(self) -> None:
        help = tr("Ground elevations, on any grid.")
        self.raster("DTM", tr("Terrain model (DTM)"), True, help)

    def vector(
        self, name: str, label: str, *kinds: str, optional: bool = False, help: str = ""
    ) -> None:
        """`kinds` are point, line, polygon, table or any."""
        types = [_SOURCE_TYPES[kind] for kind in kinds]
        help = help or tr("In any CRS. A filter on the layer and its unsaved edits apply.")
        self.add(QgsProcessingParameterFeatureSource(name, label, types, optional=optional), help)

    def trees(
        self, name: str, label: str, help: str, optional: bool = False, advanced: bool = False
    ) -> None:
        """A layer of trees or a field sheet."""
        self.add(TreesParameter(name, label, optional), help, advanced)

    def file(self, name: str, label: str, file_filter: str, help: str = "") -> None:
        """An optional input file."""
        self.add(
            QgsProcessingParameterFile(name, label, optional=True, fileFilter=file_filter), help
        )

    def settings(
        self,
        kind: type[Settings],
        prefix: str = "",
        title: str = "",
        skip: Collection[str] = (),
        advanced: bool = False,
    ) -> None:
        """A parameter for each plain setting, named `prefix` plus its name in upper case.

        If `prefix` names a method, the dialog shows them only while that method is chosen.
        """
        for name, spec, default in kind.specs():
            if name not in skip:
                label = f"{title}: {spec.label}" if title else spec.label
                parameter = _parameter(prefix + name.upper(), label, spec, default)
                parameter.setMetadata({**parameter.metadata(), _SETTINGS_KEY: kind.__name__})
                self.add(parameter, _help(spec, default), advanced or spec.advanced or bool(title))
                if not prefix and name == "method":
                    self._methods = list(spec.choices or ())
                elif prefix[:-1].lower() in self._methods:
                    self.only_for([prefix[:-1].lower()], prefix + name.upper())

    def only_for(self, methods: Collection[str], *names: str) -> None:
        """Have the dialog show the parameters `names` only for these choices of METHOD."""
        choices = [self._methods.index(method) for method in methods]
        for parameter in map(self._algorithm.parameterDefinition, names):
            parameter.setMetadata({**parameter.metadata(), _METHODS_KEY: choices})

    def run_options(self, blocks: bool = True) -> None:
        """The parameters behind `Call.options`. `blocks` adds those of block-wise jobs."""
        crs = QgsProcessingParameterCrs("CRS", tr("CRS of inputs that have none"), optional=True)
        help = tr("Used only for files that do not say which coordinate system they are in.")
        self.add(crs, help, advanced=True)
        skip = [] if blocks else ["tile_size", "threads", "scheduler", "skip_damaged"]
        if not any(isinstance(p, PointsParameter) for p in self._algorithm.parameterDefinitions()):
            skip.append("skip_damaged")
        if "skip_damaged" in skip:
            skip.append("ground_classes")
        if "skip_damaged" in skip or self._algorithm.parameterDefinition("DTM") is None:
            skip.append("shift_terrain")
        self.settings(RunOptions, skip=skip if self._has_image else [*skip, "image_bands"])
        if blocks:
            folder = QgsProcessingParameterFile.Behavior.Folder
            self.add(
                QgsProcessingParameterFile("WORK_FOLDER", tr("Work folder"), folder, optional=True),
                tr("Keeps points, canopy and trees for other tools, and lets a run resume."),
                advanced=True,
            )

    def area_of_interest(self) -> None:
        help = tr("Only the data in and around these polygons is read.")
        self.vector("AREA", tr("Area of interest"), "polygon", optional=True, help=help)

    def missing_area(self) -> None:
        label = tr("Area of damaged tiles")
        help = tr('Shows what was left out when "Go on without damaged tiles" is ticked.')
        self.vector_output("MISSING", label, "polygon", optional=True, default=False, help=help)

    def vector_output(
        self,
        name: str,
        label: str,
        kind: str,
        optional: bool = False,
        default: bool = True,
        help: str = "",
    ) -> None:
        """`default` tells whether an optional output is made unless the user skips it."""
        sink = QgsProcessingParameterFeatureSink(
            name, label, _SOURCE_TYPES[kind], None, optional, default
        )
        self.add(sink, help or tr("Any vector format. A GeoPackage keeps long field names."))

    def raster_output(
        self, name: str, label: str, optional: bool = False, default: bool = True, help: str = ""
    ) -> None:
        self.add(
            QgsProcessingParameterRasterDestination(name, label, None, optional, default),
            help or tr("Any raster format; GeoTIFF suits most uses."),
        )

    def file_output(
        self,
        name: str,
        label: str,
        file_filter: str,
        optional: bool = False,
        default: bool = True,
        help: str = "",
    ) -> None:
        self.add(
            QgsProcessingParameterFileDestination(
                name, label, file_filter, None, optional, default
            ),
            help or tr("The ending of the file name sets the format."),
        )

    def report(self, label: str) -> None:
        help = tr("A web page in one file. After the run, open it from the Results Viewer panel.")
        self.file_output("REPORT", label, tr("HTML files") + " (*.html)", True, help=help)

    def number_output(self, name: str, label: str) -> None:
        self._algorithm.addOutput(QgsProcessingOutputNumber(name, label))


def methods_using(parameter: QgsProcessingParameterDefinition) -> list[int] | None:
    """The values of METHOD for which the parameter counts; None if it always does."""
    return parameter.metadata().get(_METHODS_KEY)


def settings_of(parameter: QgsProcessingParameterDefinition) -> str:
    """The name of the class of settings that it belongs to, if any."""
    return str(parameter.metadata().get(_SETTINGS_KEY, ""))


def _help(spec: Spec, default: Any) -> str:
    """The setting's own help, and the way back after trying other values."""
    if spec.choices:
        usual = tr("Default: {value}.").format(value=spec.choices[default])
    elif isinstance(default, (bool, str)):
        return spec.help
    elif spec.low is None or spec.high is None:
        usual = tr("Default: {value}.").format(value=f"{default:g}")
    else:
        usual = tr("Default: {value:.10g}, from {low:.10g} to {high:.10g}.").format(
            value=default, low=spec.low, high=spec.high
        )
    return f"{spec.help} {usual}".strip()


def _parameter(name: str, label: str, spec: Spec, default: Any) -> QgsProcessingParameterDefinition:
    if spec.choices:
        chosen = list(spec.choices).index(default)
        return QgsProcessingParameterEnum(name, label, list(spec.choices.values()), False, chosen)
    if isinstance(default, bool):
        return QgsProcessingParameterBoolean(name, label, default)
    if isinstance(default, str):
        return QgsProcessingParameterString(name, label, default or None, optional=True)
    kinds = QgsProcessingParameterNumber.Type
    number = QgsProcessingParameterNumber(
        name, label, kinds.Integer if isinstance(default, int) else kinds.Double, default
    )
    # With too few decimals, the dialog would round the default and so change the result.
    decimals = len(f"{default:.10f}".rstrip("0").partition(".")[2])
    number.setMetadata({"widget_wrapper": {"decimals": max(decimals, _LEAST_DECIMALS)}})
    if spec.low is not None:
        number.setMinimum(spec.low)
    if spec.high is not None:
        number.setMaximum(spec.high)
    return number
