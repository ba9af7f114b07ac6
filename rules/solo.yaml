name: Solo
native: 單人麻雀
about: You against the wall. Draw and discard until the hand is complete; every faan doubles the prize.
sample: 12345678m234p55s+9m
order: 60
extends: hongkong

players: 1
minimum: 0
tiles: {flowers: false}
claims: {chows: false, kongs: 0, rob_concealed_kong: false}
bars: null
flower_wins: null
liability: null
match: {max_hands: 4}
scoring: {capped: false}
payments: {table: [1], doubling: true}

# Only the tiles count. Every hand is concealed and self-drawn, which together are its first faan.
patterns:
  Self-Draw: {about: Every complete hand has it., example: 23678m222456p99s+4m self-draw}
  Concealed Hand: null
  Four Concealed Pungs: null
  Seat Wind: null
  Round Wind: null
  Last Tile: null
  Heavenly Hand: null
  Dragon Pung: {example: 23678m456p99s666z+4m self-draw}
  All Chows: {example: 23678m456p78999s+4m self-draw}
  Mixed Terminals: {example: 111m999p99s33344z+9s self-draw}
  All Pungs: {example: 222m44477p33999s+7p self-draw}
  Half Flush: {example: 12345789s33344z+6s self-draw}
  Little Three Dragons: {example: 234m67p55566677z+5p self-draw}
  Little Four Winds: {example: 23p11222333444z+4p self-draw}
  Full Flush: {example: 1112345678889s+7s self-draw}
  Big Three Dragons: {example: 67p99s555666777z+5p self-draw}
  Thirteen Orphans: {example: 19m19p19s1234566z+7z self-draw}
  Big Four Winds: {example: 5m111222333444z+5m self-draw}
  All Honours: {example: 1113334455566z+6z self-draw}
  All Terminals: {example: 11199m111999p99s+9s self-draw}
  Nine Gates: {example: 1112345678999p+5p self-draw}

options:
  Length:
    One hand: {match: {max_hands: 1}}
    4 hands: {match: {max_hands: 4}}
    16 hands: {match: {max_hands: 16}}
    One round: null
    Two rounds: null
    Four rounds: null
  Limit: null
  Who pays a discard: null
  Flowers: null
  Flowers toward the minimum: null
  Points table: null
  Dead wall: null
  Dealer after a draw: null
  Several winners: null
  Four Concealed Pungs: null
  Pair of All Chows: null
  Concealed Hand: null
  Win on a flower's replacement: null
  Seven Flowers: null
  Blessing of Man: null
  Jade, ruby and pearl dragons: null
  Passed win and pung: null
  Liability: null
  Seven pairs: null
  Pure Straight: null
