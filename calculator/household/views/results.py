from urllib.parse import urlencode

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from accounts.access import get_or_post
from accounts.links import absolute_address
from calculator.household.access import by_key
from calculator.household.footprint import HouseholdFootprint
from calculator.models import Household
from calculator.text.wording import Wording
from calculator.whatif.views import WAY_BACK
from infrastructure.pdf import pdf_response

MAX_COMPARED = 20


@require_safe
@by_key
def result(request: HttpRequest, household: Household) -> HttpResponse:
    link = absolute_address(request, reverse("household:result", args=[household.key]))
    footprint = HouseholdFootprint(household, ticked=request.GET.getlist("change"))
    for proposal in footprint.proposals:
        if proposal.link and proposal.key == request.GET.get("adjust"):
            ticks = urlencode([("change", each.key) for each in footprint.chosen])
            request.session[WAY_BACK] = f"{request.path}?{ticks}#proposals"
            return redirect(proposal.link)
    context = {"household": household, "footprint": footprint, "link": link}
    return render(request, "calculator/household/result.html", context)


@require_safe
@by_key
def pdf(request: HttpRequest, household: Household) -> HttpResponse:
    footprint = HouseholdFootprint(household, ticked=request.GET.getlist("change"))
    context = {
        "household": household,
        "footprint": footprint,
        "report": footprint.report,
        "today": timezone.localdate(),
    }
    name = f"petjada {_('My household')} {household.year}"
    return pdf_response("calculator/household/report.html", context, name)


@get_or_post
@by_key
def save(request: HttpRequest, household: Household) -> HttpResponse:
    if request.method != "POST" or not request.user.is_authenticated:
        return render(request, "calculator/household/save.html", {"household": household})
    Household.objects.filter(pk=household.pk, owner=None).update(owner=request.user)
    messages.success(request, _("The household is saved to your account."))
    return redirect("household:years")


@get_or_post
@by_key
def delete(request: HttpRequest, household: Household) -> HttpResponse:
    if request.method != "POST":
        return render(request, "calculator/household/delete.html", {"household": household})
    household.delete()
    request.session.pop(WAY_BACK, None)
    messages.success(request, _("The answers were deleted, and their link no longer works."))
    return redirect("household:years" if household.owner_id else "household:new")


@require_safe
@login_required
def years(request: HttpRequest) -> HttpResponse:
    wording, saved = Wording(), Household.objects.filter(owner=request.user.pk)
    latest = saved.select_related("edition").reverse()[:MAX_COMPARED]
    footprints = [HouseholdFootprint(household, wording) for household in reversed(latest)]
    context = {
        "footprints": footprints,
        "longest": max((each.per_person for each in footprints), default=0),
        "areas": list(zip(*(each.areas for each in footprints), strict=True)),
        "optional_areas": list(zip(*(each.optional_areas for each in footprints), strict=True)),
        "has_optional": any(each.has_optional for each in footprints),
        "editions_differ": len({each.household.edition_id for each in footprints}) > 1,
    }
    return render(request, "calculator/household/years.html", context)
