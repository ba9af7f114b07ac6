"""What follows the language, and what must not."""

import re

import pytest

from ai.roster import Bots
from game.engine import events as e
from game.engine.legal import turn_decision
from game.engine.players import Setup
from game.engine.position import parse_position
from game.errors import HandError
from game.language import Tongue, use
from game.rulebook.describe.patterns import describe_pattern
from game.rulebook.describe.sections import describe
from game.rulebook.names import local, variant_name, words_of
from game.scoring.scorer import scorer_for
from game.tiles import FLOWERS
from game.words.prose import pieces_of
from game.words.retelling import retold
from game.words.table import Cast
from tests.engine.staging import rules_named
from tests.rulebook.files import BUILT_IN, built_in, changed_choices, chosen, house
from tests.ui.games import played

VARIANTS = ["riichi", "mcr", "taiwanese", "singapore", "hongkong"]


def english_in(texts):
    return [text for text in texts if re.search("[A-Za-z]{3}", text.replace("Botzone", ""))]


@pytest.mark.parametrize("name", VARIANTS)
def test_a_game_is_the_same_in_any_language_and_is_told_wholly_in_that(name):
    in_english = played(name, person="evaluator")
    use(Tongue("ja", "romanised"))
    assert played.__wrapped__(name, person="evaluator").steps == in_english.steps
    use(Tongue("ja"))
    rules, events = in_english.rules, [event for step in in_english.steps for event in step.events]
    cast = Cast(Setup(rules=rules, players=("human", "greedy", "greedy", "greedy")), ())
    wins = [event for event in events if isinstance(event, e.Won)]
    saved = [
        text for won in wins for text in (*won.settlement.working, won.settlement.title, *dict(won.score.fu_parts))
    ]
    assert english_in([*map(cast.tell, events), *(retold(rules, text) for text in saved)]) == []


@pytest.mark.parametrize("name", BUILT_IN)
def test_the_rules_are_described_wholly_in_the_language_under_every_option(name):
    use(Tongue("zh_Hant"))
    for rules in (built_in(name).rules, *(chosen(name, *each) for each in changed_choices(name))):
        patterns = [describe_pattern(rules, pattern) for pattern in rules.patterns]
        texts = [text for section in describe(rules) for text in (section.title, *section.lines)]
        texts += [text for each in patterns for text in (each.title, each.value, each.about, *each.notes)]
        assert english_in(texts) == []


@pytest.mark.parametrize("spec", [entry.spec for entry in Bots().advisors_for(rules_named("mcr"))])
def test_an_advisor_gives_the_same_values_with_its_reasons_in_the_language(spec):
    view = parse_position("34678m2378p44s11z+6s turn=7 E.river=9m4z1p E.melds=[777z] seat=S", rules_named("mcr"))
    legal = turn_decision(view, scorer_for(view.rules)).legal
    before = Bots().advisor(spec, view.rules).advise(view, legal)
    use(Tongue("zh_Hans"))
    after = Bots().advisor(spec, view.rules).advise(view, legal)
    assert [(each.action, each.value) for each in after.options] == [(x.action, x.value) for x in before.options]
    assert english_in(reason for option in after.options for reason in option.reasons) == []


@pytest.mark.parametrize(
    ("name", "saved", "shown"),
    [
        (
            "riichi",
            "no yaku; dora, ura dora and red five alone cannot win",
            "役なし。ドラ、裏ドラと赤ドラだけでは和了できません",
        ),
        ("riichi", "2 han 30 fu: 30 × 16 = 480 base points", "2翻30符：30 × 16 = 480（基本点）"),
        ("riichi", "The dealer pays 2 × 480, rounded up to 1,000", "親の支払い 2 × 480、切り上げて1,000"),
        ("riichi", "Double yakuman: 16,000 base points", "ダブル役満：基本点16,000"),
        ("riichi", "Honba: 2 × 300 = 600", "本場：2 × 300 = 600"),
        ("mcr", "6 fan without Flower Tiles; this table needs 8", "花牌を除いて6番。この卓では8以上が必要です"),
        ("taiwanese", "3 tai + 1 for the dealer: 100 + 20 × 4 = 180", "3台 + 親の1：100 + 20 × 4 = 180"),
        ("riichi", "A sentence of a later version {0}", "A sentence of a later version {0}"),
    ],
)
def test_a_saved_sentence_is_retold(name, saved, shown):
    rules = rules_named(name)
    assert retold(rules, saved) == saved
    use(Tongue("ja"))
    assert retold(rules, saved) == shown


def test_an_error_in_a_position_stays_english_until_it_is_retold():
    use(Tongue("zh_Hant"))
    with pytest.raises(HandError, match=r"^dora: 5 has no suit letter after it$") as caught:
        parse_position("123m456p789s1122z dora=5", rules_named("riichi"))
    assert retold(rules_named("riichi"), str(caught.value)) == "dora：5 後面沒有花色字母"


@pytest.mark.parametrize(
    ("tongue", "expected"),
    [
        (Tongue(), ("tanyao", "Pon", "All Pungs", "All Pungs")),
        (Tongue("en", "english"), ("all simples", "Pung", "All Pungs", "All Pungs")),
        (Tongue("en", "romanised"), ("tanyao", "Pon", "Peng peng hu", "Deoi deoi wu")),
        (Tongue("en", "native"), ("断幺九", "ポン", "碰碰和", "對對糊")),
        (Tongue("zh_Hant"), ("斷么九", "碰", "碰碰和", "對對糊")),
        (Tongue("ja", "english"), ("all simples", "Pung", "All Pungs", "All Pungs")),
    ],
)
def test_terms_come_in_each_form_and_by_variant(tongue, expected):
    riichi, mcr, hongkong = map(rules_named, ("riichi", "mcr-competition", "hongkong"))
    use(tongue)
    assert (local(riichi, "tanyao"), words_of(riichi).pung, local(mcr, "All Pungs"), local(hongkong, "All Pungs")) == (
        expected
    )


def test_a_house_rule_keeps_its_own_text_and_inherits_the_rest():
    patterns = "{Settings: {value: 1, only: 1-9m, about: Close}, Bare: {value: 1, count: {kong: 2+}}}"
    rules = house(f"name: Home\nextends: hongkong\npatterns: {patterns}")
    use(Tongue("ja"))
    own, bare, inherited = (describe_pattern(rules, name) for name in ("Settings", "Bare", "Half Flush"))
    assert (variant_name(rules.name), own.title, own.about) == (rules.name, "Settings", "Close")
    assert (bare.about, inherited.title) == ("槓子が2以上。", "混一色")


def test_tile_notation_is_found_between_chinese_characters():
    assert list(map(str, pieces_of("聽25m和1z。"))) == ["聽", "2m", "5m", "和", "1z", "。"]


def test_the_log_names_no_dora_for_a_flower_turned_up_as_the_indicator():
    cast = Cast(Setup(rules=house("extends: riichi\ntiles: {flowers: true}"), players=("human",) * 4), ())
    assert cast.tell(e.IndicatorShown(FLOWERS[0])) == ""
