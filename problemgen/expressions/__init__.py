"""The expression language: text to tree, and tree to value, text or LaTeX."""
