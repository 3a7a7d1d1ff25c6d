import re
from uuid import UUID

import pytest

from kb.lens import Lens
from kb.moderation.takedown.takedowns import take_down
from kb.presentation.long_text import long_text, long_texts
from kb.values.markdown import MAX_MARKS, plain_excerpt
from tests.support.pages import links, page_of
from tests.support.world import add, change, remove


def written(text, reader=None, **more):
    return long_text(Lens.of(reader), text, **more)


def test_markdown_is_rendered_and_plain_text_keeps_its_lines(db):
    html = written("# Life\n\n*She* wrote\n    indented\n-----\n[1]: Smith")
    assert "<h2>Life</h2>" in html
    assert "<em>She</em> wrote<br />\nindented" in html
    assert "[1]: Smith" in html


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script><img src=x onerror=alert(1)>",
        "[a](javascript:alert(1)) [b](JaVa&#115;cript:x) <javascript:x> [c](data:image/png;,x)",
        "![a](https://example.org/a.png) [![b](//example.org/b.png)](https://example.org/)",
        '[a](//example.org) [b](/\\example.org) [c](x "\\" onclick=\\"x") [[<b>|<i onclick=x>]]',
        "|a|\n|-:|\n|b|\n\n```x onclick=x\ncode\n```",
    ],
)
def test_text_yields_no_script_and_loads_nothing(db, text):
    html = written(text)
    assert not {"script", "img", "b", "i"} & set(re.findall(r"<(\w+)", html))
    tags = "".join(re.findall(r"<[^>]*>", html))
    assert set(re.findall(r' (\w+)="', tags)) <= {"href", "rel", "tabindex"}
    assert all(re.match("https://|/[^/\\\\]", address) for address in links(html))


def test_records_are_linked_by_name_id_and_address(world):
    anne = world.node(world.ann, "Anne Brontë")
    path = page_of(anne)
    text = (
        f"[[anne bronte|She]] [[{anne.uuid}]] [a]({anne.uuid}) [b]({path}) http://localhost{path}"
    )
    html = written(text, carry="?lang=en")
    assert links(html) == [f"{path}?lang=en"] * 5
    assert re.findall(">([^<]+)</a>", html) == ["She", "Anne Brontë", "a", "b", "Anne Brontë"]


def test_a_hidden_record_reads_like_an_absent_one(world):
    text = "[[Mary]] [[{0}]] [her](/nodes/{0}/) [[Jane]]"
    jane, absent = world.node(world.ann, "Jane"), UUID(int=7)
    before = written(text.format(absent))
    mary = world.node(world.ann, "Mary", read="user:ann")
    world.node(world.ann, "Jane", read="user:ann")
    assert written(text.format(mary.uuid)) == before.replace(str(absent), str(mary.uuid))
    assert links(before) == [page_of(jane)]
    assert links(written(text.format(mary.uuid), world.ann)) == [
        *[page_of(mary)] * 3,
        "/search/?q=Jane",
    ]


def test_texts_share_one_limit_and_lose_nothing_past_it(db, django_assert_max_num_queries):
    text = "".join(f"[[Name {n}]] *a*\n\n" for n in range(MAX_MARKS))
    with django_assert_max_num_queries(2):
        first, second = long_texts(Lens.of(None), [text, text + "<b>"])
    assert 0 < (first + second).count("<em>") < MAX_MARKS / 2
    assert first.count("Name") == second.count("Name") == MAX_MARKS
    assert "<b>" not in second


def test_an_excerpt_is_plain_and_ends_at_a_word():
    assert plain_excerpt("# A\n\n*b* [[C|d]] [e](https://example.org)", 50) == "A: b d e"
    assert plain_excerpt("one two, three four", 12) == "one two…"


def test_a_bare_address_keeps_the_brackets_that_it_opened(db):
    text = "https://example.org/a_(b). (See https://example.org/c_(d)) (https://example.org/e)"
    assert links(written(text)) == [f"https://example.org/{end}" for end in ("a_(b)", "c_(d)", "e")]


def renamed(world, old, new, **more):
    record = world.node(world.ann)
    name = world.fact(add(record, "rdfs:label", old, **more), by=world.ann)
    return record, world.fact(change(name, value={"text": new}, read="everyone"), by=world.ann)


def test_a_link_follows_a_renamed_record_until_another_has_the_name(world):
    john, _name = renamed(world, "John Hirst", "John Hurst")
    world.fact(add(john, "skos:altLabel", "Jack"), by=world.ann)
    assert links(written("[[John Hirst|old John]] [[Jack]]")) == [page_of(john)] * 2
    renamed(world, "John Hirst", "John Hirst junior")
    assert links(written("[[John Hirst]]")) == []
    other = world.node(world.ann, "John Hirst")
    assert links(written("[[John Hirst]]")) == [page_of(other)]


def test_a_past_name_that_is_hidden_or_taken_down_leads_nowhere(world):
    secret, _name = renamed(world, "Secret", "Open", read="user:ann")
    libelled, name = renamed(world, "Libel", "Fair")
    world.fact(add(libelled, "skos:altLabel", "Other"), by=world.ann)
    take_down(by=world.root, kind="arc", references=[str(name.arc.uuid)])
    world.fact(remove(renamed(world, "Gone", "Going")[1]), by=world.ann)
    text = "[[Secret]] [[Libel]] [[Gone]]"
    assert links(written(text)) == []
    assert links(written(text, world.ann)) == [page_of(secret)]
