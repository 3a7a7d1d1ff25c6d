"""The list of forms, where sysadmins also take a starter kit."""

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from kb.lens.records.type_forms import all_forms
from kb.moderation.forms.kit_contents import KITS
from kb.moderation.forms.kits import take_kit, types_lacking
from kb.presentation.lenses import may_edit, member, present_lens, reading_lens
from kb.web.editing.outcome import what_happened


def forms(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        return _take_kit(request)
    lens, editable = reading_lens(request), may_edit(request)
    lacking = types_lacking(lens) if editable and lens.policy.may_configure_site else {}
    kits = [(KITS[name], types) for name, types in lacking.items() if types]
    context = {"forms": all_forms(lens), "kits": kits, "may_edit": editable}
    return render(request, "forms/list.html", context)


def _take_kit(request: HttpRequest) -> HttpResponse:
    if not request.user.is_authenticated:
        return redirect_to_login(request.path)
    if proposal := take_kit(by=member(request), name=request.POST.get("kit", "")):
        messages.success(request, what_happened(present_lens(request), proposal))
    else:
        messages.info(request, _("The site has all of this kit already."))
    return redirect("forms")
