"""The demo's records. Every person, place of keeping and letter is invented."""

from typing import Any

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

    add(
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
            "<strong>very fine</strong>.</p></text>"
        ),
        hasSummary=[
            GivenValue("The author lists two misprints and praises the paper.", language="en"),
            GivenValue("Der Verfasser nennt zwei Druckfehler und lobt das Papier.", language="de"),
        ],
        hasLeaves=2,
        hasShelfmark="HP 3/14",
        hasValuation="450.00",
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
