format: 1
title: Choosing gains and poles
problems:
  - id: gain-for-damping
    title: A gain for a given damping ratio
    tags: [second-order, feedback, design, medium]
    params:
      a: {from: 1, to: 6}
      gap: {from: 1, to: 9}
      b: [1, 2, 5]
      zeta: [0.25, 0.4, 0.5, 0.625]
    setup:
      p: a + gap
    let:
      omega_n:
        formula: (a + p)/(2*zeta)
        note: >-
          Write the plant as $b/((s + a)(s + p))$. The characteristic equation is $s^2 + (a + p)s + ap + bK = 0$.
          The gain does not touch the coefficient of $s$, so $2\zeta\omega_n = a + p$.
      K:
        formula: (omega_n^2 - a*p)/b
        note: The constant term gives $ap + bK = \omega_n^2$.
    system:
      controller: K
      plant: b / ((s + a)*(s + p))
    require:
      - 2*omega_n == round(2*omega_n)
    text: |
      An amplifier of gain $K$ drives the plant $G_p(s) = \dfrac{<< b >>}{(s + << a >>)(s + << p >>)}$ in a unity
      negative feedback loop. The closed loop is to have the damping ratio $\zeta = << zeta >>$.
    figures: [block_diagram]
    parts:
      - {ask: characteristic_polynomial, in_terms_of: [K]}
      - {ask: omega_n, prompt: Find the natural frequency $\omega_n$ that the closed loop will have.}
      - ask: K
        prompt: Find the gain $K$.
        points: 2
        mistakes:
          - {answer: omega_n^2/b, feedback: The plant's own constant term was left out of ωn².}
      - {ask: final_value, prompt: 'With the gain that gives that damping, find the final value of the response to a unit step.'}

  - id: gain-for-overshoot
    title: The largest gain within an overshoot limit
    tags: [second-order, feedback, design, medium]
    params:
      a: {from: 2, to: 16}
      b: [1, 2, 4, 5]
      overshoot: [0.05, 0.1, 0.15, 0.2, 0.25, 0.3]
    let:
      zeta:
        formula: -ln(overshoot) / sqrt(pi^2 + ln(overshoot)^2)
        note: Solve $M_p = e^{-\zeta\pi/\sqrt{1 - \zeta^2}}$ for the damping ratio. Less damping would overshoot more.
      omega_n:
        formula: a/(2*zeta)
        note: >-
          Write the plant as $b/(s(s + a))$. The characteristic equation is $s^2 + as + bK = 0$,
          so $2\zeta\omega_n = a$.
      K:
        formula: omega_n^2/b
        note: The constant term gives $bK = \omega_n^2$.
    system:
      controller: K
      plant: b / (s*(s + a))
    text: |
      An amplifier of gain $K$ drives the plant $G_p(s) = \dfrac{<< b >>}{s(s + << a >>)}$ in a unity negative
      feedback loop. The step response may overshoot by no more than << 100*overshoot >>%.
    figures: [block_diagram]
    parts:
      - {ask: zeta, prompt: Find the least damping ratio $\zeta$ that is allowed.}
      - {ask: K, prompt: Find the largest gain $K$ that is allowed., points: 2}
      - {ask: peak_time, prompt: Find the peak time $t_p$ with the largest gain that is allowed.}
      - ask: It stays the same
        prompt: While the loop is underdamped, what does a higher gain do to the estimate $4/(\zeta\omega_n)$ of the settling time?
        choices: [It shortens, It stays the same, It lengthens]
        shuffle: false
        mistakes:
          - {answer: It shortens, feedback: 'ωn rises, but ζ falls in proportion.'}
        solution: >-
          The coefficient of $s$ is $2\zeta\omega_n = << a >>$ whatever the gain, so the poles move straight up and down,
          and the estimate does not change.

  - id: rate-feedback
    title: Two gains with rate feedback
    tags: [second-order, feedback, design, hard]
    params:
      a: [1, 2, 3]
      b: [1, 2, 4, 5, 10]
      zeta: [0.5, 0.6, 0.7, 0.8]
      omega_n: [4, 5, 6, 8, 10, 12]
    let:
      K:
        formula: omega_n^2/b
        note: >-
          Write the plant as $b/(s(s + a))$. The characteristic polynomial, $s^2 + (a + bK_t)s + bK$,
          must be $s^2 + 2\zeta\omega_n s + \omega_n^2$. Match the constant terms.
      K_t:
        formula: (2*zeta*omega_n - a)/b
        note: Match the coefficients of $s$.
    system:
      controller: K
      plant: b / (s*(s + a))
      rate_feedback: K_t*s
    text: |
      The plant $G_p(s) = \dfrac{<< b >>}{s(s + << a >>)}$ has an inner loop of negative feedback through $K_t s$.
      An amplifier of gain $K$ drives that loop, and unity negative feedback goes around both. The whole is to have
      $\zeta = << zeta >>$ and $\omega_n = << omega_n >>$ rad/s.
    figures: [block_diagram]
    parts:
      - {ask: transfer_function, in_terms_of: [K, K_t], points: 2}
      - {ask: K, prompt: Find the amplifier's gain $K$.}
      - ask: K_t
        prompt: Find the rate gain $K_t$.
        mistakes:
          - {answer: 2*zeta*omega_n/b, feedback: The plant's own damping was left out of the coefficient of s.}
      - ask: steady_state_error
        input: ramp
        prompt: With the gains that meet the design, find the steady-state error $e_{ss}$, the limit of $r(t) - c(t)$.

  - id: poles-from-specifications
    title: Where the poles must go
    tags: [second-order, design, medium]
    params:
      overshoot: {from: 0.04, to: 0.4, step: 0.01}
      t_s: [0.2, 0.25, 0.4, 0.5, 0.8, 1, 1.6, 2, 4, 5]
    let:
      sigma:
        formula: 4/t_s
        note: The settling time fixes the decay rate $\sigma = \zeta\omega_n$, which is how far to the left the poles lie.
      zeta:
        formula: -ln(overshoot) / sqrt(pi^2 + ln(overshoot)^2)
        note: Solve $M_p = e^{-\zeta\pi/\sqrt{1 - \zeta^2}}$ for the damping ratio.
      omega_n:
        formula: sigma/zeta
        note: Divide the decay rate by the damping ratio.
    system:
      transfer_function: omega_n^2 / (s^2 + 2*sigma*s + omega_n^2)
      note: Write the standard form. Its DC gain, taken as 1, does not affect the poles.
    text: |
      The step response of a second-order system with no zeros is to overshoot by << 100*overshoot >>%,
      and to settle within 2% in $t_s = << t_s >>$ s, by the estimate $t_s = 4/(\zeta\omega_n)$.
    parts:
      - ask: zeta
      - {ask: theta, unit: deg}
      - ask: omega_n
      - {ask: poles, points: 2}

  - id: pi-pole-placement
    title: Placing poles with a PI controller
    tags: [second-order, feedback, design, medium]
    params:
      a: [1, 2, 3]
      b: [1, 2, 4, 5]
      x: {from: 2, to: 7}
      y: {from: 2, to: 6}
    let:
      K_P:
        formula: (2*x - a)/b
        note: >-
          With the plant $b/(s + a)$, the characteristic polynomial is $s^2 + (a + bK_P)s + bK_I$. Poles at
          $-\sigma \pm j\omega_d$ need $s^2 + 2\sigma s + \sigma^2 + \omega_d^2$. Match the coefficients of $s$.
      K_I:
        formula: (x^2 + y^2)/b
        note: Match the constant terms.
    symbols: {x: \sigma, y: \omega_d}
    system:
      controller: K_P + K_I/s
      plant: b / (s + a)
    text: |
      The controller $G_c(s) = K_P + \dfrac{K_I}{s}$ drives the plant $G_p(s) = \dfrac{<< b >>}{s + << a >>}$ in a
      unity negative feedback loop. The closed-loop poles are to be at $s = << roots((s + x)^2 + y^2) >>$.
    figures: [block_diagram]
    parts:
      - {ask: characteristic_polynomial, in_terms_of: [K_P, K_I]}
      - ask: K_P
        mistakes:
          - {answer: 2*x/b, feedback: The plant's own pole was left out of the coefficient of s.}
      - ask: K_I
        mistakes:
          - {answer: y^2/b, feedback: 'The constant term is σ² + ωd², not ωd² alone.'}
      - {ask: zeros, prompt: 'With the gains that place the poles there, find the zero of the closed loop.'}
