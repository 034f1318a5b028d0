from types import SimpleNamespace

import laspy
import pytest

from crownwise.core import workflows
from support.files import load_raster
from support.untidy import mapped, write_cloud


@pytest.fixture(scope="session")
def stand(tmp_path_factory):
    """A small forest as a cloud and as arrays, with the tops that each gives."""
    folder = tmp_path_factory.mktemp("stand")
    made = workflows.make_sample(
        output=folder, settings=workflows.SampleSettings(size=50.0, scan=False)
    )
    las = laspy.read(made.points)
    points = write_cloud(folder / "clean.laz", las)
    chm, dtm = folder / "chm.tif", folder / "dtm.tif"
    workflows.build_chm(points=points, output=chm, output_dtm=dtm)
    heights, transform = load_raster(chm)
    return SimpleNamespace(
        las=las,
        points=points,
        chm=chm,
        dtm=dtm,
        heights=heights.astype("float32"),
        ground=load_raster(dtm)[0].astype("float32"),
        transform=transform,
        cloud_tops=mapped(folder, points=points)[0],
        chm_tops=mapped(folder, chm=chm)[0],
    )
