import datetime
import uuid

import pytest

from inventories.models.survey import Survey
from tests.support import edition


@pytest.fixture
def event(organisation):
    day = datetime.date(2016, 5, 10)
    event = organisation.events.create(
        name="Jornada",
        first_day=day,
        last_day=day,
        attendance=95,
        boundaries="The hall, for one day.",
        edition=edition("occc-2017"),
        region="ES-CT",
        year=2016,
    )
    Survey.objects.create(event=event)
    return event


@pytest.fixture
def answer(client):
    """Sends one answer as a visitor, there and back unless told otherwise."""

    def send(survey, family, km="", **given):
        data = {"token": uuid.uuid4(), "family": family, "km": km, **given}
        return client.post(f"/s/{survey.code}/", data)

    return send
