"""Where the pages and the example files are."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel carries both folders inside the package; a checkout keeps them beside it.
_ROOT = _PACKAGE if (_PACKAGE / "pages").is_dir() else _PACKAGE.parent

PAGES = _ROOT / "pages"
DATA = _ROOT / "data"
