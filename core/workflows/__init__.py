"""The public Python API: files in, results out, no QGIS needed.

    from crownwise.core.workflows import map_trees
    map_trees(points="forest.laz", tops="tops.gpkg", crowns="crowns.gpkg")

Names load on first use, so that a job imports only the libraries it needs.
"""

from __future__ import annotations

from importlib import import_module
from typing import Any

_MODULES = {
    "CancelledError": "..errors",
    "CrownwiseError": "..errors",
    "Feedback": "..engine.feedback",
    "RunOptions": "..settings.run",
    "ChmSettings": "..settings.surface",
    "FilterSettings": "..settings.surface",
    "build_chm": ".chm",
    "filter_chm": ".filtering",
    "TopSettings": "..settings.trees",
    "find_tops": ".tops",
    "SegmentSettings": "..settings.trees",
    "segment_crowns": ".crowns",
    "UpdateSettings": "..settings.trees",
    "update_trees": ".update",
    "DistrictSettings": "..settings.mapping",
    "MapSettings": "..settings.mapping",
    "map_trees": ".mapping",
    "SampleSettings": "..settings.sample",
    "make_sample": ".sample",
    "MaskSettings": "..settings.marble",
    "mask_canopy": ".canopy_mask",
    "ScaleSpaceSettings": "..settings.scale_space",
    "find_scale_space_trees": ".scale_space",
    "FeatureSettings": "..settings.analysis",
    "ZoneSettings": "..settings.analysis",
    "RoughnessSettings": "..settings.analysis",
    "measure_crowns": ".crown_features",
    "measure_roughness": ".roughness",
    "compare_surfaces": ".surface_comparison",
    "label_points": ".point_labels",
    "summarise_stands": ".stand_summary",
    "AssessSettings": "..settings.assessment",
    "assess": ".assessment",
    "CalibrateSettings": "..settings.assessment",
    "calibrate": ".calibration",
    "read_settings": "..io.settings_file",
    "write_settings": "..io.settings_file",
    "LayerSettings": "..settings.structure",
    "map_canopy_layers": ".canopy_layers",
    "Crown3dSettings": "..settings.structure",
    "model_crowns": ".crowns3d",
    "StemSettings": "..settings.terrestrial",
    "scan_stems": ".stems",
    "AutomaticSettings": "..settings.automatic",
    "WatershedSettings": "..settings.watershed",
    "WindowSettings": "..settings.watershed",
    "CrownSettings": "..settings.watershed",
    "PouringSettings": "..settings.pouring",
    "MarbleSettings": "..settings.marble",
    "SeedSettings": "..settings.marble",
    "GrowingSettings": "..settings.marble",
    "HypothesisSettings": "..settings.scale_space",
    "ComparisonSettings": "..settings.analysis",
    "StandSettings": "..settings.analysis",
    "PointLabelSettings": "..settings.analysis",
    "PlotSettings": "..settings.inventory",
    "ShiftSettings": "..settings.inventory",
    "EquationSettings": "..settings.inventory",
    "MetricSettings": "..settings.inventory",
    "InventorySettings": "..settings.inventory",
    "summarise_plots": ".field_plots",
    "measure_cloud": ".cloud_metrics",
    "estimate_trees": ".tree_estimates",
    "make_inventory": ".inventory",
    "ChangeSettings": "..settings.change",
    "compare_trees": ".comparison",
    "DelineationSettings": "..settings.stands",
    "delineate_stands": ".delineation",
    "PlanSettings": "..settings.stands",
    "plan_plots": ".planning",
    "SpeciesSettings": "..settings.analysis",
    "classify_trees": ".species",
}
__all__ = list(_MODULES)


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(name)
    return getattr(import_module(_MODULES[name], __name__), name)
