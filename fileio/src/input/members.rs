//! Which file in a zip archive is meant. Downloads come with notes, licences, descriptions and catalogues.

use std::io::{self, Read};

use achsband_findings::{Finding, message, quoted};

use super::unpack::{Archive, alternatives, is_zip};
use super::{Format, HEAD_BYTES, encoding};

const NOTE_NAMES: &[&str] = &["readme", "liesmich", "lisezmoi", "lisez-moi", "leggimi", "licen", "lizenz"];
const NOTE_ENDINGS: &[&str] = &[".md", ".prj", ".cpg", ".ili", ".log", ".mtl", ".doc", ".docx", ".odt", ".pptx", ".db"];
const DATA_ENDINGS: &[&str] = &[".csv", ".tsv", ".ags", ".asc", ".xyz", ".obj", ".stl", ".dxf", ".ts"];

pub(super) struct Member {
    pub(super) index: usize,
    pub(super) name: String,
    format: Format,
    role: Role,
}

/// What a member is likely to be, the likeliest to be meant first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    /// A file whose first bytes name its format.
    Data,
    /// Text with rows and columns, or with the ending of a data file.
    TextData,
    /// A catalogue beside a transfer, JSON without features, or text in sentences.
    Companion,
    /// Its name says that it is a note.
    Note,
}

impl Member {
    pub(super) fn all_of(archive: &mut Archive) -> io::Result<Vec<Self>> {
        let mut members = Vec::new();
        for index in 0..archive.len() {
            let member = archive.by_index(index)?;
            let name = member.name()?.into_owned();
            let mut head = Vec::new();
            member.take(HEAD_BYTES).read_to_end(&mut head)?;
            let file_name = name.rsplit(['/', '\\']).next().unwrap_or_default().to_lowercase();
            // macOS and Office leave files of their own beside the user's.
            if !head.is_empty()
                && !name.starts_with("__MACOSX/")
                && !["._", "~$"].iter().any(|it| file_name.starts_with(it))
            {
                let format = if is_zip(&head) { Format::Workbook } else { Format::of(&head) };
                members.push(Self { index, role: role_of(&file_name, format, &head), name, format });
            }
        }
        Ok(members)
    }
}

/// The one member of a wanted format that is likelier than all others.
pub(super) fn meant(mut members: Vec<Member>, wanted: &[Format]) -> Result<Member, Finding> {
    let journals: Vec<String> = members.iter().filter_map(|it| Some(it.name.strip_suffix("-wal")?.into())).collect();
    members.retain(|member| wanted.contains(&member.format));
    let best = members.iter().map(|member| member.role).min();
    members.retain(|member| Some(member.role) == best);
    if members.len() > 1 {
        let names: Vec<String> = members.iter().take(5).map(|member| quoted(&member.name)).collect();
        let message = message!("archive-holds-several", count = members.len(), names = names.join(", "));
        return Err(message.error("ambiguous_archive").advise(message!("unpack-and-name-one")));
    }
    match members.pop() {
        None => Err(message!("archive-holds-none", wanted = alternatives(wanted)).error("wrong_format")),
        Some(member) if journals.contains(&member.name) => {
            let name = quoted(&member.name);
            Err(message!("packed-while-open", name).error("input_unreadable").advise(message!("unpack-both-files")))
        }
        Some(member) => Ok(member),
    }
}

fn role_of(file_name: &str, format: Format, head: &[u8]) -> Role {
    let ends_in = |endings: &[&str]| endings.iter().any(|ending| file_name.ends_with(ending));
    let text = encoding::marked(head).map_or(encoding_rs::UTF_8, |(encoding, _)| encoding).decode(head).0;
    match format {
        Format::Text | Format::Workbook | Format::Json
            if ends_in(NOTE_ENDINGS) || NOTE_NAMES.iter().any(|start| file_name.starts_with(start)) =>
        {
            Role::Note
        }
        Format::Text if ends_in(DATA_ENDINGS) || has_columns(&text) => Role::TextData,
        Format::Text => Role::Companion,
        Format::Json if !text.contains("\"Feature") && !text.contains("\"coordinates\"") => Role::Companion,
        Format::Xtf if is_catalogue(&text) => Role::Companion,
        _ => Role::Data,
    }
}

/// Whether most of the first lines have the same number of one separator, or hold nothing but numbers.
fn has_columns(text: &str) -> bool {
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).take(20).collect();
    let is_most = |count: usize| count > 1 && 2 * count > lines.len();
    let is_regular = |separator: char| {
        // In a sentence, a blank follows the comma.
        let count = |line: &&str| line.split(separator).skip(1).filter(|cell| !cell.starts_with(' ')).count();
        let counts: Vec<usize> = lines.iter().map(count).filter(|&count| count > 0).collect();
        counts.iter().any(|count| is_most(counts.iter().filter(|other| *other == count).count()))
    };
    let is_numeric = |line: &&&str| line.split_whitespace().all(|word| word.parse::<f64>().is_ok());
    ['\t', ';', ',', '|'].into_iter().any(is_regular) || is_most(lines.iter().filter(is_numeric).count())
}

/// Whether every basket in sight is of a topic such as `AxisCatalogs_V1_1.AxisCatalogs`.
fn is_catalogue(transfer: &str) -> bool {
    let transfer = transfer.to_lowercase();
    let baskets = transfer.split('<').filter(|tag| tag.contains("bid=") && !tag.contains("ref="));
    let mut topics = baskets.filter_map(|tag| tag.split_whitespace().next()?.rsplit(['.', ':']).next()).peekable();
    topics.peek().is_some() && topics.all(|topic| topic.contains("catalog") || topic.contains("katalog"))
}
