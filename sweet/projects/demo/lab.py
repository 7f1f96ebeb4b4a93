"""The records of the laboratory demo. Every organisation, person and resource is invented."""

from sweet.projects.demo.studio import Studio
from sweet.resources.content import NewStub


def add_records(studio: Studio) -> None:
    add = studio.add
    institute = add("Organisation", "Tidewater Institute")
    maker = add("Organisation", "Lanternfish Optics", hasDescription="Makes microscopes.")
    keeper = add("Person", "Imke Saltmarsh", hasEmail="imke@example.org")
    tinkerer = add("Person", "Ravi Driftwood", hasEmail="ravi@example.org")
    imaging = add("Provider", "Imaging Core", isPartOfOrganisation=institute, hasContact=keeper)
    genetics = add("Provider", "Estuary Genetics Lab", isPartOfOrganisation=institute, hasContact=tinkerer)

    add(
        "Microscope",
        "Confocal microscope, room 12",
        belongsTo=imaging,
        hasContact=keeper,
        hasManufacturer=maker,
        hasModelNumber="LF-900",
        wasAcquired="March 2019",
        usesTechnique="confocal",
        hasMagnification=1000,
    )
    add("Instrument", "Slide warmer", "in-curation", belongsTo=imaging, hasManufacturer=tinkerer)
    add("Microscope", "Old electron microscope", "withdrawn", belongsTo=imaging, wasAcquired="1987")
    add(
        "Sequencer",
        "Benchtop sequencer",
        "draft",
        belongsTo=genetics,
        hasManufacturer=NewStub("lab:Organisation", "Barnacle Biosystems"),
        usesTechnique="sequencing",
        wasAcquired="2024",
    )
    fish = add("Organism", "Zebrafish, line T4", belongsTo=genetics, hasSpecies="Danio rerio")
    add(
        "Protocol",
        "Staining larvae",
        belongsTo=imaging,
        hasTopic=[fish, "cholera"],
        usesTechnique="confocal",
        hasSteps="<text><ol><li>Fix overnight.</li><li>Rinse <em>three</em> times.</li></ol></text>",
    )
    jellyfish = NewStub("lab:Organism", "Crystal jelly")
    add(
        "Construct",
        "pTide-GFP",
        "in-curation",
        belongsTo=genetics,
        hasInsert=[
            studio.embedded("Reporter", hasGene="GFP", comesFrom=jellyfish, hasLength=717),
            studio.embedded("Promoter", hasGene="ins", comesFrom=fish),
        ],
    )
