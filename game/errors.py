"""The errors that a user can cause. Each carries one sentence that names the cause."""


class SparrowError(Exception):
    """Bad input. The command line prints the message and exits with status 2."""


class HandError(SparrowError):
    """Text that is not a hand, or tiles that cannot be one."""


class RulesError(SparrowError):
    """A rule file that cannot be used."""


class RecordError(SparrowError):
    """A save or a game record that cannot be read or written."""


class IllegalActionError(SparrowError):
    """An action that is not among the legal ones."""
