"""The content security policy: pages run Sweet's own scripts, and nothing else."""

from django.conf import settings
from django.http import HttpRequest
from django.http.response import HttpResponseBase

from sweet.operating.logs import Handler

# Browsers show these in a viewer of their own, which a page's policy would break.
_SHOWN_APART = ("application/pdf", "audio/", "video/")


def content_security_policy() -> str:
    iiif = " ".join(settings.IIIF_SOURCES)
    return "; ".join(
        [
            "default-src 'none'",
            "script-src 'self'",
            # The editors, the image viewer and the diagram add style elements as they start.
            "style-src 'self' 'unsafe-inline'",
            f"img-src 'self' data: blob: {iiif}",
            # The image viewer fetches an IIIF image's info.json.
            f"connect-src 'self' {iiif}",
            "font-src 'self'",
            "media-src 'self'",
            # A PDF is an object, which Chromium shows in a frame.
            "object-src 'self'",
            "frame-src 'self'",
            "base-uri 'none'",
            "form-action 'self'",
            "frame-ancestors 'none'",
        ]
    )


def add_policy(get_response: Handler) -> Handler:
    """Middleware. An uploaded file keeps the stricter policy that it is sent with."""
    policy = content_security_policy()

    def adding(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        # The headers of a 304 would replace those that the browser has kept with the file.
        if response.status_code != 304 and not response.get("Content-Type", "").startswith(_SHOWN_APART):
            response.setdefault("Content-Security-Policy", policy)
        return response

    return adding
