"""Where the chapters, the stylesheet and the message catalogues are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
# The wheel holds them inside the package, a checkout at its top.
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parents[1] / "templates"
