"""Positions with a clear answer. What holds for every bot is in tests/players/test_bots.py."""

import pytest
from msgspec.structs import replace

from ai.mdp.judgement import CHANCES, FOLDING
from ai.players.mdp import Mdp
from ai.roster import Bots
from tests.engine.staging import rules_named
from tests.players.positions import VARIANTS, advice, by_action, choice, played, position
from tests.scoring.house import house_rules

both = pytest.mark.parametrize("spec", ["mdp", "mdp-fold"])
RIICHI = "E.river=9m9p1z2z9s8s S.river=3z3z1p9p2z4m* W.river=6z6z6z1z9m1m N.river=7z7z7z2z1m1m"
LAST_HAND = "round=S dealer=N seat=S"


def figures(option):
    return {figure.name: figure.value for figure in option.figures}


@both
@pytest.mark.parametrize("hand", ["345m2578p1469s45z+5m", "1346m1379p13789s+5p"], ids=["far", "three from ready"])
def test_a_poor_hand_folds_against_a_declared_one(spec, hand):
    best = advice(spec, f"{hand} {RIICHI}").options[0]
    assert best.dangers[0].safe and best.reasons[0].startswith("Folds")


@both
def test_a_big_ready_hand_pushes_against_a_declared_one(spec):
    assert choice(spec, f"234m067m55p23467s+8p dora=4p {RIICHI}").endswith(" 8p")


def test_pushing_is_set_against_folding():
    best = advice("mdp", f"234m067m55p23467s+8p dora=4p {RIICHI}").options[0]
    assert best.value > figures(best)[FOLDING]
    assert any(reason.startswith("Pushing on is worth") for reason in best.reasons)


@pytest.mark.parametrize(("rules", "said"), [("riichi", True), ("mcr", False)])
def test_it_says_when_its_values_count_the_place(rules, said):
    best = advice("mdp", f"22334466688s66z+4m rules={rules}").options[0]
    assert any("your place in the match" in reason for reason in best.reasons) == said


@pytest.mark.parametrize("name", VARIANTS[:-1])
def test_the_four_outcomes_are_all_that_can_happen_and_make_up_the_value(name):
    bot, methods = Mdp(rules_named(name)), set()
    for view, legal in played(name)[::11]:
        judgement = bot.judge(view, legal, explains=True)
        methods.add(judgement.method)
        for line in judgement.lines:
            shown = [figure.value for figure in line.figures if figure.name != FOLDING]
            assert sum(figures(line).get(each, 0) for each in CHANCES) == pytest.approx(1, abs=2e-3)
            outcomes = sum(chance * payoff for chance, payoff in zip(shown[::2], shown[1::2], strict=True))
            extras = line.terms.get("Tie-break", 0) + line.terms.get("Kong", 0)
            assert outcomes + extras == pytest.approx(line.value, abs=judgement.situation.plain / 100)
    assert len(methods) > 1


@pytest.mark.parametrize(
    ("hand", "method"),
    [("23478m4569p1234s1z", "inclusive"), ("2347m456p1479s12z+5z", "solitary"), ("147m258p1369s123z+5z", "far")],
)
def test_the_method_follows_from_the_distance(hand, method):
    view, legal = position(f"{hand} turn=2")
    assert Mdp(view.rules).judge(view, legal).method == method


def test_the_cheap_call_that_ends_the_match_in_first_place_is_made_only_then():
    hand = "2334067m455p77z6s offer=7z from=N dora=4p turn=3"
    pung = "pung 77z"
    leading = by_action(advice("mdp", f"{hand} {LAST_HAND} scores=20000,31000,30500,18500"))
    assert leading[pung].value > leading["pass"].value


def test_a_cheap_win_is_taken_for_first_place_and_declined_when_it_seals_the_last():
    hand = f"123m678p23s99s[777z] offer=1s from=W turn=5 {LAST_HAND}"
    assert choice("mdp", f"{hand} scores=20000,30000,30500,19500") == "win"
    assert choice("mdp", f"{hand} scores=33000,16000,33500,17500") == "pass"


def test_the_leader_of_the_last_hand_does_not_chase_a_declaration():
    hand = "234567m456p2399s+3z E.river=9m9p1z2z9s3z* S.river=3z6z1p9p2z W.river=6z6z1z9m1m N.river=7z7z7z2z1m1m"
    assert choice("mdp", f"{hand} seat=S") == "ready 3z"
    assert choice("mdp", f"{hand} {LAST_HAND} scores=20000,35000,27000,18000") == "discard 3z"


def test_thirteen_orphans_is_played_for_and_won():
    assert choice("mdp", "19m19p19s12345z55p+6z turn=5") == "discard 5p"
    assert choice("mdp", "19m19p19s1234566z offer=7z turn=5") == "win"


def test_a_hand_that_cannot_win_gets_ready_for_the_drawn_hand():
    assert choice("mdp", "123m5678p1199s45s offer=9s from=S left=6") == "pung 99s"


def test_a_chow_is_claimed_toward_eight_fan_and_not_otherwise():
    assert choice("mdp", "13m456p78s234s77z1z offer=2m turn=8", "mcr") == "chow 13m"
    assert choice("mdp", "13m2255p3388s11z4z offer=2m turn=8", "mcr") == "pass"


def test_a_chow_is_claimed_for_a_chicken_hand():
    assert choice("mdp", "13m789p78s333s11z4z offer=2m turn=8", "mcr") == "chow 13m"


def test_a_kong_that_costs_nothing_is_made_and_one_that_breaks_the_hand_is_not():
    assert choice("mdp", "23m456p11s789s111z+1z turn=4", "singapore") == "concealed-kong 1111z"
    assert "kong" not in choice("mdp", "1222345m456p11s7z+2m turn=4")


def test_a_plain_five_goes_before_a_red_one_and_a_dora_is_kept():
    options = by_action(advice("mdp", "23405m456p2399s78s turn=5"))
    assert options["discard 5m"].value > options["discard 0m"].value + 100
    assert choice("mdp", "123m456p78p23499s+5s turn=5 dora=1s").endswith(" 5s")
    assert choice("mdp", "123m456p78p23499s+5s turn=5 dora=4s").endswith(" 2s")


def test_a_house_pattern_is_chased_with_the_models_of_the_file_that_it_extends(tmp_path):
    house = house_rules(
        tmp_path, "extends: hongkong\npatterns: {Sisters: {value: 6, groups: [chow Nx, chow Ny, chow Nw]}}"
    )
    view, legal = position("234m234p23567s11z+8s turn=4", "hongkong")
    given = Bots().advisor("mdp", house).advise(replace(view, rules=house), legal)
    assert given.calibrated and "Sisters" in " ".join(given.options[0].reasons)


def test_advice_does_not_depend_on_what_was_asked_before():
    view, legal = position("23478m4569p1234s1z turn=4")
    bot = Mdp(view.rules)
    first = bot.advise(view, legal)
    for other in played("riichi")[:20]:
        bot.advise(*other)
    assert bot.advise(view, legal) == first
