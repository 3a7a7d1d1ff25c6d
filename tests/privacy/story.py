"""What is on the site. Ann is an owner with staff status, and Bob a member.

Carol and Dave keep secrets from both. Every text that somebody may not see has a word from
`WORDS` in it, which says from whom it is kept.
"""

import tempfile
from functools import partial
from pathlib import Path

from allauth.account.models import EmailAddress

from accounts.invitations import invite
from accounts.models import Invitation, SiteLogo, SiteSettings, Token
from accounts.tokens import issue_token
from accounts.users import create_user
from kb.background.jobs import enqueue
from kb.evidence import beliefs
from kb.evidence.name_blocks import file_batch
from kb.exchange.documents import pending_imports
from kb.exchange.documents.imports import import_file
from kb.exchange.uploads import store_upload
from kb.inference.suggestions import suggestions
from kb.lens import Lens
from kb.lens.proofs.rule_lookup import rule_set
from kb.lens.proofs.rules import Mode
from kb.models import Fact, Job, PatternNotice, Recheck, VisitorSuggestion, WaitingRequest
from kb.models.replication import Peer, PeerErasure, Sighting
from kb.moderation.administration.audiences import create_audience, create_pattern
from kb.moderation.administration.groups import create_group
from kb.moderation.administration.nodes import update_node
from kb.moderation.administration.site_pages import create_page
from kb.moderation.drafting.rule_proposals import propose_mode
from kb.moderation.takedown.reports import report
from kb.moderation.takedown.takedowns import take_down
from kb.notifications.watches import watch
from kb.query.questions.question import Question, QuestionCondition
from kb.query.questions.saved_queries import save_query
from kb.terms import id_for_iri
from kb.values.iris import expand
from tests.support.pictures import picture
from tests.support.trees import LATE_DEATH, bring_in
from tests.support.world import change, ref, remove

READERS = ("visitor", "bob", "ann")
WORDS = {"zanzibar": READERS, "quillon": ("visitor", "bob"), "marzipan": ("visitor",)}
CAROL = {"read": "user:carol"}
LABEL, NOTE, TYPE, PARENT = "rdfs:label", "rdfs:comment", "rdf:type", "schema:parent"
BORN, KNOWS, PERSON, COMMENT = (
    "schema:birthDate",
    "schema:knows",
    "schema:Person",
    "cb:meta-comment",
)


def rule(name, premise, conclusion):
    return {
        "name": name,
        "antecedents": [
            {"kind": "node"},
            {"kind": "node"},
            {"kind": "link", "subject": 0, "predicate": premise, "object": 1},
        ],
        "consequents": [{"kind": "link", "subject": 1, "predicate": conclusion, "object": 0}],
    }


def _rule(s, name, by, written, mode, **access):
    s.say(by, s.link(s.record(name, by, rule=written, **access), "cb:ruleMode", mode))


def stored(by, name, content):
    return ref(store_upload(by=by, name=name, chunks=[content]))


def _file(by, word):
    return stored(by, f"{word}.txt", f"About {word}".encode())


def _document(s, name, by, called, text, **access):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"{called}.ttl")
        path.write_text(f"@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . {text}")
        outcome = import_file(path=path, by=by, comment=f"From {called}", **access)
    s.keep(name, called)
    s.keep(f"{name}.message", outcome.message)


def _tree_with_a_late_death(s, name, by):
    with tempfile.TemporaryDirectory() as folder:
        for text in LATE_DEATH:
            bring_in(Path(folder), "pedigree.ged", text, by=by)
    s.keep(name, "pedigree")


def _belongings(s, prefix, by, word, *, public, doubted):
    """What a user keeps beside the graph."""
    made = beliefs.create_set(by=by, name=f"Doubts of {word}", published=public)
    s.keep(f"{prefix}beliefs", made)
    s.keep(f"{prefix}entry", beliefs.add_entries(id=made.uuid, by=by, targets=[s.ids[doubted]])[0])
    question = Question(type=PERSON, columns=(BORN, PARENT, NOTE, KNOWS), sort=BORN)
    read = "everyone" if public else "nobody"
    s.keep(f"{prefix}query", save_query(by=by, name=f"List {word}", question=question, read=read))
    formula = f"user:{by.username} OR user:dave"
    s.keep(f"{prefix}audience", create_audience(by=by, name=f"Circle {word}", formula=formula))
    table = pending_imports.receive(
        by=by, name=f"{word}.csv", chunks=[f"name,born\n{word},1820\n".encode()]
    )
    pending_imports.prepare(table, None)
    s.keep(f"{prefix}import", table)
    job = s.keep(f"{prefix}job", enqueue("tidy", user=by))
    Job.objects.filter(pk=job.pk).update(state="failed", error=f"No room for {word}")
    watch(node=s.ids["emily"], by=by)
    issue_token(user=by)
    s.keep(f"{prefix}token", Token.objects.filter(user=by).latest("pk").pk)


def _typed_late(s, name, by, interest, **access):
    """A claim that the pattern misses, for the workers to tell its owner about."""
    s.record(name, by, **access)
    s.say(by, s.link(name, "schema:knowsAbout", interest, read="everyone"))
    s.say(by, s.link(name, TYPE, PERSON))


def _request(s, name, by, record, comment):
    """It waits for a second member of the four-eyes group that owns the record."""
    update_node(node=s[record], by=by, fields={"owner": "user:dave"}, comment=comment)
    s.keep(name, WaitingRequest.objects.get(node=s[record]))


def _taken_down(s, name, by, record, text):
    s.say(by, (f"{name}.claim", s.link(record, NOTE, text)), comment=text)
    arcs = [s.ids[f"{name}.claim.arc"]]
    s.keep(name, take_down(by=by, kind="arc", references=arcs, reason=text))


def beginning(s):
    for user in (s.root, s.ann, s.bob, s.carol, s.dave):
        address = f"{user.username}@example.org"
        EmailAddress.objects.create(user=user, email=address, verified=True, primary=True)
    s.ann.is_staff = True
    s.ann.save(update_fields=["is_staff"])
    s.keep("group", s.keep("group.id", s.group("curators", s.carol, s.dave)).name)
    own = create_group(by=s.ann, name="helpers", members=["user:ann"])
    s.keep("own-group", s.keep("own-group.id", own).name)
    s.keep("carol.id", s.carol)
    s.keep("newcomer", s.keep("newcomer.id", create_user(name="nina", trusted=False)).username)
    invite(by=s.root)
    SiteLogo.objects.create(pk=1, picture=picture("PNG"), icon=picture("PNG"))
    s.keep("page", create_page(by=s.root, fields={"title": "Visit us"}).slug)
    s.keep("peer", Peer.objects.create(url="https://zanzibar.invalid"))
    s.keep("invitation", Invitation.objects.get().pk)
    propose_mode(by=s.root, chosen=rule_set(Lens.of(s.root), "kinship"), mode=Mode.AUTOMATIC)
    for name in ("emily", "anne", "patrick", "hugh"):
        s.record(name, s.ann, iri=f"https://example.org/{name}")
    for name in ("ellen", "mary", "ellis", "unnamed", "handed"):
        s.record(name, s.carol, open_to_links=True)
    s.record("locked", s.carol, "Locked", write="user:carol")
    s.record("book", s.carol, citation={"title": "A Life", "author": "Gaskell"})
    s.record("scan", s.carol, digitisation={"file": _file(s.carol, "letter")})
    portrait = stored(s.ann, "portrait.jpg", picture())
    people = ("emily", "anne", "patrick", "hugh", "ellen", "mary", "ellis")
    s.say(
        s.ann,
        *(s.link(name, LABEL, {"text": f"{name.title()} Bell"}) for name in people),
        *(s.link(name, TYPE, PERSON) for name in people),
        s.link(PERSON, "rdfs:subClassOf", "schema:Thing"),
        ("born", s.link("emily", BORN, {"date": "1818"}, source="book")),
        ("father", s.link("emily", PARENT, "patrick", source="book")),
        s.link("anne", PARENT, "patrick"),
        s.link("patrick", PARENT, "hugh"),
        s.link("emily", KNOWS, "ellen"),
        s.link("ellis", BORN, {"date": "1818"}),
        s.link("handed", LABEL, "Handed"),
        s.link("scan", "cb:derived-from", "book"),
        ("picture", s.link("emily", "schema:image", {"file": portrait})),
        comment="The family",
        name="family",
    )
    s.keep("person-type", id_for_iri(expand(PERSON)))
    s.say(s.ann, ("reborn", change(s["born"], value={"date": "1818-07-30"})))
    s.say(
        s.carol,
        ("fixed", s.link("locked", NOTE, "Not to be touched", write="user:carol")),
        ("lapsed", s.link("locked", NOTE, "Since removed", write="user:carol")),
        name="locking",
    )
    told = {"kind": "arcs", "exposure": 0, "erased": PeerErasure.TOLD}
    Sighting.objects.create(peer=s["peer"], uuid=s.ids["fixed.arc"], **told)
    s.say(s.carol, ("removal", remove(s["lapsed"])))
    s.record("reasoning", s.ann, inference={"antecedents": [s.ids["father.arc"]]})
    s.say(s.ann, s.link("patrick", KNOWS, "emily", source="reasoning"))
    _rule(s, "rule", s.root, rule("Known in turn", KNOWS, "schema:follows"), "advisory")
    s.update(s["handed"], s.carol, owner="user:ann")
    _document(
        s, "document", s.carol, "parish", '<https://example.org/haworth> rdfs:label "Haworth" .'
    )
    _document(
        s, "own-document", s.ann, "notes", '<https://example.org/emily> rdfs:comment "Tall" .'
    )
    _tree_with_a_late_death(s, "tree", s.carol)
    interests = {"predicate": "schema:knowsAbout", "subject_type": PERSON, "members": "user:carol"}
    s.keep("pattern", create_pattern(by=s.root, name="Interests", **interests))
    _typed_late(s, "tabby", s.ann, "Baking")
    _taken_down(s, "takedown", s.ann, "anne", "Her quillon")
    s.keep("report", report(by=s.carol, node=s.ids["hugh"], reason="Zanzibar is not so"))
    _belongings(s, "", s.ann, "moors", public=True, doubted="book")
    _belongings(s, "carols.", s.carol, "Ellen", public=True, doubted="scan")
    watch(node=s.ids["emily"], by=s.bob)
    watch(node=s.ids["ellen"], by=s.ann)
    s.offer("waiting", s.bob, ("offered", s.link("emily", NOTE, "Wrote marzipan poems")))
    s.record("charter", s.group("trustees", s.ann, s.dave, four_eyes=True))
    s.record("accounts", s.group("auditors", s.carol, s.dave, four_eyes=True))
    _request(s, "request", s.dave, "charter", "For my quillon")
    s.offer("carols.waiting", s.dave, s.link("mary", NOTE, "Went abroad"))
    s.offer("draft", s.ann, ("drafted", s.link("emily", NOTE, "Kept a quillon")), submit=False)
    s.work()
    s.keep("recheck", Recheck.objects.get())
    s.keep("pattern-notice", PatternNotice.objects.get())
    SiteSettings.objects.update(visitor_suggestions=True)
    s.keep("visitor-suggestion", VisitorSuggestion.objects.create(node=s["emily"], text="Quillon"))
    s.keep("inferred", Fact.objects.get(subject=s["emily"], object__iri__endswith="/Thing"))
    s.keep("suggestion", suggestions(Lens.of(s.ann), s["emily"].pk)[0].id)


def hidden_records(s):
    """One of every kind, tied to public records in both directions."""
    by = s.carol
    for name in ("person", "type", "predicate"):
        s.record(f"x.{name}", by, iri=f"https://example.org/zanzibar/{name}", **CAROL)
    s.record("x.citation", by, citation={"title": "Zanzibar Life", "zanzibarkey": "1"}, **CAROL)
    s.record(
        "x.scan", by, digitisation={"file": s.keep("x.upload", _file(by, "zanzibar"))}, **CAROL
    )
    s.record("x.text", by, digitisation={"media_type": "text/plain", "text": "Zanzibar"}, **CAROL)
    s.record("x.inference", by, inference={"antecedents": [s.ids["father.arc"]]}, **CAROL)
    s.say(
        by,
        ("x.name", s.link("x.person", LABEL, "Emily Zanzibar Bell")),
        s.link("x.person", LABEL, "Emily Bell", read="everyone"),
        s.link("x.person", TYPE, PERSON),
        s.link("x.person", BORN, {"date": "1818"}, source="book"),
        s.link("x.person", PARENT, "ellis", read="everyone"),
        ("x.link", s.link("ellen", PARENT, "x.person", read="everyone")),
        s.link("x.person", PARENT, "mary"),
        s.link("x.person", KNOWS, "ellen"),
        s.link("x.type", LABEL, "Zanzibar kind"),
        s.link("x.type", TYPE, "rdfs:Class"),
        s.link("x.type", "rdfs:subClassOf", "schema:Place"),
        s.link("x.type", "cb:meta-form-field", KNOWS),
        s.link(PERSON, "cb:meta-form-field", "x.predicate"),
        s.link("ellen", TYPE, "x.type"),
        s.link("x.predicate", LABEL, "Zanzibar tie"),
        s.link("x.predicate", TYPE, "rdf:Property"),
        s.link("x.predicate", "rdfs:subPropertyOf", KNOWS),
        s.link("ellen", "x.predicate", "mary"),
        s.link("x.scan", "cb:derived-from", "book"),
        s.link("book", "cb:derived-from", "x.text"),
        s.link("x.citation", "cb:update-of", "book"),
        s.link("x.person", NOTE, "Zanzibar follows", source="x.inference"),
        ("x.match", s.link("x.person", "cb:match", "ellen")),
        s.link("x.person", "cb:match", "mary"),
        comment="Zanzibar arrives",
        name="x.proposal",
    )
    _rule(s, "x.rule", s.root, rule("Zanzibar", KNOWS, "schema:colleague"), "automatic", **CAROL)
    _rule(s, "x.advice", s.root, rule("Zanzibar?", PARENT, KNOWS), "advisory", **CAROL)
    text = '<https://example.org/haworth> rdfs:comment "Zanzibar" . [] rdfs:label "Zanzibar too" .'
    _document(s, "x.document", by, "zanzibar", text, **CAROL)
    s.work()
    s.keep("x.ruled", Fact.objects.get(subject=s["ellen"], object=s["emily"]))


def hidden_claims(s):
    """On public records. None touches one of Ann's, since an owner reads those."""
    say = partial(s.link, **CAROL)
    s.say(
        s.carol,
        ("x.claim", say("ellen", NOTE, "Zanzibar born", source="book", name="zanzibar")),
        say("ellen", LABEL, {"text": "Aa Zanzibar", "lang": "en"}),
        say("unnamed", LABEL, "Zanzibar Bell"),
        say("mary", "skos:altLabel", "Ellen Bell"),
        say("ellen", BORN, {"date": "1817"}, valid_from="1817", price="2"),
        say("ellen", PARENT, "mary"),
        say("mary", TYPE, "schema:Organization"),
        say("mary", "owl:differentFrom", "ellen"),
        say("ellis", "cb:match", "mary"),
        say("book", "cb:meta-quality", "low"),
        say("book", "cb:meta-paywall-owner", "Zanzibar Ltd"),
        say("book", LABEL, "Zanzibar book"),
        say("fixed.arc", COMMENT, "Zanzibar doubts it"),
        say("fixed", COMMENT, "Zanzibar doubts this version"),
        ("x.file", say("ellen", "schema:image", {"file": _file(s.carol, "zanzibar")})),
        s.link("ellen", "schema:knowsAbout", "Zanzibar cloves"),
        comment="Zanzibar claims",
    )
    s.say(s.carol, ("x.old", s.link("ellen", NOTE, "Zanzibar, once public")), comment="Zanzibar")
    s.say(s.carol, s.link("x.old.arc", COMMENT, "Zanzibar, remarked in public"))
    s.keep("x.old.number", s.head())
    s.say(s.carol, change(s["x.old"], value={"text": "Zanzibar, now private"}, **CAROL))
    s.record("x.closed", s.carol, "Zanzibar closed later")
    s.say(s.carol, s.link("mary", KNOWS, "x.closed"), s.link("x.closed", TYPE, PERSON))
    watch(node=s.ids["x.closed"], by=s.bob)
    watch(node=s.ids["x.closed"], by=s.ann)
    s.work()
    s.update(s["x.closed"], s.carol, **CAROL)
    s.say(s.carol, ("x.gone", say("mary", NOTE, "Zanzibar, removed")))
    s.say(s.carol, remove(s["x.gone"]))
    _taken_down(s, "x.takedown", s.carol, "mary", "Zanzibar, taken down")
    s.work()
    s.keep("x.inferred", Fact.objects.get(subject=s["ellen"], object__iri__endswith="/Place"))


def hidden_work(s):
    """What other people have not published, and what they keep for themselves."""
    s.offer(
        "x.draft",
        s.dave,
        ("x.drafted", s.link("emily", NOTE, "Zanzibar draft")),
        change(s["reborn"], value={"date": "1819"}),
        s.link("_:new", LABEL, "Zanzibar unborn"),
        s.link("_:new", KNOWS, "emily"),
        s.link("mary", "https://example.org/zanzibar/unused", "Zanzibar"),
        submit=False,
    )
    s.keep("x.unborn", s["x.draft"].versions.get(text="Zanzibar unborn").subject)
    s.offer("x.waiting", s.dave, ("x.offered", s.link("ellen", NOTE, "Zanzibar offered")))
    declined = s.offer(None, s.dave, s.link("mary", NOTE, "Zanzibar?"), comment="Zanzibar")
    s.vote(s.carol, declined, -1, note="Zanzibar is wrong")
    s.vote(s.carol, s["carols.waiting"], 0, note="Zanzibar, perhaps")
    s.record("x.handed", s.dave, "Zanzibar handed on", read="user:dave")
    s.update(s["x.handed"], s.dave, owner="user:carol")
    _request(s, "x.request", s.carol, "accounts", "Off to Zanzibar")
    _belongings(s, "x.", s.carol, "zanzibar", public=False, doubted="ellen")
    doubts = beliefs.add_entries(
        id=s.ids["carols.beliefs"], by=s.carol, targets=[s.ids["x.person"]]
    )
    s.keep("x.published-entry", doubts[0])
    _typed_late(s, "x.typed-late", s.carol, "Zanzibar spices", **CAROL)
    s.work()
    s.keep("x.pattern-notice", PatternNotice.objects.latest("pk"))
    hint = VisitorSuggestion.objects.create(node=s["mary"], text="Went to Zanzibar")
    s.keep("x.visitor-suggestion", hint)
    s.keep("x.recheck", Recheck.objects.latest("pk"))


def for_ann(s):
    """Hidden claims on her records, which she reads as their owner."""
    s.record("q.diary", s.ann, "Quillon diary", read="user:ann")
    s.say(
        s.ann,
        ("q.claim", s.link("emily", NOTE, "Quillon", read=f"audience:{s.ids['audience']}")),
        s.link("emily", PARENT, "mary", read="user:ann"),
        s.link("emily", KNOWS, "q.diary"),
        s.link("reborn.arc", COMMENT, "Quillon remark", read="user:ann"),
    )


def for_members(s):
    s.record("m.minutes", s.bob, "Marzipan minutes", read="members")
    s.say(s.ann, s.link("emily", NOTE, "Marzipan", read="members"), comment="Marzipan")
    s.vote(s.ann, s["waiting"], 0, note="Marzipan needs a source")


def twins(s, word):
    """Hidden things that every site has, under other ids and names."""
    by = s.carol
    s.record("x.cited", by, citation={"title": f"{word} papers"}, **CAROL)
    s.record("x.end", by, f"{word} friend", **CAROL)


def placeholders(s, word):
    """Public things that point at the twins. That there is one shows, but not which it is."""
    by = s.carol
    s.record("sourced", by, "Sourced", source=s.ids["x.cited"])
    s.say(by, s.link("hugh", PARENT, "x.end"), s.link("x.end", PARENT, "patrick"))
    s.say(
        by,
        ("cites", s.link("mary", BORN, {"date": "1817"}, source="x.cited")),
        ("x.premise", s.link("mary", NOTE, f"{word} premise", **CAROL)),
        s.link("x.cited", "cb:meta-quality", "low" if word == "zanzibar" else "high"),
        comment=f"{word} and a date",
        name="mixed",
    )
    grounds = [s.ids["x.premise.arc"], s.ids["x.end"], s.ids["father.arc"]]
    s.record("half-hidden", by, inference={"antecedents": grounds})
    s.say(by, s.link("mary", NOTE, "So it follows", source="half-hidden"))
    s.offer("restricted", by, s.link("x.end", KNOWS, "emily", source="x.cited"))
    question = Question(
        type=PERSON, conditions=(QuestionCondition(KNOWS, "links_to", record=s.ids["x.end"]),)
    )
    s.keep("pointing", save_query(by=by, name="Friends", question=question, read="everyone"))


def ending(s):
    """Public again, so that row keys and counters have had the chance to drift apart."""
    s.keep(
        "fresh-import",
        pending_imports.receive(by=s.ann, name="new.csv", chunks=[b"name\nEllen Bell\n"]),
    )
    pending_imports.prepare(s["fresh-import"], None)
    s.record("kind", s.ann, "Poet")
    s.record("late", s.ann, "Maria Bell")
    s.say(
        s.ann,
        s.link("kind", TYPE, "rdfs:Class"),
        s.link("kind", "cb:meta-form-field", BORN),
        s.link("late", TYPE, "kind"),
        ("match", s.link("emily", "cb:match", "ellis")),
        s.link("mary", KNOWS, "late"),
        s.link("reborn.arc", COMMENT, "Agreed"),
        name="last",
    )
    s.offer("later", s.bob, s.link("late", NOTE, "The eldest"), s.link("late", KNOWS, "ellen"))
    s.vote(s.ann, s.offer(None, s.bob, s.link("late", NOTE, "Unlikely")), -1, note="No source")
    file_batch()
