import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from kb.errors import Invalid
from kb.lens import Lens
from kb.query.questions.answers import answer
from kb.query.questions.question import read_question
from tests.query.paths.support import EX, link, state
from tests.support.world import add


def where(predicate, test, value="", **more):
    return {"predicate": predicate and EX + predicate, "test": test, "value": value, **more}


def table(*conditions, reader=None, limit=50, offset=0, **more):
    question = read_question({"type": EX + "Person", "conditions": list(conditions), **more})
    return answer(Lens.of(reader), question, limit=limit, offset=offset)


def names(*conditions, **more):
    return " ".join(row.record.label for row in table(*conditions, **more).rows)


def test_each_condition_picks_its_records(people):
    for condition, expected in [
        (where("born", "has"), "Anne Émile Zoe"),
        (where("born", "lacks"), "Bare"),
        (where("born", "is", "1820"), "Anne"),
        (where("born", "before", "1820"), "Émile Zoe"),
        (where("born", "before", "June 1816"), "Zoe"),
        (where("born", "after", "1816"), "Anne"),
        (where("born", "between", "1816", to="1820"), "Anne Émile"),
        (where("height", "between", 9, to=160), "Anne Zoe"),
        (where("height", "more", "160"), "Émile"),
        (where("height", "less", "10"), "Zoe"),
        (where("height", "is", "175.0"), "Émile"),
        (where("home", "is", " PARIS"), "Émile"),
        (where("home", "contains", "orn"), "Anne"),
        (where("home", "contains", "%"), ""),
        (where("home", "is", "x' OR 1=1 -- {subject} %s"), ""),
        (where("home", "links_to", record=EX + "Paris"), "Émile"),
        (where("", "links_to", record=EX + "Thornton"), "Anne"),
        ({"predicate": "rdfs:label", "test": "contains", "value": "emi"}, "Émile"),
    ]:
        assert names(condition) == expected, condition
    assert names(where("born", "after", "1800"), where("height", "less", "170")) == "Anne"


def test_sorting_comes_before_paging_and_puts_gaps_last(people):
    assert names() == "Anne Bare Émile Zoe"
    assert names(descending=True, limit=2, offset=1) == "Émile Bare"
    assert names(sort=EX + "born") == "Zoe Émile Anne Bare"
    assert names(sort=EX + "height", descending=True) == "Émile Anne Zoe Bare"
    assert names(sort=EX + "home", limit=2) == "Émile Anne"
    assert table(limit=1).total == table(offset=9).total == 4


def test_hidden_claims_neither_match_nor_sort_nor_show(people):
    for condition in (where("born", "before", "1750"), where("home", "is", "Hideout")):
        assert (table(condition).total, table(condition, reader=people.bob).total) == (0, 1)
    assert names(sort=EX + "born", reader=people.bob).startswith("Bare")
    homes = [len(row.cells[0].claims) for row in table(columns=[EX + "home"]).rows]
    assert homes == [1, 0, 1, 0]


def test_inferred_claims_count_for_those_who_can_prove_them(people):
    state(
        people,
        add(EX + "Poet", "rdfs:subClassOf", EX + "Person"),
        add(EX + "Keats", "rdf:type", EX + "Poet"),
        add(EX + "Spy", "rdf:type", EX + "Poet", read="members"),
        link("Keats", "baptised", {"date": "1795"}),
    )
    people.fact(add(EX + "baptised", "rdfs:subPropertyOf", EX + "born"))
    people.work()
    assert (table().total, table(reader=people.bob).total) == (5, 6)
    assert names(where("born", "before", "1810"), sort=EX + "born") == "Zoe Keats"
    [claim] = table(where("born", "is", "1795")).rows[0].cells[0].claims
    assert (claim.value.text, claim.explicit) == ("1795", False)


def test_more_rows_take_no_more_queries(people):
    def queries(limit):
        with CaptureQueriesContext(connection) as made:
            assert len(table(limit=limit, columns=[EX + "born", EX + "home"]).rows) == limit
        return len(made)

    assert queries(1) == queries(4)


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"type": ""}, "type"),
        ({"sort": "a\0"}, "sort"),
        ({"view": "pie"}, "view"),
        ({"descending": "yes"}, "descending"),
        ({"columns": ["x:y"] * 21}, "columns"),
        ({"conditions": [where("p", "has"), where("p", "before", "soon")]}, "conditions[1]"),
        ({"conditions": [where("p", "between", "9", to="1")]}, "conditions[0]"),
        ({"conditions": [where("p", "more", "NaN")]}, "conditions[0]"),
        ({"conditions": [where("p", "is")]}, "conditions[0]"),
        ({"conditions": [[]]}, "conditions[0]"),
    ],
)
def test_a_bad_question_names_its_fault(fields, field):
    with pytest.raises(Invalid) as caught:
        read_question({"type": "x:y", **fields})
    assert caught.value.field == field
