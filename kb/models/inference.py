"""What the rule engine stores: facts, their derivations, budgets and unfinished work."""

from django.db import models
from django.db.models import Q

from kb.models.fields import bulk_key, new_id


class Fact(models.Model):
    """A statement that some derivation concludes or uses, however many arcs state it.

    With `arc`, it is that one stated arc, for rules that speak about the arc itself.
    `support` is a derivation that is well founded, or None if the fact is not inferred now.
    `audience` is one whose members can all read that proof, or 0 if no single one is known.
    """

    uuid = models.UUIDField(default=new_id, unique=True, editable=False)
    subject = bulk_key("kb.Node")
    predicate = bulk_key("kb.Node")
    object = bulk_key("kb.Node", null=True)
    kind = models.CharField(max_length=7, db_default="")
    text = models.TextField(db_default="")
    lang = models.TextField(db_default="")
    datatype = models.TextField(db_default="")
    low = models.FloatField(null=True)
    high = models.FloatField(null=True)
    folded = models.TextField(db_default="")
    arc = bulk_key("kb.Arc", null=True)
    support = bulk_key("kb.Derivation", null=True)
    audience = models.BigIntegerField(default=0)

    class Meta:
        indexes = (
            models.Index(fields=["subject", "predicate", "object"], name="fact_subject"),
            models.Index(fields=["object", "predicate"], name="fact_object"),
            models.Index(fields=["predicate"], name="fact_predicate"),
        )

    def __str__(self) -> str:
        return str(self.uuid)


class Derivation(models.Model):
    """One way in which a fact follows. It is open for as long as all its premises hold."""

    rule = bulk_key("kb.Node")
    conclusion = bulk_key("kb.Fact", related_name="derivations")
    premises = models.TextField(help_text="The keys of facts, in the order of the antecedents.")
    first = models.BooleanField(help_text="Its conclusion was not inferred until it came.")
    tally = bulk_key("kb.Tally", null=True, help_text="Empty if it is older than tallies.")
    opened = bulk_key("kb.Changeset")
    closed = bulk_key("kb.Changeset", null=True)

    class Meta:
        indexes = (
            models.Index(fields=["conclusion"], name="derivation_conclusion"),
            models.Index(fields=["premises"], condition=Q(closed=None), name="derivation_open"),
            models.Index(fields=["rule"], condition=Q(closed=None), name="derivation_rule"),
            models.Index(fields=["opened"], name="derivation_opened"),
            models.Index(
                fields=["closed"], condition=Q(closed__isnull=False), name="derivation_closed"
            ),
        )

    def __str__(self) -> str:
        return f"{self.conclusion_id} from {self.premises}"


class Premise(models.Model):
    """Links a fact to a derivation, open or closed, that uses it as a premise."""

    pk = models.CompositePrimaryKey("fact", "derivation")
    fact = bulk_key("kb.Fact")
    derivation = bulk_key("kb.Derivation")

    def __str__(self) -> str:
        return f"{self.fact_id} in {self.derivation_id}"


class RuleRun(models.Model):
    """An automatic rule that the workers have taken up."""

    rule = models.OneToOneField("kb.Node", models.PROTECT, primary_key=True, related_name="+")
    conclusions = models.BigIntegerField(default=0, help_text="Its open derivations.")
    paused = models.DateTimeField(null=True, help_text="When it closed a circle that makes things.")

    def __str__(self) -> str:
        return str(self.rule_id)


class Tally(models.Model):
    """Counts one rule's conclusions from the claims of one set of users, against a budget."""

    rule = bulk_key("kb.Node")
    private = models.TextField(help_text="Keys of the users who sent premises that are not public.")
    public = models.TextField(help_text="Keys of those who sent only public ones.")
    conclusions = models.BigIntegerField(default=0, help_text="Its open derivations.")
    stopped = models.DateTimeField(null=True, help_text="Since when it has held statements back.")
    crowded = models.BooleanField(default=False, help_text="One of them met too many others.")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["rule", "private", "public"], name="tally_once"),
        )
        indexes = (
            models.Index(
                fields=["stopped"], condition=Q(stopped__isnull=False), name="tally_stopped"
            ),
        )

    def __str__(self) -> str:
        return f"{self.rule_id} for {self.private}/{self.public}"


class Held(models.Model):
    """A statement from which a rule has not drawn all that follows, for want of budget."""

    tally = bulk_key("kb.Tally")
    fact = bulk_key("kb.Fact")
    due = models.BooleanField(default=False, help_text="To be tried again, with room or without.")

    class Meta:
        constraints = (models.UniqueConstraint(fields=["fact", "tally"], name="held_once"),)
        indexes = (
            models.Index(fields=["tally", "id"], name="held_tally"),
            models.Index(fields=["id"], condition=Q(due=True), name="held_due"),
        )

    def __str__(self) -> str:
        return f"{self.fact_id} for {self.tally_id}"


class RuleTerm(models.Model):
    """A node that a rule named when it ran. Whoever reads the rule knows of it."""

    term = bulk_key("kb.Node")
    rule = bulk_key("kb.Node")

    class Meta:
        constraints = (models.UniqueConstraint(fields=["term", "rule"], name="rule_term_once"),)

    def __str__(self) -> str:
        return f"{self.term_id} in {self.rule_id}"


class Sweep(models.Model):
    """The progress of trying a rule, in batches, on all statements or those with one predicate."""

    run = models.ForeignKey(RuleRun, models.CASCADE, related_name="sweeps")
    position = models.SmallIntegerField(help_text="The antecedent that each statement is tried as.")
    predicate = models.BigIntegerField(null=True)
    may_defer = models.BooleanField()
    after_version = models.BigIntegerField(default=0)
    after_fact = models.BigIntegerField(default=0)

    def __str__(self) -> str:
        return f"{self.run_id} over {self.predicate}"
