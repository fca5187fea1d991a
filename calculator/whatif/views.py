from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers
from django_htmx.http import replace_url

from calculator.whatif.forms import REDUCTION_FORMS
from calculator.whatif.scenario import Scenario
from infrastructure.htmx import htmx

# The kinds that the page offers. A link can bring any other that the reduction fits.
EVERYDAY_KINDS = ("electricity", "fuel", "heat", "road", "flight", "transit", "waste", "water")
# The session holds the address of the household that a visitor came from. It has the household's
# key, so it must stay out of a what-if address, which is made to be shared.
WAY_BACK = "what-if way back"


@require_safe
def start(request: HttpRequest) -> HttpResponse:
    reductions = [(key, form.title, form.introduction) for key, form in REDUCTION_FORMS.items()]
    return render(request, "calculator/whatif/start.html", {"measures": reductions})


@require_safe
@vary_on_headers("HX-Request")
def reduction(request: HttpRequest, key: str) -> HttpResponse:
    kinds = REDUCTION_FORMS[key].reduction_type.kinds if key in REDUCTION_FORMS else ()
    kind = request.GET.get("activity") or next(iter(kinds), "")
    if kind not in kinds:
        raise Http404
    live = htmx(request) and not htmx(request).history_restore_request
    scenario = Scenario(key, kind, request.GET.dict(), submitted="calculate" in request.GET)
    offered = [each for each in kinds if each in EVERYDAY_KINDS or each == kind]
    context = {
        "scenario": scenario,
        "shown": scenario.shown,
        "way_back": request.session.get(WAY_BACK, ""),
        "kinds": [(each, scenario.link_for(each)) for each in offered],
    }
    if not live:
        return render(request, "calculator/whatif/measure.html", context)
    response = render(request, "calculator/whatif/measure.html#entry", context)
    return replace_url(response, scenario.link)
