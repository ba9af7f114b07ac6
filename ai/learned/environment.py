"""The engine as a PettingZoo AEC environment with action masks."""

from random import Random
from typing import Any, ClassVar, get_args

import numpy as np
from gymnasium import spaces
from pettingzoo import AECEnv

from ai.learned import features
from ai.learned.features import RANKS, ROWS, position_of
from ai.learned.numbering import ACTIONS, number_of
from game.engine.actions import Action
from game.engine.game import Game
from game.errors import IllegalActionError, SparrowError
from game.jit import Array
from game.rulebook.schema import Rules, WallKind
from game.tiles import format_tiles

_BOUND = 8.0


class Environment(AECEnv):  # type: ignore[misc]
    """Agent `seat_N` sits in seat N of `game`. A reward is the change in its score, in the rules' points."""

    metadata: ClassVar[dict[str, Any]] = {
        "name": "sparrow_v0",
        "render_modes": ["ansi", "human"],
        "is_parallelizable": False,
    }
    planes = (*features.PLANES, *(f"fact: {name}" for name in features.FACTS))
    """The names along the last axis of an observation."""

    def __init__(self, rules: Rules, wall: WallKind | None, whole_match: bool, render_mode: str | None) -> None:
        super().__init__()
        if wall not in (None, *get_args(WallKind)):
            raise SparrowError(f"wall must be one of {', '.join(get_args(WallKind))}, not {wall!r}")
        if render_mode not in (None, *self.metadata["render_modes"]):
            raise SparrowError(f"render_mode must be ansi or human, not {render_mode!r}")
        self._rules, self._wall, self._whole_match, self.render_mode = rules, wall, whole_match, render_mode
        self._seeds = Random()
        self.game = Game(rules, 0, wall)
        self.possible_agents = [f"seat_{seat}" for seat in range(rules.players)]
        self.agents: list[str] = []
        self.action_spaces = {agent: spaces.Discrete(ACTIONS) for agent in self.possible_agents}
        self.observation_spaces = {
            agent: spaces.Dict(
                observation=spaces.Box(-_BOUND, _BOUND, (ROWS, RANKS, len(self.planes)), np.float32),
                action_mask=spaces.Box(0, 1, (ACTIONS,), np.int8),
            )
            for agent in self.possible_agents
        }

    def observation_space(self, agent: str) -> Any:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> Any:
        return self.action_spaces[agent]

    def reset(self, seed: int | None = None, options: dict[str, Any] | None = None) -> None:
        """`seed` is that of the `Game`, and decides those of later episodes that are given none."""
        if seed is not None:
            self._seeds.seed(int(seed))
        self.game = Game(self._rules, self._seeds.getrandbits(53) if seed is None else int(seed), self._wall)
        self.agents = list(self.possible_agents)
        self.rewards = dict.fromkeys(self.agents, 0.0)
        self._cumulative_rewards = dict.fromkeys(self.agents, 0.0)
        self.terminations, self.truncations = dict.fromkeys(self.agents, False), dict.fromkeys(self.agents, False)
        self.infos: dict[str, dict[str, Any]] = {agent: {} for agent in self.agents}
        self.agent_selection = self.agents[0]
        self._paid = self.game.scores
        self.game.next_hand()
        self._go_on()

    def actions(self, agent: str) -> dict[int, Action]:
        """What each number that is legal for `agent` stands for; none while it is not that agent's move."""
        decision = self.game.decision
        if decision is None or decision.seat != self.possible_agents.index(agent):
            return {}
        view = self.game.view(decision.seat)
        return {number_of(view, action): action for action in decision.legal}

    def observe(self, agent: str) -> dict[str, Array]:
        actions, mask = self.actions(agent), np.zeros(ACTIONS, np.int8)
        mask[list(actions)] = 1
        position = position_of(self.game.view(self.possible_agents.index(agent)), list(actions.values()))
        cells = np.concatenate([position.planes[0], position.facts.repeat(features.CELLS, 0)], 1)
        return {"observation": cells.clip(-_BOUND, _BOUND).reshape(ROWS, RANKS, -1), "action_mask": mask}

    def step(self, action: int | None) -> None:
        """A number that the mask does not allow raises `IllegalActionError`, and changes nothing."""
        if not self.agents:
            raise IllegalActionError("no episode is under way; call reset")
        agent = self.agent_selection
        if self.terminations[agent]:
            self._was_dead_step(action)
            return
        actions = self.actions(agent)
        chosen = None if action is None else actions.get(int(action))
        if chosen is None:
            raise IllegalActionError(f"{agent} cannot take action {action}; it can take {sorted(actions)}")
        self._cumulative_rewards[agent] = 0.0
        self.game.act(chosen)
        self._go_on()
        if self.render_mode == "human":
            self.render()

    def render(self) -> str | None:
        """The whole table, hidden hands included."""
        table, lines = self.game.table, []
        for seat, agent in enumerate(self.possible_agents):
            tiles = format_tiles(table.hands[seat]) + "".join(map(str, table.melds[seat]))
            river = format_tiles(each.tile for each in table.rivers[seat])
            lines.append(f"{agent} {table.scores[seat]:>7}  {tiles:36} {river}")
        if self.render_mode == "human":
            print(*lines, "", sep="\n")
        return "\n".join(lines) if self.render_mode == "ansi" else None

    def close(self) -> None:
        """It holds nothing that needs closing."""

    def _go_on(self) -> None:
        game = self.game
        while self._whole_match and game.decision is None and not game.finished:
            game.next_hand()
        self.rewards = {agent: float(game.scores[seat] - self._paid[seat]) for seat, agent in enumerate(self.agents)}
        self._paid = game.scores
        self._accumulate_rewards()
        if game.decision:
            self.agent_selection = self.agents[game.decision.seat]
        else:
            self.terminations = dict.fromkeys(self.agents, True)
