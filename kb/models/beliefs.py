"""Belief sets, their entries, and the set that each user has chosen to read under."""

from django.conf import settings
from django.db import models
from django.db.models import Q

from kb.models.fields import bulk_key, new_id


class BeliefKind(models.TextChoices):
    EXCEPT = "except"
    ONLY = "only"


class BeliefSet(models.Model):
    """One user's scenario. It is no part of the graph, so it has no review and no history."""

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    name = models.CharField(max_length=100)
    description = models.TextField(blank=True)
    kind = models.CharField(max_length=6, choices=BeliefKind, default=BeliefKind.EXCEPT)
    published = models.BooleanField(default=False)
    stamp = models.UUIDField(default=new_id, help_text="Replaced whenever its entries change.")

    def __str__(self) -> str:
        return self.name


class Belief(models.Model):
    """An entry of a belief set: a node, an arc, an inferred fact, or with `step` one derivation."""

    uuid = models.UUIDField(help_text="The id of what it is about.")
    belief_set = models.ForeignKey(BeliefSet, models.CASCADE, related_name="+", db_index=False)
    node = bulk_key("kb.Node", null=True)
    arc = bulk_key("kb.Arc", null=True)
    fact = bulk_key("kb.Fact", null=True)
    step = models.TextField(default="", help_text="A rule's key, a colon, and its premises' keys.")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["belief_set", "uuid"], name="belief_once"),
            models.UniqueConstraint(
                fields=["node", "belief_set"], condition=Q(node__isnull=False), name="belief_node"
            ),
            models.UniqueConstraint(
                fields=["arc", "belief_set"], condition=Q(arc__isnull=False), name="belief_arc"
            ),
        )

    def __str__(self) -> str:
        return str(self.uuid)


class BeliefChoice(models.Model):
    """The set under which a user reads the site."""

    user = models.OneToOneField(
        settings.AUTH_USER_MODEL, models.CASCADE, primary_key=True, related_name="+"
    )
    belief_set = models.ForeignKey(BeliefSet, models.CASCADE, related_name="choices")

    def __str__(self) -> str:
        return f"{self.user_id} reads under {self.belief_set_id}"
