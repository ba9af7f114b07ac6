"""The thread that owns the game, its save and its bots, so that no frame waits for any of them."""

import queue
import threading
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from game.engine.actions import Action, Decision, Discard
from game.engine.events import Event, Layout
from game.engine.players import HUMAN, Player, close_all, faults_of, is_guest
from game.engine.view import View
from game.language import tr
from game.records.journal import Journal
from game.ui import crash
from game.ui.heap import settle_memory
from game.ui.table.messages import HandOver, Happened, Prompt, Rewound, Shown, Trouble, Waiting


def prompt_for(
    decision: Decision, view: View, revisited: bool = False, give_way: Callable[[], object] = lambda: None
) -> Prompt:
    from game.engine.outlook import outlook

    after = {}
    for action in decision.legal:
        if isinstance(action, Discard):
            give_way()
            after[action] = outlook(view, action)
    return Prompt(decision, view, outlook(view), after, revisited)


class Worker:
    """Plays on until a person must decide or the hand is over.

    `ready` blocks until play can start, and `give_way`, called before each piece of work, while a frame is drawn.
    A `staged` wall takes the place of the shuffled one.
    Every public method is for the window's thread, and returns at once.
    """

    def __init__(
        self,
        journal: Journal,
        players: Sequence[str],
        make_bot: Callable[[str, int], Player],
        ready: Callable[[], object],
        give_way: Callable[[], object],
        staged: Layout | None = None,
    ) -> None:
        self.can_undo = False
        self._journal, self._specs, self._make_bot = journal, players, make_bot
        self._give_way, self._staged = give_way, staged
        self._saving = threading.Lock()
        self._stopped = False
        self._orders: queue.Queue[Callable[[], object] | None] = queue.Queue()
        self._messages: queue.SimpleQueue[Shown | Trouble] = queue.SimpleQueue()
        self._bots: dict[int, Player] = {}
        self._faults_told = [0, 0, 0, 0]
        self._prompt: Prompt | None = None
        self._automatic: set[int] = set()
        """The steps that were taken for a person, which an undo passes over."""
        self._orders.put(ready)
        self._orders.put(self._open)
        threading.Thread(target=self._run, name="table", daemon=True).start()

    @property
    def save_warning(self) -> str:
        return self._journal.warning

    @property
    def busy(self) -> bool:
        return self._orders.unfinished_tasks > 0 or not self._messages.empty()

    def messages(self) -> Iterator[Shown | Trouble]:
        while not self._messages.empty():
            yield self._messages.get()

    def answer(self, prompt: Prompt, action: Action, automatic: bool) -> None:
        self._orders.put(partial(self._answer, prompt, action, automatic))

    def deal(self) -> None:
        self._orders.put(self._deal)

    def undo(self) -> None:
        """Go back to the last decision that a person made in this hand."""
        self._orders.put(self._undo)

    def mark_aided(self) -> None:
        """Note in the save that the player has had help."""
        with self._saving:
            if not self._stopped:
                self._journal.mark_aided()

    def stop(self) -> None:
        """The save is closed when this returns, even if a bot is still thinking."""
        with self._saving:
            self._stopped = True
            self._journal.close()
        self._orders.put(None)
        close_all(list(self._bots.values()))

    def _run(self) -> None:
        try:
            while (order := self._orders.get()) and not self._stopped:
                self._give_way()
                order()
                self._orders.task_done()
        except Exception as error:
            self._messages.put(Trouble(crash.explain(error), fatal=True))
            self._orders.task_done()
        finally:
            close_all(self._bots.values())

    def _open(self) -> None:
        from game.engine.game import Game  # this loads the kernels, which the menus do without

        setup = self._journal.saved.setup
        for seat, spec in enumerate(self._specs):
            if spec != HUMAN:
                self._bots[seat] = self._make_bot(spec, seat)
        self._game = Game(setup.rules, setup.seed, setup.wall)
        settle_memory()
        if self._journal.saved.steps:
            self._game.restore(self._journal.saved.steps)
            self._rewound()
        else:
            self._deal()

    def _deal(self) -> None:
        if self._game.table.next_standing and not self._game.finished:
            self._taken(self._game.next_hand(self._staged))
            self._play_on()

    def _answer(self, prompt: Prompt, action: Action, automatic: bool) -> None:
        if prompt is self._prompt:  # otherwise an undo has overtaken it
            self._prompt = None
            if automatic:
                self._automatic.add(len(self._game.steps))
            self._taken(self._game.act(action))
            self._play_on()

    def _undo(self) -> None:
        game, steps = self._game, self._game.steps
        for place in self._choices_made():
            game.restore(steps[:place])
            if game.decision and len(game.decision.legal) > 1:
                self._automatic = {each for each in self._automatic if each < place}
                self._save()
                self._rewound()
                return
        game.restore(steps)

    def _choices_made(self) -> Iterator[int]:
        """The places of the steps that people chose in this hand, latest first."""
        steps = self._game.steps
        for place in reversed(range(len(steps))):
            if steps[place].seat is None:
                return
            if steps[place].seat not in self._bots and place not in self._automatic:
                yield place

    def _rewound(self) -> None:
        self._prompt = None
        self.can_undo = any(True for _ in self._choices_made())
        self._messages.put(Rewound(tuple(event for step in self._game.steps for event in step.events)))
        self._send_outlooks(range(len(self._specs)))
        self._play_on(revisited=True)

    def _play_on(self, revisited: bool = False) -> None:
        game = self._game
        while (decision := game.decision) and not self._stopped:
            self._give_way()
            if decision.seat not in self._bots:
                self._ask(decision, revisited)
                return
            self._taken(game.act(self._bots[decision.seat].choose(game.view(decision.seat), decision.legal)))
            revisited = False
        self._messages.put(HandOver())
        for seat, bot in self._bots.items():
            if is_guest(bot) and not revisited and not self._stopped:
                bot.hand_ended(game.view(seat))

    def _ask(self, decision: Decision, revisited: bool) -> None:
        self._prompt = prompt_for(decision, self._game.view(decision.seat), revisited, self._give_way)
        self._messages.put(self._prompt)

    def _taken(self, events: Sequence[Event]) -> None:
        """Save a step, and then pass it on."""
        self._give_way()
        self._save()
        self.can_undo = any(True for _ in self._choices_made())
        for event in events:
            self._messages.put(Happened(event))
        self._send_outlooks(sorted({seat for event in events if (seat := getattr(event, "seat", None)) is not None}))
        for seat, bot in self._bots.items():
            faults = faults_of(bot)
            for fault in faults[self._faults_told[seat] :]:
                self._messages.put(
                    Trouble(
                        tr(
                            "{player} failed ({kind}): {detail}",
                            player=self._specs[seat][:60],
                            kind=fault.kind,
                            detail=fault.detail,
                        )
                    )
                )
            self._faults_told[seat] = len(faults)

    def _send_outlooks(self, seats: Sequence[int]) -> None:
        from game.engine.outlook import outlook

        table = self._game.table
        for seat in seats:
            between_turns = len(table.hands[seat]) + 3 * len(table.melds[seat]) == table.rules.tiles.hand
            if seat not in self._bots and between_turns and table.phase != "over":
                self._messages.put(Waiting(seat, outlook(self._game.view(seat))))

    def _save(self) -> None:
        with self._saving:
            if not self._stopped:
                self._journal.record(self._game.steps)
