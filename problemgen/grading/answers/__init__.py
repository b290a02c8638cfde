"""Reading what a student typed, and judging it against a frozen part."""
