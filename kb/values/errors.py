"""The error raised for any value that cannot be accepted."""

_QUOTE_LENGTH = 60


class BadValue(ValueError):
    """A refused value. The message is written for the person who typed it."""


def quoted(text: str) -> str:
    """Quote input for a message: short, on one line and safe to encode."""
    shown = "".join(char if char.isprintable() else " " for char in text[:_QUOTE_LENGTH])
    return f"“{shown}…”" if len(text) > _QUOTE_LENGTH else f"“{shown}”"
