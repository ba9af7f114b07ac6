"""`sparrow bot`: one of our players at another program's table."""

import sys
from collections.abc import Iterator
from enum import StrEnum
from typing import Annotated

import typer

from game.cli.common import OptionsOption, rules_from
from game.engine.players import Player, Roster, close_all
from game.errors import SparrowError

MAX_LINE = 1 << 20


class Protocol(StrEnum):
    MJAI = "mjai"
    BOTZONE = "botzone"


_RULES = {Protocol.MJAI: "riichi", Protocol.BOTZONE: "mcr-competition"}


def bot(
    context: typer.Context,
    player: Annotated[str, typer.Argument(metavar="PLAYER", help="Who plays, such as heuristic.")],
    protocol: Annotated[Protocol, typer.Option(case_sensitive=False, help="What the referee speaks.")],
    seat: Annotated[int | None, typer.Option(min=0, max=3, help="The seat, if the referee does not name it.")] = None,
    rules: Annotated[str | None, typer.Option(help="The referee's rules, if not riichi or mcr-competition.")] = None,
    option: OptionsOption = None,
    seed: Annotated[int, typer.Option(help="Decides the player's random choices.")] = 0,
    every_line: Annotated[bool, typer.Option("--every-line", help="mjai: answer every event.")] = False,
    once: Annotated[bool, typer.Option("--once", help="Botzone: answer one turn, and exit.")] = False,
) -> None:
    """Play for another program's referee, which writes to standard input and reads standard output."""
    from ai.protocols import limits
    from ai.protocols.botzone_seat import BotzoneSeat
    from ai.protocols.mjai_seat import MjaiSeat

    if (once and protocol is Protocol.MJAI) or (every_line and protocol is Protocol.BOTZONE):
        raise SparrowError(f"{'--once' if once else '--every-line'} does not apply to {protocol}")
    roster: Roster = context.obj.trusting([player])
    roster.check(player)
    chosen = rules_from(rules or _RULES[protocol], option)
    limits.check(protocol, chosen)
    players: dict[int, Player] = {}

    def player_at(place: int) -> Player:
        if place not in players:
            players[place] = roster.player(player, chosen, seed, place)
        return players[place]

    mjai, botzone = MjaiSeat(chosen, player_at, seat, every_line=every_line), BotzoneSeat(chosen, player_at, once=once)
    lines = _Input()
    try:
        player_at(seat or 0)  # now, while the referee's clock is not yet running
        for line in lines:
            try:
                replies = mjai.reply(line) if protocol is Protocol.MJAI else botzone.reply(line, lines)
            except SparrowError as error:
                raise SparrowError(f"input line {lines.number}: {error}") from None
            print("".join(reply + "\n" for reply in replies), end="", flush=True)
            if once:
                return
    finally:
        close_all(players.values())


class _Input(Iterator[str]):
    """The lines of standard input that are not blank, each as soon as it arrives."""

    number = 0

    def __next__(self) -> str:
        while data := sys.stdin.buffer.readline(MAX_LINE + 1):
            self.number += 1
            if len(data) > MAX_LINE:
                raise SparrowError(f"input line {self.number} is longer than the limit of 1 MB")
            if line := data.decode("utf-8-sig", errors="replace").strip():
                return line
        raise StopIteration
