name: Chinese Official
native: 国标麻将
about: The tournament game, a builder's puzzle. Piece together 8 fan from 81 patterns.
sample: 123m456p78s234s77z+9s
order: 20
words: {unit: fan, win: Hu, no_pattern: no fan}

minimum: 8
tiles: {flowers: true}
shapes: [seven-pairs, thirteen-orphans, honours-and-knitted, knitted-straight]
claims: {face_down_kongs: true}
dealer: {after_win: passes, after_draw: passes}
match: {rounds: 4}
scoring: {combine: account-once, twin_pairs: true, fifth_copy_waits: true}
payments: {flat: 8}

# The fans in their official order, counted as the competition's calculator counts them.
patterns:
  Big Four Winds:
    {value: 88, native: 大四喜, groups: [pung 1z, pung 2z, pung 3z, pung 4z],
     excludes: [Big Three Winds, All Pungs, Prevalent Wind, Seat Wind, Pung of Terminals or Honors],
     about: Pungs of all four winds., example: "55p111z222z44z[333z]+4z"}
  Big Three Dragons:
    {value: 88, native: 大三元, groups: [pung 5z, pung 6z, pung 7z], excludes: [Two Dragons Pungs, Dragon Pung],
     about: Pungs of all three dragons., example: "23m99p555z777z[666z]+4m"}
  All Green:
    {value: 88, native: 绿一色, only: 23468s 6z, excludes: [Half Flush, One Voided Suit],
     about: "Only 2, 3, 4, 6 and 8 bamboo and the green dragon.", example: "22334s666s88s[666z]+4s"}
  Nine Gates:
    {value: 88, native: 九莲宝灯, when: [concealed], held: 1112345678999x, count: {kong: 0},
     groups: [pung terminals], absorbs: [Pung of Terminals or Honors],
     excludes: [Full Flush, Fully Concealed Hand, Concealed Hand, No Honors],
     about: "1112345678999 of one suit, concealed, waiting on all nine of its tiles.", example: 1112345678999m+5m}
  Four Kongs:
    {value: 88, native: 四杠, count: {kong: 4},
     excludes: [All Pungs, Single Wait, Two Concealed Kongs, Two Melded Kongs, Concealed Kong, Melded Kong,
                Concealed Kong and Melded Kong],
     about: "Four kongs, claimed or concealed.", example: "1p[2222m][6666p](4444s)[9999s]+1p"}
  Seven Shifted Pairs:
    {value: 88, native: 连七对, shape: [seven-pairs], holds: Nx N+1x N+2x N+3x N+4x N+5x N+6x,
     excludes: [Seven Pairs, Full Flush, Fully Concealed Hand, Concealed Hand, No Honors, Single Wait],
     about: Pairs of seven numbers in a row in one suit., example: 1122334455667p+7p}
  Thirteen Orphans:
    {value: 88, native: 十三幺, shape: [thirteen-orphans],
     excludes: [All Terminals and Honors, All Types, Fully Concealed Hand, Concealed Hand, Single Wait],
     about: "One of every terminal and honour, and a second of any of them.", example: 119m19p19s123456z+7z}

  All Terminals:
    {value: 64, native: 清幺九, only: terminals,
     excludes: [All Pungs, Outside Hand, Double Pung, Pung of Terminals or Honors, No Honors],
     about: Only 1s and 9s., example: "111m99m111p99s[999p]+9s"}
  Little Four Winds:
    {value: 64, native: 小四喜, groups: [pung winds, pung winds, pung winds, pair winds],
     excludes: [Big Three Winds, Pung of Terminals or Honors],
     about: Three wind pungs and a pair of the fourth wind., example: "45p111z222z44z[333z]+6p"}
  Little Three Dragons:
    {value: 64, native: 小三元, groups: [pung dragons, pung dragons, pair dragons],
     excludes: [Two Dragons Pungs, Dragon Pung],
     about: Two dragon pungs and a pair of the third dragon., example: "123m78s555z77z[666z]+9s"}
  All Honors:
    {value: 64, native: 字一色, only: honours,
     excludes: [All Pungs, Outside Hand, Pung of Terminals or Honors, One Voided Suit],
     about: Only winds and dragons., example: "111z33z555z77z[222z]+7z"}
  Four Concealed Pungs:
    {value: 64, native: 四暗刻, count: {concealed pung: 4},
     excludes: [Three Concealed Pungs, All Pungs, Fully Concealed Hand, Concealed Hand, Two Concealed Pungs],
     about: Four pungs that took no tile from another player., example: 222m777p444888s1p+1p}
  Pure Terminal Chows:
    {value: 64, native: 一色双龙会, groups: [chow 1x, chow 1x, chow 7x, chow 7x, pair 5x],
     excludes: [Seven Pairs, Full Flush, All Chows, Pure Double Chow, Two Terminal Chows, No Honors],
     about: "123 twice, 789 twice and a pair of 5s, all in one suit.", example: "1235577889m[123m]+9m"}

  Quadruple Chow:
    {value: 48, native: 一色四同顺, groups: [chow Nx, chow Nx, chow Nx, chow Nx],
     excludes: [Pure Triple Chow, Tile Hog, Pure Double Chow],
     about: The same chow four times., example: "22334m77p[234m][234m]+4m"}
  Four Pure Shifted Pungs:
    {value: 48, native: 一色四节高, groups: [pung Nx, pung N+1x, pung N+2x, pung N+3x],
     excludes: [Pure Shifted Pungs, All Pungs],
     about: Pungs of four numbers in a row in one suit., example: "44455p77s[222p][333p]+5p"}

  Four Pure Shifted Chows:
    {value: 32, native: 一色四步高, excludes: [Pure Shifted Chows, Short Straight, Two Terminal Chows],
     any: [{groups: [chow Nx, chow N+1x, chow N+2x, chow N+3x]}, {groups: [chow 1x, chow 3x, chow 5x, chow 7x]}],
     about: "Four chows of one suit, each one step above the last, or each two.", example: "34556778s22p[123s]+9s"}
  Three Kongs:
    {value: 32, native: 三杠, count: {kong: 3},
     excludes: [Two Concealed Kongs, Two Melded Kongs, Concealed Kong, Melded Kong, Concealed Kong and Melded Kong],
     about: "Three kongs, claimed or concealed.", example: "78s11p[2222m][6666p](4444s)+9s"}
  All Terminals and Honors:
    {value: 32, native: 混幺九, only: terminals honours, count: {suit: 1+, tile honours: 1+},
     excludes: [All Pungs, Outside Hand, Pung of Terminals or Honors],
     about: "Only 1s, 9s and honours, with some of both sorts.", example: "111m99p44z[999s][333z]+9p"}

  Seven Pairs:
    {value: 24, native: 七对, shape: [seven-pairs], excludes: [Fully Concealed Hand, Concealed Hand, Single Wait],
     about: Seven pairs; four alike count as two., example: 1155m2288p44s336z+6z}
  Greater Honors and Knitted Tiles:
    {value: 24, native: 七星不靠, shape: [honours-and-knitted], count: {tile honours: 7},
     excludes: [Lesser Honors and Knitted Tiles, All Types, Fully Concealed Hand, Concealed Hand],
     about: "All seven honours, and seven single tiles from 147, 258 and 369, each in its own suit.",
     example: 147m25p36s123456z+7z}
  All Even Pungs:
    {value: 24, native: 全双刻, only: 2468m 2468p 2468s, count: {pung: 4}, excludes: [All Pungs, All Simples, No Honors],
     about: "Four pungs and a pair of 2s, 4s, 6s and 8s.", example: "222m44p88s[666p][444s]+8s"}
  Full Flush:
    {value: 24, native: 清一色, only: 1-9x, excludes: [No Honors],
     about: One suit and nothing else., example: "3455567899s[123s]+9s"}
  Pure Triple Chow:
    {value: 24, native: 一色三同顺, groups: [chow Nx, chow Nx, chow Nx], excludes: [Pure Double Chow], wins_ties: true,
     about: The same chow three times., example: "33445m789p11s[345m]+5m"}
  Pure Shifted Pungs:
    {value: 24, native: 一色三节高, groups: [pung Nx, pung N+1x, pung N+2x],
     about: Pungs of three numbers in a row in one suit., example: "444555m78p11s[333m]+9p"}
  Upper Tiles:
    {value: 24, native: 全大, only: 789m 789p 789s, excludes: [Upper Four, No Honors],
     about: "Only 7s, 8s and 9s.", example: "789m777p78s99p[888m]+9s"}
  Middle Tiles:
    {value: 24, native: 全中, only: 456m 456p 456s, excludes: [All Simples, No Honors],
     about: "Only 4s, 5s and 6s.", example: "456m444p45s66p[555m]+6s"}
  Lower Tiles:
    {value: 24, native: 全小, only: 123m 123p 123s, excludes: [Lower Four, No Honors],
     about: "Only 1s, 2s and 3s.", example: "123m111p23s33p[222m]+1s"}

  Pure Straight:
    {value: 16, native: 清龙, groups: [chow 1x, chow 4x, chow 7x],
     about: "123, 456 and 789 of one suit.", example: "45678m234p55s[123m]+9m"}
  Three-Suited Terminal Chows:
    {value: 16, native: 三色双龙会, groups: [chow 1x, chow 7x, chow 1y, chow 7y, pair 5w],
     excludes: [All Chows, Mixed Double Chow, Two Terminal Chows, No Honors],
     about: "123 and 789 in each of two suits, and a pair of 5s in the third.", example: "789m12378p55s[123m]+9p"}
  Pure Shifted Chows:
    {value: 16, native: 一色三步高,
     any: [{groups: [chow Nx, chow N+1x, chow N+2x]}, {groups: [chow Nx, chow N+2x, chow N+4x]}],
     about: "Three chows of one suit, each one step above the last, or each two.", example: "34556p789s22m[123p]+7p"}
  All Five:
    {value: 16, native: 全带五, shape: [standard], every: 5m 5p 5s, excludes: [All Simples, No Honors],
     about: A 5 in every set and in the pair., example: "345m567p55s45s[456m]+3s"}
  Triple Pung:
    {value: 16, native: 三同刻, groups: [pung Nm, pung Np, pung Ns], excludes: [Double Pung], wins_ties: true,
     about: Pungs of one number in all three suits., example: "333m333p78s11p[333s]+9s"}
  Three Concealed Pungs:
    {value: 16, native: 三暗刻, count: {concealed pung: 3}, excludes: [Two Concealed Pungs],
     about: Three pungs that took no tile from another player., example: 222m777p444s78s11p+9s}

  Lesser Honors and Knitted Tiles:
    {value: 12, native: 全不靠, shape: [honours-and-knitted], excludes: [All Types, Fully Concealed Hand, Concealed Hand],
     about: "Fourteen single tiles from the honours and from 147, 258 and 369, each in its own suit.",
     example: 147m258p36s12356z+7z}
  Knitted Straight:
    {value: 12, native: 组合龙, shape: [knitted-straight, honours-and-knitted], holds: 147x 258y 369w,
     about: "147, 258 and 369, each in its own suit; the nine stand for three chows.", example: "147m258p36s44z[555p]+9s"}
  Upper Four:
    {value: 12, native: 大于五, only: 6-9m 6-9p 6-9s, excludes: [No Honors],
     about: Only tiles from 6 to 9., example: "678m789p67s99s[666p]+8s"}
  Lower Four:
    {value: 12, native: 小于五, only: 1-4m 1-4p 1-4s, excludes: [No Honors],
     about: Only tiles from 1 to 4., example: "234m123p23s11s[444p]+4s"}
  Big Three Winds:
    {value: 12, native: 三风刻, groups: [pung winds, pung winds, pung winds], absorbs: [Pung of Terminals or Honors],
     about: Three wind pungs., example: "45p99s111z444z[333z]+6p"}

  Mixed Straight:
    {value: 8, native: 花龙, groups: [chow 1x, chow 4y, chow 7w],
     about: "123, 456 and 789, each in its own suit.", example: "456p78s234s77z[123m]+9s"}
  Reversible Tiles:
    {value: 8, native: 推不倒, only: 1234589p 245689s 5z, excludes: [One Voided Suit],
     about: "Only tiles that look the same upside down: 1234589 dots, 245689 bamboo and the white dragon.",
     example: "123p45s888s55z[345p]+6s"}
  Mixed Triple Chow:
    {value: 8, native: 三色三同顺, groups: [chow Nm, chow Np, chow Ns], excludes: [Mixed Double Chow],
     about: The same chow in all three suits., example: "345p34s789s11p[345m]+5s"}
  Mixed Shifted Pungs:
    {value: 8, native: 三色三节高, groups: [pung Nx, pung N+1y, pung N+2w],
     about: "Pungs of three numbers in a row, each in its own suit.", example: "444p555s78m11p[333m]+9m"}
  Chicken Hand:
    {value: 8, native: 无番和, fallback: true,
     about: "A complete hand that scores nothing else, flowers aside.", example: "567p34s44z[123m][888s]+2s"}
  Last Tile Draw:
    {value: 8, native: 妙手回春, when: [self-draw, last-tile], excludes: [Self-Drawn],
     about: Won by drawing the last tile of the wall., example: "567p34s44z[123m][888s]+2s self-draw last-tile"}
  Last Tile Claim:
    {value: 8, native: 海底捞月, when: [discard, last-tile],
     about: Won on the last discard of the hand., example: "567p34s44z[123m][888s]+2s last-tile"}
  Out with Replacement Tile:
    {value: 8, native: 杠上开花, when: [self-draw, replacement], count: {kong: 1+}, excludes: [Self-Drawn],
     about: Won on the replacement for your kong., example: "567p34s44z[123m][8888s]+2s self-draw replacement"}
  Robbing The Kong:
    {value: 8, native: 抢杠和, when: [robbed-kong], count: {held-copy: 0, melded-copy: 0}, excludes: [Last Tile],
     about: Won on the tile that another player adds to a pung., example: "567p34s44z[123m][888s]+2s robbed-kong"}

  All Pungs:
    {value: 6, native: 碰碰和, count: {pung: 4},
     about: Four pungs and a pair., example: "222m99p44s[777p][555z]+4s"}
  Half Flush:
    {value: 6, native: 混一色, count: {suit: 1, tile honours: 1+},
     about: One suit and honours., example: "12334578p44z[777z]+9p"}
  Mixed Shifted Chows:
    {value: 6, native: 三色三步高, groups: [chow Nx, chow N+1y, chow N+2w],
     about: "Three chows, each in its own suit and one step above the last.", example: "345p45s789m11p[234m]+6s"}
  All Types:
    {value: 6, native: 五门齐, count: {suit: 3, tile winds: 1+, tile dragons: 1+},
     about: "All three suits, a wind and a dragon.", example: "123m567p34s44z[777z]+2s"}
  Melded Hand:
    {value: 6, native: 全求人, when: [discard], count: {claimed set: 4}, excludes: [Single Wait],
     about: "Four claimed sets, and the pair finished by a discard.", example: "5s[234m][567p][888s][333p]+5s"}
  Two Concealed Kongs:
    {value: 6, native: 双暗杠, count: {concealed kong: 2}, excludes: [Two Concealed Pungs, Concealed Kong],
     about: Two concealed kongs., example: "567p34s44z(2222m)(8888s)+2s"}
  Two Dragons Pungs:
    {value: 6, native: 双箭刻, groups: [pung dragons, pung dragons], excludes: [Dragon Pung],
     about: Two dragon pungs., example: "123m78m99p555z[666z]+9m"}

  Outside Hand:
    {value: 4, native: 全带幺, shape: [standard], every: terminals honours,
     about: A terminal or an honour in every set and in the pair., example: 123m789p999s12s44z+3s}
  Fully Concealed Hand:
    {value: 4, native: 不求人, when: [concealed, self-draw], excludes: [Self-Drawn],
     about: "No claimed set, and won by your own draw.", example: 234m567p34678s88p+2s self-draw}
  Two Melded Kongs:
    {value: 4, native: 双明杠, count: {claimed kong: 2}, excludes: [Melded Kong],
     about: Two claimed kongs., example: "567p34s55p[8888m][8888s]+2s"}
  Last Tile:
    {value: 4, native: 和绝张, any: [{when: last-of-kind, count: {held-copy: 0}}, {count: {melded-copy: 3}}],
     about: The other three copies of the winning tile already lie open on the table.,
     example: "567p34678s88p[234m]+2s last-of-kind"}

  Dragon Pung:
    {value: 2, native: 箭刻, groups: [pung dragons],
     about: A pung of dragons., example: "12334578p44z[777z]+9p"}
  Prevalent Wind:
    {value: 2, native: 圈风刻, groups: [pung round], absorbs: [Pung of Terminals or Honors],
     about: A pung of the wind of the round., example: "12334578p44z[111z]+9p"}
  Seat Wind:
    {value: 2, native: 门风刻, groups: [pung seat], absorbs: [Pung of Terminals or Honors],
     about: A pung of your own wind., example: "12334578p44z[222z]+9p"}
  Concealed Hand:
    {value: 2, native: 门前清, when: [concealed, discard],
     about: "No claimed set, and won on a discard.", example: 234m345p45s789m11p+6s}
  All Chows:
    {value: 2, native: 平和, shape: [standard, knitted-straight], count: {pung: 0, tile honours: 0}, excludes: [No Honors],
     about: Four chows and a pair that is not an honour., example: "345p45s789m11p[234m]+6s"}
  Tile Hog:
    {value: 2, native: 四归一, each: four-alike,
     about: "All four copies of a tile, not declared as a kong.", example: "12378p44z[333p][333z]+9p"}
  Double Pung:
    {value: 2, native: 双同刻, groups: [pung Nx, pung Ny],
     about: Pungs of one number in two suits., example: "222m99p44s[222p][777s]+4s"}
  Two Concealed Pungs:
    {value: 2, native: 双暗刻, count: {concealed pung: 2},
     about: Two pungs that took no tile from another player., example: "222m777p99p44s[888s]+4s"}
  Concealed Kong:
    {value: 2, native: 暗杠, count: {concealed kong: 1},
     about: A kong of four tiles that you drew yourself., example: "345p45s11p[234m](8888m)+6s"}
  All Simples:
    {value: 2, native: 断幺, only: simples, excludes: [No Honors],
     about: Only tiles from 2 to 8., example: "345p45s888m22p[234m]+6s"}

  Pure Double Chow:
    {value: 1, native: 一般高, groups: [chow Nx, chow Nx],
     about: The same chow twice., example: "22334p44z[888p][777z]+4p"}
  Mixed Double Chow:
    {value: 1, native: 喜相逢, groups: [chow Nx, chow Ny],
     about: The same chow in two suits., example: "234m567p34s44z[777z]+2s"}
  Short Straight:
    {value: 1, native: 连六, groups: [chow Nx, chow N+3x],
     about: Two chows that make six in a row., example: "23456p44z[999p][777z]+7p"}
  Two Terminal Chows:
    {value: 1, native: 老少副, groups: [chow 1x, chow 7x],
     about: 123 and 789 of one suit., example: "12378p44z[555p][777z]+9p"}
  Pung of Terminals or Honors:
    {value: 1, native: 幺九刻, each: pung terminals winds,
     about: "A pung of 1s, of 9s, or of a wind that scores nothing else.", example: "23456p44z[999p][777z]+7p"}
  Melded Kong:
    {value: 1, native: 明杠, count: {claimed kong: 1},
     about: A kong made from a discard or from a claimed pung., example: "345p45s22p[234m][8888m]+6s"}
  One Voided Suit:
    {value: 1, native: 缺一门, count: {suit: 2},
     about: One of the three suits is missing., example: "45678m234p55p[123m]+9m"}
  No Honors:
    {value: 1, native: 无字, only: suits,
     about: No wind and no dragon., example: "456p78s222s55m[123m]+9s"}
  Edge Wait:
    {value: 1, native: 边张, wait: [edge], count: {wait: 1},
     about: The only wait is the 3 of 123 or the 7 of 789., example: "456p89s234s77z[123m]+7s"}
  Closed Wait:
    {value: 1, native: 嵌张, wait: [closed], count: {wait: 1},
     about: The only wait is the middle of a chow., example: "456p79s234s77z[123m]+8s"}
  Single Wait:
    {value: 1, native: 单钓将, wait: [pair], count: {wait: 1},
     about: The only wait is the second tile of the pair., example: "456p789s234s7z[123m]+7z"}
  Self-Drawn:
    {value: 1, native: 自摸, when: [self-draw],
     about: Won by your own draw., example: "456p78s234s77z[123m]+9s self-draw"}
  Flower Tiles:
    {value: 1, native: 花牌, each: flower, extra: true,
     about: Each flower or season. They do not count toward the minimum., example: "456p78s234s77z[123m]+9s bonus=16f"}

  # The calculator's own 82nd fan.
  Concealed Kong and Melded Kong:
    {value: 5, native: 明暗杠, count: {concealed kong: 1, claimed kong: 1}, excludes: [Concealed Kong, Melded Kong],
     about: One concealed kong and one claimed kong., example: "567p34s55p(2222m)[8888s]+2s"}

options:
  Length:
    common: true
    One hand: {match: {max_hands: 1}}
    4 hands: {match: {rounds: 1, max_hands: 100}}
    8 hands: {match: {rounds: 2, max_hands: 100}}
    16 hands: {match: {rounds: 4, max_hands: 100}}
  Minimum:
    common: true
    8 fan: {minimum: 8}
    6 fan: {minimum: 6}
    None: {minimum: 0}
  Flowers:
    common: true
    On: {tiles: {flowers: true}}
    Off: {tiles: {flowers: false}}
  One kong of each kind:
    5 fan: {patterns: {Concealed Kong and Melded Kong: {value: 5}}}
    6 fan: {patterns: {Concealed Kong and Melded Kong: {value: 6}}}
    3 fan: {patterns: {Concealed Kong and Melded Kong: {value: 3}}}
  Two Concealed Kongs:
    6 fan: {patterns: {Two Concealed Kongs: {value: 6}}}
    8 fan: {patterns: {Two Concealed Kongs: {value: 8}}}
  Self-draw of an always concealed hand:
    1 fan:
      patterns:
        Nine Gates: &without {excludes: {add: Fully Concealed Hand}}
        Seven Shifted Pairs: *without
        Thirteen Orphans: *without
        Four Concealed Pungs: *without
        Seven Pairs: *without
        Greater Honors and Knitted Tiles: *without
        Lesser Honors and Knitted Tiles: *without
    4 fan:
      patterns:
        Nine Gates: &with {excludes: {remove: Fully Concealed Hand}}
        Seven Shifted Pairs: *with
        Thirteen Orphans: *with
        Four Concealed Pungs: *with
        Seven Pairs: *with
        Greater Honors and Knitted Tiles: *with
        Lesser Honors and Knitted Tiles: *with
