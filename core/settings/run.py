"""How a job is run and how its inputs are read, apart from any method."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field

from ..errors import CrownwiseError
from ..text import tr
from .base import Settings, documented, setting


@dataclass(frozen=True)
class Assigned:
    """What is set on an input's layer in QGIS, which overrides what its file says."""

    source: str = ""
    #: WKT, or a code such as "EPSG:25832".
    crs: str = ""
    #: Ranges of a raster's stored values that mean NoData, ends included.
    nodata: tuple[tuple[float, float], ...] = ()
    #: Whether the NoData value that the raster states applies too.
    own_nodata: bool = True
    #: The points to use, as in "Classification != 6 AND Z < 900".
    point_filter: str = ""


AS_STORED = Assigned()


@dataclass(frozen=True)
class Network:
    """How the web is reached, where that differs from the system's settings."""

    #: The proxy for an address, as "http://host:port" or "socks5://…", with any login.
    #: An empty text means none, and None the system's.
    proxy_for: Callable[[str], str | None] | None = None
    #: Further certificate authorities to trust, each as PEM text.
    authorities: Callable[[], Sequence[str]] | None = None
    #: Headers that log in to a server, by its "https://host:port". They go nowhere else.
    logins: Mapping[str, Mapping[str, str]] = field(default_factory=dict, repr=False, hash=False)


@documented
@dataclass(frozen=True)
class RunOptions(Settings):
    """How a job runs, and how inputs are read that do not state their CRS or unit.

    Every job takes it as `options`.

    Parameters
    ----------
    crs : str
        CRS of inputs that state none: WKT, or a code such as "EPSG:25832".
    work_folder : path, optional
        Keeps points, ground, canopy and trees for later jobs, and lets a cancelled run resume.
    cache_folder : path, optional
        Without a work folder, keeps the same for later jobs, but only up to `cache_gb`.
    cache_gb : float
        The gigabytes that may stay in `cache_folder` after a job.
    executor : concurrent.futures.Executor, optional
        Runs the blocks instead of `threads` or `scheduler`. The caller shuts it down.
    assigned : tuple of Assigned
        The CRS, NoData values and point filter set on each input's layer. QGIS fills it in.
    network : Network, optional
        The proxy and the trusted certificates for web addresses. QGIS fills it in; otherwise the
        system's settings and variables such as `https_proxy` apply.

    Examples
    --------
    >>> from crownwise.core.workflows import RunOptions
    >>> options = RunOptions(crs="EPSG:25832", height_unit="cm", threads=2)
    >>> options.height_unit
    'cm'
    """

    height_unit: str = setting(
        "automatic",
        tr("Unit of the input heights"),
        tr("Set this when the file does not state its unit, or states the wrong one."),
        choices={
            "automatic": tr("As the file says"),
            "m": tr("Metres"),
            "ft": tr("Feet"),
            "us-ft": tr("US survey feet"),
            "dm": tr("Decimetres"),
            "cm": tr("Centimetres"),
            "mm": tr("Millimetres"),
        },
    )
    skip_damaged: bool = setting(
        False,
        tr("Go on without damaged tiles"),
        tr("Otherwise the run stops at the first tile of a survey that cannot be read."),
    )
    tile_size: float = setting(
        0.0,
        tr("Block size (m, 0 = automatic)"),
        tr("Smaller blocks need less memory. The result stays the same."),
        low=0,
        high=100_000,
    )
    threads: int = setting(
        0,
        tr("Threads (0 = automatic)"),
        tr("Fewer threads need less memory. The result stays the same."),
        low=0,
        high=256,
    )
    scheduler: str = setting(
        "",
        tr("Share the work with other computers at this address"),
        tr(
            "Leave it empty to work on this computer. Otherwise give the scheduler of a Dask "
            "cluster that you trust, for example tcp://127.0.0.1:8786. Its computers must see "
            "the inputs and the work folder under the same paths."
        ),
    )
    crs: str = ""
    work_folder: str | os.PathLike[str] | None = None
    executor: Executor | None = None
    assigned: tuple[Assigned, ...] = ()
    shift_terrain: bool = setting(
        False,
        tr("Shift the terrain model onto the ground in the data"),
        tr(
            "For a terrain model in another vertical datum than the points or the surface model. "
            "It is raised or lowered as a whole, and the log says by how much."
        ),
    )
    network: Network | None = None
    ground_classes: str = setting(
        "2, 9",
        tr("Classes of the ground points"),
        tr("LAS classes, separated by commas. Usually 2 is ground and 9 is water."),
    )
    image_bands: str = setting(
        "",
        tr("Bands of the image"),
        tr(
            "Leave it empty unless the colours are misread. Otherwise give a letter for each band: "
            "R, G, B, N for near infrared, or - to skip one. For example NRG or BGR-N."
        ),
    )
    cache_folder: str | os.PathLike[str] | None = None
    cache_gb: float = 5.0

    def __post_init__(self) -> None:
        super().__post_init__()
        if "".join(sorted(self.band_letters.replace("-", ""))) not in ("", "BGR", "GNR", "BGNR"):
            message = tr('The bands "{text}" cannot be used. Name R, G, and B or N, once each.')
            raise CrownwiseError(message.format(text=self.image_bands))
        if not re.fullmatch(r"[\s,;]*(\d{1,3}\b[\s,;]*)*", self.ground_classes):
            message = tr('The ground classes "{text}" cannot be used. Write them as in "2, 9".')
            raise CrownwiseError(message.format(text=self.ground_classes))

    @property
    def ground_codes(self) -> list[int]:
        """An empty text stands for the default."""
        codes = re.findall(r"\d+", self.ground_classes) or RunOptions().ground_codes
        return [int(code) for code in codes]

    @property
    def band_letters(self) -> str:
        return re.sub(r"[\s,;]", "", self.image_bands.upper())

    def assigned_to(self, source: str | os.PathLike[str]) -> Assigned:
        path = os.path.abspath(source)
        return next((x for x in self.assigned if os.path.abspath(x.source) == path), AS_STORED)
