"""The lines by which programs know a record again."""

import re

_LINE = re.compile(r"(?:_UID|UID|_UUID|_GUID) (.+)")


def uid_in(lines: str) -> str:
    """The UID that these lines give, if any, without its dashes, braces and checksum."""
    plain = re.sub(r"[\s{}-]", "", found[1]).lower() if (found := _LINE.match(lines)) else ""
    return plain[:32] if re.fullmatch("[0-9a-f]{36}", plain) else plain
