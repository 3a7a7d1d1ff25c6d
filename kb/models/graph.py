"""The graph: nodes (records), arcs (claims), their versions, and the footings of handles."""

from django.db import models
from django.db.models import F, Q

from kb.models.fields import bulk_key, new_id
from kb.values import Literal


class NodeKind(models.IntegerChoices):
    """The built-in type ids."""

    OBJECT = -1
    ARC = -2
    VERSION = -3
    USER = -4
    GROUP = -5
    AUDIENCE = -6
    DOCUMENT = -7
    CITATION = -8
    DIGITISATION = -9
    INFERENCE = -10
    RULE = -11
    MATCH = -12


STATEMENT_KINDS = (NodeKind.ARC, NodeKind.VERSION)


class Node(models.Model):
    """A thing that exists. Until `created` is set, it lives only inside proposals.

    An arc or version gets a node with the same id, its *handle*, once something is said about
    it. A handle has no owner, and its audiences mirror those of what it stands for.

    An *implied* node was made by being used, and nobody chose to publish it. So it is found and
    listed only for those who see a claim or rule that uses it, until its owner revises it.
    """

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    kind = models.SmallIntegerField(choices=NodeKind, default=NodeKind.OBJECT)
    iri = models.TextField(null=True, blank=True)  # noqa: DJ001 - most nodes have none
    blank = models.BooleanField(default=False, help_text="Came from an RDF blank node.")
    implied = models.BooleanField(
        default=False, db_default=False, help_text="A term made by its first use."
    )
    content = models.JSONField(null=True, blank=True, help_text="What a source or rule holds.")
    digest = models.CharField(max_length=64, null=True, blank=True, help_text="Of its content.")  # noqa: DJ001
    source = bulk_key("kb.Node", null=True, blank=True)
    owner = bulk_key("accounts.Principal", null=True)
    read = bulk_key("accounts.Audience", null=True, blank=True)
    write = bulk_key("accounts.Audience", null=True, blank=True)
    open_to_links = models.BooleanField(default=False)
    revision = models.IntegerField(default=0)
    created = bulk_key("kb.Changeset", null=True)
    arc = bulk_key("kb.Arc", null=True, blank=True)

    class Meta:
        constraints = (
            models.CheckConstraint(
                condition=Q(owner__isnull=True, kind__in=[-2, -3])
                | Q(owner__isnull=False) & ~Q(kind__in=[-2, -3]),
                name="node_has_owner",
            ),
        )
        indexes = (
            models.Index(fields=["owner"], name="node_owner"),
            models.Index(fields=["iri"], condition=Q(iri__isnull=False), name="node_by_iri"),
            models.Index(fields=["digest"], condition=Q(digest__isnull=False), name="node_digest"),
            models.Index(fields=["source"], condition=Q(source__isnull=False), name="node_source"),
            models.Index(fields=["arc"], condition=Q(arc__isnull=False), name="node_handle"),
            models.Index(fields=["kind"], condition=Q(content__isnull=False), name="node_content"),
        )

    def __str__(self) -> str:
        return str(self.uuid)

    @property
    def is_handle(self) -> bool:
        return self.kind in STATEMENT_KINDS


class Footing(models.Model):
    """One node that a published handle rests on, at any depth.

    A reader may read the handle only if they may read every such node.
    """

    handle = models.ForeignKey(Node, models.CASCADE, related_name="+", db_index=False)
    ground = models.ForeignKey(Node, models.DO_NOTHING, related_name="+")
    is_end = models.BooleanField(help_text="False for a predicate, whose owner owns no arc.")
    lent = models.BooleanField(
        default=False, db_default=False, help_text="Only ever an object that was open to links."
    )

    class Meta:
        constraints = (models.UniqueConstraint(fields=["handle", "ground"], name="footing_once"),)

    def __str__(self) -> str:
        return f"{self.handle_id} on {self.ground_id}"


class SharedSource(models.Model):
    """A source that several owners gave in the same words, and that is stored once for them all."""

    node = models.OneToOneField(Node, models.CASCADE, primary_key=True, related_name="+")

    def __str__(self) -> str:
        return str(self.node_id)


class Arc(models.Model):
    """A claim with its whole history. What it says at any one time is in a `Version`."""

    type_id = int(NodeKind.ARC)

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    predicate = bulk_key("kb.Node")
    document = bulk_key("kb.Node", null=True, blank=True)

    class Meta:
        indexes = (
            models.Index(
                fields=["document"], condition=Q(document__isnull=False), name="arc_document"
            ),
        )

    def __str__(self) -> str:
        return str(self.uuid)


class State(models.TextChoices):
    DRAFT = "draft"
    SUBMITTED = "submitted"
    ACTIVE = "active"
    SUPERSEDED = "superseded"


PUBLISHED = Q(opened__isnull=False)
ACTIVE = Q(opened__isnull=False, closed__isnull=True)
LITERAL_FIELDS = Literal._fields
VALID_TIME_FIELDS = ("valid_from", "valid_to", "valid_earliest", "valid_latest")


class Version(models.Model):
    """One wording of an arc. Without a predicate it is a removal, and keeps the ends it removed."""

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    arc = bulk_key("kb.Arc", related_name="versions")
    proposal = bulk_key("kb.Proposal", related_name="versions")
    review = bulk_key("kb.Review", null=True)
    replaces = bulk_key("kb.Version", null=True)
    state = models.CharField(max_length=10, choices=State, default=State.DRAFT)

    revision = models.IntegerField(null=True)
    opened = bulk_key("kb.Changeset", null=True)
    closed = bulk_key("kb.Changeset", null=True)
    subject_revision = models.IntegerField(null=True)
    object_revision = models.IntegerField(null=True)

    subject = bulk_key("kb.Node")
    predicate = bulk_key("kb.Node", null=True)
    object = bulk_key("kb.Node", null=True)
    kind = models.CharField(max_length=7, default="", db_default="")
    text = models.TextField(default="", db_default="")
    lang = models.TextField(default="", db_default="")
    datatype = models.TextField(default="", db_default="")
    low = models.FloatField(null=True)
    high = models.FloatField(null=True)
    folded = models.TextField(default="", db_default="")

    source = bulk_key("kb.Node", null=True)
    in_document = models.BooleanField(
        default=False, db_default=False, help_text="It says what its arc's document said."
    )
    read = bulk_key("accounts.Audience")
    write = bulk_key("accounts.Audience")
    name = models.TextField(null=True)  # noqa: DJ001 - absent, and unique if present
    valid_from = models.TextField(default="", db_default="")
    valid_to = models.TextField(default="", db_default="")
    valid_earliest = models.BigIntegerField(null=True)
    valid_latest = models.BigIntegerField(null=True)
    quality = models.SmallIntegerField(null=True)
    price = models.BigIntegerField(null=True, help_text="Millionths of a US dollar.")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["arc", "revision"], name="version_revision_once"),
            models.UniqueConstraint(fields=["arc"], condition=ACTIVE, name="version_one_active"),
            models.UniqueConstraint(
                fields=["subject", "name"],
                condition=Q(name__isnull=False) & ACTIVE,
                name="version_link_name_once",
            ),
            models.CheckConstraint(
                condition=Q(state="active", revision__isnull=False, predicate__isnull=False)
                & ACTIVE
                | Q(state="submitted", opened=None, closed=None, review__isnull=False)
                | Q(state="draft", opened=None, closed=None, review=None)
                | Q(state="superseded", closed__isnull=False, closed__gte=F("opened")) & PUBLISHED,
                name="version_state_fits_history",
            ),
            models.CheckConstraint(
                condition=Q(predicate__isnull=False, kind="", object__isnull=False)
                | Q(predicate__isnull=False, object=None) & ~Q(kind="")
                | Q(predicate=None, kind="", replaces__isnull=False),
                name="version_object_or_value",
            ),
        )
        indexes = (
            models.Index(fields=["subject", "predicate"], name="version_subject"),
            models.Index(
                fields=["object", "predicate"],
                condition=Q(object__isnull=False),
                name="version_object",
            ),
            models.Index(fields=["predicate"], name="version_predicate"),
            models.Index(fields=["proposal", "id"], name="version_proposal"),
            models.Index(fields=["proposal"], condition=Q(review=None), name="version_draft"),
            models.Index(fields=["opened", "id"], condition=PUBLISHED, name="version_opened"),
            models.Index(
                fields=["source"], condition=Q(source__isnull=False), name="version_source"
            ),
        )

    def __str__(self) -> str:
        return str(self.uuid)

    @property
    def is_removal(self) -> bool:
        return self.predicate_id is None

    @property
    def literal(self) -> Literal | None:
        if not self.kind:
            return None
        return Literal(*(getattr(self, field) for field in LITERAL_FIELDS))
