"""The routes of the queue, of proposals and of stray values, below a project."""

from django.urls import include, path

from sweet.web.curation import proposals, queue, review, strays

_proposal = [
    path("", proposals.proposal, name="proposal"),
    path("accept/", proposals.accept, name="accept-proposal"),
    path("return/", proposals.send_back, name="return-proposal"),
    path("withdraw/", proposals.withdraw, name="withdraw-proposal"),
]

urlpatterns = [
    path("queue/", queue.queue, name="queue"),
    path("queue/next/", queue.next_in_queue, name="next-in-queue"),
    path("records/<slug:resource_id>/review/", review.review, name="review"),
    path("records/<slug:resource_id>/proposals/<int:pk>/", include(_proposal)),
    path("records/<slug:resource_id>/strays/<slug:uuid>/", strays.stray, name="stray"),
]
