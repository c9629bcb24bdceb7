//! The fields of road tables, with their German, French, Italian and English headings.

use crate::Field;

/// The key of an axis.
pub const AXIS: Field = Field::text("axis", &["Achse", "Achsschlüssel", "axe", "clé axe", "asse", "axis key"]);

/// The owner in an axis key.
pub const OWNER: Field = Field::text("owner", &["Eigentümer", "propriétaire", "proprietario"]);

/// The road's name in an axis key.
pub const ROAD: Field = Field::text("road", &["Strasse", "Achsname", "route", "strada"]);

/// The position code in an axis key.
pub const WAY: Field =
    Field::text("way", &["Positionscode", "code de position", "sens", "codice di posizione", "position code"]);

/// A reference point.
pub const BP: Field =
    Field::text("bp", &["Bezugspunkt", "PR", "point de repère", "punto di riferimento", "RP", "reference point"]);

/// The distance from the reference point.
pub const U: Field = Field::length("u", &["Distanz", "Längsdistanz", "distance", "distanza", "dist"]);

/// The lateral offset.
pub const V: Field = Field::length(
    "v",
    &["Querabstand", "seitlicher Abstand", "écart", "écart latéral", "scostamento", "offset", "lateral offset"],
);

/// The vertical offset.
pub const W: Field = Field::length(
    "w",
    &["Höhenabstand", "vertikaler Abstand", "écart vertical", "scostamento verticale", "vertical offset"],
);

/// The reference point of a line's start.
pub const FROM_BP: Field = Field::text(
    "from_bp",
    &[
        "von BP",
        "BP von",
        "BP Anfang",
        "PR début",
        "de PR",
        "PR inizio",
        "da PR",
        "start BP",
        "BP start",
        "BP from",
        "von Bezugspunkt",
        "Bezugspunkt von",
        "start PR",
    ],
);

/// The distance of a line's start.
pub const FROM_U: Field = Field::length(
    "from_u",
    &[
        "von u",
        "u von",
        "u Anfang",
        "u début",
        "de u",
        "u inizio",
        "da u",
        "start u",
        "u start",
        "u from",
        "von Distanz",
        "Distanz von",
        "distance début",
        "distanza inizio",
        "start dist",
        "start distance",
    ],
);

/// The lateral offset of a line's start.
pub const FROM_V: Field = Field::length(
    "from_v",
    &["von v", "v von", "v Anfang", "v début", "de v", "v inizio", "da v", "start v", "v start", "v from"],
);

/// The sector of a line's start.
pub const FROM_SECTOR_ID: Field =
    Field::text("from_sector_id", &["von Sektor ID", "secteur ID début", "settore ID inizio", "start sector ID"]);

/// The reference point of a line's end.
pub const TO_BP: Field = Field::text(
    "to_bp",
    &[
        "bis BP",
        "BP bis",
        "BP Ende",
        "PR fin",
        "à PR",
        "PR fine",
        "a PR",
        "end BP",
        "BP end",
        "BP to",
        "bis Bezugspunkt",
        "Bezugspunkt bis",
        "end PR",
    ],
);

/// The distance of a line's end.
pub const TO_U: Field = Field::length(
    "to_u",
    &[
        "bis u",
        "u bis",
        "u Ende",
        "u fin",
        "à u",
        "u fine",
        "a u",
        "end u",
        "u end",
        "u to",
        "bis Distanz",
        "Distanz bis",
        "distance fin",
        "distanza fine",
        "end dist",
        "end distance",
    ],
);

/// The lateral offset of a line's end.
pub const TO_V: Field =
    Field::length("to_v", &["bis v", "v bis", "v Ende", "v fin", "à v", "v fine", "a v", "end v", "v end", "v to"]);

/// The sector of a line's end.
pub const TO_SECTOR_ID: Field =
    Field::text("to_sector_id", &["bis Sektor ID", "secteur ID fin", "settore ID fine", "end sector ID"]);

/// The UUID of a sector.
pub const SECTOR_ID: Field =
    Field::text("sector_id", &["Sektor ID", "secteur ID", "ID secteur", "settore ID", "ID settore", "sector UUID"]);

/// The width of a line event.
pub const WIDTH: Field = Field::length("width", &["Breite", "largeur", "larghezza"]);

/// The thickness of a line event.
pub const THICKNESS: Field = Field::length("thickness", &["Dicke", "Stärke", "épaisseur", "spessore"]);

/// An identifier. In a GIS file without such a column, the feature's own id.
pub const ID: Field =
    Field::text("id", &["Kennung", "identifiant", "identificativo", "identifier", "TID", "T_Ili_Tid"])
        .or_else(&["AccidentUID", "Unfall UID"]);

/// A name.
pub const NAME: Field = Field::text("name", &["Bezeichnung", "nom", "nome"]);

/// An IFC class.
pub const IFC_CLASS: Field = Field::text("ifc_class", &["IFC Klasse", "classe IFC", "IFC entity"]);

/// An IFC predefined type.
pub const PREDEFINED_TYPE: Field =
    Field::text("predefined_type", &["vordefinierter Typ", "type prédéfini", "tipo predefinito"]);

/// The first day of validity.
pub const VALID_FROM: Field = Field::text(
    "valid_from",
    &["gültig ab", "gültig von", "valable dès", "début validité", "valido dal", "start validity"],
);

/// The day on which validity ends.
pub const VALID_TO: Field = Field::text(
    "valid_to",
    &["gültig bis", "valable jusqu'au", "fin validité", "valido fino al", "valid until", "end validity"],
);

/// The easting. `x` is taken as GIS means it; Swiss surveying means the northing by it.
pub const E: Field = Field::length(
    "e",
    &[
        "Ost",
        "Ostwert",
        "Rechtswert",
        "E-Koordinate",
        "Koordinate E",
        "est",
        "coord E",
        "east",
        "easting",
        "x",
        "X-Koordinate",
        "coord X",
    ],
)
.or_else(&[
    "AccidentLocation_CHLV95_E",
    "CHLV95_E",
    "LV95_E",
    "E_LV95",
    "MN95_E",
    "E_MN95",
    "GKODE",
    "Koord E",
    "E-Koord",
]);

/// The northing. `y` is taken as GIS means it; Swiss surveying means the easting by it.
pub const N: Field = Field::length(
    "n",
    &[
        "Nord",
        "Nordwert",
        "Hochwert",
        "N-Koordinate",
        "Koordinate N",
        "coord N",
        "north",
        "northing",
        "y",
        "Y-Koordinate",
        "coord Y",
    ],
)
.or_else(&[
    "AccidentLocation_CHLV95_N",
    "CHLV95_N",
    "LV95_N",
    "N_LV95",
    "MN95_N",
    "N_MN95",
    "GKODN",
    "Koord N",
    "N-Koord",
]);

/// The height.
pub const H: Field = Field::length(
    "h",
    &["Höhe", "Kote", "altitude", "cote", "quota", "altitudine", "height", "elevation", "z", "Z-Koordinate", "coord Z"],
);

/// `w` at a line's start.
pub const FROM_W: Field = Field::length("from_w", &["von w", "w von", "w début", "start w"]);

/// `w` at a line's end.
pub const TO_W: Field = Field::length("to_w", &["bis w", "w bis", "w fin", "end w"]);

/// The name of a designed alignment.
pub const ALIGNMENT: Field = Field::text("alignment", &["Trasse", "Trassierung", "tracé", "tracciato"]);

/// A station on a designed alignment.
pub const STATION: Field = Field::length("station", &["Stationierung", "chainage", "progressiva"]);

/// The station of a line's start.
pub const FROM_STATION: Field =
    Field::length("from_station", &["von Station", "Station von", "station début", "start station"]);

/// The station of a line's end.
pub const TO_STATION: Field =
    Field::length("to_station", &["bis Station", "Station bis", "station fin", "end station"]);

/// Every field above.
#[rustfmt::skip]
pub const ALL: &[Field] = &[
    AXIS, OWNER, ROAD, WAY, BP, U, V, W, FROM_BP, FROM_U, FROM_V, FROM_W, FROM_SECTOR_ID, TO_BP, TO_U, TO_V, TO_W,
    TO_SECTOR_ID, SECTOR_ID, WIDTH, THICKNESS, ID, NAME, IFC_CLASS, PREDEFINED_TYPE, VALID_FROM, VALID_TO, E, N, H,
    ALIGNMENT, STATION, FROM_STATION, TO_STATION,
];
