import os
import shutil
import ssl
import subprocess
import zipfile
from types import SimpleNamespace

import laspy
import numpy as np
import pytest
from osgeo import gdal

from crownwise.core import workflows
from crownwise.core.io.points import files
from crownwise.core.io.web import session
from support.octrees import vpc_of, write_copc, write_ept
from support.servers import HOST, WebServer, running
from support.surveys import mapped, strips
from support.untidy import write_cloud


@pytest.fixture(autouse=True)
def _near_and_quick(monkeypatch):
    """No request leaves this computer by way of its proxy, and further tries come at once."""
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setattr(session, "PAUSES", (0.0,) * len(session.PAUSES))
    monkeypatch.setattr(files, "PART_POINTS", 8000)


@pytest.fixture(scope="session")
def published(tmp_path_factory):
    """One small forest in every form, and the trees of its plain LAZ file."""
    folder = tmp_path_factory.mktemp("published")
    settings = workflows.SampleSettings(size=50.0, scan=False)
    made = workflows.make_sample(output=tmp_path_factory.mktemp("made"), settings=settings)
    las = laspy.read(write_cloud(folder / "plain.laz", laspy.read(made.points)))
    write_copc(folder / "forest.copc.laz", las)
    write_copc(folder / "late.copc.laz", las, crs_at_end=True)
    write_ept(folder / "ept", las)
    (folder / "tiles").mkdir()
    tiles = {}
    for name, chosen in zip(["Süd 1.copc.laz", "b.laz", "c/ept.json"], strips(las, 3)):
        tile, path = las[chosen], folder / "tiles" / name
        if name == "b.laz":
            tile.write(path)
        else:
            write_copc(path, tile, 2) if "copc" in name else write_ept(path.parent, tile, 1)
        tiles[f"./tiles/{name}"] = np.r_[tile.xyz.min(axis=0)[:2], tile.xyz.max(axis=0)[:2]]
    (folder / "all.vpc").write_text(vpc_of(tiles))
    for archive, member in (("all.vpz", "all.vpc"), ("plain.zip", "plain.laz")):
        with zipfile.ZipFile(folder / archive, "w", zipfile.ZIP_DEFLATED) as packed:
            packed.write(folder / member, member)
    chm, dtm = made.points.with_name("chm.tif"), made.points.with_name("dtm.tif")
    workflows.build_chm(points=folder / "plain.laz", output=chm, output_dtm=dtm)
    for path in (chm, dtm):
        gdal.Translate(str(folder / path.name), str(path), format="COG")
    trees = mapped(made.points.parent, points=folder / "plain.laz")
    assert len(trees) > 10
    return SimpleNamespace(folder=folder, las=las, trees=trees)


@pytest.fixture
def server(published, tmp_path):
    """Serves a copy of the forest, which a test may change."""
    with running(WebServer(shutil.copytree(published.folder, tmp_path / "served"))) as server:
        yield server


@pytest.fixture(scope="session")
def certificate(tmp_path_factory):
    if not shutil.which("openssl"):
        pytest.skip("openssl is needed to make a certificate")
    path = tmp_path_factory.mktemp("tls") / "server.pem"
    command = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2"
    names = ["-subj", f"/CN={HOST}", "-addext", f"subjectAltName=IP:{HOST}"]
    # Not every openssl comes with a configuration.
    settings = path.with_suffix(".cnf")
    settings.write_text(
        "[req]\ndistinguished_name=none\nx509_extensions=own\n[none]\n[own]\n"
        "basicConstraints=critical,CA:true\nsubjectKeyIdentifier=hash\n"
    )
    places = ["-config", settings, "-out", path, "-keyout", path.with_suffix(".key")]
    subprocess.run(["openssl", *command.split(), *names, *places], check=True, capture_output=True)
    return path


@pytest.fixture
def secure_server(published, certificate):
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate, certificate.with_suffix(".key"))
    with running(WebServer(published.folder, tls)) as server:
        yield server
