## Names of maps and processes

hazard-unknown-layer = { $name } is none of the layers { $layers }
hazard-unknown-process = { $name } is none of the processes { $processes }

## The hazards of a site

# $subject is a map and a process, such as hazard_area-water.
hazard-no-data = the source says nothing of { $subject } for { $percent } % of the area; that does not mean that there is no hazard
hazard-no-data-at-all = the source says nothing of any process for 100 % of the area; that does not mean that there is no hazard
hazard-ask-canton-for-map = ask the canton; some publish nothing, or only on request
hazard-site-without-height = the site has no height, so its zones are laid at sea level
hazard-give-height = give its height with { OPTION("at", "E,N,H") }

## Files

hazard-file-without-map = the file holds no hazard areas, intensities or assessment areas
hazard-needs-level-attribute = its polygons need an attribute such as `hazard_level`, `gefahrenstufe` or `intensity_class`
hazard-process-unused = { OPTION("process", $process) } has no effect, since all zones of the file name other processes
hazard-layer-not-read = { $layer } is not read (features: { $count })
hazard-see-rest-in-gis = only hazard areas, synoptic intensities and assessment areas are; see the rest in a GIS
hazard-one-page = the file is one page of a longer answer, with { $count } features
hazard-read-other-pages = read the other pages too

## Levels, processes and assessments

hazard-level-missing = the feature has no level, so it gets no zone
hazard-level-unknown = the level { $level } is not known, so the feature gets no zone
hazard-set-level = set `{ $attribute }` to one of { $levels }
hazard-period-unknown = { $value } names no return period
hazard-give-period = give whole years from 1 to 10000, and true or false for an extreme scenario
hazard-feature-process-unknown = the process { $process } is not known, so the feature gets no zone
hazard-use-process = use one of { $processes }
hazard-process-missing = the file names no process, and { OPTION("process") } is not given
hazard-name-process = name it with { OPTION("process") }: { $processes }
hazard-state-unknown = the state { $state } of { $process } is not known, so it counts as not assessed
hazard-state-missing = the assessment area has no state for any known process, so it counts as not assessed
hazard-set-states = set attributes such as `fl_state_flooding` to one of { $states }
hazard-state-of-unknown-process = { $attribute } is { $state } and names no known process, so the area counts as not assessed

## Polygons

hazard-wrong-system = the map is in EPSG:{ $epsg }, where LV95 or WGS84 is needed
hazard-in-lv03 = { $east }, { $north } is in LV03, where LV95 or WGS84 is needed
hazard-outside-lv95 = { $east }, { $north } lies outside the range of LV95
hazard-save-in-lv95 = save the map in LV95 (EPSG:2056); from LV03, convert it with swisstopo's REFRAME
hazard-not-a-polygon = a point or a line has no area, so it gets no zone
hazard-draw-polygon = draw it as a polygon, or delete it
# $cause is hazard-polygon-without-area, or the words of another program.
hazard-polygon-invalid-at = the polygon at { $east }, { $north } is not valid ({ $cause })
hazard-polygon-invalid = the polygon is not valid ({ $cause })
hazard-polygon-without-area = it has no area
# In these two, $fault is hazard-polygon-invalid-at or hazard-polygon-invalid.
hazard-polygon-beyond-repair = { $fault } and cannot be repaired, so it gets no zone
hazard-polygon-repaired = { $fault }; repaired, it covers { $area } m²
hazard-correct-in-gis = correct it in a GIS
hazard-check-in-gis = check it in a GIS

## GML

gml-unknown-system = the system { $system } is not known
gml-name-epsg-code = name an EPSG code, as in `urn:ogc:def:crs:EPSG::2056`
# $cause is one of the four clauses that follow.
gml-geometry-unreadable = the geometry cannot be read: { $cause }
gml-wrong-dimension = its dimension is { $dimension }
gml-no-outer-ring = a polygon has no outer ring
gml-incomplete-position = { $count } numbers make no positions of { $dimension }
gml-no-coordinate = { $value } is no coordinate
gml-export-again = export it again
gml-no-polygon = the feature has no polygon, so it gets no zone
gml-curved-ring = a ring holds { $element }, so it gets no zone
gml-export-straight = export it as polygons of straight lines
gml-wrong-root = the XML starts with { $element }, where a GML feature collection is needed
service-exception = the server reports an error: { $text }
service-check-url-or-wait = check the service's URL, or ask again later
service-answer-incomplete = the answer is not complete: { $cause }
service-fewer-than-announced = it announces { $announced } features and holds { $count }
service-truncated = the server has cut it short
service-ask-again = ask again, perhaps for a smaller area

## Services, where $service is WFS or WMS

service-corner-outside = the area's corner { $east }, { $north } lies outside the range of LV95
service-east-before-north = give east before north, as in 2600000,1200000
service-wfs-unused = { OPTION("wfs") } has no effect, since none of the layers comes from the WFS
service-wms-unused = { OPTION("wms") } has no effect, since none of the layers comes from the WMS
service-netrc-unused = { OPTION("netrc") } has no effect, since no `machine` in it is the host of a service
service-login-unencrypted = the login is sent without encryption
service-use-https = use https:// if the server offers it
service-url-invalid = the URL of the { $service } is not valid
service-is-no-url = { $url } is no URL of a { $service }
service-give-url = give one that starts with https:// or http://, and put a login into a file for { OPTION("netrc") }
netrc-unreadable = cannot read the logins: { $error }
netrc-wrong-line = the line is no part of a netrc file
netrc-write-like = write `machine HOST login NAME password WORD`, and put a word with blanks in double quotes
service-answer-too-large = the answer is longer than the { $most_bytes } bytes that are left for it
service-ask-for-less = ask for a smaller area
service-unreachable = no answer came in { $attempts } attempts: { $error }
service-check-network = check the URL, the network, HTTPS_PROXY and the system's certificates, or read files with { OPTION("from") }
service-refuses = the server answers with HTTP { $status }
service-asks-to-wait = the server answers with HTTP { $status } and asks to wait { $seconds } s
service-check-login = check the login, which { OPTION("netrc") } takes from a file
service-check-url-or-use-files = check the URL, ask again later, or read files with { OPTION("from") }
# In these, $start is the beginning of what the server has sent.
service-answer-not-xml = the answer is not XML: { $start }
service-answer-not-capabilities = the answer is not the capabilities of a { $service }: { $start }
service-answer-not-feature-info = the answer is not a list of GetFeatureInfo results: { $start }
service-check-url = check that the URL is that of the service
service-lacks-layer = the { $service } does not offer the layer { $layer }
service-lacks-maps = the { $service } does not offer { $maps }
service-either-map = { $first } or { $second }
service-lacks-process = the { $service } does not offer { $map } for { $process }
service-check-url-or-layers = check the URL, or leave it out of { OPTION("layers") }
service-features-missing = { $received } of { $matched } features came
service-pages-endless = it has not ended after { $most_pages } pages
service-paging-ignored = the server ignores STARTINDEX, so there may be more than these { $count } features
service-download-map = download the map, and read it with { OPTION("from") }
hazard-no-site-value = the map `{ $map }` has no value at this place, which does not mean no hazard
hazard-ask-canton = ask the canton
hazard-site-attribute-unknown = no attribute is known to hold { $property }, so it gets all: { $attributes }
hazard-read-value-yourself = read the value from them

## The runoff map

runoff-area-too-large = the area is too large for runoff in cells of 1 m: { $cause }
runoff-too-many-cells = { $width } by { $height } m is more than { $most } km²
runoff-too-many-tiles = the server would need { $count } images
runoff-ask-for-less = ask for a smaller area, or leave runoff out of { OPTION("layers") }
runoff-foreign-colours = { $count } of { $total } drawn pixels have no colour of the legend, and take the nearest
runoff-look-at-image = look at the image: the map's colours may have changed
# $cause is one of the two clauses that follow, or the words of another program.
runoff-not-png = the answer is not a PNG of { $width } by { $height } pixels: { $cause }
runoff-png-wrong-size = `it has { $width } by { $height } pixels`
runoff-png-too-large = `it is too large`
