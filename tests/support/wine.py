"""What `make test-windows` cannot run: its Python has no QGIS, and its GDAL few formats."""

import re

import pytest
from osgeo import gdal, ogr

collect_ignore = ["install", "qgis_runs", "surveys/test_cluster.py"]


_LACKING = re.compile(r"\.(asc|img|sdat|csv|xlsx|ods|kml|fgb|gpx|tab|gml)\b")
_NO_DRIVER = re.compile("a supported file format|Cannot guess driver|identify an output driver")


def _or_skip(call):
    def checked(*given, **options):
        result = call(*given, **options)
        if result is None and (call.__name__ == "GetDriverByName" or _LACKING.search(str(given))):
            pytest.skip("this GDAL lacks the format")
        return result

    return checked


ogr.GetDriverByName, ogr.Open = _or_skip(ogr.GetDriverByName), _or_skip(ogr.Open)
for name in ("GetDriverByName", "Translate", "VectorTranslate"):
    setattr(gdal, name, _or_skip(getattr(gdal, name)))


@pytest.fixture(autouse=True)
def no_links(tmp_path, monkeypatch):
    """After `tmp_path`, since pytest makes links for that."""
    monkeypatch.setattr("os.symlink", lambda *given: pytest.skip("Wine makes no symbolic links"))


def pytest_itemcollected(item):
    """Before the test's other fixtures are made, which takes long here."""
    if "processing" in item.fixturenames:
        item.add_marker(pytest.mark.skip("needs qgis"))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report, error = (yield), call.excinfo and call.excinfo.value
    if isinstance(error, ModuleNotFoundError) and error.name in ("qgis", "resource", "distributed"):
        report.outcome, report.longrepr = "skipped", (str(item.path), 0, f"needs {error.name}")
    if report.failed and _NO_DRIVER.search(str(error)) and _LACKING.search(str(error)):
        report.outcome, report.longrepr = (
            "skipped",
            (str(item.path), 0, "this GDAL lacks the format"),
        )
    return report
