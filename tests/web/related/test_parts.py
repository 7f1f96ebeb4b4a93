"""Parts in order: a book's pages."""

import pytest

from sweet.resources.content import GivenValue
from sweet.resources.operations import delete_resource
from tests.remodel import drop_field
from tests.web.pages import dom, record_url, text_of
from tests.web.related.pages import Form, additions, queries_for, texts


@pytest.fixture
def book(cast):
    return cast.make("Book", "Herbal")


def leaves(cast, book, numbers):
    return [cast.make("Leaf", f"Leaf {number}", inBook=book, folio=number) for number in numbers]


def thumbnails(response):
    return dom(response).xpath("//*[@class='thumbnails']//a/@title")


def standing(response):
    """The position, the count and the label of the part in the viewer."""
    (position,) = dom(response).xpath("//*[@id='part-position']/@value")
    return " ".join([position, *texts(response, "//*[@id='part-count'] | //figcaption/a")])


def test_parts_go_by_number_then_label_then_age_and_unnumbered_ones_last(cast, owner, book):
    for label, folio in [
        ("Loose", []),
        ("Ten", 10),
        ("Tie b", 2),
        ("Tie a", 2),
        ("Flyleaf", []),
        ("Cover", -1),
    ]:
        cast.make("Leaf", label, inBook=book, folio=folio)
    cast.image("Tie a", "Page", inBook=book, folio=2)
    response = owner.get(record_url(cast, book))

    assert thumbnails(response) == ["Cover", "Tie a", "Tie a", "Tie b", "Ten", "Flyleaf", "Loose"]
    assert "Page" in text_of(owner.get(record_url(cast, book), {"part": 3}), "//figcaption")
    assert "Referred to by" not in text_of(response)


@pytest.mark.parametrize(
    ("wanted", "expected"),
    [
        ("3", "3 of 12 Leaf 30"),
        ("99", "12 of 12 Leaf 120"),
        ("0", "1 of 12 Leaf 10"),
        ("x", "1 of 12 Leaf 10"),
    ],
)
def test_every_position_has_an_address(cast, owner, book, wanted, expected):
    leaves(cast, book, range(10, 130, 10))
    response = owner.get(record_url(cast, book), {"part": wanted})
    assert standing(response) == expected
    assert len(thumbnails(response)) == 9


def test_turning_a_page_sends_the_viewer_alone(cast, owner, book):
    leaves(cast, book, [1, 2])
    response = owner.get(record_url(cast, book), {"part": 2}, headers={"HX-Target": "part"})
    assert standing(response) == "2 of 2 Leaf 2"
    assert dom(response).xpath("//*[@class='turner']/a/@href") == ["?part=1"]
    assert not dom(response).xpath("//main")
    assert "HX-Target" in response["Vary"]


def test_a_part_shows_its_own_image_a_linked_one_or_its_text(cast, owner, book):
    cast.image("Own", "Page", inBook=book, folio=1)
    cast.make("Leaf", "Linked", inBook=book, folio=2, scan=cast.image())
    cast.make("Leaf", "Bare", inBook=book, folio=3, title="Here begins the index")
    pages = [owner.get(record_url(cast, book), {"part": part}) for part in (1, 2, 3)]

    assert [len(dom(page).xpath("//*[@data-module='image-viewer']")) for page in pages] == [1, 1, 0]
    assert "Here begins the index" in text_of(pages[2])


def test_a_part_says_where_it_stands_in_each_whole(cast, owner, book):
    first, _last = leaves(cast, book, [1, 9])
    middle = cast.make("Leaf", "Middle", inBook=[book, cast.make("Book", "Reprint")], folio=5)
    response = owner.get(record_url(cast, middle))

    assert texts(response, "//*[@class='place']/p") == ["2 of 3 in Herbal", "1 of 1 in Reprint"]
    assert texts(response, "//*[@class='place']/a") == ["Leaf 1", "Leaf 9"]
    assert standing(owner.get(dom(response).xpath("//*[@class='place']/p/a/@href")[0])) == "2 of 3 Middle"
    assert dom(owner.get(record_url(cast, first))).xpath("//*[@class='place']/a/@rel") == ["next"]


def test_a_new_part_gets_the_whole_and_the_next_number(cast, owner, book):
    leaves(cast, book, [7, 3])
    cast.make("Leaf", "Loose", inBook=book)
    offered = additions(owner.get(record_url(cast, book)))
    form = Form.at(owner, offered["Add a part: Leaf"])

    assert [words for words in offered if "part" in words] == [
        f"Add a part: {name}" for name in ("Insert", "Leaf", "Page")
    ]
    assert (form.data["label"], form.get("inBook"), form.get("folio")) == (["Herbal, 8"], book.uid, "8")
    following = Form.at(owner, form.post(another="1").url)
    assert (following.get("inBook"), following.get("folio")) == (book.uid, "9")
    assert not any("part" in words for words in additions(owner.get(record_url(cast, cast.tape()))))


def test_the_public_counts_and_meets_only_the_parts_that_it_sees(cast, as_user, book):
    cast.publish(book)
    first, _last = (cast.publish(each) for each in leaves(cast, book, [1, 9]))
    cast.make("Leaf", "Marker draft", inBook=book, folio=2)
    private = cast.publish(
        cast.make("Leaf", "Marker link", inBook=GivenValue(book.uid, private=True), folio=3)
    )
    cast.publish(cast.make("Insert", "Marker property", secretlyIn=book))
    delete_resource(cast.owner, leaves(cast, book, [4])[0].uid)
    outsider = as_user("outsider")

    assert thumbnails(outsider.get(record_url(cast, book))) == ["Leaf 1", "Leaf 9"]
    assert texts(outsider.get(record_url(cast, first)), "//*[@class='place']/*") == [
        "1 of 2 in Herbal",
        "Leaf 9",
    ]
    assert b"Herbal" not in outsider.get(record_url(cast, private)).content
    assert len(thumbnails(as_user("reader").get(record_url(cast, book)))) == 5


def test_the_public_is_not_told_of_a_draft_whole(cast, as_user, book):
    leaf = cast.publish(leaves(cast, book, [1])[0])
    assert b"Herbal" not in as_user("outsider").get(record_url(cast, leaf)).content


def test_a_stray_link_makes_no_part(cast, owner, book):
    leaves(cast, book, [1])
    drop_field(cast, "Leaf", "inBook")
    response = owner.get(record_url(cast, book))
    assert not thumbnails(response)
    assert texts(response, "//*[@class='referrers']//a") == ["Leaf 1"]


def test_a_long_book_takes_as_many_queries_as_a_short_one(cast, owner, book):
    def cost(numbers):
        pages = [cast.image("A page", "Page", inBook=book, folio=number) for number in numbers]
        return [queries_for(owner, record_url(cast, each)) for each in (book, pages[0])]

    assert cost([1, 2]) == cost(range(3, 15))
