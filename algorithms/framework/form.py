"""Declaring an algorithm's parameters and outputs."""

from __future__ import annotations

import os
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
    QgsProcessingParameterMapLayer,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)

from ...core.settings.base import Settings, Spec
from ...core.settings.run import RunOptions
from ...core.text import tr

_SOURCE_TYPES = {
    "point": QgsProcessing.SourceType.TypeVectorPoint,
    "line": QgsProcessing.SourceType.TypeVectorLine,
    "polygon": QgsProcessing.SourceType.TypeVectorPolygon,
    "table": QgsProcessing.SourceType.TypeVector,
    "any": QgsProcessing.SourceType.TypeVectorAnyGeometry,
}


class PointsParameter(QgsProcessingParameterMapLayer):
    """A point cloud layer or a plain path, which a QGIS without PDAL cannot load as a layer."""

    def __init__(self, name: str, label: str, optional: bool) -> None:
        types = [QgsProcessing.SourceType.TypePointCloud]
        super().__init__(name, label, optional=optional, types=types)
        self._arguments = name, label, optional

    def clone(self) -> PointsParameter:
        return PointsParameter(*self._arguments)

    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        # A wrong path passes too: the workflow's message about it is clearer than QGIS's.
        is_path = bool(value) and isinstance(value, (str, os.PathLike))
        return is_path or bool(super().checkValueIsAcceptable(value, context))

    def createFileFilter(self) -> str:
        return (
            tr("Point clouds") + " (*.las *.laz *.vpc *.LAS *.LAZ);;" + tr("All files") + " (*.*)"
        )


class Form:
    def __init__(self, algorithm: QgsProcessingAlgorithm) -> None:
        self._algorithm = algorithm

    def add(
        self, parameter: QgsProcessingParameterDefinition, help: str = "", advanced: bool = False
    ) -> None:
        parameter.setHelp(help)
        if advanced:
            parameter.setFlags(
                parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced
            )
        if not self._algorithm.addParameter(parameter):
            raise ValueError(f"{self._algorithm.name()} declares a parameter twice")

    def points(self, name: str = "INPUT", optional: bool = False) -> None:
        self.add(
            PointsParameter(name, tr("Point cloud"), optional),
            tr("A LAS, LAZ or COPC file, a folder of them, a .vpc, or a loaded point cloud layer."),
        )

    def raster(self, name: str, label: str, optional: bool = False, help: str = "") -> None:
        self.add(QgsProcessingParameterRasterLayer(name, label, optional=optional), help)

    def chm(self, name: str = "INPUT", optional: bool = False) -> None:
        self.raster(name, tr("Canopy height model"), optional, tr("Heights above the ground."))

    def dtm(self) -> None:
        help = tr("Ground elevations, on any grid.")
        self.raster("DTM", tr("Terrain model (DTM)"), True, help)

    def vector(
        self, name: str, label: str, *kinds: str, optional: bool = False, help: str = ""
    ) -> None:
        """`kinds` are point, line, polygon, table or any."""
        types = [_SOURCE_TYPES[kind] for kind in kinds]
        self.add(QgsProcessingParameterFeatureSource(name, label, types, optional=optional), help)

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
        """A parameter for each plain setting, named `prefix` plus its name in upper case."""
        for name, spec, default in kind.specs():
            if name not in skip:
                label = f"{title}: {spec.label}" if title else spec.label
                parameter = _parameter(prefix + name.upper(), label, spec, default)
                self.add(parameter, spec.help, advanced or spec.advanced or bool(title))

    def run_options(self, blocks: bool = True) -> None:
        """The parameters behind `Call.options`. `blocks` adds those of block-wise jobs."""
        crs = QgsProcessingParameterCrs("CRS", tr("CRS of inputs that have none"), optional=True)
        self.add(crs, advanced=True)
        skip = [] if blocks else ["tile_size", "threads", "scheduler", "skip_damaged"]
        if not any(isinstance(p, PointsParameter) for p in self._algorithm.parameterDefinitions()):
            skip.append("skip_damaged")
        self.settings(RunOptions, skip=skip)
        if blocks:
            folder = QgsProcessingParameterFile.Behavior.Folder
            self.add(
                QgsProcessingParameterFile("WORK_FOLDER", tr("Work folder"), folder, optional=True),
                tr("Keeps finished blocks, so that a cancelled or crashed run can resume."),
                advanced=True,
            )

    def area_of_interest(self) -> None:
        help = tr("Only the data in and around these polygons is read.")
        self.vector("AREA", tr("Area of interest"), "polygon", optional=True, help=help)

    def missing_area(self) -> None:
        label = tr("Area of damaged tiles")
        self.vector_output("MISSING", label, "polygon", optional=True, default=False)

    def vector_output(
        self, name: str, label: str, kind: str, optional: bool = False, default: bool = True
    ) -> None:
        """`default` tells whether an optional output is made unless the user skips it."""
        self.add(
            QgsProcessingParameterFeatureSink(
                name, label, _SOURCE_TYPES[kind], None, optional, default
            )
        )

    def raster_output(
        self, name: str, label: str, optional: bool = False, default: bool = True
    ) -> None:
        self.add(QgsProcessingParameterRasterDestination(name, label, None, optional, default))

    def file_output(
        self, name: str, label: str, file_filter: str, optional: bool = False, default: bool = True
    ) -> None:
        self.add(
            QgsProcessingParameterFileDestination(name, label, file_filter, None, optional, default)
        )

    def report(self) -> None:
        self.file_output("REPORT", tr("Report"), tr("HTML files") + " (*.html)", optional=True)

    def number_output(self, name: str, label: str) -> None:
        self._algorithm.addOutput(QgsProcessingOutputNumber(name, label))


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
    number.setMetadata({"widget_wrapper": {"decimals": 3}})
    if spec.low is not None:
        number.setMinimum(spec.low)
    if spec.high is not None:
        number.setMaximum(spec.high)
    return number
