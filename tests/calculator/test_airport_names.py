import pytest
from django.utils import translation

from calculator.forms.routes import AirportLookup


@pytest.mark.parametrize(
    ("language", "code", "label"),
    [
        ("es", "LGW", "LGW · Londres, Gatwick (Reino Unido)"),
        ("es", "SVQ", "SVQ · Sevilla (España)"),
        ("ca", "BRU", "BRU · Brussel·les (Bèlgica)"),
        ("ca", "JFK", "JFK · Nova York, John F Kennedy (Estats Units)"),
        ("es", "YXU", "YXU · London (Canadá)"),
        ("en", "LHR", "LHR · London, Heathrow (United Kingdom)"),
    ],
)
def test_an_airport_is_named_in_the_users_language(language, code, label):
    with translation.override(language):
        assert AirportLookup().describe(code) == label
