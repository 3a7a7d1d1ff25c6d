"""Drafting new versions for the claims that a put changes or makes private."""

from itertools import chain
from typing import Any, NamedTuple

from kb.exchange.documents.difference import Difference
from kb.exchange.statements import Statements
from kb.models import Version
from kb.moderation.admission.drafts import Draft
from kb.moderation.admission.gate import BATCH, Admission, restatement_of
from kb.moderation.admission.term_nodes import Access
from kb.moderation.drafting import version_fields


class Replacement(NamedTuple):
    """What a version is to say instead, with terms by position. `narrows` changes no wording."""

    version: int
    target: int
    literal: tuple[Any, ...]
    source: int | None
    private: bool
    narrows: bool


def replacements(statements: Statements, difference: Difference) -> list[Replacement]:
    if not (replaced := difference.changed | difference.narrowed):
        return []
    return [
        Replacement(
            replaced[place],
            statements.objects[place],
            literal,
            statements.sources.get(place),
            place in statements.private,
            place in difference.narrowed,
        )
        for place, literal in enumerate(chain.from_iterable(statements.literals()))
        if place in replaced
    ]


def draft_replacements(
    admission: Admission, wanted: list[Replacement], keys: list[Any], document: int, access: Access
) -> None:
    """Draft and admit a version for each replacement. `keys` has each term's node key."""
    private = access.wishes._replace(at_most=access.private)
    for start in range(0, len(wanted), BATCH):
        batch, drafts = wanted[start : start + BATCH], []
        heads = Version.objects.filter(pk__among=[one.version for one in batch]).in_bulk()
        for one in batch:
            version = restatement_of(heads[one.version], replaces=heads[one.version])
            if not one.narrows:
                version_fields.set_part(
                    version, version_fields.TARGET, (keys[one.target], *one.literal)
                )
                version.source_id = document if one.source is None else keys[one.source]
                version.in_document = True
            drafts.append(Draft(version, private if one.private else access.wishes))
        admission.admit(drafts)
