"""Reading and writing point clouds."""

from . import _backend
from .archives import Member, is_archive, members_of
from .files import PointFile, PointPart, parts_of
from .labelled_copy import Labeller, check_point_output, copy_points
from .objects import split_points, step_count
from .output import unclassified, write_points
from .sources import (
    download_name,
    is_read_in_place,
    is_text,
    list_point_files,
    no_clouds,
    read_header,
)
from .vpc import Listed
