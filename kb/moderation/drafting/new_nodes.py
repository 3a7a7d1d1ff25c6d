"""Building a new node from its fields: its content, IRI, owner and access."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Mapping
from uuid import UUID

from django.utils.translation import gettext as _

from accounts.audiences import audience_for
from accounts.models import EVERYONE, MEMBERS, SYSADMINS_PRINCIPAL
from accounts.principals import find_principal
from kb.errors import Conflict, Invalid, NotAllowed, blame
from kb.models import Node, NodeKind, Upload
from kb.moderation.actor import Actor
from kb.moderation.admission.iri_holders import find_holders
from kb.moderation.admission.shared_terms import Fate, fates
from kb.moderation.drafting.changes import Fields
from kb.moderation.drafting.digests import digest_of
from kb.moderation.drafting.resolver import in_known_vocabulary
from kb.moderation.drafting.rule_checks import check_rule, with_terms_pinned
from kb.moderation.drafting.version_fields import own_upload
from kb.moderation.ownership import Ownership

ACCESS = ("owner", "read", "write")


def set_access(node: Node, fields: Fields, prefix: str = "") -> None:
    """Apply those of owner, read, write and open_to_links that were given."""
    if fields.get("owner"):
        with blame(f"{prefix}owner"):
            node.owner = find_principal(fields["owner"])
    for name in ("read", "write"):
        if name in fields:
            with blame(prefix + name):
                setattr(node, name, audience_for(fields[name]) if fields[name] else None)
    node.open_to_links = fields.get("open_to_links", node.open_to_links)


def new_node(actor: Actor, fields: Fields, prefix: str = "", *, owner: int | None = None) -> Node:
    """An unsaved node as described, with the site's defaults for the rest.

    `owner` is the site's default owner. Rules stay with the sysadmins.
    """
    node = Node(owner_id=owner if owner and not fields.get("rule") else SYSADMINS_PRINCIPAL)
    set_access(node, fields, prefix)
    if citation := fields.get("citation"):
        node.kind, node.content = NodeKind.CITATION, citation
    if digitisation := fields.get("digitisation"):
        with blame(f"{prefix}digitisation"):
            node.kind, node.content = NodeKind.DIGITISATION, _digitised(actor, digitisation)
    if "inference" in fields:
        node.kind = NodeKind.INFERENCE
    if rule := fields.get("rule"):
        with blame(f"{prefix}rule"):
            check_rule(actor.lens, rule)
        node.kind, node.content = NodeKind.RULE, with_terms_pinned(actor, rule)
    if node.content:
        node.digest = digest_of(node.kind, node.content)
    if iri := fields.get("iri"):
        with blame(f"{prefix}iri"):
            node.iri = iri
            if iri.startswith("urn:uuid:"):
                raise Invalid(_("An IRI of this kind is the record's id, which the site chooses."))
            if in_known_vocabulary(iri) and not actor.identity.is_sysadmin:
                raise NotAllowed(_("Terms of the shared vocabularies belong to the sysadmins."))
            node.uuid = id_for_new_record(actor, iri)
    return node


def id_for_new_record(actor: Actor, iri: str) -> UUID:
    """Choose the id of a new record with this IRI.

    Refuses an IRI that the actor can see to be another record's, or a term that others use.
    """
    holders = find_holders(actor, [iri])
    if holder := holders.found.get(iri):
        is_free = holder.is_common and not in_known_vocabulary(iri)
        if not is_free or fates(actor, [holder.key])[holder.key] == Fate.KEPT:
            raise Conflict(_("This IRI is in use."))
    return holders.id_for_new(iri)


def _digitised(actor: Actor, given: Fields) -> Fields:
    return file_content(own_upload(actor, given["file"])) if "file" in given else given


def file_content(upload: Upload) -> Fields:
    return {
        "file": str(upload.uuid),
        "media_type": upload.media_type,
        "name": upload.name,
        "sha256": upload.digest,
    }


def grounds_named(fields: Fields) -> list[str]:
    """The references in a new inference."""
    inference = fields.get("inference", {})
    return [*inference.get("antecedents", ()), *filter(None, [inference.get("rule")])]


def inference_content(given: Fields, resolve: Callable[[str], Node]) -> Fields:
    content: Fields = {"antecedents": [str(resolve(each).uuid) for each in given["antecedents"]]}
    if "rule" in given:
        if (rule := resolve(given["rule"])).kind != NodeKind.RULE:
            raise Invalid(_("What is given as the rule is not a rule."))
        content["rule"] = str(rule.uuid)
    return content


def check_opening(actor: Actor, node: Node, prefix: str = "") -> None:
    if node.open_to_links and not actor.speaks_for(node.owner_id):
        raise NotAllowed(
            _("Only its owner can open a record to links."), field=f"{prefix}open_to_links"
        )


def inherit_access(
    new: Mapping[str, Node],
    stated: Mapping[str, Fields],
    ties: Iterable[tuple[str, str | Node]],
    ownership: Ownership,
) -> None:
    """Fill in what was not stated from the first existing node that each new one is tied to.

    A new node that is tied only to other new ones takes after the nearest that has any access set.
    """
    neighbours: dict[str, list[str]] = defaultdict(list)
    settled: dict[str, None] = {}

    def take_after(name: str, other: Node) -> None:
        if name in settled or other.open_to_links:
            return
        for field, key in zip(ACCESS, _access_of(other, ownership), strict=True):
            given = stated.get(name, {})
            if not given.get(field) and (field == "owner" or field not in given):
                setattr(new[name], f"{field}_id", key)
        settled[name] = None

    def spread(origins: Iterable[str]) -> None:
        frontier = deque(origins)
        settled.update(dict.fromkeys(frontier))
        while frontier:
            name = frontier.popleft()
            for neighbour in neighbours[name]:
                if neighbour not in settled:
                    take_after(neighbour, new[name])
                    if neighbour in settled:
                        frontier.append(neighbour)

    for name, other in ties:
        if isinstance(other, Node):
            take_after(name, other)
        else:
            neighbours[other].append(name)
    spread(settled)
    for fields in (("owner",), ACCESS):
        spread(n for n in new if n not in settled and any(map(stated.get(n, {}).get, fields)))


def _access_of(node: Node, ownership: Ownership) -> tuple[int | None, int | None, int | None]:
    read, write = defined_audiences(node, ownership)
    return (ownership.first_plain(node.pk) if node.is_handle else node).owner_id, read, write


def defined_audiences(node: Node, ownership: Ownership) -> tuple[int | None, int | None]:
    """The read and write audiences that a node sets for its claims, or None where it sets none.

    An arc always has audiences, so its handle sets only those that are not the site's default.
    """
    if node.is_handle and (version := ownership.meant(node)):
        read, write = version.read_id, version.write_id
        return None if read == EVERYONE else read, None if write == MEMBERS else write
    return node.read_id, node.write_id
