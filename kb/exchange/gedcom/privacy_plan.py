"""Deciding what of a tree is private, from the file and from what the site already hides."""

from collections.abc import Callable
from dataclasses import replace

from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.audiences import audience_for
from kb.exchange.documents.privacy_wishes import PrivacyWishes
from kb.exchange.formats.gedcom.audiences import audiences_of
from kb.exchange.formats.gedcom.kin import Family
from kb.exchange.formats.gedcom.lifetimes import verdicts
from kb.exchange.formats.gedcom.privacy import private_records
from kb.exchange.formats.gedcom.private_text import Screen, Secrets, note_private_brackets
from kb.exchange.formats.gedcom.reader import Tree
from kb.exchange.formats.gedcom.statement_writer import Sink
from kb.exchange.formats.gedcom.structures import Repairs
from kb.exchange.formats.gedcom.vocabulary import term_of
from kb.exchange.gedcom.hidden_people import HiddenPeople
from kb.exchange.gedcom.withheld import Notes, still_hidden, wish_to_publish
from kb.exchange.reader_context import Reading
from kb.models import Node
from kb.models.exchange import PublicationOffer
from kb.values.days import day_number

# Sends a tree's statements to a sink, given the xrefs of its private records.
Conversion = Callable[[Tree, Sink, set[str]], None]


def state_privately(
    reading: Reading, tree: Tree, families: dict[str, Family], sink: Sink, convert: Conversion
) -> list[str]:
    """Convert the tree with all that must be private marked so. Returns the warnings about that."""
    note_private_brackets(tree)
    unheard = replace(tree, repairs=Repairs())
    hides_living = reading.options.get("living") != "public"
    today = day_number(*timezone.now().timetuple()[:3])
    judged = verdicts(tree if hides_living else unheard, families, today=today)
    living = {xref for xref, verdict in judged.items() if hides_living and verdict.may_be_living}
    by_the_file = private_records(tree, families, living)
    on_site = HiddenPeople(reading)
    departed = on_site.departed(judged)
    hidden = on_site.xrefs & (judged.keys() - by_the_file)
    private = private_records(tree, families, living | hidden) if hidden else by_the_file

    def run(source: Tree, out: Sink, hidden: set[str]) -> Secrets:
        secrets = Secrets(source, hidden, departed)
        convert(source, Screen(out, secrets, source, families, base=reading.base), hidden)
        reading.privacy = PrivacyWishes(secrets.are_in_claim)
        return secrets

    if withheld := still_hidden(reading, hidden):
        # They stay hidden. What differs from a run without them is hidden only for their sake.
        still_private = private_records(tree, families, living | (hidden - withheld.keys()))
        run(unheard, published := Notes(), still_private)
        secrets = run(tree, now := Notes(sink, published), private)
        assert reading.privacy is not None
        wish_to_publish(reading.privacy, set(withheld.values()), now, published)
    else:
        secrets = run(tree, sink, private)
    closed, opened = _as_stored(reading, set(judged), by_the_file)
    reading.audiences, public = audiences_of(
        tree, judged, private, hidden=closed | hidden, opened=opened
    )
    assert reading.privacy is not None
    reading.privacy.shared_by_hand = {on_site.shared[x] for x in hidden & on_site.shared.keys()}
    if reading.document:
        reading.privacy.listed_as_public = {term_of(reading.base, x): public[x] for x in public}
    warnings = secrets.warnings()
    if living:
        message = _("People who may be living are private: only their owner sees them (%(count)d).")
        warnings.append(message % {"count": len(living)})
    return warnings


def _as_stored(reading: Reading, people: set[str], private: set[str]) -> tuple[set[str], set[str]]:
    """The people whom the site hides, and the private ones whom their owner has opened."""
    if not reading.document:
        return set(), set()
    nobody = audience_for("nobody").pk
    xrefs = {term_of(reading.base, xref): xref for xref in people}
    stored = Node.objects.filter(reading.lens.can_read("id"), iri__among=xrefs)
    hidden = {xrefs[iri or ""] for iri in stored.filter(read=nobody).values_list("iri", flat=True)}
    offer = PublicationOffer.objects.filter(document=reading.document.pk).first()
    following = dict(offer.following_revisions) if offer else {}
    reopened = stored.exclude(read=nobody).filter(revision__gt=1, revisions__read=nobody)
    rows = reopened.values_list("pk", "revision", "iri")
    return hidden, private & {
        xrefs[iri or ""] for key, now, iri in rows if following.get(key) != now
    }
