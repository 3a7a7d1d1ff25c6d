"""Requests that reach the weavers, each with what all must see there and what only Carol must."""

import re
from typing import NamedTuple

from tests.privacy.asking import Probe, filled
from tests.privacy.routes import routes
from tests.privacy.story import BORN
from tests.privacy.weavers import EMPLOYER, HIDDEN_PICTURE, TRADE
from tests.support.record_files import chosen


class Sight(NamedTuple):
    """`public` and `secret` are patterns, in which `{name}` stands for an id."""

    route: str
    name: str
    query: dict
    public: str
    secret: str
    upload: bytes = b""

    def __str__(self):
        return " ".join([self.route, self.name, *(f"{k}={v}" for k, v in self.query.items())])

    def probe(self, ids):
        path = routes()[self.route].path(ids, self.name.split())
        if self.upload:
            body = {"action": "upload", "file": chosen("found.jpg", self.upload)}
            return Probe(self.route, path, method="post", body=body)
        return Probe(self.route, path, filled(self.query, ids))


def shows(pattern, answer, ids):
    return bool(re.search(filled(pattern, ids), answer.text, re.DOTALL))


def _on(route, name, public, secret, **query):
    return Sight(route, name, query, public, secret)


def _listed(route, public, secret, **query):
    return Sight(route, "", {"type": "{weaver}", **query}, public, secret)


def _copy(version):
    return rf"/files/{{{version}}}/\?width="


def _preview(version):
    return rf'"og:image" content="[^"]*{_copy(version)}'


_OXENHOPE, _STANBURY, _ZANZIBAR = r"53\.8111", r"53\.8299", r"6\.1622"
_TAKEN = 'name="caption_|Location: /accounts/login/'
_MENTIONED = 'href="/nodes/{oxenhope}/"', 'href="/nodes/{x.eli}/"'

SIGHTS = [
    # Thumbnails and link previews
    _on("record", "ada", _preview("ada.picture"), _preview("x.ada.picture")),
    _on("record", "ben", _preview("ben.picture"), _preview("x.ben.picture")),
    _on("record", "cora", '"og:title" content="Cora Firth"', _preview("x.cora.picture")),
    _on("record", "ada", '"og:description" content="[^"]*wove', '"deathDate": ?"1866'),
    _on("record-table", "ben", _copy("ben.picture"), _copy("x.ben.picture")),
    _on("record-files", "ben", _copy("ben.picture"), "Back from Zanzibar"),
    _on("file-viewer", "ben.picture", "Lent by the mill", "Back from Zanzibar"),
    _on("file", "ben.picture", "image/webp", "", width="320"),
    _on("file", "x.ben.picture", "", "image/webp", width="320"),
    _on("api:version-file", "x.pdf", "", "image/webp", width="320"),
    _on("home", "", _copy("ada.picture"), "/nodes/{x.eli}/"),
    _on("suggest", "", "{ada.picture}", "{x.cora.picture}", q="firth"),
    _listed("browse", _copy("ada.picture"), _copy("x.cora.picture"), view="gallery"),
    _listed("api:records", '"count":2', '"count":3', picture="1"),
    # Someone else has a copy of a hidden picture. A visitor is asked to sign in.
    Sight("add-pictures", "ada", {}, _TAKEN, "on this record already", HIDDEN_PICTURE),
    Sight("new-photographs", "", {}, _TAKEN, "has a Photograph record", HIDDEN_PICTURE),
    # Counts, order and letters
    _listed("browse", r"\b4 records", r"\b5 records"),
    _listed("browse", "letter=d", "letter=e"),
    _listed("api:records", '"count":4', '"count":5', limit="2"),
    _listed("browse", "Ada Firth.*Cora Firth", "Cora Firth.*Ada Firth", sort="date"),
    _listed("browse", "1801", "1777", view="timeline"),
    # Filters
    _listed("browse", "Ada Firth", "Cora Firth", date_to="1810"),
    _listed("browse", "Ada Firth", "Dinah Firth", place="{oxenhope}"),
    _listed("api:records", "Ada Firth", "Ben Firth", place="Oxenhope"),
    _listed("browse", "Spinner", "Zanzibar Mill"),
    _listed("api:records", "Ada Firth", "Eli Firth", **{f"is.{TRADE}": "Spinner"}),
    _listed("browse", "", "Ada Firth", **{f"is.{EMPLOYER}": "{x.mill}"}),
    _listed("api:records", "Ben Firth", "Cora Firth", **{f"has.{TRADE}": "er"}),
    _listed("api:records", "Ada Firth", "Cora Firth", **{f"to.{BORN}": "1810"}),
    # Words in a PDF
    _on("search", "", "Ada Firth", "Dinah Firth", q="worsted"),
    _on("api:search", "", "", "Dinah Firth", q="contraband"),
    # Maps
    _on("map", "", _OXENHOPE, _STANBURY),
    _listed("map", "Ada Firth", "Dinah Firth"),
    _listed("browse", _OXENHOPE, _ZANZIBAR, view="map"),
    _on("search", "", _OXENHOPE, _STANBURY, q="firth", view="map"),
    _on("ask", "", _OXENHOPE, _STANBURY, type="{weaver}", view="map"),
    _on("record", "dinah", "Intake", _OXENHOPE),
    _on("record", "oxenhope", _OXENHOPE, "Ben Firth"),
    _on("api:positions", "", _OXENHOPE, _STANBURY),
    # Links by name
    _on("record", "ada", *_MENTIONED),
    _on("about", "", *_MENTIONED),
    _on("own-page", "page", *_MENTIONED),
    # Families
    _on("record", "ben", "Ada Firth", "Cora Firth"),
    _on("descendants", "ada", "Ben Firth", "Cora Firth"),
    _on("api:descendants", "ada", "Ben Firth", "Eli Firth"),
    _on("relationship", "ben", "Look for another connection", "Ada Firth", to="{cora}"),
    _on("api:relationships", "ben", "", "sibling", to="{cora}"),
    # The sitemap is a visitor's, whoever asks.
    _on("sitemap", "", "/nodes/{ada}/", ""),
]
