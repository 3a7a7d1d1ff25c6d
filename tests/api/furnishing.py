"""A small site with one of everything, and the real values that fit each name in a request."""

import json

from django.core.files.uploadedfile import SimpleUploadedFile

from accounts.models import SiteSettings
from kb.models import Job
from tests.inference.support import NODE, install, link, rule
from tests.support.api import Caller, replacing
from tests.support.pictures import picture
from tests.support.world import add, ref

TURTLE = '<https://example.org/kiln> <http://www.w3.org/2000/01/rdf-schema#label> "Kiln" .'
_PARENTS = [NODE, NODE, link(0, "schema:parent", 1)]
_POINT = {"coordinates": "53.83, -1.96"}
_QUESTION = {"type": "schema:Person", "columns": ["schema:birthDate"]}


def furnish(world, ann, bob):
    """Lists of values by name. "AREA/NAME" goes before "NAME", and the first of each is apt."""
    mill, town = ref(world.node(world.ann, "Mill")), ref(world.node(world.bob, "Town"))
    hidden = ref(world.node(world.bob, "Diary", read="user:bob"))
    twin, gift = ref(world.node(world.ann, "Mill")), world.node(world.bob, "Gift")
    world.update(gift, world.bob, owner="user:ann")

    upload = ann.client.post("/api/v1/files/", {"file": SimpleUploadedFile("a.jpg", picture())})
    file = upload.json()["id"]
    scan = ann.post("nodes/", 201, owner="user:ann", digitisation={"file": file})["id"]
    book = ann.post("nodes/", 201, owner="user:ann", citation={"title": "Annals"})["id"]
    born = add(mill, "schema:birthDate", {"date": "abt 1816"}, source=book, price="1.50")
    stated = ann.propose(
        add(mill, "schema:image", {"file": file}),
        born,
        _tie(mill, "schema:parent", twin, valid_from="1800", quality="high"),
        add(mill, "rdf:type", "schema:Person"),
        add(twin, "rdf:type", "schema:Person"),
        _tie(book, "cb:derived-from", scan),
        add(mill, "schema:geo", _POINT),
    )["versions"]
    reasons = {"antecedents": [stated[2]["arc"]]}
    inference = ann.post("nodes/", 201, owner="user:ann", inference=reasons)["id"]
    ann.state(_tie(twin, "schema:colleague", mill, source=inference))
    world.fact(add("schema:Person", "rdfs:subClassOf", "schema:Thing"))
    for one in (_tie(mill, "cb:match", town), _tie(mill, "owl:differentFrom", town)):
        world.fact(one)
    knows = rule(_PARENTS, [link(0, "schema:knows", 1)])
    advice = ref(install(world, knows, "advisory").subject)

    draft = ann.propose(add(mill, "rdfs:comment", "Old"), submit=False)
    sent = ann.propose(_tie(mill, "schema:location", town))
    asked = bob.propose(replacing(stated[1], value={"date": "1817"}))
    ann.post("groups/", 201, name="staff", members=["user:ann"])
    ann.post("groups/", 201, name="board", members=["user:ann", "user:bob"], four_eyes=True)
    bob.post("nodes/", 202, owner="group:board", open_to_links=True)
    audience = ann.post("audiences/", 201, name="Kin", formula="user:bob")
    beliefs = [ann.post("beliefs/", 201, name=n, published=True)["id"] for n in ("Mine", "Other")]
    ann.send("post", f"beliefs/{beliefs[0]}/entries/", {"targets": [scan, stated[0]["arc"]]})
    query = ann.post("queries/", 201, name="People", question=_QUESTION, read="everyone")
    put = ann.send("put", "documents/kilns/", raw=TURTLE, content_type="text/turtle").json()
    ann.send("put", f"watches/{town}/")
    world.fact(add(town, "rdfs:comment", "Busy"))
    pattern, miller = _pattern(world), world.node(world.ann)
    world.fact(add(miller, "schema:email", "miller@example.org"))
    world.fact(add(miller, "rdf:type", "schema:Person"))
    takedown = ann.post("takedowns/", 201, node=ref(world.node(world.ann)))["id"]
    report = bob.post("reports/", 201, node=mill, reason="Wrong")["id"]
    SiteSettings.objects.update(visitor_suggestions=True)
    bob.send("post", "visitor-suggestions/", {"node": mill, "text": "It burnt down"})
    world.work()
    page = Caller(world.root).post("site/pages/", 201, title="Visit us")["slug"]
    failed = Job.objects.create(kind="absent", state="failed", error="No such job")

    def ids(path, **query):
        return [each["id"] for each in ann.all(path, **query)]

    arcs = [each["arc"] for each in ann.all("arcs/", subject=mill)]
    nodes = [mill, town, hidden, twin, book, inference, advice, "schema:Person", arcs[0]]
    predicates = ["schema:parent", "schema:birthDate", "rdfs:label", "rdf:type", "cb:match"]
    formulas = ["members", "user:ann OR group:staff", audience["reference"]]
    moments = [str(stated[0]["changeset"]), str(world.head()), "1", "2999-01-01"]
    values = {
        "ref subject from node record": nodes,
        "object to": [*nodes[1:], "_:new"],
        "predicate sort": predicates,
        "read write formula patterns/members": formulas,
        "as_of nodes/before nodes/after": moments,
        "beliefs beliefs/id copy_of": beliefs,
        "members managers": [["user:ann", "user:bob"], ["group:staff"]],
        "valid_at valid_from valid_to date_from date_to": ["1816", "bef 1900"],
        "max_price price": ["2.00"],
        "source sources/id": [scan, book, inference],
        "type subject_type": ["schema:Person"],
        "arc arcs/id": arcs,
        "other": beliefs[::-1],
        "entry": ids(f"beliefs/{beliefs[0]}/entries/"),
        "targets": [[book], nodes[:2], arcs],
        "replaces": [each["id"] for each in stated],
        "versions/id": [draft["versions"][0]["id"], stated[0]["id"]],
        "proposals/id": [draft["id"], asked["id"], sent["id"]],
        "changes": [
            [born],
            [replacing(stated[1], "remove")],
            [_tie("_:new", "schema:knows", town)],
        ],
        "nodes/fields": [[{"predicate": "schema:email"}]],
        "nodes/version": [""],
        "round": [1],
        "proposals/text": ["Which page?"],
        "corrections": [[{"version": asked["versions"][0]["id"], "value": {"date": "1818"}}]],
        "number": [stated[0]["changeset"], world.head(), 1],
        "owner": ["user:ann", "group:staff"],
        "name": ["Fresh"],
        "groups/name": ["staff", "sysadmins", "fresh"],
        "documents/name": ["kilns", "fresh"],
        "rules/name": ["kinship", "core"],
        "rules/id": [advice, *ids("rules/")[:2]],
        "rule": [rule(_PARENTS, [link(1, "schema:children", 0)])],
        "mode": ["automatic", "off"],
        "nodes/id": [ids(f"nodes/{mill}/suggestions/")[0]],
        "audiences/id": [audience["id"]],
        "patterns/id": [pattern],
        "pattern-notices/id": ids("pattern-notices/"),
        "rechecks/id": ids("rechecks/"),
        "requests/id": ids("requests/"),
        "takedowns/id": [takedown],
        "reports/id": [report],
        "visitor-suggestions/id": ids("visitor-suggestions/"),
        "visitor-suggestions/text reason": ["It burnt down"],
        "users/name": ["bob"],
        "queries/id": [query["id"]],
        "queries/question": [_QUESTION],
        "question": [json.dumps(_QUESTION)],
        "messages/id": [put["message"]],
        "inferences/id": [inference],
        "status/id": [str(failed.uuid)],
        "path": ["schema:parent*/.", "^.?"],
        "q": ["mill"],
        "records/sort": ["name", "-date"],
        "records/letter": ["m"],
        "records/place": [town, "Town"],
        "slug": [page, "about"],
        "site/title": ["Join"],
        "site/position": [1],
        "featured": [[mill], [hidden, town]],
        "colour": ["#1f3a5f"],
        "width": [320],
        "page": [1, 2],
        "generations": [3],
        "lang": ["en"],
        "quality": ["low"],
        "value": [{"text": "Weir", "lang": "en"}, {"number": 3}, {"file": file}, _POINT],
    }
    return {name: apt for names, apt in values.items() for name in names.split()}


def _pattern(world):
    fields = {"predicate": "schema:email", "subject_type": "schema:Person", "members": "members"}
    return Caller(world.root).post("patterns/", 201, name="Mail", **fields)["id"]


def _tie(subject, predicate, id, **more):
    return {"op": "add", "subject": subject, "predicate": predicate, "object": id, **more}
