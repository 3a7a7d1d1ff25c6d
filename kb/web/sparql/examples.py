"""Queries to start from. The first five use the demo's vocabulary, the rest suit any site."""

from django.utils.translation import gettext_lazy as _

EXAMPLES = (
    (
        _("People, with when and where they were born"),
        """SELECT ?person ?born ?place WHERE {
  ?person a schema:Person ;
          schema:birthDate ?born .
  OPTIONAL { ?person schema:birthPlace ?place }
}
ORDER BY STR(?born)""",
    ),
    (
        _("Books and their authors"),
        """SELECT ?book ?author ?published WHERE {
  ?book schema:author ?author .
  OPTIONAL { ?book schema:datePublished ?published }
}
ORDER BY STR(?published)""",
    ),
    (
        _("Who has the most children?"),
        """SELECT ?parent (COUNT(DISTINCT ?child) AS ?children) WHERE {
  ?child schema:parent ?parent .
}
GROUP BY ?parent
ORDER BY DESC(?children)""",
    ),
    (
        _("Places and all that they lie in"),
        """SELECT ?place ?within WHERE {
  ?place schema:containedInPlace+ ?within .
}
ORDER BY ?place""",
    ),
    (
        _("Did two people study at the same school?"),
        """ASK {
  ?one schema:alumniOf ?school .
  ?other schema:alumniOf ?school .
  FILTER (?one != ?other)
}""",
    ),
    (
        _("Types, by their number of records"),
        """SELECT ?type (COUNT(?record) AS ?records) WHERE {
  ?record a ?type .
}
GROUP BY ?type
ORDER BY DESC(?records)""",
    ),
    (
        _("Names that contain some letters"),
        """SELECT ?record ?name WHERE {
  ?record rdfs:label ?name .
  FILTER (CONTAINS(LCASE(?name), "an"))
}
LIMIT 100""",
    ),
)
