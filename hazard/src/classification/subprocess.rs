//! The processes that intensities are mapped for: `detailed_process_synop_type` of the Hazard_Mapping model.

use crate::Process;
use crate::words::Vocabulary;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Subprocess {
    Water,
    Flooding,
    DebrisFlow,
    BankErosion,
    Landslide,
    PermanentLandslide,
    SuddenLandslide,
    SpontaneousLandslide,
    HillslopeDebrisFlow,
    Rockfall,
    FallingRocks,
    RockSlide,
    IceFall,
    SinkholeOrSubsidence,
    Sinkhole,
    Subsidence,
    Avalanche,
    FlowingAvalanche,
    PowderAvalanche,
    GlidingSnow,
}

impl Vocabulary for Subprocess {
    const WORDS: &'static [(Self, &'static str, &'static str)] = &[
        (Self::Water, "water", "wasser hochwasser eau eaux crue crues acqua acque piena piene"),
        (Self::Flooding, "w_flooding", "flooding ueberschwemmung inondation inondations inondazione alluvionamento"),
        (
            Self::DebrisFlow,
            "w_debris_flow",
            "debrisflow uebermurung murgang lavetorrentielle lavestorrentielles debordementdelavetorrentielle \
             flussodetritico colatadetritica",
        ),
        (
            Self::BankErosion,
            "w_bank_erosion",
            "bankerosion ufererosion erosiondesberges erosiondeberge erosiondeberges erosiondesrives erosionedisponda",
        ),
        (
            Self::Landslide,
            "landslide",
            "rutschung ruschtung rutschungen glissement glissements glissementdeterrain scivolamento scivolamenti frana frane",
        ),
        (
            Self::PermanentLandslide,
            "l_permanent_landslide",
            "permanentlandslide permanenterutschung glissementpermanent glissementdeterrainpermanent \
             scivolamentopermanente",
        ),
        (
            Self::SuddenLandslide,
            "l_sudden_landslide_proc",
            "ploetzlicherrutschprozess glissementsoudain glissementdeterrainsoudain scivolamentoimprovviso",
        ),
        (
            Self::SpontaneousLandslide,
            "l_sud_spontaneous_landslide",
            "spontaneouslandslide spontanerutschung glissementspontane glissementdeterrainspontane \
             scivolamentospontaneo",
        ),
        (
            Self::HillslopeDebrisFlow,
            "l_sud_hillslope_debris_flow",
            "hillslopedebrisflow hangmure couleedeboue couleesdeboue couleeboueuse colatadiversante",
        ),
        (Self::Rockfall, "rockfall", "sturz chute chutes processusdechute crollo crolli caduta"),
        (
            Self::FallingRocks,
            "r_rock_fall",
            "staterockfall steinschlag blockschlag steinblockschlag chutedepierres chutedepierresetdeblocs \
             chutesdepierres chutedeblocs chutesdeblocs \
             cadutasassi cadutamassi",
        ),
        (
            Self::RockSlide,
            "r_rock_slide_rock_avalanche",
            "rockslide felssturz bergsturz felsbergsturz eboulement ecroulement crollodiroccia",
        ),
        (Self::IceFall, "r_ice_fall", "icefall eisschlag eissturz chutedeglace chutesdeglace cadutadighiaccio"),
        (
            Self::SinkholeOrSubsidence,
            "sinkhole_or_subsidence",
            "einsturzabsenkung einsturzoderabsenkung effondrementaffaissement sprofondamentocedimento",
        ),
        (Self::Sinkhole, "ss_sinkhole", "sinkhole einsturz effondrement sprofondamento"),
        (Self::Subsidence, "ss_subsidence", "subsidence absenkung affaissement cedimento"),
        (Self::Avalanche, "avalanche", "lawine lawinen avalanches valanga valanghe"),
        (
            Self::FlowingAvalanche,
            "a_flowing_avalanche",
            "flowingavalanche fliesslawine avalanchecoulante valangaradente",
        ),
        (
            Self::PowderAvalanche,
            "a_powder_avalanche",
            "powderavalanche staublawine avalanchepoudreuse valangapolverosa",
        ),
        (
            Self::GlidingSnow,
            "a_gliding_snow",
            "glidingsnow schneegleiten gleitschnee glissementdeneige glissementdumanteauneigeux \
             scivolamentodineve",
        ),
    ];
}

impl Subprocess {
    /// Takes a group's letter before a translated name too, as in `w_Ueberschwemmung`.
    pub(crate) fn from_value(text: &str) -> Option<Self> {
        let without_group = || text.split_once('_').filter(|(group, _)| group.len() <= 2).map(|(_, rest)| rest);
        Self::from_word(text).or_else(|| Self::from_word(without_group()?))
    }

    /// Whether `part` is this process or one below it.
    #[cfg(feature = "services")]
    pub(crate) fn includes(self, part: Self) -> bool {
        match (self, part) {
            (Self::SuddenLandslide, Self::SpontaneousLandslide | Self::HillslopeDebrisFlow)
            | (Self::SinkholeOrSubsidence, Self::Sinkhole | Self::Subsidence)
            | (Self::Rockfall, Self::IceFall) => true,
            _ => self == part || part.required_by().map(Self::from) == Some(self),
        }
    }

    /// The main process, if every assessment of it must cover this one.
    pub(crate) fn required_by(self) -> Option<Process> {
        match self {
            Self::Water | Self::Flooding | Self::DebrisFlow | Self::BankErosion => Some(Process::Water),
            Self::Landslide | Self::PermanentLandslide | Self::SuddenLandslide => Some(Process::Landslide),
            Self::SpontaneousLandslide | Self::HillslopeDebrisFlow => Some(Process::Landslide),
            Self::Rockfall | Self::FallingRocks | Self::RockSlide => Some(Process::Rockfall),
            Self::Avalanche | Self::FlowingAvalanche | Self::PowderAvalanche | Self::GlidingSnow => {
                Some(Process::Avalanche)
            }
            Self::IceFall | Self::SinkholeOrSubsidence | Self::Sinkhole | Self::Subsidence => None,
        }
    }
}

impl From<Process> for Subprocess {
    fn from(process: Process) -> Self {
        match process {
            Process::Water => Self::Water,
            Process::Landslide => Self::Landslide,
            Process::Rockfall => Self::Rockfall,
            Process::Avalanche => Self::Avalanche,
        }
    }
}
