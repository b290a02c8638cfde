format: 1
title: Five worked examples, fixed and randomized
problems:
  - id: example-1
    title: First-order specifications
    tags: [first-order, worked-example, easy]
    system: 5 / (s + 5)
    parts:
      - ask: time_constant
      - ask: response
      - ask: final_value
      - ask: rise_time
      - ask: settling_time(5%)

  - id: example-2
    title: Scaled step and ramp
    tags: [first-order, worked-example, medium]
    system: 6 / (s + 6)
    text: A system has the transfer function $G(s) = << transfer_function >>$, and starts at rest in each test.
    parts:
      - ask: time_constant
      - {ask: response, input: 10*step}
      - {ask: final_value, input: 10*step}
      - {ask: settling_time(5%), input: 10*step}
      - {ask: response, input: 8*ramp}
      - {ask: final_value, input: 8*ramp}
      - {ask: settling_time(5%), input: 8*ramp, allow_undefined: true}

  - id: example-3
    title: Second-order specifications
    tags: [second-order, worked-example, easy]
    params: {zeta: 0.6, omega_n: 5}
    system: omega_n^2 / (s^2 + 2*zeta*omega_n*s + omega_n^2)
    text: |
      A unit step drives a standard second-order system with $\zeta = << zeta >>$
      and $\omega_n = << omega_n >>$ rad/s.
    parts:
      - ask: omega_d
      - ask: theta
      - ask: rise_time
      - ask: peak_time
      - ask: overshoot
      - ask: settling_time(5%)

  - id: example-4
    title: A plant in a unity feedback loop
    tags: [second-order, feedback, worked-example, medium]
    system:
      forward: 20 / (s^2 + 6s + 10)
      feedback: 1
    figures: [block_diagram]
    parts:
      - ask: transfer_function
      - ask: characteristic_polynomial
      - ask: omega_n
      - ask: zeta
      - ask: omega_d
      - ask: poles
      - ask: peak_time
      - ask: settling_time(5%)
      - ask: response

  - id: example-5
    title: Parameters from a measured response
    tags: [second-order, identification, worked-example, hard]
    params: {M_p: 0.254, t_p: 3}
    let:
      zeta:
        formula: -ln(M_p) / sqrt(pi^2 + ln(M_p)^2)
        note: The overshoot depends on the damping ratio alone. Solve $M_p = e^{-\zeta\pi/\sqrt{1 - \zeta^2}}$ for $\zeta$.
      omega_d:
        formula: pi / t_p
        note: The first peak comes after half a period of the damped oscillation.
      omega_n:
        formula: omega_d / sqrt(1 - zeta^2)
        note: Solve $\omega_d = \omega_n\sqrt{1 - \zeta^2}$ for the natural frequency.
      T:
        formula: 1 / (2*zeta*omega_n)
        unit: s
        note: >-
          The closed loop is $\frac{K/T}{s^2 + s/T + K/T}$. Compare its denominator with
          $s^2 + 2\zeta\omega_n s + \omega_n^2$: the terms in $s$ give $1/T = 2\zeta\omega_n$.
      K:
        formula: T * omega_n^2
        note: The constant terms give $K/T = \omega_n^2$.
    system:
      forward: K / (s*(T*s + 1))
    text: |
      A unity negative feedback loop has the forward path $G(s) = \frac{K}{s(Ts + 1)}$. Its unit step
      response overshoots by << 100*M_p >>% and peaks at $t_p = << t_p >>$ s.
    figures: [response]
    parts:
      - ask: zeta
      - ask: omega_d
      - ask: omega_n
      - {ask: T, prompt: Find $T$., unit: s}
      - {ask: K, prompt: Find $K$.}

  - id: first-order-specs
    title: First-order specifications
    tags: [first-order, worked-example, easy]
    params:
      a: {from: 2, to: 40}
      gain: {from: 1, to: 12}
    system: gain*a / (s + a)
    parts:
      - ask: time_constant
      - ask: final_value
      - ask: rise_time
      - ask: settling_time(5%)

  - id: scaled-inputs
    title: Scaled step and ramp
    tags: [first-order, worked-example, medium]
    params:
      a: [2, 3, 4, 5, 6, 8, 10]
      A: {from: 2, to: 20}
      B: {from: 2, to: 9}
    system: a / (s + a)
    text: A system has the transfer function $G(s) = << transfer_function >>$, and starts at rest in each test.
    parts:
      - {ask: response, input: A*step, points: 2}
      - {ask: response, input: B*ramp, points: 2}
      - {ask: steady_state_error, input: B*ramp}

  - id: second-order-specs
    title: Second-order specifications
    tags: [second-order, worked-example, easy]
    params:
      zeta: {from: 0.25, to: 0.8, step: 0.05}
      omega_n: {from: 2, to: 20, step: 0.5}
    system: omega_n^2 / (s^2 + 2*zeta*omega_n*s + omega_n^2)
    text: |
      A unit step drives a standard second-order system with $\zeta = << zeta >>$
      and $\omega_n = << omega_n >>$ rad/s.
    parts:
      - ask: omega_d
      - ask: rise_time
      - ask: peak_time
      - ask: overshoot
      - ask: settling_time(5%)

  - id: closed-loop
    title: A plant in a unity feedback loop
    tags: [second-order, feedback, worked-example, medium]
    params:
      K: {from: 10, to: 60, step: 5}
      a: [2, 4, 6, 8]
      b: {from: 2, to: 20}
    system:
      forward: K / (s^2 + a*s + b)
    require:
      - 0.25 <= zeta <= 0.8
    text: The plant $G(s) = << forward >>$ is in a unity negative feedback loop, driven by a unit step.
    figures: [block_diagram]
    parts:
      - ask: omega_n
      - ask: zeta
      - ask: poles
      - ask: peak_time
      - ask: final_value

  - id: identify
    title: Parameters from a measured response
    tags: [second-order, identification, worked-example, hard]
    params:
      M_p: {from: 0.1, to: 0.44, step: 0.004}
      t_p: [0.5, 1, 1.5, 2, 3, 4]
    let:
      zeta:
        formula: -ln(M_p) / sqrt(pi^2 + ln(M_p)^2)
        note: The overshoot depends on the damping ratio alone. Solve $M_p = e^{-\zeta\pi/\sqrt{1 - \zeta^2}}$ for $\zeta$.
      omega_n:
        formula: pi / (t_p * sqrt(1 - zeta^2))
        note: Solve $t_p = \pi/(\omega_n\sqrt{1 - \zeta^2})$ for the natural frequency.
      T:
        formula: 1 / (2*zeta*omega_n)
        unit: s
        note: >-
          The closed loop is $\frac{K/T}{s^2 + s/T + K/T}$. Compare its denominator with
          $s^2 + 2\zeta\omega_n s + \omega_n^2$: the terms in $s$ give $1/T = 2\zeta\omega_n$.
      K:
        formula: T * omega_n^2
        note: The constant terms give $K/T = \omega_n^2$.
    system:
      forward: K / (s*(T*s + 1))
    text: |
      A unity negative feedback loop has the forward path $G(s) = \frac{K}{s(Ts + 1)}$. Its unit step
      response overshoots by << 100*M_p >>% and peaks at $t_p = << t_p >>$ s.
    figures: [response]
    parts:
      - ask: zeta
      - ask: omega_n
      - {ask: T, prompt: Find $T$., unit: s}
      - {ask: K, prompt: Find $K$.}
