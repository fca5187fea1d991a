"""What makes a password acceptable."""

from functools import cache

from django.contrib.auth.password_validation import CommonPasswordValidator
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User

MIN_LENGTH = 10


@cache
def _common_passwords() -> set[str]:
    return CommonPasswordValidator().passwords


class PasswordValidator:
    """One message at a time, where Django's validators give up to four for one password."""

    def validate(self, password: str, user: User | None = None) -> None:
        if len(password) < MIN_LENGTH:
            raise ValidationError(
                _("This password is too short. Use %(length)d characters or more.")
                % {"length": MIN_LENGTH}
            )
        plain = password.lower().strip()
        is_address = user is not None and plain in (user.email, user.email.partition("@")[0])
        if is_address or plain.isdigit() or len(set(plain)) < 4 or plain in _common_passwords():
            raise ValidationError(_("This password is easy to guess. Try a few unrelated words."))

    def get_help_text(self) -> str:
        return _("At least %(length)d characters. A few unrelated words work well.") % {
            "length": MIN_LENGTH
        }
