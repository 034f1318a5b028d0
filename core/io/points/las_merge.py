"""One LAS header that can hold the points of several files."""

from __future__ import annotations

from collections.abc import Sequence
from copy import deepcopy
from typing import Any

import laspy
import numpy as np

from ...errors import FileError
from ...text import tr
from ..frame import same_crs, spatial_reference
from .files import PointFile
from .las_crs import stated_crs

_WKT_FORMATS_FROM = 6
# In an extra dimension's options: its stated minimum and maximum apply.
_RANGE_BITS = 0b110


def merged_header(
    files: Sequence[PointFile], lead: PointFile, *added: laspy.ExtraBytesParams
) -> laspy.LasHeader:
    """The header and records of `lead`, with room for all that `files` hold and for `added`."""
    headers = [file.header() for file in files]
    header = headers[files.index(lead)]
    names = [each.name for each in added]
    originals = {
        described.format_name(): deepcopy(described)
        for header in reversed(headers)
        for record in header.vlrs.get("ExtraBytesVlr")
        for described in record.extra_bytes_structs
        if described.format_name() not in names
    }

    # The lowest point format with every standard dimension that occurs.
    lowest = max(header.point_format.id for header in headers)
    needed = {name for h in headers for name in h.point_format.standard_dimension_names}
    if lowest >= _WKT_FORMATS_FROM:
        needed.discard("scan_angle_rank")
    formats = (laspy.PointFormat(number) for number in range(lowest, 11))
    point_format = next(each for each in formats if needed <= set(each.standard_dimension_names))
    point_format.dimensions.extend(_extra_dimensions(files, headers, names))
    for each in added:
        point_format.add_extra_dimension(each)

    # The finest scale; the offsets move, by whole steps, only if the points would not fit.
    others = [h for h, file in zip(headers, files) if same_crs(file.crs, lead.crs)]
    scales = np.min([other.scales for other in others], axis=0)
    low = np.min([other.mins for other in others], axis=0) - header.offsets
    high = np.max([other.maxs for other in others], axis=0) - header.offsets
    too_far = np.maximum(abs(low), abs(high)) / scales > np.iinfo(np.int32).max
    shift = np.rint((low + high) / 2 / header.scales) * header.scales
    header.scales, header.offsets = scales, header.offsets + np.where(too_far, shift, 0)
    # The index of a COPC file describes where its points lie on disk, so it cannot be kept.
    for records in (header.vlrs, header.evlrs or []):
        records[:] = [record for record in records if record.user_id != "copc"]
    version = max(laspy.header.Version(1, 1), *(each.version for each in headers))
    if sum(file.count for file in files) > np.iinfo(np.uint32).max:
        version = max(version, laspy.header.Version(1, 4))
    upgraded = header.point_format.id < _WKT_FORMATS_FROM <= point_format.id
    header.set_version_and_point_format(version, point_format)

    # laspy forgets no-data values, and would state a range taken from too few points.
    descriptions = header.vlrs.get("ExtraBytesVlr")[0].extra_bytes_structs
    descriptions[:] = [originals.get(each.format_name(), each) for each in descriptions]
    for description in descriptions:
        if description.data_type:
            description.options &= ~_RANGE_BITS
    stated = stated_crs(header)[0]
    if lead.crs and (not stated or upgraded):
        if not header.vlrs.get("WktCoordinateSystemVlr"):
            wkt = spatial_reference(stated or lead.crs).ExportToWkt()
            header.vlrs.append(laspy.vlrs.known.WktCoordinateSystemVlr(wkt))
        if header.version.minor >= 4 or header.global_encoding.wkt:
            header.global_encoding.wkt = header.version.minor >= 4
    header.start_of_waveform_data_packet_record = 0
    # Before 2.7, laspy flips a flag that is set to False.
    if header.global_encoding.waveform_data_packets_internal:
        header.global_encoding.waveform_data_packets_internal = False
    return header


def _extra_dimensions(
    files: Sequence[PointFile], headers: Sequence[laspy.LasHeader], replaced: Sequence[str]
) -> list[Any]:
    found: dict[str, Any] = {}
    for file, header in zip(files, headers):
        for dimension in header.point_format.extra_dimensions:
            if dimension.name in replaced:
                continue
            if _storage(found.setdefault(dimension.name, dimension)) != _storage(dimension):
                raise FileError(
                    file.path,
                    tr('It stores "{name}" in another way than the other files.').format(
                        name=dimension.name
                    ),
                    tr("Run it on its own."),
                )
    return list(found.values())


def _storage(dimension: Any) -> tuple[object, ...]:
    scaling = (np.asarray(part).tolist() for part in (dimension.scales, dimension.offsets))
    return (dimension.dtype, *scaling)
