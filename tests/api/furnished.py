"""A project with one of everything that a path can name, and the names."""

from sweet.accounts.models import Invitation
from sweet.accounts.tokens import create_token
from sweet.resources.content import GivenValue
from tests.api.client import PROJECT, Api, ok

SECRET = "Zebrafinch"


def furnish(cast):
    """The values for each path parameter. Whatever only members may see holds `SECRET`."""
    admin = Api(create_token(cast.users["admin"]))
    hidden = cast.person(SECRET)
    letter = cast.letter(
        state="published",
        genre="love",
        summary=SECRET,
        contact=SECRET,
        author=GivenValue(hidden.uid, private=True),
        text=["<text><p>Dear Sir</p></text>", GivenValue(f"<text><p>{SECRET}</p></text>", private=True)],
    )
    change = ok(admin.call("DELETE", f"{PROJECT}classes/letters:Letter/fields/letters:summary/?confirm=true"))
    record = admin.read(letter)
    proposal = {"version": record["version"], "label": SECRET, "comment": SECRET}
    run = {"action": "claim", "records": {hidden.uid: 1}}
    sheet = {"body": f"label\n{SECRET}\n", "content_type": "application/octet-stream"}
    ok(admin.post(f"{PROJECT}invitations/", {"role": "reader", "email": f"{SECRET}@example.org"}), 201)
    deleted = cast.person(f"{SECRET} gone")
    Api(create_token(cast.users["owner"])).call("DELETE", f"resources/{deleted.uid}/")
    return {
        "code": ["0A01"],
        "resource_id": [letter.uid, hidden.uid, deleted.uid],
        "version": [1],
        "uuid": [
            record["stray_values"]["letters:summary"][0]["uuid"],
            *(each["uuid"] for each in record["values"]["letters:text"]),
        ],
        "proposal_id": [ok(admin.post(f"resources/{letter.uid}/proposals/", proposal), 201)["id"]],
        "run_id": [ok(admin.post(f"{PROJECT}bulk/", run), 201)["id"]],
        "change_id": [change["id"]],
        "job_id": [ok(admin.post(f"{PROJECT}imports/?name=people.csv", **sheet), 201)["id"]],
        "group_id": [ok(admin.post(f"{PROJECT}groups/", {"name": SECRET}), 201)["id"]],
        "invitation_id": [Invitation.objects.get().pk],
        "username": ["teammate"],
        "key": ["withdrawn"],
        "term": ["love", "private"],
        "property_name": ["letters:genre", "letters:title"],
        "classes": ["letters:Letter"],
        "properties": ["letters:pages", "letters:author"],
        "facets": ["letters:author", "letters:genre", "owner", "state"],
        "ontologies": ["letters"],
        "lists": ["genre"],
    }


def choices_for(path, parameter, names):
    """What `{name}` names depends on the step before it."""
    return names[path.partition("/{name}")[0].rpartition("/")[2] if parameter == "name" else parameter]
