"""What relatives are called. A gender is `male`, `female`, or empty for a word that fits all."""

from functools import reduce

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from kb.lens.records.family_links import Tie

_GREATS_SPELT_OUT = 2


def _for(gender: str, male: str, female: str, anyone: str) -> str:
    return {"male": male, "female": female}.get(gender, anyone)


def by_descent(
    up: int, down: int, gender: str, *, half: bool = False, adoptive: bool = False
) -> str:
    """Name someone `down` generations below an ancestor who is `up` generations above oneself."""
    if adoptive and (up, down) == (1, 0):
        return carer(Tie.ADOPTION, gender)
    if adoptive and (up, down) == (0, 1):
        return ward(Tie.ADOPTION, gender)
    name = _by_birth(up, down, gender)
    if half:
        name = (_("half %(cousin)s") if min(up, down) > 1 else _("half-%(relative)s")) % {
            "cousin": name,
            "relative": name,
        }
    return _("%(relative)s by adoption") % {"relative": name} if adoptive else name


def _by_birth(up: int, down: int, gender: str) -> str:
    match up, down:
        case 0, 0:
            return ""
        case 1, 0:
            return carer(Tie.BIRTH, gender)
        case 0, 1:
            return ward(Tie.BIRTH, gender)
        case 1, 1:
            return sibling_by(Tie.BIRTH, gender)
    greats = max(up, down) - 2
    if down == 0:
        return _great(greats, _for(gender, _("grandfather"), _("grandmother"), _("grandparent")))
    if up == 0:
        return _great(greats, _for(gender, _("grandson"), _("granddaughter"), _("grandchild")))
    if min(up, down) > 1:
        return _cousin(min(up, down) - 1, abs(up - down))
    male, female = (_("uncle"), _("aunt")) if down == 1 else (_("nephew"), _("niece"))
    male, female = _great(greats, male), _great(greats, female)
    return _for(gender, male, female, _("%(one)s or %(other)s") % {"one": female, "other": male})


def _great(times: int, name: str) -> str:
    if times > _GREATS_SPELT_OUT:
        return _("%(count)d times great-%(relative)s") % {"count": times, "relative": name}
    for _time in range(times):
        name = _("great-%(relative)s") % {"relative": name}
    return name


def _cousin(degree: int, removed: int) -> str:
    named = (
        *(_("first cousin"), _("second cousin"), _("third cousin"), _("fourth cousin")),
        *(_("fifth cousin"), _("sixth cousin"), _("seventh cousin"), _("eighth cousin")),
        *(_("ninth cousin"), _("tenth cousin")),
    )
    if degree <= len(named):
        cousin = named[degree - 1]
    else:
        endings = {1: _("%(n)dst cousin"), 2: _("%(n)dnd cousin"), 3: _("%(n)drd cousin")}
        ending = None if degree // 10 == 1 else endings.get(degree % 10)
        cousin = (ending or _("%(n)dth cousin")) % {"n": degree}
    few = ("%(cousin)s", _("%(cousin)s once removed"), _("%(cousin)s twice removed"))
    text = few[removed] if removed < len(few) else _("%(cousin)s %(count)d times removed")
    return text % {"cousin": cousin, "count": removed}


def carer(tie: Tie, gender: str) -> str:
    """Name a parent of any kind."""
    names = {
        Tie.BIRTH: (_("father"), _("mother"), pgettext("relative", "parent")),
        Tie.ADOPTION: (_("adoptive father"), _("adoptive mother"), _("adoptive parent")),
        Tie.STEP: (_("stepfather"), _("stepmother"), _("step-parent")),
        Tie.FOSTER: (_("foster father"), _("foster mother"), _("foster parent")),
    }
    return _for(gender, *names[tie]) if tie in names else _("guardian")


def ward(tie: Tie, gender: str) -> str:
    """Name a child of any kind."""
    names = {
        Tie.BIRTH: (_("son"), _("daughter"), pgettext("relative", "child")),
        Tie.ADOPTION: (_("adopted son"), _("adopted daughter"), _("adopted child")),
        Tie.STEP: (_("stepson"), _("stepdaughter"), _("stepchild")),
        Tie.FOSTER: (_("foster son"), _("foster daughter"), _("foster child")),
    }
    return _for(gender, *names[tie]) if tie in names else _("ward")


def sibling_by(tie: Tie, gender: str) -> str:
    names = {
        Tie.BIRTH: (_("brother"), _("sister"), _("sibling")),
        Tie.STEP: (_("stepbrother"), _("stepsister"), _("step-sibling")),
        Tie.FOSTER: (_("foster brother"), _("foster sister"), _("foster sibling")),
    }
    return _for(gender, *names[tie])


def spouse(tie: Tie, gender: str) -> str:
    if tie == Tie.PARTNERSHIP:
        return _("partner")
    return _for(gender, _("husband"), _("wife"), _("spouse"))


def in_law(up: int, down: int, gender: str, own_spouse: bool, their_spouse: bool) -> str:
    """The word for a relative of one's spouse, or the spouse of a relative, if there is one."""
    if (up, down) == (1, 1):
        return _for(gender, _("brother-in-law"), _("sister-in-law"), _("sibling-in-law"))
    if (up, down) == (1, 0) and own_spouse:
        return _for(gender, _("father-in-law"), _("mother-in-law"), _("parent-in-law"))
    if (up, down) == (0, 1) and their_spouse:
        return _for(gender, _("son-in-law"), _("daughter-in-law"), _("child-in-law"))
    if (down == 1 < up and their_spouse) or (up == 1 < down and own_spouse):
        return _("%(relative)s by marriage") % {"relative": _by_birth(up, down, gender)}
    return ""


def chained(*names: str) -> str:
    """Name someone through others: "wife", "cousin" give "wife's cousin"."""
    return reduce(lambda one, other: _("%(one)s's %(other)s") % {"one": one, "other": other}, names)
