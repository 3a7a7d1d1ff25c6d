"""Claims that contradict an accepted one, on a field that has one value."""

from collections.abc import Iterator

from django.utils.translation import gettext_noop

from kb.lens.records.matches import sameness
from kb.lens.records.names import Named, describe
from kb.lens.warnings.codes import Code
from kb.lens.warnings.known_fields import ONE_VALUE, PLACES, WITHIN
from kb.lens.warnings.picture import Finding, Picture
from kb.lens.warnings.statements import Said, overlap
from kb.values import Kind, fold

MAX_RIVALS_COMPARED = 50
_RIVALS_SHOWN = 3
_MESSAGE = gettext_noop("This field takes one value, and an accepted claim gives another.")


def conflicts(picture: Picture) -> Iterator[Finding]:
    suspects = {said: rivals for said in picture.checked if (rivals := _rivals(picture, said))}
    ends = {each.object for said, rivals in suspects.items() for each in (said, *rivals)}
    linked = {key for key in ends if key}
    named = describe(picture.lens, linked)
    within = picture.reach(linked, picture.known.keys([WITHIN]))
    same = sameness(picture.lens, linked)

    def agree(one: Said, other: Said) -> bool:
        if one.object and other.object:
            nested = one.object in within[other.object] or other.object in within[one.object]
            return nested or same.chain(one.object, other.object) is not None
        if {one.kind, other.kind} - {"", Kind.TEXT}:
            return False
        words = _words(one, named), _words(other, named)
        if picture.known.name(one.predicate) in PLACES:
            return _name_one_place(*words)
        return one.kind != other.kind and words[0] == words[1]

    for said, rivals in suspects.items():
        if differing := [rival for rival in rivals if not agree(said, rival)]:
            yield Finding(Code.CONFLICT, said, _MESSAGE, (said, *differing[:_RIVALS_SHOWN]))


def _rivals(picture: Picture, said: Said) -> list[Said]:
    """The accepted claims whose value differs. Of two accepted ones, the later is blamed."""
    if not _takes_one_value(picture, said):
        return []
    others = picture.about(said, said.subject, [said.predicate])[:MAX_RIVALS_COMPARED]
    return [
        other
        for other in others
        if other.opened
        and (other.key < said.key or not said.opened)
        and _held_together(said, other)
        and _differ(said, other)
    ]


def _takes_one_value(picture: Picture, said: Said) -> bool:
    if fields := picture.form_fields(said):
        return not any(each.many for each in fields)
    return picture.known.name(said.predicate) in ONE_VALUE or picture.is_functional(said)


def _held_together(one: Said, other: Said) -> bool:
    """Whether their valid times overlap by more than the year of a handover: to 1820, from 1820."""
    first, second = sorted((one.valid, other.valid))
    is_handover = first[0] < second[0] and first[1] < second[1] and first[1] - second[0] < 366
    return overlap(first, second) and not is_handover


def _differ(one: Said, other: Said) -> bool:
    if one.value == other.value:
        return False
    if one.kind != other.kind:
        # Words can name a record, but nothing tells whether "in spring" is a certain date.
        return {one.kind, other.kind} == {"", Kind.TEXT}
    if one.kind in (Kind.DATE, Kind.NUMBER):
        return not overlap(one.span, other.span)
    return one.lang == other.lang


def _words(said: Said, named: dict[int, Named]) -> str:
    return fold(named[said.object].label) if said.object else said.folded


def _name_one_place(one: str, other: str) -> bool:
    """Whether one of them only says more: "Thornton, Yorkshire" and "Thornton", or "Yorkshire"."""
    first, second = ({part.strip() for part in words.split(",")} for words in (one, other))
    return first <= second or second <= first
