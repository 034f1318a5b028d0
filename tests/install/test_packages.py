"""The zip, the wheel and the git URL, used from outside the checkout."""

import ast
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from crownwise.scripts import package
from support.files import ROOT, load_layer

JOB = """
import sys
from crownwise.core import workflows
workflows.map_trees(points=sys.argv[1], tops="tops.gpkg", report="report.html")
assert workflows.__file__.startswith(sys.argv[2]), workflows.__file__
assert not [name for name in sys.modules if name.startswith(("qgis", "PyQt"))]
"""


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as one commit, under another name."""
    folder = tmp_path_factory.mktemp("source") / "trees"
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".*", "build", "dist", "__pyc*"))
    git = ("git", "-C", folder, "-c", "user.name=Test", "-c", "user.email=test@example.org")
    for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Add all"]):
        run(*git, *step)
    return folder


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_main_job_runs_after_pip_install(source, repository, sample, tmp_path):
    pip = (sys.executable, "-m", "pip")
    offline = ("--no-deps", "--no-index", "--find-links", ROOT / "build" / "wheels")
    given, site = f"git+{repository.as_uri()}", tmp_path / "site"
    if source == "wheel":
        run(*pip, "wheel", *offline, "--wheel-dir", tmp_path, repository)
        (given,) = tmp_path.glob("crownwise-*.whl")
    run(*pip, "install", *offline, "--no-compile", "--target", site, given)
    assert sorted(os.listdir(site / "crownwise")) == ["__init__.py", "core"]
    environment = {**os.environ, "PYTHONPATH": str(site)}
    run(sys.executable, "-c", JOB, sample.points, site, cwd=tmp_path, env=environment)
    assert len(load_layer(tmp_path / "tops.gpkg")) > 100


def test_a_script_without_gdal_is_told_how_to_get_it():
    script = "import sys; sys.modules['osgeo'] = None; from crownwise.core.workflows import assess"
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "build" / "plugins")}
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, env=environment)
    assert b"conda install -c conda-forge gdal" in done.stderr.splitlines()[-1]


def test_the_zip_meets_the_rules_and_holds_all_the_code(archive):
    assert package.broken_rules(archive) == []
    with zipfile.ZipFile(archive) as content:
        names = set(content.namelist())
    files = [path for top in ("algorithms", "core", "icons") for path in ROOT.glob(f"{top}/**/*.*")]
    needed = {f"crownwise/{x.relative_to(ROOT)}" for x in files if "__pycache__" not in x.parts}
    assert needed | {"crownwise/i18n/crownwise_de.qm"} <= names


def test_a_zip_against_the_rules_is_found_out(tmp_path):
    with zipfile.ZipFile(tmp_path / "bad.zip", "w") as content:
        content.writestr("crownwise/metadata.txt", "[general]\nname=Crownwise\n")
        content.writestr("crownwise/tests/test_it.py", "")
    assert {
        "metadata.txt lacks tracker",
        "LICENSE is missing",
        "crownwise/tests/test_it.py does not belong in the zip",
    } <= set(package.broken_rules(tmp_path / "bad.zip"))


def test_the_source_is_python_39_and_names_no_qt_version(archive):
    with zipfile.ZipFile(archive) as content:
        sources = {name: content.read(name) for name in content.namelist() if name.endswith(".py")}
    for name, source in sources.items():
        nodes = list(ast.walk(ast.parse(source, name, feature_version=(3, 9))))
        modules = [x.module or "" for x in nodes if isinstance(x, ast.ImportFrom)]
        modules += [alias.name for x in nodes if isinstance(x, ast.Import) for alias in x.names]
        banned = ("PyQt", "qgis", "processing") if "/core/" in name else ("PyQt",)
        assert not [module for module in modules if module.startswith(banned)], name


def test_a_broken_lazrs_stops_no_run_on_rasters(sample_chm, tmp_path):
    (tmp_path / "lazrs.py").write_text("raise ImportError('DLL load failed')")
    script = f"from crownwise.core.workflows import map_trees; map_trees(chm={str(sample_chm)!r})"
    environment = {**os.environ, "PYTHONPATH": f"{tmp_path}:{ROOT / 'build/plugins'}"}
    subprocess.run([sys.executable, "-c", script], env=environment, check=True)


def test_an_example_password_stops_the_zip(archive, tmp_path):
    spoilt = tmp_path / "spoilt.zip"
    with zipfile.ZipFile(archive) as whole, zipfile.ZipFile(spoilt, "w") as packed:
        # Without the code, whose scan takes long.
        for name in (x for x in whole.namelist() if x.count("/") == 1 or "/icons/" in x):
            packed.writestr(name, whole.read(name))
        packed.writestr("crownwise/docs/x.md", "https://" + "user:hunter2" + "@host/a.laz")
    assert package.broken_rules(Path(spoilt)) == [
        "crownwise/docs/x.md:1 looks like a secret (Basic Auth Credentials)"
    ]
