"""What each button does to one map. Points are in the CRS of its crowns."""

from __future__ import annotations

import os
from typing import Any

from qgis.core import QgsFeature, QgsPointXY

from ....core.errors import CrownwiseError
from ....core.io.rasters import open_raster
from ....core.settings.analysis import LABEL_FIELD
from ....core.survey.corrections.corrector import Corrector
from ....core.survey.corrections.tree import Edit, Tree, field_for
from ....core.survey.survey import Survey
from ....core.text import tr
from ...framework.inputs import assigned_to_raster
from ...framework.loaded import file_of
from ...framework.sinks import real_crs
from ...styles.trees import show_edits
from .doubts import Doubts, has_species_doubts
from .layers import MapLayers
from .live_map import LiveMap, highest_id, number_in, start_editing, values_of
from .species import crown_under, set_species
from .undo import LinkedHistory


class Session:
    def __init__(self, layers: MapLayers) -> None:
        self.layers, self._history = layers, LinkedHistory(layers.vectors)
        self._opened: tuple[Any, Survey] | None = None
        self._doubts: Doubts | None = None
        self._in_doubt: int | None = None

    def close(self) -> None:
        self._history.close()

    def add(self, point: QgsPointXY) -> None:
        live = self._live()
        place = live.place_of(point)
        self._write(live, tr("Add tree {id}"), new=live.corrector(place).add(place))

    def remove(self, point: QgsPointXY) -> None:
        live, corrector, tree = self._tree_at(point)
        corrector.remove([tree])
        self._write(live, tr("Remove tree {id}"), tree)

    def merge(self, first: QgsPointXY, second: QgsPointXY) -> None:
        live, corrector, kept = self._tree_at(first)
        other = corrector.tree_at(live.place_of(second))
        corrector.merge(kept, other)
        self._write(live, tr("Merge tree {id} into its neighbour"), other)

    def split(self, point: QgsPointXY) -> None:
        live, corrector, tree = self._tree_at(point)
        self._write(live, tr("Split off tree {id}"), new=corrector.add(live.place_of(point), tree))

    def cut(self, start: QgsPointXY, end: QgsPointXY) -> None:
        live = self._live()
        ends = live.place_of(start), live.place_of(end)
        self._write(live, tr("Split off tree {id}"), new=live.corrector(ends[0]).cut(*ends))

    def crown_at(self, point: QgsPointXY) -> QgsFeature:
        live, _, tree = self._tree_at(point)
        return live.crown_of(tree)

    def label(self, point: QgsPointXY, species: str) -> None:
        self._label(crown_under(self.layers.crowns, point), species)

    def next_doubtful(self, is_redrawing: bool = False) -> tuple[QgsFeature, str]:
        """Its crown, and a line about it. Its top gets selected.

        Where species have been named the doubt is about those, unless crowns are being redrawn.
        """
        of_species = not is_redrawing and has_species_doubts(self.layers.crowns)
        if self._doubts is None or self._doubts.of_species != of_species:
            self._doubts = Doubts(self.layers.crowns, of_species)
        crown, self._in_doubt = self._doubts.next(), None
        if crown is None:
            raise CrownwiseError(tr("No tree is left to check. The next press starts again."))
        self._in_doubt = crown.id()
        if self.layers.tops is not None and self.layers.chm is not None:
            top = self._live().top_of(crown)
            self.layers.tops.selectByIds([] if top is None else [top.id()])
        if of_species:
            line = tr(
                "Tree {id} is taken for {species}, at {chance:.0%}. Confirm or set its species."
            )
            guess = {
                "species": _value(crown, "species"),
                "chance": number_in(crown, "p_species") or 0,
            }
            return crown, line.format(id=_id_of(crown), **guess)
        line = tr("Tree {id} has a confidence of {confidence:.2f}.")
        return crown, line.format(id=_id_of(crown), confidence=number_in(crown, self._doubts.field))

    def confirm(self) -> None:
        """Mark the doubtful tree as right, unless it has been corrected meanwhile."""
        if self._in_doubt is None or self._doubts is None:
            raise CrownwiseError(tr('Press "Next doubtful tree" first.'))
        crown = self.layers.crowns.getFeature(self._in_doubt)
        if not crown.hasGeometry():
            return
        if self._doubts.of_species:
            if not _value(crown, LABEL_FIELD):
                self._label(crown, _value(crown, "species") or "")
        elif tree := (live := self._live()).tree_of(crown):
            tree.mark(Edit.CHECKED)
            self._write(live, tr("Confirm tree {id}"), tree)

    def _label(self, crown: QgsFeature, species: str) -> None:
        for layer in self.layers.vectors:
            start_editing(layer)
        with self._history.step(tr("Set the species of tree {id}").format(id=_id_of(crown))):
            set_species(self.layers.crowns, crown, species)

    def _tree_at(self, point: QgsPointXY) -> tuple[LiveMap, Corrector, Tree]:
        live = self._live()
        place = live.place_of(point)
        corrector = live.corrector(place)
        return live, corrector, corrector.tree_at(place)

    def _write(
        self, live: LiveMap, title: str, tree: Tree | None = None, new: Tree | None = None
    ) -> None:
        for layer in self.layers.vectors:
            start_editing(layer)
        highest = max(map(highest_id, self.layers.vectors)) + (new is not None)
        with self._history.step(
            title.format(id=highest if tree is None else _id_of(live.crown_of(tree)))
        ):
            live.write(new, highest)
        for layer in self.layers.vectors:
            show_edits(layer)

    def _live(self) -> LiveMap:
        """The raster is opened again whenever its file or the layer's settings have changed."""
        chm, crs = self.layers.chm, real_crs(self.layers.crowns).toWkt()
        if chm is None:
            raise CrownwiseError(
                tr(
                    "Crowns are redrawn on the canopy heights, so load those first. On a map from "
                    "an image alone, only species can be set."
                )
            )
        assigned, file = assigned_to_raster(chm), file_of(chm)
        state = assigned, crs, os.path.exists(file) and os.path.getmtime(file)
        if self._opened is None or self._opened[0] != state:
            raster = open_raster(chm.source(), crs=crs, canopy=True, assigned=assigned)
            self._opened = state, Survey(raster, raster.frame)
        return LiveMap(self.layers, self._opened[1])


def _id_of(crown: QgsFeature) -> Any:
    return _value(crown, "tree_id")


def _value(crown: QgsFeature, name: str) -> Any:
    values = values_of(crown)
    return values.get(field_for(name, values))
