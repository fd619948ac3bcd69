"""The three ways in which a call can end without an answer."""


class InputError(ValueError):
    """The input is malformed, or outside what the call accepts. It never means "impossible"."""


class UndecidedError(RuntimeError):
    """A definite answer was required, but time or memory ran out first."""


class InternalError(RuntimeError):
    """A check on upse's own work failed. This is a fault in upse, not a fact about the input."""
