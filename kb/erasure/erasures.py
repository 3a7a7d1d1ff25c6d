"""Previewing an erasure, carrying it out, and listing the tombstones. All for sysadmins only."""

from dataclasses import dataclass

from django.conf import settings
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from accounts.models import User
from kb.background.jobs import enqueue
from kb.erasure import disk, inferences
from kb.erasure.copies import SCRUBBERS, Traces
from kb.erasure.extent import Extent, rules_naming
from kb.erasure.history import Eraser
from kb.errors import Invalid, NotAllowed, NotFound
from kb.exchange import uploads
from kb.exchange.documents import pending_imports
from kb.exchange.identity.erased_records import marks_of_erased
from kb.ledger.commit import commit
from kb.lens import Lens
from kb.lens.records.claims import uploads_by_id
from kb.lens.records.names import describe
from kb.lens.records.references import find_arc, id_meant_by
from kb.media.tidying import forget_files
from kb.models import Arc, ChangesetKind, Node, NodeKind, Pattern, Upload, Version
from kb.models.erasure import Erasure, ErasureKind, ErasureStage
from kb.models.exchange import PendingImport
from kb.moderation.actor import acting, acting_as_operator
from kb.moderation.admission.erased import ErasedThings, site_key
from kb.storage.lock import snapshot
from kb.terms import Term
from kb.values import Kind

MAX_REASON_LENGTH = 1_000
_KINDS: dict[int, ErasureKind] = {
    NodeKind.OBJECT: ErasureKind.RECORD,
    NodeKind.MATCH: ErasureKind.RECORD,
    NodeKind.RULE: ErasureKind.RECORD,
    NodeKind.CITATION: ErasureKind.SOURCE,
    NodeKind.DIGITISATION: ErasureKind.SOURCE,
    NodeKind.INFERENCE: ErasureKind.SOURCE,
    NodeKind.DOCUMENT: ErasureKind.DOCUMENT,
}


@dataclass(frozen=True)
class ErasureTarget:
    """What to erase: one of an arc's id, a reference to a node, and a document's name."""

    arc: str | None = None
    node: str | None = None
    document: str | None = None


@dataclass(frozen=True)
class ErasurePreview:
    kind: ErasureKind
    title: str
    counts: dict[str, int]
    warnings: list[str]

    def lines(self) -> list[tuple[str, int]]:
        labels = {
            "claims": _("Claims and comments"),
            "versions": _("Their versions, with drafts and waiting changes"),
            "inferred": _("Inferred claims"),
            "records": _("Records, sources, rules and documents"),
            "files": _("Files"),
        }
        return [(label, self.counts[name]) for name, label in labels.items()]


def check_may_erase(lens: Lens) -> None:
    if not lens.policy.may_erase:
        raise NotAllowed(_("Only a sysadmin can erase, or see what was erased."))


def tombstones(lens: Lens) -> QuerySet[Erasure]:
    """The erasures, newest first."""
    rows = Erasure.objects.select_related("changeset", "by").order_by("-pk")
    return rows if lens.policy.may_erase else rows.none()


def preview(lens: Lens, target: ErasureTarget) -> ErasurePreview:
    """What erasing would destroy, and what it would leave."""
    check_may_erase(lens)
    with snapshot():
        extent = Extent(_find(lens, target))
        return _preview(lens, extent, inferences.Fallout(extent))


def erase(*, by: User | None, target: ErasureTarget, reason: str) -> Erasure:
    """Destroy the target in every table, in one transaction, and queue the clearing of the disk.

    With `by` None this acts as the operator.
    """
    with acting(by) if by else acting_as_operator() as actor:
        check_may_erase(actor.lens)
        reason = clean_reason(reason)
        extent = Extent(_find(actor.lens, target))
        fallout, traces = inferences.Fallout(extent), Traces(extent)
        seen = _preview(actor.lens, extent, fallout)
        pending = PendingImport.objects.all()
        paths = [*map(uploads.path_of, extent.uploads), *map(pending_imports.path_of, pending)]
        erasure = Erasure.objects.create(
            changeset=commit(kind=ChangesetKind.ERASURE, author=by),
            by=by,
            kind=seen.kind,
            reason=reason,
            counts=seen.counts,
            key=site_key(),
            files=[str(path.relative_to(settings.MEDIA_ROOT)) for path in paths],
        )
        ErasedThings(erasure.key).remember(
            extent.target,
            extent.versions,
            extent.records,
            extent.uploads,
            marks_of_erased(extent.versions, extent.records),
        )
        eraser = Eraser(erasure)
        eraser.remove_claims(extent)
        fallout.remove(eraser)
        eraser.remove_the_rest(extent)
        Upload.objects.filter(pk__among=[upload.pk for upload in extent.uploads]).delete()
        forget_files({upload.digest for upload in extent.uploads})
        pending.delete()
        for scrub in SCRUBBERS:
            scrub(traces)
        eraser.close()
        erasure.stage = ErasureStage.CLEARING
        erasure.save(update_fields=["stage"])
        enqueue(disk.JOB_KIND, user=by)
    return erasure


def clean_reason(reason: str) -> str:
    reason = " ".join(reason.split())
    if not 0 < len(reason) <= MAX_REASON_LENGTH or not reason.isprintable():
        message = _("Give the reason, in at most %(limit)d characters.")
        raise Invalid(message % {"limit": MAX_REASON_LENGTH}, field="reason")
    return reason


def _find(lens: Lens, target: ErasureTarget) -> Arc | Node:
    """Sysadmins read everything, so this finds what has never been published too."""
    if sum(map(bool, (target.arc, target.node, target.document))) != 1:
        raise Invalid(_("Name one claim, one record or source, or one document."))
    if target.arc:
        return find_arc(lens.unsliced(), target.arc).arc
    nodes = Node.objects.filter(lens.can_read("id"), owner__isnull=False)
    if target.node:
        node = nodes.filter(uuid=id_meant_by(lens, target.node)).first()
    else:
        name = target.document or ""
        node = nodes.filter(document__name=name).first() if name.isprintable() else None
    if node is None:
        raise NotFound(_("There is no such record, source or document."))
    if node.kind not in _KINDS or any(map(_is_the_sites_own, (node, *rules_naming(node)))):
        raise Invalid(_("The site needs or made this. Erase the claims about it instead."))
    return node


def _is_the_sites_own(node: Node) -> bool:
    mark = {NodeKind.RULE.value: "set", NodeKind.OBJECT.value: "made_by"}.get(node.kind)
    return node.pk in set(Term) or mark in (node.content or {})


def _title(lens: Lens, extent: Extent) -> str:
    """What the target is called or says, so that the sysadmin can tell that it is the right one."""
    target = extent.target
    if isinstance(target, Node):
        return str(describe(lens, [target.pk])[target.pk].label)
    worded = [v for v in extent.versions if v.arc_id == target.pk and v.predicate_id]
    last = max(worded, key=lambda version: (version.revision or 0, version.pk))
    keys = [key for key in (last.subject_id, last.predicate_id, last.object_id) if key]
    named = describe(lens, keys)
    upload = uploads_by_id([last.text]).get(last.text) if last.kind == Kind.FILE else None
    value = upload.name if upload else last.text[:200]
    return " · ".join(filter(None, [*(str(named[key].label) for key in keys), value]))


def _preview(lens: Lens, extent: Extent, fallout: inferences.Fallout) -> ErasurePreview:
    target = extent.target
    if isinstance(target, Node):
        kind = _KINDS[target.kind]
    elif target.predicate_id in (Term.COMMENT, Term.REVIEW_NOTE):
        kind = ErasureKind.COMMENT
    else:
        kind = ErasureKind.CLAIM
    counts = {
        "claims": len(extent.arcs),
        "versions": len(extent.versions),
        "inferred": fallout.inferred(),
        "records": sum(not node.is_handle for node in extent.records),
        "files": len({upload.digest for upload in extent.uploads}),
    }
    citing = Version.objects.filter(source__among=extent.nodes).exclude(arc__among=extent.arcs)
    notes = {
        _("Other claims say the same, and stay until you erase them: %(count)d."): len(
            extent.alike()
        ),
        _("Other claims or sources hold the same file, which stays for them: %(count)d."): (
            len(extent.named_uploads) - len(extent.uploads)
        ),
        _("Claims that cite it stay, with no source: %(count)d."): (
            citing.values("arc").distinct().count()
        ),
        _("Access patterns that name it go too, so check who reads new claims: %(count)d."): (
            Pattern.objects.filter(
                Q(predicate__among=extent.nodes) | Q(subject_type__among=extent.nodes)
            ).count()
        ),
        _("Files kept for importing are all discarded, whatever they hold: %(count)d."): (
            PendingImport.objects.count()
        ),
    }
    warnings = [
        _("This cannot be undone."),
        _("Older backups still hold it, and so may mail, downloads and other sites."),
        *(text % {"count": count} for text, count in notes.items() if count),
    ]
    return ErasurePreview(kind, _title(lens, extent), counts, warnings)
