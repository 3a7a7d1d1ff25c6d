"""Paths, the rows of a question's answer, and saved queries as JSON."""

from collections.abc import Sequence

from kb.api.paging import Json
from kb.api.present.plain import username
from kb.lens import Lens
from kb.lens.records.claims import Claim
from kb.lens.records.names import Named, describe
from kb.models.asking import SavedQuery
from kb.query.paths import Path, PathAnswer, PathStep
from kb.query.paths.display import as_json, claims_of
from kb.query.questions import saved_queries
from kb.query.questions.answers import AnswerRow
from kb.values import Literal, literal_to_json


def node(named: Named) -> Json:
    return {"id": str(named.id), "label": named.label}


def _end(end: Named | Literal | None) -> Json:
    return {
        "node": node(end) if isinstance(end, Named) else None,
        "value": literal_to_json(end) if isinstance(end, Literal) else None,
    }


def path(found: Path, claims: dict[PathStep, Claim]) -> Json:
    steps = [
        {
            "arc": str(claim.arc),
            "version": str(claim.id),
            "predicate": node(claim.predicate),
            "backwards": step.backwards,
            "inferred": not claim.explicit,
            **_end(claim.subject if step.backwards else claim.object or claim.value),
        }
        for step in found.steps
        for claim in [claims[step]]
    ]
    return {"steps": steps, "properties": as_json(found.properties)}


def answers(lens: Lens, found: Sequence[PathAnswer]) -> list[Json]:
    shown = [(answer, answer.paths) for answer in found]
    claims = claims_of(lens, (each for _answer, paths in shown for each in paths))
    named = describe(lens, (answer.end for answer in found if isinstance(answer.end, int)))
    return [
        {
            **_end(named[answer.end] if isinstance(answer.end, int) else answer.end),
            "properties": as_json(answer.properties),
            "paths": [path(each, claims) for each in paths],
        }
        for answer, paths in shown
    ]


def row(found: AnswerRow) -> Json:
    def value(claim: Claim) -> Json:
        said = _end(claim.object or claim.value)
        return {**said, "arc": str(claim.arc), "inferred": not claim.explicit}

    cells = [{"values": list(map(value, cell.claims)), "more": cell.cut} for cell in found.cells]
    return {**node(found.record), "cells": cells}


def saved_query(lens: Lens, saved: SavedQuery) -> Json:
    return {
        "id": str(saved.uuid),
        "name": saved.name,
        "author": username(saved.author),
        "read": saved.read.reference if saved_queries.may_change(lens, saved) else None,
        "question": saved_queries.question_in(lens, saved).to_json(),
    }
