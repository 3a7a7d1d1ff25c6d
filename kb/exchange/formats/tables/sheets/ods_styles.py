"""The number styles of an OpenDocument spreadsheet, as the codes that Excel has for them."""

from kb.exchange.formats.tables.sheets.xml_parts import Attributes, local, without_prefixes

_MAX_DIGITS = 30
_MAX_PARENTS = 10
_SYMBOLS = {
    **{"year": "yyyy", "month": "mmm", "day": "d", "day-of-week": "ddd", "hours": "h"},
    **{"minutes": "h", "seconds": "ss", "currency-symbol": "$", "text-content": "@"},
    **{"scientific-number": "0E+0", "fraction": "?/?"},
}


class OdsStyles:
    """Is told of each tag in the styles, and then knows the code of each cell style."""

    def __init__(self) -> None:
        self._cell_styles: dict[str, Attributes] = {}
        self._codes: dict[str, list[str]] = {}
        self._for_positive: dict[str, str] = {}
        self._known: dict[str, str] = {}
        self._name = self._kind = self._inside = ""
        self._position = 0

    def code_of(self, name: str) -> str:
        if name not in self._known:
            style = self._cell_styles.get(name, {})
            for _step in range(_MAX_PARENTS):
                if "data-style-name" not in style:
                    style = self._cell_styles.get(style.get("parent-style-name", ""), {})
            data = style.get("data-style-name", "")
            self._known[name] = "".join(self._codes.get(self._for_positive.get(data, data), ()))
        return self._known[name]

    def opened(self, tag: str, attributes: Attributes) -> None:
        tag, attributes = local(tag), without_prefixes(attributes)
        self._inside = tag
        if tag == "style":
            if attributes.get("family") == "table-cell":
                self._cell_styles[attributes.get("name", "")] = attributes
        elif tag.endswith("-style"):
            self._name, self._kind = attributes.get("name", ""), tag
            self._codes[self._name] = []
        elif not self._name:
            return
        elif tag == "number":
            self._codes[self._name] += _digits(attributes)
        elif tag == "embedded-text":
            self._position = int(attributes.get("position", "0"))
        elif tag == "map" and attributes.get("condition") in ("value()>=0", "value()>0"):
            self._for_positive[self._name] = attributes.get("apply-style-name", "")
        elif tag in _SYMBOLS:
            self._codes[self._name].append(_SYMBOLS[tag] + " " * (self._kind == "date-style"))

    def closed(self, tag: str) -> None:
        self._inside = ""
        if local(tag) == self._kind:
            self._name = ""

    def text(self, text: str) -> None:
        if not self._name:
            return
        code, quoted = self._codes[self._name], "".join(f"\\{letter}" for letter in text[:100])
        if self._inside == "text":
            code.append(quoted.replace("\\%", "%") if self._kind == "percentage-style" else quoted)
        elif self._inside == "embedded-text" and len(code) < 4 * _MAX_DIGITS:
            whole = [place for place, part in enumerate(code) if part in ("0", "#")]
            if 0 < self._position <= len(whole):
                code.insert(whole[-self._position], quoted)


def _digits(attributes: Attributes) -> list[str]:
    """Return a place for each digit before the point, and then the rest in one piece."""
    whole = min(int(attributes.get("min-integer-digits", "1")), _MAX_DIGITS)
    places = attributes.get("min-decimal-places", attributes.get("decimal-places", "0"))
    decimals = min(int(places), _MAX_DIGITS)
    grouping = [","] if attributes.get("grouping") == "true" else []
    return ["#", *grouping, *"0" * whole, "." + "0" * decimals if decimals else ""]
