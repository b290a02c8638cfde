format: 1
title: First-order systems
problems:
  - id: rc-circuit
    title: Charging a capacitor
    tags: [first-order, physical, easy]
    params:
      R_k: [1, 2, 2.5, 4, 5, 10, 20, 25, 40, 50]
      C_u: [10, 20, 40, 50, 100, 200]
      V: [5, 6, 9, 10, 12, 15, 20, 24]
    setup:
      R: 1000*R_k
      C: C_u/1000000
    let:
      time_constant:
        formula: R*C
        note: The circuit obeys $RC\,\dot v_o + v_o = v_i$, so its time constant is $RC$, in ohms and farads.
    system: 1 / (R*C*s + 1)
    input: V*step
    symbols: {input: v_i, output: v_o}
    text: |
      A resistor $R = << R/1000 >>$ kΩ is in series with an uncharged capacitor $C = << 1000000*C >>$ µF.
      At $t = 0$ the input $v_i$ steps from 0 to << V >> V. The output $v_o$ is the voltage across the capacitor.
    figures: [rc_circuit]
    parts:
      - ask: time_constant
      - {ask: response, points: 2}
      - ask: time_to(90%)
        prompt: How long does the capacitor take to charge to << 0.9*V >> V?
