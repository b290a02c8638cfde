format: 1
title: More poles, and zeros
problems:
  - id: dominant-poles
    title: A dominant pair of poles
    tags: [higher-order, second-order, medium]
    params:
      a: [1, 2, 3]
      w: {from: 2, to: 6}
      p: [30, 40, 50, 60, 80]
      gain: {from: 1, to: 5}
    setup:
      a_1: 2*a
      a_0: a^2 + w^2
      N: gain*p*a_0
    let:
      T_2:
        formula: (N/p) / (s^2 + a_1*s + a_0)
        note: >-
          Write the system as $N/((s + p)(s^2 + a_1 s + a_0))$. The real pole's term dies away long before the pair's.
          Replace its factor $s + p$ by its value at $s = 0$, which keeps the DC gain.
    system: N / ((s + p)*(s^2 + a_1*s + a_0))
    text: A unit step drives the system $T(s) = << transfer_function >>$, which starts at rest.
    figures: [pole_zero]
    parts:
      - ask: poles
      - ask: T_2
        prompt: Find the second-order model $T_2(s)$ that keeps the dominant poles and the DC gain.
        points: 2
        mistakes:
          - answer: N / (s^2 + a_1*s + a_0)
            feedback: Dropping the factor outright changes the DC gain. Replace it by its value at s = 0.
            credit: 50%
      - ask: overshoot
        system: {transfer_function: T_2, note: Use the second-order model in place of the system.}
        prompt: Estimate the percent overshoot $M_p$ from the dominant poles alone.
      - ask: peak_time
        system: {transfer_function: T_2, note: Use the second-order model in place of the system.}
        prompt: Estimate the peak time $t_p$ from the dominant poles alone.

  - id: third-order-response
    title: Which term lasts longest?
    tags: [higher-order, partial-fractions, hard]
    params:
      a: [1, 2]
      spread: {from: 1, to: 6}
      gain: {from: 1, to: 6}
      A: {from: 1, to: 5}
    setup:
      # Ratios of the poles that leave the slowest one dominant, and give constants with at most two decimals.
      b: a*choose(spread, 4, 4, 5, 6, 6, 6)
      p: a*choose(spread, 6, 9, 6, 11, 16, 21)
    let:
      T_1:
        formula: dc_gain*a / (s + a)
        note: The dominant pole, $-a$, is the one nearest the origin, since its term dies away last.
    system: gain*a*b*p / ((s + a)*(s + b)*(s + p))
    input: A*step
    parts:
      - ask: final_value
      - ask: residue(-a)
        prompt: In the partial fractions of the output $C(s)$, find the constant $A_2$ in the term $\dfrac{A_2}{s + << a >>}$.
        symbol: A_2
      - ask: residue(-p)
        prompt: In the partial fractions of the output $C(s)$, find the constant $A_4$ in the term $\dfrac{A_4}{s + << p >>}$.
        symbol: A_4
      - {ask: response, points: 2}
      - ask: T_1
        prompt: Find the first-order model $T_1(s)$ that keeps the dominant pole and the DC gain.
        mistakes:
          - answer: gain*a*b*p / (s + a)
            feedback: Dropping the other factors outright changes the DC gain. Replace each by its value at s = 0.
          - {answer: gain*p / (s + p), feedback: The dominant pole is the one nearest the imaginary axis.}

  - id: zero-adds-overshoot
    title: Overshoot from a zero
    tags: [higher-order, second-order, partial-fractions, hard]
    params:
      z: [0.5, 1, 2, 3, 4]
      a: {from: 1, to: 12}
      gap: {from: 1, to: 6}
      gain: {from: 1, to: 5}
    setup:
      b: a + gap
      K: gain*a*b/z
      slow: gain*b*(a - z)/(z*gap)  # The constant of the slower term.
    let:
      peak_time:
        formula: ln((b - z)/(a - z))/(b - a)
        note: >-
          With the zero at $-z$ and the poles at $-a$ and $-b$, the derivative of the response is a multiple of
          $(b - z)e^{-bt} - (a - z)e^{-at}$. Set it to zero.
    system: K*(s + z) / ((s + a)*(s + b))
    require:
      - 2*z <= a <= 4*z
      - K == round(K) and slow == round(slow)
    figures: [pole_zero]
    parts:
      - {ask: response, points: 2}
      - {ask: peak_time, points: 2}
      - ask: overshoot
        mistakes:
          - {answer: 0, feedback: Real poles rule out overshoot only when there is no zero.}
      - ask: It falls, and in the end vanishes
        prompt: The zero is moved further and further to the left, with the DC gain kept. What happens to the overshoot?
        choices:
          - It falls, and in the end vanishes
          - It falls, but never vanishes
          - It stays the same
          - It grows
        solution: >-
          A zero at $-z$ adds $1/z$ times the derivative of the response without it, so a more distant zero adds less.
          Once it has passed the slower pole, at $s = << -a >>$, there is no overshoot.

  - id: right-half-plane-zero
    title: A response that starts the wrong way
    tags: [higher-order, second-order, partial-fractions, hard]
    params:
      z: {from: 1, to: 8}
      a: {from: 1, to: 6}
      gap: [1, 2, 3, 4]
      gain: {from: 1, to: 6}
    setup:
      b: a + gap
      K: gain*a*b/z
      slow: -gain*b*(a + z)/(z*gap)  # The constant of the slower term.
    let:
      t_u:
        formula: ln((b + z)/(a + z))/(b - a)
        unit: s
        note: >-
          With the zero at $z$ and the poles at $-a$ and $-b$, the derivative of the response is a multiple of
          $(a + z)e^{-at} - (b + z)e^{-bt}$. Set it to zero.
    system: K*(z - s) / ((s + a)*(s + b))
    require:
      - a/2 <= z <= 3*a
      - K == round(K) and slow == round(slow)
    figures: [{type: response, scale: false}]
    parts:
      - ask: zeros
      - ask: final_value
      - {ask: response, points: 2}
      - ask: t_u
        prompt: The response first moves away from its final value. Find the time $t_u$ at which it turns back.
      - ask: undershoot

  - id: system-from-map
    title: A system from its pole-zero map
    tags: [higher-order, identification, medium]
    params:
      x: [1, 2, 3]
      y: [1, 2, 3, 4]
      p: [4, 5, 6]
      z: [-2, -1, 1, 2]
      gain: [2, 4, 6]
    let:
      D:
        formula: (s + p)*(s^2 + 2*x*s + x^2 + y^2)
        note: >-
          The crosses are the poles, at $s = << roots((s + p)*((s + x)^2 + y^2)) >>$. A real pole at $-p$ gives the
          factor $s + p$, and a pair at $-\sigma \pm j\omega_d$ gives $s^2 + 2\sigma s + \sigma^2 + \omega_d^2$.
      D_0:
        formula: at(D, 0)
        note: The DC gain needs the denominator's value at $s = 0$.
      K:
        formula: -gain*D_0/z
        note: >-
          The circle is the zero, at $z = << z >>$, so the system is $K(s - z)/D(s)$. Put $s = 0$ in it, and choose $K$
          to give the DC gain.
    symbols: {x: \sigma, y: \omega_d, gain: T(0), D_0: D(0)}
    system:
      transfer_function: K*(s - z) / D
      note: Put the gain, the zero and the poles together.
    text: The figure shows all the poles and zeros of a system whose DC gain is << gain >>.
    figures: [{type: pole_zero, essential: true}]
    parts:
      - ask: transfer_function
        points: 3
        mistakes:
          - {answer: gain*(s - z)/D, feedback: The DC gain is T(0). It is not the factor in front., credit: 50%}
          - {answer: -K*(s + z)/D, feedback: A zero at s = a gives the factor s - a.}
      - ask: if(z < 0, 1, 2)
        prompt: How does the response to a unit step begin?
        choices: [It moves toward its final value, It moves away from its final value, It jumps to its final value]
        shuffle: false
        solution: >-
          With more poles than zeros, the response starts from zero. A real zero in the right half-plane sends it the
          wrong way first, and one in the left does not. This zero is in the << if(z < 0, "left", "right") >> half-plane.

  - id: stability-from-factors
    title: Stable, marginal or unstable?
    tags: [higher-order, easy]
    params:
      a: {from: 1, to: 5}
      w: [2, 3, 4]
      first: [1, 2, 3]
      second: [1, 2, 3]
      third: [1, 2, 3]
    setup:
      b: a + w
    text: Judge each system by its poles.
    parts:
      - ask: stability
        system: choose(first, (s - w)/((s + a)*(s + b)), (s + w)/(s*(s + b)), (s + w)/((s - a)*(s + b)))
      - ask: stability
        system: choose(second, b/((s + a)*(s^2 + 2*s + 1 + w^2)), b/((s + a)*(s^2 + w^2)), b/((s + a)*(s^2 - 2*s + 1 + w^2)))
      - ask: stability
        system: choose(third, w/((s + a)^2*(s + b)), a/(s*(s^2 + w^2)), w/(s^2*(s + b)))
