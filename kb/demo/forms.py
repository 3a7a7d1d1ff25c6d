"""The starter kit for a family, and a form for books, which no kit has."""

from kb.demo.stage import Demo
from kb.lens.records.form_claims import RECORD
from kb.moderation.drafting.proposals import propose
from kb.moderation.forms.form_changes import new_form_changes
from kb.moderation.forms.kits import take_kit
from kb.moderation.forms.wanted_fields import WantedField

_BOOK = (
    WantedField("schema:author", "Author", RECORD, "schema:Person", many=True, expected=True),
    WantedField("schema:datePublished", "Published", "date"),
    WantedField("schema:publisher", "Publisher"),
    WantedField("schema:image", "Picture", "file", many=True),
    WantedField("rdfs:comment", "Description"),
)


def build(demo: Demo) -> None:
    admin = demo.users["admin"]
    take_kit(by=admin, name="family")
    propose(by=admin, changes=new_form_changes("schema:Book", _BOOK), comment="A form for books")
