"""Sentences that several bots give as reasons."""

from collections.abc import Mapping

from game.tiles import TILES, Tile, format_tiles


def progress(shanten: int, useful: Mapping[Tile, int]) -> str:
    """How far a hand is, and what helps it."""
    copies, tiles = sum(useful.values()), format_tiles(useful)
    if shanten <= 0:
        return f"Ready, waiting on {tiles}: {copies} unseen." if useful else "Ready, with no tile to wait on."
    return f"{shanten} from ready; {copies} unseen {'tile helps' if copies == 1 else 'tiles help'}: {tiles}."


def then_discard(kind: int | None) -> list[str]:
    return [] if kind is None else [f"Then discard {TILES[kind]}."]
