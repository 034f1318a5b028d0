"""The trees of a map from the lowest confidence upwards, or by what their labels would teach."""

from __future__ import annotations

from qgis.core import QgsExpression, QgsFeature, QgsFeatureRequest, QgsVectorLayer

from ....core.errors import CrownwiseError
from ....core.settings.analysis import WORTH_FIELD
from ....core.survey.corrections.tree import EDITED, Edit, field_for, is_record
from ....core.text import tr
from .live_map import values_of

#: What the methods call it.
_RATINGS = ("confidence", "membership", "support")
_FIRST_STEP = 0.005


def has_species_doubts(crowns: QgsVectorLayer) -> bool:
    """Whether a run has named the species of these crowns."""
    provider = crowns.dataProvider()
    index = provider.fields().lookupField(WORTH_FIELD)
    return index >= 0 and isinstance(provider.maximumValue(index), float)


class Doubts:
    """Reads one band of confidences at a time, since sorting a whole survey takes seconds."""

    def __init__(self, crowns: QgsVectorLayer, of_species: bool = False) -> None:
        self.crowns, self.of_species = crowns, of_species
        ratings = (WORTH_FIELD,) if of_species else _RATINGS
        names = (field_for(name, crowns.fields().names()) for name in ratings)
        self.field = next((x for x in names if x and crowns.fields().field(x).isNumeric()), "")
        if not self.field:
            message = tr('The layer "{name}" has no confidence. The automatic method gives one.')
            raise CrownwiseError(message.format(name=crowns.name()))
        self._waiting: list[int] = []
        self._reached: float | None = None
        self._step = _FIRST_STEP

    def next(self) -> QgsFeature | None:
        """Trees that were corrected or found right are passed over. After None it starts again."""
        while self._waiting or self._read_band():
            feature = self.crowns.getFeature(self._waiting.pop())
            values = values_of(feature)
            edit = values.get(field_for(EDITED, values))
            is_open = edit in (None, "", Edit.RESHAPED)
            if self.of_species:
                is_open = values.get(self.field) is not None
            if feature.hasGeometry() and is_open and not is_record(values):
                return feature
        self._reached, self._step = None, _FIRST_STEP
        return None

    def _read_band(self) -> bool:
        provider, column = self.crowns.dataProvider(), QgsExpression.quotedColumnRef(self.field)
        index = provider.fields().indexOf(self.field)
        source = (
            (provider, index)
            if index >= 0
            else (self.crowns, self.crowns.fields().indexOf(self.field))
        )
        lowest, highest = source[0].minimumValue(source[1]), source[0].maximumValue(source[1])
        if not isinstance(highest, (int, float)):
            return False
        sign, value = 1, column
        if self.of_species:
            sign, value, lowest, highest = -1, f"-{column}", -highest, -lowest
        while not self._waiting and (self._reached is None or self._reached < highest):
            start = lowest if self._reached is None else self._reached
            end = start + self._step * max(highest - lowest, 1)
            above = ">=" if self._reached is None else ">"
            within = f"{value} <= {end!r} AND {value} {above} {start!r}"
            request = QgsFeatureRequest(QgsExpression(f"{column} IS NOT NULL AND {within}"))
            request.setFlags(request.flags() | QgsFeatureRequest.Flag.NoGeometry)
            found = [(sign * x[self.field], x.id()) for x in self.crowns.getFeatures(request)]
            self._waiting = [number for _, number in sorted(found, reverse=True)]
            self._reached, self._step = end, self._step * (1 if found else 3)
        return bool(self._waiting)
