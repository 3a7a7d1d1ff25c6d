"""The sisters' books."""

from kb.demo.stage import Demo, date, text

_SMITH, _NEWBY = "Smith, Elder & Co.", "Thomas Cautley Newby"
_BOOKS = {
    "poems": (
        "Poems by Currer, Ellis, and Acton Bell",
        ("charlotte", "emily", "anne"),
        "1846-05",
        "Aylott and Jones",
    ),
    "jane_eyre": ("Jane Eyre", ("charlotte",), "1847-10", _SMITH),
    "heights": ("Wuthering Heights", ("emily",), "1847-12", _NEWBY),
    "agnes_grey": ("Agnes Grey", ("anne",), "1847-12", _NEWBY),
    "tenant": ("The Tenant of Wildfell Hall", ("anne",), "1848-06", _NEWBY),
    "shirley": ("Shirley", ("charlotte",), "1849-10", _SMITH),
    "villette": ("Villette", ("charlotte",), "1853-01", _SMITH),
}


def build(demo: Demo) -> None:
    changes = []
    for key, (title, authors, published, publisher) in _BOOKS.items():
        demo.record(key, by="librarian")
        changes += [
            *demo.named(key, title, "schema:Book"),
            *(demo.claim(key, "schema:author", author, source="gaskell") for author in authors),
            demo.claim(key, "schema:datePublished", date(published), source="barker"),
            demo.claim(key, "schema:publisher", text(publisher), source="barker"),
        ]
    changes += [
        demo.claim("heights", "rdfs:label", text("Les Hauts de Hurlevent", "fr")),
        demo.claim("heights", "rdfs:label", text("Sturmhöhe", "de")),
        demo.claim("heights", "rdfs:label", text("Cumbres borrascosas", "es")),
        demo.claim("heights", "rdfs:label", text("مرتفعات وذرينغ", "ar")),
    ]
    demo.propose("librarian", "The books published in the sisters' lifetimes", *changes)
