format: 1
problems:
  - id: loop
    params: {K: {from: 20, to: 60, step: 5}, a: [2, 4]}
    system: {forward: K/(s*(s + a))}
    figures: [block_diagram, pole_zero]
    parts:
      - ask: transfer_function
      - ask: zeta
      - ask: overshoot
      - ask: poles
      - {ask: peak_time, choices: 4}
      - {ask: settling_time(5%), unit: ms}
      - ask: damping
      - {ask: final_value, input: ramp}
      - {ask: overshoot, input: ramp, allow_undefined: true}
      - {ask: characteristic_polynomial, in_terms_of: [K]}
  - id: plot
    params: {time_constant: [0.5, 1, 2], dc_gain: [2, 3]}
    system: dc_gain/(time_constant*s + 1)
    figures: [{type: response, essential: true}, {image: slope.png, alt: A rising line.}]
    parts: [time_constant, dc_gain]
  - id: circuit
    params: {R: [1, 2, 5]}
    system: 1/(R*s + 1)
    figures: [rc_circuit]
    parts: [partial_fractions, response]
  - id: spring
    params: {k: [4, 9, 16]}
    let: {period: 2*pi/sqrt(k)}
    text: A mass of 1 kg hangs on a spring of << k >> N/m.
    figures: [mass_spring_damper]
    parts:
      - ask: period
        unit: s
        tolerance: {figures: 2}
        mistakes: [{answer: period/2, feedback: That is half a period., credit: 50%}]
      - {ask: slower, prompt: A heavier mass swings, choices: [faster, slower]}
