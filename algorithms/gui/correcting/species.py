"""Setting the species of a crown. It needs no heights, so it serves a map from an image too."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsFeature, QgsFeatureRequest, QgsGeometry, QgsPointXY, QgsVectorLayer

from ....core.errors import CrownwiseError
from ....core.settings.analysis import DEAD, LABEL_FIELD, WORTH_FIELD
from ....core.survey.corrections.tree import field_for, is_record
from ....core.text import tr
from .live_map import add_fields, change_values, values_of

_MOST_NAMES = 200


def crown_under(crowns: QgsVectorLayer, point: QgsPointXY) -> QgsFeature:
    """Of crowns that overlap, the smallest."""
    place = QgsGeometry.fromPointXY(point)
    near = crowns.getFeatures(QgsFeatureRequest(place.boundingBox()))
    hit = [x for x in near if x.geometry().intersects(place) and not is_record(values_of(x))]
    if not hit:
        raise CrownwiseError(tr("Click inside a crown."))
    return min(hit, key=lambda crown: crown.geometry().area())


def species_in(crowns: QgsVectorLayer) -> list[str]:
    places = (crowns.fields().lookupField(name) for name in ("species", LABEL_FIELD))
    names = {str(x) for n in places if n >= 0 for x in crowns.uniqueValues(n, _MOST_NAMES) if x}
    return [*sorted(names - {DEAD}, key=str.casefold), DEAD]


def set_species(crowns: QgsVectorLayer, crown: QgsFeature, name: str) -> None:
    """In the layer's edit buffer. An empty name takes the label back."""
    add_fields(crowns, dict.fromkeys(("species", LABEL_FIELD), "string(80)"))
    old = values_of(crowns.getFeature(crown.id()))
    was = old[field_for(LABEL_FIELD, old)]
    values: dict[str, Any] = {LABEL_FIELD: name or None, WORTH_FIELD: None}
    if name == DEAD:
        values["p_dead"] = 1.0
    elif name:
        values |= {"species": name, "p_species": 1.0}
        values |= {"p_dead": None} if was == DEAD else {}
    elif was:
        values |= dict.fromkeys(["p_dead"] if was == DEAD else ["species", "p_species"])
    present = {field_for(key, old): value for key, value in values.items() if field_for(key, old)}
    change_values(crowns, crown, present)
    crowns.triggerRepaint()
