"""The index of names by rough spelling, which is used to find duplicate records."""

from django.db import models
from django.db.models import Q

from kb.models.fields import bulk_key


class NameBlock(models.Model):
    """A name filed under a rough spelling. Only names in one block are ever compared."""

    block = models.BigIntegerField()
    node = bulk_key("kb.Node")
    version = bulk_key("kb.Version")
    shared = models.BooleanField(default=False, help_text="Another node is in the block too.")

    class Meta:
        indexes = (
            models.Index(fields=["block", "node"], name="nameblock_block"),
            models.Index(fields=["block"], condition=Q(shared=True), name="nameblock_shared"),
        )

    def __str__(self) -> str:
        return f"{self.version_id} in {self.block}"


class NameScan(models.Model):
    """One row: the last name that has been filed, by its changeset and its version's key."""

    changeset = models.BigIntegerField(default=0)
    version = models.BigIntegerField(default=0)

    def __str__(self) -> str:
        return f"{self.changeset}, {self.version}"
