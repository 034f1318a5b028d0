"""Keeping tops above crowns, stands and rasters, in that order however the results load."""

from __future__ import annotations

from qgis.core import QgsLayerTreeLayer, QgsMapLayer, QgsProject, QgsVectorLayer, QgsWkbTypes

_LEVEL = "crownwise/level"


def stack(layer: QgsMapLayer, project: QgsProject) -> None:
    """Move a new result among the other results of its group. The user's layers stay put."""
    node = project.layerTreeRoot().findLayer(layer.id())
    if node is None:
        return
    level, group = _level(layer), node.parent()
    siblings = group.children()
    levels = [_stated_level(sibling) for sibling in siblings]
    layer.setCustomProperty(_LEVEL, level)
    higher = [place for place, other in enumerate(levels) if other is not None and other > level]
    lower = [place for place, other in enumerate(levels) if other is not None and other < level]
    if higher and siblings.index(node) < higher[-1]:
        target = higher[-1] + 1
    elif lower and siblings.index(node) > lower[0]:
        target = lower[0]
    else:
        return
    # In this order: a layer that leaves the tree altogether is removed from the project.
    group.insertChildNode(target, node.clone())
    group.removeChildNode(node)


def _level(layer: QgsMapLayer) -> int:
    if not isinstance(layer, QgsVectorLayer):
        return 0
    kinds = QgsWkbTypes.GeometryType
    is_of_trees = bool({"tree_id", "ref_id"} & set(layer.fields().names()))
    return {kinds.PointGeometry: 4, kinds.LineGeometry: 3}.get(
        layer.geometryType(), 1 + is_of_trees
    )


def _stated_level(node: object) -> int | None:
    layer = node.layer() if isinstance(node, QgsLayerTreeLayer) else None
    level = None if layer is None else layer.customProperty(_LEVEL)
    return None if level is None else int(level)
