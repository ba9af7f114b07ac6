"""The lab's positions: finding an error in the text, editing, and the rules' examples."""

from functools import partial
from random import Random

import pytest

from game.engine.actions import Discard
from game.engine.game import Game
from game.engine.position import decision_in, format_position, parse_position, settled
from game.engine.table import Table
from game.scoring.typed import parse_example
from game.tiles import TILES
from game.ui.lab import edits
from game.ui.lab.bench import Bench
from game.ui.lab.facts import facts_of
from game.ui.lab.wins import position_of
from tests.engine.staging import rules_named

VARIANTS = ["riichi", "mcr", "taiwanese", "singapore", "hongkong", "solo"]


def bench_at(text, name="riichi"):
    bench = Bench(rules_named(name), lambda: None)
    bench.open(text)
    return bench


@pytest.mark.parametrize(
    "marked",
    [
        "3333p12m«3»p",
        "33p seen=33p E.river=1m«3»p",
        "5550m«5»m",
        "123m45«x»",
        "123m«[124p]»[234s]",
        "123m[123p]«[»45p",
        "123m«8»z",
        "123m«45» seat=S",
        "123m «saet=S»",
        "123m «seat=Q»",
        "123m«1»f",
        "１２３ｍ«８»ｚ",
        "«123456789m123456p» seat=S",
        "123m rules=mcr «dora=1z»",
    ],
)
def test_an_error_is_underlined_where_it_stands(marked):
    bench = bench_at(marked.replace("«", "").replace("»", ""))
    assert bench.fault.span == (marked.index("«"), marked.index("»") - 1)


@pytest.mark.parametrize("name", VARIANTS)
def test_every_example_of_the_rules_scores_its_pattern_in_the_lab(name):
    rules, lost = rules_named(name), []
    wins = {title: parse_example(pattern.example) for title, pattern in rules.patterns.items() if pattern.example}
    for title, win in wins.items():
        bench = bench_at("", name)
        bench.edit(lambda _, win=win: position_of(rules, win), keep_turn=False)
        assert bench.fault is None, title
        if not (win.tile.is_bonus or win.hidden_indicators):
            facts = facts_of(bench.view, [])
            scorings = facts.first_turn_scorings or facts.scorings
            lost += [title] * (not scorings or title not in [each.name for each in scorings[0].score.patterns])
    assert wins and lost == []


@pytest.mark.parametrize("name", VARIANTS)
def test_any_run_of_edits_leaves_a_position_that_its_text_gives_again(name):
    random, bench = Random(name), bench_at("", name)
    zones = [edits.HAND] * 4 + [edits.Zone("seat", seat) for seat in range(4)]
    zones += [edits.Zone(kind) for kind in ("dora", "seen", "offer")]
    texts = set()
    for _ in range(300):
        view, zone = bench.view, random.choice(zones)
        shape = random.choice(["tile"] * 8 + ["chow", "pung", "kong", "closed kong"])
        changes = [partial(edits.add, zone=zone, shape=shape, tile=random.choice(TILES[:-1]))] * 8
        changes += [each.remove for each in edits.contents(view, zone)[-2:]]
        changes += [partial(change, seat=random.randrange(4)) for change in (edits.seated, edits.toggle_ready)]
        changes += [partial(edits.dealt, random=random)] * (random.random() < 0.3)
        changes += [partial(edits.under, rules=rules_named(random.choice(VARIANTS)))] * (random.random() < 0.2)
        if edits.size(view) >= view.rules.tiles.hand and (decision := decision_in(view)):
            changes += [partial(edits.going_on, action=random.choice(decision.legal[1:] or [None]), random=random)] * 4
        bench.edit(random.choice(changes))
        assert parse_position(bench.text, bench.view.rules, unfinished=True) == bench.view
        texts.add(bench.text)
    assert len(texts) > 100


@pytest.mark.parametrize("name", ["riichi", "singapore"])
def test_the_table_can_be_taken_to_the_lab_after_any_event(name):
    rules, random = rules_named(name), Random(1)
    game, table = Game(rules, 1), Table(rules)
    events = list(game.next_hand())
    while game.decision:
        events += game.act(random.choice(game.decision.legal))
    for event in events:
        table.apply(event)
        if table.hands[0]:
            assert bench_at(format_position(settled(table.view(0))), name).fault is None, event


def test_building_a_hand_keeps_the_turn():
    bench = bench_at("23478m4569p1234s turn=7")
    for change in (partial(edits.add, zone=edits.HAND, shape="tile", tile=TILES[0]), partial(edits.seated, seat=3)):
        bench.edit(change)
        assert edits.turn_of(bench.view) == 7


def test_the_fourth_plain_five_uses_up_the_red_one():
    left = edits.stock(bench_at("5555m555p").view)
    assert [str(tile) for tile in left if tile.kind in (4, 13)] == ["0p"]


def test_playing_on_pays_the_stake_once_and_has_ippatsu_for_one_turn_after_declaring():
    bench, random = bench_at("123m456p78s99s666z1z turn=5"), Random(1)
    for declares in (True, False):
        action = Discard(bench.view.drawn, declares)
        bench.edit(partial(edits.going_on, action=action, random=random), keep_turn=False)
        assert (bench.fault, bench.view.ippatsu[0]) == (None, declares)
        assert (bench.view.scores, bench.view.sticks) == ((24000, 25000, 25000, 25000), 1)
