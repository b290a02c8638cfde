# yaml-language-server: $schema=exam.schema.json
#
#   problemgen build exam.yaml --roster roster.csv           writes sheets and keys into output/exam
#   problemgen grade output/exam output/exam/answers.csv     marks the right answers, as a trial
title: "Quiz 1: time response"
course: Control Systems
duration: 30 minutes
instructions: Calculators are allowed. Show your working.
paper: a4                                 # or letter
# seed: any text                          # the same seed gives the same sheets; without it, one is made and kept
banks: [bank.yaml]                        # the built-in problems are always there too: see 'problemgen list'
problems:
  - my-first-order
  - {id: my-loop, points: 6}              # scales the parts' points
  - {pick: 1, from: [rc-circuit, second-order-specs], points: 5}
