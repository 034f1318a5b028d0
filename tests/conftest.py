import gc
import os
import sys

# Before numpy loads: its idle threads would spin on the core that the other test process needs.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import pytest
from osgeo import gdal

from crownwise.core import workflows
from support.every_algorithm import Site
from support.files import load_layer
from support.photos import painted

# Setting SpatiaLite up takes half the time of opening a GeoPackage. qgis_process still loads it.
gdal.SetConfigOption("SPATIALITE_LOAD", "NO")
# The tests read English messages, whatever the developer's language.
os.environ["LC_ALL"] = "C.UTF-8"
os.environ.pop("LANGUAGE", None)

if os.name == "nt":
    from support.wine import (  # noqa: F401
        collect_ignore,
        no_links,
        pytest_itemcollected,
        pytest_runtest_makereport,
    )


def _counting_as_in_numpy_2_3(count):
    """It gives a number of numpy's own, which JSON, lists and QGIS do not take for an int."""
    return lambda *given, **options: np.intp(count(*given, **options))


np.count_nonzero = _counting_as_in_numpy_2_3(np.count_nonzero)


def pytest_collection_finish():
    """The modules and tests last to the end, so no garbage collection need go through them."""
    gc.freeze()


@pytest.fixture(scope="session")
def sample(tmp_path_factory):
    """A generated forest of 80 m: `.points` and `.trees`."""
    settings = workflows.SampleSettings(size=80.0, scan=False)
    return workflows.make_sample(output=tmp_path_factory.mktemp("sample"), settings=settings)


@pytest.fixture(scope="session")
def sample_chm(sample):
    path = sample.points.with_name("chm.tif")
    workflows.build_chm(points=sample.points, output=path)
    return path


@pytest.fixture(scope="session")
def sample_photo(sample):
    """The bands of an orthophoto of the sample, for `save_photo`."""
    return painted(load_layer(sample.trees))


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    return Site(tmp_path_factory.mktemp("site"))


@pytest.fixture(scope="session")
def processing(tmp_path_factory):
    """QGIS's `processing` module in this process, with the plugin loaded in an empty profile."""
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    os.environ["QGIS_CUSTOM_CONFIG_PATH"] = str(tmp_path_factory.mktemp("profile"))
    from qgis.core import QgsApplication, QgsProject

    application = QgsApplication([], True)
    application.initQgis()
    sys.path.append(os.path.join(application.pkgDataPath(), "python", "plugins"))
    import processing
    from processing.core.Processing import Processing

    import crownwise

    Processing.initialize()
    plugin = crownwise.classFactory(None)
    plugin.initGui()
    yield processing
    # The last failure's traceback holds layers, whose deletion after QGIS's end would crash.
    sys.last_value = sys.last_traceback = sys.last_exc = None
    gc.collect()
    QgsProject.instance().clear()
    plugin.unload()
    application.exitQgis()


@pytest.fixture(scope="session")
def in_qgis(processing):
    """Like `qgis_process`, but in this process, without the seconds that QGIS takes to start."""

    def run(algorithm, **parameters):
        given = {key: str(x) if isinstance(x, os.PathLike) else x for key, x in parameters.items()}
        return processing.run(f"crownwise:{algorithm}", given)

    return run
