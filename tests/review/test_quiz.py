import os

import pytest

from ai.roster import Bots
from game import folders
from game.engine.actions import ABORT
from game.errors import IllegalActionError
from game.records import save
from game.records.quiz import Quiz, questions_from, recent_questions, worst_of
from tests.review.reviewing import played, reviewed


@pytest.fixture
def questions():
    game = played(player="random")
    return questions_from(game, reviewed(game, "greedy"))


def test_a_question_is_the_position_of_a_graded_decision(questions):
    assert len(questions) > 10
    for question in questions:
        assert question.judged.grade
        assert set(question.legal) == {option.action for option in question.judged.advice.options}
        assert len(question.view.rivers[0]) + 1 == question.judged.turn


def test_any_near_best_answer_is_right_and_the_old_one_is_wrong(questions):
    question = next(each for each in questions if len(each.judged.near_best) > 1)
    judged, quiz = question.judged, Quiz([question])
    assert {action for action in question.legal if quiz.answer(action).right} == set(judged.near_best)
    again = quiz.answer(judged.played)
    assert (again.right, again.grade, again.loss) == (False, judged.grade, judged.loss)


def test_only_the_first_answer_scores_and_the_rest_come_round_again(questions):
    first, second, skipped = questions[:3]
    quiz = Quiz(questions[:3])
    quiz.answer(first.judged.played)
    quiz.answer(first.judged.best)
    quiz.advance()
    quiz.answer(second.judged.best)
    quiz.advance()
    quiz.advance()
    assert (quiz.current, quiz.score, quiz.missed) == (None, 1, [first, skipped])
    with pytest.raises(IllegalActionError, match="over"):
        quiz.answer(first.judged.best)


def test_an_illegal_answer_is_refused_and_not_counted(questions):
    quiz = Quiz(questions[-1:])
    with pytest.raises(IllegalActionError, match="cannot abort"):
        quiz.answer(ABORT)
    assert not quiz.attempts


def test_the_worst_are_spread_over_the_hands(questions):
    worst = [max(each.judged.loss for each in questions if each.judged.hand == hand) for hand in (1, 2, 3)]
    assert [each.judged.loss for each in worst_of(questions, 3)] == worst


def test_recent_questions_come_from_the_newest_games_that_a_person_played():
    folders.saves().mkdir(parents=True)
    games = {"old": played(hands=1), "new": played(player="random"), "bots": played()}
    for age, (name, game) in enumerate(games.items()):
        data = save.encode(game)
        (path := folders.saves() / f"{name}.sparrow").write_bytes(data.replace(b'"human"', b'"greedy"', name == "bots"))
        os.utime(path, (age, age))
    (folders.saves() / "broken.sparrow").write_text("{")
    reviewer = Bots().reviewer("greedy")
    assert recent_questions(reviewer) == []
    found = recent_questions(reviewer, count=4, games=1, run=lambda analysis: analysis.run())
    assert [each.path.stem for each in found] == ["new"] * 4
    assert [each.judged for each in recent_questions(reviewer, count=4)] == [each.judged for each in found]
