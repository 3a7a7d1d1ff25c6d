import json

import pyoxigraph

TURTLE = '<https://example.org/anne> <http://www.w3.org/2000/01/rdf-schema#label> "Anne" .\n'


def graph(text):
    return set(pyoxigraph.parse(text, pyoxigraph.RdfFormat.TURTLE))


def test_a_file_goes_in_and_comes_out_for_those_who_may_read_it(site):
    site.add_user("ann")
    (site.folder / "People.TTL").write_text(TURTLE)
    answer = site.run("import", "People.TTL", "--json", "--read", "group:sysadmins").stdout
    assert json.loads(answer) == {"added": 1, "removed": 0, "unchanged": 0, "warnings": []}
    assert site.run("export", "--format", "nt", "--document", "People").stdout == TURTLE
    assert site.run("export", "--format", "nt", "--as", "ann").stdout == ""
    assert site.run("export", "--format", "nt", "--as-of", "1").stdout == ""


def test_a_bad_file_gets_one_line_that_names_the_place(site):
    (site.folder / "bad.ttl").write_text(TURTLE + "<https://example.org/a> oops .\n")
    result = site.run("import", "bad.ttl", check=False)
    assert (result.returncode, result.stdout) == (1, "")
    assert result.stderr.startswith("bad.ttl, line 2: ")
    assert result.stderr.count("\n") == 1
    assert site.run("export", "--format", "nt").stdout == ""


def test_schema_org_is_found_shown_and_exported_whole(site, corpus):
    file = corpus / "rdf/schemaorg-30.ttl"
    assert json.loads(site.run("import", file, "--json").stdout)["added"] == 17_949
    out = site.run("export", "--format", "ttl", "--document", "schemaorg-30").stdout
    assert graph(out) == graph(file.read_text(encoding="utf-8"))
    api = site.api()
    first = api.get("search/", params={"q": "Hospital"}).json()["results"][0]
    assert first["label"] == "Hospital"
    page = api.get(f"{site.url}/nodes/{first['id']}/").text
    assert "A hospital." in page
    assert "MedicalOrganization" in page
    site.run("verify")
