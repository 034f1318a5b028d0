"""The parameter for point clouds: a layer, the path of a file or folder, or a web address."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterable
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsProcessing,
    QgsProcessingParameterMapLayer,
    QgsProcessingParameterType,
)

from ...core.io.point_formats import LAS_ENDINGS, PLAIN_ENDINGS, POINT_ENDINGS, VIRTUAL_ENDINGS
from ...core.text import tr
from .addresses import TakesAddresses

POINTS_TYPE = "crownwise_points"
#: What a model can feed into the parameter.
SOURCE_PARAMETERS = [POINTS_TYPE, "file", "string", "layer", "pointcloud"]
SOURCE_OUTPUTS = ["outputFile", "outputFolder", "outputString", "outputLayer", "outputPointCloud"]

#: The point clouds used since QGIS started, newest last. Many a QGIS cannot load them as layers.
recent_points: deque[str] = deque(maxlen=20)


def remember_points(values: Iterable[object]) -> None:
    clouds = (*LAS_ENDINGS, *PLAIN_ENDINGS, *VIRTUAL_ENDINGS)
    recent_points.extend(x for x in values if isinstance(x, str) and x.lower().endswith(clouds))


class PointsParameter(TakesAddresses, QgsProcessingParameterMapLayer):
    """A point cloud layer or a plain path, which a QGIS without PDAL cannot load as a layer."""

    def __init__(self, name: str, label: str, optional: bool) -> None:
        types = [QgsProcessing.SourceType.TypePointCloud]
        super().__init__(name, label, optional=optional, types=types)
        self._arguments = name, label, optional

    def type(self) -> str:
        return POINTS_TYPE

    def clone(self) -> PointsParameter:
        copy = type(self)(*self._arguments)
        copy.fromVariantMap(self.toVariantMap())
        return copy

    def toVariantMap(self) -> dict[str, Any]:
        return {**super().toVariantMap(), "filefilter": self.createFileFilter()}

    def valueAsPythonString(self, value: Any, context: Any) -> str:
        # QGIS would try to load the path, and may start to index the points, just for its log.
        if isinstance(value, str) and os.path.exists(value):
            return repr(value)
        return str(super().valueAsPythonString(value, context))

    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        # A wrong path passes too: the workflow's message about it is clearer than QGIS's.
        is_path = bool(value) and isinstance(value, (str, os.PathLike))
        return is_path or bool(super().checkValueIsAcceptable(value, context))

    def createFileFilter(self) -> str:
        patterns = " ".join(f"*{ending} *{ending.upper()}" for ending in POINT_ENDINGS)
        return f"{tr('Point clouds')} ({patterns} ept.json);;{tr('All files')} (*.*)"


class PointsType(QgsProcessingParameterType):
    """Describes the parameter to `qgis_process` and to models, whose inputs become file inputs."""

    def id(self) -> str:
        return POINTS_TYPE

    def name(self) -> str:
        return tr("Point cloud")

    def description(self) -> str:
        return tr(
            "A LAS, LAZ, COPC, XYZ or PLY file, a folder or ZIP file of them, a .vpc or .vpz, an "
            "ept.json, the web address of such a file, or a loaded point cloud layer."
        )

    def flags(self) -> Any:
        return super().flags() & ~QgsProcessingParameterType.ParameterFlag.ExposeToModeler

    def create(self, name: str) -> Any:
        # An object made in Python would crash the Model Designer of QGIS 3.22.
        return QgsApplication.processingRegistry().parameterType("file").create(name)

    def className(self) -> str:
        return "QgsProcessingParameterMapLayer"

    def acceptedPythonTypes(self) -> list[str]:
        return ["str", "QgsPointCloudLayer"]

    def acceptedStringValues(self) -> list[str]:
        return [
            tr("Path to a LAS, LAZ, COPC, XYZ, PLY, ZIP or .vpc file, or to a folder of tiles"),
            tr("Web address of a COPC file, an ept.json or a .vpc"),
        ]

    def acceptedParameterTypes(self) -> list[str]:
        return SOURCE_PARAMETERS

    def acceptedOutputTypes(self) -> list[str]:
        return SOURCE_OUTPUTS
