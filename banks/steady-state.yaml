format: 1
title: Steady-state error
problems:
  - id: type-zero-error
    title: Errors after a step and a ramp
    tags: [steady-state, feedback, easy]
    params:
      a: {from: 1, to: 5}
      gap: {from: 1, to: 6}
      gain: [1.5, 3, 4, 7, 9, 19]
      A: [2, 5, 10]
    system:
      forward: gain*a*(a + gap) / ((s + a)*(s + a + gap))
    figures: [block_diagram]
    parts:
      - ask: system_type
      - ask: position_constant
      - {ask: steady_state_error, input: A*step}
      - {ask: steady_state_error, input: ramp}

  - id: type-one-error
    title: Following a ramp
    tags: [steady-state, feedback, medium]
    params:
      a: [1, 2, 4, 5]
      b: [6, 8, 10, 12]
      z: [3, 7]
      K: [10, 20, 30, 40, 60]
      B: [2, 3, 6]
    system:
      forward: K*(s + z) / (s*(s + a)*(s + b))
    require:
      - z < a + b
    text: A stable unity negative feedback loop has the forward path $G(s) = << forward >>$.
    figures: [block_diagram]
    parts:
      - ask: system_type
      - ask: velocity_constant
        mistakes:
          - {answer: K, feedback: That is only the leading gain. Put s = 0 in the other factors too.}
      - {ask: steady_state_error, input: B*step}
      - {ask: steady_state_error, input: B*ramp}

  - id: type-two-error
    title: Following an accelerating input
    tags: [steady-state, feedback, inputs, medium]
    params:
      z: [1, 2, 3]
      p: [4, 5, 8, 10]
      K: [10, 20, 40, 50]
      B: [2, 3, 5]
      D: [2, 3, 6]
    let:
      e_ss:
        formula: 2*D/acceleration_constant
        note: >-
          The loop is linear, so the errors add, and a type 2 loop leaves none after a step or a ramp. The term $Dt^2$
          is $2D$ times the unit parabola $t^2/2$, whose error is $1/K_a$.
    system:
      forward: K*(s + z) / (s^2*(s + p))
    input: 1 + B*t + D*t^2
    text: |
      A stable unity negative feedback loop has the forward path $G(s) = << forward >>$.
      Its input is $r(t) = << input >>$ for $t \ge 0$.
    figures: [block_diagram]
    parts:
      - ask: system_type
      - ask: velocity_constant
      - ask: acceleration_constant
      - ask: e_ss
        prompt: Find the steady-state error $e_{ss}$, the limit of $r(t) - c(t)$.
        points: 2
        mistakes:
          - {answer: D/acceleration_constant, feedback: 'A factor 2 was lost: the unit parabola is t²/2.', credit: 50%}

  - id: error-constants
    title: Type and error constants
    tags: [steady-state, feedback, medium]
    params:
      n: [0, 1, 2]
      z: [1, 2, 3]
      p: [4, 5, 6, 8, 10]
      K: [12, 20, 24, 30, 40, 48, 60]
    system:
      forward: choose(n + 1, K*(s + z)/(s^2 + (p + 5)*s + 5*p), K*(s + z)/(s^3 + (p + 5)*s^2 + 5*p*s), K*(s + z)/(s^3 + p*s^2))
    text: A stable unity negative feedback loop has the forward path $G(s) = << forward >>$.
    parts:
      - ask: system_type
      - ask: position_constant
      - ask: velocity_constant
      - ask: acceleration_constant
      - ask: n + 1
        prompt: Which input does the loop follow with a steady-state error that is finite, but not zero?
        choices: [Step, Ramp, Parabola]
        shuffle: false
        solution: >-
          The error is finite and not zero when the error constant is. For this loop, of type << n >>, that
          is the << choose(n + 1, "position", "velocity", "acceleration") >> constant, which belongs to
          a << choose(n + 1, "step", "ramp", "parabola") >>.

  - id: gain-for-error
    title: Accuracy at the cost of damping
    tags: [steady-state, feedback, design, medium]
    params:
      a: [2, 3, 4, 5, 6, 8, 10]
      b: [1, 2, 4, 5]
      B: [1, 2, 3, 5]
      allowed: [0.05, 0.1, 0.2, 0.25, 0.5]
    let:
      velocity_constant:
        formula: B/allowed
        note: A type 1 loop lags a ramp of slope $B$ by $e_{ss} = B/K_v$.
      K:
        formula: a*velocity_constant/b
        note: With the plant $b/(s(s + a))$, the velocity constant is $K_v = \lim_{s \to 0} sG(s) = bK/a$.
    symbols: {allowed: 'e_{ss}'}
    system:
      controller: K
      plant: b / (s*(s + a))
    require:
      - a/2 <= B/allowed <= 12*a
    text: |
      An amplifier of gain $K$ drives the plant $G_p(s) = \dfrac{<< b >>}{s(s + << a >>)}$ in a unity negative feedback
      loop. It must follow the ramp $r(t) = << B*t >>$ with a steady-state error of no more than << allowed >>.
    figures: [block_diagram]
    parts:
      - {ask: velocity_constant, prompt: Find the least velocity error constant $K_v$ that will do.}
      - ask: K
        prompt: Find the least gain $K$ that will do.
        mistakes:
          - {answer: velocity_constant/b, feedback: The plant's other pole was left out of the limit.}
      - {ask: zeta, prompt: Find the damping ratio $\zeta$ of the closed loop with the least gain that will do.}

  - id: non-unity-error
    title: The error when the feedback is not unity
    tags: [steady-state, feedback, hard]
    params:
      a: {from: 2, to: 8}
      K: [4, 5, 8, 10, 12, 20]
      h: [0.5, 0.8, 1.25, 2]
      A: [2, 5, 10]
    system:
      forward: K / (s*(s + a))
      feedback: h
    input: A*step
    figures: [block_diagram]
    parts:
      - ask: transfer_function
      - ask: final_value
      - ask: steady_state_error
        points: 2
        mistakes:
          - answer: 0
            feedback: The integrator brings r - Hc to zero, and that is not r - c unless H = 1.
      - ask: system_type
        mistakes:
          - {answer: 1, feedback: 'That counts the poles of G at the origin, which gives the type only when H = 1.'}
