"""Linear referencing for Swiss roads: RBBS from INTERLIS to IFC 4.3 and back.

- Every command is a function, such as `convert`, `overlay` or `georef_show`. A table may be a file or a data frame.
- Keep a network for many calls: `open`, `Network.locate`, `Network.project`.
- Do so on a cluster: `achsband.spark`.
"""

import importlib.metadata

from ._findings import Error, Finding, FindingWarning
from ._jobs import (
    convert,
    diff,
    draw,
    geology_convert,
    geology_ids,
    geology_template,
    georef_fit,
    georef_scale,
    georef_set,
    georef_show,
    hazard,
    info,
    locate,
    overlay,
    project,
    relocate,
    view,
)
from ._network import Network, open
from ._request import FRAME, Named
from ._special import check, run, sample

__version__: str = importlib.metadata.version("achsband")
__all__ = [
    "FRAME",
    "Error",
    "Finding",
    "FindingWarning",
    "Named",
    "Network",
    "check",
    "convert",
    "diff",
    "draw",
    "geology_convert",
    "geology_ids",
    "geology_template",
    "georef_fit",
    "georef_scale",
    "georef_set",
    "georef_show",
    "hazard",
    "info",
    "locate",
    "open",
    "overlay",
    "project",
    "relocate",
    "run",
    "sample",
    "view",
]
