"""Giving a type a form, as a sysadmin would."""

from kb.lens.records.form_claims import DETAILS, FIELD
from tests.support.world import add, states


def form_field(predicate, label="", **details):
    """A field: `kind`, `link_type`, `many`, `expected`, `choices`, `help` and `section` may follow.

    Its kind is "record" if it has a `link_type`, and otherwise "text".
    """
    return {"predicate": predicate, "label": label, **details}


def give_form(world, type_reference, *fields):
    """Each field is a `form_field`, a dict like it, or only a predicate. Returns the proposal."""
    changes = []
    for place, given in enumerate(fields, start=1):
        details = dict(given) if isinstance(given, dict) else {"predicate": given}
        link = f"_:field{place}"
        changes.append(add(type_reference, FIELD, details.pop("predicate"), ref=link))
        for name, value in (details | {"position": place * 100}).items():
            if value:
                changes.append(add(link, DETAILS[name], _target(name, value)))
    proposal = world.propose(world.root, *changes, atomic=True, override=True)
    if "submitted" in states(proposal):
        world.vote(world.root, proposal, override=True)
    return proposal


def _target(name, value):
    if name == "link_type":
        return value
    if name == "position":
        return {"number": value}
    if name in ("many", "expected"):
        return {"boolean": value}
    return {"text": "\n".join(value) if name == "choices" else str(value)}
