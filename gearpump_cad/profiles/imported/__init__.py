"""`imported`: an outline, or one addendum, from a drawing or a list of points."""
