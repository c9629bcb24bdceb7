//! The attributes of the report's annex A with their mapping of annex E, and those that a table needs besides.

use super::Content::{Angle, Any, Choice, Date, Length, Text};
use super::Home::{Elsewhere, Main, Own, Standard};
use super::{Definition, Home, vocabulary as words};

/// A row: the variant, its content, its name for `--column`, its heading, its home, its other headings, its meaning.
macro_rules! attributes {
    ($($variant:ident: $content:expr, $name:literal, $heading:literal, $home:expr, [$($synonym:literal),*], $meaning:literal;)*) => {
        /// A column of a sheet that has a meaning of its own. Any other column is a [`Property`](crate::Property).
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Attribute {
            $(#[doc = $meaning] $variant,)*
        }

        static DEFINITIONS: &[Definition] = &[$(Definition {
            field: $content.field($name, &[$heading, $($synonym),*]),
            heading: $heading,
            content: $content,
            home: $home,
            meaning: $meaning,
        },)*];
    };
}

impl Attribute {
    pub(crate) const COUNT: usize = DEFINITIONS.len();

    pub(super) fn definition(self) -> &'static Definition {
        &DEFINITIONS[self as usize]
    }
}

attributes! {
    Name: Text, "name", "name", Home::Name, ["Bezeichnung", "nom"], "The name.";
    Description: Text, "description", "description", Home::Description, ["Beschreibung", "descrizione"], "Free text.";
    Purpose: Text, "purpose", "purpose", Main("Purpose"), ["Zweck", "but"], "What it is meant for.";
    Customer: Text, "customer", "customer", Main("Customer"), ["Auftraggeber"], "Who ordered it.";
    DataCustodian: Text, "data_custodian", "dataCustodian", Main("DataCustodian"), [], "Who answers for the data.";

    Phase: Text, "phase", "phase", Home::Phase, [], "The phase of the project, such as SIA 31.";
    Version: Text, "version", "version", Main("Version"), [], "The version of this delivery.";
    DeliveringParty: Text, "delivering_party", "deliveringParty", Main("DeliveringParty"), [], "Who made this delivery.";
    DateKnowledge: Date, "date_knowledge", "dateKnowledge", Main("DateKnowledge"), [], "The day up to which findings are included.";
    DateProcessing: Date, "date_processing", "dateProcessing", Main("DateProcessing"), [], "The day on which the delivery was made.";
    Crs: Text, "crs", "crs", Elsewhere, ["EPSG", "Koordinatensystem"], "The system of all coordinates, such as EPSG:2056.";

    CollectionType: Choice(words::COLLECTION_TYPES), "collection_type", "collectionType", Home::ObjectType, [], "How the model shows the ground.";
    Consultant: Text, "consultant", "consultant", Main("Consultant"), [], "Who answers for the model's content.";
    DateModel: Date, "date_model", "dateModel", Main("DateModel"), [], "The day on which the model was made.";
    ModelVersion: Text, "model_version", "modelVersion", Main("ModelVersion"), [], "The version of the model.";
    ModelType: Text, "model_type", "modelType", Main("ModelType"), [], "The way of modelling.";
    ModelSoftware: Text, "model_software", "modelSoftware", Main("ModelSoftware"), [], "The program that made the model.";

    E: Length, "e", "xCoord", Main("XCoord"),
        ["x", "east", "easting", "Ost", "Rechtswert", "est", "X-Koordinate", "E-Koordinate", "XCOLLAR", "LocationX", "NATE"],
        "East, in metres.";
    N: Length, "n", "yCoord", Main("YCoord"),
        ["y", "north", "northing", "Nord", "Hochwert", "Y-Koordinate", "N-Koordinate", "YCOLLAR", "LocationY", "NATN"],
        "North, in metres.";
    H: Length, "h", "zCoord", Main("ZCoord"),
        ["z", "height", "elevation", "elev", "RL", "Höhe", "Kote", "altitude", "Z-Koordinate", "ZCOLLAR", "ElevationZ", "GroundLevel"],
        "The height, in metres above the sea.";

    Borehole: Text, "borehole", "boreholeID", Main("BoreholeID"),
        ["hole", "HoleID", "BHID", "DHID", "drillhole", "well", "WellID", "LocationID", "LOCA_ID", "SiteID", "OriginalName", "Bohrung", "Bohrung ID", "forage", "sondage"],
        "The id of the hole.";
    BoreholeName: Text, "name", "boreholeName", Main("BoreholeName"), ["Bohrname", "Bezeichnung", "nom"], "The name of the hole, if it differs from its id.";
    BoreholeType: Text, "borehole_type", "boreholeType", Main("BoreholeType"), ["Bohrtyp"], "The kind of hole, such as Bohrung or Sondierschlitz.";
    InclinationType: Text, "inclination_type", "inclinationType", Main("InclinationType"), [], "Such as vertikal or abgelenkt. A hole that is not vertical needs rows in Geometry.";
    DateOfDrilling: Date, "date_of_drilling", "dateOfDrilling", Main("DateOfDrill"), ["DateOfDrill", "Bohrdatum"], "The day on which the hole was finished.";
    StartPoint: Text, "start_point", "startPoint", Main("StartPoint"), [], "Where the hole starts, such as natural ground surface or underground.";
    MaterialCustodian: Text, "material_custodian", "boreholeMaterialCustodian", Main("BoreholeMaterialCustodian"), [], "Who keeps the cores.";
    Driller: Text, "driller", "driller", Main("Driller"), ["Bohrfirma"], "Who drilled it.";
    Operator: Text, "operator", "operator", Main("Operator"), [], "Who had it drilled.";
    ReferenceElevation: Length, "reference_elevation", "referenceElevation", Main("ReferenceElevation"), [], "The height that depths count from, if it is not zCoord.";
    BoreholeLength: Length, "depth", "boreholeLength", Main("BoreholeLength"),
        ["length", "TotalDepth", "FinalDepth", "MaxDepth", "EndDepth", "EOH", "TD", "Endtiefe", "Tiefe", "Länge", "profondeur", "longueur"],
        "The length along the hole, in metres. Without it, the hole ends with its Geometry or its deepest interval.";

    Md: Length, "md", "md", Main("MD"), ["depth", "MeasuredDepth", "at", "distance", "Tiefe", "Teufe", "profondeur"], "The measured depth along the hole, in metres.";
    Azimuth: Angle, "azimuth", "azimuth", Main("Azimuth"), ["az", "azi", "azm", "azim", "bearing", "direction", "brg", "Azimut", "Azimuth Grid", "azimuth_deg", "HAZI_deg"], "Degrees clockwise from grid north.";
    Inclination: Angle, "inclination", "inclination", Main("Inclination"), ["inc", "incl", "inclination_deg", "DEVI_deg"], "Degrees from straight down: 0 is plumb, 90 level.";
    HoleDip: Angle, "dip", "dip", Main("Dip"), ["plunge", "dip_deg"], "Degrees from the horizontal, with the sign that --dip names.";
    Yaw: Angle, "yaw", "Yaw_deg", Elsewhere, [], "The turn about the plumb line.";
    Pitch: Angle, "pitch", "Pitch_deg", Elsewhere, [], "The tilt towards the yaw's direction.";
    Roll: Angle, "roll", "Roll_deg", Elsewhere, [], "The tilt to the left of that.";

    From: Length, "from", "intervalBegin", Own("IntervalBegin"),
        ["top", "DepthFrom", "FromDepth", "TopDepth", "DepthTop", "mFrom", "begin", "von", "Tiefe von", "de", "da"],
        "Where it begins: metres along the hole from the collar.";
    To: Length, "to", "intervalEnd", Own("IntervalEnd"),
        ["base", "bottom", "DepthTo", "ToDepth", "BaseDepth", "BottomDepth", "DepthBase", "mTo", "end", "bis", "Tiefe bis", "à"],
        "Where it ends. A structure may end where it begins.";
    Log: Text, "log", "log", Main("Log"), [], "The column of the profile that it belongs to. Without it, its objectType.";
    Dip: Angle, "dip", "dip", Main("Dip"), ["Fallwinkel", "pendage"], "A structure's dip, in degrees below the horizontal.";
    DipDirection: Angle, "dip_direction", "dipDirection", Main("DipDirection"), ["DipDir", "DipAzimuth", "Fallrichtung", "Fallazimut"], "The way that it dips, in degrees clockwise from grid north.";

    FeatureId: Text, "id", "geologicFeatureID", Main("GeologicFeatureID"), [], "The id of the feature.";
    BaseType: Choice(words::BASE_TYPES), "base_type", "baseType", Main("BaseType"), [], "A Unit has a volume; a Structure divides the ground.";
    Perspective: Choice(words::PERSPECTIVES), "perspective", "perspective", Main("Perspective"), [], "The view under which it was set apart.";
    Subtype: Choice(words::SUBTYPES), "subtype", "subtype", Main("Subtype"), [], "Its class.";
    ObjectType: Choice(words::OBJECT_TYPES), "object_type", "objectType", Home::ObjectType, [], "Its type within the class.";
    Classifier: Text, "classifier", "classifier", Home::Name,
        ["lithology", "litho", "lith", "SimpleLith", "LithCode", "RockType", "rock", "Lithologie", "Gestein", "Schicht", "litologia"],
        "What it is, such as Moräne. It gives the name and the colour.";
    ObservationMethod: Choice(words::METHODS), "observation_method", "observationMethod", Main("ObservationMethod"), [], "How its properties were found.";
    GeometryMethod: Choice(words::GEOMETRY_METHODS), "geometry_method", "observationMethodGeometry", Main("ObservationMethodGeometry"), [], "How its extent was found.";
    Colour: Text, "colour", "colour", Main("Colour"), [], "As #RRGGBB. It holds for all rows of the classifier that name none.";
    Collection: Text, "collection", "collection", Main("Collection"), [], "The name of the model that it belongs to.";
    File: Text, "file", "file", Elsewhere, ["Datei", "fichier"], "A dxf, obj, stl or ts file beside the workbook.";
    Layer: Text, "layer", "layer", Main("Layer"), [], "The layer or object in that file. Without it, the whole file.";

    Axis: Text, "axis", "axis", Main("Axis"), ["Achse", "axe"], "The key of the axis, such as CH:N99+.";
    FromBp: Text, "from_bp", "from_bp", Main("FromBp"), ["von BP", "BP von", "PR début"], "The reference point of its start.";
    FromU: Length, "from_u", "from_u", Main("FromU"), ["von u", "u von", "u début"], "Metres from that reference point.";
    ToBp: Text, "to_bp", "to_bp", Main("ToBp"), ["bis BP", "BP bis", "PR fin"], "The reference point of its end.";
    ToU: Length, "to_u", "to_u", Main("ToU"), ["bis u", "u bis", "u fin"], "Metres from that reference point.";
    Alignment: Text, "alignment", "alignment", Main("Alignment"), ["Trasse", "tracé"], "The name of a designed alignment, in place of an axis.";
    FromStation: Length, "from_station", "from_station", Main("FromStation"), ["von Station", "Station von"], "The station of its start.";
    ToStation: Length, "to_station", "to_station", Main("ToStation"), ["bis Station", "Station bis"], "The station of its end.";
    Diameter: Length, "diameter", "diameter", Main("Diameter"), ["Durchmesser", "diamètre"], "The diameter of the band, in metres.";
    V: Length, "v", "v", Main("V"), [], "Metres to the right of the axis.";
    W: Length, "w", "w", Main("W"), [], "Metres above the axis.";

    BoreholeDiameter: Length, "diameter", "boreholeDiameter", Standard("Pset_PipeSegmentTypeCommon", "OuterDiameter"), ["Durchmesser"], "The diameter of the hole, in metres.";
    DrillingMethod: Text, "drilling_method", "drillingMethod", Main("DrillingMethod"), ["Bohrmethode"], "Such as Rotationskernbohrung.";
    CompletionType: Text, "completion_type", "completionType", Main("CompletionType"), ["Ausbau"], "Such as Vollrohr or Filterrohr.";

    VoxelId: Text, "voxel", "voxelID", Main("VoxelID"), ["IJK", "BlockID"], "The id of the voxel.";
    X: Length, "x", "x_Coordinate", Main("XCoordinate"), ["XC", "xCoord", "XCentre", "XCenter", "CentroidX", "e", "east", "easting"], "The east of its centre, in metres.";
    Y: Length, "y", "y_Coordinate", Main("YCoordinate"), ["YC", "yCoord", "YCentre", "YCenter", "CentroidY", "n", "north", "northing"], "The north of its centre, in metres.";
    Z: Length, "z", "z_Coordinate", Main("ZCoordinate"), ["ZC", "zCoord", "ZCentre", "ZCenter", "CentroidZ", "h", "elevation"], "The height of its centre, in metres.";
    Dx: Length, "dx", "extension_X", Main("ExtensionX"), ["XINC", "XSize", "SizeX", "DimX", "XLength"], "Its edge to the east, in metres.";
    Dy: Length, "dy", "extension_Y", Main("ExtensionY"), ["YINC", "YSize", "SizeY", "DimY", "YLength"], "Its edge to the north, in metres.";
    Dz: Length, "dz", "extension_Z", Main("ExtensionZ"), ["ZINC", "ZSize", "SizeZ", "DimZ", "ZLength"], "Its upright edge, in metres.";

    Process: Text, "process", "analyticalProcessID", Main("AnalyticalProcessID"), [], "The id of the test or survey.";
    ObservationType: Text, "observation_type", "observationType", Main("ObservationType"), [], "Such as INSITUTESTRESULT, LABTESTRESULT or BOREHOLELOG.";
    MethodName: Text, "method_name", "analyticalMethodName", Main("AnalyticalMethodName"), [], "The name of the method.";
    MethodCitation: Text, "method_citation", "analyticalMethodCitation", Main("AnalyticalMethodCitation"), [], "Where the method is described.";
    SessionTime: Date, "session_time", "analyticalSessionTime", Main("AnalyticalSessionTime"), [], "When it was carried out.";
    SessionOperator: Text, "session_operator", "analyticalSessionOperator", Main("AnalyticalSessionOperator"), [], "Who carried it out.";
    InstrumentType: Text, "instrument_type", "analyticalInstrumentType", Main("AnalyticalInstrumentType"), [], "The kind of instrument.";
    InstrumentModel: Text, "instrument_model", "analyticalInstrumentModel", Main("AnalyticalInstrumentModel"), [], "Its model.";
    InstrumentSerial: Text, "instrument_serial", "analyticalInstrumentSerialNo", Main("AnalyticalInstrumentSerialNumber"), ["AnalyticalInstrumentSerialNumber"], "Its serial number.";

    ResultId: Text, "id", "observationPropertyID", Elsewhere, [], "The id of the result.";
    PropertyName: Text, "property", "propertyName", Elsewhere, [], "What was observed, such as UndrainedShearStrength.";
    PropertyValue: Any, "value", "propertyValue", Elsewhere, [], "The number or text that was found.";
    PropertyUnit: Text, "unit", "propertyUnit", Elsewhere, [], "Its unit, such as kPa.";
    PropertyMethod: Text, "method", "observationMethod", Elsewhere, [], "The code of its method, such as ISO_17892-8.";
    PhenomenonTime: Date, "phenomenon_time", "phenomenonTime", Main("PhenomenonTime"), [], "The day of sampling.";
    ResultTime: Date, "result_time", "resultTime", Main("ResultTime"), [], "The day of the result.";
    ValidTime: Date, "valid_time", "validTime", Main("ValidTime"), [], "The time for which it holds.";
    ResultQuality: Text, "result_quality", "resultQuality", Main("ResultQuality"), [], "How good it is.";
    ResultE: Length, "e", "xCoord", Main("ResultXCoord"), ["x", "east"], "East, if the result has a place of its own.";
    ResultN: Length, "n", "yCoord", Main("ResultYCoord"), ["y", "north"], "North of that place.";
    ResultH: Length, "h", "zCoord", Main("ResultZCoord"), ["z", "height"], "The height of that place.";
}
