import csv
import json

from django.core.management import call_command

from kb.values import fold


def verdicts(results):
    return [(result["id"], result["match"]) for result in results]


def test_only_the_very_name_of_one_record_is_a_match(ask, people):
    elder, younger, anne, _thornton = people
    [result] = ask("bronte anne")
    assert (result["name"], result["score"], result["match"]) == ("Brontë, Anne", 100, True)
    assert result["description"] == "A novelist"
    assert [kind["name"] for kind in result["type"]] == ["Person", "Poet"]
    assert verdicts(ask("Anne Bronte")) == verdicts(ask(anne)) == [(anne, True)]
    assert verdicts(ask("Anne Bronty")) == verdicts(ask("Anne")) == [(anne, False)]
    assert verdicts(ask("John Smith")) == [(elder, False), (younger, False)]
    assert verdicts(ask("John Smith", limit=1)) == [(elder, False)]
    assert ask("") == ask("novelist") == []


def test_types_and_properties_tell_namesakes_apart(ask, people):
    elder, younger, anne, thornton = people

    def born(when):
        return verdicts(ask("John Smith", properties=[{"pid": "schema:birthDate", "v": when}]))

    assert born(1820) == born(["1700", "3 May 1820"]) == [(younger, True), (elder, False)]
    assert born("1900") == born("no date") == [(elder, False), (younger, False)]
    assert verdicts(ask("John Smith", type="schema:Person")) == [(elder, True)]
    both = ["schema:Person", "schema:Poet"]
    assert [len(ask("John", type=both, type_strict=how)) for how in ("any", "all")] == [1, 0]
    for place in ("thornton", {"id": thornton}):
        [result] = ask("Bronte, Anne", properties=[{"pid": "schema:birthPlace", "v": place}])
        assert result["score"] == 100
    nameless = ask(properties=[{"pid": "schema:birthPlace", "v": {"id": thornton}}])
    assert verdicts(nameless) == [(anne, True)]


def test_artists_match_first_without_their_accents(client, db, corpus):
    path = corpus / "tables/tate-artists.csv"
    call_command("import", str(path))
    with path.open(encoding="utf-8-sig") as file:
        names = [row["name"] for row in csv.DictReader(file) if not row["name"].isascii()]
    assert len(names) > 100
    for start in range(0, len(names), 100):
        batch = {name: {"query": fold(name).title()} for name in names[start : start + 100]}
        answer = client.post("/reconcile", {"queries": json.dumps(batch)}).json()
        firsts = {name: found["result"][0] for name, found in answer.items()}
        assert {name: (c["name"], c["score"]) for name, c in firsts.items()} == {
            name: (name.strip(), 100) for name in batch
        }
