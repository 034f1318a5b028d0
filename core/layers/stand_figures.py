"""Single trees summed up per stand or grid square."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from ..arrays import Array
from ..engine.job import Job
from ..engine.polygon_store import RowStore
from ..engine.sorting import distinct, in_order
from ..engine.stages import Stage
from ..geometry.polygon_points import points_in_polygons
from ..geometry.polygons import Polygons, around, single_rings
from ..io.tables import has_geometry
from ..io.vectors import Layer, whole_polygons
from ..settings.analysis import StandSettings
from ..text import tr
from ..trees.measures.mapped_land import land_around, land_within, shares_on_land
from ..trees.measures.stands import Stands
from .features import Features
from .stand_cover import covered_areas
from .tree_fields import (
    Reader,
    conifer_reader,
    dbh_field,
    diameter_reader,
    height_field,
    height_reader,
    radius_reader,
)
from .zones import Zones, grid_zones

# Grid cells reach about this far into land without trees.
_CLEARING_METRES = 500.0
# The edge of the mapped land is an estimate, so a cell with this share of it counts as whole.
_WHOLE_SHARE, _LEAST_SHARE = 0.95, 1e-4
#: Square metres: a small field plot.
_LEAST_AREA = 1000.0
_CIRCLE = np.r_[np.arange(48), 0] * np.pi / 24


class PlacedTrees:
    """Trees with their points or centroids, which are worked out once."""

    def __init__(self, job: Job, features: Features) -> None:
        self.features, self._store = features, RowStore.empty(job.folder / "places", 2)
        self._job, extents = job, []
        for start, batch in features.tracked(Stage.PLACE, []):
            places = np.column_stack(batch.centres())
            self._store.add(start, places)
            extents += [around(np.tile(places, 2))] if len(batch) else []
        self.bounds = around(np.array(extents)) if extents else None

    def batches(self) -> Iterator[tuple[Layer, Array]]:
        """Each with its places (n, 2)."""
        return ((batch, self._store.read(n)) for n, batch in self.features.numbered())

    def places(self) -> Iterator[Array]:
        return _parts(self._job, self._store)


def _parts(job: Job, store: RowStore) -> Iterator[Array]:
    for key in store.filled():
        job.check_cancelled()
        yield store.read(key)


def stand_figures(
    job: Job, trees: PlacedTrees, zones: Zones, areas: Array, settings: StandSettings
) -> tuple[dict[str, Array], int]:
    """The fields of zones with these areas, and the number of trees that lie in any."""
    stream, head = trees.features, trees.features.head
    height = height_field(head, settings.height_field, is_map=has_geometry(head.path))
    dbh = dbh_field(head, settings.dbh_field)
    if height is None:
        job.warn(tr('The trees have no "height", so heights stay empty. Choose the height field.'))
    else:
        job.info(tr('Heights are taken from "{name}".').format(name=height))
    for name in filter(None, (height, dbh)):
        if unknown := sum(np.count_nonzero(~(b.numbers(name) > 0)) for b in stream.batches([name])):
            note = tr(
                '{count} trees have no "{name}" above 0. Figures from that field leave them out.'
            )
            job.warn(note.format(count=unknown, name=name))
    conifers = conifer_reader(job, stream, settings.type_field, settings.conifer_values)
    heights = height_reader(job, stream, height)
    diameters = diameter_reader(job, stream, dbh, settings.dbh_unit)
    area = None if stream.is_polygons else head.field_named("area", "crown_area")
    stands, inside = Stands(areas / 10_000), 0

    def added() -> Iterator[Array]:
        """Adds each batch to the sums, and gives keys that sort by stand and falling height."""
        nonlocal inside
        job.begin(Stage.STAND_SUMS)
        for batch, places in trees.batches():
            tree, stand = points_in_polygons(
                places[:, 0], places[:, 1], zones.polygons, zones.boxes
            )
            inside += len(np.unique(tree))
            stands.add_trees(stand)
            stands.add("conifers", stand, conifers(batch)[tree])
            stands.add("dbh_squared", stand, diameters(batch)[tree] ** 2)
            if area:
                stands.add("area", stand, batch.numbers(area)[tree])
            yield stand - 1j * heights(batch)[tree]

    keys = in_order(added(), job.folder, job.check_cancelled)
    ranked = ((part.real.astype(np.intp), -part.imag) for part in keys)
    tall = stands.heights(ranked, settings.top_trees)
    if area or not len(stream):
        covered = stands.total("area")
    elif stream.is_polygons:
        covered = covered_areas(job, zones, partial(_outlines, trees))
    else:
        covered = covered_areas(job, zones, partial(_circles, trees, radius_reader(stream)))
    columns = {
        **stands.stocking(),
        **tall,
        "conifer_pct": 100 * stands.mean("conifers"),
        "cover_pct": 100 * np.minimum(covered / (10_000 * stands.hectares), 1),
        **(stands.diameters() if dbh else {}),
    }
    return columns, inside


def grid_figures(
    job: Job, trees: PlacedTrees, size: float, settings: StandSettings
) -> tuple[Zones, dict[str, Array], int]:
    """Like `stand_figures`, for the cells with trees and the clearings between them."""
    cells = grid_zones(size, _footprint(trees, size), trees.features.head.frame)
    if trees.features.is_polygons:
        land = land_within(np.c_[crowns.x, crowns.y] for crowns in _outlines(trees))
    else:
        store = RowStore.empty(job.folder / "distinct_places", 2)
        keys = (places[:, 0] + 1j * places[:, 1] for places in trees.places())
        for number, part in enumerate(distinct(keys, job.folder, job.check_cancelled)):
            store.add(number, np.c_[part.real, part.imag])
        land = land_around(partial(_parts, job, store))
    shares = shares_on_land(cells.boxes, land)
    mapped = np.where(shares >= _WHOLE_SHARE, 1, shares.clip(_LEAST_SHARE)) * cells.areas
    columns, inside = stand_figures(job, trees, cells, mapped, settings)
    columns["at_edge"] = (mapped < cells.areas) | (not size)
    kept = (shares >= _WHOLE_SHARE) | (columns["tree_count"] > 0)
    cells, columns = cells.only(kept), {name: values[kept] for name, values in columns.items()}

    # Cells with so little land that one tree sways them get no figures per hectare.
    is_sliver = 10_000 * columns["area_ha"] < np.minimum(cells.areas / 4, _LEAST_AREA)
    for name in {"stems_ha", "cover_pct", "basal_area", "sdi"} & set(columns):
        columns[name] = np.where(is_sliver, np.nan, columns[name])
    if is_sliver.any():
        note = tr("{count} cells hold too little mapped land for figures per hectare.")
        job.info(note.format(count=np.count_nonzero(is_sliver)))
    return cells, columns, inside


def _footprint(trees: PlacedTrees, size: float) -> Array:
    low, high = np.reshape(trees.bounds or (), (2, 2))
    if not size:
        return np.array([[*np.floor(low), *np.floor(high) + 1]])
    side = size * np.ceil(_CLEARING_METRES / size)
    squares: set[tuple[float, ...]] = set()
    for places in trees.places():
        squares.update(map(tuple, np.floor(places / side).tolist()))
    corners = np.array(sorted(squares)) * side
    return np.c_[np.maximum(corners, low - size), np.minimum(corners + side, high + size)]


def _outlines(trees: PlacedTrees) -> Iterator[Polygons]:
    return (whole_polygons(batch.geometries) for batch in trees.features.batches([]))


def _circles(trees: PlacedTrees, radii_of: Reader) -> Iterator[Polygons]:
    for batch, places in trees.batches():
        radii = radii_of(batch)
        x, y, radii = (values[radii > 0, None] for values in (*places.T, radii))
        yield single_rings(x + radii * np.cos(_CIRCLE), y + radii * np.sin(_CIRCLE))
