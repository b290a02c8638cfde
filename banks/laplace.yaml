format: 1
title: Laplace transforms and transfer functions
problems:
  - id: transform-pairs
    title: Transforms from the table
    tags: [laplace, easy]
    params:
      A: {from: 2, to: 9}
      a: {from: 1, to: 6}
      b: {from: 2, to: 7}
      w: {from: 2, to: 6}
    let:
      F_1:
        formula: laplace(A - A*exp(-a*t))
        note: Multiply out, and transform term by term. The transform of 1 is $1/s$, and that of $e^{-at}$ is $1/(s + a)$.
      F_2:
        formula: laplace(A*t*exp(-b*t))
        note: >-
          The transform of $<< A >>t$ is $<< A/s^2 >>$. Multiplying by $e^{-<< b >>t}$ puts $s + << b >>$ in place of $s$.
      F_3:
        formula: laplace(exp(-a*t)*cos(w*t))
        note: >-
          The transform of $\cos << w >>t$ is $<< s/(s^2 + w^2) >>$. Multiplying by $e^{-<< a >>t}$ puts $s + << a >>$ in
          place of every $s$.
    symbols: {w: \omega}
    text: Each of these signals is zero before $t = 0$.
    parts:
      - ask: F_1
        prompt: Find the Laplace transform of $f_1(t) = << A >>(1 - e^{-<< a >>t})$.
        mistakes:
          - {answer: A/s - A/(s - a), feedback: The transform of e^(-at) is 1/(s + a).}
          - {answer: A - A/(s + a), feedback: 'A constant is a step, whose transform has s underneath.'}
      - ask: F_2
        prompt: Find the Laplace transform of $f_2(t) = << A >>te^{-<< b >>t}$.
        mistakes:
          - {answer: A/(s^2*(s + b)), feedback: The transform of a product is not the product of the transforms.}
          - {answer: A/(s - b)^2, feedback: Multiplying by e^(-at) puts s + a in place of s.}
      - ask: F_3
        prompt: Find the Laplace transform of $f_3(t) = e^{-<< a >>t}\cos << w >>t$.
        mistakes:
          - {answer: s/((s + a)^2 + w^2), feedback: The s on top is shifted too.}
          - {answer: w/((s + a)^2 + w^2), feedback: That is the transform of the damped sine.}

  - id: order-and-characteristic-equation
    title: Order and characteristic equation
    tags: [laplace, easy]
    params:
      n: [0, 1, 2]
      K: [2, 4, 5, 10]
      z: {from: 1, to: 6}
      a: {from: 1, to: 4}
      b: {from: 2, to: 7}
    setup:
      Q: expand((s + a)*(s + b))
    require: [a < b, z != a, z != b]
    system: K*(s + z) / (s^n*Q)
    text: A system has the transfer function $G(s) = << K*(s + z) / (s^n*Q) >>$.
    symbols: {transfer_function: G(s)}
    parts:
      - ask: order
        mistakes:
          - {answer: 1, feedback: 'The order is the degree of the denominator, not of the numerator.'}
          - {answer: 2, feedback: Poles at the origin count toward the order too.}
      - ask: characteristic_polynomial
      - ask: poles
      - ask: zeros

  - id: differential-equation
    title: From a differential equation to a transfer function
    tags: [laplace, medium]
    params:
      m: [2, 3, 4]
      p: {from: 1, to: 4}
      q: {from: 2, to: 6}
      b_1: {from: 2, to: 5}
      b_0: [2, 4, 6, 8, 12]
    setup:
      a_2: m
      a_1: m*(p + q)
      a_0: m*p*q
    let:
      transfer_function:
        formula: (b_1*s + b_0) / (a_2*s^2 + a_1*s + a_0)
        note: >-
          With the system at rest, each derivative becomes a factor $s$, so that
          $(<< a_2*s^2 + a_1*s + a_0 >>)\,C(s) = (<< b_1*s + b_0 >>)\,R(s)$. Divide to get $C(s)/R(s)$.
    require: [p < q, b_0 != b_1*p, b_0 != b_1*q]
    text: |
      The output $c(t)$ of a system, which starts at rest, is related to its input $r(t)$ by
      $$<< a_2 >>\frac{d^2c}{dt^2} + << a_1 >>\frac{dc}{dt} + << a_0 >>c = << b_1 >>\frac{dr}{dt} + << b_0 >>r.$$
    parts:
      - ask: transfer_function
        prompt: Find the transfer function $T(s) = C(s)/R(s)$.
        mistakes:
          - answer: (a_2*s^2 + a_1*s + a_0) / (b_1*s + b_0)
            feedback: That is upside down. A transfer function is the output over the input.
      - ask: poles
        prompt: Find the roots of the characteristic equation.
      - ask: dc_gain

  - id: initial-and-final-values
    title: Initial and final value theorems
    tags: [laplace, easy]
    params:
      b_2: {from: 1, to: 6}
      b_1: [2, 5, 7, 9]
      final: {from: 2, to: 6}
      a_1: {from: 2, to: 6}
      a_0: [4, 5, 6, 8, 10]
    setup:
      N: b_2*s^2 + b_1*s + final*a_0
      Q: s^2 + a_1*s + a_0
    require: [b_2 != final, order == 2]
    system: N / Q
    text: |
      When a unit step is applied to a system at rest with the transfer function $G(s) = << transfer_function >>$,
      the output is $c(t)$. Answer without finding $c(t)$.
    parts:
      - ask: output_transform
      - ask: initial_value
        mistakes:
          - {answer: final, feedback: That is the final value. The initial value is the limit as s grows without bound.}
          - {answer: 0, feedback: Multiply C(s) by s before taking the limit.}
      - ask: final_value
        mistakes:
          - {answer: b_2, feedback: That is the initial value. The final value is the limit as s goes to zero.}

  - id: final-value-fails
    title: Limits of the final value theorem
    tags: [laplace, medium]
    params:
      kind: [1, 2, 3]
      a: {from: 1, to: 6}
      b: {from: 2, to: 8}
      L: {from: 2, to: 6}
    setup:
      Q: choose(kind, expand((s + a)*(s + b)), expand((s - a)*(s + b)), (s + a)*(s^2 + b^2))
      K: L*a*b
      limit: K / at(Q, 0)
    require: [a < b]
    system: K / Q
    text: |
      A unit step is applied to a system at rest whose transfer function is $G(s) = << transfer_function >>$.
      The output is $c(t)$, with the transform $C(s)$.
    parts:
      - ask: poles
      - ask: kind
        symbol: ''
        prompt: Does the final value theorem apply to the output?
        choices:
          - Yes, since every pole of $sC(s)$ is in the left half-plane.
          - No, since $sC(s)$ has a pole in the right half-plane.
          - No, since $sC(s)$ has poles on the imaginary axis.
          - No, since $C(s)$ has a pole at the origin.
        shuffle: false
        mistakes:
          - {answer: 4, feedback: 'The test is on sC(s), in which the pole of the step has cancelled.'}
        solution: >-
          For a unit step, $sC(s) = G(s)$, whose poles are at $s = << poles >>$. The theorem holds only if all of them
          have negative real parts.
      - ask: final_value
        prompt: >-
          Find the final value of the output. Write *inf* or *-inf* if it grows without bound, and *undefined* if it
          has no limit at all.
        allow_undefined: true
        points: 2
        mistakes:
          - answer: limit
            feedback: That is the limit of sC(s), which is the final value only if every pole of sC(s) is in the left half-plane.

  - id: initial-slope
    title: Initial value and initial slope
    tags: [laplace, hard]
    params:
      b_1: {from: 1, to: 5}
      b_0: {from: 1, to: 12}
      a_1: {from: 2, to: 6}
      a_0: [10, 13, 17, 20]
    setup:
      output_transform: (b_1*s + b_0) / (s^2 + a_1*s + a_0)
    let:
      slope:
        formula: b_0 - a_1*initial_value
        note: >-
          The derivative has the transform $sF(s) - f(0^+) = << ((b_0 - a_1*b_1)*s - a_0*b_1) / (s^2 + a_1*s + a_0) >>$.
          Apply the theorem to that: multiply by $s$, and let $s \to \infty$. What is left is the coefficient of $s$ on top.
          With $F(s) = (b_1 s + b_0)/(s^2 + a_1 s + a_0)$, that is
    require: [b_0 != a_1*b_1]
    symbols: {output: f, slope: "f'(0^+)"}
    text: A signal $f(t)$ has the Laplace transform $F(s) = << output_transform >>$. Answer without finding $f(t)$.
    parts:
      - ask: initial_value
        prompt: Find the initial value $f(0^+)$.
        mistakes:
          - {answer: 0, feedback: Multiply F(s) by s before taking the limit.}
          - {answer: b_0/a_0, feedback: 'That is F(0). The initial value is the limit of sF(s) as s grows without bound.'}
      - ask: slope
        prompt: Find the initial slope $f'(0^+)$.
        points: 2
        space: 4
        mistakes:
          - {answer: b_0, feedback: The transform of the derivative is sF(s) less the initial value.}

  - id: initial-condition
    title: A differential equation with an initial condition
    tags: [laplace, first-order, medium]
    params:
      a: {from: 2, to: 8}
      level: {from: 1, to: 8}
      y_0: [-4, -3, -2, -1, 1, 2, 3, 4, 5, 6]
    setup:
      b: a*level
    let:
      output_transform:
        formula: (y_0*s + b) / (s*(s + a))
        note: >-
          The transform of $dy/dt$ is $sY(s) - y(0)$, so the equation becomes
          $sY(s) - << y_0 >> + << a >>Y(s) = << b/s >>$. Solve for $Y(s)$.
          For any equation $dy/dt + ay = b$, this gives
    require: [level != y_0]
    symbols: {output: y, y_0: y(0)}
    text: |
      For $t \ge 0$, a signal $y(t)$ obeys
      $$\frac{dy}{dt} + << a >>y = << b >>, \qquad y(0) = << y_0 >>.$$
    parts:
      - ask: output_transform
        prompt: Find the Laplace transform $Y(s)$.
        points: 2
        space: 3
        mistakes:
          - {answer: b/(s*(s + a)), feedback: The initial condition was left out. The transform of dy/dt is sY(s) - y(0).}
          - {answer: (b - y_0*s)/(s*(s + a)), feedback: The initial condition has the wrong sign., credit: 50%}
          - {answer: (b + y_0)/(s + a), feedback: 'The constant on the right is a step, whose transform has s underneath.'}
      - ask: response
        prompt: Find $y(t)$ for $t \ge 0$.
        points: 2
        mistakes:
          - {answer: level*(1 - exp(-a*t)), feedback: That starts from zero. The initial condition was left out.}

  - id: from-impulse-response
    title: A transfer function from an impulse response
    tags: [laplace, identification, medium]
    params:
      a: {from: 1, to: 6}
      b: {from: 2, to: 10}
      A: {from: 1, to: 9}
      B: [-4, -3, -2, -1, 1, 2, 3, 4]
    setup:
      g: A*exp(-a*t) + B*exp(-b*t)
      z: (A*b + B*a) / (A + B)
    let:
      transfer_function:
        formula: laplace(g)
        note: A unit impulse has the transform 1, so the transfer function is the transform of the impulse response.
    require: [a < b, A + B > 0, z == round(z), z != 0, z <= 20]
    symbols: {transfer_function: G(s)}
    text: |
      A system at rest responds to a unit impulse with $g(t) = << g >>$ for $t \ge 0$.
    parts:
      - ask: transfer_function
        prompt: Find the transfer function $G(s)$.
        solution: Over a common denominator, $G(s) = << (A + B)*(s + z) / ((s + a)*(s + b)) >>$.
        mistakes:
          - answer: s*(A/(s + a) + B/(s + b))
            feedback: That would be right for a step response. The transform of a unit impulse is 1.
          - {answer: A/(s - a) + B/(s - b), feedback: The transform of e^(-at) is 1/(s + a).}
      - ask: zeros
        prompt: Find the zero of the system.
      - ask: final_value
        prompt: At what value does the output settle when the input is a unit step?
        mistakes:
          - {answer: 0, feedback: 'That is where the impulse response ends. The step response ends at G(0).'}
