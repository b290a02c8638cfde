format: 1
title: First-order systems
problems:
  - id: time-constant-form
    title: Gain and time constant
    tags: [first-order, easy]
    params:
      gain: [0.5, 1.5, 2, 2.5, 3, 4, 5, 6, 8]
      tau_0: [0.2, 0.25, 0.4, 0.5, 1.5, 2, 2.5, 3, 4]
      a_0: [2, 4, 5, 6, 8, 10, 20]
    setup:
      a_1: tau_0*a_0
      b: gain*a_0
    require: [a_1 == round(a_1), b == round(b), a_1 > 1]
    system: b / (a_1*s + a_0)
    text: A system has the transfer function $G(s) = << transfer_function >>$.
    parts:
      - ask: time_constant
        mistakes:
          - {answer: a_1, feedback: First divide through so that the constant term of the denominator is 1.}
      - ask: dc_gain
        mistakes:
          - {answer: b, feedback: First divide through so that the constant term of the denominator is 1.}
          - {answer: b/a_1, feedback: 'The DC gain is G(0). Make the constant term 1, not the coefficient of s.'}
      - ask: poles
        prompt: Find the pole of the system.
      - ask: settling_time(2%)

  - id: first-order-impulse
    title: Impulse response of a first-order system
    tags: [first-order, easy]
    params:
      K: {from: 1, to: 6}
      tau: [0.1, 0.2, 0.25, 0.5, 2, 4, 5]
      A: {from: 2, to: 5}
      n: [0.5, 2, 3]
    system: K / (tau*s + 1)
    input: A*impulse
    text: |
      The impulse $r(t) = << input >>$ is applied to a system at rest with the transfer function
      $G(s) = << transfer_function >>$.
    parts:
      - ask: initial_value
        mistakes:
          - {answer: A*K, feedback: 'Divide by the time constant: 1/(τs + 1) inverts to e^(-t/τ)/τ.'}
          - {answer: 0, feedback: An impulse makes the output of a first-order system jump at once.}
      - ask: response
        points: 2
        mistakes:
          - {answer: A*K*exp(-t/tau), feedback: 'Divide by the time constant: 1/(τs + 1) inverts to e^(-t/τ)/τ.', credit: 50%}
          - {answer: A*K*(1 - exp(-t/tau)), feedback: That is the response to a step. The transform of a unit impulse is 1.}
      - ask: response(n*tau)

  - id: first-order-step
    title: Step response of a first-order system
    tags: [first-order, easy]
    params:
      gain: [0.5, 2, 3, 4, 5]
      a: [2, 4, 5, 8, 10, 20]
      A: {from: 2, to: 8}
      n: [1, 2, 3]
    system: gain*a / (s + a)
    input: A*step
    text: |
      A step of height << A >> is applied to a system at rest with the transfer function
      $G(s) = << transfer_function >>$.
    parts:
      - {ask: response, points: 2}
      - ask: response(n/a)
      - ask: delay_time
      - ask: rise_time

  - id: first-order-ramp
    title: Ramp response of a first-order system
    tags: [first-order, steady-state, medium]
    params:
      tau: [0.1, 0.2, 0.25, 0.4, 0.5, 2, 2.5, 4, 5]
      A: {from: 2, to: 12}
      n: [1, 2, 3, 4]
    system: 1 / (tau*s + 1)
    input: A*ramp
    text: |
      A sensor has the transfer function $G(s) = << transfer_function >>$. It starts at rest, and the quantity that it
      measures grows as the ramp $r(t) = << input >>$. Its reading is $c(t)$.
    parts:
      - ask: response
        points: 3
        mistakes:
          - {answer: A*(t - tau), feedback: That is the steady part alone. The transient term makes the response start from zero., credit: 33%}
          - {answer: A*(1 - exp(-t/tau)), feedback: That is the response to a step. The transform of a unit ramp is 1/s².}
      - ask: response(n*tau)
      - ask: steady_state_error
        mistakes:
          - {answer: tau, feedback: That is for a unit ramp. Multiply by the slope.}
          - {answer: 0, feedback: 'The reading gains the slope of the ramp, but stays one time constant behind it.'}

  - id: step-plus-ramp
    title: Scaling and adding inputs
    tags: [first-order, inputs, medium]
    params:
      gain: {from: 1, to: 4}
      a: {from: 2, to: 5}
      A: {from: 2, to: 9}
      lag: {from: 1, to: 4}
    setup:
      B: lag*a
      c_1: expand(gain*A*(1 - exp(-a*t)))
      c_2: expand(gain*lag*(a*t - 1 + exp(-a*t)))
    let:
      c:
        formula: c_1 + c_2
        note: The system is linear, so add its response $c_1(t)$ to the step and its response $c_2(t)$ to the ramp.
    require: [A != lag]
    system: gain*a / (s + a)
    text: A system with the transfer function $G(s) = << transfer_function >>$ starts at rest in each of these tests.
    parts:
      - {ask: response, input: A*step, points: 2}
      - {ask: response, input: B*ramp, points: 2}
      - ask: c
        input: A + B*t
        prompt: Find the response $c(t)$ for $t \ge 0$.
        space: 2

  - id: rc-circuit
    title: Charging a capacitor
    tags: [first-order, physical, easy]
    params:
      R_k: [1, 2, 2.5, 4, 5, 10, 20, 25, 40, 50]
      C_u: [10, 20, 25, 40, 50, 100, 200]
      V: [5, 10, 12, 15, 20, 24]
      share: [0.5, 0.75, 0.8, 0.9]
    setup:
      R: 1000*R_k
      C: C_u/1000000
    let:
      time_constant:
        formula: R*C
        note: The circuit obeys $RC\,\frac{dv_o}{dt} + v_o = v_i$, so its time constant is $RC$, in ohms and farads.
    require: ['10000/(R_k*C_u) == round(10000/(R_k*C_u))']
    system:
      transfer_function: 1 / (R*C*s + 1)
      note: The resistor and the capacitor, whose impedance is $1/(Cs)$, divide the input voltage between them.
    input: V*step
    symbols: {input: v_i, output: v_o, time_to: t_1}
    text: |
      A resistor of $R = << R/1000 >>$ kΩ is in series with an uncharged capacitor of $C = << 1000000*C >>$ µF.
      At $t = 0$ the input $v_i$ steps from 0 to << V >> V. The output $v_o$ is the voltage across the capacitor.
    figures: [rc_circuit]
    parts:
      - ask: time_constant
        mistakes:
          - {answer: R_k*C_u, feedback: Kilohms times microfarads gives milliseconds., credit: 50%}
      - ask: response
        prompt: Find the output $v_o(t)$ for $t \ge 0$, in volts, with $t$ in seconds.
        points: 2
        mistakes:
          - {answer: V*exp(-t/(R*C)), feedback: That is the voltage across the resistor. The capacitor's starts from zero.}
      - ask: time_to(share)
        prompt: How long does the capacitor take to charge to << share*V >> V?

  - id: rc-delay-timer
    title: Choosing the resistor of a delay timer
    tags: [first-order, physical, design, medium]
    params:
      V: [5, 9, 10, 12, 15]
      share: [0.4, 0.6, 0.7, 0.8]
      t_1: [0.5, 1, 2, 3, 5, 10]
      C_u: [10, 22, 47, 100]
    setup:
      V_1: share*V
      C: C_u/1000000
    let:
      time_constant:
        formula: t_1 / ln(V/(V - V_1))
        note: The capacitor charges as $v_o = V(1 - e^{-t/\tau})$. Put $v_o = V_1$ at $t = t_1$, and solve for $\tau$.
      R:
        formula: time_constant / (1000*C)
        unit: kΩ
        note: The time constant is $RC$. Dividing by 1000 turns ohms into kilohms.
    symbols: {input: v_i, output: v_o}
    text: |
      In a delay timer, a capacitor of $C = << 1000000*C >>$ µF charges from zero through a resistor $R$, from a supply of
      $V = << V >>$ V. The timer trips when the capacitor reaches $V_1 = << V_1 >>$ V, which must happen
      $t_1 = << t_1 >>$ s after the supply is switched on.
    figures: [rc_circuit]
    parts:
      - ask: time_constant
        prompt: What time constant $\tau$ is needed?
        points: 2
        space: 3
        mistakes:
          - {answer: t_1/ln(V/V_1), feedback: That is for a capacitor that discharges. This one charges as V(1 - e^(-t/τ)).}
          - {answer: t_1/log10(V/(V - V_1)), feedback: Use the natural logarithm.}
      - ask: R
        prompt: What resistance $R$ is needed, in kilohms?

  - id: thermometer
    title: A thermometer in a hot bath
    tags: [first-order, physical, identification, medium]
    params:
      T_0: [15, 20, 25]
      rise: [40, 50, 60]
      share: [0.3, 0.4, 0.5, 0.7, 0.8]
      t_1: [4, 5, 6, 8, 10, 12, 15, 20]
      margin: [0.5, 2]
    setup:
      T_b: T_0 + rise
      T_1: T_0 + share*rise
    let:
      time_constant:
        formula: t_1 / ln((T_b - T_0)/(T_b - T_1))
        note: >-
          The gap between the bath and the reading decays as $(T_b - T_0)e^{-t/\tau}$. At $t_1$ it is $T_b - T_1$.
          Solve for $\tau$.
      t_2:
        formula: time_constant * ln((T_b - T_0)/margin)
        unit: s
        note: Set the gap $(T_b - T_0)e^{-t/\tau}$ equal to $\Delta T$, and solve for the time.
    symbols: {margin: \Delta T}
    text: |
      A thermometer behaves as a first-order system. It reads $T_0 = << T_0 >>$ °C when it is plunged into a bath held at
      $T_b = << T_b >>$ °C. After $t_1 = << t_1 >>$ s it reads $T_1 = << T_1 >>$ °C.
    parts:
      - ask: time_constant
        points: 2
        space: 3
        mistakes:
          - {answer: t_1/ln(T_b/(T_b - T_1)), feedback: 'The step is the change in temperature, not the temperature of the bath.'}
          - {answer: t_1/ln(1/share), feedback: 'It is the gap that is left that decays, not the rise so far.'}
      - ask: t_2
        prompt: How long after it is plunged in does the reading come within $\Delta T = << margin >>$ °C of the bath's temperature?
        mistakes:
          - {answer: t_2 - t_1, feedback: Count the time from the moment when the thermometer is plunged in., credit: 50%}

  - id: response-by-differentiating
    title: One response from another
    tags: [first-order, inputs, medium]
    params:
      a: {from: 2, to: 8}
      lag: [0.5, 1, 1.5, 2, 3, 4]
      A: {from: 2, to: 9}
    setup:
      c_r: lag*a*t - lag + lag*exp(-a*t)
    let:
      c_s:
        formula: derivative(c_r)
        note: A unit step is the derivative of a unit ramp, so the step response is the derivative of the ramp response.
      g:
        formula: derivative(c_s)
        note: A unit impulse is the derivative of a unit step, so differentiate again for the unit impulse response.
      c:
        formula: expand(A*g)
        note: The system is linear, so an impulse of strength $A$ gives $A$ times as much.
    text: |
      A linear system at rest responds to a unit ramp with
      $$c_r(t) = << c_r >>, \qquad t \ge 0.$$
    parts:
      - ask: c_s
        prompt: Find its response $c_s(t)$ to a unit step.
        points: 2
        mistakes:
          - {answer: lag*a + lag*a*exp(-a*t), feedback: The derivative of e^(-at) is -a e^(-at).}
          - {answer: lag*a - lag*exp(-a*t), feedback: The derivative of e^(-at) is -a e^(-at).}
      - ask: c
        prompt: Find its response $c(t)$ to the impulse $<< A >>\,\delta(t)$.
        points: 2
        mistakes:
          - {answer: g, feedback: That is for a unit impulse. Multiply by its strength., credit: 50%}
          - {answer: A*c_s, feedback: That is the response to a step. Differentiate once more.}

  - id: first-order-from-plot
    title: A first-order model from a plot
    tags: [first-order, identification, medium]
    params:
      final_value: [2, 3, 4, 5, 6, 8, 10, 12]
      time_constant: [0.2, 0.4, 0.5, 0.8, 1, 1.5, 2, 3, 4, 5]
      A: [2, 4, 5, 10]
    let:
      K:
        formula: final_value / A
        note: The response settles at $K$ times the height of the step.
    system:
      transfer_function: K / (time_constant*s + 1)
      note: Put the gain and the time constant in the model.
    input: A*step
    text: |
      The figure shows the response of a first-order system, $G(s) = \dfrac{K}{\tau s + 1}$, to a step of height << A >>
      applied at $t = 0$.
    figures:
      - {type: response, essential: true}
    parts:
      - ask: K
        prompt: Estimate the gain $K$.
        tolerance: 3%
        mistakes:
          - {answer: final_value, feedback: That is the final value. Divide it by the height of the step.}
      - ask: time_constant
        prompt: Estimate the time constant $\tau$.
        steps: false
        solution: >-
          After one time constant, the response has reached 63.2% of its final value, which here is
          << round(0.632*final_value, 2) >>. The curve crosses that level at $t = << time_constant >>$ s.
        mistakes:
          - {answer: 4*time_constant, feedback: That is the settling time. The time constant is the time to reach 63.2% of the final value.}
      - ask: transfer_function
        prompt: Estimate the transfer function $G(s)$, with numbers in place of $K$ and $\tau$.
    symbols: {transfer_function: G(s)}

  - id: first-order-loop
    title: Speeding up a first-order plant with feedback
    tags: [first-order, feedback, design, medium]
    params:
      b: [2, 3, 4, 5, 8, 10]
      a: {from: 1, to: 9}
      tau_1: [0.01, 0.02, 0.025, 0.04, 0.05, 0.1]
      K: 7  # It stays a symbol, so its value is never seen.
    let:
      K_1:
        formula: (1/tau_1 - a) / b
        note: >-
          With the plant $b/(s + a)$, the closed loop's time constant is $1/(bK + a)$. Set it equal to $\tau_1$,
          and solve for the gain.
    system:
      controller: K
      plant: b / (s + a)
    text: A gain $K > 0$ drives the plant $G_p(s) = << b/(s + a) >>$ in a unity negative feedback loop.
    figures: [block_diagram]
    parts:
      - {ask: transfer_function, in_terms_of: [K]}
      - ask: time_constant
        prompt: Find the time constant $\tau$ of the closed loop.
        in_terms_of: [K]
      - ask: K_1
        prompt: Find the gain $K_1$ that makes the closed loop's time constant $\tau_1 = << tau_1 >>$ s.
        mistakes:
          - {answer: 1/(tau_1*b), feedback: The plant's own pole was left out of the closed loop's denominator.}
