"""Trees given as a layer or as a field sheet.

QGIS misreads many sheets (title rows, decimal commas, UTF-16), so a workflow gets the original
file. In `define` call `Form.trees`, and in `execute` pass the parts of `Call.trees` to
`core.workflows.field_sheets.open_layer_or_sheet`.
"""

from __future__ import annotations

import os
from typing import Any, NamedTuple

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterFeatureSource,
    QgsProcessingUtils,
    QgsProperty,
    QgsProviderRegistry,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QUrl, QUrlQuery

from ...core.io.table_formats import TABLE_ENDINGS, is_table
from ...core.text import tr

_TYPES = [QgsProcessing.SourceType.TypeVector]


class Trees(NamedTuple):
    """A source for a workflow, and what the user told QGIS when loading it as a table."""

    source: str | None
    x_field: str = ""
    y_field: str = ""
    crs: str = ""


class TreesParameter(QgsProcessingParameterFeatureSource):
    """Takes the path of a table even where QGIS cannot load it."""

    def __init__(self, name: str, label: str, optional: bool) -> None:
        super().__init__(name, label, _TYPES, optional=optional)
        self._arguments = name, label, optional

    def clone(self) -> TreesParameter:
        return TreesParameter(*self._arguments)

    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        is_sheet = isinstance(value, (str, os.PathLike)) and (
            is_table(value) or _is_sheet_folder(value)
        )
        return is_sheet or bool(super().checkValueIsAcceptable(value, context))

    def createFileFilter(self) -> str:
        endings = " ".join(f"*{ending}" for ending in TABLE_ENDINGS)
        return f"{super().createFileFilter()};;{tr('Field sheets')} ({endings})"


def is_part(given: Any) -> bool:
    """Whether a parameter's value means only some of a layer's features."""
    return isinstance(given, QgsProcessingFeatureSourceDefinition) and bool(
        given.selectedFeaturesOnly
        or given.featureLimit != -1
        or getattr(given, "filterExpression", "")
    )


def sheet(given: Any, context: QgsProcessingContext) -> Trees | None:
    """The file behind a parameter's value, if that is a whole table as it is stored."""
    if is_part(given):
        return None
    if isinstance(given, QgsProcessingFeatureSourceDefinition):
        given = given.source
    if isinstance(given, QgsProperty):
        given = given.valueAsString(context.expressionContext())[0]
    if isinstance(given, (str, os.PathLike)):
        text = os.fspath(given)
        if _is_sheet_folder(text):
            return Trees(text)
        if is_table(text) and os.path.isfile(text.partition("|")[0]) and "|subset" not in text:
            return Trees(_with_sheet(text))
        given = QgsProcessingUtils.mapLayerFromString(text, context, True) if text else None
        if given is None and is_table(text):
            return Trees(text)
    return _original(given) if isinstance(given, QgsVectorLayer) else None


def _is_sheet_folder(path: str | os.PathLike[str]) -> bool:
    """Some vector formats are folders too, but hold no sheets."""
    return os.path.isdir(path) and any(map(is_table, os.listdir(path)))


def _with_sheet(source: str) -> str:
    parts = QgsProviderRegistry.instance().decodeUri("ogr", source)
    sheet = parts.get("layerName")
    path = source.partition("|")[0]
    return f"{path}|layername={sheet}" if sheet else path


def _original(table: QgsVectorLayer) -> Trees | None:
    origins = {table.fields().fieldOrigin(number) for number in range(table.fields().count())}
    if table.subsetString() or table.isModified() or len(origins) > 1:
        return None
    crs = table.crs().toWkt() if table.crs().isValid() else ""
    if table.providerType() == "ogr" and is_table(table.source()):
        return Trees(_with_sheet(table.source()), crs=crs)
    if table.providerType() != "delimitedtext":
        return None
    url = QUrl.fromEncoded(table.source().encode())
    query, path = QUrlQuery(url), url.toLocalFile()
    # Only QGIS knows its own names for columns without a heading, and reads 48°12'30".
    if (
        not is_table(path)
        or query.queryItemValue("useHeader") == "No"
        or query.hasQueryItem("xyDms")
    ):
        return None
    decoded = QUrl.ComponentFormattingOption.FullyDecoded
    x_field, y_field = (query.queryItemValue(key, decoded) for key in ("xField", "yField"))
    return Trees(path, x_field, y_field, crs)
