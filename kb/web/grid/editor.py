"""The grid's page."""

from django.utils.html import format_html
from django.utils.translation import gettext as _

from kb.models import Proposal
from kb.web.editing.editor import Editor
from kb.web.editing.outcome import what_happened
from kb.web.editing.plan import EditPlan
from kb.web.editing.repeated_forms import Done
from kb.web.grid.form import ADD_COLUMN, FILL, GridForm
from kb.web.grid.layout import MAX_ROWS, GridLayout
from kb.web.grid.rows import opening_layout, paged_by


class GridEditor(Editor[GridForm]):
    template = "grid/grid.html"
    takes_file = True
    max_rows = MAX_ROWS

    def load(self) -> None:
        self.title = _("Edit in a grid")
        asked = self.request.GET.copy()
        for name in ("node", "field", *(["start"] if "q" not in asked else [])):
            asked.pop(name, None)
        listing = "/search/" if "q" in asked else "/browse/"
        self.back = f"{listing}?{asked.urlencode()}" if asked else listing

    def make_form(self, data: dict[str, str] | None) -> GridForm:
        if data is None:
            layout = opening_layout(self.request, self.lens)
        else:
            layout = GridLayout.read(data.get("layout", ""))
        return GridForm(data, lens=self.lens, layout=layout)

    def address(self, start: str | None = None) -> str:
        """Of this grid with the columns that were added, on this page or the one from `start`."""
        asked, name = self.request.GET.copy(), paged_by(self.request)
        asked.setlist("field", self.form.layout.added)
        if start is not None:
            asked.setlist(name, [start] if start else [])
        return f"{self.request.path}?{asked.urlencode()}"

    @property
    def first_url(self) -> str:
        return self.address("") if self.request.GET.get(paged_by(self.request)) else ""

    @property
    def next_url(self) -> str:
        following = self.form.layout.following
        return self.address(following) if following else ""

    def plan(self) -> EditPlan:
        return self.form.plan()

    def carry_out(self) -> Done | None:
        return None if self.action in (FILL, ADD_COLUMN) else super().carry_out()

    def sent(self, proposal: Proposal) -> Done:
        said, link = what_happened(self.lens, proposal), f"/proposals/{proposal.uuid}/"
        message = format_html('{} <a href="{}">{}</a>', said, link, _("See your proposal"))
        return Done(self.address(), message)
