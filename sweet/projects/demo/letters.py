"""The records of the letters demo. Every person, place of keeping and letter is invented."""

from typing import Any

from sweet.projects.demo import media
from sweet.projects.demo.studio import Studio
from sweet.resources.content import GivenValue


def add_records(studio: Studio) -> None:
    add = studio.add
    archive = add("Archive", "Marshgate Town Archive", hasWebsite="https://archive.example.org/")
    printer = add(
        "Person",
        "Odile Marrow",
        hasOccupation="Printer",
        hasLifespan="1671 to 1738",
        hasOtherName=["Widow Marrow", GivenValue("Odilia Medulla", language="la")],
        hasBiography="<text><p>Ran the <em>Heron Press</em> for thirty-one years.</p></text>",
    )
    astronomer = add("Person", "Émile Quillfeather", hasOccupation="Astronomer", hasLifespan="1668 to 1724")
    miller = add("Person", "Tobias Weißreed", hasOccupation="Paper miller", hasLifespan="1680 to March 1741")
    engraver = add("Person", "Zoe Larkspur", "in-curation", hasOccupation="Engraver")
    kept: dict[str, Any] = {
        "isKeptIn": archive,
        "hasLanguage": "english",
        "hasForm": "original",
        "isSigned": True,
    }

    comet = add(
        "Letter",
        "Corrections to the comet tables",
        hasSender=astronomer,
        hasRecipient=printer,
        wasSent=GivenValue("JULIAN:1709-03-04", comment="Dated in the old style."),
        hasGenre=["proofs", "complaint"],
        hasText=(
            "<text><p>Madam,</p><p>Your compositor has set my comet <em>backwards</em>, so that it leaves "
            'the sky before it arrives.<footnote content="The second table, on leaf 2."/> Pray mend these '
            "figures:</p><table><thead><tr><th>Line</th><th>For</th><th>Read</th></tr></thead><tbody>"
            "<tr><td>4</td><td>19°</td><td>91°</td></tr><tr><td>11</td><td>west</td><td>east</td></tr>"
            f'</tbody></table><p>The paper from <a class="salsah-link" href="{miller}">Mr Weißreed</a> is '
            '<strong>very fine</strong>.<footnote content="Ordered by &lt;a class=&quot;salsah-link&quot; '
            f'href=&quot;{printer}&quot;&gt;the printer&lt;/a&gt; the year before."/></p>'
            "<blockquote><p>Comets keep no calendar.</p></blockquote></text>"
        ),
        hasSummary=[
            GivenValue("The author lists two misprints and praises the paper.", language="en"),
            GivenValue("Der Verfasser nennt zwei Druckfehler und lobt das Papier.", language="de"),
        ],
        hasLeaves=2,
        hasShelfmark="HP 3/14",
        hasValuation="450.00",
        wasSentFrom="2643743",
        hasLegibility="0.85",
        hasSealColour="#9c2a24",
        wasCollated="2024-05-06T09:30:00+02:00",
        **kept,
    )
    add(
        "Letter",
        "An order for forty reams",
        hasSender=printer,
        hasRecipient=miller,
        wasSent="September 1708",
        hasGenre="order",
        hasText="<text><p>Send forty reams before the river freezes, and let them be <u>dry</u>.</p></text>",
        hasShelfmark="HP 3/2",
        **kept,
    )
    add(
        "Letter",
        "The bill for six star charts",
        "in-curation",
        hasSender=engraver,
        hasRecipient=printer,
        wasSent="12 May 1709",
        hasGenre="invoice",
        hasText="<text><ul><li>Six copper plates</li><li>One comet, engraved twice</li></ul></text>",
        hasShelfmark="HP 3/19",
        **kept,
    )
    add(
        "Letter",
        "A recommendation, probably forged",
        "withdrawn",
        hasSender=astronomer,
        wasSent="1726",
        hasGenre="recommendation",
        hasSummary="Dated two years after its sender's death.",
        hasForm="copy",
    )
    add(
        "Letter",
        "News of a flood at the mill",
        "draft",
        hasSender=miller,
        hasRecipient=printer,
        wasSent="1710 to 1711",
        hasGenre="family",
        hasText="<text><p>We are all well, but the rags have gone to sea.</p></text>",
    )
    add("Letter", "A fragment with no date", "draft", hasSender=printer, hasLeaves=1)
    _add_media(studio, comet, engraver)


def _add_media(studio: Studio, letter: str, engraver: str) -> None:
    add = studio.add
    pages = [
        add(
            "Page",
            f"Comet tables, page {number}",
            hasStillImageFileValue=studio.file(
                f"page-{number}.{ending}", media.page_image(number, image_format)
            ),
            isPageOf=letter,
            seqnum=number,
        )
        for number, (ending, image_format) in enumerate([("jpg", "JPEG"), ("png", "PNG"), ("tif", "TIFF")], 1)
    ]
    circle = {"type": "circle", "points": [{"x": 0.767, "y": 0.85}], "radius": {"x": 0.1, "y": 0.075}}
    box = {"type": "rectangle", "points": [{"x": 0.1, "y": 0.1}, {"x": 0.92, "y": 0.195}]}
    seal = add("Region", "The seal", isRegionOf=pages[0], hasGeometry=circle, hasColor="#0090ff")
    add(
        "Region",
        "Salutation",
        isRegionOf=pages[0],
        hasGeometry=box,
        hasColor="#30a46c",
        hasComment="Darker ink.",
    )

    chime = add(
        "Recording",
        "The bells of the press",
        hasAudioFileValue=studio.file("bells.wav", media.bells()),
        hasSummary="A stand-in for a reading of the letter.",
    )
    add("AudioSegment", "The second change", isAudioSegmentOf=chime, hasSegmentBounds="4 - 8")
    errata = studio.file("errata.csv", "line,for,read\n4,19°,91°\n11,west,east\n".encode())
    add("Attachment", "List of misprints", hasTextFileValue=errata)
    add("Annotation", "On the date", isAnnotationOf=letter, hasComment="The postmark is two days later.")
    add(
        "LinkObj",
        "The comet plate",
        hasLinkTo=[letter, engraver],
        hasComment="She engraved the faulty plate.",
    )
    catalogue = {
        "provider": "Example Union Catalogue",
        "id": "HP-3-14",
        "access": "https://example.org/HP-3-14",
    }
    add("ExternalResource", "Catalogue entry for HP 3/14", hasExtResValue=catalogue)
    studio.correct(letter, hasDetail=seal, hasReading=chime, hasBestPassage="0 - 4")
