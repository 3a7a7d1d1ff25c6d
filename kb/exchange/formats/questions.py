"""`OptionNeeded`, the error by which a parser asks the user to set an option."""

from kb.exchange.formats import FormatError


class OptionNeeded(FormatError):
    """The file can be read in several ways. Setting `option` settles which."""

    def __init__(self, cause: str, *, option: str, line: int | None = None) -> None:
        super().__init__(cause, line=line)
        self.option = option
