"""What crews call their columns and their dead trees. Unlisted names are judged by their values."""

from __future__ import annotations

from ...io import field_names
from ...io.field_names import names

DIAMETER = field_names.DBH + names(
    "diameter diam dia diamètre diámetro durchmesser lpm läpimitta pierśnica średnica tloušťka "
    "диаметр 胸径 d"
)
GIRTH = names(
    "girth gbh cbh circumference circ umfang bhu circonférence circunferencia circonferenza "
    "perímetro omtrek omkrets ympärysmitta obwód obvod c130 c13 cap"
)
#: What follows the name of each of two caliper readings.
READINGS = (
    ("1", "2"),
    ("", "2"),
    ("a", "b"),
    ("ns", "ew"),
    ("ns", "ow"),
    ("x", "y"),
    ("max", "min"),
)
HEIGHT = (*field_names.HEIGHT, "haut", "htot")
CLUSTER = names("cluster clusterid clusterno clusternr tract trakt grappe conglomerado")
PLOT_NAME = (*field_names.PLOTS, "id", "name", "nr", "no")
SUBPLOT = names("subplot subplotid subp quadrat quadrant ecke")
RADIUS = names("radius plotradius rayon radio raio raggio radie säde straal promień r")
#: In a table of trees, a plain "area" or "radius" may be the crown's.
PLOT_AREA = names("plotarea plotsize samplearea totalsampledareatrees probeflächengröße")
AREA = PLOT_AREA + names("area size fläche flaeche größe surface superficie areal pintaala")
BAF = names("baf basalareafactor prism prismfactor relascope relaskop zählfaktor zf relaskopfaktor")
FACTOR = names(
    "expansion expansionfactor ef exf expf expfactor tpaunadj tpa tph nha stemsha treesha "
    "stemsperha treesperha treesperacre treefactor nrep hochrechnungsfaktor"
)
COUNT = names(
    "count treecount tally frequency freq stems nstems trees ntrees numberoftrees quantity qty "
    "anzahl stückzahl stammzahl nombre nb effectif cantidad quantidade frecuencia antal antall "
    "aantal kpl lkm liczba počet количество number n"
)
VISIT = names(
    "invyr year date visit census eventid measyear fieldyear fielddate surveydate surveyyear "
    "inventoryyear measurementdate measurement cycle jahr datum aufnahme aufnahmejahr inventur "
    "année campagne año fecha anno år vuosi rok год"
)
BEARING = tuple(
    name + unit
    for name in names("bearing azimuth azimut azim azi az richtung rumbo riktning suunta")
    for unit in ("", "gon", "gr", "deg", "degrees")
)
DISTANCE = names(
    "distance dist horizontaldistance hdist entfernung abstand distanz distancia avstånd etäisyys"
)
DENSITY = names("wooddensity wd meanwd wsg rho holzdichte rohdichte densidad")
CONFIRMED = names("confirmed bestätigt confirmé")
WEIGHT = names("weight plotweight samplingweight designweight")
#: The plots' own values. Those of the second kind are per acre, in square or cubic feet.
STATED = {
    "stems_ha": (names("stemsha nha treesha stemsperha tph stems"), names("tpa treesperacre")),
    "basal_area": (
        names("basalarea gha baha basalaream2ha grundfläche ba g"),
        names("baac baacre basalareaft2ac"),
    ),
    "volume_ha": (
        names("volumeha vha volumem3ha vorrat volume volumem3 volumen vol v"),
        names("cuftac volumeft3ac"),
    ),
    "biomass_ha": (names("biomassha agbha biomasstha biomass agb"), ()),
    "carbon_ha": (names("carbonha carbontha carbon"), ()),
}

# The lists below hold single words of a column's name or of a cell.
STATUS = names("status statuscd state état zustand estado stato tila tilstand toestand stan stav")
FACTOR_WORDS = names("factor faktor facteur fator fattore kerroin expansion multiplier")
#: A column with one of these in its name describes a tree, but does not decide whether it counts.
HARMLESS = names(
    "quality grade class crown canopy damage damaged defect disease layer storey story stratum "
    "appearance angle social kraft position origin sample lean tilt tilted fork forked form "
    "flower remark remarks rem note notes comment comments crew team observer recorder age "
    "planted tag stem subplot quadrat quadrant leaf type hidden occlusion filled measured source "
    "method product use owner slope qualität güte klasse krone schaden schicht bemerkung "
    "bemerkungen alter trupp qualité classe houppier dégâts strate remarque remarques calidad "
    "clase copa daño observaciones edad kvalitet skada ålder laatu ikä"
)
ALIVE = names("live alive living lebend lebendig vivant vivo viva levande levende levend elävä")
ALIVE += names("żywe żywy živý живое")
#: A status that begins with one of these is that of a living tree.
LIVE = ALIVE + names(
    "healthy ok normal ingrowth recruit damaged dying leaning broken gesund einwuchs sain"
)
DEAD = names(
    "dead snag deadwood tot toter totholz dürr dürrständer abgestorben mort morte sec muerto "
    "muerta morto morta seco seca död dött torr torraka død tørr kuollut kelo dood martwe martwy "
    "posusz souš mrtvý сухостой"
)
STUMP = names("stump stubben baumstumpf souche tocón toco ceppaia stubbe kanto pniak pařez пень")
#: No longer standing. In a remark these may mean other things, such as a lost tag.
GONE = STUMP + names(
    "cut felled harvested removed downed down fallen lying lost missing qualifies liegend "
    "entnommen gefällt coupé chablis cortado caído avverkad låga"
)
#: Beside one of these, "dead" does not mean the tree.
PART = names("top tip crown branch branches limb leader not half almost partly wipfel krone cime")
YES, NO = (
    names("1 yes y true t x ja j oui o si sim kyllä tak да"),
    names("0 no n false f nein non nej ei nie нет"),
)
TOTALS = names("total totals sum subtotal mean average summe gesamt mittelwert")
