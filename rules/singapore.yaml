name: Singapore
native: 新加坡麻将
about: Quick hands and money on the spot. Animals bite, kongs pay at once, and a careless discard pays for all.
sample: 23678m456p78999s+4m
order: 40
words: {unit: tai, chow: Chi, pung: Pong, kong: Kang, win: Hu, no_pattern: no tai}

minimum: 1
limit: 5
tiles: {flowers: true, animals: true}
wall: {dead: 15, last_discard: false}
shapes: [thirteen-orphans]
claims: {rob_concealed_kong: true}
bars: {own_discards: latest, passed_win: same-kind, passed_pung: true, shared: true}
flower_wins: {eight: true, robbing: eighth}
instant_payments: &instant {kong: 1, concealed_kong: 2, bite: 1, dealt_bite: 2, bonus_set: 2}
liability: &liability
  Third dragon: {by: either, tiles: dragons, shown: 2, pattern: Big Three Dragons, on_discard: all}
  Fourth wind: {by: either, tiles: winds, shown: 3, pattern: Big Four Winds, on_discard: all}
  Honours: {by: either, tiles: honours, shown: 3, pattern: All Honours, on_discard: all}
  One suit: {by: either, tiles: 1-9x, shown: 3, pattern: Full Flush, on_discard: all}
  Feeding the limit:
    by: either
    tiles: honours
    reaches_limit: [Dragon Pung, Seat Wind, Round Wind, Seat Flower, Flower Set, Animal, Animal Set]
    on_discard: all
  Fresh tile: &fresh {by: win, fresh_within: 4, on_discard: all}
dealer: {after_draw: unless-paid}
payments:
  table: [1, 1, 2, 4, 8, 16]
  doubling: true
  shares: {discarder: 2, others: 1, self_draw: 2}
  as_self_draw: [Thirteen Wonders]

patterns:
  Dragon Pung:
    value: 1
    each: pung dragons
    native: 三元牌
    about: Each pung of dragons.
    example: 23678m456p99s[777z]+4m
  Seat Wind:
    value: 1
    groups: [pung seat]
    native: 门风
    about: A pung of your own wind.
    example: 23678m456p99s[222z]+4m
  Round Wind:
    value: 1
    groups: [pung round]
    native: 圈风
    about: A pung of the wind of the round.
    example: 23678m456p99s[111z]+4m
  Seat Flower:
    value: 1
    each: seat-flower
    native: 正花
    about: Each flower or season that bears the number of your seat.
    example: 23678m456p99s[222p]+4m bonus=2f
  Flower Set:
    value: 1
    each: flower-set
    native: 一台花
    about: All four flowers, or all four seasons.
    example: 23678m456p99s[222p]+4m bonus=1234f
  Animal:
    value: 1
    each: animal
    native: 动物
    about: Each animal, for any seat.
    example: 23678m456p99s[222p]+4m bonus=1a
  Animal Set:
    value: 1
    count: {animal: 4}
    native: 四动物
    about: The cat, the mouse, the rooster and the centipede.
    example: 23678m456p99s[222p]+4m bonus=1234a
  Ping Hu:
    value: 4
    count: {chow: 4, claimed set: 0-3, pair dragons: 0, pair seat: 0, pair round: 0, bonus: 0}
    any: &two-waits [{when: self-draw}, {count: {wait: 2+}}]
    native: 平胡
    about: >-
      Four chows, not all claimed, with no flower or animal. The pair is no dragon, seat wind or round wind, and a win
      on a discard needs two or more waits.
    example: 23678m456p99s[789s]+4m
  Lesser Ping Hu: &lesser
    value: 1
    count: {chow: 4, claimed set: 0-3, pair dragons: 0, pair seat: 0, pair round: 0, bonus: 1+}
    any: *two-waits
    native: 臭平胡
    about: A Ping Hu but for a flower or an animal.
    example: 23678m456p99s[789s]+4m bonus=3f
  Fully Concealed: &fully-concealed
    value: 1
    when: [concealed, self-draw]
    native: 门清
    about: No claimed set, and won by your own draw.
    example: 23678m222456p99s+4m self-draw
  All Pungs:
    value: 2
    count: {pung: 4}
    native: 对对胡
    about: Four pungs and a pair.
    example: 222m77p33s[444p][999s]+7p
  Mixed Terminals:
    value: 2
    only: terminals honours
    count: {pung: 4, tile terminals: 1+, tile honours: 1+}
    native: 混幺九
    about: Four pungs and a pair of 1s, 9s and honours, with some of both sorts.
    example: 111m99s44z[999p][333z]+9s
  Half Flush:
    value: 2
    count: {suit: 1, tile honours: 1+}
    native: 半色
    about: One suit and honours.
    example: 12345s33344z[789s]+6s
  Full Flush:
    value: 4
    only: 1-9x
    native: 清一色
    about: One suit and nothing else.
    example: 2345688s[111s][789s]+7s
  Little Three Dragons:
    value: 3
    groups: [pung dragons, pung dragons, pair dragons]
    excludes: [Dragon Pung]
    native: 小三元
    about: Two dragon pungs and a pair of the third dragon.
    example: 234m67p77z[555z][666z]+5p
  Little Four Winds:
    value: 2
    groups: [pung winds, pung winds, pung winds, pair winds]
    native: 小四喜
    about: Three wind pungs and a pair of the fourth wind.
    example: 23p33344z[111z][222z]+4p
  Kong Replacement:
    value: 1
    when: [self-draw, replacement]
    excludes: [Last Tile]
    native: 杠上
    about: Won on the replacement for your kong.
    example: 23678m99s[789s][2222p]+4m self-draw replacement
  Flower Replacement:
    value: 1
    when: [self-draw, flower-replacement]
    excludes: [Last Tile]
    native: 花上
    about: Won on the replacement for your flower or animal.
    example: 23678m99s[789s][222p]+4m self-draw flower-replacement bonus=3f
  Robbing the Kong:
    value: 1
    when: [robbed-kong]
    native: 抢杠
    about: Won on the tile that another player adds to a pung.
    example: 23678m99s[789s][222p]+4m robbed-kong
  Last Tile: &last-tile
    value: 1
    when: [self-draw, last-tile]
    native: 海底捞月
    about: Won by drawing the last tile.
    example: 23678m99s[789s][222p]+4m self-draw last-tile

  Thirteen Wonders:
    value: limit
    shape: [thirteen-orphans]
    native: 十三幺
    about: One of every terminal and honour, and a second of any of them.
    example: 19m19p19s1234566z+7z
  Heavenly Hand:
    value: limit
    when: [first-turn, self-draw, dealer]
    native: 天胡
    about: The dealer's first fourteen tiles are complete.
    example: 123m222789p4599s+6s self-draw first-turn seat=E
  Earthly Hand:
    value: limit
    when: [first-turn]
    unless: [dealer]
    any: [{when: self-draw}, {when: from-dealer}]
    native: 地胡
    about: Won on the dealer's first discard or on your own first draw, before any set is declared.
    example: 123m222789p4599s+6s first-turn discarder=E
  Humanly Hand:
    value: limit
    when: [first-turn, discard]
    unless: [dealer, from-dealer]
    native: 人胡
    about: Won on another non-dealer's discard before your first draw, and before any set is declared.
    example: 123m222789p4599s+6s first-turn seat=W discarder=S
  Big Four Winds: &big-winds
    value: limit
    groups: [pung 1z, pung 2z, pung 3z, pung 4z]
    native: 大四喜
    about: Pungs of all four winds.
    example: 5m333444z[111z][222z]+5m
  Big Three Dragons: &big-dragons
    value: limit
    groups: [pung 5z, pung 6z, pung 7z]
    native: 大三元
    about: Pungs of all three dragons.
    example: 67p99s777z[555z][666z]+5p
  All Honours:
    value: limit
    only: honours
    native: 字一色
    about: Only winds and dragons.
    example: 3334466z[111z][555z]+6z
  All Terminals:
    value: limit
    only: terminals
    native: 清幺九
    about: Only 1s and 9s.
    example: 11199m111p99s[999p]+9s
  Four Kongs:
    value: limit
    count: {kong: 4}
    native: 十八罗汉
    about: Four kongs and a pair.
    example: 5p[2222m][7777p](3333s)[8888s]+5p
  Hidden Treasure:
    value: limit
    when: [concealed, self-draw]
    count: {pung: 4}
    native: 坎坎胡
    about: Four pungs, none claimed, won by your own draw.
    example: 222m444777p55s33z+5s self-draw
  Nine Gates:
    value: limit
    when: [concealed]
    holds: 1112345678999x
    count: {kong: 0}
    native: 九连宝灯
    about: 1112345678999 of one suit and one more of that suit, with no declared set.
    example: 1112345678999p+5p
  Kong on Kong:
    value: limit
    when: [self-draw, second-replacement]
    native: 杠上杠
    about: Two kongs in one turn, won on the replacement for the second.
    example: 23678m99s[2222p](5555s)+4m self-draw replacement second-replacement
  Eight Flowers:
    value: limit
    shape: [flowers]
    when: [self-draw]
    count: {flower: 8}
    native: 花胡
    about: All eight flowers and seasons win at once, whatever the other tiles.
    example: 1469m258p137s146z+8f self-draw bonus=1234567f
  Robbing the Eighth:
    value: limit
    shape: [flowers]
    when: [discard]
    count: {flower: 8}
    native: 七抢一
    about: You show seven flowers and another player draws the eighth, paying as for a discard.
    example: 1469m258p137s146z+8f bonus=1234567f

options:
  Length:
    common: true
    One hand: {match: {max_hands: 1}}
    One round: {match: {rounds: 1, max_hands: 100}}
    Two rounds: {match: {rounds: 2, max_hands: 100}}
    Four rounds: {match: {rounds: 4, max_hands: 100}}
  Who pays a discard:
    common: true
    Everyone: {payments: {shares: {discarder: 2, others: 1}}}
    Shooter, four shares: {payments: {shares: {discarder: 4, others: 0}}}
    Shooter, three shares: {payments: {shares: {discarder: 3, others: 0}}}
  Minimum:
    common: true
    None:
      minimum: 0
      patterns: &bonus-counts {Seat Flower: &counts {extra: false}, Flower Set: *counts, Animal: *counts,
                               Animal Set: *counts}
    1 tai: {minimum: 1, patterns: *bonus-counts}
    2 tai without bonus tiles:
      minimum: 2
      patterns: {Seat Flower: &extra {extra: true}, Flower Set: *extra, Animal: *extra, Animal Set: *extra}
  Limit:
    common: true
    5 tai: {limit: 5}
    6 tai: {limit: 6}
  Tai for a self-draw:
    None: {patterns: {Self-Draw: null}}
    1 tai:
      patterns:
        Self-Draw:
          value: 1
          when: [self-draw]
          native: 自摸
          about: Won by your own draw.
          example: 23678m456p99s[222p]+4m self-draw
  Fully Concealed:
    On: {patterns: {Fully Concealed: *fully-concealed}}
    Off: {patterns: {Fully Concealed: null}}
  Wait for Lesser Ping Hu:
    As for Ping Hu: {patterns: {Lesser Ping Hu: *lesser}}
    Any wait:
      patterns:
        Lesser Ping Hu: {<<: *lesser, any: null, about: "The tiles of a Ping Hu with a flower or an animal, on any wait."}
  Little Three Dragons:
    3 tai: {patterns: {Little Three Dragons: {value: 3, excludes: [Dragon Pung]}}}
    4 tai and its pungs: {patterns: {Little Three Dragons: {value: 4, excludes: null}}}
  Little Four Winds:
    2 tai, others add: {patterns: {Little Four Winds: {value: 2, excludes: null}}}
    Flat 4 tai: {patterns: {Little Four Winds: {value: 4, excludes: [Half Flush, Seat Wind, Round Wind]}}}
  Big dragons and winds need:
    A complete hand:
      shapes: {remove: pungs-alone}
      patterns: {Big Four Winds: {<<: *big-winds, shape: null}, Big Three Dragons: {<<: *big-dragons, shape: null}}
    Only their pungs:
      shapes: {add: pungs-alone}
      patterns:
        Big Four Winds:
          shape: [standard, pungs-alone]
          about: Pungs of all four winds win, whatever the other tiles.
          example: 5m9p33344z[111z][222z]+4z
        Big Three Dragons:
          shape: [standard, pungs-alone]
          about: Pungs of all three dragons win, whatever the other tiles.
          example: 15m28p9s77z[555z][666z]+7z
  Big dragons and winds pay:
    The limit: {patterns: {Big Four Winds: {value: limit}, Big Three Dragons: {value: limit}}}
    Twice the limit: {patterns: {Big Four Winds: {value: double-limit}, Big Three Dragons: {value: double-limit}}}
  Last discard:
    None: {wall: {last_discard: false}, patterns: {Last Tile: *last-tile}}
    May be won on:
      wall: {last_discard: true}
      patterns: {Last Tile: {<<: *last-tile, when: [last-tile], about: Won on the last tile or on the last discard.}}
  Seven pairs:
    Off: {shapes: {remove: seven-pairs}, patterns: {Seven Pairs: null}}
    Limit:
      shapes: {add: seven-pairs}
      patterns:
        Seven Pairs:
          value: limit
          shape: [seven-pairs]
          native: 七对子
          about: Seven different pairs.
          example: 1155m2288p44s336z+6z
  Pure Green:
    Off: {patterns: {Pure Green: null}}
    4 tai:
      patterns:
        Pure Green: &green
          value: 4
          only: 23468s 6z
          native: 绿一色
          about: Only 2, 3, 4, 6 and 8 bamboo and the green dragon.
          example: 22334s666s88s[666z]+4s
    Limit: {patterns: {Pure Green: {<<: *green, value: limit}}}
  Two flower replacements running:
    1 tai: {patterns: {Flower on Flower: null}}
    Limit:
      patterns:
        Flower on Flower:
          value: limit
          when: [self-draw, second-flower-replacement]
          native: 花上花
          about: Two bonus tiles in a row, won on the replacement for the second.
          example: 23678m99s[789s][222p]+4m self-draw flower-replacement second-flower-replacement bonus=34f
  Who pays a claimed kong:
    Everyone: {instant_payments: {discarder_pays_kong: false}}
    The discarder: {instant_payments: {discarder_pays_kong: true}}
  Instant payments:
    On: {instant_payments: *instant}
    Bites and sets doubled: {instant_payments: {<<: *instant, bite: 2, dealt_bite: 4, bonus_set: 4}}
    Off: {instant_payments: null}
  Dealer after a draw:
    Stays unless someone was paid: {dealer: {after_draw: unless-paid}}
    Always stays: {dealer: {after_draw: stays}}
  Own discards barred:
    The latest: {bars: {own_discards: latest}}
    All: {bars: {own_discards: all}}
  Paying for all:
    On: {liability: *liability}
    Fresh tile from five left: {liability: {<<: *liability, Fresh tile: {<<: *fresh, fresh_within: 5}}}
    Off: {liability: null}
