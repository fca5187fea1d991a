from django.conf import settings
from django.http import HttpRequest


def sign_up(request: HttpRequest) -> dict[str, bool]:
    """Lets any page leave out its invitation to sign up."""
    return {"sign_up_is_open": settings.OPEN_SIGN_UP}
