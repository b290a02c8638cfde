format: 1
title: Partial fractions
# These draw the constants and build the numerator from them, so that the answers are whole numbers.
problems:
  - id: two-distinct-factors
    title: Two distinct linear factors
    tags: [partial-fractions, laplace, easy]
    params:
      a: {from: 1, to: 5}
      b: {from: 2, to: 9}
      k_1: {from: 1, to: 7}
      k_2: [-4, -3, -2, -1, 1, 2, 3, 4, 5]
    setup:
      N: expand(k_1*(s + b) + k_2*(s + a))
      output_transform: N / ((s + a)*(s + b))
    require: [a < b, k_1 + k_2 > 0, k_1 != k_2]
    symbols: {output: f}
    text: |
      A signal $f(t)$ has the Laplace transform
      $$F(s) = << output_transform >> = \frac{A_1}{s + << a >>} + \frac{A_2}{s + << b >>}.$$
    parts:
      - ask: residue(-a)
        prompt: Find the constant $A_1$.
        symbol: A_1
        mistakes:
          - {answer: k_2, feedback: That is the other constant. Use the value of s that makes this term's denominator zero.}
          - {answer: k_1*(b - a), feedback: That is the numerator alone. Divide it by the factor that is not covered up.}
      - ask: residue(-b)
        prompt: Find the constant $A_2$.
        symbol: A_2
        mistakes:
          - {answer: k_1, feedback: That is the other constant. Use the value of s that makes this term's denominator zero.}
          - {answer: k_2*(a - b), feedback: That is the numerator alone. Divide it by the factor that is not covered up.}
      - ask: response
        prompt: Find $f(t)$ for $t \ge 0$.
        points: 2

  - id: repeated-factor
    title: A repeated linear factor
    tags: [partial-fractions, laplace, easy]
    params:
      a: {from: 1, to: 8}
      k_1: {from: 1, to: 6}
      k_2: [-6, -5, -4, -3, -2, -1, 2, 3, 4, 5, 6, 7]
    setup:
      N: expand(k_1*(s + a) + k_2)
      output_transform: N / (s + a)^2
    require: [k_1 != k_2]
    symbols: {output: f}
    text: |
      A signal $f(t)$ has the Laplace transform
      $$F(s) = << output_transform >> = \frac{A_1}{s + << a >>} + \frac{A_2}{(s + << a >>)^2}.$$
    parts:
      - ask: residue(-a, 2)
        prompt: Find the constant $A_2$.
        symbol: A_2
        mistakes:
          - {answer: 2*k_1*a + k_2, feedback: The pole's sign is wrong. The factor s + a vanishes at s = -a.}
          - {answer: k_1, feedback: That is the constant over the first power.}
      - ask: residue(-a)
        prompt: Find the constant $A_1$.
        symbol: A_1
        mistakes:
          - {answer: k_2, feedback: Covering up gives only the constant over the highest power. Differentiate for this one.}
      - ask: response
        prompt: Find $f(t)$ for $t \ge 0$.
        points: 2
        mistakes:
          - {answer: (k_1 + k_2)*exp(-a*t), feedback: 'The squared factor brings a factor t: 1/(s + a)² inverts to t e^(-at).'}
          - {answer: (k_2 + k_1*t)*exp(-a*t), feedback: The constants are swapped. The one over the square goes with t.}

  - id: three-distinct-factors
    title: Three distinct linear factors
    tags: [partial-fractions, laplace, medium]
    params:
      a: {from: 1, to: 3}
      b: {from: 2, to: 5}
      c: {from: 3, to: 6}
      k_1: {from: 1, to: 4}
      k_2: [-4, -3, -2, -1, 1, 2, 3]
      k_3: [-3, -2, -1, 1, 2, 3]
    setup:
      N: expand(k_1*(s + b)*(s + c) + k_2*(s + a)*(s + c) + k_3*(s + a)*(s + b))
      output_transform: N / ((s + a)*(s + b)*(s + c))
    require: [a < b < c, 0 <= k_1 + k_2 + k_3 <= 3]
    symbols: {output: f}
    text: |
      A signal $f(t)$ has the Laplace transform
      $$F(s) = << output_transform >>.$$
    parts:
      - ask: residue(-b)
        prompt: In the partial fractions of $F(s)$, find the constant $A_2$ in the term $\dfrac{A_2}{s + << b >>}$.
        symbol: A_2
        mistakes:
          - {answer: k_2*(a - b)*(c - b), feedback: That is the numerator alone. Divide it by the two factors that are not covered up.}
      - ask: partial_fractions
        prompt: Expand $F(s)$ in partial fractions.
        points: 2
        space: 4
      - ask: response
        prompt: Find $f(t)$ for $t \ge 0$.
        space: 1.5

  - id: repeated-and-distinct-factors
    title: A repeated and a distinct factor
    tags: [partial-fractions, laplace, hard]
    params:
      a: {from: 1, to: 4}
      b: {from: 2, to: 6}
      k_1: [-3, -2, -1, 1, 2, 3]
      k_2: [-3, -2, 1, 2, 3, 4, 5]
      k_3: [-3, -2, -1, 1, 2, 3, 4]
    setup:
      N: expand(k_1*(s + a)*(s + b) + k_2*(s + b) + k_3*(s + a)^2)
      output_transform: N / ((s + a)^2*(s + b))
    require: [a < b, 0 <= k_1 + k_3 <= 2, k_1 != k_2]
    symbols: {output: f}
    text: |
      A signal $f(t)$ has the Laplace transform
      $$F(s) = << output_transform >> = \frac{A_1}{s + << a >>} + \frac{A_2}{(s + << a >>)^2} + \frac{A_3}{s + << b >>}.$$
    parts:
      - ask: residue(-b)
        prompt: Find the constant $A_3$.
        symbol: A_3
        space: 2
        mistakes:
          - {answer: k_3*(a - b), feedback: The repeated factor stays squared when the other one is covered up.}
      - ask: residue(-a, 2)
        prompt: Find the constant $A_2$.
        symbol: A_2
        space: 2
        mistakes:
          - {answer: k_2*(b - a), feedback: That is the numerator alone. Divide it by the factor that is not covered up.}
      - ask: residue(-a)
        prompt: Find the constant $A_1$.
        symbol: A_1
        space: 3
        mistakes:
          - {answer: k_2, feedback: Covering up gives only the constant over the highest power. Differentiate for this one.}
      - ask: response
        prompt: Find $f(t)$ for $t \ge 0$.
        points: 2
        mistakes:
          - answer: (k_1 + k_2)*exp(-a*t) + k_3*exp(-b*t)
            feedback: 'The squared factor brings a factor t: 1/(s + a)² inverts to t e^(-at).'

  - id: quadratic-factor
    title: A linear and a quadratic factor
    tags: [partial-fractions, laplace, hard]
    params:
      a: {from: 1, to: 4}
      b: {from: 1, to: 3}
      w: {from: 2, to: 4}
      k: {from: 1, to: 3}
      k_cos: [-3, -2, -1, 1, 2]
      k_sin: [-2, -1, 1, 2, 3]
    setup:
      Q: expand((s + b)^2 + w^2)
      N: expand(k*Q + (k_cos*(s + b) + k_sin*w)*(s + a))
      output_transform: N / ((s + a)*Q)
    require: [0 <= k + k_cos <= 3, k_cos*b + k_sin*w != 0]
    symbols: {output: f}
    text: |
      A signal $f(t)$ has the Laplace transform
      $$F(s) = << output_transform >>.$$
    parts:
      - ask: residue(-a)
        prompt: In the partial fractions of $F(s)$, find the constant $A_1$ in the term $\dfrac{A_1}{s + << a >>}$.
        symbol: A_1
        space: 2
      - ask: partial_fractions
        prompt: Expand $F(s)$ in partial fractions with real coefficients.
        points: 2
        space: 4
        mistakes:
          - answer: k/(s + a) + (k_cos*b + k_sin*w)/Q
            feedback: The numerator over a quadratic has a term in s as well as a constant.
      - ask: response
        prompt: Find $f(t)$ for $t \ge 0$.
        points: 2
        space: 4
        mistakes:
          - answer: k*exp(-a*t) + exp(-b*t)*(k_cos*cos(w*t) + k_sin*w*sin(w*t))
            feedback: The transform of a sine has ω on top, so divide the constant that is left by ω.
            credit: 50%
          - answer: k*exp(-a*t) + exp(-b*t)*(k_cos*cos(w*t) + (k_cos*b/w + k_sin)*sin(w*t))
            feedback: A damped cosine needs s + a on top, not s alone. Making it so changes the sine's constant.
            credit: 50%

  - id: equal-degrees
    title: A numerator of the same degree as the denominator
    tags: [partial-fractions, laplace, medium]
    params:
      a: {from: 1, to: 3}
      b: {from: 2, to: 6}
      k_0: {from: 1, to: 3}
      k_1: [-3, -2, -1, 1, 2, 3, 4]
      k_2: [-4, -3, -2, -1, 1, 2]
    setup:
      D: expand((s + a)*(s + b))
      N: expand(k_0*D + k_1*(s + b) + k_2*(s + a))
      output_transform: N / D
    require: [a < b]
    symbols: {output: f}
    text: |
      A signal $f(t)$ has the Laplace transform
      $$F(s) = \frac{<< N >>}{<< D >>}.$$
    parts:
      - ask: partial_fractions
        prompt: Expand $F(s)$ in partial fractions.
        points: 2
        mistakes:
          - answer: k_1/(s + a) + k_2/(s + b)
            feedback: The degrees are equal, so the expansion starts with a constant.
            credit: 50%
      - ask: response
        prompt: Find $f(t)$ for $t \ge 0$. Write a unit impulse as $\delta(t)$.
        points: 2
        mistakes:
          - answer: k_1*exp(-a*t) + k_2*exp(-b*t)
            feedback: The impulse is missing. Equal degrees leave a constant in F(s), which inverts to an impulse.
            credit: 50%
          - answer: k_0 + k_1*exp(-a*t) + k_2*exp(-b*t)
            feedback: A constant in F(s) inverts to an impulse, not to a step.
            credit: 50%

  - id: form-of-the-expansion
    title: Choosing the form of an expansion
    tags: [partial-fractions, laplace, easy]
    params:
      kind: [1, 2, 3]
      a: {from: 1, to: 6}
      b: {from: 2, to: 5}
      d: {from: 1, to: 3}
      K: [25, 30, 40, 50]
    setup:
      Q: expand((s + b)^2 + choose(kind, -d^2, 0, d^2))
      discriminant: choose(kind, 4*d^2, 0, -4*d^2)
    require:
      - kind != 1 or (d < b and abs(a - b) != d)
      - kind != 2 or a != b
    text: |
      A signal $f(t)$ has the Laplace transform
      $$F(s) = << (d*s + K) / ((s + a)*Q) >>.$$
    parts:
      - ask: kind
        symbol: ''
        prompt: >-
          Which form do the partial fractions of $F(s)$ take? All the constants are real, and each denominator is
          factored as far as real numbers allow.
        choices:
          - $\dfrac{A_1}{s + << a >>} + \dfrac{A_2}{s + p} + \dfrac{A_3}{s + q}$, with $p \ne q$
          - $\dfrac{A_1}{s + << a >>} + \dfrac{A_2}{s + p} + \dfrac{A_3}{(s + p)^2}$
          - $\dfrac{A_1}{s + << a >>} + \dfrac{A_2 s + A_3}{(s + p)^2 + q^2}$, with $q \ne 0$
          - $\dfrac{A_1}{s + << a >>} + \dfrac{A_2}{s + p}$
        solution: >-
          The quadratic $<< Q >>$ has the discriminant $<< discriminant >>$, so it has
          << choose(kind, "two different real roots, and each gets a term of its own",
          "a repeated real root, which gets one term for each power",
          "complex roots. It stays whole, under a numerator of the first degree") >>.
      - ask: kind
        symbol: ''
        prompt: Besides a multiple of $e^{-<< a >>t}$, what does $f(t)$ contain?
        choices:
          - Two more decaying exponentials, with different rates
          - A decaying exponential, and the same exponential multiplied by $t$
          - An oscillation that dies away
          - An oscillation of constant amplitude
        solution: >-
          The other poles are at $s = << roots(Q) >>$.
          << choose(kind, "Each real pole gives an exponential of its own",
          "A double pole gives an exponential, and that exponential multiplied by the time",
          "A complex pair in the left half-plane gives a damped oscillation") >>.

  - id: constants-in-symbols
    title: Partial fractions in symbols
    tags: [partial-fractions, laplace, medium]
    params:
      K: {from: 1, to: 6}
      z: {from: 1, to: 9}
      b: {from: 1, to: 8}
      a: 11  # It stays a symbol, so its value is never seen.
    setup:
      output_transform: K*(s + z) / ((s + a)*(s + b))
    require: [z != b]
    symbols: {output: f}
    text: |
      A signal $f(t)$ has the Laplace transform
      $$F(s) = \frac{<< K*(s + z) >>}{(s + a)(s + << b >>)} = \frac{A_1}{s + a} + \frac{A_2}{s + << b >>},$$
      where $a > 0$ and $a \ne << b >>$.
    let:
      A_1:
        formula: K*(z - a) / (b - a)
        note: Write $F(s)$ as $K(s + z)/((s + a)(s + b))$. Cover up $s + a$, and put $s = -a$ in what is left.
      A_2:
        formula: K*(z - b) / (a - b)
        note: Cover up $s + << b >>$, and put $s = << -b >>$ in what is left.
    parts:
      - ask: A_1
        in_terms_of: [a]
        mistakes:
          - {answer: K*(z + a)/(b + a), feedback: The pole's sign is wrong. The factor s + a vanishes at s = -a.}
      - ask: A_2
        in_terms_of: [a]
        mistakes:
          - {answer: K*(z + b)/(a + b), feedback: The pole's sign is wrong. The factor s + a vanishes at s = -a.}
