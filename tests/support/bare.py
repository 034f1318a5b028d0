"""A QGIS that knows nothing of this checkout, and wheels to install into it without a network."""

import json
import os
import shutil
import subprocess
import zipfile
from importlib import metadata
from pathlib import Path

SYSTEM_PYTHON = "/usr/bin/python3"


class Profile:
    """An empty QGIS profile with the plugin's zip unpacked, as "Install from ZIP" leaves it."""

    def __init__(self, folder, archive, **environment):
        self.folder = folder
        self.home = folder / "profiles" / "default"
        with zipfile.ZipFile(archive) as content:
            content.extractall(self.home / "python" / "plugins")
        self.environment = {
            "PATH": os.environ["PATH"],
            "HOME": str(folder),
            "XDG_RUNTIME_DIR": str(folder),
            "LANG": "C.UTF-8",
            "QT_QPA_PLATFORM": "offscreen",
            "QGIS_CUSTOM_CONFIG_PATH": str(folder),
            "PIP_NO_INDEX": "1",
            **environment,
        }
        (self.home / "QGIS").mkdir()
        for version in ("QGIS3", "QGIS4"):
            (self.home / "QGIS" / f"{version}.ini").write_text("[PythonPlugins]\ncrownwise=true\n")

    def process(self, *arguments):
        program = shutil.which("qgis_process.bin") or "qgis_process"
        return self._run(program, *arguments)

    def results(self, algorithm, **parameters):
        pairs = [f"{key}={value}" for key, value in parameters.items()]
        done = self.process("--json", "run", f"crownwise:{algorithm}", "--", *pairs)
        assert done.returncode == 0, done.stdout + done.stderr
        return json.loads(done.stdout[done.stdout.index("{") :])["results"]

    def python(self, script, *arguments):
        """Runs `script` in one QGIS session, and returns the JSON of its last line."""
        plugins = self.home / "python" / "plugins"
        done = self._run(SYSTEM_PYTHON, "-c", _SESSION + script, plugins, *arguments)
        assert done.returncode == 0, done.stdout + done.stderr
        return json.loads(done.stdout.splitlines()[-1])

    def _run(self, *command):
        return subprocess.run(
            command,
            env=self.environment,
            cwd=self.folder,
            capture_output=True,
            text=True,
            timeout=300,
        )


_SESSION = """
import json, os, sys
from qgis.core import *
application = QgsApplication([], False, os.environ["HOME"] + "/profiles/default")
application.initQgis()
sys.path.insert(0, sys.argv.pop(1))

def load():
    import crownwise
    application.plugin = crownwise.classFactory(None)
    application.plugin.initProcessing()
    return application.processingRegistry().providerById("crownwise")

def run(name, **parameters):
    algorithm = application.processingRegistry().createAlgorithmById("crownwise:" + name)
    context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
    results, ok = algorithm.run(parameters, context, feedback)
    return results if ok else feedback.textLog()

def answer(value):
    print(json.dumps(value), flush=True)
    os._exit(0)
"""


def repack(name, folder):
    """Makes a wheel of an installed distribution again."""
    distribution = metadata.distribution(name)
    tag = distribution.read_text("WHEEL").partition("Tag: ")[2].split()[0]
    path = Path(folder) / f"{name}-{distribution.version}-{tag}.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        for file in distribution.files:
            if ".." not in file.parts and file.suffix != ".pyc":
                wheel.write(file.locate(), str(file))
    return path


def tiny_wheel(folder, name, version, *requirements):
    record = f"{name}-{version}.dist-info"
    lines = ["Metadata-Version: 2.1", f"Name: {name}", f"Version: {version}"]
    lines += [f"Requires-Dist: {requirement}" for requirement in requirements]
    with zipfile.ZipFile(Path(folder) / f"{name}-{version}-py3-none-any.whl", "w") as wheel:
        wheel.writestr(f"{name}/__init__.py", f"__version__ = {version!r}\n")
        wheel.writestr(f"{record}/METADATA", "\n".join(lines) + "\n")
        wheel.writestr(
            f"{record}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
        )
        wheel.writestr(f"{record}/RECORD", "")
