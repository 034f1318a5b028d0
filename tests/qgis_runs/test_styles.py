"""Results show on any background, and to readers who confuse red and green."""

from itertools import combinations

import numpy as np
import pytest
from skimage.color import rgb2lab

# Machado, Oliveira and Fernandes (2009): normal sight, deuteranopia and protanopia, in linear RGB.
SIGHTS = [
    np.eye(3),
    [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
]
CATEGORIES = [
    ("change.trees", "status"),
    ("assessment.matches", "status"),
    ("assessment.matches", "class"),
    ("analysis.measured_crowns", "leaf_type"),
    ("structure.layers", "structure"),
    ("structure.tops", "overtopped"),
    ("mask.patches", "class"),
    ("stems.stems", "hidden"),
    ("stems.taper", "measured"),
    ("stands.plots", "origin"),
]


def seen(colours):
    """CIELAB (sights, colours, 3)."""
    linear = (np.array(colours)[:, :3] / 255) ** 2.2
    return rgb2lab(np.array([(linear @ np.transpose(x)).clip(0, 1) ** (1 / 2.2) for x in SIGHTS]))


def styled(style, field, value="x"):
    from importlib import import_module

    from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer

    is_points = style.endswith(("tops", "stems", "taper", "plots"))
    layer = QgsVectorLayer(f"{'Point' if is_points else 'Polygon'}?field={field}", "", "memory")
    feature = QgsFeature(layer.fields())
    feature[field] = value
    shape = "POINT (5 5)" if is_points else "POLYGON ((2 2, 8 2, 8 8, 2 8, 2 2))"
    feature.setGeometry(QgsGeometry.fromWkt(shape))
    layer.dataProvider().addFeatures([feature])
    module, name = style.split(".")
    getattr(import_module(f"crownwise.algorithms.styles.{module}"), name)(layer)
    return layer


@pytest.mark.parametrize(("style", "field"), CATEGORIES)
def test_classes_stay_apart_for_the_colour_blind(in_qgis, style, field):
    layer = styled(style, field)
    classes = {x.label(): x.symbol().color().getRgb() for x in layer.renderer().categories()}
    colours = dict(zip(classes, seen(list(classes.values())).swapaxes(0, 1)))
    assert len(colours) > 1
    for one, other in combinations(colours, 2):
        assert np.linalg.norm(colours[one] - colours[other], axis=1).min() > 20, (one, other)


@pytest.mark.parametrize(
    ("style", "field", "value"),
    [
        ("trees.crowns", "tree_id", "1"),
        ("change.trees", "status", "lost"),
        ("stands.stands", "kind", "forest"),
        ("assessment.reference_crowns", "tree_id", "1"),
    ],
)
def test_outlines_show_on_pale_canopy_and_in_a_photo_s_shadows(in_qgis, style, field, value):
    from qgis.core import (
        QgsCoordinateReferenceSystem,
        QgsExpressionContext,
        QgsExpressionContextUtils,
        QgsMapRendererSequentialJob,
        QgsMapSettings,
        QgsRectangle,
    )
    from qgis.PyQt.QtCore import QSize
    from qgis.PyQt.QtGui import QColor

    layer, view = styled(style, field, value), QgsMapSettings()
    view.setLayers([layer])
    view.setOutputDpi(192)
    view.setOutputSize(QSize(60, 60))
    view.setExtent(QgsRectangle(0, 0, 10, 10))
    # As data without a CRS appears in a new project.
    layer.setCrs(QgsCoordinateReferenceSystem())
    view.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    variables = QgsExpressionContext()
    variables.appendScope(QgsExpressionContextUtils.mapSettingsScope(view))
    view.setExpressionContext(variables)
    for background in ("#f6eeaa", "#96c060", "#38864a", "#14200f", "#ffffff"):
        view.setBackgroundColor(QColor(background))
        job = QgsMapRendererSequentialJob(view)
        job.start()
        job.waitForFinished()
        row = [job.renderedImage().pixelColor(x, 30).getRgb() for x in range(30)]
        lightness = seen(row)[..., 0]
        assert np.abs(lightness - lightness[:, :1]).max(axis=1).min() > 30, background
