"""Links from one state of a list to another."""

from dataclasses import dataclass
from urllib.parse import urlencode

from django.http import HttpRequest

from kb.presentation.lenses import carried
from kb.query.lists.choices import filters_in


@dataclass(frozen=True, slots=True)
class ListLink:
    """One choice among several. `url` is empty for one that would show nothing."""

    label: str
    url: str
    is_current: bool = False
    size: int = 0
    direction: str = ""


class ListAddress:
    """The parameters of the list in hand, but for its page. Others in the address are dropped."""

    def __init__(self, request: HttpRequest, *, searching: bool) -> None:
        self._path = request.path
        self.filters = filters_in(request.GET)
        names = ("q", "sort", "view") if searching else ("sort", "view")
        manner = {name: text for name in names if (text := request.GET.get(name, "").strip())}
        self.parameters = {**carried(request), **manner, **self.filters}

    def but(self, changes: dict[str, object], path: str = "") -> str:
        """The first page with these parameters changed. An empty value takes one away."""
        query = urlencode({k: value for k, value in (self.parameters | changes).items() if value})
        return (path or self._path) + (f"?{query}" if query else "")

    def unfiltered(self) -> str:
        return self.but(dict.fromkeys(self.filters, ""))
