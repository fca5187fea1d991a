"""Links that commands print, where there is no request to take the address from."""

from django.conf import settings

DEFAULT_PORT = 8000


def site_address(port: int = DEFAULT_PORT) -> str:
    return str(settings.PUBLIC_URL) or f"http://127.0.0.1:{port}"
