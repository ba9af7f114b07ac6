name: Riichi
native: 立直麻雀
about: Japanese Mahjong, a game of nerve. Stake a ready hand, read the rivers, and know when to fold.
sample: 234m340p23478s99p+6s
order: 10
words: {unit: han, chow: Chi, pung: Pon, kong: Kan, win: Ron, self_draw: Tsumo, ready: Riichi, repeats: Honba,
        no_pattern: no yaku}

minimum: 1
limit: 13
tiles: {red_fives: 0m0p0s}
wall: {dead: 14}
shapes: [seven-pairs, thirteen-orphans]
claims: {kongs: 4, swap_calling: false, winners: all}
bars: {furiten: true}
ready: {stake: 1000, draws_left: 4}
indicators: {kongs: true, hidden: true}
liability: &liability
  Third dragon: {tiles: dragons, shown: 2, pattern: daisangen, on_discard: half}
  Fourth wind: {tiles: winds, shown: 3, pattern: daisuushii, on_discard: half}
draws:
  aborts: [nine-terminals, four-winds, four-ready, four-kongs, three-winners]
  ready_payment: 3000
  orphan_discards: 5
dealer: {after_draw: if-ready, repeats: streak-and-draws}
match:
  rounds: 2
  start: 25000
  bust: true
  goal: 30000
  dealer_stops: true
  placement: [20, 10, -10, -20]
  placement_from: 30000
scoring: {combine: fu-and-han, limit_hands: add, capped: false}
payments:
  shares: {discarder: 4, self_draw: 1}
  dealer_wins: {discarder: 6, self_draw: 2}
  dealer_pays: 2
  per_repeat: 100
  round_up: 100

patterns:
  riichi:
    value: 1
    open: 0
    when: [riichi]
    native: 立直
    about: You declared a closed hand ready and put down the stake.
    example: 123m456p78s99s555p+6s riichi
  double riichi:
    value: 2
    open: 0
    when: [double-riichi]
    excludes: [riichi]
    native: 両立直
    about: Riichi with your first discard, before anyone has called.
    example: 123m456p78s99s555p+6s double-riichi
  ippatsu: &ippatsu
    value: 1
    open: 0
    when: [ippatsu]
    any: [{when: riichi}, {when: double-riichi}]
    native: 一発
    about: Won within one turn of your riichi, with no call in between.
    example: 123m456p78s99s555p+6s riichi ippatsu
  menzen tsumo:
    value: 1
    open: 0
    when: [self-draw]
    native: 門前清自摸和
    about: A closed hand finished by your own draw.
    example: 123m456p78s99s555p+6s self-draw
  pinfu:
    value: 1
    open: 0
    wait: [two-sided]
    count: {chow: 4, pair dragons: 0, pair seat: 0, pair round: 0}
    native: 平和
    about: Four runs and a pair that earns no fu, won on a two-sided wait.
    example: 123567m234p78s99p+6s
  iipeikou:
    value: 1
    open: 0
    groups: [chow Nx, chow Nx]
    native: 一盃口
    about: The same run twice, in a closed hand.
    example: 22334m789p111s55s+4m
  chankan:
    value: 1
    when: [robbed-kong]
    native: 槍槓
    about: Won on the tile that another player adds to a pon.
    example: 123m456p78s99p[345s]+6s robbed-kong
  rinshan:
    value: 1
    when: [self-draw, replacement]
    native: 嶺上開花
    about: Won on the replacement tile after your kan.
    example: 123m456p78s99p[2222s]+6s self-draw replacement
  haitei:
    value: 1
    when: [self-draw, last-tile]
    unless: [replacement]
    native: 海底摸月
    about: Won by drawing the last tile of the wall.
    example: 123m456p78s99p[345s]+6s self-draw last-tile
  houtei:
    value: 1
    when: [discard, last-tile]
    unless: [robbed-kong]
    native: 河底撈魚
    about: Won on the last discard of the hand.
    example: 123m456p78s99p[345s]+6s last-tile
  tanyao:
    value: 1
    only: simples
    native: 断幺九
    about: Only tiles from 2 to 8.
    example: 234m555p34678s88p+2s
  seat wind:
    value: 1
    groups: [pung seat]
    native: 自風
    about: Three of your own wind.
    example: 123m456p78s99p[222z]+6s
  round wind:
    value: 1
    groups: [pung round]
    native: 場風
    about: Three of the wind of the round.
    example: 123m456p78s99p[111z]+6s
  haku:
    value: 1
    groups: [pung 5z]
    native: 役牌 白
    about: Three white dragons.
    example: 123m456p78s99p[555z]+6s
  hatsu:
    value: 1
    groups: [pung 6z]
    native: 役牌 發
    about: Three green dragons.
    example: 123m456p78s99p[666z]+6s
  chun:
    value: 1
    groups: [pung 7z]
    native: 役牌 中
    about: Three red dragons.
    example: 123m456p78s99p[777z]+6s
  seven pairs:
    value: 2
    shape: [seven-pairs]
    native: 七対子
    about: Seven different pairs; always 25 fu.
    example: 1155m2288p44s336z+6z
  chanta:
    value: 2
    open: 1
    every: terminals honours
    count: {chow: 1+, tile honours: 1+}
    native: 混全帯幺九
    about: A terminal or an honour in every set and in the pair, with at least one run.
    example: 123m789p999s12s44z+3s
  ittsu:
    value: 2
    open: 1
    groups: [chow 1x, chow 4x, chow 7x]
    native: 一気通貫
    about: 123, 456 and 789 of one suit.
    example: 12345679m234p55s+8m
  sanshoku:
    value: 2
    open: 1
    groups: [chow Nm, chow Np, chow Ns]
    native: 三色同順
    about: The same run in all three suits.
    example: 345m345p35s789s11p+4s
  sanshoku doukou:
    value: 2
    groups: [pung Nm, pung Np, pung Ns]
    native: 三色同刻
    about: Triplets of one number in all three suits.
    example: 333m333p78s11p[333s]+9s
  sankantsu:
    value: 2
    count: {kong: 3}
    native: 三槓子
    about: Three kans.
    example: 78s11p[2222m][6666p](4444s)+9s
  toitoi:
    value: 2
    count: {pung: 4}
    native: 対々和
    about: Four triplets and a pair.
    example: 222m99p44s[777p][888s]+4s
  sanankou:
    value: 2
    count: {concealed pung: 3}
    native: 三暗刻
    about: Three triplets that took no tile from another player.
    example: 222m777p444s78s11p+9s
  shousangen:
    value: 2
    groups: [pung dragons, pung dragons, pair dragons]
    native: 小三元
    about: Two dragon triplets and a pair of the third dragon.
    example: 123m78s555z77z[666z]+9s
  honroutou:
    value: 2
    only: terminals honours
    native: 混老頭
    about: Only terminals and honours.
    example: 111m99p44z[999s][333z]+9p
  ryanpeikou:
    value: 3
    open: 0
    count: {chow: 4}
    not: {count: {chow Nx: 1}}  # no run is without its twin
    excludes: [iipeikou]
    native: 二盃口
    about: Two runs, each of them twice, in a closed hand.
    example: 223344m66778p11s+8p
  junchan:
    value: 3
    open: 2
    every: terminals
    count: {chow: 1+}
    native: 純全帯幺九
    about: A 1 or a 9 in every set and in the pair, with at least one run.
    example: 123m789p999s12s11p+3s
  honitsu:
    value: 3
    open: 2
    count: {suit: 1, tile honours: 1+}
    native: 混一色
    about: One suit and honours.
    example: 12334578p333z44z+9p
  chinitsu:
    value: 6
    open: 5
    only: 1-9x
    native: 清一色
    about: One suit and nothing else.
    example: 1233455567899s+9s

  tenhou:
    value: limit
    when: [first-turn, self-draw, dealer]
    native: 天和
    about: The dealer's first fourteen tiles are complete.
    example: 123m456p78s99s555p+6s self-draw first-turn seat=E
  chiihou:
    value: limit
    when: [first-turn, self-draw]
    unless: [dealer]
    native: 地和
    about: Won on your first draw, before anyone has called.
    example: 123m456p78s99s555p+6s self-draw first-turn
  daisangen:
    value: limit
    groups: [pung 5z, pung 6z, pung 7z]
    native: 大三元
    about: Triplets of all three dragons.
    example: 23m99p555z777z[666z]+4m
  suuankou:
    value: limit
    count: {concealed pung: 4}
    native: 四暗刻
    about: Four triplets that took no tile from another player.
    example: 222m777p444s88s11p+8s self-draw
  suuankou tanki:
    value: limit
    wait: [pair]
    count: {concealed pung: 4}
    excludes: [suuankou]
    native: 四暗刻単騎
    about: Four concealed triplets, won on the pair.
    example: 222m777p444888s1p+1p
  tsuuiisou:
    value: limit
    only: honours
    native: 字一色
    about: Only winds and dragons.
    example: 111z33z555z77z[222z]+7z
  ryuuiisou:
    value: limit
    only: 23468s 6z
    native: 緑一色
    about: Only the all-green tiles, which are 2, 3, 4, 6 and 8 bamboo and the green dragon.
    example: 22334s666s88s[666z]+4s
  chinroutou:
    value: limit
    only: terminals
    native: 清老頭
    about: Only 1s and 9s.
    example: 111m99m111p99s[999p]+9s
  chuuren:
    value: limit
    when: [concealed]
    holds: 1112345678999x
    count: {kong: 0}
    native: 九蓮宝燈
    about: 1112345678999 of one suit and one more of that suit, closed.
    example: 1112245678999m+3m
  junsei chuuren:
    value: limit
    when: [concealed]
    held: 1112345678999x
    count: {kong: 0}
    excludes: [chuuren]
    native: 純正九蓮宝燈
    about: 1112345678999 of one suit, waiting on all nine of its tiles.
    example: 1112345678999m+5m
  kokushi:
    value: limit
    shape: [thirteen-orphans]
    native: 国士無双
    about: One of every terminal and honour, and a second of any of them.
    example: 119m19p19s123456z+7z
  kokushi 13-wait:
    value: limit
    shape: [thirteen-orphans]
    held: terminals honours
    excludes: [kokushi]
    native: 国士無双１３面
    about: One of every terminal and honour, waiting on all thirteen.
    example: 19m19p19s1234567z+1m
  daisuushii:
    value: limit
    groups: [pung 1z, pung 2z, pung 3z, pung 4z]
    native: 大四喜
    about: Triplets of all four winds.
    example: 55p111z222z44z[333z]+4z
  shousuushii:
    value: limit
    groups: [pung winds, pung winds, pung winds, pair winds]
    native: 小四喜
    about: Three wind triplets and a pair of the fourth wind.
    example: 45p111z222z44z[333z]+6p
  suukantsu:
    value: limit
    count: {kong: 4}
    native: 四槓子
    about: Four kans.
    example: 1p[2222m][6666p](4444s)[9999s]+1p

  dora:
    value: 1
    each: dora
    extra: true
    native: ドラ
    about: Each tile that comes next after an indicator. Dora add han, but are not a yaku.
    example: 234m555p34678s88p+2s dora=7p
  ura dora:
    value: 1
    each: hidden-dora
    any: [{when: riichi}, {when: double-riichi}]
    extra: true
    native: 裏ドラ
    about: After riichi, the tiles beneath the indicators point to dora too.
    example: 234m555p34678s88p+2s riichi dora=1z ura=7p
  red five:
    value: 1
    each: red-five
    extra: true
    native: 赤ドラ
    about: Each red five. They add han, but are not a yaku.
    example: 234m055p34678s88p+2s

options:
  Length:
    common: true
    One hand: {match: {max_hands: 1}}
    East only: {match: {rounds: 1, max_hands: 100}}
    East and South: {match: {rounds: 2, max_hands: 100}}
  Red fives:
    common: true
    None: {tiles: {red_fives: null}}
    Three: {tiles: {red_fives: 0m0p0s}}
    Four: {tiles: {red_fives: 0m00p0s}}
  Open tanyao:
    common: true
    On: {patterns: {tanyao: {open: null}}}
    Off: {patterns: {tanyao: {open: 0}}}
  Kiriage:
    Off: {scoring: {round_up_to_limit: false}}
    On: {scoring: {round_up_to_limit: true}}
  Double yakuman:
    Off:
      patterns: {suuankou tanki: &single {value: limit}, junsei chuuren: *single, kokushi 13-wait: *single,
                 daisuushii: *single}
    On:
      patterns: {suuankou tanki: &double {value: double-limit}, junsei chuuren: *double, kokushi 13-wait: *double,
                 daisuushii: *double}
  Several yakuman:
    Add up: {scoring: {limit_hands: add}}
    Count once: {scoring: {limit_hands: first}}
  Several winners:
    Two win, three abort: {claims: {winners: all}, draws: {aborts: {add: three-winners}}}
    All win: {claims: {winners: all}, draws: {aborts: {remove: three-winners}}}
    First in turn: {claims: {winners: first}, draws: {aborts: {remove: three-winners}}}
  Bust:
    common: true
    Ends the match: {match: {bust: true}}
    Play on: {match: {bust: false}}
  Placement bonus:
    10-20: {match: {placement: [20, 10, -10, -20], placement_from: 30000}}
    5-10: {match: {placement: [10, 5, -5, -10], placement_from: 30000}}
    10-30: {match: {placement: [30, 10, -10, -30], placement_from: 30000}}
    5-15, no top prize: {match: {placement: [15, 5, -5, -15], placement_from: 25000}}
    None: {match: {placement: null, placement_from: null}}
  Extra round:
    Until 30,000: {match: {goal: 30000}}
    Never: {match: {goal: null}}
  Last dealer in the lead:
    Stops: {match: {dealer_stops: true}}
    Plays on: {match: {dealer_stops: false}}
  Dealer after a draw:
    Stays if ready: {dealer: {after_draw: if-ready}}
    Passes: {dealer: {after_draw: passes}}
  Abortive draws:
    On: {draws: {aborts: {add: &aborts [nine-terminals, four-winds, four-ready, four-kongs]}}}
    Off: {draws: {aborts: {remove: *aborts}}}
  Nagashi mangan:
    On: {draws: {orphan_discards: 5}}
    Off: {draws: {orphan_discards: null}}
  Ippatsu:
    On: {patterns: {ippatsu: *ippatsu}}
    Off: {patterns: {ippatsu: null}}
  Ura dora:
    On: {indicators: {hidden: true}}
    Off: {indicators: {hidden: false}}
  Kan dora:
    On: {indicators: {kongs: true}}
    Off: {indicators: {kongs: false}}
  Renhou:
    Off: {patterns: {renhou: null}}
    Yakuman:
      patterns:
        renhou:
          value: limit
          when: [first-turn, discard]
          unless: [dealer]
          native: 人和
          about: Won on a discard before your first draw, and before anyone has called.
          example: 123m456p78s99s555p+6s first-turn
  Swap-calling:
    Barred: {claims: {swap_calling: false}}
    Allowed: {claims: {swap_calling: true}}
  Kokushi robs a closed kan:
    Off: {claims: {rob_concealed_kong: false}}
    On: {claims: {rob_concealed_kong: true}}
  Double wind pair:
    4 fu: {scoring: {double_wind_fu: 4}}
    2 fu: {scoring: {double_wind_fu: 2}}
  Liability:
    On: {liability: *liability}
    Off: {liability: null}
