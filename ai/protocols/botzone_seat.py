"""One of our players at Botzone's table, in whichever mode the input comes."""

import json
from collections.abc import Callable, Iterator, Sequence

from ai.protocols import botzone_words as words
from ai.protocols.follower import Follower
from game.engine import events as e
from game.engine.actions import Call, Discard
from game.engine.players import Player
from game.engine.wins import without
from game.errors import SparrowError
from game.records.spellings import BOTZONE
from game.rulebook.schema import Rules
from game.tiles import HIDDEN, TILES, Tile

_DIGITS = ("0", "1", "2", "3")


class BotzoneSeat:
    """`player_at` gives the player for a seat. With `once`, it does not ask to be kept running."""

    def __init__(self, rules: Rules, player_at: Callable[[int], Player], *, once: bool = False) -> None:
        self._rules = rules
        self._player_at = player_at
        self._once = once
        self._json = False
        self._start: tuple[int, int] | None = None
        """The seat and the prevalent wind."""
        self._follower: Follower | None = None
        self._response = words.PASS

    def reply(self, line: str, more: Iterator[str]) -> list[str]:
        """The lines to write for one turn's input, which is `line` and any that it needs of `more`."""
        *history, request = self._read_turn(line, more)
        for earlier, response in zip(history[::2], history[1::2], strict=True):
            self._follow(earlier)
            self._response = response
        self._follow(request)
        self._response = self._answer()
        output = json.dumps({"response": self._response}) if self._json else self._response
        return [output] if self._once else [output, words.KEEP_RUNNING]

    def _read_turn(self, line: str, more: Iterator[str]) -> list[str]:
        """Requests and responses in turn, ending with a request."""
        if line.isdecimal():
            self._json, count = False, 2 * int(line[:6]) - 1
            lines = [each for _, each in zip(range(count), more, strict=False)]
            if len(lines) != count:
                raise SparrowError(f"the history of {line[:6]} turns is incomplete")
            return lines
        if line[0] not in '{"':
            return [line]
        self._json = True
        try:
            value = json.loads(line)
            if isinstance(value, str):
                return [value]
            requests, responses = value["requests"], value.get("responses") or []
            lines = [each for pair in zip(requests[:-1], responses, strict=True) for each in pair] + [requests[-1]]
        except (ValueError, TypeError, LookupError, RecursionError):
            lines = []
        if not lines or not all(isinstance(each, str) for each in lines):
            raise SparrowError('it must be JSON with the strings "requests", and one fewer of "responses"')
        return lines

    def _answer(self) -> str:
        follower = self._follower
        if follower is None or not (legal := follower.legal()):
            return words.PASS
        view, player = follower.view, self._player_at(follower.seat)
        action = player.choose(view, legal)
        if not (isinstance(action, Call) and words.needs_discard(action)):
            return words.response(view, action)
        then = player.choose(*follower.supposing(action))
        assert isinstance(then, Discard)
        return words.response(view, action, then.tile)

    def _follow(self, request: str) -> None:
        try:
            match request.split(), self._follower:
                case ["0", seat, wind], _ if seat in _DIGITS and wind in _DIGITS:
                    self._start, self._follower = (int(seat), int(wind)), None
                    self._player_at(int(seat))
                case ["1", *rest], None if self._start and all(map(str.isdecimal, rest[:4])):
                    self._deal(*self._start, [int(count[:3]) for count in rest[:4]], BOTZONE.read_all(rest[4:]))
                case ["2", tile], Follower() as follower:
                    follower.draw(follower.seat, _playable(tile))
                case ["3", seat, *move], Follower() as follower if seat in _DIGITS:
                    self._follow_move(follower, int(seat), move)
                case _:
                    raise SparrowError("it is not one that can come here")
        except SparrowError as error:
            raise SparrowError(f"request '{request[:80]}': {error}") from None

    def _deal(self, seat: int, wind: int, counts: Sequence[int], tiles: Sequence[Tile]) -> None:
        hand = [tile for tile in tiles if not tile.is_bonus]
        flowers = [self._flower(tile) for tile in tiles if tile.is_bonus]
        owners = [owner for owner, count in enumerate(counts) for _ in range(count)]
        if len(owners) != len(flowers):
            raise SparrowError(f"it counts {len(owners)} flowers, and lists {len(flowers)}")
        self._follower = Follower(self._rules, seat, e.Standing(round=wind), hand)
        for owner, flower in zip(owners, flowers, strict=True):
            self._follower.show_dealt_flower(owner, flower)

    def _flower(self, tile: Tile) -> Tile:
        if not tile.is_bonus or not self._rules.tiles.flowers:
            raise SparrowError("these rules have no flowers; use --rules mcr" if tile.is_bonus else "that is no flower")
        return tile

    def _follow_move(self, follower: Follower, seat: int, move: list[str]) -> None:
        offer = follower.table.offer
        match move:
            case ["DRAW"]:
                follower.draw(seat, HIDDEN)
            case ["BUHUA", name]:
                flower = self._flower(BOTZONE.read(name))
                follower.draw(seat, flower)
                follower.apply(e.SetAside(seat, flower))
            case ["PLAY", name]:
                # Botzone does not say whether a tile came from the hand, so only our own discards are marked.
                follower.discard(seat, _playable(name), just_drawn=_playable(name) == follower.table.drawn)
            case ["PENG", name] if offer:
                follower.call(seat, Call("pung", (offer.tile,) * 2))
                follower.discard(seat, _playable(name))
            case ["CHI", middle, name] if offer and offer.tile in (run := _run(_playable(middle))):
                follower.call(seat, Call("chow", without(run, offer.tile)))
                follower.discard(seat, _playable(name))
            case ["GANG"] if offer:
                follower.call(seat, Call("kong", (offer.tile,) * 3))
            case ["GANG"]:
                tile = self._own_kong(follower) if seat == follower.seat else HIDDEN
                follower.call(seat, Call("concealed-kong", (tile,) * 4))
            case ["BUGANG", name]:
                follower.call(seat, Call("added-kong", (_playable(name),)))
            case _:
                raise SparrowError("it is not one that can come here")

    def _own_kong(self, follower: Follower) -> Tile:
        """The judge does not name the tile even to its owner, whose response did."""
        hand = follower.table.hands[follower.seat]
        fours = [tile for tile in hand if hand.count(tile) == 4]
        if not fours:
            raise SparrowError("this seat does not hold four of a tile")
        return next((tile for tile in fours if self._response.split() == ["GANG", BOTZONE.write(tile)]), fours[0])


def _playable(name: str) -> Tile:
    tile = BOTZONE.read(name)
    if tile.is_bonus:
        raise SparrowError("a flower is announced with BUHUA")
    return tile


def _run(middle: Tile) -> tuple[Tile, ...]:
    return TILES[max(0, middle - 1) : middle + 2]
