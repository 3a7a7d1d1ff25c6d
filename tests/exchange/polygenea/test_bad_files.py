import pytest

from kb.errors import OverLimit, Refusal
from kb.exchange.polygenea import import_polygenea
from kb.models import Node, Version
from tests.support.polygenea import FACTS, bring, nodes_of, written

THING = '{"!class":"Thing","id":"a"}'
TOWER = " ".join(f'P("k",{n},"v")' for n in range(20))


def nested(depth):
    return '{"!class":"Thing","id":"a","source":' * depth + THING + "}" * depth


BAD = {
    "forward": ('T("a",)\nP("k",2,"v") T("b",)', "line 2: node 1: .*position 2"),
    "itself": ('T("a",0)', "node 0: .*position 0"),
    "negative": ('T("a",) T("b",-1)', "node 1: .*position -1"),
    "altered": (written(nodes_of(FACTS), "uuid").replace("Tom's", "Tim's"), "node 1: .*hash"),
    "stated hash": (f'[{THING[:-1]},"!uuid":"{"0" * 32}"}}]', "node 0: .*hash is wrong"),
    "content hash": ('T("a",) D("text/plain","x","00")', "node 1: Its hash is wrong"),
    "json class": (f'[{THING},{{"!class":"Person"}}]', "node 1: There is no class “Person”"),
    "xml class": ('<Polygenea><Thing id="a"/><Person/></Polygenea>', "node 1: .*“Person”"),
    "code": ('T("a",) __import__("os").getcwd()', "node 1: There is no class"),
    "sum": ('T("a"+"b",)', "node 0: Expected"),
    "entity": ('<!DOCTYPE a [<!ENTITY e "x">]><Thing id="&e;"/>', "Entities are not expanded"),
    "deep": (f"[{THING},{nested(101)}]", "node 1: .*100 deep"),
    "deeper": (f"[{THING},{nested(20_000)}]", "node 1: .*100 deep"),
    "deep brackets": ('T("a",) I(' + "[" * 20_000, "node 1: .*100 deep"),
    "deep xml": ('<Polygenea><Thing id="a"/>' + "<a>" * 20_000, "node 1: .*100 deep"),
    "pattern": ('R([T(,)],[P("k",1,"v")])', "node 0: pattern 1"),
    "missing": ('T("a",) P("k",0)', "node 1: .*“value”"),
    "twice": ('[{"!class":"Thing","id":"a","id":"b"}]', "node 0: .*twice"),
    "cut off": (f"[{THING},", "node 1: .*end of the file"),
    "surrogate": (r'T("\ud800",)', "node 0: .*surrogate"),
    "nul": (r'T("a",) C(title="\u0000")', "node 1: .*cannot be stored"),
    "tower": (f'T("a",) {TOWER}', "node 18: .*16 deep"),
    "empty": ("[]", "no nodes"),
}


@pytest.mark.parametrize("fault", BAD)
def test_a_bad_file_names_the_node_and_stores_nothing(world, tmp_path, fault):
    text, message = BAD[fault]
    before = world.head(), Node.objects.count(), Version.objects.count()
    with pytest.raises(Refusal, match=f"research.txt.*{message}"):
        bring(tmp_path, text)
    assert (world.head(), Node.objects.count(), Version.objects.count()) == before


def test_the_versions_that_a_file_gives_one_claim_are_capped(world, tmp_path, monkeypatch):
    monkeypatch.setattr("kb.exchange.polygenea.importer.MAX_GENERATIONS", 4)

    def versions(count):
        claims = " ".join(f'P("born",0,"{n}")' for n in range(1, count + 1))
        steps = " ".join(f'C("update-of",{n + 1},,{n})' for n in range(1, count))
        return f'T("a",) {claims} {steps}'

    before = world.head(), Node.objects.count(), Version.objects.count()
    with pytest.raises(OverLimit, match=r"node 5: .*4 versions"):
        bring(tmp_path, versions(5))
    assert (world.head(), Node.objects.count(), Version.objects.count()) == before
    bring(tmp_path, versions(4))
    [claim] = world.sees(None, predicate="urn:polygenea:born")
    assert (claim.value.text, claim.revision) == ("4", 4)


def test_an_upload_is_called_by_its_own_name(world, tmp_path):
    (tmp_path / "stored").write_text('T("a",0)')
    with pytest.raises(Refusal, match=r"^family\.json, line 1: node 0"):
        import_polygenea(path=tmp_path / "stored", name="family.json", by=None)
