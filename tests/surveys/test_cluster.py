"""A real Dask scheduler and workers on loopback, started here."""

import os
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import distributed
import pytest

from crownwise.core.engine import cluster as clusters
from crownwise.core.workflows import CrownwiseError
from support.files import ROOT
from support.runs import Log, qgis_process
from support.surveys import mapped, split_cloud, strips, trees_in


def free_port():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]


@pytest.fixture
def cluster(tmp_path):
    """The scheduler's address, and the processes: the scheduler, then two workers."""
    port = free_port()
    address = f"tcp://127.0.0.1:{port}"
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    worker = ["worker", address, "--nthreads", "1", "--no-nanny", *local]
    environment = {
        **os.environ,
        "PYTHONPATH": str(ROOT / "build" / "plugins"),
        "TMPDIR": str(tmp_path),
    }
    processes = [
        subprocess.Popen([sys.executable, "-m", "dask", *arguments], env=environment, cwd=tmp_path)
        for arguments in (["scheduler", "--port", str(port), *local], worker, worker)
    ]
    try:
        with distributed.Client(address, timeout=90, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=90)
        yield address, processes
    finally:
        for process in processes:
            process.kill()
            process.wait()


class Saboteur(Log):
    def __init__(self, process):
        super().__init__()
        self.process = process

    def progress(self, fraction):
        if fraction > 0.58:
            self.process.kill()


def test_a_cluster_finds_the_same_trees_as_threads_even_as_it_breaks(sample, cluster, tmp_path):
    address, (scheduler, worker, _) = cluster
    survey = split_cloud(sample.points, tmp_path / "survey", strips)
    expected, options = mapped(tmp_path, points=survey), {"scheduler": address, "tile_size": 15.0}

    tops, crowns = tmp_path / "t.gpkg", tmp_path / "c.gpkg"
    districts = tmp_path / "districts"
    outputs = {"TOPS": tops, "CROWNS": crowns, "DISTRICTS": districts, "DISTRICT_SIZE": 50}
    qgis_process("maptrees", INPUT=survey, SCHEDULER=address, TILE_SIZE=40, **outputs)
    assert trees_in(tops, crowns) == expected
    assert len(list(districts.glob("tops_*.gpkg"))) == 4
    assert trees_in(districts / "tops.vrt", districts / "crowns.vrt") == expected
    with distributed.Client(address, set_as_default=False) as client:
        counts = client.run(lambda dask_worker: dask_worker.state.executed_count)
    assert min(counts.values()) > 0

    assert mapped(tmp_path, options=options, points=survey, feedback=Saboteur(worker)) == expected
    assert worker.poll() is not None

    with pytest.raises(CrownwiseError, match=r"cluster at .* failed"):
        mapped(tmp_path, options=options, points=survey, feedback=Saboteur(scheduler))


def test_an_unreachable_scheduler_is_named(sample, tmp_path):
    # Bound but not listening, so the port is ours and refuses connections.
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        with pytest.raises(CrownwiseError, match=f"{address} cannot be reached"):
            mapped(tmp_path, options={"scheduler": address}, points=sample.points)


def test_a_given_executor_runs_the_tasks_and_stays_open(sample, tmp_path):
    with ThreadPoolExecutor(1, initializer=(tmp_path / "used").touch) as executor:
        trees = mapped(tmp_path, options={"executor": executor}, points=sample.points)
        assert (tmp_path / "used").exists()
        assert executor.submit(len, trees).result() > 100


def test_a_run_stops_when_the_last_worker_is_gone(sample, cluster, tmp_path, monkeypatch):
    monkeypatch.setattr(clusters, "_WORKER_SECONDS", 2)
    address, (_, first, last) = cluster
    first.kill()
    with distributed.Client(address, set_as_default=False) as client:
        while len(client.nthreads()) > 1:
            time.sleep(0.05)
    options = {"scheduler": address, "tile_size": 15.0}
    with pytest.raises(CrownwiseError, match="has no workers"):
        mapped(tmp_path, options=options, points=sample.points, feedback=Saboteur(last))
