"""The part of the story that lists, pictures, maps and families are drawn from.

The Firths are public, and Carol's. What she keeps to herself would change how each is shown.
"""

from functools import partial

from kb.lens.records.file_notes import LEAD
from kb.moderation.administration.site import update_site
from kb.moderation.administration.site_pages import update_page
from tests.privacy.story import BORN, CAROL, LABEL, NOTE, PARENT, PERSON, TYPE, stored
from tests.support.pictures import pdf, picture
from tests.support.type_forms import form_field, give_form

IMAGE, GEO, BORN_IN = "schema:image", "schema:geo", "schema:birthPlace"
TRADE, EMPLOYER = "schema:jobTitle", "schema:worksFor"
HIDDEN_PICTURE = picture(size=(48, 72))
_PEOPLE = ("ada", "ben", "cora", "dinah")
_PLACES = ("oxenhope", "stanbury", "intake")
_MENTIONS = "She wove at [[Oxenhope]] with [[Eli Firth]].\n\nHer loom is **still** there."


def _picture(s, name, content=None):
    return {"file": stored(s.carol, f"{name}.jpg", content or picture())}


def _feature(s, *names):
    update_site(by=s.root, fields={"featured": [s.ids[name] for name in names]})


def public_weavers(s):
    by = s.carol
    for name in ("weaver", *_PEOPLE, *_PLACES):
        s.record(name, by, open_to_links=True)
    s.say(
        by,
        s.link("weaver", LABEL, "Weaver"),
        s.link("weaver", TYPE, "rdfs:Class"),
        *(s.link(name, LABEL, f"{name.title()} Firth") for name in _PEOPLE),
        *(s.link(name, TYPE, kind) for name in _PEOPLE for kind in ("weaver", PERSON)),
        *(s.link(name, LABEL, name.title()) for name in _PLACES),
        *(s.link(name, TYPE, "schema:Place") for name in _PLACES),
        s.link("oxenhope", GEO, {"coordinates": "53.8111, -1.9511"}),
        s.link("ada", BORN, {"date": "1801"}),
        s.link("ben", BORN, {"date": "1830"}),
        s.link("ada", BORN_IN, "oxenhope"),
        s.link("cora", BORN_IN, "stanbury"),
        s.link("dinah", BORN_IN, "intake"),
        s.link("ada", TRADE, "Spinner"),
        s.link("ben", TRADE, "Comber"),
        s.link("ben", PARENT, "ada"),
        s.link("ada", NOTE, _MENTIONS),
        ("ben.picture", s.link("ben", IMAGE, _picture(s, "ben"))),
        ("ada.pdf", s.link("ada", IMAGE, {"file": stored(by, "wages.pdf", pdf("Worsted"))})),
    )
    s.say(by, s.link("ben.picture.arc", "schema:creditText", "Lent by the mill"))
    give_form(
        s,
        s["weaver"],
        form_field(BORN, "Born", kind="date"),
        form_field(TRADE, "Trade", kind="choice", choices=["Spinner", "Comber", "Dyer"]),
        form_field(EMPLOYER, "Employer", link_type="schema:Organization"),
    )
    update_site(by=s.root, fields={"about": _MENTIONS})
    update_page(by=s.root, slug="about", fields={"text": _MENTIONS})
    update_page(by=s.root, slug=s.ids["page"], fields={"text": _MENTIONS})
    _feature(s, "ada", "ben", "cora")


def hidden_weavers(s):
    by, say = s.carol, partial(s.link, **CAROL)
    for name in ("x.eli", "x.photograph", "x.mill"):
        s.record(name, by, **CAROL)
    hidden = _picture(s, "zanzibar", HIDDEN_PICTURE)
    letter = {"file": stored(by, "zanzibar.pdf", pdf("Worsted", "Contraband from Zanzibar"))}
    s.say(
        by,
        # Each claim about a hidden record asks to be public, so that only the record hides it.
        *(
            s.link(*claim, read="everyone")
            for claim in (
                ("x.eli", LABEL, "Eli Firth"),
                ("x.eli", TYPE, "weaver"),
                ("x.eli", TRADE, "Spinner"),
                ("x.eli", BORN_IN, "oxenhope"),
                ("x.eli", PARENT, "ada"),
                ("x.mill", LABEL, "Zanzibar Mill"),
                ("x.mill", GEO, {"coordinates": "-6.1622, 39.1922"}),
                ("ada", EMPLOYER, "x.mill"),
                ("ben", "schema:deathPlace", "x.mill"),
                ("x.photograph", LABEL, "In Zanzibar"),
                ("x.photograph", TYPE, "schema:Photograph"),
                ("x.photograph", "schema:about", "cora"),
            )
        ),
        ("x.cora.picture", s.link("x.photograph", IMAGE, hidden, read="everyone")),
        ("x.ada.picture", say("ada", IMAGE, hidden)),
        ("x.ben.picture", say("ben", IMAGE, hidden)),
        say("ben.picture.arc", "schema:caption", "Back from Zanzibar"),
        ("x.pdf", say("dinah", IMAGE, letter)),
        say("stanbury", GEO, {"coordinates": "53.8299, -1.9877"}),
        say("intake", "schema:containedInPlace", "oxenhope"),
        say("ben", BORN_IN, "oxenhope"),
        say("cora", BORN, {"date": "1777"}),
        say("ada", "schema:deathDate", {"date": "1866"}),
        say("cora", TRADE, "Dyer"),
        say("cora", PARENT, "ada"),
        comment="Zanzibar weavers",
    )
    s.say(by, s.link("ben", LEAD, "x.ben.picture.arc"))
    s.record("x.twin", by, "Zanzibar Firth", **CAROL)
    s.say(by, say("stanbury", "cb:match", "x.twin"), say("unnamed", "cb:match", "ben"))
    _feature(s, "x.eli", "ada", "x.photograph", "ben", "cora")


def late_portrait(s):
    """A record's oldest picture leads it, and Ada's hidden one is older than this."""
    s.say(s.carol, ("ada.picture", s.link("ada", IMAGE, _picture(s, "ada"))))
