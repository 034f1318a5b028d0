"""Whether a file's CRS can be believed and used, in the same words for every kind of file."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from ..arrays import Bounds, PathLike
from ..errors import FileError
from ..text import tr
from .frame import (
    Frame,
    OutsideCrsError,
    crs_name,
    horizontal_unit,
    is_geographic,
    is_placed,
    spatial_reference,
)
from .gdal_api import checked, gdal, gdal_errors


def stated_definitions(path: str) -> set[str]:
    """The WKT 2 of each layer and raster in a file; none if GDAL cannot open it."""
    found: set[str] = set()
    with suppress(RuntimeError), gdal_errors():
        dataset = checked(gdal.OpenEx(path))
        parts = [dataset, *map(dataset.GetLayer, range(dataset.GetLayerCount()))]
        for system in filter(None, (part.GetSpatialRef() for part in parts)):
            found.add(system.ExportToWkt(["MULTILINE=NO", "FORMAT=WKT2"]))
        if dataset.GetDriver().ShortName == "GPKG":
            found = found.union(*(stated_definitions(x) for x, _ in dataset.GetSubDatasets()))
    return found


def fits_degrees(bounds: Bounds) -> bool:
    west, south, east, north = bounds
    return max(abs(west), abs(east)) <= 361 and max(abs(south), abs(north)) <= 91


def usable_crs(path: PathLike, stated: str, stand_in: str, bounds: Bounds) -> str:
    """The file's CRS, or `stand_in` where it states none or an impossible one."""
    if stated and not is_placed(stated) and (stand_in or horizontal_unit(stated) == 1):
        stated = ""
    # GeoJSON and some exporters claim degrees for whatever they hold.
    if stand_in and is_geographic(stated) and not fits_degrees(bounds):
        stated = ""
    crs = stated or stand_in
    if is_geographic(crs) and not fits_degrees(bounds):
        raise FileError(
            path,
            tr(
                "Its CRS, {crs}, is in degrees, but its coordinates ({x:.0f}, {y:.0f}) are not."
            ).format(crs=crs_name(crs), x=bounds[2], y=bounds[3]),
            tr('Set "CRS of inputs that have none" to its true CRS.'),
        )
    if crs and spatial_reference(crs).IsGeocentric():
        raise FileError(
            path,
            tr("Its coordinates are measured from the centre of the Earth, so Z is not a height."),
            tr("Reproject it to a map CRS, such as UTM."),
        )
    return crs


def degrees_without_crs(path: PathLike) -> FileError:
    return FileError(
        path,
        tr("It states no CRS, and its coordinates look like degrees."),
        tr('Set "CRS of inputs that have none", for example to EPSG:4326.'),
    )


def check_joins(path: PathLike, crs: str, frame: Frame) -> None:
    """A main input without a CRS is read as metres, so a further input must be in metres too."""
    if not frame.crs and (is_geographic(crs) or horizontal_unit(crs) != 1):
        raise FileError(
            path,
            tr("Its CRS, {crs}, is not in metres, and the main input states no CRS.").format(
                crs=crs_name(crs)
            ),
            tr('Set "CRS of inputs that have none" to the CRS of the main input.'),
        )


def no_overlap(path: PathLike, cause: str = "") -> FileError:
    return FileError(
        path,
        cause or tr("It does not overlap the other input."),
        tr("Check that both cover the same place and state the right CRS."),
    )


@contextmanager
def converting(path: PathLike) -> Iterator[None]:
    """Blame `path` for coordinates that cannot be converted."""
    try:
        yield
    except OutsideCrsError as error:
        raise FileError(
            path,
            tr("Its coordinates cannot be converted to the CRS in which the job works."),
            tr("Check that all inputs cover the same place and state the right CRS."),
        ) from error
