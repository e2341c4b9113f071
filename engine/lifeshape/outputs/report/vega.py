"""Vega and Vega-Lite as one script, for the page to hold."""

from contextlib import suppress
from importlib.metadata import version

import platformdirs

from lifeshape.errors import LifeshapeError
from lifeshape.files import replacing


def vega_bundle() -> str:
    """Bundling takes longer than a small report, so the result is kept in the user's cache."""
    kept = platformdirs.user_cache_path("lifeshape") / f"vega-{version('vl-convert-python')}.js"
    with suppress(OSError, UnicodeError):
        return kept.read_text(encoding="utf-8")
    import vl_convert

    script: str = vl_convert.javascript_bundle()  # type: ignore[call-arg]
    with suppress(OSError, LifeshapeError), replacing(kept) as draft:
        draft.write_text(script, encoding="utf-8")
    return script
