name: Taiwanese, competition
native: 台灣十六張競賽
about: The sixteen-tile game that programs play. No flowers and no tai; only winning counts.
sample: 123456m234789p4599s+6s
order: 80
words: {unit: tai, win: Hu, no_pattern: no tai}

tiles: {hand: 16}
wall: {dead: 16}
claims: {face_down_kongs: true}
dealer: {after_win: passes, after_draw: passes}
payments: {base: 1, per_unit: 0, shares: {discarder: 1, others: 1, self_draw: 1}}

options:
  Length:
    common: true
    One hand: {match: {max_hands: 1}}
    4 hands: {match: {rounds: 1, max_hands: 100}}
    8 hands: {match: {rounds: 2, max_hands: 100}}
    16 hands: {match: {rounds: 4, max_hands: 100}}
