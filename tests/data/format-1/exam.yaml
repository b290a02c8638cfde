format: 1
title: Every kind of part and figure
course: Fixtures
seed: format-1
banks: [bank.yaml]
carried_credit: 50%
problems:
  - {id: loop, points: 10}
  - plot
  - {pick: 1, from: [circuit, spring], points: 3}
