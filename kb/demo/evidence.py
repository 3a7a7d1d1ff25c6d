"""A transcript with its chain of provenance, a claim that cites it, and an inference."""

from kb.demo.stage import Demo, text

_PASSAGE = (
    "Averse to personal publicity, we veiled our own names under those of Currer, Ellis,"
    " and Acton Bell"
)


def build(demo: Demo) -> None:
    edition = {
        "title": "Wuthering Heights and Agnes Grey, a new edition",
        "publisher": "Smith, Elder & Co.",
        "date": "1850",
    }
    demo.record("edition", by="owner", citation=edition)
    demo.record("passage", by="owner", digitisation={"media_type": "text/plain", "text": _PASSAGE})
    demo.propose(
        "owner",
        "Charlotte's own account of the pen names",
        demo.claim("passage", "cb:derived-from", "notice"),
        demo.claim("notice", "cb:derived-from", "edition", source="barker"),
        demo.claim("passage", "cb:meta-quality", {"text": "high"}),
        demo.claim("poems", "rdfs:comment", text("Published under pen names"), source="passage"),
    )
    premises = [demo.ref("passage"), str(demo.active("poems", "schema:author").arc.uuid)]
    demo.record("reasoning", by="owner", inference={"antecedents": premises})
    demo.propose(
        "owner",
        "The title page therefore hides her name",
        demo.claim("poems", "schema:creditText", text("Currer Bell"), source="reasoning"),
    )
