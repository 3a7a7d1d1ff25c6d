"""What the requests in `tests/privacy/` name, made on a served site when it is first named."""

import itertools
import re
import uuid

from kb.terms import id_for_iri
from kb.values.iris import expand
from tests.privacy.story import BORN, KNOWS, LABEL, NOTE, PARENT, PERSON, TYPE, rule
from tests.privacy.writes import TURTLE
from tests.support.pictures import picture
from tests.support.processes import wait_for
from tests.support.trees import LATE_DEATH
from tests.support.world import add

_NAMED = "JOIN auth_group a ON a.id = g.group_ptr_id WHERE a.name ="
_numbers = itertools.count()
# No write spoils these, so one of each will do.
_LASTING = {"book", "scan", "hugh", "mary", "ellis", "reasoning", "rule", "peer"}


def unused(name):
    return f"{name}{next(_numbers)}"


class Things:
    """Ids by name. A method makes each thing, with `_` in place of `.` and `-` in its name.

    A method returns an id, or a version: then NAME.arc and NAME.number are known too.
    """

    def __init__(self, tour, lasting=None):
        self._tour, self._own, self._lasting = tour, {}, {} if lasting is None else lasting
        self.ann, self.bob, self.carol, self.root = map(
            tour.people.get, ("ann", "bob", "carol", "root")
        )

    def afresh(self):
        """For a write, which may use up what it names."""
        return Things(self._tour, self._lasting)

    def __getitem__(self, name):
        stem, part = re.fullmatch(r"(.*?)(?:\.(arc|number))?", name).groups()
        made = self._made(stem)
        if isinstance(made, dict):
            return str(made[{"arc": "arc", "number": "changeset", None: "id"}[part]])
        return str(made)

    def _made(self, name):
        kept = self._lasting if name in _LASTING else self._own
        if name not in kept:
            make = getattr(self, re.sub(r"[.-]", "_", name), None)
            if not make:
                raise LookupError(f"Add a way to make {name!r} to tests/served/things.py.")
            kept[name] = make()
        return kept[name]

    def _node(self, owner, **fields):
        return getattr(self, owner).api("POST", "nodes/", owner=f"user:{owner}", **fields)["id"]

    def _person(self, owner, name):
        node = self._node(owner, open_to_links=True)
        self._say(getattr(self, owner), add(node, LABEL, f"{name} Bell"), add(node, TYPE, PERSON))
        return node

    def _say(self, by, *changes, **options):
        """The first version. Its `proposal` is the id of the whole."""
        proposal = by.api("POST", "proposals/", changes=changes, **options)
        return proposal["versions"][0] | {"proposal": proposal["id"]}

    def _replacing(self, name, op, **fields):
        return {"op": op, "arc": self[f"{name}.arc"], "replaces": self[name], **fields}

    def _file(self, by):
        return by.ask("POST", "/api/v1/files/", files={"file": ("a.jpg", picture())}).json()["id"]

    def _first(self, by, path, test=bool):
        """Of a list that the workers fill."""

        def found():
            return next(filter(test, by.api("GET", path)["results"]), None)

        return wait_for(found, what=path)

    # Records and claims

    def emily(self):
        return self._person("ann", "Emily")

    def hugh(self):
        return self._person("ann", "Hugh")

    def ellen(self):
        return self._person("carol", "Ellen")

    def mary(self):
        return self._person("carol", "Mary")

    def ellis(self):
        return self._person("carol", "Ellis")

    def person_type(self):
        self._made("hugh")
        return id_for_iri(expand(PERSON))

    def locked(self):
        return self._node("carol", write="user:carol")

    def fixed(self):
        return self._say(self.carol, add(self["locked"], NOTE, "Fixed"))

    barred = fixed

    def lapsed(self):
        said = self._say(self.carol, add(self["locked"], NOTE, "Since removed"))
        self._say(self.carol, {"op": "remove", "arc": said["arc"], "replaces": said["id"]})
        return said

    def takedown(self):
        said = self._say(self.ann, add(self["emily"], NOTE, "Private"))
        return self.ann.api("POST", "takedowns/", arc=said["arc"])["id"]

    def report(self):
        return self.bob.api("POST", "reports/", node=self["ellen"], reason="Spam")["id"]

    def father(self):
        return self._say(self.ann, add(self["emily"], PARENT, self._ref("hugh")))

    def cites(self):
        return self._say(self.ann, add(self["emily"], BORN, {"date": "1818"}, source=self["book"]))

    born = mixed = cites

    def reborn(self):
        return self._say(self.ann, self._replacing("born", "change", value={"date": "1818-07"}))

    def picture(self):
        return self._say(
            self.ann, add(self["emily"], "schema:image", {"file": self._file(self.ann)})
        )

    def framed(self):
        file = {"file": self._file(self.carol)}
        return self._say(self.carol, add(self["locked"], "schema:image", file))

    def _ref(self, name):
        return f"urn:uuid:{self[name]}"

    # Proposals

    def drafted(self):
        return self._say(self.ann, add(self["emily"], NOTE, "Drafted"), submit=False)

    def draft(self):
        return self._made("drafted")["proposal"]

    def waiting(self):
        return self._say(self.bob, add(self["hugh"], NOTE, unused("Offered")))["proposal"]

    def carols_waiting(self):
        return self._say(self.bob, add(self["mary"], NOTE, unused("Offered")))["proposal"]

    def carols_offer(self):
        return self._say(self.carol, add(self["hugh"], NOTE, unused("Offered")))["proposal"]

    def stale(self):
        offered = self._say(self.bob, self._replacing("born", "change", value={"date": "1819"}))
        self._made("reborn")
        return offered

    def recheck(self):
        arc = self["fixed.arc"]
        self.carol.api("PATCH", f"nodes/{self['locked']}/", owner="user:ann", write="members")
        return self._first(self.ann, "rechecks/", lambda each: each["arc"] == arc)["id"]

    # Sources and rules

    def book(self):
        return self._node("carol", citation={"title": unused("A Life ")})

    sealed = book

    def scan(self):
        return self._node("carol", digitisation={"file": self._file(self.carol)})

    def reasoning(self):
        node = self._node("ann", inference={"antecedents": [self["father.arc"]]})
        self._say(self.ann, add(self["hugh"], KNOWS, self._ref("emily"), source=node))
        return node

    def half_hidden(self):
        return self["reasoning"]

    def rule(self):
        written = rule("Known in turn", "schema:sponsor", "schema:follows")
        proposal = self.root.api("POST", "rules/", rule=written, mode="advisory")
        return proposal["versions"][0]["subject"]

    def suggestion(self):
        self._made("rule")
        self._say(self.ann, add(self["emily"], "schema:sponsor", self._ref("hugh")))
        return self._first(self.ann, f"nodes/{self['emily']}/suggestions/")["id"]

    def inferred(self):
        kind = self._node("ann")
        self._say(self.root, add(kind, "rdfs:subClassOf", "schema:Thing"), override=True)
        self._say(self.ann, add(self["emily"], TYPE, f"urn:uuid:{kind}"))
        path = f"arcs/?subject={self['emily']}&inferred=true"
        return self._first(self.ann, path, lambda each: each.get("inferred"))["arc"]

    def kinship(self):
        return "kinship"

    # What people keep beside the graph

    def carols_beliefs(self):
        return self.carol.api("POST", "beliefs/", name=unused("Doubts"), published=True)["id"]

    beliefs = carols_beliefs

    def carols_entry(self):
        path = f"beliefs/{self['carols.beliefs']}/entries/"
        self.carol.api("POST", path, targets=[self["scan"]])
        return self._first(self.carol, path)["id"]

    def carols_query(self):
        question = {"type": PERSON, "columns": [BORN]}
        return self.carol.api("POST", "queries/", name=unused("List"), question=question)["id"]

    query = carols_query

    def carols_audience(self):
        return self.carol.api("POST", "audiences/", name=unused("Circle"), formula="user:bob")["id"]

    audience = carols_audience

    def pattern(self):
        fields = {"predicate": self._node("root"), "subject_type": PERSON, "members": "members"}
        return self.root.api("POST", "patterns/", name=unused("Mail"), **fields)["id"]

    def pattern_notice(self):
        """The type arrives after the claim, so the pattern misses it."""
        kind, record = self._node("root", open_to_links=True), self._node("ann")
        fields = {"predicate": NOTE, "subject_type": kind, "members": "members"}
        self.root.api("POST", "patterns/", name=unused("Notes"), **fields)
        self._say(self.ann, add(record, NOTE, "Said before the type"))
        older = self.ann.api("GET", "pattern-notices/")["results"]
        self._say(self.ann, add(record, TYPE, f"urn:uuid:{kind}"))
        return self._first(self.ann, "pattern-notices/", lambda each: each not in older)["id"]

    def visitor_suggestion(self):
        """Put in directly, as one address may send only a few."""
        id, record = uuid.uuid4(), uuid.UUID(self["emily"])
        self._tour.site.python(
            "from kb.models import Node, VisitorSuggestion as S\n"
            f"S.objects.create(uuid='{id}', node=Node.objects.get(uuid='{record}'), text='A poet')"
        )
        return id

    def document(self):
        name = unused("parish")
        turtle = TURTLE.replace("haworth", name)
        url = f"{self._tour.remote.url}/{name}.ttl"
        headers = {"Content-Type": "text/turtle"}
        self._tour.remote.pages[f"/{name}.ttl"] = (
            200,
            headers,
            turtle.replace("How", "Haw").encode(),
        )
        path = f"/api/v1/documents/{name}/"
        self.carol.ask("PUT", path, params={"url": url}, data=turtle, headers=headers)
        return name

    own_document = document

    def tree(self):
        name = unused("pedigree")
        for text in LATE_DEATH:
            path = f"/api/v1/documents/{name}/"
            self.carol.ask("PUT", path, params={"format": "gedcom"}, data=text)
        return name

    def document_message(self):
        return self._first(self.carol, f"documents/{self['document']}/messages/")["id"]

    def _upload(self, by):
        page = by.ask("POST", "/import/", files={"file": (unused("t") + ".csv", b"name\nNew\n")})
        return re.search(r"/import/([\w-]+)/", page.url)[1]

    def carols_import(self):
        return self._upload(self.carol)

    def fresh_import(self):
        return self._upload(self.ann)

    def job(self):
        return self._tour.failed_jobs.pop()

    carols_job = job

    # People and the site

    def group(self):
        return self.root.api("POST", "groups/", name=unused("crew"), members=["user:ann"])["name"]

    own_group = group

    def group_id(self):
        return self._tour.id_in(f"SELECT uuid FROM accounts_group g {_NAMED} '{self['group']}'")

    own_group_id = group_id

    def request(self):
        """bob hands on a record of a four-eyes group, and ann is its second member."""
        fields = {"members": ["user:ann", "user:bob"], "four_eyes": True}
        group = self.root.api("POST", "groups/", name=unused("board"), **fields)["name"]
        record = self.bob.api("POST", "nodes/", owner=f"group:{group}")["id"]
        return self.bob.api("PATCH", f"nodes/{record}/", owner="user:bob")["request"]["id"]

    def newcomer(self):
        return "nina"

    def newcomer_id(self):
        return self._tour.id_in("SELECT uuid FROM accounts_user WHERE username = 'nina'")

    def carol_id(self):
        return self._tour.id_in("SELECT uuid FROM accounts_user WHERE username = 'carol'")

    def carols_token(self):
        self.carol.confirm_password()
        self.carol.fill_in("/accounts/tokens/", "name", {"name": "Script"}, shows='class="secret"')
        return self._tour.fetch("SELECT max(id) FROM accounts_token")

    def invitation(self):
        self.root.fill_in("/accounts/invitations/", "note", {"note": "New"}, shows="/join/")
        return self._tour.fetch("SELECT max(id) FROM accounts_invitation")

    def erasure(self):
        body = {"arc": self.afresh()["fixed.arc"], "reason": "A court order", "yes": True}
        return self.root.ask("POST", "/api/v1/erasures/", json=body).json()["id"]

    def peer(self):
        self.root.fill_in("/admin/kb/peer/new/", "url", {"url": self._tour.remote.url})
        return self._tour.id_in("SELECT uuid FROM kb_peer ORDER BY id DESC")

    def page(self):
        return self.root.api("POST", "site/pages/", title=unused("Visit us "))["slug"]

    second_page = page

    def topic(self):
        return "volunteers/sharing"

    def illustration(self):
        return "queue.png"

    def kb(self):
        return "kb"


setattr(Things, "import", Things.fresh_import)  # No method can be given this name.
