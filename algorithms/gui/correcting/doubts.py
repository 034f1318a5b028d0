"""The trees of a map from the lowest confidence upwards."""

from __future__ import annotations

from qgis.core import QgsExpression, QgsFeature, QgsFeatureRequest, QgsVectorLayer

from ....core.errors import CrownwiseError
from ....core.survey.corrections.tree import EDITED, Edit, field_for, is_record
from ....core.text import tr
from .live_map import number_in, values_of

#: What the methods call it.
_RATINGS = ("confidence", "membership", "support")
_FIRST_STEP = 0.005


class Doubts:
    """Reads one band of confidences at a time, since sorting a whole survey takes seconds."""

    def __init__(self, crowns: QgsVectorLayer) -> None:
        self.crowns = crowns
        names = (field_for(name, crowns.fields().names()) for name in _RATINGS)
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
            if (
                feature.hasGeometry()
                and edit in (None, "", Edit.RESHAPED)
                and not is_record(values)
            ):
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
        while not self._waiting and (self._reached is None or self._reached < highest):
            start = lowest if self._reached is None else self._reached
            end = start + self._step * max(highest - lowest, 1)
            above = ">=" if self._reached is None else ">"
            request = QgsFeatureRequest(
                QgsExpression(f"{column} <= {end!r} AND {column} {above} {start!r}")
            )
            request.setFlags(request.flags() | QgsFeatureRequest.Flag.NoGeometry)
            found = [(number_in(x, self.field), x.id()) for x in self.crowns.getFeatures(request)]
            self._waiting = [number for _, number in sorted(found, reverse=True)]
            self._reached, self._step = end, self._step * (1 if found else 3)
        return bool(self._waiting)
