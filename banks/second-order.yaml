format: 1
title: Second-order systems
problems:
  - id: standard-form
    title: Putting a system in standard form
    tags: [second-order, easy]
    params:
      lead: [2, 5, 10]
      w: {from: 2, to: 10}
      z: [0.2, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5]
      gain: [0.5, 2, 3, 4]
    system: gain*lead*w^2 / (lead*s^2 + 2*lead*z*w*s + lead*w^2)
    parts:
      - ask: omega_n
        mistakes:
          - answer: w*sqrt(lead)
            feedback: Divide through by the coefficient of s² before comparing with the standard form.
      - ask: zeta
        mistakes:
          - answer: z*sqrt(lead)
            feedback: Divide through by the coefficient of s² before comparing with the standard form.
      - ask: dc_gain
      - ask: damping
      - ask: poles

  - id: classify-damping
    title: Kinds of damping
    tags: [second-order, easy]
    params:
      w: {from: 3, to: 12}
      first: [0, 0.5, 1, 1.5]
      second: [0.25, 1, 2]
      third: [0, 0.75, 1, 1.25]
    require:
      - first != second and second != third and first != third
    text: |
      The systems in this problem have the form $T(s) = \dfrac{<< w^2 >>}{s^2 + bs + << w^2 >>}$,
      and differ only in $b$.
    parts:
      - ask: damping
        system: w^2 / (s^2 + 2*first*w*s + w^2)
        prompt: With $b = << 2*first*w >>$, is the system undamped, underdamped, critically damped or overdamped?
      - ask: damping
        system: w^2 / (s^2 + 2*second*w*s + w^2)
        prompt: With $b = << 2*second*w >>$, is the system undamped, underdamped, critically damped or overdamped?
      - ask: if(third == 0, 1, if(third < 1, 2, if(third == 1, 3, 4)))
        prompt: With $b = << 2*third*w >>$, where are the poles?
        choices:
          - On the imaginary axis
          - Off both axes, as a complex pair
          - Together, at one point of the real axis
          - At two different points of the real axis
        shuffle: false
        solution: >-
          Here $\omega_n = << w >>$ rad/s and $\zeta = b/(2\omega_n) = << third >>$. The poles,
          $-\zeta\omega_n \pm \omega_n\sqrt{\zeta^2 - 1}$, are at $s = << roots(s^2 + 2*third*w*s + w^2) >>$.

  - id: undamped-response
    title: Step response with no damping
    tags: [second-order, easy]
    params:
      w: {from: 2, to: 12}
      gain: {from: 1, to: 5}
      A: {from: 2, to: 8}
    let:
      P:
        formula: 2*pi/omega_n
        unit: s
        note: With no damping, the response oscillates at the natural frequency.
    system: gain*w^2 / (s^2 + w^2)
    input: A*step
    parts:
      - ask: poles
      - {ask: response, points: 2}
      - ask: P
        prompt: Find the period $P$ of the oscillation in the response.
        mistakes:
          - {answer: pi/omega_n, feedback: That is the time to the first peak. A period is twice as long.}
          - {answer: 1/omega_n, feedback: 'A frequency in rad/s has the period 2π/ωn.'}
      - ask: 2*gain*A
        prompt: Find the greatest value $c_{\max}$ that the response reaches.
        symbol: c_{\max}
        steps: false
        mistakes:
          - {answer: gain*A, feedback: That is the level about which it swings. It goes as far again above that.}
        solution: >-
          The response is $<< gain*A >>\,(1 - \cos << w >>t)$, which is greatest when the cosine is $-1$.
          So $c_{\max} = << 2*gain*A >>$.
      - ask: stability

  - id: underdamped-response
    title: An underdamped step response
    tags: [second-order, partial-fractions, medium]
    params:
      a: {from: 1, to: 6}
      w: [2, 3, 4, 5, 6, 8, 10]
      gain: {from: 1, to: 5}
      t_0: [0.2, 0.25, 0.4]
    system: gain*(a^2 + w^2) / (s^2 + 2*a*s + a^2 + w^2)
    require:
      - w/3 <= a <= 1.5*w
    parts:
      - ask: poles
      - ask: residue(0)
        prompt: In the partial fractions of the output $C(s)$, find the constant $A_1$ in the term $\dfrac{A_1}{s}$.
        symbol: A_1
      - {ask: response, points: 3}
      - ask: response(t_0)

  - id: critically-damped-response
    title: A critically damped step response
    tags: [second-order, partial-fractions, medium]
    params:
      a: {from: 2, to: 10}
      gain: {from: 1, to: 4}
      A: {from: 1, to: 5}
      t_0: [0.25, 0.4, 0.5]
    system: gain*a^2 / (s^2 + 2*a*s + a^2)
    input: A*step
    require:
      - 1 <= a*t_0 <= 3.5
    parts:
      - ask: residue(-a, 2)
        prompt: In the partial fractions of the output $C(s)$, find the constant $A_3$ in the term $\dfrac{A_3}{(s + << a >>)^2}$.
        symbol: A_3
      - ask: residue(-a, 1)
        prompt: In the partial fractions of the output $C(s)$, find the constant $A_2$ in the term $\dfrac{A_2}{s + << a >>}$.
        symbol: A_2
      - {ask: response, points: 2}
      - ask: response(t_0)

  - id: overdamped-response
    title: An overdamped step response
    tags: [second-order, partial-fractions, medium]
    params:
      a: {from: 1, to: 8}
      gap: {from: 1, to: 8}
      gain: {from: 1, to: 8}
    setup:
      b: a + gap
    require:
      - 20*gain*a/gap == round(20*gain*a/gap)  # The constants have at most two decimals.
    let:
      tau:
        formula: 1/a
        unit: s
        note: The slower term belongs to the pole $-a$ that is nearer the origin.
    system: gain*a*b / (s^2 + (a + b)*s + a*b)
    parts:
      - ask: zeta
      - ask: poles
      - {ask: response, points: 3}
      - ask: tau
        prompt: Find the time constant $\tau$ of the term of the response that dies away more slowly.
        mistakes:
          - {answer: 1/b, feedback: That is the faster term. The slower one has the pole nearer the origin.}
          - {answer: a, feedback: That is the size of the slower pole. The time constant is its reciprocal.}

  - id: transient-specifications
    title: Specifications from a transfer function
    tags: [second-order, medium]
    params:
      a: {from: 2, to: 12}
      w: {from: 3, to: 12}
      gain: [0.5, 1.5, 2, 3]
      A: [2, 4, 10]
    system: gain*w^2 / (s^2 + a*s + w^2)
    input: A*step
    require:
      - 0.4*w <= a <= 1.4*w
    figures: [response]
    parts:
      - ask: rise_time
      - {ask: peak_time, choices: 4}
      - ask: overshoot
      - ask: peak_value
      - ask: settling_time(2%)

  - id: overdamped-specifications
    title: Delay, rise and settling with no overshoot
    tags: [second-order, hard]
    params:
      a: [0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9, 10]
      gain: {from: 1, to: 12}
      band: [0.02, 0.05]
    let:
      delay_time:
        formula: -ln(1 - sqrt(0.5))/a
        note: >-
          With the poles at $-a$ and $-2a$, the response is $c(\infty)\,(1 - e^{-at})^2$, so it reaches
          the share $x$ of its final value at $t = -\ln(1 - \sqrt{x})/a$. For the delay time, $x = 0.5$.
      rise_time:
        formula: (ln(1 - sqrt(0.1)) - ln(1 - sqrt(0.9)))/a
        note: The rise time is the time for $x = 0.9$ less the time for $x = 0.1$.
      t_s:
        formula: -ln(1 - sqrt(1 - band))/a
        unit: s
        note: >-
          The response only rises, so it settles when it first reaches the lower edge of the band, $x = 1 - \Delta$.
    symbols: {band: \Delta}
    system: 2*gain*a^2 / (s^2 + 3*a*s + 2*a^2)
    text: |
      A unit step drives the system $T(s) = << transfer_function >>$, which starts at rest.
      One pole is twice the other, so the response can be written as a perfect square.
    figures: [response]
    parts:
      - {ask: response, points: 2}
      - ask: delay_time
        mistakes:
          - {answer: ln(2)/a, feedback: That is the delay of the slower pole alone. The faster pole adds to it.}
      - ask: rise_time
        mistakes:
          - {answer: ln(9)/a, feedback: That is the rise time of the slower pole alone. The faster pole adds to it.}
          - {answer: -ln(1 - sqrt(0.9))/a, feedback: That is the time to reach 90%. Subtract the time to reach 10%.}
      - ask: t_s
        prompt: Find the exact settling time $t_s$, after which the response stays within << 100*band >>% of its final value.
        mistakes:
          - {answer: -ln(band)/a, feedback: That is the settling time of the slower pole alone.}

  - id: estimated-and-true-settling
    title: How good is the settling estimate?
    tags: [second-order, hard]
    params:
      # At other ratios, the estimate or the envelope's time is so near the true time that it would pass for it.
      zeta: [0.46, 0.47, 0.48, 0.49, 0.5, 0.51, 0.52, 0.53, 0.54, 0.6]
      omega_n: {from: 1, to: 16, step: 0.5}
    let:
      t_e:
        formula: -ln(0.05*sqrt(1 - zeta^2))/sigma
        unit: s
        note: The envelope is $1 \pm e^{-\sigma t}/\sqrt{1 - \zeta^2}$. Set its distance from 1 to 0.05 and take logarithms.
    system: omega_n^2 / (s^2 + 2*zeta*omega_n*s + omega_n^2)
    text: |
      A standard second-order system has $\zeta = << zeta >>$ and $\omega_n = << omega_n >>$ rad/s.
      With $\sigma = \zeta\omega_n$, $\omega_d = \omega_n\sqrt{1 - \zeta^2}$ and $\cos\theta = \zeta$, its unit step response is

      $$c(t) = 1 - \frac{e^{-\sigma t}}{\sqrt{1 - \zeta^2}}\sin(\omega_d t + \theta).$$
    figures: [response]
    parts:
      - ask: settling_time(5%)
        prompt: Estimate the settling time for a band of 5% by the usual rule, which uses $\sigma$ alone.
        symbol: t_{\mathrm{est}}
      - ask: t_e
        prompt: Find the time $t_e$ at which the envelope of the oscillation enters the 5% band.
        mistakes:
          - {answer: -ln(0.05)/sigma, feedback: 'The factor 1/√(1 - ζ²) of the envelope was left out.'}
      - ask: true_settling_time(5%)
        prompt: >-
          Only the first peak lies outside the 5% band. Find, by trial to three figures, the exact settling
          time $t_s$, at which the response comes down from that peak into the band.
        points: 2
        steps: false
        space: 4.5
        solution: >-
          Here $\omega_d = \omega_n\sqrt{1 - \zeta^2} \approx << round(omega_d, 3) >>$ rad/s and
          $\theta \approx << round(theta, 3) >>$ rad. The time lies between the peak, at
          $\pi/\omega_d \approx << round(peak_time, 3) >>$ s, and the next crossing of 1, at
          $(2\pi - \theta)/\omega_d \approx << round((2*pi - theta)/omega_d, 3) >>$ s. Halfway between them,
          $c \approx << round(response((3*pi - theta)/(2*omega_d)), 3) >>$. Try a later time when $c$ is above 1.05,
          and an earlier one when it is below. The trials close in on $t_s \approx << round(true_settling_time(5%), 4) >>$ s.

  - id: specifications-from-plot
    title: Reading specifications from a step response
    tags: [second-order, identification, easy]
    params:
      z: [0.35, 0.38, 0.5, 0.56]  # No peak or trough comes near the edge of the 5% band.
      w: [0.1, 0.2, 0.25, 0.4, 0.5, 1, 1.2, 2, 2.4, 4, 5, 10, 12, 20, 40]
      gain: [1, 2, 4, 5, 10]
    system: gain*w^2 / (s^2 + 2*z*w*s + w^2)
    text: The figure shows the response of a system to a unit step. Its final value is << gain >>.
    figures: [{type: response, essential: true, until: 'if(z < 0.4, 11, 8)/w'}]
    parts:
      - ask: delay_time
      - ask: rise_time(10%, 90%)
      - {ask: peak_time, tolerance: 10%}  # A peak is flat, so its time is hard to read.
      - ask: overshoot
      - ask: true_settling_time(5%)
        prompt: Find the settling time $t_s$, after which the response stays within 5% of its final value.

  - id: poles-to-specifications
    title: A system from its poles
    tags: [second-order, identification, medium]
    params:
      sigma: {from: 1, to: 6}
      omega_d: {from: 2, to: 10}
      dc_gain: {from: 1, to: 8}
    let:
      omega_n:
        formula: sqrt(sigma^2 + omega_d^2)
        note: The poles are $-\sigma \pm j\omega_d$, and the natural frequency is their distance from the origin.
      zeta:
        formula: sigma/omega_n
        note: The damping ratio is the cosine of the poles' angle from the negative real axis.
    system:
      transfer_function: dc_gain*omega_n^2 / (s^2 + 2*sigma*s + omega_n^2)
      note: The poles give the denominator, $s^2 + 2\sigma s + \omega_n^2$. The numerator is the DC gain times $\omega_n^2$.
    require:
      - omega_d/5 <= sigma <= omega_d
    text: The figure shows the poles of a system that has no zeros. Its DC gain is << dc_gain >>.
    figures: [{type: pole_zero, essential: true}]
    parts:
      - ask: omega_n
      - ask: zeta
      - {ask: transfer_function, points: 2}
      - {ask: overshoot, prompt: 'Find the overshoot $M_p$ of its step response, as a percentage of the final value.'}

  - id: match-poles-to-plots
    title: Matching poles to step responses
    tags: [second-order, identification, medium]
    params:
      a: [1, 2, 3, 4]
      ratio: [3, 4, 5, 6]
      turn: [0, 1, 2, 3]
      mix: {from: 1, to: 6}
    setup:
      w: ratio*a
      ringing: (a^2 + w^2) / (s^2 + 2*a*s + a^2 + w^2)
      quick: (9*a^2 + w^2) / (s^2 + 6*a*s + 9*a^2 + w^2)
      endless: w^2 / (s^2 + w^2)
      creeping: a*w / ((s + a)*(s + w))
      # Each system's panel, from 1 to 4. Between them, turn and mix give all 24 orders.
      at_ringing: turn + 1
      rank_quick: choose(mix, 1, 1, 2, 2, 3, 3)
      rank_endless: choose(mix, 2, 3, 1, 3, 1, 2)
      at_quick: if(rank_quick > turn, rank_quick + 1, rank_quick)
      at_endless: if(rank_endless > turn, rank_endless + 1, rank_endless)
      at_creeping: 10 - at_ringing - at_quick - at_endless
    text: The figure shows the unit step responses of four second-order systems. Each has a DC gain of 1 and no zeros.
    figures:
      - type: response
        essential: true
        panels: true
        until: 4/a
        curves:
          - label: A
            system: if(at_ringing == 1, ringing, if(at_quick == 1, quick, if(at_endless == 1, endless, creeping)))
          - label: B
            system: if(at_ringing == 2, ringing, if(at_quick == 2, quick, if(at_endless == 2, endless, creeping)))
          - label: C
            system: if(at_ringing == 3, ringing, if(at_quick == 3, quick, if(at_endless == 3, endless, creeping)))
          - label: D
            system: if(at_ringing == 4, ringing, if(at_quick == 4, quick, if(at_endless == 4, endless, creeping)))
    parts:
      - ask: at_quick
        prompt: Which plot belongs to the poles $s = << roots((s + 3*a)^2 + w^2) >>$?
        choices: [Plot A, Plot B, Plot C, Plot D]
        shuffle: false
        mistakes:
          - {answer: at_ringing, feedback: That oscillation dies away too slowly for poles so far to the left.}
        solution: >-
          Complex poles in the left half-plane give a decaying oscillation. These have
          $\zeta = << round(3*a/sqrt(9*a^2 + w^2), 2) >>$, so the response overshoots by only
          << round(100*exp(-3*pi/ratio)) >>% and soon settles: plot << choose(at_quick, "A", "B", "C", "D") >>.
      - ask: at_creeping
        prompt: Which plot belongs to the poles $s = << -a >>$ and $s = << -w >>$?
        choices: [Plot A, Plot B, Plot C, Plot D]
        shuffle: false
        solution: >-
          Two real poles give no oscillation, and with no zero the response never overshoots:
          plot << choose(at_creeping, "A", "B", "C", "D") >>.
      - ask: at_ringing
        prompt: Which plot belongs to the poles $s = << roots((s + a)^2 + w^2) >>$?
        choices: [Plot A, Plot B, Plot C, Plot D]
        shuffle: false
        mistakes:
          - {answer: at_quick, feedback: That oscillation dies away too quickly for poles so near the imaginary axis.}
          - {answer: at_endless, feedback: An oscillation that never decays needs poles on the imaginary axis.}
        solution: >-
          These poles have $\zeta = << round(a/sqrt(a^2 + w^2), 2) >>$, so the response overshoots by
          << round(100*exp(-pi/ratio)) >>% and rings for several cycles as it decays:
          plot << choose(at_ringing, "A", "B", "C", "D") >>.
