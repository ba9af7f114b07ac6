"""The rule files on offer, read once for all the screens that list them."""

from dataclasses import dataclass
from pathlib import Path

from game import text
from game.errors import RulesError
from game.rulebook.loader import RuleFile, rule_paths


@dataclass(frozen=True)
class Broken:
    """A rule file that cannot be used. `cause` names the file and the line."""

    path: Path
    cause: str


@dataclass(frozen=True)
class Shelf:
    """`files` are in menu order. `stamps` tell whether any has changed on disk since."""

    files: tuple[RuleFile, ...]
    broken: tuple[Broken, ...]
    stamps: tuple[tuple[Path, float], ...]

    def find(self, name: str) -> RuleFile | None:
        """The file whose `name_of` is `name`, or failing that the first."""
        return next((file for file in self.files if self.name_of(file) == name), self.files[0] if self.files else None)

    def own_first(self) -> list[RuleFile]:
        """For a page that the built-in files fill, where a new house rule would be out of sight at the end."""
        return sorted(self.files, key=lambda file: file.is_built_in)

    def name_of(self, file: RuleFile) -> str:
        """How settings refer to `file`: its stem, unless an earlier file has that too."""
        first = next(other for other in self.files if other.path.stem == file.path.stem)
        return file.path.stem if first is file else str(file.path)


def read_shelf(before: Shelf | None = None) -> Shelf:
    """Every rule file. If nothing has changed since `before`, that is the answer."""
    stamps = tuple((path, _changed_at(path)) for path in rule_paths())
    if before and before.stamps == stamps:
        return before
    files, broken = [], []
    for path, _ in stamps:
        try:
            files.append(RuleFile(path))
        except RulesError as error:
            broken.append(Broken(path, text.plain(str(error))))
    return Shelf(tuple(sorted(files, key=lambda file: file.order)), tuple(broken), stamps)


def _changed_at(path: Path) -> float:
    try:
        return path.stat().st_mtime
    except OSError:
        return 0
