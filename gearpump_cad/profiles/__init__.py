"""Tooth geometry in NumPy. Points are complex numbers in mm; angles are in radians."""
