"""A plan of plots on paper: a map of all, their coordinates, and the canopy around each."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsMapLayer,
    QgsPointXY,
    QgsPrintLayout,
    QgsProject,
    QgsRasterLayer,
    QgsUnitTypes,
    QgsVectorLayer,
)
from qgis.PyQt import sip

from ...core.text import tr
from ..framework.call import Call
from ..framework.sinks import real_crs
from ..framework.styling import cased_outline, colour_ramp, draw_in_levels
from ..framework.threads import anchor_crs, lasting_crs
from . import stands as styles
from .paper import LEFT, WIDTH, Paper
from .printing import add_grid, add_map, export_pdf, metric_crs, place_map

if TYPE_CHECKING:
    from ...core.reports.field_campaign import Campaign

# Millimetres.
_OVERVIEW, _GAP = 215.0, 3.0
_ACROSS, _MOST_CLOSE_UPS = 3, 240
# A close-up reaches this many radii from the plot's centre.
_RADII = 2.5


def print_plan(path: str, campaign: Campaign, canopy: str, stands: str | None, call: Call) -> None:
    anchor_crs(filter(None, [canopy, stands]))
    project = QgsProject()
    layout = QgsPrintLayout(project)
    try:
        _lay_out(layout, campaign, canopy, stands)
        export_pdf(layout, path)
    finally:
        # In this order and this thread, which the garbage collector would not keep to.
        sip.delete(layout)
        sip.delete(project)


def _lay_out(
    layout: QgsPrintLayout,
    campaign: Campaign,
    canopy: str,
    stands: str | None,
) -> None:
    project, title = layout.project(), tr("Plan of the field plots")
    plots, ground = _plots(campaign), _ground(campaign, canopy, stands)
    own, crs = real_crs(plots), metric_crs(plots)
    project.setCrs(crs)
    # A layer that states no CRS has that of the data.
    for layer in (plots, *ground):
        if not real_crs(layer).isValid() or not own.isValid():
            layer.setCrs(own if own.isValid() else crs)
    move = QgsCoordinateTransform(plots.crs(), crs, project)
    metre = QgsUnitTypes.fromUnitToUnitFactor(
        QgsUnitTypes.DistanceUnit.DistanceMeters, crs.mapUnits()
    )
    circles, shapes = QgsVectorLayer("Polygon", "", "memory"), []
    for plot in plots.getFeatures():
        centre = QgsGeometry.fromPointXY(move.transform(plot.geometry().asPoint()))
        shapes.append(QgsFeature())
        shapes[-1].setGeometry(centre.buffer(metre * plot["radius"], 12))
    circles.setCrs(crs)
    circles.dataProvider().addFeatures(shapes)
    draw_in_levels(circles, cased_outline("#ffd400", 0.3))
    styles.plots(plots)
    project.addMapLayers([plots, circles, *ground], False)

    layout.undoStack().blockCommands(True)
    paper, extent = Paper(layout, title), circles.extent()
    if len(ground) > 1:
        onto = QgsCoordinateTransform(ground[0].crs(), crs, project)
        forest = onto.transformBoundingBox(ground[0].extent())
        # Unless the stands reach far beyond the scan.
        if forest.area() < 4 * extent.area():
            extent.combineExtentWith(forest)
    paper.write(title, "title")
    paper.write(campaign.lead, "lead")
    paper.room(2, 0)
    height = min(max(WIDTH * extent.height() / extent.width(), 110), _OVERVIEW)
    picture = add_map(paper, crs, extent, height, [plots, circles, *ground])
    if own.isValid():
        add_grid(picture)
        name = f"{own.description()} ({own.authid()})".removesuffix(" ()")
        paper.write(tr("CRS: {name}").format(name=name), "note")
    paper.write(tr("Plots"), "chapter")
    paper.table(campaign.header, campaign.rows, [False] * len(campaign.header), ())
    if len(shapes) > _MOST_CLOSE_UPS:
        return
    paper.write(tr("The canopy around each plot"), "chapter")
    note = tr("North is up. The darker, the taller, up to {height:.0f} m. The circle is the plot.")
    paper.write(note.format(height=campaign.tallest), "note")
    side, top = (WIDTH - (_ACROSS - 1) * _GAP) / _ACROSS, 0.0
    for number, shape in enumerate(shapes):
        top = top if number % _ACROSS else paper.room(side, _GAP)
        box = LEFT + number % _ACROSS * (side + _GAP), top, side, side
        place_map(
            paper, crs, shape.geometry().boundingBox(), _RADII, [plots, circles, *ground], box
        )


def _plots(campaign: Campaign) -> QgsVectorLayer:
    """Not the user's output, whose format may lack the fields or the geometry."""
    fields = "field=radius:double&field=plot_id&field=origin"
    layer, features = QgsVectorLayer(f"Point?{fields}", "", "memory"), []
    layer.setCrs(lasting_crs(campaign.crs))
    for x, y, *values in campaign.plots:
        features.append(QgsFeature())
        features[-1].setGeometry(QgsGeometry.fromPointXY(QgsPointXY(x, y)))
        features[-1].setAttributes(values)
    layer.dataProvider().addFeatures(features)
    return layer


def _ground(campaign: Campaign, canopy: str, stands: str | None) -> list[QgsMapLayer]:
    """Pale, to spare ink and to take notes on."""
    layers = [QgsRasterLayer(canopy, "")]
    colour_ramp(layers[0], 0, campaign.tallest, ("#ffffff", "#b5d6a7", "#2f6b46"), "m")
    if stands and (outlines := QgsVectorLayer(stands, "", "ogr")).isValid():
        draw_in_levels(outlines, cased_outline("white", 0.25))
        layers.insert(0, outlines)
    return layers
