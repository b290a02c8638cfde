"""The built-in quantities, each declared once: wording, unit, rule, explanation and typical mistakes."""
