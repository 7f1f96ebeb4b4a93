"""Over random series of changes, the forecast is what happens, and every value is accounted for."""

import random

import pytest

from sweet.projects.remodel import UnsoundModelError
from sweet.resources.models import Resource, Value
from sweet.resources.queries import read_records
from tests.projects.remodel.edits import Edit

TEXTS = ["7", "07", "1850", "Love", "family", "Invoice", "03/04/1850", "yes", "x"]
TERMS = ["love", "family", "invoice"]


def random_edit(cast, rng):
    edit = Edit(cast)
    for _ in range(rng.randint(1, 3)):
        name, term = rng.choice(["keyword", "genre"]), rng.choice(TERMS)
        present = [each.name for each in edit.after.lists[0].nodes if each.name in TERMS]
        match rng.choice("ccttrm"):
            case "c":
                edit.field("Letter", name, rng.choice(["0-n", "0-n", "0-1", "1", "1-n", (2, 3), None]))
            case "t" if kind := rng.choice(["text", "richtext", "integer", "date", "", ""]):
                edit.retype(name, kind)
            case "t":
                edit.retype(name, terms="genre")
            case "r" | "m" if edit.merged:
                pass
            case "m" if term in present and len(present) > 1:
                edit.merge("genre", term, next(each for each in present if each != term))
            case _:
                edit.term("genre", term) if term in present else edit.add_term("genre", term)
    return edit


def survey(cast):
    """For each value its record, whether it is stray, and its data; and the records with a wrong number."""
    values, few, many = {}, set(), set()
    for record in read_records(cast.reader, list(Resource.objects.all())):
        pk, counts = (
            record.resource.pk,
            {each: len(record.values.get(each, ())) for each in record.resource_class.fields},
        )
        values |= {each.uuid: (pk, False, each.data) for own in record.values.values() for each in own}
        values |= {each.uuid: (pk, True, each.data) for each in record.strays}
        few |= {(pk, each.prop.label) for each, count in counts.items() if count < each.min}
        many |= {(pk, each.prop.label) for each, count in counts.items() if count > (each.max or count)}
    return values, few, many


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_the_forecast_is_what_happens(cast, seed):
    rng = random.Random(seed)
    Edit(cast).field("Letter", "genre", "0-n").apply()
    for _ in range(10):
        cast.letter(keyword=rng.sample(TEXTS, rng.randint(0, 4)), genre=rng.sample(TERMS, rng.randint(0, 3)))

    for _ in range(20):
        edit, (before, were_few, were_many) = random_edit(cast, rng), survey(cast)
        try:
            effects = edit.assess().effects
        except UnsoundModelError:
            continue
        edit.apply()
        after, few, many = survey(cast)

        def told(*kinds, effects=effects):
            return [each for each in effects if each.kind in kinds]

        assert after.keys() <= before.keys()
        assert len(before) - len(after) == sum(each.values for each in told("joined"))
        lost = [uuid for uuid, (_pk, stray, _data) in after.items() if stray and not before[uuid][1]]
        assert len(lost) == sum(e.values for e in told("stray", "unconverted", "duplicate", "term-removed"))
        changed = {pk for uuid, (pk, _stray, data) in after.items() if data != before[uuid][2]}
        assert changed <= {pk for each in effects for pk in each.records}
        assert few - were_few == {(pk, each.subject) for each in told("too-few") for pk in each.records}
        assert many - were_many == {(pk, each.subject) for each in told("too-many") for pk in each.records}
        flagged = Resource.objects.values_list("pk", flat=True)
        assert set(flagged.filter(incomplete=True)) == {pk for pk, _label in few}
        with_strays = {pk for pk, stray, _data in after.values() if stray}
        assert set(flagged.filter(misfit=True)) == with_strays | {pk for pk, _label in many}
        for uuid, data, iri in Value.objects.filter(type="list").values_list(
            "uuid", "data", "list_node__iri"
        ):
            assert after[uuid][1] or data["node"] == iri
