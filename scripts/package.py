"""Build dist/crownwise.zip, for "Install from ZIP" and the QGIS plugin repository."""

from __future__ import annotations

import configparser
import json
import re
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
CONTENT = (
    "__init__.py",
    "plugin.py",
    "metadata.txt",
    "LICENSE",
    "README.md",
    "algorithms/**/*.py",
    "algorithms/**/*.model3",
    "core/**/*.py",
    "core/**/*.npz",
    "core/**/*.csv",
    "icons/*.svg",
    "i18n/*.qm",
    "docs/**/*.md",
    "docs/images/*",
)
_REQUIRED = (
    "name qgisMinimumVersion description about version author email repository tracker homepage"
)
_LARGEST = 25_000_000
# With a fixed date, the same source gives the same zip.
_DATE = (2020, 1, 1, 0, 0, 0)


def build(target: Path) -> None:
    paths = sorted({path for pattern in CONTENT for path in ROOT.glob(pattern)})
    target.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(target, "w") as archive:
        for path in paths:
            entry = zipfile.ZipInfo(f"crownwise/{path.relative_to(ROOT).as_posix()}", _DATE)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)


def broken_rules(target: Path) -> list[str]:
    """What the plugin repository would refuse."""
    metadata = configparser.ConfigParser()
    with zipfile.ZipFile(target) as archive:
        names = archive.namelist()
        metadata.read_string(archive.read("crownwise/metadata.txt").decode())
        secrets = _secrets(archive)
    general = metadata["general"]
    needed = ("__init__.py", "LICENSE", general.get("icon", "icon"))
    unwanted = re.compile(r"(^|/)(\.|__pycache__|__MACOSX|tests/)|\.(pyc|so|dll|pyd|exe|whl)$")
    return [
        *(f"metadata.txt lacks {key}" for key in _REQUIRED.split() if not general.get(key)),
        *(f"{name} is missing" for name in needed if f"crownwise/{name}" not in names),
        *(f"{name} does not belong in the zip" for name in names if unwanted.search(name)),
        *(["the zip is larger than 25 MB"] if target.stat().st_size > _LARGEST else []),
        *secrets,
    ]


def _secrets(archive: zipfile.ZipFile) -> list[str]:
    """The repository blocks on whatever detect-secrets reports, examples included."""
    with tempfile.TemporaryDirectory() as folder:
        archive.extractall(folder)
        command = [
            sys.executable,
            "-m",
            "detect_secrets",
            "scan",
            "--all-files",
            "--no-verify",
            ".",
        ]
        found = json.loads(subprocess.check_output(command, cwd=folder))["results"]
    return [
        f"{name}:{each['line_number']} looks like a secret ({each['type']})"
        for name, findings in found.items()
        for each in findings
    ]


def main() -> None:
    target = Path(sys.argv[1]) if sys.argv[1:] else ROOT / "dist" / "crownwise.zip"
    build(target)
    problems = broken_rules(target)
    if problems:
        target.unlink()
        sys.exit("\n".join(problems))
    print(target)


if __name__ == "__main__":
    main()
