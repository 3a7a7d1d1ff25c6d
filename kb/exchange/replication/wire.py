"""Validating the JSON that a peer sends, before anything else reads it."""

import hashlib
import re
from collections.abc import Callable
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _

from kb.errors import Invalid, blame
from kb.exchange.documents.lookup import clean_document_name
from kb.exchange.registry import FORMATS
from kb.models import ChangesetKind, NodeKind
from kb.models.graph import LITERAL_FIELDS, VALID_TIME_FIELDS
from kb.moderation.drafting.changes import (
    MAX_LINK_NAME_LENGTH,
    MAX_TRANSCRIPT_LENGTH,
    clean_comment,
    plain_text,
    read_node,
)
from kb.terms import id_for_iri
from kb.values import (
    MAX_TEXT_LENGTH,
    Kind,
    Literal,
    literal_from_json,
    literal_from_rdf,
    parse_price,
    parse_quality,
    parse_valid_time,
)
from kb.values.iris import check_iri, in_known_vocabulary

Json = dict[str, Any]

FORMAT = 1
ACCOUNT_KINDS = (NodeKind.USER, NodeKind.GROUP, NodeKind.AUDIENCE)
MAX_ITEMS = 5_000
MAX_IDS = 100_000
_MAX_ANCESTORS = 200
_MAX_SOURCE_FIELDS = 1_000
_CONTENTS = (NodeKind.CITATION, NodeKind.DIGITISATION, NodeKind.INFERENCE, NodeKind.RULE)
_NODE_KINDS = {NodeKind.OBJECT, NodeKind.DOCUMENT, NodeKind.MATCH, *_CONTENTS}
_ID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")


def derived_id(*parts: object) -> UUID:
    """Derive a version 8 UUID from the parts, so that every site gets the same one."""
    number = int.from_bytes(hashlib.sha256(" ".join(map(str, parts)).encode()).digest()[:16])
    return UUID(int=number & ~(0xF << 76 | 3 << 62) | 8 << 76 | 2 << 62)


def read_page(given: object) -> Json:
    if not isinstance(given, dict) or given.get("format") != FORMAT:
        raise Invalid(_("It is not a feed that this release can read."))
    page = _read(
        given,
        cursor=lambda cursor: _matching(cursor, r"[\w.-]{0,100}"),
        more=_flag,
        messages=lambda messages: _each(messages, _message, MAX_ITEMS),
    )
    if sum(len(each["nodes"]) + len(each["versions"]) for each in page["messages"]) > MAX_ITEMS:
        raise Invalid(_("A page can hold %(limit)d changes at most.") % {"limit": MAX_ITEMS})
    return page


def read_inventory(given: object) -> Json:
    def ids(listed: object) -> list[UUID]:
        return [UUID(id) for id in _each(listed, _id, MAX_IDS)]

    return _read(given, public=ids, restricted=ids, more=_flag)


def read_erased(given: object) -> Json:
    return _read(given, erased=lambda listed: [UUID(id) for id in _each(listed, _id, MAX_IDS)])


def _read(given: object, /, **readers: Callable[[Any], Any]) -> Json:
    if not isinstance(given, dict):
        raise Invalid(_("This must be an object with named fields."))
    fields = {}
    for name, reader in readers.items():
        with blame(name):
            fields[name] = reader(given.get(name))
    return fields


def _each(given: object, reader: Callable[[Any], Any], limit: int) -> list[Any]:
    if not isinstance(given, list) or len(given) > limit:
        raise Invalid(_("This must be a list of at most %(limit)d.") % {"limit": limit})
    return [reader(each) for each in given]


def _maybe(reader: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda given: None if given is None else reader(given)


def _matching(given: object, pattern: str | re.Pattern[str]) -> str:
    if not (isinstance(given, str) and given.isascii() and re.fullmatch(pattern, given)):
        raise Invalid(_("This is malformed."))
    return given


def _id(given: object) -> str:
    return _matching(given, _ID)


def _own_id(given: object) -> str:
    """Check an id that comes without an IRI, refusing the nil UUID and version 5.

    Version 5 ids are made from IRIs. Using one without its IRI would capture that IRI.
    """
    if UUID(id := _id(given)).version == 5 or not UUID(id).int:
        raise Invalid(_("This id is reserved."))
    return id


def _flag(given: object) -> bool:
    if not isinstance(given, bool):
        raise Invalid(_("Give true or false."))
    return given


def _text(limit: int) -> Callable[[Any], str]:
    return lambda given: plain_text(given, limit)


def _message(given: object) -> Json:
    message = _read(
        given,
        id=_id,
        kind=lambda kind: _matching(kind, f"{ChangesetKind.CLAIMS}|{ChangesetKind.NODE}"),
        comment=clean_comment,
        nodes=lambda nodes: _each(nodes, _node, MAX_ITEMS),
        versions=lambda versions: _each(versions, _version, MAX_ITEMS),
    )
    if message["kind"] == ChangesetKind.NODE and message["versions"]:
        raise Invalid(_("This is malformed."), field="versions")
    return message


def _file(given: object) -> Json:
    return _read(given, id=_id, name=_text(255), sha256=lambda s: _matching(s, "[0-9a-f]{64}"))


def _document(given: object) -> Json:
    return _read(
        given,
        name=lambda name: clean_document_name(plain_text(name, 1_000)),
        format=lambda name: name if plain_text(name, 100) in FORMATS else "",
    )


def _iri(given: object) -> str:
    return check_iri(plain_text(given, 20_000))


def _node(given: object) -> Json:
    node = _read(
        given,
        id=_id,
        kind=lambda kind: kind,
        iri=_maybe(_iri),
        shared_iri=_maybe(_iri),
        shared_term=_maybe(_flag),
        blank=_flag,
        content=lambda content: content,
        file=_maybe(_file),
        document=_maybe(_document),
        source=_maybe(_id),
        open_to_links=_flag,
        implied=_maybe(_flag),
        public=_flag,
        writable=_flag,
    )
    if type(node["kind"]) is not int or node["kind"] not in _NODE_KINDS:
        raise Invalid(_("Records of this kind do not pass between sites."), field="kind")
    if not node["iri"]:
        with blame("id"):
            _own_id(node["id"])
        if not in_known_vocabulary(node["shared_iri"] or ""):
            node["iri"] = node["shared_iri"]
    elif str(id_for_iri(node["iri"])) != node["id"]:
        raise Invalid(_("This IRI does not belong to this id."), field="iri")
    if node["kind"] != NodeKind.DIGITISATION:
        node["file"] = None
    node["content"] = None if node["file"] else _content(node["kind"], node["content"])
    return node


def _content(kind: Any, given: object) -> Json | None:
    if kind == NodeKind.RULE:
        # These two fields would switch it on.
        rule = read_node({"rule": given})["rule"]
        return {key: value for key, value in rule.items() if key not in ("set", "default")}
    if kind == NodeKind.INFERENCE:
        inference = read_node({"inference": given})["inference"]
        for id in (*inference["antecedents"], *filter(None, [inference.get("rule")])):
            _id(id)
        return inference
    return None if given is None and kind not in _CONTENTS else _texts(kind, given)


def _texts(kind: int, given: object) -> Json:
    """Check a node's content as a mapping of plain texts.

    Imported sources are freer than typed ones, and must arrive letter for letter.
    """
    if not isinstance(given, dict) or len(given) > _MAX_SOURCE_FIELDS:
        raise Invalid(_("This is malformed."), field="content")
    if kind == NodeKind.DIGITISATION:
        if "file" in given:
            raise Invalid(_("This names a file that was not sent."), field="content")
        given = {"media_type": "text/plain", **given}
    with blame("content"):
        return {
            plain_text(key, MAX_TEXT_LENGTH): plain_text(text, MAX_TRANSCRIPT_LENGTH)
            for key, text in given.items()
        }


def _literal(given: object) -> Literal:
    kind, text, lang, datatype = _read(
        given,
        kind=_text(10),
        text=_text(MAX_TEXT_LENGTH),
        lang=lambda tag: _matching(tag, r"[A-Za-z0-9-]{0,100}"),
        datatype=lambda iri: plain_text(iri, 20_000) and check_iri(iri),
    ).values()
    literal = literal_from_rdf(text, lang, datatype)
    if literal.kind == kind:
        return literal
    value = text.strip() in ("true", "1") if kind == Kind.BOOLEAN else text
    return literal_from_json({kind: value, "datatype": datatype})


def _version(given: object) -> Json:
    """Check one version. The result's `wording` holds the columns that need no look-up."""
    version = _read(
        given,
        **dict.fromkeys(("id", "arc"), _own_id),
        **dict.fromkeys(("subject", "predicate"), _id),
        **dict.fromkeys(("object", "source", "document"), _maybe(_id)),
        **dict.fromkeys(("removal", "in_document", "public", "writable"), _flag),
        after=lambda ids: _each(ids, _id, _MAX_ANCESTORS),
        value=_maybe(_literal),
        file=_maybe(_file),
    )
    wording = _read(
        given,
        name=_maybe(lambda name: plain_text(name, MAX_LINK_NAME_LENGTH).strip() or None),
        valid_from=_text(200),
        valid_to=_text(200),
        quality=_maybe(lambda quality: parse_quality(plain_text(quality, 20))),
        price=_maybe(lambda price: parse_price(plain_text(price, 50))),
    )
    with blame("valid_to"):
        valid = parse_valid_time(wording["valid_from"], wording["valid_to"])
    wording |= zip(VALID_TIME_FIELDS, valid, strict=True)
    if value := version.pop("value"):
        wording |= zip(LITERAL_FIELDS, value, strict=True)
    if not version["removal"] and bool(value) == bool(version["object"]):
        raise Invalid(_("Give an object or a value, not both."), field="value")
    named = value.text if value and value.kind == Kind.FILE else None
    if named != (version["file"] and version["file"]["id"]):
        raise Invalid(_("This is malformed."), field="file")
    return {**version, "wording": {} if version["removal"] else wording}
