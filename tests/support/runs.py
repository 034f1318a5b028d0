"""Running the real qgis_process, and listening to workflows."""

import json
import os
import subprocess

import pytest

from crownwise.core.workflows import Feedback
from support.files import ROOT


def run_process(algorithm, *options, **parameters):
    """The finished process. `algorithm` is an id without the provider, or a model's path."""
    if os.name == "nt":
        pytest.skip("qgis_process is started by a shell script")
    name = str(algorithm) if "." in str(algorithm) else f"crownwise:{algorithm}"
    pairs = [f"{key}={value}" for key, value in parameters.items()]
    command = [ROOT / "scripts" / "qgis-process", *options, "run", name, "--", *pairs]
    return subprocess.run(command, capture_output=True, text=True, timeout=300)


def qgis_process(algorithm, **parameters):
    """The results of a run that must succeed."""
    done = run_process(algorithm, "--json", **parameters)
    assert done.returncode == 0, done.stdout + done.stderr
    return json.loads(done.stdout[done.stdout.index("{") :])["results"]


def refusal(algorithm, **parameters):
    """The output of a run that must fail without a traceback."""
    done = run_process(algorithm, **parameters)
    output = done.stdout + done.stderr
    assert done.returncode == 1, output
    assert "Traceback" not in output, output
    return output


class Log(Feedback):
    """Keeps what a workflow says, and cancels once `cancel_at` of the work is done."""

    def __init__(self, cancel_at=None):
        self.lines, self.warnings, self.fractions, self.cancel_at = [], [], [0.0], cancel_at

    @property
    def text(self):
        return "\n".join(self.lines)

    def info(self, message):
        self.lines.append(message)

    def warn(self, message):
        self.lines.append(message)
        self.warnings.append(message)

    def progress(self, fraction):
        self.fractions.append(fraction)

    def is_cancelled(self):
        return self.cancel_at is not None and self.fractions[-1] >= self.cancel_at
