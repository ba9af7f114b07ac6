# It extends nothing, and does not give its format.
Name: Kitchen table
minimum: 2
limit: 20
tiles: {flowers: yes}
payments: {base: 10, per unit: 5, shares: {discarder: 3}}
patterns:
  Pure Straight: {value: 2, open: 1, groups: [chow 1x, chow 4x, chow 7x], example: 12345679m234p55s+8m}
  Three Sisters: {value: 2, groups: [chow Nx, chow Ny, chow Nw]}
  Staircase: {value: 4, groups: [pung Nx, pung N+1x, pung N+2x], excludes: Hidden Pungs}
  Hidden Pungs: {value: 1, each: concealed pung}
  Outside Hand: {value: 2, every: terminals honours}
  One Suit: {value: 3, only: 1-9x honours}
  Five Families: {value: 3, count: {suit: 3, tile winds: 1+, tile dragons: 1+}}
  Own Flower: {value: 1, each: seat-flower, extra: true}
  Narrow Wait: {value: 1, any: [{wait: [edge]}, {wait: [closed]}], not: {count: {wait: 2+}}}
  Plum Blossom: {value: limit, when: [replacement], count: {winning-tile 5p: 1}}
