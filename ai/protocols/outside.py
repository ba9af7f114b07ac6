"""The names of outside players, such as `mjai:timeout=5:./bot {seat}`. Reading one starts nothing."""

import re
import shlex
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from ai.protocols import limits
from game.engine.players import Guest
from game.errors import SparrowError
from game.rulebook.schema import Rules

TIMEOUTS = {"mjai": 10.0, "mjai-app": 10.0, "akochan": 30.0, "botzone": 6.0, "python": 10.0}
"""Each protocol, with the seconds that it allows for an answer."""
MAX_TIMEOUT = 86_400

_SPEC = re.compile(r"\s*([\w-]+)\s*(?::(?:\s*timeout=([^:]*):)?(.*))?", re.DOTALL)


def is_outside(spec: str) -> bool:
    return spec.partition(":")[0].strip().lower() in TIMEOUTS


def split_command(command: str, windows: bool = sys.platform == "win32") -> list[str]:
    """Words, with quotes around any that hold spaces. On Windows a backslash and an apostrophe are plain signs."""
    lexer = shlex.shlex(command, posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    if windows:
        lexer.escape, lexer.quotes = "", '"'
    try:
        return list(lexer)
    except ValueError as error:
        raise SparrowError(f"cannot read the command {command}: {str(error).lower()}") from None


@dataclass(frozen=True)
class Outside:
    protocol: str
    target: str
    """The command, or `MODULE:CLASS`."""
    timeout: float

    @classmethod
    def parse(cls, spec: str) -> "Outside":
        found = _SPEC.fullmatch(spec)
        assert found and is_outside(spec)
        protocol, target = found[1].lower(), (found[3] or "").strip()
        module, _, name = target.rpartition(":")
        if protocol == "python" and not (module and name.isidentifier()):
            raise SparrowError(f"'{spec}' must be python:MODULE:CLASS, such as python:my_bot:MyBot")
        if not target or "\0" in target:
            raise SparrowError(f"'{spec}' needs a command, such as {protocol}:./my-bot")
        return cls(protocol, target, TIMEOUTS[protocol] if found[2] is None else _seconds(found[2]))

    def check(self, rules: Rules | None = None) -> None:
        """Raise `SparrowError` unless the program exists and suits `rules`. A class is imported in another process."""
        if self.protocol != "python":
            if rules:
                limits.check(self.protocol, rules)
            if "{seat}" not in split_command(self.target)[0]:
                self._command(0)
            return
        from ai.protocols.program import FaultError
        from ai.protocols.python_guest import PythonGuest

        module, _, name = self.target.rpartition(":")
        guest = PythonGuest(module, name, self.timeout)
        try:
            guest.load()
        except FaultError as error:
            raise SparrowError(f"cannot load python:{self.target}: it {error}") from None
        finally:
            guest.close()

    def player(self, rules: Rules, seed: int, seat: int) -> Guest:
        """Raises `SparrowError` for rules that the protocol cannot carry. The program starts at its first decision."""
        from ai.protocols.botzone_guest import BotzoneGuest
        from ai.protocols.mjai_guest import DIALECTS
        from ai.protocols.python_guest import PythonGuest

        if self.protocol == "python":
            module, _, name = self.target.rpartition(":")
            return PythonGuest(module, name, self.timeout, rules, f"{seed}/{seat}/guest")
        limits.check(self.protocol, rules)
        guest = BotzoneGuest if self.protocol == "botzone" else DIALECTS[self.protocol]
        return guest(self._command(seat), self.timeout)

    def _command(self, seat: int) -> list[str]:
        program, *arguments = (word.replace("{seat}", str(seat)) for word in split_command(self.target))
        found = shutil.which(program)
        if found is None:
            exists = program and Path(program).is_file()
            why = "name its interpreter first, or make it executable and give its folder, as in ./bot"
            raise SparrowError(f"cannot run '{program}': {why if exists else 'there is no such program'}")
        return [found, *arguments]


def _seconds(text: str) -> float:
    try:
        if 0 < float(text) <= MAX_TIMEOUT:
            return float(text)
    except ValueError:
        pass
    raise SparrowError(f"timeout must be a number of seconds above 0 and at most {MAX_TIMEOUT}, not '{text}'")
