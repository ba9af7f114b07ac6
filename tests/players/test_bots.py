"""What holds for every one of the simple bots."""

import random
from collections import Counter

import pytest
from msgspec.structs import replace

from ai.roster import Bots
from game.engine.actions import PASS, WIN
from game.engine.game import Game, play_hand
from game.engine.position import parse_position
from game.engine.walls import shuffled_layout
from game.notation import parse_tiles
from tests.engine.staging import rules_named
from tests.players.positions import VARIANTS, advice, choice, played, position

BOTS = ("greedy", "simcat:simulations=200", "shaping", "csp", "heuristic", "evaluator", "mdp-fold", "mdp")
every_bot = pytest.mark.parametrize("spec", BOTS)


@every_bot
@pytest.mark.parametrize("name", VARIANTS)
def test_a_bot_plays_the_top_line_of_advice_that_adds_up(spec, name):
    positions = played(name)
    bot = Bots().advisor(spec, rules_named(name))
    unusual = [each for each in positions if any("discard" not in str(action) for action in each[1])]
    for view, legal in positions[::30] + unusual[::4]:
        options = bot.advise(view, legal).options
        assert Counter(option.action for option in options) == Counter(legal)
        assert bot.choose(view, legal) == options[0].action
        assert [option.value for option in options] == sorted((option.value for option in options), reverse=True)
        for option in options:
            assert sum(term.value for term in option.terms) == pytest.approx(option.value, abs=1e-7)
            assert option.reasons


@every_bot
@pytest.mark.parametrize("name", VARIANTS[:-1])
def test_a_bot_wins_hands_against_random_players(spec, name):
    rules, wins = rules_named(name), 0
    for seed in range(12):
        game = Game(rules, seed)
        play_hand(game, [Bots().player("random" if seat % 2 else spec, rules, seed, seat) for seat in range(4)])
        wins += any(win.seat % 2 == 0 for win in game.table.wins)
        if wins == 2:
            break
    assert wins == 2


@every_bot
@pytest.mark.parametrize("name", ["riichi", "taiwanese-competition"])
def test_swapping_hidden_tiles_changes_no_advice(spec, name):
    rules, given, rivals = rules_named(name), [], []
    layout = shuffled_layout(rules, "plain", "hidden")
    size, (drawn, *wall) = rules.tiles.hand, layout.fronts[0]
    for seed in (1, 2):
        hidden = [*(tile for hand in layout.hands[1:] for tile in hand), *wall]
        random.Random(seed).shuffle(hidden)
        hands = (layout.hands[0], *(tuple(hidden[size * seat : size * (seat + 1)]) for seat in range(3)))
        game = Game(rules, seed)
        game.next_hand(replace(layout, hands=hands, fronts=((drawn, *hidden[3 * size :]),)))
        given.append(Bots().advisor(spec, rules).advise(game.view(0), game.decision.legal))
        rivals.append(game.view(1).hand)
    assert rivals[0] != rivals[1]
    assert given[0] == given[1]


@every_bot
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        pytest.param("234567m456p2399s+4s turn=5", "win", id="wins by self-draw"),
        pytest.param("234567m456p2399s offer=4s turn=5 dora=8s", "win", id="wins on a discard"),
        pytest.param("234567m2399s[777z] offer=4s turn=5", "win", id="wins cheaply with an open hand"),
        pytest.param("234567m456p2399s+3z turn=5", "ready 3z", id="declares ready"),
        pytest.param("234567m456p2399s offer=2m turn=5", "pass", id="does not claim for nothing"),
        pytest.param("234m456p2399s77z1p offer=7z turn=5", "pung 77z", id="claims toward a win"),
    ],
)
def test_a_bot_makes_the_obvious_move(spec, text, expected):
    assert choice(spec, text) == expected


@pytest.mark.parametrize("spec", BOTS[1:])
def test_a_claim_that_leaves_no_pattern_is_made_only_where_none_is_needed(spec):
    hand = "234m5678p1199s45s"
    assert choice(spec, f"{hand} offer=9s from=S turn=4") == "pass"
    assert choice(spec, f"{hand}789m offer=9s from=S turn=4", "taiwanese") == "pung 99s"


@every_bot
def test_a_hand_one_tile_short_has_no_options(spec):
    assert advice(spec, "23478m456p11234s").options == ()


@every_bot
def test_a_bot_answers_when_nothing_is_left_to_draw(spec):
    assert choice(spec, "23478m4569p1234s1z left=0").startswith("discard")


@every_bot
def test_a_bot_takes_a_win_by_flowers_while_its_hand_is_short_of_replacements(spec):
    view = parse_position("147m258p369s123z1234567f", rules_named("taiwanese"), unfinished=True)
    view = replace(view, hand=(*view.hand, *parse_tiles("8f")))
    options = Bots().advisor(spec, view.rules).advise(view, (WIN, PASS)).options
    assert [option.action for option in options] == [WIN, PASS]


def moves(spec, text, seed=0, seat=0, times=200):
    view, legal = position(text)
    bot = Bots().player(spec, view.rules, seed, seat)
    return [str(bot.choose(view, legal)) for _ in range(times)]


def test_epsilon_picks_among_the_moves_that_keep_shanten():
    assert set(moves("greedy:epsilon=1", "23478m4569p1234s1z")) == {f"discard {t}" for t in ("9p", "1s", "4s", "1z")}


def test_epsilon_is_the_chance_of_a_random_move():
    others = sum(move != "discard 1z" for move in moves("greedy:epsilon=0.4", "23478m4569p1234s1z", times=2000))
    assert others / 2000 == pytest.approx(0.4 * 3 / 4, abs=0.04)


def test_epsilon_may_pass_or_claim_but_never_for_a_worse_hand():
    assert set(moves("greedy:epsilon=1", "234m5678p1199s45s offer=9s from=S")) == {"pass", "pung 99s"}
    assert set(moves("greedy:epsilon=1", "1133m5577p2299s1z offer=9s from=S")) == {"pass"}


def test_epsilon_never_lets_a_win_go():
    assert set(moves("greedy:epsilon=1", "234567m456p2399s offer=4s")) == {"win"}


@pytest.mark.parametrize("spec", ["random", "greedy:epsilon=1"])
def test_random_choices_follow_from_the_seed_and_the_seat(spec):
    runs = [moves(spec, "23478m4569p1234s1z", *key, times=30) for key in ((1, 0), (1, 0), (1, 1), (2, 0))]
    assert runs[0] == runs[1]
    assert len({tuple(run) for run in runs}) == 3


def test_random_plays_every_legal_action():
    view, legal = position("23478m4569p1234s1z")
    assert set(moves("random", "23478m4569p1234s1z")) == set(map(str, legal))
    assert len(Bots().advisor("random", view.rules).advise(view, legal).options) == len(legal)
