"""`Baseline`: what a row held when its form was opened. It travels in a hidden input."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from uuid import UUID

from kb.lens.records.claims import Claim
from kb.lens.records.references import id_or_nil
from kb.values import Kind
from kb.values.coordinates import point_of


@dataclass(frozen=True)
class Baseline:
    """It tells an untouched row without a lookup, so also once its claims are hidden or gone."""

    digest: str = ""
    link: str = ""
    versions: tuple[UUID, ...] = ()

    @classmethod
    def of(cls, claims: Sequence[Claim], text: str) -> "Baseline":
        link = str(claims[0].object.id) if claims[0].object else ""
        return cls(_digest(text), link, tuple(claim.id for claim in claims))

    @classmethod
    def read(cls, packed: str) -> "Baseline":
        digest, link, ids = [*packed.split(";"), "", ""][:3]
        return cls(digest, link, tuple(dict.fromkeys(map(id_or_nil, ids.split()))))

    def __str__(self) -> str:
        return f"{self.digest};{self.link};{' '.join(map(str, self.versions))}"

    def matches(self, text: str, link: str) -> bool:
        if not self.versions:
            return not text
        return _digest(text) == self.digest and link in ("", self.link)


def text_of(claim: Claim) -> str:
    """A claim's value as its input holds it. For a file, that is the upload's id."""
    if claim.object:
        return " ".join(claim.object.label.split())
    if claim.value and claim.value.kind == Kind.BOOLEAN:
        return "yes" if claim.value.low else "no"
    return str(point_of(claim.value) or claim.value.text) if claim.value else ""


def _digest(text: str) -> str:
    plain = text.replace("\r\n", "\n").replace("\r", "\n").strip()
    return hashlib.sha256(plain.encode(errors="replace")).hexdigest()[:16]
