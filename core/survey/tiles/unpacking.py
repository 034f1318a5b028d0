"""Unpacking zipped tiles into the work folder, where they are read like any others."""

from __future__ import annotations

from collections import defaultdict
from pathlib import Path

from ...arrays import PathLike
from ...engine.job import Job
from ...engine.scratch import whole_file
from ...engine.stages import Stage
from ...errors import FileError
from ...io.points import Member, is_archive, members_of, no_clouds
from .damaged import skip_or_stop

# A portal packs the zipped tiles of an order once more.
_DEEPEST_NESTING = 3


def unpacked(job: Job, source: PathLike, paths: list[Path]) -> list[Path]:
    """`paths` with each archive replaced by its clouds. A tile that lies unpacked counts once."""
    loose = [path for path in paths if not is_archive(path)]
    found, is_survey, by_name = [], len(paths) > 1, defaultdict(list)
    for path in loose:
        by_name[path.name.lower()].append(path)
    for depth in range(_DEEPEST_NESTING):
        tasks = []
        for number, path in enumerate(filter(is_archive, paths)):
            job.check_cancelled()
            folder = job.folder / "unpacked" / f"{depth}{number:06}"
            job.stands_for(folder, path)
            try:
                for member in members_of(path):
                    if not any(map(member.is_unpacked_as, by_name[member.place.name.lower()])):
                        tasks.append((member, folder / member.place))
            except FileError as error:
                skip_or_stop(job, error, is_survey)
        if not tasks:
            break
        job.require_room(sum(member.size for member, _ in tasks))
        is_survey |= len(tasks) > 1
        for damage in filter(None, job.map(Stage.UNPACK, _unpack, tasks)):
            skip_or_stop(job, damage, is_survey)
        paths = [target for _, target in tasks if target.exists()]
        # An archive that lies deeper still is refused when it is opened as a cloud.
        found += [x for x in paths if not is_archive(x) or depth == _DEEPEST_NESTING - 1]
    files = loose + found
    if not files and not job.damaged:
        raise no_clouds(source)
    return files


def _unpack(task: tuple[Member, Path]) -> FileError | None:
    member, target = task
    try:
        if not target.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            with whole_file(target) as file:
                file.writelines(member.chunks())
    except FileError as error:
        return error
    return None
