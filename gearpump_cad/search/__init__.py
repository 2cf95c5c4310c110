"""Searches for a design: the quietest rotors, a pump for a duty, a gear from readings."""
