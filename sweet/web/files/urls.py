"""The routes under a project's files/."""

from django.urls import path

from sweet.web.files.serving import send_file
from sweet.web.files.upload import upload

urlpatterns = [
    path("", upload, name="upload-file"),
    path("<slug:file_id>/", send_file, {"part": "original"}, name="file"),
    *(
        path(f"<slug:file_id>/{part}/", send_file, {"part": part}, name=f"file-{part}")
        for part in ("view", "copy", "thumbnail")
    ),
]
