import io
import json
import zipfile
from pathlib import Path

import numpy as np
import pytest

from ai.learned import arrays
from ai.learned.features import position_of
from ai.learned.models import Card, Model, read_model, write_model
from ai.learned.network import policy_shapes, random_weights, scores
from ai.learned.shelf import SHIPPED, model_path, own_model
from ai.roster import Bots, parse
from game.errors import SparrowError
from tests.command import sparrow
from tests.engine.staging import rules_named
from tests.players.positions import position

KEPT = Path(__file__).parent / "kept"


def small(seed=0):
    return Model(random_weights(policy_shapes(4, 1), seed), Card(rules="mcr"))


def altered(tmp_path, change):
    """A model's file, after `change` has had its note and its arrays."""
    write_model(path := tmp_path / "model.npz", small())
    with np.load(path) as stored:
        weights = dict(stored)
    note = json.loads(weights.pop("note").tobytes())
    change(note, weights)
    np.savez(path, note=np.frombuffer(json.dumps(note).encode(), np.uint8), **weights)
    return path


def test_a_model_reads_back_as_it_was_written_and_again_once_replaced(tmp_path):
    for seed in (1, 2):
        write_model(tmp_path / "model.npz", model := small(seed))
        back = read_model(tmp_path / "model.npz")
        assert back.card == model.card
        assert all(np.array_equal(back.weights[name], array) for name, array in model.weights.items())


def test_a_model_in_the_first_format_still_gives_the_same_scores():
    found = scores(read_model(KEPT / "1.npz").weights, position_of(*position("23478m4569p1234s1z", "mcr")))
    assert found == pytest.approx(json.loads((KEPT / "1.json").read_text()), abs=1e-3)


def test_a_feature_that_a_model_does_not_name_has_no_weight(tmp_path):
    def drop_the_first(note, weights):
        note["inputs"]["facts"], weights["facts"] = note["inputs"]["facts"][:0:-1], weights["facts"][:0:-1]

    facts = read_model(altered(tmp_path, drop_the_first)).weights["facts"]
    assert not facts[0].any()
    assert np.array_equal(facts[1:], small().weights["facts"][1:])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda note, _: note.update(version=2), "has format 2, from a newer Sparrow"),
        (lambda note, _: note.update(format="sparrow-lesson"), "is not a sparrow-model file"),
        (lambda note, _: note.pop("inputs"), "is damaged: Object missing required field `inputs`"),
        (lambda note, _: note["inputs"]["moves"].__setitem__(0, "luck"), "needs the feature 'luck'"),
        (lambda note, _: note["inputs"]["moves"].pop(), "a row of weights for each of its moves"),
        (lambda _, weights: weights.pop("0.out"), "'0.out' is missing"),
        (lambda _, weights: weights.update(score=weights["score"][1:]), "'score' is missing, or does not fit"),
        (lambda _, weights: weights["score"].fill(np.nan), "'score' is not an array of finite"),
        (lambda _, weights: weights.update(score=np.array(["a"])), "'score' is not an array of finite"),
        (lambda _, weights: weights.update(score=np.array([{}])), "Object arrays cannot be loaded"),
    ],
)
def test_a_bad_model_is_refused_with_the_cause(tmp_path, change, message):
    with pytest.raises(SparrowError, match=rf"model\.npz .*{message}"):
        read_model(altered(tmp_path, change))


def test_a_file_that_is_cut_short_or_no_model_is_refused(tmp_path):
    write_model(path := tmp_path / "model.npz", small())
    whole = path.read_bytes()
    with zipfile.ZipFile(foreign := io.BytesIO(), "w") as archive:
        archive.writestr("data.pkl", b"")
    spoilt = whole[:3000] + bytes(50) + whole[3050:]
    for data in (b"", b"a model", foreign.getvalue(), whole[:10], whole[:-30], spoilt):
        path.write_bytes(data)
        with pytest.raises(SparrowError, match=r"model\.npz is (damaged|not a sparrow-model file)"):
            read_model(path)


def test_a_model_that_unpacks_past_the_limit_is_refused(tmp_path, monkeypatch):
    write_model(path := tmp_path / "model.npz", Model({"planes": np.zeros(1 << 19, np.float32)}, Card()))
    monkeypatch.setattr(arrays, "MAX_BYTES", 1 << 20)
    with pytest.raises(SparrowError, match="more than the limit of 1 MB"):
        read_model(path)


def test_the_users_model_comes_before_ours_and_serves_the_rules_that_extend_its_own():
    competition = rules_named("mcr-competition")
    assert model_path(competition) == SHIPPED / "mcr.npz"
    write_model(own := own_model(rules_named("mcr")), small())
    assert model_path(competition) == own


def test_rules_without_a_model_say_how_to_train_one_and_offer_no_such_advisor():
    rules = rules_named("singapore")
    status, _, message = sparrow("arena", "--rules", "singapore", "-p", "learned", "--hands", 1)
    assert (status, "`sparrow train --rules singapore` makes one" in " ".join(message.split())) == (2, True)
    assert "learned" not in [entry.spec for entry in Bots().advisors_for(rules)]
    write_model(own_model(rules), small())
    assert "learned" in [entry.spec for entry in Bots().advisors_for(rules)]


def test_a_model_can_be_named_as_an_option(tmp_path):
    assert parse(r"learned:model=C:\nets\a.npz:epsilon=0") == ("learned", {"model": r"C:\nets\a.npz", "epsilon": 0})
    with pytest.raises(SparrowError, match="there is no model file"):
        Bots().check(f"learned:model={tmp_path}", rules_named("mcr"))
