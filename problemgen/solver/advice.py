"""What to suggest for a name that is not known."""

from __future__ import annotations

import re
from collections.abc import Collection

from problemgen.errors import suggestion
from problemgen.expressions.tree import CONSTANTS, RESERVED, VARIABLES
from problemgen.solver.functions import TEST_INPUTS
from problemgen.solver.quantities.catalogue import PUBLIC_NAMES

_HINTS = {"log": " Write ln or log10.", "i": " The imaginary unit is j.", "S": " The Laplace variable is a small s."}
_OTHER_NAMES = {
    "final_value": "steadystatevalue steadystate steadystateoutput css yss",
    "steady_state_error": "ess sse error",
    "settling_time": "ts",
    "peak_time": "tp timetopeak",
    "rise_time": "tr",
    "delay_time": "td",
    "overshoot": "mp os percentovershoot maximumovershoot",
    "time_constant": "tau",
    "zeta": "dampingratio dampingfactor xi",
    "omega_n": "wn naturalfrequency undampednaturalfrequency",
    "omega_d": "wd dampedfrequency dampednaturalfrequency",
    "position_constant": "kp",
    "velocity_constant": "kv",
    "acceleration_constant": "ka",
    "dc_gain": "staticgain steadystategain",
    "system_type": "type typenumber",
    "transfer_function": "tf closedloop closedlooptransferfunction",
    "characteristic_polynomial": "characteristicequation",
    "response": "stepresponse impulseresponse rampresponse output timeresponse",
    "poles": "closedlooppoles",
}
_QUANTITY_CALLED = {name.replace("_", ""): name for name in PUBLIC_NAMES} | {
    other: name for name, others in _OTHER_NAMES.items() for other in others.split()
}


def advice(name: str, text: str, own_names: Collection[str]) -> str:
    """A sentence with a leading space, for a name in this text."""
    known = [*own_names, *PUBLIC_NAMES, *TEST_INPUTS, *RESERVED - VARIABLES]
    offers = [own for own in own_names if own.casefold() == name.casefold()]
    factors = _run_together(name, {*own_names, *VARIABLES, *CONSTANTS - {"e", "j"}})
    if factors and not set(factors) <= VARIABLES:
        offers.append("*".join(factors))
    offers += filter(None, (_QUANTITY_CALLED.get(re.sub(r"[\s_-]", "", words).casefold()) for words in (text, name)))
    if offers:
        return f" Did you mean '{offers[0]}'?"
    return _HINTS.get(name) or suggestion(name, known) or " 'problemgen solve --help' lists the built-in quantities."


def _run_together(letters: str, known: set[str]) -> list[str]:
    """The known names that spell these letters, if any do."""
    spelled: dict[int, list[str]] = {0: []}
    for start in range(len(letters)):
        for name in sorted(known) if start in spelled else ():
            if letters.startswith(name, start):
                spelled.setdefault(start + len(name), [*spelled[start], name])
    return spelled.get(len(letters), [])
