"""What the routes for documents and messages take and give."""

from typing import Any

from rest_framework.fields import (
    BooleanField,
    CharField,
    ChoiceField,
    DateTimeField,
    IntegerField,
    ListField,
    UUIDField,
)

from kb.api.shapes.fields import Body, Shape, Text, Whole, shape
from kb.api.shapes.queries import AS_OF
from kb.exchange.registry import FORMATS, IMPORT_FORMATS


def _text(help_text: str) -> CharField:
    return CharField(required=False, help_text=help_text)


def _flag(help_text: str) -> BooleanField:
    return BooleanField(required=False, help_text=help_text)


def _format(formats: dict[str, str], help_text: str) -> Any:
    return ChoiceField(list(formats), required=False, help_text=help_text)


def _page_of(item: Shape) -> Shape:
    return shape(f"{item.__name__}Page", results=item(many=True), next=CharField(allow_null=True))


READ = shape(
    "DocumentRead",
    AS_OF,
    format=_format(FORMATS, "Instead of Accept."),
    style=_text("For polygenea."),
    inferred=_flag("Add what is inferred from the document."),
    paywalled=_flag("Keep paywalled material in."),
    provenance=_flag("Add sources and times as named graphs."),
    option=ListField(child=CharField(), required=False, help_text="KEY=VALUE, for the writer."),
)
REFRESH = shape(
    "DocumentRefresh",
    message=UUIDField(required=False, help_text="Its id. Sent twice, it is stored once."),
)
DELETE = shape(
    "DocumentDelete",
    REFRESH,
    comment=_text("For reviewers and for history."),
    dry_run=_flag("Report, and store nothing."),
)
PUT = shape(
    "DocumentPut",
    DELETE,
    format=_format(IMPORT_FORMATS, "Instead of Content-Type."),
    owner=_text("Of new nodes: user:NAME or group:NAME."),
    read=_text("The audience of what is added."),
    iri=_text("Of a new document. The site invents one otherwise."),
    url=_text("Where it can be refreshed from. With an empty body, it is fetched now."),
    option=ListField(child=CharField(), required=False, help_text="KEY=VALUE, for the reader."),
    encoding=_text("Short for option=encoding=..."),
    mapping=_text("A table's mapping, in JSON."),
)
POST = shape("DocumentPost", PUT, name=_text("Or send Slug. The site invents one otherwise."))
NOTIFY = shape("DocumentNotify", key=CharField(help_text="From the document's `notify`."))
ADDRESS = shape(
    "DocumentAddressChange",
    Body,
    url=Text(required=False, allow_blank=True, help_text="Empty to end refreshing."),
    refresh_hours=Whole(required=False, allow_null=True, help_text="Null for no schedule."),
)

DOCUMENT = shape(
    "Document",
    name=CharField(),
    id=UUIDField(help_text="Of its node."),
    iri=CharField(),
    owner=CharField(),
    format=CharField(help_text="What it was last read as: rdf, or another format's name."),
)
DOCUMENTS = _page_of(DOCUMENT)
REFRESHING = shape(
    "DocumentAddress",
    url=CharField(allow_null=True),
    refresh_hours=IntegerField(allow_null=True),
    refreshed=DateTimeField(allow_null=True),
    error=CharField(allow_null=True),
    notify=CharField(allow_null=True, help_text="Anyone who POSTs here starts a refresh."),
)
_PEOPLE = shape(
    "DocumentPeople",
    count=IntegerField(),
    people=shape("DocumentPerson", name=CharField(), dates=CharField(), reason=CharField())(
        many=True, help_text="The first 500."
    ),
)
_AUDIENCES = shape("DocumentAudiences", public=_PEOPLE(), private=_PEOPLE())
_FACT = shape("DocumentFact", field=CharField(), value=CharField())
_LIKE_RECORD = shape(
    "DocumentLookAlikeRecord", id=UUIDField(), name=CharField(), facts=_FACT(many=True)
)
_LIKE_ROW = shape(
    "DocumentLookAlikeRow",
    row=IntegerField(help_text="To join it to a record, send option=same.ROW=ID."),
    name=CharField(),
    facts=_FACT(many=True),
    records=_LIKE_RECORD(many=True),
)
_LOOK_ALIKES = shape(
    "DocumentLookAlikes",
    count=IntegerField(),
    unchecked=IntegerField(help_text="New rows beyond the limit, which were not compared."),
    rows=_LIKE_ROW(many=True, help_text="The first 500."),
    further=shape("DocumentLookAlikeIds", row=IntegerField(), ids=ListField(child=UUIDField()))(
        many=True, help_text="The others, with only the ids of their records."
    ),
    doubtful=ListField(
        child=IntegerField(), help_text="The rows that may be earlier records of the document."
    ),
)
OUTCOME = shape(
    "DocumentOutcome",
    document=CharField(),
    message=UUIDField(allow_null=True),
    proposal=UUIDField(allow_null=True),
    accepted=BooleanField(),
    repeated=BooleanField(help_text="It had been sent before, and this is the first answer."),
    added=IntegerField(),
    removed=IntegerField(),
    changed=IntegerField(help_text="These count as added and as removed too."),
    unchanged=IntegerField(),
    conflicted=IntegerField(),
    conflicts=shape("DocumentConflict", arc=UUIDField(), reason=CharField())(many=True),
    warnings=ListField(child=CharField()),
    read=_text("In a dry run: the audience of what is added."),
    audiences=_AUDIENCES(
        required=False, help_text="In a dry run of a family tree. `public` means seen by `read`."
    ),
    look_alikes=_LOOK_ALIKES(
        required=False, help_text="In a dry run of a table, if rows resemble existing records."
    ),
)
MESSAGE = shape(
    "Message",
    id=UUIDField(),
    kind=CharField(help_text="put, refresh or delete."),
    state=CharField(help_text="accepted, waiting, draft or unchanged."),
    sender=CharField(allow_null=True),
    sent=DateTimeField(),
    changeset=IntegerField(allow_null=True),
)
MESSAGES = _page_of(MESSAGE)
