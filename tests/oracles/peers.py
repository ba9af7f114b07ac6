"""The independent scorers, each asked about a `Win` and made to answer in our terms."""

from collections import Counter
from typing import NamedTuple

import riichienv
from mahjong.hand_calculating.hand import HandCalculator
from mahjong.hand_calculating.hand_config import HandConfig, OptionalRules
from mahjong.meld import Meld as MahjongMeld
from MahjongGB import MahjongFanCalculator

from game.scoring.payments import settle
from game.scoring.results import Terms


class Answer(NamedTuple):
    """`patterns` maps names to values, or to `None` where a peer gives only names. `paid` is sorted."""

    verdict: str
    total: int = 0
    fu: int | None = None
    patterns: dict | None = None
    paid: tuple = ()


INCOMPLETE, NO_YAKU = Answer("incomplete"), Answer("no yaku")


def riichi_answer(rules, win, score):
    """Ours. The fu of a yakuman pay nothing, and each program has its own habit there, so they are left out."""
    if not score.valid:
        return NO_YAKU if score.complete else INCOMPLETE
    terms = Terms(winner=win.seat, discarder=None if "self-draw" in win.facts else (win.seat + 1) % 4)
    paid = tuple(sorted(-change for change in settle(rules, score, terms).changes if change < 0))
    patterns = {pattern.name: pattern.value for pattern in score.patterns}
    return Answer("win", score.total, None if score.limits else score.fu, patterns, paid)


def numbered(win):
    """The concealed tiles with the winning one last, and each meld's, as 0-135. A red five is its kind's first."""
    seen = Counter()

    def number(tile):
        seen[tile] += 1
        return 4 * tile.kind + (0 if tile.is_red else 4 - seen[tile])

    return [number(tile) for tile in (*win.concealed, win.tile)], [sorted(map(number, m.tiles)) for m in win.melds]


def _indicators(tiles):
    return [4 * tile.kind + 1 for tile in tiles]


def _last_tile(win):
    """Whether it is haitei, and whether houtei. A replacement or a robbed tile is neither."""
    last = "last-tile" in win.facts and not win.facts & {"replacement", "robbed-kong"}
    return last and "self-draw" in win.facts, last and "self-draw" not in win.facts


def _names(text):
    return {int(number): name for number, name in (entry.strip().split(" ", 1) for entry in text.split(","))}


_MAHJONG_NAMES = _names(
    """0 menzen tsumo, 1 riichi, 3 ippatsu, 4 chankan, 5 rinshan, 6 haitei, 7 houtei, 8 double riichi, 12 pinfu,
    13 tanyao, 14 iipeikou, 15 haku, 16 hatsu, 17 chun, 18 seat wind, 19 seat wind, 20 seat wind, 21 seat wind,
    22 round wind, 23 round wind, 24 round wind, 25 round wind, 26 sanshoku, 27 ittsu, 28 chanta, 29 honroutou,
    30 toitoi, 31 sanankou, 32 sankantsu, 33 sanshoku doukou, 34 seven pairs, 35 shousangen, 36 honitsu, 37 junchan,
    38 ryanpeikou, 39 chinitsu, 100 kokushi, 101 chuuren, 102 suuankou, 103 daisangen, 104 shousuushii, 105 ryuuiisou,
    106 suukantsu, 107 tsuuiisou, 108 chinroutou, 111 daisuushii, 112 kokushi 13-wait, 113 suuankou tanki,
    114 junsei chuuren, 115 tenhou, 116 chiihou, 120 dora, 121 red five, 122 ura dora"""
)
_MAHJONG_MELDS = {"chow": "chi", "pung": "pon", "kong": "kan", "added-kong": "shouminkan", "concealed-kong": "kan"}
_MAHJONG_REFUSALS = {"hand_not_winning": INCOMPLETE, "no_yaku": NO_YAKU}


def ask_mahjong(rules, win):
    tiles, melded = numbered(win)
    facts, (haitei, houtei) = win.facts, _last_tile(win)
    first_draw = {"first-turn", "self-draw"} <= facts
    options = OptionalRules(
        has_open_tanyao=rules.patterns["tanyao"].open != 0,
        has_aka_dora=bool(rules.tiles.red_fives),
        has_double_yakuman=rules.patterns["daisuushii"].limits == 2,
        kiriage=rules.scoring.round_up_to_limit,
        limit_to_sextuple_yakuman=False,
    )
    config = HandConfig(
        is_tsumo="self-draw" in facts,
        is_riichi="riichi" in facts,
        is_daburu_riichi="double-riichi" in facts,
        is_ippatsu="ippatsu" in facts,
        is_rinshan="replacement" in facts,
        is_chankan="robbed-kong" in facts,
        is_haitei=haitei,
        is_houtei=houtei,
        is_tenhou=first_draw and win.seat == 0,
        is_chiihou=first_draw and win.seat != 0,
        player_wind=27 + win.seat,
        round_wind=27 + win.round,
        options=options,
    )
    result = HandCalculator.estimate_hand_value(
        [*tiles, *(tile for meld in melded for tile in meld)],
        tiles[-1],
        [MahjongMeld(_MAHJONG_MELDS[m.kind], ids, m.is_claimed) for m, ids in zip(win.melds, melded, strict=True)],
        _indicators(win.indicators),
        config,
        ura_dora_indicators=_indicators(win.hidden_indicators),
    )
    if result.error:
        return _MAHJONG_REFUSALS[result.error]
    is_open = any(meld.is_claimed for meld in win.melds)
    patterns = {_MAHJONG_NAMES[y.yaku_id]: (is_open and y.han_open) or y.han_closed for y in result.yaku}
    main, additional = result.cost["main"], result.cost["additional"]
    paid = (additional, additional, main) if additional else (main,)
    return Answer("win", result.han, None if result.yaku[0].is_yakuman else result.fu, patterns, paid)


_RIICHIENV_NAMES = _names(
    """1 menzen tsumo, 2 riichi, 3 chankan, 4 rinshan, 5 haitei, 6 houtei, 7 haku, 8 hatsu, 9 chun, 10 seat wind,
    11 round wind, 12 tanyao, 13 iipeikou, 14 pinfu, 15 chanta, 16 ittsu, 17 sanshoku, 18 double riichi,
    19 sanshoku doukou, 20 sankantsu, 21 toitoi, 22 sanankou, 23 shousangen, 24 honroutou, 25 seven pairs, 26 junchan,
    27 honitsu, 28 ryanpeikou, 29 chinitsu, 30 ippatsu, 31 dora, 32 red five, 33 ura dora, 35 tenhou, 36 chiihou,
    37 daisangen, 38 suuankou, 39 tsuuiisou, 40 ryuuiisou, 41 chinroutou, 42 kokushi, 43 shousuushii, 44 suukantsu,
    45 chuuren, 47 junsei chuuren, 48 suuankou tanki, 49 kokushi 13-wait, 50 daisuushii"""
)
_RIICHIENV_MELDS = {
    "chow": riichienv.MeldType.Chi,
    "pung": riichienv.MeldType.Pon,
    "kong": riichienv.MeldType.Daiminkan,
    "added-kong": riichienv.MeldType.Kakan,
    "concealed-kong": riichienv.MeldType.Ankan,
}


def riichienv_question(win):
    """The arguments of its `HandEvaluator`, and those of that evaluator's `calc`."""
    tiles, melded = numbered(win)
    facts, (haitei, houtei) = win.facts, _last_tile(win)
    melds = [
        riichienv.Meld(_RIICHIENV_MELDS[m.kind], ids, m.is_claimed) for m, ids in zip(win.melds, melded, strict=True)
    ]
    conditions = riichienv.Conditions(
        tsumo="self-draw" in facts,
        riichi=bool(facts & {"riichi", "double-riichi"}),
        double_riichi="double-riichi" in facts,
        ippatsu="ippatsu" in facts,
        haitei=haitei,
        houtei=houtei,
        rinshan="replacement" in facts,
        chankan="robbed-kong" in facts,
        tsumo_first_turn={"first-turn", "self-draw"} <= facts,
        player_wind=win.seat,
        round_wind=win.round,
    )
    question = (tiles[-1], _indicators(win.indicators), conditions, _indicators(win.hidden_indicators))
    return (sorted(tiles[:-1]), melds), question


def ask_riichienv(win):
    """It plays with double yakuman, and gives no value for each yaku."""
    hand, question = riichienv_question(win)
    result = riichienv.HandEvaluator(*hand).calc(*question)
    if not result.is_win:
        return NO_YAKU if result.has_win_shape else INCOMPLETE
    others = result.tsumo_agari_ko
    paid = (others, others, result.tsumo_agari_oya or others) if others else (result.ron_agari,)
    patterns = dict.fromkeys(_RIICHIENV_NAMES[number] for number in result.yaku)
    return Answer("win", result.han, None if result.yakuman else result.fu, patterns, paid)


_GB_TILES = [f"{suit}{rank}" for suit in "WBT" for rank in range(1, 10)] + ["F1", "F2", "F3", "F4", "J3", "J2", "J1"]


def mcr_answer(score):
    if not score.complete:
        return INCOMPLETE
    return Answer("win" if score.valid else "short", score.total, None, {p.name: p.value for p in score.patterns})


def mahjonggb_question(win):
    packs = tuple(
        ("CHI", _GB_TILES[meld.lowest + 1], 1)
        if meld.kind == "chow"
        else ("GANG" if meld.is_kong else "PENG", _GB_TILES[meld.lowest], int(meld.is_claimed))
        for meld in win.melds
    )
    facts = win.facts
    flags = ("self-draw" in facts, "last-of-kind" in facts, bool(facts & {"replacement", "robbed-kong"}))
    tiles = tuple(_GB_TILES[tile.kind] for tile in win.concealed)
    return packs, tiles, _GB_TILES[win.tile.kind], len(win.bonus), *flags, "last-tile" in facts, win.seat, win.round


def ask_mahjonggb(win):
    try:
        fans = MahjongFanCalculator(*mahjonggb_question(win), True)
    except TypeError as error:
        if str(error) != "ERROR_NOT_WIN":
            raise
        return INCOMPLETE
    patterns = {english: points * times for points, times, _, english in fans}
    total = sum(patterns.values())
    return Answer("win" if total - len(win.bonus) >= 8 else "short", total, None, patterns)
