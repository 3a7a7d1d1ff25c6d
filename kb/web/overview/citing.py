"""Ways to cite a record's page, with a link to the page as it stands now."""

import datetime
import re
from dataclasses import dataclass
from uuid import UUID

from django.utils.formats import date_format
from django.utils.translation import gettext as _

_TEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
_TEX_SPECIAL = re.compile(r"[\\~^{}&%$#_]")


@dataclass(frozen=True)
class PageCitation:
    id: UUID
    title: str
    site: str
    address: str
    day: datetime.date

    def styles(self) -> list[tuple[str, str]]:
        """The name of each style, and the citation in it."""
        parts = {
            "title": self.title,
            "site": self.site,
            "address": self.address,
            "day": date_format(self.day, "j F Y"),
            "us_day": date_format(self.day, "F j, Y"),
        }
        return [
            (_("Footnote"), _("“%(title)s”, %(site)s, %(address)s (accessed %(day)s).") % parts),
            ("Chicago", _("%(site)s. “%(title)s.” Accessed %(us_day)s. %(address)s.") % parts),
            ("MLA", _("“%(title)s.” %(site)s, %(address)s. Accessed %(day)s.") % parts),
            (
                "APA",
                _("%(site)s. (n.d.). %(title)s. Retrieved %(us_day)s, from %(address)s") % parts,
            ),
        ]

    def bibtex(self) -> str:
        fields = {
            "title": "{" + _for_tex(self.title) + "}",
            "organization": _for_tex(self.site),
            "url": self.address,
            "urldate": self.day.isoformat(),
        }
        lines = ",\n".join(f"  {name} = {{{value}}}" for name, value in fields.items())
        return f"@online{{record-{self.id.hex[-8:]},\n{lines}\n}}"


def _for_tex(text: str) -> str:
    return _TEX_SPECIAL.sub(lambda found: _TEX.get(found[0], "\\" + found[0]), text)
