"""Parses and checks changes and new nodes, typed or in the API's shape. It uses no database."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from kb.errors import Invalid, OverLimit, blame
from kb.moderation.drafting.typed_changes import ClaimEdit, NodeAddition
from kb.values import literal_from_json, parse_price, parse_quality
from kb.values.iris import check_iri, expand
from kb.values.rules import read_rule

MAX_CHANGES = 250_000
MAX_COMMENT_LENGTH = 10_000
MAX_LINK_NAME_LENGTH = 200
MAX_CITATION_FIELDS = 100
MAX_TRANSCRIPT_LENGTH = 1_000_000
MAX_ANTECEDENTS = 1_000
CONTENTS = ("citation", "digitisation", "inference", "rule")
_MAX_REFERENCE_LENGTH = 20_000
_MEDIA_TYPE = re.compile(r"[\w.+-]+/[\w.+-]+( *;[ -~]*)?", re.ASCII)

Fields = dict[str, Any]


@dataclass(frozen=True, slots=True)
class Change:
    """One parsed change. `fields` holds what was given, where None means cleared on purpose."""

    position: int
    op: str
    fields: Fields


def plain_text(given: object, limit: int) -> str:
    if not isinstance(given, str):
        raise Invalid(_("This must be text."))
    if len(given) > limit:
        raise Invalid(_("This can have at most %(limit)d characters.") % {"limit": limit})
    if "\0" in given or (not given.isascii() and given.encode(errors="ignore").decode() != given):
        raise Invalid(_("This contains a character that cannot be stored."))
    return given


def clean_comment(comment: object, field: str = "comment") -> str:
    with blame(field):
        return plain_text(comment, MAX_COMMENT_LENGTH).strip()


def _reference(given: object) -> str:
    if text := plain_text(given, _MAX_REFERENCE_LENGTH).strip():
        return text
    raise Invalid(_("This cannot be empty."))


def _local_name(given: object) -> str:
    if not (name := _reference(given)).startswith("_:"):
        raise Invalid(_("A name within a proposal starts with “_:”."))
    return name


def _flag(given: object) -> bool:
    if not isinstance(given, bool):
        raise Invalid(_("Give true or false."))
    return given


def _date_text(given: object) -> str:
    return str(given) if type(given) is int else plain_text(given, 200)


def _citation(given: object) -> dict[str, str]:
    if not isinstance(given, Mapping) or len(given) > MAX_CITATION_FIELDS:
        message = _("A citation is an object with up to %(limit)d keys, each with some text.")
        raise Invalid(message % {"limit": MAX_CITATION_FIELDS})
    pairs = ((plain_text(k, 200), plain_text(v, MAX_COMMENT_LENGTH)) for k, v in given.items())
    if fields := {key.strip(): text.strip() for key, text in pairs if key.strip() and text.strip()}:
        return fields
    raise Invalid(_("Fill in at least one part of the citation."))


def _media_type(given: object) -> str:
    if not _MEDIA_TYPE.fullmatch(text := plain_text(given, 255).strip()):
        raise Invalid(_("Give a media type, such as text/plain."))
    return text


def _digitisation(given: object) -> dict[str, str]:
    if isinstance(given, Mapping) and given.keys() == {"file"}:
        return {"file": _reference(given["file"])}
    if not isinstance(given, Mapping) or given.keys() - {"media_type"} != {"text"}:
        raise Invalid(_("A digitisation has either a text with its media_type, or a file."))
    if not (text := plain_text(given["text"], MAX_TRANSCRIPT_LENGTH)).strip():
        raise Invalid(_("The text of a digitisation cannot be empty."))
    return {"media_type": _media_type(given.get("media_type", "text/plain")), "text": text}


def _inference(given: object) -> dict[str, Any]:
    if not isinstance(given, Mapping) or given.keys() - {"rule"} != {"antecedents"}:
        raise Invalid(_("An inference has a list of antecedents, and may have a rule."))
    listed = given["antecedents"]
    if not isinstance(listed, list | tuple) or not 0 < len(listed) <= MAX_ANTECEDENTS:
        message = _("An inference rests on 1 to %(limit)d records or claims.")
        raise Invalid(message % {"limit": MAX_ANTECEDENTS})
    rule = {"rule": _reference(given["rule"])} if given.get("rule") is not None else {}
    return {"antecedents": [_reference(each) for each in listed], **rule}


def _rule(given: Any) -> dict[str, Any]:
    read_rule(given)
    return dict(given)


def _or_none(read: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda given: None if given is None or given == "" else read(given)


_Readers = Mapping[str, Callable[[Any], Any]]
_STATEMENT: _Readers = {
    "subject": _reference,
    "predicate": _reference,
    "object": _or_none(_reference),
    "value": _or_none(literal_from_json),
    "source": _or_none(_reference),
    "read": _or_none(_reference),
    "write": _or_none(_reference),
    "name": _or_none(lambda given: plain_text(given, MAX_LINK_NAME_LENGTH).strip() or None),
    "valid_from": _or_none(_date_text),
    "valid_to": _or_none(_date_text),
    "quality": _or_none(parse_quality),
    "price": _or_none(parse_price),
}
_TARGET: _Readers = {"arc": _reference, "replaces": _reference}
_OPERATIONS: dict[str, tuple[_Readers, tuple[str, ...]]] = {
    "add": ({**_STATEMENT, "ref": _local_name}, ("subject", "predicate")),
    "change": ({**_STATEMENT, **_TARGET, "restore": _reference}, ("arc", "replaces")),
    "remove": ({**_TARGET, "source": _STATEMENT["source"]}, ("arc", "replaces")),
}
_NODE: _Readers = {
    "owner": _or_none(_reference),
    "read": _or_none(_reference),
    "write": _or_none(_reference),
    "open_to_links": _flag,
    "iri": _or_none(lambda given: check_iri(expand(_reference(given)))),
    "source": _or_none(_reference),
    "citation": _citation,
    "digitisation": _digitisation,
    "inference": _inference,
    "rule": _rule,
}


def _read(given: object, readers: _Readers) -> Fields:
    if not isinstance(given, Mapping):
        raise Invalid(_("This must be an object with named fields."))
    fields = {}
    for name, value in given.items():
        with blame(name):
            if name not in readers:
                message = _("This field does not belong here. Those that do: %(names)s.")
                raise Invalid(message % {"names": ", ".join(readers)})
            fields[name] = readers[name](value)
    if fields.get("object") and fields.get("value"):
        raise Invalid(_("Give an object or a value, not both."), field="value")
    return fields


def read_changes(given: object) -> list[Change]:
    if not isinstance(given, Sequence) or isinstance(given, str) or not given:
        raise Invalid(_("Give a list of at least one change."), field="changes")
    if len(given) > MAX_CHANGES:
        message = _("Send at most %(limit)d changes at once, or import them as a file.")
        raise OverLimit(message % {"limit": MAX_CHANGES}, field="changes")
    return [_read_change(position, change) for position, change in enumerate(given)]


def _read_change(position: int, given: object) -> Change:
    if isinstance(given, ClaimEdit):
        given = {"op": given.op, **given.given()}
    with blame(change=position):
        op = given.get("op") if isinstance(given, Mapping) else None
        if not isinstance(op, str) or op not in _OPERATIONS or not isinstance(given, Mapping):
            raise Invalid(_("Each change needs an op: add, change or remove."), field="op")
        readers, required = _OPERATIONS[op]
        fields = _read({name: value for name, value in given.items() if name != "op"}, readers)
        for name in required:
            if name not in fields:
                raise Invalid(_("This field is required."), field=name)
        if op == "add" and not (fields.get("object") or fields.get("value")):
            raise Invalid(_("Give an object or a value."), field="value")
    return Change(position, op, fields)


def read_draft_edit(given: object) -> Fields:
    return _read(given, {**_STATEMENT, "replaces": _reference})


def read_node(given: object) -> Fields:
    fields = _read(given.given() if isinstance(given, NodeAddition) else given, _NODE)
    if len(kinds := [kind for kind in CONTENTS if kind in fields]) > 1:
        message = _("A record can be only one of: %(kinds)s.") % {"kinds": ", ".join(kinds)}
        raise Invalid(message, field=kinds[1])
    return fields


def read_nodes(given: object) -> dict[str, Fields]:
    with blame("nodes"):
        if not isinstance(given, Mapping):
            raise Invalid(_("This must be an object with named fields."))
        nodes = {}
        for name, fields in given.items():
            try:
                nodes[_local_name(name)] = read_node(fields)
            except Invalid as fault:
                fault.field = ".".join(filter(None, ["nodes", name, fault.field]))
                raise
        return nodes
