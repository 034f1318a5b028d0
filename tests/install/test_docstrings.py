"""Every public name has a docstring in scikit-image's manner, and its example runs."""

import dataclasses
import doctest
import inspect
import re
import shutil

import pytest

from crownwise.core import workflows

each_name = pytest.mark.parametrize("name", workflows.__all__)


def sections(thing):
    _, *parts = re.split(r"^(\w[\w ]*)\n-{3,}\n", inspect.getdoc(thing), flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2]))


@each_name
def test_the_docstring_covers_arguments_result_and_errors(name):
    thing = getattr(workflows, name)
    assert thing.__doc__
    if inspect.isclass(thing) and not dataclasses.is_dataclass(thing):
        return  # The errors and Feedback take no arguments of their own.
    found, signature = sections(thing), inspect.signature(thing)
    wanted = {"Parameters", "Raises", "Examples"}
    if inspect.isfunction(thing) and signature.return_annotation != "None":
        wanted.add("Returns")
    assert wanted - set(found) == set()
    assert re.search(rf"\b{name}\(", found["Examples"])
    explained = re.findall(r"^(\w[\w, ]*?)(?: : .*)?\n +\S", found["Parameters"], re.MULTILINE)
    assert sorted(x for names in explained for x in names.split(", ")) == sorted(
        signature.parameters
    )


def test_a_setting_is_documented_with_its_unit_range_and_default():
    parameters = sections(workflows.MapSettings)["Parameters"]
    assert (
        "min_height : float from 0 to 150, default 2.0\n    Minimum tree height (m)." in parameters
    )
    assert "    'marble': Marble rolling.\n" in parameters
    assert "chm : ChmSettings\n    How a canopy height model is built" in parameters


@pytest.fixture(scope="module")
def example_files(site, tmp_path_factory):
    """The files that an example may take for granted."""
    folder = tmp_path_factory.mktemp("examples")
    for name in (
        "points",
        "later",
        "stems",
        "scan",
        "chm",
        "dsm",
        "dtm",
        "tops",
        "crowns",
        "plots",
        "plot_trees",
        "stands",
    ):
        shutil.copy(site.clean[name], folder)
    return folder


@each_name
def test_the_example_runs(name, example_files, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(example_files, tmp_path / "example"))
    text = inspect.getdoc(getattr(workflows, name))
    example = doctest.DocTestParser().get_doctest(text, {}, name, None, 0)
    report = []
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS)
    assert not runner.run(example, out=report.append).failed, "".join(report)
