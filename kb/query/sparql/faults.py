"""The refusals for a SPARQL query that fails, and their messages."""

from typing import Any

from django.utils.translation import gettext as _

from kb.errors import Invalid, OverLimit, Refusal
from kb.query.sparql.limits import SparqlLimits


class BadSyntax(Invalid):
    """A syntax error in a query. `line` and `column` count from 1."""

    def __init__(self, line: int, column: int, detail: str) -> None:
        message = _("Syntax error at line %(line)d, column %(column)d.")
        message %= {"line": line, "column": column}
        super().__init__(f"{message} {detail}." if detail else message, field="query")
        self.line, self.column = line, column


class NoSuchFormat(Refusal):
    status = 406
    code = "not_acceptable"


def read_only() -> Invalid:
    return Invalid(_("SPARQL updates are refused: changes go through proposals and review."))


def refusal(header: dict[str, Any], limits: SparqlLimits) -> Refusal:
    match header["fault"]:
        case "syntax":
            return BadSyntax(header["line"], header["column"], header["detail"])
        case "update":
            return read_only()
        case "service":
            return Invalid(_("SERVICE is refused: a query can read only this site."))
        case "format":
            return NoSuchFormat(
                _(
                    "That format does not suit this query. SELECT and ASK give json, xml, csv or"
                    " tsv. CONSTRUCT and DESCRIBE give turtle, ntriples, rdfxml or jsonld."
                )
            )
        case "time":
            message = _("The query was stopped at the time limit of %(limit)g seconds.")
            return OverLimit(message % {"limit": limits.seconds})
        case "memory":
            message = _(
                "The query was stopped: it needs more than %(limit)d MB of memory,"
                " or is nested too deeply."
            )
            return OverLimit(message % {"limit": limits.memory_mb})
        case "size":
            message = _("The result is larger than %(limit)d MB. Ask for less, or use LIMIT.")
            return OverLimit(message % {"limit": limits.result_mb})
    return Invalid(_("The query cannot be run: %(reason)s") % {"reason": header["detail"]})
