"""The loaded layers as the trees that a `Corrector` works on. Only those near a click are read."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
from qgis.core import (
    NULL,
    QgsFeature,
    QgsFeatureRequest,
    QgsField,
    QgsGeometry,
    QgsPointXY,
    QgsRectangle,
    QgsVectorDataProvider,
    QgsVectorLayer,
    QgsVectorLayerUtils,
)

from ....core.arrays import Bounds
from ....core.errors import CrownwiseError
from ....core.geometry.polygons import around, touching
from ....core.io.vectors import Geometry, point_at, usable_shapes
from ....core.layers.given_tops import LAST_ID, as_id
from ....core.settings.trees import UpdateSettings
from ....core.survey.corrections.corrector import Corrector, box_of
from ....core.survey.corrections.tree import (
    EDITED,
    OWN_FIELDS,
    Place,
    Tree,
    field_for,
    ground_in,
    is_own_use,
    is_record,
)
from ....core.survey.survey import Survey
from ....core.text import tr
from ...framework.sinks import real_crs
from .layers import MapLayers

# Metres around a click that are read at once, and by which a top may miss its crown.
_READ_AHEAD, _STRAY = 16.0, 1.0
_FEWEST_TO_JUDGE = 5
_SAMPLED_VALUES = 200
_TYPES = {int: "long(10)", float: "double", str: "string(16)"}


@dataclass
class _Features:
    crown: QgsFeature
    top: QgsFeature | None
    #: Where that top is, to tell whether a correction has moved it.
    place: Place | None


class LiveMap:
    """Lasts for one click, so it never holds anything that the user has edited since."""

    def __init__(self, layers: MapLayers, survey: Survey) -> None:
        self._layers, self._survey, self._frame = layers, survey, survey.frame
        self._crs = {layer.id(): real_crs(layer).toWkt() for layer in layers.vectors}
        self._features: dict[Tree, _Features] = {}
        self._seen: set[int] = set()
        self._boxes = np.empty((0, 4))
        self._read = QgsRectangle()

    def corrector(self, place: Place) -> Corrector:
        """In a stand of trees below the usual minimum height, new ones may be as low."""
        self._find((*place, *place))
        heights = (number_in(x.crown, "height") for x in self._features.values())
        lowest = min((h for h in heights if h and h > 0), default=np.inf)
        return Corrector(self._survey, self._find, min(UpdateSettings().min_height, lowest / 2))

    def place_of(self, point: QgsPointXY) -> Place:
        """From the crowns' CRS to metres."""
        crs = self._crs[self._layers.crowns.id()]
        x, y = self._frame.to_metres(np.array([point.x()]), np.array([point.y()]), crs)
        return float(x[0]), float(y[0])

    def crown_of(self, tree: Tree) -> QgsFeature:
        return self._features[tree].crown

    def tree_of(self, crown: QgsFeature) -> Tree | None:
        place = self.place_of(crown.geometry().boundingBox().center())
        self._find((*place, *place))
        return next((t for t, x in self._features.items() if x.crown.id() == crown.id()), None)

    def top_of(self, crown: QgsFeature) -> QgsFeature | None:
        tree = self.tree_of(crown)
        return None if tree is None else self._features[tree].top

    def write(self, new: Tree | None, highest: int) -> None:
        """Make all changes in the layers' edit buffers. A `new` tree gets the id `highest`."""
        for layer in self._layers.vectors:
            add_fields(layer, {name: _TYPES[kind] for name, kind in OWN_FIELDS.items()})
            is_tops, is_kept, removed = layer is self._layers.tops, False, []
            for tree, features in self._features.items():
                feature = features.top if is_tops else features.crown
                if feature is not None and tree.is_gone:
                    removed.append(feature)
                    _check(layer, layer.deleteFeature(feature.id()))
                elif feature is not None and tree.edit:
                    self._change(layer, feature, tree, highest)
                    is_kept = True
            if new is not None:
                self._add(layer, new, highest)
            elif not is_kept and any(highest in _ids_in(feature) for feature in removed):
                _keep_highest(layer, highest)
            layer.triggerRepaint()

    def _change(self, layer: QgsVectorLayer, feature: QgsFeature, tree: Tree, highest: int) -> None:
        old = {**dict.fromkeys(layer.fields().names()), **values_of(feature)}
        other = tree.absorbed and self._features[tree.absorbed]
        source = other and (other.top if layer is self._layers.tops else other.crown)
        spare = {} if source is None else values_of(source)
        values = {**tree.changes(old, spare), field_for(LAST_ID, old): highest}
        change_values(layer, feature, values)
        if layer is self._layers.crowns and tree.has_new_outline:
            _check(layer, layer.changeGeometry(feature.id(), self._geometry(layer, tree.crown)))
        elif (
            layer is not self._layers.crowns and tree.top and tree.top != self._features[tree].place
        ):
            geometry = self._geometry(layer, point_at(*tree.top))
            _check(layer, layer.changeGeometry(feature.id(), geometry))

    def _add(self, layer: QgsVectorLayer, tree: Tree, tree_id: int) -> None:
        names = layer.fields().names()
        values = {k: v for k, v in tree.changes(dict.fromkeys(names)).items() if v is not None}
        values |= {field_for(name, names): tree_id for name in ("tree_id", LAST_ID)}
        shape = tree.crown if layer is self._layers.crowns else point_at(*tree.place)
        # This way the layer's own default values apply too.
        feature = QgsVectorLayerUtils.createFeature(
            layer,
            self._geometry(layer, shape),
            _by_index(layer, values),
            layer.createExpressionContext(),
        )
        _check(layer, layer.addFeature(feature))

    def _geometry(self, layer: QgsVectorLayer, shape: Geometry) -> QgsGeometry:
        copy, geometry = shape.Clone(), QgsGeometry()
        self._frame.geometries_from_metres([copy], self._crs[layer.id()])
        geometry.fromWkb(bytes(copy.ExportToIsoWkb()))
        return max(geometry.coerceToType(layer.wkbType()), key=QgsGeometry.area)

    def _find(self, bounds: Bounds) -> list[Tree]:
        if self._read.isEmpty() or not self._read.contains(QgsRectangle(*bounds)):
            wider = tuple(np.add(bounds, np.array([-1, -1, 1, 1]) * _READ_AHEAD).tolist())
            self._read = QgsRectangle(*wider)
            self._read_trees(wider)
        trees = list(self._features)
        return [trees[number] for number in touching(self._boxes, bounds)]

    def _read_trees(self, bounds: Bounds) -> None:
        crowns = [
            (feature, shape)
            for feature, shape in self._within(self._layers.crowns, bounds)
            if feature.id() not in self._seen and not is_record(values_of(feature))
        ]
        if not crowns:
            return
        boxes = np.array([box_of(shape) for _, shape in crowns])
        tops: dict[int, list[tuple[QgsFeature, Geometry]]] = {}
        if self._layers.tops is not None:
            reach = around(boxes + np.array([-1, -1, 1, 1]) * _STRAY)
            for feature, point in self._within(self._layers.tops, reach):
                tops.setdefault(_ids_in(feature)[0], []).append((feature, point))
        paired = 0
        for feature, shape in crowns:
            rivals = tops.get(_ids_in(feature)[0] or -1, [])
            top, point = min(rivals, key=lambda x: shape.Distance(x[1]), default=(None, None))
            is_home = point is not None and shape.Distance(point) <= _STRAY
            place = box_of(point)[:2] if is_home else None
            ground = ground_in(values_of(feature))
            self._features[Tree(place, shape, ground)] = _Features(
                feature, top if is_home else None, place
            )
            self._seen.add(feature.id())
            paired += is_home
        is_foreign = 2 * paired < min(len(crowns), len(tops)) >= _FEWEST_TO_JUDGE
        if is_foreign and self._layers.tops is not None and len(self._boxes) == 0:
            raise CrownwiseError(
                tr(
                    'The tops of "{tops}" do not belong to the crowns of "{crowns}". Choose those '
                    'of one run under "Layers to correct".'
                ).format(tops=self._layers.tops.name(), crowns=self._layers.crowns.name())
            )
        self._boxes = np.r_[self._boxes, boxes]

    def _within(self, layer: QgsVectorLayer, bounds: Bounds) -> list[tuple[QgsFeature, Geometry]]:
        """The features, each with its geometry in metres."""
        crs = self._crs[layer.id()]
        x, y = self._frame.from_metres(
            np.take(bounds, [0, 0, 2, 2]), np.take(bounds, [1, 3, 1, 3]), crs
        )
        request = QgsFeatureRequest(QgsRectangle(x.min(), y.min(), x.max(), y.max()))
        features = sorted(layer.getFeatures(request), key=lambda feature: _ids_in(feature)[0])
        shapes = usable_shapes([bytes(feature.geometry().asWkb()) for feature in features])
        found = [pair for pair in zip(features, shapes) if pair[1] is not None]
        self._frame.geometries_to_metres([shape for _, shape in found], crs)
        return found


def values_of(feature: QgsFeature) -> dict[str, Any]:
    pairs = zip(feature.fields().names(), feature.attributes())
    return {name: None if value == NULL else value for name, value in pairs}


def number_in(feature: QgsFeature, name: str) -> float | None:
    index = feature.fields().lookupField(name)
    value = feature[index] if index >= 0 else None
    return value if isinstance(value, (int, float)) else None


def highest_id(layer: QgsVectorLayer) -> int:
    """The data source and the unsaved edits are asked apart, which spares reading every feature."""
    provider, edits, values = layer.dataProvider(), layer.editBuffer(), []
    for name in ("tree_id", LAST_ID):
        stored, shown = provider.fields().lookupField(name), layer.fields().lookupField(name)
        if stored >= 0 and provider.fields()[stored].isNumeric():
            values.append(provider.maximumValue(stored))
        elif stored >= 0:
            values += provider.uniqueValues(stored)
        if shown >= 0 and edits is not None:
            values += [feature[shown] for feature in edits.addedFeatures().values()]
            values += [changes.get(shown) for changes in edits.changedAttributeValues().values()]
    return max(map(as_id, values), default=0)


def start_editing(layer: QgsVectorLayer) -> None:
    """Refuses a layer in which a correction would do harm, or could not be saved."""
    if layer.subsetString():
        message = tr('The layer "{name}" has a filter, which hides trees. Clear the filter first.')
        raise CrownwiseError(message.format(name=layer.name()))
    provider, can = layer.dataProvider(), QgsVectorDataProvider.Capability
    for key in (EDITED, LAST_ID):
        index = provider.fields().lookupField(key)
        if index >= 0:
            request = QgsFeatureRequest().setLimit(_SAMPLED_VALUES).setSubsetOfAttributes([index])
            request.setFlags(request.flags() | QgsFeatureRequest.Flag.NoGeometry)
            values = {x[index] for x in provider.getFeatures(request) if x[index] != NULL}
            if not is_own_use(key, float if provider.fields()[index].isNumeric() else str, values):
                message = tr(
                    'Corrections need the field "{field}" of "{name}". Rename yours first.'
                )
                raise CrownwiseError(message.format(field=key, name=layer.name()))
    needed = can.AddFeatures, can.DeleteFeatures, can.ChangeGeometries, can.AddAttributes
    is_writable = all(provider.capabilities() & each for each in needed)
    _check(layer, is_writable and (layer.isEditable() or layer.startEditing()))


def _ids_in(feature: QgsFeature) -> list[int]:
    """Its `tree_id` and its `last_id`; 0 for what it lacks."""
    places = map(feature.fields().lookupField, ("tree_id", LAST_ID))
    return [as_id(feature[place]) if place >= 0 else 0 for place in places]


def _keep_highest(layer: QgsVectorLayer, highest: int) -> None:
    """Any tree can carry the number on, when the one that held it goes."""
    for feature in list(layer.getFeatures(QgsFeatureRequest().setLimit(1))):
        change_values(layer, feature, {field_for(LAST_ID, layer.fields().names()): highest})


def add_fields(layer: QgsVectorLayer, types: Mapping[str, str]) -> None:
    """Those that it lacks. Their types are written as for a scratch layer."""
    for name, kind in types.items():
        if not field_for(name, layer.fields().names()):
            # A scratch layer makes the field in the way that this QGIS wants it.
            model = QgsVectorLayer(f"None?field={name}:{kind}", "", "memory")
            _check(layer, layer.addAttribute(QgsField(model.fields()[0])))


def change_values(layer: QgsVectorLayer, feature: QgsFeature, values: Mapping[Any, Any]) -> None:
    _check(layer, layer.changeAttributeValues(feature.id(), _by_index(layer, values)))


def _by_index(layer: QgsVectorLayer, values: Mapping[Any, Any]) -> dict[int, Any]:
    """In each field's own type. Joined and virtual fields are left alone."""
    fields, result = layer.fields(), {}
    for name, value in values.items():
        index = fields.indexOf(name)
        if fields.fieldOrigin(index) in (
            fields.FieldOrigin.OriginProvider,
            fields.FieldOrigin.OriginEdit,
        ):
            with suppress(ValueError):
                result[index] = NULL if value is None else fields[index].convertCompatible(value)
    return result


def _check(layer: QgsVectorLayer, succeeded: bool) -> None:
    if not succeeded:
        message = tr(
            'The layer "{name}" cannot be edited. Export it as a GeoPackage, and use that.'
        )
        raise CrownwiseError(message.format(name=layer.name()))
