name: Hong Kong
native: 香港麻雀
about: The classic Old Style table. A few plain patterns, three faan to win, and flushes and pungs to get there.
sample: 12345s33666z[789s]+6s
order: 50
words: {unit: faan, win: Sik, no_pattern: no faan}

minimum: 3
limit: 10
tiles: {flowers: true}
shapes: [thirteen-orphans]
claims: {rob_concealed_kong: true}
bars: {passed_win: same-kind, passed_pung: true}
flower_wins: {eight: true, seven: true}
liability: &liability
  Twelve tiles: {tiles: 1-9x, shown: 3, pattern: Full Flush}
  Third dragon: {tiles: dragons, shown: 2, pattern: Big Three Dragons}
  Fourth wind: {tiles: winds, shown: 3, pattern: Big Four Winds}
payments:
  table: &half-spicy [1, 2, 4, 8, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384]
  shares: {discarder: 2}

patterns:
  Self-Draw:
    value: 1
    when: [self-draw]
    native: 自摸
    about: Won by your own draw.
    example: 23678m456p99s[789s]+4m self-draw
  Concealed Hand: &concealed
    value: 1
    when: [concealed]
    native: 門前清
    about: No claimed set.
    example: 23678m456p78999s+4m
  No Flowers:
    value: 1
    when: [flowers-in-play]
    count: {flower: 0}
    native: 無花
    about: Not one flower or season.
    example: 222m77p33s[444p][999s]+7p
  Seat Flower:
    value: 1
    each: seat-flower
    native: 正花
    about: Each flower or season that bears the number of your seat.
    example: 222m77p33s[444p][999s]+7p bonus=2f
  Flower Set:
    value: 2
    each: flower-set
    absorbs: [Seat Flower]
    native: 一台花
    about: All four flowers, or all four seasons.
    example: 23678m456p99s[789s]+4m bonus=1234f
  Dragon Pung:
    value: 1
    each: pung dragons
    native: 三元牌
    about: Each pung of dragons.
    example: 12345s33z[789s][666z]+6s
  Seat Wind:
    value: 1
    groups: [pung seat]
    native: 門風
    about: A pung of your own wind.
    example: 12345s33z[789s][222z]+6s
  Round Wind:
    value: 1
    groups: [pung round]
    native: 圈風
    about: A pung of the wind of the round.
    example: 12345s33z[789s][111z]+6s
  All Chows: &all-chows
    value: 1
    count: {chow: 4}
    native: 平糊
    about: Four chows and any pair.
    example: 23678m456p78999s+4m
  Robbing the Kong:
    value: 1
    when: [robbed-kong]
    native: 搶槓
    about: Won on the tile that another player adds to a pung.
    example: 23678m456p99s[789s]+4m robbed-kong
  Last Tile:
    value: 1
    when: [last-tile]
    unless: [robbed-kong]
    native: 海底撈月
    about: Won on the last tile of the wall or on the last discard.
    example: 23678m456p99s[789s]+4m self-draw last-tile
  Kong Replacement:
    value: 1
    when: [self-draw, replacement]
    native: 槓上開花
    about: Won on the replacement for your kong.
    example: 23678m99s[789s][2222p]+4m self-draw replacement
  Kong on Kong:
    value: 8
    when: [self-draw, second-replacement]
    excludes: [Kong Replacement]
    native: 槓上槓
    about: Two kongs in one turn, won on the replacement for the second.
    example: 23678m99s[2222p](5555s)+4m self-draw replacement second-replacement
  Mixed Terminals:
    value: 1
    only: terminals honours
    count: {pung: 4, tile terminals: 1+, tile honours: 1+}
    native: 花幺九
    about: Four pungs and a pair of 1s, 9s and honours, with some of both sorts.
    example: 111m99s44z[999p][333z]+9s
  All Pungs:
    value: 3
    count: {pung: 4}
    native: 對對糊
    about: Four pungs and a pair.
    example: 222m77p33s[444p][999s]+7p
  Half Flush:
    value: 3
    count: {suit: 1, tile honours: 1+}
    native: 混一色
    about: One suit and honours.
    example: 12345s33344z[789s]+6s
  Little Three Dragons:
    value: 5
    groups: [pung dragons, pung dragons, pair dragons]
    excludes: [Dragon Pung]
    native: 小三元
    about: Two dragon pungs and a pair of the third dragon.
    example: 234m67p77z[555z][666z]+5p
  Little Four Winds:
    value: 6
    groups: [pung winds, pung winds, pung winds, pair winds]
    native: 小四喜
    about: Three wind pungs and a pair of the fourth wind.
    example: 23p11444z[222z][333z]+4p
  Full Flush:
    value: 7
    only: 1-9x
    native: 清一色
    about: One suit and nothing else.
    example: 2345688s[111s][789s]+7s
  Big Three Dragons:
    value: 8
    groups: [pung 5z, pung 6z, pung 7z]
    excludes: [Dragon Pung]
    native: 大三元
    about: Pungs of all three dragons.
    example: 67p99s777z[555z][666z]+5p
  Seven Flowers: &seven-flowers
    value: 3
    shape: [flowers]
    when: [self-draw]
    count: {flower: 7}
    native: 花糊
    about: On showing a seventh flower you may win at once, whatever the other tiles.
    example: 1469m258p137s146z+7f self-draw bonus=123456f

  Heavenly Hand:
    value: limit
    when: [first-turn, self-draw, dealer]
    native: 天糊
    about: The dealer's first fourteen tiles are complete.
    example: 123m222789p4599s+6s self-draw first-turn seat=E
  Earthly Hand:
    value: limit
    when: [first-discard]
    native: 地糊
    about: Won on the dealer's first discard.
    example: 123m222789p4599s+6s first-turn discarder=E
  Thirteen Orphans:
    value: limit
    shape: [thirteen-orphans]
    native: 十三幺
    about: One of every terminal and honour, and a second of any of them.
    example: 19m19p19s1234566z+7z
  Big Four Winds:
    value: limit
    groups: [pung 1z, pung 2z, pung 3z, pung 4z]
    native: 大四喜
    about: Pungs of all four winds.
    example: 5m333444z[111z][222z]+5m
  Four Kongs:
    value: limit
    count: {kong: 4}
    native: 十八羅漢
    about: Four kongs and a pair.
    example: 5p[2222m][7777p](3333s)[8888s]+5p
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
  Four Concealed Pungs: &four-concealed
    value: limit
    count: {concealed pung: 4}
    native: 坎坎糊
    about: Four pungs that took no tile from another player.
    example: 222m444777p55s33z+5s self-draw
  Nine Gates:
    value: limit
    when: [concealed]
    holds: 1112345678999x
    count: {kong: 0}
    native: 九子連環
    about: 1112345678999 of one suit and one more of that suit, with no declared set.
    example: 1112345678999p+5p
  Eight Flowers:
    value: limit
    shape: [flowers]
    when: [self-draw]
    count: {flower: 8}
    native: 八仙過海
    about: All eight flowers and seasons win at once, whatever the other tiles.
    example: 1469m258p137s146z+8f self-draw bonus=1234567f

options:
  Length:
    common: true
    One hand: {match: {max_hands: 1}}
    One round: {match: {rounds: 1, max_hands: 100}}
    Two rounds: {match: {rounds: 2, max_hands: 100}}
    Four rounds: {match: {rounds: 4, max_hands: 100}}
  Minimum:
    common: true
    None: {minimum: 0}
    1 faan: {minimum: 1}
    3 faan: {minimum: 3}
  Limit:
    common: true
    8 faan: {limit: 8}
    10 faan: {limit: 10}
    13 faan: {limit: 13}
  Who pays a discard:
    common: true
    The discarder:
      payments: {shares: {discarder: 2, others: 0}}
      liability: {Twelve tiles: &own {on_discard: nothing}, Third dragon: *own, Fourth wind: *own,
                  Nine tiles: null, Fresh tile: null}
    Everyone:
      payments: {shares: {discarder: 1, others: 0.5}}
      liability:
        Twelve tiles: &also {on_discard: all}
        Third dragon: *also
        Fourth wind: *also
        Nine tiles: {by: win, tiles: 1-9x, shown: 3, pattern: Full Flush, on_discard: all}
        Fresh tile: {by: win, fresh_within: 5, on_discard: all}
  Flowers:
    On: {tiles: {flowers: true}}
    Off: {tiles: {flowers: false}}
  Flowers toward the minimum:
    Count: {patterns: {No Flowers: &counts {extra: false}, Seat Flower: *counts, Flower Set: *counts}}
    Do not count: {patterns: {No Flowers: &extra {extra: true}, Seat Flower: *extra, Flower Set: *extra}}
  Points table:
    Half-spicy: {payments: {table: *half-spicy, doubling: false}}
    Doubling throughout: {payments: {table: [1], doubling: true}}
    Steps at 4, 7 and 10: {payments: {table: [1, 2, 4, 8, 16, 16, 16, 32, 32, 32, 64], doubling: false}}
  Dead wall:
    None: {wall: {dead: 0}}
    14 tiles: {wall: {dead: 14}}
  Dealer after a draw:
    Stays: {dealer: {after_draw: stays}}
    Passes: {dealer: {after_draw: passes}}
  Several winners:
    First in turn: {claims: {winners: first}}
    All win: {claims: {winners: all}}
  Full Flush:
    7 faan: {patterns: {Full Flush: {value: 7}}}
    6 faan: {patterns: {Full Flush: {value: 6}}}
  Little Three Dragons:
    5 faan in all: {patterns: {Little Three Dragons: {excludes: [Dragon Pung]}}}
    5 faan and its pungs: {patterns: {Little Three Dragons: {excludes: null}}}
  Big Three Dragons:
    8 faan: {patterns: {Big Three Dragons: {value: 8}}}
    Limit: {patterns: {Big Three Dragons: {value: limit}}}
  Little Four Winds:
    6 faan, others add: {patterns: {Little Four Winds: {value: 6}}}
    Limit: {patterns: {Little Four Winds: {value: limit}}}
  Four Concealed Pungs:
    Limit: {patterns: {Four Concealed Pungs: &plain-four {<<: *four-concealed, when: null, excludes: null}}}
    8 faan: {patterns: {Four Concealed Pungs: {<<: *plain-four, value: 8, excludes: [All Pungs, Concealed Hand]}}}
    Limit if self-drawn:
      patterns:
        Four Concealed Pungs:
          {<<: *plain-four, when: [self-draw], about: "Four pungs, none claimed, won by your own draw."}
    Limit if it has no kong:
      patterns:
        Four Concealed Pungs:
          <<: *plain-four
          count: {concealed pung: 4, kong: 0}
          about: Four pungs that took no tile from another player, none of them a kong.
  Pair of All Chows:
    Any: {patterns: {All Chows: *all-chows}}
    No scoring honour:
      patterns:
        All Chows:
          <<: *all-chows
          count: {chow: 4, pair dragons: 0, pair seat: 0, pair round: 0}
          about: Four chows, and a pair that is no dragon, seat wind or round wind.
  Concealed Hand:
    On: {patterns: {Concealed Hand: *concealed}}
    Off: {patterns: {Concealed Hand: null}}
  Win on a flower's replacement:
    Nothing: {patterns: {Flower Replacement: null}}
    1 faan:
      patterns:
        Flower Replacement:
          value: 1
          when: [self-draw, flower-replacement]
          native: 花上自摸
          about: Won on the replacement for your flower.
          example: 23678m456p99s[789s]+4m self-draw flower-replacement bonus=3f
  Seven Flowers:
    May be declared: {flower_wins: {seven: true, robbing: none}, patterns: {Seven Flowers: *seven-flowers}}
    Only by robbing the eighth:
      flower_wins: {seven: false, robbing: eighth}
      patterns:
        Seven Flowers:
          <<: *seven-flowers
          when: [discard]
          count: {flower: 8}
          about: You show seven flowers and another player draws the eighth, paying as for a discard.
          example: 1469m258p137s146z+8f bonus=1234567f
    Off: {flower_wins: {seven: false, robbing: none}, patterns: {Seven Flowers: null}}
  Seven pairs:
    Off: {shapes: {remove: seven-pairs}, patterns: {Seven Pairs: null}}
    4 faan:
      shapes: {add: seven-pairs}
      patterns:
        Seven Pairs:
          value: 4
          shape: [seven-pairs]
          native: 七對子
          about: Seven different pairs.
          example: 1155m2288p44s336z+6z
  Pure Straight:
    Off: {patterns: {Pure Straight: null}}
    1 faan:
      patterns:
        Pure Straight:
          value: 1
          groups: [chow 1x, chow 4x, chow 7x]
          native: 一條龍
          about: 123, 456 and 789 of one suit.
          example: 12345679m234p55s+8m
  Blessing of Man:
    Off: {patterns: {Blessing of Man: null}}
    Limit:
      patterns:
        Blessing of Man:
          value: limit
          when: [first-turn, self-draw]
          unless: [dealer]
          native: 人糊
          about: Won on your first draw, before any set is declared.
          example: 123m222789p4599s+6s self-draw first-turn
  Jade, ruby and pearl dragons:
    Off: {patterns: {Jade Dragon: null, Ruby Dragon: null, Pearl Dragon: null}}
    Limit:
      patterns:
        Jade Dragon:
          value: limit
          groups: [pung 6z, pung 1-9s, pung 1-9s, pung 1-9s, pair 1-9s]
          native: 翡翠龍
          about: A pung of green dragons, with three pungs and a pair of bamboo.
          example: 2225577s[999s][666z]+7s
        Ruby Dragon:
          value: limit
          groups: [pung 7z, pung 1-9m, pung 1-9m, pung 1-9m, pair 1-9m]
          native: 紅寶龍
          about: A pung of red dragons, with three pungs and a pair of characters.
          example: 2225577m[999m][777z]+7m
        Pearl Dragon:
          value: limit
          groups: [pung 5z, pung 1-9p, pung 1-9p, pung 1-9p, pair 1-9p]
          native: 珍珠龍
          about: A pung of white dragons, with three pungs and a pair of dots.
          example: 2225577p[999p][555z]+7p
  Passed win and pung:
    Barred for the turn: {bars: {passed_win: same-kind, passed_pung: true}}
    Off: {bars: {passed_win: none, passed_pung: false}}
  Liability:
    On: {liability: *liability}
    Off: {liability: null}
