"""Regions: adding one from its image, the Geometry widget, and previews."""

import json

import pytest

from sweet.resources.content import GivenValue
from sweet.resources.models import Value
from tests.cast import Cast
from tests.library import CIRCLE, RECTANGLE, TRIANGLE
from tests.web.pages import dom, record_url, text_of, url
from tests.web.related.pages import Form, additions, data_of, listed, queries_for, texts

FIGURE = "//div[contains(@class, 'figure')]"


def style_of(figure):
    return dict(part.split(": ") for part in figure.get("style").split("; "))


def test_a_region_is_added_from_its_image_with_nothing_but_a_shape(cast, owner):
    photo = cast.image("Harbour")
    cast.region(photo)
    form = Form.at(owner, additions(owner.get(record_url(cast, photo)))["Add region: Region"])
    region = form.fill(hasGeometry=CIRCLE).saved()

    assert region.label == "Region 2 of Harbour"
    assert data_of(region, "link") == [{"target": photo.uid}]
    assert len(data_of(region, "color")) == 1
    assert listed(owner.get(record_url(cast, photo)), "regions") == ["A region", "Region 2 of Harbour"]


def test_a_subclass_is_offered_only_where_its_own_link_fits(cast, owner):
    offered = additions(owner.get(record_url(cast, photo := cast.image())))
    stamp = Form.at(owner, offered["Add region: Stamp"]).fill(hasGeometry=RECTANGLE).saved()

    assert listed(owner.get(record_url(cast, photo)), "regions") == [stamp.label]
    assert "Add region" in additions(owner.get(record_url(cast, cast.image(class_name="Plate"))))
    assert not any("region" in words for words in additions(owner.get(record_url(cast, cast.tape()))))


def test_the_next_region_is_of_the_same_image(cast, owner):
    offered = additions(owner.get(record_url(cast, photo := cast.image("Harbour"))))
    response = Form.at(owner, offered["Add region: Region"]).fill(hasGeometry=CIRCLE).post(another="1")
    form = Form.at(owner, response.url)
    assert (form.data["label"], form.get("isRegionOf")) == (["Region 2 of Harbour"], photo.uid)


def test_a_regions_page_shows_all_its_shapes_on_one_image(cast, owner):
    struck = json.dumps({**json.loads(TRIANGLE), "status": "deleted"})
    region = cast.region(cast.image(), hasGeometry=[RECTANGLE, CIRCLE, struck, TRIANGLE])
    (figure,) = dom(owner.get(record_url(cast, region))).xpath(FIGURE)

    assert figure.xpath(".//path/@d") == [
        "M100 200L600 200L600 700L100 700Z",
        "M650 500a100 200 0 1 0 200 0a100 200 0 1 0 -200 0Z",
        "M200 800L400 800L300 950Z",
    ]
    assert figure.xpath(".//*[@class='number']/text()") == ["1", "2", "4"]
    assert (style_of(figure)["--shape"], float(style_of(figure)["--ratio"])) == ("#00aa00", 2)
    assert owner.get(figure.xpath(".//img/@src")[0])["Content-Type"] == "image/png"


def test_a_shape_lies_on_a_linked_image_or_the_records_own_or_on_nothing(cast, owner):
    photo = cast.image("Harbour", outline=CIRCLE)
    records = [
        photo,
        cast.make("Essay", "On", scan=photo, outline=CIRCLE),
        cast.make("Essay", "Off", outline=CIRCLE),
    ]
    figures = [dom(owner.get(record_url(cast, each))).xpath(FIGURE)[0] for each in records]
    assert [figure.xpath(".//img/@alt") for figure in figures] == [["Harbour"], ["Harbour"], []]


def test_an_untouched_shape_stays_byte_for_byte(cast, owner):
    region = cast.region(cast.image())
    spelt = {
        "geometry": '{ "type": "rectangle",\n "points": [{"y": 0.70, "x": 0.6}, {"x": 0.1, "y": 2e-1}] }'
    }
    Value.objects.filter(type="geometry").update(data=spelt)
    assert Form.at(owner, record_url(cast, region, "edit/")).saved().version == 1
    assert data_of(region, "geometry") == [spelt]


def test_a_refused_shape_comes_back_as_typed(cast, owner):
    typed = '{"type": "circle", </textarea>'
    form = Form.at(owner, url(cast, "new/Region/")).fill("A region", hasGeometry=typed).refused()
    assert form.get("hasGeometry") == typed
    assert "JSON" in form.errors("hasGeometry")[0]


def test_the_public_sees_no_draft_region_private_link_or_private_shape(cast, as_user):
    photo = cast.publish(cast.image())
    cast.publish(cast.region(photo, "Open", hasGeometry=[RECTANGLE, GivenValue(TRIANGLE, private=True)]))
    cast.region(photo, "Marker draft")
    cast.publish(cast.region(GivenValue(photo.uid, private=True), "Marker tied in private"))
    seen = as_user("outsider").get(record_url(cast, photo))

    assert texts(seen, "//h2[@id='regions']") == ["Regions 1"]
    assert b"Marker" not in seen.content
    assert b"M100 200" in seen.content
    assert b"M200 800" not in seen.content
    assert len(listed(as_user("reader").get(record_url(cast, photo)), "regions")) == 3


@pytest.mark.parametrize("withheld", [True, False])
def test_the_public_gets_no_image_that_is_withheld_or_a_draft(cast, as_user, withheld):
    image = cast.publish(cast.image(class_name="Plate")) if withheld else cast.image("Marker")
    region = cast.publish(cast.region(image))
    essay = cast.publish(cast.make("Essay", "An essay", detail=region))
    addresses = [
        record_url(cast, region),
        record_url(cast, essay),
        url(cast, f"lookup/source/?of=image&ids={image.uid}"),
        url(cast, f"lookup/source/?of=image&upload={data_of(image, 'file')[0]['internal_filename']}"),
        url(cast, f"lookup/cut-out/?id={region.uid}"),
    ]
    for address in addresses:
        assert b"/files/" in as_user("reader").get(address).content
        seen = as_user("outsider").get(address)
        assert seen.status_code == 200
        assert b"/files/" not in seen.content
        assert b"Marker" not in seen.content


def test_a_preview_is_the_cut_out_with_links(cast, owner):
    region = cast.region(cast.image("Harbour"), "The mast")
    essay = Form.at(owner, url(cast, "new/lib:Essay/")).fill("An essay", detail=region.uid).saved()
    response = owner.get(record_url(cast, essay))
    style = style_of(dom(response).xpath(FIGURE)[0])

    # The rectangle starts at (0.1, 0.2) and is 0.5 by 0.5, with 6% of that around it.
    assert [float(style[name]) for name in ("--x", "--y", "--w", "--h")] == [0.07, 0.17, 0.56, 0.56]
    assert texts(response, "//figcaption//a") == ["The mast", "Harbour"]
    assert len(dom(owner.get(record_url(cast, essay, "edit/"))).xpath(FIGURE)) == 1


def test_a_preview_is_chosen_among_regions_only(cast, owner):
    region = cast.region(photo := cast.image())
    stamp = cast.make("Stamp", "A stamp", stampOn=photo, hasGeometry=CIRCLE, hasColor="#000000")
    found = owner.get(url(cast, "lookup/records/?property=lib:detail")).json()["results"]
    assert {each["value"] for each in found} == {region.uid, stamp.uid}
    assert Form.at(owner, url(cast, "new/lib:Essay/")).fill("E", detail=photo.uid).refused().errors("detail")


def test_the_lookups_cope_with_any_question(cast, owner):
    photo, tape = cast.image(), cast.tape()
    foreign = Cast().person().uid

    def source(of, *ids):
        return owner.get(url(cast, "lookup/source/"), {"of": of, "ids": ",".join(ids)})

    assert source("image", "\0", foreign, tape.uid, photo.uid).json()["media"]["label"] == "A photo"
    assert source("recording", photo.uid, tape.uid).json()["media"]["kind"] == "audio"
    assert source("image").json() == {"media": None}
    assert source("smell", photo.uid).status_code == 404
    for other in ("", "\0", photo.uid, foreign):
        assert owner.get(url(cast, "lookup/cut-out/"), {"id": other}).json() == {"html": ""}


def test_pages_cost_the_same_with_more_regions_shapes_and_previews(cast, owner):
    def cost(count):
        photo = cast.image()
        shapes = [RECTANGLE.replace("0.1", f"0.1{number}") for number in range(count)]
        regions = [cast.region(photo, hasGeometry=shapes) for _ in range(count)]
        essay = cast.make("Essay", "E", detail=[cast.region(cast.image()) for _ in range(count)])
        addresses = [record_url(cast, each) for each in (photo, regions[0], essay)]
        return [queries_for(owner, each + rest) for each in addresses for rest in ("", "edit/")]

    assert cost(1) == cost(6)


def test_regions_are_not_repeated_among_the_referrers(cast, owner):
    cast.region(photo := cast.image(), "The mast")
    cast.make("Essay", "An essay", scan=photo)
    referrers = text_of(owner.get(record_url(cast, photo)), "//*[@class='referrers']")
    assert "An essay" in referrers
    assert "The mast" not in referrers
