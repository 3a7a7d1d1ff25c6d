"""Members whose account names are private do all that the story tells, and a visitor looks on."""

import re

import pytest

from accounts.display_names import set_display_name
from accounts.users import create_user
from kb.query.questions.question import Question, QuestionCondition
from kb.query.questions.saved_queries import save_query
from tests.privacy import story
from tests.privacy.asking import Probe, ask, client_for, filled
from tests.privacy.probes import QUERIES
from tests.privacy.routes import routes
from tests.privacy.stage import Stage, forget

pytestmark = pytest.mark.django_db
# The story's formulas spell out Carol's name, so it is hers that is looked for, and this one.
NAME = "xylophonist"
PRIVATE = f"{NAME}|carol"


def _takes_part(s):
    member = s.keep("member", create_user(name=NAME))
    s.record("mill", member, "Mill", write=f"user:{NAME} OR user:carol")
    either = f"audience:{s.keep('all', _open_audience(s)).uuid} OR user:{NAME}"
    s.say(
        member,
        ("signed", s.link("mill", story.KNOWS, f"user:{NAME}", read=either)),
        s.link("mill", story.TYPE, story.PERSON),
        s.link(f"user:{NAME}", story.NOTE, "Plays on Sundays"),
        name="own",
    )
    s.say(member, s.link("signed.arc", story.COMMENT, "Quite so"))
    offered = s.offer(None, s.carol, ("voted", s.link("mill", story.NOTE, "Ground corn")))
    s.vote(member, offered, note="Well found")
    condition = QuestionCondition(test="links_to", record=f"user:{NAME}")
    question = Question(type=story.PERSON, columns=(story.KNOWS,), conditions=(condition,))
    s.keep("theirs", save_query(by=member, name="Known", question=question, read="everyone"))
    set_display_name(member.principal, "")
    set_display_name(s.carol.principal, "Zoë Brontë")


def _open_audience(s):
    return story.create_audience(by=s["member"], name="All", formula="everyone")


_THEIRS = {
    "ellen": ("mill", "member"),
    "cites.arc": ("signed.arc", "voted.arc"),
    "picture": ("signed", "voted"),
    "mixed.number": ("own.number",),
    "query": ("theirs", "carols.query"),
    "carols.beliefs": ("beliefs",),
}


def _readings(ids):
    for name, route in routes().items():
        slots = [
            [each for each in public if each in ids] or ["anything"] for public, _ in route.slots
        ]
        first = [each[0] for each in slots]
        yield Probe(name, route.path(ids, first))
        for usual, theirs in _THEIRS.items():
            if slots and usual in route.slots[0][0]:
                yield from (Probe(name, route.path(ids, [each, *first[1:]])) for each in theirs)
        for query in QUERIES.get(name, []):
            if "{x." not in str(query) and "{cursor}" not in str(query):
                yield Probe(name, route.path(ids, first), filled(query, ids))
    yield Probe("api:paths", "/api/v1/paths/", {"from": ids["mill"], "path": "."})
    yield Probe("changes", "/changes/", {"by": ids["member"]})
    yield Probe("record", f"/nodes/{ids['mill']}/", {"format": "ttl"})
    for path in ("/search/", "/api/v1/search/"):
        yield from (Probe("search", path, {"q": q}) for q in (NAME[:-1], "Sundays"))


def _guesses(ids, name):
    user = f"user:{name}"
    yield Probe("changes", "/changes/", {"by": user})
    yield Probe("api:node", f"/api/v1/nodes/{user}/")
    yield Probe("api:arcs", "/api/v1/arcs/", {"object": user})
    yield Probe("api:search", "/api/v1/search/", {"q": name})
    yield Probe("api:paths", "/api/v1/paths/", {"from": user, "path": "."})


def _naming(client, probes):
    answers = [(str(probe), ask(client, probe)) for probe in probes]
    assert [asked for asked, answer in answers if answer.status >= 500] == []
    return [asked for asked, answer in answers if re.search(PRIVATE, answer.text, re.IGNORECASE)]


def test_a_visitor_neither_reads_nor_confirms_a_private_name():
    forget()
    stage = Stage()
    stage.tell(1, story.beginning)
    stage.tell(2, story.ending)
    stage.tell(3, _takes_part)
    ids, visitor, member = stage.ids, client_for(None), client_for(stage.bob)

    assert _naming(visitor, _readings(ids)) == []

    for right, wrong in zip(_guesses(ids, NAME), _guesses(ids, "nonesuch"), strict=True):
        answer = ask(visitor, right)
        assert answer.text.replace(NAME, "nonesuch") == ask(visitor, wrong).text, right
    assert ask(member, next(_guesses(ids, NAME))).status == 200

    pages = [f"/nodes/{ids['mill']}/{part}" for part in ("", "table/")]
    pages += [f"/arcs/{ids['voted.arc']}/", "/changes/", "/changes/feed/"]
    assert len(_naming(member, (Probe("", path) for path in pages))) == len(pages)
    assert _naming(member, (Probe("", path, {"preview": "visitor"}) for path in pages)) == []
    mill = visitor.get(f"/api/v1/nodes/{ids['mill']}/").json()
    assert (mill["owner"], mill["write"]) == ("user:a member", "user:a member OR user:Zoë Brontë")
