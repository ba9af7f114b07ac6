import os
import time
from pathlib import Path

import pytest
from msgspec.structs import replace

from ai.review import cache
from ai.roster import Bots
from game.engine.actions import PASS, WIN, Discard
from game.engine.review import as_listed
from game.errors import SparrowError
from game.records import formats, save
from game.tiles import BY_NOTATION
from tests.engine.staging import move, stage
from tests.players.test_roster import run
from tests.records.games import exported, read_back
from tests.review import planted
from tests.review.reviewing import Watched, played, reviewed


def files(home):
    return [path for path in (home / "reviews").rglob("*") if path.is_file()]


def test_each_decision_is_keyed_to_the_step_that_holds_it():
    game = played()
    decisions = reviewed(game, "greedy", seat=2).decisions
    assert {each.hand for each in decisions} == {1, 2, 3}
    assert all((game.steps[d.step].seat, as_listed(game.steps[d.step].action)) == (2, d.played) for d in decisions)


def test_hidden_tiles_do_not_change_a_judgement():
    def judged(rival, next_draw):
        game = stage("riichi", [planted.ALL_SIMPLES, rival, "", ""], ["4z", next_draw, "", ""], indicators="1z")
        move(game, "0 discard 3p")
        return reviewed(game).decisions

    assert judged("111999m999p45p11s", "7z") == judged("19m19p19s2355667z", "1p")


def test_the_passes_of_an_imported_record_are_judged():
    own = played(player="random")
    (imported,) = read_back(exported(own, "mjai"))
    ours, theirs = (
        [(each.hand, each.turn, each.played, each.loss) for each in reviewed(game, "greedy").decisions]
        for game in (own, imported)
    )
    assert PASS in [action for _, _, action, _ in theirs]
    assert set(theirs) <= set(ours)
    assert {each[2] for each in set(ours) - set(theirs)} <= {PASS} | {d[2] for d in ours if "chow" in str(d[2])}


def test_a_win_passed_in_a_reference_record_is_found(shared):
    game = next(formats.read_games(shared / "records/riichi/mjlog/0001.mjlog"))
    decisions = [each for seat in range(4) for each in reviewed(game, "greedy", seat).of_hand(3)]
    assert [each.grade for each in decisions if each.best == WIN and each.played != WIN] == ["blunder"]


def test_a_move_that_the_rules_no_longer_allow_is_noted_and_the_rest_are_judged():
    game = played(hands=1)
    steps = list(game.steps)
    steps[1] = replace(steps[1], action=Discard(BY_NOTATION["1m"], ready=True))
    review = Watched().reviewer.analyse(game.setup.rules, steps, 0).run()
    assert review.notes == ("Moves left unjudged, since this version's rules do not allow them: 1.",)
    assert review.decisions == reviewed(game, "greedy").decisions[1:]


def test_analysis_starts_at_the_hand_in_focus_and_follows_it():
    watched = Watched()
    analysis = watched.analyse(played())
    analysis.focus(3)
    shares = []

    def give_way():
        shares.append(analysis.progress)
        if len(watched.views) == 2:
            analysis.focus(2)

    review = analysis.run(give_way)
    assert watched.hands == [3, 2, 1]
    assert [view.standing.hand for view in watched.views[:3]] == [3, 3, 2]
    assert review.decisions == reviewed(played(), "greedy").decisions
    assert shares == sorted(shares)
    assert (shares[0], analysis.progress) == (0, 1)


def test_a_cancelled_analysis_keeps_its_whole_hands_and_has_no_summary():
    game, first, second = played(), Watched(), Watched()
    analysis = first.analyse(game)
    review = analysis.run(lambda: 2 in first.hands and analysis.cancel())
    assert (review.done, review.complete) == ({1}, False)
    assert first.reviewer.summary(first.reviewer.key(game.setup.rules, game.steps, 0)) is None
    assert second.analyse(game).run().complete
    assert second.hands == [2, 3]


def test_a_second_review_costs_no_analysis_even_from_a_copy_of_the_save():
    game, later = played(), Watched()
    review = Watched().analyse(game).run()
    copy = save.decode(save.encode(game))
    assert later.analyse(copy).run() == review == later.reviewer.cached(copy.setup.rules, copy.steps, 0)
    assert later.reviewer.summary(later.reviewer.key(copy.setup.rules, copy.steps, 0)) == review.summary
    assert not later.views


def test_a_game_that_grows_keeps_its_finished_hands():
    game, later = played(), Watched()
    Watched().analyse(game, steps=len(game.steps) - 10).run()
    later.analyse(game).run()
    assert later.hands == [3]


def test_strictness_regrades_without_analysis():
    game, strict = played(), Watched(strictness=4)
    usual, harsh = Watched().analyse(game).run(), strict.analyse(game).run()
    assert not strict.views
    assert harsh.thresholds.slip == usual.thresholds.slip / 4
    assert harsh.summary.mistakes > usual.summary.mistakes
    assert strict.reviewer.summary(strict.reviewer.key(game.setup.rules, game.steps, 0)) == harsh.summary


@pytest.mark.parametrize("change", ["seat", "options", "code", "models", "version"])
def test_the_cache_does_not_serve_another_seat_or_judge(change, home, tmp_path, monkeypatch):
    game, source = played(hands=1), tmp_path / "advisor.py"
    source.write_text("WEIGHT = 1")
    Watched(source).analyse(game).run()
    cache._shipped.cache_clear()
    if change == "code":
        source.write_text("WEIGHT = 2")
    elif change == "models":
        (home / "models").mkdir()
        (home / "models" / "other.json").write_text("{}")
    elif change == "version":
        monkeypatch.setattr(cache, "VERSION", cache.VERSION + 1)
    later = Watched(source, by="watched:effort=2" if change == "options" else "watched")
    later.analyse(game, seat=int(change == "seat")).run()
    assert later.views


@pytest.mark.parametrize(
    "damage", [lambda data: b"", lambda data: data[:-9], lambda data: data[:40] + bytes([data[40] ^ 1]) + data[41:]]
)
def test_damaged_cache_files_are_rebuilt(damage, home):
    game, later = played(hands=1), Watched()
    review = Watched().analyse(game).run()
    whole = {path: path.read_bytes() for path in files(home)}
    assert len(whole) == 2
    for path, data in whole.items():
        path.write_bytes(damage(data))
    assert later.reviewer.summary(later.reviewer.key(game.setup.rules, game.steps, 0)) is None
    assert later.analyse(game).run() == review
    assert {path: path.read_bytes() for path in files(home)} == whole


def test_a_cache_that_cannot_be_written_only_costs_time(home):
    home.mkdir()
    (home / "reviews").write_text("in the way")
    assert Watched().analyse(played(hands=1)).run().complete


def test_the_cache_drops_old_hands_and_judges_but_keeps_totals(home, monkeypatch):
    game, later = played(), Watched()
    Watched(by="retired").analyse(played(hands=1)).run()
    (retired,) = (home / "reviews").iterdir()
    os.utime(retired / "hands", (time.time() - 100 * 24 * 3600,) * 2)
    monkeypatch.setattr(cache, "MOST_HANDS", 2)
    review = later.analyse(game).run()
    assert not retired.exists()
    assert len(later.reviewer.cached(game.setup.rules, game.steps, 0).done) == 2
    assert later.reviewer.summary(later.reviewer.key(game.setup.rules, game.steps, 0)) == review.summary


def test_a_model_that_is_named_counts_by_its_content(tmp_path):
    stamps = set()
    for content in ("one", "two", "one"):
        (model := tmp_path / "model").write_text(content)
        stamps.add(cache.stamp_of("learned", Path(__file__), [model]))
    assert len(stamps) == 2


def test_spellings_of_one_advisor_share_a_name():
    assert Bots().reviewer("Evaluator: goal=speed, epsilon=0.5").by == "evaluator:goal=speed"


def test_looking_up_the_cache_loads_no_kernel():
    code = """
import sys
from ai.roster import Bots
from game.rulebook.loader import load_rules
reviewer = Bots().reviewer()
print(reviewer.summary('0'), reviewer.cached(load_rules('riichi'), [], 0).complete, 'numba' in sys.modules)
"""
    assert run(code) == "None True False"


def test_a_seat_that_the_game_lacks_is_refused():
    with pytest.raises(SparrowError, match="no seat 1: this game has only seat 0"):
        reviewed(played("solo", hands=1), seat=1)
