"""Other programs' referees, judging our players. `ask` takes one line and returns the lines that answer it."""

import gzip
import json
from collections import Counter

import riichienv


def riichienv_hands(asks, hands, seed=0):
    """Play whole matches until `hands` hands are over. `asks` are by seat. Returns a tally of the moves made."""
    tally = Counter()
    while tally["hands"] < hands:
        tally["matches"] += 1
        # Neighbouring seeds share most of their deals.
        env = riichienv.RiichiEnv(game_mode="4p-red-half", seed=(1000 * seed + tally["matches"]) * 100_003)
        seen = env.reset()
        while not env.done():
            seen = env.step({seat: _action(asks[seat], seat, each, tally) for seat, each in seen.items()})
        tally["hands"] += sum(event["type"] == "start_kyoku" for event in env.mjai_log)
    return tally


def _action(ask, seat, seen, tally):
    events = seen.new_events()
    (line,) = ask(f"[{','.join(events)}]")
    answer = json.loads(line)
    action = seen.select_action_from_mjai(answer)
    legal = [json.loads(each.to_mjai()) for each in seen.legal_actions()]
    assert action is not None and any(_same(answer, each) for each in legal), f"{line} after {events}; legal: {legal}"
    assert answer.get("actor", seat) == seat
    tally[answer["type"]] += 1
    tally["wins let go"] += answer["type"] != "hora" and any(each["type"] == "hora" for each in legal)
    return action


def _same(answer, legal):
    """riichienv takes a near miss for the move that it resembles, so the tiles are compared here."""
    keys = ["type", *["pai"] * (legal["type"] in ("dahai", "chi", "pon", "daiminkan", "kakan"))]
    consumed = legal["type"] == "kakan" or sorted(answer.get("consumed", [])) == sorted(legal.get("consumed", []))
    return consumed and all(answer.get(key) == legal.get(key) for key in keys)


def botzone_logs(ask, path, *, whole_history, matches=None):
    """Put each request of the logs at `path` to `ask`, and judge its response by what the log's own judge showed."""
    tally = Counter()
    with gzip.open(path, "rt", encoding="utf-8") as file:
        logs = [json.loads(line)["log"] for line in file][:matches]
    for log in logs:
        for seat in range(4):
            requests, responses, held = [], [], _Held(seat)
            for asked, answered in zip(log[::2], log[1::2], strict=False):
                request, display = asked["output"]["content"][str(seat)], asked["output"]["display"]
                requests.append(request)
                held.follow(request.split(), display)
                history = {"requests": requests, "responses": responses}
                line = json.dumps(history if whole_history or len(requests) == 1 else request)
                response = json.loads(ask(line)[0])["response"]
                allowed = held.allowed(request.split(), display)
                assert response in allowed, f"'{response}' after {requests}"
                responses.append(answered[str(seat)]["response"])
                tally.update(["requests", response.split()[0]])
                tally["wins let go"] += "HU" in allowed and response != "HU"
    return tally


class _Held:
    """A seat's tiles by Botzone's names, kept with none of Sparrow's code."""

    def __init__(self, seat):
        self.seat, self.hand, self.pungs, self.last = seat, Counter(), set(), None

    def follow(self, words, display):
        if words[0] in "12":
            self.hand.update(words[5:] if words[0] == "1" else words[1:])
        if words[0] == "3" and int(words[1]) == self.seat:
            verb = words[2]
            if verb == "PENG":
                self.hand[self.last] -= 2
                self.pungs.add(self.last)
            elif verb == "CHI":
                self.hand.subtract(set(_run(words[3])) - {self.last})
            self.hand[display["tile"] if verb == "GANG" else words[-1]] -= 4 if verb == "GANG" else 1
            self.hand = +self.hand
        if words[0] == "3":
            self.last = words[-1] if words[2] in ("PLAY", "PENG", "CHI") else None

    def allowed(self, words, display):
        if words[0] in "01" or (words[0] == "3" and (int(words[1]) == self.seat or words[2] in ("DRAW", "GANG"))):
            return {"PASS"}
        allowed, left = {"HU"} if display["canHu"][self.seat] >= 8 else set(), display["tileCnt"]
        if words[0] == "2":
            allowed |= {f"PLAY {tile}" for tile in self.hand}
            if left[self.seat] and left[(self.seat + 1) % 4]:
                allowed |= {f"GANG {tile}" for tile, count in self.hand.items() if count == 4}
                allowed |= {f"BUGANG {tile}" for tile in self.hand if tile in self.pungs}
            return allowed
        following = (int(words[1]) + 1) % 4
        return allowed | {"PASS"} | (self._claims(following == self.seat) if self.last and left[following] else set())

    def _claims(self, may_chow):
        needs = {"PENG": Counter({self.last: 2})}
        if may_chow and self.last[0] in "WBT":
            middles = [middle for middle in _run(self.last) if middle[1:] in list("2345678")]
            needs |= {f"CHI {middle}": Counter(set(_run(middle)) - {self.last}) for middle in middles}
        claims = {f"{claim} {tile}" for claim, need in needs.items() if need <= self.hand for tile in self.hand - need}
        return claims | ({"GANG"} if self.hand[self.last] == 3 else set())


def _run(middle):
    return [f"{middle[0]}{int(middle[1]) + step}" for step in (-1, 0, 1)]
