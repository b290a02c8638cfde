"""LaTeX math read strictly into a tree, and that tree written for each output. `render.math` is the way in."""
