"""Addresses, and layers on them, in QGIS."""

import pytest

from crownwise.core.settings.run import Network
from support.desktop import TEMPORARY, algorithm, in_background
from support.runs import qgis_process
from support.servers import Proxy, basic, running
from support.surveys import mapped, trees_in

OUTPUTS = {"TOPS": TEMPORARY, "CROWNS": TEMPORARY}


@pytest.fixture
def project(processing):
    from qgis.core import QgsProject

    yield QgsProject.instance()
    QgsProject.instance().clear()


@pytest.fixture
def proxy(project, server):
    """Set in QGIS's options."""
    from qgis.core import QgsNetworkAccessManager, QgsSettings

    def apply(**values):
        for name, value in values.items():
            QgsSettings().setValue(f"proxy/{name}", value)
        QgsNetworkAccessManager.instance().setupDefaultProxyAndCache()

    with running(Proxy(server, "forester:hush@hush")) as proxy:
        apply(proxyEnabled=True, proxyType="HttpProxy", proxyHost="127.0.0.1", proxyPort=proxy.port)
        apply(proxyUser="forester", proxyPassword="hush@hush")
        proxy.apply = apply
        yield proxy
    QgsSettings().remove("proxy")
    apply()


def test_qgis_process_takes_addresses(server, published, tmp_path):
    tops, crowns = tmp_path / "t.gpkg", tmp_path / "c.gpkg"
    points, dtm = server.url("forest.copc.laz?a=1&b=2"), server.url("dtm.tif")
    qgis_process("maptrees", INPUT=points, DTM=dtm, TOPS=tops, CROWNS=crowns)
    local = {"points": published.folder / "plain.laz", "dtm": published.folder / "dtm.tif"}
    assert trees_in(tops, crowns) == mapped(tmp_path, **local)


@pytest.mark.parametrize(
    ("provider", "name"), [("ept", "ept/ept.json"), ("copc", "forest.copc.laz"), ("vpc", "all.vpc")]
)
def test_a_point_cloud_layer_on_an_address(provider, name, project, server, published):
    from qgis.core import QgsPointCloudLayer

    layer = QgsPointCloudLayer(server.url(name), "survey", provider)
    if not layer.isValid():
        pytest.skip(f"This QGIS cannot show {provider} from the web")
    done = in_background("maptrees", {"INPUT": project.addMapLayer(layer).id(), **OUTPUTS})
    assert done.results.get("TREE_COUNT") == len(published.trees), done.log


def test_a_raster_layer_on_an_address(project, server, published, tmp_path):
    from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingContext, QgsRasterLayer

    layer = project.addMapLayer(QgsRasterLayer(f"/vsicurl/{server.url('chm.tif?sig=hush')}", "chm"))
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:25833"))
    done = in_background("maptrees", {"CHM": layer.id(), **OUTPUTS})
    assert done.results["TREE_COUNT"] == len(mapped(tmp_path, chm=published.folder / "chm.tif"))
    assert done.context.getMapLayer(done.results["TOPS"]).crs().authid() == "EPSG:25833"
    context = QgsProcessingContext()
    context.setProject(project)
    values = {"CHM": layer.id(), "INPUT": server.url("a.laz?sig=hush"), "DTM": server.url("d?hush")}
    tool = algorithm("maptrees")
    logged = tool.asPythonCommand(values, context)
    if hasattr(tool, "asMap"):
        logged += f"{tool.asMap(values, context)}{tool.asQgisProcessCommand(values, context)}"
    assert server.url("chm.tif") in logged
    assert "hush" not in logged + done.log


def test_a_raster_layer_with_a_stored_login(project, server):
    from qgis.core import QgsApplication, QgsAuthMethodConfig, QgsRasterLayer

    manager, stored = QgsApplication.authManager(), QgsAuthMethodConfig("Basic")
    stored.setName("survey")
    stored.setConfigMap({"username": "forester", "password": "hush"})
    assert manager.setMasterPassword("for the tests", True)
    assert manager.storeAuthenticationConfig(stored)[0]
    server.fault = lambda r: None if r.headers["Authorization"] == basic("forester:hush") else 403
    layer = QgsRasterLayer(f"/vsicurl/{server.url('chm.tif')} authcfg='{stored.id()}'", "chm")
    done = in_background("maptrees", {"CHM": project.addMapLayer(layer).id(), **OUTPUTS})
    assert done.results.get("TREE_COUNT"), done.log
    assert "hush" not in done.log


def test_a_pasted_address_in_a_ready_model_and_among_the_recent_clouds(project, server):
    from crownwise.algorithms.gui.points_widget import PointsPicker

    address, picker = server.url("forest.copc.laz?sig=hush"), PointsPicker("")
    picker.box.setEditText(f" {address} ")
    agents = set()
    server.fault = lambda request: agents.add(request.headers["User-Agent"])
    model = algorithm("pointstocrowns")
    outputs = {each.name(): TEMPORARY for each in model.destinationParameterDefinitions()}
    done = in_background("pointstocrowns", {"INPUT": picker.value(), **outputs})
    assert done.results, done.log
    assert "hush" not in done.log
    assert agents == {"Crownwise"}
    later = PointsPicker("")
    later.box.setCurrentIndex(later.box.findData(address))
    assert "hush" not in later.box.currentText()
    assert later.value() == address


def test_the_proxy_in_qgis_options(proxy, server):
    given = {"INPUT": server.url("forest.copc.laz"), "DTM": server.url("dtm.tif"), **OUTPUTS}
    assert in_background("maptrees", given).results["TREE_COUNT"]
    assert sum(proxy.passed) > sum(server.sent)
    proxy.apply(proxyPassword="hush")
    log = in_background("maptrees", given).log
    assert "The proxy does not accept the login" in log
    assert "hush" not in log
    proxy.apply(noProxyUrls=[server.url("")])
    proxy.requests.clear()
    assert in_background("maptrees", given).results["TREE_COUNT"]
    assert not proxy.requests


def test_the_authorities_that_qgis_trusts(project, secure_server, certificate):
    from qgis.core import QgsApplication, QgsAuthCertUtils

    given = {"INPUT": secure_server.url("forest.copc.laz"), "DTM": secure_server.url("dtm.tif")}
    assert "is not trusted" in in_background("maptrees", given | OUTPUTS).log
    manager = QgsApplication.authManager()
    assert manager.storeCertAuthority(QgsAuthCertUtils.certFromFile(str(certificate)))
    manager.rebuildCaCertsCache(), manager.rebuildTrustedCaCertsCache()
    done = in_background("maptrees", given | OUTPUTS)
    assert done.results, done.log


def test_a_layers_stored_login_comes_apart_from_its_address(project, server):
    from qgis.core import QgsApplication, QgsAuthMethodConfig, QgsPointCloudLayer

    from crownwise.algorithms.framework.network import with_stored_login

    manager, login = QgsApplication.authManager(), QgsAuthMethodConfig("Basic")
    login.setName("survey")
    login.setConfigMap({"username": "forester", "password": "hush"})
    assert manager.setMasterPassword("for the tests", True)
    assert manager.storeAuthenticationConfig(login)[0]
    url = server.url("forest.copc.laz")
    layer = QgsPointCloudLayer(f"{url} authcfg='{login.id()}'", "survey", "copc")
    source, network = with_stored_login(layer, Network())
    assert source == url
    assert network.logins == {server.url("")[:-1]: {"Authorization": basic("forester:hush")}}
