import pytest

from crownwise.scripts import package


@pytest.fixture(scope="session")
def archive(tmp_path_factory):
    path = tmp_path_factory.mktemp("dist") / "crownwise.zip"
    package.build(path)
    return path
