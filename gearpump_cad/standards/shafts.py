"""The sizes of shafts and of stock, as dealers commonly have them. All are unconfirmed."""

from gearpump_cad.standards.series import inch_steps, inches

# Ground bar.
SHAFTS = (
    *(2, 3, 4, 5, 6, 8, 10, 12, 14, 15, 17, 20, 22, 25, 28, 30),
    *(35, 40, 45, 50, 60, 70, 80, 100, 120, 150, 200),
)
INCH_SHAFTS = inches(
    "1/8 3/16 1/4 5/16 3/8 7/16 1/2 9/16 5/8 3/4 7/8 1 1-1/8 1-1/4 1-3/8 1-1/2 1-3/4 2 2-1/2 3 4 "
    "6 8"
)

# Round bar.
BARS = (4, 6, 8, 10, 12, 14, 15, 16, 18, 20, 22, 25, 28, 30, 32, 35, *range(40, 101, 5))
INCH_BARS = tuple(sorted({*inch_steps(8, 2)[1:], *inch_steps(4, 4), *inch_steps(2, 24)}))

# The thicknesses of plate.
PLATES = (8, 10, 12, 15, *range(20, 65, 5), 70, 80, 90, 100)
INCH_PLATES = tuple(sorted({*inch_steps(8, 0.75)[1:], *inch_steps(4, 2.5), *inch_steps(2, 24)}))
