"""Sheets, keys and figures as LaTeX, PDF and HTML."""
