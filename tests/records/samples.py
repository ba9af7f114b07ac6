"""Short games in other programs' formats, which owe nothing to our own writers.

In the Riichi game the dealer declares on its first discard, seat 1 makes a pung of that, and seat 2 deals into the
dealer's haneman. In the second hand the dealer wins on the deal, which leaves seat 2 below zero and ends the game.
"""

import json

MJLOG = (
    '<mjloggm ver="2.3"><SHUFFLE seed="x" ref=""/><GO type="1" lobby="0"/>'
    '<UN n0="%E6%9D%B1" n1="%5Bred%5D" n2="C" n3="D"/><TAIKYOKU oya="0"/>'
    '<INIT seed="0,0,0,1,1,135" ten="250,250,250,250" oya="0" hai0="4,8,12,40,44,48,76,80,84,96,100,56,57" '
    'hai1="108,109,0,1,36,37,72,73,112,116,120,124,128" hai2="92,2,3,38,39,74,75,113,117,121,125,129,32" '
    'hai3="5,9,13,41,45,49,77,81,85,114,118,122,126"/>'
    '<T110/><REACH who="0" step="1"/><D110/><REACH who="0" ten="240,250,250,250" step="2"/>'
    '<N who="1" m="42603"/><E128/><BYE who="3"/><V33/><UN n3="D"/><F92/>'
    '<AGARI ba="0,1" hai="4,8,12,40,44,48,56,57,76,80,84,92,96,100" machi="92" ten="30,18000,2" '
    'yaku="21,2,7,1,8,1,25,2,53,0" doraHai="135" doraHaiUra="134" who="0" fromWho="2" '
    'sc="240,190,250,0,250,-180,250,0"/>'
    '<INIT seed="0,1,0,1,1,135" ten="430,250,70,250" oya="0" hai0="4,8,12,40,44,48,76,80,84,96,100,56,57" '
    'hai1="108,109,0,1,36,37,72,73,112,116,120,124,128" hai2="92,2,3,38,39,74,75,113,117,121,125,129,32" '
    'hai3="5,9,13,41,45,49,77,81,85,114,118,122,126"/>'
    '<T93/><AGARI ba="1,0" hai="4,8,12,40,44,48,56,57,76,80,84,93,96,100" machi="93" ten="20,48000,5" yakuman="37" '
    'doraHai="135" who="0" fromWho="0" sc="430,483,250,-161,70,-161,250,-161" '
    'owari="913,101.3,89,-11.1,-91,-59.1,89,-31.1"/></mjloggm>'
)
FINAL_SCORES = (91300, 8900, -9100, 8900)

_HANDS = [
    ["2m", "3m", "4m", "2p", "3p", "4p", "2s", "3s", "4s", "7s", "8s", "6p", "6p"],
    ["E", "E", "1m", "1m", "1p", "1p", "1s", "1s", "S", "W", "N", "P", "F"],
    ["6s", "1m", "1m", "1p", "1p", "1s", "1s", "S", "W", "N", "P", "F", "9m"],
    ["2m", "3m", "4m", "2p", "3p", "4p", "2s", "3s", "4s", "S", "W", "N", "P"],
]
_DEAL = {"type": "start_kyoku", "bakaze": "E", "kyoku": 1, "kyotaku": 0, "oya": 0, "dora_marker": "C", "tehais": _HANDS}
_ORIGINAL = [
    {"type": "start_game", "names": ["東", "[red]", "C", "D"]},
    _DEAL | {"honba": 0},
    {"type": "tsumo", "actor": 0, "pai": "E"},
    {"type": "reach", "actor": 0},
    {"type": "dahai", "actor": 0, "pai": "E", "tsumogiri": True, "logs": [None, "thinking", None, None]},
    {"type": "reach_accepted", "actor": 0, "deltas": [-1000, 0, 0, 0], "scores": [24000, 25000, 25000, 25000]},
    {"type": "pon", "actor": 1, "target": 0, "pai": "E", "consumed": ["E", "E"]},
    {"type": "dahai", "actor": 1, "pai": "F", "tsumogiri": False},
    {"type": "tsumo", "actor": 2, "pai": "9m"},
    {"type": "dahai", "actor": 2, "pai": "6s", "tsumogiri": False},
    {
        "type": "hora",
        "actor": 0,
        "target": 2,
        "pai": "6s",
        "uradora_markers": ["C"],
        "yakus": [["double_reach", 2], ["tanyaochu", 1], ["pinfu", 1], ["sanshokudojun", 2]],
        "fu": 30,
        "fan": 6,
        "hora_points": 18000,
        "deltas": [19000, 0, -18000, 0],
        "scores": [43000, 25000, 7000, 25000],
    },
    {"type": "end_kyoku"},
    _DEAL | {"honba": 1},
    {"type": "tsumo", "actor": 0, "pai": "6s"},
    {"type": "hora", "actor": 0, "target": 0, "yakus": [["tenho", 100]], "fan": 100, "scores": FINAL_SCORES},
    {"type": "end_kyoku"},
    {"type": "end_game", "scores": FINAL_SCORES},
]
MJAI = "".join(json.dumps(message, ensure_ascii=False) + "\n" for message in _ORIGINAL)

_DEALS = [
    [12, 13, 14, 22, 23, 24, 26, 26, 32, 33, 34, 37, 38],
    [11, 11, 21, 21, 31, 31, 41, 41, 42, 43, 44, 45, 46],
    [11, 11, 19, 21, 21, 31, 31, 36, 42, 43, 44, 45, 46],
    [12, 13, 14, 22, 23, 24, 32, 33, 34, 42, 43, 44, 45],
]
TENHOU6_HANDS = [
    [
        *([0, 0, 0], [25000, 25000, 25000, 25000], [47], [47]),
        *(_DEALS[0], [41], ["r60"], _DEALS[1], ["p414141"], [46], _DEALS[2], [19], [36], _DEALS[3], [], []),
        [
            "和了",
            [19000, 0, -18000, 0],
            [0, 2, 0, "跳満18000点", "両立直(2飜)", "平和(1飜)", "断幺九(1飜)", "三色同順(2飜)"],
        ],
    ],
    [
        *([0, 1, 0], [43000, 25000, 7000, 25000], [47], []),
        *(_DEALS[0], [36], [], _DEALS[1], [], [], _DEALS[2], [], [], _DEALS[3], [], []),
        ["和了", [48300, -16100, -16100, -16100], [0, 0, 0, "役満16000点∀", "天和(役満)"]],
    ],
]
TENHOU6 = json.dumps(
    {
        "log": TENHOU6_HANDS,
        "name": ["東", "[red]", "C", "D"],
        "rule": {"disp": "般東喰赤", "aka": 1},
        "connection": [{"who": 3, "log": 0, "step": 4, "what": 0}],
        "sc": [91300, 101.3, 8900, -11.1, -9100, -59.1, 8900, -31.1],
    },
    ensure_ascii=False,
)

BOTZONE = """Match 7
Wind 1
Player 0 Deal W2 W2 W5 W8 B1 B4 B7 T1 T4 F1 F2 F3 J1
Player 1 Deal W1 W3 B2 B5 B8 T2 T5 T8 F1 F2 F3 F4 J2
Player 2 Deal W2 W4 W2 B3 B6 B9 T3 T6 T9 J1 J1 F4 J3
Player 3 Deal T1 T2 T3 T4 T5 T6 T7 T8 B2 B3 B4 W9 W9
Player 0 Draw J3
Player 0 Play J1
Player 2 Peng J1
Player 2 Play W2
Player 0 Peng W2
Player 0 Play W5
Player 1 Draw W6
Player 1 Play W3
Player 2 Chi W3
Player 2 Play T9
Player 3 Hu T9
Fan 20 清龙*1+门前清*1+平和*1
Score -8 -8 -28 44
"""


def _judge(action, player=0, command="request", content=None, **shown):
    return {
        "output": {
            "command": command,
            "content": content or {},
            "display": {"action": action, "player": player, **shown},
        }
    }


def _bots(**said):
    return {str(seat): {"verdict": "OK", "response": said.get(f"s{seat}", "PASS")} for seat in range(4)}


BOTZONE_DEALS = [line.split()[3:] for line in BOTZONE.splitlines()[2:6]]
_FANS = [{"name": name, "cnt": 1} for name in ("清龙", "门前清", "平和")]
_SCORES = [-8, -8, -28, 44]
BOTZONE_LOG = json.dumps(
    [
        *(_judge("INIT", quan=1), _bots(), _judge("DEAL", hand=BOTZONE_DEALS), _bots()),
        *(_judge("DRAW", 0, content={"0": "2 J3"}, tile="J3"), _bots(s0="PLAY J1")),
        *(_judge("PLAY", 0, tile="J1"), _bots(s2="PENG W2")),
        *(_judge("PENG", 2, tile="W2"), _bots(s0="PENG W5", s3="CHI nonsense")),
        *(_judge("PENG", 0, tile="W5"), _bots()),
        *(_judge("DRAW", 1, tile="W6"), _bots(s1="PLAY W3")),
        *(_judge("PLAY", 1, tile="W3"), _bots(s2="CHI W3 T9")),
        *(_judge("CHI", 2, tile="T9", tileCHI="W3"), _bots(s3="HU")),
        _judge("HU", 3, "finish", dict(zip("0123", _SCORES, strict=True)), fan=_FANS, fanCnt=20, score=_SCORES),
    ],
    ensure_ascii=False,
)

RIICHI = {"mjlog": MJLOG, "mjai": MJAI, "tenhou6": TENHOU6}
ALL = {**RIICHI, "botzone": BOTZONE, "botzone-log": BOTZONE_LOG}
