"""Sample Polygenea data, and short ways to move it in and out."""

import io

from hypothesis import strategies as st

from kb.exchange.formats.polygenea import node, parse_polygenea, write_polygenea
from kb.exchange.polygenea import export_polygenea, import_polygenea
from kb.lens import Lens

D = 'D("text/plain","Tom\'s father")'
R = (
    'R([T(,),T(,),C("father",1,,0)],'
    '[P("type",0,"person"),P("type",1,"person"),P("type",2,"biological")])'
)
FACTS = f'{D} T("KWE-2E7",0) P("name",1,"Tom",0) T("EV8-3WQ",0) C("father",1,0,3)'
CONCLUSIONS = 'P("type",1,"person",6) P("type",3,"person",6) P("type",4,"biological",6)'
WORKED_CASE = f"{FACTS} {R} I([3,1,4],5) {CONCLUSIONS}"


def nodes_of(text):
    return parse_polygenea(text).nodes


def written(nodes, style="short"):
    out = io.BytesIO()
    write_polygenea(nodes, out, style=style)
    return out.getvalue().decode()


def bring(folder, text, by=None, name="research", **options):
    path = folder / f"{name}.txt"
    path.write_text(text, encoding="utf-8")
    return import_polygenea(path=path, by=by, **options)


def exported(lens=None, style="short", **options):
    out = io.BytesIO()
    export_polygenea(lens or Lens.operator(), out, style=style, **options)
    return out.getvalue().decode()


_CHARACTERS = st.characters(exclude_categories=["Cs", "Cc"], exclude_characters="\ufffe\uffff")
_TEXT = st.text(_CHARACTERS | st.sampled_from("\"'\\<&>\n\r\t =,()"), max_size=6)
_KEY = _TEXT | st.sampled_from(
    [
        "name",
        "update-of",
        "null",
        "source",
        "rdfs:label",
        "https://schema.org/name",
        "urn:claimbook:match",
    ]
)
_KINDS = ["Thing", "Citation", "Digitisation", "Rule", "Inference", "Match"]
_KINDS += ["Property", "Connection"] * 3


@st.composite
def data_sets(draw):
    nodes = {}
    for kind in ["Thing", *draw(st.lists(st.sampled_from(_KINDS), min_size=3, max_size=14))]:
        earlier = st.sampled_from(list(nodes)) if nodes else st.none()
        source = st.none() | earlier
        pattern = {"!class": st.just("Property"), "key": _KEY, "of": st.just(0), "value": _TEXT}
        patterns = st.lists(st.fixed_dictionaries(pattern), min_size=1, max_size=2)
        fields = {
            "Thing": {"id": _KEY, "source": source},
            "Citation": {"title": _TEXT, draw(_KEY): _TEXT | st.integers(-9, 9999)},
            "Digitisation": {"content-type": _TEXT, "contents": _TEXT},
            "Property": {"key": _KEY, "of": earlier, "value": _TEXT, "source": source},
            "Connection": {"label": _KEY, "of": earlier, "target": earlier, "source": source},
            "Match": {"things": st.lists(earlier, min_size=2, max_size=2), "source": source},
            "Inference": {"antecedents": st.lists(earlier, max_size=3), "rule": source},
            "Rule": {
                "antecedents": patterns.map(lambda found: [{"!class": "Thing"}, *found]),
                "consequents": patterns,
            },
        }[kind]
        fields.pop("!class", None)
        made = node(kind, draw(st.fixed_dictionaries(fields)))
        nodes.setdefault(made.uuid, made)
    return nodes
