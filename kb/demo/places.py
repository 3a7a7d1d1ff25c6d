"""Places and schools. They are open to links, so anyone's records can point at them."""

from kb.demo.stage import Demo, text

_PLACES = {
    "yorkshire": ("Yorkshire", "Historic county in the north of England", None),
    "haworth": ("Haworth", "Moorland village near Keighley", "yorkshire"),
    "parsonage": ("Haworth Parsonage", "The family's home from 1820, now a museum", "haworth"),
    "church": ("St Michael and All Angels", "Haworth's parish church", "haworth"),
    "withens": ("Top Withens", "Ruined farmhouse on the moor above Haworth", "yorkshire"),
    "thornton": ("Thornton", "Village west of Bradford", "yorkshire"),
    "scarborough": ("Scarborough", "Town on the North Sea coast", "yorkshire"),
    "penzance": ("Penzance", "Port in Cornwall", None),
    "down": ("County Down", "County in the north-east of Ireland", None),
    "brussels": ("Brussels", "Capital of Belgium", None),
}
_SCHOOLS = {
    "cowan": ("Clergy Daughters' School", "At Cowan Bridge; the model for Lowood in Jane Eyre"),
    "roe_head": ("Roe Head School", "Margaret Wooler's school at Mirfield"),
    "heger": ("Pensionnat Heger", "Boarding school for girls in Brussels"),
    "st_johns": ("St John's College, Cambridge", "College of the University of Cambridge"),
}
_POSITIONS = {
    "haworth": "53.830, -1.953",
    "parsonage": "53.8312, -1.9574",
    "church": "53.8311, -1.9558",
    "withens": "53.814, -2.030",
    "thornton": "53.79, -1.85",
    "scarborough": "54.28, -0.40",
    "penzance": "50.12, -5.54",
    "down": "54.35, -5.92",
    "brussels": "50.85, 4.35",
    "cowan": "54.18, -2.56",
    "roe_head": "53.69, -1.71",
    "st_johns": "52.208, 0.117",
}


def build(demo: Demo) -> None:
    for key in (*_PLACES, *_SCHOOLS):
        demo.record(key, by="librarian", owner="user:librarian", open_to_links=True)
    changes = []
    for key, (name, description, within) in _PLACES.items():
        changes += demo.named(key, name, "schema:Place", description)
        if within:
            changes.append(demo.claim(key, "schema:containedInPlace", within))
    for key, (name, description) in _SCHOOLS.items():
        changes += demo.named(key, name, "schema:EducationalOrganization", description)
    changes += [
        *(demo.claim(key, "schema:geo", {"coordinates": at}) for key, at in _POSITIONS.items()),
        demo.claim("heger", "schema:location", "brussels", source="gaskell"),
        demo.claim("brussels", "rdfs:label", text("Bruxelles", "fr")),
        demo.claim("brussels", "rdfs:label", text("Brüssel", "de")),
        demo.claim("brussels", "rdfs:label", text("Brussel", "nl")),
    ]
    demo.propose("librarian", "Places and schools in the family's story", *changes)
