"""Figures and checks, worked out in 2D. Nothing here loads CadQuery."""
