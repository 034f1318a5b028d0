import pytest

from crownwise.core import workflows

FILES = {
    "output": "s.gpkg",
    "raster": "m.tif",
    "trees": "t.gpkg",
    "species": "species.gpkg",
    "tree_list": "list.gpkg",
    "workbook": "w.xlsx",
    "report": "r.html",
}


@pytest.fixture(scope="session")
def field(sample):
    return {"plots": sample.plots, "field_trees": sample.plot_trees}


@pytest.fixture(scope="session")
def inventory(sample, field, tmp_path_factory):
    """The result for the sample forest, and its files."""
    folder = tmp_path_factory.mktemp("inventory")
    files = {key: folder / name for key, name in FILES.items()}
    result = workflows.make_inventory(points=sample.points, stands=sample.stands, **field, **files)
    return result, files
