format: 1
name: Winter cup
rules: rules/club.yaml
options: {Riichi stake: Double}
system: ladder
rounds: 2
walls: 1
wall: stable
seating: fixed
game: hand
luck: true
seed: 7
entrants:
  Hasty: greedy
  Sloppy: greedy:epsilon=0.3
  Dice: random
