"""What `make test-windows` cannot run: its Python has no QGIS, and its GDAL few formats."""

import pytest
from osgeo import gdal, ogr

collect_ignore = ["install", "qgis_runs", "surveys/test_cluster.py"]


def _or_skip(find):
    return lambda name: find(name) or pytest.skip(f"this GDAL has no driver {name}")


gdal.GetDriverByName, ogr.GetDriverByName = map(
    _or_skip, (gdal.GetDriverByName, ogr.GetDriverByName)
)


@pytest.fixture(autouse=True)
def no_links(tmp_path, monkeypatch):
    """After `tmp_path`, since pytest makes links for that."""
    monkeypatch.setattr("os.symlink", lambda *given: pytest.skip("Wine makes no symbolic links"))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report, error = (yield), call.excinfo and call.excinfo.value
    if isinstance(error, ModuleNotFoundError) and error.name in ("qgis", "resource", "distributed"):
        report.outcome, report.longrepr = "skipped", (str(item.path), 0, f"needs {error.name}")
    return report
