"""Linear referencing for Swiss roads: RBBS from INTERLIS to IFC 4.3 and back.

- Locate and project whole columns: `open`, `Network.locate`, `Network.project`.
- Do so on a cluster: `achsband.spark`.
- Work on files: `convert`, `check`, `sample`, and `run` for any other command.
"""

import importlib.metadata

from ._commands import check, convert, run
from ._findings import Error, Finding, FindingWarning
from ._network import Network, open, sample

__version__: str = importlib.metadata.version("achsband")
__all__ = ["Error", "Finding", "FindingWarning", "Network", "check", "convert", "open", "run", "sample"]
