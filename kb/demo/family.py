"""Three generations of the Brontë family, and two people close to them."""

from kb.demo.stage import Change, Demo, date, text

_PEOPLE = {
    "patrick": ("Patrick Brontë", "Irish clergyman, and father of the novelists"),
    "mother": ("Maria Branwell", "Mother of the novelists"),
    "maria": ("Maria Brontë", "The eldest child"),
    "elizabeth": ("Elizabeth Brontë", "The second child"),
    "charlotte": ("Charlotte Brontë", "Novelist, author of Jane Eyre"),
    "branwell": ("Branwell Brontë", "Painter and poet, the only son"),
    "emily": ("Emily Brontë", "Novelist and poet, author of Wuthering Heights"),
    "anne": ("Anne Brontë", "Novelist and poet, author of The Tenant of Wildfell Hall"),
    "aunt": ("Elizabeth Branwell", "The aunt who brought the children up"),
    "grandfather": ("Thomas Branwell", "Merchant in Penzance"),
    "grandmother": ("Anne Carne", "The novelists' Cornish grandmother"),
    "nicholls": ("Arthur Bell Nicholls", "Curate at Haworth, and Charlotte's husband"),
    "nussey": ("Ellen Nussey", "Charlotte's friend from her schooldays"),
}
_LIFE = ("schema:birthDate", "schema:birthPlace", "schema:deathDate", "schema:deathPlace")
# Gaps are left for the corrections and proposals that follow.
_LIVES = {
    "patrick": ("1777-03-17", "down", "1861-06-07", "haworth"),
    "mother": ("1783-04-15", "penzance", "1821-09-15", "haworth"),
    "maria": ("about 1814", None, "1825-05-06", "haworth"),
    "elizabeth": ("1815-02-08", None, "1825-06-15", "haworth"),
    "charlotte": ("1816-04-21", "thornton", "1855-03-31", "haworth"),
    "branwell": ("1817-06-26", "thornton", "1848-09", "haworth"),
    "emily": ("1818-07-30", "thornton", "1848-12-19", "haworth"),
    "anne": ("1820-01-17", "thornton", "1849-05", None),
    "aunt": ("1776", "penzance", "1842-10-29", "haworth"),
    "grandfather": ("1746", None, "1808", None),
    "grandmother": (None, None, "1809", None),
}
_CHILDREN = ("maria", "elizabeth", "charlotte", "branwell", "emily", "anne")
_MEN = ("patrick", "branwell", "nicholls", "grandfather")
_PERIODS = (
    ("patrick", "schema:spouse", "mother", "1812-12-29", "1821-09-15"),
    ("charlotte", "schema:spouse", "nicholls", "1854-06-29", "1855-03-31"),
    ("patrick", "schema:homeLocation", "thornton", "1815", "1820-04"),
    ("patrick", "schema:homeLocation", "parsonage", "1820-04", "1861-06-07"),
    ("charlotte", "schema:homeLocation", "parsonage", "1820-04", "1855-03-31"),
    ("emily", "schema:homeLocation", "parsonage", "1820-04", "1848-12-19"),
    ("patrick", "schema:alumniOf", "st_johns", "1802", "1806"),
    ("maria", "schema:alumniOf", "cowan", "1824", "1825"),
    ("elizabeth", "schema:alumniOf", "cowan", "1824", "1825"),
    ("charlotte", "schema:alumniOf", "cowan", "1824", "1825"),
    ("emily", "schema:alumniOf", "cowan", "1824", "1825"),
    ("charlotte", "schema:alumniOf", "roe_head", "1831", "1832"),
    ("charlotte", "schema:alumniOf", "heger", "1842", "1843"),
)
_PEN_NAMES = {"charlotte": "Currer Bell", "emily": "Ellis Bell", "anne": "Acton Bell"}


def build(demo: Demo) -> None:
    changes = []
    for key, (name, description) in _PEOPLE.items():
        demo.record(key, by="owner")
        changes += demo.named(key, name, "schema:Person", description)
        gender = "male" if key in _MEN else "female"
        changes.append(demo.claim(key, "schema:gender", {"text": gender}))
    demo.propose("owner", "The family, with their births and deaths", *changes, *_lives(demo))
    demo.propose("owner", "Parents, marriages, homes and schools", *_ties(demo))
    demo.propose(
        "librarian",
        "More sources and names for the three sisters",
        *(
            demo.claim("charlotte", "schema:birthDate", date("1816-04-21"), source=source)
            for source in ("gaskell", "shorter")
        ),
        *(
            demo.claim(key, "schema:alternateName", text(name), source="notice", quality="high")
            for key, name in _PEN_NAMES.items()
        ),
        demo.claim("charlotte", "rdfs:label", text("Шарлотта Бронте", "ru")),
        demo.claim("charlotte", "rdfs:label", text("シャーロット・ブロンテ", "ja")),
        demo.claim("charlotte", "rdfs:comment", text("Romancière, autrice de Jane Eyre", "fr")),
    )


def _lives(demo: Demo) -> list[Change]:
    changes = []
    for key, facts in _LIVES.items():
        for predicate, fact in zip(_LIFE, facts, strict=True):
            if fact:
                end = date(fact) if predicate.endswith("Date") else fact
                quality = "medium" if fact.startswith("about") else "high"
                changes.append(demo.claim(key, predicate, end, source="barker", quality=quality))
    return changes


def _ties(demo: Demo) -> list[Change]:
    parents = [
        demo.claim(child, "schema:parent", parent, source="gaskell")
        for child in _CHILDREN
        for parent in ("patrick", "mother")
    ]
    parents += [
        demo.claim(child, "schema:parent", parent, source="barker")
        for child in ("mother", "aunt")
        for parent in ("grandfather", "grandmother")
    ]
    periods = [
        demo.claim(subject, predicate, end, source="barker", valid_from=start, valid_to=finish)
        for subject, predicate, end, start, finish in _PERIODS
    ]
    curate = text("Perpetual curate of Haworth")
    return [
        *parents,
        *periods,
        demo.claim("charlotte", "schema:knows", "nussey", source="shorter", valid_from="1831"),
        demo.claim(
            "patrick",
            "cb:occupation",
            curate,
            source="barker",
            valid_from="1820",
            valid_to="1861",
        ),
    ]
