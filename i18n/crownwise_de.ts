<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- Model-translated: a language model wrote this German, and no native speaker has checked it. -->
<TS version="2.1" language="de" sourcelanguage="en">
<context>
<name>Crownwise</name>
<message>
  <source>"{crs}" is not a known CRS. Use a code such as EPSG:25832.</source>
  <translation>„{crs}“ ist kein bekanntes KBS. Verwenden Sie einen Code wie EPSG:25832.</translation>
</message>
<message>
  <source>"{name}" is set twice.</source>
  <translation>„{name}“ ist zweimal gesetzt.</translation>
</message>
<message>
  <source>"{name}" must be a group of settings in braces.</source>
  <translation>„{name}“ muss eine Gruppe von Einstellungen in geschweiften Klammern sein.</translation>
</message>
<message>
  <source>"{name}" stands for the rare species {members}.</source>
  <translation>„{name}“ steht für die seltenen Arten {members}.</translation>
</message>
<message>
  <source>% of trees lost</source>
  <translation>% der Bäume ausgeschieden</translation>
</message>
<message>
  <source>* Much of the stand is unlike any field plot.</source>
  <translation>* Ein großer Teil des Bestands gleicht keiner Probefläche.</translation>
</message>
<message>
  <source>0 counts all.</source>
  <translation>0 zählt alle.</translation>
</message>
<message>
  <source>0 refuses all less round crowns, which are most crowns of a closed forest.</source>
  <translation>0 verwirft alle weniger runden Kronen, also die meisten in einem geschlossenen Wald.</translation>
</message>
<message>
  <source>1 Start here</source>
  <translation>1 Hier beginnen</translation>
</message>
<message>
  <source>1 is a perfect ellipse. Higher gives more regular crowns.</source>
  <translation>1 ist eine vollkommene Ellipse. Höher ergibt regelmäßigere Kronen.</translation>
</message>
<message>
  <source>1,000 board feet</source>
  <translation>1.000 Board Feet</translation>
</message>
<message>
  <source>1,000.5</source>
  <translation>1.000,5</translation>
</message>
<message>
  <source>12.6 m gives 500 m². Choose it so that a plot has 15 to 30 trees.</source>
  <translation>12,6 m ergeben 500 m². Wählen Sie ihn so, dass eine Probefläche 15 bis 30 Bäume hat.</translation>
</message>
<message>
  <source>2 Set up and try out</source>
  <translation>2 Einrichten und ausprobieren</translation>
</message>
<message>
  <source>2 tries twice as many settings and takes twice as long.</source>
  <translation>2 probiert doppelt so viele Einstellungen und dauert doppelt so lange.</translation>
</message>
<message>
  <source>3 Check and correct a tree map</source>
  <translation>3 Eine Baumkarte prüfen und korrigieren</translation>
</message>
<message>
  <source>3D</source>
  <translation>3D</translation>
</message>
<message>
  <source>3D file for other programs (mesh)</source>
  <translation>3D-Datei für andere Programme (Mesh)</translation>
</message>
<message>
  <source>4 Measure trees, plots and stands</source>
  <translation>4 Bäume, Probeflächen und Bestände vermessen</translation>
</message>
<message>
  <source>5 Gaps, layers, 3D crowns and stems</source>
  <translation>5 Lücken, Schichten, 3D-Kronen und Stämme</translation>
</message>
<message>
  <source>6 Single steps, for your own models</source>
  <translation>6 Einzelschritte, für eigene Modelle</translation>
</message>
<message>
  <source>7 Methods from the papers, for research</source>
  <translation>7 Verfahren aus der Literatur, für die Forschung</translation>
</message>
<message>
  <source>8 Ready models</source>
  <translation>8 Fertige Modelle</translation>
</message>
<message>
  <source>90 % intervals. The plots are no sample of this land, so they assume that it is like the plots.</source>
  <translation>90-%-Intervalle. Die Probeflächen sind keine Stichprobe dieser Fläche; die Intervalle nehmen daher an, dass sie den Probeflächen gleicht.</translation>
</message>
<message>
  <source>90 % intervals. They assume that the plots are a random or systematic sample of the land.</source>
  <translation>90-%-Intervalle. Sie nehmen an, dass die Probeflächen eine zufällige oder systematische Stichprobe der Fläche sind.</translation>
</message>
<message>
  <source>90 % intervals. They assume that the plots are a random or systematic sample of {share:.0%} of the land, and that the rest is like the plots.</source>
  <translation>90-%-Intervalle. Sie nehmen an, dass die Probeflächen eine zufällige oder systematische Stichprobe von {share:.0%} der Fläche sind und der Rest den Probeflächen gleicht.</translation>
</message>
<message>
  <source>95 % interval</source>
  <translation>95-%-Intervall</translation>
</message>
<message>
  <source>A GeoTIFF with a band for each measure.</source>
  <translation>Ein GeoTIFF mit einem Kanal je Kenngröße.</translation>
</message>
<message>
  <source>A GeoTIFF with a band for each value per hectare, and one for unlike land.</source>
  <translation>Ein GeoTIFF mit einem Kanal je Hektarwert und einem für Flächen ohne ähnliche Probefläche.</translation>
</message>
<message>
  <source>A LAS or LAZ file, a folder of them, a point cloud layer, or XYZ or PTS text.</source>
  <translation>Eine LAS- oder LAZ-Datei, ein Ordner damit, ein Punktwolkenlayer oder XYZ- oder PTS-Text.</translation>
</message>
<message>
  <source>A LAS, LAZ, COPC, XYZ or PLY file, a folder or ZIP file of them, a .vpc or .vpz, an ept.json, the web address of such a file, or a loaded point cloud layer.</source>
  <translation>Eine LAS-, LAZ-, COPC-, XYZ- oder PLY-Datei, ein Ordner oder eine ZIP-Datei davon, eine .vpc oder .vpz, eine ept.json, die Webadresse einer solchen Datei oder ein geladener Punktwolkenlayer.</translation>
</message>
<message>
  <source>A SOCKS proxy needs the Python package PySocks, which this QGIS lacks.</source>
  <translation>Ein SOCKS-Proxy braucht das Python-Paket PySocks, das diesem QGIS fehlt.</translation>
</message>
<message>
  <source>A canopy height model does not tell how dense its scan was. If the two were made in different ways, growth includes that difference. Point clouds avoid this.</source>
  <translation>Ein Kronenhöhenmodell verrät nicht, wie dicht sein Scan war. Wurden die beiden verschieden erzeugt, steckt dieser Unterschied im Zuwachs. Punktwolken vermeiden das.</translation>
</message>
<message>
  <source>A cell in line {line} has more than {most:,} characters.</source>
  <translation>Eine Zelle in Zeile {line} hat mehr als {most} Zeichen.</translation>
</message>
<message>
  <source>A cell is non-forest, has a single layer, or has several. Several layers are truly stacked if one lies over the other, as with young growth under old trees. If tall and short trees stand side by side, the cell is of mixed height.</source>
  <translation>Eine Zelle ist Nichtwald, einschichtig oder mehrschichtig. Mehrere Schichten sind echt geschichtet, wenn eine über der anderen liegt, wie Verjüngung unter Altholz. Stehen hohe und niedrige Bäume nebeneinander, ist die Zelle höhengemischt.</translation>
</message>
<message>
  <source>A cell is replaced if it is this much higher than the slopes around it would make it.</source>
  <translation>Eine Zelle wird ersetzt, wenn sie um so viel höher liegt, als die Hänge ringsum erwarten lassen.</translation>
</message>
<message>
  <source>A cell size of {cell:g} m is too fine for tree crowns and would not fit in memory. Use {least:g} m or more, or 0 for automatic.</source>
  <translation>Eine Zellgröße von {cell:g} m ist für Baumkronen zu fein und passt nicht in den Arbeitsspeicher. Verwenden Sie {least:g} m oder mehr, oder 0 für automatisch.</translation>
</message>
<message>
  <source>A cell this far below the median of its window is replaced by that median.</source>
  <translation>Eine Zelle, die so weit unter dem Median ihres Fensters liegt, wird durch diesen ersetzt.</translation>
</message>
<message>
  <source>A cell with several layers is stacked if they lie over one another, and of mixed height if they stand side by side. In the profiles the bars show how much foliage the laser met at each height, the line is the smoothed profile, and the coloured bands are the layers.</source>
  <translation>Eine Zelle mit mehreren Schichten ist geschichtet, wenn sie übereinanderliegen, und höhengemischt, wenn sie nebeneinanderstehen. In den Profilen zeigen die Balken, wie viel Laub der Laser in jeder Höhe traf, die Linie ist das geglättete Profil, und die farbigen Bänder sind die Schichten.</translation>
</message>
<message>
  <source>A circle has 1 and a square 0.64. Above this value the rating rises steeply.</source>
  <translation>Ein Kreis hat 1, ein Quadrat 0,64. Über diesem Wert steigt die Bewertung steil an.</translation>
</message>
<message>
  <source>A cluster needs the Python package "distributed". Install it, or leave the scheduler address empty.</source>
  <translation>Ein Cluster braucht das Python-Paket „distributed“. Installieren Sie es oder lassen Sie die Adresse des Schedulers leer.</translation>
</message>
<message>
  <source>A crown does not grow into narrower spaces. Larger gives rounder crowns.</source>
  <translation>Eine Krone wächst nicht in schmalere Räume. Größere Werte ergeben rundere Kronen.</translation>
</message>
<message>
  <source>A crown may not grow more elongated than this.</source>
  <translation>Länglicher darf eine Krone nicht wachsen.</translation>
</message>
<message>
  <source>A crown reaches this far from its top, plus the extra radius for its height.</source>
  <translation>So weit reicht eine Krone von ihrer Spitze, dazu der zusätzliche Radius für ihre Höhe.</translation>
</message>
<message>
  <source>A crown this green is rated 0.8. Lower it if healthy crowns are left out.</source>
  <translation>Eine so grüne Krone wird mit 0,8 bewertet. Verringern, wenn gesunde Kronen fehlen.</translation>
</message>
<message>
  <source>A hollow that stays higher than this is a dip in the canopy, not a gap.</source>
  <translation>Eine Mulde, die höher bleibt, ist eine Senke im Kronendach und keine Lücke.</translation>
</message>
<message>
  <source>A large window joins the parts of an object across the twigs in front of it.</source>
  <translation>Ein großes Fenster verbindet die Teile eines Objekts über davor liegende Zweige hinweg.</translation>
</message>
<message>
  <source>A last pass lets the crowns meet. Without it they stay rounded.</source>
  <translation>Ein letzter Durchgang lässt die Kronen aneinanderstoßen. Ohne ihn bleiben sie gerundet.</translation>
</message>
<message>
  <source>A layer or a sheet with the DBH of each tree, and its x and y or its bearing and distance. A folder with a sheet named after each plot works too.</source>
  <translation>Ein Layer oder eine Tabelle mit dem BHD jedes Baums und seinem x und y oder seinem Azimut und seiner Entfernung. Auch ein Ordner mit je einer nach der Probefläche benannten Tabelle geht.</translation>
</message>
<message>
  <source>A line leads from each found reference tree to its detection.</source>
  <translation>Eine Linie führt von jedem gefundenen Referenzbaum zu seiner Erkennung.</translation>
</message>
<message>
  <source>A log is 0.5 to 30 m long. Leave the length empty for any.</source>
  <translation>Ein Abschnitt ist 0,5 bis 30 m lang. Lassen Sie die Länge leer, wenn sie beliebig ist.</translation>
</message>
<message>
  <source>A lower tree is not missed, and a detection of it is not false.</source>
  <translation>Ein niedrigerer Baum gilt nicht als übersehen, und seine Erkennung nicht als falsch.</translation>
</message>
<message>
  <source>A map of all plots on A4, their coordinates, and the canopy around each.</source>
  <translation>Eine Karte aller Probeflächen auf A4, ihre Koordinaten und das Kronendach um jede.</translation>
</message>
<message>
  <source>A mesh can only be written as glTF or OBJ.</source>
  <translation>Ein Netz lässt sich nur als glTF oder OBJ schreiben.</translation>
</message>
<message>
  <source>A neighbour has grown over it</source>
  <translation>Ein Nachbar hat ihn überwachsen</translation>
</message>
<message>
  <source>A part of a crown is gone where the canopy is now this much lower, and at least 1.5 m. Lower it where felled trees uncover others nearly as tall.</source>
  <translation>Ein Kronenteil fehlt, wo das Kronendach jetzt um so viel niedriger ist, und um mindestens 1,5 m. Senken Sie den Wert, wo unter gefällten Bäumen fast ebenso hohe stehen.</translation>
</message>
<message>
  <source>A partly hidden stem is kept even if its visible part is thinner.</source>
  <translation>Ein teilweise verdeckter Stamm bleibt, auch wenn sein sichtbarer Teil dünner ist.</translation>
</message>
<message>
  <source>A peak that fewer marbles settle on is a branch. The forest type weights the marbles.</source>
  <translation>Eine Spitze, in der weniger Murmeln liegen bleiben, ist ein Ast. Der Waldtyp gewichtet die Murmeln.</translation>
</message>
<message>
  <source>A point for each tree, with its height.</source>
  <translation>Ein Punkt für jeden Baum, mit seiner Höhe.</translation>
</message>
<message>
  <source>A precision of {precision:g} % would take more than {most} plots. Ask for less, or for larger plots.</source>
  <translation>Eine Genauigkeit von {precision:g} % bräuchte mehr als {most} Probeflächen. Verlangen Sie weniger oder größere Probeflächen.</translation>
</message>
<message>
  <source>A quotation mark in line {line} is never closed.</source>
  <translation>Ein Anführungszeichen in Zeile {line} wird nie geschlossen.</translation>
</message>
<message>
  <source>A raster file in any format that QGIS reads.</source>
  <translation>Eine Rasterdatei in einem Format, das QGIS liest.</translation>
</message>
<message>
  <source>A raster of heights above the ground, as "Build canopy height model" makes it.</source>
  <translation>Ein Raster mit Höhen über dem Boden, wie es „Kronenhöhenmodell erstellen“ erzeugt.</translation>
</message>
<message>
  <source>A raster of heights above the ground, if you have no point cloud.</source>
  <translation>Ein Raster mit Höhen über dem Boden, falls Sie keine Punktwolke haben.</translation>
</message>
<message>
  <source>A raw cloud is fine: heights are measured above the ground, and noise is left out. The raster has a named band for each measure.</source>
  <translation>Eine rohe Punktwolke genügt: Höhen werden über dem Boden gemessen, Rauschen bleibt weg. Das Raster hat je Kenngröße einen benannten Kanal.</translation>
</message>
<message>
  <source>A row for each doubtful value, with its sheet and line, and what was done about it.</source>
  <translation>Eine Zeile je zweifelhaftem Wert, mit Blatt und Zeile und mit dem, was daraus wurde.</translation>
</message>
<message>
  <source>A row for each species of each stand, with its values per hectare.</source>
  <translation>Eine Zeile für jede Baumart jedes Bestands, mit ihren Hektarwerten.</translation>
</message>
<message>
  <source>A scan from above misses trees under the canopy, so a field count will be higher. A grid cell that reaches beyond the mapped trees is marked in the field at_edge, and only its mapped part counts. Your own zones count whole, so clip them to the survey.</source>
  <translation>Ein Scan von oben übersieht Bäume unter dem Kronendach, daher ergibt eine Zählung im Gelände mehr. Eine Gitterzelle, die über die kartierten Bäume hinausreicht, ist im Feld at_edge markiert, und nur ihr kartierter Teil zählt. Eigene Zonen zählen ganz; schneiden Sie sie daher auf die Befliegung zu.</translation>
</message>
<message>
  <source>A scan in its own coordinates is sought this far from its plot's centre.</source>
  <translation>Ein Scan in eigenen Koordinaten wird bis zu dieser Entfernung vom Mittelpunkt seiner Probefläche gesucht.</translation>
</message>
<message>
  <source>A second layer must hold points, and the main layer their crowns.</source>
  <translation>Ein zweiter Layer muss Punkte enthalten und der Hauptlayer deren Kronen.</translation>
</message>
<message>
  <source>A sheet to fill in for each plot, which "Forest inventory" reads as it is.</source>
  <translation>Ein Aufnahmeblatt je Probefläche, das „Waldinventur“ unverändert liest.</translation>
</message>
<message>
  <source>A single scan from a tripod, with its true stems.</source>
  <translation>Ein Einzelscan vom Stativ, mit seinen wahren Stämmen.</translation>
</message>
<message>
  <source>A smaller circle within a group does not become a tree.</source>
  <translation>Ein kleinerer Kreis in einer Gruppe wird kein Baum.</translation>
</message>
<message>
  <source>A smaller crown is never split, however elongated.</source>
  <translation>Eine kleinere Krone wird nie geteilt, so länglich sie auch ist.</translation>
</message>
<message>
  <source>A smaller one joins the neighbour with which it shares the longest border.</source>
  <translation>Eine kleinere geht im Nachbarn mit der längsten gemeinsamen Grenze auf.</translation>
</message>
<message>
  <source>A split-off crown does not grow across a larger change in height.</source>
  <translation>Eine abgeteilte Krone wächst nicht über einen größeren Höhensprung hinweg.</translation>
</message>
<message>
  <source>A stem always gets one.</source>
  <translation>Ein Stamm erhält immer eine.</translation>
</message>
<message>
  <source>A surface model alone does not tell where the ground is.</source>
  <translation>Ein Oberflächenmodell allein sagt nicht, wo der Boden liegt.</translation>
</message>
<message>
  <source>A table with the columns codes, latin and leaf_type, for names that are not known.</source>
  <translation>Eine Tabelle mit den Spalten codes, latin und leaf_type, für unbekannte Namen.</translation>
</message>
<message>
  <source>A table with the columns product, species, top_diameter, log_length and price.</source>
  <translation>Eine Tabelle mit den Spalten product, species, top_diameter, log_length und price.</translation>
</message>
<message>
  <source>A table with the columns species, quantity, a, b and c, for a · DBH^b · height^c.</source>
  <translation>Eine Tabelle mit den Spalten species, quantity, a, b und c, für a · BHD^b · Höhe^c.</translation>
</message>
<message>
  <source>A thinner tree is not missed, and a detection of it is not false.</source>
  <translation>Ein dünnerer Baum gilt nicht als übersehen, und seine Erkennung nicht als falsch.</translation>
</message>
<message>
  <source>A top is the highest place within a window. If large crowns get several tops, widen the window; if neighbouring trees share one, narrow it. A flat top gives one point.</source>
  <translation>Ein Wipfel ist die höchste Stelle in einem Fenster. Erhalten große Kronen mehrere Wipfel, vergrößern Sie das Fenster; teilen sich Nachbarbäume einen, verkleinern Sie es. Ein flacher Wipfel ergibt einen Punkt.</translation>
</message>
<message>
  <source>A top is the highest place within this distance. Raise it if crowns are split.</source>
  <translation>Ein Wipfel ist die höchste Stelle in diesem Umkreis. Erhöhen, wenn Kronen geteilt werden.</translation>
</message>
<message>
  <source>A tree has its top here already. Click on the other top.</source>
  <translation>Hier hat schon ein Baum seinen Wipfel. Klicken Sie auf den anderen Wipfel.</translation>
</message>
<message>
  <source>A tree on the edge may then pair with a top just outside. Fairer to small plots.</source>
  <translation>Ein Randbaum darf dann zu einem Wipfel knapp außerhalb gehören. Fairer bei kleinen Probeflächen.</translation>
</message>
<message>
  <source>A tree whose top has broken is damaged too.</source>
  <translation>Auch ein Baum mit gebrochenem Wipfel ist beschädigt.</translation>
</message>
<message>
  <source>A tree's point is the centre of its crown, and its height that of the crown's highest cell.</source>
  <translation>Der Punkt eines Baums ist die Mitte seiner Krone, seine Höhe die der höchsten Kronenzelle.</translation>
</message>
<message>
  <source>A usual field plot has {area}.</source>
  <translation>Eine übliche Probefläche hat {area}.</translation>
</message>
<message>
  <source>A voxel is a cell of the 3D grid. Automatic follows the point density.</source>
  <translation>Ein Voxel ist eine Zelle des 3D-Gitters. Automatisch richtet sich nach der Punktdichte.</translation>
</message>
<message>
  <source>A waypoint for each plot.</source>
  <translation>Ein Wegpunkt je Probefläche.</translation>
</message>
<message>
  <source>A web page in one file. After the run, open it from the Results Viewer panel.</source>
  <translation>Eine Webseite in einer Datei. Öffnen Sie sie nach dem Lauf über die Ergebnisanzeige.</translation>
</message>
<message>
  <source>A wider window measures coarser roughness.</source>
  <translation>Ein größeres Fenster misst gröbere Rauigkeit.</translation>
</message>
<message>
  <source>A wider window mends larger faults.</source>
  <translation>Ein größeres Fenster bessert größere Fehler aus.</translation>
</message>
<message>
  <source>A window of {size} cells has no middle. Use an odd number.</source>
  <translation>Ein Fenster von {size} Zellen hat keine Mitte. Verwenden Sie eine ungerade Zahl.</translation>
</message>
<message>
  <source>A workbook is an Excel file.</source>
  <translation>Eine Arbeitsmappe ist eine Excel-Datei.</translation>
</message>
<message>
  <source>A year or a visit's name. If empty: the one nearest the scan, or else the latest.</source>
  <translation>Ein Jahr oder der Name einer Aufnahme. Wenn leer: die der Befliegung nächste, sonst die jüngste.</translation>
</message>
<message>
  <source>AOF: product of both crowns' shares</source>
  <translation>AOF: Produkt der Anteile beider Kronen</translation>
</message>
<message>
  <source>About twice the error of your GPS. A plot is moved only where the fit is sure.</source>
  <translation>Etwa das Doppelte Ihres GPS-Fehlers. Eine Probefläche wird nur verschoben, wenn sie sicher passt.</translation>
</message>
<message>
  <source>About {count} of the {total} reference trees stand under taller crowns and cannot be seen from above. Settings that cut large crowns into pieces pair with them by chance, so they score better but map worse. Set "{label}" to about {limit:.0f} and calibrate again.</source>
  <translation>Etwa {count} der {total} Referenzbäume stehen unter höheren Kronen und sind von oben nicht zu sehen. Einstellungen, die große Kronen zerteilen, treffen sie zufällig und schneiden so besser ab, kartieren aber schlechter. Setzen Sie „{label}“ auf etwa {limit:.0f} und kalibrieren Sie erneut.</translation>
</message>
<message>
  <source>About {volume} is merchantable, with a value of {value} at example prices.</source>
  <translation>Etwa {volume} sind verwertbar, mit einem Wert von {value} zu Beispielpreisen.</translation>
</message>
<message>
  <source>About {volume} is merchantable, with a value of {value} at the prices given.</source>
  <translation>Etwa {volume} sind verwertbar, mit einem Wert von {value} zu den angegebenen Preisen.</translation>
</message>
<message>
  <source>Accuracy of {detected} against {reference}</source>
  <translation>Genauigkeit von {detected} gegenüber {reference}</translation>
</message>
<message>
  <source>Accuracy report</source>
  <translation>Genauigkeitsbericht</translation>
</message>
<message>
  <source>Add a first line that names the columns, such as "id x y z".</source>
  <translation>Fügen Sie eine erste Zeile mit den Spaltennamen hinzu, etwa „id x y z“.</translation>
</message>
<message>
  <source>Add a tree</source>
  <translation>Baum hinzufügen</translation>
</message>
<message>
  <source>Add the right one to QGIS, and choose that layer.</source>
  <translation>Laden Sie das richtige in QGIS und wählen Sie diesen Layer.</translation>
</message>
<message>
  <source>Add tree {id}</source>
  <translation>Baum {id} hinzufügen</translation>
</message>
<message>
  <source>Add {more} or more, or check their CRS. Aim for {advised} plots, spread over all kinds of stand.</source>
  <translation>Ergänzen Sie mindestens {more} oder prüfen Sie das KBS. Anzustreben sind {advised} Probeflächen, verteilt über alle Bestandestypen.</translation>
</message>
<message>
  <source>Adding up zones</source>
  <translation>Zonen werden zusammengefasst</translation>
</message>
<message>
  <source>Adds heights, shape, roughness and a conifer or broadleaf class to crown polygons.</source>
  <translation>Ergänzt Kronenpolygone um Höhen, Form, Rauigkeit und die Klasse Nadel- oder Laubbaum.</translation>
</message>
<message>
  <source>Advanced Parameters holds the settings of the chosen method. A settings file replaces the defaults. Anything you change in this dialog overrides the file.</source>
  <translation>Die fortgeschrittenen Parameter enthalten die Einstellungen der gewählten Methode. Eine Einstellungsdatei ersetzt die Vorgaben. Was Sie in diesem Dialog ändern, hat Vorrang vor der Datei.</translation>
</message>
<message>
  <source>Advanced overlap factor (AOF)</source>
  <translation>Erweiterter Überlappungsfaktor (AOF)</translation>
</message>
<message>
  <source>Africa: tropical</source>
  <translation>Afrika: tropisch</translation>
</message>
<message>
  <source>Africa: woodland and savanna</source>
  <translation>Afrika: Trockenwald und Savanne</translation>
</message>
<message>
  <source>Afterwards, give this file to "Forest inventory" as the field trees.</source>
  <translation>Geben Sie diese Datei danach der „Waldinventur“ als Probebäume.</translation>
</message>
<message>
  <source>Airborne point cloud</source>
  <translation>Punktwolke aus der Luft</translation>
</message>
<message>
  <source>All</source>
  <translation>Alle</translation>
</message>
<message>
  <source>All cells</source>
  <translation>Alle Zellen</translation>
</message>
<message>
  <source>All files</source>
  <translation>Alle Dateien</translation>
</message>
<message>
  <source>All files are one plot</source>
  <translation>Alle Dateien sind eine Probefläche</translation>
</message>
<message>
  <source>All its zones reach beyond the area of interest.</source>
  <translation>Alle Zonen darin reichen über das Untersuchungsgebiet hinaus.</translation>
</message>
<message>
  <source>All leave out the errors of the volume and biomass equations, and growth or felling since the field work.</source>
  <translation>Alle lassen die Fehler der Volumen- und Biomassefunktionen außer Acht, ebenso Zuwachs und Einschlag seit der Aufnahme.</translation>
</message>
<message>
  <source>All libraries work</source>
  <translation>Alle Bibliotheken funktionieren</translation>
</message>
<message>
  <source>All live labels are of one species, so no other crown gets one. Label more.</source>
  <translation>Alle lebenden Beispielbäume gehören zu einer Art, daher erhält keine andere Krone eine. Bestimmen Sie weitere.</translation>
</message>
<message>
  <source>All measures</source>
  <translation>Alle Kenngrößen</translation>
</message>
<message>
  <source>All scanned land</source>
  <translation>Gesamte gescannte Fläche</translation>
</message>
<message>
  <source>All tools</source>
  <translation>Alle Werkzeuge</translation>
</message>
<message>
  <source>All tops of the map. Unsaved edits count, and a new top needs no values.</source>
  <translation>Alle Wipfel der Karte. Ungespeicherte Änderungen zählen mit, und ein neuer Wipfel braucht keine Werte.</translation>
</message>
<message>
  <source>Also make a later survey</source>
  <translation>Auch eine spätere Befliegung erzeugen</translation>
</message>
<message>
  <source>Also make a terrestrial scan</source>
  <translation>Auch einen terrestrischen Scan erzeugen</translation>
</message>
<message>
  <source>An area of interest must be one or more polygons.</source>
  <translation>Ein Untersuchungsgebiet muss aus einem oder mehreren Polygonen bestehen.</translation>
</message>
<message>
  <source>An image alone gives no canopy heights, so none are written.</source>
  <translation>Ein Bild allein liefert keine Kronenhöhen, daher werden keine geschrieben.</translation>
</message>
<message>
  <source>An image alone gives no heights, and so no diameters or volumes.</source>
  <translation>Ein Bild allein liefert keine Höhen und damit weder Durchmesser noch Volumen.</translation>
</message>
<message>
  <source>An inventory needs at least 12.</source>
  <translation>Eine Inventur braucht mindestens 12.</translation>
</message>
<message>
  <source>An inventory needs at least {least} plots.</source>
  <translation>Eine Inventur braucht mindestens {least} Probeflächen.</translation>
</message>
<message>
  <source>An orthophoto helps to part and join the crowns. On its own it gives crowns and tops without heights.</source>
  <translation>Ein Orthofoto hilft, Kronen zu trennen und zu verbinden. Allein liefert es Kronen und Wipfel ohne Höhen.</translation>
</message>
<message>
  <source>An outline for each tree, with its area and diameter.</source>
  <translation>Ein Umriss für jeden Baum, mit Fläche und Durchmesser.</translation>
</message>
<message>
  <source>Analysed {count:,} cells.</source>
  <translation>{count} Zellen ausgewertet.</translation>
</message>
<message>
  <source>Angle of the fixed line above the horizon (°)</source>
  <translation>Winkel der festen Linie über dem Horizont (°)</translation>
</message>
<message>
  <source>Any raster format; GeoTIFF suits most uses.</source>
  <translation>Jedes Rasterformat; GeoTIFF passt für die meisten Zwecke.</translation>
</message>
<message>
  <source>Any vector format. A GeoPackage keeps long field names.</source>
  <translation>Jedes Vektorformat. Ein GeoPackage behält lange Feldnamen.</translation>
</message>
<message>
  <source>Anything lower counts as ground vegetation.</source>
  <translation>Alles Niedrigere gilt als Bodenvegetation.</translation>
</message>
<message>
  <source>Anything lower is ground vegetation, and a cell with nothing higher is non-forest.</source>
  <translation>Alles Niedrigere ist Bodenvegetation, und eine Zelle ohne Höheres ist Nichtwald.</translation>
</message>
<message>
  <source>Anywhere (global equation)</source>
  <translation>Überall (globale Gleichung)</translation>
</message>
<message>
  <source>Area (ha)</source>
  <translation>Fläche (ha)</translation>
</message>
<message>
  <source>Area (m²)</source>
  <translation>Fläche (m²)</translation>
</message>
<message>
  <source>Area completeness: share of the reference crown that is detected</source>
  <translation>Flächenvollständigkeit: erkannter Anteil der Referenzkrone</translation>
</message>
<message>
  <source>Area correctness: share of the detected crown inside the reference</source>
  <translation>Flächenkorrektheit: Anteil der erkannten Krone innerhalb der Referenz</translation>
</message>
<message>
  <source>Area in the totals (ha)</source>
  <translation>Fläche in den Summen (ha)</translation>
</message>
<message>
  <source>Area of damaged tiles</source>
  <translation>Fläche beschädigter Kacheln</translation>
</message>
<message>
  <source>Area of interest</source>
  <translation>Untersuchungsgebiet</translation>
</message>
<message>
  <source>Area with data (ha)</source>
  <translation>Fläche mit Daten (ha)</translation>
</message>
<message>
  <source>Area with data (m²)</source>
  <translation>Fläche mit Daten (m²)</translation>
</message>
<message>
  <source>As "Draw stands" does, if you give none. Otherwise all scanned land is one stand.</source>
  <translation>Wie „Bestände abgrenzen“, wenn Sie keine angeben. Sonst ist die ganze gescannte Fläche ein Bestand.</translation>
</message>
<message>
  <source>As a share of the smaller one. Of such outlines only the best is kept.</source>
  <translation>Als Anteil des kleineren. Von solchen Umrissen bleibt nur der beste.</translation>
</message>
<message>
  <source>As in the sheets</source>
  <translation>Wie in den Aufnahmeblättern</translation>
</message>
<message>
  <source>As published by Straub (2003)</source>
  <translation>Wie von Straub (2003) veröffentlicht</translation>
</message>
<message>
  <source>As published by Wang et al. (2008)</source>
  <translation>Wie von Wang et al. (2008) veröffentlicht</translation>
</message>
<message>
  <source>As published, nothing under the least roundness is a tree, and greenness also chooses among the outlines of one tree. Most crowns of a closed forest are then lost.</source>
  <translation>Wie veröffentlicht ist nichts unter der geringsten Rundheit ein Baum, und das Grün wählt auch unter den Umrissen eines Baums. Die meisten Kronen eines geschlossenen Waldes gehen dann verloren.</translation>
</message>
<message>
  <source>As the column's name says</source>
  <translation>Wie der Spaltenname sagt</translation>
</message>
<message>
  <source>As the file says</source>
  <translation>Wie in der Datei angegeben</translation>
</message>
<message>
  <source>As the name and the values say</source>
  <translation>Wie Name und Werte es zeigen</translation>
</message>
<message>
  <source>Asking the server</source>
  <translation>Server wird abgefragt</translation>
</message>
<message>
  <source>Assess accuracy</source>
  <translation>Genauigkeit bewerten</translation>
</message>
<message>
  <source>Australasia: temperate mixed</source>
  <translation>Australasien: gemäßigter Mischwald</translation>
</message>
<message>
  <source>Australasia: woodland and savanna</source>
  <translation>Australasien: Trockenwald und Savanne</translation>
</message>
<message>
  <source>Automatic</source>
  <translation>Automatisch</translation>
</message>
<message>
  <source>Automatic (as in Map trees)</source>
  <translation>Automatisch (wie in „Bäume kartieren“)</translation>
</message>
<message>
  <source>Automatic draws the crowns of "Map trees", and divides or joins them to fit your tops. To correct a map that you have already, use "Update trees after editing".</source>
  <translation>„Automatisch“ zeichnet die Kronen von „Bäume kartieren“ und teilt oder vereint sie passend zu Ihren Wipfeln. Eine vorhandene Karte korrigieren Sie mit „Bäume nach dem Bearbeiten aktualisieren“.</translation>
</message>
<message>
  <source>Automatic follows the point density, or keeps the cells of a surface model.</source>
  <translation>Automatisch richtet sich nach der Punktdichte oder behält die Zellen eines Oberflächenmodells.</translation>
</message>
<message>
  <source>Automatic follows whether the layers hold points or crowns. The report names it.</source>
  <translation>Automatisch richtet sich danach, ob die Layer Punkte oder Kronen enthalten. Der Bericht nennt die Regel.</translation>
</message>
<message>
  <source>Automatic reads it from a name such as dbh_mm, and takes centimetres otherwise.</source>
  <translation>Automatisch liest sie aus einem Namen wie dbh_mm und nimmt sonst Zentimeter an.</translation>
</message>
<message>
  <source>Automatic suits most forests and needs no tuning.</source>
  <translation>Automatisch passt für die meisten Wälder und braucht keine Anpassung.</translation>
</message>
<message>
  <source>Azimuth (°)</source>
  <translation>Azimut (°)</translation>
</message>
<message>
  <source>Band {band} is given as both red and near-infrared.</source>
  <translation>Kanal {band} ist zugleich als Rot und als Nahinfrarot angegeben.</translation>
</message>
<message>
  <source>Bands of the image</source>
  <translation>Kanäle des Bildes</translation>
</message>
<message>
  <source>Basal area (m²)</source>
  <translation>Grundfläche (m²)</translation>
</message>
<message>
  <source>Basal area (m²/ha)</source>
  <translation>Grundfläche (m²/ha)</translation>
</message>
<message>
  <source>Basal area factor (0 = plots of fixed size)</source>
  <translation>Zählfaktor (0 = Probeflächen fester Größe)</translation>
</message>
<message>
  <source>Bearing and distance may stay empty. With them, the species of the crowns are learnt.</source>
  <translation>Azimut (bearing) und Entfernung (distance) dürfen leer bleiben. Mit ihnen werden die Baumarten der Kronen gelernt.</translation>
</message>
<message>
  <source>Best settings of each round</source>
  <translation>Beste Einstellungen jeder Runde</translation>
</message>
<message>
  <source>Best settings on their own trees (optimistic)</source>
  <translation>Beste Einstellungen an den eigenen Bäumen (optimistisch)</translation>
</message>
<message>
  <source>Between two layers the profile must fall by this share of the weaker one's peak.</source>
  <translation>Zwischen zwei Schichten muss das Profil um diesen Anteil des schwächeren Gipfels fallen.</translation>
</message>
<message>
  <source>Bias</source>
  <translation>Syst. Fehler</translation>
</message>
<message>
  <source>Bias (%)</source>
  <translation>Verzerrung (%)</translation>
</message>
<message>
  <source>Binary glTF</source>
  <translation>Binäres glTF</translation>
</message>
<message>
  <source>Biomass (kg)</source>
  <translation>Biomasse (kg)</translation>
</message>
<message>
  <source>Biomass (t)</source>
  <translation>Biomasse (t)</translation>
</message>
<message>
  <source>Biomass (t/ha)</source>
  <translation>Biomasse (t/ha)</translation>
</message>
<message>
  <source>Biomass and carbon stay empty.</source>
  <translation>Biomasse und Kohlenstoff bleiben leer.</translation>
</message>
<message>
  <source>Biomass follows Chave et al. 2014, times the wood density to the power 0.976.</source>
  <translation>Die Biomasse folgt Chave et al. 2014, mal Holzdichte hoch 0,976.</translation>
</message>
<message>
  <source>Biomass follows Jenkins et al. 2003, or Chave et al. 2014 for broadleaves with a wood density.</source>
  <translation>Die Biomasse folgt Jenkins et al. 2003, bei Laubbäumen mit Holzdichte Chave et al. 2014.</translation>
</message>
<message>
  <source>Block size (m, 0 = automatic)</source>
  <translation>Blockgröße (m, 0 = automatisch)</translation>
</message>
<message>
  <source>Blocks overlap by twice this distance or more, so that no tree is cut.</source>
  <translation>Blöcke überlappen um mindestens das Doppelte dieses Abstands, damit kein Baum zerschnitten wird.</translation>
</message>
<message>
  <source>Board feet (bf/ha)</source>
  <translation>Board Feet (bf/ha)</translation>
</message>
<message>
  <source>Borders to keep</source>
  <translation>Einzuhaltende Grenzen</translation>
</message>
<message>
  <source>Both are hardly better than luck. Check the reference's position and heights.</source>
  <translation>Beide sind kaum besser als der Zufall. Prüfen Sie Lage und Höhen der Referenz.</translation>
</message>
<message>
  <source>Both inputs hold the same trees, so the scores say nothing about the map.</source>
  <translation>Beide Eingaben enthalten dieselben Bäume, daher sagen die Werte nichts über die Karte.</translation>
</message>
<message>
  <source>Both layers hold points, so none can lie in a crown. Pair by distance instead.</source>
  <translation>Beide Layer enthalten Punkte, also kann keiner in einer Krone liegen. Ordnen Sie nach Abstand zu.</translation>
</message>
<message>
  <source>Both must be elevations, or both heights above the ground. The second may have another cell size or CRS; the difference gets the cells of the first.</source>
  <translation>Beide müssen absolute Höhen oder beide Höhen über dem Boden sein. Die zweite darf eine andere Zellgröße oder ein anderes KBS haben; die Differenz erhält die Zellen der ersten.</translation>
</message>
<message>
  <source>Breast height (m)</source>
  <translation>Brusthöhe (m)</translation>
</message>
<message>
  <source>Brings the crowns in line with tops that you have added, moved or deleted.</source>
  <translation>Passt die Kronen an Wipfel an, die Sie hinzugefügt, verschoben oder gelöscht haben.</translation>
</message>
<message>
  <source>Broadleaf</source>
  <translation>Laubbaum</translation>
</message>
<message>
  <source>Broadleaves</source>
  <translation>Laubbäume</translation>
</message>
<message>
  <source>Broken stem</source>
  <translation>Gebrochener Stamm</translation>
</message>
<message>
  <source>Build canopy height model</source>
  <translation>Kronenhöhenmodell erstellen</translation>
</message>
<message>
  <source>Build it again, or choose the folder with the tiles.</source>
  <translation>Erstellen Sie sie neu oder wählen Sie den Ordner mit den Kacheln.</translation>
</message>
<message>
  <source>Building the range image</source>
  <translation>Entfernungsbild wird erstellt</translation>
</message>
<message>
  <source>Builds a canopy height model, finds the tops and draws a crown around each.</source>
  <translation>Erstellt ein Kronenhöhenmodell, findet die Wipfel und zeichnet um jeden eine Krone.</translation>
</message>
<message>
  <source>By height</source>
  <translation>Nach Höhe</translation>
</message>
<message>
  <source>By luck</source>
  <translation>Durch Zufall</translation>
</message>
<message>
  <source>By stem diameter</source>
  <translation>Nach Stammdurchmesser</translation>
</message>
<message>
  <source>By tree type, counting the reference crowns:</source>
  <translation>Nach Baumtyp, gezählt nach Referenzkronen:</translation>
</message>
<message>
  <source>CRS of inputs that have none</source>
  <translation>KBS für Eingaben ohne KBS</translation>
</message>
<message>
  <source>CRS of the tables</source>
  <translation>KBS der Tabellen</translation>
</message>
<message>
  <source>CRS: {name}</source>
  <translation>KBS: {name}</translation>
</message>
<message>
  <source>Calibrate on reference trees</source>
  <translation>An Referenzbäumen kalibrieren</translation>
</message>
<message>
  <source>Calibration on {name}</source>
  <translation>Kalibrierung an {name}</translation>
</message>
<message>
  <source>Calibration report</source>
  <translation>Kalibrierungsbericht</translation>
</message>
<message>
  <source>Calling all of them the commonest species would give {commonest:.0%}.</source>
  <translation>Alle der häufigsten Art zuzuordnen ergäbe {commonest:.0%}.</translation>
</message>
<message>
  <source>Cancelled. No output was written.</source>
  <translation>Abgebrochen. Keine Ausgabe wurde geschrieben.</translation>
</message>
<message>
  <source>Cancelled. Nothing was installed.</source>
  <translation>Abgebrochen. Nichts wurde installiert.</translation>
</message>
<message>
  <source>Cancelled. The temporary layers were not made.</source>
  <translation>Abgebrochen. Die temporären Layer wurden nicht erstellt.</translation>
</message>
<message>
  <source>Canopy</source>
  <translation>Kronendach</translation>
</message>
<message>
  <source>Canopy and gaps</source>
  <translation>Kronendach und Lücken</translation>
</message>
<message>
  <source>Canopy and gaps as a raster</source>
  <translation>Kronendach und Lücken als Raster</translation>
</message>
<message>
  <source>Canopy begins at this height (m)</source>
  <translation>Das Kronendach beginnt in dieser Höhe (m)</translation>
</message>
<message>
  <source>Canopy below and above this height is smoothed differently.</source>
  <translation>Kronendach unter und über dieser Höhe wird verschieden geglättet.</translation>
</message>
<message>
  <source>Canopy cover (%)</source>
  <translation>Überschirmung (%)</translation>
</message>
<message>
  <source>Canopy cover (0 to 1)</source>
  <translation>Überschirmung (0 bis 1)</translation>
</message>
<message>
  <source>Canopy height (m)</source>
  <translation>Höhe des Kronendachs (m)</translation>
</message>
<message>
  <source>Canopy height model</source>
  <translation>Kronenhöhenmodell</translation>
</message>
<message>
  <source>Canopy height model or surface model</source>
  <translation>Kronenhöhenmodell oder Oberflächenmodell</translation>
</message>
<message>
  <source>Canopy height, 0 to {height:.0f} {unit}</source>
  <translation>Kronendachhöhe, 0 bis {height:.0f} {unit}</translation>
</message>
<message>
  <source>Canopy heights</source>
  <translation>Kronenhöhen</translation>
</message>
<message>
  <source>Canopy layers</source>
  <translation>Bestandesschichten</translation>
</message>
<message>
  <source>Canopy layers of {name}</source>
  <translation>Bestandesschichten von {name}</translation>
</message>
<message>
  <source>Canopy layers report</source>
  <translation>Bericht zu den Kronenschichten</translation>
</message>
<message>
  <source>Canopy lower than this share of the tree's height is not part of its crown.</source>
  <translation>Kronendach unter diesem Anteil der Baumhöhe gehört nicht zur Krone.</translation>
</message>
<message>
  <source>Canopy surface</source>
  <translation>Oberfläche des Kronendachs</translation>
</message>
<message>
  <source>Carbon (kg)</source>
  <translation>Kohlenstoff (kg)</translation>
</message>
<message>
  <source>Carbon (t)</source>
  <translation>Kohlenstoff (t)</translation>
</message>
<message>
  <source>Carbon (t/ha)</source>
  <translation>Kohlenstoff (t/ha)</translation>
</message>
<message>
  <source>Carbon growth (t)</source>
  <translation>Kohlenstoffzuwachs (t)</translation>
</message>
<message>
  <source>Carbon growth (t/ha)</source>
  <translation>Kohlenstoffzuwachs (t/ha)</translation>
</message>
<message>
  <source>Carbon in the mapped trees (t)</source>
  <translation>Kohlenstoff der kartierten Bäume (t)</translation>
</message>
<message>
  <source>Carbon is {share:g} of the biomass above ground.</source>
  <translation>Der Kohlenstoff beträgt {share:g} der oberirdischen Biomasse.</translation>
</message>
<message>
  <source>Carbon is {share:g} of the biomass with roots, after Mokany et al. 2006.</source>
  <translation>Der Kohlenstoff beträgt {share:g} der Biomasse mit Wurzeln, nach Mokany et al. 2006.</translation>
</message>
<message>
  <source>Carbon lost (t)</source>
  <translation>Kohlenstoffabgang (t)</translation>
</message>
<message>
  <source>Carbon lost (t/ha)</source>
  <translation>Kohlenstoffabgang (t/ha)</translation>
</message>
<message>
  <source>Cause</source>
  <translation>Ursache</translation>
</message>
<message>
  <source>Cell</source>
  <translation>Zelle</translation>
</message>
<message>
  <source>Cell size (m)</source>
  <translation>Zellgröße (m)</translation>
</message>
<message>
  <source>Cell size (m, 0 = automatic)</source>
  <translation>Zellgröße (m, 0 = automatisch)</translation>
</message>
<message>
  <source>Cell size of the map (m, 0 = as large as a plot)</source>
  <translation>Zellgröße der Karte (m, 0 = so groß wie eine Probefläche)</translation>
</message>
<message>
  <source>Cell size of the terrain (m)</source>
  <translation>Zellgröße des Geländes (m)</translation>
</message>
<message>
  <source>Cell size used (m)</source>
  <translation>Verwendete Zellgröße (m)</translation>
</message>
<message>
  <source>Cell size: {cell:g} m, for {density:.1f} pulses per square metre.</source>
  <translation>Zellgröße: {cell:g} m, bei {density:.1f} Pulsen je Quadratmeter.</translation>
</message>
<message>
  <source>Cell {id}</source>
  <translation>Zelle {id}</translation>
</message>
<message>
  <source>Cells</source>
  <translation>Zellen</translation>
</message>
<message>
  <source>Cells of {cell:g} m show only large crowns, so many trees will be missed.</source>
  <translation>Zellen von {cell:g} m zeigen nur große Kronen, daher werden viele Bäume fehlen.</translation>
</message>
<message>
  <source>Cells of {cell:g} m would number {cells:,}, nearly all without a point.</source>
  <translation>Zellen von {cell:g} m wären {cells} an der Zahl, fast alle ohne Punkt.</translation>
</message>
<message>
  <source>Cells with the value {values} are read as NoData, which it does not declare.</source>
  <translation>Zellen mit dem Wert {values} werden als NoData gelesen, obwohl das Raster dies nicht angibt.</translation>
</message>
<message>
  <source>Centimetres</source>
  <translation>Zentimeter</translation>
</message>
<message>
  <source>Central and South America: tropical</source>
  <translation>Mittel- und Südamerika: tropisch</translation>
</message>
<message>
  <source>Centroids</source>
  <translation>Schwerpunkte</translation>
</message>
<message>
  <source>Chance of a conifer (0 to 1)</source>
  <translation>Wahrscheinlichkeit für Nadelbaum (0 bis 1)</translation>
</message>
<message>
  <source>Chance of being dead (0 to 1)</source>
  <translation>Wahrscheinlichkeit, tot zu sein (0 bis 1)</translation>
</message>
<message>
  <source>Chance of that species (0 to 1)</source>
  <translation>Wahrscheinlichkeit dieser Art (0 bis 1)</translation>
</message>
<message>
  <source>Change in carbon (kg)</source>
  <translation>Änderung des Kohlenstoffs (kg)</translation>
</message>
<message>
  <source>Change in volume (m³)</source>
  <translation>Änderung des Volumens (m³)</translation>
</message>
<message>
  <source>Change report</source>
  <translation>Veränderungsbericht</translation>
</message>
<message>
  <source>Changed {changed:,} of {cells:,} cells, removing {rfstd:.2f} m of roughness.</source>
  <translation>{changed:,} von {cells:,} Zellen geändert und dabei {rfstd:.2f} m Rauigkeit entfernt.</translation>
</message>
<message>
  <source>Changes by tree height</source>
  <translation>Veränderungen nach Baumhöhe</translation>
</message>
<message>
  <source>Changes from {first} to {second}</source>
  <translation>Veränderungen von {first} zu {second}</translation>
</message>
<message>
  <source>Changes on the later canopy</source>
  <translation>Veränderungen auf dem späteren Kronendach</translation>
</message>
<message>
  <source>Check "Ground", and that points and terrain hold elevations in the same unit.</source>
  <translation>Prüfen Sie „Boden“ und ob Punkte und Gelände absolute Höhen in derselben Einheit enthalten.</translation>
</message>
<message>
  <source>Check Scanner X, Y and Z and that distance, or choose the slice method.</source>
  <translation>Prüfen Sie Scanner X, Y und Z und diese Entfernung oder wählen Sie die Scheibenmethode.</translation>
</message>
<message>
  <source>Check it under Settings &gt; Options &gt; Authentication.</source>
  <translation>Prüfen Sie sie unter Einstellungen &gt; Optionen &gt; Authentifizierung.</translation>
</message>
<message>
  <source>Check its CRS, clip it, or resample it to cells of 0.25 to 1 m.</source>
  <translation>Prüfen Sie sein KBS, schneiden Sie es zu oder rechnen Sie es auf Zellen von 0,25 bis 1 m um.</translation>
</message>
<message>
  <source>Check its user name and password in Settings &gt; Options &gt; Network. A proxy that takes only the Windows login cannot be used: download the file.</source>
  <translation>Prüfen Sie Benutzername und Passwort unter Einstellungen &gt; Optionen &gt; Netzwerk. Ein Proxy, der nur die Windows-Anmeldung annimmt, ist nicht nutzbar: Laden Sie die Datei herunter.</translation>
</message>
<message>
  <source>Check of the data</source>
  <translation>Prüfung der Daten</translation>
</message>
<message>
  <source>Check setup</source>
  <translation>Einrichtung prüfen</translation>
</message>
<message>
  <source>Check that all inputs cover the same place and state the right CRS.</source>
  <translation>Prüfen Sie, ob alle Eingaben denselben Ort abdecken und das richtige KBS angeben.</translation>
</message>
<message>
  <source>Check that both cover the same place and state the right CRS, and that east and north are not swapped.</source>
  <translation>Prüfen Sie, ob beide denselben Ort abdecken, das richtige KBS angeben und Ost und Nord nicht vertauscht sind.</translation>
</message>
<message>
  <source>Check that both cover the same place and state the right CRS.</source>
  <translation>Prüfen Sie, ob beide denselben Ort abdecken und das richtige KBS angeben.</translation>
</message>
<message>
  <source>Check that both hold elevations of the same place, in the same unit.</source>
  <translation>Prüfen Sie, ob beide absolute Höhen desselben Orts in derselben Einheit enthalten.</translation>
</message>
<message>
  <source>Check that both state the right CRS, or raise "Largest shift between the surveys". Set it to 0 to compare them as they lie.</source>
  <translation>Prüfen Sie, ob beide das richtige KBS angeben, oder erhöhen Sie „Größter Versatz zwischen den Befliegungen“. Mit 0 werden sie so verglichen, wie sie liegen.</translation>
</message>
<message>
  <source>Check that it is a colour image of your forest, and states the right CRS.</source>
  <translation>Prüfen Sie, ob es ein Farbbild Ihres Waldes ist und das richtige KBS angibt.</translation>
</message>
<message>
  <source>Check that it is still there and that you may read it.</source>
  <translation>Prüfen Sie, ob sie noch da ist und ob Sie sie lesen dürfen.</translation>
</message>
<message>
  <source>Check that its first three columns are x, y and z, in metres.</source>
  <translation>Prüfen Sie, ob die ersten drei Spalten x, y und z in Metern sind.</translation>
</message>
<message>
  <source>Check the CRS of both.</source>
  <translation>Prüfen Sie das KBS von beiden.</translation>
</message>
<message>
  <source>Check the address, your connection and the proxy in Settings &gt; Options &gt; Network. With a work folder, the next run goes on where this one stopped.</source>
  <translation>Prüfen Sie die Adresse, Ihre Verbindung und den Proxy unter Einstellungen &gt; Optionen &gt; Netzwerk. Mit einem Arbeitsordner macht der nächste Lauf dort weiter, wo dieser aufgehört hat.</translation>
</message>
<message>
  <source>Check the address.</source>
  <translation>Prüfen Sie die Adresse.</translation>
</message>
<message>
  <source>Check the address. If your organisation issues its own certificates, add its authority under Settings &gt; Options &gt; Authentication.</source>
  <translation>Prüfen Sie die Adresse. Stellt Ihre Organisation eigene Zertifikate aus, fügen Sie deren Zertifizierungsstelle unter Einstellungen &gt; Optionen &gt; Authentifizierung hinzu.</translation>
</message>
<message>
  <source>Check the path and that the file is complete, or export it again as a GeoPackage.</source>
  <translation>Prüfen Sie den Pfad und ob die Datei vollständig ist, oder exportieren Sie sie erneut als GeoPackage.</translation>
</message>
<message>
  <source>Check the path and that the file is complete, or export it again as a GeoTIFF.</source>
  <translation>Prüfen Sie den Pfad und ob die Datei vollständig ist, oder exportieren Sie sie erneut als GeoTIFF.</translation>
</message>
<message>
  <source>Check the path or address, or build the index again.</source>
  <translation>Prüfen Sie den Pfad oder die Adresse, oder erstellen Sie den Index neu.</translation>
</message>
<message>
  <source>Check the path.</source>
  <translation>Prüfen Sie den Pfad.</translation>
</message>
<message>
  <source>Check the radius and its unit. For prism plots, set "Basal area factor" (BAF).</source>
  <translation>Prüfen Sie den Radius und seine Einheit. Setzen Sie für Winkelzählproben den „Zählfaktor“ (BAF).</translation>
</message>
<message>
  <source>Check the radius, the unit of the distances, and the CRS of the coordinates.</source>
  <translation>Prüfen Sie den Radius, die Einheit der Entfernungen und das KBS der Koordinaten.</translation>
</message>
<message>
  <source>Check the unit of the DBH (DBH_UNIT), the plots' size and any factor.</source>
  <translation>Prüfen Sie die Einheit des BHD (DBH_UNIT), die Größe der Probeflächen und etwaige Faktoren.</translation>
</message>
<message>
  <source>Check the unit of the heights in both, and state it in the files. If the trees did grow so much, set "Unit of the input heights".</source>
  <translation>Prüfen Sie in beiden die Einheit der Höhen und geben Sie sie in den Dateien an. Wenn die Bäume wirklich so gewachsen sind, setzen Sie „Einheit der Eingabehöhen“.</translation>
</message>
<message>
  <source>Check the units, the plots' size and any count or factor, or name that column under "Columns to ignore" (IGNORED_FIELDS).</source>
  <translation>Prüfen Sie die Einheiten, die Größe der Probeflächen, Anzahlen und Faktoren, oder nennen Sie diese Spalte unter „Zu ignorierende Spalten“ (IGNORED_FIELDS).</translation>
</message>
<message>
  <source>Check the whole address, with any password or signature. If it is signed, it may have expired.</source>
  <translation>Prüfen Sie die ganze Adresse samt Passwort oder Signatur. Eine signierte Adresse kann abgelaufen sein.</translation>
</message>
<message>
  <source>Check their CRS and positions. "Field plots" can shift plots by up to 25 m.</source>
  <translation>Prüfen Sie ihr KBS und ihre Positionen. „Probeflächen“ kann Probeflächen um bis zu 25 m verschieben.</translation>
</message>
<message>
  <source>Check their CRS, and that the survey is in metres and older than any felling.</source>
  <translation>Prüfen Sie ihr KBS, und ob die Befliegung in Metern vorliegt und älter ist als etwaige Hiebe.</translation>
</message>
<message>
  <source>Check their unit ({setting}), the plots' CRS, and the unit of the survey's heights.</source>
  <translation>Prüfen Sie ihre Einheit ({setting}), das KBS der Probeflächen und die Höheneinheit der Befliegung.</translation>
</message>
<message>
  <source>Check too that the red and near-infrared bands are not swapped.</source>
  <translation>Prüfen Sie auch, ob Rot- und Nahinfrarotkanal nicht vertauscht sind.</translation>
</message>
<message>
  <source>Checking the field data</source>
  <translation>Felddaten werden geprüft</translation>
</message>
<message>
  <source>Checking the ground</source>
  <translation>Boden wird geprüft</translation>
</message>
<message>
  <source>Checks the Python libraries that Crownwise needs, and installs the missing ones.</source>
  <translation>Prüft die Python-Bibliotheken, die Crownwise braucht, und installiert die fehlenden.</translation>
</message>
<message>
  <source>Choose a band from 1 to {count}.</source>
  <translation>Wählen Sie einen Kanal von 1 bis {count}.</translation>
</message>
<message>
  <source>Choose a file that covers your forest.</source>
  <translation>Wählen Sie eine Datei, die Ihren Wald abdeckt.</translation>
</message>
<message>
  <source>Choose a folder with a scan for each plot to get one table of field trees for the inventory. Its values per hectare allow for the stems that a single scan cannot see.</source>
  <translation>Wählen Sie einen Ordner mit einem Scan je Probefläche, um eine Tabelle der Probebäume für die Inventur zu erhalten. Ihre Hektarwerte berücksichtigen die Stämme, die ein Einzelscan nicht sehen kann.</translation>
</message>
<message>
  <source>Choose a layer of lines or polygons.</source>
  <translation>Wählen Sie einen Layer mit Linien oder Polygonen.</translation>
</message>
<message>
  <source>Choose a layer of tops or crowns.</source>
  <translation>Wählen Sie einen Layer mit Wipfeln oder Kronen.</translation>
</message>
<message>
  <source>Choose a point cloud and press Run. A raw cloud is fine: the ground is found and noise is left out for you. Covered trees need about 10 points per square metre.</source>
  <translation>Wählen Sie eine Punktwolke und klicken Sie auf „Starte“. Eine rohe Wolke genügt: Der Boden wird bestimmt und Rauschen ausgelassen. Überschirmte Bäume brauchen etwa 10 Punkte je Quadratmeter.</translation>
</message>
<message>
  <source>Choose a point cloud and press Run. A raw cloud is fine: the ground is found and noise is left out for you. Layer 1 is the highest.</source>
  <translation>Wählen Sie eine Punktwolke und klicken Sie auf „Starte“. Eine rohe Wolke genügt: Der Boden wird bestimmt und Rauschen ausgelassen. Schicht 1 ist die höchste.</translation>
</message>
<message>
  <source>Choose a point cloud or a canopy height model and press Run. A raw cloud is fine: the ground is found and noise is left out for you.</source>
  <translation>Wählen Sie eine Punktwolke oder ein Kronenhöhenmodell und klicken Sie auf „Starte“. Eine rohe Wolke genügt: Der Boden wird bestimmt und Rauschen ausgelassen.</translation>
</message>
<message>
  <source>Choose a point cloud or a canopy height model, and reference trees: field stems, drawn crowns, or a CSV or XLSX sheet with x and y columns. A hundred trees or more work best. Only the data around the plots is used.</source>
  <translation>Wählen Sie eine Punktwolke oder ein Kronenhöhenmodell und dazu Referenzbäume: eingemessene Stämme, gezeichnete Kronen oder eine CSV- oder XLSX-Tabelle mit x- und y-Spalten. Am besten sind hundert Bäume oder mehr. Nur die Daten rund um die Probeflächen werden verwendet.</translation>
</message>
<message>
  <source>Choose a point cloud or a canopy height model, and the reference. Give the plot outline too if you have it; otherwise one is drawn around the reference trees.</source>
  <translation>Wählen Sie eine Punktwolke oder ein Kronenhöhenmodell und die Referenz. Geben Sie auch den Umriss der Probefläche an, wenn Sie ihn haben; sonst wird einer um die Referenzbäume gezogen.</translation>
</message>
<message>
  <source>Choose a point cloud, or export its points as LAS, LAZ or XYZ text.</source>
  <translation>Wählen Sie eine Punktwolke oder exportieren Sie die Punkte als LAS, LAZ oder XYZ-Text.</translation>
</message>
<message>
  <source>Choose a point layer, or make one with "Centroids".</source>
  <translation>Wählen Sie einen Punktlayer oder erzeugen Sie einen mit „Zentroide“.</translation>
</message>
<message>
  <source>Choose a polygon layer, and check its selection.</source>
  <translation>Wählen Sie einen Polygonlayer und prüfen Sie seine Auswahl.</translation>
</message>
<message>
  <source>Choose a polygon layer, or make one with "Buffer".</source>
  <translation>Wählen Sie einen Polygonlayer oder erzeugen Sie einen mit „Puffer“.</translation>
</message>
<message>
  <source>Choose a polygon layer.</source>
  <translation>Wählen Sie einen Polygonlayer.</translation>
</message>
<message>
  <source>Choose a raster with one band of heights, or make one with "Rearrange bands".</source>
  <translation>Wählen Sie ein Raster mit einem Höhenkanal oder erzeugen Sie eines mit „Kanäle neu anordnen“.</translation>
</message>
<message>
  <source>Choose a survey, your field plots with their trees, and your stands. The plots correct for the trees that the scan cannot see. You need at least 12; 30 or more, at random or on a grid, are much better.</source>
  <translation>Wählen Sie eine Befliegung, Ihre Probeflächen mit ihren Bäumen und Ihre Bestände. Die Probeflächen gleichen die Bäume aus, die der Scan nicht sieht. Sie brauchen mindestens 12; viel besser sind 30 oder mehr, zufällig oder im Raster.</translation>
</message>
<message>
  <source>Choose a whole terrestrial scan.</source>
  <translation>Wählen Sie einen ganzen terrestrischen Scan.</translation>
</message>
<message>
  <source>Choose a work folder on a larger disk, larger cells, or a smaller area.</source>
  <translation>Wählen Sie einen Arbeitsordner auf einem größeren Laufwerk, größere Zellen oder ein kleineres Gebiet.</translation>
</message>
<message>
  <source>Choose a work folder on storage that they share under the same path.</source>
  <translation>Wählen Sie einen Arbeitsordner auf einem Speicher, den alle unter demselben Pfad erreichen.</translation>
</message>
<message>
  <source>Choose an RGB or colour-infrared orthophoto. Convert a palette with "PCT to RGB".</source>
  <translation>Wählen Sie ein RGB- oder Farbinfrarot-Orthofoto. Wandeln Sie eine Palette mit „PCT nach RGB“ um.</translation>
</message>
<message>
  <source>Choose another name for the output.</source>
  <translation>Wählen Sie einen anderen Namen für die Ausgabe.</translation>
</message>
<message>
  <source>Choose it if distances were measured along the slope. Otherwise they count as level.</source>
  <translation>Wählen Sie sie, wenn Schrägdistanzen gemessen wurden. Sonst gelten die Entfernungen als horizontal.</translation>
</message>
<message>
  <source>Choose it under Advanced Parameters ({settings}), or name it under "Columns to ignore" (IGNORED_FIELDS).</source>
  <translation>Wählen Sie sie unter den fortgeschrittenen Parametern ({settings}), oder nennen Sie sie unter „Zu ignorierende Spalten“ (IGNORED_FIELDS).</translation>
</message>
<message>
  <source>Choose one of: {names}.</source>
  <translation>Wählen Sie aus: {names}.</translation>
</message>
<message>
  <source>Choose only one: clear either "{first}" or "{second}".</source>
  <translation>Wählen Sie nur eines: Leeren Sie „{first}“ oder „{second}“.</translation>
</message>
<message>
  <source>Choose plots from "Plan field plots".</source>
  <translation>Wählen Sie Probeflächen aus „Probeflächen planen“.</translation>
</message>
<message>
  <source>Choose that method, or give heights too.</source>
  <translation>Wählen Sie dieses Verfahren, oder geben Sie auch Höhen an.</translation>
</message>
<message>
  <source>Choose the "DBH column" (DBH_FIELD), or give each stem a row of its own.</source>
  <translation>Wählen Sie die „BHD-Spalte“ (DBH_FIELD), oder geben Sie jedem Stamm eine eigene Zeile.</translation>
</message>
<message>
  <source>Choose the "date or visit column" (VISIT_FIELD), or keep the rows of one visit.</source>
  <translation>Wählen Sie die „Spalte für Datum oder Aufnahme“ (VISIT_FIELD), oder behalten Sie nur die Zeilen einer Aufnahme.</translation>
</message>
<message>
  <source>Choose the canopy heights, the crowns and the tops.</source>
  <translation>Wählen Sie die Kronenhöhen, die Kronen und die Wipfel.</translation>
</message>
<message>
  <source>Choose the crowns of "Map trees", or give yours a field "height" in metres. An image alone gives no heights: map with a point cloud or canopy heights.</source>
  <translation>Wählen Sie die Kronen aus „Bäume kartieren“, oder geben Sie Ihren ein Feld „height“ in Metern. Ein Bild allein liefert keine Höhen: Kartieren Sie mit einer Punktwolke oder Kronenhöhen.</translation>
</message>
<message>
  <source>Choose the crowns of "Map trees", or leave this input empty.</source>
  <translation>Wählen Sie die Kronen aus „Bäume kartieren“ oder lassen Sie diese Eingabe leer.</translation>
</message>
<message>
  <source>Choose the distance column, and the slope column if they run along the slope.</source>
  <translation>Wählen Sie die Entfernungsspalte, bei Schrägdistanzen auch die Neigungsspalte.</translation>
</message>
<message>
  <source>Choose the file as "Settings file" in Map trees.</source>
  <translation>Wählen Sie die Datei in „Bäume kartieren“ als „Einstellungsdatei“.</translation>
</message>
<message>
  <source>Choose the file with your data.</source>
  <translation>Wählen Sie die Datei mit Ihren Daten.</translation>
</message>
<message>
  <source>Choose the folder in which you made the sample.</source>
  <translation>Wählen Sie den Ordner, in dem Sie die Beispieldaten erzeugt haben.</translation>
</message>
<message>
  <source>Choose the folder of one survey. To use both, put them in one folder.</source>
  <translation>Wählen Sie den Ordner einer einzigen Befliegung. Um beide zu verwenden, legen Sie sie in einen Ordner.</translation>
</message>
<message>
  <source>Choose the folder with the tiles.</source>
  <translation>Wählen Sie den Ordner mit den Kacheln.</translation>
</message>
<message>
  <source>Choose the folder with the wheels, or none to install from the internet.</source>
  <translation>Wählen Sie den Ordner mit den Wheels oder keinen, um aus dem Internet zu installieren.</translation>
</message>
<message>
  <source>Choose the sheet or layer first</source>
  <translation>Wählen Sie zuerst die Tabelle oder den Layer</translation>
</message>
<message>
  <source>Choose the sheet with your field trees, and check the values that mean alive.</source>
  <translation>Wählen Sie die Tabelle mit Ihren Probebäumen und prüfen Sie die Werte für lebende Bäume.</translation>
</message>
<message>
  <source>Choose the tops and crowns of one run, or use "Draw crowns around tops".</source>
  <translation>Wählen Sie Wipfel und Kronen desselben Laufs, oder verwenden Sie „Kronen um Wipfel zeichnen“.</translation>
</message>
<message>
  <source>Choose the zones themselves as the area of interest.</source>
  <translation>Wählen Sie die Zonen selbst als Untersuchungsgebiet.</translation>
</message>
<message>
  <source>Choose two bands: 1 and 4 in most RGBN images, 2 and 1 in colour-infrared ones.</source>
  <translation>Wählen Sie zwei Kanäle: 1 und 4 in den meisten RGBI-Bildern, 2 und 1 in Farbinfrarotbildern.</translation>
</message>
<message>
  <source>Choose your data under "{first}" or under "{second}".</source>
  <translation>Wählen Sie Ihre Daten unter „{first}“ oder unter „{second}“.</translation>
</message>
<message>
  <source>Choose your field data or drawn crowns as the reference.</source>
  <translation>Wählen Sie Ihre Geländedaten oder gezeichnete Kronen als Referenz.</translation>
</message>
<message>
  <source>Chooses the published equations, where field trees and your own do not replace them.</source>
  <translation>Wählt die veröffentlichten Gleichungen, soweit Probebäume und Ihre eigenen sie nicht ersetzen.</translation>
</message>
<message>
  <source>Class</source>
  <translation>Klasse</translation>
</message>
<message>
  <source>Classes of the ground points</source>
  <translation>Klassen der Bodenpunkte</translation>
</message>
<message>
  <source>Clear the filter, or export the filtered layer and choose that file.</source>
  <translation>Entfernen Sie den Filter, oder exportieren Sie den gefilterten Layer und wählen Sie diese Datei.</translation>
</message>
<message>
  <source>Click inside a crown to give it the species in the box. An empty box takes it back.</source>
  <translation>Klicken Sie in eine Krone, um ihr die Baumart aus dem Eingabefeld zu geben. Ein leeres Feld nimmt sie zurück.</translation>
</message>
<message>
  <source>Click inside a crown.</source>
  <translation>Klicken Sie in eine Krone.</translation>
</message>
<message>
  <source>Click inside its crown.</source>
  <translation>Klicken Sie in seine Krone.</translation>
</message>
<message>
  <source>Click on the second top inside a crown, or drag a line across the crown.</source>
  <translation>Klicken Sie auf den zweiten Wipfel in einer Krone, oder ziehen Sie eine Linie quer über die Krone.</translation>
</message>
<message>
  <source>Click on the top of a tree that is missing.</source>
  <translation>Klicken Sie auf den Wipfel eines fehlenden Baums.</translation>
</message>
<message>
  <source>Click on the tree that keeps its id, and then on its neighbour.</source>
  <translation>Klicken Sie auf den Baum, der seine Nummer behält, und dann auf seinen Nachbarn.</translation>
</message>
<message>
  <source>Close QGIS, delete the folder {folder}, and run "Check setup" again.</source>
  <translation>Schließen Sie QGIS, löschen Sie den Ordner {folder} und führen Sie „Einrichtung prüfen“ erneut aus.</translation>
</message>
<message>
  <source>Close it in QGIS and other programs, check that the disk has room, or choose another place.</source>
  <translation>Schließen Sie sie in QGIS und anderen Programmen, prüfen Sie den freien Speicherplatz oder wählen Sie einen anderen Ort.</translation>
</message>
<message>
  <source>Close it in other programs.</source>
  <translation>Schließen Sie sie in anderen Programmen.</translation>
</message>
<message>
  <source>Close the gaps between crowns</source>
  <translation>Lücken zwischen den Kronen schließen</translation>
</message>
<message>
  <source>Closed forest (inverted surface)</source>
  <translation>Geschlossener Wald (umgekehrte Oberfläche)</translation>
</message>
<message>
  <source>Closer tops become one tree.</source>
  <translation>Nähere Wipfel werden zu einem Baum.</translation>
</message>
<message>
  <source>Cloud metrics</source>
  <translation>Kenngrößen der Punktwolke</translation>
</message>
<message>
  <source>Cluster</source>
  <translation>Trakt</translation>
</message>
<message>
  <source>Clusters save walking, but take more plots. 4, 6, 8 and 9 form blocks, others a row.</source>
  <translation>Trakte sparen Wege, brauchen aber mehr Probeflächen. 4, 6, 8 und 9 bilden Blöcke, andere eine Reihe.</translation>
</message>
<message>
  <source>Coarseness</source>
  <translation>Grobheit</translation>
</message>
<message>
  <source>Column</source>
  <translation>Spalte</translation>
</message>
<message>
  <source>Columns of the sheets</source>
  <translation>Spalten der Tabellen</translation>
</message>
<message>
  <source>Columns to ignore</source>
  <translation>Zu ignorierende Spalten</translation>
</message>
<message>
  <source>Commas seem to separate both its columns and its decimals.</source>
  <translation>Kommas scheinen sowohl die Spalten als auch die Dezimalstellen zu trennen.</translation>
</message>
<message>
  <source>Commonest difference (m)</source>
  <translation>Häufigste Differenz (m)</translation>
</message>
<message>
  <source>Compare two surfaces</source>
  <translation>Zwei Oberflächen vergleichen</translation>
</message>
<message>
  <source>Compare two surveys</source>
  <translation>Zwei Befliegungen vergleichen</translation>
</message>
<message>
  <source>Compared area (ha)</source>
  <translation>Verglichene Fläche (ha)</translation>
</message>
<message>
  <source>Compared detection</source>
  <translation>Verglichene Erkennung</translation>
</message>
<message>
  <source>Comparing crowns with their neighbours</source>
  <translation>Kronen werden mit ihren Nachbarn verglichen</translation>
</message>
<message>
  <source>Comparing the slice with the image</source>
  <translation>Scheibe wird mit dem Bild verglichen</translation>
</message>
<message>
  <source>Comparing tiles</source>
  <translation>Kacheln werden verglichen</translation>
</message>
<message>
  <source>Completeness</source>
  <translation>Vollständigkeit</translation>
</message>
<message>
  <source>Completeness (0 to 1)</source>
  <translation>Vollständigkeit (0 bis 1)</translation>
</message>
<message>
  <source>Completeness is the share of the reference trees that were found, correctness the share of the detections that are real, and F1 balances the two. In a dense stand luck alone gives an F1 of 0.4 to 0.5, so the report shows that score too.</source>
  <translation>Die Vollständigkeit ist der Anteil der gefundenen Referenzbäume, die Korrektheit der Anteil der echten Erkennungen, und F1 wägt beide ab. In einem dichten Bestand ergibt schon der Zufall einen F1 von 0,4 bis 0,5; der Bericht zeigt deshalb auch diesen Wert.</translation>
</message>
<message>
  <source>Completeness: share of the reference trees found</source>
  <translation>Vollständigkeit: Anteil der gefundenen Referenzbäume</translation>
</message>
<message>
  <source>Compress it again with a current LASzip, LAStools or PDAL.</source>
  <translation>Komprimieren Sie sie mit einem aktuellen LASzip, LAStools oder PDAL neu.</translation>
</message>
<message>
  <source>Compressed point clouds (LAZ)</source>
  <translation>Komprimierte Punktwolken (LAZ)</translation>
</message>
<message>
  <source>Confidence (0 to 1)</source>
  <translation>Konfidenz (0 bis 1)</translation>
</message>
<message>
  <source>Confirm tree {id}</source>
  <translation>Baum {id} bestätigen</translation>
</message>
<message>
  <source>Conifer</source>
  <translation>Nadelbaum</translation>
</message>
<message>
  <source>Conifer or broadleaf: decide by</source>
  <translation>Nadel- oder Laubbaum: entscheiden nach</translation>
</message>
<message>
  <source>Conifer or broadleaf: threshold (0 = preset)</source>
  <translation>Nadel- oder Laubbaum: Schwellenwert (0 = Vorgabe)</translation>
</message>
<message>
  <source>Conifer score (0 to 1)</source>
  <translation>Nadelbaumwert (0 bis 1)</translation>
</message>
<message>
  <source>Conifers</source>
  <translation>Nadelbäume</translation>
</message>
<message>
  <source>Conifers (% of basal area)</source>
  <translation>Nadelbäume (% der Grundfläche)</translation>
</message>
<message>
  <source>Conifers (% of crown area)</source>
  <translation>Nadelbäume (% der Kronenfläche)</translation>
</message>
<message>
  <source>Conifers (% of stems)</source>
  <translation>Nadelbäume (% der Stammzahl)</translation>
</message>
<message>
  <source>Contained by the detection</source>
  <translation>In der Erkennung enthalten</translation>
</message>
<message>
  <source>Contains the detection</source>
  <translation>Enthält die Erkennung</translation>
</message>
<message>
  <source>Continues in another polygon</source>
  <translation>Setzt sich in anderem Polygon fort</translation>
</message>
<message>
  <source>Convert it to LAS or LAZ, for example with CloudCompare or PDAL.</source>
  <translation>Wandeln Sie sie in LAS oder LAZ um, zum Beispiel mit CloudCompare oder PDAL.</translation>
</message>
<message>
  <source>Convert the features to one of the two.</source>
  <translation>Wandeln Sie die Objekte in eines von beiden um.</translation>
</message>
<message>
  <source>Copies a point cloud and adds to each point the tree_id of the crown above it.</source>
  <translation>Kopiert eine Punktwolke und gibt jedem Punkt die tree_id der Krone über ihm.</translation>
</message>
<message>
  <source>Copy or export it again, or correct the count.</source>
  <translation>Kopieren oder exportieren Sie sie erneut oder berichtigen Sie die Anzahl.</translation>
</message>
<message>
  <source>Copy or export it again.</source>
  <translation>Kopieren oder exportieren Sie sie erneut.</translation>
</message>
<message>
  <source>Correct</source>
  <translation>Richtig</translation>
</message>
<message>
  <source>Correct one of the two units.</source>
  <translation>Berichtigen Sie eine der beiden Einheiten.</translation>
</message>
<message>
  <source>Correct or delete the line. Numbers must have no units or thousands separators.</source>
  <translation>Berichtigen oder löschen Sie die Zeile. Zahlen dürfen keine Einheiten oder Tausendertrennzeichen haben.</translation>
</message>
<message>
  <source>Correct or empty "Bands of the image".</source>
  <translation>Berichtigen oder leeren Sie „Kanäle des Bildes“.</translation>
</message>
<message>
  <source>Correct or satisfactory</source>
  <translation>Richtig oder befriedigend</translation>
</message>
<message>
  <source>Correct or undo them, and save again.</source>
  <translation>Korrigieren Sie sie oder machen Sie sie rückgängig, und speichern Sie erneut.</translation>
</message>
<message>
  <source>Correct that cell, empty it, or delete the row.</source>
  <translation>Berichtigen oder leeren Sie diese Zelle oder löschen Sie die Zeile.</translation>
</message>
<message>
  <source>Correct that row.</source>
  <translation>Berichtigen Sie diese Zeile.</translation>
</message>
<message>
  <source>Correct that row. DBH is in cm, height in m, volume in m³, biomass in kg.</source>
  <translation>Berichtigen Sie die Zeile. Der BHD steht in cm, die Höhe in m, das Volumen in m³, die Biomasse in kg.</translation>
</message>
<message>
  <source>Correct that value, or choose another field.</source>
  <translation>Berichtigen Sie diesen Wert oder wählen Sie ein anderes Feld.</translation>
</message>
<message>
  <source>Correct the file, or write a new one by calibrating.</source>
  <translation>Berichtigen Sie die Datei oder erzeugen Sie durch Kalibrieren eine neue.</translation>
</message>
<message>
  <source>Correct them, or set the CRS of the table.</source>
  <translation>Berichtigen Sie sie oder setzen Sie das KBS der Tabelle.</translation>
</message>
<message>
  <source>Correct those values, or check the column and its unit.</source>
  <translation>Berichtigen Sie diese Werte, oder prüfen Sie die Spalte und ihre Einheit.</translation>
</message>
<message>
  <source>Correct trees</source>
  <translation>Bäume korrigieren</translation>
</message>
<message>
  <source>Correction</source>
  <translation>Korrektur</translation>
</message>
<message>
  <source>Correction by the plots (%)</source>
  <translation>Korrektur durch die Probeflächen (%)</translation>
</message>
<message>
  <source>Corrections need the field "{field}" of "{name}". Rename yours first.</source>
  <translation>Korrekturen brauchen das Feld „{field}“ von „{name}“. Benennen Sie Ihres zuerst um.</translation>
</message>
<message>
  <source>Correctness</source>
  <translation>Korrektheit</translation>
</message>
<message>
  <source>Correctness (0 to 1)</source>
  <translation>Korrektheit (0 bis 1)</translation>
</message>
<message>
  <source>Correctness: share of the detections that are real</source>
  <translation>Korrektheit: Anteil der echten Erkennungen</translation>
</message>
<message>
  <source>Count false detections from this height (m)</source>
  <translation>Fehlerkennungen ab dieser Höhe zählen (m)</translation>
</message>
<message>
  <source>Count field trees from this DBH (cm)</source>
  <translation>Probebäume ab diesem BHD zählen (cm)</translation>
</message>
<message>
  <source>Count reference trees from this DBH (cm)</source>
  <translation>Referenzbäume ab diesem BHD zählen (cm)</translation>
</message>
<message>
  <source>Count reference trees from this height (m)</source>
  <translation>Referenzbäume ab dieser Höhe zählen (m)</translation>
</message>
<message>
  <source>Count the carbon in the roots too</source>
  <translation>Auch den Kohlenstoff der Wurzeln zählen</translation>
</message>
<message>
  <source>Counting the detections, as Koch et al. (2006) do. A detection that merges several crowns counts once, so the shares are higher. Crowns that were not found are added, and false detections are left out:</source>
  <translation>Gezählt nach erkannten Kronen, wie bei Koch et al. (2006). Eine erkannte Krone, die mehrere vereint, zählt einmal; die Anteile sind daher höher. Nicht gefundene Kronen kommen hinzu, falsch erkannte bleiben weg:</translation>
</message>
<message>
  <source>Counts the canopy layers in each cell of a grid and gives their heights.</source>
  <translation>Zählt die Bestandesschichten in jeder Zelle eines Gitters und nennt ihre Höhen.</translation>
</message>
<message>
  <source>Covered by the detection</source>
  <translation>Von der Erkennung überdeckt</translation>
</message>
<message>
  <source>Covers the detection</source>
  <translation>Überdeckt die Erkennung</translation>
</message>
<message>
  <source>Cross-validated RMSE of the DBH (cm)</source>
  <translation>Kreuzvalidierter RMSE des BHD (cm)</translation>
</message>
<message>
  <source>Crown</source>
  <translation>Krone</translation>
</message>
<message>
  <source>Crown area (m²)</source>
  <translation>Kronenfläche (m²)</translation>
</message>
<message>
  <source>Crown base (m)</source>
  <translation>Kronenansatz (m)</translation>
</message>
<message>
  <source>Crown cover (%)</source>
  <translation>Überschirmung (%)</translation>
</message>
<message>
  <source>Crown diameter (m)</source>
  <translation>Kronendurchmesser (m)</translation>
</message>
<message>
  <source>Crown edge (share of tree height)</source>
  <translation>Kronenrand (Anteil der Baumhöhe)</translation>
</message>
<message>
  <source>Crown length (m)</source>
  <translation>Kronenlänge (m)</translation>
</message>
<message>
  <source>Crown lost (%)</source>
  <translation>Kronenverlust (%)</translation>
</message>
<message>
  <source>Crown models</source>
  <translation>Kronenmodelle</translation>
</message>
<message>
  <source>Crown radius (m)</source>
  <translation>Kronenradius (m)</translation>
</message>
<message>
  <source>Crown radius bias (m)</source>
  <translation>Systematischer Fehler des Kronenradius (m)</translation>
</message>
<message>
  <source>Crown radius error (m)</source>
  <translation>Fehler des Kronenradius (m)</translation>
</message>
<message>
  <source>Crown report</source>
  <translation>Kronenbericht</translation>
</message>
<message>
  <source>Crown scale</source>
  <translation>Kronenmaßstab</translation>
</message>
<message>
  <source>Crown slices</source>
  <translation>Kronenscheiben</translation>
</message>
<message>
  <source>Crown volume (m³)</source>
  <translation>Kronenvolumen (m³)</translation>
</message>
<message>
  <source>Crowns</source>
  <translation>Kronen</translation>
</message>
<message>
  <source>Crowns are redrawn on the canopy heights, so load those first. On a map from an image alone, only species can be set.</source>
  <translation>Kronen werden auf den Kronenhöhen neu gezeichnet, laden Sie diese daher zuerst. In einer Karte aus einem Bild allein lassen sich nur Baumarten setzen.</translation>
</message>
<message>
  <source>Crowns end in the valleys between trees, or at the edges of free-standing ones.</source>
  <translation>Kronen enden in den Tälern zwischen Bäumen oder an den Rändern frei stehender Bäume.</translation>
</message>
<message>
  <source>Crowns of {name}</source>
  <translation>Kronen von {name}</translation>
</message>
<message>
  <source>Crowns on the canopy</source>
  <translation>Kronen auf dem Kronendach</translation>
</message>
<message>
  <source>Crowns on the image</source>
  <translation>Kronen auf dem Bild</translation>
</message>
<message>
  <source>Crowns pair one to one from an intersection over union of {iou:g}.</source>
  <translation>Kronen werden ab einer IoU von {iou:g} eins zu eins zugeordnet.</translation>
</message>
<message>
  <source>Crowns pair one to one when over half of the smaller lies in the other.</source>
  <translation>Kronen werden eins zu eins zugeordnet, wenn über die Hälfte der kleineren in der anderen liegt.</translation>
</message>
<message>
  <source>Crowns pair one to one when their bounding boxes reach an intersection over union of {iou:g}.</source>
  <translation>Kronen werden eins zu eins zugeordnet, wenn ihre Hüllrechtecke eine IoU von {iou:g} erreichen.</translation>
</message>
<message>
  <source>Crowns that look dead in the image are alive on the plots, so all count as alive. The image may be from another season or year.</source>
  <translation>Kronen, die im Bild tot aussehen, leben auf den Probeflächen; daher zählen alle als lebend. Das Bild stammt vielleicht aus einer anderen Jahreszeit oder einem anderen Jahr.</translation>
</message>
<message>
  <source>Crowns that look dead in the image do not count as live timber.</source>
  <translation>Kronen, die im Bild tot aussehen, zählen nicht zum lebenden Vorrat.</translation>
</message>
<message>
  <source>Crowns with species</source>
  <translation>Kronen mit Baumart</translation>
</message>
<message>
  <source>Crownwise is ready. To try it, run "Make sample data", then "Map trees".</source>
  <translation>Crownwise ist bereit. Zum Ausprobieren führen Sie „Beispieldaten erzeugen“ und dann „Bäume kartieren“ aus.</translation>
</message>
<message>
  <source>Crownwise leaves {name} alone, because QGIS and other plugins may use it. Update it the way it was installed, or update QGIS.</source>
  <translation>Crownwise rührt {name} nicht an, weil QGIS und andere Erweiterungen es nutzen könnten. Aktualisieren Sie es so, wie es installiert wurde, oder aktualisieren Sie QGIS.</translation>
</message>
<message>
  <source>Crownwise needs GDAL's Python bindings (osgeo). Install them with conda install -c conda-forge gdal, or as the system package python3-gdal. The Python of QGIS has them already.</source>
  <translation>Crownwise braucht die Python-Anbindung von GDAL (osgeo). Installieren Sie sie mit conda install -c conda-forge gdal oder als Systempaket python3-gdal. Das Python von QGIS hat sie bereits.</translation>
</message>
<message>
  <source>Crownwise needs Python libraries that this QGIS lacks: {names}. Run "Check setup" (crownwise:checksetup) with "Install missing libraries" ticked (INSTALL=true), then try again.</source>
  <translation>Crownwise braucht Python-Bibliotheken, die diesem QGIS fehlen: {names}. Führen Sie „Einrichtung prüfen“ (crownwise:checksetup) mit „Fehlende Bibliotheken installieren“ (INSTALL=true) aus und versuchen Sie es dann erneut.</translation>
</message>
<message>
  <source>Crownwise setup</source>
  <translation>Einrichtung von Crownwise</translation>
</message>
<message>
  <source>Cutting the slice</source>
  <translation>Scheibe wird geschnitten</translation>
</message>
<message>
  <source>D is the DBH in cm, and H the height in m.</source>
  <translation>D ist der BHD in cm, H die Höhe in m.</translation>
</message>
<message>
  <source>DBH (cm)</source>
  <translation>BHD (cm)</translation>
</message>
<message>
  <source>DBH (cm) = {a:.3f} · height^{b:.3f} · crown diameter^{c:.3f}, times {d:.3f} for a conifer. It rests on trees of {low:.0f} to {high:.0f} m.</source>
  <translation>BHD (cm) = {a:.3f} · Höhe^{b:.3f} · Kronendurchmesser^{c:.3f}, mal {d:.3f} bei Nadelbäumen. Die Gleichung beruht auf Bäumen von {low:.0f} bis {high:.0f} m.</translation>
</message>
<message>
  <source>DBH class from (cm)</source>
  <translation>BHD-Klasse ab (cm)</translation>
</message>
<message>
  <source>DBH error (cm)</source>
  <translation>BHD-Fehler (cm)</translation>
</message>
<message>
  <source>DBH field</source>
  <translation>BHD-Feld</translation>
</message>
<message>
  <source>DBH unit</source>
  <translation>BHD-Einheit</translation>
</message>
<message>
  <source>Damaged</source>
  <translation>Beschädigt</translation>
</message>
<message>
  <source>Data on the web</source>
  <translation>Daten im Web</translation>
</message>
<message>
  <source>Data that was set aside or mended</source>
  <translation>Zurückgestellte oder berichtigte Daten</translation>
</message>
<message>
  <source>Dead crowns are known by their grey or red colour and bare branches. Live broadleaves look dead in an image of autumn or winter. Label some dead trees to check and improve this.</source>
  <translation>Tote Kronen werden an ihrer grauen oder roten Farbe und an kahlen Ästen erkannt. Lebende Laubbäume wirken in einem Herbst- oder Winterbild tot. Kennzeichnen Sie einige tote Bäume, um dies zu prüfen und zu verbessern.</translation>
</message>
<message>
  <source>Dead trees</source>
  <translation>Tote Bäume</translation>
</message>
<message>
  <source>Dead trees, which are not counted above, stand with {volume}.</source>
  <translation>Stehendes Totholz, oben nicht mitgezählt, macht {volume} aus.</translation>
</message>
<message>
  <source>Decimetres</source>
  <translation>Dezimeter</translation>
</message>
<message>
  <source>Declination (in the unit of the bearings)</source>
  <translation>Missweisung (in der Einheit des Azimuts)</translation>
</message>
<message>
  <source>Deepest dip within one crown (m)</source>
  <translation>Tiefste Senke in einer Krone (m)</translation>
</message>
<message>
  <source>Default</source>
  <translation>Vorgabe</translation>
</message>
<message>
  <source>Default kept (1) or replaced (0)</source>
  <translation>Vorgabe beibehalten (1) oder ersetzt (0)</translation>
</message>
<message>
  <source>Default: {value:.10g}, from {low:.10g} to {high:.10g}.</source>
  <translation>Vorgabe: {value:.10g}, von {low:.10g} bis {high:.10g}.</translation>
</message>
<message>
  <source>Default: {value}.</source>
  <translation>Vorgabe: {value}.</translation>
</message>
<message>
  <source>Degrees</source>
  <translation>Grad</translation>
</message>
<message>
  <source>Delete a plot that could not be reached from the layer of plots.</source>
  <translation>Löschen Sie eine unerreichbare Probefläche aus dem Layer der Probeflächen.</translation>
</message>
<message>
  <source>Detect, then assess (model)</source>
  <translation>Erkennen, dann bewerten (Modell)</translation>
</message>
<message>
  <source>Detected</source>
  <translation>Erkannt</translation>
</message>
<message>
  <source>Detected height (m)</source>
  <translation>Erkannte Höhe (m)</translation>
</message>
<message>
  <source>Detected minus reference: a positive bias means too large.</source>
  <translation>Erkannt minus Referenz: Ein positiver systematischer Fehler heißt zu groß.</translation>
</message>
<message>
  <source>Detected tree</source>
  <translation>Erkannter Baum</translation>
</message>
<message>
  <source>Detected trees</source>
  <translation>Erkannte Bäume</translation>
</message>
<message>
  <source>Detected trees: height field</source>
  <translation>Erkannte Bäume: Höhenfeld</translation>
</message>
<message>
  <source>Detected: {count:,} trees; height from {height}.</source>
  <translation>Erkannt: {count} Bäume; Höhe aus {height}.</translation>
</message>
<message>
  <source>Diameter (cm)</source>
  <translation>Durchmesser (cm)</translation>
</message>
<message>
  <source>Diameter (m)</source>
  <translation>Durchmesser (m)</translation>
</message>
<message>
  <source>Diameter between the edge points (cm)</source>
  <translation>Durchmesser zwischen den Randpunkten (cm)</translation>
</message>
<message>
  <source>Diameter by the slice method (cm)</source>
  <translation>Durchmesser nach der Scheibenmethode (cm)</translation>
</message>
<message>
  <source>Diameter in cm against height in m, with the tree's number, DBH, height and volume. In a good fit the dots narrow evenly towards the tip, and the centre makes no jump. A height in brackets was not seen in the scan.</source>
  <translation>Durchmesser in cm über der Höhe in m, mit Nummer, BHD, Höhe und Volumen des Baums. Bei guter Anpassung laufen die Punkte gleichmäßig zur Spitze zu, und die Mitte macht keinen Sprung. Eine Höhe in Klammern war im Scan nicht zu sehen.</translation>
</message>
<message>
  <source>Diameters</source>
  <translation>Durchmesser</translation>
</message>
<message>
  <source>Difference</source>
  <translation>Differenz</translation>
</message>
<message>
  <source>Difference per zone</source>
  <translation>Differenz je Zone</translation>
</message>
<message>
  <source>Difference within a pair</source>
  <translation>Unterschied innerhalb eines Paares</translation>
</message>
<message>
  <source>Direction of the lean (° from north)</source>
  <translation>Richtung der Neigung (° ab Nord)</translation>
</message>
<message>
  <source>Disjoint</source>
  <translation>Getrennt</translation>
</message>
<message>
  <source>Disk space for reusing results until QGIS closes (GB, 0 = none)</source>
  <translation>Speicherplatz, um Ergebnisse wiederzuverwenden, bis QGIS schließt (GB, 0 = keiner)</translation>
</message>
<message>
  <source>Distance</source>
  <translation>Abstand</translation>
</message>
<message>
  <source>Distance (m)</source>
  <translation>Abstand (m)</translation>
</message>
<message>
  <source>Distance between the plots of a cluster (m)</source>
  <translation>Abstand der Probeflächen eines Trakts (m)</translation>
</message>
<message>
  <source>Distance from the scanner (m)</source>
  <translation>Entfernung vom Scanner (m)</translation>
</message>
<message>
  <source>Distance shown in the range image</source>
  <translation>Im Entfernungsbild gezeigte Entfernung</translation>
</message>
<message>
  <source>Distances were measured to the bark</source>
  <translation>Entfernungen wurden bis zur Rinde gemessen</translation>
</message>
<message>
  <source>Divides a canopy height model into polygons of canopy and of gaps.</source>
  <translation>Teilt ein Kronenhöhenmodell in Polygone für Kronendach und Lücken.</translation>
</message>
<message>
  <source>Divides the forest into stands of like height, cover, crown size and leaf type.</source>
  <translation>Teilt den Wald in Bestände ähnlicher Höhe, Überschirmung, Kronengröße und Laub- oder Nadelart.</translation>
</message>
<message>
  <source>Dividing the canopy into patches</source>
  <translation>Kronendach wird in Teilflächen zerlegt</translation>
</message>
<message>
  <source>Do not move a plot to a more convenient place. One without trees counts too.</source>
  <translation>Verlegen Sie keine Probefläche an eine bequemere Stelle. Auch eine ohne Bäume zählt.</translation>
</message>
<message>
  <source>Doubtful values, such as 999 or a slipped comma, are kept out of the figures and listed under "Problems". If a sheet can be read in two ways, the run stops and asks.</source>
  <translation>Zweifelhafte Werte wie 999 oder ein verrutschtes Komma gehen nicht in die Zahlen ein und stehen unter „Probleme“. Lässt sich ein Blatt auf zwei Arten lesen, hält der Lauf an und fragt nach.</translation>
</message>
<message>
  <source>Download or copy it again.</source>
  <translation>Laden oder kopieren Sie es erneut.</translation>
</message>
<message>
  <source>Download the file, and choose the copy.</source>
  <translation>Laden Sie die Datei herunter und wählen Sie die Kopie.</translation>
</message>
<message>
  <source>Downloading tiles</source>
  <translation>Kacheln werden heruntergeladen</translation>
</message>
<message>
  <source>Downloads them from the Python Package Index. Unticked, nothing is changed.</source>
  <translation>Lädt sie aus dem Python Package Index. Ohne Haken wird nichts verändert.</translation>
</message>
<message>
  <source>Draw crowns around tops</source>
  <translation>Kronen um Wipfel zeichnen</translation>
</message>
<message>
  <source>Draw stands</source>
  <translation>Bestände abgrenzen</translation>
</message>
<message>
  <source>Drawing crowns</source>
  <translation>Kronen werden gezeichnet</translation>
</message>
<message>
  <source>Drawing the pictures</source>
  <translation>Bilder werden gezeichnet</translation>
</message>
<message>
  <source>Drew {count:,} crowns.</source>
  <translation>{count} Kronen gezeichnet.</translation>
</message>
<message>
  <source>Drop at the crown's edge (m per 0.5 m)</source>
  <translation>Abfall am Kronenrand (m je 0,5 m)</translation>
</message>
<message>
  <source>Drop in height that counts as gone (%)</source>
  <translation>Höhenverlust, der als Abgang zählt (%)</translation>
</message>
<message>
  <source>Dry biomass, kg</source>
  <translation>Trockenbiomasse, kg</translation>
</message>
<message>
  <source>Each cell gets one height profile. It should hold several trees.</source>
  <translation>Jede Zelle erhält ein Höhenprofil. Sie sollte mehrere Bäume enthalten.</translation>
</message>
<message>
  <source>Each file is a plot</source>
  <translation>Jede Datei ist eine Probefläche</translation>
</message>
<message>
  <source>Each gives other plots. Do not draw again to get more convenient ones.</source>
  <translation>Jede ergibt andere Probeflächen. Ziehen Sie nicht neu, um bequemere zu erhalten.</translation>
</message>
<message>
  <source>Each method is run on its own here. The line takes branches and shrubs for stems too. Only a field visit tells whether a stem of one method alone is false, or was missed by the other.</source>
  <translation>Jedes Verfahren läuft hier für sich. Die Zeile hält auch Äste und Sträucher für Stämme. Nur ein Begang zeigt, ob ein Stamm, den nur ein Verfahren findet, falsch ist oder vom anderen übersehen wurde.</translation>
</message>
<message>
  <source>Each method on its own</source>
  <translation>Jede Methode für sich</translation>
</message>
<message>
  <source>Each number gives another forest.</source>
  <translation>Jede Zahl ergibt einen anderen Wald.</translation>
</message>
<message>
  <source>Each of its values gets subtotals with an interval of their own.</source>
  <translation>Jeder ihrer Werte erhält Zwischensummen mit eigenem Intervall.</translation>
</message>
<message>
  <source>Each plot has a sheet. Give each tree within the radius a row, and add rows at will.</source>
  <translation>Jede Probefläche hat ein Blatt. Geben Sie jedem Baum im Radius eine Zeile, und ergänzen Sie Zeilen nach Bedarf.</translation>
</message>
<message>
  <source>Each polygon has its area and mean height. On rasters over 2048 cells wide, very large patches come in several polygons, marked in the field is_cut.</source>
  <translation>Jedes Polygon hat seine Fläche und mittlere Höhe. Bei Rastern über 2048 Zellen Breite bestehen sehr große Teilflächen aus mehreren Polygonen, markiert im Feld is_cut.</translation>
</message>
<message>
  <source>Each row stands for as many trees as "{name}" says.</source>
  <translation>Jede Zeile steht für so viele Bäume, wie „{name}“ angibt.</translation>
</message>
<message>
  <source>Each species can be told from every other.</source>
  <translation>Jede Art lässt sich von jeder anderen unterscheiden.</translation>
</message>
<message>
  <source>Each stand's list of trees has the mapped ones, and hidden ones from similar plots. It is fitted to the stand's stems, basal area and volume.</source>
  <translation>Die Baumliste jedes Bestands enthält die kartierten Bäume und verdeckte aus ähnlichen Probeflächen. Sie ist an Stammzahl, Grundfläche und Vorrat des Bestands angepasst.</translation>
</message>
<message>
  <source>Earlier crowns</source>
  <translation>Bisherige Kronen</translation>
</message>
<message>
  <source>Earlier crowns keep their ids and fields. If they have a volume and carbon, losses and growth are given in those too. For a third survey, give the second as the earlier survey and this tool's result as the earlier crowns.</source>
  <translation>Frühere Kronen behalten ihre Nummern und Felder. Haben sie Volumen und Kohlenstoff, werden Abgang und Zuwachs auch darin angegeben. Für eine dritte Befliegung geben Sie die zweite als frühere an und das Ergebnis dieses Werkzeugs als frühere Kronen.</translation>
</message>
<message>
  <source>Earlier height (m)</source>
  <translation>Frühere Höhe (m)</translation>
</message>
<message>
  <source>Earlier point cloud</source>
  <translation>Frühere Punktwolke</translation>
</message>
<message>
  <source>East</source>
  <translation>Ost</translation>
</message>
<message>
  <source>East and north seem to be swapped in the reference. Swap its two columns.</source>
  <translation>Ost und Nord scheinen in der Referenz vertauscht. Tauschen Sie die beiden Spalten.</translation>
</message>
<message>
  <source>Edges this close count as the same when deciding if crowns touch, overlap or are equal.</source>
  <translation>So nahe Ränder gelten als derselbe, wenn entschieden wird, ob Kronen sich berühren, überlappen oder gleich sind.</translation>
</message>
<message>
  <source>Edited tops</source>
  <translation>Bearbeitete Wipfel</translation>
</message>
<message>
  <source>Elastic surface</source>
  <translation>Elastische Fläche</translation>
</message>
<message>
  <source>Elevations of the canopy.</source>
  <translation>Absolute Höhen des Kronendachs.</translation>
</message>
<message>
  <source>Empty it, or choose another folder.</source>
  <translation>Leeren Sie ihn oder wählen Sie einen anderen Ordner.</translation>
</message>
<message>
  <source>End the column's name in its unit, as in radius_ft, or set "Units" (UNITS).</source>
  <translation>Lassen Sie den Spaltennamen auf die Einheit enden, wie in radius_ft, oder setzen Sie „Einheiten“ (UNITS).</translation>
</message>
<message>
  <source>End the name in .csv, .xlsx or .gpkg.</source>
  <translation>Lassen Sie den Namen auf .csv, .xlsx oder .gpkg enden.</translation>
</message>
<message>
  <source>End the name in .glb, .gltf or .obj.</source>
  <translation>Lassen Sie den Namen auf .glb, .gltf oder .obj enden.</translation>
</message>
<message>
  <source>End the name in .gltf or .obj, or run a smaller area.</source>
  <translation>Lassen Sie den Namen auf .gltf oder .obj enden oder wählen Sie ein kleineres Gebiet.</translation>
</message>
<message>
  <source>End the name in .laz or .las, without ".copc".</source>
  <translation>Lassen Sie den Namen auf .laz oder .las enden, ohne „.copc“.</translation>
</message>
<message>
  <source>End the name in .pdf.</source>
  <translation>Lassen Sie den Namen auf .pdf enden.</translation>
</message>
<message>
  <source>End the name in .tif or .img.</source>
  <translation>Lassen Sie den Namen auf .tif oder .img enden.</translation>
</message>
<message>
  <source>End the name in .tif or .png.</source>
  <translation>Lassen Sie den Namen auf .tif oder .png enden.</translation>
</message>
<message>
  <source>End the name in .xlsx.</source>
  <translation>Lassen Sie den Namen auf .xlsx enden.</translation>
</message>
<message>
  <source>End the name in {ending}, and convert the result if you need another format.</source>
  <translation>Lassen Sie den Namen auf {ending} enden und wandeln Sie das Ergebnis bei Bedarf um.</translation>
</message>
<message>
  <source>End the name in {ending}.</source>
  <translation>Lassen Sie den Namen auf {ending} enden.</translation>
</message>
<message>
  <source>End the names in their units, as in top_diameter_in, log_length_ft and price_mbf.</source>
  <translation>Lassen Sie die Namen auf ihre Einheit enden, wie in top_diameter_in, log_length_ft und price_mbf.</translation>
</message>
<message>
  <source>Equal</source>
  <translation>Gleich</translation>
</message>
<message>
  <source>Equations</source>
  <translation>Funktionen</translation>
</message>
<message>
  <source>Equations and products</source>
  <translation>Gleichungen und Sortimente</translation>
</message>
<message>
  <source>Error east (m)</source>
  <translation>Fehler Ost (m)</translation>
</message>
<message>
  <source>Error north (m)</source>
  <translation>Fehler Nord (m)</translation>
</message>
<message>
  <source>Errors</source>
  <translation>Fehler</translation>
</message>
<message>
  <source>Errors of the found trees</source>
  <translation>Fehler der gefundenen Bäume</translation>
</message>
<message>
  <source>Errors on single plots</source>
  <translation>Fehler auf einzelnen Probeflächen</translation>
</message>
<message>
  <source>Estimate diameter, volume and carbon</source>
  <translation>Durchmesser, Volumen und Kohlenstoff schätzen</translation>
</message>
<message>
  <source>Estimated from the biomass above ground. The biomass itself stays without roots.</source>
  <translation>Aus der oberirdischen Biomasse geschätzt. Die Biomasse selbst bleibt ohne Wurzeln.</translation>
</message>
<message>
  <source>Estimated shift, east (m)</source>
  <translation>Geschätzter Versatz, Ost (m)</translation>
</message>
<message>
  <source>Estimated shift, north (m)</source>
  <translation>Geschätzter Versatz, Nord (m)</translation>
</message>
<message>
  <source>Estimated trees</source>
  <translation>Geschätzte Bäume</translation>
</message>
<message>
  <source>Estimates stems, basal area, volume, biomass and carbon for each stand and for the forest, with 90 % intervals, and by species, diameter class and product.</source>
  <translation>Schätzt Stammzahl, Grundfläche, Vorrat, Biomasse und Kohlenstoff für jeden Bestand und den Wald, mit 90-%-Intervallen, und nach Baumart, Durchmesserklasse und Sortiment.</translation>
</message>
<message>
  <source>Europe and northern Asia: boreal</source>
  <translation>Europa und Nordasien: boreal</translation>
</message>
<message>
  <source>Europe and northern Asia: temperate coniferous</source>
  <translation>Europa und Nordasien: gemäßigter Nadelwald</translation>
</message>
<message>
  <source>Europe and northern Asia: temperate mixed</source>
  <translation>Europa und Nordasien: gemäßigter Mischwald</translation>
</message>
<message>
  <source>Europe and northern Asia: tropical</source>
  <translation>Europa und Nordasien: tropisch</translation>
</message>
<message>
  <source>Europe and northern Asia: woodland and savanna</source>
  <translation>Europa und Nordasien: Trockenwald und Savanne</translation>
</message>
<message>
  <source>Every point is kept, with all its attributes and the CRS. Points outside the crowns get 0, as do ground, water and noise. Where crowns overlap, a point goes to the one whose middle is nearest. The tiles of a folder become one file.</source>
  <translation>Jeder Punkt bleibt erhalten, mit allen Attributen und dem KBS. Punkte außerhalb der Kronen erhalten 0, ebenso Boden, Wasser und Rauschen. Wo sich Kronen überlappen, gehört ein Punkt zu der mit der nächsten Mitte. Die Kacheln eines Ordners werden zu einer Datei.</translation>
</message>
<message>
  <source>Every tree needs its species and its diameter at 1.3 m. Common names will do.</source>
  <translation>Jeder Baum braucht seine Art (species) und seinen BHD (dbh_cm). Übliche Namen genügen.</translation>
</message>
<message>
  <source>Excel files</source>
  <translation>Excel-Dateien</translation>
</message>
<message>
  <source>Existing plot</source>
  <translation>Vorhandene Probefläche</translation>
</message>
<message>
  <source>Existing plots</source>
  <translation>Vorhandene Probeflächen</translation>
</message>
<message>
  <source>Expected error of one plot of 500 m² (%)</source>
  <translation>Erwarteter Fehler einer Probefläche von 500 m² (%)</translation>
</message>
<message>
  <source>Expected precision of the total volume (± %)</source>
  <translation>Erwartete Genauigkeit des Gesamtvorrats (± %)</translation>
</message>
<message>
  <source>Expected to be right</source>
  <translation>Erwartet richtig</translation>
</message>
<message>
  <source>Export it again as a GeoTIFF.</source>
  <translation>Exportieren Sie sie erneut als GeoTIFF.</translation>
</message>
<message>
  <source>Export it as LAS or LAZ from the program that made it.</source>
  <translation>Exportieren Sie sie aus dem Programm, das sie erzeugt hat, als LAS oder LAZ.</translation>
</message>
<message>
  <source>Export it with decimal points.</source>
  <translation>Exportieren Sie die Datei mit Dezimalpunkten.</translation>
</message>
<message>
  <source>Export the original scan again, to the millimetre or in double precision.</source>
  <translation>Exportieren Sie den ursprünglichen Scan erneut, millimetergenau oder in doppelter Genauigkeit.</translation>
</message>
<message>
  <source>Export the scan as LAS, LAZ, or text with one point on each line.</source>
  <translation>Exportieren Sie den Scan als LAS, LAZ oder als Text mit einem Punkt je Zeile.</translation>
</message>
<message>
  <source>Extra crown radius per metre of tree height (m)</source>
  <translation>Zusätzlicher Kronenradius je Meter Baumhöhe (m)</translation>
</message>
<message>
  <source>Extra marble radius per metre of tree height (m)</source>
  <translation>Zusätzlicher Murmelradius je Meter Baumhöhe (m)</translation>
</message>
<message>
  <source>Extra window radius per metre of tree height (m)</source>
  <translation>Zusätzlicher Fensterradius je Meter Baumhöhe (m)</translation>
</message>
<message>
  <source>F1</source>
  <translation>F1</translation>
</message>
<message>
  <source>F1 (0 to 1)</source>
  <translation>F1 (0 bis 1)</translation>
</message>
<message>
  <source>F1 by luck</source>
  <translation>F1 durch Zufall</translation>
</message>
<message>
  <source>F1 is {f1:.2f} (95 % interval {low:.2f} to {high:.2f}); luck alone would give {chance:.2f}.</source>
  <translation>F1 ist {f1:.2f} (95-%-Intervall {low:.2f} bis {high:.2f}); der Zufall allein ergäbe {chance:.2f}.</translation>
</message>
<message>
  <source>F1 of the best settings less that of the default</source>
  <translation>F1 der besten Einstellungen abzüglich der Vorgabe</translation>
</message>
<message>
  <source>F1 of the best settings, on trees left out of the search (0 to 1)</source>
  <translation>F1 der besten Einstellungen, an Bäumen außerhalb der Suche (0 bis 1)</translation>
</message>
<message>
  <source>F1 of the default</source>
  <translation>F1 der Vorgabe</translation>
</message>
<message>
  <source>F1 of the default (0 to 1)</source>
  <translation>F1 der Vorgabe (0 bis 1)</translation>
</message>
<message>
  <source>F1 of the search, cross-validated</source>
  <translation>F1 der Suche, kreuzvalidiert</translation>
</message>
<message>
  <source>F1, lower end of the 95 % interval</source>
  <translation>F1, untere Grenze des 95-%-Intervalls</translation>
</message>
<message>
  <source>F1, upper end of the 95 % interval</source>
  <translation>F1, obere Grenze des 95-%-Intervalls</translation>
</message>
<message>
  <source>F1: balance of completeness and correctness</source>
  <translation>F1: Ausgleich von Vollständigkeit und Korrektheit</translation>
</message>
<message>
  <source>False detection</source>
  <translation>Fehlerkennung</translation>
</message>
<message>
  <source>False detections</source>
  <translation>Fehlerkennungen</translation>
</message>
<message>
  <source>Feet</source>
  <translation>Fuß</translation>
</message>
<message>
  <source>Few diameters have been compared with field measurements, and no heights or volumes. Check some trees, and look at their profiles in the report.</source>
  <translation>Nur wenige Durchmesser wurden mit Feldmessungen verglichen, Höhen und Volumen gar nicht. Prüfen Sie einige Bäume nach, und sehen Sie sich ihre Profile im Bericht an.</translation>
</message>
<message>
  <source>Few trees of the plot have this date.</source>
  <translation>Nur wenige Bäume der Probefläche haben dieses Datum.</translation>
</message>
<message>
  <source>Fewer threads need less memory. The result stays the same.</source>
  <translation>Weniger Threads brauchen weniger Arbeitsspeicher. Das Ergebnis bleibt gleich.</translation>
</message>
<message>
  <source>Fewest points of an object that gets a file</source>
  <translation>Mindestpunktzahl eines Objekts mit eigener Datei</translation>
</message>
<message>
  <source>Field maps often sit 1 to 3 m off the canopy. The plot outline moves too.</source>
  <translation>Feldaufnahmen liegen oft 1 bis 3 m neben dem Kronendach. Der Umriss wird mit verschoben.</translation>
</message>
<message>
  <source>Field plots</source>
  <translation>Probeflächen</translation>
</message>
<message>
  <source>Field sheets</source>
  <translation>Aufnahmetabellen</translation>
</message>
<message>
  <source>Field sheets and other text</source>
  <translation>Aufnahmebögen und anderer Text</translation>
</message>
<message>
  <source>Field trees</source>
  <translation>Probebäume</translation>
</message>
<message>
  <source>Field trees in the local equation</source>
  <translation>Probebäume in der örtlichen Gleichung</translation>
</message>
<message>
  <source>Field trees, points or polygons with a species, and perhaps a status.</source>
  <translation>Probebäume, Punkte oder Polygone mit einer Baumart und eventuell einem Zustand.</translation>
</message>
<message>
  <source>Field trees: DBH column</source>
  <translation>Probebäume: BHD-Spalte</translation>
</message>
<message>
  <source>Field trees: bearing column</source>
  <translation>Probebäume: Azimutspalte</translation>
</message>
<message>
  <source>Field trees: count column</source>
  <translation>Probebäume: Spalte der Anzahl</translation>
</message>
<message>
  <source>Field trees: date or visit column</source>
  <translation>Probebäume: Spalte für Datum oder Aufnahme</translation>
</message>
<message>
  <source>Field trees: distance column</source>
  <translation>Probebäume: Entfernungsspalte</translation>
</message>
<message>
  <source>Field trees: east column</source>
  <translation>Probebäume: Spalte des Ostwerts</translation>
</message>
<message>
  <source>Field trees: expansion factor column</source>
  <translation>Probebäume: Spalte des Hochrechnungsfaktors</translation>
</message>
<message>
  <source>Field trees: height column</source>
  <translation>Probebäume: Höhenspalte</translation>
</message>
<message>
  <source>Field trees: north column</source>
  <translation>Probebäume: Spalte des Nordwerts</translation>
</message>
<message>
  <source>Field trees: plot column</source>
  <translation>Probebäume: Spalte der Probefläche</translation>
</message>
<message>
  <source>Field trees: slope column</source>
  <translation>Probebäume: Neigungsspalte</translation>
</message>
<message>
  <source>Field trees: species column</source>
  <translation>Probebäume: Baumartenspalte</translation>
</message>
<message>
  <source>Field trees: status column</source>
  <translation>Probebäume: Zustandsspalte</translation>
</message>
<message>
  <source>Field trees: unit of the DBH</source>
  <translation>Probebäume: Einheit des BHD</translation>
</message>
<message>
  <source>Field trees: unit of the height</source>
  <translation>Probebäume: Einheit der Höhe</translation>
</message>
<message>
  <source>Field with the tree number</source>
  <translation>Feld mit der Baumnummer</translation>
</message>
<message>
  <source>Files</source>
  <translation>Dateien</translation>
</message>
<message>
  <source>Files are one plot if they adjoin or show the same trees.</source>
  <translation>Dateien sind eine Probefläche, wenn sie aneinandergrenzen oder dieselben Bäume zeigen.</translation>
</message>
<message>
  <source>Files without an index are downloaded whole: {count:,}, with {size:,.1f} MB.</source>
  <translation>Dateien ohne Index werden ganz heruntergeladen: {count:,}, mit {size:,.1f} MB.</translation>
</message>
<message>
  <source>File…</source>
  <translation>Datei…</translation>
</message>
<message>
  <source>Fill in a column "species", or name yours under "Labels: species column".</source>
  <translation>Füllen Sie eine Spalte „species“, oder nennen Sie Ihre unter „Beispielbäume: Spalte der Baumart“.</translation>
</message>
<message>
  <source>Filled sheets</source>
  <translation>Ausgefüllte Aufnahmeblätter</translation>
</message>
<message>
  <source>Filter canopy height model</source>
  <translation>Kronenhöhenmodell filtern</translation>
</message>
<message>
  <source>Filter passes until the roughness settles</source>
  <translation>Filterdurchläufe, bis die Rauigkeit gleich bleibt</translation>
</message>
<message>
  <source>Filtered canopy heights</source>
  <translation>Gefilterte Kronenhöhen</translation>
</message>
<message>
  <source>Filtering</source>
  <translation>Filter läuft</translation>
</message>
<message>
  <source>Find it with an elastic surface</source>
  <translation>Mit einer elastischen Fläche bestimmen</translation>
</message>
<message>
  <source>Find stems in a terrestrial scan</source>
  <translation>Stämme in terrestrischem Scan finden</translation>
</message>
<message>
  <source>Find tree tops</source>
  <translation>Baumwipfel finden</translation>
</message>
<message>
  <source>Find trees of all sizes (scale space)</source>
  <translation>Bäume aller Größen finden (Skalenraum)</translation>
</message>
<message>
  <source>Finding canopy layers</source>
  <translation>Bestandesschichten werden gesucht</translation>
</message>
<message>
  <source>Finding gaps</source>
  <translation>Lücken werden gesucht</translation>
</message>
<message>
  <source>Finding the canopy</source>
  <translation>Kronendach wird bestimmt</translation>
</message>
<message>
  <source>Finding the ground</source>
  <translation>Boden wird bestimmt</translation>
</message>
<message>
  <source>Finding the shift between the surveys</source>
  <translation>Versatz zwischen den Befliegungen wird bestimmt</translation>
</message>
<message>
  <source>Finding trees</source>
  <translation>Bäume werden gesucht</translation>
</message>
<message>
  <source>Finds every tree that can be seen from above, with its top, crown and height.</source>
  <translation>Findet jeden von oben sichtbaren Baum, mit Wipfel, Krone und Höhe.</translation>
</message>
<message>
  <source>Finds small and large trees together, and with an image tells them from buildings.</source>
  <translation>Findet kleine und große Bäume zugleich und unterscheidet sie mit einem Luftbild von Gebäuden.</translation>
</message>
<message>
  <source>Finds the method and settings of Map trees that suit your forest, from your own plots.</source>
  <translation>Findet anhand Ihrer Probeflächen die Methode und die Einstellungen von „Bäume kartieren“, die zu Ihrem Wald passen.</translation>
</message>
<message>
  <source>Finds trees in a point cloud, those under other crowns too, and models each crown.</source>
  <translation>Findet Bäume in einer Punktwolke, auch unter anderen Kronen, und modelliert jede Krone.</translation>
</message>
<message>
  <source>Fine roughness (m)</source>
  <translation>Feinrauigkeit (m)</translation>
</message>
<message>
  <source>Fine roughness (the field rfstd) compares each cell with its neighbours, so it shows the texture of the crowns whatever their height. Compare it only between rasters of the same cell size.</source>
  <translation>Die Feinrauigkeit (Feld rfstd) vergleicht jede Zelle mit ihren Nachbarn und zeigt so die Textur der Kronen, unabhängig von ihrer Höhe. Vergleichen Sie sie nur zwischen Rastern gleicher Zellgröße.</translation>
</message>
<message>
  <source>Fine roughness after filter pass {number} (m)</source>
  <translation>Feinrauigkeit nach Filterdurchgang {number} (m)</translation>
</message>
<message>
  <source>Fine roughness is how far a cell's height typically lies from this average.</source>
  <translation>Die Feinrauigkeit gibt an, wie weit die Höhe einer Zelle typischerweise von diesem Durchschnitt abweicht.</translation>
</message>
<message>
  <source>Fine roughness removed (m)</source>
  <translation>Entfernte Feinrauigkeit (m)</translation>
</message>
<message>
  <source>Fine roughness without pits and spikes (m)</source>
  <translation>Feinrauigkeit ohne Löcher und Spitzen (m)</translation>
</message>
<message>
  <source>Fine roughness: average of the neighbouring cells</source>
  <translation>Feinrauigkeit: Durchschnitt der Nachbarzellen</translation>
</message>
<message>
  <source>Fine roughness: width of the neighbourhood (cells, odd)</source>
  <translation>Feinrauigkeit: Breite der Nachbarschaft (Zellen, ungerade)</translation>
</message>
<message>
  <source>First minus second: mean {mean:.2f} m, RMSE {rmse:.2f} m, in {cells:,} cells.</source>
  <translation>Erste minus zweite: Mittel {mean:.2f} m, RMSE {rmse:.2f} m, in {cells} Zellen.</translation>
</message>
<message>
  <source>First quartile</source>
  <translation>Erstes Quartil</translation>
</message>
<message>
  <source>First returns</source>
  <translation>Erste Echos</translation>
</message>
<message>
  <source>First returns in the canopy (%)</source>
  <translation>Erste Echos im Kronendach (%)</translation>
</message>
<message>
  <source>First surface</source>
  <translation>Erste Oberfläche</translation>
</message>
<message>
  <source>Fit error (mm)</source>
  <translation>Anpassungsfehler (mm)</translation>
</message>
<message>
  <source>Fit quality (0 to 1)</source>
  <translation>Anpassungsgüte (0 bis 1)</translation>
</message>
<message>
  <source>Fit, 1 is ideal</source>
  <translation>Übereinstimmung, 1 ist ideal</translation>
</message>
<message>
  <source>Fitting circles</source>
  <translation>Kreise werden angepasst</translation>
</message>
<message>
  <source>Fitting plots on the canopy</source>
  <translation>Probeflächen werden ins Kronendach eingepasst</translation>
</message>
<message>
  <source>Fixed</source>
  <translation>Fest</translation>
</message>
<message>
  <source>Folder</source>
  <translation>Ordner</translation>
</message>
<message>
  <source>Folder for installed libraries</source>
  <translation>Ordner für installierte Bibliotheken</translation>
</message>
<message>
  <source>Folder for the results</source>
  <translation>Ordner für die Ergebnisse</translation>
</message>
<message>
  <source>Folder of districts, for a very large map</source>
  <translation>Ordner mit Bezirken, für eine sehr große Karte</translation>
</message>
<message>
  <source>Folder of sheets</source>
  <translation>Ordner mit Tabellen</translation>
</message>
<message>
  <source>Folder of tiles</source>
  <translation>Ordner mit Kacheln</translation>
</message>
<message>
  <source>Folder of wheels</source>
  <translation>Ordner mit Wheels</translation>
</message>
<message>
  <source>Folder with a file for each object</source>
  <translation>Ordner mit einer Datei je Objekt</translation>
</message>
<message>
  <source>Folder…</source>
  <translation>Ordner…</translation>
</message>
<message>
  <source>Foliage</source>
  <translation>Belaubung</translation>
</message>
<message>
  <source>Foliage belongs to the crown above it if more than this share of either one overlaps.</source>
  <translation>Laub gehört zur Krone darüber, wenn sich mehr als dieser Anteil einer der beiden Flächen überlappt.</translation>
</message>
<message>
  <source>Foliage that follows a crown more closely than this belongs to that crown.</source>
  <translation>Laub, das dichter auf eine Krone folgt, gehört zu dieser Krone.</translation>
</message>
<message>
  <source>Follow a gap this far from the canopy's edge (m)</source>
  <translation>Lücke so weit vom Kronendachrand verfolgen (m)</translation>
</message>
<message>
  <source>Following the image line</source>
  <translation>Bildlinie wird verfolgt</translation>
</message>
<message>
  <source>Following the stems upward</source>
  <translation>Stämme werden nach oben verfolgt</translation>
</message>
<message>
  <source>Follows the terrain at breast height</source>
  <translation>Folgt dem Gelände in Brusthöhe</translation>
</message>
<message>
  <source>For "Compare two surveys" it can get forest_later.laz, a sparser and slightly shifted scan five years on, and forest_changes.gpkg with what became of each tree.</source>
  <translation>Für „Zwei Befliegungen vergleichen“ kann er forest_later.laz erhalten, einen dünneren und leicht verschobenen Scan fünf Jahre später, und forest_changes.gpkg mit dem, was aus jedem Baum wurde.</translation>
</message>
<message>
  <source>For "Forest inventory" there are field plots in forest_plots.gpkg, their trees in forest_plot_trees.csv, and stands in forest_stands.gpkg.</source>
  <translation>Für die „Waldinventur“ gibt es Probeflächen in forest_plots.gpkg, ihre Bäume in forest_plot_trees.csv und Bestände in forest_stands.gpkg.</translation>
</message>
<message>
  <source>For a computer without internet: installs from the .whl files in this folder.</source>
  <translation>Für einen Rechner ohne Internet: installiert aus den .whl-Dateien in diesem Ordner.</translation>
</message>
<message>
  <source>For a single scan in the scanner's own coordinates, just choose the file. If it is in map coordinates, also enter where the scanner's head was. Merged and mobile scans need no position: they are recognised, and measured in a slice.</source>
  <translation>Für einen Einzelscan in den Koordinaten des Scanners wählen Sie nur die Datei. Liegt er in Kartenkoordinaten vor, geben Sie auch die Position des Scannerkopfs an. Zusammengeführte und mobile Scans brauchen keine Position: Sie werden erkannt und in einer Scheibe gemessen.</translation>
</message>
<message>
  <source>For a survey that is much larger than your forest, such as a national one.</source>
  <translation>Für eine Befliegung, die viel größer ist als Ihr Wald, etwa eine landesweite.</translation>
</message>
<message>
  <source>For a terrain model in another vertical datum than the points or the surface model. It is raised or lowered as a whole, and the log says by how much.</source>
  <translation>Für ein Geländemodell mit anderem Höhenbezug als die Punkte oder das Oberflächenmodell. Es wird als Ganzes gehoben oder gesenkt; das Protokoll nennt den Betrag.</translation>
</message>
<message>
  <source>For a true giant, say: "212, north.csv:40, plot 7". Or add a column "confirmed".</source>
  <translation>Etwa für einen echten Riesen: „212, nord.csv:40, plot 7“. Oder ergänzen Sie eine Spalte „bestätigt“.</translation>
</message>
<message>
  <source>For example "7:5; 30:12.6": trees from 7 cm were measured within 5 m, and trees from 30 cm within 12.6 m.</source>
  <translation>Zum Beispiel „7:5; 30:12.6“: Bäume ab 7 cm wurden bis 5 m gemessen, Bäume ab 30 cm bis 12,6 m.</translation>
</message>
<message>
  <source>For fewer and larger stands, raise "Coarseness".</source>
  <translation>Für weniger und größere Bestände erhöhen Sie die „Grobheit“.</translation>
</message>
<message>
  <source>For losses and growth in volume and carbon, give the result of "Estimate diameter, volume and carbon" as the earlier crowns.</source>
  <translation>Für Abgang und Zuwachs in Volumen und Kohlenstoff geben Sie das Ergebnis von „Durchmesser, Volumen und Kohlenstoff schätzen“ als frühere Kronen an.</translation>
</message>
<message>
  <source>For plot centres that have no radius column. It is measured on the level.</source>
  <translation>Für Mittelpunkte ohne Radiusspalte. Er gilt horizontal.</translation>
</message>
<message>
  <source>For plots placed with a simple GPS. It needs the positions of the field trees.</source>
  <translation>Für Probeflächen, die mit einem einfachen GPS eingemessen wurden. Die Positionen der Probebäume sind nötig.</translation>
</message>
<message>
  <source>For prism or relascope plots: m²/ha, or ft²/acre if the diameters are in inches.</source>
  <translation>Für Winkelzählproben: m²/ha, oder ft²/acre, wenn die Durchmesser in Zoll sind.</translation>
</message>
<message>
  <source>For stand borders and excluded land. About the error of your GPS.</source>
  <translation>Für Bestandesgrenzen und ausgeschlossene Flächen. Etwa der Fehler Ihres GPS.</translation>
</message>
<message>
  <source>For subtotals by stratum or owner, give the stands too.</source>
  <translation>Geben Sie für Zwischensummen nach Stratum oder Eigentümer auch die Bestände an.</translation>
</message>
<message>
  <source>For the biomass of tropical trees whose sheet gives no wood density.</source>
  <translation>Für die Biomasse tropischer Bäume, deren Blatt keine Holzdichte nennt.</translation>
</message>
<message>
  <source>For the distribution.</source>
  <translation>Für die Verteilung.</translation>
</message>
<message>
  <source>For the first page of the report.</source>
  <translation>Für die erste Seite des Berichts.</translation>
</message>
<message>
  <source>For the raster, and for the polygons if you give no zones.</source>
  <translation>Für das Raster, und für die Polygone, wenn Sie keine Zonen angeben.</translation>
</message>
<message>
  <source>For the same score from "Assess accuracy", set "Pair trees by" to "{rule}".</source>
  <translation>Für denselben Wert aus „Genauigkeit bewerten“ stellen Sie die Zuordnung der Bäume auf „{rule}“.</translation>
</message>
<message>
  <source>Forest</source>
  <translation>Wald</translation>
</message>
<message>
  <source>Forest inventory</source>
  <translation>Waldinventur</translation>
</message>
<message>
  <source>Forest or open land</source>
  <translation>Wald oder Freifläche</translation>
</message>
<message>
  <source>Forest type</source>
  <translation>Waldtyp</translation>
</message>
<message>
  <source>Found</source>
  <translation>Gefunden</translation>
</message>
<message>
  <source>Found by both</source>
  <translation>Von beiden gefunden</translation>
</message>
<message>
  <source>Found by this method only</source>
  <translation>Nur von diesem Verfahren gefunden</translation>
</message>
<message>
  <source>Found trees</source>
  <translation>Gefundene Bäume</translation>
</message>
<message>
  <source>Found {count:,} trees, {covered:,} of them under other crowns.</source>
  <translation>{count} Bäume gefunden, {covered} davon unter anderen Kronen.</translation>
</message>
<message>
  <source>Found {count:,} trees.</source>
  <translation>{count} Bäume gefunden.</translation>
</message>
<message>
  <source>Found {count} stems. {hidden} are partly hidden, so their diameter is less sure.</source>
  <translation>{count} Stämme gefunden. {hidden} sind teilweise verdeckt, ihr Durchmesser ist daher unsicherer.</translation>
</message>
<message>
  <source>Free space that ends a crown (m)</source>
  <translation>Freiraum, der eine Krone beendet (m)</translation>
</message>
<message>
  <source>From 0 to 1. Lower it to keep crooked or overgrown stems, and more false ones.</source>
  <translation>Von 0 bis 1. Senken, um krumme oder bewachsene Stämme zu behalten, aber auch mehr falsche.</translation>
</message>
<message>
  <source>From an image alone, the trees get no height and no leaf type.</source>
  <translation>Aus einem Bild allein erhalten die Bäume weder Höhe noch Laubtyp.</translation>
</message>
<message>
  <source>From height (m)</source>
  <translation>Von Höhe (m)</translation>
</message>
<message>
  <source>From where the data lies</source>
  <translation>Nach der Lage der Daten</translation>
</message>
<message>
  <source>Further out, only the minimum tree height tells gap from canopy.</source>
  <translation>Weiter draußen trennt nur die Mindesthöhe der Bäume Lücke und Kronendach.</translation>
</message>
<message>
  <source>Further species that are conifers</source>
  <translation>Weitere Baumarten, die Nadelbäume sind</translation>
</message>
<message>
  <source>GPX files</source>
  <translation>GPX-Dateien</translation>
</message>
<message>
  <source>Gap</source>
  <translation>Lücke</translation>
</message>
<message>
  <source>Gap between a plot's edge and a border (m)</source>
  <translation>Abstand zwischen dem Rand einer Probefläche und einer Grenze (m)</translation>
</message>
<message>
  <source>Gaussian</source>
  <translation>Gauß</translation>
</message>
<message>
  <source>Gaussian process</source>
  <translation>Gauß-Prozess</translation>
</message>
<message>
  <source>Gaussian, stronger for tall trees</source>
  <translation>Gauß, stärker für hohe Bäume</translation>
</message>
<message>
  <source>Gaussian: sigma (m)</source>
  <translation>Gauß: Sigma (m)</translation>
</message>
<message>
  <source>Generated a terrestrial scan of {stems:,} stems, with {points:,} points.</source>
  <translation>Terrestrischen Scan von {stems} Stämmen mit {points} Punkten erzeugt.</translation>
</message>
<message>
  <source>Generated {trees:,} trees and {points:,} points.</source>
  <translation>{trees} Bäume und {points} Punkte erzeugt.</translation>
</message>
<message>
  <source>Generates a laser scan of a mixed forest on a slope, to try the tools on.</source>
  <translation>Erzeugt den Laserscan eines Mischwalds am Hang, zum Ausprobieren der Werkzeuge.</translation>
</message>
<message>
  <source>Generating the sample</source>
  <translation>Beispieldaten werden erzeugt</translation>
</message>
<message>
  <source>Girth in centimetres</source>
  <translation>Umfang in Zentimetern</translation>
</message>
<message>
  <source>Girth in inches</source>
  <translation>Umfang in Zoll</translation>
</message>
<message>
  <source>Girth in metres</source>
  <translation>Umfang in Metern</translation>
</message>
<message>
  <source>Girth in millimetres</source>
  <translation>Umfang in Millimetern</translation>
</message>
<message>
  <source>Give a point cloud or a canopy height model, an orthophoto, or both. Points tell more than a height model. With an orthophoto, dead trees need no labels.</source>
  <translation>Geben Sie eine Punktwolke oder ein Kronenhöhenmodell, ein Orthofoto oder beides an. Punkte verraten mehr als ein Höhenmodell. Mit einem Orthofoto braucht es für tote Bäume keine Beispiele.</translation>
</message>
<message>
  <source>Give a point cloud, a canopy height model or an orthophoto.</source>
  <translation>Geben Sie eine Punktwolke, ein Kronenhöhenmodell oder ein Orthofoto an.</translation>
</message>
<message>
  <source>Give a point cloud, or a surface model (DSM) together with a terrain model (DTM). The two rasters may have different cell sizes.</source>
  <translation>Geben Sie eine Punktwolke an oder ein Oberflächenmodell (DOM) zusammen mit einem Geländemodell (DGM). Die beiden Raster dürfen verschiedene Zellgrößen haben.</translation>
</message>
<message>
  <source>Give a terrain model (DTM) too.</source>
  <translation>Geben Sie auch ein Geländemodell (DGM) an.</translation>
</message>
<message>
  <source>Give at least {least}, better 100 or more, that lie in the plot outline and on the canopy data and reach the size limits.</source>
  <translation>Geben Sie mindestens {least} an, besser 100 oder mehr, die im Umriss und auf den Höhendaten liegen und die Größengrenzen erreichen.</translation>
</message>
<message>
  <source>Give crowns that cover all plots and stands, or none to have them found.</source>
  <translation>Geben Sie Kronen an, die alle Probeflächen und Bestände abdecken, oder keine, damit sie gesucht werden.</translation>
</message>
<message>
  <source>Give each output a file of its own.</source>
  <translation>Geben Sie jeder Ausgabe eine eigene Datei.</translation>
</message>
<message>
  <source>Give each plot a name of its own, or choose another name column or the cluster's.</source>
  <translation>Geben Sie jeder Probefläche einen eigenen Namen, oder wählen Sie eine andere Namensspalte oder die des Trakts.</translation>
</message>
<message>
  <source>Give each plot as a polygon, or as its centre with a radius.</source>
  <translation>Geben Sie jede Probefläche als Polygon oder als Mittelpunkt mit Radius an.</translation>
</message>
<message>
  <source>Give each survey as a point cloud or as a canopy height model. They may differ in density and CRS; the shift between them is found and removed. Two point clouds give the best growth figures. Trees that only one survey covers are unsure.</source>
  <translation>Geben Sie jede Befliegung als Punktwolke oder als Kronenhöhenmodell an. Dichte und KBS dürfen verschieden sein; der Versatz zwischen ihnen wird bestimmt und entfernt. Zwei Punktwolken ergeben den besten Zuwachs. Bäume, die nur eine Befliegung abdeckt, sind unsicher.</translation>
</message>
<message>
  <source>Give every column a name. With decimal commas, separate the columns by semicolons.</source>
  <translation>Geben Sie jeder Spalte einen Namen. Trennen Sie bei Dezimalkommas die Spalten durch Semikolons.</translation>
</message>
<message>
  <source>Give exactly one later survey: a point cloud or a canopy height model.</source>
  <translation>Geben Sie genau eine spätere Befliegung an: eine Punktwolke oder ein Kronenhöhenmodell.</translation>
</message>
<message>
  <source>Give exactly one of the two: a point cloud or a canopy height model.</source>
  <translation>Geben Sie genau eines von beiden an: eine Punktwolke oder ein Kronenhöhenmodell.</translation>
</message>
<message>
  <source>Give exactly one of the two: a point cloud or a surface model.</source>
  <translation>Geben Sie genau eines von beiden an: eine Punktwolke oder ein Oberflächenmodell.</translation>
</message>
<message>
  <source>Give it a column "plot_id" with names such as "{name}", or name the file so. If it has coordinates, check their CRS.</source>
  <translation>Geben Sie ihr eine Spalte „plot_id“ mit Namen wie „{name}“ oder benennen Sie die Datei so. Hat sie Koordinaten, prüfen Sie deren KBS.</translation>
</message>
<message>
  <source>Give it a name or code, and a "leaf_type" of conifer or broadleaf. A "group" is one of: {groups}.</source>
  <translation>Geben Sie ihr einen Namen oder Code und als „leaf_type“ conifer oder broadleaf. Eine „group“ ist eine von: {groups}.</translation>
</message>
<message>
  <source>Give it as http://host:port or socks5://host:port.</source>
  <translation>Geben Sie sie als http://host:port oder socks5://host:port an.</translation>
</message>
<message>
  <source>Give it the columns product, species, top_diameter, log_length and price.</source>
  <translation>Geben Sie ihr die Spalten product, species, top_diameter, log_length und price.</translation>
</message>
<message>
  <source>Give it the columns species, quantity, a, b, c and form, and a row per equation.</source>
  <translation>Geben Sie ihr die Spalten species, quantity, a, b, c und form und je Gleichung eine Zeile.</translation>
</message>
<message>
  <source>Give it to correct the GPS position of each plot.</source>
  <translation>Damit wird die GPS-Position jeder Probefläche berichtigt.</translation>
</message>
<message>
  <source>Give such an address, or download the file.</source>
  <translation>Geben Sie eine solche Adresse an, oder laden Sie die Datei herunter.</translation>
</message>
<message>
  <source>Give the address of the file itself: of a COPC file, an ept.json or a .vpc.</source>
  <translation>Geben Sie die Adresse der Datei selbst an: einer COPC-Datei, einer ept.json oder einer .vpc.</translation>
</message>
<message>
  <source>Give the centres a column "radius" or "area", set "Plot radius" or "Basal area factor", or use polygons.</source>
  <translation>Geben Sie den Mittelpunkten eine Spalte „radius“ oder „area“, setzen Sie den Radius oder den „Zählfaktor“, oder verwenden Sie Polygone.</translation>
</message>
<message>
  <source>Give the output a file name.</source>
  <translation>Geben Sie der Ausgabe einen Dateinamen.</translation>
</message>
<message>
  <source>Give the plot outline if you have it. Otherwise one is drawn around the reference trees. Detections outside it do not count.</source>
  <translation>Geben Sie den Umriss der Probefläche an, wenn Sie ihn haben. Sonst wird einer um die Referenzbäume gezogen. Erkannte Bäume außerhalb zählen nicht.</translation>
</message>
<message>
  <source>Give the rough place of each plot as "Plot centres".</source>
  <translation>Geben Sie die ungefähre Lage jeder Probefläche als „Mittelpunkte der Probeflächen“ an.</translation>
</message>
<message>
  <source>Give their field trees, or columns such as stems_ha, basal_area and volume_ha.</source>
  <translation>Geben Sie ihre Probebäume an oder Spalten wie stems_ha, basal_area und volume_ha.</translation>
</message>
<message>
  <source>Gives each crown a DBH, a stem volume, its biomass and carbon, with 90 % intervals.</source>
  <translation>Gibt jeder Krone BHD, Schaftvolumen, Biomasse und Kohlenstoff, mit 90-%-Intervallen.</translation>
</message>
<message>
  <source>Gives each crown a species, learnt from trees you know, and a chance of being dead.</source>
  <translation>Gibt jeder Krone eine Baumart, gelernt an Ihnen bekannten Bäumen, und eine Wahrscheinlichkeit, tot zu sein.</translation>
</message>
<message>
  <source>Gives height percentiles, cover and density layers for each zone or grid cell.</source>
  <translation>Liefert Höhenperzentile, Überschirmung und Dichteschichten je Zone oder Gitterzelle.</translation>
</message>
<message>
  <source>Gives stems per hectare, mean and top height, crown cover and the share of conifers, per stand or per grid cell.</source>
  <translation>Liefert Stammzahl je Hektar, Mittel- und Oberhöhe, Überschirmung und Nadelholzanteil, je Bestand oder je Gitterzelle.</translation>
</message>
<message>
  <source>Gives taller trees a wider window. A fixed window ignores it.</source>
  <translation>Gibt höheren Bäumen ein weiteres Fenster. Ein festes Fenster beachtet es nicht.</translation>
</message>
<message>
  <source>Giving each point its tree</source>
  <translation>Punkte werden den Bäumen zugeordnet</translation>
</message>
<message>
  <source>Go on without damaged tiles</source>
  <translation>Ohne beschädigte Kacheln fortfahren</translation>
</message>
<message>
  <source>Goes from the lowest confidence up, or to the tree whose species would teach most.</source>
  <translation>Geht von der geringsten Konfidenz aufwärts, oder zu dem Baum, dessen Art am meisten lehren würde.</translation>
</message>
<message>
  <source>Gon (400 to a circle)</source>
  <translation>Gon (400 im Vollkreis)</translation>
</message>
<message>
  <source>Greatest</source>
  <translation>Größter Wert</translation>
</message>
<message>
  <source>Greatest distance from the scanner (m)</source>
  <translation>Größte Entfernung vom Scanner (m)</translation>
</message>
<message>
  <source>Greatest error of the plot centres (m)</source>
  <translation>Größter Fehler der Mittelpunkte (m)</translation>
</message>
<message>
  <source>Greatest lean of a stem (°)</source>
  <translation>Größte Neigung eines Stamms (°)</translation>
</message>
<message>
  <source>Greenness of a healthy crown (NDVI)</source>
  <translation>Grünwert einer gesunden Krone (NDVI)</translation>
</message>
<message>
  <source>Grid cell size if there are no zones (m, 0 = one zone)</source>
  <translation>Gitterweite ohne Zonen (m, 0 = eine Zone)</translation>
</message>
<message>
  <source>Grid cells of {size:g} m are smaller than the raster's own {cell:g} m. Use larger cells.</source>
  <translation>Gitterzellen von {size:g} m sind kleiner als die {cell:g} m des Rasters. Verwenden Sie größere Zellen.</translation>
</message>
<message>
  <source>Grid cells of {size:g} m would number more than {most:,}. Use larger cells.</source>
  <translation>Gitterzellen von {size:g} m wären mehr als {most}. Verwenden Sie größere Zellen.</translation>
</message>
<message>
  <source>Ground</source>
  <translation>Boden</translation>
</message>
<message>
  <source>Ground elevation (m)</source>
  <translation>Geländehöhe (m)</translation>
</message>
<message>
  <source>Ground elevations, on any grid.</source>
  <translation>Geländehöhen, in beliebigem Raster.</translation>
</message>
<message>
  <source>Ground points (class 2)</source>
  <translation>Bodenpunkte (Klasse 2)</translation>
</message>
<message>
  <source>Ground, units and CRS</source>
  <translation>Boden, Einheiten und KBS</translation>
</message>
<message>
  <source>Ground: found with the elastic surface.</source>
  <translation>Boden: mit der elastischen Fläche bestimmt.</translation>
</message>
<message>
  <source>Ground: from the ground points (class 2).</source>
  <translation>Boden: aus den Bodenpunkten (Klasse 2).</translation>
</message>
<message>
  <source>Ground: from the terrain model {path}.</source>
  <translation>Boden: aus dem Geländemodell {path}.</translation>
</message>
<message>
  <source>Ground: the cloud is already normalised, so its heights are used as they are.</source>
  <translation>Boden: Die Wolke ist schon normalisiert, ihre Höhen werden unverändert verwendet.</translation>
</message>
<message>
  <source>Grow reference crowns from the stems</source>
  <translation>Referenzkronen aus den Stämmen wachsen lassen</translation>
</message>
<message>
  <source>Growing reference crowns</source>
  <translation>Referenzkronen wachsen</translation>
</message>
<message>
  <source>HTML files</source>
  <translation>HTML-Dateien</translation>
</message>
<message>
  <source>Half the DBH is then added, to reach the middle of the stem.</source>
  <translation>Dann kommt der halbe BHD hinzu, um die Stammmitte zu erreichen.</translation>
</message>
<message>
  <source>Half the width of its 90 % interval. To halve it takes four times the plots.</source>
  <translation>Die halbe Breite seines 90-%-Intervalls. Sie zu halbieren braucht viermal so viele Probeflächen.</translation>
</message>
<message>
  <source>Hardly any field tree has a height, so the volume stays empty.</source>
  <translation>Kaum ein Probebaum hat eine Höhe, daher bleibt der Vorrat leer.</translation>
</message>
<message>
  <source>Hardly any reference tree reaches the size limits, so all of them count.</source>
  <translation>Kaum ein Referenzbaum erreicht die Größengrenzen, daher zählen alle.</translation>
</message>
<message>
  <source>Head the east column x and the north column y.</source>
  <translation>Nennen Sie die Ostspalte x und die Nordspalte y.</translation>
</message>
<message>
  <source>Heavy stands get more plots, since most of the error lies there. The column "weight" undoes that, so keep it with the plots, and use it in any mean that you take yourself.</source>
  <translation>Vorratsreiche Bestände erhalten mehr Probeflächen, da dort der meiste Fehler liegt. Die Spalte „weight“ gleicht das aus. Lassen Sie sie bei den Probeflächen, und nutzen Sie sie für jeden Mittelwert, den Sie selbst bilden.</translation>
</message>
<message>
  <source>Height (m)</source>
  <translation>Höhe (m)</translation>
</message>
<message>
  <source>Height between low and tall canopy (m)</source>
  <translation>Grenzhöhe zwischen niedrigem und hohem Kronendach (m)</translation>
</message>
<message>
  <source>Height bias (m)</source>
  <translation>Systematischer Höhenfehler (m)</translation>
</message>
<message>
  <source>Height class from (m)</source>
  <translation>Höhenklasse ab (m)</translation>
</message>
<message>
  <source>Height classes: sigma above the split (m)</source>
  <translation>Höhenklassen: Sigma über der Grenze (m)</translation>
</message>
<message>
  <source>Height classes: sigma below the split (m)</source>
  <translation>Höhenklassen: Sigma unter der Grenze (m)</translation>
</message>
<message>
  <source>Height classes: split (m)</source>
  <translation>Höhenklassen: Grenze (m)</translation>
</message>
<message>
  <source>Height error (m)</source>
  <translation>Höhenfehler (m)</translation>
</message>
<message>
  <source>Height field (m)</source>
  <translation>Höhenfeld (m)</translation>
</message>
<message>
  <source>Height from the curve</source>
  <translation>Höhe aus der Höhenkurve</translation>
</message>
<message>
  <source>Height growth (m)</source>
  <translation>Höhenzuwachs (m)</translation>
</message>
<message>
  <source>Height of the largest diameter (m)</source>
  <translation>Höhe des größten Durchmessers (m)</translation>
</message>
<message>
  <source>Height of the measurement, line minus slice (m)</source>
  <translation>Messhöhe, Zeile minus Scheibe (m)</translation>
</message>
<message>
  <source>Height profile of the whole area</source>
  <translation>Höhenprofil des ganzen Gebiets</translation>
</message>
<message>
  <source>Height range (m)</source>
  <translation>Höhenspanne (m)</translation>
</message>
<message>
  <source>Height tolerance (% of the reference height, 0 = none)</source>
  <translation>Höhentoleranz (% der Referenzhöhe, 0 = keine)</translation>
</message>
<message>
  <source>Height tolerance (m, 0 = none)</source>
  <translation>Höhentoleranz (m, 0 = keine)</translation>
</message>
<message>
  <source>Heights</source>
  <translation>Höhen</translation>
</message>
<message>
  <source>Heights above the ground.</source>
  <translation>Höhen über dem Boden.</translation>
</message>
<message>
  <source>Heights and volumes from scans have not been checked in the field.</source>
  <translation>Höhen und Volumen aus Scans wurden nicht im Gelände geprüft.</translation>
</message>
<message>
  <source>Heights are already above ground</source>
  <translation>Höhen sind schon über dem Boden</translation>
</message>
<message>
  <source>Heights are taken from "{name}".</source>
  <translation>Die Höhen stammen aus „{name}“.</translation>
</message>
<message>
  <source>Heights come from the unsmoothed raster. A terrain model adds the ground elevation. You can edit the tops before you draw crowns around them.</source>
  <translation>Die Höhen stammen aus dem ungeglätteten Raster. Ein Geländemodell ergänzt die Geländehöhe. Sie können die Wipfel bearbeiten, bevor Sie Kronen um sie zeichnen.</translation>
</message>
<message>
  <source>High and low trees have their own limits for merging.</source>
  <translation>Hohe und niedrige Bäume haben eigene Grenzen für das Verschmelzen.</translation>
</message>
<message>
  <source>High tops merge within (m)</source>
  <translation>Hohe Wipfel verschmelzen bis (m)</translation>
</message>
<message>
  <source>High trees are taller than (m)</source>
  <translation>Hohe Bäume sind höher als (m)</translation>
</message>
<message>
  <source>Highest cell (m)</source>
  <translation>Höchste Zelle (m)</translation>
</message>
<message>
  <source>Highest difference (m)</source>
  <translation>Größte Differenz (m)</translation>
</message>
<message>
  <source>Highest id so far</source>
  <translation>Höchste bisherige Nummer</translation>
</message>
<message>
  <source>Highest point per cell</source>
  <translation>Höchster Punkt je Zelle</translation>
</message>
<message>
  <source>Highest return (m)</source>
  <translation>Höchstes Echo (m)</translation>
</message>
<message>
  <source>Horizontal</source>
  <translation>Horizontal</translation>
</message>
<message>
  <source>Horizontal step (°)</source>
  <translation>Horizontale Schrittweite (°)</translation>
</message>
<message>
  <source>Horizontal step (°, 0 = measure it)</source>
  <translation>Horizontale Schrittweite (°, 0 = messen)</translation>
</message>
<message>
  <source>How each reference crown lies to its partner or its best overlap:</source>
  <translation>Wie jede Referenzkrone zu ihrem Partner oder ihrer besten Überlappung liegt:</translation>
</message>
<message>
  <source>How far a detected top may lie from a reference stem.</source>
  <translation>Wie weit ein erkannter Wipfel von einem Referenzstamm entfernt sein darf.</translation>
</message>
<message>
  <source>How many plots</source>
  <translation>Wie viele Probeflächen</translation>
</message>
<message>
  <source>How the crowns lie to each other</source>
  <translation>Lage der Kronen zueinander</translation>
</message>
<message>
  <source>How the plots span the forest</source>
  <translation>Wie die Probeflächen den Wald abdecken</translation>
</message>
<message>
  <source>How the sheets were read</source>
  <translation>Wie die Tabellen gelesen wurden</translation>
</message>
<message>
  <source>How well the crown is outlined</source>
  <translation>Güte der Kronenabgrenzung</translation>
</message>
<message>
  <source>How wide the crowns are for their height. 1 suits most forests. Try 0.7 for tall, slim trees in clumps and 1.5 for very wide crowns.</source>
  <translation>Wie breit die Kronen für ihre Höhe sind. 1 passt für die meisten Wälder. Versuchen Sie 0,7 für hohe, schlanke Bäume in Gruppen und 1,5 für sehr breite Kronen.</translation>
</message>
<message>
  <source>If a row stands for several trees in its plot.</source>
  <translation>Falls eine Zeile für mehrere Bäume ihrer Probefläche steht.</translation>
</message>
<message>
  <source>If another run is using it, choose another. Otherwise make room or delete it.</source>
  <translation>Nutzt ihn ein anderer Lauf, wählen Sie einen anderen. Sonst schaffen Sie Platz oder löschen Sie ihn.</translation>
</message>
<message>
  <source>If each tree has a bearing and a distance, run "Field plots" (crownwise:fieldplots) first, and use its stems here.</source>
  <translation>Hat jeder Baum Azimut und Entfernung, führen Sie zuerst „Probeflächen“ (crownwise:fieldplots) aus und verwenden Sie hier dessen Stämme.</translation>
</message>
<message>
  <source>If it does hold heights above the ground, set "Unit of the input heights".</source>
  <translation>Enthält es doch Höhen über dem Boden, setzen Sie „Einheit der Eingabehöhen“.</translation>
</message>
<message>
  <source>If it holds elevations, run "Build canopy height model" with a terrain model first.</source>
  <translation>Enthält es absolute Höhen, führen Sie zuerst „Kronenhöhenmodell erstellen“ mit einem Geländemodell aus.</translation>
</message>
<message>
  <source>If the name does not say: gon where a bearing exceeds 360, and otherwise degrees.</source>
  <translation>Sagt der Name nichts: Gon, wenn ein Azimut über 360 liegt, sonst Grad.</translation>
</message>
<message>
  <source>If the name does not say: that of the bearings.</source>
  <translation>Sagt der Name nichts: die des Azimuts.</translation>
</message>
<message>
  <source>If they are elevations, run "Build canopy height model" with a terrain model first. If they are in another unit, set "Unit of the input heights".</source>
  <translation>Sind es absolute Höhen, führen Sie zuerst „Kronenhöhenmodell erstellen“ mit einem Geländemodell aus. Haben sie eine andere Einheit, setzen Sie „Einheit der Eingabehöhen“.</translation>
</message>
<message>
  <source>If they differ widely, many settings suit this forest about equally.</source>
  <translation>Weichen sie stark voneinander ab, passen viele Einstellungen etwa gleich gut zu diesem Wald.</translation>
</message>
<message>
  <source>Image</source>
  <translation>Luftbild</translation>
</message>
<message>
  <source>Image line</source>
  <translation>Bildzeile</translation>
</message>
<message>
  <source>Image line only, as published by Bienert and Schneider</source>
  <translation>Nur Bildzeile, wie von Bienert und Schneider veröffentlicht</translation>
</message>
<message>
  <source>Image matching</source>
  <translation>Bildzuordnung</translation>
</message>
<message>
  <source>Image matching gives smoother crowns, so the single measures need other limits.</source>
  <translation>Bildzuordnung ergibt glattere Kronen, daher brauchen die Einzelmaße andere Grenzen.</translation>
</message>
<message>
  <source>Improved</source>
  <translation>Verbessert</translation>
</message>
<message>
  <source>In a colour-infrared image it is band 1, and red is band 2.</source>
  <translation>In einem Farbinfrarotbild ist es Kanal 1, und Rot ist Kanal 2.</translation>
</message>
<message>
  <source>In all</source>
  <translation>Insgesamt</translation>
</message>
<message>
  <source>In any CRS. A filter on the layer and its unsaved edits apply.</source>
  <translation>In jedem KBS. Ein Filter auf dem Layer und ungespeicherte Änderungen gelten.</translation>
</message>
<message>
  <source>In areas that were left out, {found} of {dead} labelled dead trees were found, and {false} of {alive} live ones were called dead.</source>
  <translation>In ausgelassenen Gebieten wurden {found} von {dead} als tot gekennzeichneten Bäumen gefunden, und {false} von {alive} lebenden galten als tot.</translation>
</message>
<message>
  <source>In areas that were left out, {share:.0%} of the labelled crowns got the right species.</source>
  <translation>In ausgelassenen Gebieten erhielten {share:.0%} der Beispielkronen die richtige Baumart.</translation>
</message>
<message>
  <source>In full view</source>
  <translation>Voll sichtbar</translation>
</message>
<message>
  <source>In places the canopy is too tall for trees, or towers over all others. That may be fog or other noise, a mast, or a wrong ground or unit. Check the tallest trees.</source>
  <translation>Stellenweise ist das Kronendach zu hoch für Bäume oder überragt alle anderen weit. Das kann Nebel oder anderes Rauschen sein, ein Mast, ein falscher Boden oder eine falsche Einheit. Prüfen Sie die höchsten Bäume.</translation>
</message>
<message>
  <source>In places the surveys are shifted otherwise than in the rest, so small trees there may be judged wrongly. Compare such parts on their own, with an area of interest.</source>
  <translation>Stellenweise sind die Befliegungen anders versetzt als sonst. Kleine Bäume können dort falsch beurteilt werden. Vergleichen Sie solche Teile einzeln, mit einem Untersuchungsgebiet.</translation>
</message>
<message>
  <source>In scripts</source>
  <translation>In Skripten</translation>
</message>
<message>
  <source>In the dialog</source>
  <translation>Im Dialog</translation>
</message>
<message>
  <source>In the open</source>
  <translation>Nicht überschirmt</translation>
</message>
<message>
  <source>In the unit of the measure, or a conifer score from 0 to 1. Higher: fewer conifers.</source>
  <translation>In der Einheit des Maßes oder als Nadelbaumwert von 0 bis 1. Höher: weniger Nadelbäume.</translation>
</message>
<message>
  <source>In towns, add an image with a red and a near-infrared band, taken with the leaves on. Without one, roofs can pass for trees.</source>
  <translation>Fügen Sie in Städten ein belaubt aufgenommenes Luftbild mit Rot- und Nahinfrarotkanal hinzu. Sonst können Dächer als Bäume gelten.</translation>
</message>
<message>
  <source>In view</source>
  <translation>Einsehbar</translation>
</message>
<message>
  <source>In view (%)</source>
  <translation>Einsehbar (%)</translation>
</message>
<message>
  <source>In {count} stands, with {area}, much of the land is unlike any field plot. Their intervals may not hold: add plots there.</source>
  <translation>In {count} Beständen mit {area} gleicht ein großer Teil der Fläche keiner Probefläche. Ihre Intervalle halten vielleicht nicht: Legen Sie dort Probeflächen an.</translation>
</message>
<message>
  <source>Inches</source>
  <translation>Zoll</translation>
</message>
<message>
  <source>Input</source>
  <translation>Eingabe</translation>
</message>
<message>
  <source>Install missing libraries</source>
  <translation>Fehlende Bibliotheken installieren</translation>
</message>
<message>
  <source>Install that package, use an HTTP proxy, or download the file.</source>
  <translation>Installieren Sie das Paket, nutzen Sie einen HTTP-Proxy oder laden Sie die Datei herunter.</translation>
</message>
<message>
  <source>Installing {names}</source>
  <translation>Installation von {names}</translation>
</message>
<message>
  <source>Instructions</source>
  <translation>Anleitung</translation>
</message>
<message>
  <source>Intersection over union</source>
  <translation>Schnitt durch Vereinigung (IoU)</translation>
</message>
<message>
  <source>Intersection over union of the crowns</source>
  <translation>Schnitt durch Vereinigung (IoU) der Kronen</translation>
</message>
<message>
  <source>Intersection over union of their bounding boxes</source>
  <translation>Schnitt durch Vereinigung (IoU) ihrer Hüllrechtecke</translation>
</message>
<message>
  <source>Interval from</source>
  <translation>Intervall aus</translation>
</message>
<message>
  <source>Inventory map</source>
  <translation>Inventurkarte</translation>
</message>
<message>
  <source>Inventory report</source>
  <translation>Inventurbericht</translation>
</message>
<message>
  <source>IoU: intersection over union</source>
  <translation>IoU: Schnitt durch Vereinigung</translation>
</message>
<message>
  <source>Is "{name}" meant?</source>
  <translation>Ist „{name}“ gemeint?</translation>
</message>
<message>
  <source>It also gets scan.laz, a single terrestrial scan of another plot, for "Find stems in a terrestrial scan". The scanner stands at 0, 0, 0. scan_stems.gpkg holds the true stems and how much of each the scanner sees.</source>
  <translation>Dazu kommt scan.laz, ein terrestrischer Einzelscan einer anderen Fläche, für „Stämme in terrestrischem Scan finden“. Der Scanner steht bei 0, 0, 0. scan_stems.gpkg enthält die wahren Stämme und wie viel der Scanner von jedem sieht.</translation>
</message>
<message>
  <source>It announces {promised:,} points but holds {rows:,}.</source>
  <translation>Die Datei kündigt {promised} Punkte an, enthält aber {rows}.</translation>
</message>
<message>
  <source>It cannot be opened ({reason}).</source>
  <translation>Die Datei lässt sich nicht öffnen ({reason}).</translation>
</message>
<message>
  <source>It cannot be read ({reason}).</source>
  <translation>Die Datei ist nicht lesbar ({reason}).</translation>
</message>
<message>
  <source>It cannot be read as JSON in or just before line {line} ({text}).</source>
  <translation>Die Datei ist in oder kurz vor Zeile {line} nicht als JSON lesbar ({text}).</translation>
</message>
<message>
  <source>It cannot be read as a raster ({reason}).</source>
  <translation>Die Datei ist nicht als Raster lesbar ({reason}).</translation>
</message>
<message>
  <source>It cannot be read as a vector layer ({reason}).</source>
  <translation>Die Datei ist nicht als Vektorlayer lesbar ({reason}).</translation>
</message>
<message>
  <source>It cannot be read as a workbook ({reason}).</source>
  <translation>Die Datei ist nicht als Arbeitsmappe lesbar ({reason}).</translation>
</message>
<message>
  <source>It cannot be read as an image ({reason}).</source>
  <translation>Die Datei ist nicht als Bild lesbar ({reason}).</translation>
</message>
<message>
  <source>It cannot be replaced ({reason}).</source>
  <translation>Sie lässt sich nicht ersetzen ({reason}).</translation>
</message>
<message>
  <source>It cannot be written ({reason}).</source>
  <translation>Die Datei lässt sich nicht schreiben ({reason}).</translation>
</message>
<message>
  <source>It cannot be.</source>
  <translation>Das kann nicht sein.</translation>
</message>
<message>
  <source>It chains three tools with their defaults. For the best map, use "Map trees". To adapt the chain, open pointstocrowns.model3 from the plugin's folder algorithms/models in the Model Designer, and save it under your own name.</source>
  <translation>Es verkettet drei Werkzeuge mit ihren Vorgaben. Die beste Karte liefert „Bäume kartieren“. Um die Kette anzupassen, öffnen Sie pointstocrowns.model3 aus dem Ordner algorithms/models der Erweiterung in der Modellierung und speichern Sie es unter eigenem Namen.</translation>
</message>
<message>
  <source>It changed on the server while it was being read.</source>
  <translation>Die Datei wurde auf dem Server geändert, während sie gelesen wurde.</translation>
</message>
<message>
  <source>It could see {share:.0%} of the plot. Values per hectare are corrected for the rest.</source>
  <translation>Er konnte {share:.0%} der Probefläche einsehen. Die Hektarwerte sind um den Rest berichtigt.</translation>
</message>
<message>
  <source>It covers the same land as {path}, with other points.</source>
  <translation>Sie deckt dieselbe Fläche ab wie {path}, aber mit anderen Punkten.</translation>
</message>
<message>
  <source>It covers too little land for a stand.</source>
  <translation>Die Fläche ist zu klein für einen Bestand.</translation>
</message>
<message>
  <source>It declares 0 as NoData, which is also the height of the ground. Those cells are read as ground and count towards the area. To leave land out, give it another NoData value.</source>
  <translation>Das Raster erklärt 0 zu NoData, was auch die Höhe des Bodens ist. Diese Zellen werden als Boden gelesen und zählen zur Fläche. Um Flächen auszulassen, geben Sie ihnen einen anderen NoData-Wert.</translation>
</message>
<message>
  <source>It does not cover the reference trees.</source>
  <translation>Das Raster deckt die Referenzbäume nicht ab.</translation>
</message>
<message>
  <source>It does not cover the scanned plots.</source>
  <translation>Sie deckt die gescannten Probeflächen nicht ab.</translation>
</message>
<message>
  <source>It does not overlap the canopy height model.</source>
  <translation>Das Bild überschneidet sich nicht mit dem Kronenhöhenmodell.</translation>
</message>
<message>
  <source>It does not overlap the other input.</source>
  <translation>Die Daten überschneiden sich nicht mit der anderen Eingabe.</translation>
</message>
<message>
  <source>It does not state the unit of its heights, so they are taken to be {unit}. If that is wrong, set "Unit of the input heights", or state the unit in the file.</source>
  <translation>Die Datei nennt die Einheit ihrer Höhen nicht; sie werden in {unit} gelesen. Ist das falsch, setzen Sie „Einheit der Eingabehöhen“ oder geben Sie die Einheit in der Datei an.</translation>
</message>
<message>
  <source>It does not suit the tree's DBH.</source>
  <translation>Sie passt nicht zum BHD des Baums.</translation>
</message>
<message>
  <source>It finds the candidates for tops. Smaller finds more.</source>
  <translation>Sie findet die möglichen Wipfel. Kleiner findet mehr.</translation>
</message>
<message>
  <source>It finds {matched:,} of {trees:,} reference trees ({completeness:.0%}), and {false:,} of its {detections:,} detections are false ({wrong:.0%}).</source>
  <translation>Sie findet {matched} von {trees} Referenzbäumen ({completeness:.0%}), und {false} ihrer {detections} Erkennungen sind falsch ({wrong:.0%}).</translation>
</message>
<message>
  <source>It gets a LAZ file for each stem and each other large segment, and a list.</source>
  <translation>Er erhält eine LAZ-Datei für jeden Stamm und jedes andere große Segment sowie eine Liste.</translation>
</message>
<message>
  <source>It gets the tops and crowns of each square, written by all workers at once.</source>
  <translation>Er erhält die Spitzen und Kronen jedes Quadrats, von allen Rechnern zugleich geschrieben.</translation>
</message>
<message>
  <source>It gives {value:.3g} for a tree of 30 cm and 25 m.</source>
  <translation>Sie ergibt {value:.3g} für einen Baum von 30 cm und 25 m.</translation>
</message>
<message>
  <source>It has data in no cell in which {path} has data.</source>
  <translation>Die Datei hat in keiner Zelle Daten, in der {path} Daten hat.</translation>
</message>
<message>
  <source>It has grown up</source>
  <translation>Er ist eingewachsen</translation>
</message>
<message>
  <source>It has next to no trees, but the survey shows a tall canopy. Is a sheet missing?</source>
  <translation>Sie hat fast keine Bäume, doch die Befliegung zeigt ein hohes Kronendach. Fehlt ein Blatt?</translation>
</message>
<message>
  <source>It has no band {band}, only {count}.</source>
  <translation>Das Bild hat keinen Kanal {band}, nur {count}.</translation>
</message>
<message>
  <source>It has no band {band}.</source>
  <translation>Das Raster hat keinen Kanal {band}.</translation>
</message>
<message>
  <source>It has no column "{name}". Its header seems to be: {names}.</source>
  <translation>Sie hat keine Spalte „{name}“. Ihre Kopfzeile scheint zu sein: {names}.</translation>
</message>
<message>
  <source>It has no coordinate columns "{x}" and "{y}". Its header seems to be: {names}.</source>
  <translation>Es gibt keine Koordinatenspalten „{x}“ und „{y}“. Die Kopfzeile scheint zu lauten: {names}.</translation>
</message>
<message>
  <source>It has no crowns on {share:.0%} of the plots or stands that are under a canopy.</source>
  <translation>Auf {share:.0%} der überschirmten Probeflächen oder Bestände fehlen die Kronen.</translation>
</message>
<message>
  <source>It has no field "{name}".</source>
  <translation>Es gibt kein Feld „{name}“.</translation>
</message>
<message>
  <source>It has no ground points (class 2).</source>
  <translation>Die Wolke hat keine Bodenpunkte (Klasse 2).</translation>
</message>
<message>
  <source>It has no points within the greatest distance from the scanner position.</source>
  <translation>Innerhalb der größten Entfernung von der Scannerposition liegen keine Punkte.</translation>
</message>
<message>
  <source>It has no sheet "{name}".</source>
  <translation>Es gibt kein Blatt „{name}“.</translation>
</message>
<message>
  <source>It has no single plot with the name of these scans: {names}.</source>
  <translation>Sie hat keine eindeutige Probefläche mit dem Namen dieser Scans: {names}.</translation>
</message>
<message>
  <source>It has no such layer, only {names}.</source>
  <translation>Die Datei hat keinen solchen Layer, nur {names}.</translation>
</message>
<message>
  <source>It has timber, but the survey shows no canopy there. Was it felled?</source>
  <translation>Sie hat Vorrat, doch die Befliegung zeigt dort kein Kronendach. Wurde sie geschlagen?</translation>
</message>
<message>
  <source>It has too few points for a picture.</source>
  <translation>Der Scan hat zu wenige Punkte für ein Bild.</translation>
</message>
<message>
  <source>It has {cols:,} by {rows:,} cells of {cell:.2g} m, which are too many or too fine to work on.</source>
  <translation>Das Raster hat {cols} mal {rows} Zellen von {cell:.2g} m; das sind zu viele oder zu feine.</translation>
</message>
<message>
  <source>It has {count} band(s), so it is no colour image.</source>
  <translation>Das Bild hat {count} Kanal/Kanäle und ist daher kein Farbbild.</translation>
</message>
<message>
  <source>It has {count} bands, but "{letters}" names more.</source>
  <translation>Das Bild hat {count} Kanäle, aber „{letters}“ nennt mehr.</translation>
</message>
<message>
  <source>It has {count} bands, like a photograph.</source>
  <translation>Das Raster hat {count} Kanäle, wie ein Foto.</translation>
</message>
<message>
  <source>It helps to find the crowns, and to tell species and dead trees.</source>
  <translation>Es hilft, die Kronen zu finden und Baumarten und tote Bäume zu erkennen.</translation>
</message>
<message>
  <source>It holds for the nearest object, and grows in proportion to the range.</source>
  <translation>Er gilt für das nächste Objekt und wächst proportional zur Entfernung.</translation>
</message>
<message>
  <source>It holds lines or polygons, but tops are points.</source>
  <translation>Der Layer enthält Linien oder Polygone, Wipfel sind aber Punkte.</translation>
</message>
<message>
  <source>It holds no LAS, LAZ, XYZ, PTS or PLY files.</source>
  <translation>Darin liegen keine LAS-, LAZ-, XYZ-, PTS- oder PLY-Dateien.</translation>
</message>
<message>
  <source>It holds no crown polygons with a height.</source>
  <translation>Sie enthält keine Kronenpolygone mit Höhe.</translation>
</message>
<message>
  <source>It holds no crown polygons with a tree_id.</source>
  <translation>Die Datei enthält keine Kronenpolygone mit einer tree_id.</translation>
</message>
<message>
  <source>It holds no crown polygons.</source>
  <translation>Sie enthält keine Kronenpolygone.</translation>
</message>
<message>
  <source>It holds no equations.</source>
  <translation>Sie enthält keine Gleichungen.</translation>
</message>
<message>
  <source>It holds no lines with x, y and z.</source>
  <translation>Die Datei enthält keine Zeilen mit x, y und z.</translation>
</message>
<message>
  <source>It holds no live trees.</source>
  <translation>Sie enthält keine lebenden Bäume.</translation>
</message>
<message>
  <source>It holds no plots.</source>
  <translation>Sie enthält keine Probeflächen.</translation>
</message>
<message>
  <source>It holds no points, apart from noise and withheld ones.</source>
  <translation>Darin sind keine Punkte außer Rauschen und zurückgehaltenen.</translation>
</message>
<message>
  <source>It holds no polygons, only points or lines.</source>
  <translation>Der Layer enthält keine Polygone, nur Punkte oder Linien.</translation>
</message>
<message>
  <source>It holds no products.</source>
  <translation>Sie enthält keine Sortimente.</translation>
</message>
<message>
  <source>It holds no stands.</source>
  <translation>Sie enthält keine Bestände.</translation>
</message>
<message>
  <source>It holds no trees with a place.</source>
  <translation>Darin sind keine Bäume mit einer Lage.</translation>
</message>
<message>
  <source>It holds no wheels (.whl files).</source>
  <translation>Der Ordner enthält keine Wheels (.whl-Dateien).</translation>
</message>
<message>
  <source>It holds only points, which are no borders.</source>
  <translation>Die Datei enthält nur Punkte, und die sind keine Grenzen.</translation>
</message>
<message>
  <source>It holds only {count} usable points.</source>
  <translation>Darin sind nur {count} brauchbare Punkte.</translation>
</message>
<message>
  <source>It holds several files called {name}.</source>
  <translation>Sie enthält mehrere Dateien namens {name}.</translation>
</message>
<message>
  <source>It holds several layers: {names}.</source>
  <translation>Die Datei enthält mehrere Layer: {names}.</translation>
</message>
<message>
  <source>It holds several plots, but pictures and points are made for one at a time.</source>
  <translation>Er enthält mehrere Probeflächen, aber Bilder und Punkte entstehen nur für jeweils eine.</translation>
</message>
<message>
  <source>It holds several rasters, or none.</source>
  <translation>Die Datei enthält mehrere Raster oder keines.</translation>
</message>
<message>
  <source>It holds several sheets or layers, which would be lost: {names}.</source>
  <translation>Sie enthält mehrere Blätter oder Layer, die verloren gingen: {names}.</translation>
</message>
<message>
  <source>It holds the districts of an earlier run, which would mix with the new ones.</source>
  <translation>Er enthält die Bezirke eines früheren Laufs, die sich mit den neuen vermischen würden.</translation>
</message>
<message>
  <source>It holds the objects of an earlier run, which would mix with the new ones.</source>
  <translation>Der Ordner enthält die Objekte eines früheren Laufs, die sich mit den neuen mischen würden.</translation>
</message>
<message>
  <source>It improves the crowns, or serves alone if you have no heights.</source>
  <translation>Es verbessert die Kronen oder genügt allein, wenn Sie keine Höhen haben.</translation>
</message>
<message>
  <source>It is a raster: choose it as a canopy, surface or terrain model instead.</source>
  <translation>Es ist ein Raster: Wählen Sie es stattdessen als Kronenhöhen-, Oberflächen- oder Geländemodell.</translation>
</message>
<message>
  <source>It is added to each bearing to give the bearing from the map's north.</source>
  <translation>Sie wird zu jedem Azimut addiert und ergibt die Richtung gegen Gitternord.</translation>
</message>
<message>
  <source>It is band 1 in most images with four bands.</source>
  <translation>In den meisten Bildern mit vier Kanälen ist es Kanal 1.</translation>
</message>
<message>
  <source>It is damaged or cut short, or not a PLY file with x, y and z.</source>
  <translation>Sie ist beschädigt, abgeschnitten oder keine PLY-Datei mit x, y und z.</translation>
</message>
<message>
  <source>It is damaged, or not a LAS or LAZ file ({reason}).</source>
  <translation>Die Datei ist beschädigt oder keine LAS- oder LAZ-Datei ({reason}).</translation>
</message>
<message>
  <source>It is empty.</source>
  <translation>Die Datei ist leer.</translation>
</message>
<message>
  <source>It is gone, but may be a limb of a tree beyond the survey</source>
  <translation>Er fehlt, kann aber ein Ast eines Baums außerhalb der Befliegung sein</translation>
</message>
<message>
  <source>It is made if it does not exist. Files of the same names are replaced.</source>
  <translation>Er wird angelegt, falls er fehlt. Gleichnamige Dateien werden ersetzt.</translation>
</message>
<message>
  <source>It is no DBH.</source>
  <translation>Das ist kein BHD.</translation>
</message>
<message>
  <source>It is no height.</source>
  <translation>Das ist keine Höhe.</translation>
</message>
<message>
  <source>It is no likely count.</source>
  <translation>Diese Anzahl ist unwahrscheinlich.</translation>
</message>
<message>
  <source>It is none of the formats that are read: LAS, LAZ, XYZ, PTS, PLY, ZIP and .vpc.</source>
  <translation>Sie hat keines der lesbaren Formate: LAS, LAZ, XYZ, PTS, PLY, ZIP und .vpc.</translation>
</message>
<message>
  <source>It is not a Crownwise settings file.</source>
  <translation>Das ist keine Einstellungsdatei von Crownwise.</translation>
</message>
<message>
  <source>It is not a readable virtual point cloud ({reason}).</source>
  <translation>Die Datei ist keine lesbare virtuelle Punktwolke ({reason}).</translation>
</message>
<message>
  <source>It is not a text file, or it is damaged.</source>
  <translation>Die Datei ist keine Textdatei oder ist beschädigt.</translation>
</message>
<message>
  <source>It is not a valid web address, or it leads to none.</source>
  <translation>Das ist keine gültige Webadresse, oder sie führt zu keiner.</translation>
</message>
<message>
  <source>It is not clear whether the plots' sizes or factors are metric or in US units.</source>
  <translation>Es ist unklar, ob die Größen oder Faktoren der Probeflächen metrisch oder in US-Einheiten sind.</translation>
</message>
<message>
  <source>It is not georeferenced, so the size of its cells is unknown.</source>
  <translation>Das Raster ist nicht georeferenziert, seine Zellgröße also unbekannt.</translation>
</message>
<message>
  <source>It is not in the survey.</source>
  <translation>Sie liegt nicht in der Befliegung.</translation>
</message>
<message>
  <source>It is not known whether this means alive.</source>
  <translation>Es ist unbekannt, ob das „lebend“ bedeutet.</translation>
</message>
<message>
  <source>It is not the readable index of an Entwine point cloud (EPT).</source>
  <translation>Das ist kein lesbarer Index einer Entwine-Punktwolke (EPT).</translation>
</message>
<message>
  <source>It is not used.</source>
  <translation>Der Wert wird nicht verwendet.</translation>
</message>
<message>
  <source>It is packed with a method that cannot be read here, such as Deflate64.</source>
  <translation>Sie ist mit einem Verfahren gepackt, das hier nicht lesbar ist, etwa Deflate64.</translation>
</message>
<message>
  <source>It is placed only by control points.</source>
  <translation>Das Raster ist nur durch Passpunkte verortet.</translation>
</message>
<message>
  <source>It is protected by a password.</source>
  <translation>Sie ist mit einem Passwort geschützt.</translation>
</message>
<message>
  <source>It is taken for a slice at breast height.</source>
  <translation>Er wird als Schnitt in Brusthöhe gelesen.</translation>
</message>
<message>
  <source>It is too large to search all of it for a scan: the limit is 600 m across.</source>
  <translation>Sie ist zu groß, um sie ganz nach einem Scan abzusuchen: Die Grenze liegt bei 600 m Ausdehnung.</translation>
</message>
<message>
  <source>It is widened if the plots would overlap.</source>
  <translation>Er wird vergrößert, wenn sich die Probeflächen überlappen würden.</translation>
</message>
<message>
  <source>It lacks its version number, as in "version": 1.</source>
  <translation>Die Versionsnummer fehlt, wie in "version": 1.</translation>
</message>
<message>
  <source>It lies beyond its plot's border.</source>
  <translation>Der Baum steht jenseits der Grenze seiner Probefläche.</translation>
</message>
<message>
  <source>It lies far from its plot.</source>
  <translation>Der Baum steht weit von seiner Probefläche entfernt.</translation>
</message>
<message>
  <source>It lies too far from the other files to share one LAS file with them.</source>
  <translation>Die Datei liegt zu weit von den anderen entfernt, um mit ihnen in eine LAS-Datei zu passen.</translation>
</message>
<message>
  <source>It lists a tile that cannot be reached from it ({link}).</source>
  <translation>Sie nennt eine Kachel, die von dort nicht erreichbar ist ({link}).</translation>
</message>
<message>
  <source>It needs a top diameter from 2 to 150 cm, and a price.</source>
  <translation>Sie braucht einen Zopfdurchmesser von 2 bis 150 cm und einen Preis.</translation>
</message>
<message>
  <source>It seems to hold only NoData. No trees can be measured with it.</source>
  <translation>Das Raster scheint nur NoData zu enthalten. Damit lassen sich keine Bäume messen.</translation>
</message>
<message>
  <source>It shows no colours in the area that is wanted, only NoData or grey.</source>
  <translation>Das Bild zeigt im gewünschten Gebiet keine Farben, nur NoData oder Grau.</translation>
</message>
<message>
  <source>It shows the colours of the crowns, and which are dead.</source>
  <translation>Es zeigt die Farben der Kronen und welche tot sind.</translation>
</message>
<message>
  <source>It shows the same crowns as {path}, but {ratio:.2g} times as tall.</source>
  <translation>Sie zeigt dieselben Kronen wie {path}, aber {ratio:.2g}-mal so hoch.</translation>
</message>
<message>
  <source>It states heights both in {used} and in {other}. The first is used, as its header asks. If that is wrong, set "Unit of the input heights".</source>
  <translation>Die Datei gibt Höhen sowohl in {used} als auch in {other} an. Die erste Einheit wird verwendet, wie es ihr Header verlangt. Ist das falsch, setzen Sie „Einheit der Eingabehöhen“.</translation>
</message>
<message>
  <source>It states no CRS, and its coordinates look like degrees.</source>
  <translation>Die Datei nennt kein KBS, und ihre Koordinaten sehen nach Grad aus.</translation>
</message>
<message>
  <source>It states no unit, and is read as heights of up to {high:.0f} m. If they are in feet or decimetres, set "Unit of the input heights".</source>
  <translation>Das Raster nennt keine Einheit und wird als Höhen bis {high:.0f} m gelesen. Sind es Fuß oder Dezimeter, setzen Sie „Einheit der Eingabehöhen“.</translation>
</message>
<message>
  <source>It states two CRSs, "{used}" and "{other}". The first is used, as its header asks. If the results lie in the wrong place, export it again with one CRS.</source>
  <translation>Die Datei nennt zwei KBS, „{used}“ und „{other}“. Das erste wird verwendet, wie es ihr Header verlangt. Liegen die Ergebnisse am falschen Ort, exportieren Sie sie erneut mit einem KBS.</translation>
</message>
<message>
  <source>It stood under or beside a lost tree</source>
  <translation>Er stand unter oder neben einem ausgeschiedenen Baum</translation>
</message>
<message>
  <source>It stores "{name}" in another way than the other files.</source>
  <translation>Die Datei speichert „{name}“ anders als die übrigen Dateien.</translation>
</message>
<message>
  <source>It was lost before the earlier survey</source>
  <translation>Er ist vor der früheren Befliegung ausgeschieden</translation>
</message>
<message>
  <source>It was resampled from cells of {cell:.3g} m, so its values repeat. The original cells are used, also for raster outputs.</source>
  <translation>Das Raster wurde aus Zellen von {cell:.3g} m umgerechnet, seine Werte wiederholen sich. Die ursprünglichen Zellen werden verwendet, auch für Rasterausgaben.</translation>
</message>
<message>
  <source>Its CRS, {crs}, is in degrees, but its coordinates ({x:.0f}, {y:.0f}) are not.</source>
  <translation>Das KBS {crs} ist in Grad, die Koordinaten ({x:.0f}, {y:.0f}) aber nicht.</translation>
</message>
<message>
  <source>Its CRS, {crs}, is not in metres, and the main input states no CRS.</source>
  <translation>Das KBS {crs} ist nicht in Metern, und die Haupteingabe nennt kein KBS.</translation>
</message>
<message>
  <source>Its cells of {cell:g} m are too coarse to show single trees.</source>
  <translation>Zellen von {cell:g} m sind zu grob, um Einzelbäume zu zeigen.</translation>
</message>
<message>
  <source>Its cells of {fine:.2g} m are finer than tree crowns need. One cell in every {cell:.2g} m is used, also for raster outputs.</source>
  <translation>Zellen von {fine:.2g} m sind feiner als für Baumkronen nötig. Alle {cell:.2g} m wird eine Zelle verwendet, auch für Rasterausgaben.</translation>
</message>
<message>
  <source>Its coordinates are measured from the centre of the Earth, so Z is not a height.</source>
  <translation>Die Koordinaten zählen vom Erdmittelpunkt, Z ist also keine Höhe.</translation>
</message>
<message>
  <source>Its coordinates are rounded to steps of {step:.0f} cm, which is too coarse to measure stems. Map coordinates get so when stored in single precision.</source>
  <translation>Die Koordinaten sind auf Schritte von {step:.0f} cm gerundet, was zum Messen von Stämmen zu grob ist. Das geschieht, wenn Kartenkoordinaten in einfacher Genauigkeit gespeichert werden.</translation>
</message>
<message>
  <source>Its coordinates are stored in single precision, so they are rounded to {step:.2g} m. Export it as LAS or LAZ for exact positions.</source>
  <translation>Ihre Koordinaten sind mit einfacher Genauigkeit gespeichert und daher auf {step:.2g} m gerundet. Exportieren Sie sie für genaue Positionen als LAS oder LAZ.</translation>
</message>
<message>
  <source>Its coordinates cannot be converted to the CRS in which the job works.</source>
  <translation>Die Koordinaten lassen sich nicht in das KBS umrechnen, in dem gearbeitet wird.</translation>
</message>
<message>
  <source>Its coordinates do not fit its CRS ({reason}).</source>
  <translation>Die Koordinaten passen nicht zum KBS ({reason}).</translation>
</message>
<message>
  <source>Its crowns do not match those of {path} at any shift up to {shift:g} m, so the two cannot be compared.</source>
  <translation>Ihre Kronen passen bei keinem Versatz bis {shift:g} m zu denen von {path}. Die beiden lassen sich nicht vergleichen.</translation>
</message>
<message>
  <source>Its defaults</source>
  <translation>Ihre Vorgaben</translation>
</message>
<message>
  <source>Its diameters are read as metres.</source>
  <translation>Ihre Durchmesser werden als Meter gelesen.</translation>
</message>
<message>
  <source>Its diameters are read as millimetres.</source>
  <translation>Ihre Durchmesser werden als Millimeter gelesen.</translation>
</message>
<message>
  <source>Its edits cannot be saved: {reason}</source>
  <translation>Seine Änderungen lassen sich nicht speichern: {reason}</translation>
</message>
<message>
  <source>Its file {name} is damaged, or not a point cloud.</source>
  <translation>Ihre Datei {name} ist beschädigt oder keine Punktwolke.</translation>
</message>
<message>
  <source>Its first column counts the points, so it is not x.</source>
  <translation>Die erste Spalte zählt die Punkte und ist also nicht x.</translation>
</message>
<message>
  <source>Its format version is not known to this release.</source>
  <translation>Diese Ausgabe von Crownwise kennt die Formatversion der Datei nicht.</translation>
</message>
<message>
  <source>Its format, {name}, cannot be read as a point cloud.</source>
  <translation>Ihr Format, {name}, kann nicht als Punktwolke gelesen werden.</translation>
</message>
<message>
  <source>Its header counts {stated:,} points, but it holds {count:,}. All are read.</source>
  <translation>Der Header zählt {stated} Punkte, die Datei enthält aber {count}. Alle werden gelesen.</translation>
</message>
<message>
  <source>Its header gives x and y in {unit}, but its CRS, {crs}, has another unit.</source>
  <translation>Ihre Kopfzeile nennt x und y in {unit}, aber ihr KBS, {crs}, hat eine andere Einheit.</translation>
</message>
<message>
  <source>Its heights come from the other plots.</source>
  <translation>Ihre Höhen stammen von den anderen Probeflächen.</translation>
</message>
<message>
  <source>Its layer "{name}" has unsaved edits.</source>
  <translation>Ihr Layer „{name}“ hat ungespeicherte Änderungen.</translation>
</message>
<message>
  <source>Its lowest parts lie around {low:.0f} m instead of 0.</source>
  <translation>Die tiefsten Stellen des Rasters liegen um {low:.0f} m statt bei 0.</translation>
</message>
<message>
  <source>Its lowest parts lie at {low:.0f} m instead of 0, like elevations.</source>
  <translation>Die tiefsten Stellen des Rasters liegen bei {low:.0f} m statt bei 0, wie bei absoluten Höhen.</translation>
</message>
<message>
  <source>Its main fault is false trees, so counts from it are too high.</source>
  <translation>Ihr Hauptfehler sind falsche Bäume; Zählungen daraus sind zu hoch.</translation>
</message>
<message>
  <source>Its main fault is missed trees, so counts from it are too low.</source>
  <translation>Ihr Hauptfehler sind übersehene Bäume; Zählungen daraus sind zu niedrig.</translation>
</message>
<message>
  <source>Its open ground seems to be NoData. Openings up to {width:.0f} m wide are read as ground. The area leaves out wider ones, so figures per hectare may be too high.</source>
  <translation>Der offene Boden scheint NoData zu sein. Lücken bis {width:.0f} m Breite werden als Boden gelesen. Breitere fehlen in der Fläche, daher können Werte je Hektar zu hoch sein.</translation>
</message>
<message>
  <source>Its points lie hundreds of kilometres apart.</source>
  <translation>Die Punkte liegen Hunderte Kilometer auseinander.</translation>
</message>
<message>
  <source>Its server cannot send parts of a file (HTTP range requests).</source>
  <translation>Der Server kann keine Teile einer Datei senden (HTTP-Range-Anfragen).</translation>
</message>
<message>
  <source>Its sizes look like inches and feet, but no column says so.</source>
  <translation>Ihre Maße sehen nach Zoll und Fuß aus, aber keine Spalte sagt das.</translation>
</message>
<message>
  <source>Its stems fit the crowns no better than chance, so no equation can rest on them.</source>
  <translation>Die Stämme passen nicht besser zu den Kronen als zufällig, daher kann keine Gleichung auf ihnen beruhen.</translation>
</message>
<message>
  <source>Its thickest trees are {ratio:.2g} times as tall as the canopy over their plots.</source>
  <translation>Die stärksten Bäume sind {ratio:.2g}-mal so hoch wie das Kronendach über ihren Probeflächen.</translation>
</message>
<message>
  <source>Its thickest trees have about {dbh:.0f} cm, under a canopy of {height:.0f} m.</source>
  <translation>Die stärksten Bäume haben etwa {dbh:.0f} cm, unter einem Kronendach von {height:.0f} m.</translation>
</message>
<message>
  <source>Its top has broken or died</source>
  <translation>Sein Wipfel ist gebrochen oder abgestorben</translation>
</message>
<message>
  <source>Its trees are unlike those of all other plots, as if in another unit.</source>
  <translation>Ihre Bäume weichen von denen aller anderen Probeflächen ab, wie in einer anderen Einheit.</translation>
</message>
<message>
  <source>Its trees come to {area:,.0f} m²/ha, which no forest has.</source>
  <translation>Die Bäume ergeben {area:.0f} m²/ha, was kein Wald hat.</translation>
</message>
<message>
  <source>Its trees come to {area:.1f} m²/ha, but the plots state {stated:.1f} in "{name}".</source>
  <translation>Die Bäume ergeben {area:.1f} m²/ha, doch die Probeflächen nennen {stated:.1f} in „{name}“.</translation>
</message>
<message>
  <source>Its trees do not give the basal area that it states, as those of the others do.</source>
  <translation>Anders als bei den übrigen ergeben ihre Bäume nicht die Grundfläche, die sie nennt.</translation>
</message>
<message>
  <source>Its trees have a bearing, but no column of distances was recognised.</source>
  <translation>Ihre Bäume haben ein Azimut, aber es wurde keine Entfernungsspalte erkannt.</translation>
</message>
<message>
  <source>Its trees stand within {reach:.1f} m of their centres, in plots of {radius:.1f} m.</source>
  <translation>Die Bäume stehen höchstens {reach:.1f} m vom Mittelpunkt, in Probeflächen von {radius:.1f} m.</translation>
</message>
<message>
  <source>Its trees under {dbh:.0f} cm stand only within {reach:.1f} m of their centres.</source>
  <translation>Die Bäume unter {dbh:.0f} cm stehen nur bis {reach:.1f} m vom Mittelpunkt.</translation>
</message>
<message>
  <source>Its values reach {high:.0f}, too much for heights in metres.</source>
  <translation>Die Werte reichen bis {high:.0f}, zu viel für Höhen in Metern.</translation>
</message>
<message>
  <source>Its values reach {high:.0f}, too much for tree heights in metres.</source>
  <translation>Die Werte reichen bis {high:.0f}, zu viel für Baumhöhen in Metern.</translation>
</message>
<message>
  <source>Its z values are taken for heights above the ground.</source>
  <translation>Seine z-Werte werden als Höhen über dem Boden gelesen.</translation>
</message>
<message>
  <source>Its {count:,} trees share {places:,} position(s), which are probably plot centres.</source>
  <translation>Die {count:,} Bäume teilen sich {places:,} Position(en), vermutlich die Mittelpunkte der Probeflächen.</translation>
</message>
<message>
  <source>Judging trees</source>
  <translation>Bäume werden beurteilt</translation>
</message>
<message>
  <source>Keep it small, so that young trees stay apart.</source>
  <translation>Klein halten, damit junge Bäume getrennt bleiben.</translation>
</message>
<message>
  <source>Keeps dense young stands from becoming one crown. 1 turns merging off.</source>
  <translation>Verhindert, dass dichte Jungbestände zu einer Krone werden. 1 schaltet das Vereinen ab.</translation>
</message>
<message>
  <source>Keeps points, canopy and trees for other tools, and lets a run resume.</source>
  <translation>Bewahrt Punkte, Kronendach und Bäume für andere Werkzeuge auf und lässt einen Lauf fortsetzen.</translation>
</message>
<message>
  <source>Known shift of the reference, east (m)</source>
  <translation>Bekannter Versatz der Referenz, Ost (m)</translation>
</message>
<message>
  <source>Known shift of the reference, north (m)</source>
  <translation>Bekannter Versatz der Referenz, Nord (m)</translation>
</message>
<message>
  <source>Kurtosis</source>
  <translation>Wölbung</translation>
</message>
<message>
  <source>Kurtosis, Rku</source>
  <translation>Wölbung, Rku</translation>
</message>
<message>
  <source>LAS classes, separated by commas. Usually 2 is ground and 9 is water.</source>
  <translation>LAS-Klassen, durch Kommas getrennt. Meist ist 2 Boden und 9 Wasser.</translation>
</message>
<message>
  <source>LAS files</source>
  <translation>LAS-Dateien</translation>
</message>
<message>
  <source>LAS with point format {number}</source>
  <translation>LAS mit Punktformat {number}</translation>
</message>
<message>
  <source>LAS, LAZ, .vpc, a folder of tiles or a web address</source>
  <translation>LAS, LAZ, .vpc, ein Ordner mit Kacheln oder eine Webadresse</translation>
</message>
<message>
  <source>LAZ files</source>
  <translation>LAZ-Dateien</translation>
</message>
<message>
  <source>LAZ without chunks, as LASzip 1 wrote it</source>
  <translation>LAZ ohne Blöcke, wie LASzip 1 es schrieb</translation>
</message>
<message>
  <source>Label ground, water and noise points too</source>
  <translation>Auch Boden-, Wasser- und Rauschpunkte zuordnen</translation>
</message>
<message>
  <source>Label points with their tree</source>
  <translation>Punkte ihrem Baum zuordnen</translation>
</message>
<message>
  <source>Labelled as</source>
  <translation>Bestimmt als</translation>
</message>
<message>
  <source>Labelled crowns</source>
  <translation>Beispielkronen</translation>
</message>
<message>
  <source>Labelled points</source>
  <translation>Zugeordnete Punkte</translation>
</message>
<message>
  <source>Labelling points</source>
  <translation>Punkte werden zugeordnet</translation>
</message>
<message>
  <source>Labels</source>
  <translation>Beispielbäume</translation>
</message>
<message>
  <source>Labels are field trees, points or polygons with a species. Or set the species of a few dozen crowns with the toolbar "Correct trees", and leave the labels empty. After a run, "Next doubtful tree" offers the crowns whose labels would teach most.</source>
  <translation>Beispielbäume sind Probebäume, Punkte oder Polygone mit einer Baumart. Oder setzen Sie die Art einiger Dutzend Kronen mit der Werkzeugleiste „Bäume korrigieren“ und lassen Sie die Beispielbäume leer. Nach einem Lauf bietet „Nächster unsicherer Baum“ die Kronen an, deren Art am meisten lehren würde.</translation>
</message>
<message>
  <source>Labels: species column</source>
  <translation>Beispielbäume: Spalte der Baumart</translation>
</message>
<message>
  <source>Labels: status column</source>
  <translation>Beispielbäume: Spalte des Zustands</translation>
</message>
<message>
  <source>Land to keep clear of</source>
  <translation>Zu meidende Flächen</translation>
</message>
<message>
  <source>Land unlike any plot (%)</source>
  <translation>Fläche ohne ähnliche Probefläche (%)</translation>
</message>
<message>
  <source>Landscape</source>
  <translation>Landschaft</translation>
</message>
<message>
  <source>Large surveys</source>
  <translation>Große Befliegungen</translation>
</message>
<message>
  <source>Larger crowns get a lower rating.</source>
  <translation>Größere Kronen werden schlechter bewertet.</translation>
</message>
<message>
  <source>Larger is smoother, and lowers the tops more.</source>
  <translation>Größer glättet mehr und senkt die Wipfel stärker.</translation>
</message>
<message>
  <source>Larger voxels remove more low vegetation with the ground.</source>
  <translation>Größere Voxel entfernen mit dem Boden mehr niedrige Vegetation.</translation>
</message>
<message>
  <source>Largest crown radius (m)</source>
  <translation>Größter Kronenradius (m)</translation>
</message>
<message>
  <source>Largest diameter (m)</source>
  <translation>Größter Durchmesser (m)</translation>
</message>
<message>
  <source>Largest distance (m)</source>
  <translation>Größter Abstand (m)</translation>
</message>
<message>
  <source>Largest distance within a pair (m)</source>
  <translation>Größter Abstand in einem Paar (m)</translation>
</message>
<message>
  <source>Largest height step in a split-off crown (m per 0.5 m)</source>
  <translation>Größte Höhenstufe in einer abgetrennten Krone (m je 0,5 m)</translation>
</message>
<message>
  <source>Largest marble for a low tree (m)</source>
  <translation>Größte Murmel für einen niedrigen Baum (m)</translation>
</message>
<message>
  <source>Largest possible crown (m²)</source>
  <translation>Größte mögliche Krone (m²)</translation>
</message>
<message>
  <source>Largest ratio of crown length to width</source>
  <translation>Größtes Verhältnis von Länge zu Breite der Krone</translation>
</message>
<message>
  <source>Largest shift between the surveys (m)</source>
  <translation>Größter Versatz zwischen den Befliegungen (m)</translation>
</message>
<message>
  <source>Largest shift of a plot onto the canopy (m)</source>
  <translation>Größte Verschiebung einer Probefläche ins Kronendach (m)</translation>
</message>
<message>
  <source>Largest shift to look for (m)</source>
  <translation>Größter gesuchter Versatz (m)</translation>
</message>
<message>
  <source>Largest step in distance within one object (mm, 0 = automatic)</source>
  <translation>Größter Entfernungssprung in einem Objekt (mm, 0 = automatisch)</translation>
</message>
<message>
  <source>Largest usual crown (m²)</source>
  <translation>Größte übliche Krone (m²)</translation>
</message>
<message>
  <source>Laser pulses per square metre</source>
  <translation>Laserpulse je Quadratmeter</translation>
</message>
<message>
  <source>Laser scanning</source>
  <translation>Laserscanning</translation>
</message>
<message>
  <source>Later height (m)</source>
  <translation>Spätere Höhe (m)</translation>
</message>
<message>
  <source>Later point cloud</source>
  <translation>Spätere Punktwolke</translation>
</message>
<message>
  <source>Latitude</source>
  <translation>Breite</translation>
</message>
<message>
  <source>Layer {number} cover (0 to 1)</source>
  <translation>Schicht {number}, Deckung (0 bis 1)</translation>
</message>
<message>
  <source>Layer {number} from (m)</source>
  <translation>Schicht {number} von (m)</translation>
</message>
<message>
  <source>Layer {number} to (m)</source>
  <translation>Schicht {number} bis (m)</translation>
</message>
<message>
  <source>Layers</source>
  <translation>Schichten</translation>
</message>
<message>
  <source>Layers are stacked if they share more than this of either one's footprint.</source>
  <translation>Schichten liegen übereinander, wenn sie mehr als diesen Anteil einer ihrer Schirmflächen teilen.</translation>
</message>
<message>
  <source>Layers to correct</source>
  <translation>Zu korrigierende Layer</translation>
</message>
<message>
  <source>Laying the image onto the heights</source>
  <translation>Bild wird auf die Höhen gelegt</translation>
</message>
<message>
  <source>Lead</source>
  <translation>Vorsprung</translation>
</message>
<message>
  <source>Leaf type</source>
  <translation>Laubtyp</translation>
</message>
<message>
  <source>Leaf type or species field</source>
  <translation>Feld für Laubtyp oder Baumart</translation>
</message>
<message>
  <source>Lean (°)</source>
  <translation>Neigung (°)</translation>
</message>
<message>
  <source>Lean from the vertical (°)</source>
  <translation>Neigung gegen die Senkrechte (°)</translation>
</message>
<message>
  <source>Least</source>
  <translation>Kleinster Wert</translation>
</message>
<message>
  <source>Least cover of a layer (0 to 1)</source>
  <translation>Kleinste Deckung einer Schicht (0 bis 1)</translation>
</message>
<message>
  <source>Least dip between layers (0 to 1)</source>
  <translation>Kleinste Senke zwischen Schichten (0 bis 1)</translation>
</message>
<message>
  <source>Least distance between tops (m)</source>
  <translation>Kleinster Abstand zwischen Wipfeln (m)</translation>
</message>
<message>
  <source>Least likeness to an ellipse (0 to 1)</source>
  <translation>Geringste Ähnlichkeit mit einer Ellipse (0 bis 1)</translation>
</message>
<message>
  <source>Least overlap of a pair (IoU, 0 to 1)</source>
  <translation>Mindestüberlappung eines Paares (IoU, 0 bis 1)</translation>
</message>
<message>
  <source>Least roundness of a usual crown (0 to 1)</source>
  <translation>Geringste Rundheit einer üblichen Krone (0 bis 1)</translation>
</message>
<message>
  <source>Least smoothing (sigma, m)</source>
  <translation>Schwächste Glättung (Sigma, m)</translation>
</message>
<message>
  <source>Least top diameter (cm)</source>
  <translation>Mindestzopf (cm)</translation>
</message>
<message>
  <source>Leave it empty to work on this computer. Otherwise give the scheduler of a Dask cluster that you trust, for example tcp://127.0.0.1:8786. Its computers must see the inputs and the work folder under the same paths.</source>
  <translation>Leer lassen, um auf diesem Rechner zu arbeiten. Geben Sie sonst den Scheduler eines vertrauenswürdigen Dask-Clusters an, zum Beispiel tcp://127.0.0.1:8786. Seine Rechner müssen die Eingaben und den Arbeitsordner unter denselben Pfaden sehen.</translation>
</message>
<message>
  <source>Leave it empty unless the colours are misread. Otherwise give a letter for each band: R, G, B, N for near infrared, or - to skip one. For example NRG or BGR-N.</source>
  <translation>Lassen Sie es leer, außer die Farben werden falsch gelesen. Geben Sie sonst je Kanal einen Buchstaben an: R, G, B, N für nahes Infrarot oder - zum Überspringen. Zum Beispiel NRG oder BGR-N.</translation>
</message>
<message>
  <source>Leave out buildings and wires</source>
  <translation>Gebäude und Leitungen auslassen</translation>
</message>
<message>
  <source>Leave the status empty for a live tree, and write "dead" for a dead one.</source>
  <translation>Lassen Sie den Status bei einem lebenden Baum leer, und schreiben Sie „tot“ bei einem toten.</translation>
</message>
<message>
  <source>Leaving out buildings and wires</source>
  <translation>Gebäude und Leitungen werden ausgelassen</translation>
</message>
<message>
  <source>Left out a part of {path}: {cause}</source>
  <translation>Ein Teil von {path} wurde ausgelassen: {cause}</translation>
</message>
<message>
  <source>Left out {count:,} lines with 0 0 0 or NaN, which mean no echo.</source>
  <translation>{count} Zeilen mit 0 0 0 oder NaN ausgelassen, die für ein fehlendes Echo stehen.</translation>
</message>
<message>
  <source>Left out {count:,} points that the survey holds twice.</source>
  <translation>{count} Punkte, die in der Befliegung doppelt vorkommen, wurden ausgelassen.</translation>
</message>
<message>
  <source>Left out {count:,} stray points far from all others, such as birds or fog.</source>
  <translation>{count:,} Streupunkte fern von allen anderen wurden ausgelassen, etwa Vögel oder Nebel.</translation>
</message>
<message>
  <source>Left out {path}: {cause}</source>
  <translation>{path} ausgelassen: {cause}</translation>
</message>
<message>
  <source>Lengths cannot be measured in {crs}, so the work is done in {work}. Raster outputs are in that CRS too.</source>
  <translation>In {crs} lassen sich keine Längen messen, daher wird in {work} gearbeitet. Auch Rasterausgaben sind in diesem KBS.</translation>
</message>
<message>
  <source>Lets larger marbles test the tops of taller trees.</source>
  <translation>Lässt größere Murmeln die Wipfel höherer Bäume prüfen.</translation>
</message>
<message>
  <source>Lets taller trees have wider crowns, up to a radius of 20 m.</source>
  <translation>Erlaubt höheren Bäumen breitere Kronen, bis zu einem Radius von 20 m.</translation>
</message>
<message>
  <source>Level</source>
  <translation>Ebene</translation>
</message>
<message>
  <source>Libraries</source>
  <translation>Bibliotheken</translation>
</message>
<message>
  <source>Library</source>
  <translation>Bibliothek</translation>
</message>
<message>
  <source>Likely dead</source>
  <translation>Wahrscheinlich tot</translation>
</message>
<message>
  <source>Line</source>
  <translation>Zeile</translation>
</message>
<message>
  <source>Line along which stems are sought</source>
  <translation>Linie, entlang der Stämme gesucht werden</translation>
</message>
<message>
  <source>Line on canopy height</source>
  <translation>Gerade auf der Kronendachhöhe</translation>
</message>
<message>
  <source>Line {line} has {count} cells, but the header has {width}.</source>
  <translation>Zeile {line} hat {count} Zellen, die Kopfzeile aber {width}.</translation>
</message>
<message>
  <source>Line {line}, column "{name}": "{value}" is not a number.</source>
  <translation>Zeile {line}, Spalte „{name}“: „{value}“ ist keine Zahl.</translation>
</message>
<message>
  <source>Line {line}, column "{name}": the mark in "{value}" may stand for decimals or for thousands.</source>
  <translation>Zeile {line}, Spalte „{name}“: Das Zeichen in „{value}“ kann Dezimalstellen oder Tausender trennen.</translation>
</message>
<message>
  <source>Line {line}: "{name}" cannot be {value}.</source>
  <translation>Zeile {line}: „{name}“ kann nicht {value} sein.</translation>
</message>
<message>
  <source>Line {line}: "{value}" is not a geometry in WKT.</source>
  <translation>Zeile {line}: „{value}“ ist keine Geometrie in WKT.</translation>
</message>
<message>
  <source>Line {line}: {fault}</source>
  <translation>Zeile {line}: {fault}</translation>
</message>
<message>
  <source>Line {number} is not a point like the others: "{text}".</source>
  <translation>Zeile {number} ist kein Punkt wie die anderen: „{text}“.</translation>
</message>
<message>
  <source>Lines and plots that are right as they stand</source>
  <translation>Zeilen und Probeflächen, die so stimmen</translation>
</message>
<message>
  <source>Lines between paired trees</source>
  <translation>Linien zwischen zugeordneten Bäumen</translation>
</message>
<message>
  <source>Lines or polygons that no stand may cross, such as roads or property lines.</source>
  <translation>Linien oder Polygone, die kein Bestand überschreiten darf, etwa Wege oder Besitzgrenzen.</translation>
</message>
<message>
  <source>List the tiles by their https addresses, or download them and choose their folder.</source>
  <translation>Nennen Sie die Kacheln mit ihren https-Adressen, oder laden Sie sie herunter und wählen Sie ihren Ordner.</translation>
</message>
<message>
  <source>Listing the trees of the stands</source>
  <translation>Bäume der Bestände werden aufgelistet</translation>
</message>
<message>
  <source>Load the crowns and the canopy heights of a tree map first, as "Map trees" does.</source>
  <translation>Laden Sie zuerst die Kronen und die Kronenhöhen einer Baumkarte, wie es „Bäume kartieren“ tut.</translation>
</message>
<message>
  <source>Loading the libraries</source>
  <translation>Bibliotheken werden geladen</translation>
</message>
<message>
  <source>Local maxima, fixed window</source>
  <translation>Lokale Maxima, festes Fenster</translation>
</message>
<message>
  <source>Local maxima, window grows with height</source>
  <translation>Lokale Maxima, Fenster wächst mit der Höhe</translation>
</message>
<message>
  <source>Log</source>
  <translation>Protokoll</translation>
</message>
<message>
  <source>Log length (m)</source>
  <translation>Abschnittslänge (m)</translation>
</message>
<message>
  <source>Logs from {size:g} cm</source>
  <translation>Abschnitte ab {size:g} cm</translation>
</message>
<message>
  <source>Longitude</source>
  <translation>Länge</translation>
</message>
<message>
  <source>Looking for crowns in the image</source>
  <translation>Kronen werden im Bild gesucht</translation>
</message>
<message>
  <source>Looking for faint stems</source>
  <translation>Undeutliche Stämme werden gesucht</translation>
</message>
<message>
  <source>Looking for new trees</source>
  <translation>Neue Bäume werden gesucht</translation>
</message>
<message>
  <source>Looking for stray points</source>
  <translation>Streupunkte werden gesucht</translation>
</message>
<message>
  <source>Losses and growth in each stand, or on a grid if you give no stands.</source>
  <translation>Abgang und Zuwachs in jedem Bestand, oder in einem Gitter, wenn Sie keine Bestände angeben.</translation>
</message>
<message>
  <source>Losses and growth per stand</source>
  <translation>Abgang und Zuwachs je Bestand</translation>
</message>
<message>
  <source>Lost</source>
  <translation>Ausgeschieden</translation>
</message>
<message>
  <source>Lost (% of trees)</source>
  <translation>Ausgeschieden (% der Bäume)</translation>
</message>
<message>
  <source>Low tops merge within (m)</source>
  <translation>Niedrige Wipfel verschmelzen bis (m)</translation>
</message>
<message>
  <source>Lower it for smooth, image-matched surfaces, whose crown edges are soft.</source>
  <translation>Senken Sie ihn für glatte, bildbasierte Oberflächen mit weichen Kronenrändern.</translation>
</message>
<message>
  <source>Lower it if tall, narrow trees are merged. It is the sigma of a Gaussian filter.</source>
  <translation>Verringern, wenn hohe, schmale Bäume verschmelzen. Es ist das Sigma eines Gauß-Filters.</translation>
</message>
<message>
  <source>Lower it to find very small crowns. Each further level smooths 1.41 times as much.</source>
  <translation>Verringern, um sehr kleine Kronen zu finden. Jede weitere Stufe glättet 1,41-mal so stark.</translation>
</message>
<message>
  <source>Lower it to see how the tools do on a sparse scan.</source>
  <translation>Senken, um die Werkzeuge an einem dünnen Scan zu erproben.</translation>
</message>
<message>
  <source>Lower or taller than the field trees</source>
  <translation>Niedriger oder höher als die Probebäume</translation>
</message>
<message>
  <source>Lower returns count for the cover, but not for the heights and layers.</source>
  <translation>Tiefere Echos zählen für die Überschirmung, aber nicht für Höhen und Schichten.</translation>
</message>
<message>
  <source>Lowest cell (m)</source>
  <translation>Niedrigste Zelle (m)</translation>
</message>
<message>
  <source>Lowest difference (m)</source>
  <translation>Kleinste Differenz (m)</translation>
</message>
<message>
  <source>Lowest fit quality</source>
  <translation>Kleinste Anpassungsgüte</translation>
</message>
<message>
  <source>Lowest rating that counts as a tree (0 to 1)</source>
  <translation>Niedrigste Bewertung, die als Baum zählt (0 bis 1)</translation>
</message>
<message>
  <source>Luck is the score of the same detections moved {length:.0f} m aside. The denser they are, the higher it gets, so compare maps by their lead over it.</source>
  <translation>Zufall ist der Wert derselben Erkennungen, um {length:.0f} m versetzt. Je dichter sie stehen, desto höher wird er; vergleichen Sie Karten daher nach ihrem Vorsprung vor ihm.</translation>
</message>
<message>
  <source>Main species</source>
  <translation>Hauptbaumart</translation>
</message>
<message>
  <source>Make sample data</source>
  <translation>Beispieldaten erzeugen</translation>
</message>
<message>
  <source>Makes a raster of vegetation heights above the ground.</source>
  <translation>Erzeugt ein Raster der Vegetationshöhen über dem Boden.</translation>
</message>
<message>
  <source>Map</source>
  <translation>Karte</translation>
</message>
<message>
  <source>Map canopy and gaps</source>
  <translation>Kronendach und Lücken kartieren</translation>
</message>
<message>
  <source>Map canopy layers</source>
  <translation>Bestandesschichten kartieren</translation>
</message>
<message>
  <source>Map to print</source>
  <translation>Karte zum Drucken</translation>
</message>
<message>
  <source>Map trees</source>
  <translation>Bäume kartieren</translation>
</message>
<message>
  <source>Mapped trees (1/ha)</source>
  <translation>Kartierte Bäume (1/ha)</translation>
</message>
<message>
  <source>Maps the trees and compares them with your reference trees in one run.</source>
  <translation>Kartiert die Bäume und vergleicht sie im selben Lauf mit Ihren Referenzbäumen.</translation>
</message>
<message>
  <source>Marble rolling</source>
  <translation>Murmelrollen</translation>
</message>
<message>
  <source>Marble rolling needs no window. Balls of several sizes roll into the upturned canopy, and a peak that the larger ones miss is a branch. It also tells how each top leans.</source>
  <translation>Das Murmelrollen braucht kein Fenster. Kugeln mehrerer Größen rollen in das umgedrehte Kronendach, und eine Spitze, die die größeren verfehlen, ist ein Ast. Es liefert auch die Neigung jedes Wipfels.</translation>
</message>
<message>
  <source>Marble rolling: marble layers</source>
  <translation>Murmelrollen: Murmelebenen</translation>
</message>
<message>
  <source>Marble rolling: seed regions</source>
  <translation>Murmelrollen: Saatflächen</translation>
</message>
<message>
  <source>Marbles that confirm the top (0 to 1)</source>
  <translation>Murmeln, die den Wipfel bestätigen (0 bis 1)</translation>
</message>
<message>
  <source>Marks the doubtful tree as checked, and goes on.</source>
  <translation>Markiert den unsicheren Baum als geprüft und geht weiter.</translation>
</message>
<message>
  <source>Matches</source>
  <translation>Zuordnungen</translation>
</message>
<message>
  <source>Mean</source>
  <translation>Mittelwert</translation>
</message>
<message>
  <source>Mean DBH (cm)</source>
  <translation>Mittlerer BHD (cm)</translation>
</message>
<message>
  <source>Mean DBH of the stand (cm, 0 = size the marbles by tree height)</source>
  <translation>Mittlerer BHD des Bestands (cm, 0 = Murmelgröße nach Baumhöhe)</translation>
</message>
<message>
  <source>Mean absolute difference (m)</source>
  <translation>Mittlere absolute Differenz (m)</translation>
</message>
<message>
  <source>Mean after a maximum filter (m)</source>
  <translation>Mittel nach Maximumfilter (m)</translation>
</message>
<message>
  <source>Mean after a mean filter (m)</source>
  <translation>Mittel nach Mittelwertfilter (m)</translation>
</message>
<message>
  <source>Mean after a median filter (m)</source>
  <translation>Mittel nach Medianfilter (m)</translation>
</message>
<message>
  <source>Mean after a minimum filter (m)</source>
  <translation>Mittel nach Minimumfilter (m)</translation>
</message>
<message>
  <source>Mean crown area (m²)</source>
  <translation>Mittlere Kronenfläche (m²)</translation>
</message>
<message>
  <source>Mean deviation, Ra (m)</source>
  <translation>Mittlere Abweichung, Ra (m)</translation>
</message>
<message>
  <source>Mean difference (m)</source>
  <translation>Mittlere Differenz (m)</translation>
</message>
<message>
  <source>Mean height (m)</source>
  <translation>Mittlere Höhe (m)</translation>
</message>
<message>
  <source>Mean height by basal area (m)</source>
  <translation>Grundflächenmittelhöhe (m)</translation>
</message>
<message>
  <source>Mean height growth (m)</source>
  <translation>Mittlerer Höhenzuwachs (m)</translation>
</message>
<message>
  <source>Mean height of first returns (m)</source>
  <translation>Mittlere Höhe der ersten Echos (m)</translation>
</message>
<message>
  <source>Mean of the inner border (m)</source>
  <translation>Mittel des inneren Rands (m)</translation>
</message>
<message>
  <source>Mean of the plots</source>
  <translation>Mittel der Probeflächen</translation>
</message>
<message>
  <source>Mean quasi flatness (MQF)</source>
  <translation>Mittlere Quasi-Flachheit (MQF)</translation>
</message>
<message>
  <source>Mean quasi flatness, MQF (m/m²)</source>
  <translation>Mittlere Quasi-Flachheit, MQF (m/m²)</translation>
</message>
<message>
  <source>Meaning</source>
  <translation>Bedeutung</translation>
</message>
<message>
  <source>Measure canopy roughness</source>
  <translation>Rauigkeit des Kronendachs messen</translation>
</message>
<message>
  <source>Measure cloud metrics</source>
  <translation>Kenngrößen der Punktwolke messen</translation>
</message>
<message>
  <source>Measure crowns and leaf type</source>
  <translation>Kronen vermessen und Laubtyp bestimmen</translation>
</message>
<message>
  <source>Measure the height of about every third tree, thick and thin alike.</source>
  <translation>Messen Sie die Höhe (height_m) etwa jedes dritten Baums, dicker wie dünner.</translation>
</message>
<message>
  <source>Measure the radius and all distances on the level, to the middle of the stem.</source>
  <translation>Messen Sie den Radius und alle Entfernungen waagrecht, bis zur Stammmitte.</translation>
</message>
<message>
  <source>Measured</source>
  <translation>Gemessen</translation>
</message>
<message>
  <source>Measured above the ground at (m)</source>
  <translation>Messhöhe über dem Boden (m)</translation>
</message>
<message>
  <source>Measured against predicted</source>
  <translation>Messung gegen Schätzung</translation>
</message>
<message>
  <source>Measured crowns</source>
  <translation>Vermessene Kronen</translation>
</message>
<message>
  <source>Measured from the vertical. Raise it for leaning stands.</source>
  <translation>Gegen die Senkrechte gemessen. Für schiefe Bestände erhöhen.</translation>
</message>
<message>
  <source>Measured horizontally. It does not apply to the slice method.</source>
  <translation>Horizontal gemessen. Gilt nicht für die Scheibenmethode.</translation>
</message>
<message>
  <source>Measured share of the volume (%)</source>
  <translation>Gemessener Anteil des Volumens (%)</translation>
</message>
<message>
  <source>Measured {count:,} zones.</source>
  <translation>{count} Zonen gemessen.</translation>
</message>
<message>
  <source>Measured: {name}</source>
  <translation>Gemessen: {name}</translation>
</message>
<message>
  <source>Measures the trees in a laser scan of a plot: diameter (DBH), taper, height, crown and volume. It takes scans from tripods, handheld scanners and low drone flights.</source>
  <translation>Misst die Bäume im Laserscan einer Probefläche: Durchmesser (BHD), Schaftform, Höhe, Krone und Volumen. Geeignet sind Scans vom Stativ, von Handscannern und von niedrigen Drohnenflügen.</translation>
</message>
<message>
  <source>Measuring cover</source>
  <translation>Überschirmung wird gemessen</translation>
</message>
<message>
  <source>Measuring crowns</source>
  <translation>Kronen werden vermessen</translation>
</message>
<message>
  <source>Measuring heights</source>
  <translation>Höhen werden gemessen</translation>
</message>
<message>
  <source>Measuring places for plots</source>
  <translation>Mögliche Probeflächen werden vermessen</translation>
</message>
<message>
  <source>Measuring plots</source>
  <translation>Probeflächen werden vermessen</translation>
</message>
<message>
  <source>Measuring points</source>
  <translation>Punkte werden ausgewertet</translation>
</message>
<message>
  <source>Measuring the angular steps</source>
  <translation>Winkelschritte werden gemessen</translation>
</message>
<message>
  <source>Measuring the forest</source>
  <translation>Der Wald wird vermessen</translation>
</message>
<message>
  <source>Measuring the stands</source>
  <translation>Bestände werden vermessen</translation>
</message>
<message>
  <source>Measuring the traits of the crowns</source>
  <translation>Merkmale der Kronen werden gemessen</translation>
</message>
<message>
  <source>Measuring what chance would give</source>
  <translation>Zufallsergebnis wird gemessen</translation>
</message>
<message>
  <source>Measuring zones</source>
  <translation>Zonen werden gemessen</translation>
</message>
<message>
  <source>Median</source>
  <translation>Median</translation>
</message>
<message>
  <source>Median difference (m)</source>
  <translation>Median der Differenz (m)</translation>
</message>
<message>
  <source>Median height growth (m)</source>
  <translation>Median des Höhenzuwachses (m)</translation>
</message>
<message>
  <source>Mending pits and spikes</source>
  <translation>Löcher und Ausreißer werden ausgebessert</translation>
</message>
<message>
  <source>Merchantable volume (m³/ha)</source>
  <translation>Verwertbares Volumen (m³/ha)</translation>
</message>
<message>
  <source>Merge tree {id} into its neighbour</source>
  <translation>Baum {id} mit seinem Nachbarn vereinen</translation>
</message>
<message>
  <source>Merge two trees</source>
  <translation>Zwei Bäume vereinen</translation>
</message>
<message>
  <source>Merged</source>
  <translation>Verschmolzen</translation>
</message>
<message>
  <source>Merging patches into stands</source>
  <translation>Teilflächen werden zu Beständen vereint</translation>
</message>
<message>
  <source>Method</source>
  <translation>Methode</translation>
</message>
<message>
  <source>Method and fine tuning</source>
  <translation>Verfahren und Feinabstimmung</translation>
</message>
<message>
  <source>Method used</source>
  <translation>Verwendete Methode</translation>
</message>
<message>
  <source>Metres</source>
  <translation>Meter</translation>
</message>
<message>
  <source>Metric</source>
  <translation>Metrisch</translation>
</message>
<message>
  <source>Millimetres</source>
  <translation>Millimeter</translation>
</message>
<message>
  <source>Minimum forest height (m)</source>
  <translation>Mindesthöhe des Walds (m)</translation>
</message>
<message>
  <source>Minimum tree height (m)</source>
  <translation>Mindesthöhe der Bäume (m)</translation>
</message>
<message>
  <source>Missed</source>
  <translation>Übersehen</translation>
</message>
<message>
  <source>Missed trees</source>
  <translation>Übersehene Bäume</translation>
</message>
<message>
  <source>Mixed</source>
  <translation>Gemischt</translation>
</message>
<message>
  <source>Mixed height</source>
  <translation>Höhengemischt</translation>
</message>
<message>
  <source>Model crowns in 3D</source>
  <translation>Kronen in 3D modellieren</translation>
</message>
<message>
  <source>Modelling crowns</source>
  <translation>Kronen werden modelliert</translation>
</message>
<message>
  <source>More data</source>
  <translation>Weitere Daten</translation>
</message>
<message>
  <source>More results</source>
  <translation>Weitere Ergebnisse</translation>
</message>
<message>
  <source>More sides give rounder models and larger files. The measurements stay the same.</source>
  <translation>Mehr Seiten ergeben rundere Modelle und größere Dateien. Die Messwerte bleiben gleich.</translation>
</message>
<message>
  <source>More smoothing joins layers that lie close together. It is the sigma of a Gaussian filter.</source>
  <translation>Stärkere Glättung verbindet nahe beieinander liegende Schichten. Es ist das Sigma eines Gauß-Filters.</translation>
</message>
<message>
  <source>More smoothing merges the branches of one tall crown.</source>
  <translation>Mehr Glättung vereint die Äste einer hohen Krone.</translation>
</message>
<message>
  <source>More smoothing merges the peaks of one broad crown. It is the sigma of a Gaussian filter.</source>
  <translation>Stärkere Glättung verschmilzt die Spitzen einer breiten Krone. Es ist das Sigma eines Gauß-Filters.</translation>
</message>
<message>
  <source>Most crowns have no top, and were removed. If you did not mean that, check for a filter on the tops and for "Selected features only".</source>
  <translation>Die meisten Kronen haben keinen Wipfel und wurden entfernt. Falls Sie das nicht wollten, prüfen Sie, ob die Wipfel gefiltert sind oder „Nur gewählte Objekte“ angehakt ist.</translation>
</message>
<message>
  <source>Most crowns merged into one</source>
  <translation>Höchstzahl der Kronen, die zu einer verschmelzen</translation>
</message>
<message>
  <source>Most of its plots have timber, but no canopy in the survey.</source>
  <translation>Die meisten Probeflächen haben Vorrat, aber in der Befliegung kein Kronendach.</translation>
</message>
<message>
  <source>Most of its tops lie outside the crown with the same tree_id in {crowns}.</source>
  <translation>Die meisten Wipfel liegen außerhalb der Krone mit derselben tree_id in {crowns}.</translation>
</message>
<message>
  <source>Most of its trees lie outside their plots.</source>
  <translation>Die meisten ihrer Bäume liegen außerhalb ihrer Probeflächen.</translation>
</message>
<message>
  <source>Most of these stems may be foliage or twigs, which the image line alone cannot tell from stems. The automatic method leaves them out.</source>
  <translation>Die meisten dieser Stämme können Laub oder Zweige sein, die die Bildzeile allein nicht von Stämmen unterscheidet. Die automatische Methode lässt sie weg.</translation>
</message>
<message>
  <source>Most ragged outline (shape index)</source>
  <translation>Am stärksten zerklüfteter Umriss (Formindex)</translation>
</message>
<message>
  <source>Most smoothing (sigma, m)</source>
  <translation>Stärkste Glättung (Sigma, m)</translation>
</message>
<message>
  <source>Most standing trees are lower than before, by {metres:.1f} m. Check that the surveys are in the right order, and were flown in the same season.</source>
  <translation>Die meisten stehenden Bäume sind niedriger als zuvor, um {metres:.1f} m. Prüfen Sie, ob die Befliegungen in der richtigen Reihenfolge stehen und aus derselben Jahreszeit stammen.</translation>
</message>
<message>
  <source>Move the reference by the estimated shift</source>
  <translation>Referenz um den geschätzten Versatz verschieben</translation>
</message>
<message>
  <source>Moves the reference east; a negative value moves it west.</source>
  <translation>Verschiebt die Referenz nach Osten, ein negativer Wert nach Westen.</translation>
</message>
<message>
  <source>Moves the reference north; a negative value moves it south.</source>
  <translation>Verschiebt die Referenz nach Norden, ein negativer Wert nach Süden.</translation>
</message>
<message>
  <source>Much of it is unlike any plot</source>
  <translation>Gleicht großenteils keiner Probefläche</translation>
</message>
<message>
  <source>Much of this stand is unlike any field plot, so its figures are a guess.</source>
  <translation>Ein großer Teil dieses Bestands gleicht keiner Probefläche; seine Zahlen sind daher nur eine Vermutung.</translation>
</message>
<message>
  <source>Name each scan's file after its plot, or add the plot to this layer.</source>
  <translation>Benennen Sie die Datei jedes Scans nach seiner Probefläche, oder ergänzen Sie die Probefläche in diesem Layer.</translation>
</message>
<message>
  <source>Name species and find dead trees</source>
  <translation>Baumarten bestimmen und tote Bäume finden</translation>
</message>
<message>
  <source>Name the one to use, as in "{example}".</source>
  <translation>Nennen Sie den gewünschten, wie in „{example}“.</translation>
</message>
<message>
  <source>Naming species</source>
  <translation>Baumarten werden bestimmt</translation>
</message>
<message>
  <source>Narrower openings between crowns count as canopy.</source>
  <translation>Schmalere Öffnungen zwischen Kronen zählen als Kronendach.</translation>
</message>
<message>
  <source>Narrowest gap (m)</source>
  <translation>Schmalste Lücke (m)</translation>
</message>
<message>
  <source>Narrowest part of a crown (share of its width)</source>
  <translation>Schmalster Teil einer Krone (Anteil ihrer Breite)</translation>
</message>
<message>
  <source>Near-infrared band of the image</source>
  <translation>Nahinfrarotkanal des Luftbilds</translation>
</message>
<message>
  <source>Needed for</source>
  <translation>Nötig für</translation>
</message>
<message>
  <source>Needed only for field trees that are given by bearing and distance.</source>
  <translation>Nur nötig für Probebäume mit Azimut und Entfernung.</translation>
</message>
<message>
  <source>Needed only if it differs from that of the other input.</source>
  <translation>Nur nötig, wenn es von dem der anderen Eingabe abweicht.</translation>
</message>
<message>
  <source>Needed only if its name is unusual.</source>
  <translation>Nur nötig, wenn der Name ungewöhnlich ist.</translation>
</message>
<message>
  <source>Needed only if the column has an unusual name.</source>
  <translation>Nur nötig, wenn die Spalte einen ungewöhnlichen Namen hat.</translation>
</message>
<message>
  <source>Needed only if the run asks for it.</source>
  <translation>Nur nötig, wenn der Lauf danach fragt.</translation>
</message>
<message>
  <source>Needs the canopy height model. Thicker stems get more of the canopy.</source>
  <translation>Braucht das Kronenhöhenmodell. Dickere Stämme erhalten mehr vom Kronendach.</translation>
</message>
<message>
  <source>Neighbouring crowns that changed</source>
  <translation>Geänderte Nachbarkronen</translation>
</message>
<message>
  <source>Nested radii by diameter</source>
  <translation>Konzentrische Radien nach Durchmesser</translation>
</message>
<message>
  <source>New</source>
  <translation>Neu</translation>
</message>
<message>
  <source>New and moved tops are measured again, and new trees get ids that the map has never had. The field "edited" tells what happened to each tree.</source>
  <translation>Neue und verschobene Wipfel werden neu gemessen, und neue Bäume erhalten Nummern, die es in der Karte noch nie gab. Das Feld „edited“ sagt, was mit jedem Baum geschehen ist.</translation>
</message>
<message>
  <source>New or existing</source>
  <translation>Neu oder vorhanden</translation>
</message>
<message>
  <source>New plot</source>
  <translation>Neue Probefläche</translation>
</message>
<message>
  <source>Next doubtful tree</source>
  <translation>Nächster unsicherer Baum</translation>
</message>
<message>
  <source>No GPX file is written, since the data states no CRS.</source>
  <translation>Es wird keine GPX-Datei geschrieben, da die Daten kein KBS angeben.</translation>
</message>
<message>
  <source>No cell has enough points. Use smaller cells.</source>
  <translation>Keine Zelle hat genug Punkte. Verwenden Sie kleinere Zellen.</translation>
</message>
<message>
  <source>No crown is labelled with a species, so none gets one.</source>
  <translation>Für keine Krone ist eine Baumart angegeben, daher erhält keine eine.</translation>
</message>
<message>
  <source>No detection lies near a reference tree. Check that both cover the same place and state the right CRS; a table's CRS is set under Advanced.</source>
  <translation>Keine Erkennung liegt nahe einem Referenzbaum. Prüfen Sie, ob beide denselben Ort abdecken und das richtige KBS angeben; das KBS einer Tabelle steht unter den fortgeschrittenen Parametern.</translation>
</message>
<message>
  <source>No detection of its own overlaps it strongly</source>
  <translation>Keine eigene Erkennung überlappt sie stark</translation>
</message>
<message>
  <source>No field trees can be paired with crowns, so the mapped trees get the diameters of the plots' thickest trees, by rank. One tree's error is taken as {error:.0%}.</source>
  <translation>Keine Feldbäume lassen sich Kronen zuordnen; die kartierten Bäume erhalten daher nach ihrem Rang die Durchmesser der stärksten Bäume der Probeflächen. Der Fehler eines Baums wird mit {error:.0%} angesetzt.</translation>
</message>
<message>
  <source>No format that can hold a colour picture has that file ending.</source>
  <translation>Kein Format, das ein Farbbild aufnehmen kann, hat diese Dateiendung.</translation>
</message>
<message>
  <source>No format that can hold this result has that file ending.</source>
  <translation>Kein Format, das dieses Ergebnis aufnehmen kann, hat diese Dateiendung.</translation>
</message>
<message>
  <source>No marble is larger, however tall the tree.</source>
  <translation>Keine Murmel ist größer, so hoch der Baum auch ist.</translation>
</message>
<message>
  <source>No plot has this name.</source>
  <translation>Keine Probefläche heißt so.</translation>
</message>
<message>
  <source>No plot may be centred on {share:.0%} of the forest, which is near a border or excluded. Plots on the most alike land stand for it.</source>
  <translation>Auf {share:.0%} des Waldes darf kein Mittelpunkt liegen, da sie grenznah oder ausgeschlossen sind. Probeflächen auf den ähnlichsten Flächen vertreten sie.</translation>
</message>
<message>
  <source>No plot outline was given, so one is drawn around each group of reference trees. Every tree within it is taken to be recorded.</source>
  <translation>Es wurde kein Umriss angegeben; daher wird um jede Gruppe von Referenzbäumen einer gezeichnet. Jeder Baum darin gilt als aufgenommen.</translation>
</message>
<message>
  <source>No plot with a radius of {radius:g} m fits into the scanned forest, clear of borders and excluded land. Choose a smaller radius, closer clusters or larger stands.</source>
  <translation>Keine Probefläche mit {radius:g} m Radius passt abseits von Grenzen und ausgeschlossenen Flächen in den gescannten Wald. Wählen Sie einen kleineren Radius, engere Trakte oder größere Bestände.</translation>
</message>
<message>
  <source>No reference crown of its own overlaps it strongly</source>
  <translation>Keine eigene Referenzkrone überlappt sie stark</translation>
</message>
<message>
  <source>No reference tree lies inside this outline.</source>
  <translation>Kein Referenzbaum liegt in diesem Umriss.</translation>
</message>
<message>
  <source>No shift between the reference and the detections stands out from luck.</source>
  <translation>Kein Versatz zwischen Referenz und Erkennungen hebt sich vom Zufall ab.</translation>
</message>
<message>
  <source>No species</source>
  <translation>Keine Baumart</translation>
</message>
<message>
  <source>No stem was found in {path}. This tool needs a scan that shows the stems near the ground, with z pointing up, in metres unless its CRS says otherwise.</source>
  <translation>In {path} wurde kein Stamm gefunden. Dieses Werkzeug braucht einen Scan, der die Stämme in Bodennähe zeigt, mit z nach oben und in Metern, sofern sein KBS nichts anderes angibt.</translation>
</message>
<message>
  <source>No such tree stands among the others. Confirm the line if it does.</source>
  <translation>Kein solcher Baum steht zwischen den anderen. Falls doch, bestätigen Sie die Zeile.</translation>
</message>
<message>
  <source>No tree can stand here: the top would be {reason}.</source>
  <translation>Hier kann kein Baum stehen. Grund: {reason}.</translation>
</message>
<message>
  <source>No tree has these species, so their equations are not used: {names}.</source>
  <translation>Kein Baum hat diese Baumarten, daher bleiben ihre Gleichungen ungenutzt: {names}.</translation>
</message>
<message>
  <source>No tree is left to check. The next press starts again.</source>
  <translation>Kein Baum ist mehr zu prüfen. Der nächste Klick beginnt von vorn.</translation>
</message>
<message>
  <source>No trees were found. Check the input and the minimum tree height.</source>
  <translation>Keine Bäume gefunden. Prüfen Sie die Eingabe und die Mindesthöhe der Bäume.</translation>
</message>
<message>
  <source>No wood has this density.</source>
  <translation>Kein Holz hat diese Dichte.</translation>
</message>
<message>
  <source>Noise and withheld points are left out. Small voids are filled; lakes and land outside the survey stay NoData.</source>
  <translation>Rauschen und zurückgehaltene Punkte werden ausgelassen. Kleine Datenlücken werden gefüllt; Seen und Flächen außerhalb der Befliegung bleiben NoData.</translation>
</message>
<message>
  <source>Noise of the growth (m)</source>
  <translation>Streuung des Zuwachses (m)</translation>
</message>
<message>
  <source>Non-forest</source>
  <translation>Nichtwald</translation>
</message>
<message>
  <source>None</source>
  <translation>Ohne Angabe</translation>
</message>
<message>
  <source>None of its circles holds a tree of the sample.</source>
  <translation>Keiner ihrer Kreise enthält einen Baum der Beispieldaten.</translation>
</message>
<message>
  <source>None of its points lies on the raster.</source>
  <translation>Keiner der Punkte liegt auf dem Raster.</translation>
</message>
<message>
  <source>None of its trees can be given to a plot, by name or by place.</source>
  <translation>Keiner ihrer Bäume lässt sich nach Name oder Lage einer Probefläche zuordnen.</translation>
</message>
<message>
  <source>None of its trees has a species, and none is dead.</source>
  <translation>Keiner der Bäume hat eine Baumart, und keiner ist tot.</translation>
</message>
<message>
  <source>None of its trees lies in a crown that the data covers.</source>
  <translation>Keiner der Bäume liegt in einer Krone, die die Daten abdecken.</translation>
</message>
<message>
  <source>None of its trees lies on the canopy data.</source>
  <translation>Keiner der Bäume liegt auf den Höhendaten.</translation>
</message>
<message>
  <source>None of the {trees:,} reference trees was detected.</source>
  <translation>Keiner der {trees} Referenzbäume wurde erkannt.</translation>
</message>
<message>
  <source>None: correct the crowns only</source>
  <translation>Keine: nur die Kronen korrigieren</translation>
</message>
<message>
  <source>None: set species only</source>
  <translation>Keines: nur Baumarten setzen</translation>
</message>
<message>
  <source>Normalised height variation (NHV)</source>
  <translation>Normierte Höhenvariation (NHV)</translation>
</message>
<message>
  <source>Normalised height variation (NHV) measures pits and spikes, so it needs a canopy height model that has not been filtered, such as that of "Build canopy height model".</source>
  <translation>Die normierte Höhenvariation (NHV) misst Löcher und Spitzen. Sie braucht daher ein ungefiltertes Kronenhöhenmodell, etwa das von „Kronenhöhenmodell erstellen“.</translation>
</message>
<message>
  <source>Normalised height variation, NHV (m)</source>
  <translation>Normierte Höhenvariation, NHV (m)</translation>
</message>
<message>
  <source>North</source>
  <translation>Nord</translation>
</message>
<message>
  <source>North America: boreal</source>
  <translation>Nordamerika: boreal</translation>
</message>
<message>
  <source>North America: temperate coniferous</source>
  <translation>Nordamerika: gemäßigter Nadelwald</translation>
</message>
<message>
  <source>North America: temperate mixed</source>
  <translation>Nordamerika: gemäßigter Mischwald</translation>
</message>
<message>
  <source>North America: woodland and savanna</source>
  <translation>Nordamerika: Trockenwald und Savanne</translation>
</message>
<message>
  <source>North is up. The darker, the taller, up to {height:.0f} m. The circle is the plot.</source>
  <translation>Norden ist oben. Je dunkler, desto höher, bis {height:.0f} m. Der Kreis ist die Probefläche.</translation>
</message>
<message>
  <source>Not counted</source>
  <translation>Nicht gezählt</translation>
</message>
<message>
  <source>Not every worker can see this work folder.</source>
  <translation>Nicht jeder Worker sieht diesen Arbeitsordner.</translation>
</message>
<message>
  <source>Not found</source>
  <translation>Nicht gefunden</translation>
</message>
<message>
  <source>Not measured</source>
  <translation>Nicht gemessen</translation>
</message>
<message>
  <source>Not needed if the trees have coordinates, or each sheet is named after its plot.</source>
  <translation>Nicht nötig, wenn die Bäume Koordinaten haben oder jede Tabelle nach ihrer Probefläche heißt.</translation>
</message>
<message>
  <source>Not recorded</source>
  <translation>Nicht erfasst</translation>
</message>
<message>
  <source>Not scanned</source>
  <translation>Nicht gescannt</translation>
</message>
<message>
  <source>Nothing doubtful was found.</source>
  <translation>Nichts Zweifelhaftes wurde gefunden.</translation>
</message>
<message>
  <source>Nothing in the field data was doubtful.</source>
  <translation>In den Felddaten war nichts zweifelhaft.</translation>
</message>
<message>
  <source>Nothing this large is taken for a tree.</source>
  <translation>Nichts so Großes gilt als Baum.</translation>
</message>
<message>
  <source>Number in the plot</source>
  <translation>Nummer in der Probefläche</translation>
</message>
<message>
  <source>Number of broadleaves</source>
  <translation>Anzahl der Laubbäume</translation>
</message>
<message>
  <source>Number of cells</source>
  <translation>Anzahl der Zellen</translation>
</message>
<message>
  <source>Number of changed cells</source>
  <translation>Anzahl der geänderten Zellen</translation>
</message>
<message>
  <source>Number of conifers</source>
  <translation>Anzahl der Nadelbäume</translation>
</message>
<message>
  <source>Number of crowns</source>
  <translation>Anzahl der Kronen</translation>
</message>
<message>
  <source>Number of doubtful values</source>
  <translation>Anzahl zweifelhafter Werte</translation>
</message>
<message>
  <source>Number of labelled crowns</source>
  <translation>Anzahl der Beispielkronen</translation>
</message>
<message>
  <source>Number of likely dead trees</source>
  <translation>Anzahl wahrscheinlich toter Bäume</translation>
</message>
<message>
  <source>Number of overtopped trees</source>
  <translation>Anzahl der überschirmten Bäume</translation>
</message>
<message>
  <source>Number of plots</source>
  <translation>Anzahl der Probeflächen</translation>
</message>
<message>
  <source>Number of points that belong to a tree</source>
  <translation>Anzahl der Punkte, die zu einem Baum gehören</translation>
</message>
<message>
  <source>Number of shifted plots</source>
  <translation>Anzahl der verschobenen Probeflächen</translation>
</message>
<message>
  <source>Number of stands</source>
  <translation>Anzahl der Bestände</translation>
</message>
<message>
  <source>Number of stems</source>
  <translation>Anzahl der Stämme</translation>
</message>
<message>
  <source>Number of the draw (random seed)</source>
  <translation>Nummer der Ziehung (Zufallsstartwert)</translation>
</message>
<message>
  <source>Number of the forest (random seed)</source>
  <translation>Nummer des Waldes (Zufallsstartwert)</translation>
</message>
<message>
  <source>Number of tops without a crown</source>
  <translation>Anzahl der Wipfel ohne Krone</translation>
</message>
<message>
  <source>Number of trees</source>
  <translation>Anzahl der Bäume</translation>
</message>
<message>
  <source>Number of trees in the zones</source>
  <translation>Anzahl der Bäume in den Zonen</translation>
</message>
<message>
  <source>Number of zones</source>
  <translation>Anzahl der Zonen</translation>
</message>
<message>
  <source>Numbering the trees</source>
  <translation>Bäume werden nummeriert</translation>
</message>
<message>
  <source>OF: share of the smaller crown inside the other</source>
  <translation>OF: Anteil der kleineren Krone innerhalb der anderen</translation>
</message>
<message>
  <source>Of several visits to a plot, one is used: {visits}. Set "Visit to use" for another.</source>
  <translation>Von mehreren Aufnahmen einer Probefläche wird eine verwendet: {visits}. Eine andere wählen Sie unter „Zu verwendende Aufnahme“.</translation>
</message>
<message>
  <source>Of several visits, that in "{name}" is used.</source>
  <translation>Von mehreren Aufnahmen wird die in „{name}“ verwendet.</translation>
</message>
<message>
  <source>Of two dates, the later one.</source>
  <translation>Von zwei Zeitpunkten der spätere.</translation>
</message>
<message>
  <source>On a slope, a fixed line misses breast height, and may miss stems altogether.</source>
  <translation>Am Hang verfehlt eine feste Linie die Brusthöhe und womöglich ganze Stämme.</translation>
</message>
<message>
  <source>On all trees</source>
  <translation>An allen Bäumen</translation>
</message>
<message>
  <source>On trees that took no part in the search, the best settings score an F1 of {searched:.2f}, and the default scores {default:.2f}. With these plots, a difference under {noise:.2f} can be luck.</source>
  <translation>An Bäumen, die nicht an der Suche beteiligt waren, erreichen die besten Einstellungen ein F1 von {searched:.2f} und die Vorgabe {default:.2f}. Bei diesen Probeflächen kann ein Unterschied unter {noise:.2f} Zufall sein.</translation>
</message>
<message>
  <source>One of its files cannot be read: {path}: {cause}</source>
  <translation>Eine ihrer Dateien ist nicht lesbar: {path}: {cause}</translation>
</message>
<message>
  <source>One of its polygons is {width:,.0f} m wide, which is no tree's crown.</source>
  <translation>Eines ihrer Polygone ist {width:.0f} m breit und damit keine Baumkrone.</translation>
</message>
<message>
  <source>One step is left: install {names}.</source>
  <translation>Ein Schritt fehlt noch: {names} installieren.</translation>
</message>
<message>
  <source>One survey does not cover it</source>
  <translation>Eine Befliegung deckt ihn nicht ab</translation>
</message>
<message>
  <source>One to one, sharing 60 % or more of each crown</source>
  <translation>Eins zu eins, mit 60 % oder mehr jeder Krone gemeinsam</translation>
</message>
<message>
  <source>One to one, sharing less</source>
  <translation>Eins zu eins, mit weniger gemeinsam</translation>
</message>
<message>
  <source>Only addresses that start with https:// or http:// are read.</source>
  <translation>Gelesen werden nur Adressen, die mit https:// oder http:// beginnen.</translation>
</message>
<message>
  <source>Only for the folder of districts. One of 2000 m holds about 200,000 trees.</source>
  <translation>Nur für den Ordner mit Bezirken. Einer von 2000 m enthält etwa 200 000 Bäume.</translation>
</message>
<message>
  <source>Only land that your borders or the edge of the scan cut off can be smaller.</source>
  <translation>Kleiner sein können nur Flächen, die Ihre Grenzen oder der Rand des Scans abtrennen.</translation>
</message>
<message>
  <source>Only marble rolling has seeds and marbles. Choose it, or skip those outputs.</source>
  <translation>Nur das Murmelrollen hat Saatflächen und Murmeln. Wählen Sie es, oder lassen Sie diese Ausgaben weg.</translation>
</message>
<message>
  <source>Only marble rolling has seeds and marbles. They are skipped.</source>
  <translation>Nur das Murmelrollen hat Saatflächen und Murmeln. Sie werden übersprungen.</translation>
</message>
<message>
  <source>Only the automatic method finds trees in an image alone.</source>
  <translation>Nur das automatische Verfahren findet Bäume in einem Bild allein.</translation>
</message>
<message>
  <source>Only the automatic method uses an image, so this run does not.</source>
  <translation>Nur das automatische Verfahren nutzt ein Bild, dieser Lauf daher nicht.</translation>
</message>
<message>
  <source>Only the crowns next to an edit change. All others keep their outline, their tree_id and your own fields. A deleted top's crown joins the neighbours that it is part of, and otherwise goes.</source>
  <translation>Nur die Kronen neben einer Änderung ändern sich. Alle anderen behalten ihren Umriss, ihre tree_id und Ihre eigenen Felder. Die Krone eines gelöschten Wipfels geht an die Nachbarn, zu denen sie gehört, und entfällt sonst.</translation>
</message>
<message>
  <source>Only the data in and around these polygons is read.</source>
  <translation>Nur die Daten in diesen Polygonen und um sie herum werden gelesen.</translation>
</message>
<message>
  <source>Only the first {count} stands have a page. The workbook holds them all.</source>
  <translation>Nur die ersten {count} Bestände haben eine Seite. Die Arbeitsmappe enthält alle.</translation>
</message>
<message>
  <source>Only the later survey covers it</source>
  <translation>Nur die spätere Befliegung deckt ihn ab</translation>
</message>
<message>
  <source>Only the stems within it count for the values per hectare.</source>
  <translation>Nur die Stämme innerhalb zählen für die Hektarwerte.</translation>
</message>
<message>
  <source>Only {area} of this stand was scanned. Its figures hold for that part alone.</source>
  <translation>Nur {area} dieses Bestands wurden gescannt. Seine Zahlen gelten allein für diesen Teil.</translation>
</message>
<message>
  <source>Only {count} field trees could be paired with a crown, and a local equation needs {least}. Check that they have positions, in the right CRS.</source>
  <translation>Nur {count} Probebäume ließen sich einer Krone zuordnen, eine örtliche Gleichung braucht {least}. Prüfen Sie, ob sie Positionen im richtigen KBS haben.</translation>
</message>
<message>
  <source>Only {count} of its trees count, too few to test any settings on.</source>
  <translation>Nur {count} der Bäume zählen, zu wenige, um Einstellungen zu prüfen.</translation>
</message>
<message>
  <source>Only {count} of its {total} plots have values and lie in the survey, and an inventory needs at least {least}.</source>
  <translation>Nur {count} ihrer {total} Probeflächen haben Werte und liegen in der Befliegung, eine Inventur braucht mindestens {least}.</translation>
</message>
<message>
  <source>Open it in a spreadsheet program and save it as XLSX or CSV, without a password.</source>
  <translation>Öffnen Sie sie in einer Tabellenkalkulation und speichern Sie sie ohne Passwort als XLSX oder CSV.</translation>
</message>
<message>
  <source>Open land</source>
  <translation>Freifläche</translation>
</message>
<message>
  <source>Open land and towns (squared Laplacian)</source>
  <translation>Offenland und Städte (quadrierter Laplace-Operator)</translation>
</message>
<message>
  <source>Open the folder</source>
  <translation>Ordner öffnen</translation>
</message>
<message>
  <source>Operating system</source>
  <translation>Betriebssystem</translation>
</message>
<message>
  <source>Or a canopy height model</source>
  <translation>Oder ein Kronenhöhenmodell</translation>
</message>
<message>
  <source>Or a later canopy height model</source>
  <translation>Oder ein späteres Kronenhöhenmodell</translation>
</message>
<message>
  <source>Or a surface model (DSM)</source>
  <translation>Oder ein Oberflächenmodell (DOM)</translation>
</message>
<message>
  <source>Or an earlier canopy height model</source>
  <translation>Oder ein früheres Kronenhöhenmodell</translation>
</message>
<message>
  <source>Or draw stands from the scan</source>
  <translation>Oder Bestände aus dem Scan abgrenzen</translation>
</message>
<message>
  <source>Or fill in the sheets of these plots</source>
  <translation>Oder die Aufnahmeblätter dieser Probeflächen ausfüllen</translation>
</message>
<message>
  <source>Or switch on "Go on without damaged tiles".</source>
  <translation>Oder schalten Sie „Ohne beschädigte Kacheln fortfahren“ ein.</translation>
</message>
<message>
  <source>Or the number of new plots (0 = as the precision needs)</source>
  <translation>Oder die Zahl neuer Probeflächen (0 = nach der Genauigkeit)</translation>
</message>
<message>
  <source>Orthophoto</source>
  <translation>Orthofoto</translation>
</message>
<message>
  <source>Other broadleaves</source>
  <translation>Sonstige Laubbäume</translation>
</message>
<message>
  <source>Other conifers</source>
  <translation>Sonstige Nadelbäume</translation>
</message>
<message>
  <source>Other crowns</source>
  <translation>Andere Kronen</translation>
</message>
<message>
  <source>Others</source>
  <translation>Sonstige</translation>
</message>
<message>
  <source>Otherwise classes 2, 7, 9 and 18 and withheld points get 0, even under a crown.</source>
  <translation>Sonst erhalten die Klassen 2, 7, 9 und 18 und zurückgehaltene Punkte 0, auch unter einer Krone.</translation>
</message>
<message>
  <source>Otherwise the run stops at the first tile of a survey that cannot be read.</source>
  <translation>Sonst endet der Lauf bei der ersten Kachel, die nicht lesbar ist.</translation>
</message>
<message>
  <source>Outlines are one tree from this overlap (0 to 1)</source>
  <translation>Umrisse sind ab dieser Überlappung ein Baum (0 bis 1)</translation>
</message>
<message>
  <source>Outlines the crown that belongs to each tree top.</source>
  <translation>Umreißt die Krone, die zu jedem Wipfel gehört.</translation>
</message>
<message>
  <source>Outlining canopy and gaps</source>
  <translation>Kronendach und Lücken werden umrissen</translation>
</message>
<message>
  <source>Overlap</source>
  <translation>Überlappung</translation>
</message>
<message>
  <source>Overlap factor (OF)</source>
  <translation>Überlappungsfaktor (OF)</translation>
</message>
<message>
  <source>Overlap of layers (0 to 1)</source>
  <translation>Überlappung der Schichten (0 bis 1)</translation>
</message>
<message>
  <source>Overlap of stacked layers (0 to 1)</source>
  <translation>Überlappung geschichteter Lagen (0 bis 1)</translation>
</message>
<message>
  <source>Overlap that continues a crown (0.5 to 1)</source>
  <translation>Überlappung, die eine Krone fortsetzt (0,5 bis 1)</translation>
</message>
<message>
  <source>Overlap {share:.0%}</source>
  <translation>Überlappung {share:.0%}</translation>
</message>
<message>
  <source>Overtopped</source>
  <translation>Überschirmt</translation>
</message>
<message>
  <source>Owner</source>
  <translation>Eigentümer</translation>
</message>
<message>
  <source>Owner: {name}</source>
  <translation>Eigentümer: {name}</translation>
</message>
<message>
  <source>PDF files</source>
  <translation>PDF-Dateien</translation>
</message>
<message>
  <source>PLY with lists before or among its points</source>
  <translation>PLY mit Listen vor oder in den Punkten</translation>
</message>
<message>
  <source>Pair across the plot outline</source>
  <translation>Über den Umriss der Probefläche hinweg zuordnen</translation>
</message>
<message>
  <source>Pair trees by</source>
  <translation>Bäume zuordnen nach</translation>
</message>
<message>
  <source>Pairing by overlap needs crowns on both sides. Pair by distance instead.</source>
  <translation>Die Zuordnung nach Überlappung braucht Kronen auf beiden Seiten. Ordnen Sie nach Abstand zu.</translation>
</message>
<message>
  <source>Pairing trees</source>
  <translation>Bäume werden zugeordnet</translation>
</message>
<message>
  <source>Pairs</source>
  <translation>Paare</translation>
</message>
<message>
  <source>Part of its crown is gone</source>
  <translation>Ein Teil seiner Krone fehlt</translation>
</message>
<message>
  <source>Partly hidden</source>
  <translation>Teilweise verdeckt</translation>
</message>
<message>
  <source>Parts of the cloud have no ground points. The elastic surface is used there.</source>
  <translation>Teile der Wolke haben keine Bodenpunkte. Dort wird die elastische Fläche verwendet.</translation>
</message>
<message>
  <source>Patch</source>
  <translation>Teilfläche</translation>
</message>
<message>
  <source>Path to a LAS, LAZ, COPC, XYZ, PLY, ZIP or .vpc file, or to a folder of tiles</source>
  <translation>Pfad zu einer LAS-, LAZ-, COPC-, XYZ-, PLY-, ZIP- oder .vpc-Datei oder zu einem Ordner mit Kacheln</translation>
</message>
<message>
  <source>Peak above the mean (m)</source>
  <translation>Spitze über dem Mittel (m)</translation>
</message>
<message>
  <source>Peaks with shallower dips between them are one tree if they form one round crown.</source>
  <translation>Spitzen mit flacheren Senken dazwischen sind ein Baum, wenn sie eine runde Krone bilden.</translation>
</message>
<message>
  <source>Per acre</source>
  <translation>Je Acre</translation>
</message>
<message>
  <source>Per cent</source>
  <translation>Prozent</translation>
</message>
<message>
  <source>Per hectare</source>
  <translation>Je Hektar</translation>
</message>
<message>
  <source>Pixels of {cell:g} m show only large crowns.</source>
  <translation>Pixel von {cell:g} m zeigen nur große Kronen.</translation>
</message>
<message>
  <source>Place is sure to</source>
  <translation>Lage sicher zu</translation>
</message>
<message>
  <source>Place, date and signature</source>
  <translation>Ort, Datum und Unterschrift</translation>
</message>
<message>
  <source>Placing trees</source>
  <translation>Bäume werden verortet</translation>
</message>
<message>
  <source>Plan field plots</source>
  <translation>Probeflächen planen</translation>
</message>
<message>
  <source>Plan of the field plots</source>
  <translation>Plan der Probeflächen</translation>
</message>
<message>
  <source>Planned plots</source>
  <translation>Geplante Probeflächen</translation>
</message>
<message>
  <source>Plot</source>
  <translation>Probefläche</translation>
</message>
<message>
  <source>Plot centres</source>
  <translation>Mittelpunkte der Probeflächen</translation>
</message>
<message>
  <source>Plot outline</source>
  <translation>Umriss der Probefläche</translation>
</message>
<message>
  <source>Plot radius (m)</source>
  <translation>Radius der Probeflächen (m)</translation>
</message>
<message>
  <source>Plot radius (m, 0 = all that was scanned well)</source>
  <translation>Radius der Probefläche (m, 0 = alles gut Gescannte)</translation>
</message>
<message>
  <source>Plot radius (m, 0 = from the plots)</source>
  <translation>Radius der Probeflächen (m, 0 = aus den Probeflächen)</translation>
</message>
<message>
  <source>Plot {name} could not be placed on the map by its stems: the best fit is only {sureness:.0%} sure. Its trees have no place on the map.</source>
  <translation>Die Probefläche {name} ließ sich nicht anhand ihrer Stämme in die Karte einpassen: Die beste Lage ist nur zu {sureness:.0%} sicher. Ihre Bäume haben keinen Ort auf der Karte.</translation>
</message>
<message>
  <source>Plot {name} is placed on the map by {pairs} trees, turned by {turn:.1f}° anticlockwise. That is {sureness:.1%} sure.</source>
  <translation>Die Probefläche {name} ist anhand von {pairs} Bäumen in die Karte eingepasst, um {turn:.1f}° gegen den Uhrzeigersinn gedreht. Das ist zu {sureness:.1%} sicher.</translation>
</message>
<message>
  <source>Plot {name}, radius {radius:g} m</source>
  <translation>Fläche {name}, Radius {radius:g} m</translation>
</message>
<message>
  <source>Plot {name}:</source>
  <translation>Probefläche {name}:</translation>
</message>
<message>
  <source>Plots</source>
  <translation>Probeflächen</translation>
</message>
<message>
  <source>Plots alone</source>
  <translation>Probeflächen allein</translation>
</message>
<message>
  <source>Plots are polygons, circles or prism plots. Trees need only a DBH or a girth. Units, counts, dead trees and several visits are recognised, and the log says how each sheet was read.</source>
  <translation>Probeflächen sind Polygone, Kreise oder Winkelzählproben. Bäume brauchen nur einen BHD oder Umfang. Einheiten, Anzahlen, tote Bäume und mehrere Aufnahmen werden erkannt, und das Protokoll nennt, wie jedes Blatt gelesen wurde.</translation>
</message>
<message>
  <source>Plots for the GPS</source>
  <translation>Probeflächen für das GPS</translation>
</message>
<message>
  <source>Plots from "Plan field plots" in a sample that is in the folder already. Their trees are measured as a crew would, and only filled_sheets.xlsx is written.</source>
  <translation>Probeflächen aus „Probeflächen planen“ in Beispieldaten, die schon im Ordner liegen. Ihre Bäume werden wie von einem Trupp gemessen, und nur filled_sheets.xlsx wird geschrieben.</translation>
</message>
<message>
  <source>Plots in a cluster</source>
  <translation>Probeflächen je Trakt</translation>
</message>
<message>
  <source>Plots in their interval (%)</source>
  <translation>Probeflächen in ihrem Intervall (%)</translation>
</message>
<message>
  <source>Plots of one cluster are left out together in tests.</source>
  <translation>Die Probeflächen eines Trakts werden beim Testen gemeinsam ausgelassen.</translation>
</message>
<message>
  <source>Plots that the scan is worth</source>
  <translation>Probeflächen, die der Scan wert ist</translation>
</message>
<message>
  <source>Plots with stand values</source>
  <translation>Probeflächen mit Bestandeswerten</translation>
</message>
<message>
  <source>Plots, weighted</source>
  <translation>Probeflächen, gewichtet</translation>
</message>
<message>
  <source>Plots: cluster column</source>
  <translation>Probeflächen: Traktspalte</translation>
</message>
<message>
  <source>Plots: name column</source>
  <translation>Probeflächen: Namensspalte</translation>
</message>
<message>
  <source>Plots: radius column</source>
  <translation>Probeflächen: Radiusspalte</translation>
</message>
<message>
  <source>Point cloud</source>
  <translation>Punktwolke</translation>
</message>
<message>
  <source>Point clouds</source>
  <translation>Punktwolken</translation>
</message>
<message>
  <source>Point inside the crown</source>
  <translation>Punkt in der Krone</translation>
</message>
<message>
  <source>Pointed crowns, around which the canopy falls steeply, count as conifers. The class tells conifer stands from broadleaf stands well, but is often wrong for single trees in a close mixture: slender birches look like conifers, and round pines like broadleaves. Check it against trees that you know, and move the threshold under Advanced if needed.</source>
  <translation>Spitze Kronen, um die das Kronendach steil abfällt, gelten als Nadelbäume. Die Klasse trennt Nadel- und Laubbestände gut, ist aber für Einzelbäume in inniger Mischung oft falsch: Schlanke Birken sehen wie Nadelbäume aus und runde Kiefern wie Laubbäume. Prüfen Sie sie an bekannten Bäumen und verschieben Sie bei Bedarf den Schwellenwert unter den fortgeschrittenen Parametern.</translation>
</message>
<message>
  <source>Points</source>
  <translation>Punkte</translation>
</message>
<message>
  <source>Points can only be written as plain LAS or LAZ.</source>
  <translation>Punkte lassen sich nur als einfaches LAS oder LAZ schreiben.</translation>
</message>
<message>
  <source>Points or polygons, with a field that has the names of the scans' files.</source>
  <translation>Punkte oder Polygone, mit einem Feld, das die Dateinamen der Scans enthält.</translation>
</message>
<message>
  <source>Points that fail the layer's filter ({condition}) count as withheld.</source>
  <translation>Punkte, die den Filter des Layers ({condition}) nicht erfüllen, gelten als zurückgehalten.</translation>
</message>
<message>
  <source>Points to crowns (model)</source>
  <translation>Von Punkten zu Kronen (Modell)</translation>
</message>
<message>
  <source>Points with their tree and segment</source>
  <translation>Punkte mit Baum und Segment</translation>
</message>
<message>
  <source>Points with tree_id</source>
  <translation>Punkte mit tree_id</translation>
</message>
<message>
  <source>Polygons with a height, as "Map trees" makes them.</source>
  <translation>Polygone mit einer Höhe, wie „Bäume kartieren“ sie erzeugt.</translation>
</message>
<message>
  <source>Polygons, lines or points, such as cliffs, roads or nests.</source>
  <translation>Polygone, Linien oder Punkte, etwa Felsen, Straßen oder Horste.</translation>
</message>
<message>
  <source>Polygons, or centres with a radius, within which every tree was recorded.</source>
  <translation>Polygone oder Mittelpunkte mit Radius, in denen jeder Baum aufgenommen wurde.</translation>
</message>
<message>
  <source>Polygons, or centres with a radius: a layer, or a CSV or XLSX table with x and y.</source>
  <translation>Polygone oder Mittelpunkte mit Radius: ein Layer oder eine CSV- oder XLSX-Tabelle mit x und y.</translation>
</message>
<message>
  <source>Position RMSE (m)</source>
  <translation>RMSE der Lage (m)</translation>
</message>
<message>
  <source>Position east (m)</source>
  <translation>Lage Ost (m)</translation>
</message>
<message>
  <source>Position north (m)</source>
  <translation>Lage Nord (m)</translation>
</message>
<message>
  <source>Positions</source>
  <translation>Positionen</translation>
</message>
<message>
  <source>Pouring</source>
  <translation>Gießen</translation>
</message>
<message>
  <source>Predicted DBH (cm)</source>
  <translation>Geschätzter BHD (cm)</translation>
</message>
<message>
  <source>Predicted: {name}</source>
  <translation>Geschätzt: {name}</translation>
</message>
<message>
  <source>Press "Next doubtful tree" first.</source>
  <translation>Drücken Sie zuerst „Nächster unsicherer Baum“.</translation>
</message>
<message>
  <source>Price</source>
  <translation>Preis</translation>
</message>
<message>
  <source>Problems</source>
  <translation>Probleme</translation>
</message>
<message>
  <source>Product</source>
  <translation>Sortiment</translation>
</message>
<message>
  <source>Products</source>
  <translation>Sortimente</translation>
</message>
<message>
  <source>Products and prices</source>
  <translation>Sortimente und Preise</translation>
</message>
<message>
  <source>Profile curvature</source>
  <translation>Profilkrümmung</translation>
</message>
<message>
  <source>Projecting the marbles</source>
  <translation>Murmeln werden projiziert</translation>
</message>
<message>
  <source>Pulpwood and firewood</source>
  <translation>Industrie- und Brennholz</translation>
</message>
<message>
  <source>Pulses per square metre</source>
  <translation>Pulse je Quadratmeter</translation>
</message>
<message>
  <source>Put its world file beside it, or export it again as a GeoTIFF.</source>
  <translation>Legen Sie die World-Datei daneben oder exportieren Sie es erneut als GeoTIFF.</translation>
</message>
<message>
  <source>Puts a point on each tree top of a canopy height model.</source>
  <translation>Setzt einen Punkt auf jeden Wipfel eines Kronenhöhenmodells.</translation>
</message>
<message>
  <source>Puts all temporary layers, reports and sheets into one folder.</source>
  <translation>Legt alle temporären Layer, Berichte und Tabellen in einen Ordner.</translation>
</message>
<message>
  <source>QGIS could not export the layout</source>
  <translation>QGIS konnte das Layout nicht exportieren</translation>
</message>
<message>
  <source>QGIS from Flatpak has no pip of its own. Close QGIS, and run this in a terminal: flatpak run --devel --command=pip3 org.qgis.qgis install --user scikit-image laspy lazrs. If it asks for the KDE SDK, install that with flatpak first.</source>
  <translation>QGIS aus Flatpak hat kein eigenes pip. Schließen Sie QGIS und führen Sie in einem Terminal aus: flatpak run --devel --command=pip3 org.qgis.qgis install --user scikit-image laspy lazrs. Wird das KDE-SDK verlangt, installieren Sie es zuerst mit flatpak.</translation>
</message>
<message>
  <source>QGIS usually comes without scikit-image, laspy and lazrs. Tick "Install missing libraries" and press Run to download them. You need to do this only once, without administrator rights or a restart.</source>
  <translation>QGIS kommt meist ohne scikit-image, laspy und lazrs. Haken Sie „Fehlende Bibliotheken installieren“ an und klicken Sie auf „Starte“, um sie herunterzuladen. Das ist nur einmal nötig, ohne Administratorrechte und ohne Neustart.</translation>
</message>
<message>
  <source>Quadratic mean DBH (cm)</source>
  <translation>BHD des Grundflächenmittelstamms (cm)</translation>
</message>
<message>
  <source>Quality</source>
  <translation>Qualität</translation>
</message>
<message>
  <source>Quality (0 to 1)</source>
  <translation>Qualität (0 bis 1)</translation>
</message>
<message>
  <source>Quality: found among found, missed and false</source>
  <translation>Qualität: gefundene unter gefundenen, übersehenen und falschen</translation>
</message>
<message>
  <source>Quasi flatness, QF (m/m²)</source>
  <translation>Quasi-Flachheit, QF (m/m²)</translation>
</message>
<message>
  <source>RGB or colour infrared, with pixels of 2 to 60 cm, in any CRS.</source>
  <translation>RGB oder Farbinfrarot, mit Pixeln von 2 bis 60 cm, in jedem KBS.</translation>
</message>
<message>
  <source>RMSE</source>
  <translation>RMSE</translation>
</message>
<message>
  <source>RMSE (%)</source>
  <translation>RMSE (%)</translation>
</message>
<message>
  <source>RMSE of the line (%)</source>
  <translation>RMSE der Geraden (%)</translation>
</message>
<message>
  <source>RMSE of the mean (%)</source>
  <translation>RMSE des Mittels (%)</translation>
</message>
<message>
  <source>RMSE on a plot</source>
  <translation>RMSE auf einer Probefläche</translation>
</message>
<message>
  <source>Ra is the mean distance of the canopy from its mean height, and Rq the standard deviation. Both are high in old, gappy or uneven-aged stands. Rsk is negative where a closed canopy has a few gaps, and positive where a few trees stand above the rest. Rku is high where such extremes are rare but large.</source>
  <translation>Ra ist der mittlere Abstand des Kronendachs von seiner mittleren Höhe, Rq die Standardabweichung. Beide sind in alten, lückigen oder ungleichaltrigen Beständen hoch. Rsk ist negativ, wo ein geschlossenes Kronendach wenige Lücken hat, und positiv, wo wenige Bäume die übrigen überragen. Rku ist hoch, wo solche Extreme selten, aber groß sind.</translation>
</message>
<message>
  <source>Radius (m)</source>
  <translation>Radius (m)</translation>
</message>
<message>
  <source>Radius of its seat (m)</source>
  <translation>Radius ihres Sitzes (m)</translation>
</message>
<message>
  <source>Radius of the largest marble (m)</source>
  <translation>Radius der größten Murmel (m)</translation>
</message>
<message>
  <source>Radius of the marble (m)</source>
  <translation>Radius der Murmel (m)</translation>
</message>
<message>
  <source>Radius of the smallest marble (m)</source>
  <translation>Radius der kleinsten Murmel (m)</translation>
</message>
<message>
  <source>Radius {radius:g} m</source>
  <translation>Radius {radius:g} m</translation>
</message>
<message>
  <source>Raise it if crowns are split, and lower it for dense, slender trees.</source>
  <translation>Erhöhen, wenn Kronen geteilt werden; senken für dichte, schlanke Bäume.</translation>
</message>
<message>
  <source>Raise it if crowns are split, lower it if neighbours are merged.</source>
  <translation>Erhöhen, wenn Kronen geteilt werden; senken, wenn Nachbarn verschmelzen.</translation>
</message>
<message>
  <source>Raise it if neighbouring trees are merged, lower it if crowns are split.</source>
  <translation>Erhöhen, wenn Nachbarbäume verschmelzen; senken, wenn Kronen geteilt werden.</translation>
</message>
<message>
  <source>Raise it if the plot was placed with a poor satellite fix.</source>
  <translation>Erhöhen, wenn die Probefläche mit schlechtem Satellitenempfang verortet wurde.</translation>
</message>
<message>
  <source>Raise it to find very wide crowns.</source>
  <translation>Erhöhen, um sehr breite Kronen zu finden.</translation>
</message>
<message>
  <source>Raise it to keep only the surest trees.</source>
  <translation>Erhöhen, um nur die sichersten Bäume zu behalten.</translation>
</message>
<message>
  <source>Range image</source>
  <translation>Entfernungsbild</translation>
</message>
<message>
  <source>Range image, checked by the slice</source>
  <translation>Entfernungsbild, mit der Scheibe geprüft</translation>
</message>
<message>
  <source>Range of the differences (m)</source>
  <translation>Spanne der Differenzen (m)</translation>
</message>
<message>
  <source>Rarest difference (m)</source>
  <translation>Seltenste Differenz (m)</translation>
</message>
<message>
  <source>Raster of cloud metrics</source>
  <translation>Raster der Kenngrößen</translation>
</message>
<message>
  <source>Raster of tree ids</source>
  <translation>Raster der Baumnummern</translation>
</message>
<message>
  <source>Rasters and vector layers</source>
  <translation>Raster und Vektorlayer</translation>
</message>
<message>
  <source>Rating as a tree (0 to 1)</source>
  <translation>Bewertung als Baum (0 bis 1)</translation>
</message>
<message>
  <source>Rating of a crown with that least roundness (0 to 1)</source>
  <translation>Bewertung einer Krone mit dieser geringsten Rundheit (0 bis 1)</translation>
</message>
<message>
  <source>Rating of the dome shape</source>
  <translation>Bewertung der Wölbung</translation>
</message>
<message>
  <source>Rating of the greenness</source>
  <translation>Bewertung des Grünwerts</translation>
</message>
<message>
  <source>Rating of the roundness</source>
  <translation>Bewertung der Rundheit</translation>
</message>
<message>
  <source>Rating of the size</source>
  <translation>Bewertung der Größe</translation>
</message>
<message>
  <source>Ratings</source>
  <translation>Bewertungen</translation>
</message>
<message>
  <source>Reaches beyond the mapped trees</source>
  <translation>Reicht über die kartierten Bäume hinaus</translation>
</message>
<message>
  <source>Read only the land around the stands and plots</source>
  <translation>Nur die Umgebung der Bestände und Probeflächen lesen</translation>
</message>
<message>
  <source>Read {count:,} points. Left out {others:,} noise and withheld points.</source>
  <translation>{count} Punkte gelesen. {others} Rauschpunkte und zurückgehaltene Punkte ausgelassen.</translation>
</message>
<message>
  <source>Read {kept:,} points. Left out {noise:,} noise points (classes 7 and 18) and {withheld:,} withheld points.</source>
  <translation>{kept} Punkte gelesen. {noise} Rauschpunkte (Klassen 7 und 18) und {withheld} zurückgehaltene Punkte ausgelassen.</translation>
</message>
<message>
  <source>Reading points</source>
  <translation>Punkte werden gelesen</translation>
</message>
<message>
  <source>Reading the colours of the points</source>
  <translation>Farben der Punkte werden gelesen</translation>
</message>
<message>
  <source>Reading the detected trees</source>
  <translation>Erkannte Bäume werden gelesen</translation>
</message>
<message>
  <source>Reading the image</source>
  <translation>Bild wird gelesen</translation>
</message>
<message>
  <source>Reading the reference trees</source>
  <translation>Referenzbäume werden gelesen</translation>
</message>
<message>
  <source>Reading {name}</source>
  <translation>{name} wird gelesen</translation>
</message>
<message>
  <source>Reason</source>
  <translation>Grund</translation>
</message>
<message>
  <source>Red band of the image</source>
  <translation>Rotkanal des Luftbilds</translation>
</message>
<message>
  <source>Redrawing crowns</source>
  <translation>Kronen werden neu gezeichnet</translation>
</message>
<message>
  <source>Reference</source>
  <translation>Referenz</translation>
</message>
<message>
  <source>Reference DBH (cm)</source>
  <translation>Referenz-BHD (cm)</translation>
</message>
<message>
  <source>Reference crowns</source>
  <translation>Referenzkronen</translation>
</message>
<message>
  <source>Reference height (m)</source>
  <translation>Referenzhöhe (m)</translation>
</message>
<message>
  <source>Reference table: CRS</source>
  <translation>Referenztabelle: KBS</translation>
</message>
<message>
  <source>Reference table: east column</source>
  <translation>Referenztabelle: Ostspalte</translation>
</message>
<message>
  <source>Reference table: north column</source>
  <translation>Referenztabelle: Nordspalte</translation>
</message>
<message>
  <source>Reference tree</source>
  <translation>Referenzbaum</translation>
</message>
<message>
  <source>Reference trees</source>
  <translation>Referenzbäume</translation>
</message>
<message>
  <source>Reference: DBH field</source>
  <translation>Referenz: BHD-Feld</translation>
</message>
<message>
  <source>Reference: height field</source>
  <translation>Referenz: Höhenfeld</translation>
</message>
<message>
  <source>Reference: tree type field</source>
  <translation>Referenz: Feld mit dem Baumtyp</translation>
</message>
<message>
  <source>Reference: {count:,} trees; height from {height}, DBH from {dbh}.</source>
  <translation>Referenz: {count} Bäume; Höhe aus {height}, BHD aus {dbh}.</translation>
</message>
<message>
  <source>Reference: {placed:,} of {count:,} trees are placed from their plots' centres.</source>
  <translation>Referenz: {placed:,} von {count:,} Bäumen sind vom Mittelpunkt ihrer Probefläche aus verortet.</translation>
</message>
<message>
  <source>Region</source>
  <translation>Region</translation>
</message>
<message>
  <source>Region of the equations: {region}.</source>
  <translation>Region der Gleichungen: {region}.</translation>
</message>
<message>
  <source>Relation</source>
  <translation>Beziehung</translation>
</message>
<message>
  <source>Remove a tree</source>
  <translation>Baum entfernen</translation>
</message>
<message>
  <source>Remove it, or save the table again from a spreadsheet.</source>
  <translation>Entfernen Sie es oder speichern Sie die Tabelle erneut aus einer Tabellenkalkulation.</translation>
</message>
<message>
  <source>Remove tree {id}</source>
  <translation>Baum {id} entfernen</translation>
</message>
<message>
  <source>Removes pits and spikes from a canopy height model, or smooths it.</source>
  <translation>Entfernt Löcher und Spitzen aus einem Kronenhöhenmodell oder glättet es.</translation>
</message>
<message>
  <source>Rename or delete one of them.</source>
  <translation>Benennen Sie eine um oder löschen Sie sie.</translation>
</message>
<message>
  <source>Rename the column, or choose it under Advanced Parameters.</source>
  <translation>Benennen Sie die Spalte um oder wählen Sie sie unter den fortgeschrittenen Parametern.</translation>
</message>
<message>
  <source>Report and map</source>
  <translation>Bericht und Karte</translation>
</message>
<message>
  <source>Report of {date}</source>
  <translation>Bericht vom {date}</translation>
</message>
<message>
  <source>Report on the estimates</source>
  <translation>Bericht zu den Schätzungen</translation>
</message>
<message>
  <source>Report on the plan</source>
  <translation>Bericht zum Plan</translation>
</message>
<message>
  <source>Report to print</source>
  <translation>Bericht zum Drucken</translation>
</message>
<message>
  <source>Reproject it to a map CRS, such as UTM.</source>
  <translation>Projizieren Sie die Daten in ein Karten-KBS wie UTM.</translation>
</message>
<message>
  <source>Result</source>
  <translation>Ergebnis</translation>
</message>
<message>
  <source>Resuming the run that was interrupted.</source>
  <translation>Der unterbrochene Lauf wird fortgesetzt.</translation>
</message>
<message>
  <source>Returns</source>
  <translation>Echos</translation>
</message>
<message>
  <source>Returns in the canopy (%)</source>
  <translation>Echos im Kronendach (%)</translation>
</message>
<message>
  <source>Reusing what an earlier run has made from the same data.</source>
  <translation>Was ein früherer Lauf aus denselben Daten erstellt hat, wird wiederverwendet.</translation>
</message>
<message>
  <source>Right</source>
  <translation>Richtig</translation>
</message>
<message>
  <source>Root mean square difference (m)</source>
  <translation>Quadratisches Mittel der Differenz (m)</translation>
</message>
<message>
  <source>Roughness</source>
  <translation>Rauigkeit</translation>
</message>
<message>
  <source>Rounds of free growth (0.5 m each)</source>
  <translation>Runden freien Wachsens (je 0,5 m)</translation>
</message>
<message>
  <source>Rows with nothing in "{name}" belong to the plot that is named above them.</source>
  <translation>Zeilen ohne Eintrag in „{name}“ gehören zur darüber genannten Probefläche.</translation>
</message>
<message>
  <source>Run "Check setup" again with "Install missing libraries" ticked (INSTALL=true).</source>
  <translation>Führen Sie „Einrichtung prüfen“ erneut aus, mit „Fehlende Bibliotheken installieren“ (INSTALL=true).</translation>
</message>
<message>
  <source>Run "Multipart to singleparts" on it first.</source>
  <translation>Führen Sie zuerst „Mehr- zu einteilig“ darauf aus.</translation>
</message>
<message>
  <source>Run "Warp (reproject)" on it first.</source>
  <translation>Führen Sie zuerst „Transformieren (Reprojizieren)“ aus.</translation>
</message>
<message>
  <source>Run again, to read the new version from the start.</source>
  <translation>Starten Sie erneut, um die neue Fassung von vorn zu lesen.</translation>
</message>
<message>
  <source>Run it on its own.</source>
  <translation>Verarbeiten Sie sie einzeln.</translation>
</message>
<message>
  <source>Satisfactory</source>
  <translation>Befriedigend</translation>
</message>
<message>
  <source>Save it again as text in UTF-8.</source>
  <translation>Speichern Sie sie erneut als Text in UTF-8.</translation>
</message>
<message>
  <source>Save or discard them, or choose another name for the output.</source>
  <translation>Speichern oder verwerfen Sie sie, oder wählen Sie einen anderen Namen für die Ausgabe.</translation>
</message>
<message>
  <source>Save results</source>
  <translation>Ergebnisse speichern</translation>
</message>
<message>
  <source>Save the numbers without thousands separators and with two decimals.</source>
  <translation>Speichern Sie die Zahlen ohne Tausendertrennzeichen und mit zwei Dezimalstellen.</translation>
</message>
<message>
  <source>Saved settings</source>
  <translation>Gespeicherte Einstellungen</translation>
</message>
<message>
  <source>Sawlogs</source>
  <translation>Sägeholz</translation>
</message>
<message>
  <source>Says how many field plots a wanted precision takes, and places them.</source>
  <translation>Sagt, wie viele Probeflächen eine gewünschte Genauigkeit braucht, und verteilt sie.</translation>
</message>
<message>
  <source>Scale space</source>
  <translation>Skalenraum</translation>
</message>
<message>
  <source>Scanned area (ha)</source>
  <translation>Gescannte Fläche (ha)</translation>
</message>
<message>
  <source>Scanner X</source>
  <translation>Scanner X</translation>
</message>
<message>
  <source>Scanner Y</source>
  <translation>Scanner Y</translation>
</message>
<message>
  <source>Scanner Z</source>
  <translation>Scanner Z</translation>
</message>
<message>
  <source>Score</source>
  <translation>Kennzahl</translation>
</message>
<message>
  <source>Scores</source>
  <translation>Kennzahlen</translation>
</message>
<message>
  <source>Scores by distance</source>
  <translation>Kennzahlen nach Abstand</translation>
</message>
<message>
  <source>Search effort</source>
  <translation>Suchaufwand</translation>
</message>
<message>
  <source>Search, cross-validated</source>
  <translation>Suche, kreuzvalidiert</translation>
</message>
<message>
  <source>Searched, cross-validated</source>
  <translation>Gesucht, kreuzvalidiert</translation>
</message>
<message>
  <source>Second surface, to subtract</source>
  <translation>Zweite Oberfläche, wird abgezogen</translation>
</message>
<message>
  <source>Seen from above (%)</source>
  <translation>Von oben gesehen (%)</translation>
</message>
<message>
  <source>Seen from the top, a crown ends where the canopy first falls more steeply.</source>
  <translation>Vom Wipfel aus endet eine Krone dort, wo das Kronendach erstmals steiler abfällt.</translation>
</message>
<message>
  <source>Segment</source>
  <translation>Segment</translation>
</message>
<message>
  <source>Segment image</source>
  <translation>Segmentbild</translation>
</message>
<message>
  <source>Segmenting the range image</source>
  <translation>Entfernungsbild wird segmentiert</translation>
</message>
<message>
  <source>Selective and median: window (cells, odd)</source>
  <translation>Selektiv und Median: Fenster (Zellen, ungerade)</translation>
</message>
<message>
  <source>Selective: mend pits and spikes, keep all else</source>
  <translation>Selektiv: Löcher und Spitzen ausbessern, sonst nichts</translation>
</message>
<message>
  <source>Selective: most passes</source>
  <translation>Selektiv: Höchstzahl der Durchgänge</translation>
</message>
<message>
  <source>Selective: pit depth (m)</source>
  <translation>Selektiv: Lochtiefe (m)</translation>
</message>
<message>
  <source>Selective: spike height (m)</source>
  <translation>Selektiv: Spitzenhöhe (m)</translation>
</message>
<message>
  <source>Sensitivity (0 to 1)</source>
  <translation>Empfindlichkeit (0 bis 1)</translation>
</message>
<message>
  <source>Separated by commas, for example: spruce, fir, pine</source>
  <translation>Durch Kommas getrennt, zum Beispiel: Fichte, Tanne, Kiefer</translation>
</message>
<message>
  <source>Separated by commas.</source>
  <translation>Durch Kommas getrennt.</translation>
</message>
<message>
  <source>Separated by commas. Common names and codes are known; the log lists the others.</source>
  <translation>Durch Kommas getrennt. Übliche Namen und Kürzel sind bekannt; die übrigen nennt das Protokoll.</translation>
</message>
<message>
  <source>Separated by commas. For columns that only look like a status, a count or a date.</source>
  <translation>Durch Kommas getrennt. Für Spalten, die nur wie ein Zustand, eine Anzahl oder ein Datum aussehen.</translation>
</message>
<message>
  <source>Separated by commas. Words such as "dead" and "snag" are known already.</source>
  <translation>Durch Kommas getrennt. Wörter wie „tot“ und „abgestorben“ sind schon bekannt.</translation>
</message>
<message>
  <source>Set "CRS of inputs that have none" to its true CRS.</source>
  <translation>Setzen Sie „KBS für Eingaben ohne KBS“ auf das wahre KBS.</translation>
</message>
<message>
  <source>Set "CRS of inputs that have none" to the CRS of the main input.</source>
  <translation>Setzen Sie „KBS für Eingaben ohne KBS“ auf das KBS der Haupteingabe.</translation>
</message>
<message>
  <source>Set "CRS of inputs that have none", for example to EPSG:4326.</source>
  <translation>Setzen Sie „KBS für Eingaben ohne KBS“, etwa auf EPSG:4326.</translation>
</message>
<message>
  <source>Set "CRS of inputs that have none", or end the name in .gpkg.</source>
  <translation>Setzen Sie „KBS für Eingaben ohne KBS“, oder lassen Sie den Namen auf .gpkg enden.</translation>
</message>
<message>
  <source>Set "Ground" to automatic, or give a terrain model.</source>
  <translation>Setzen Sie „Boden“ auf automatisch oder geben Sie ein Geländemodell an.</translation>
</message>
<message>
  <source>Set "Nested radii by diameter" (NESTED_RADII) or "Basal area factor" (BAF).</source>
  <translation>Setzen Sie „Konzentrische Radien nach Durchmesser“ (NESTED_RADII) oder den „Zählfaktor“ (BAF).</translation>
</message>
<message>
  <source>Set "Unit of the input heights", or state the unit in the file.</source>
  <translation>Setzen Sie „Einheit der Eingabehöhen“ oder geben Sie die Einheit in der Datei an.</translation>
</message>
<message>
  <source>Set "Units" (UNITS) to say whether the plots' values are metric or per acre.</source>
  <translation>Geben Sie unter „Einheiten“ (UNITS) an, ob die Werte der Probeflächen metrisch oder je Acre sind.</translation>
</message>
<message>
  <source>Set "Values of the status that mean alive" (LIVE_VALUES), and the status column.</source>
  <translation>Setzen Sie „Zustandswerte für lebende Bäume“ (LIVE_VALUES) und die Zustandsspalte.</translation>
</message>
<message>
  <source>Set "Visit to use" (VISIT) to one of them.</source>
  <translation>Setzen Sie „Zu verwendende Aufnahme“ (VISIT) auf eine davon.</translation>
</message>
<message>
  <source>Set aside</source>
  <translation>Zurückgestellt</translation>
</message>
<message>
  <source>Set it to the height of the smallest trees that the field crew recorded.</source>
  <translation>Setzen Sie die Höhe der kleinsten Bäume ein, die im Feld aufgenommen wurden.</translation>
</message>
<message>
  <source>Set its unit under Advanced Parameters ({setting}).</source>
  <translation>Setzen Sie ihre Einheit unter den fortgeschrittenen Parametern ({setting}).</translation>
</message>
<message>
  <source>Set the red and near-infrared bands: 2 and 1 in a colour-infrared image. An ordinary colour photograph has no near-infrared, so leave it out.</source>
  <translation>Setzen Sie Rot- und Nahinfrarotkanal: 2 und 1 in einem Farbinfrarotbild. Ein gewöhnliches Farbfoto hat kein Nahinfrarot; lassen Sie es weg.</translation>
</message>
<message>
  <source>Set the right CRS for the table.</source>
  <translation>Setzen Sie das richtige KBS für die Tabelle.</translation>
</message>
<message>
  <source>Set the species</source>
  <translation>Baumart setzen</translation>
</message>
<message>
  <source>Set the species of tree {id}</source>
  <translation>Baumart von Baum {id} setzen</translation>
</message>
<message>
  <source>Set this when the file does not state its unit, or states the wrong one.</source>
  <translation>Setzen Sie dies, wenn die Datei keine oder die falsche Einheit angibt.</translation>
</message>
<message>
  <source>Settings</source>
  <translation>Einstellungen</translation>
</message>
<message>
  <source>Settings file</source>
  <translation>Einstellungsdatei</translation>
</message>
<message>
  <source>Settings files</source>
  <translation>Einstellungsdateien</translation>
</message>
<message>
  <source>Settings of the calibration</source>
  <translation>Einstellungen der Kalibrierung</translation>
</message>
<message>
  <source>Settings that were calibrated on your own field plots.</source>
  <translation>Einstellungen, die an Ihren eigenen Probeflächen kalibriert wurden.</translation>
</message>
<message>
  <source>Settings tried</source>
  <translation>Geprüfte Einstellungen</translation>
</message>
<message>
  <source>Setup report</source>
  <translation>Einrichtungsbericht</translation>
</message>
<message>
  <source>Several detections lie in one reference crown</source>
  <translation>Mehrere Erkennungen liegen in einer Referenzkrone</translation>
</message>
<message>
  <source>Several reference crowns lie in one detection</source>
  <translation>Mehrere Referenzkronen liegen in einer Erkennung</translation>
</message>
<message>
  <source>Shape and roughness together</source>
  <translation>Form und Rauigkeit zusammen</translation>
</message>
<message>
  <source>Share</source>
  <translation>Anteil</translation>
</message>
<message>
  <source>Share (%)</source>
  <translation>Anteil (%)</translation>
</message>
<message>
  <source>Share of basal area (%)</source>
  <translation>Anteil an der Grundfläche (%)</translation>
</message>
<message>
  <source>Share of carbon in dry biomass</source>
  <translation>Kohlenstoffanteil der Trockenmasse</translation>
</message>
<message>
  <source>Share of right species in areas left out</source>
  <translation>Anteil richtiger Baumarten in ausgelassenen Gebieten</translation>
</message>
<message>
  <source>Share of the crown that a damaged tree has lost (%)</source>
  <translation>Kronenanteil, den ein beschädigter Baum verloren hat (%)</translation>
</message>
<message>
  <source>Share of the marbles that must confirm a top</source>
  <translation>Anteil der Murmeln, die einen Wipfel bestätigen müssen</translation>
</message>
<message>
  <source>Share the work with other computers at this address</source>
  <translation>Arbeit mit anderen Rechnern unter dieser Adresse teilen</translation>
</message>
<message>
  <source>Share with points (0 to 1)</source>
  <translation>Anteil mit Punkten (0 bis 1)</translation>
</message>
<message>
  <source>Shared area divided by combined area. Used only when pairing by intersection over union.</source>
  <translation>Gemeinsame Fläche geteilt durch Gesamtfläche. Gilt nur bei Paarung nach IoU.</translation>
</message>
<message>
  <source>Sharpness of the canopy's edge (curvature, 1/m)</source>
  <translation>Schärfe des Kronendachrands (Krümmung, 1/m)</translation>
</message>
<message>
  <source>Sheet</source>
  <translation>Tabelle</translation>
</message>
<message>
  <source>Sheets are read as in "Field plots". Without field trees, the plots need columns such as stems_ha, basal_area and volume_ha.</source>
  <translation>Tabellen werden wie in „Probeflächen“ gelesen. Ohne Probebäume brauchen die Probeflächen Spalten wie stems_ha, basal_area und volume_ha.</translation>
</message>
<message>
  <source>Shift east (m)</source>
  <translation>Versatz nach Osten (m)</translation>
</message>
<message>
  <source>Shift north (m)</source>
  <translation>Versatz nach Norden (m)</translation>
</message>
<message>
  <source>Shift of the centre (dm)</source>
  <translation>Versatz der Mitte (dm)</translation>
</message>
<message>
  <source>Shift of the reference</source>
  <translation>Versatz der Referenz</translation>
</message>
<message>
  <source>Shift the plots onto the canopy</source>
  <translation>Probeflächen ins Kronendach einpassen</translation>
</message>
<message>
  <source>Shift the terrain model onto the ground in the data</source>
  <translation>Geländemodell auf den Boden in den Daten verschieben</translation>
</message>
<message>
  <source>Shift up (m)</source>
  <translation>Versatz nach oben (m)</translation>
</message>
<message>
  <source>Shorten or empty that cell.</source>
  <translation>Kürzen oder leeren Sie diese Zelle.</translation>
</message>
<message>
  <source>Shows what was left out when "Go on without damaged tiles" is ticked.</source>
  <translation>Zeigt, was ausgelassen wurde, wenn „Ohne beschädigte Kacheln fortfahren“ angehakt ist.</translation>
</message>
<message>
  <source>Side of a district (m)</source>
  <translation>Seitenlänge eines Bezirks (m)</translation>
</message>
<message>
  <source>Side of the forest (m)</source>
  <translation>Seitenlänge des Walds (m)</translation>
</message>
<message>
  <source>Side of the squares used without stands (m)</source>
  <translation>Seite der Quadrate, wenn Bestände fehlen (m)</translation>
</message>
<message>
  <source>Sides of each slice in the 3D model</source>
  <translation>Seiten jeder Scheibe im 3D-Modell</translation>
</message>
<message>
  <source>Single layer</source>
  <translation>Einschichtig</translation>
</message>
<message>
  <source>Size and layout of the plots</source>
  <translation>Größe und Anordnung der Probeflächen</translation>
</message>
<message>
  <source>Skewness</source>
  <translation>Schiefe</translation>
</message>
<message>
  <source>Skewness, Rsk</source>
  <translation>Schiefe, Rsk</translation>
</message>
<message>
  <source>Skip the pictures.</source>
  <translation>Lassen Sie die Bilder weg.</translation>
</message>
<message>
  <source>Skip those outputs or choose one scan. If it is all one plot, set "Files".</source>
  <translation>Überspringen Sie diese Ausgaben oder wählen Sie einen Scan. Ist alles eine Probefläche, setzen Sie „Dateien“.</translation>
</message>
<message>
  <source>Slice</source>
  <translation>Scheibe</translation>
</message>
<message>
  <source>Slice only</source>
  <translation>Nur Scheibe</translation>
</message>
<message>
  <source>Slice thickness (m, 0 = automatic)</source>
  <translation>Scheibendicke (m, 0 = automatisch)</translation>
</message>
<message>
  <source>Small marbles count most for conifers, so narrow tops are kept. For broadleaves all count equally, so the peaks of one crown become one tree.</source>
  <translation>Bei Nadelbäumen zählen kleine Murmeln am meisten, damit schmale Wipfel bleiben. Bei Laubbäumen zählen alle gleich, damit die Spitzen einer Krone ein Baum werden.</translation>
</message>
<message>
  <source>Smaller blocks need less memory. The result stays the same.</source>
  <translation>Kleinere Blöcke brauchen weniger Arbeitsspeicher. Das Ergebnis bleibt gleich.</translation>
</message>
<message>
  <source>Smaller cells follow rough ground better, but need more points.</source>
  <translation>Kleinere Zellen folgen unebenem Boden besser, brauchen aber mehr Punkte.</translation>
</message>
<message>
  <source>Smaller crowns get a lower rating. Lower it in young or dense stands.</source>
  <translation>Kleinere Kronen werden schlechter bewertet. In jungen oder dichten Beständen verringern.</translation>
</message>
<message>
  <source>Smaller gaps count as canopy.</source>
  <translation>Kleinere Lücken zählen als Kronendach.</translation>
</message>
<message>
  <source>Smaller patches of canopy count as gap.</source>
  <translation>Kleinere Flecken von Kronendach zählen als Lücke.</translation>
</message>
<message>
  <source>Smallest crown of a high tree (m²)</source>
  <translation>Kleinste Krone eines hohen Baums (m²)</translation>
</message>
<message>
  <source>Smallest crown of a low tree (m²)</source>
  <translation>Kleinste Krone eines niedrigen Baums (m²)</translation>
</message>
<message>
  <source>Smallest crown to split (times the smallest crown area)</source>
  <translation>Kleinste zu teilende Krone (Vielfaches der kleinsten Kronenfläche)</translation>
</message>
<message>
  <source>Smallest diameter (cm)</source>
  <translation>Kleinster Durchmesser (cm)</translation>
</message>
<message>
  <source>Smallest gap (m²)</source>
  <translation>Kleinste Lücke (m²)</translation>
</message>
<message>
  <source>Smallest island of canopy (m²)</source>
  <translation>Kleinste Insel aus Kronendach (m²)</translation>
</message>
<message>
  <source>Smallest stand (ha)</source>
  <translation>Kleinster Bestand (ha)</translation>
</message>
<message>
  <source>Smallest tree to split off (times the smallest crown area)</source>
  <translation>Kleinster abzutrennender Baum (Vielfaches der kleinsten Kronenfläche)</translation>
</message>
<message>
  <source>Smallest usual crown (m²)</source>
  <translation>Kleinste übliche Krone (m²)</translation>
</message>
<message>
  <source>Smoothing before the search (m)</source>
  <translation>Glättung vor der Suche (m)</translation>
</message>
<message>
  <source>Smoothing level (sigma, m)</source>
  <translation>Glättungsstufe (Sigma, m)</translation>
</message>
<message>
  <source>Smoothing of low canopy (m)</source>
  <translation>Glättung des niedrigen Kronendachs (m)</translation>
</message>
<message>
  <source>Smoothing of tall canopy (m)</source>
  <translation>Glättung des hohen Kronendachs (m)</translation>
</message>
<message>
  <source>Smoothing of the height profile (m)</source>
  <translation>Glättung des Höhenprofils (m)</translation>
</message>
<message>
  <source>Smoothing the borders</source>
  <translation>Grenzen werden geglättet</translation>
</message>
<message>
  <source>So long a crown is taken for a group. Each large circle that fits in it becomes a tree.</source>
  <translation>Eine so lange Krone gilt als Baumgruppe. Jeder große Kreis, der hineinpasst, wird ein Baum.</translation>
</message>
<message>
  <source>Some coordinates cannot be converted. Check that each input states the right CRS.</source>
  <translation>Einige Koordinaten lassen sich nicht umrechnen. Prüfen Sie, ob jede Eingabe das richtige KBS angibt.</translation>
</message>
<message>
  <source>Some crowns share a number in "{name}", so their points do too.</source>
  <translation>Einige Kronen teilen sich eine Nummer in „{name}“, ihre Punkte daher auch.</translation>
</message>
<message>
  <source>Some of its features have several points, but a tree has one top.</source>
  <translation>Einige Objekte haben mehrere Punkte, ein Baum hat aber nur einen Wipfel.</translation>
</message>
<message>
  <source>Some tiles have too few points to tell single trees apart: {names}.</source>
  <translation>Einige Kacheln haben zu wenige Punkte, um Einzelbäume zu unterscheiden: {names}.</translation>
</message>
<message>
  <source>Source of the height</source>
  <translation>Herkunft der Höhe</translation>
</message>
<message>
  <source>South and Southeast Asia: tropical</source>
  <translation>Süd- und Südostasien: tropisch</translation>
</message>
<message>
  <source>Species</source>
  <translation>Baumart</translation>
</message>
<message>
  <source>Species and dead trees of {name}</source>
  <translation>Baumarten und tote Bäume von {name}</translation>
</message>
<message>
  <source>Species and diameters</source>
  <translation>Baumarten und Durchmesser</translation>
</message>
<message>
  <source>Species and products</source>
  <translation>Baumarten und Sortimente</translation>
</message>
<message>
  <source>Species by stand</source>
  <translation>Baumarten je Bestand</translation>
</message>
<message>
  <source>Species report</source>
  <translation>Baumartenbericht</translation>
</message>
<message>
  <source>Species set by hand</source>
  <translation>Von Hand gesetzte Baumart</translation>
</message>
<message>
  <source>Species, DBH, height and stems per hectare, as growth simulators take them.</source>
  <translation>Baumart, BHD, Höhe und Stammzahl je Hektar, wie Wachstumssimulatoren sie annehmen.</translation>
</message>
<message>
  <source>Species, diameters and products need the trees of the field plots.</source>
  <translation>Baumarten, Durchmesser und Sortimente brauchen die Bäume der Probeflächen.</translation>
</message>
<message>
  <source>Split</source>
  <translation>Geteilt</translation>
</message>
<message>
  <source>Split a tree</source>
  <translation>Baum teilen</translation>
</message>
<message>
  <source>Split crowns from this ratio of length to width</source>
  <translation>Kronen ab diesem Verhältnis von Länge zu Breite teilen</translation>
</message>
<message>
  <source>Split off from tree</source>
  <translation>Abgeteilt von Baum</translation>
</message>
<message>
  <source>Split off tree {id}</source>
  <translation>Baum {id} abtrennen</translation>
</message>
<message>
  <source>Stand</source>
  <translation>Bestand</translation>
</message>
<message>
  <source>Stand changes</source>
  <translation>Veränderungen der Bestände</translation>
</message>
<message>
  <source>Stand density index (stems/ha)</source>
  <translation>Bestandesdichteindex (Stämme/ha)</translation>
</message>
<message>
  <source>Stand inventory</source>
  <translation>Bestandesinventur</translation>
</message>
<message>
  <source>Stand summary</source>
  <translation>Bestandesübersicht</translation>
</message>
<message>
  <source>Stand table: {name}</source>
  <translation>Stammzahltafel: {name}</translation>
</message>
<message>
  <source>Stand {name}</source>
  <translation>Bestand {name}</translation>
</message>
<message>
  <source>Standard deviation</source>
  <translation>Standardabweichung</translation>
</message>
<message>
  <source>Standard deviation (STD)</source>
  <translation>Standardabweichung (STD)</translation>
</message>
<message>
  <source>Standard deviation (m)</source>
  <translation>Standardabweichung (m)</translation>
</message>
<message>
  <source>Standard deviation of the crown radius error (m)</source>
  <translation>Standardabweichung des Fehlers im Kronenradius (m)</translation>
</message>
<message>
  <source>Standard deviation of the height error (m)</source>
  <translation>Standardabweichung des Höhenfehlers (m)</translation>
</message>
<message>
  <source>Standard deviation, Rq (m)</source>
  <translation>Standardabweichung, Rq (m)</translation>
</message>
<message>
  <source>Standard deviation, STD (m)</source>
  <translation>Standardabweichung, STD (m)</translation>
</message>
<message>
  <source>Standing</source>
  <translation>Stehend</translation>
</message>
<message>
  <source>Standing dead trees (1/ha)</source>
  <translation>Stehende tote Bäume (1/ha)</translation>
</message>
<message>
  <source>Standing dead wood (m³/ha)</source>
  <translation>Stehendes Totholz (m³/ha)</translation>
</message>
<message>
  <source>Stands</source>
  <translation>Bestände</translation>
</message>
<message>
  <source>Stands for (ha)</source>
  <translation>Steht für (ha)</translation>
</message>
<message>
  <source>Stands or other zones</source>
  <translation>Bestände oder andere Zonen</translation>
</message>
<message>
  <source>Stands: column of strata or owners</source>
  <translation>Bestände: Spalte der Straten oder Eigentümer</translation>
</message>
<message>
  <source>State</source>
  <translation>Zustand</translation>
</message>
<message>
  <source>Status</source>
  <translation>Status</translation>
</message>
<message>
  <source>Stem report</source>
  <translation>Stammbericht</translation>
</message>
<message>
  <source>Stem volume (m³)</source>
  <translation>Schaftvolumen (m³)</translation>
</message>
<message>
  <source>Stem volume with bark, m³</source>
  <translation>Schaftvolumen mit Rinde, m³</translation>
</message>
<message>
  <source>Stems</source>
  <translation>Stämme</translation>
</message>
<message>
  <source>Stems are cut into whole logs along Laasasenaho's taper curves (1982), the thickest product first. Board feet follow the International ¼-inch rule.</source>
  <translation>Die Stämme werden entlang der Schaftkurven von Laasasenaho (1982) in ganze Abschnitte geteilt, das stärkste Sortiment zuerst. Board Feet folgen der Internationalen ¼-Zoll-Regel.</translation>
</message>
<message>
  <source>Stems as points, crowns as polygons, or a CSV or XLSX table with x and y columns.</source>
  <translation>Stämme als Punkte, Kronen als Polygone oder eine CSV- oder XLSX-Tabelle mit x- und y-Spalten.</translation>
</message>
<message>
  <source>Stems in {name}</source>
  <translation>Stämme in {name}</translation>
</message>
<message>
  <source>Stems of the reference crowns</source>
  <translation>Stämme der Referenzkronen</translation>
</message>
<message>
  <source>Stems per acre</source>
  <translation>Stämme je Acre</translation>
</message>
<message>
  <source>Stems per ha</source>
  <translation>Stämme je ha</translation>
</message>
<message>
  <source>Stems per hectare</source>
  <translation>Stammzahl je Hektar</translation>
</message>
<message>
  <source>Stems per hectare that it stands for</source>
  <translation>Vertretene Stammzahl je Hektar</translation>
</message>
<message>
  <source>Stems tell where the tops belong. To tune crown sizes too, give drawn crowns.</source>
  <translation>Stämme zeigen, wohin die Wipfel gehören. Um auch die Kronengrößen anzupassen, geben Sie gezeichnete Kronen an.</translation>
</message>
<message>
  <source>Stems{area}, DBH {range} {unit}</source>
  <translation>Stämme{area}, BHD {range} {unit}</translation>
</message>
<message>
  <source>Stock table: {name}</source>
  <translation>Vorratstafel: {name}</translation>
</message>
<message>
  <source>Strong overlap</source>
  <translation>Starke Überlappung</translation>
</message>
<message>
  <source>Strong overlap of the crowns</source>
  <translation>Starke Überlappung der Kronen</translation>
</message>
<message>
  <source>Structure</source>
  <translation>Struktur</translation>
</message>
<message>
  <source>Stumps, tops and small trees</source>
  <translation>Stöcke, Wipfel und schwache Bäume</translation>
</message>
<message>
  <source>Subtotals</source>
  <translation>Zwischensummen</translation>
</message>
<message>
  <source>Subtracting</source>
  <translation>Differenz wird gebildet</translation>
</message>
<message>
  <source>Subtracts the second surface from the first, and sums up the difference per zone.</source>
  <translation>Zieht die zweite Oberfläche von der ersten ab und fasst die Differenz je Zone zusammen.</translation>
</message>
<message>
  <source>Such as the forest's name.</source>
  <translation>Etwa der Name des Waldes.</translation>
</message>
<message>
  <source>Summarise trees per stand</source>
  <translation>Bäume je Bestand zusammenfassen</translation>
</message>
<message>
  <source>Summing up the stands</source>
  <translation>Bestände werden summiert</translation>
</message>
<message>
  <source>Sums over the trees</source>
  <translation>Summen über die Bäume</translation>
</message>
<message>
  <source>Supervised growing</source>
  <translation>Überwachtes Wachsen</translation>
</message>
<message>
  <source>Supervised growing (marble rolling)</source>
  <translation>Überwachtes Wachsen (Murmelrollen)</translation>
</message>
<message>
  <source>Sureness of the place on the map (0 to 1)</source>
  <translation>Sicherheit der Lage auf der Karte (0 bis 1)</translation>
</message>
<message>
  <source>Sureness of the shift (%)</source>
  <translation>Sicherheit der Verschiebung (%)</translation>
</message>
<message>
  <source>Surface model</source>
  <translation>Oberflächenmodell</translation>
</message>
<message>
  <source>Swap the two, or leave this one out.</source>
  <translation>Tauschen Sie beide oder lassen Sie diesen weg.</translation>
</message>
<message>
  <source>Switch on "Shift the terrain model onto the ground in the data", or correct it.</source>
  <translation>Schalten Sie „Geländemodell auf den Boden in den Daten verschieben“ ein oder berichtigen Sie es.</translation>
</message>
<message>
  <source>Take the GPX file, the map and the sheets into the forest. Then give "Forest inventory" these plots and the filled sheets.</source>
  <translation>Nehmen Sie die GPX-Datei, die Karte und die Aufnahmeblätter mit in den Wald. Geben Sie dann der „Waldinventur“ diese Probeflächen und die ausgefüllten Blätter.</translation>
</message>
<message>
  <source>Taken for stems</source>
  <translation>Als Stamm eingestuft</translation>
</message>
<message>
  <source>Tallest growth in a gap (share of the height at its edge)</source>
  <translation>Höchster Bewuchs einer Lücke (Anteil der Höhe an ihrem Rand)</translation>
</message>
<message>
  <source>Tallest tree (m)</source>
  <translation>Höchster Baum (m)</translation>
</message>
<message>
  <source>Tallest trees: {heights} m.</source>
  <translation>Höchste Bäume: {heights} m.</translation>
</message>
<message>
  <source>Taper</source>
  <translation>Schaftform</translation>
</message>
<message>
  <source>Taper curve</source>
  <translation>Schaftkurve</translation>
</message>
<message>
  <source>Tells how right a tree map is, by comparing it with trees that you trust.</source>
  <translation>Zeigt, wie richtig eine Baumkarte ist, im Vergleich mit Bäumen, denen Sie vertrauen.</translation>
</message>
<message>
  <source>Tells how uneven the canopy is, per stand or per grid cell.</source>
  <translation>Zeigt, wie uneben das Kronendach ist, je Bestand oder je Gitterzelle.</translation>
</message>
<message>
  <source>Tells of each tree whether it is standing, damaged or lost in a later survey and how much it has grown, and adds the new trees.</source>
  <translation>Sagt für jeden Baum, ob er in einer späteren Befliegung steht, beschädigt oder ausgeschieden ist und wie viel er gewachsen ist, und ergänzt die neuen Bäume.</translation>
</message>
<message>
  <source>Terrain model</source>
  <translation>Geländemodell</translation>
</message>
<message>
  <source>Terrain model (DTM)</source>
  <translation>Geländemodell (DGM)</translation>
</message>
<message>
  <source>Terrestrial scan</source>
  <translation>Terrestrischer Scan</translation>
</message>
<message>
  <source>That is the same tree. Click on its neighbour.</source>
  <translation>Das ist derselbe Baum. Klicken Sie auf seinen Nachbarn.</translation>
</message>
<message>
  <source>That of a stand, and of any other subtotal, assumes that its land is like the plots. It allows for the error that a stand's land has in common, so it stays wide for large stands. Do not add up intervals.</source>
  <translation>Das eines Bestands und jeder anderen Zwischensumme nimmt an, dass die Fläche den Probeflächen gleicht. Es berücksichtigt den Fehler, den die ganze Fläche eines Bestands gemeinsam hat, und bleibt daher auch bei großen Beständen breit. Addieren Sie Intervalle nicht.</translation>
</message>
<message>
  <source>That of a subtotal assumes that its own plots are a sample of it.</source>
  <translation>Das einer Zwischensumme nimmt an, dass ihre eigenen Probeflächen eine Stichprobe von ihr sind.</translation>
</message>
<message>
  <source>The DBH is the mean of "{first}" and "{second}".</source>
  <translation>Der BHD ist das Mittel aus „{first}“ und „{second}“.</translation>
</message>
<message>
  <source>The Dask scheduler at {address} cannot be reached. Check the address and that the scheduler is running, or leave the address empty to work on this computer.</source>
  <translation>Der Dask-Scheduler unter {address} ist nicht erreichbar. Prüfen Sie die Adresse und ob er läuft, oder lassen Sie die Adresse leer, um auf diesem Rechner zu arbeiten.</translation>
</message>
<message>
  <source>The Dask scheduler at {address} has no workers. Start some and run again.</source>
  <translation>Der Dask-Scheduler unter {address} hat keine Worker. Starten Sie welche und versuchen Sie es erneut.</translation>
</message>
<message>
  <source>The IPCC's default.</source>
  <translation>Der Standardwert des IPCC.</translation>
</message>
<message>
  <source>The Python library {name} cannot be loaded ({reason}). Run "Check setup" (crownwise:checksetup) to see what to do.</source>
  <translation>Die Python-Bibliothek {name} lässt sich nicht laden ({reason}). „Einrichtung prüfen“ (crownwise:checksetup) zeigt, was zu tun ist.</translation>
</message>
<message>
  <source>The Python program that belongs to this QGIS was not found, so nothing can be installed. Repair or update QGIS.</source>
  <translation>Das Python-Programm dieses QGIS wurde nicht gefunden, daher lässt sich nichts installieren. Reparieren oder aktualisieren Sie QGIS.</translation>
</message>
<message>
  <source>The RMSE of an earlier inventory. About 15 in plantations, 30 in mountain forest.</source>
  <translation>Der RMSE einer früheren Inventur. Etwa 15 in Plantagen, 30 im Bergwald.</translation>
</message>
<message>
  <source>The address of the proxy is not valid.</source>
  <translation>Die Adresse des Proxys ist ungültig.</translation>
</message>
<message>
  <source>The airborne survey or the tree map has no heights at plot {name}.</source>
  <translation>Die Befliegung oder die Baumkarte hat an der Probefläche {name} keine Höhen.</translation>
</message>
<message>
  <source>The angle between neighbouring laser beams, as set on the scanner.</source>
  <translation>Der Winkel zwischen benachbarten Laserstrahlen, wie am Scanner eingestellt.</translation>
</message>
<message>
  <source>The angular steps are {across:.3f}° horizontally and {down:.3f}° vertically. The range image has {cols} x {rows} pixels of {width:.3f}° x {height:.3f}°.</source>
  <translation>Die Winkelschritte sind {across:.3f}° horizontal und {down:.3f}° vertikal. Das Entfernungsbild hat {cols} x {rows} Pixel von {width:.3f}° x {height:.3f}°.</translation>
</message>
<message>
  <source>The archive is damaged or incomplete.</source>
  <translation>Das Archiv ist beschädigt oder unvollständig.</translation>
</message>
<message>
  <source>The area of interest does not overlap the data.</source>
  <translation>Das Untersuchungsgebiet überschneidet sich nicht mit den Daten.</translation>
</message>
<message>
  <source>The backdrop of the report's map, and the canopy for growing crowns.</source>
  <translation>Der Hintergrund der Karte im Bericht und das Kronendach, in dem Kronen wachsen.</translation>
</message>
<message>
  <source>The bands "{text}" cannot be used. Name R, G, and B or N, once each.</source>
  <translation>Die Kanäle „{text}“ sind nicht verwendbar. Nennen Sie R, G und B oder N, jeweils einmal.</translation>
</message>
<message>
  <source>The bearings are taken to be degrees. If not, set "Unit of the bearings".</source>
  <translation>Die Azimute gelten als Grad. Wenn nicht, setzen Sie „Einheit des Azimuts“.</translation>
</message>
<message>
  <source>The bearings are taken to be gon. If they are not, set "Unit of the bearings".</source>
  <translation>Die Azimute gelten als Gon. Wenn nicht, setzen Sie „Einheit des Azimuts“.</translation>
</message>
<message>
  <source>The calibrated settings beat the default, and were saved.</source>
  <translation>Die kalibrierten Einstellungen übertreffen die Vorgabe und wurden gespeichert.</translation>
</message>
<message>
  <source>The canopy around each plot</source>
  <translation>Das Kronendach um jede Probefläche</translation>
</message>
<message>
  <source>The canopy covers {cover:.1%} of the area.</source>
  <translation>Das Kronendach bedeckt {cover:.1%} der Fläche.</translation>
</message>
<message>
  <source>The canopy height model (CHM): metres above the ground.</source>
  <translation>Das Kronenhöhenmodell (CHM): Meter über dem Boden.</translation>
</message>
<message>
  <source>The canopy height model has cells of {cell:.2g} m.</source>
  <translation>Das Kronenhöhenmodell hat Zellen von {cell:.2g} m.</translation>
</message>
<message>
  <source>The canopy heights are those of "{name}".</source>
  <translation>Die Kronendachhöhen sind die von „{name}“.</translation>
</message>
<message>
  <source>The canopy is smoothed more and more, and cut into possible crowns each time. Each is rated from 0 to 1 for its size, roundness, dome shape and greenness; the lowest of the four is its rating as a tree (the field membership). Of several outlines of one tree the best is kept.</source>
  <translation>Das Kronendach wird immer stärker geglättet und jedes Mal in mögliche Kronen zerlegt. Jede wird von 0 bis 1 nach Größe, Rundheit, Wölbung und Grünwert bewertet; der niedrigste der vier Werte ist ihre Bewertung als Baum (das Feld membership). Von mehreren Umrissen eines Baums bleibt der beste.</translation>
</message>
<message>
  <source>The centre of the scanner's head, in the cloud's own coordinates and units. Leave it at 0 for a scan that is not georeferenced, and for merged scans.</source>
  <translation>Die Mitte des Scannerkopfs, in den Koordinaten und Einheiten der Wolke. Lassen Sie 0 stehen für nicht georeferenzierte und für zusammengeführte Scans.</translation>
</message>
<message>
  <source>The certificate of its server is not trusted ({reason}).</source>
  <translation>Dem Zertifikat des Servers wird nicht vertraut ({reason}).</translation>
</message>
<message>
  <source>The cloud is already normalised. The terrain model only gives elevations.</source>
  <translation>Die Wolke ist schon normalisiert. Das Geländemodell liefert nur die Geländehöhen.</translation>
</message>
<message>
  <source>The cloud is too sparse to show small or covered trees.</source>
  <translation>Die Wolke ist zu dünn, um kleine oder überschirmte Bäume zu zeigen.</translation>
</message>
<message>
  <source>The cluster at {address} cannot load Crownwise ({reason}). Install the same release with pip for the scheduler and every worker.</source>
  <translation>Der Cluster unter {address} kann Crownwise nicht laden ({reason}). Installieren Sie dieselbe Version mit pip für den Scheduler und jeden Worker.</translation>
</message>
<message>
  <source>The cluster at {address} failed ({reason}). Look at its logs, then run again with the same work folder to resume.</source>
  <translation>Der Cluster unter {address} ist ausgefallen ({reason}). Sehen Sie in seine Protokolle und starten Sie zum Fortsetzen erneut mit demselben Arbeitsordner.</translation>
</message>
<message>
  <source>The colours of the points serve as an image.</source>
  <translation>Die Farben der Punkte dienen als Bild.</translation>
</message>
<message>
  <source>The column "{name}" has the unit {unit} under its name.</source>
  <translation>Unter dem Namen der Spalte „{name}“ steht die Einheit {unit}.</translation>
</message>
<message>
  <source>The column "{name}" holds about {value:.0f}, which is too much for m²/ha.</source>
  <translation>Die Spalte „{name}“ enthält etwa {value:.0f}, was für m²/ha zu viel ist.</translation>
</message>
<message>
  <source>The column "{name}" holds {values}, and it is not clear which mean alive.</source>
  <translation>Die Spalte „{name}“ enthält {values}, und es ist unklar, welche davon „lebend“ bedeuten.</translation>
</message>
<message>
  <source>The column "{name}" is read as: {unit}.</source>
  <translation>Die Spalte „{name}“ wird gelesen als: {unit}.</translation>
</message>
<message>
  <source>The column "{name}" looks like {what}, which would change the result.</source>
  <translation>Die Spalte „{name}“ sieht aus wie {what}, was das Ergebnis ändern würde.</translation>
</message>
<message>
  <source>The column "{name}" names several visits: {values}.</source>
  <translation>Die Spalte „{name}“ nennt mehrere Aufnahmen: {values}.</translation>
</message>
<message>
  <source>The column "{name}" names the plots.</source>
  <translation>Die Spalte „{name}“ nennt die Probeflächen.</translation>
</message>
<message>
  <source>The column "{name}" names the species.</source>
  <translation>Die Spalte „{name}“ nennt die Baumarten.</translation>
</message>
<message>
  <source>The columns {names} are not two readings of one stem, but visits or stems.</source>
  <translation>Die Spalten {names} sind nicht zwei Kluppungen eines Stamms, sondern Aufnahmen oder Stämme.</translation>
</message>
<message>
  <source>The conifer score ends at 1. Lower the threshold, or choose a single measure.</source>
  <translation>Der Nadelbaumwert endet bei 1. Senken Sie den Schwellenwert oder wählen Sie ein einzelnes Maß.</translation>
</message>
<message>
  <source>The connection to its server failed, also when tried again ({reason}).</source>
  <translation>Die Verbindung zum Server ist fehlgeschlagen, auch bei weiteren Versuchen ({reason}).</translation>
</message>
<message>
  <source>The coordinates in line {line} cannot be degrees, as their CRS demands.</source>
  <translation>Die Koordinaten in Zeile {line} können keine Grad sein, wie es ihr KBS verlangt.</translation>
</message>
<message>
  <source>The crews measured {trees} live trees from a DBH of {least}, and the heights of {heights}. All figures are for trees of that DBH and more.</source>
  <translation>Die Trupps haben {trees} lebende Bäume ab einem BHD von {least} gemessen, bei {heights} auch die Höhe. Alle Zahlen gelten für Bäume ab diesem BHD.</translation>
</message>
<message>
  <source>The crowns can come from any tool or be drawn by you, and they may overlap.</source>
  <translation>Die Kronen können aus jedem Werkzeug stammen oder selbst gezeichnet sein und dürfen sich überlappen.</translation>
</message>
<message>
  <source>The crowns from before the edits, with the tree_id of their tops.</source>
  <translation>Die Kronen von vor der Bearbeitung, mit der tree_id ihrer Wipfel.</translation>
</message>
<message>
  <source>The crowns have no tree_id, so they are counted from 1 in their order.</source>
  <translation>Die Kronen haben keine tree_id und werden daher der Reihe nach ab 1 gezählt.</translation>
</message>
<message>
  <source>The crowns tell the species no better than the plots' mean shares, so every stand has those. They give {mean:.0f} % of a plot's basal area to a wrong species.</source>
  <translation>Die Kronen verraten die Baumarten nicht besser als die mittleren Anteile der Probeflächen; daher hat jeder Bestand diese. Sie ordnen {mean:.0f} % der Grundfläche einer Probefläche einer falschen Baumart zu.</translation>
</message>
<message>
  <source>The data shows too little ground, so the terrain model is not shifted.</source>
  <translation>Die Daten zeigen zu wenig Boden, daher wird das Geländemodell nicht verschoben.</translation>
</message>
<message>
  <source>The default was kept: no other settings are clearly better.</source>
  <translation>Die Vorgabe bleibt: Keine anderen Einstellungen sind deutlich besser.</translation>
</message>
<message>
  <source>The default was kept: other settings gain only by adding lucky tops.</source>
  <translation>Die Vorgabe bleibt: Andere Einstellungen gewinnen nur durch zusätzliche Zufallstreffer.</translation>
</message>
<message>
  <source>The detections have no heights, so the limits on them have no effect.</source>
  <translation>Die Erkennungen haben keine Höhen, die Grenzen dafür wirken daher nicht.</translation>
</message>
<message>
  <source>The diameters come from a published equation, which is only a first guess: for a whole forest it can be 60 % too low or 50 % too high, and volume and biomass more. Thirty measured trees mend most of that.</source>
  <translation>Die Durchmesser stammen aus einer veröffentlichten Gleichung, die nur ein erster Anhalt ist: Für einen ganzen Wald kann sie 60 % zu niedrig oder 50 % zu hoch liegen, Volumen und Biomasse noch mehr. Dreißig gemessene Bäume beheben das meiste davon.</translation>
</message>
<message>
  <source>The diameters come from an equation fitted to {count:,} field trees. On trees left out of the fit, its RMSE is {rmse:.1f} cm ({share:.0f} %) and its bias {bias:+.1f} cm.</source>
  <translation>Die Durchmesser stammen aus einer an {count:,} Probebäume angepassten Gleichung. An ausgelassenen Bäumen beträgt ihr RMSE {rmse:.1f} cm ({share:.0f} %) und ihre Verzerrung {bias:+.1f} cm.</translation>
</message>
<message>
  <source>The earlier crowns and the new ones, each with its status and height growth.</source>
  <translation>Die früheren Kronen und die neuen, jede mit Status und Höhenzuwachs.</translation>
</message>
<message>
  <source>The earlier survey does not show it</source>
  <translation>Die frühere Befliegung zeigt ihn nicht</translation>
</message>
<message>
  <source>The edges of the crowns are found where the surface bends sharply, and gaps grow downhill from there. So a hole in a tall stand is a gap even with undergrowth in it, while a small tree that stands free counts as canopy.</source>
  <translation>Die Kronenränder werden dort gefunden, wo die Oberfläche scharf abknickt, und von dort wachsen die Lücken abwärts. Ein Loch in einem hohen Bestand ist so auch mit Unterwuchs eine Lücke, während ein kleiner, frei stehender Baum als Kronendach zählt.</translation>
</message>
<message>
  <source>The elastic surface rests on the crowns and bridges the pits between branches.</source>
  <translation>Die elastische Fläche ruht auf den Kronen und überbrückt die Löcher zwischen den Ästen.</translation>
</message>
<message>
  <source>The elevation of the canopy (DSM).</source>
  <translation>Die absolute Höhe des Kronendachs (DOM).</translation>
</message>
<message>
  <source>The elevation of the ground (DTM).</source>
  <translation>Die absolute Höhe des Bodens (DGM).</translation>
</message>
<message>
  <source>The ending of the file name sets the format.</source>
  <translation>Die Endung des Dateinamens bestimmt das Format.</translation>
</message>
<message>
  <source>The equations are the user's own where those were given.</source>
  <translation>Wo eigene Funktionen angegeben wurden, gelten diese.</translation>
</message>
<message>
  <source>The field "{name}" holds {value:g}, which cannot be a tree number.</source>
  <translation>Das Feld „{name}“ enthält {value:g}, was keine Baumnummer sein kann.</translation>
</message>
<message>
  <source>The field "{name}" is kept as "{new}".</source>
  <translation>Das Feld „{name}“ bleibt als „{new}“ erhalten.</translation>
</message>
<message>
  <source>The field "{name}" is not numeric ({reason}).</source>
  <translation>Das Feld „{name}“ ist nicht numerisch ({reason}).</translation>
</message>
<message>
  <source>The field trees' positions fit the crowns no better than chance, so they are not used. Check the plots' centres, or shift the plots onto the canopy.</source>
  <translation>Die Positionen der Feldbäume passen nicht besser als zufällig zu den Kronen und werden daher nicht verwendet. Prüfen Sie die Mittelpunkte der Probeflächen, oder verschieben Sie die Probeflächen auf das Kronendach.</translation>
</message>
<message>
  <source>The figures rest on a scan and {count} field plots.</source>
  <translation>Die Zahlen beruhen auf einem Scan und {count} Probeflächen.</translation>
</message>
<message>
  <source>The files are {count} separate plots: {names}.</source>
  <translation>Die Dateien sind {count} getrennte Probeflächen: {names}.</translation>
</message>
<message>
  <source>The filter stops sooner once the roughness has settled.</source>
  <translation>Der Filter endet früher, sobald die Rauigkeit stabil ist.</translation>
</message>
<message>
  <source>The folder gets forest.laz, which you can give to "Map trees", and forest_trees.gpkg with the true trees, those in the understorey included.</source>
  <translation>Der Ordner erhält forest.laz für „Bäume kartieren“ und forest_trees.gpkg mit den wahren Bäumen, auch denen im Unterstand.</translation>
</message>
<message>
  <source>The forest is a square. From 250 m, it has four stands of different ages.</source>
  <translation>Der Wald ist ein Quadrat. Ab 250 m hat er vier verschieden alte Bestände.</translation>
</message>
<message>
  <source>The forest, the stands, their species and diameters, the plots and the errors.</source>
  <translation>Der Wald, die Bestände, ihre Baumarten und Durchmesser, die Probeflächen und die Fehler.</translation>
</message>
<message>
  <source>The form must be "power", "log" or "linear".</source>
  <translation>Die Form muss „power“, „log“ oder „linear“ sein.</translation>
</message>
<message>
  <source>The frame shows where that map lies.</source>
  <translation>Der Rahmen zeigt, wo diese Karte liegt.</translation>
</message>
<message>
  <source>The ground classes "{text}" cannot be used. Write them as in "2, 9".</source>
  <translation>Die Bodenklassen „{text}“ sind nicht verwendbar. Schreiben Sie sie wie „2, 9“.</translation>
</message>
<message>
  <source>The ground does not fit the points: most heights are negative or absurd.</source>
  <translation>Der Boden passt nicht zu den Punkten: Die meisten Höhen sind negativ oder unsinnig.</translation>
</message>
<message>
  <source>The ground does not fit the surface: most heights are negative or absurd.</source>
  <translation>Der Boden passt nicht zur Oberfläche: Die meisten Höhen sind negativ oder unsinnig.</translation>
</message>
<message>
  <source>The ground does not fit: in the data it lies {offset:+.1f} m from this terrain model, and every height would be as far out. The two may use different vertical datums.</source>
  <translation>Der Boden passt nicht: In den Daten liegt er {offset:+.1f} m von diesem Geländemodell entfernt, und jede Höhe wäre ebenso falsch. Vielleicht verwenden beide verschiedene Höhenbezugssysteme.</translation>
</message>
<message>
  <source>The ground is unknown under some of the points, which are left out.</source>
  <translation>Unter einigen Punkten ist der Boden unbekannt; sie werden ausgelassen.</translation>
</message>
<message>
  <source>The ground is unknown under {share:.0%} of the surface, which stays NoData.</source>
  <translation>Unter {share:.0%} der Oberfläche ist der Boden unbekannt; dieser Teil bleibt NoData.</translation>
</message>
<message>
  <source>The ground was seen in about {seen:.0%} of the area.</source>
  <translation>Der Boden wurde auf etwa {seen:.0%} der Fläche gesehen.</translation>
</message>
<message>
  <source>The height above the ground at which diameters are measured.</source>
  <translation>Die Höhe über dem Boden, in der die Durchmesser gemessen werden.</translation>
</message>
<message>
  <source>The height comes from the plot's curve.</source>
  <translation>Die Höhe stammt aus der Höhenkurve der Probefläche.</translation>
</message>
<message>
  <source>The height of a voxel. Automatic is twice its width.</source>
  <translation>Die Höhe eines Voxels. Automatisch ist das Doppelte seiner Breite.</translation>
</message>
<message>
  <source>The heights are taken from the points, not from the canopy height model.</source>
  <translation>Die Höhen stammen aus den Punkten, nicht aus dem Kronenhöhenmodell.</translation>
</message>
<message>
  <source>The heights come from</source>
  <translation>Die Höhen stammen aus</translation>
</message>
<message>
  <source>The help beside the dialog describes each.</source>
  <translation>Die Hilfe neben dem Dialog beschreibt jede.</translation>
</message>
<message>
  <source>The horizontal range stays the same up a stem, so stems hold together better.</source>
  <translation>Die horizontale Entfernung bleibt entlang eines Stamms gleich, so halten Stämme besser zusammen.</translation>
</message>
<message>
  <source>The image is moved onto the heights. It lay {east:+.1f} m east and {north:+.1f} m north.</source>
  <translation>Das Bild wird auf die Höhen verschoben. Es lag {east:+.1f} m östlich und {north:+.1f} m nördlich.</translation>
</message>
<message>
  <source>The image line against the slice</source>
  <translation>Bildzeile und Scheibe im Vergleich</translation>
</message>
<message>
  <source>The index narrows the reading to {count:,} of {total:,} points.</source>
  <translation>Dank des Index werden nur {count:,} von {total:,} Punkten gelesen.</translation>
</message>
<message>
  <source>The inputs or settings have changed, so the run starts afresh.</source>
  <translation>Eingaben oder Einstellungen haben sich geändert, der Lauf beginnt daher von vorn.</translation>
</message>
<message>
  <source>The labels lie in {count} plots or areas. Each was named by a fit that had not seen it. Rows are the labels, and columns the species that the crowns were given.</source>
  <translation>Die Beispielbäume liegen in {count} Probeflächen oder Gebieten. Jedes wurde von einem Modell bestimmt, das es nicht gesehen hatte. Die Zeilen sind die angegebenen Arten, die Spalten die den Kronen zugeordneten.</translation>
</message>
<message>
  <source>The largest marble is then as wide as a usual crown of that DBH and forest type.</source>
  <translation>Die größte Murmel ist dann so breit wie eine übliche Krone bei diesem BHD und Waldtyp.</translation>
</message>
<message>
  <source>The later survey is {path}.</source>
  <translation>Die spätere Befliegung ist {path}.</translation>
</message>
<message>
  <source>The later survey lies {east:+.2f} m east, {north:+.2f} m north and {up:+.2f} m up from the earlier. That shift is removed.</source>
  <translation>Die spätere Befliegung liegt {east:+.2f} m östlich, {north:+.2f} m nördlich und {up:+.2f} m höher als die frühere. Dieser Versatz wird entfernt.</translation>
</message>
<message>
  <source>The layer "{name}" cannot be edited. Export it as a GeoPackage, and use that.</source>
  <translation>Der Layer „{name}“ lässt sich nicht bearbeiten. Exportieren Sie ihn als GeoPackage und verwenden Sie dieses.</translation>
</message>
<message>
  <source>The layer "{name}" cannot be read ({reason}). Export it as a GeoPackage.</source>
  <translation>Der Layer „{name}“ ist nicht lesbar ({reason}). Exportieren Sie ihn als GeoPackage.</translation>
</message>
<message>
  <source>The layer "{name}" has a filter, which hides trees. Clear the filter first.</source>
  <translation>Der Layer „{name}“ hat einen Filter, der Bäume ausblendet. Entfernen Sie zuerst den Filter.</translation>
</message>
<message>
  <source>The layer "{name}" has no confidence. The automatic method gives one.</source>
  <translation>Der Layer „{name}“ hat kein Feld „confidence“. Die automatische Methode liefert eines.</translation>
</message>
<message>
  <source>The layer "{name}" is not a raster file. Save it as a GeoTIFF (Export &gt; Save As), and choose that.</source>
  <translation>Der Layer „{name}“ ist keine Rasterdatei. Speichern Sie ihn als GeoTIFF (Export &gt; Speichern als) und wählen Sie dieses.</translation>
</message>
<message>
  <source>The layer and the workbook hold the other stands.</source>
  <translation>Die übrigen Bestände stehen im Layer und in der Arbeitsmappe.</translation>
</message>
<message>
  <source>The layer's filter ({condition}) cannot be applied.</source>
  <translation>Der Filter des Layers ({condition}) lässt sich nicht anwenden.</translation>
</message>
<message>
  <source>The least is 5 m. It changes only the map, and not the stands or the totals.</source>
  <translation>Mindestens 5 m. Sie ändert nur die Karte, nicht die Bestände oder die Summen.</translation>
</message>
<message>
  <source>The least smoothing is larger than the most smoothing. Swap them.</source>
  <translation>Die schwächste Glättung ist größer als die stärkste. Vertauschen Sie beide.</translation>
</message>
<message>
  <source>The length of a crown's outline, divided by that of a square of the same area.</source>
  <translation>Die Länge des Kronenumrisses, geteilt durch die eines flächengleichen Quadrats.</translation>
</message>
<message>
  <source>The limits on a crown's shape apply only after these rounds.</source>
  <translation>Die Grenzen für die Kronenform gelten erst nach diesen Runden.</translation>
</message>
<message>
  <source>The line cuts nothing off. Draw it across the crown.</source>
  <translation>Die Linie trennt nichts ab. Ziehen Sie sie quer über die Krone.</translation>
</message>
<message>
  <source>The log counts the tops that get no crown and says why; they can be a layer too.</source>
  <translation>Das Protokoll zählt die Wipfel ohne Krone und nennt den Grund; sie können auch als Layer ausgegeben werden.</translation>
</message>
<message>
  <source>The login that is stored for its layer cannot be used.</source>
  <translation>Die für ihren Layer gespeicherte Anmeldung ist nicht verwendbar.</translation>
</message>
<message>
  <source>The main species by basal area: {names}.</source>
  <translation>Die wichtigsten Baumarten nach Grundfläche: {names}.</translation>
</message>
<message>
  <source>The map agrees fairly well with the reference.</source>
  <translation>Die Karte stimmt einigermaßen mit der Referenz überein.</translation>
</message>
<message>
  <source>The map agrees poorly with the reference.</source>
  <translation>Die Karte stimmt schlecht mit der Referenz überein.</translation>
</message>
<message>
  <source>The map agrees very well with the reference.</source>
  <translation>Die Karte stimmt sehr gut mit der Referenz überein.</translation>
</message>
<message>
  <source>The map agrees well with the reference.</source>
  <translation>Die Karte stimmt gut mit der Referenz überein.</translation>
</message>
<message>
  <source>The mean of the others is used.</source>
  <translation>Das Mittel der übrigen wird verwendet.</translation>
</message>
<message>
  <source>The mean over the species, or balanced accuracy, is {balanced:.0%}.</source>
  <translation>Das Mittel über die Arten, die ausgewogene Genauigkeit, beträgt {balanced:.0%}.</translation>
</message>
<message>
  <source>The memory ran out. Use a smaller block size, fewer threads or larger cells.</source>
  <translation>Der Arbeitsspeicher reicht nicht. Verwenden Sie kleinere Blöcke, weniger Threads oder größere Zellen.</translation>
</message>
<message>
  <source>The mesh holds the same models for Blender and web viewers, in metres from an origin given in the log. Models take about 10 MB per hectare, so skip them for large surveys.</source>
  <translation>Das Netz enthält dieselben Modelle für Blender und Web-Betrachter, in Metern ab einem Ursprung, den das Protokoll nennt. Modelle brauchen etwa 10 MB je Hektar; lassen Sie sie bei großen Befliegungen weg.</translation>
</message>
<message>
  <source>The mesh is in metres from east {east:.0f}, north {north:.0f} and elevation {elevation:.0f}.</source>
  <translation>Das Netz ist in Metern ab Ost {east:.0f}, Nord {north:.0f} und Höhe {elevation:.0f}.</translation>
</message>
<message>
  <source>The mesh is larger than the 4 GB that a .glb can hold.</source>
  <translation>Das Netz ist größer als die 4 GB, die eine .glb fasst.</translation>
</message>
<message>
  <source>The models rest on {count} plots in {clusters} clusters, each left out in turn.</source>
  <translation>Die Modelle beruhen auf {count} Probeflächen in {clusters} Trakten, die reihum ausgelassen wurden.</translation>
</message>
<message>
  <source>The models rest on {count} plots, each left out in turn.</source>
  <translation>Die Modelle beruhen auf {count} Probeflächen, die reihum ausgelassen wurden.</translation>
</message>
<message>
  <source>The nested radii "{text}" cannot be used. Write pairs of DBH in cm and radius in m, with larger radii for thicker trees, as in "7:5; 30:12.6".</source>
  <translation>Die konzentrischen Radien „{text}“ sind nicht brauchbar. Schreiben Sie Paare aus BHD in cm und Radius in m, mit größeren Radien für dickere Bäume, etwa „7:5; 30:12.6“.</translation>
</message>
<message>
  <source>The one that the trees were mapped from.</source>
  <translation>Dasjenige, aus dem die Bäume kartiert wurden.</translation>
</message>
<message>
  <source>The other filters smooth every cell, which also lowers the tree tops.</source>
  <translation>Die anderen Filter glätten jede Zelle und senken damit auch die Wipfel.</translation>
</message>
<message>
  <source>The pictures show the view from the middle of the cloud, 1.5 m above the ground.</source>
  <translation>Die Bilder zeigen den Blick aus der Mitte der Wolke, 1,5 m über dem Boden.</translation>
</message>
<message>
  <source>The plot "{name}" has no radius between 0 and {most:g} m.</source>
  <translation>Die Probefläche „{name}“ hat keinen Radius zwischen 0 und {most:g} m.</translation>
</message>
<message>
  <source>The plot is set aside.</source>
  <translation>Die Probefläche wird zurückgestellt.</translation>
</message>
<message>
  <source>The plots alone would give {mean} ± {reach:.0f} %. With the scan it is ± {ours:.0f} %, for which about {worth} plots would be needed without it.</source>
  <translation>Die Probeflächen allein ergäben {mean} ± {reach:.0f} %. Mit dem Scan sind es ± {ours:.0f} %, wofür ohne ihn etwa {worth} Probeflächen nötig wären.</translation>
</message>
<message>
  <source>The plots are cut into {folds} parts. Each is scored with the settings that were best on the others, which is what to expect in similar forest. Luck is the score of the same detections moved aside, and the lead is F1 minus luck. Settings are chosen only if their lead is at least the default's.</source>
  <translation>Die Probeflächen werden in {folds} Teile geteilt. Jeder wird mit den Einstellungen bewertet, die auf den übrigen am besten waren; das ist in ähnlichem Wald zu erwarten. Zufall ist der Wert derselben, seitlich versetzten Erkennungen, und der Vorsprung ist F1 minus Zufall. Einstellungen werden nur gewählt, wenn ihr Vorsprung mindestens so groß ist wie der der Vorgabe.</translation>
</message>
<message>
  <source>The plots have no values per hectare.</source>
  <translation>Die Probeflächen haben keine Hektarwerte.</translation>
</message>
<message>
  <source>The plots span the forest's heights, densities and leaf types, and keep clear of stand borders. They are drawn by chance, and each has a weight.</source>
  <translation>Die Probeflächen decken die Höhen, Dichten und Blatttypen des Waldes ab und meiden Bestandesgrenzen. Sie werden zufällig gezogen, und jede hat ein Gewicht.</translation>
</message>
<message>
  <source>The plots' heights come from the scan, so the volume's errors look too small.</source>
  <translation>Die Höhen der Probeflächen stammen aus dem Scan; die Fehler des Vorrats erscheinen daher zu klein.</translation>
</message>
<message>
  <source>The plots' sizes and factors are in feet and acres.</source>
  <translation>Die Größen und Faktoren der Probeflächen sind in Fuß und Acres.</translation>
</message>
<message>
  <source>The plots' sizes are those of their column "{name}", not the "Plot radius".</source>
  <translation>Die Größen der Probeflächen stammen aus ihrer Spalte „{name}“, nicht aus dem eingestellten Radius.</translation>
</message>
<message>
  <source>The plots' values were given, and hold for the trees that the crews counted.</source>
  <translation>Die Werte der Probeflächen waren vorgegeben und gelten für die Bäume, die die Trupps gezählt haben.</translation>
</message>
<message>
  <source>The points form no regular rows and columns, so steps that were not given follow from their density.</source>
  <translation>Die Punkte bilden keine regelmäßigen Zeilen und Spalten; nicht angegebene Schrittweiten folgen daher aus ihrer Dichte.</translation>
</message>
<message>
  <source>The points scatter by about {noise:.0f} mm more than those of a tripod scanner, so the stems are fitted with a wider tolerance.</source>
  <translation>Die Punkte streuen um etwa {noise:.0f} mm mehr als die eines Stativscanners, daher werden die Stämme mit größerer Toleranz angepasst.</translation>
</message>
<message>
  <source>The products and prices are only examples. Give your own as a table.</source>
  <translation>Die Sortimente und Preise sind nur Beispiele. Geben Sie Ihre eigenen als Tabelle an.</translation>
</message>
<message>
  <source>The profile of each stem</source>
  <translation>Das Profil jedes Stamms</translation>
</message>
<message>
  <source>The project has the layout "{name}", whose maps need the folder {folder}.</source>
  <translation>Das Projekt hat das Layout „{name}“, dessen Karten den Ordner {folder} brauchen.</translation>
</message>
<message>
  <source>The project is saved without the temporary results.</source>
  <translation>Das Projekt wird ohne die temporären Ergebnisse gespeichert.</translation>
</message>
<message>
  <source>The proxy does not accept the login.</source>
  <translation>Der Proxy nimmt die Anmeldung nicht an.</translation>
</message>
<message>
  <source>The published method gives no taper, crowns or plots. Choose another method.</source>
  <translation>Die veröffentlichte Methode liefert keine Schaftform, Kronen oder Probeflächen. Wählen Sie eine andere Methode.</translation>
</message>
<message>
  <source>The published method is there for comparison with other studies. It is less accurate.</source>
  <translation>Das veröffentlichte Verfahren dient dem Vergleich mit anderen Studien. Es ist weniger genau.</translation>
</message>
<message>
  <source>The quantity must be "volume" or "biomass".</source>
  <translation>Die Größe muss „volume“ oder „biomass“ sein.</translation>
</message>
<message>
  <source>The range image needs a single scan and its position. The slice takes any cloud.</source>
  <translation>Das Entfernungsbild braucht einen Einzelscan und dessen Position. Die Scheibe nimmt jede Wolke.</translation>
</message>
<message>
  <source>The raster holds only NoData, so there is nothing to measure.</source>
  <translation>Das Raster enthält nur NoData, es gibt nichts zu messen.</translation>
</message>
<message>
  <source>The reference has crowns already, so none are grown.</source>
  <translation>Die Referenz hat schon Kronen, daher werden keine erzeugt.</translation>
</message>
<message>
  <source>The reference has no DBH, so the limit on it has no effect.</source>
  <translation>Die Referenz hat keinen BHD, die Grenze dafür wirkt daher nicht.</translation>
</message>
<message>
  <source>The reference has no heights, so the limits on them have no effect.</source>
  <translation>Die Referenz hat keine Höhen, die Grenzen dafür wirken daher nicht.</translation>
</message>
<message>
  <source>The reference may be field stems, drawn crowns, or a CSV or XLSX sheet with x and y columns. The detected trees may be points or crowns from any tool, in any CRS.</source>
  <translation>Als Referenz dienen eingemessene Stämme, gezeichnete Kronen oder eine CSV- oder XLSX-Tabelle mit x- und y-Spalten. Die erkannten Bäume können Punkte oder Kronen aus jedem Werkzeug und in jedem KBS sein.</translation>
</message>
<message>
  <source>The reference sits in place: its best fit is only {across} and {up}.</source>
  <translation>Die Referenz liegt richtig: Am besten passt sie nur {across} und {up} versetzt.</translation>
</message>
<message>
  <source>The reference was moved {across} and {up} to fit the canopy.</source>
  <translation>Die Referenz wurde {across} und {up} verschoben, damit sie zum Kronendach passt.</translation>
</message>
<message>
  <source>The reference was moved {across} and {up}, but luck could explain that shift, so the scores may flatter the map.</source>
  <translation>Die Referenz wurde {across} und {up} verschoben, doch der Zufall könnte diesen Versatz erklären; die Kennzahlen können der Karte daher schmeicheln.</translation>
</message>
<message>
  <source>The reference would fit better {across} and {up}. It was not moved.</source>
  <translation>Die Referenz würde {across} und {up} versetzt besser passen. Sie wurde nicht verschoben.</translation>
</message>
<message>
  <source>The report also tells whether your field map sits off the canopy, and gives the errors of height and crown size.</source>
  <translation>Der Bericht zeigt auch, ob Ihre Feldaufnahme gegen das Kronendach verschoben ist, und nennt die Fehler von Höhe und Kronengröße.</translation>
</message>
<message>
  <source>The report on A4, with a page for each stand. Its layout joins the project.</source>
  <translation>Der Bericht auf A4, mit einer Seite je Bestand. Sein Layout kommt ins Projekt.</translation>
</message>
<message>
  <source>The report says how often each species is right, and which cannot be told apart.</source>
  <translation>Der Bericht nennt, wie oft jede Art stimmt und welche sich nicht unterscheiden lassen.</translation>
</message>
<message>
  <source>The report shows height profiles with the layers marked. A layer that the laser does not reach cannot be found, so dense canopies need dense or leaf-off scans.</source>
  <translation>Der Bericht zeigt Höhenprofile mit den markierten Schichten. Eine Schicht, die der Laser nicht erreicht, ist nicht zu finden; dichte Bestände brauchen daher dichte oder unbelaubt geflogene Scans.</translation>
</message>
<message>
  <source>The report shows how well plots are predicted when they are left out. If the plots have a column "cluster", whole clusters are left out. Land unlike any plot is flagged.</source>
  <translation>Der Bericht zeigt, wie gut ausgelassene Probeflächen geschätzt werden. Haben sie eine Spalte „cluster“, werden ganze Trakte ausgelassen. Flächen, die keiner Probefläche gleichen, werden markiert.</translation>
</message>
<message>
  <source>The report sorts the crowns by it. Without one, "leaf_type" or "species" is used.</source>
  <translation>Der Bericht gliedert die Kronen danach. Ohne Angabe wird "leaf_type" oder "species" verwendet.</translation>
</message>
<message>
  <source>The result is a settings file for Map trees. The settings are tested on trees that had no part in choosing them. If they are not clearly better there, the file holds the default, and the report says so.</source>
  <translation>Das Ergebnis ist eine Einstellungsdatei für „Bäume kartieren“. Die Einstellungen werden an Bäumen geprüft, die an ihrer Auswahl nicht beteiligt waren. Sind sie dort nicht deutlich besser, enthält die Datei die Vorgabe, und der Bericht sagt es.</translation>
</message>
<message>
  <source>The results are temporary until you save them, or the project.</source>
  <translation>Die Ergebnisse sind temporär, bis Sie sie oder das Projekt speichern.</translation>
</message>
<message>
  <source>The root mean square error (RMSE) is a share of the plots' mean. Beside it stand those of a straight line on the mean height of the canopy, and of the plots' mean itself.</source>
  <translation>Der mittlere quadratische Fehler (RMSE) ist ein Anteil am Mittel der Probeflächen. Daneben stehen die Fehler einer Geraden auf der mittleren Kronendachhöhe und des Mittels selbst.</translation>
</message>
<message>
  <source>The row counts as one tree.</source>
  <translation>Die Zeile zählt als ein Baum.</translation>
</message>
<message>
  <source>The row is left out.</source>
  <translation>Die Zeile wird ausgelassen.</translation>
</message>
<message>
  <source>The row repeats an earlier one.</source>
  <translation>Die Zeile wiederholt eine frühere.</translation>
</message>
<message>
  <source>The run is finished, and its results are in the folder {folder}.</source>
  <translation>Der Lauf ist fertig, und seine Ergebnisse liegen im Ordner {folder}.</translation>
</message>
<message>
  <source>The run needs about {size:,.1f} GB here, but {free:,.1f} GB are free.</source>
  <translation>Der Lauf braucht hier etwa {size:.1f} GB, frei sind aber {free:.1f} GB.</translation>
</message>
<message>
  <source>The same forest five years on, after felling and a storm, with each tree's true fate.</source>
  <translation>Derselbe Wald fünf Jahre später, nach Hieb und Sturm, mit dem wahren Schicksal jedes Baums.</translation>
</message>
<message>
  <source>The sample's true trees are not there.</source>
  <translation>Die wahren Bäume der Beispieldaten sind nicht dort.</translation>
</message>
<message>
  <source>The scan "{name}" has {density:.1f} pulses per square metre.</source>
  <translation>Der Scan „{name}“ hat {density:.1f} Pulse je Quadratmeter.</translation>
</message>
<message>
  <source>The scan explains nothing here: for {names}, the models are no better than the plots' mean (an RMSE of {ours:.0f} % against {mean:.0f} %). Do not rely on the differences between stands. The plots may be misplaced or have each other's names, the forest may have changed between scan and field work, or the plots may be too few or too alike.</source>
  <translation>Der Scan erklärt hier nichts: Für {names} sind die Modelle nicht besser als das Mittel der Probeflächen (RMSE {ours:.0f} % gegenüber {mean:.0f} %). Verlassen Sie sich nicht auf die Unterschiede zwischen den Beständen. Vielleicht liegen die Probeflächen falsch oder ihre Namen sind vertauscht, der Wald hat sich zwischen Scan und Aufnahme verändert, oder die Probeflächen sind zu wenige oder zu ähnlich.</translation>
</message>
<message>
  <source>The scan has {density:.1f} pulses per square metre.</source>
  <translation>Der Scan hat {density:.1f} Pulse je Quadratmeter.</translation>
</message>
<message>
  <source>The scan shows the tops of {count} trees.</source>
  <translation>Der Scan zeigt die Wipfel von {count} Bäumen.</translation>
</message>
<message>
  <source>The scanner position ({position}) does not fit {path}: it has no points near there. The slice method is used instead of the range image, as suits merged scans. For a single scan, enter the position of the scanner's head as Scanner X, Y and Z.</source>
  <translation>Die Scannerposition ({position}) passt nicht zu {path}: Dort liegen keine Punkte in der Nähe. Statt des Entfernungsbilds wird die Scheibenmethode verwendet, wie es zu zusammengeführten Scans passt. Geben Sie für einen Einzelscan die Position des Scannerkopfs als Scanner X, Y und Z an.</translation>
</message>
<message>
  <source>The selective filter mends only faulty cells: spikes, holes, and ground seen through a crown. All other cells keep their exact height, tree tops included. It repeats until it finds no more.</source>
  <translation>Der selektive Filter bessert nur fehlerhafte Zellen aus: Spitzen, Löcher und Boden, der durch eine Krone zu sehen ist. Alle anderen Zellen behalten ihre genaue Höhe, auch die Baumspitzen. Er wiederholt sich, bis er keine mehr findet.</translation>
</message>
<message>
  <source>The server does not hand it out (HTTP {status}).</source>
  <translation>Der Server gibt die Datei nicht heraus (HTTP {status}).</translation>
</message>
<message>
  <source>The server has no such file (HTTP {status}).</source>
  <translation>Auf dem Server gibt es diese Datei nicht (HTTP {status}).</translation>
</message>
<message>
  <source>The server refuses access to it (HTTP {status}).</source>
  <translation>Der Server verweigert den Zugriff darauf (HTTP {status}).</translation>
</message>
<message>
  <source>The server sends a web page in its place, perhaps to ask for a login.</source>
  <translation>Der Server sendet stattdessen eine Webseite, vielleicht für eine Anmeldung.</translation>
</message>
<message>
  <source>The setting "{label}" cannot be {value!r}. Use {wanted}.</source>
  <translation>Die Einstellung „{label}“ kann nicht {value!r} sein. Verwenden Sie {wanted}.</translation>
</message>
<message>
  <source>The share of the cell that a layer's footprint must cover.</source>
  <translation>Der Anteil der Zelle, den die Schirmfläche einer Schicht bedecken muss.</translation>
</message>
<message>
  <source>The sheet is a TREE table of the US forest inventory, in inches and feet.</source>
  <translation>Das Blatt ist eine TREE-Tabelle der US-Waldinventur, in Zoll und Fuß.</translation>
</message>
<message>
  <source>The sheet is one of NEON's. Its stems count from {least:g} cm.</source>
  <translation>Das Blatt stammt von NEON. Seine Stämme zählen ab {least:g} cm.</translation>
</message>
<message>
  <source>The shift is found and removed. With 0 the surveys are compared as they lie.</source>
  <translation>Der Versatz wird bestimmt und entfernt. Bei 0 werden die Befliegungen so verglichen, wie sie liegen.</translation>
</message>
<message>
  <source>The size of the plot is unknown. For values per hectare, set "Plot radius".</source>
  <translation>Die Größe der Probefläche ist unbekannt. Setzen Sie für Hektarwerte „Radius der Probefläche“.</translation>
</message>
<message>
  <source>The slice method, on its own, finds {count} of them.</source>
  <translation>Die Scheibenmethode allein findet {count} davon.</translation>
</message>
<message>
  <source>The species come from the crowns. On plots that were left out, {ours:.0f} % of the basal area goes to a wrong species; with the plots' mean shares it is {mean:.0f} %.</source>
  <translation>Die Baumarten stammen aus den Kronen. Auf ausgelassenen Probeflächen gehen {ours:.0f} % der Grundfläche an eine falsche Baumart; mit den mittleren Anteilen der Probeflächen sind es {mean:.0f} %.</translation>
</message>
<message>
  <source>The species is not described.</source>
  <translation>Die Baumart ist nicht beschrieben.</translation>
</message>
<message>
  <source>The species is not known.</source>
  <translation>Die Baumart ist unbekannt.</translation>
</message>
<message>
  <source>The species of an earlier run are replaced. Those in "{name}" stay, as labels.</source>
  <translation>Die Baumarten eines früheren Laufs werden ersetzt. Die in „{name}“ bleiben als Beispiele erhalten.</translation>
</message>
<message>
  <source>The standing timber comes to about {total}, or {mean}.</source>
  <translation>Der stehende Vorrat beträgt etwa {total} oder {mean}.</translation>
</message>
<message>
  <source>The stands meet without gaps, and follow the roads and rides that show in the canopy. Land with under 10 % of canopy is set apart as open.</source>
  <translation>Die Bestände schließen lückenlos aneinander an und folgen den Wegen und Schneisen, die im Kronendach zu sehen sind. Flächen mit weniger als 10 % Überschirmung werden als Freifläche ausgeschieden.</translation>
</message>
<message>
  <source>The stems are taken to begin at the ground. If more than the ground was cut away, they are measured too high: use the whole scan.</source>
  <translation>Es wird angenommen, dass die Stämme am Boden beginnen. Wurde mehr als der Boden weggeschnitten, werden sie zu hoch gemessen: Verwenden Sie den ganzen Scan.</translation>
</message>
<message>
  <source>The surfaces lie very far apart. Check that both hold elevations or both hold heights above ground, and that their units are right.</source>
  <translation>Die Oberflächen liegen sehr weit auseinander. Prüfen Sie, ob beide absolute Höhen oder beide Höhen über dem Boden enthalten und ob ihre Einheiten stimmen.</translation>
</message>
<message>
  <source>The surveys have too few crowns in common to measure a shift, so they are compared as they lie. Check on the map that they fit.</source>
  <translation>Die Befliegungen haben zu wenige Kronen gemeinsam, um einen Versatz zu messen, und werden so verglichen, wie sie liegen. Prüfen Sie in der Karte, ob sie passen.</translation>
</message>
<message>
  <source>The table is empty.</source>
  <translation>Die Tabelle ist leer.</translation>
</message>
<message>
  <source>The terrain model is shifted by {offset:+.2f} m, onto the ground in the data.</source>
  <translation>Das Geländemodell wird um {offset:+.2f} m auf den Boden in den Daten verschoben.</translation>
</message>
<message>
  <source>The three crown sizes are out of order. Make each larger than the one before.</source>
  <translation>Die drei Kronengrößen sind nicht geordnet. Jede muss größer sein als die vorige.</translation>
</message>
<message>
  <source>The tiles disagree about their heights: the ground is at zero only in {names}, so ground elevations there are wrong.</source>
  <translation>Die Höhen der Kacheln widersprechen sich: Der Boden liegt nur in {names} bei null, daher sind die Geländehöhen dort falsch.</translation>
</message>
<message>
  <source>The tiles disagree about their heights: the ground steps by up to {metres:.0f} m at the edges of {names}, and trees along those edges are false or wrong in height.</source>
  <translation>Die Höhen der Kacheln widersprechen sich: Der Boden springt an den Rändern von {names} um bis zu {metres:.0f} m, und Bäume an diesen Rändern sind falsch oder haben falsche Höhen.</translation>
</message>
<message>
  <source>The toolbar "Correct trees" makes the same corrections on the map, click by click.</source>
  <translation>Die Werkzeugleiste „Bäume korrigieren“ macht dieselben Korrekturen Klick für Klick auf der Karte.</translation>
</message>
<message>
  <source>The tops can be found, edited or your own. Each crown spreads downhill from its top until it meets a neighbour or the canopy gets too low. Crowns never overlap, and they keep the tree_id and the other fields of their tops.</source>
  <translation>Die Wipfel können gefunden, bearbeitet oder Ihre eigenen sein. Jede Krone breitet sich von ihrem Wipfel abwärts aus, bis sie auf einen Nachbarn trifft oder das Kronendach zu niedrig wird. Kronen überlappen sich nie und behalten die tree_id und die übrigen Felder ihrer Wipfel.</translation>
</message>
<message>
  <source>The tops of "{tops}" do not belong to the crowns of "{crowns}". Choose those of one run under "Layers to correct".</source>
  <translation>Die Wipfel von „{tops}“ gehören nicht zu den Kronen von „{crowns}“. Wählen Sie unter „Zu korrigierende Layer“ die desselben Laufs.</translation>
</message>
<message>
  <source>The tree counts as alive.</source>
  <translation>Der Baum zählt als lebend.</translation>
</message>
<message>
  <source>The tree counts in the plot of the rows around it.</source>
  <translation>Der Baum zählt zur Probefläche der Zeilen um ihn herum.</translation>
</message>
<message>
  <source>The tree counts with the others.</source>
  <translation>Der Baum zählt mit den anderen.</translation>
</message>
<message>
  <source>The tree counts, but has no position.</source>
  <translation>Der Baum zählt, hat aber keine Position.</translation>
</message>
<message>
  <source>The tree is left out.</source>
  <translation>Der Baum wird ausgelassen.</translation>
</message>
<message>
  <source>The trees can be the tops or crowns of "Map trees", or your own field data. If they have a DBH, you also get basal area and Reineke's stand density index. Top height is the mean of the 100 tallest trees per hectare.</source>
  <translation>Die Bäume können die Wipfel oder Kronen aus „Bäume kartieren“ oder Ihre eigenen Felddaten sein. Haben sie einen BHD, erhalten Sie auch die Grundfläche und den Bestandesdichteindex nach Reineke. Die Oberhöhe ist das Mittel der 100 höchsten Bäume je Hektar.</translation>
</message>
<message>
  <source>The trees have no "height", so heights stay empty. Choose the height field.</source>
  <translation>Die Bäume haben kein Feld „height“, die Höhen bleiben daher leer. Wählen Sie das Höhenfeld.</translation>
</message>
<message>
  <source>The trees have no "leaf_type", so the conifer share stays empty.</source>
  <translation>Die Bäume haben kein Feld „leaf_type“, der Nadelholzanteil bleibt daher leer.</translation>
</message>
<message>
  <source>The trees have no crown size, so the cover stays empty.</source>
  <translation>Die Bäume haben keine Kronengröße, die Überschirmung bleibt daher leer.</translation>
</message>
<message>
  <source>The trees have no species, so general equations are used.</source>
  <translation>Die Bäume haben keine Baumart, daher gelten allgemeine Gleichungen.</translation>
</message>
<message>
  <source>The trees per hectare, or per acre, that a row stands for.</source>
  <translation>Die Bäume je Hektar oder je Acre, für die eine Zeile steht.</translation>
</message>
<message>
  <source>The trees store about {carbon} of carbon.</source>
  <translation>Die Bäume speichern etwa {carbon} Kohlenstoff.</translation>
</message>
<message>
  <source>The trees that can be seen from above were mapped. A blend of five models, fitted to the plots, turns those trees and the canopy into values per hectare, which include the hidden trees. The plots in the forest then correct the models' sum, and the stands are scaled so that they add up to it.</source>
  <translation>Die von oben sichtbaren Bäume wurden kartiert. Eine Mischung aus fünf an die Probeflächen angepassten Modellen macht aus diesen Bäumen und dem Kronendach Hektarwerte, die auch die verdeckten Bäume enthalten. Die Probeflächen im Wald korrigieren dann die Summe der Modelle, und die Bestände werden so skaliert, dass sie diese Summe ergeben.</translation>
</message>
<message>
  <source>The trees that can be seen from above, with DBH, volume and carbon.</source>
  <translation>Die von oben sichtbaren Bäume, mit BHD, Volumen und Kohlenstoff.</translation>
</message>
<message>
  <source>The trees' distances are in feet.</source>
  <translation>Die Entfernungen der Bäume sind in Fuß.</translation>
</message>
<message>
  <source>The trees' x and y are counted from their plot's centre.</source>
  <translation>x und y der Bäume zählen vom Mittelpunkt ihrer Probefläche.</translation>
</message>
<message>
  <source>The trees' x and y start at some corner of their plot, and are not used.</source>
  <translation>x und y der Bäume beginnen an irgendeiner Ecke ihrer Probefläche und werden nicht verwendet.</translation>
</message>
<message>
  <source>The true value lies in its interval nine times in ten. That of the forest, and of a subtotal with at least eight plots in four clusters, comes from the plots' errors by cluster. It assumes that the plots were laid out at random or on a grid. If they were chosen by eye, take the last column below.</source>
  <translation>Der wahre Wert liegt in neun von zehn Fällen in seinem Intervall. Das des Waldes und einer Zwischensumme mit mindestens acht Probeflächen in vier Trakten stammt aus den Fehlern der Probeflächen je Trakt. Es nimmt an, dass die Probeflächen zufällig oder im Raster angelegt wurden. Wurden sie gutachtlich gewählt, gilt die letzte Spalte unten.</translation>
</message>
<message>
  <source>The two readings differ too much.</source>
  <translation>Die beiden Kluppungen weichen zu stark voneinander ab.</translation>
</message>
<message>
  <source>The two surveys</source>
  <translation>Die beiden Befliegungen</translation>
</message>
<message>
  <source>The unit of "{name}" is in doubt: "{first}" gives {area} m²/ha, but the trees suit "{second}" as well or better.</source>
  <translation>Die Einheit von „{name}“ ist zweifelhaft: „{first}“ ergibt {area} m²/ha, doch die Bäume passen ebenso gut oder besser zu „{second}“.</translation>
</message>
<message>
  <source>The voxels are too narrow for this cloud, so trees will be missed or split. About {width:g} m suits it.</source>
  <translation>Die Voxel sind für diese Wolke zu schmal, sodass Bäume übersehen oder geteilt werden. Etwa {width:g} m passen zu ihr.</translation>
</message>
<message>
  <source>The weight of each model (%)</source>
  <translation>Das Gewicht jedes Modells (%)</translation>
</message>
<message>
  <source>The whole forest</source>
  <translation>Der ganze Wald</translation>
</message>
<message>
  <source>The work folder cannot be used ({reason}).</source>
  <translation>Der Arbeitsordner ist nicht verwendbar ({reason}).</translation>
</message>
<message>
  <source>There are no temporary results to save.</source>
  <translation>Es gibt keine temporären Ergebnisse zu speichern.</translation>
</message>
<message>
  <source>There is no reference tree to count, so all scores are 0 and say nothing.</source>
  <translation>Es gibt keinen zu zählenden Referenzbaum; alle Kennzahlen sind daher 0 und sagen nichts aus.</translation>
</message>
<message>
  <source>There is no setting "{name}".</source>
  <translation>Es gibt keine Einstellung „{name}“.</translation>
</message>
<message>
  <source>There is no such file or folder.</source>
  <translation>Diese Datei oder diesen Ordner gibt es nicht.</translation>
</message>
<message>
  <source>There is no such file.</source>
  <translation>Diese Datei gibt es nicht.</translation>
</message>
<message>
  <source>There is no tree here. Click inside a crown.</source>
  <translation>Hier ist kein Baum. Klicken Sie in eine Krone.</translation>
</message>
<message>
  <source>There is room for only {count} plots. With a smaller radius, more would fit.</source>
  <translation>Es ist nur Platz für {count} Probeflächen. Mit kleinerem Radius passten mehr.</translation>
</message>
<message>
  <source>These are forecasts. They assume that the scan predicts a plot of 500 m² to within {error:g} %, and the inventory will say how well it did. A single stand is always less precise than the forest.</source>
  <translation>Dies sind Vorhersagen. Sie nehmen an, dass der Scan eine Probefläche von 500 m² auf {error:g} % genau schätzt; die Inventur wird sagen, wie gut es gelang. Ein einzelner Bestand ist stets ungenauer als der Wald.</translation>
</message>
<message>
  <source>These are the trees that can be seen from above. Trees under other crowns are missing, so a field count is usually higher.</source>
  <translation>Dies sind die von oben sichtbaren Bäume. Bäume unter anderen Kronen fehlen; eine Zählung im Feld fällt daher meist höher aus.</translation>
</message>
<message>
  <source>These are the usual predictors of an area-based inventory, for your own models. "Forest inventory" works out what it needs by itself.</source>
  <translation>Das sind die üblichen Prädiktoren einer flächenbasierten Inventur, für Ihre eigenen Modelle. Die „Waldinventur“ berechnet selbst, was sie braucht.</translation>
</message>
<message>
  <source>These are the {count} with the most losses. The layer of stands has all.</source>
  <translation>Dies sind die {count} mit dem größten Abgang. Der Layer der Bestände enthält alle.</translation>
</message>
<message>
  <source>These cannot be told apart: {pairs}.</source>
  <translation>Diese lassen sich nicht unterscheiden: {pairs}.</translation>
</message>
<message>
  <source>These crowns do not touch. Choose two neighbours.</source>
  <translation>Diese Kronen berühren sich nicht. Wählen Sie zwei Nachbarn.</translation>
</message>
<message>
  <source>These fields no longer hold for the edited trees, and are empty there: {names}. Run the tool that made them again.</source>
  <translation>Diese Felder gelten für die bearbeiteten Bäume nicht mehr und sind dort leer: {names}. Führen Sie das Werkzeug, das sie erzeugt hat, erneut aus.</translation>
</message>
<message>
  <source>These files are not read: {names}. {why}</source>
  <translation>Diese Dateien werden nicht gelesen: {names}. {why}</translation>
</message>
<message>
  <source>These species are not known and count as broadleaves: {names}.</source>
  <translation>Diese Baumarten sind unbekannt und zählen als Laubbäume: {names}.</translation>
</message>
<message>
  <source>These values of "{name}" are not among the "Values that mean conifer", and count as broadleaves: {values}.</source>
  <translation>Diese Werte von „{name}“ stehen nicht unter „Werte, die Nadelbaum bedeuten“ und zählen als Laubbäume: {values}.</translation>
</message>
<message>
  <source>They are kept, and the new plots go to the kinds of forest that they lack.</source>
  <translation>Sie bleiben erhalten, und die neuen Probeflächen kommen in die Waldtypen, die ihnen fehlen.</translation>
</message>
<message>
  <source>They are known by their class in a point cloud, and otherwise by their shape.</source>
  <translation>Sie werden in einer Punktwolke an ihrer Klasse erkannt, sonst an ihrer Form.</translation>
</message>
<message>
  <source>They are tables, but no point clouds.</source>
  <translation>Es sind Tabellen, aber keine Punktwolken.</translation>
</message>
<message>
  <source>They are told from crowns by their shape, and count as gaps.</source>
  <translation>Sie werden an ihrer Form von Kronen unterschieden und zählen als Lücken.</translation>
</message>
<message>
  <source>They cover the same land as other tiles, like a terrain model or a processed copy.</source>
  <translation>Sie decken dieselbe Fläche ab wie andere Kacheln, etwa ein Geländemodell oder eine bearbeitete Kopie.</translation>
</message>
<message>
  <source>They go into a folder of their own in your QGIS profile. Nothing that QGIS or other plugins use is replaced. Attach the report when you ask for help.</source>
  <translation>Sie kommen in einen eigenen Ordner in Ihrem QGIS-Profil. Nichts, was QGIS oder andere Erweiterungen nutzen, wird ersetzt. Fügen Sie den Bericht bei, wenn Sie um Hilfe bitten.</translation>
</message>
<message>
  <source>They may differ in vertical datum or unit, or only some hold heights above the ground. Run each kind of tile on its own, or convert them.</source>
  <translation>Vielleicht unterscheiden sie sich in Höhenbezug oder Einheit, oder nur einige enthalten Höhen über dem Boden. Verarbeiten Sie jede Art von Kacheln für sich oder rechnen Sie sie um.</translation>
</message>
<message>
  <source>They may hold points, but in a format that cannot be read.</source>
  <translation>Sie können Punkte enthalten, aber in einem Format, das nicht gelesen werden kann.</translation>
</message>
<message>
  <source>Thinning the cloud</source>
  <translation>Punktwolke wird ausgedünnt</translation>
</message>
<message>
  <source>Third quartile</source>
  <translation>Drittes Quartil</translation>
</message>
<message>
  <source>This QGIS has no pip to install libraries with. Install the package python3-pip (Debian and Ubuntu: sudo apt install python3-pip; Windows: the OSGeo4W setup), then try again.</source>
  <translation>Diesem QGIS fehlt pip, um Bibliotheken zu installieren. Installieren Sie das Paket python3-pip (Debian und Ubuntu: sudo apt install python3-pip; Windows: das OSGeo4W-Setup) und versuchen Sie es erneut.</translation>
</message>
<message>
  <source>This computer</source>
  <translation>Dieser Rechner</translation>
</message>
<message>
  <source>This file is an input, so it cannot be an output too.</source>
  <translation>Diese Datei ist eine Eingabe und kann nicht zugleich Ausgabe sein.</translation>
</message>
<message>
  <source>This format cannot hold a plain table.</source>
  <translation>Dieses Format kann keine reine Tabelle aufnehmen.</translation>
</message>
<message>
  <source>This format cannot hold several named bands.</source>
  <translation>Dieses Format kann nicht mehrere benannte Kanäle aufnehmen.</translation>
</message>
<message>
  <source>This format holds only degrees, and the input states no CRS.</source>
  <translation>Dieses Format kennt nur Grad, und die Eingabe nennt kein KBS.</translation>
</message>
<message>
  <source>This inventory covers {area} in {count} stands.</source>
  <translation>Diese Inventur umfasst {area} in {count} Beständen.</translation>
</message>
<message>
  <source>This inventory covers {area}.</source>
  <translation>Diese Inventur umfasst {area}.</translation>
</message>
<message>
  <source>This is a folder.</source>
  <translation>Das ist ein Ordner.</translation>
</message>
<message>
  <source>This is a part of the area; the layer of matches holds all of it.</source>
  <translation>Dies ist ein Teil des Gebiets; der Layer der Zuordnungen enthält alles.</translation>
</message>
<message>
  <source>This reference cannot tell the map from luck.</source>
  <translation>Mit dieser Referenz ist die Karte nicht vom Zufall zu unterscheiden.</translation>
</message>
<message>
  <source>This result has only one format.</source>
  <translation>Dieses Ergebnis hat nur ein Format.</translation>
</message>
<message>
  <source>This species has such a product already.</source>
  <translation>Diese Baumart hat schon ein solches Sortiment.</translation>
</message>
<message>
  <source>This species has such an equation already.</source>
  <translation>Diese Baumart hat schon eine solche Gleichung.</translation>
</message>
<message>
  <source>This tree is right</source>
  <translation>Dieser Baum stimmt</translation>
</message>
<message>
  <source>Those of the reports, and of columns whose unit neither their name nor their values tell. The fields of layers are always metric.</source>
  <translation>Die der Berichte und die von Spalten, deren Einheit weder Name noch Werte verraten. Die Felder der Layer sind immer metrisch.</translation>
</message>
<message>
  <source>Thousand board feet</source>
  <translation>Tausend Board Feet</translation>
</message>
<message>
  <source>Threads (0 = automatic)</source>
  <translation>Threads (0 = automatisch)</translation>
</message>
<message>
  <source>Title of the report</source>
  <translation>Titel des Berichts</translation>
</message>
<message>
  <source>To adapt the chain, open detectandassess.model3 from the plugin's folder algorithms/models in the Model Designer, and save it under your own name.</source>
  <translation>Um die Kette anzupassen, öffnen Sie detectandassess.model3 aus dem Ordner algorithms/models der Erweiterung in der Modellierung und speichern Sie es unter eigenem Namen.</translation>
</message>
<message>
  <source>To count only live trees, choose the status column too.</source>
  <translation>Um nur lebende Bäume zu zählen, wählen Sie auch die Zustandsspalte.</translation>
</message>
<message>
  <source>To grow reference crowns, give a canopy height model too.</source>
  <translation>Um Referenzkronen wachsen zu lassen, geben Sie auch ein Kronenhöhenmodell an.</translation>
</message>
<message>
  <source>To height (m)</source>
  <translation>Bis Höhe (m)</translation>
</message>
<message>
  <source>To leave out dead trees and stumps.</source>
  <translation>Um tote Bäume und Stöcke wegzulassen.</translation>
</message>
<message>
  <source>To read only the land around the stands, give the stands too.</source>
  <translation>Um nur die Umgebung der Bestände zu lesen, geben Sie auch die Bestände an.</translation>
</message>
<message>
  <source>To see the models, zoom the map to them and open a new 3D map view from the View menu. Tilt it by dragging with Shift held. The trees stand on the view's terrain.</source>
  <translation>Um die Modelle zu sehen, zoomen Sie die Karte auf sie und öffnen im Menü Ansicht eine neue 3D-Kartenansicht. Ziehen mit gedrückter Umschalttaste neigt sie. Die Bäume stehen auf dem Gelände der Ansicht.</translation>
</message>
<message>
  <source>To see the trees, load the result and colour it by the attribute tree_id.</source>
  <translation>Um die Bäume zu sehen, laden Sie das Ergebnis und färben Sie es nach dem Attribut tree_id.</translation>
</message>
<message>
  <source>To shift the plots onto the canopy, give their field trees too.</source>
  <translation>Um die Probeflächen ins Kronendach einzupassen, geben Sie auch ihre Probebäume an.</translation>
</message>
<message>
  <source>Tolerance for crown edges (m)</source>
  <translation>Toleranz für Kronenränder (m)</translation>
</message>
<message>
  <source>Too few plots have these values, so they stay empty: {names}.</source>
  <translation>Zu wenige Probeflächen haben diese Werte; sie bleiben daher leer: {names}.</translation>
</message>
<message>
  <source>Too few points to tell</source>
  <translation>Zu wenige Punkte für ein Urteil</translation>
</message>
<message>
  <source>Top above the border (m)</source>
  <translation>Wipfel über dem Rand (m)</translation>
</message>
<message>
  <source>Top height (m)</source>
  <translation>Oberhöhe (m)</translation>
</message>
<message>
  <source>Top height is the mean height of this many of the tallest trees.</source>
  <translation>Die Oberhöhe ist die mittlere Höhe so vieler der höchsten Bäume.</translation>
</message>
<message>
  <source>Top not seen</source>
  <translation>Wipfel nicht gesehen</translation>
</message>
<message>
  <source>Tops and crowns</source>
  <translation>Wipfel und Kronen</translation>
</message>
<message>
  <source>Tops and crowns share a tree_id. Heights and sizes are in metres. The report shows the crowns on the canopy, the tree heights and the trees per hectare.</source>
  <translation>Wipfel und Kronen teilen eine tree_id. Höhen und Größen sind in Metern. Der Bericht zeigt die Kronen auf dem Kronendach, die Baumhöhen und die Bäume je Hektar.</translation>
</message>
<message>
  <source>Tops carry the height, crown base, largest diameter and volume, and tell whether the tree is overtopped. Slices are each crown's contours, level by level. All results share a tree_id.</source>
  <translation>Die Wipfel tragen Höhe, Kronenansatz, größten Durchmesser und Volumen und sagen, ob der Baum überschirmt ist. Die Scheiben sind die Umrisse jeder Krone, Ebene für Ebene. Alle Ergebnisse teilen eine tree_id.</translation>
</message>
<message>
  <source>Tops of the detected crowns</source>
  <translation>Wipfel der erkannten Kronen</translation>
</message>
<message>
  <source>Tops or stems as points, crowns as polygons, or a table with x and y columns.</source>
  <translation>Wipfel oder Stämme als Punkte, Kronen als Polygone oder eine Tabelle mit x- und y-Spalten.</translation>
</message>
<message>
  <source>Tops without a crown</source>
  <translation>Wipfel ohne Krone</translation>
</message>
<message>
  <source>Tops, crowns or stems. The scan is placed on them if it has no map coordinates.</source>
  <translation>Wipfel, Kronen oder Stämme. Der Scan wird darauf eingepasst, wenn er keine Kartenkoordinaten hat.</translation>
</message>
<message>
  <source>Tops, stems or crowns.</source>
  <translation>Wipfel, Stämme oder Kronen.</translation>
</message>
<message>
  <source>Totals</source>
  <translation>Summen</translation>
</message>
<message>
  <source>Touch</source>
  <translation>Berührung</translation>
</message>
<message>
  <source>Tree</source>
  <translation>Baum</translation>
</message>
<message>
  <source>Tree changes</source>
  <translation>Veränderungen der Bäume</translation>
</message>
<message>
  <source>Tree estimates for {name}</source>
  <translation>Baumschätzungen für {name}</translation>
</message>
<message>
  <source>Tree heights</source>
  <translation>Baumhöhen</translation>
</message>
<message>
  <source>Tree list</source>
  <translation>Baumliste</translation>
</message>
<message>
  <source>Tree map</source>
  <translation>Baumkarte</translation>
</message>
<message>
  <source>Tree map of {name}</source>
  <translation>Baumkarte von {name}</translation>
</message>
<message>
  <source>Tree map report</source>
  <translation>Bericht zur Baumkarte</translation>
</message>
<message>
  <source>Tree positions</source>
  <translation>Baumpositionen</translation>
</message>
<message>
  <source>Tree tops</source>
  <translation>Baumwipfel</translation>
</message>
<message>
  <source>Tree type</source>
  <translation>Baumtyp</translation>
</message>
<message>
  <source>Tree {id} has a confidence of {confidence:.2f}.</source>
  <translation>Baum {id} hat eine Konfidenz von {confidence:.2f}.</translation>
</message>
<message>
  <source>Tree {id} is taken for {species}, at {chance:.0%}. Confirm or set its species.</source>
  <translation>Baum {id} gilt mit {chance:.0%} als {species}. Bestätigen oder setzen Sie seine Art.</translation>
</message>
<message>
  <source>Trees</source>
  <translation>Bäume</translation>
</message>
<message>
  <source>Trees added</source>
  <translation>Hinzugefügte Bäume</translation>
</message>
<message>
  <source>Trees added: {added:,}, moved: {moved:,}, removed: {removed:,}. Neighbouring crowns that changed: {reshaped:,}.</source>
  <translation>Bäume hinzugefügt: {added}, verschoben: {moved}, entfernt: {removed}. Geänderte Nachbarkronen: {reshaped}.</translation>
</message>
<message>
  <source>Trees found</source>
  <translation>Bäume gefunden</translation>
</message>
<message>
  <source>Trees missed</source>
  <translation>Bäume übersehen</translation>
</message>
<message>
  <source>Trees moved</source>
  <translation>Verschobene Bäume</translation>
</message>
<message>
  <source>Trees must be all points or all polygons, but it holds lines or a mixture.</source>
  <translation>Bäume müssen alle Punkte oder alle Polygone sein, der Layer enthält aber Linien oder eine Mischung.</translation>
</message>
<message>
  <source>Trees pair one to one when the point of one lies in the other's crown.</source>
  <translation>Bäume werden eins zu eins zugeordnet, wenn der Punkt des einen in der Krone des anderen liegt.</translation>
</message>
<message>
  <source>Trees pair one to one when they lie within {distance:g} m of each other.</source>
  <translation>Bäume werden eins zu eins zugeordnet, wenn sie höchstens {distance:g} m auseinanderliegen.</translation>
</message>
<message>
  <source>Trees per hectare</source>
  <translation>Bäume je Hektar</translation>
</message>
<message>
  <source>Trees per hectare in the top height</source>
  <translation>Bäume je Hektar für die Oberhöhe</translation>
</message>
<message>
  <source>Trees removed</source>
  <translation>Entfernte Bäume</translation>
</message>
<message>
  <source>Trees seen per hectare</source>
  <translation>Sichtbare Bäume je Hektar</translation>
</message>
<message>
  <source>Trees under other crowns are missing from a tree map, often half of all stems. Sums of single trees are therefore too low: take stand values from "Forest inventory".</source>
  <translation>Bäume unter anderen Kronen fehlen in einer Baumkarte, oft die Hälfte aller Stämme. Summen von Einzelbäumen sind daher zu niedrig: Nehmen Sie Bestandeswerte aus der „Waldinventur“.</translation>
</message>
<message>
  <source>Trees whose heights differ by more do not pair. Unknown heights always pass.</source>
  <translation>Bäume mit größerem Höhenunterschied bilden kein Paar. Unbekannte Höhen bestehen immer.</translation>
</message>
<message>
  <source>Trees with a DBH</source>
  <translation>Bäume mit BHD</translation>
</message>
<message>
  <source>Trees with {values} in "{name}" are not alive, and are kept apart.</source>
  <translation>Bäume mit {values} in „{name}“ leben nicht und werden getrennt geführt.</translation>
</message>
<message>
  <source>True changes</source>
  <translation>Wahre Veränderungen</translation>
</message>
<message>
  <source>True stems</source>
  <translation>Wahre Stämme</translation>
</message>
<message>
  <source>True trees</source>
  <translation>Wahre Bäume</translation>
</message>
<message>
  <source>Truly stacked</source>
  <translation>Echt geschichtet</translation>
</message>
<message>
  <source>Trying settings</source>
  <translation>Einstellungen werden geprüft</translation>
</message>
<message>
  <source>Turned anticlockwise by (°)</source>
  <translation>Gegen den Uhrzeigersinn gedreht um (°)</translation>
</message>
<message>
  <source>Turns your plot sheets into stems, basal area, volume, biomass and carbon per hectare, and puts each stem on the map.</source>
  <translation>Macht aus Ihren Aufnahmetabellen Stammzahl, Grundfläche, Vorrat, Biomasse und Kohlenstoff je Hektar und setzt jeden Stamm auf die Karte.</translation>
</message>
<message>
  <source>Two columns are called "{name}".</source>
  <translation>Zwei Spalten heißen „{name}“.</translation>
</message>
<message>
  <source>Two outputs have this name.</source>
  <translation>Zwei Ausgaben haben diesen Namen.</translation>
</message>
<message>
  <source>US survey feet</source>
  <translation>US-Vermessungsfuß</translation>
</message>
<message>
  <source>US: acres, feet and inches</source>
  <translation>US: Acres, Fuß und Zoll</translation>
</message>
<message>
  <source>Under another crown</source>
  <translation>Unter einer anderen Krone</translation>
</message>
<message>
  <source>Under the stands lies the canopy, from white for open land to dark for {height}.</source>
  <translation>Unter den Beständen liegt das Kronendach, von weiß für Freiflächen bis dunkel für {height}.</translation>
</message>
<message>
  <source>Unit of the bearings</source>
  <translation>Einheit des Azimuts</translation>
</message>
<message>
  <source>Unit of the input heights</source>
  <translation>Einheit der Eingabehöhen</translation>
</message>
<message>
  <source>Unit of the slopes</source>
  <translation>Einheit der Neigung</translation>
</message>
<message>
  <source>Units</source>
  <translation>Einheiten</translation>
</message>
<message>
  <source>Units and codes of the sheets</source>
  <translation>Einheiten und Codes der Tabellen</translation>
</message>
<message>
  <source>Unpack it, and choose the folder with the tiles.</source>
  <translation>Entpacken Sie sie und wählen Sie den Ordner mit den Kacheln.</translation>
</message>
<message>
  <source>Unpacking tiles</source>
  <translation>Kacheln werden entpackt</translation>
</message>
<message>
  <source>Unsure</source>
  <translation>Unsicher</translation>
</message>
<message>
  <source>Until QGIS closes, the finished result is in {path}.</source>
  <translation>Bis QGIS geschlossen wird, liegt das fertige Ergebnis in {path}.</translation>
</message>
<message>
  <source>Update Crownwise.</source>
  <translation>Aktualisieren Sie Crownwise.</translation>
</message>
<message>
  <source>Update trees after editing</source>
  <translation>Bäume nach dem Bearbeiten aktualisieren</translation>
</message>
<message>
  <source>Updated crowns</source>
  <translation>Aktualisierte Kronen</translation>
</message>
<message>
  <source>Updated tops</source>
  <translation>Aktualisierte Wipfel</translation>
</message>
<message>
  <source>Use a canopy height model with cells of 1 m or less.</source>
  <translation>Verwenden Sie ein Kronenhöhenmodell mit Zellen von höchstens 1 m.</translation>
</message>
<message>
  <source>Use an image with pixels of 0.6 m or less.</source>
  <translation>Verwenden Sie ein Bild mit Pixeln von höchstens 0,6 m.</translation>
</message>
<message>
  <source>Use decimal points, straight quotation marks and no comments, and put a comma after every entry but the last.</source>
  <translation>Verwenden Sie Dezimalpunkte, gerade Anführungszeichen und keine Kommentare, und setzen Sie nach jedem Eintrag außer dem letzten ein Komma.</translation>
</message>
<message>
  <source>Use it to check an image-matched surface against a laser scan, or to see change between two dates. With the later date first, growth is positive (blue) and felling is negative (red).</source>
  <translation>Damit prüfen Sie eine bildbasierte Oberfläche an einem Laserscan oder sehen die Veränderung zwischen zwei Zeitpunkten. Steht der spätere zuerst, ist Zuwachs positiv (blau) und Einschlag negativ (rot).</translation>
</message>
<message>
  <source>Use larger cells, or 0 for automatic.</source>
  <translation>Verwenden Sie größere Zellen oder 0 für automatisch.</translation>
</message>
<message>
  <source>Use the colours of the points</source>
  <translation>Farben der Punkte nutzen</translation>
</message>
<message>
  <source>Use whole numbers from 1 to 2,147,483,647, or choose another field.</source>
  <translation>Verwenden Sie ganze Zahlen von 1 bis 2.147.483.647 oder wählen Sie ein anderes Feld.</translation>
</message>
<message>
  <source>Used only for files that do not say which coordinate system they are in.</source>
  <translation>Gilt nur für Dateien, die ihr Koordinatensystem nicht angeben.</translation>
</message>
<message>
  <source>Used only if stems are sought along a fixed line.</source>
  <translation>Gilt nur, wenn Stämme entlang einer festen Linie gesucht werden.</translation>
</message>
<message>
  <source>Used when no zones are given.</source>
  <translation>Gilt, wenn keine Zonen angegeben sind.</translation>
</message>
<message>
  <source>Valley below the mean (m)</source>
  <translation>Senke unter dem Mittel (m)</translation>
</message>
<message>
  <source>Value</source>
  <translation>Wert</translation>
</message>
<message>
  <source>Values of the status that mean alive</source>
  <translation>Zustandswerte für lebende Bäume</translation>
</message>
<message>
  <source>Values of the status that mean dead</source>
  <translation>Werte des Zustands, die tot bedeuten</translation>
</message>
<message>
  <source>Values that mean conifer</source>
  <translation>Werte, die Nadelbaum bedeuten</translation>
</message>
<message>
  <source>Vertical step (°)</source>
  <translation>Vertikale Schrittweite (°)</translation>
</message>
<message>
  <source>Vertical step (°, 0 = measure it)</source>
  <translation>Vertikale Schrittweite (°, 0 = messen)</translation>
</message>
<message>
  <source>Visit to use</source>
  <translation>Zu verwendende Aufnahme</translation>
</message>
<message>
  <source>Volume (m³)</source>
  <translation>Volumen (m³)</translation>
</message>
<message>
  <source>Volume (m³/ha)</source>
  <translation>Vorrat (m³/ha)</translation>
</message>
<message>
  <source>Volume and carbon are those of the mapped trees alone: trees under other crowns are missing. Their growth is worked out from height growth, so it is a rough figure, and too low for old trees that still thicken.</source>
  <translation>Volumen und Kohlenstoff gelten nur für die kartierten Bäume: Bäume unter anderen Kronen fehlen. Ihr Zuwachs ist aus dem Höhenzuwachs abgeleitet, also ein grober Wert, und zu niedrig für alte Bäume, die noch dicker werden.</translation>
</message>
<message>
  <source>Volume growth (m³)</source>
  <translation>Volumenzuwachs (m³)</translation>
</message>
<message>
  <source>Volume growth (m³/ha)</source>
  <translation>Volumenzuwachs (m³/ha)</translation>
</message>
<message>
  <source>Volume lost (m³)</source>
  <translation>Volumenabgang (m³)</translation>
</message>
<message>
  <source>Volume lost (m³/ha)</source>
  <translation>Volumenabgang (m³/ha)</translation>
</message>
<message>
  <source>Volume of the mapped trees (m³)</source>
  <translation>Volumen der kartierten Bäume (m³)</translation>
</message>
<message>
  <source>Volumes are with bark. No allowance is made for defects, or for the cost of felling.</source>
  <translation>Die Volumen gelten mit Rinde. Holzfehler und Erntekosten sind nicht abgezogen.</translation>
</message>
<message>
  <source>Voxel size for removing the ground (m)</source>
  <translation>Voxelgröße zum Entfernen des Bodens (m)</translation>
</message>
<message>
  <source>Voxel width (m, 0 = automatic)</source>
  <translation>Voxelbreite (m, 0 = automatisch)</translation>
</message>
<message>
  <source>Voxels under {least:g} m are too fine for tree crowns. Make them wider and thicker than that, or use 0 for automatic.</source>
  <translation>Voxel unter {least:g} m sind für Baumkronen zu fein. Machen Sie sie breiter und dicker oder verwenden Sie 0 für automatisch.</translation>
</message>
<message>
  <source>Voxels: {width:g} m wide and {thickness:g} m thick, for {density:.1f} points per square metre.</source>
  <translation>Voxel: {width:g} m breit und {thickness:g} m dick, bei {density:.1f} Punkten je Quadratmeter.</translation>
</message>
<message>
  <source>WD: closeness of the positions</source>
  <translation>WD: Nähe der Positionen</translation>
</message>
<message>
  <source>WDO: WD times AOF</source>
  <translation>WDO: WD mal AOF</translation>
</message>
<message>
  <source>Wanted precision of the total volume (± %)</source>
  <translation>Gewünschte Genauigkeit des Gesamtvorrats (± %)</translation>
</message>
<message>
  <source>Warning {number}</source>
  <translation>Warnung {number}</translation>
</message>
<message>
  <source>Was shifted</source>
  <translation>Wurde verschoben</translation>
</message>
<message>
  <source>Watershed</source>
  <translation>Wasserscheide</translation>
</message>
<message>
  <source>Watershed and supervised growing draw one crown per top; growing keeps them round. Pouring also corrects the tops: it merges tiny crowns and close tops, and splits elongated groups. A crown that is split off gets a new tree_id.</source>
  <translation>Wasserscheide und überwachtes Wachsen zeichnen eine Krone je Wipfel; das Wachsen hält sie rund. Das Gießen korrigiert auch die Wipfel: Es vereint winzige Kronen und nahe Wipfel und teilt längliche Gruppen. Eine abgeteilte Krone erhält eine neue tree_id.</translation>
</message>
<message>
  <source>Weak or strong overlap</source>
  <translation>Schwache oder starke Überlappung</translation>
</message>
<message>
  <source>Weak overlap</source>
  <translation>Schwache Überlappung</translation>
</message>
<message>
  <source>Web address of a COPC file, an ept.json or a .vpc</source>
  <translation>Webadresse einer COPC-Datei, einer ept.json oder einer .vpc</translation>
</message>
<message>
  <source>Weighted distance (WD)</source>
  <translation>Gewichteter Abstand (WD)</translation>
</message>
<message>
  <source>Weighted distance and overlap (WDO)</source>
  <translation>Gewichteter Abstand mit Überlappung (WDO)</translation>
</message>
<message>
  <source>What is to be printed is a PDF file.</source>
  <translation>Was gedruckt werden soll, ist eine PDF-Datei.</translation>
</message>
<message>
  <source>What the intervals assume</source>
  <translation>Was die Intervalle annehmen</translation>
</message>
<message>
  <source>What to give</source>
  <translation>Was Sie angeben</translation>
</message>
<message>
  <source>What was done</source>
  <translation>Was getan wurde</translation>
</message>
<message>
  <source>What you get</source>
  <translation>Was Sie erhalten</translation>
</message>
<message>
  <source>Where both tolerances are set, the larger one holds.</source>
  <translation>Sind beide Toleranzen gesetzt, gilt die größere.</translation>
</message>
<message>
  <source>Where it was, F1 is {f1:.2f}.</source>
  <translation>In der ursprünglichen Lage ist F1 {f1:.2f}.</translation>
</message>
<message>
  <source>Where plots overlap, a tree counts in each.</source>
  <translation>Wo sich Probeflächen überlappen, zählt ein Baum in jeder.</translation>
</message>
<message>
  <source>Where the ground comes from when no terrain model is given.</source>
  <translation>Woher der Boden stammt, wenn kein Geländemodell angegeben ist.</translation>
</message>
<message>
  <source>Whether the probabilities hold</source>
  <translation>Ob die Wahrscheinlichkeiten stimmen</translation>
</message>
<message>
  <source>Which of these species are conifers: {names}? They hold {share:.0%} of the basal area, so biomass, carbon and the conifers' share stay empty. Name them under "Further species that are conifers" (CONIFER_VALUES, or "none"), or give your own species.</source>
  <translation>Welche dieser Baumarten sind Nadelbäume: {names}? Sie stellen {share:.0%} der Grundfläche, daher bleiben Biomasse, Kohlenstoff und Nadelholzanteil leer. Nennen Sie sie unter „Weitere Baumarten, die Nadelbäume sind“ (CONIFER_VALUES, oder „none“), oder geben Sie eigene Baumarten an.</translation>
</message>
<message>
  <source>Which species are confused</source>
  <translation>Welche Arten verwechselt werden</translation>
</message>
<message>
  <source>Whole forest</source>
  <translation>Ganzer Wald</translation>
</message>
<message>
  <source>Whole forest: {name}</source>
  <translation>Ganzer Wald: {name}</translation>
</message>
<message>
  <source>Why it has no crown</source>
  <translation>Warum ohne Krone</translation>
</message>
<message>
  <source>Wider areas without points, such as lakes, stay NoData.</source>
  <translation>Breitere Flächen ohne Punkte, etwa Seen, bleiben NoData.</translation>
</message>
<message>
  <source>Widest hole in the data to fill (m)</source>
  <translation>Breiteste zu füllende Datenlücke (m)</translation>
</message>
<message>
  <source>Width of the diameter classes (cm)</source>
  <translation>Breite der Durchmesserklassen (cm)</translation>
</message>
<message>
  <source>Window for joining pixels into objects (pixels)</source>
  <translation>Fenster zum Verbinden von Pixeln zu Objekten (Pixel)</translation>
</message>
<message>
  <source>Window radius (m)</source>
  <translation>Fensterradius (m)</translation>
</message>
<message>
  <source>With "Move the reference by the estimated shift", F1 would be {f1:.2f}.</source>
  <translation>Mit „Referenz um den geschätzten Versatz verschieben“ wäre F1 {f1:.2f}.</translation>
</message>
<message>
  <source>With 2, stands must differ twice as much to be kept apart. With 0.5, half as much.</source>
  <translation>Bei 2 müssen sich Bestände doppelt so stark unterscheiden, um getrennt zu bleiben, bei 0,5 halb so stark.</translation>
</message>
<message>
  <source>With a canopy height model, missing heights are anchored to it, and each plot is shifted to fit the tree tops where that fit is sure.</source>
  <translation>Mit einem Kronenhöhenmodell werden fehlende Höhen daran verankert, und jede Probefläche wird auf die Baumspitzen verschoben, wo das sicher passt.</translation>
</message>
<message>
  <source>With a chance of nine in ten, the true total is between {total_low} and {total_high}.</source>
  <translation>In neun von zehn Fällen liegt die wahre Summe zwischen {total_low} und {total_high}.</translation>
</message>
<message>
  <source>With a red and a near-infrared band, on any grid and in any CRS.</source>
  <translation>Mit Rot- und Nahinfrarotkanal, in beliebigem Raster und KBS.</translation>
</message>
<message>
  <source>With a single measure, crowns above its threshold are conifers.</source>
  <translation>Bei einem einzelnen Maß sind Kronen über seinem Schwellenwert Nadelbäume.</translation>
</message>
<message>
  <source>With a tree map or an airborne survey, a scan in its own coordinates is placed on the map by its pattern of stems, and tops that it did not reach get their height.</source>
  <translation>Mit einer Baumkarte oder einer Befliegung wird ein Scan in eigenen Koordinaten anhand seines Stammmusters in die Karte eingepasst, und Wipfel, die er nicht erreicht hat, erhalten ihre Höhe.</translation>
</message>
<message>
  <source>With an area of interest, cells can be at most {most:g} m wide. Use smaller cells, or leave out the area.</source>
  <translation>Mit einem Untersuchungsgebiet dürfen Zellen höchstens {most:g} m breit sein. Verwenden Sie kleinere Zellen oder lassen Sie das Gebiet weg.</translation>
</message>
<message>
  <source>With both points and crowns, positions are scored from each.</source>
  <translation>Mit Punkten und Kronen wird die Lage für beide bewertet.</translation>
</message>
<message>
  <source>With fewer than {least} clusters, plots are left out singly, which makes the errors look too small.</source>
  <translation>Bei weniger als {least} Trakten werden die Probeflächen einzeln ausgelassen, wodurch die Fehler zu klein erscheinen.</translation>
</message>
<message>
  <source>With only {count} plots the errors are themselves uncertain. Aim for {advised}.</source>
  <translation>Bei nur {count} Probeflächen sind die Fehler selbst unsicher. Anzustreben sind {advised}.</translation>
</message>
<message>
  <source>With so few reference trees, these figures are rough.</source>
  <translation>Bei so wenigen Referenzbäumen sind diese Zahlen grob.</translation>
</message>
<message>
  <source>With the scan</source>
  <translation>Mit dem Scan</translation>
</message>
<message>
  <source>With thirty or more field trees it fits an equation for your forest, and reports its error on trees left out of the fit. Without them it uses a published equation for the region, which can be off by half for a whole forest.</source>
  <translation>Mit dreißig oder mehr Probebäumen wird eine Gleichung für Ihren Wald angepasst und ihr Fehler an ausgelassenen Bäumen berichtet. Ohne sie gilt eine veröffentlichte Gleichung der Region, die für einen ganzen Wald um die Hälfte danebenliegen kann.</translation>
</message>
<message>
  <source>With {count} trees only a large gain can show.</source>
  <translation>Bei {count} Bäumen kann sich nur ein großer Gewinn zeigen.</translation>
</message>
<message>
  <source>Without a plot outline, draw one around the reference trees</source>
  <translation>Fehlt der Umriss, einen um die Referenzbäume zeichnen</translation>
</message>
<message>
  <source>Without a point cloud or canopy heights, the terrain model is not used.</source>
  <translation>Ohne Punktwolke oder Kronenhöhen wird das Geländemodell nicht verwendet.</translation>
</message>
<message>
  <source>Without a terrain model the ground comes from the cloud's ground points. If it has none and is not already normalised, the ground is found with an elastic surface. The log says which.</source>
  <translation>Ohne Geländemodell stammt der Boden aus den Bodenpunkten der Wolke. Hat sie keine und ist sie nicht schon normalisiert, wird der Boden mit einer elastischen Fläche bestimmt. Das Protokoll nennt den Weg.</translation>
</message>
<message>
  <source>Without a tree map or an airborne survey, the trees get no place on the map.</source>
  <translation>Ohne Baumkarte oder Befliegung erhalten die Bäume keinen Ort auf der Karte.</translation>
</message>
<message>
  <source>Without an image or {count} labelled dead trees, p_dead stays empty.</source>
  <translation>Ohne Bild oder {count} als tot gekennzeichnete Bäume bleibt p_dead leer.</translation>
</message>
<message>
  <source>Without an orthophoto, the automatic method makes one from a coloured cloud.</source>
  <translation>Ohne Orthofoto erzeugt das automatische Verfahren eines aus einer farbigen Punktwolke.</translation>
</message>
<message>
  <source>Without an outline, far-off detections count as false. It needs ten detections.</source>
  <translation>Ohne Umriss zählen weit entfernte Erkennungen als falsch. Er braucht zehn Erkennungen.</translation>
</message>
<message>
  <source>Without it</source>
  <translation>Ohne ihn</translation>
</message>
<message>
  <source>Without one, "dbh_cm" or "dbh" is used.</source>
  <translation>Ohne Angabe wird „dbh_cm“ oder „dbh“ verwendet.</translation>
</message>
<message>
  <source>Without one, "height" is used.</source>
  <translation>Ohne Angabe wird „height“ verwendet.</translation>
</message>
<message>
  <source>Without one, "leaf_type" is used.</source>
  <translation>Ohne Angabe wird „leaf_type“ verwendet.</translation>
</message>
<message>
  <source>Without one, "tree_id" or "treeID" is used, or else the crowns are counted from 1.</source>
  <translation>Ohne Angabe wird „tree_id“ oder „treeID“ verwendet; sonst werden die Kronen ab 1 gezählt.</translation>
</message>
<message>
  <source>Without part {number}</source>
  <translation>Ohne Teil {number}</translation>
</message>
<message>
  <source>Without stands, losses and growth are summed up on a grid.</source>
  <translation>Ohne Bestände werden Abgang und Zuwachs in einem Gitter summiert.</translation>
</message>
<message>
  <source>Without the scan, that would take about {count} plots at random.</source>
  <translation>Ohne den Scan bräuchte das etwa {count} zufällige Probeflächen.</translation>
</message>
<message>
  <source>Without them, all scanned land is one stand.</source>
  <translation>Ohne sie ist die gesamte gescannte Fläche ein Bestand.</translation>
</message>
<message>
  <source>Wood density in the tropics (g/cm³)</source>
  <translation>Holzdichte in den Tropen (g/cm³)</translation>
</message>
<message>
  <source>Work folder</source>
  <translation>Arbeitsordner</translation>
</message>
<message>
  <source>Workbook</source>
  <translation>Arbeitsmappe</translation>
</message>
<message>
  <source>Worth labelling (0 to 1)</source>
  <translation>Lohnt das Bestimmen (0 bis 1)</translation>
</message>
<message>
  <source>Write a new one by calibrating.</source>
  <translation>Erzeugen Sie durch Kalibrieren eine neue.</translation>
</message>
<message>
  <source>Writing a file for each object</source>
  <translation>Für jedes Objekt wird eine Datei geschrieben</translation>
</message>
<message>
  <source>Writing a raster</source>
  <translation>Raster wird geschrieben</translation>
</message>
<message>
  <source>Writing points</source>
  <translation>Punkte werden geschrieben</translation>
</message>
<message>
  <source>Writing polygons</source>
  <translation>Polygone werden geschrieben</translation>
</message>
<message>
  <source>Writing the districts</source>
  <translation>Bezirke werden geschrieben</translation>
</message>
<message>
  <source>Writing the matches</source>
  <translation>Zuordnungen werden geschrieben</translation>
</message>
<message>
  <source>Writing the report</source>
  <translation>Bericht wird geschrieben</translation>
</message>
<message>
  <source>Writing trees</source>
  <translation>Bäume werden geschrieben</translation>
</message>
<message>
  <source>Writing {name} would replace this file.</source>
  <translation>Das Schreiben von {name} würde diese Datei ersetzen.</translation>
</message>
<message>
  <source>Your corrected crowns, to use instead of finding the trees anew.</source>
  <translation>Ihre korrigierten Kronen, statt die Bäume neu zu suchen.</translation>
</message>
<message>
  <source>Your map of the earlier survey. Without it, the trees are mapped first.</source>
  <translation>Ihre Karte der früheren Befliegung. Ohne sie werden die Bäume zuerst kartiert.</translation>
</message>
<message>
  <source>Your own species</source>
  <translation>Eigene Baumarten</translation>
</message>
<message>
  <source>Your own volume and biomass equations</source>
  <translation>Eigene Volumen- und Biomassegleichungen</translation>
</message>
<message>
  <source>Your products and prices</source>
  <translation>Ihre Sortimente und Preise</translation>
</message>
<message>
  <source>a count of trees</source>
  <translation>eine Anzahl von Bäumen</translation>
</message>
<message>
  <source>a factor</source>
  <translation>ein Faktor</translation>
</message>
<message>
  <source>a number from {low:g} to {high:g}</source>
  <translation>eine Zahl von {low:g} bis {high:g}</translation>
</message>
<message>
  <source>a status, a count or a visit</source>
  <translation>ein Zustand, eine Anzahl oder eine Aufnahme</translation>
</message>
<message>
  <source>a text</source>
  <translation>einen Text</translation>
</message>
<message>
  <source>a whole number from {low:g} to {high:g}</source>
  <translation>eine ganze Zahl von {low:g} bis {high:g}</translation>
</message>
<message>
  <source>all</source>
  <translation>alle</translation>
</message>
<message>
  <source>biomass</source>
  <translation>Biomasse</translation>
</message>
<message>
  <source>broadleaves</source>
  <translation>Laubbäume</translation>
</message>
<message>
  <source>cannot be loaded ({reason})</source>
  <translation>lässt sich nicht laden ({reason})</translation>
</message>
<message>
  <source>centimetres</source>
  <translation>Zentimetern</translation>
</message>
<message>
  <source>centroids</source>
  <translation>Schwerpunkte</translation>
</message>
<message>
  <source>conifers</source>
  <translation>Nadelbäume</translation>
</message>
<message>
  <source>decimetres</source>
  <translation>Dezimetern</translation>
</message>
<message>
  <source>empty</source>
  <translation>leer</translation>
</message>
<message>
  <source>feet</source>
  <translation>Fuß</translation>
</message>
<message>
  <source>forest,tree,crown,canopy,lidar,laser</source>
  <translation>wald,forst,baum,krone,kronendach,lidar,laser</translation>
</message>
<message>
  <source>from</source>
  <translation>von</translation>
</message>
<message>
  <source>in the same cell as another top</source>
  <translation>in derselben Zelle wie ein anderer Wipfel</translation>
</message>
<message>
  <source>it broke off</source>
  <translation>sie brach ab</translation>
</message>
<message>
  <source>it does not list a file for each tile</source>
  <translation>sie nennt nicht für jede Kachel eine Datei</translation>
</message>
<message>
  <source>it does not start like one</source>
  <translation>sie beginnt nicht wie eine solche</translation>
</message>
<message>
  <source>it ends before its last point</source>
  <translation>sie endet vor ihrem letzten Punkt</translation>
</message>
<message>
  <source>it has more than {count:,} pages</source>
  <translation>sie hat mehr als {count} Seiten</translation>
</message>
<message>
  <source>it has no layer</source>
  <translation>sie hat keinen Layer</translation>
</message>
<message>
  <source>it is cut short</source>
  <translation>sie ist abgeschnitten</translation>
</message>
<message>
  <source>it is cut short, with {held:,} of its {stated:,} points</source>
  <translation>sie ist abgeschnitten, mit {held} ihrer {stated} Punkte</translation>
</message>
<message>
  <source>it is empty</source>
  <translation>sie ist leer</translation>
</message>
<message>
  <source>it is for another server</source>
  <translation>es gilt für einen anderen Server</translation>
</message>
<message>
  <source>it is not a sound ZIP file with one .vpc</source>
  <translation>sie ist keine intakte ZIP-Datei mit genau einer .vpc</translation>
</message>
<message>
  <source>it is read-only</source>
  <translation>sie ist schreibgeschützt</translation>
</message>
<message>
  <source>it lists {count:,} of its {total:,} tiles, with no link to the others</source>
  <translation>sie nennt {count} ihrer {total} Kacheln, ohne Verweis auf die übrigen</translation>
</message>
<message>
  <source>its contents cannot be decoded</source>
  <translation>ihr Inhalt lässt sich nicht dekodieren</translation>
</message>
<message>
  <source>its header contradicts itself</source>
  <translation>ihr Header widerspricht sich</translation>
</message>
<message>
  <source>its header has no usable scale</source>
  <translation>ihr Header hat keinen brauchbaren Skalierungsfaktor</translation>
</message>
<message>
  <source>its index does not fit its points</source>
  <translation>ihr Index passt nicht zu ihren Punkten</translation>
</message>
<message>
  <source>its last points cannot be decoded</source>
  <translation>ihre letzten Punkte lassen sich nicht dekodieren</translation>
</message>
<message>
  <source>its plots</source>
  <translation>seinen Probeflächen</translation>
</message>
<message>
  <source>its unfinished copy was deleted</source>
  <translation>ihre unfertige Kopie wurde gelöscht</translation>
</message>
<message>
  <source>line {line}: {problem}</source>
  <translation>Zeile {line}: {problem}</translation>
</message>
<message>
  <source>merged with a higher top, being too close to it or having too small a crown</source>
  <translation>mit einem höheren Wipfel vereint, wegen zu großer Nähe oder zu kleiner Krone</translation>
</message>
<message>
  <source>metres</source>
  <translation>Metern</translation>
</message>
<message>
  <source>millimetres</source>
  <translation>Millimetern</translation>
</message>
<message>
  <source>missing</source>
  <translation>fehlt</translation>
</message>
<message>
  <source>m³/ha lost</source>
  <translation>m³/ha Abgang</translation>
</message>
<message>
  <source>no</source>
  <translation>nein</translation>
</message>
<message>
  <source>no answer</source>
  <translation>keine Antwort</translation>
</message>
<message>
  <source>no field</source>
  <translation>keinem Feld</translation>
</message>
<message>
  <source>no such file</source>
  <translation>Datei nicht vorhanden</translation>
</message>
<message>
  <source>not all features were written</source>
  <translation>nicht alle Objekte wurden geschrieben</translation>
</message>
<message>
  <source>older than {version}</source>
  <translation>älter als {version}</translation>
</message>
<message>
  <source>on NoData</source>
  <translation>auf NoData</translation>
</message>
<message>
  <source>on canopy below the minimum tree height</source>
  <translation>auf Kronendach unter der Mindesthöhe der Bäume</translation>
</message>
<message>
  <source>one of: {choices}</source>
  <translation>einen dieser Werte: {choices}</translation>
</message>
<message>
  <source>outside the raster</source>
  <translation>außerhalb des Rasters</translation>
</message>
<message>
  <source>per</source>
  <translation>je</translation>
</message>
<message>
  <source>per ac</source>
  <translation>je ac</translation>
</message>
<message>
  <source>per ha</source>
  <translation>je ha</translation>
</message>
<message>
  <source>stems/ha</source>
  <translation>Stämme/ha</translation>
</message>
<message>
  <source>the dates of several visits</source>
  <translation>die Daten mehrerer Aufnahmen</translation>
</message>
<message>
  <source>the model</source>
  <translation>dem Modell</translation>
</message>
<message>
  <source>to</source>
  <translation>bis</translation>
</message>
<message>
  <source>tops</source>
  <translation>Wipfel</translation>
</message>
<message>
  <source>true or false</source>
  <translation>true oder false</translation>
</message>
<message>
  <source>units of {size:g} m</source>
  <translation>Einheiten von {size:g} m</translation>
</message>
<message>
  <source>unknown format</source>
  <translation>unbekanntes Format</translation>
</message>
<message>
  <source>volume</source>
  <translation>Volumen</translation>
</message>
<message>
  <source>works</source>
  <translation>funktioniert</translation>
</message>
<message>
  <source>yes</source>
  <translation>ja</translation>
</message>
<message>
  <source>{0:.1f} m east</source>
  <translation>{0:.1f} m nach Osten</translation>
</message>
<message>
  <source>{0:.1f} m north</source>
  <translation>{0:.1f} m nach Norden</translation>
</message>
<message>
  <source>{0:.1f} m south</source>
  <translation>{0:.1f} m nach Süden</translation>
</message>
<message>
  <source>{0:.1f} m west</source>
  <translation>{0:.1f} m nach Westen</translation>
</message>
<message>
  <source>{0:.2f} to {1:.2f}</source>
  <translation>{0:.2f} bis {1:.2f}</translation>
</message>
<message>
  <source>{area:,.0f} square metres at cliffs are taken to be bare rock.</source>
  <translation>{area:,.0f} Quadratmeter an Felswänden gelten als nackter Fels.</translation>
</message>
<message>
  <source>{conifers:,} conifers and {broadleaves:,} broadleaves, split at {limit:.3g}.</source>
  <translation>{conifers} Nadelbäume und {broadleaves} Laubbäume, getrennt bei {limit:.3g}.</translation>
</message>
<message>
  <source>{count:,} crowns lie outside the data. Their new fields stay empty.</source>
  <translation>{count:,} Kronen liegen außerhalb der Daten. Ihre neuen Felder bleiben leer.</translation>
</message>
<message>
  <source>{count:,} labels name {crowns:,} crowns. Stems under other trees name none.</source>
  <translation>{count:,} Beispielbäume bestimmen {crowns:,} Kronen. Stämme unter anderen Bäumen bestimmen keine.</translation>
</message>
<message>
  <source>{count:,} missing heights are filled from each plot's height curve.</source>
  <translation>{count:,} fehlende Höhen werden aus der Höhenkurve jeder Probefläche ergänzt.</translation>
</message>
<message>
  <source>{count:,} missing heights come from each plot's curve, anchored to the scan.</source>
  <translation>{count} fehlende Höhen stammen aus der Höhenkurve jeder Probefläche, die an der Befliegung verankert ist.</translation>
</message>
<message>
  <source>{count:,} more doubtful values are listed in the output "Problems".</source>
  <translation>{count} weitere zweifelhafte Werte stehen in der Ausgabe „Probleme“.</translation>
</message>
<message>
  <source>{count:,} of its {total:,} tiles lie near the area.</source>
  <translation>{count:,} ihrer {total:,} Kacheln liegen nahe am Gebiet.</translation>
</message>
<message>
  <source>{count:,} of them were split off elongated groups, and have new ids from {first}.</source>
  <translation>{count} davon wurden von länglichen Gruppen abgeteilt und haben neue Nummern ab {first}.</translation>
</message>
<message>
  <source>{count:,} pairs fit poorly, with a WDO under {limit:g}.</source>
  <translation>{count} Paare passen schlecht, mit einem WDO unter {limit:g}.</translation>
</message>
<message>
  <source>{count:,} points belong to a tree.</source>
  <translation>{count} Punkte gehören zu einem Baum.</translation>
</message>
<message>
  <source>{count:,} points lie more than {reach:.0f} m from the middle of the cloud and are left out. Run separate plots one at a time.</source>
  <translation>{count} Punkte liegen über {reach:.0f} m von der Mitte der Wolke entfernt und werden ausgelassen. Verarbeiten Sie getrennte Probeflächen einzeln.</translation>
</message>
<message>
  <source>{count:,} rows have such a fault.</source>
  <translation>{count} Zeilen haben einen solchen Fehler.</translation>
</message>
<message>
  <source>{count:,} trees stand in it twice with other measures, as from two visits.</source>
  <translation>{count} Bäume stehen zweimal mit anderen Maßen darin, wie aus zwei Aufnahmen.</translation>
</message>
<message>
  <source>{count:,} trees that were found lost are left out.</source>
  <translation>{count} als ausgeschieden erkannte Bäume werden ausgelassen.</translation>
</message>
<message>
  <source>{count:,} trees were found lost, and get no estimates.</source>
  <translation>{count} Bäume wurden als ausgeschieden erkannt und erhalten keine Schätzwerte.</translation>
</message>
<message>
  <source>{count:,} trees, with {share:.0%} of the {quantity}, are thicker than any that their equation was fitted to.</source>
  <translation>{count} Bäume ({quantity}: {share:.0%}) sind stärker als alle, an die ihre Gleichung angepasst wurde.</translation>
</message>
<message>
  <source>{count} cells hold too little mapped land for figures per hectare.</source>
  <translation>{count} Zellen enthalten zu wenig kartierte Fläche für Hektarwerte.</translation>
</message>
<message>
  <source>{count} crowns have 0 or nothing in "{name}". They are numbered from {start}.</source>
  <translation>{count} Kronen haben 0 oder nichts in „{name}“. Sie werden ab {start} nummeriert.</translation>
</message>
<message>
  <source>{count} crowns have no height, and get no estimates.</source>
  <translation>{count} Kronen haben keine Höhe und erhalten keine Schätzungen.</translation>
</message>
<message>
  <source>{count} crowns lie outside the raster or on NoData. Their measures stay empty.</source>
  <translation>{count} Kronen liegen außerhalb des Rasters oder auf NoData. Ihre Maße bleiben leer.</translation>
</message>
<message>
  <source>{count} existing plots lie outside the scanned forest, and are left out.</source>
  <translation>{count} vorhandene Probeflächen liegen außerhalb des gescannten Waldes und werden weggelassen.</translation>
</message>
<message>
  <source>{count} features have invalid geometry, which is repaired for this run.</source>
  <translation>{count} Objekte haben eine ungültige Geometrie, die für diesen Lauf repariert wird.</translation>
</message>
<message>
  <source>{count} features have no geometry and are left out.</source>
  <translation>{count} Objekte haben keine Geometrie und werden ausgelassen.</translation>
</message>
<message>
  <source>{count} field trees have no position. They count, but are not on the map.</source>
  <translation>{count} Probebäume haben keine Position. Sie zählen, stehen aber nicht auf der Karte.</translation>
</message>
<message>
  <source>{count} more files have such faults.</source>
  <translation>{count} weitere Dateien haben solche Fehler.</translation>
</message>
<message>
  <source>{count} plots are called "{name}".</source>
  <translation>{count} Probeflächen heißen „{name}“.</translation>
</message>
<message>
  <source>{count} plots are not in the survey and are left out: {names}.</source>
  <translation>{count} Probeflächen liegen nicht in der Befliegung und bleiben weg: {names}.</translation>
</message>
<message>
  <source>{count} plots have no field trees and count as empty: {names}.</source>
  <translation>{count} Probeflächen haben keine Probebäume und zählen als leer: {names}.</translation>
</message>
<message>
  <source>{count} plots have no field trees, and only the values that they state: {names}.</source>
  <translation>{count} Probeflächen haben keine Probebäume und nur die Werte, die sie selbst nennen: {names}.</translation>
</message>
<message>
  <source>{count} plots on {area:,.1f} ha should give the total volume to within ± {precision:.0f} %, with 90 % confidence.</source>
  <translation>{count} Probeflächen auf {area:.1f} ha sollten den Gesamtvorrat mit 90 % Sicherheit auf ± {precision:.0f} % genau ergeben.</translation>
</message>
<message>
  <source>{count} plots, {new} of them new, stand for {area:,.1f} ha. Expect the total volume to within ± {precision:.0f} %.</source>
  <translation>{count} Probeflächen, davon {new} neue, stehen für {area:.1f} ha. Erwarten Sie den Gesamtvorrat auf ± {precision:.0f} % genau.</translation>
</message>
<message>
  <source>{count} polygons are over {width:g} m wide, so they are not measured as crowns. For stands, use "Measure canopy roughness".</source>
  <translation>{count} Polygone sind über {width:g} m breit und werden nicht als Kronen vermessen. Verwenden Sie für Bestände „Rauigkeit des Kronendachs messen“.</translation>
</message>
<message>
  <source>{count} polygons are over {width:g} m wide, so they are not taken for crowns.</source>
  <translation>{count} Polygone sind über {width:g} m breit und gelten daher nicht als Kronen.</translation>
</message>
<message>
  <source>{count} reference trees lie off the canopy data and are left out.</source>
  <translation>{count} Referenzbäume liegen außerhalb der Höhendaten und werden ausgelassen.</translation>
</message>
<message>
  <source>{count} results are saved in {folder}.</source>
  <translation>{count} Ergebnisse sind in {folder} gespeichert.</translation>
</message>
<message>
  <source>{count} stands lie outside the survey and stay empty ({area}).</source>
  <translation>{count} Bestände liegen außerhalb der Befliegung und bleiben leer ({area}).</translation>
</message>
<message>
  <source>{count} stands overlap smaller ones. The totals count those {area} once.</source>
  <translation>{count} Bestände überlappen kleinere. Die Summen zählen diese {area} einmal.</translation>
</message>
<message>
  <source>{count} stands were scanned only in part. The totals leave out {area} of them.</source>
  <translation>{count} Bestände wurden nur teilweise gescannt. Die Summen lassen {area} davon aus.</translation>
</message>
<message>
  <source>{count} stems get no crown, because they share a cell with a thicker one or lie off the canopy height model.</source>
  <translation>{count} Stämme erhalten keine Krone, weil sie eine Zelle mit einem dickeren teilen oder außerhalb des Kronenhöhenmodells liegen.</translation>
</message>
<message>
  <source>{count} stems have no DBH; their crowns are grown as for {dbh:.0f} cm.</source>
  <translation>{count} Stämme haben keinen BHD; ihre Kronen wachsen wie für {dbh:.0f} cm.</translation>
</message>
<message>
  <source>{count} tops got no crown because they are {reason} (tree_id {ids}).</source>
  <translation>{count} Wipfel erhielten keine Krone. Grund: {reason} (tree_id {ids}).</translation>
</message>
<message>
  <source>{count} tops have a tree_id that is missing, repeated or not a whole number above 0. They are numbered from {start}, and keep their own as old_tree_id.</source>
  <translation>{count} Baumspitzen haben eine tree_id, die fehlt, doppelt vorkommt oder keine ganze Zahl über 0 ist. Sie werden ab {start} nummeriert und behalten ihre eigene als old_tree_id.</translation>
</message>
<message>
  <source>{count} trees have no "{name}" above 0. Figures from that field leave them out.</source>
  <translation>{count} Bäume haben in „{name}“ keinen Wert über 0. Kennzahlen aus diesem Feld lassen sie aus.</translation>
</message>
<message>
  <source>{count} trees take their height from above.</source>
  <translation>{count} Bäume erhalten ihre Höhe von oben.</translation>
</message>
<message>
  <source>{count} zones hold no points, so their measures stay empty.</source>
  <translation>{count} Zonen enthalten keine Punkte, daher bleiben ihre Kenngrößen leer.</translation>
</message>
<message>
  <source>{count} zones hold no raster cell with data. Their figures stay empty.</source>
  <translation>{count} Zonen enthalten keine Rasterzelle mit Daten. Ihre Werte bleiben leer.</translation>
</message>
<message>
  <source>{count} zones reach beyond the area of interest and are left out.</source>
  <translation>{count} Zonen reichen über das Untersuchungsgebiet hinaus und werden ausgelassen.</translation>
</message>
<message>
  <source>{first} and {second}</source>
  <translation>{first} und {second}</translation>
</message>
<message>
  <source>{inside:,} of {count:,} trees lie in the {zones:,} zones.</source>
  <translation>{inside} von {count} Bäumen liegen in den {zones} Zonen.</translation>
</message>
<message>
  <source>{labelled:,} of {count:,} points belong to a tree. The others have tree_id 0.</source>
  <translation>{labelled} von {count} Punkten gehören zu einem Baum. Die übrigen haben die tree_id 0.</translation>
</message>
<message>
  <source>{label}: {shown} of {count:,} cells</source>
  <translation>{label}: {shown} von {count} Zellen</translation>
</message>
<message>
  <source>{low:g} to {high:g}</source>
  <translation>{low:g} bis {high:g}</translation>
</message>
<message>
  <source>{low:g} to {high:g} m</source>
  <translation>{low:g} bis {high:g} m</translation>
</message>
<message>
  <source>{names} could not be installed; the log gives pip's reason. Check the internet connection and the proxy in Settings &gt; Options &gt; Network. Without internet, choose a "Folder of wheels" under Advanced.</source>
  <translation>Die Installation von {names} ist gescheitert; den Grund von pip nennt das Protokoll. Prüfen Sie die Internetverbindung und den Proxy unter Einstellungen &gt; Optionen &gt; Netzwerk. Ohne Internet wählen Sie unter den fortgeschrittenen Parametern einen „Ordner mit Wheels“.</translation>
</message>
<message>
  <source>{name} cannot be written ({reason}). Choose another place for it.</source>
  <translation>{name} lässt sich nicht schreiben ({reason}). Wählen Sie einen anderen Ort.</translation>
</message>
<message>
  <source>{name} repeats the trees of another sheet, and is left out.</source>
  <translation>{name} wiederholt die Bäume eines anderen Blatts und wird ausgelassen.</translation>
</message>
<message>
  <source>{name}, from</source>
  <translation>{name}, von</translation>
</message>
<message>
  <source>{name}, to</source>
  <translation>{name}, bis</translation>
</message>
<message>
  <source>{name}: RMSE {rmse:.1f} % (line {line:.1f} %, mean {mean:.1f} %), bias {bias:+.1f} %, {inside:.0f} % of plots in their intervals.</source>
  <translation>{name}: RMSE {rmse:.1f} % (Gerade {line:.1f} %, Mittel {mean:.1f} %), Verzerrung {bias:+.1f} %, {inside:.0f} % der Probeflächen in ihren Intervallen.</translation>
</message>
<message>
  <source>{name}: about {total} in all, or {mean}.</source>
  <translation>{name}: insgesamt etwa {total} oder {mean}.</translation>
</message>
<message>
  <source>{name}: cross-validated RMSE (%)</source>
  <translation>{name}: kreuzvalidierter RMSE (%)</translation>
</message>
<message>
  <source>{name}: cross-validated bias (%)</source>
  <translation>{name}: kreuzvalidierte Verzerrung (%)</translation>
</message>
<message>
  <source>{name}: plots in their interval (%)</source>
  <translation>{name}: Probeflächen in ihrem Intervall (%)</translation>
</message>
<message>
  <source>{path} covers only {share:.0%} of the canopy height model. Elsewhere trees are judged by their shape alone, and have no vitality.</source>
  <translation>{path} deckt nur {share:.0%} des Kronenhöhenmodells ab. Anderswo werden Bäume nur nach ihrer Form beurteilt und haben keine Vitalität.</translation>
</message>
<message>
  <source>{path} covers only {share:.0%} of the plot. Values per hectare refer to that part.</source>
  <translation>{path} deckt nur {share:.0%} der Probefläche ab. Die Hektarwerte beziehen sich auf diesen Teil.</translation>
</message>
<message>
  <source>{path} does not look like a single scan from the scanner position ({position}): it is merged from several scans or thinned, or the position does not fit. The slice method is used instead of the range image. For a single scan, enter the position of the scanner's head as Scanner X, Y and Z.</source>
  <translation>{path} sieht nicht wie ein Einzelscan von der Scannerposition ({position}) aus: Er ist aus mehreren Scans zusammengeführt oder ausgedünnt, oder die Position passt nicht. Statt des Entfernungsbilds wird die Scheibenmethode verwendet. Geben Sie für einen Einzelscan die Position des Scannerkopfs als Scanner X, Y und Z an.</translation>
</message>
<message>
  <source>{path} has no ground, so all its NoData is read as open land. If a part was not scanned, its trees read as lost: leave that out with an area of interest.</source>
  <translation>{path} hat keinen Boden, daher gilt jedes NoData als offene Fläche. Wurde ein Teil nicht erfasst, gelten seine Bäume als ausgeschieden: Schließen Sie ihn mit einem Untersuchungsgebiet aus.</translation>
</message>
<message>
  <source>{path} has only {density:.2f} pulses per square metre. Single trees cannot be told apart, so many will be missed, and heights come out too low. Use a denser scan.</source>
  <translation>{path} hat nur {density:.2f} Pulse je Quadratmeter. Einzelbäume lassen sich nicht unterscheiden; viele werden fehlen, und die Höhen werden zu niedrig. Verwenden Sie einen dichteren Scan.</translation>
</message>
<message>
  <source>{path} holds no polygons.</source>
  <translation>{path} enthält keine Polygone.</translation>
</message>
<message>
  <source>{path} holds only NoData.</source>
  <translation>{path} enthält nur NoData.</translation>
</message>
<message>
  <source>{path} is exactly 0 under {count:,} lost trees. If 0 also stands for land that was not scanned, give that land a NoData value, or it reads as felled.</source>
  <translation>{path} ist unter {count} ausgeschiedenen Bäumen genau 0. Steht 0 auch für nicht beflogenes Land, geben Sie diesem einen NoData-Wert, sonst gilt es als kahlgeschlagen.</translation>
</message>
<message>
  <source>{path} is not in UTF-8 and is read as {encoding}. Numbers are not affected; if letters look wrong, save it as "CSV UTF-8".</source>
  <translation>{path} ist nicht in UTF-8 und wird als {encoding} gelesen. Zahlen sind nicht betroffen; sehen Buchstaben falsch aus, speichern Sie die Datei als „CSV UTF-8“.</translation>
</message>
<message>
  <source>{path} is read as colour infrared.</source>
  <translation>{path} wird als Farbinfrarot gelesen.</translation>
</message>
<message>
  <source>{path} is too thin to show the stems: it has {density:.0f} points per square metre within 8 m of the ground, and at least {least:.0f} are needed. Most stems will be missing. Scan from the ground, or fly lower and without leaves.</source>
  <translation>{path} ist zu dünn, um die Stämme zu zeigen: Bis 8 m über dem Boden liegen {density:.0f} Punkte je Quadratmeter, nötig sind mindestens {least:.0f}. Die meisten Stämme werden fehlen. Scannen Sie vom Boden aus, oder fliegen Sie tiefer und ohne Laub.</translation>
</message>
<message>
  <source>{path} lies outside the survey, so it excludes nothing. Check its CRS.</source>
  <translation>{path} liegt außerhalb der Befliegung und schließt daher nichts aus. Prüfen Sie das KBS.</translation>
</message>
<message>
  <source>{path} looks like a scan from the ground, with many points on stems. Such scans miss tree tops, and trees found from above in them are not to be trusted. Use "Find stems in a terrestrial scan".</source>
  <translation>{path} sieht aus wie ein Scan vom Boden aus, mit vielen Punkten an Stämmen. Solche Scans verfehlen Baumspitzen, und von oben darin gefundenen Bäumen ist nicht zu trauen. Verwenden Sie „Stämme in terrestrischem Scan finden“.</translation>
</message>
<message>
  <source>{path} misses the ground in the data by up to {metres:.0f} m in {count} of {tried} places tried, so heights there are as far out. Check its unit, its CRS and its age.</source>
  <translation>{path} verfehlt den Boden in den Daten an {count} von {tried} geprüften Stellen um bis zu {metres:.0f} m; die Höhen dort sind ebenso falsch. Prüfen Sie Einheit, KBS und Alter.</translation>
</message>
<message>
  <source>{path} sees much deeper into the crowns than the other survey, as a scan without leaves or a very sparse one does. That is allowed for, but its broadleaves may still come out too low, and growth is less certain.</source>
  <translation>{path} dringt viel tiefer in die Kronen ein als die andere Befliegung, wie ein Scan ohne Laub oder ein sehr dünner. Das wird berücksichtigt, doch Laubbäume können darin zu niedrig ausfallen, und der Zuwachs ist unsicherer.</translation>
</message>
<message>
  <source>{path} shows no ground in all or part of its area: its lowest points look like foliage, as in a closed canopy from images or a cloud filtered by height. Trees there come out too low. Give a terrain model, or, if its heights are already above the ground, set "Ground" to say so.</source>
  <translation>{path} zeigt auf der ganzen Fläche oder einem Teil keinen Boden: Die tiefsten Punkte sehen aus wie Laub, wie bei einem geschlossenen Kronendach aus Bildern oder einer nach Höhe gefilterten Wolke. Die Bäume dort werden zu niedrig. Geben Sie ein Geländemodell an oder stellen Sie „Boden“ entsprechend ein, falls es schon Höhen über dem Boden sind.</translation>
</message>
<message>
  <source>{path} shows no ground. {taken}</source>
  <translation>{path} zeigt keinen Boden. {taken}</translation>
</message>
<message>
  <source>{path} states no CRS, so it is taken to be in {crs} like the other input. If it is not, set "CRS of inputs that have none".</source>
  <translation>{path} nennt kein KBS; wie bei der anderen Eingabe wird {crs} angenommen. Stimmt das nicht, setzen Sie „KBS für Eingaben ohne KBS“.</translation>
</message>
<message>
  <source>{path} states no CRS, so its coordinates are taken to be metres. If you know the CRS, set "CRS of inputs that have none".</source>
  <translation>{path} nennt kein KBS; die Koordinaten gelten daher als Meter. Kennen Sie das KBS, setzen Sie „KBS für Eingaben ohne KBS“.</translation>
</message>
<message>
  <source>{path}: in {share:.0%} of the area its crowns fit those in the heights poorly. It may be dark, smeared, of another year, or over 10 m off. Trees are found there by their heights, and their colours may be wrong.</source>
  <translation>{path}: In {share:.0%} der Fläche passen die Kronen des Bildes schlecht zu denen der Höhen. Es kann dunkel, verschmiert, aus einem anderen Jahr oder über 10 m versetzt sein. Bäume werden dort nach ihren Höhen gefunden, und ihre Farben können falsch sein.</translation>
</message>
<message>
  <source>{path}: its flight lines do not fit each other. Lines {first} and {second} lie {across:.1f} m apart, and differ by {up:.1f} m in height. Where they overlap, crowns are blurred and heights are wrong. Ask the supplier to adjust the strips.</source>
  <translation>{path}: Die Flugstreifen passen nicht zueinander. Die Streifen {first} und {second} liegen {across:.1f} m auseinander und unterscheiden sich um {up:.1f} m in der Höhe. Wo sie sich überlappen, sind Kronen unscharf und Höhen falsch. Bitten Sie den Lieferanten um einen Streifenausgleich.</translation>
</message>
<message>
  <source>{path}: its heights were not measured on this canopy height model. So a top that was moved inside its own crown is not noticed, and keeps its values.</source>
  <translation>{path}: Die Höhen wurden nicht auf diesem Kronenhöhenmodell gemessen. Ein Wipfel, der innerhalb seiner Krone verschoben wurde, fällt daher nicht auf und behält seine Werte.</translation>
</message>
<message>
  <source>{path}: its trees have no heights, as when they are mapped from an image alone. Figures that need those stay empty.</source>
  <translation>{path}: Die Bäume haben keine Höhen, wie bei einer Kartierung aus einem Bild allein. Werte, die diese brauchen, bleiben leer.</translation>
</message>
<message>
  <source>{path}: line {line} looks like a total and is left out.</source>
  <translation>{path}: Zeile {line} sieht nach einer Summe aus und wird ausgelassen.</translation>
</message>
<message>
  <source>{path}: nothing in the data comes closer to it than {metres:.0f} m. Check that both use the same vertical datum and unit.</source>
  <translation>{path}: Nichts in den Daten kommt ihm näher als {metres:.0f} m. Prüfen Sie, ob beide dasselbe Höhenbezugssystem und dieselbe Einheit verwenden.</translation>
</message>
<message>
  <source>{path}: only the sheet "{name}" is read. For another, load that sheet as a layer.</source>
  <translation>{path}: Nur das Blatt „{name}“ wird gelesen. Laden Sie ein anderes Blatt als Layer, um es zu verwenden.</translation>
</message>
<message>
  <source>{path}: other points lie metres beneath many of its ground points, so those are not taken for ground. If the ground has another class, set "Classes of the ground points".</source>
  <translation>{path}: Unter vielen Bodenpunkten liegen metertief andere Punkte, daher gelten sie nicht als Boden. Hat der Boden eine andere Klasse, setzen Sie „Klassen der Bodenpunkte“.</translation>
</message>
<message>
  <source>{path}: the median of "{name}" comes to {dbh:.3g} cm. Check its unit.</source>
  <translation>{path}: Der Median von „{name}“ ergibt {dbh:.3g} cm. Prüfen Sie die Einheit.</translation>
</message>
<message>
  <source>{path}: the values of "{name}" are too large for tree heights in metres and are not used. If they have another unit, end the name in it, as in height_dm.</source>
  <translation>{path}: Die Werte von „{name}“ sind zu groß für Baumhöhen in Metern und werden nicht verwendet. Haben sie eine andere Einheit, hängen Sie diese an den Namen, wie in height_dm.</translation>
</message>
<message>
  <source>{path}: the values of "{name}" do not look like centimetres and are not used. End the name in its unit, as in dbh_mm, dbh_cm or dbh_m.</source>
  <translation>{path}: Die Werte von „{name}“ sehen nicht nach Zentimetern aus und werden nicht verwendet. Hängen Sie die Einheit an den Namen, wie in dbh_mm, dbh_cm oder dbh_m.</translation>
</message>
<message>
  <source>{path}: your field "{name}" is now called "{other}".</source>
  <translation>{path}: Ihr Feld „{name}“ heißt jetzt „{other}“.</translation>
</message>
<message>
  <source>{path}: {count:,} trees are left out, as no such plot is given: {names}.</source>
  <translation>{path}: {count} Bäume werden ausgelassen, da es keine solche Probefläche gibt: {names}.</translation>
</message>
<message>
  <source>{path}: {count:,} trees have quite another height in the earlier survey than on this map. Check that the map belongs to that survey.</source>
  <translation>{path}: {count} Bäume haben in der früheren Befliegung eine ganz andere Höhe als in dieser Karte. Prüfen Sie, ob die Karte zu dieser Befliegung gehört.</translation>
</message>
<message>
  <source>{path}: {count:,} trees repeat the id of another. They keep it.</source>
  <translation>{path}: {count} Bäume haben dieselbe Nummer wie ein anderer. Sie behalten sie.</translation>
</message>
<message>
  <source>{path}: {count} features have no area and are left out.</source>
  <translation>{path}: {count} Objekte haben keine Fläche und werden ausgelassen.</translation>
</message>
<message>
  <source>{path}: {count} rows have fewer cells than the header, first in line {line}. The last columns are taken to be empty there.</source>
  <translation>{path}: {count} Zeilen haben weniger Zellen als die Kopfzeile, zuerst Zeile {line}. Die letzten Spalten gelten dort als leer.</translation>
</message>
<message>
  <source>{path}: {count} rows have no coordinates and are left out, first line {line}.</source>
  <translation>{path}: {count} Zeilen haben keine Koordinaten und werden ausgelassen, zuerst Zeile {line}.</translation>
</message>
<message>
  <source>{path}: {count} stems are too thin for the noise of this scan. They have a place and a height, but no diameter or volume.</source>
  <translation>{path}: {count} Stämme sind für das Rauschen dieses Scans zu dünn. Sie haben Ort und Höhe, aber weder Durchmesser noch Volumen.</translation>
</message>
<message>
  <source>{path}: {count} trees lie in no plot and are left out.</source>
  <translation>{path}: {count} Bäume liegen in keiner Probefläche und bleiben weg.</translation>
</message>
<message>
  <source>{path}: {crowns} crowns have no point and stand at their centroid; {points} points have no crown and are left out.</source>
  <translation>{path}: {crowns} Kronen haben keinen Punkt und stehen in ihrem Schwerpunkt; {points} Punkte haben keine Krone und werden ausgelassen.</translation>
</message>
<message>
  <source>{reason}, through the proxy {proxy}</source>
  <translation>{reason}, über den Proxy {proxy}</translation>
</message>
<message>
  <source>{reference} to {detected}</source>
  <translation>{reference} zu {detected}</translation>
</message>
<message>
  <source>{share:.0%} of the detections lie over {far:g} m from any reference tree and count as false. If the reference covers only part of the map, give a plot outline or have one drawn.</source>
  <translation>{share:.0%} der Erkennungen liegen über {far:g} m von jedem Referenzbaum entfernt und zählen als falsch. Deckt die Referenz nur einen Teil der Karte ab, geben Sie einen Umriss an oder lassen Sie einen zeichnen.</translation>
</message>
<message>
  <source>{sheet}, line {line}, column "{column}": "{value}".</source>
  <translation>{sheet}, Zeile {line}, Spalte „{column}“: „{value}“.</translation>
</message>
<message>
  <source>{standing:,} trees are standing, {damaged:,} damaged, {lost:,} lost, {new:,} new and {unsure:,} unsure.</source>
  <translation>{standing} Bäume stehen, {damaged} sind beschädigt, {lost} ausgeschieden, {new} neu und {unsure} unsicher.</translation>
</message>
<message>
  <source>{sure} of {count} plots fit the canopy surely and are moved, by up to {most:.1f} m. The others stay where they were.</source>
  <translation>{sure} von {count} Probeflächen passen sicher ins Kronendach und werden um bis zu {most:.1f} m verschoben. Die übrigen bleiben, wo sie waren.</translation>
</message>
<message>
  <source>{trees:,} field trees count, on {plots:,} plots.</source>
  <translation>{trees:,} Probebäume zählen, auf {plots:,} Probeflächen.</translation>
</message>
<message>
  <source>{value} cm is used, which suits the tree and its plot.</source>
  <translation>Verwendet werden {value} cm, was zum Baum und seiner Probefläche passt.</translation>
</message>
<message>
  <source>{value} is used.</source>
  <translation>Verwendet wird {value}.</translation>
</message>
<message>
  <source>{volume} m³, {share} measured</source>
  <translation>{volume} m³, {share} gemessen</translation>
</message>
<message>
  <source>± % if chosen by eye</source>
  <translation>± % bei gutachtlicher Wahl</translation>
</message>
<message>
  <source>± is half of the 90 % interval. That of a stand assumes that it is like the plots.</source>
  <translation>± ist die Hälfte des 90-%-Intervalls. Das eines Bestands nimmt an, dass er den Probeflächen gleicht.</translation>
</message>
<message>
  <source>† With too few plots of its own, it is assumed to be like the others.</source>
  <translation>† Mit zu wenigen eigenen Probeflächen wird angenommen, dass sie den anderen gleicht.</translation>
</message>
</context>
</TS>
