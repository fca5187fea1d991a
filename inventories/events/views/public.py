"""What someone who follows the link sees. Nothing about them is stored."""

from contextlib import suppress
from datetime import timedelta
from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from accounts.access import get_or_post
from accounts.ratelimits import RateLimit, address_of
from calculator.activities.travel_modes import STAYED
from calculator.engine import ActivityError, calculate
from calculator.text.wording import Wording
from infrastructure.htmx import htmx
from inventories.events.counting import SurveyClosedError, receive
from inventories.events.forms.answer import AnswerForm, answers_to_correct
from inventories.models.survey import Survey

WINDOW = timedelta(minutes=10)
MIN_ALLOWANCE = 300
TEMPLATE = "inventories/events/answer.html"


@get_or_post
def answer(request: HttpRequest, code: str) -> HttpResponse:
    survey = _survey(code)
    is_live = bool(htmx(request))
    if not survey.takes_answers and not is_live:
        return _closed(request, survey)
    only_looking = is_live or {"preview", "pick"} & request.POST.keys()
    is_posted = request.method == "POST"
    answers = request.POST if is_posted else _earlier(survey, request.GET.get("correct", ""))
    form = AnswerForm(answers, survey, submitted=is_posted and not only_looking)
    context = {"survey": survey, "form": form}
    if form.answer is None:
        return render(request, f"{TEMPLATE}#questions" if is_live else TEMPLATE, context)
    # Everyone may share the venue's IP address, so the limit is twice the headcount.
    limit = RateLimit(f"survey {survey.pk}", max(MIN_ALLOWANCE, 2 * survey.headcount), WINDOW)
    if seconds := limit.spend(address_of(request)):
        response = render(request, TEMPLATE, context | {"minutes": seconds // 60 + 1}, status=429)
        response["Retry-After"] = seconds
        return response
    try:
        receive(survey, form.answer)
    except SurveyClosedError:
        return _closed(request, survey)
    except ActivityError as refusal:
        form.refuse(refusal)
        return render(request, TEMPLATE, context)
    return redirect("events:thanks", code=survey.code, token=form.answer.token)


@require_safe
def thanks(request: HttpRequest, code: str, token: UUID) -> HttpResponse:
    survey = _survey(code)
    given = get_object_or_404(survey.answers, token=token)
    calculation, result = survey.calculation, None
    # The edition may have changed since. Keep the answer, and show it without a figure.
    with suppress(ActivityError):
        if given.mode != STAYED:
            result = calculate(given.activity(survey.weeks), calculation.factors, calculation.year)
    working = Wording().working(result) if result else []
    context = {"survey": survey, "answer": given, "result": result, "working": working}
    return render(request, "inventories/events/thanks.html", context)


def _survey(code: str) -> Survey:
    return get_object_or_404(Survey.objects.select_related("event__edition"), code=code.lower())


def _earlier(survey: Survey, token: str) -> dict[str, Any]:
    try:
        given = survey.answers.filter(token=UUID(token)).first()
    except ValueError:
        return {}
    return answers_to_correct(given) if given else {}


def _closed(request: HttpRequest, survey: Survey) -> HttpResponse:
    status = 409 if request.method == "POST" else 200
    return render(request, "inventories/events/closed.html", {"survey": survey}, status=status)
