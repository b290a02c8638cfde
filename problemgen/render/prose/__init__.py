"""Markdown read into a tree, and that tree written for each output. `render.markup` is the way in."""
