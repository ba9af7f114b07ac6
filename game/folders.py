"""Where things live: the files we ship, and the user's own."""

import os
from pathlib import Path

import platformdirs

ROOT = Path(__file__).resolve().parent.parent
BUILT_IN_RULES = ROOT / "rules"
ASSETS = ROOT / "assets"


def home() -> Path:
    """The folder of saves, settings and house rules. It may not exist yet."""
    chosen = os.environ.get("SPARROW_HOME")
    return Path(chosen).expanduser() if chosen else platformdirs.user_data_path("sparrow", appauthor=False)


def saves() -> Path:
    return home() / "saves"


def house_rules() -> Path:
    return home() / "rules"


def cache() -> Path:
    """The folder of things that can be made again, shared by every `SPARROW_HOME`."""
    return platformdirs.user_cache_path("sparrow", appauthor=False)
