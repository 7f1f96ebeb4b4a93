"""What `--class` can call a class."""

from django.core.management import CommandError
from django.utils.translation import gettext as _

from ontology.texts import did_you_mean
from standoff.characters import clean_text
from workflow.access import Access


def class_key(access: Access, name: str) -> str:
    """A class may be named without its ontology, or by its label, where only one fits."""
    name, classes = clean_text(name).strip(), access.schema.classes
    if not name or name in classes:
        return name
    wanted = name.lstrip(":").casefold()
    by_name = [key for key, each in classes.items() if each.definition.name.casefold() == wanted]
    fitting = by_name or [key for key, each in classes.items() if each.label.casefold() == wanted]
    if len(fitting) == 1:
        return fitting[0]
    if fitting:
        raise CommandError(
            _("Several classes have that name. Give one of: {keys}.").format(keys=", ".join(fitting))
        )
    hint = did_you_mean(name, [*classes, *(each.definition.name for each in classes.values())])
    raise CommandError(_('This project has no class "{name}".').format(name=name[:200]) + hint)
