"""Reading and writing vector layers."""

from .area import CONTEXT_METRES, Area, inside
from .files import (
    BATCH_FEATURES,
    FileLayer,
    Layer,
    LayerReader,
    check_one_layer,
    file_of,
    read_layer,
)
from .geometries import Geometries, needs_no_conversion
from .output import (
    FeatureWriter,
    field_types,
    layer_options,
    unused_name,
    write_features,
    written_rows,
)
from .polygonise import polygonise
from .prism_wkb import prism_wkb
from .wkb import (
    boxes_of,
    geometry_wkb,
    line_wkb,
    multipolygon_wkb,
    point_wkb,
    polygon_arrays,
    polygon_wkb,
    whole_polygons,
)

__all__ = [
    "BATCH_FEATURES",
    "CONTEXT_METRES",
    "Area",
    "FeatureWriter",
    "FileLayer",
    "Geometries",
    "Layer",
    "LayerReader",
    "boxes_of",
    "check_one_layer",
    "field_types",
    "file_of",
    "geometry_wkb",
    "inside",
    "layer_options",
    "line_wkb",
    "multipolygon_wkb",
    "needs_no_conversion",
    "point_wkb",
    "polygon_arrays",
    "polygon_wkb",
    "polygonise",
    "prism_wkb",
    "read_layer",
    "unused_name",
    "whole_polygons",
    "write_features",
    "written_rows",
]
