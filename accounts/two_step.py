"""Two-step sign-in, with an authenticator app and recovery codes."""

from collections.abc import Callable

import segno
from allauth.mfa.adapter import DefaultMFAAdapter
from allauth.mfa.utils import is_mfa_enabled
from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext, gettext_lazy

View = Callable[[HttpRequest], HttpResponse]


class TwoStepAdapter(DefaultMFAAdapter):
    error_messages = DefaultMFAAdapter.error_messages | {
        "incorrect_code": gettext_lazy(
            "This code is not right, or has been used. Try the next one."
        )
    }

    def build_totp_svg(self, url: str) -> str:
        """Inline, as the content security policy allows no data: image."""
        return segno.make(url).svg_inline(scale=4, light="#fff", svgclass="qr-code")


def require_of_officials(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        applies = settings.OFFICIALS_NEED_TWO_STEP and request.path.startswith("/admin/")
        if applies and request.user.is_staff and not is_mfa_enabled(request.user):
            messages.warning(request, gettext("Officials must turn on two-step sign-in first."))
            return redirect("mfa_index")
        return get_response(request)

    return middleware
