"""The log of changes to the model."""

from django.http import HttpRequest, HttpResponse

from sweet.projects.models import ModelChange
from sweet.projects.remodel.admitting import check_may_remodel
from sweet.web.access import project_view
from workflow.access import Access


@project_view
def log(request: HttpRequest, access: Access) -> HttpResponse:
    check_may_remodel(access)
    summaries = ModelChange.objects.filter(project=access.project).values_list("summary", flat=True)
    return HttpResponse("\n".join(summaries), content_type="text/plain; charset=utf-8")
