"""Writes rule files for tests, and loads the built-in ones once."""

from functools import cache
from textwrap import dedent

from game import folders
from game.rulebook.loader import RuleFile, built_in_paths, find_rules

BUILT_IN = [path.stem for path in built_in_paths()]

FRIDAY = """\
name: Friday table
extends: hongkong
minimum: 1
limit: 13
patterns:
  Half Flush: {value: 4}                 # change one
  Concealed Hand: null                   # remove one
  Three Sisters:                         # add one
    value: 2
    groups: [chow Nx, chow Ny, chow Nw]  # x, y, w: different suits; N: any rank; N+1, N+2 ... shift it
  Evens:
    value: 5
    only: 2468m2468p2468s                # every tile of the hand is one of these
    when: [self-draw]
    excludes: [All Pungs]
"""


def write(source, name="house"):
    """A file in the user's rules folder, which each test has to itself."""
    path = folders.house_rules() / f"{name}.yaml"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(source if isinstance(source, bytes) else dedent(source).lstrip("\n").encode())
    return path


def house(source, **options):
    return RuleFile(write(source)).choose(options)


@cache
def built_in(name):
    return RuleFile(find_rules(name))


@cache
def chosen(name, option, choice):
    return built_in(name).choose({option: choice})


def changed_choices(name):
    """Each option and choice that the file does not already have."""
    file = built_in(name)
    return [
        (option, choice)
        for option in file.options
        for choice in file.options[option].choices
        if choice != file.defaults[option]
    ]
