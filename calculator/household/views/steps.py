from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from accounts.access import get_or_post
from calculator.household.access import by_key, find
from calculator.household.another_year import AnotherYearForm
from calculator.household.home import HomeForm
from calculator.household.steps import GUIDE_STEPS, OPTIONAL_STEPS, STEPS
from calculator.household.steps.base import NONE, Stored
from calculator.models import Household
from calculator.text.wording import Wording
from infrastructure.htmx import htmx

SESSION_KEY = "household"
TEMPLATE = "calculator/household/step.html"
ORDER = ["home", *GUIDE_STEPS]


@never_cache
@get_or_post
def start(request: HttpRequest) -> HttpResponse:
    """Resumes the household that this browser began, or starts a new one."""
    begun = find(request.session.get(SESSION_KEY, ""))
    if begun and begun.owner_id in (None, request.user.pk) and request.method != "POST":
        return redirect("household:home", begun.key)
    return new(request)


@get_or_post
def new(request: HttpRequest) -> HttpResponse:
    if "in-account" not in request.GET:
        return _home(request, HomeForm(_posted(request)))
    if not request.user.is_authenticated:
        return redirect_to_login(request.get_full_path())
    return _home(request, AnotherYearForm(_posted(request), request.user))


@get_or_post
@by_key
def home(request: HttpRequest, household: Household) -> HttpResponse:
    return _home(request, HomeForm(_posted(request), household), household)


def _posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def _home(request: HttpRequest, form: HomeForm, household: Household | None = None) -> HttpResponse:
    if form.is_valid():
        saved = form.save()
        request.session[SESSION_KEY] = saved.key
        return redirect(_address(saved, ORDER, 1))
    context = {"form": form, "household": household, "number": 1, "count": len(ORDER)}
    return render(request, "calculator/household/home.html", context)


@get_or_post
@by_key
def step(request: HttpRequest, household: Household, step: str) -> HttpResponse:
    if step not in STEPS:
        raise Http404
    order = list(OPTIONAL_STEPS) if step in OPTIONAL_STEPS else ORDER
    position, is_live = order.index(step), bool(htmx(request))
    steps_on = {"back": -1, "result": len(order) - position}.get(request.POST.get("then", ""), 1)
    onwards = _address(household, order, position + steps_on)
    if request.method != "POST":
        stored = household.unsent.get(step) or household.answers.get(step, {})
        form = STEPS[step].from_stored({} if stored == NONE else stored, household, Wording())
    elif NONE in request.POST and STEPS[step].none_label:
        _store(household, step, NONE)
        return redirect(onwards)
    else:
        only_looking = is_live or {"preview", "pick", "another"} & request.POST.keys()
        form = STEPS[step](request.POST, household, Wording(), submitted=not only_looking)
        if form.submitted and not form.errors:
            nothing = NONE if household.answers.get(step) == NONE else None
            _store(household, step, form.as_stored() if form.entries else nothing)
            return redirect(onwards)
        _keep_unsent(household, step, form.as_stored(), request.POST.get("version", ""))
        if form.submitted and steps_on < 0:
            return redirect(onwards)
    context: dict[str, Any] = {
        "form": form,
        "household": household,
        "has_none": household.answers.get(step) == NONE,
        "number": position + 1,
        "count": len(order),
        "is_optional": step in OPTIONAL_STEPS,
        "next_step": _address(household, order, position + 1),
    }
    return render(request, f"{TEMPLATE}#step" if is_live else TEMPLATE, context)


def _address(household: Household, order: list[str], position: int) -> str:
    """The step at that position, or the result beyond either end."""
    if not 0 <= position < len(order):
        return reverse("household:result", args=[household.key])
    return reverse("household:step", args=[household.key, order[position]])


@transaction.atomic
def _store(household: Household, step: str, answers: Stored | str | None) -> None:
    household.refresh_from_db(from_queryset=Household.objects.select_for_update())
    household.answers.pop(step, None)
    household.unsent.pop(step, None)
    if answers:
        household.answers[step] = answers
    household.version += 1
    household.save()


def _keep_unsent(household: Household, step: str, answers: Stored, seen: str) -> None:
    """Keeps typed answers, unless the step was submitted since.

    A live request can arrive late, and must not undo what was saved.
    """
    if seen == str(household.version):
        unchanged = Household.objects.filter(pk=household.pk, version=household.version)
        unchanged.update(unsent=household.unsent | {step: answers})
