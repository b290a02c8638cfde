"""Figures, laid out once as paths and labels, then printed as TikZ, Typst, SVG, PNG or PDF."""
