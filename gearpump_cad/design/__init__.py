"""The design model, and reading and writing design files."""
