"""A long text in Markdown, with links to records."""

from kb.demo.stage import Demo, text

_FIELD = "cb:biography"
_CHARLOTTE = """\
Charlotte was the third of the six children of [[Patrick Brontë]] and [[Maria Branwell]]. In 1820 \
the family moved from [[Thornton]] to [[Haworth]], on the edge of the moors. Her mother died the \
next year, and an aunt, [[Elizabeth Branwell]], stayed to bring the children up.

## School and Brussels

Her two elder sisters fell ill at the [[Clergy Daughters' School]] and died in 1825. At home, she \
and [[Branwell Brontë|Branwell]] filled tiny books with tales of an imagined kingdom, Angria. She \
was a pupil and then a teacher at [[Roe Head School|Roe Head]], where she met [[Ellen Nussey]], \
and in 1842 she went with [[Emily Brontë|Emily]] to study in [[Brussels]].

## Currer Bell

The three sisters paid to publish their poems in 1846, under pen names. Fame came the next year \
with *[[Jane Eyre]]*.

> I am no bird; and no net ensnares me: I am a free human being with an independent will.

Branwell, Emily and [[Anne Brontë|Anne]] all died between September 1848 and May 1849. Charlotte \
went on to publish *[[Shirley]]* and *[[Villette]]*. She married her father's curate, \
[[Arthur Bell Nicholls]], in June 1854, and died nine months later, aged 38."""


def build(demo: Demo) -> None:
    demo.propose(
        "admin",
        "A field for life stories",
        demo.claim(_FIELD, "rdf:type", "rdf:Property"),
        demo.claim(_FIELD, "rdfs:label", text("biography")),
    )
    demo.propose("owner", "Charlotte's life", demo.claim("charlotte", _FIELD, text(_CHARLOTTE)))
