"""The plugin's zip in an empty profile of the system's QGIS, which lacks laspy and lazrs."""

import subprocess

import pytest

from support.bare import SYSTEM_PYTHON, Profile, repack
from support.files import ROOT, load_layer

HEAVY = {"numpy", "scipy", "skimage", "laspy", "lazrs", "osgeo", "matplotlib", "distributed"}


@pytest.fixture(scope="module")
def wheels(tmp_path_factory):
    if subprocess.run([SYSTEM_PYTHON, "-Ic", "import lazrs"], capture_output=True).returncode == 0:
        pytest.skip("the system's Python has lazrs already")
    folder = tmp_path_factory.mktemp("wheels of mine")
    for name in ("laspy", "lazrs"):
        repack(name, folder)
    return folder


@pytest.fixture
def profile(tmp_path, archive):
    return Profile(tmp_path / "Jörg's profile", archive)


def test_loading_lists_everything_and_imports_nothing_heavy(profile):
    script = """
before = set(sys.modules)
names = [algorithm.name() for algorithm in load().algorithms()]
answer([names, sorted({name.partition(".")[0] for name in set(sys.modules) - before})])
"""
    names, imported = profile.python(script)
    assert {x.stem for x in ROOT.glob("algorithms/[a-z]*.py")} - {"provider"} <= set(names)
    assert "crownwise" in imported
    assert HEAVY.isdisjoint(imported)


def test_qgis_can_reload_the_plugin_as_it_does_for_an_update(profile):
    script = """
from qgis import utils
utils.available_plugins.append("crownwise")
counts = []
for _ in range(2):
    assert utils.loadPlugin("crownwise") and utils.startProcessingPlugin("crownwise")
    counts.append(len(application.processingRegistry().providerById("crownwise").algorithms()))
    assert utils.unloadPlugin("crownwise")
answer(counts)
"""
    first, second = profile.python(script)
    assert first == second > 0


def test_qgis_process_points_to_checksetup_and_works_after_it(profile, wheels, sample, tmp_path):
    tops, report = tmp_path / "tops.gpkg", tmp_path / "setup.html"
    job = ("run", "crownwise:maptrees", "--", f"INPUT={sample.points}", f"TOPS={tops}")
    refused = profile.process(*job)
    assert refused.returncode == 1
    assert "crownwise:checksetup" in refused.stderr
    assert "Traceback" not in refused.stdout + refused.stderr

    assert profile.results("checksetup", WHEELS=wheels, REPORT=report)["READY"] is False
    assert "<td>laspy</td><td>missing</td>" in report.read_text()
    assert not (profile.home / "crownwise").exists()

    assert profile.results("checksetup", INSTALL="true", WHEELS=wheels)["READY"] is True
    (folder,) = (profile.home / "crownwise").iterdir()
    assert {x.name.partition("-")[0] for x in folder.iterdir()} == {"laspy", "lazrs"}
    assert profile.process(*job).returncode == 0
    assert len(load_layer(tops)) > 100


def test_a_missing_laz_back_end_is_named_and_mended_without_a_restart(profile, wheels, sample):
    script = """
import zipfile, pathlib
wheels, points = sys.argv[1:]
zipfile.ZipFile(next(pathlib.Path(wheels).glob("laspy*"))).extractall("theirs")
sys.path.append(os.path.abspath("theirs"))
load()
before = run("maptrees", INPUT=points, TOPS="TEMPORARY_OUTPUT")
run("checksetup", INSTALL=True, WHEELS=wheels)
answer([before, run("maptrees", INPUT=points, TOPS="TEMPORARY_OUTPUT"), sys.path[-1]])
"""
    before, after, last_on_path = profile.python(script, wheels, sample.points)
    assert 'lacks: lazrs. Run "Check setup"' in before
    assert "damaged" not in before
    assert after["TREE_COUNT"] > 100
    assert last_on_path.startswith(str(profile.home / "crownwise" / "python3."))


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("raise ModuleNotFoundError(name='skimage._shared')", "scikit-image cannot be loaded"),
        ("raise ValueError('numpy.dtype size changed')", "(numpy.dtype size changed)"),
    ],
)
def test_a_broken_library_is_reported_and_left_alone(
    profile, wheels, sample_chm, content, expected
):
    (profile.folder / "skimage.py").write_text(content)
    script = """
sys.path.insert(0, os.getcwd())
load()
setup = run("checksetup", INSTALL=True, WHEELS=sys.argv[1], REPORT=os.path.abspath("setup.html"))
answer([setup["READY"], run("maptrees", CHM=sys.argv[2], METHOD=1, TOPS="TEMPORARY_OUTPUT")])
"""
    ready, log = profile.python(script, wheels, sample_chm)
    assert not ready
    assert expected in log
    assert "Traceback" not in log
    assert "leaves scikit-image alone" in (profile.folder / "setup.html").read_text()
