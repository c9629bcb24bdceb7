<?xml version="1.0" encoding="UTF-8"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" date="2026-01-01" time="00:00:00">
  <Units><Metric linearUnit="meter" areaUnit="squareMeter" volumeUnit="cubicMeter" temperatureUnit="celsius" pressureUnit="HPA"/></Units>
  <CoordinateSystem epsgCode="2056"/>
  <Alignments>
    <Alignment name="Umfahrung Au" length="258.5149" staStart="0">
      <CoordGeom>
        <Curve rot="ccw" radius="220" length="258.5149">
          <Start>1213716.8950 2612384.9970</Start>
          <Center>1213830.1365 2612196.3801</Center>
          <End>1213960.5240 2612373.5780</End>
        </Curve>
      </CoordGeom>
      <Profile>
        <ProfAlign name="Umfahrung Au">
          <PVI>0 531.253</PVI>
          <ParaCurve length="80">120 532.453</ParaCurve>
          <PVI>258.5149 535.704</PVI>
        </ProfAlign>
      </Profile>
    </Alignment>
  </Alignments>
</LandXML>
