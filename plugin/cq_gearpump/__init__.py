"""CadQuery Workplane methods for gear pumps."""
