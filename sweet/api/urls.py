"""The routes under /api/."""

from django.urls import path, re_path

from sweet.api.files import Files
from sweet.api.views import about, classes, history, projects, records, tokens, workflow

app_name = "api"

urlpatterns = [
    path("v1/schema/", about.Schema.as_view(), name="schema"),
    path("v1/schema/project-file/", about.ProjectFileSchema.as_view(), name="project-file-schema"),
    path("v1/tokens/", tokens.Tokens.as_view(), name="tokens"),
    path("v1/projects/", projects.Projects.as_view(), name="projects"),
    path("v1/projects/<str:code>/", projects.OneProject.as_view(), name="project"),
    path("v1/projects/<str:code>/classes/", classes.Classes.as_view(), name="classes"),
    path("v1/projects/<str:code>/classes/<str:name>/", classes.OneClass.as_view(), name="class"),
    path("v1/projects/<str:code>/lists/", projects.Lists.as_view(), name="lists"),
    path("v1/projects/<str:code>/files/", Files.as_view(), name="files"),
    path("v1/projects/<str:code>/resources/", records.Records.as_view(), name="resources"),
    path("v1/resources/<str:resource_id>/", records.OneRecord.as_view(), name="resource"),
    path("v1/resources/<str:resource_id>/claim/", workflow.Claim.as_view(), name="claim"),
    path("v1/resources/<str:resource_id>/share/", workflow.Share.as_view(), name="share"),
    path("v1/resources/<str:resource_id>/transition/", workflow.Transition.as_view(), name="transition"),
    path("v1/resources/<str:resource_id>/history/", records.History.as_view(), name="history"),
    path(
        "v1/resources/<str:resource_id>/history/<int:version>/", history.OneVersion.as_view(), name="version"
    ),
    path("v1/resources/<str:resource_id>/restore/", history.Restore.as_view(), name="restore"),
    path("v1/resources/<str:resource_id>/undelete/", history.Undelete.as_view(), name="undelete"),
    path("v1/resources/<str:resource_id>/merge/", history.MergeRecords.as_view(), name="merge"),
    path("v1/resources/<str:resource_id>/references/", records.References.as_view(), name="references"),
    re_path("", about.NoRoute.as_view(), name="no-route"),
]
