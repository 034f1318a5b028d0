<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- Model-translated: a language model wrote this German, and no native speaker has checked it. -->
<TS version="2.1" language="de" sourcelanguage="en">
<context>
<name>Crownwise</name>
<message><location filename="../algorithms/assess.py"/>
  <source>Completeness (0 to 1)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Correctness (0 to 1)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Quality (0 to 1)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>F1 (0 to 1)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>F1, lower end of the 95 % interval</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>F1, upper end of the 95 % interval</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>F1 by luck</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Found trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Missed trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>False detections</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Estimated shift, east (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Estimated shift, north (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Position RMSE (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Height bias (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Standard deviation of the height error (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Crown radius bias (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Standard deviation of the crown radius error (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Assess accuracy</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Tells how right a tree map is, by comparing it with trees that you trust.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>The reference may be field stems, drawn crowns, or a CSV or XLSX sheet with x and y columns. The detected trees may be points or crowns from any tool, in any CRS.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Give the plot outline, or have one drawn. Without it, every detection outside your plot counts as false.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Completeness is the share of the reference trees that were found, correctness the share of the detections that are real, and F1 balances the two. In a dense stand luck alone gives an F1 of 0.4 to 0.5, so the report shows that score too.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>The report also tells whether your field map sits off the canopy, and gives the errors of height and crown size.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Detected trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Tops, stems or crowns.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>The backdrop of the report's map, and the canopy for growing crowns.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Canopy height model</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>With both points and crowns, positions are scored from each.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Tops of the detected crowns</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Stems of the reference crowns</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Matches</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Links</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/assess.py"/>
  <source>Reference crowns</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/buildchm.py"/>
  <source>Build canopy height model</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/buildchm.py"/>
  <source>Makes a raster of vegetation heights above the ground.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/buildchm.py"/>
  <source>Give a point cloud, or a surface model (DSM) together with a terrain model (DTM). The two rasters may have different cell sizes.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/buildchm.py"/>
  <source>Without a terrain model the ground comes from the cloud's ground points. If it has none and is not already normalised, the ground is found with an elastic surface. The log says which.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/buildchm.py"/>
  <source>Noise and withheld points are left out. Small voids are filled; lakes and land outside the survey stay NoData.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/buildchm.py"/>
  <source>Or a surface model (DSM)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/buildchm.py"/>
  <source>Elevations of the canopy.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/buildchm.py"/>
  <source>Canopy heights</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/buildchm.py"/>
  <source>The canopy height model (CHM): metres above the ground.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/buildchm.py"/>
  <source>Surface model</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/buildchm.py"/>
  <source>The elevation of the canopy (DSM).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/buildchm.py"/>
  <source>Terrain model</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/buildchm.py"/>
  <source>The elevation of the ground (DTM).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/buildchm.py"/>
  <source>Cell size used (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/calibrate.py"/>
  <source>F1 of the default (0 to 1)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/calibrate.py"/>
  <source>F1 of the search, cross-validated (0 to 1)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/calibrate.py"/>
  <source>Cross-validated gain in F1</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/calibrate.py"/>
  <source>Default kept (1) or replaced (0)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/calibrate.py"/>
  <source>Calibrate on reference trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/calibrate.py"/>
  <source>Finds the method and settings of Map trees that suit your forest, from your own plots.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/calibrate.py"/>
  <source>Choose a point cloud or a canopy height model, and reference trees: field stems, drawn crowns, or a CSV or XLSX sheet with x and y columns. A hundred trees or more work best. Only the data around the plots is used.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/calibrate.py"/>
  <source>The result is a settings file for Map trees. The settings are tested on trees that had no part in choosing them. If they are not clearly better there, the file holds the default, and the report says so.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/calibrate.py"/>
  <source>Stems tell where the tops belong. To tune crown sizes too, give drawn crowns.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/calibrate.py"/>
  <source>Or a canopy height model</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/calibrate.py"/>
  <source>Heights above the ground.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/calibrate.py"/>
  <source>Settings file</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/calibrate.py"/>
  <source>Settings files</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/canopymask.py"/>
  <source>Map canopy and gaps</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/canopymask.py"/>
  <source>Divides a canopy height model into polygons of canopy and of gaps.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/canopymask.py"/>
  <source>The edges of the crowns are found where the surface bends sharply, and gaps grow downhill from there. So a hole in a tall stand is a gap even with undergrowth in it, while a small tree that stands free counts as canopy.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/canopymask.py"/>
  <source>Each polygon has its area and mean height. On rasters over 2048 cells wide, very large patches come in several polygons, marked in the field is_cut.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/canopymask.py"/>
  <source>Canopy and gaps</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/canopymask.py"/>
  <source>Profile curvature</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/canopymask.py"/>
  <source>Canopy and gaps as a raster</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/canopymask.py"/>
  <source>Canopy cover (0 to 1)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/checksetup.py"/>
  <source>Check setup</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/checksetup.py"/>
  <source>Checks the Python libraries that Crownwise needs, and installs the missing ones.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/checksetup.py"/>
  <source>QGIS usually comes without scikit-image, laspy and lazrs. Tick "Install missing libraries" and press Run to download them. You need to do this only once, without administrator rights or a restart.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/checksetup.py"/>
  <source>They go into a folder of their own in your QGIS profile. Nothing that QGIS or other plugins use is replaced. Attach the report when you ask for help.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/checksetup.py"/>
  <source>Install missing libraries</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/checksetup.py"/>
  <source>Downloads them from the Python Package Index. Unticked, nothing is changed.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/checksetup.py"/>
  <source>Folder of wheels</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/checksetup.py"/>
  <source>For a computer without internet: installs from the .whl files in this folder.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/checksetup.py"/>
  <source>All libraries work</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/comparesurfaces.py"/>
  <source>Compare two surfaces</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/comparesurfaces.py"/>
  <source>Subtracts the second surface from the first, and sums up the difference per zone.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/comparesurfaces.py"/>
  <source>Use it to check an image-matched surface against a laser scan, or to see change between two dates. With the later date first, growth is positive (blue) and felling is negative (red).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/comparesurfaces.py"/>
  <source>Both must be elevations, or both heights above the ground. The second may have another cell size or CRS; the difference gets the cells of the first.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/comparesurfaces.py"/>
  <source>First surface</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/comparesurfaces.py"/>
  <source>Of two dates, the later one.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/comparesurfaces.py"/>
  <source>Second surface, to subtract</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/comparesurfaces.py"/>
  <source>Stands or other zones</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/comparesurfaces.py"/>
  <source>Difference</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/comparesurfaces.py"/>
  <source>Difference per zone</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/comparesurfaces.py"/>
  <source>Mean difference (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/comparesurfaces.py"/>
  <source>Root mean square difference (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/crownfeatures.py"/>
  <source>Measure crowns and leaf type</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/crownfeatures.py"/>
  <source>Adds heights, shape, roughness and a conifer or broadleaf class to crown polygons.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/crownfeatures.py"/>
  <source>The crowns can come from any tool or be drawn by you, and they may overlap.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/crownfeatures.py"/>
  <source>Pointed crowns, around which the canopy falls steeply, count as conifers. The class tells conifer stands from broadleaf stands well, but is often wrong for single trees in a close mixture: slender birches look like conifers, and round pines like broadleaves. Check it against trees that you know, and move the threshold under Advanced if needed.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/crownfeatures.py"/>
  <source>NHV measures pits and spikes, so it needs a canopy height model that has not been filtered, such as that of "Build canopy height model".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/crownfeatures.py"/>
  <source>Crowns</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/crownfeatures.py"/>
  <source>Measured crowns</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/crownfeatures.py"/>
  <source>Number of conifers</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/crownfeatures.py"/>
  <source>Number of broadleaves</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/filterchm.py"/>
  <source>Filter canopy height model</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/filterchm.py"/>
  <source>Removes pits and spikes from a canopy height model, or smooths it.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/filterchm.py"/>
  <source>The selective filter mends only faulty cells: spikes, holes, and ground seen through a crown. All other cells keep their exact height, tree tops included. It repeats until the fine roughness (Rfstd) no longer changes.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/filterchm.py"/>
  <source>The other filters smooth every cell, which also lowers the tree tops.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/filterchm.py"/>
  <source>Filtered canopy heights</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/filterchm.py"/>
  <source>Number of changed cells</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/filterchm.py"/>
  <source>Fine roughness removed, Rfstd (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/base.py"/>
  <source>1 Start here</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/base.py"/>
  <source>2 Canopy surfaces</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/base.py"/>
  <source>3 Tops and crowns</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/base.py"/>
  <source>4 Layers, 3D crowns and stems</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/base.py"/>
  <source>5 Trees and stands</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/base.py"/>
  <source>6 Accuracy</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/base.py"/>
  <source>7 Ready models</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/base.py"/>
  <source>forest,tree,crown,canopy,lidar,laser</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/base.py"/>
  <source>Choose only one: clear either "{first}" or "{second}".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/base.py"/>
  <source>Choose your data under "{first}" or under "{second}".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/call.py"/>
  <source>The layer "{name}" is not a raster file. Save it as a GeoTIFF (Export &gt; Save As), and choose that.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>Point cloud</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>A raster of heights above the ground, as "Build canopy height model" makes it.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>Ground elevations, on any grid.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>Terrain model (DTM)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>CRS of inputs that have none</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>Used only for files that do not say which coordinate system they are in.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>Work folder</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>Keeps finished blocks, so that a cancelled or crashed run can resume.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>Only the data in and around these polygons is read.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>Area of interest</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>Area of damaged tiles</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>Shows what was left out when "Go on without damaged tiles" is ticked.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>Any vector format. A GeoPackage keeps long field names.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>Any raster format; GeoTIFF suits most uses.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>The ending of the file name sets the format.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>A web page in one file. After the run, open it from the Results Viewer panel.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>Report</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>HTML files</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>Default: {value}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/form.py"/>
  <source>Default: {value:.10g}, from {low:.10g} to {high:.10g}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/layers.py"/>
  <source>The layer "{name}" cannot be read ({reason}). Export it as a GeoPackage.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/layers.py"/>
  <source>{name} cannot be written ({reason}). Choose another place for it.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/points.py"/>
  <source>Point clouds</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/points.py"/>
  <source>All files</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/points.py"/>
  <source>A LAS, LAZ or COPC file, a folder of them, a .vpc, or a loaded point cloud layer.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/points.py"/>
  <source>Path to a LAS, LAZ, COPC or .vpc file, or to a folder of tiles</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/reference.py"/>
  <source>Stems as points, crowns as polygons, or a CSV or XLSX table with x and y columns.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/reference.py"/>
  <source>Reference trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/reference.py"/>
  <source>Polygons within which every tree was recorded.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/reference.py"/>
  <source>Plot outline</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/reference.py"/>
  <source>Reference table: CRS</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/reference.py"/>
  <source>Needed only if it differs from that of the other input.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/framework/tables.py"/>
  <source>Field sheets</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/gui/points_widget.py"/>
  <source>LAS, LAZ, .vpc or a folder of tiles</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/gui/points_widget.py"/>
  <source>File…</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/gui/points_widget.py"/>
  <source>Folder…</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/gui/points_widget.py"/>
  <source>Folder of tiles</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/gui/setup_notice.py"/>
  <source>One step is left: install {names}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/labelpoints.py"/>
  <source>Label points with their tree</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/labelpoints.py"/>
  <source>Copies a point cloud and adds to each point the tree_id of the crown above it.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/labelpoints.py"/>
  <source>Every point is kept, with all its attributes and the CRS. Points outside the crowns get 0, as do ground, water and noise. Where crowns overlap, a point goes to the one whose middle is nearest. The tiles of a folder become one file.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/labelpoints.py"/>
  <source>To see the trees, load the result and colour it by the attribute tree_id.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/labelpoints.py"/>
  <source>LAS files</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/labelpoints.py"/>
  <source>LAZ files</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/labelpoints.py"/>
  <source>Labelled points</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/labelpoints.py"/>
  <source>Number of points that belong to a tree</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/maptrees.py"/>
  <source>Map trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/maptrees.py"/>
  <source>Finds every tree that can be seen from above, with its top, crown and height.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/maptrees.py"/>
  <source>Choose a point cloud or a canopy height model and press Run. A raw cloud is fine: the ground is found and noise is left out for you.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/maptrees.py"/>
  <source>Tops and crowns share a tree_id. Heights and sizes are in metres. The report shows the crowns on the canopy, the tree heights and the trees per hectare.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/maptrees.py"/>
  <source>Advanced Parameters holds the settings of the chosen method. A settings file replaces the defaults. Anything you change in this dialog overrides the file.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/maptrees.py"/>
  <source>A raster of heights above the ground, if you have no point cloud.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/maptrees.py"/>
  <source>Settings that were calibrated on your own field plots.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/maptrees.py"/>
  <source>Tree tops</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/maptrees.py"/>
  <source>A point for each tree, with its height.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/maptrees.py"/>
  <source>An outline for each tree, with its area and diameter.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/maptrees.py"/>
  <source>Number of trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/models/detectandassess.py"/>
  <source>Detect, then assess (model)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/models/detectandassess.py"/>
  <source>Maps the trees and compares them with your reference trees in one run.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/models/detectandassess.py"/>
  <source>Choose a point cloud or a canopy height model, and the reference. Give the plot outline too: without it, every detection outside your plot counts as false.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/models/detectandassess.py"/>
  <source>To adapt the chain, open detectandassess.model3 from the plugin's folder algorithms/models in the Model Designer, and save it under your own name.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/models/pointstocrowns.py"/>
  <source>Points to crowns (model)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/models/pointstocrowns.py"/>
  <source>Builds a canopy height model, finds the tops and draws a crown around each.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/models/pointstocrowns.py"/>
  <source>It chains three tools with their defaults. For the best map, use "Map trees". To adapt the chain, open pointstocrowns.model3 from the plugin's folder algorithms/models in the Model Designer, and save it under your own name.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/roughness.py"/>
  <source>Measure canopy roughness</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/roughness.py"/>
  <source>Tells how uneven the canopy is, per stand or per grid cell.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/roughness.py"/>
  <source>Ra and Rq are the mean and the standard deviation from the zone's mean height; they are high in old, gappy or uneven-aged stands. Rsk is negative where a closed canopy has a few gaps, and positive where a few trees stand above the rest. Rku is high where such extremes are rare but large.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/roughness.py"/>
  <source>Rfstd compares each cell with its neighbours, so it shows the fine texture of the crowns whatever their height. Compare it only between rasters of the same cell size.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/roughness.py"/>
  <source>Canopy height model or surface model</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/roughness.py"/>
  <source>Roughness</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/roughness.py"/>
  <source>Number of zones</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/sampledata.py"/>
  <source>Make sample data</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/sampledata.py"/>
  <source>Generates a laser scan of a mixed forest on a slope, to try the tools on.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/sampledata.py"/>
  <source>The folder gets forest.laz, which you can give to "Map trees", and forest_trees.gpkg with the true trees, those in the understorey included.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/sampledata.py"/>
  <source>It also gets scan.laz, a single terrestrial scan of another plot, for "Find stems in a terrestrial scan". The scanner stands at 0, 0, 0. scan_stems.gpkg holds the true stems and how much of each the scanner sees.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/sampledata.py"/>
  <source>Folder</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/sampledata.py"/>
  <source>True trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/sampledata.py"/>
  <source>Terrestrial scan</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/sampledata.py"/>
  <source>True stems</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scalespacetrees.py"/>
  <source>Find trees of all sizes (scale space)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scalespacetrees.py"/>
  <source>Finds small and large trees together, and with an image tells them from buildings.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scalespacetrees.py"/>
  <source>The canopy is smoothed more and more, and cut into segments each time. Every segment is rated from 0 to 1 for its size, roundness, dome shape and greenness; the lowest of the four is its membership. Of several outlines of one tree the best is kept.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scalespacetrees.py"/>
  <source>In towns, add an image with a red and a near-infrared band, taken with the leaves on. Without one, roofs can pass for trees.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scalespacetrees.py"/>
  <source>A tree's point is the centre of its crown, and its height that of the crown's highest cell.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scalespacetrees.py"/>
  <source>With a red and a near-infrared band, on any grid and in any CRS.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scalespacetrees.py"/>
  <source>Image</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scalespacetrees.py"/>
  <source>Tree positions</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scanstems.py"/>
  <source>Scans</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scanstems.py"/>
  <source>Find stems in a terrestrial scan</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scanstems.py"/>
  <source>Maps the stems in a laser scan taken from the ground, with their diameters (DBH).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scanstems.py"/>
  <source>For a single scan in the scanner's own coordinates, just choose the file. If it is in map coordinates, also enter where the scanner's head was. Merged and mobile scans need no position: they are recognised, and measured in a slice.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scanstems.py"/>
  <source>Diameters are taken 1.3 m above the ground at each stem, also on slopes. A stem that is partly hidden is flagged, and its diameter may be too small. Stems that are wholly hidden at breast height are missing, so one scan undercounts a plot.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scanstems.py"/>
  <source>The two pictures show what the scanner saw, coloured by distance and by object, with the stems' numbers. The stems can be the reference for assessing a tree map.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scanstems.py"/>
  <source>The diameters are verified on simulated scans only. Check a few with a tape.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scanstems.py"/>
  <source>A LAS or LAZ file, a folder of them, a point cloud layer, or XYZ or PTS text.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scanstems.py"/>
  <source>Stems</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scanstems.py"/>
  <source>Range image</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scanstems.py"/>
  <source>Segment image</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scanstems.py"/>
  <source>Points with their segment</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scanstems.py"/>
  <source>Folder with a file for each object</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scanstems.py"/>
  <source>Number of stems</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scanstems.py"/>
  <source>Horizontal step (°)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scanstems.py"/>
  <source>Vertical step (°)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/scanstems.py"/>
  <source>Method used</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/segmentcrowns.py"/>
  <source>Draw crowns around tops</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/segmentcrowns.py"/>
  <source>Outlines the crown that belongs to each tree top.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/segmentcrowns.py"/>
  <source>The tops can be found, edited or your own. Each crown spreads downhill from its top until it meets a neighbour or the canopy gets too low. Crowns never overlap, and they keep the tree_id and the other fields of their tops.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/segmentcrowns.py"/>
  <source>Watershed and supervised growing draw one crown per top; growing keeps them round. Pouring also corrects the tops: it merges tiny crowns and close tops, and splits elongated groups. A crown that is split off gets a new tree_id.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/segmentcrowns.py"/>
  <source>The log counts the tops that get no crown and says why; they can be a layer too.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/segmentcrowns.py"/>
  <source>Pouring</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/segmentcrowns.py"/>
  <source>Supervised growing</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/segmentcrowns.py"/>
  <source>Raster of tree ids</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/segmentcrowns.py"/>
  <source>Tops without a crown</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/segmentcrowns.py"/>
  <source>Number of crowns</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/segmentcrowns.py"/>
  <source>Number of tops without a crown</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/standsummary.py"/>
  <source>Summarise trees per stand</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/standsummary.py"/>
  <source>Gives stems per hectare, mean and top height, crown cover and the share of conifers, per stand or per grid cell.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/standsummary.py"/>
  <source>The trees can be the tops or crowns of "Map trees", or your own field data. If they have a DBH, you also get basal area and Reineke's stand density index. Top height is the mean of the 100 tallest trees per hectare.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/standsummary.py"/>
  <source>A scan from above misses trees under the canopy, so a field count will be higher. Figures per hectare use a zone's whole area: they are too low where it reaches beyond the survey. Such grid cells are marked in the field at_edge.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/standsummary.py"/>
  <source>Tops or stems as points, crowns as polygons, or a table with x and y columns.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/standsummary.py"/>
  <source>Trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/standsummary.py"/>
  <source>Stand summary</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/standsummary.py"/>
  <source>Number of trees in the zones</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Cell</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Area with data (m²)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Highest cell (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Lowest cell (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Mean height (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Peak above the mean (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Valley below the mean (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Height range (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Mean of the inner border (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Top above the border (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Quasi flatness, QF (m/m²)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Mean quasi flatness, MQF (m/m²)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Mean after a mean filter (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Mean after a median filter (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Mean after a minimum filter (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Mean after a maximum filter (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Standard deviation, STD (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Normalised height variation, NHV (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Fine roughness, Rfstd (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Conifer score (0 to 1)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Leaf type</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Mean deviation, Ra (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Standard deviation, Rq (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Skewness, Rsk</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Kurtosis, Rku</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Rfstd without pits and spikes (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Filter passes until Rfstd settles</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Lowest difference (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Highest difference (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Range of the differences (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Standard deviation (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Median difference (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Mean absolute difference (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Area (ha)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Stems per hectare</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Top height (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Tallest tree (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Conifers (% of stems)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Crown cover (%)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Trees with a DBH</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Quadratic mean DBH (cm)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Basal area (m²/ha)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Stand density index (stems/ha)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Reaches beyond the mapped trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Conifer</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Broadleaf</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/analysis.py"/>
  <source>Not measured</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Result</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Reference tree</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Detected tree</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Reference height (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Detected height (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Reference DBH (cm)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>DBH (cm)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Distance (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Error east (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Error north (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Height error (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Crown radius error (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>DBH error (cm)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Delineation class</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Compared detection</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Topological relation</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Weak or strong overlap</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Overlap factor (OF)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Advanced overlap factor (AOF)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Intersection over union</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Weighted distance (WD)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/assessment.py"/>
  <source>Weighted distance and overlap (WDO)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/method_fields.py"/>
  <source>Split off from tree</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/method_fields.py"/>
  <source>Why it has no crown</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/method_fields.py"/>
  <source>Marbles that confirm the top (0 to 1)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/method_fields.py"/>
  <source>Lean from the vertical (°)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/method_fields.py"/>
  <source>Direction of the lean (° from north)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/method_fields.py"/>
  <source>Crown radius (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/method_fields.py"/>
  <source>Tree membership (0 to 1)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/method_fields.py"/>
  <source>Size membership</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/method_fields.py"/>
  <source>Circularity membership</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/method_fields.py"/>
  <source>Convexity membership</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/method_fields.py"/>
  <source>Vitality membership</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/method_fields.py"/>
  <source>Smoothing level (sigma, m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/methods.py"/>
  <source>Canopy</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/methods.py"/>
  <source>Gap</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/methods.py"/>
  <source>Patch</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/methods.py"/>
  <source>Class</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/methods.py"/>
  <source>Area (m²)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/methods.py"/>
  <source>Continues in another polygon</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/stems.py"/>
  <source>Diameter between the edge points (cm)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/stems.py"/>
  <source>Diameter by the slice method (cm)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/stems.py"/>
  <source>Distance from the scanner (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/stems.py"/>
  <source>Azimuth (°)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/stems.py"/>
  <source>Partly hidden</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/stems.py"/>
  <source>Fit quality (0 to 1)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/stems.py"/>
  <source>Fit error (mm)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/stems.py"/>
  <source>Lean (°)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/stems.py"/>
  <source>Measured above the ground at (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/stems.py"/>
  <source>Segment</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/stems.py"/>
  <source>In full view</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/trees.py"/>
  <source>Tree</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/trees.py"/>
  <source>Height (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/trees.py"/>
  <source>Ground elevation (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/trees.py"/>
  <source>Crown area (m²)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/trees.py"/>
  <source>Crown diameter (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/styles/trees.py"/>
  <source>Confidence (0 to 1)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/treetops.py"/>
  <source>Find tree tops</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/treetops.py"/>
  <source>Puts a point on each tree top of a canopy height model.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/treetops.py"/>
  <source>A top is the highest place within a window. If large crowns get several tops, widen the window; if neighbouring trees share one, narrow it. A flat top gives one point.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/treetops.py"/>
  <source>Marble rolling needs no window. Balls of several sizes roll into the upturned canopy, and a peak that the larger ones miss is a branch. It also tells how each top leans.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/treetops.py"/>
  <source>Heights come from the unsmoothed raster. A terrain model adds the ground elevation. You can edit the tops before you draw crowns around them.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../algorithms/treetops.py"/>
  <source>Marble rolling</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/assessment/rules.py"/>
  <source>Pairing by overlap needs crowns on both sides. Pair by distance instead.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/assessment/rules.py"/>
  <source>Both layers hold points, so none can lie in a crown. Pair by distance instead.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/errors.py"/>
  <source>This file is an input, so it cannot be an output too.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/errors.py"/>
  <source>Choose another name for the output.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/area.py"/>
  <source>An area of interest must be one or more polygons.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/area.py"/>
  <source>Choose a polygon layer, and check its selection.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/area.py"/>
  <source>The area of interest does not overlap the data.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/area.py"/>
  <source>Check that both cover the same place and state the right CRS.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/crs_checks.py"/>
  <source>Its CRS, {crs}, is in degrees, but its coordinates ({x:.0f}, {y:.0f}) are not.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/crs_checks.py"/>
  <source>Set "CRS of inputs that have none" to its true CRS.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/crs_checks.py"/>
  <source>Its coordinates are measured from the centre of the Earth, so Z is not a height.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/crs_checks.py"/>
  <source>Reproject it to a map CRS, such as UTM.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/crs_checks.py"/>
  <source>It states no CRS, and its coordinates look like degrees.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/crs_checks.py"/>
  <source>Set "CRS of inputs that have none", for example to EPSG:4326.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/crs_checks.py"/>
  <source>Its CRS, {crs}, is not in metres, and the main input states no CRS.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/crs_checks.py"/>
  <source>Set "CRS of inputs that have none" to the CRS of the main input.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/crs_checks.py"/>
  <source>It does not overlap the other input.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/crs_checks.py"/>
  <source>Its coordinates cannot be converted to the CRS in which the job works.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/crs_checks.py"/>
  <source>Check that all inputs cover the same place and state the right CRS.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/formats.py"/>
  <source>No format that can hold this result has that file ending.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/formats.py"/>
  <source>End the name in {ending}, and convert the result if you need another format.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/frame.py"/>
  <source>"{crs}" is not a known CRS. Use a code such as EPSG:25832.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/frame.py"/>
  <source>metres</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/frame.py"/>
  <source>feet</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/frame.py"/>
  <source>US survey feet</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/frame.py"/>
  <source>decimetres</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/frame.py"/>
  <source>centimetres</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/frame.py"/>
  <source>millimetres</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/frame.py"/>
  <source>units of {size:g} m</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/frame.py"/>
  <source>Some coordinates cannot be converted. Check that each input states the right CRS.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/imagery.py"/>
  <source>It cannot be read as an image ({reason}).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/imagery.py"/>
  <source>Export it again as a GeoTIFF.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/imagery.py"/>
  <source>Band {band} is given as both red and near-infrared.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/imagery.py"/>
  <source>Choose two bands: 1 and 4 in most RGBN images, 2 and 1 in colour-infrared ones.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/imagery.py"/>
  <source>It has no band {band}, only {count}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/imagery.py"/>
  <source>Set the red and near-infrared bands: 2 and 1 in a colour-infrared image. An ordinary colour photograph has no near-infrared, so leave it out.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/las_crs.py"/>
  <source>It states two CRSs, "{used}" and "{other}". The first is used, as its header asks. If the results lie in the wrong place, export it again with one CRS.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/las_crs.py"/>
  <source>It states heights both in {used} and in {other}. The first is used, as its header asks. If that is wrong, set "Unit of the input heights".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/las_layout.py"/>
  <source>it is cut short</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/las_layout.py"/>
  <source>it is empty</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/las_layout.py"/>
  <source>it does not start like one</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/las_layout.py"/>
  <source>its header contradicts itself</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/las_layout.py"/>
  <source>it is cut short, with {held:,} of its {stated:,} points</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/las_layout.py"/>
  <source>its last points cannot be decoded</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/las_merge.py"/>
  <source>It stores "{name}" in another way than the other files.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/las_merge.py"/>
  <source>Run it on its own.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_copy.py"/>
  <source>Points can only be written as plain LAS or LAZ.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_copy.py"/>
  <source>End the name in .laz or .las, without ".copc".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_copy.py"/>
  <source>It lies too far from the other files to share one LAS file with them.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_files.py"/>
  <source>There is no such file or folder.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_files.py"/>
  <source>Check the path.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_files.py"/>
  <source>It holds no LAS or LAZ files.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_files.py"/>
  <source>Choose the folder with the tiles.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_files.py"/>
  <source>its header has no usable scale</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_files.py"/>
  <source>It cannot be opened ({reason}).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_files.py"/>
  <source>Check that it is still there and that you may read it.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_files.py"/>
  <source>it ends before its last point</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_files.py"/>
  <source>It is damaged, or not a LAS or LAZ file ({reason}).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_files.py"/>
  <source>Copy or export it again.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_files.py"/>
  <source>Its header counts {stated:,} points, but it holds {count:,}. All are read.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_text.py"/>
  <source>Its points lie hundreds of kilometres apart.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_text.py"/>
  <source>Check that its first three columns are x, y and z, in metres.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_text.py"/>
  <source>It cannot be read ({reason}).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_text.py"/>
  <source>Close it in other programs.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_text.py"/>
  <source>It announces {promised:,} points but holds {rows:,}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_text.py"/>
  <source>Copy or export it again, or correct the count.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_text.py"/>
  <source>Its first column counts the points, so it is not x.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_text.py"/>
  <source>Add a first line that names the columns, such as "id x y z".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_text.py"/>
  <source>Commas seem to separate both its columns and its decimals.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_text.py"/>
  <source>Export it with decimal points.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_text.py"/>
  <source>Line {number} is not a point like the others: "{text}".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_text.py"/>
  <source>Correct or delete the line. Numbers must have no units or thousands separators.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_text.py"/>
  <source>It holds no lines with x, y and z.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/point_text.py"/>
  <source>Export the scan as LAS, LAZ, or text with one point on each line.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/raster_cells.py"/>
  <source>It cannot be read as a raster ({reason}).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/raster_cells.py"/>
  <source>Check the path and that the file is complete, or export it again as a GeoTIFF.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/raster_heights.py"/>
  <source>It seems to hold only NoData. No trees can be measured with it.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/raster_heights.py"/>
  <source>It does not state the unit of its heights, so they are taken to be {unit}. If that is wrong, set "Unit of the input heights", or state the unit in the file.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/raster_heights.py"/>
  <source>It declares 0 as NoData, which is also the height of the ground. Those cells are read as ground and count towards the area. To leave land out, give it another NoData value.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/raster_heights.py"/>
  <source>Cells with the value {values} are read as NoData, which it does not declare.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/raster_heights.py"/>
  <source>It has {count} bands, like a photograph.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/raster_heights.py"/>
  <source>Choose a raster with one band of heights, or make one with "Rearrange bands".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/raster_heights.py"/>
  <source>Its values reach {high:.0f}, too much for heights in metres.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/raster_heights.py"/>
  <source>Set "Unit of the input heights", or state the unit in the file.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/raster_heights.py"/>
  <source>Its values reach {high:.0f}, too much for tree heights in metres.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/raster_heights.py"/>
  <source>If they are elevations, run "Build canopy height model" with a terrain model first. If they are in another unit, set "Unit of the input heights".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/raster_heights.py"/>
  <source>It states no unit, and is read as heights of up to {high:.0f} m. If they are in feet or decimetres, set "Unit of the input heights".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/raster_heights.py"/>
  <source>If it holds elevations, run "Build canopy height model" with a terrain model first.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/raster_heights.py"/>
  <source>Its lowest parts lie at {low:.0f} m instead of 0, like elevations.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/raster_heights.py"/>
  <source>If it does hold heights above the ground, set "Unit of the input heights".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/raster_heights.py"/>
  <source>Its lowest parts lie around {low:.0f} m instead of 0.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/rasters.py"/>
  <source>It holds several rasters, or none.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/rasters.py"/>
  <source>Add the right one to QGIS, and choose that layer.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/rasters.py"/>
  <source>It has no band {band}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/rasters.py"/>
  <source>Choose a band from 1 to {count}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/rasters.py"/>
  <source>It is placed only by control points.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/rasters.py"/>
  <source>Run "Warp (reproject)" on it first.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/rasters.py"/>
  <source>It is not georeferenced, so the size of its cells is unknown.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/rasters.py"/>
  <source>Put its world file beside it, or export it again as a GeoTIFF.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/rasters.py"/>
  <source>It has {cols:,} by {rows:,} cells of {cell:.2g} m, which are too many or too fine to work on.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/rasters.py"/>
  <source>Check its CRS, clip it, or resample it to cells of 0.25 to 1 m.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/rasters.py"/>
  <source>It was resampled from cells of {cell:.3g} m, so its values repeat. The original cells are used, also for raster outputs.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/rasters.py"/>
  <source>Its cells of {fine:.2g} m are finer than tree crowns need. One cell in every {cell:.2g} m is used, also for raster outputs.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/settings_file.py"/>
  <source>Correct the file, or write a new one by calibrating.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/settings_file.py"/>
  <source>It is not a Crownwise settings file.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/settings_file.py"/>
  <source>It lacks its version number, as in "version": 1.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/settings_file.py"/>
  <source>Update Crownwise.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/settings_file.py"/>
  <source>Its format version is not known to this release.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/settings_file.py"/>
  <source>It is empty.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/settings_file.py"/>
  <source>Write a new one by calibrating.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/settings_file.py"/>
  <source>It cannot be read as JSON in or just before line {line}: {text}</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/settings_file.py"/>
  <source>(Use decimal points, straight quotation marks and no comments, and put a comma after every entry but the last.)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/settings_file.py"/>
  <source>"{name}" is set twice.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/settings_file.py"/>
  <source>There is no setting "{name}".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/settings_file.py"/>
  <source>Is "{name}" meant?</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/settings_file.py"/>
  <source>"{name}" must be a group of settings in braces.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/staging.py"/>
  <source>Two outputs have this name.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/staging.py"/>
  <source>Give each output a file of its own.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/staging.py"/>
  <source>This is a folder.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/staging.py"/>
  <source>Give the output a file name.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/staging.py"/>
  <source>It cannot be written ({reason}).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/staging.py"/>
  <source>Close it in QGIS and other programs, check that the disk has room, or choose another place.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/table_cells.py"/>
  <source>There is no such file.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/table_cells.py"/>
  <source>A quotation mark in line {line} is never closed.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/table_cells.py"/>
  <source>Remove it, or save the table again from a spreadsheet.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/table_cells.py"/>
  <source>It cannot be read as a workbook ({reason}).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/table_cells.py"/>
  <source>Open it in a spreadsheet program and save it as XLSX or CSV, without a password.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/table_cells.py"/>
  <source>It has no sheet "{name}".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/table_cells.py"/>
  <source>Choose one of: {names}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/table_layers.py"/>
  <source>The coordinates in line {line} cannot be degrees, as their CRS demands.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/table_layers.py"/>
  <source>Correct them, or set the CRS of the table.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/table_layers.py"/>
  <source>Its coordinates do not fit its CRS ({reason}).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/table_layers.py"/>
  <source>Set the right CRS for the table.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/table_layers.py"/>
  <source>Line {line}: "{value}" is not a geometry in WKT.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/table_layers.py"/>
  <source>Correct that cell, empty it, or delete the row.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/tables.py"/>
  <source>Two columns are called "{name}".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/tables.py"/>
  <source>Rename or delete one of them.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/tables.py"/>
  <source>Line {line}, column "{name}": the mark in "{value}" may stand for decimals or for thousands.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/tables.py"/>
  <source>Save the numbers without thousands separators and with two decimals.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/tables.py"/>
  <source>Line {line}, column "{name}": "{value}" is not a number.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/tables.py"/>
  <source>{path}: only the sheet "{name}" is read. For another, load that sheet as a layer.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/tables.py"/>
  <source>{path} is not in UTF-8 and is read as Windows-1252. Numbers are not affected; if letters look wrong, save it as "CSV UTF-8".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/tables.py"/>
  <source>Line {line} has {count} cells, but the header has {width}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/tables.py"/>
  <source>Give every column a name. With decimal commas, separate the columns by semicolons.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/tables.py"/>
  <source>{path}: {count} rows have fewer cells than the header, first in line {line}. The last columns are taken to be empty there.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/tables.py"/>
  <source>The table is empty.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/tables.py"/>
  <source>Choose the file with your trees.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/tables.py"/>
  <source>It has no coordinate columns "{x}" and "{y}". Its header seems to be: {names}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/tables.py"/>
  <source>Head the east column x and the north column y.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/text_files.py"/>
  <source>It is not a text file, or it is damaged.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/text_files.py"/>
  <source>Save it again as text in UTF-8.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/vectors.py"/>
  <source>The field "{name}" is not numeric ({reason}).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/vectors.py"/>
  <source>Correct that value, or choose another field.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/vectors.py"/>
  <source>unknown format</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/vectors.py"/>
  <source>no such file</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/vectors.py"/>
  <source>It cannot be read as a vector layer ({reason}).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/vectors.py"/>
  <source>Check the path and that the file is complete, or export it again as a GeoPackage.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/vectors.py"/>
  <source>it has no layer</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/vectors.py"/>
  <source>It holds several layers: {names}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/vectors.py"/>
  <source>It has no such layer, only {names}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/vectors.py"/>
  <source>Name the one to use, as in "{example}".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/vpc.py"/>
  <source>line {line}: {problem}</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/vpc.py"/>
  <source>it does not list a file for each tile</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/vpc.py"/>
  <source>It lists a tile that is not on this computer ({link}).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/vpc.py"/>
  <source>Download the tiles, and choose their folder.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/vpc.py"/>
  <source>It is not a readable virtual point cloud ({reason}).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/io/vpc.py"/>
  <source>Build it again, or choose the folder with the tiles.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/libraries/install.py"/>
  <source>It holds no wheels (.whl files).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/libraries/install.py"/>
  <source>Choose the folder with the wheels, or none to install from the internet.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/libraries/install.py"/>
  <source>{names} could not be installed; the log gives pip's reason. Check the internet connection and the proxy in Settings &gt; Options &gt; Network. Without internet, choose a "Folder of wheels" under Advanced.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/libraries/interpreter.py"/>
  <source>The Python program that belongs to this QGIS was not found, so nothing can be installed. Repair or update QGIS.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/libraries/interpreter.py"/>
  <source>Cancelled. Nothing was installed.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/libraries/interpreter.py"/>
  <source>This QGIS has no pip to install libraries with. Install the package python3-pip (Debian and Ubuntu: sudo apt install python3-pip; Windows: the OSGeo4W setup), then try again.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/libraries/needs.py"/>
  <source>Compressed point clouds (LAZ)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/libraries/needs.py"/>
  <source>All tools</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/libraries/needs.py"/>
  <source>Rasters and vector layers</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/libraries/needs.py"/>
  <source>Tops and crowns</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/libraries/needs.py"/>
  <source>missing</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/libraries/needs.py"/>
  <source>cannot be loaded ({reason})</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/libraries/needs.py"/>
  <source>older than {version}</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/libraries/needs.py"/>
  <source>Crownwise needs Python libraries that this QGIS lacks: {names}. Run "Check setup" (crownwise:checksetup) with "Install missing libraries" ticked (INSTALL=true), then try again.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/libraries/needs.py"/>
  <source>The Python library {name} cannot be loaded ({reason}). Run "Check setup" (crownwise:checksetup) to see what to do.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/reports/legend.py"/>
  <source>Found</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/reports/legend.py"/>
  <source>Missed</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/reports/legend.py"/>
  <source>False detection</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/reports/legend.py"/>
  <source>Not counted</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/reports/legend.py"/>
  <source>Correct</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/reports/legend.py"/>
  <source>Satisfactory</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/reports/legend.py"/>
  <source>Merged</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/reports/legend.py"/>
  <source>Split</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/reports/legend.py"/>
  <source>Not found</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/reports/legend.py"/>
  <source>Equal</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/reports/legend.py"/>
  <source>Covers the detection</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/reports/legend.py"/>
  <source>Contains the detection</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/reports/legend.py"/>
  <source>Covered by the detection</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/reports/legend.py"/>
  <source>Contained by the detection</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/reports/legend.py"/>
  <source>Overlap</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/reports/legend.py"/>
  <source>Touch</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/reports/legend.py"/>
  <source>Disjoint</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/reports/maps.py"/>
  <source>Canopy height, 0 to {height:.0f} m</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Rfstd: moving filter</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Mean</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Median</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Rfstd: window (cells, odd)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>A wider window measures coarser roughness.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>A window of {size} cells has no middle. Use an odd number.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>The heights come from</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Image matching gives smoother crowns, so the conifer class needs other limits.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Laser scanning</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Image matching</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Conifer or broadleaf: decide by</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>With a single measure, crowns above its threshold are conifers.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Shape and roughness together</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Mean quasi flatness (MQF)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Normalised height variation (NHV)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Standard deviation (STD)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Conifer or broadleaf: threshold (0 = preset)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>In the unit of the measure, or a conifer score from 0 to 1. Higher: fewer conifers.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>The conifer score ends at 1. Lower the threshold, or choose a single measure.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Or grid cells of (m, 0 = one zone for everything)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Used when no zones are given.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Height field (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Without one, "height" is used.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>DBH field</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Without one, "dbh_cm" or "dbh" is used.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>DBH unit</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Automatic reads it from a name such as dbh_mm, and takes centimetres otherwise.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Automatic</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Centimetres</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Millimetres</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Metres</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Inches</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Leaf type or species field</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Without one, "leaf_type" is used.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Values that mean conifer</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Separated by commas, for example: spruce, fir, pine</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Trees per hectare in the top height</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Top height is the mean height of this many of the tallest trees.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Field with the tree number</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Without one, "tree_id" or "treeID" is used, or else the crowns are counted from 1.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Label ground, water and noise points too</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/analysis.py"/>
  <source>Otherwise classes 2, 7, 9 and 18 and withheld points get 0, even under a crown.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Reference table: east column</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Needed only if its name is unusual.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Reference table: north column</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Reference: height field</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Reference: DBH field</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Largest distance within a pair (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>How far a detected top may lie from a reference stem.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Pair trees by</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Automatic follows whether the layers hold points or crowns. The report names it.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Distance</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Point inside the crown</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Strong overlap of the crowns</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Intersection over union of the crowns</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Intersection over union of their bounding boxes</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Least intersection over union</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Height tolerance (m, 0 = none)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Trees whose heights differ by more do not pair. Unknown heights always pass.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Height tolerance (% of the reference height, 0 = none)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Where both tolerances are set, the larger one holds.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Count reference trees from this DBH (cm)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>A thinner tree is not missed, and a detection of it is not false.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Count reference trees from this height (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>A lower tree is not missed, and a detection of it is not false.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Count false detections from this height (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Set it to the height of the smallest trees that the field crew recorded.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Pair across the plot outline</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>A tree on the edge may then pair with a top just outside. Fairer to small plots.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Move the reference by the estimated shift</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Field maps often sit 1 to 3 m off the canopy. The plot outline moves too.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Known shift of the reference, east (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Known shift of the reference, north (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Largest shift to look for (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Without a plot outline, draw one around the reference trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Otherwise every detection counts, however far from the reference it lies.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Grow reference crowns from the stems</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Needs the canopy height model. Thicker stems get more of the canopy.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Crown edges this close coincide (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Keeps the steps of rasterised outlines from deciding a topological relation.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Detected trees: height field</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>Search effort</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/assessment.py"/>
  <source>2 tries twice as many settings and takes twice as long.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/automatic.py"/>
  <source>Sensitivity (0 to 1)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/automatic.py"/>
  <source>Raise it if neighbouring trees are merged, lower it if crowns are split.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/automatic.py"/>
  <source>Crown scale</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/automatic.py"/>
  <source>How wide the crowns are for their height, against a temperate forest. Try 0.7 for dense young stands and 1.5 for old, spreading broadleaves.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/automatic.py"/>
  <source>Leave out buildings and wires</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/automatic.py"/>
  <source>They are known by their class in a point cloud, and otherwise by their shape.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/base.py"/>
  <source>yes</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/base.py"/>
  <source>no</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/base.py"/>
  <source>one of: {choices}</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/base.py"/>
  <source>true or false</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/base.py"/>
  <source>a text</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/base.py"/>
  <source>a whole number from {low:g} to {high:g}</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/base.py"/>
  <source>a number from {low:g} to {high:g}</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/base.py"/>
  <source>The setting "{label}" cannot be {value!r}. Use {wanted}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/height.py"/>
  <source>Minimum tree height (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/height.py"/>
  <source>Anything lower counts as ground vegetation.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/mapping.py"/>
  <source>Method</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/mapping.py"/>
  <source>Automatic suits most forests and needs no tuning.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/mapping.py"/>
  <source>Watershed</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/mapping.py"/>
  <source>Scale space</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Curvature contrast of a border (1/m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Lower it for smooth, image-matched surfaces, whose crown edges are soft.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Highest gap floor (share of its border's height)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>A hollow that stays higher than this is a dip in the canopy, not a gap.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Reach of a border (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Further from any border, only the minimum tree height tells gap from canopy.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Narrowest gap (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Smallest gap (m²)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Smallest island of canopy (m²)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Forest type</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Small marbles count most for conifers, so narrow tops are kept. For broadleaves all count equally, so the peaks of one crown become one tree.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Mixed</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Conifers</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Broadleaves</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Radius of the smallest marble (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Radius of the largest marble (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Largest marble for a low tree (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Raise it if crowns are split, lower it if neighbours are merged.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Growth of that marble (m per m of height)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Share of the marbles that must confirm a top</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>By weight. A peak with less support is a branch.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Close the gaps between crowns</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>A last pass lets the crowns meet. Without it they stay rounded.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Rounds of free growth (0.5 m each)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Opening disc (share of the crown's width)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>A crown keeps new ground only where this disc fits. Larger gives rounder crowns.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Largest length to width</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Largest shape index</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>A crown's outline against that of a square of its area.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/marble.py"/>
  <source>Smallest elliptic fit</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/pouring.py"/>
  <source>Height that splits the smoothing (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/pouring.py"/>
  <source>Smoothing below that height (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/pouring.py"/>
  <source>Smoothing above that height (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/pouring.py"/>
  <source>Sigma of a Gaussian. Lower it if tall, narrow trees are merged.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/pouring.py"/>
  <source>High trees are taller than (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/pouring.py"/>
  <source>Smallest crown of a low tree (m²)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/pouring.py"/>
  <source>Smallest crown of a high tree (m²)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/pouring.py"/>
  <source>A smaller one joins the neighbour with which it shares the longest border.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/pouring.py"/>
  <source>Low tops merge within (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/pouring.py"/>
  <source>High tops merge within (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/pouring.py"/>
  <source>Most regions merged in one step</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/pouring.py"/>
  <source>Keeps dense young stands from becoming one crown. 1 turns merging off.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/pouring.py"/>
  <source>Length to width of a group of trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/pouring.py"/>
  <source>Crowns at least this elongated are split by their inner circles.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/pouring.py"/>
  <source>Smallest group (in smallest crowns)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/pouring.py"/>
  <source>Smallest inner circle (in smallest crowns)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/pouring.py"/>
  <source>Largest step when circles regrow (m per 0.5 m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/pouring.py"/>
  <source>Drop at the crown's edge (m per 0.5 m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/pouring.py"/>
  <source>Seen from the top, a crown ends where the canopy first falls more steeply.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/run.py"/>
  <source>Unit of the input heights</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/run.py"/>
  <source>Set this when the file does not state its unit, or states the wrong one.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/run.py"/>
  <source>As the file says</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/run.py"/>
  <source>Feet</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/run.py"/>
  <source>Decimetres</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/run.py"/>
  <source>Go on without damaged tiles</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/run.py"/>
  <source>Otherwise the run stops at the first tile of a survey that cannot be read.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/run.py"/>
  <source>Block size (m, 0 = automatic)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/run.py"/>
  <source>Smaller blocks need less memory. The result stays the same.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/run.py"/>
  <source>Threads (0 = automatic)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/run.py"/>
  <source>Dask scheduler address</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/run.py"/>
  <source>Runs the blocks on a cluster that you trust, for example tcp://127.0.0.1:8786. The workers must see the inputs and the work folder under the same paths.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/sample.py"/>
  <source>Seed</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/sample.py"/>
  <source>Each number gives another forest.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/sample.py"/>
  <source>Side of the forest (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/sample.py"/>
  <source>Laser pulses per square metre</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/sample.py"/>
  <source>Also make a terrestrial scan</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/sample.py"/>
  <source>A single scan from a tripod, with its true stems.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Landscape</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Crowns end in the valleys between trees, or at the edges of free-standing ones.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Closed forest (inverted surface)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Open land and towns (squared Laplacian)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Finest level (sigma, m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Each level smooths 1.41 times as much as the one before.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Coarsest level (sigma, m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Size: full membership from (m²)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Smaller crowns count for less. Lower it in young or dense stands.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Size: full membership up to (m²)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Size: no membership from (m²)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Circularity: lower border</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>A circle has 1 and a square 0.64. Membership rises steeply from here to 1.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Circularity: membership at that border</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>0 refuses all less round crowns, which are most crowns of a closed forest.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Least membership of a tree</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Raise it to keep only the surest trees.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Overlap of two outlines of one tree</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>As a share of the smaller one. Of such outlines only the best is kept.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Crown edge (share of tree height)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Canopy lower than this share of the tree's height is not part of its crown.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>The finest level is coarser than the coarsest. Swap them.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>The three crown sizes are out of order. Make each larger than the one before.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Red band of the image</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Near-infrared band of the image</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>In a colour-infrared image it is band 1, and red is band 2.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Vitality: NDVI that gives a membership of 0.8</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/scale_space.py"/>
  <source>Lower it for images in which healthy crowns have a low NDVI.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Cell size (m, 0 = automatic)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Automatic follows the point density, or keeps the cells of a surface model.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Ground</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Where the ground comes from when no terrain model is given.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Ground points (class 2)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Heights are already above ground</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Find it with an elastic surface</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Canopy surface</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>The elastic surface rests on the crowns and bridges the pits between branches.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Highest point per cell</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Elastic surface</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Widest void to fill (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Wider areas without points, such as lakes, stay NoData.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Selective: mend pits and spikes, keep all else</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Gaussian, stronger for tall trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Gaussian</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Selective and median: window (cells, odd)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Selective: pit depth (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>A cell this far below the median of its window is replaced by that median.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Selective: spike height (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>A cell this far above what the slopes around it lead up to is replaced.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Selective: most passes</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Gaussian: sigma (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Height classes: split (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Height classes: sigma below the split (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/surface.py"/>
  <source>Height classes: sigma above the split (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>The centre of the scanner's head, in the cloud's own coordinates and units. Leave it at 0 for a scan that is not georeferenced, and for merged scans.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Scanner X</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Scanner Y</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Scanner Z</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Greatest distance from the scanner (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Measured horizontally. It does not apply to the slice method.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Smallest diameter (cm)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>A partly hidden stem is kept even if its visible part is thinner.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>The range image needs a single scan and its position. The slice takes any cloud.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Range image, checked by the slice</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Slice only</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Image line</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>On a slope, a fixed line misses breast height, and may miss stems altogether.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Follows the terrain at breast height</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Fixed</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Breast height (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Angle of the fixed line above the horizon (°)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Greatest lean of a stem (°)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Lowest fit quality</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>From 0 to 1. Lower it to keep crooked or overgrown stems, and more false ones.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Horizontal step (°, 0 = measure it)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Vertical step (°, 0 = measure it)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Range in the image</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>The horizontal range stays the same up a stem, so stems hold together better.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Horizontal</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>3D</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Side of the segmentation window (pixels)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>A large window joins the parts of an object across the twigs in front of it.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Range difference that still joins (mm, 0 = automatic)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>It holds for the nearest object, and grows in proportion to the range.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Cell size of the terrain (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Voxel size for removing the ground (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>Fewest points of an object that gets a file</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/terrestrial.py"/>
  <source>A stem always gets one.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/trees.py"/>
  <source>Local maxima, window grows with height</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/trees.py"/>
  <source>Local maxima, fixed window</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/trees.py"/>
  <source>Supervised growing (marble rolling)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/watershed.py"/>
  <source>Smoothing before the search (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/watershed.py"/>
  <source>Sigma of a Gaussian. More of it merges the peaks of one broad crown.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/watershed.py"/>
  <source>Window radius (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/watershed.py"/>
  <source>A top is the highest place within this distance. Raise it if crowns are split.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/watershed.py"/>
  <source>Window growth (m per m of height)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/watershed.py"/>
  <source>Widens the height-dependent window for taller trees.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/watershed.py"/>
  <source>Largest crown radius (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/watershed.py"/>
  <source>Growth of that radius (m per m of height)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/settings/watershed.py"/>
  <source>Lets taller trees have wider crowns, up to a radius of 20 m.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/tiling/cluster.py"/>
  <source>A cluster needs the Python package "distributed". Install it, or leave the scheduler address empty.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/tiling/cluster.py"/>
  <source>The Dask scheduler at {address} cannot be reached. Check the address and that the scheduler is running, or leave the address empty to work on this computer.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/tiling/cluster.py"/>
  <source>The cluster at {address} failed ({reason}). Look at its logs, then run again with the same work folder to resume.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/tiling/cluster.py"/>
  <source>The Dask scheduler at {address} has no workers. Start some and run again.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/tiling/cluster.py"/>
  <source>The cluster at {address} cannot load Crownwise ({reason}). Install the same release with pip for the scheduler and every worker.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/tiling/cluster.py"/>
  <source>Not every worker can see this work folder.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/tiling/cluster.py"/>
  <source>Choose a work folder on storage that they share under the same path.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/tiling/work_folder.py"/>
  <source>The work folder cannot be used ({reason}).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/tiling/work_folder.py"/>
  <source>If another run is using it, choose another. Otherwise make room or delete it.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/tiling/work_folder.py"/>
  <source>Resuming: {count:,} tasks are already done.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/tiling/work_folder.py"/>
  <source>The inputs or settings have changed, so the run starts afresh.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment.py"/>
  <source>To grow reference crowns, give a canopy height model too.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment.py"/>
  <source>Pairing trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment.py"/>
  <source>Measuring what chance would give</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment.py"/>
  <source>Writing the matches</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment.py"/>
  <source>Writing the report</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment.py"/>
  <source>East and north seem to be swapped in the reference. Swap its two columns.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment.py"/>
  <source>No detection lies near a reference tree. Check that both cover the same place and state the right CRS; a table's CRS is set under Advanced.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment.py"/>
  <source>{share:.0%} of the detections lie over {far:g} m from any reference tree and count as false. If the reference covers only part of the map, give a plot outline or have one drawn.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_map.py"/>
  <source>A line leads from each found reference tree to its detection.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_map.py"/>
  <source>This is a part of the area; the layer of matches holds all of it.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_map.py"/>
  <source>Map</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>By height</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>By stem diameter</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Settings</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Log</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Accuracy of {detected} against {reference}</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Completeness: share of the reference trees found</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Correctness: share of the detections that are real</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Quality: found among found, missed and false</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>F1: balance of completeness and correctness</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>{0:.2f} to {1:.2f}</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>F1</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Trees found</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Trees missed</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Luck is the score of the same detections moved {length:.0f} m aside. The denser they are, the higher it gets, so compare maps by their lead over it.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Scores</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Score</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Value</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>95 % interval</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>By luck</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Where it was, F1 is {f1:.2f}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>With "Move the reference by the estimated shift", F1 would be {f1:.2f}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Shift of the reference</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Completeness</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Correctness</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>One to one, sharing 60 % or more of each crown</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>One to one, sharing less</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Several reference crowns lie in one detection</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Several detections lie in one reference crown</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>No detection of its own overlaps it strongly</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>No reference crown of its own overlaps it strongly</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Strong overlap</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Weak overlap</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Reference</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Share</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Detected</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>How each reference crown lies to its partner or its best overlap:</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Relation</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Position east (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Position north (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Errors of the found trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Detected minus reference: a positive bias means too large.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Pairs</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Bias</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Standard deviation</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>RMSE</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>OF: share of the smaller crown inside the other</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>AOF: product of both crowns' shares</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>IoU: intersection over union</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>WD: closeness of the positions</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>WDO: WD times AOF</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Fit, 1 is ideal</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>{count:,} pairs fit poorly, with a WDO under {limit:g}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Centroids</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>tops</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>centroids</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>{reference} to {detected}</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Largest distance (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Quality</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Scores by distance</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_report.py"/>
  <source>Positions</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>There is no reference tree to count, so all scores are 0 and say nothing.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>None of the {trees:,} reference trees was detected.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>It finds {matched:,} of {trees:,} reference trees ({completeness:.0%}), and {false:,} of its {detections:,} detections are false ({wrong:.0%}).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>F1 is {f1:.2f} (95 % interval {low:.2f} to {high:.2f}); luck alone would give {chance:.2f}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>Its main fault is missed trees, so counts from it are too low.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>Its main fault is false trees, so counts from it are too high.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>With so few reference trees, these figures are rough.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>This reference cannot tell the map from luck.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>The map agrees very well with the reference.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>The map agrees well with the reference.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>The map agrees fairly well with the reference.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>The map agrees poorly with the reference.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>The reference was moved {across} and {up} to fit the canopy.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>The reference sits in place: its best fit is only {across} and {up}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>The reference would fit better {across} and {up}. It was not moved.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>The reference was moved {across} and {up}, but luck could explain that shift, so the scores may flatter the map.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>No shift between the reference and the detections stands out from luck.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>{0:.1f} m west</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>{0:.1f} m east</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>{0:.1f} m south</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>{0:.1f} m north</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>Trees pair one to one when they lie within {distance:g} m of each other.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>Trees pair one to one when the point of one lies in the other's crown.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>Crowns pair one to one when over half of the smaller lies in the other.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>Crowns pair one to one from an intersection over union of {iou:g}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/assessment_words.py"/>
  <source>Crowns pair one to one when their bounding boxes reach an intersection over union of {iou:g}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration.py"/>
  <source>Give either a point cloud or a canopy height model, not both.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration.py"/>
  <source>No plot outline was given, so one is drawn around each group of reference trees. Every tree within it is taken to be recorded.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration.py"/>
  <source>Hardly any reference tree reaches the size limits, so all of them count.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration.py"/>
  <source>Only {count} of its trees count, too few to test any settings on.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration.py"/>
  <source>Give at least {least}, better 100 or more, that lie in the plot outline and on the canopy data and reach the size limits.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration.py"/>
  <source>None of its trees lies on the canopy data.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration.py"/>
  <source>Check that both cover the same place and state the right CRS, and that east and north are not swapped.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration.py"/>
  <source>{count} reference trees lie off the canopy data and are left out.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>The calibrated settings beat the default, and were saved.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>The default was kept: other settings gain only by adding lucky tops.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>The default was kept: no other settings are clearly better.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>On trees that it had not seen, the search reaches an F1 of {searched:.3f} and the default {default:.3f}. That is a gain of {gain:+.3f}; noise can explain {noise:.3f}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>Both are hardly better than luck. Check the reference's position and heights.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>With {count} trees only a large gain can show.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>F1 of the default</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>F1 of the search, cross-validated</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>Settings tried</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>Saved settings</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>Choose the file as "Settings file" in Map trees.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>Settings of the calibration</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>Calibration on {name}</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>Default</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>Search, cross-validated</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>Best settings on their own trees (optimistic)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>Lead</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>The plots are cut into {folds} parts. Each is scored with the settings that were best on the others, which is what to expect in similar forest. Luck is the score of the same detections moved aside; settings with less lead over it than the default never win.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>Its defaults</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>Searched, cross-validated</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>Each method on its own</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>Without part {number}</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>On all trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>Best settings of each round</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_report.py"/>
  <source>If they differ widely, many settings suit this forest about equally.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_trials.py"/>
  <source>Finding trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/calibration_trials.py"/>
  <source>Trying settings</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/canopy.py"/>
  <source>Ground: from the terrain model {path}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/canopy.py"/>
  <source>Cell size: {cell:g} m, for {density:.1f} pulses per square metre.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/canopy.py"/>
  <source>Finding the canopy</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/canopy.py"/>
  <source>A cell size of {cell:g} m is too fine for tree crowns and would not fit in memory. Use {least:g} m or more, or 0 for automatic.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/canopy.py"/>
  <source>Cells of {cell:g} m would number {cells:,}, nearly all without a point.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/canopy.py"/>
  <source>Use larger cells, or 0 for automatic.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/canopy.py"/>
  <source>Measuring heights</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/canopy.py"/>
  <source>The ground does not fit the surface: most heights are negative or absurd.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/canopy.py"/>
  <source>Check that both hold elevations of the same place, in the same unit.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/canopy.py"/>
  <source>The ground is unknown under {share:.0%} of the surface, which stays NoData.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/canopy_mask.py"/>
  <source>Finding gaps</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/canopy_mask.py"/>
  <source>The canopy covers {cover:.1%} of the area.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/canopy_mask.py"/>
  <source>{path} holds only NoData.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/canopy_mask.py"/>
  <source>Outlining canopy and gaps</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/chm.py"/>
  <source>A surface model alone does not tell where the ground is.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/chm.py"/>
  <source>Give a terrain model (DTM) too.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/chm.py"/>
  <source>Give either a point cloud or a surface model, not both.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/chm.py"/>
  <source>Filtering</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/chm.py"/>
  <source>Changed {changed:,} of {cells:,} cells. Rfstd is {rfstd:.2f} m.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/cloud.py"/>
  <source>Read {kept:,} points. Left out {noise:,} noise points (classes 7 and 18) and {withheld:,} withheld points.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/cloud.py"/>
  <source>Left out {count:,} stray points far from all others, such as birds.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/cloud.py"/>
  <source>Reading points</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/cloud.py"/>
  <source>Looking for stray points</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/cloud.py"/>
  <source>It holds no points, apart from noise and withheld ones.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/cloud.py"/>
  <source>Choose a file that covers your forest.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/crown_features.py"/>
  <source>{conifers:,} conifers and {broadleaves:,} broadleaves, split at {limit:.3g}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/crown_features.py"/>
  <source>Measuring crowns</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/crown_features.py"/>
  <source>{count} polygons are over {width:g} m wide, so they are not measured as crowns. For stands, use "Measure canopy roughness".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/crown_features.py"/>
  <source>{count} crowns lie outside the raster or on NoData. Their measures stay empty.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/crowns.py"/>
  <source>Drawing crowns</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/crowns.py"/>
  <source>Drew {count:,} crowns.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/crowns.py"/>
  <source>{count:,} of them were split off elongated groups, and have new ids from {first}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/crowns.py"/>
  <source>Writing trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/damaged_tiles.py"/>
  <source>Or switch on "Go on without damaged tiles".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/damaged_tiles.py"/>
  <source>Left out {path}: {cause}</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/field_sheets.py"/>
  <source>{path}: {count} rows have no coordinates and are left out, first line {line}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/fields.py"/>
  <source>It has no field "{name}".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/given_tops.py"/>
  <source>outside the raster</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/given_tops.py"/>
  <source>on NoData</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/given_tops.py"/>
  <source>on canopy below the minimum tree height</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/given_tops.py"/>
  <source>in the same cell as another top</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/given_tops.py"/>
  <source>merged with a higher top, being too close to it or having too small a crown</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/given_tops.py"/>
  <source>It holds lines or polygons, but tops are points.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/given_tops.py"/>
  <source>Choose a point layer, or make one with "Centroids".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/given_tops.py"/>
  <source>None of its points lies on the raster.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/given_tops.py"/>
  <source>{count} tops got no crown because they are {reason} (tree_id {ids}).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/given_tops.py"/>
  <source>{count} tops have a tree_id that is missing, repeated or not a whole number above 0. They are numbered from {start}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/inputs.py"/>
  <source>{path} states no CRS, so its coordinates are taken to be metres. If you know the CRS, set "CRS of inputs that have none".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/inputs.py"/>
  <source>{count} more files have such faults.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/inputs.py"/>
  <source>Use a canopy height model with cells of 1 m or less.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/inputs.py"/>
  <source>Its cells of {cell:g} m are too coarse to show single trees.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/inputs.py"/>
  <source>Its cells of {cell:g} m show only large crowns, so many trees will be missed.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/inputs.py"/>
  <source>{count} features have no geometry and are left out.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/inputs.py"/>
  <source>{count} features have invalid geometry, which is repaired for this run.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/inputs.py"/>
  <source>{path} states no CRS, so it is taken to be in {crs} like the other input. If it is not, set "CRS of inputs that have none".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/inputs.py"/>
  <source>Lengths cannot be measured in {crs}, so the work is done in {work}. Raster outputs are in that CRS too.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/job.py"/>
  <source>Cancelled. No output was written.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/job.py"/>
  <source>The run needs about {size:,.1f} GB here, but {free:,.1f} GB are free.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/job.py"/>
  <source>Choose a work folder on a larger disk, larger cells, or a smaller area.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/job.py"/>
  <source>The memory ran out. Use a smaller block size, fewer threads or larger cells.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/mapping_report.py"/>
  <source>Area with data (ha)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/mapping_report.py"/>
  <source>Trees per hectare</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/mapping_report.py"/>
  <source>Input</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/mapping_report.py"/>
  <source>These are the trees that can be seen from above. Trees under other crowns are missing, so a field count is usually higher.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/mapping_report.py"/>
  <source>Crowns on the canopy</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/mapping_report.py"/>
  <source>Tree heights</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/mapping_report.py"/>
  <source>Height class from (m)</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/mapping_report.py"/>
  <source>Tree map of {name}</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/mapping_report.py"/>
  <source>The frame shows where that map lies.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/outputs.py"/>
  <source>Writing a raster</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/point_labels.py"/>
  <source>Labelling points</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/point_labels.py"/>
  <source>{labelled:,} of {count:,} points belong to a tree. The others have tree_id 0.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/point_labels.py"/>
  <source>The crowns have no tree_id, so they are counted from 1 in their order.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/point_labels.py"/>
  <source>The field "{name}" holds {value:g}, which cannot be a tree number.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/point_labels.py"/>
  <source>Use whole numbers from 1 to 2,147,483,647, or choose another field.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/point_labels.py"/>
  <source>{count} crowns have 0 or nothing in "{name}". They are numbered from {start}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/point_labels.py"/>
  <source>Some crowns share a number in "{name}", so their points do too.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/reference_crowns.py"/>
  <source>It does not cover the reference trees.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/reference_crowns.py"/>
  <source>Growing reference crowns</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/reference_crowns.py"/>
  <source>{count} stems get no crown, because they share a cell with a thicker one or lie off the canopy height model.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/reference_crowns.py"/>
  <source>{count} stems have no DBH; their crowns are grown as for {dbh:.0f} cm.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/roughness.py"/>
  <source>Measured {count:,} zones.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/sample.py"/>
  <source>Generated {trees:,} trees and {points:,} points.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/sample.py"/>
  <source>Generated a terrestrial scan of {stems:,} stems, with {points:,} points.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/scale_space.py"/>
  <source>Check too that the red and near-infrared bands are not swapped.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/scale_space.py"/>
  <source>It does not overlap the canopy height model.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/scale_space.py"/>
  <source>{path} covers only {share:.0%} of the canopy height model. Elsewhere trees are judged by their shape alone, and have no vitality.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/scan_image.py"/>
  <source>Measuring the angular steps</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/scan_image.py"/>
  <source>Building the range image</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/scan_image.py"/>
  <source>Segmenting the range image</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/scan_points.py"/>
  <source>It holds only {count} usable points.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/scan_points.py"/>
  <source>Choose a whole terrestrial scan.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/scan_points.py"/>
  <source>Read {count:,} points. Left out {others:,} noise and withheld points.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/scan_points.py"/>
  <source>Reading text</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/setup_check.py"/>
  <source>Installing {names}</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/setup_check.py"/>
  <source>Loading the libraries</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/setup_check.py"/>
  <source>works</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/setup_check.py"/>
  <source>Crownwise is ready. To try it, run "Make sample data", then "Map trees".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/setup_check.py"/>
  <source>Run "Check setup" again with "Install missing libraries" ticked (INSTALL=true).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/setup_check.py"/>
  <source>Close QGIS, delete the folder {folder}, and run "Check setup" again.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/setup_check.py"/>
  <source>Crownwise leaves {name} alone, because QGIS and other plugins may use it. Update it the way it was installed, or update QGIS.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/setup_check.py"/>
  <source>Operating system</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/setup_check.py"/>
  <source>Folder for installed libraries</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/setup_check.py"/>
  <source>Libraries</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/setup_check.py"/>
  <source>Library</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/setup_check.py"/>
  <source>State</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/setup_check.py"/>
  <source>Needed for</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/setup_check.py"/>
  <source>This computer</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/setup_check.py"/>
  <source>Crownwise setup</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stand_summary.py"/>
  <source>{inside:,} of {count:,} trees lie in the {zones:,} zones.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stand_summary.py"/>
  <source>The trees have no crown size, so the cover stays empty.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stand_summary.py"/>
  <source>Measuring cover</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_outputs.py"/>
  <source>Drawing the pictures</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_outputs.py"/>
  <source>Writing the points</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_outputs.py"/>
  <source>It holds the objects of an earlier run, which would mix with the new ones.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_outputs.py"/>
  <source>Empty it, or choose another folder.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_outputs.py"/>
  <source>Writing a file for each object</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_outputs.py"/>
  <source>It has too few points for a picture.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_outputs.py"/>
  <source>Skip the pictures.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_outputs.py"/>
  <source>The pictures show the view from the middle of the cloud, 1.5 m above the ground.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_search.py"/>
  <source>Comparing the slice with the image</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_search.py"/>
  <source>Following the image line</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_search.py"/>
  <source>Finding the ground</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_search.py"/>
  <source>{count:,} points lie more than {reach:.0f} m from the middle of the cloud and are left out. Run separate plots one at a time.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_search.py"/>
  <source>Cutting the slice</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_search.py"/>
  <source>Fitting circles</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_search.py"/>
  <source>The angular steps are {across:.3f}° horizontally and {down:.3f}° vertically. The range image has {cols} x {rows} pixels of {width:.3f}° x {height:.3f}°.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_search.py"/>
  <source>The points form no regular rows and columns, so steps that were not given follow from their density.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_search.py"/>
  <source>{path} does not look like a single scan from the scanner position ({position}): it is merged from several scans or thinned, or the position does not fit. The slice method is used instead of the range image. For a single scan, enter the position of the scanner's head as Scanner X, Y and Z.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_search.py"/>
  <source>The scanner position ({position}) does not fit {path}: it has no points near there. The slice method is used instead of the range image, as suits merged scans. For a single scan, enter the position of the scanner's head as Scanner X, Y and Z.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_search.py"/>
  <source>It has no points within the greatest distance from the scanner position.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stem_search.py"/>
  <source>Check Scanner X, Y and Z and that distance, or choose the slice method.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stems.py"/>
  <source>No stem was found. This tool needs a scan from the ground that shows the terrain and the stems at breast height, with z pointing up, in metres unless its CRS says otherwise.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stems.py"/>
  <source>Found {count} stems. {hidden} are partly hidden, so their diameter is less sure.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/stems.py"/>
  <source>The slice method, on its own, finds {count} of them.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/surface_comparison.py"/>
  <source>Subtracting</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/surface_comparison.py"/>
  <source>It has data in no cell in which the other surface has data.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/surface_comparison.py"/>
  <source>First minus second: mean {mean:.2f} m, RMSE {rmse:.2f} m, in {cells:,} cells.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/surface_comparison.py"/>
  <source>The surfaces lie very far apart. Check that both hold elevations or both hold heights above ground, and that their units are right.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/terrain.py"/>
  <source>It has no ground points (class 2).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/terrain.py"/>
  <source>Set "Ground" to automatic, or give a terrain model.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/terrain.py"/>
  <source>Ground: the cloud is already normalised, so its heights are used as they are.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/terrain.py"/>
  <source>Ground: from the ground points (class 2).</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/terrain.py"/>
  <source>Ground: found with the elastic surface.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/terrain.py"/>
  <source>Parts of the cloud have no ground points. The elastic surface is used there.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_blocks.py"/>
  <source>Found {count:,} trees.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_blocks.py"/>
  <source>No trees were found. Check the input and the minimum tree height.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_fields.py"/>
  <source>It holds no trees with a place.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_fields.py"/>
  <source>Choose a layer of tops or crowns.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_fields.py"/>
  <source>It holds lines, a mixture of shapes, or polygons without an area.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_fields.py"/>
  <source>Choose a layer of tops or crowns, or run "Fix geometries" on it.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_fields.py"/>
  <source>The trees have no "height", so heights stay empty. Choose the height field.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_fields.py"/>
  <source>Most values of "{name}" are too large for tree heights in metres.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_fields.py"/>
  <source>Choose a field with heights above the ground in metres.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_fields.py"/>
  <source>The median of "{name}" comes to {dbh:.3g} cm. Check the "DBH unit".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_fields.py"/>
  <source>The trees have no "leaf_type", so the conifer share stays empty.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_fields.py"/>
  <source>No value of "{name}" is among the "Values that mean conifer".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_fields.py"/>
  <source>{count} trees have no "{name}" above 0. Figures from that field leave them out.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_inputs.py"/>
  <source>Reference: {count:,} trees; height from {height}, DBH from {dbh}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_inputs.py"/>
  <source>Detected: {count:,} trees; height from {height}.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_inputs.py"/>
  <source>A second layer must hold points, and the main layer their crowns.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_inputs.py"/>
  <source>Swap the two, or leave this one out.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_inputs.py"/>
  <source>{path}: {crowns} crowns have no point and stand at their centroid; {points} points have no crown and are left out.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_inputs.py"/>
  <source>A plot outline must hold polygons.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_inputs.py"/>
  <source>Draw a polygon around each plot, or buffer the plot centres by their radius.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_inputs.py"/>
  <source>No reference tree lies inside this outline.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_inputs.py"/>
  <source>Trees must be all points or all polygons, but it holds lines or a mixture.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_inputs.py"/>
  <source>Convert the features to one of the two.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_inputs.py"/>
  <source>no field</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_inputs.py"/>
  <source>{path}: the values of "{name}" are too large for tree heights in metres and are not used. If they have another unit, end the name in it, as in height_dm.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_inputs.py"/>
  <source>{path}: the values of "{name}" do not look like centimetres and are not used. End the name in its unit, as in dbh_mm, dbh_cm or dbh_m.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_sides.py"/>
  <source>Reading the detected trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_sides.py"/>
  <source>Reading the reference trees</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_sides.py"/>
  <source>The reference has no DBH, so the limit on it has no effect.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_sides.py"/>
  <source>The reference has no heights, so the limits on them have no effect.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_sides.py"/>
  <source>The detections have no heights, so the limits on them have no effect.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/tree_sides.py"/>
  <source>The reference has crowns already, so none are grown.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/zonal.py"/>
  <source>Grid cells of {size:g} m are smaller than the raster's own {cell:g} m. Use larger cells.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/zonal.py"/>
  <source>Measuring zones</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/zonal.py"/>
  <source>Adding up zones</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/zonal.py"/>
  <source>The raster holds only NoData, so there is nothing to measure.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/zonal.py"/>
  <source>{count} zones hold no raster cell with data. Their figures stay empty.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/zones.py"/>
  <source>{path} holds no polygons.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/zones.py"/>
  <source>Grid cells of {size:g} m would number more than {most:,}. Use larger cells.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/zones.py"/>
  <source>Writing polygons</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/zones.py"/>
  <source>It holds no polygons, only points or lines.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/zones.py"/>
  <source>Choose a polygon layer, or make one with "Buffer".</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/zones.py"/>
  <source>{path}: {count} features have no area and are left out.</source>
  <translation type="unfinished"></translation></message>
<message><location filename="../core/workflows/zones.py"/>
  <source>The field "{name}" is kept as "{new}".</source>
  <translation type="unfinished"></translation></message>
</context>
</TS>
