"""Small family trees and tables, and ways to compare what imports of them say."""

import io
from collections import Counter

from kb.exchange.documents.exports import arcs_to_export, export
from kb.exchange.documents.imports import import_file
from kb.lens import Lens
from kb.models import Node

TREE = """\
0 @I1@ INDI
1 NAME Anne/Brontë/
1 SEX F
1 BIRT
2 DATE 17 JAN 1820
2 PLAC Thornton, Yorkshire
3 MAP
4 LATI N53.79
2 SOUR @S1@
3 PAGE folio 12
2 SOUR Family bible
1 DEAT
2 DATE 28 MAY 1849
1 BURI
2 DATE 30 MAY 1849
2 PLAC Scarborough
1 OCCU Governess
1 NOTE Wrote as Acton Bell 🖋
2 CONT at home@@haworth
1 _MOOD quiet
2 _SINCE always
1 FAMC @F1@
0 @I2@ INDI
1 NAME Patrick /Brontë/
1 SEX M
1 FAMS @F1@
0 @I3@ INDI
1 NAME Maria /Branwell/
1 SEX F
1 FAMS @F1@
0 @F1@ FAM
1 HUSB @I2@
1 WIFE @I3@
1 CHIL @I1@
1 MARR
2 DATE 29 DEC 1812
0 @S1@ SOUR
1 TITL Baptism register
"""


def gedcom(records=TREE, char="UTF-8"):
    return f"0 HEAD\n1 GEDC\n2 VERS 5.5.1\n1 CHAR {char}\n{records}0 TRLR\n"


# One person, first as living and then as dead.
LATE_DEATH = [gedcom(f"0 @I1@ INDI\n1 NAME Ida /Marsh/\n{end}") for end in ("", "1 DEAT Y\n")]


def bring_in(folder, name, content, *, by=None, **options):
    path = folder / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return import_file(path=path, by=by, **options)


def exported(lens, format="gedcom", **options):
    out = io.BytesIO()
    export(lens, out, format=format, **options)
    return out.getvalue()


def record(ending):
    return Node.objects.get(iri__endswith=f"#{ending}")


def claims_in(document):
    """Each statement, its source and its audiences, without the document's own part of IRIs."""
    iris = ("subject__iri", "predicate__iri", "object__iri", "source__iri")
    rest = ("kind", "text", "lang", "read", "subject__read")
    return Counter(
        (
            *(iri.partition("#")[2] if iri and "urn:uuid" in iri else iri for iri in row[:4]),
            *row[4:],
        )
        for row in arcs_to_export(Lens.operator(), document).values_list(*iris, *rest)
    )
