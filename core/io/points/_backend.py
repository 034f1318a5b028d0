"""Loads laspy even where lazrs is installed but broken, so that only LAZ files fail then."""

import sys
from importlib import import_module

try:
    import_module("lazrs")
except ModuleNotFoundError:
    pass
except Exception:  # A binary mismatch raises ImportError, OSError and more.
    # laspy does without a lazrs that is missing, but not without one that fails to load.
    sys.modules["lazrs"] = None  # type: ignore[assignment]
    try:
        import_module("laspy")
    finally:
        del sys.modules["lazrs"]
