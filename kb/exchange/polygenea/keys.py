"""Converting Polygenea's keys and labels to predicate IRIs and back, without loss."""

from urllib.parse import quote, unquote

from kb.terms import Term
from kb.values import BadValue
from kb.values.iris import check_iri, expand

UPDATE_OF = "update-of"
# From a document to a record that its file holds and that none of its claims uses.
LISTS = "cb:meta-lists"
_NAMESPACE = "urn:polygenea:"
_SHARED = (
    Term.UPDATE_OF,
    Term.DERIVED_FROM,
    Term.CREATOR,
    Term.PROBABILITY,
    Term.PAYWALL_OWNER,
    Term.QUALITY,
    Term.COMMENT,
)
_IRIS = {"name": Term.LABEL.iri} | {t.prefixed.removeprefix("cb:"): t.iri for t in _SHARED}
_KEYS = {iri: key for key, iri in _IRIS.items()}
# Under these a plain Connection would become a Match or go unexported, and a file could switch
# a rule on.
_INERT = (Term.MATCH.iri, Term.RULE_MODE.iri, expand(LISTS))


def is_iri(text: str) -> bool:
    """Whether a key or an id is to be taken as an IRI. A colon alone does not make one."""
    if not text.startswith(("http://", "https://", "urn:")) or text.startswith("urn:uuid:"):
        return False
    try:
        check_iri(text)
    except BadValue:
        return False
    return True


def plain_iri(key: str) -> str:
    return check_iri(_NAMESPACE + quote(key, safe=""))


def iri_of_key(key: str) -> str:
    if is_iri(key) and key not in _INERT and key_of_iri(key) == key:
        return key
    return _IRIS.get(key) or plain_iri(key)


def key_of_iri(iri: str) -> str:
    if iri.startswith(_NAMESPACE):
        return unquote(iri.removeprefix(_NAMESPACE))
    return _KEYS.get(iri, iri)
