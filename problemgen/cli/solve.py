"""problemgen solve"""

from __future__ import annotations

from textwrap import indent
from typing import Any

import click

import problemgen
from problemgen.cli.terminal import say, say_json


class _Solve(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """A system may start with a minus sign, as -4/(s+2) does, and is then no option."""
        takes_value = {name for option in self.params if not getattr(option, "is_flag", True) for name in option.opts}
        spaced = [
            f" {word}" if word[:1] == "-" and word[:2] not in ("--", "-h") and before not in takes_value else word
            for before, word in zip(["", *args], args, strict=False)
        ]
        return super().parse_args(ctx, spaced)


@click.command("solve", cls=_Solve, short_help="Solve one system.")
@click.argument("system", metavar="TF")
@click.option("--feedback", metavar="H", help="Close a negative feedback loop through H, with TF as the forward path.")
@click.option("--input", metavar="EXPR", default="step", show_default=True, help="Such as impulse, 10*step or 2 + 3*t.")
@click.option(
    "--ask", metavar="EXPR", multiple=True, help="A quantity or expression; repeat for more.  [default: the usual ones]"
)
@click.option("--steps", is_flag=True, help="Show the working.")
@click.option("--plot", metavar="FILE", help="Draw the response into a .png, .svg or .pdf file.")
@click.option("--json", "as_json", is_flag=True, help="Print one object, keyed by each --ask.")
def command(system: str, as_json: bool, **options: Any) -> None:
    """Solve the system with the transfer function TF.

    \b
    problemgen solve "25/(s^2+6s+25)"
    problemgen solve "20/(s^2+6s+10)" --feedback 1 --ask zeta --ask "settling_time(5%)" --steps

    \b
    The built-in quantities, for --ask and for banks:
      forward feedback transfer_function characteristic_polynomial order poles zeros
      dc_gain stability time_constant damping zeta omega_n omega_d sigma theta
      input input_transform output_transform partial_fractions residue(-5, 2)
      response response(0.5) initial_value final_value
      delay_time rise_time rise_time(10%, 90%) time_to(63.2%) peak_time peak_value
      overshoot undershoot settling_time(5%) true_settling_time(5%)
      system_type position_constant velocity_constant acceleration_constant
      steady_state_error
    """
    solutions = problemgen.solve(system.strip(), **options)
    if as_json:
        extras = {text: {"reason": one.reason, "steps": one.steps} for text, one in solutions.items()}
        say_json(
            {
                text: {"exact": one.exact, "value": one.value, "unit": one.unit}
                | {key: value for key, value in extras[text].items() if value}
                for text, one in solutions.items()
            }
        )
        return
    width = 0 if options["steps"] else max(map(len, solutions))
    for text, solution in solutions.items():
        if solution.steps:
            say(indent(solution.steps, "    "))
        say(f"{text + ':':{width + 1}} {solution.text}" + "\n" * options["steps"])
