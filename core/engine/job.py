"""One run of a workflow: its work folder, executor, progress and outputs."""

from __future__ import annotations

import inspect
import os
import shutil
import tempfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

import numpy as np

from ..arrays import Array, Bounds, PathLike
from ..errors import CancelledError, CrownwiseError, FileError
from ..io.staging import StagedOutputs, unwritable
from ..io.web import Session, located
from ..paths import shown
from ..raster.grid import Grid, Surface, Window
from ..settings.run import RunOptions
from ..text import tr
from .cluster import Workers
from .data_check import DataCheck, JobResult
from .executors import open_executor, results_in_order, thread_count
from .feedback import Feedback
from .kept import KeptResults, open_kept_results, size_of
from .scratch import ScratchRaster
from .stages import Stage
from .work_folder import WorkFolder, open_work_folder

Task = TypeVar("Task")
Result = TypeVar("Result")
Function = TypeVar("Function", bound=Callable[..., object])
Outcome = TypeVar("Outcome", bound=JobResult)

_BLOCK_METRES = 512.0
# The upper limit bounds the memory on fine cells, where the margin is as large as the block.
_BLOCK_CELLS = (128, 1280)
_LARGEST_BLOCK_CELLS = 8192
_SMALLEST_BLOCK_CELLS = 16
_LEAST_AHEAD = 256
_SHARED_DOCS = {
    "options": """
options : RunOptions, optional
    Threads, block size, work folder, and the CRS and height unit of inputs that state none.""",
    "feedback": """
feedback : Feedback, optional
    Receives messages and progress, and can cancel the run.""",
}
_RAISES = """
Raises
------
CrownwiseError
    If an input cannot be used, the inputs do not fit each other, or an output cannot be written.
    The message names the file, the cause and the remedy. No output is written then.
CancelledError
    If `feedback` cancels the run.
"""


class Job:
    """Made by `start_job`. Task functions are top-level, so that a cluster can run them."""

    def __init__(
        self,
        options: RunOptions,
        feedback: Feedback,
        outputs: StagedOutputs,
        work: WorkFolder,
        kept: KeptResults | None,
        workers: Workers,
        cleanup: ExitStack,
        web: Session,
        stages: Iterable[Stage],
    ) -> None:
        self.web = web
        self.options, self.feedback, self.folder = options, feedback, work.path
        #: What was logged, for the report.
        self.notes: list[str] = []
        self.check = DataCheck()
        #: The tiles that the run goes on without.
        self.damaged: list[FileError] = []
        #: Likewise the nodes of an Entwine cloud, each with its bounds.
        self.lost_pieces: list[tuple[FileError, Bounds]] = []
        self.unfinished: list[Future[None]] = []
        self._outputs, self._work, self._kept = outputs, work, kept
        #: Where finished tasks are recorded: in the work folder, or with a kept result.
        self._record = work
        (self._executor, self._workers, self._check_workers), self._cleanup = workers, cleanup
        self._waiting, self._runs = list(stages), Counter[Stage]()
        self._cost: float = max(sum(stage.cost for stage in self._waiting), 1)
        self._done = self._given = 0.0
        self._originals: dict[str, str] = {}
        self._prefix, self._is_sharing, self._has_reused = "", True, False

    def info(self, message: str) -> None:
        message = self.as_given(message)
        self.notes.append(self.feedback.with_display_names(message))
        self.feedback.info(message)

    def warn(self, message: str, places: Array | None = None) -> None:
        """Each warning is given only once. The report maps its `places`, boxes (n, 4) in metres."""
        message = self.as_given(message)
        note = self.feedback.with_display_names(message)
        if note not in self.check.doubts:
            self.notes.append(note)
            self.feedback.warn(message)
        earlier = self.check.doubts.get(note, np.empty((0, 4)))
        self.check.doubts[note] = earlier if places is None else np.r_[earlier, places]

    def with_warnings(self, result: Outcome) -> Outcome:
        """What a workflow returns."""
        object.__setattr__(result, "warnings", tuple(self.check.doubts))
        return result

    def stands_for(self, copy: PathLike, original: PathLike) -> None:
        """Messages name `original` wherever they would name `copy`."""
        self._originals[os.fspath(copy)] = self.as_given(shown(original))

    def as_given(self, text: str) -> str:
        for copy, original in self._originals.items():
            text = text.replace(copy, original)
        return text

    def name_of(self, path: PathLike) -> str:
        """What the user calls an input file, for the title of a report."""
        return self.feedback.with_display_names(Path(shown(path)).name)

    def check_cancelled(self) -> None:
        if self.feedback.is_cancelled():
            raise CancelledError(tr("Cancelled. No output was written."))

    def output(self, path: PathLike) -> Path:
        """Where to write a declared output; it gets its name when the job succeeds."""
        return self._outputs.path(path)

    def later(self, finish: Callable[[], None]) -> None:
        """Finish an output on another thread, while the job goes on. Nothing may read it."""
        if self.options.threads == 1:
            finish()
            return
        pool = self._cleanup.enter_context(ThreadPoolExecutor(1, thread_name_prefix="crownwise"))
        self.unfinished.append(pool.submit(finish))

    def reads(self, paths: Iterable[PathLike]) -> None:
        """Declare inputs found on the way, such as the tiles of a folder."""
        paths = list(paths)
        self._outputs.protect(paths)
        self._work.depends_on(paths)

    def reads_from_web(self, signatures: Mapping[str, str]) -> None:
        """Declare the tiles on the web, before the first stage."""
        self._work.depends_on_web(signatures, self.feedback, self._prefix)

    def require_room(self, size: float) -> None:
        """Refuse now if the work folder cannot hold `size` bytes, rather than hours later."""
        kept = self._kept
        used = sum(
            map(size_of, {self.folder, *([kept.root / x for x in kept.in_use] if kept else [])})
        )
        if kept:
            kept.make_room(size - used)
        free = shutil.disk_usage(self.folder).free
        if size > free + used:
            raise FileError(
                self._work.path.parent,
                tr("The run needs about {size:,.1f} GB here, but {free:,.1f} GB are free.").format(
                    size=size / 1e9, free=free / 1e9
                ),
                tr("Choose a work folder on a larger disk, larger cells, or a smaller area."),
            )

    @contextmanager
    def apart(self, name: str) -> Iterator[None]:
        """Give the enclosed stages a folder and findings of their own, for a second survey.

        Their warnings still reach the report.
        """
        outer = self.folder, self._prefix, self.check, self.damaged
        self.folder, self._prefix = self.folder / name, f"{self._prefix}{name}/"
        self.check, self.damaged = DataCheck(doubts=self.check.doubts), []
        self.folder.mkdir(exist_ok=True)
        try:
            yield
        finally:
            self.folder, self._prefix, self.check, self.damaged = outer

    @contextmanager
    def shared(self, title: str, *facts: object) -> Iterator[bool]:
        """The enclosed stages write to a folder that later runs of any tool find again.

        `facts` must be all that decides what they write and return. Tells whether it is kept: the
        run may have no place for it, or an input may be one whose changes cannot be noticed.
        """
        kept = self._kept if self._is_sharing else None
        record = kept and kept.open(title, facts, self._work.path)
        if not (kept and record):
            # Later steps build on this one.
            self._is_sharing = False
            yield False
            return
        outer = self.folder, self._record, self._runs
        self.folder, self._record, self._runs = record.path, record, Counter()
        try:
            yield True
        finally:
            self.folder, self._record, self._runs = outer
            kept.measure(record.path)

    def expect(self, stages: Iterable[Stage]) -> None:
        """Add stages that the data has shown to be needed. All share what is left of the bar."""
        self._waiting += stages
        self._cost = max(sum(x.cost for x in self._waiting), 1) / max(1 - self._given, 1e-9)

    def begin(self, stage: Stage, name: str = "") -> tuple[float, float]:
        """Returns where its part of the progress bar starts, and its length.

        A stage has a part as often as the job has listed it.
        """
        self.feedback.step(stage.title.format(name=name))
        start, span = self._given, 0.0
        if stage in self._waiting:
            self._waiting.remove(stage)
            span = stage.cost / self._cost
        self._given += span
        self._advance(start)
        return start, span

    def track(self, stage: Stage, items: Iterable[Result], count: int) -> Iterator[Result]:
        """Pass `count` items through, moving the progress bar and checking for a cancel."""
        start, span = self.begin(stage)
        for number, item in enumerate(items, 1):
            self.check_cancelled()
            yield item
            self._advance(start + span * number / count)

    def map(
        self, stage: Stage, function: Callable[[Task], Result], tasks: Sequence[Task]
    ) -> Iterator[Result]:
        """Run tasks on the executor and yield their results in order, a few at a time."""
        results = results_in_order(
            self._executor, function, tasks, 2 * self._workers, self._check_running
        )
        self._cleanup.callback(results.close)
        return self.track(stage, results, len(tasks))

    def side_by_side(
        self, function: Callable[[Task], Result], tasks: Sequence[Task]
    ) -> list[Result]:
        """In this computer's threads, for work on what is in its memory."""
        threads = thread_count(self.options)
        with ThreadPoolExecutor(threads, thread_name_prefix="crownwise") as pool:
            return list(results_in_order(pool, function, tasks, 2 * threads, self.check_cancelled))

    def stage(
        self,
        stage: Stage,
        function: Callable[[Task], Result],
        tasks: Sequence[Task],
        is_final: Callable[[Result], bool] = lambda result: True,
    ) -> list[Result]:
        """Like `map`, for tasks that write to the work folder and return plain JSON values.

        A later run skips the tasks that had finished, if their results were final.
        """
        self._runs[stage] += 1
        name = f"{stage.name} {self._runs[stage]}"
        if self._kept and self._record is self._work:
            # The run's own work holds only on top of the same kept results.
            name += str(self._kept.in_use)
        done = self._record.finished(name)
        if tasks and len(done) == len(tasks) and self._record is not self._work:
            self._tell_reuse()
        waiting = [task for number, task in enumerate(tasks) if number not in done]
        # These results are small, so a slow task need not hold up those behind it.
        ahead = max(16 * self._workers, _LEAST_AHEAD)
        results = results_in_order(self._executor, function, waiting, ahead, self._check_running)
        with closing(results):
            for number in self.track(stage, range(len(tasks)), len(tasks)):
                if number not in done:
                    done[number] = next(results)
                    if is_final(done[number]):
                        self._record.record(name, number, done[number])
        return [done[number] for number in range(len(tasks))]

    def block_side(self, grid: Grid) -> int:
        """Cells along the side of a block."""
        if not self.options.tile_size:
            return min(max(grid.cells(_BLOCK_METRES), _BLOCK_CELLS[0]), _BLOCK_CELLS[1])
        side = grid.cells(self.options.tile_size)
        return min(max(side, _SMALLEST_BLOCK_CELLS), _LARGEST_BLOCK_CELLS)

    def blocks(self, surface: Surface) -> list[Window]:
        """The blocks in which `surface` has data, row by row."""
        return surface.grid.blocks(self.block_side(surface.grid), surface.footprint())

    def scratch(self, name: str, grid: Grid, dtype: str = "float32") -> ScratchRaster:
        """A raster in the work folder, to be written in this job's blocks."""
        return ScratchRaster(self.folder / name, grid, self.block_side(grid), dtype)

    def _tell_reuse(self) -> None:
        if not self._has_reused:
            self.feedback.info(tr("Reusing what an earlier run has made from the same data."))
        self._has_reused = True

    def _check_running(self) -> None:
        self.check_cancelled()
        self._check_workers()

    def _advance(self, done: float) -> None:
        self._done = min(max(done, self._done), 1.0)
        self.feedback.progress(self._done)


@contextmanager
def start_job(
    inputs: Iterable[PathLike | None],
    outputs: Iterable[PathLike | None],
    settings: object,
    options: RunOptions | None,
    feedback: Feedback | None,
    stages: Iterable[Stage] = (),
) -> Iterator[Job]:
    """Outputs get their names if the body ends well; otherwise earlier files stay as they were.

    `settings` is whatever decides the result beside the inputs. Its `repr` tells a resumed
    run whether the work folder still applies. `stages` share the progress bar by their costs.
    """
    options, feedback = options or RunOptions(), feedback or Feedback()
    inputs, outputs = list(inputs), list(outputs)
    staged = StagedOutputs(path for path in outputs if path)
    staged.protect(path for path in inputs if path)
    feedback.with_files_closed(staged.earlier_files(), staged.check_writable)
    web = Session(options.network, feedback.is_cancelled)
    with ExitStack() as stack:
        stack.callback(staged.discard)
        stack.callback(web.close)
        places = [path and located(path, web) for path in inputs]
        identity = repr((settings, _deciding(options), [bool(path) for path in outputs]))
        stack.enter_context(_readable_failures(options.work_folder or tempfile.gettempdir()))
        work = stack.enter_context(
            open_work_folder(options.work_folder, places, identity, feedback)
        )
        kept = stack.enter_context(open_kept_results(options))
        workers = stack.enter_context(open_executor(options, work.path))
        # First of all, so that no task goes on fetching while the executor waits for it.
        stack.callback(web.close)
        job = Job(options, feedback, staged, work, kept, workers, stack, web, stages)
        # The longest first, since one address may begin with another.
        for text in sorted((os.fspath(path) for path in inputs if path), reverse=True):
            if shown(text) != text:
                job.stands_for(text, text)
        try:
            yield job
            for future in job.unfinished:
                future.result()
        except FileError as error:
            if tuple(map(job.as_given, error.args)) == error.args:
                raise
            raise FileError(*map(job.as_given, error.args)) from error.__cause__
        job.check_cancelled()
        feedback.with_files_closed(staged.earlier_files(), staged.commit)
        feedback.progress(1.0)


def _deciding(options: RunOptions) -> RunOptions:
    """Without what leaves the result as it is, such as the signature in an address."""
    assigned = tuple(replace(each, source=shown(each.source)) for each in options.assigned)
    return replace(
        options,
        threads=0,
        scheduler="",
        work_folder=None,
        cache_folder=None,
        cache_gb=0,
        executor=None,
        assigned=assigned,
        network=None,
    )


@contextmanager
def _readable_failures(folder: PathLike) -> Iterator[None]:
    try:
        yield
    except MemoryError as error:
        raise CrownwiseError(
            tr("The memory ran out. Use a smaller block size, fewer threads or larger cells.")
        ) from error
    except OSError as error:
        raise unwritable(error.filename or folder, error) from error


def documented_job(function: Function) -> Function:
    """Add what all jobs have in common to a job's docstring."""
    text = inspect.cleandoc(function.__doc__ or "")
    shared = [entry for name, entry in _SHARED_DOCS.items() if name in function.__annotations__]
    text = text.replace("\n\nReturns\n", "".join(shared) + "\n\nReturns\n", 1)
    function.__doc__ = text.replace("\nExamples\n", _RAISES + "\nExamples\n", 1)
    return function
