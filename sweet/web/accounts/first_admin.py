"""The page behind the one-time link that `sweet serve` prints."""

from django.contrib.auth import login
from django.contrib.auth.forms import UserCreationForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache

from sweet.accounts.models import User
from sweet.accounts.setup import make_first_admin, opens_setup


class FirstAdminForm(UserCreationForm):  # type: ignore[type-arg]  # generic only in the stubs
    class Meta:
        model = User
        fields = ["username"]
        labels = {"username": _("User name")}


@never_cache
def first_admin(request: HttpRequest, token: str) -> HttpResponse:
    if not opens_setup(token):
        return render(request, "accounts/link_used.html", status=410)
    form = FirstAdminForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "accounts/first_admin.html", {"form": form})
    user = form.save(commit=False)
    if not make_first_admin(user):
        return render(request, "accounts/link_used.html", status=410)
    login(request, user, "sweet.accounts.backends.NameOrEmailBackend")
    return redirect("home")
