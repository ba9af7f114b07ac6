name: Chinese Official, competition
native: 国标麻将复式赛
about: The game that programs play on Botzone. No flowers, and each seat draws from a wall of its own.
order: 70
extends: mcr

tiles: {flowers: false}
wall: {kind: duplicate, replacements: front}

options:
  Flowers: null
