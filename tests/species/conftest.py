import pytest

from support.two_species import save_forest


@pytest.fixture(scope="session")
def two_species(tmp_path_factory):
    return save_forest(tmp_path_factory.mktemp("species") / "forest.laz")
