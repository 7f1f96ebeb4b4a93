"""A project with a fixed cast of users, and short ways to make records in it."""

from ontology.storage import store_project
from sweet.accounts.models import User
from sweet.resources.content import GivenValue, Submission
from sweet.resources.operations import create_resource, transition_resource
from tests.model import letters_definition
from workflow.access import access_for
from workflow.defaults import install_default_workflow
from workflow.models import Membership, Role

PASSWORD = "a long enough password"
ROLES = {
    "owner": Role.EDITOR,
    "teammate": Role.EDITOR,
    "reader": Role.READER,
    "curator": Role.CURATOR,
    "admin": Role.ADMIN,
    "outsider": None,
}
ROUTES = {
    "draft": [],
    "in-curation": ["in-curation"],
    "published": ["in-curation", "published"],
    "withdrawn": ["in-curation", "published", "withdrawn"],
}


def given(**values):
    """Keyword arguments as a submission's values: `title="A"`, `keyword=["x", GivenValue("y", …)]`."""
    listed = {name: each if isinstance(each, list) else [each] for name, each in values.items()}
    return {
        f"letters:{name}": [value if isinstance(value, GivenValue) else GivenValue(value) for value in each]
        for name, each in listed.items()
    }


class Cast:
    """`cast.owner` and so on are `Access` objects; `cast.users["owner"]` is the user."""

    def __init__(self, definition=None):
        self.project = store_project(definition or letters_definition())
        install_default_workflow(self.project)
        self.users = {}
        for name, role in ROLES.items():
            user = User.objects.filter(username=name).first()
            self.users[name] = user = user or User.objects.create_user(name, f"{name}@example.org", PASSWORD)
            if role:
                Membership.objects.create(project=self.project, user=user, role=role)
            setattr(self, name, access_for(user, self.project))

    def record(self, class_name, label, *, state="draft", restricted=None, incomplete=False, **values):
        """A record that `owner` made. In the draft state they still hold its claim."""
        submission = Submission(label, given(**values), restricted, incomplete)
        resource = create_resource(self.owner, f"letters:{class_name}", submission)
        for step, key in enumerate(ROUTES[state]):
            resource = transition_resource(self.curator if step else self.owner, resource.uid, key)
        return resource

    def letter(self, label="To the printer", **more):
        return self.record("Letter", label, **{"title": "A title", **more})

    def person(self, label="Ada", **more):
        return self.record("Person", label, **more)
