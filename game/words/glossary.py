"""A line for each term of the game.

An entry is `Name, other name [forms to find but not to list]: Its line.` A translation has names of its own.
"""

from game.language import mark

ENTRIES = (
    mark("Suit [characters, dots, bamboo]: Characters, dots or bamboo, each numbered 1 to 9."),
    mark("Honour: A wind or a dragon. Honours have no numbers, so they make no chow."),
    mark("Wind [east, south, west, north]: One of four honour tiles. The winds also name the seats and the rounds."),
    mark("Dragon: The red, green or white honour tile. A pung of them usually scores."),
    mark("Terminal: The 1 or the 9 of a suit."),
    mark("Simples: The tiles numbered 2 to 8."),
    mark(
        "Bonus tile, flower, season, animal: A tile that joins no set. It is laid aside and replaced, and may add to "
        "a win."
    ),
    mark("Red five: A five printed in red, which counts as a dora."),
    mark("Dora: A tile that adds to the value of a win, but is not enough to win with."),
    mark("Indicator [dora indicator]: A tile turned up beside the wall. The next tile in order is the dora."),
    mark("Hidden dora, ura dora [hidden indicator]: More dora, shown only to a winner who declared ready."),
    mark("Set, meld: A chow, a pung or a kong. Most complete hands are sets and one pair."),
    mark("Chow, chi: Three in a row in one suit. It can be claimed only from the player on your left."),
    mark("Pung, pon, pong, triplet: Three alike. It can be claimed from any player."),
    mark("Kong, kan, kang: Four alike. It counts as one set, and you draw a tile to make up for it."),
    mark("Pair: Two alike. Most complete hands need exactly one."),
    mark("Wall: The face-down tiles that are still to be drawn."),
    mark("Draw [drawn]: To take a tile from the wall. A hand that nobody wins is also called a draw."),
    mark("Discard: To end your turn by laying a tile face up, where others may claim it."),
    mark("River: A player's discards, laid out in order."),
    mark("Call, claim: To take the latest discard for a set, which then lies face up."),
    mark("Concealed: Made without claiming a discard. A concealed hand often scores more."),
    mark("Replacement: The extra tile that you draw after a kong or a bonus tile."),
    mark("Robbing a kong [robbing the kong]: Winning on the tile that another player adds to a pung."),
    mark("Dealer: The player in the East seat, who starts the hand."),
    mark("Round: A run of hands in which each player is the dealer in turn. It is named after a wind."),
    mark("Streak, honba: A count of the hands that were repeated in a row. It may add to the next win."),
    mark("Ready, tenpai: One tile short of a complete hand."),
    mark("From ready, shanten: How many more useful tiles a hand needs before it is ready."),
    mark("Useful tile [useful]: A tile that would bring the hand a step nearer to a win."),
    mark("Unseen: Not in your hand and not face up on the table, so it may still come."),
    mark("Wait: A tile that would complete a ready hand."),
    mark("Two-sided: Two tiles in a row that either neighbour completes, as 3 or 6 does for 4 and 5."),
    mark(
        "Edge wait, closed wait, pair wait: A wait on one tile only, at the end of a suit, in the middle of a chow, "
        "or for the pair."
    ),
    mark(
        "Riichi [declare ready, declares ready, declared ready, declaring ready]: To announce a ready hand for a "
        "bonus, after which it cannot change. Japanese Mahjong is named after it."
    ),
    mark("Stake: Points put on the table to declare ready. The next winner takes them."),
    mark("Win, ron, hu, sik: To show a complete hand and be paid. Ron is a win on another player's discard."),
    mark("Self-draw, tsumo [self-drawn]: A win on a tile that you drew yourself. All the others pay."),
    mark(
        "Deal in [deals in, dealt in, dealing in, deal-in]: To discard the tile that another player wins on. It "
        "usually costs you the most."
    ),
    mark("Furiten: You cannot win on a discard, because you have discarded or let pass a tile that you wait for."),
    mark("Barred: Not allowed to win on this discard for now, because you let such a tile go."),
    mark("Drawn hand, no winner: The tiles ran out before anyone won."),
    mark("Pattern, yaku: A feature of a complete hand that scores, such as having only one suit."),
    mark("Fan, faan, han, tai: The unit in which patterns are counted. The total sets the payment."),
    mark(
        "Minimum [no yaku, no fan, no faan, no tai, no scoring pattern]: The least that a hand's patterns must be "
        "worth. Below it, a complete hand cannot win."
    ),
    mark("Fu: Small points for a hand's sets, pair and wait. With the han, they set a Riichi payment."),
    mark("Mangan, haneman, baiman, sanbaiman: Fixed payments for big Riichi hands, from the smallest to the largest."),
    mark("Limit, yakuman: The top value of a hand. The rarest patterns earn it outright."),
    mark("Points: What the players pay each other. The most points wins the match."),
    mark("Liable, liability: Made to pay for the others, for having fed a big hand that was in plain sight."),
    mark("Bite: Two bonus tiles that belong together, such as cat and mouse. It is paid on the spot."),
    mark("Placement: Points won or lost at the end of the match for finishing first, second, third or last."),
    mark("Fold: To give up on winning this hand, and discard only the safest tiles."),
    mark("Push: To play on for a win although another player threatens."),
    mark("Danger, risk: The chance that another player wins on a tile if you discard it."),
    mark("Loss: How much less the advisor expects from a choice than from the best one."),
    mark("Slip, mistake, blunder: The review's grades for a small, a clear and a large loss."),
    mark("Agreement: The share of decisions that were the advisor's choice, or about as good."),
    mark("Advisor: A bot that ranks your choices and gives its reasons."),
    mark("MDP: Markov decision process. This advisor plans the draws to come, and weighs winning against dealing in."),
    mark(
        "Q-value, ShangTing: The Shaping advisor's measures, of a discard's mean reward and of how near the hand is "
        "to complete."
    ),
    mark("Duplicate: Play in which different players get the same tiles, so that luck counts for less."),
    mark("Seed: A number that fixes the shuffle. The same seed deals the same tiles."),
)

LOOKALIKES = mark(
    "getting ready, set aside, sets aside, sets the, called off, call off, call it off, call the hand off, "
    "drawn by lot, hong kong"
)
"""Phrases that hold a term's name but do not mean it."""
