format: 1
name: Club riichi
extends: riichi
choose: {Red fives: None, Kiriage: On}
match: {start: 30000, bust: false}
draws: {aborts: {remove: [four-winds]}}
shapes: {add: [honours-and-knitted]}
patterns:
  ippatsu: null
  tanyao: {open: 0}
  Lone Stars: {value: 3, shape: honours-and-knitted}
options:
  Riichi stake:
    common: true
    Usual: {ready: {stake: 1000}}
    Double: {ready: {stake: 2000}}
