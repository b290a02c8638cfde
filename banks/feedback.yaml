format: 1
title: Closed loops
problems:
  - id: loop-in-symbols
    title: What the gain does to a loop
    tags: [second-order, feedback, medium]
    params:
      a: {from: 1, to: 12}
      gap: {from: 1, to: 9}
      b: {from: 2, to: 5}
      K: 20
    setup:
      p: a + gap
    system:
      controller: K
      plant: b / ((s + a)*(s + p))
    text: |
      An amplifier of gain $K > 0$ drives the plant $G_p(s) = \dfrac{<< b >>}{(s + << a >>)(s + << p >>)}$
      in a unity negative feedback loop.
    figures: [block_diagram]
    parts:
      - {ask: transfer_function, in_terms_of: [K], points: 2}
      - {ask: omega_n, in_terms_of: [K]}
      - {ask: zeta, in_terms_of: [K]}
      - {ask: dc_gain, in_terms_of: [K]}

  - id: feedback-speeds-up
    title: Feedback around a first-order plant
    tags: [first-order, feedback, easy]
    params:
      b: [0.5, 1, 2, 3, 4]
      T: [2, 3, 4, 5, 6, 8, 10, 12]
      K: [2, 3, 4, 6, 8, 9, 12, 18]
    system:
      controller: K
      plant: b / (T*s + 1)
    figures: [block_diagram]
    parts:
      - ask: transfer_function
      - ask: time_constant
        prompt: Find the time constant $\tau$ of the closed loop.
      - ask: final_value
      - ask: Faster, and nearer to the input
        prompt: If the controller's gain is raised, how does the step response settle?
        choices:
          - Faster, and nearer to the input
          - Faster, but further from the input
          - More slowly, but nearer to the input
          - More slowly, and further from the input
        solution: >-
          The closed loop has the time constant $<< T >>/(1 + G(0))$, and settles short of a unit step
          by $1/(1 + G(0))$. A higher gain raises $G(0)$, so both shrink.

  - id: sensor-gain
    title: A loop with a sensor gain
    tags: [second-order, feedback, medium]
    params:
      a: {from: 2, to: 12}
      w: {from: 3, to: 12}
      h: [0.2, 0.25, 0.5, 2]
      A: [2, 3, 5]
    system:
      forward: (w^2/h) / (s*(s + a))
      feedback: h
    input: A*step
    require:
      - 0.4*w <= a <= 1.4*w
    figures: [block_diagram]
    parts:
      - {ask: transfer_function, points: 2}
      - ask: zeta
        mistakes:
          - {answer: a*sqrt(h)/(2*w), feedback: The feedback block was left out of 1 + GH.}
      - ask: final_value
      - ask: peak_value

  - id: sensor-lag
    title: A loop with a lag in its sensor
    tags: [second-order, feedback, hard]
    params:
      b: [4, 5, 8, 10]
      half_gap: [1, 2, 3, 4]
      w: {from: 3, to: 12}
      A: [1, 2, 4, 5]
    setup:
      a: b - 2*half_gap
      K: (w^2 + half_gap^2)/b
    system:
      forward: K / (s + a)
      feedback: b / (s + b)
    input: A*step
    require:
      - a > 0 and 20*K == round(20*K)
    figures: [block_diagram]
    parts:
      - ask: transfer_function
        points: 2
        mistakes:
          - answer: K*b / ((s + a)*(s + b) + K*b)
            feedback: That is GH/(1 + GH), which leads to the sensor's output. The numerator is G alone.
      - ask: zeros
        mistakes:
          - {answer: roots(s + a), feedback: 'The closed loop has a zero at the pole of H, not at the pole of G.'}
      - ask: poles
      - ask: final_value

  - id: servo-from-measurements
    title: A servo's constants from three measurements
    tags: [second-order, feedback, identification, hard]
    params:
      y_f: [2, 2.5, 4, 5]
      excess: {from: 0.12, to: 0.48, step: 0.02}
      t_p: [0.2, 0.4, 0.5, 0.8, 1.5, 2]
    setup:
      y_p: y_f*(1 + excess)
    let:
      h:
        formula: 1/y_f
        note: The forward path integrates, so the output rests only when the error $1 - h\,c(\infty)$ is zero.
      overshoot:
        formula: (y_p - y_f)/y_f
        note: The overshoot is measured against the final value, not against the input.
      zeta:
        formula: -ln(overshoot) / sqrt(pi^2 + ln(overshoot)^2)
        note: Solve $M_p = e^{-\zeta\pi/\sqrt{1 - \zeta^2}}$ for the damping ratio.
      omega_n:
        formula: pi / (t_p*sqrt(1 - zeta^2))
        note: Solve $t_p = \pi/(\omega_n\sqrt{1 - \zeta^2})$ for the natural frequency.
      T:
        formula: 1 / (2*zeta*omega_n)
        unit: s
        note: The characteristic equation is $s^2 + s/T + Kh/T = 0$. Its term in $s$ gives $1/T = 2\zeta\omega_n$.
      K:
        formula: T*omega_n^2/h
        note: Its constant term gives $Kh/T = \omega_n^2$.
    symbols: {y_f: 'c(\infty)', y_p: 'c_{\max}'}
    system:
      forward: K / (s*(T*s + 1))
      feedback: h
    text: |
      A servo has the forward path $G(s) = \dfrac{K}{s(Ts + 1)}$ and negative feedback through a constant gain $h$.
      After a unit step, its output peaks at << y_p >> when $t = << t_p >>$ s, and settles at << y_f >>.
    figures: [{type: block_diagram, symbolic: true}]
    parts:
      - ask: h
        prompt: Find the feedback gain $h$.
        mistakes:
          - {answer: y_f, feedback: 'That is the DC gain of the closed loop, which is 1/h.'}
      - ask: zeta
      - ask: T
      - ask: K
        mistakes:
          - {answer: T*omega_n^2, feedback: That is Kh. The feedback gain is part of the constant term.}

  - id: servo-from-plot
    title: A servo's constants from its step response
    tags: [second-order, feedback, identification, hard]
    params:
      overshoot: {from: 0.25, to: 0.6, step: 0.05}
      peak_time: [0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.2, 1.5, 2, 3, 4]
      A: [1, 2, 4, 10]
    let:
      zeta:
        formula: -ln(overshoot) / sqrt(pi^2 + ln(overshoot)^2)
        note: Solve $M_p = e^{-\zeta\pi/\sqrt{1 - \zeta^2}}$ for the damping ratio.
      omega_n:
        formula: pi / (peak_time*sqrt(1 - zeta^2))
        note: Solve $t_p = \pi/(\omega_n\sqrt{1 - \zeta^2})$ for the natural frequency.
      T:
        formula: 1 / (2*zeta*omega_n)
        unit: s
        note: The characteristic equation is $s^2 + s/T + K/T = 0$. Its term in $s$ gives $1/T = 2\zeta\omega_n$.
      K:
        formula: T*omega_n^2
        note: Its constant term gives $K/T = \omega_n^2$.
    system:
      forward: K / (s*(T*s + 1))
    input: A*step
    text: |
      A unity negative feedback loop has the forward path $G(s) = \dfrac{K}{s(Ts + 1)}$.
      The figure shows its response to a step of height << A >>.
    figures: [{type: response, essential: true}]
    parts:
      - ask: zeta
      - ask: omega_n
      - ask: T
      - ask: K

  - id: critical-gain
    title: The gain at which a loop oscillates
    tags: [higher-order, feedback, hard]
    params:
      a: {from: 1, to: 8}
      gap: {from: 1, to: 8}
      share: [0.25, 0.5, 0.75, 1.5, 2, 3]
    setup:
      b: a + gap
      K: share*a*b*(a + b)
    let:
      omega:
        formula: sqrt(a*b)
        unit: rad/s
        note: >-
          With open-loop poles at $0$, $-a$ and $-b$, the characteristic equation is $s^3 + (a + b)s^2 + ab\,s + K = 0$.
          A steady oscillation needs a root $s = j\omega$. The imaginary part of the equation is then
          $\omega(ab - \omega^2) = 0$.
      K_c:
        formula: (a + b)*omega^2
        note: The real part is $K - (a + b)\omega^2 = 0$.
    system:
      forward: K / (s*(s + a)*(s + b))
    text: |
      A unity negative feedback loop has the forward path $G(s) = \dfrac{K}{s(s + << a >>)(s + << b >>)}$, with $K > 0$.
    figures: [{type: block_diagram, labels: {forward: '\frac{K}{s(s + << a >>)(s + << b >>)}'}}]
    parts:
      - ask: characteristic_polynomial
        in_terms_of: [K]
        prompt: Find the characteristic polynomial of the closed loop, in terms of $K$.
      - ask: omega
        prompt: At one gain the loop oscillates steadily. Find the frequency $\omega$ of that oscillation.
        mistakes:
          - {answer: a*b, feedback: That is ω². Take its square root.}
      - ask: K_c
        prompt: Find the gain $K_c$ at which the loop oscillates steadily.
      - ask: if(K < K_c, "stable", "unstable")
        prompt: With $K = << share*a*b*(a + b) >>$, is the loop stable, marginally stable or unstable?
        choices: [stable, marginally stable, unstable]
        shuffle: false
        solution: >-
          A small gain leaves all three poles in the left half-plane, and two of them cross the imaginary axis
          at $K_c = << K_c >>$. This gain is << if(K < K_c, "below", "above") >> that.

  - id: unstable-plant
    title: Steadying an unstable plant
    tags: [second-order, feedback, design, medium]
    params:
      a: {from: 1, to: 6}
      gap: [2, 4, 6, 8, 10]
      b: [1, 2, 4, 5]
      share: [0.5, 0.8, 1.5, 2]
    setup:
      p: a + gap
      K: share*a*p/b
    let:
      K_min:
        formula: a*p/b
        note: >-
          Write the plant as $b/((s - a)(s + p))$. The characteristic equation is $s^2 + (p - a)s + bK - ap = 0$.
          A quadratic has both roots in the left half-plane just when all its coefficients are positive, so $bK > ap$.
      K_c:
        formula: ((p - a)^2/4 + a*p)/b
        note: The roots coincide when the discriminant, $(p - a)^2 - 4(bK - ap)$, is zero.
    symbols: {K_min: 'K_{\min}'}
    system:
      controller: K
      plant: b / ((s - a)*(s + p))
    text: |
      An amplifier of gain $K$ drives the unstable plant $G_p(s) = \dfrac{<< b >>}{(s - << a >>)(s + << p >>)}$
      in a unity negative feedback loop.
    figures: [{type: block_diagram, labels: {controller: K}}]
    parts:
      - {ask: characteristic_polynomial, in_terms_of: [K]}
      - ask: K_min
        prompt: The loop is stable for every gain above $K_{\min}$, and for no other. Find $K_{\min}$.
      - ask: K_c
        prompt: Find the gain $K_c$ that makes the loop critically damped.
        mistakes:
          - {answer: (p - a)^2/(4*b), feedback: The plant's own constant term was left out.}
      - ask: stability
        prompt: With $K = << K >>$, is the loop stable, marginally stable or unstable?
