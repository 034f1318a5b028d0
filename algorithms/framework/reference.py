"""The reference trees of Assess accuracy and Calibrate."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeVar

from qgis.core import QgsProcessingParameterCrs

from ...core.settings.assessment import AssessSettings, CalibrateSettings
from ...core.settings.inventory import PlotSettings
from ...core.text import tr
from . import tables
from .call import Call
from .form import Form

S = TypeVar("S", AssessSettings, CalibrateSettings)
# The reference has settings of its own for these, or no use for them.
_NOT_FOR_PLOTS = (
    *("x_field", "y_field", "height_field", "dbh_field", "min_dbh"),
    *("cluster_field", "species_field", "conifer_values"),
    *("baf", "units", "count_field", "factor_field", "ignored_fields", "confirmed"),
)


def add_reference(form: Form) -> None:
    help = tr("Stems as points, crowns as polygons, or a CSV or XLSX table with x and y columns.")
    form.trees("REFERENCE", tr("Reference trees"), help)


def add_outline(form: Form) -> None:
    help = tr("Polygons, or centres with a radius, within which every tree was recorded.")
    form.trees("AREA", tr("Plot outline"), help, optional=True)


def add_table_settings(form: Form) -> None:
    form.settings(PlotSettings, "PLOT_", skip=_NOT_FOR_PLOTS, advanced=True)
    form.add(
        QgsProcessingParameterCrs("TABLE_CRS", tr("Reference table: CRS"), optional=True),
        tr("Needed only if it differs from that of the other input."),
        advanced=True,
    )


def table_settings(call: Call, table: tables.Trees, settings: S) -> S:
    """`settings` with the table's columns and CRS: from the dialog, or else from the layer."""
    return replace(
        settings,
        x_field=settings.x_field or table.x_field,
        y_field=settings.y_field or table.y_field,
        table_crs=call.crs("TABLE_CRS") or table.crs,
        plots=call.settings(PlotSettings(), "PLOT_"),
    )
