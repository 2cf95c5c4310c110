"""The errors that users see."""


class DesignError(ValueError):
    """Bad input, or a design that cannot be made. The message names the field and the remedy."""


class ProfileError(DesignError):
    """Well-formed input for which no valid tooth exists."""
