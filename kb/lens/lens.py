"""`Lens`: one reader's view of the graph, which hands out querysets of what they may read."""

import dataclasses
from dataclasses import dataclass
from typing import Any

from django.conf import settings
from django.contrib.auth.models import AnonymousUser
from django.db.models import Case, Exists, OuterRef, Q, QuerySet, Subquery, When
from django.db.models.functions import Coalesce
from django.db.models.lookups import GreaterThanOrEqual
from django.utils.functional import cached_property

from accounts.identity import OPERATOR, Identity, identify
from accounts.models import User
from kb.lens.access.policy import Policy
from kb.lens.access.sight import VERSION, Condition, Sight, on_version
from kb.lens.beliefs.belief_filter import BeliefFilter, BelievingSight, verdict_on
from kb.lens.beliefs.sets import Beliefs
from kb.lens.moment import active_at
from kb.models import ACTIVE, PUBLISHED, Node, Version
from kb.terms import Term
from kb.values import DateSpan, Quality


@dataclass(frozen=True)
class Lens:
    """One reader's view of the graph, for one request. Each method filters in SQL.

    `as_of` is a changeset's number, and `max_price` is in millionths of a dollar. `lang` drops
    text in other languages, while `languages` only says which names the reader likes best.
    What `beliefs` leaves out is treated as unreadable, so never propose or vote through it.
    `plain_names` is for pages: no jargon, and imported families called after their partners.
    """

    reader: Identity
    as_of: int | None = None
    valid: DateSpan | None = None
    min_quality: Quality | None = None
    max_price: int | None = None
    lang: str | None = None
    inferred: bool = True
    languages: tuple[str, ...] = ("en",)
    beliefs: Beliefs | None = None
    plain_names: bool = False

    def __post_init__(self) -> None:
        if self.beliefs:
            self.beliefs.check(self.reader)

    @classmethod
    def of(cls, user: User | AnonymousUser | None, **slices: Any) -> "Lens":
        return cls(identify(user), **slices)

    @classmethod
    def operator(cls, **slices: Any) -> "Lens":
        """Sees everything. For commands and workers, never for a request."""
        return cls(OPERATOR, **slices)

    def but(self, **slices: Any) -> "Lens":
        """A copy of this lens with the given fields replaced."""
        return dataclasses.replace(self, **slices)

    def unsliced(self) -> "Lens":
        """A lens for the same reader and moment, without the other slices or a belief set."""
        return Lens(
            self.reader, as_of=self.as_of, languages=self.languages, plain_names=self.plain_names
        )

    @cached_property
    def sight(self) -> Sight:
        """The SQL conditions for what the reader may read, narrowed by the belief set if any."""
        return BelievingSight(self._access, self.verdict) if self.verdict else self._access

    @property
    def _access(self) -> Sight:
        is_visitor = self.reader.user_id is None and not self.reader.is_sysadmin
        return Sight(self.reader, blind=is_visitor and settings.CLAIMBOOK_CLOSED)

    @cached_property
    def verdict(self) -> BeliefFilter | None:
        """What the belief set hides or lets in for this reader, or None without a set."""
        return verdict_on(self.beliefs, self.unsliced()) if self.beliefs else None

    @cached_property
    def policy(self) -> Policy:
        return Policy(self.reader)

    def owns(self, node: Node) -> bool:
        return self.policy.owns([node.owner_id])

    def can_read(self, field: str) -> Condition:
        """A filter, for any table, on whether the node in `field` can be read."""
        return Condition(self.sight.node_with_key(f"{{{field}}}"), [field])

    def knows_of(self, field: str) -> Condition:
        """A filter that leaves out an implied term if all that uses it is hidden."""
        return Condition(self._access.knows_of(f"{{{field}}}", self.as_of), [field])

    def nodes(self) -> QuerySet[Node]:
        """The nodes that can be fetched by reference. For a list, use `listed_nodes`."""
        return self.readable_nodes().filter(self.knows_of("id"))

    def readable_nodes(self) -> QuerySet[Node]:
        """`nodes`, and the implied terms that the reader has not seen in use."""
        nodes = Node.objects.filter(self.can_read("id"), created__isnull=False, owner__isnull=False)
        return nodes if self.as_of is None else nodes.filter(created__lte=self.as_of)

    def listed_nodes(self) -> QuerySet[Node]:
        """The nodes at an end of some arc that the reader sees."""
        arcs = self.arcs()
        return self.readable_nodes().filter(
            Exists(arcs.filter(subject=OuterRef("pk"))) | Exists(arcs.filter(object=OuterRef("pk")))
        )

    def arcs(self) -> QuerySet[Version]:
        """The active version of each stated arc that the reader sees, within the slices."""
        if self.as_of is None:
            active = Version.objects.filter(ACTIVE, on_version(self.sight.current(VERSION)))
        else:
            active = Version.objects.filter(
                PUBLISHED, self.can_read_version(), active_at(self.as_of)
            )
        return active.filter(*self.slice_filters())

    def history(self) -> QuerySet[Version]:
        """Every published version that the reader may read, removals included."""
        published = Version.objects.filter(PUBLISHED, self.can_read_version())
        return published if self.as_of is None else published.filter(opened__lte=self.as_of)

    def waiting(self) -> QuerySet[Version]:
        """The reader's own drafts and submissions, and those put to their vote.

        Sysadmins see everyone's.
        """
        return Version.objects.filter(self.takes_part(), opened=None)

    def versions(self) -> QuerySet[Version]:
        """`history` and `waiting` together, for finding a version by its id."""
        return Version.objects.filter(
            PUBLISHED & Q(self.can_read_version()) | Q(opened=None) & self.takes_part()
        )

    def can_read_version(self) -> Condition:
        """A filter for published versions, current or past, that the reader may read."""
        return on_version(self.sight.past(VERSION))

    def takes_part(self) -> Q:
        """A filter for versions that the reader wrote, or has or had a vote on."""
        if self.reader.is_sysadmin:
            return Q(pk__isnull=False)
        if self.reader.user_id is None:
            return Q(pk__in=[])
        return Q(
            Condition(self._access.takes_part("{proposal}", "{review}"), ("proposal", "review"))
        )

    def slice_filters(self) -> list[Any]:
        """Filters on versions for the valid time, quality, price and language slices.

        A version that lacks one of these properties passes that filter.
        """
        tests: list[Any] = []
        if self.valid and self.valid.latest is not None:
            tests.append(Q(valid_earliest=None) | Q(valid_earliest__lte=self.valid.latest))
        if self.valid and self.valid.earliest is not None:
            tests.append(Q(valid_latest=None) | Q(valid_latest__gte=self.valid.earliest))
        if self.min_quality:
            poor = Case(When(source__among=self._poor_sources, then=int(min(Quality))))
            quality = Coalesce("quality", poor, int(Quality.HIGH))
            tests.append(GreaterThanOrEqual(quality, int(self.min_quality)))
        if self.max_price is not None:
            tests.append(Q(price=None) | Q(price__lte=self.max_price))
        if self.lang:
            tests.append(self.in_language())
        return tests

    def in_language(self) -> Q:
        """A filter for versions or facts in the language `lang`, or with no language."""
        if not self.lang:
            return Q()
        return Q(lang__in=["", self.lang]) | Q(lang__startswith=f"{self.lang}-")

    @cached_property
    def _poor_sources(self) -> frozenset[int]:
        """The sources that the reader sees graded below `min_quality`.

        They are read beforehand, since a subquery would nest deeper than SQLite can parse.
        """
        below = [level.name.lower() for level in Quality if level < (self.min_quality or 0)]
        claims = self.unsliced().but(beliefs=self.beliefs).arcs()
        graded = claims.filter(predicate=Term.QUALITY, folded__in=below)
        return frozenset(graded.values_list("subject", flat=True))

    def source_quality(self) -> Subquery:
        """For a version's row: the lowest quality that the reader sees claimed for its source."""
        grade = Case(*(When(folded=level.name.lower(), then=int(level)) for level in Quality))
        believed = self.unsliced().but(beliefs=self.beliefs)
        claims = believed.arcs().filter(subject=OuterRef("source"), predicate=Term.QUALITY)
        graded = claims.annotate(grade=grade).filter(grade__isnull=False)
        return Subquery(graded.order_by("grade").values("grade")[:1])
