"""The backup is of a site into which release 0.1.0 imported the files in `tests/cases`."""

from tests.support.browsing import prepare
from tests.support.cases import CASES

_PUT_ALL_AGAIN = """
    from kb.exchange.documents.exports import arcs_to_export
    from kb.exchange.documents.imports import import_file
    from kb.lens import Lens
    from kb.models import Document
    from tests.support.cases import CASES

    def said(name):
        claims = arcs_to_export(Lens.operator(), name).filter(subject__iri__regex="#row/|@$")
        records = {}
        for id, text in claims.values_list("subject__uuid", "text"):
            records.setdefault(str(id), []).append(text)
        return records

    # These have the same people in another order.
    later = {"same-name-1": "same-name-2.csv", "renumber-1": "renumber-2.ged"}
    result = {}
    for path in sorted(CASES.glob("*/*")):
        if Document.objects.filter(name=path.stem).exists():
            name, before = path.stem, said(path.stem)
            path = path.with_name(later.get(name, path.name))
            first, second = (import_file(path=path, by=None, document=name) for _put in "12")
            result[name] = before, said(name), first.removed, second.added + second.removed
"""
_READ_RIGHTLY = ("same-name-1", "no-key-round-trip", "two-values", "objects", "siblings")


def test_its_records_keep_their_ids_and_only_misreadings_change(site):
    site.run("restore", CASES / "imported-by-0.1.0.zip")
    puts = prepare(site, _PUT_ALL_AGAIN)
    assert len(puts) > 30
    for name, (before, after, _removed, changed_again) in puts.items():
        assert before.keys() <= after.keys(), name
        assert len(after) - len(before) == (name == "renumber-1"), name
        assert changed_again == 0, name
    assert [name for name in (*_READ_RIGHTLY, "renumber-1") if puts[name][2]] == []

    def now_holding(name, once):
        before, after, *_counts = puts[name]
        [id] = (id for id, texts in before.items() if once in texts)
        return after[id]

    assert "53.831" in now_holding("latitude-thousands", "53831")
    assert "1985.10.3" in now_holding("accession-as-date", "Lid")
    assert "Krug" in now_holding("german-headings", "K 1")
    assert "Albert Renn" in now_holding("renumber-1", "Albert Renn")
    site.run("verify")
