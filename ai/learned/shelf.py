"""Where the models are. Looking loads no array, so a menu can ask."""

import os
import shlex
from pathlib import Path

from ai.model_files import nearest_file
from game import folders, text
from game.errors import SparrowError
from game.rulebook.schema import Rules

SHIPPED = folders.ASSETS / "learned"
SUFFIX = ".npz"


def own_model(rules: Rules) -> Path:
    """Where the user's model for `rules` belongs."""
    return folders.home() / "learned" / f"{rules.id}{SUFFIX}"


def has_model(rules: Rules) -> bool:
    return _nearest(rules) is not None


def model_path(rules: Rules, named: str = "") -> Path:
    """The file `named`, or else the model that goes with `rules`."""
    if named and not os.path.isfile(os.path.expanduser(named)):  # noqa: PTH111, PTH113 - these raise for no name
        raise SparrowError(f"there is no model file {text.plain(named, 200)}")
    found = Path(named).expanduser() if named else _nearest(rules)
    if found is None:
        command = f"sparrow train --rules {shlex.quote(rules.id)}"
        raise SparrowError(f"learned has no model for {rules.name}; `{command}` makes one")
    return found


def _nearest(rules: Rules) -> Path | None:
    return nearest_file(rules.lineage, SUFFIX, SHIPPED, own_model(rules).parent)
