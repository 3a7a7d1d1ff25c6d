"""Reading a GEDCOM or GEDZIP file into statements."""

from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.exchange.formats.gedcom.kin import families_of
from kb.exchange.formats.gedcom.reader import Tree, read_tree
from kb.exchange.formats.gedcom.statement_writer import Sink, Stating
from kb.exchange.formats.gedcom.to_claims import Converter
from kb.exchange.formats.zips import is_zip
from kb.exchange.gedcom.known_xrefs import KnownTree
from kb.exchange.gedcom.media import store_media
from kb.exchange.gedcom.privacy_plan import state_privately
from kb.exchange.gedcom.returned_tree import state_tree
from kb.exchange.reader_context import Reading
from kb.exchange.statements import Statements

_OPTIONS = ("encoding", "living")


def read_gedcom(reading: Reading, statements: Statements) -> None:
    """Add a family tree's claims to `statements`. The options are `encoding` and `living`."""
    options = reading.options
    for option in options.keys() - set(_OPTIONS):
        message = _("GEDCOM has no option “%(name)s”. Use encoding or living.")
        raise Invalid(message % {"name": option}, field=option)
    if options.get("living", "private") not in ("private", "public"):
        raise Invalid(_("“living” is either private or public."), field="living")
    tree = read_tree(
        reading.path,
        encoding=str(options.get("encoding") or ""),
        on_progress=lambda done, total: reading.on_progress(_("Reading"), done, total),
    )
    state_tree(reading, tree, statements, _convert)


def _convert(reading: Reading, tree: KnownTree, statements: Statements) -> None:
    families = families_of(tree)
    files = store_media(reading, tree) if is_zip(reading.path) else {}
    statements.pair_changes = True

    def convert(tree: Tree, sink: Sink, private: set[str]) -> None:
        out = Stating(tree, sink, base=reading.base, private=private, files=files)
        Converter(tree, families, out).run()

    about_privacy = state_privately(reading, tree, families, statements, convert)
    statements.rename(tree.event_terms)
    if reading.privacy:
        reading.privacy.rename(tree.event_terms)
        # Their own claims follow the audience that their owner chose, as any new claim does.
        statements.private_terms -= set(map(statements.terms.get, reading.privacy.shared_by_hand))
    reading.warnings += tree.repairs.messages() + about_privacy
