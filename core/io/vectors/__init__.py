"""Reading and writing vector layers."""

from .area import CONTEXT_METRES, Area, Masked, check_cell_size, inside
from .filed_polygons import filed_shapes
from .files import (
    BATCH_FEATURES,
    STORED_WKB,
    FileLayer,
    Layer,
    LayerReader,
    check_one_layer,
    file_of,
    read_layer,
)
from .geometries import FiledGeometries, Geometries, needs_no_conversion
from .linework import enclosed, segments_of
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
from .reshaping import (
    Geometry,
    closed,
    geometries_of,
    pieces,
    point_at,
    united,
    usable_shapes,
    without,
    without_hairlines,
)
from .stored import StoredReader, as_kind
from .wkb import (
    geometry_wkb,
    line_wkb,
    multipolygon_wkb,
    point_wkb,
    polygon_arrays,
    polygon_wkb,
    union_of_boxes,
    whole_polygons,
)
