"""Sample data to try the plugin on."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from ..arrays import PathLike
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.stages import Stage
from ..errors import FileError
from ..io.vectors import file_of
from ..layers.cruise.plots import read_plots
from ..reports.field_campaign import save_filled_sheets
from ..samples.field_plots import field_sheet
from ..samples.files import read_truth, write_forest, write_later, write_plots, write_scan
from ..settings.inventory import PlotSettings
from ..settings.sample import SampleSettings
from ..text import tr

_FOREST_FILES = {
    "points": "forest.laz",
    "trees": "forest_trees.gpkg",
    "plots": "forest_plots.gpkg",
    "plot_trees": "forest_plot_trees.csv",
    "stands": "forest_stands.gpkg",
}
_SCAN_FILES = {"scan": "scan.laz", "stems": "scan_stems.gpkg"}
_LATER_FILES = {"later": "forest_later.laz", "changes": "forest_changes.gpkg"}


@dataclass(frozen=True)
class SampleResult:
    points: Path
    #: The true trees.
    trees: Path
    #: The terrestrial scan, taken from (0, 0, 0), and its true stems.
    scan: Path | None = None
    stems: Path | None = None
    #: Field plots in the forest, the sheet of their trees, and its stands.
    plots: Path | None = None
    plot_trees: Path | None = None
    stands: Path | None = None
    #: The later survey, and what truly became of each tree.
    later: Path | None = None
    changes: Path | None = None
    #: The filled sheets of the `planned` plots.
    sheets: Path | None = None


@documented_job
def make_sample(
    *,
    output: PathLike,
    planned: PathLike | None = None,
    settings: SampleSettings | None = None,
    feedback: Feedback | None = None,
) -> SampleResult:
    """Generate a laser scan of a forest, with its true trees, to try the other functions on.

    Parameters
    ----------
    output : path
        The folder for forest.laz, forest_trees.gpkg, forest_plots.gpkg, forest_plot_trees.csv
        and forest_stands.gpkg. With `settings.scan` it also gets a terrestrial scan, as
        scan.laz and scan_stems.gpkg, and with `settings.later` a later survey, as
        forest_later.laz and forest_changes.gpkg.
    planned : path, optional
        Plots in a sample that is in the folder already. Their trees are measured as a crew
        would, and only filled_sheets.xlsx is written.
    settings : SampleSettings, optional
        The side of the forest in metres, the pulses per square metre, and the seed. The same
        settings give the same data.

    Returns
    -------
    SampleResult
        The paths `points`, `trees`, `plots`, `plot_trees`, `stands`, `scan`, `stems`, `later` and
        `changes`. The last four are None unless the settings ask for them.

    Examples
    --------
    >>> from crownwise.core.workflows import SampleSettings, make_sample
    >>> make_sample(output="sample", settings=SampleSettings(size=40, scan=False)).points.name
    'forest.laz'
    """
    settings = settings or SampleSettings()
    if planned:
        points, trees = (Path(output, _FOREST_FILES[key]) for key in ("points", "trees"))
        sheets, (frame, truth) = Path(output, "filled_sheets.xlsx"), read_truth(trees)
        with start_job([file_of(planned)], [sheets], settings, None, feedback) as job:
            plots = read_plots(job, planned, frame, PlotSettings())
            noted = field_sheet(truth, plots.centres, plots.outlined(plots.radii).radii)
            if not len(noted["plot_id"]):
                cause = tr("None of its circles holds a tree of the sample.")
                raise FileError(
                    file_of(planned), cause, tr('Choose plots from "Plan field plots".')
                )
            save_filled_sheets(job, sheets, plots.names, noted)
        return SampleResult(points, trees, sheets=sheets)
    names = {**_FOREST_FILES, **(_SCAN_FILES if settings.scan else {})}
    names |= _LATER_FILES if settings.later else {}
    paths = {key: Path(output) / name for key, name in names.items()}
    stages = [Stage.SAMPLE] * (1 + settings.later + settings.scan)
    with start_job([], paths.values(), settings, None, feedback, stages) as job:
        stand = write_forest(job, settings, paths["points"], paths["trees"])
        write_plots(job, stand, settings.size, paths)
        if settings.later:
            write_later(job, settings, stand, paths["later"], paths["changes"])
        if settings.scan:
            write_scan(job, settings, paths["scan"], paths["stems"])
    return SampleResult(**paths)
