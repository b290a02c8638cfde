format: 1
title: Test inputs
problems:
  - id: test-input-transforms
    title: Transforms of the test inputs
    tags: [inputs, laplace, easy]
    params:
      A: {from: 2, to: 12}
      B: {from: 2, to: 9}
      C: {from: 2, to: 7}
      D: [2, 3, 5]
    text: Each of these test inputs is zero before $t = 0$.
    parts:
      - ask: input_transform
        input: D*impulse
        mistakes:
          - {answer: D/s, feedback: That is the transform of a step. A unit impulse has the transform 1.}
      - ask: input_transform
        input: A*step
        mistakes:
          - {answer: A, feedback: That is the transform of an impulse. A unit step has the transform 1/s.}
          - {answer: A/s^2, feedback: That is the transform of a ramp. A unit step has the transform 1/s.}
      - ask: input_transform
        input: B*ramp
        mistakes:
          - {answer: B/s, feedback: That is the transform of a step. A unit ramp has the transform 1/s².}
      - ask: input_transform
        input: C*t^2
        mistakes:
          - {answer: 2*C/s^2, feedback: The power of s is one more than the power of t.}

  - id: combined-input
    title: An input made of test signals
    tags: [inputs, laplace, easy]
    params:
      A: {from: 1, to: 6}
      B: [-4, -3, -2, 2, 3, 4, 5]
      C: {from: 1, to: 4}
      a: {from: 2, to: 6}
    system: a / (s + a)
    input: A + B*t + C*t^2
    text: |
      The input $r(t) = << input >>$ is applied at $t = 0$ to a system at rest whose transfer function is
      $G(s) = << transfer_function >>$.
    parts:
      - ask: input_transform
        points: 2
      - ask: output_transform
        prompt: Find the Laplace transform $C(s)$ of the output. There is no need to expand it.
        mistakes:
          - answer: (A/s + B/s^2 + C/s^3) * a/(s + a)
            feedback: 'A factorial was lost: the transform of t² is 2/s³.'

  - id: input-from-transform
    title: Recognizing an input from its transform
    tags: [inputs, laplace, easy]
    params:
      A: {from: 1, to: 9}
      B: {from: 2, to: 9}
      C: [2, 4, 6, 8, 10]
      t_0: [2, 3, 4]
    setup:
      N: A*s^2 + B*s + C
      output_transform: N / s^3
    let:
      partial_fractions:
        formula: A/s + B/s^2 + C/s^3
        note: Divide each term of the numerator by $s^3$.
    symbols: {output: r}
    text: A tracking system is tested with an input whose Laplace transform is $R(s) = \dfrac{<< N >>}{s^3}$.
    parts:
      - ask: response
        prompt: Split $R(s)$ into a step, a ramp and a parabola, and so find $r(t)$ for $t \ge 0$.
        points: 2
        mistakes:
          - {answer: A + B*t + C*t^2, feedback: 'A factorial was lost: 1/s³ inverts to t²/2.', credit: 50%}
          - {answer: C + B*t + A*t^2/2, feedback: 'The order is reversed: the highest power of s on top gives the step.'}
      - ask: response(t_0)
        prompt: What is the value of the input at $t = << t_0 >>$ s?
        mistakes:
          - {answer: A + B*t_0 + C*t_0^2, feedback: 'A factorial was lost: 1/s³ inverts to t²/2.'}

  - id: choosing-a-test-input
    title: Which test input?
    tags: [inputs, easy]
    params:
      kind: [1, 2, 3]
      A: {from: 2, to: 20}
      t_0: {from: 2, to: 8}
    input: choose(kind, A*step, A*ramp, A*parabola)
    text: |
      An antenna points at a target that is at rest at the angle 0. From $t = 0$, the target
      << choose(kind, "is at a new, fixed angle of", "moves at a steady", "accelerates steadily at") >>
      << A >> << choose(kind, "degrees", "degrees per second", "degrees per second squared") >>.
      The target's angle in degrees is the input $r(t)$ of the antenna's control system.
    parts:
      - ask: kind
        symbol: ''
        prompt: Which kind of test input is $r(t)$?
        choices: [Step, Ramp, Parabola, Impulse]
        shuffle: false
        solution: >-
          A sudden change of position is a step, a constant velocity is a ramp, and a constant acceleration is a
          parabola. Here $r(t) = << input >>$ for $t \ge 0$.
      - ask: input_transform
        mistakes:
          - answer: if(kind == 3, 2*A/s^3, A/s^(kind + 1))
            feedback: 'Write r(t) first. A position A, a velocity A and an acceleration A give A, At and At²/2.'
      - ask: at(input, t_0)
        prompt: What is the target's angle at $t = << t_0 >>$ s?
        symbol: r(<< t_0 >>)
        unit: deg
        solution: Put $t = << t_0 >>$ in $r(t) = << input >>$.

  - id: sifting
    title: The sifting property of the impulse
    tags: [inputs, easy]
    params:
      a: {from: 2, to: 5}
      b: {from: 1, to: 7}
      t_1: {from: 1, to: 4}
      t_2: {from: 1, to: 3}
      t_3: [2, 3, 7, 8]
    let:
      I_1:
        formula: at(a*t^2 + b*t, t_1)
        note: The impulse occurs at $t = << t_1 >>$, and picks out the value of the rest of the integrand there.
      I_2:
        formula: at(b*exp(t/2), -t_2)
        note: The impulse occurs when its argument is zero, at $t = << -t_2 >>$.
    text: In these integrals, $\delta(t)$ is the unit impulse.
    parts:
      - ask: I_1
        prompt: Evaluate $I_1 = \displaystyle\int_{-\infty}^{\infty} (<< a*t^2 + b*t >>)\,\delta(t - << t_1 >>)\,dt$.
        mistakes:
          - {answer: a*t_1^2 - b*t_1, feedback: The impulse occurs when its argument is zero. Check the sign of that time.}
          - {answer: 1, feedback: That is the area of the impulse alone. It is weighted by the function's value.}
      - ask: I_2
        prompt: Evaluate $I_2 = \displaystyle\int_{-\infty}^{\infty} << b*exp(t/2) >>\,\delta(t + << t_2 >>)\,dt$.
        mistakes:
          - {answer: b*exp(t_2/2), feedback: The impulse occurs when its argument is zero. Check the sign of that time.}
      - ask: if(t_3 < 5, a*t_3 + b, 0)
        prompt: Evaluate $I_3 = \displaystyle\int_{0}^{5} (<< a*t + b >>)\,\delta(t - << t_3 >>)\,dt$.
        symbol: I_3
        mistakes:
          - {answer: a*t_3 + b, feedback: The impulse lies outside the limits of integration.}
        solution: >-
          An impulse inside the limits picks out the value of $<< a*t + b >>$ at that instant, and one outside them gives
          zero. This one occurs at $t = << t_3 >>$, which is << if(t_3 < 5, "inside", "outside") >>, so
          $I_3 = << if(t_3 < 5, a*t_3 + b, 0) >>$.

  - id: short-pulse
    title: A short pulse as an impulse
    tags: [inputs, first-order, medium]
    params:
      H: [50, 100, 150, 200, 250, 400, 500]
      w_ms: [2, 4, 5, 8, 10]
      K: {from: 2, to: 6}
      a: {from: 1, to: 4}
    setup:
      w: w_ms/1000
    let:
      A:
        formula: H*w
        note: The strength of the impulse is the area of the pulse, its height times its width in seconds.
    system: K / (s + a)
    input: A*impulse
    text: |
      A rectangular pulse of height << H >> and width << 1000*w >> ms is applied at $t = 0$ to a system at rest with the
      transfer function $G(s) = << transfer_function >>$. The pulse is so much shorter than the time constant that it
      can be treated as an impulse $A\,\delta(t)$.
    parts:
      - ask: A
        prompt: Find the strength $A$ of the impulse.
        mistakes:
          - {answer: H, feedback: 'An impulse is measured by its area, not by its height.'}
          - {answer: H*w_ms, feedback: The width must be in seconds., credit: 50%}
      - ask: response
        prompt: Treating the pulse as an impulse, find the response $c(t)$ for $t > 0$.
        points: 2
        mistakes:
          - {answer: H*K*exp(-a*t), feedback: 'An impulse is measured by its area, not by its height.'}
