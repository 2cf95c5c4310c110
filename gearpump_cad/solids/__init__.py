"""CadQuery solids of the parts, and their assembly."""
