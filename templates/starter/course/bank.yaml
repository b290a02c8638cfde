# yaml-language-server: $schema=bank.schema.json
#
# A bank holds problems. You say what to ask, and problemgen supplies the answers, wording, solutions and tolerances.
#   problemgen preview bank.yaml    shows a few variants with their solutions
#   problemgen check bank.yaml      tries every variant
problems:
  - id: my-first-order
    title: A first-order system
    params:                               # each student gets a different combination
      a: {from: 2, to: 30}                # a range with both ends, in steps of 1
      gain: [2, 3, 4, 5, 6, 8, 10]        # or a list
    system: gain*a / (s + a)
    parts:
      - ask: time_constant                # a built-in quantity needs nothing more
      - ask: response
        points: 2
      - ask: settling_time(5%)
        unit: ms

  - id: my-loop
    title: A position servo
    tags: [second-order, feedback]
    params:
      K: {from: 10, to: 120, step: 2}
      a: {from: 2, to: 12}
    system:
      forward: K / (s*(s + a))            # the forward path of a negative feedback loop
      feedback: 1
    input: 2*step                         # or impulse, ramp, parabola, or a polynomial in t
    require:                              # variants that break a condition are never drawn
      - 0.3 <= zeta <= 0.7
    let:                                  # steps of your own, which appear in the worked solution
      period:
        formula: 2*pi/omega_d
        unit: s
        note: One oscillation takes a full turn at the damped frequency.
    symbols: {period: T_d}
    text: |                               # Markdown, $LaTeX$, and << any expression >>
      A motor with $G(s) = << forward >>$ is in a unity negative feedback loop.
      The reference steps to 2 rad.
    figures: [block_diagram]
    parts:
      - ask: zeta
      - ask: overshoot
      - ask: peak_time
        choices: 4                        # multiple choice
      - ask: period
        prompt: Find the period $T_d$ of the oscillation.
        mistakes:
          - {answer: pi/omega_d, feedback: That is half a period., credit: 50%}
