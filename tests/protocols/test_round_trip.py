"""Our referee's side of each protocol, joined to our bot's side: the player at the far end must notice nothing."""

import json
from collections import Counter, deque

import pytest
from msgspec.structs import replace

from ai.protocols import botzone_guest, guest
from ai.protocols.botzone_guest import BotzoneGuest
from ai.protocols.botzone_seat import BotzoneSeat
from ai.protocols.mjai_guest import DIALECTS
from ai.protocols.mjai_seat import MjaiSeat
from game.engine.actions import PASS, Call, Discard
from game.engine.events import Discarded, Melded, SetAside, Won
from game.engine.game import Game, play_hand
from game.engine.walls import shuffled_layout
from tests.engine.drivers import Reckless, clumped
from tests.engine.staging import rules_named


class Steady:
    """Its choice follows from what it is shown, so any difference in that changes the game."""

    def choose(self, view, legal):
        calls = {action.kind: action for action in legal if isinstance(action, Call)}
        if "added-kong" in calls or ("kong" in calls and view.offer.tile % 2):
            return calls.get("added-kong") or calls.get(
                "pung", PASS
            )  # a pung with a tile to spare becomes an added kong
        rivers = [[(each.tile, each.claimed, each.ready) for each in river] for river in _from_east(view, view.rivers)]
        melds = [[(meld.kind, meld.tiles) for meld in own] for own in _from_east(view, view.melds)]
        shown = (view.hand, view.drawn, view.left, view.wind(view.seat), view.round_wind, _from_east(view, view.bonus))
        riichi = view.rules.ready and (view.scores, view.sticks, view.indicators, view.ready, view.ippatsu)
        return Reckless(repr((shown, rivers, melds, riichi, view.passed_wins, legal))).choose(view, legal)


def _from_east(view, by_seat):
    return by_seat[view.east :] + by_seat[: view.east]


class Loopback:
    """Stands in for a `Program`. Its command is a function that makes the far end."""

    def __init__(self, command, timeout):
        self.reply, self.output = command[0](), deque()

    def send(self, *lines):
        lines = iter(lines)
        for line in lines:
            self.output += self.reply(line, lines)

    def next_line(self):
        return self.output.popleft() if self.output else None

    answer = next_line

    def end_input(self):
        pass

    def stop(self, grace=0):
        assert len(self.output) <= bool(grace), "an answer that nobody asked for"  # that to end_game is not read


def mjai_end(rules):
    far = MjaiSeat(rules, lambda seat: Steady())
    return lambda line, more: far.reply(line)


def akochan_end(rules):
    """Joins each riichi or call to its discard, which it finds by trying the echo on a seat made for the purpose."""
    heard = []

    def reply(line, more):
        event = json.loads(line)
        if event["type"] == "start_kyoku":
            del heard[1:]
        heard.append({key: value for key, value in event.items() if key != "can_act"})
        if not event["can_act"]:
            return []
        assert event["type"] in ("tsumo", "dahai", "kakan")
        far = MjaiSeat(rules, lambda seat: Steady())
        first = json.loads(far.reply(json.dumps(heard))[0])
        if first["type"] not in ("reach", "chi", "pon"):
            return [json.dumps([first])]
        declared = [{"type": "reach_accepted", "actor": event["actor"]}] * (heard[-2]["type"] == "reach")
        return [json.dumps([first, json.loads(far.reply(json.dumps([*declared, first]))[0])])]

    return reply


def far_player(protocol, rules):
    if protocol.startswith("botzone"):
        once = protocol == "botzone-once"
        return BotzoneGuest([lambda: BotzoneSeat(rules, lambda seat: Steady(), once=once).reply], 1)
    return DIALECTS[protocol]([lambda: (akochan_end if protocol == "akochan" else mjai_end)(rules)], 1)


@pytest.fixture(autouse=True)
def loopback(monkeypatch):
    monkeypatch.setattr(guest, "Program", Loopback)
    monkeypatch.setattr(botzone_guest, "_modes", {})


def deal_stacked(game):
    """Tiles of a kind lie near each other, so that kongs and wins are common."""
    standing = game.table.next_standing
    rng = Reckless(standing.hand + game.seed).rng
    layout = shuffled_layout(game.rules, game.wall_kind, f"{game.seed}/{standing.hand}", standing.dealer)
    tiles = clumped([tile for hand in layout.hands for tile in hand], lambda tile: tile.kind, rng)
    game.next_hand(replace(layout, hands=tuple(tuple(tiles[13 * seat : 13 * seat + 13]) for seat in range(4))))


def played(rules, make, hands):
    steps, faults = [], []
    for seed in range(hands):
        game, players = Game(rules, seed), [make(seat) for seat in range(4)]
        while hands and not game.finished:
            deal_stacked(game)
            play_hand(game, players)
            hands -= 1
        steps += game.steps
        faults += [fault for player in players for fault in getattr(player, "faults", ())]
    assert faults == []
    return steps


def of_note(steps):
    events = [event for step in steps for event in step.events]
    kinds = Counter(event.meld.kind for event in events if isinstance(event, Melded))
    kinds["win"] = sum(isinstance(event, Won) for event in events)
    kinds["ready"] = sum(isinstance(event, Discarded) and event.ready for event in events)
    kinds["flower"] = sum(isinstance(event, SetAside) for event in events)
    return set(+kinds)


EVERY_SET = {"chow", "pung", "kong", "added-kong", "concealed-kong", "win"}


@pytest.mark.parametrize(
    ("protocol", "variant", "hands", "covered"),
    [
        ("mjai", "riichi", 16, EVERY_SET | {"ready"}),
        ("mjai-app", "riichi", 8, {"chow", "pung", "ready", "win"}),
        ("akochan", "riichi", 4, {"chow", "pung", "ready"}),
        ("botzone", "mcr-competition", 10, EVERY_SET),
        ("botzone", "mcr", 8, EVERY_SET | {"flower"}),
        ("botzone-once", "mcr", 1, {"flower"}),
    ],
)
def test_a_player_plays_the_same_game_through_a_protocol_as_at_the_table(protocol, variant, hands, covered):
    rules = rules_named(variant)
    direct = played(rules, lambda seat: Steady(), hands)
    assert played(rules, lambda seat: far_player(protocol, rules), hands) == direct
    assert of_note(direct) >= covered


@pytest.mark.parametrize("protocol", ["mjai", "mjai-app", "akochan", "botzone", "botzone-once"])
@pytest.mark.parametrize("how", ["undo", "resume"])
def test_a_program_is_told_the_hand_again_after_an_undo_or_a_resume(protocol, how):
    rules = rules_named("mcr" if protocol.startswith("botzone") else "riichi")
    game, players = Game(rules, 3), [Steady(), far_player(protocol, rules), Steady(), Steady()]
    deal_stacked(game)
    while decision := game.decision:
        game.act(players[decision.seat].choose(game.view(decision.seat), decision.legal))
    whole = game.steps
    others = [n for n, step in enumerate(whole) if step.seat == 3 and isinstance(step.action, Discard)]
    game.restore(whole[: others[len(others) // 2]])
    if how == "resume":
        players[1] = far_player(protocol, rules)
    play_hand(game, players)
    assert game.steps == whole
    assert players[1].faults == []
