"""Bad connections, bad servers, proxies and secrets."""

import itertools
import json
import os
import ssl
import threading
import time
import traceback
from email.utils import formatdate

import pytest
from osgeo import gdal

from crownwise.core import workflows
from crownwise.core.errors import CancelledError, CrownwiseError
from crownwise.core.io.web import Address, Session, session
from crownwise.core.paths import shown
from crownwise.core.settings.run import Network
from support.files import load_layer
from support.octrees import vpc_of
from support.runs import Log
from support.servers import Proxy, WebServer, basic, running
from support.surveys import mapped
from support.untidy import patched

COPC, EPT, CHM = "forest.copc.laz", "ept/ept.json", "chm.tif"
LOGIN, SIGNATURE = "forester:hush%40hush", "sig=hush/hush%3D&until=2030"


def given(url):
    return {"chm" if ".tif" in url else "points": url}


def failure(folder, url, **arguments):
    with pytest.raises(CrownwiseError) as caught:
        mapped(folder, **given(url), **arguments)
    assert not (folder / "tops.gpkg").exists()
    return str(caught.value)


def is_data(request):
    """Whether it asks for points or cells, rather than for a header or an index."""
    if request.name.startswith("ept/"):
        return "ept-data/2-" in request.name
    return request.name.endswith(CHM) or 20_000 < request.start < 150_000


@pytest.fixture(scope="module")
def chm_trees(published, tmp_path_factory):
    return mapped(tmp_path_factory.mktemp("trees"), chm=published.folder / CHM)


@pytest.fixture
def trees(name, published, chm_trees):
    return chm_trees if name == CHM else published.trees


@pytest.mark.parametrize("name", [COPC, "all.vpc", CHM])
def test_dropped_connections_are_tried_again(name, server, trees, tmp_path):
    faults, seen = itertools.cycle(["drop", "hang up", 503]), set()

    def fault(request):
        key = request.name, request.start, request.command, request.headers["User-Agent"]
        is_new = key not in seen and len(seen) < 40 and request.command == "GET"
        seen.add(key)
        return next(faults) if is_new and (server.folder / request.name).exists() else None

    server.fault = fault
    assert mapped(tmp_path, **given(server.url(name))) == trees


def test_a_download_goes_on_at_the_first_missing_byte(server):
    server.fault = lambda request: "drop" if len(server.requests) < 12 else None
    content = (server.folder / "plain.laz").read_bytes()
    assert Address(server.url("plain.laz"), Session()).read_bytes() == content
    assert sum(server.sent) == len(content)


def test_without_ranges_a_dropped_download_starts_again(server):
    server.has_ranges, server.fault = False, lambda _: "drop" if len(server.requests) < 3 else None
    content = (server.folder / "plain.laz").read_bytes()
    assert Address(server.url("plain.laz"), Session()).read_bytes() == content


def test_a_silent_server_is_given_up(server, tmp_path, monkeypatch):
    monkeypatch.setattr(session, "SILENT_SECONDS", 0.02)
    server.fault = lambda request: "stall"
    assert "also when tried again (no answer)" in failure(tmp_path, server.url(COPC))


@pytest.mark.parametrize("name", [COPC, EPT, "plain.laz", CHM])
def test_a_cancel_does_not_wait_for_the_server(name, server, tmp_path, monkeypatch):
    monkeypatch.setattr(session, "SILENT_SECONDS", 3600)
    log, stalled = Log(), threading.Event()
    log.is_cancelled = stalled.is_set

    def fault(request):
        is_gdal = request.headers["User-Agent"] != "Crownwise"
        is_download = "Range" not in request.headers
        if {CHM: is_gdal, "plain.laz": is_download}.get(name, is_data(request)):
            stalled.set()
        return "stall" if stalled.is_set() else None

    server.fault = fault
    with pytest.raises(CancelledError):
        mapped(tmp_path, **given(server.url(name)), feedback=log)


@pytest.mark.parametrize("name", [COPC, EPT, "all.vpc", "plain.laz", CHM])
def test_a_missing_file(name, server, tmp_path):
    url = server.url(f"gone/{name}")
    assert failure(tmp_path, url).startswith(f"{url}: The server has no such file (HTTP 404).")


@pytest.mark.parametrize("name", [COPC, CHM])
def test_a_server_without_ranges(name, server, tmp_path):
    server.has_ranges = False
    assert "cannot send parts of a file" in failure(tmp_path, server.url(name))


@pytest.mark.parametrize(
    ("name", "has_tags"), [(COPC, True), (COPC, False), (EPT, True), (EPT, False), (CHM, True)]
)
def test_a_file_that_changes_midway(name, has_tags, server, tmp_path):
    path, server.has_tags = server.folder / name, has_tags
    content = path.read_bytes()

    def change(request):
        if is_data(request) and len(server.requests) > 2:
            (new := tmp_path / str(threading.get_ident())).write_bytes(
                content + b" " * (not has_tags)
            )
            os.replace(new, path)

    server.fault = change
    assert f"{name}: It changed on the server" in failure(tmp_path, server.url(name))


@pytest.mark.parametrize(
    ("name", "edit", "message"),
    [
        (COPC, lambda path: os.truncate(path, 90_000), "cut short"),
        (COPC, lambda path: os.truncate(path, 0), "empty"),
        (COPC, lambda path: patched(path, 375 + 54 + 48, "<Q", 32), "index does not fit"),
        (COPC, lambda path: path.write_text("<!DOCTYPE html><p>Log in"), "a web page"),
        (EPT, lambda path: (path.parent / "ept-data/1-0-0-0.laz").unlink(), "1-0-0-0.laz: The se"),
        (EPT, lambda path: path.write_text("[1]"), "not the readable index"),
        (
            EPT,
            lambda path: (path.parent / "ept-hierarchy/0-0-0-0.json").write_text('{"0-0-0-0": -1}'),
            "index does not fit",
        ),
        ("all.vpz", lambda path: os.truncate(path, 200), "not a sound ZIP"),
        (
            "all.vpc",
            lambda path: path.write_text(vpc_of({path.with_name(COPC).as_uri(): (0, 0, 1, 1)})),
            "cannot be reached from it",
        ),
        (CHM, lambda path: os.truncate(path, 9000), "cannot be read as a raster"),
    ],
)
def test_damage_is_explained_without_the_secrets(name, edit, message, server, tmp_path):
    edit(server.folder / name)
    with pytest.raises(CrownwiseError, match=f"^{server.url(name)}: .*{message}") as caught:
        mapped(tmp_path, **given(server.url(f"{name}?{SIGNATURE}", LOGIN)))
    assert "hush" not in "".join(traceback.format_exception(caught.type, caught.value, None))


def test_a_survey_goes_on_without_a_missing_tile_but_not_without_its_server(server, tmp_path):
    options, log = {"skip_damaged": True}, Log()
    server.fault = lambda request: "hang up" if "c/ept-data/1" in request.name else None
    assert "connection to its server" in failure(tmp_path, server.url("all.vpc"), options=options)
    server.fault = lambda request: 404 if "b.laz" in request.name else None
    assert mapped(tmp_path, options=options, points=server.url("all.vpc"), feedback=log)
    assert f"Left out {server.url('tiles/b.laz')}: The server has no such file" in log.text


def test_a_run_resumes_after_an_outage_under_a_new_signature(server, published, tmp_path):
    options, log = {"work_folder": tmp_path / "work", "threads": 1}, Log()
    size = (server.folder / COPC).stat().st_size
    server.fault = lambda request: 500 if 0.6 < request.start / size < 0.95 else None
    assert "HTTP 500" in failure(tmp_path, server.url(f"{COPC}?sig=hush1", LOGIN), options=options)
    stored = b"".join(path.read_bytes() for path in tmp_path.glob("work/**/*.*"))
    assert b"hush" not in stored
    server.fault = lambda request: 403
    assert "expired" in failure(tmp_path, server.url(f"{COPC}?sig=hush1"), options=options)
    server.fault, server.sent = lambda request: None, []
    url = server.url(f"{COPC}?sig=hush2")
    assert mapped(tmp_path, options=options, points=url, feedback=log) == published.trees
    assert "Resuming" in log.text
    assert sum(server.sent) < 0.5 * size


def test_a_download_resumes_within_its_file(server, published, tmp_path):
    given = {"points": server.url("plain.laz"), "options": {"work_folder": tmp_path / "work"}}
    server.fault = lambda request: {1: None, 2: "drop"}.get(len(server.requests), 503)
    assert "HTTP 503" in failure(tmp_path, given["points"], options=given["options"])
    server.fault, server.sent = lambda request: None, []
    assert mapped(tmp_path, **given) == published.trees
    assert sum(server.sent) < 0.6 * (server.folder / "plain.laz").stat().st_size


def test_a_resumed_run_finds_a_rasters_tiles_in_the_work_folder(server, chm_trees, tmp_path):
    path = server.folder / CHM
    gdal.Translate(str(path), gdal.Translate("", str(path), format="MEM"))
    given = {"chm": server.url(CHM), "options": {"work_folder": tmp_path / "work"}}
    with pytest.raises(CancelledError):
        mapped(tmp_path, **given, feedback=Log(cancel_at=0.1))
    gdal.VSICurlClearCache()
    server.fault = lambda request: 503 if request.start else None
    assert mapped(tmp_path, **given) == chm_trees


@pytest.mark.parametrize(("name", "changed"), [(COPC, COPC), ("all.vpc", "tiles/b.laz")])
def test_a_file_that_changed_between_runs_is_read_anew(name, changed, server, published, tmp_path):
    options, log = {"work_folder": tmp_path / "work"}, Log()
    content = (server.folder / changed).read_bytes()
    patched(server.folder / changed, 147, "<d", 5e-5)  # Halves the heights.
    with pytest.raises(CancelledError):
        mapped(tmp_path, options=options, points=server.url(name), feedback=Log(cancel_at=0.4))
    (server.folder / changed).write_bytes(content)
    assert (
        mapped(tmp_path, options=options, points=server.url(name), feedback=log) == published.trees
    )
    assert "starts afresh" in log.text


def test_a_raster_replaced_between_runs_does_not_come_from_gdals_cache(server, chm_trees, tmp_path):
    content = (server.folder / CHM).read_bytes()
    (server.folder / CHM).write_bytes((server.folder / "dtm.tif").read_bytes())
    assert "elevations" in failure(tmp_path, server.url(CHM))
    (server.folder / CHM).write_bytes(content)
    assert mapped(tmp_path, chm=server.url(CHM)) == chm_trees


def test_secrets_reach_the_server_but_no_log_or_report(server, tmp_path):
    def guard(request):
        has_login = request.headers["Authorization"] == basic("forester:hush@hush")
        return None if has_login and request.path.endswith(SIGNATURE) else 403

    server.fault, log, report = guard, Log(), tmp_path / "report.html"
    points, dtm = (server.url(f"{name}?{SIGNATURE}", LOGIN) for name in ("all.vpc", "dtm.tif"))
    for run in (workflows.map_trees, workflows.map_canopy_layers):
        run(points=points, dtm=dtm, report=report, feedback=log)
        assert server.url("all.vpc") in report.read_text()
        assert "hush" not in log.text + report.read_text()
    assert server.url("dtm.tif") in log.text


def test_a_login_does_not_follow_a_redirect_to_another_server(server):
    with running(WebServer(server.folder)) as other:
        server.fault = lambda request: other.url(request.name)
        other.fault = lambda request: 400 if "Authorization" in request.headers else None
        assert Address(server.url(COPC, LOGIN), Session()).opened().head.startswith(b"LASF")


@pytest.mark.parametrize(
    "text",
    [
        "https://me:hush@host:8/a.laz?hush#hush",
        "https://me:hu/s?h#@host:8/a.laz",
        "https://me@work:hush@host:8/a.laz",
        "https://host:8/a.laz?user=me:hush@work",
        "/vsicurl/HTTPS://host:8/a.laz?hush",
        "/vsicurl?header.Key=hush&url=https%3A%2F%2Fhost%3A8%2Fa.laz%3Fhush",
        "https:/host:8/a.laz?hush",
    ],
)
def test_how_an_address_is_shown(text):
    assert shown(text) == "https://host:8/a.laz"


@pytest.mark.parametrize("name", [COPC, CHM])
@pytest.mark.parametrize("kind", ["http", "socks5"])
def test_the_environments_proxy(name, kind, server, trees, tmp_path, monkeypatch):
    with running(Proxy(server, "forester:hush@hush")) as proxy:
        monkeypatch.setenv("http_proxy", f"{kind}://forester:wrong@127.0.0.1:{proxy.port}")
        assert "proxy does not accept the login" in failure(tmp_path, server.url(name))
        monkeypatch.setenv("http_proxy", f"{kind}://{LOGIN}@127.0.0.1:{proxy.port}")
        assert mapped(tmp_path, **given(server.url(name))) == trees
        assert sum(proxy.passed) > sum(server.sent)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        proxy.requests.clear()
        assert Address(server.url(name), Session()).opened().size
        assert not proxy.requests


def test_https_through_a_proxy(secure_server, certificate, published, tmp_path, monkeypatch):
    with running(Proxy(secure_server, "forester:hush@hush")) as proxy:
        monkeypatch.setenv("https_proxy", f"{LOGIN}@127.0.0.1:{proxy.port}")
        assert "certificate of its server" in failure(tmp_path, secure_server.url(COPC))
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        assert mapped(tmp_path, points=secure_server.url(COPC)) == published.trees
    assert set(proxy.requests) == {f"127.0.0.1:{secure_server.port}"}


def test_an_https_proxy_is_checked_and_spoken_to_in_tls(server, certificate, tmp_path, monkeypatch):
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate, certificate.with_suffix(".key"))
    with running(Proxy(server, "forester:hush@hush", tls)) as proxy:
        monkeypatch.setenv("http_proxy", f"https://{LOGIN}@127.0.0.1:{proxy.port}")
        assert "certificate of its server" in failure(tmp_path, server.url(COPC))
        assert not proxy.requests
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        assert Address(server.url(COPC), Session()).opened().head.startswith(b"LASF")
        assert proxy.requests


def test_a_trusted_certificate_must_be_for_that_server(secure_server, certificate, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
    assert not Session().connections.tls.verify_flags & ssl.VERIFY_X509_STRICT
    with pytest.raises(CrownwiseError, match="certificate of its server"):
        Address(secure_server.url(COPC).replace("127.0.0.1", "localhost"), Session()).opened()


@pytest.mark.parametrize("name", ["all.vpc", EPT, CHM])
def test_a_redirect_on_one_server_keeps_login_and_cookie(name, server, trees, tmp_path):
    def fault(request):
        if request.headers["Authorization"] != basic("forester:hush@hush"):
            return 401
        if request.name == f"moved/{name}":
            return 302, {"Location": f"/{name}", "Set-Cookie": "visit=1; Path=/"}
        return None if request.headers["Cookie"] == "visit=1" else 403

    server.fault = fault
    assert mapped(tmp_path, **given(server.url(f"moved/{name}", LOGIN))) == trees


def test_a_stored_login_goes_to_its_own_server_only(server):
    with running(WebServer(server.folder)) as other:
        server.fault = lambda request: other.url(request.name) if request.headers["Key"] else 401
        other.fault = lambda request: 400 if "Key" in request.headers else None
        web = Session(Network(logins={server.url("")[:-1]: {"Key": "hush"}}))
        assert Address(server.url(COPC), web).opened().head.startswith(b"LASF")


def test_retry_after_may_be_a_date(server, monkeypatch):
    pauses, later = [], formatdate(time.time() + 30, usegmt=True)
    server.fault = lambda _: (429, {"Retry-After": later}) if not pauses else None
    monkeypatch.setattr(Session, "pause", lambda _, seconds: pauses.append(seconds))
    Address(server.url(COPC), Session()).opened()
    assert pauses == [pytest.approx(25, abs=5)]


@pytest.mark.parametrize("name", [COPC, "plain.laz"])
def test_a_server_that_does_not_state_the_size(name, server, trees, tmp_path):
    server.size = "*"
    assert mapped(tmp_path, points=server.url(name)) == trees


@pytest.mark.parametrize("stated", ["bytes 5001-5100/9999", "bytes 0-99/9999", "items 1-2/3"])
def test_other_bytes_than_those_asked_for_are_refused(stated, server):
    file = Address(server.url(COPC), Session()).opened()
    server.fault = lambda _: (206, {"Content-Range": stated.replace("9999", "*")}, bytes(100))
    with pytest.raises(CrownwiseError, match="cannot send parts"):
        file.read(5000, 100)


def test_a_raster_that_is_signed_for_get_alone(server, chm_trees, tmp_path):
    server.fault = lambda request: 403 if request.command == "HEAD" else None
    assert mapped(tmp_path, chm=server.url(f"{CHM}?{SIGNATURE}")) == chm_trees


def test_a_paged_list_is_read_to_its_end(server, published, tmp_path):
    features = json.loads((server.folder / "all.vpc").read_text())["features"]
    for number, feature in enumerate(features):
        links = [{"rel": "next", "href": f"page{number + 1}"}] * (number < len(features) - 1)
        page = {"type": "FeatureCollection", "features": [feature], "links": links}
        (server.folder / f"page{number}").write_text(json.dumps(page))
    assert mapped(tmp_path, points=server.url("page0")) == published.trees


@pytest.mark.parametrize("pattern", ["ept-data/2-*", "ept-hierarchy/[1-9]-*"])
def test_a_missing_node_is_skipped_on_request(pattern, server, published, tmp_path):
    lost = sorted((server.folder / "ept").glob(pattern))[0]
    lost.unlink()
    assert "Go on without damaged tiles" in failure(tmp_path, server.url(EPT))
    options, log = workflows.RunOptions(skip_damaged=True), Log()
    given = {"points": server.url(EPT), "options": options, "feedback": log}
    crowns = tmp_path / "c.gpkg"
    result = workflows.map_trees(missing=tmp_path / "m.gpkg", crowns=crowns, **given)
    assert result.tree_count
    (hole,) = load_layer(tmp_path / "m.gpkg")
    assert lost.name in hole["reason"]
    cube = json.loads((server.folder / EPT).read_text())["bounds"]
    side = (cube[3] - cube[0]) / 2 ** int(lost.name[0])
    assert hole["geometry"].GetArea() == pytest.approx(side**2)
    copied = workflows.label_points(crowns=crowns, output=tmp_path / "l.laz", **given).point_count
    assert 0 < copied < len(published.las)
