"""What members did on the site in `first-release.zip`, and the questions to ask it afterwards.

The backup and `first-release.json` were written by release format 1, running this file:

    claimbook shell --no-imports -c "from story import *; play(); answer()" > first-release.json
    claimbook backup first-release.zip
"""

import io
import json
import tempfile
from pathlib import Path

from accounts.models import User
from accounts.users import create_user
from kb.background import run_pending
from kb.exchange.documents.exports import export
from kb.exchange.documents.imports import import_file
from kb.lens import Lens
from kb.models import Node
from kb.moderation.administration.nodes import create_node
from kb.moderation.drafting.proposals import propose

EX = "https://example.org/"
FILES = {
    "mills.ttl": f"""@prefix : <{EX}> . :mill :near :London ; :name "Mill" .""",
    "people.ttl": f"""@prefix : <{EX}> . :john a :Miller ; :born "1800" .""",
    "towns.csv": "id,name,size\n1,Haworth,6379\n",
    "tree.ged": "0 HEAD\n0 @I1@ INDI\n1 NAME Tom /Reed/\n1 DEAT\n2 DATE 1850\n0 TRLR\n",
    "research.txt": """D("text/plain","Tom's father") T("1",) P("name",1,"Tom",0) T("bare",)
        R([T(,)],[P("seen",0,"yes")]) P("name",1,"Thomas",0) C("update-of",5,,2)""",
}


def user(name):
    return User.objects.get(username=name)


def put(by, name, text=None, **options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_text(text or FILES[name])
        return import_file(path=path, by=user(by), **options)


def say(by, subject, predicate, nodes=None, **rest):
    change = {"op": "add", "subject": str(subject), "predicate": predicate, **rest}
    return propose(by=user(by), changes=[change], nodes=nodes).versions.order_by("pk").first()


def play():
    ann, bob = create_user(name="ann"), create_user(name="bob")
    for name in FILES:
        put("ann", name, read="members" if name == "people.ttl" else None)
    tom = create_node(by=bob, fields={"owner": "user:bob"}).uuid
    typed = say("bob", tom, "rdf:type", object=f"{EX}Miller", read="user:bob")
    say("bob", typed.arc.uuid, "cb:meta-comment", value={"text": "Retired"})
    for by in (ann, bob):
        record = create_node(by=by, fields={"owner": f"user:{by.username}"}).uuid
        census = {"_:s": {"citation": {"title": "1881 census"}}}
        say(by.username, record, "rdfs:comment", census, value={"text": "Weaver"}, source="_:s")
    draft = {"op": "add", "subject": "_:x", "predicate": "rdfs:label", "value": {"text": "Paris"}}
    propose(by=ann, changes=[draft], nodes={"_:x": {"iri": f"{EX}Paris"}}, submit=False)
    put("bob", "waiting.txt", 'T("w",) P("name",0,"Walter")', owner="user:ann")
    while run_pending():
        pass


def exported(reader, format, document=None):
    out = io.BytesIO()
    export(Lens.of(reader and user(reader)), out, format=format, document=document)
    return out.getvalue().decode().splitlines()


def answer():
    nodes = Node.objects.filter(owner__isnull=False).order_by("pk")
    answers = {
        "owners": {str(node.uuid): str(node.owner) for node in nodes},
        "visitor": exported(None, "nt"),
        "bob": exported("bob", "nt"),
        "research": exported(None, "polygenea", "research"),
    }
    print(json.dumps(answers, indent=1, ensure_ascii=False))
