"""Every built-in quantity, by name."""

from problemgen.solver.quantities import parameters, response, specifications, steady_state, system

QUANTITIES = {
    quantity.name: quantity
    for group in (system, parameters, response, specifications, steady_state)
    for quantity in group.QUANTITIES
}

PUBLIC_NAMES = tuple(name for name in QUANTITIES if not name.startswith("_"))
