"""Files that ship with the package."""

import hashlib
import os
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).parent

HMD_CITATION = (
    "HMD. Human Mortality Database. Max Planck Institute for Demographic Research (Germany), "
    "University of California, Berkeley (USA), and French Institute for Demographic Studies "
    "(France). www.mortality.org. Licence: CC BY 4.0."
)


def folder(name: str) -> Path:
    """`sql` or `migrations`: inside the package in a wheel, beside `engine/` in a checkout."""
    installed = PACKAGE / name
    return installed if installed.exists() else PACKAGE.parents[1] / name


@cache
def code_checksum(*parts: str) -> str:
    """A checksum of the named subpackages, modules and SQL folders."""
    digest = hashlib.sha256()
    for part in parts:
        root = PACKAGE / part if (PACKAGE / part).exists() else folder(part)
        found = [(parent, name) for parent, _, names in os.walk(root) for name in names]
        for parent, name in sorted(found) or [(str(root.parent), root.name)]:
            if name.endswith((".py", ".sql", ".tsv", ".toml")):
                digest.update(name.encode() + Path(parent, name).read_bytes())
    return digest.hexdigest()
