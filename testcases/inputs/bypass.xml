<?xml version="1.0" encoding="UTF-8"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2">
<Units><Metric linearUnit="meter" areaUnit="squareMeter" volumeUnit="cubicMeter"/></Units>
<CoordinateSystem epsgCode="2056"/>
<Alignments><Alignment name="Bypass" length="250" staStart="1000">
<CoordGeom>
<Line><Start>1200000 2600100</Start><End>1200075 2600200</End></Line>
<Line><Start>1200075 2600200</Start><End>1200000 2600300</End></Line>
</CoordGeom>
<StaEquation staInternal="1200" staBack="1200" staAhead="1180"/>
<Profile><ProfAlign name="Bypass"><PVI>1000 402</PVI><PVI>1250 406</PVI></ProfAlign></Profile>
</Alignment></Alignments>
</LandXML>
