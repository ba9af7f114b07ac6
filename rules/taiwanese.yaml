name: Taiwanese
native: 台灣十六張
about: Sixteen tiles and no minimum. Any complete hand wins, so speed counts, and a dealer on a streak grows dear.
sample: 23678m123456p78999s+4m
order: 30
words: {unit: tai, win: Hu, no_pattern: no tai}

tiles: {hand: 16, flowers: true}
wall: {dead: 16}
claims: {kong_by_next_player: false, win_after_claimed_kong: false, swap_calling: false, face_down_kongs: true}
bars: {passed_win: until-safe-discard, passed_pung: true}
flower_wins: {eight: true, robbing: seven-and-one}
payments: {base: 100, per_unit: 20, dealer_units: 1, streak_units: 2}

patterns:
  Self-Draw:
    value: 1
    when: [self-draw]
    native: 自摸
    about: Won by your own draw.
    example: 23678m456p99s[789s][222p]+4m self-draw
  Concealed Hand:
    value: 1
    when: [concealed, discard]
    native: 門清
    about: No claimed set, and won on a discard.
    example: 23678m222456p78999s+4m
  Concealed Self-Draw:
    value: 3
    when: [concealed, self-draw]
    excludes: [Self-Draw, Concealed Hand]
    native: 門清自摸
    about: No claimed set, and won by your own draw.
    example: 23678m222456p78999s+4m self-draw
  Seat Wind: &seat-wind
    value: 1
    groups: [pung seat]
    native: 門風
    about: A pung of your own wind.
    example: 23678m456p99s[789s][222z]+4m
  Round Wind: &round-wind
    value: 1
    groups: [pung round]
    native: 圈風
    about: A pung of the wind of the round.
    example: 23678m456p99s[789s][111z]+4m
  Dragon Pung:
    value: 1
    each: pung dragons
    native: 三元牌
    about: Each pung of dragons.
    example: 23678m456p99s[789s][777z]+4m
  Seat Flower: &seat-flower
    value: 1
    each: seat-flower
    native: 正花
    about: Each flower or season that bears the number of your seat.
    example: 23678m456p99s[789s][222p]+4m bonus=2f
  Flower Set:
    value: 2
    each: flower-set
    absorbs: [Seat Flower]
    native: 花槓
    about: All four flowers, or all four seasons.
    example: 23678m456p99s[789s][222p]+4m bonus=1234f
  Single Wait:
    value: 1
    wait: [pair, closed, edge]
    count: {wait: 1}
    native: 獨聽
    about: Only one tile would do, and it fills the pair, the middle of a chow, or the inner end of 123 or 789.
    example: 13678m456p99s[789s][222p]+2m
  Robbing the Kong:
    value: 1
    when: [robbed-kong]
    native: 搶槓
    about: Won on the tile that another player adds to a pung.
    example: 23678m456p99s[789s][222p]+4m robbed-kong
  Replacement Win:
    value: 1
    when: [self-draw]
    any: [{when: replacement}, {when: flower-replacement}]
    native: 槓上開花
    about: Won on the replacement for your kong or flower.
    example: 23678m456p99s[789s](2222p)+4m self-draw replacement
  Last Tile Draw:
    value: 1
    when: [self-draw, last-tile]
    native: 海底撈月
    about: Won by drawing the last tile, even as a replacement.
    example: 23678m456p99s[789s][222p]+4m self-draw last-tile
  Last Discard: &last-discard
    value: 1
    when: [discard, last-tile]
    unless: [robbed-kong]
    native: 河底撈魚
    about: Won on the last discard of the hand.
    example: 23678m456p99s[789s][222p]+4m last-tile
  Half Begging: &half-begging
    value: 1
    when: [self-draw]
    count: {claimed set: 5}
    excludes: [Single Wait]
    native: 半求人
    about: Five claimed sets, and you draw the tile for the pair.
    example: 5p[123m][666m][789p][234s][678s]+5p self-draw
  All Begging:
    value: 2
    when: [discard]
    count: {claimed set: 5}
    excludes: [Single Wait]
    native: 全求人
    about: Five claimed sets, and a discard finishes the pair.
    example: 5p[123m][666m][789p][234s][678s]+5p
  All Chows: &all-chows
    value: 2
    when: [discard]
    wait: [two-sided]
    count: {chow: 5, tile honours: 0, flower: 0}
    native: 平胡
    about: Five chows with no honour and no flower, won on a discard at an end of a two-sided run.
    example: 23678m456p99s[789s][123p]+4m
  Three Concealed Pungs:
    value: 2
    count: {concealed pung: 3}
    native: 三暗刻
    about: Three pungs that took no tile from another player.
    example: 222m444777p2355s[789s]+4s
  Four Concealed Pungs:
    value: 5
    count: {concealed pung: 4}
    native: 四暗刻
    about: Four pungs that took no tile from another player.
    example: 222888m444777p2355s+4s
  Five Concealed Pungs:
    value: 8
    count: {concealed pung: 5}
    native: 五暗刻
    about: Five pungs that took no tile from another player.
    example: 222888m444777p555s3z+3z
  All Pungs:
    value: 4
    count: {pung: 5}
    native: 碰碰胡
    about: Five pungs and a pair.
    example: 222m444p55s33z[777p][999s]+5s
  Half Flush:
    value: 4
    count: {suit: 1, tile honours: 1+}
    native: 混一色
    about: One suit and honours.
    example: 12345678m44z[222m][333z]+9m
  Full Flush:
    value: 8
    only: 1-9x
    native: 清一色
    about: One suit and nothing else.
    example: 2345566799s[111s][789s]+4s
  Little Three Dragons:
    value: 4
    groups: [pung dragons, pung dragons, pair dragons]
    excludes: [Dragon Pung]
    native: 小三元
    about: Two dragon pungs and a pair of the third dragon.
    example: 123m456p78s77z[555z][666z]+9s
  Big Three Dragons:
    value: 8
    groups: [pung 5z, pung 6z, pung 7z]
    excludes: [Dragon Pung]
    native: 大三元
    about: Pungs of all three dragons.
    example: 234m67p99s777z[555z][666z]+5p
  Little Four Winds:
    value: 8
    groups: [pung winds, pung winds, pung winds, pair winds]
    native: 小四喜
    about: Three wind pungs and a pair of the fourth wind.
    example: 234m56p33344z[111z][222z]+7p
  Big Four Winds:
    value: 16
    groups: [pung 1z, pung 2z, pung 3z, pung 4z]
    excludes: [Seat Wind, Round Wind]
    native: 大四喜
    about: Pungs of all four winds.
    example: 23m55p333444z[111z][222z]+4m
  All Honours:
    value: 16
    only: honours
    excludes: [All Pungs]
    native: 字一色
    about: Only winds and dragons.
    example: 3334446677z[111z][555z]+6z
  Heavenly Win:
    value: 24
    when: [first-turn, self-draw, dealer]
    excludes: [Concealed Self-Draw, Single Wait, Replacement Win]
    native: 天胡
    about: The dealer's first seventeen tiles are complete.
    example: 123456m234789p4599s+6s self-draw first-turn seat=E
  Earthly Win:
    value: 16
    when: [first-turn, self-draw]
    unless: [dealer]
    excludes: [Concealed Self-Draw]
    native: 地胡
    about: Won on your first draw, before any claim or kong.
    example: 123456m234789p4599s+6s self-draw first-turn
  Human Win:
    value: 16
    when: [first-turn, discard]
    unless: [dealer]
    excludes: [Concealed Hand]
    native: 人胡
    about: Won on a discard before your first draw, and before any claim or kong.
    example: 123456m222789p4599s+6s first-turn
  Eight Flowers: &eight-flowers
    value: 8
    shape: [flowers]
    count: {flower: 8}
    excludes: [Seat Flower, Flower Set]
    native: 八仙過海
    about: All eight flowers and seasons win, whatever the other tiles.
    example: 1469m2258p1379s1346z+8f self-draw bonus=1234567f
  Seven Rob One:
    value: 8
    shape: [flowers]
    when: [discard]
    count: {flower: 8}
    excludes: [Eight Flowers]
    native: 七搶一
    about: Seven flowers take the eighth from its holder, who pays as for a discard.
    example: 1469m2258p1379s1346z+8f bonus=1234567f

options:
  Length:
    common: true
    One hand: {match: {max_hands: 1}}
    One round: {match: {rounds: 1, max_hands: 100}}
    Two rounds: {match: {rounds: 2, max_hands: 100}}
    Four rounds: {match: {rounds: 4, max_hands: 100}}
  Base and tai:
    common: true
    50 and 20: {payments: {base: 50, per_unit: 20}}
    100 and 20: {payments: {base: 100, per_unit: 20}}
    300 and 100: {payments: {base: 300, per_unit: 100}}
  Flowers:
    common: true
    On: {tiles: {flowers: true}}
    Off: {tiles: {flowers: false}}
  Flowers and winds that score:
    Your own:
      patterns: {Seat Flower: *seat-flower, Seat Wind: *seat-wind, Round Wind: *round-wind,
                 Any Flower: null, Wind Pung: null}
    All:
      patterns:
        Seat Flower: null
        Seat Wind: null
        Round Wind: null
        Any Flower:
          value: 1
          each: flower
          native: 見花
          about: Each flower or season, for any seat.
          example: 23678m456p99s[789s][222p]+4m bonus=3f
        Wind Pung:
          value: 1
          each: pung winds
          native: 見字
          about: Each pung of winds, for any seat.
          example: 23678m456p99s[789s][444z]+4m
  Seat winds:
    common: true
    Dealer is East: {dealer: {east: dealer}}
    By the dice: {dealer: {east: dice}}
  Minimum:
    None: {minimum: 0}
    1 tai: {minimum: 1}
    2 tai: {minimum: 2}
    3 tai: {minimum: 3}
  Limit:
    None: {limit: null}
    4 tai: {limit: 4}
    16 tai: {limit: 16}
    24 tai: {limit: 24}
  Several winners:
    First in turn: {claims: {winners: first}}
    All win: {claims: {winners: all}}
    Only three together: {claims: {winners: first-or-three}}
  All Chows:
    Strict: {patterns: {All Chows: *all-chows}}
    Honours and flowers allowed:
      patterns:
        All Chows:
          when: [discard]
          wait: [two-sided]
          count: {chow: 5, claimed set: 1+}
          about: Five chows, at least one of them claimed, won on a discard at an end of a two-sided run.
          example: 23678m456p44z[789s][123p]+4m
    Chows and no flower:
      patterns:
        All Chows:
          when: null
          wait: null
          count: {chow: 5, flower: 0}
          about: Five chows and no flower.
          example: 23678m456p44z[789s][123p]+4m
  Half Begging:
    On: {patterns: {Half Begging: *half-begging}}
    Off: {patterns: {Half Begging: null}}
  Single Wait with begging hands:
    Does not add: {patterns: {Half Begging: &no-wait {excludes: [Single Wait]}, All Begging: *no-wait}}
    Adds: {patterns: {Half Begging: {excludes: null}, All Begging: {excludes: null}}}
  Last Discard:
    On: {patterns: {Last Discard: *last-discard}}
    Off: {patterns: {Last Discard: null}}
  Full Flush:
    8 tai: {patterns: {Full Flush: {value: 8}}}
    12 tai: {patterns: {Full Flush: {value: 12}}}
  Four and five concealed pungs:
    5 and 8 tai: {patterns: {Four Concealed Pungs: {value: 5}, Five Concealed Pungs: {value: 8}}}
    6 and 16 tai: {patterns: {Four Concealed Pungs: {value: 6}, Five Concealed Pungs: {value: 16}}}
  All Honours:
    16 tai: {patterns: {All Honours: {value: 16, excludes: [All Pungs]}}}
    16 tai and All Pungs: {patterns: {All Honours: {value: 16, excludes: null}}}
    8 tai: {patterns: {All Honours: {value: 8, excludes: [All Pungs]}}}
    8 tai and All Pungs: {patterns: {All Honours: {value: 8, excludes: null}}}
  Little Four Winds:
    Wind tai add: {patterns: {Little Four Winds: {excludes: null}}}
    Wind tai do not add: {patterns: {Little Four Winds: {excludes: [Seat Wind, Round Wind]}}}
  Heavenly Win:
    24 tai: {patterns: {Heavenly Win: {value: 24}}}
    16 tai: {patterns: {Heavenly Win: {value: 16}}}
  Human Win:
    16 tai: {patterns: {Human Win: {value: 16}}}
    8 tai: {patterns: {Human Win: {value: 8}}}
  Ready declarations:
    Off: {ready: null, patterns: {Heavenly Ready: null, Earthly Ready: null}}
    16 and 8 tai:
      ready: {first_turn_only: true}
      patterns:
        Heavenly Ready: &heavenly-ready
          value: 16
          when: [double-riichi, dealer]
          native: 天聽
          about: As dealer you declared ready with your first discard, and locked the hand.
          example: 123456m222789p4599s+6s double-riichi seat=E
        Earthly Ready: &earthly-ready
          value: 8
          when: [double-riichi]
          unless: [dealer]
          native: 地聽
          about: You declared ready with your first discard, before any claim, and locked the hand.
          example: 123456m222789p4599s+6s double-riichi
    8 and 4 tai:
      ready: {first_turn_only: true}
      patterns: {Heavenly Ready: {<<: *heavenly-ready, value: 8}, Earthly Ready: {<<: *earthly-ready, value: 4}}
  Seven pairs and a pung:
    Off: {shapes: {remove: pairs-and-pung}, scoring: {twin_pairs: false}, patterns: {Seven Pairs and a Pung: null}}
    8 tai:
      shapes: {add: pairs-and-pung}
      scoring: {twin_pairs: true}
      patterns:
        Seven Pairs and a Pung:
          value: 8
          shape: [pairs-and-pung]
          native: 嚦咕嚦咕
          about: Seven pairs and one pung, with no claimed set; four alike count as two pairs.
          example: 1144m2277p3399s1133z+3z
  Flower wins:
    At once: {flower_wins: {optional: false}, patterns: {Eight Flowers: *eight-flowers}}
    May be declined: {flower_wins: {optional: true}, patterns: {Eight Flowers: *eight-flowers}}
    May be added to a win:
      flower_wins: {optional: true}
      patterns:
        Eight Flowers:
          <<: *eight-flowers
          shape: [flowers, standard]
          about: All eight flowers and seasons. Win with them alone, or play on and add them to a complete hand.
  Passed win:
    Bars wins: {bars: {passed_win: until-safe-discard}}
    Off: {bars: {passed_win: none}}
  Passed pung:
    Bars that pung: {bars: {passed_pung: true}}
    Off: {bars: {passed_pung: false}}
  Swap-calling:
    Barred: {claims: {swap_calling: false}}
    Allowed: {claims: {swap_calling: true}}
  Win after a claimed kong:
    Barred: {claims: {win_after_claimed_kong: false}}
    Allowed: {claims: {win_after_claimed_kong: true}}
  Kong by the next player:
    Barred: {claims: {kong_by_next_player: false}}
    Allowed: {claims: {kong_by_next_player: true}}
  Dead wall:
    16 tiles: {wall: {dead_per_kong: 0}}
    One more for each kong: {wall: {dead_per_kong: 1}}
