"""Exports to learning management systems, and their reports and gradebooks on the way back."""
