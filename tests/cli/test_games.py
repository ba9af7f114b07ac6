import json

from game import folders
from tests.command import sparrow
from tests.records.test_library import shelve


def test_no_games_is_an_empty_list():
    assert sparrow("games", "--json") == (0, "[]\n", "")
    assert "No games" in sparrow("games")[1]


def test_games_are_listed_newest_first_and_a_damaged_one_is_named_apart():
    old, finished = shelve(20), shelve(10, finished=True)
    (folders.saves() / "[red]bad.sparrow").write_text("not a save")
    status, output, messages = sparrow("games", "--json")
    first, second = json.loads(output)
    assert (status, first["file"], first["finished"], first["hands"]) == (0, str(finished), True, 4)
    assert second == {"file": str(old), "rules": "solo", "finished": False, "hands": 1, "actions": 2}
    assert "[red]bad.sparrow is not a Sparrow save" in messages
    assert sparrow("games")[1].count("unfinished") == 1
