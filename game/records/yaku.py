"""Riichi patterns as Tenhou and mjai name them."""

from typing import NamedTuple

from game.engine.events import Won
from game.records.transcript import Listing
from game.rulebook.schema import Rules
from game.tiles import WIND_NAMES

YAKUMAN = "yakuman"
"""What a listing gives in place of a limit hand's han."""
LIMITS = {"Mangan": "満貫", "Haneman": "跳満", "Baiman": "倍満", "Sanbaiman": "三倍満", "Yakuman": "役満"}


class Yaku(NamedTuple):
    name: str
    tenhou: str
    mjai: str


def _winds(name: str, tenhou: str, mjai: str) -> list[Yaku]:
    return [Yaku(f"{name} {wind}", f"{tenhou} {sign}", mjai) for wind, sign in zip(WIND_NAMES, "東南西北", strict=True)]


BY_ID = (
    Yaku("menzen tsumo", "門前清自摸和", "menzenchin_tsumoho"),
    Yaku("riichi", "立直", "reach"),
    Yaku("ippatsu", "一発", "ippatsu"),
    Yaku("chankan", "槍槓", "chankan"),
    Yaku("rinshan", "嶺上開花", "rinshankaiho"),
    Yaku("haitei", "海底摸月", "haiteiraoyue"),
    Yaku("houtei", "河底撈魚", "hoteiraoyui"),
    Yaku("pinfu", "平和", "pinfu"),
    Yaku("tanyao", "断幺九", "tanyaochu"),
    Yaku("iipeikou", "一盃口", "ipeko"),
    *_winds("seat wind", "自風", "jikaze"),
    *_winds("round wind", "場風", "bakaze"),
    Yaku("haku", "役牌 白", "sangenpai"),
    Yaku("hatsu", "役牌 發", "sangenpai"),
    Yaku("chun", "役牌 中", "sangenpai"),
    Yaku("double riichi", "両立直", "double_reach"),
    Yaku("seven pairs", "七対子", "chitoitsu"),
    Yaku("chanta", "混全帯幺九", "honchantaiyao"),
    Yaku("ittsu", "一気通貫", "ikkitsukan"),
    Yaku("sanshoku", "三色同順", "sanshokudojun"),
    Yaku("sanshoku doukou", "三色同刻", "sanshokudoko"),
    Yaku("sankantsu", "三槓子", "sankantsu"),
    Yaku("toitoi", "対々和", "toitoiho"),
    Yaku("sanankou", "三暗刻", "sananko"),
    Yaku("shousangen", "小三元", "shosangen"),
    Yaku("honroutou", "混老頭", "honroto"),
    Yaku("ryanpeikou", "二盃口", "ryanpeko"),
    Yaku("junchan", "純全帯幺九", "junchantaiyao"),
    Yaku("honitsu", "混一色", "honiso"),
    Yaku("chinitsu", "清一色", "chiniso"),
    Yaku("renhou", "人和", "renho"),
    Yaku("tenhou", "天和", "tenho"),
    Yaku("chiihou", "地和", "chiho"),
    Yaku("daisangen", "大三元", "daisangen"),
    Yaku("suuankou", "四暗刻", "suanko"),
    Yaku("suuankou tanki", "四暗刻単騎", "suanko"),
    Yaku("tsuuiisou", "字一色", "tsuiso"),
    Yaku("ryuuiisou", "緑一色", "ryuiso"),
    Yaku("chinroutou", "清老頭", "chinroto"),
    Yaku("chuuren", "九蓮宝燈", "churenpoton"),
    Yaku("junsei chuuren", "純正九蓮宝燈", "churenpoton"),
    Yaku("kokushi", "国士無双", "kokushimuso"),
    Yaku("kokushi 13-wait", "国士無双１３面", "kokushimuso"),
    Yaku("daisuushii", "大四喜", "daisushi"),
    Yaku("shousuushii", "小四喜", "shosushi"),
    Yaku("suukantsu", "四槓子", "sukantsu"),
    Yaku("dora", "ドラ", "dora"),
    Yaku("ura dora", "裏ドラ", "uradora"),
    Yaku("red five", "赤ドラ", "akadora"),
)
"""In the order of mjlog's ids."""
BY_NAME = {yaku.name: yaku for yaku in BY_ID}


def tenhou_listing(_rules: Rules, won: Won) -> Listing:
    """Han by our names, except that a wind's pattern says which wind."""
    winds = {"seat wind": won.win.seat, "round wind": won.win.round}
    listing: Listing = {}
    for pattern in won.score.patterns:
        name = f"{pattern.name} {WIND_NAMES[winds[pattern.name] % 4]}" if pattern.name in winds else pattern.name
        listing[name] = YAKUMAN if won.score.limits else pattern.value
    return listing


def mjai_listing(rules: Rules, won: Won) -> Listing:
    listing: Listing = {}
    for name, han in tenhou_listing(rules, won).items():
        add_to(listing, BY_NAME[name].mjai if name in BY_NAME else name, han)
    return listing


def add_to(listing: Listing, name: str, han: int | str) -> None:
    """A name that comes twice adds up, and one worth nothing is left out."""
    if han:
        before = listing.get(name, 0)
        listing[name] = before + han if isinstance(before, int) and isinstance(han, int) else han


def limit_of(won: Won) -> str:
    """One of `LIMITS`, or empty."""
    title = won.settlement.title
    return "Yakuman" if title.lower().endswith(YAKUMAN) else title
