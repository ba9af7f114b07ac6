"""The quiz in the window."""

import pygame
from msgspec.structs import replace

from game.engine.actions import PASS, Discard
from game.records import formats
from game.records.branch import branch
from game.records.journal import Journal
from game.records.save import load
from game.records.timeline import Timeline
from game.tiles import HIDDEN
from game.ui.replay.opening import open_quiz
from game.ui.replay.quiz import QuizScreen
from game.ui.replay.screen import ReplayScreen
from game.ui.screens.home import HomeScreen
from tests.engine.staging import move, stage
from tests.ui.games import played, shelved, watch


def answer(window, action):
    if isinstance(action, Discard) and action.ready:
        window.click("ready")
    window.click(window.hand_spot(str(action.tile)) if isinstance(action, Discard) else str(action))


def quiz_on_a_game(window):
    replay = watch(window, shelved(played(hands=1)))
    window.key("q")
    return replay, window.screen


def test_the_answer_is_hidden_until_the_player_chooses(window):
    replay, screen = quiz_on_a_game(window)
    assert [each.judged for each in screen.quiz.questions] == replay.panel.marked()
    judged = screen.quiz.current.judged
    assert not [name for name in window.spots if name.startswith(("worth", "choice"))]
    assert "Played" not in window.texts() and window.spots["Open in the lab"].click is None
    assert {each.seat for each in screen.stage.sprites if each.zone == "hand" and each.tile != HIDDEN} == {0}
    answer(window, judged.played)
    assert judged.grade.title() in window.texts() and f"choice {judged.best}" in window.spots


def test_only_the_first_try_counts_and_the_rest_can_be_tried_again(window):
    replay, screen = quiz_on_a_game(window)
    first, second, *rest = screen.quiz.questions
    answer(window, first.judged.played)
    window.click("Try again")
    answer(window, first.judged.best)
    assert screen.attempt.right and screen.quiz.score == 0
    window.key("enter")
    answer(window, second.judged.best)
    window.key("enter")
    for _ in rest:
        window.key("s")
    assert f"1 of {2 + len(rest)} right" in window.texts()
    window.key("enter")
    assert screen.quiz.questions == (first, *rest)
    window.key("escape")
    assert window.screen is replay


def test_an_answered_question_opens_in_its_game(window):
    _, screen = quiz_on_a_game(window)
    judged = screen.quiz.current.judged
    answer(window, judged.best)
    window.key("g")
    assert isinstance(window.screen, ReplayScreen) and window.screen.panel.current == judged


def test_recent_games_of_any_variant_are_reviewed_for_a_quiz(window):
    window.app.settings.review_by = "heuristic"
    paths = {shelved(played(rules, hands=1)) for rules in ("riichi", "taiwanese")}
    shelved(played(hands=1), ("greedy",) * 4)
    open_quiz(window.app)
    window.settle()
    screen = window.screen
    assert isinstance(screen, QuizScreen) and {question.path for question in screen.quiz.questions} == paths
    for question in screen.quiz.questions:
        answer(window, question.judged.best)
        window.click("Next")
    assert screen.quiz.score == len(screen.quiz.questions)


def test_a_branch_does_not_set_the_questions_of_the_game_that_it_came_from(window):
    window.app.settings.review_by = "heuristic"
    timeline = Timeline(load(shelved(played(hands=1))))
    journal = Journal.adopt(branch(timeline, len(timeline.events), timeline.saved.setup.players, 1).saved)
    journal.close()
    open_quiz(window.app)
    window.settle()
    assert journal.path not in {question.path for question in window.screen.quiz.questions}


def test_with_no_games_there_is_no_quiz(window):
    open_quiz(window.app)
    window.settle()
    assert isinstance(window.screen, HomeScreen) and "No mistake" in "".join(window.app.notices)


def test_an_advisor_with_no_model_for_a_game_gives_way_to_the_usual_one(window, monkeypatch):
    monkeypatch.setattr("ai.roster.JUDGE", "heuristic")
    monkeypatch.setattr("ai.learned.shelf._nearest", lambda rules: None)
    window.app.settings.review_by = "learned"
    open_quiz(window.app, [shelved(played(hands=1))])
    window.settle()
    assert isinstance(window.screen, QuizScreen)


def test_a_second_right_click_passes_up_a_win_as_at_the_table(window):
    game = stage("riichi", ["123m456p78s99s666z", "", "", ""], ["1z", "2z", "3z", "6s"], indicators="7z", dealer=3)
    move(game, "3 discard 6s", "0 pass")
    watch(window, shelved(game))
    window.key("q")
    for _ in range(2):
        window.click("centre", pygame.BUTTON_RIGHT)
    assert window.screen.attempt.action == PASS


def test_an_open_quiz_follows_a_change_of_language(window):
    _, screen = quiz_on_a_game(window)
    first, second = screen.quiz.questions[:2]

    def english(question):
        return max(question.judged.reason.split(), key=len) in window.texts()

    answer(window, first.judged.played)
    assert english(first)
    window.app.change("language", "ja")
    window.settle()
    assert screen.attempt and not english(first)
    window.key("enter")
    window.click(window.hand_spot(str(second.judged.played.tile)))
    assert screen.attempt and not english(second)


def test_an_imported_game_is_quizzed_from_the_seat_that_the_player_has_claimed(window, tmp_path):
    window.app.settings.review_by, record = "heuristic", tmp_path / "record.mjson"
    saved = load(path := shelved(played(hands=1)))
    path.unlink()
    saved.setup = replace(saved.setup, names=("one", "two", "three", "four"))
    record.write_bytes(formats.export([saved], "mjai"))
    window.settle()
    window.click("History")
    window.post(pygame.DROPFILE, file=str(record))
    window.settle()
    assert "Quiz" not in window.spots
    window.click("Me")
    window.click("pick: I am one")
    for button in ("Quiz", "Quiz me"):
        window.click(button)
        assert {question.view.seat for question in window.screen.quiz.questions} == {0}
        window.key("escape")
