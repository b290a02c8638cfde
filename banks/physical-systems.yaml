format: 1
title: Circuits, mechanisms and motors
problems:
  - id: series-rlc
    title: Ringing in a series RLC circuit
    tags: [second-order, physical, medium]
    params:
      R: [10, 15, 20, 25, 30, 40, 50, 60, 80, 100, 120]
      L_m: [10, 20, 25, 40, 50, 100]
      C_u: [4, 10, 20, 25, 40, 50, 100]
      V: [5, 10, 12]
    setup:
      L: L_m/1000
      C: C_u/1000000
    let:
      omega_n:
        formula: 1/sqrt(L*C)
        note: >-
          The voltage divider gives $\frac{V_o}{V_i} = \frac{1}{LCs^2 + RCs + 1}$, whose poles solve
          $s^2 + \frac{R}{L}s + \frac{1}{LC} = 0$. The constant term is $\omega_n^2$. Work in henries and farads.
      zeta:
        formula: R/(2*L*omega_n)
        note: The coefficient of $s$ gives $2\zeta\omega_n = R/L$.
      final_value:
        formula: V
        note: In the end no current flows, so the whole of the input stands across the capacitor.
      R_c:
        formula: 2*sqrt(L/C)
        unit: ohm
        note: Put $\zeta = 1$ in $\zeta = \frac{R}{2}\sqrt{C/L}$.
    system: 1 / (L*C*s^2 + R*C*s + 1)
    input: V*step
    require:
      - 160 <= R^2*C_u/L_m <= 1960
    symbols: {input: v_i, output: v_o, V: v_i}
    text: |
      A resistor $R = << R >>$ Ω, an inductor $L = << 1000*L >>$ mH and a capacitor $C = << 1000000*C >>$ µF
      are in series, with no stored energy. At $t = 0$ the source voltage $v_i$ steps from 0 to << V >> V.
      The output $v_o$ is the voltage across the capacitor.
    figures: [rlc_circuit]
    parts:
      - ask: omega_n
      - ask: zeta
      - {ask: peak_time, unit: ms}
      - {ask: peak_value, unit: V, prompt: Find the highest voltage that the capacitor reaches.}
      - ask: R_c
        prompt: Find the resistance $R_c$ that, in place of $R$, would make the circuit critically damped.
        mistakes:
          - {answer: sqrt(L/C), feedback: 'A factor 2 was lost: R/L = 2ζωn.'}

  - id: rlc-resistor-voltage
    title: The resistor's voltage in an RLC circuit
    tags: [second-order, physical, partial-fractions, hard]
    params:
      a: [1, 2, 4, 5]
      b: [2, 4, 5, 8, 10, 20, 25]
      L: [0.5, 1, 2, 4]
      V: [3, 6, 9, 12, 15, 18, 24]
    setup:
      R: L*(a + b)
      C: 1/(L*a*b)
    let:
      t_m:
        formula: ln(b/a)/(b - a)
        unit: s
        note: >-
          The response is a multiple of $e^{-at} - e^{-bt}$, with $a = << a >>$ and $b = << b >>$.
          Its derivative is zero when $ae^{-at} = be^{-bt}$.
    system:
      transfer_function: R*s / (L*s^2 + R*s + 1/C)
      note: >-
        The circuit is a voltage divider. Take the resistor's impedance over that of all three, $R + Ls + 1/(Cs)$,
        and multiply both by $s$.
    input: V*step
    require:
      - b > a and V*(a + b)/(b - a) == round(V*(a + b)/(b - a))
      - 100000*C == round(100000*C)
    symbols: {input: v_i, output: v_o}
    text: |
      A resistor $R = << R >>$ Ω, an inductor $L = << L >>$ H and a capacitor $C = << 1000*C >>$ mF
      are in series, with no stored energy. At $t = 0$ the source voltage $v_i$ steps from 0 to << V >> V.
      The output $v_o$ is the voltage across the resistor.
    figures: [{type: rlc_circuit, across: R}]
    parts:
      - ask: transfer_function
        prompt: Find the transfer function $T(s) = V_o(s)/V_i(s)$, with the numbers put in.
        mistakes:
          - answer: 1 / (L*C*s^2 + R*C*s + 1)
            feedback: That is for the capacitor's voltage. The resistor's share of the divider is R.
      - {ask: response, points: 2, prompt: 'Find the output $v_o(t)$ for $t \ge 0$, in volts, with $t$ in seconds.'}
      - ask: t_m
        prompt: Find the time $t_m$ at which $v_o$ is greatest.

  - id: mass-spring-damper
    title: A mass, a spring and a damper
    tags: [second-order, physical, medium]
    params:
      m: [0.5, 2, 4, 5, 10]
      w: [2, 3, 4, 5, 6, 8, 10]
      z: [0.2, 0.25, 0.3, 0.4, 0.5, 0.6]
      F: [2, 5, 10, 20]
    setup:
      k: m*w^2
      b: 2*z*w*m
    let:
      final_value:
        formula: F/k
        note: Once the mass is at rest, the spring alone balances the force.
    system:
      transfer_function: 1 / (m*s^2 + b*s + k)
      note: Newton's law gives $m\ddot x + b\dot x + kx = f$. Transform it, starting from rest.
    input: F*step
    require:
      - 0.01 <= F/k <= 0.5
    symbols: {input: f, output: x, F: f}
    text: |
      A mass $m = << m >>$ kg is held to a wall by a spring of stiffness $k = << k >>$ N/m and a damper
      with $b = << b >>$ N·s/m. It is at rest until $t = 0$, when the force $f$ on it steps to << F >> N.
      The output is its displacement $x$.
    figures: [mass_spring_damper]
    parts:
      - ask: transfer_function
        in_terms_of: [m, b, k]
      - ask: omega_n
        mistakes:
          - {answer: sqrt(k), feedback: Divide through by the mass before comparing with the standard form.}
      - ask: zeta
      - {ask: final_value, unit: m, prompt: 'How far from its starting point does the mass come to rest?'}
      - {ask: peak_value, unit: m, prompt: Find the greatest displacement of the mass.}

  - id: mechanism-from-test
    title: Mass, stiffness and damping from a step test
    tags: [second-order, physical, identification, hard]
    params:
      F: [6, 12, 30]
      x_mm: [20, 40, 50]
      excess: {from: 0.15, to: 0.5, step: 0.05}
      t_p: [0.25, 0.4, 0.5, 0.8, 1]
    setup:
      x_f: x_mm/1000
      x_p: x_f*(1 + excess)
    let:
      k:
        formula: F/x_f
        unit: N/m
        note: Once the mass is at rest, the spring alone balances the force.
      overshoot:
        formula: (x_p - x_f)/x_f
        note: The overshoot is the peak's excess, as a share of the final value.
      zeta:
        formula: -ln(overshoot) / sqrt(pi^2 + ln(overshoot)^2)
        note: Solve $M_p = e^{-\zeta\pi/\sqrt{1 - \zeta^2}}$ for the damping ratio.
      omega_n:
        formula: pi / (t_p*sqrt(1 - zeta^2))
        note: Solve $t_p = \pi/(\omega_n\sqrt{1 - \zeta^2})$ for the natural frequency.
      m:
        formula: k/omega_n^2
        unit: kg
        note: The characteristic equation is $s^2 + \frac{b}{m}s + \frac{k}{m} = 0$, so $k/m = \omega_n^2$.
      b:
        formula: 2*zeta*omega_n*m
        unit: N*s/m
        note: The coefficient of $s$ gives $b/m = 2\zeta\omega_n$.
    system: 1 / (m*s^2 + b*s + k)
    input: F*step
    symbols: {input: f, output: x, x_f: 'x(\infty)', x_p: 'x_{\max}'}
    text: |
      A mass $m$ is held to a wall by a spring of stiffness $k$ and a damper with coefficient $b$. It is at rest
      when a constant force $F = << F >>$ N is applied. It travels << 1000*x_p >> mm before it first turns back,
      at $t_p = << t_p >>$ s, and it comes to rest << 1000*x_f >> mm from where it began.
    figures: [mass_spring_damper]
    parts:
      - ask: k
        prompt: Find the stiffness $k$.
        mistakes:
          - {answer: F/x_p, feedback: 'The spring alone balances the force at rest, not at the peak.'}
          - {answer: F/x_mm, feedback: That is in N/mm. Put the displacement in metres.}
      - ask: zeta
      - {ask: m, prompt: Find the mass $m$.}
      - {ask: b, prompt: Find the damper's coefficient $b$.}

  - id: dc-motor-speed
    title: A DC motor running up to speed
    tags: [first-order, physical, medium]
    params:
      R: [1, 2, 4, 5]
      K: [0.1, 0.2, 0.4, 0.5]
      J: [0.01, 0.02, 0.04, 0.05]
      b: [0.005, 0.01, 0.02]
      V: [6, 12, 24]
    system:
      transfer_function: K / (R*J*s + R*b + K^2)
      note: >-
        Transform both equations, and put $I = (V - K\Omega)/R$ in $(Js + b)\Omega = KI$.
        That leaves $(RJs + Rb + K^2)\Omega = KV$.
    input: V*step
    require:
      - R*b/2 <= K^2 <= 20*R*b
    symbols: {input: v, output: \omega}
    text: |
      A DC motor with negligible inductance obeys $v = Ri + K\omega$ and $J\dot\omega + b\omega = Ki$, where $i$ is its
      current, $R = << R >>$ Ω, $K = << K >>$ N·m/A, $J = << J >>$ kg·m² and $b = << b >>$ N·m·s.
      It is at rest when its input, the voltage $v$, steps to << V >> V. The output is its speed $\omega$, in rad/s.
    parts:
      - ask: transfer_function
        prompt: Find the transfer function $T(s) = \Omega(s)/V(s)$, with the numbers put in.
        points: 2
        mistakes:
          - {answer: K / (R*J*s + R*b), feedback: The back emf Kω was left out.}
      - ask: time_constant
        mistakes:
          - {answer: J/b, feedback: 'The back emf was left out. It acts as extra friction, K²/R.'}
      - ask: final_value
        prompt: Find the speed at which the motor settles.
        unit: rad/s
        mistakes:
          - {answer: V/K, feedback: That is the speed with no friction.}
      - ask: time_to(90%)
        prompt: How long does the motor take to reach 90% of its final speed?

  - id: dc-motor-position
    title: A DC motor as a position servo
    tags: [second-order, physical, feedback, hard]
    params:
      R: [1, 2, 4, 5]
      K: [0.1, 0.2, 0.4, 0.5]
      J: [0.002, 0.004, 0.005, 0.01, 0.02]
      A: [0.5, 1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20]
    let:
      g:
        formula: K/(R*J)
        note: >-
          Eliminating the current gives $(RJs^2 + K^2 s)\Phi = KV$, so the motor is $\Phi/V = g/(s(s + p))$, with
      p:
        formula: K^2/(R*J)
        unit: s^-1
        note: The back emf alone brakes the motor, and sets its pole $-p$.
      A_c:
        formula: p^2/(4*g)
        unit: V/rad
        note: >-
          The shaft overshoots at any gain above the one that gives critical damping. The characteristic equation
          is $s^2 + ps + gA = 0$, and its roots coincide when $p^2 = 4gA$.
    system:
      controller: A
      plant: g / (s*(s + p))
    require:
      - 0.16 <= K^3/(R*J*A) <= 2
    symbols: {input: \phi_r, output: \phi}
    text: |
      A DC motor with negligible inductance and friction obeys $v = Ri + K\dot\phi$ and $J\ddot\phi = Ki$, where
      $v$ is its voltage, $i$ is its current, $R = << R >>$ Ω, $K = << K >>$ N·m/A and $J = << J >>$ kg·m².
      An amplifier of gain $A = << A >>$ V/rad makes its shaft angle $\phi$ follow the input $\phi_r$, by applying
      $v = A(\phi_r - \phi)$.
    figures: [{type: block_diagram, labels: {controller: A, plant: '\text{motor}'}}]
    parts:
      - ask: transfer_function
        prompt: Find the closed-loop transfer function $T(s) = \Phi(s)/\Phi_r(s)$, with the numbers put in.
        points: 2
      - ask: zeta
      - ask: peak_time
        prompt: Find the peak time $t_p$ after a step in $\phi_r$.
      - ask: A_c
        prompt: Find the largest gain $A_c$ with which the shaft would not overshoot a step.

  - id: rc-with-integrator
    title: An integrator that regulates an RC circuit
    tags: [second-order, physical, feedback, medium]
    params:
      R_k: [1, 2, 2.5, 4, 5, 10, 20, 25]
      C_u: [10, 20, 25, 40, 50, 100, 200]
      K: [2, 4, 5, 8, 10, 16, 20, 25, 40, 50, 80, 100]
    setup:
      R: 1000*R_k
      C: C_u/1000000
    let:
      tau:
        formula: R*C
        unit: s
        note: The circuit is the lag $1/(\tau s + 1)$, whose time constant is $RC$, in ohms and farads.
      K_c:
        formula: 1/(4*tau)
        unit: s^-1
        note: The characteristic equation is $\tau s^2 + s + K = 0$. Its roots coincide when $4\tau K = 1$.
    system:
      controller: K/s
      plant: 1 / (tau*s + 1)
    require:
      - 600 <= K*R_k*C_u <= 10000
    symbols: {input: v_r, output: v_o}
    text: |
      A voltage $v_i$ charges a capacitor $C = << 1000000*C >>$ µF through a resistor $R = << R/1000 >>$ kΩ.
      To make the capacitor's voltage $v_o$ follow the input $v_r$, an integrator supplies
      $v_i = K\int_0^t (v_r - v_o)\,dt$, with $K = << K >>\ \mathrm{s}^{-1}$.
    figures: [{type: rc_circuit, labels: {input: v_i(t)}}]
    parts:
      - ask: transfer_function
        prompt: Find the closed-loop transfer function $T(s) = V_o(s)/V_r(s)$, with the numbers put in.
        points: 2
      - ask: zeta
      - ask: overshoot
        prompt: Find the overshoot $M_p$ after a step in $v_r$, as a percentage of the final value.
      - ask: K_c
        prompt: Find the gain $K_c$ that would make the loop critically damped.
