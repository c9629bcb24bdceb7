//! Every `message!` in the workspace has its sentence, and every sentence its `message!`.
#![allow(clippy::unwrap_used)]

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use fluent_syntax::ast::Entry;

type Variables = BTreeSet<String>;

fn source_in(folder: &Path) -> String {
    let text_of = |path: &Path| match path.extension() {
        Some(ending) if ending == "rs" => fs::read_to_string(path).unwrap(),
        _ => source_in(path),
    };
    fs::read_dir(folder).into_iter().flatten().map(|entry| text_of(&entry.unwrap().path())).collect()
}

/// The id and the names of the arguments in what follows `message!(`.
fn call(text: &str) -> (String, Variables) {
    let (mut parts, mut depth, mut is_in_text, mut is_escaped) = (vec![String::new()], 0, false, false);
    for letter in text.chars() {
        match letter {
            '"' if !is_escaped => is_in_text = !is_in_text,
            '(' | '[' | '{' if !is_in_text => depth += 1,
            ')' if !is_in_text && depth == 0 => break,
            ')' | ']' | '}' if !is_in_text => depth -= 1,
            ',' if !is_in_text && depth == 0 => parts.push(String::new()),
            _ => parts.last_mut().unwrap().push(letter),
        }
        is_escaped = letter == '\\' && !is_escaped;
    }
    let names = parts[1..].iter().filter_map(|part| Some(part.split('=').next()?.trim().to_owned()));
    (parts[0].trim().into(), names.filter(|name| !name.is_empty()).collect())
}

fn sentences(catalogue: &str, faults: &mut Vec<String>) -> BTreeMap<String, Variables> {
    let mut sentences = BTreeMap::new();
    for entry in fluent_syntax::parser::parse(catalogue).unwrap().body {
        let Entry::Message(message) = entry else { continue };
        let tree = format!("{:?}", message.value);
        let names = tree.split("VariableReference { id: Identifier { name: \"").skip(1);
        let variables = names.map(|rest| rest.split('"').next().unwrap().to_owned()).collect();
        if sentences.insert(message.id.name.to_owned(), variables).is_some() {
            faults.push(format!("{} stands twice", message.id.name));
        }
        // `--json` is the command line's own.
        let mut flags = tree.split("--").skip(1).filter(|rest| rest.starts_with(|letter: char| letter.is_lowercase()));
        let spells_command = tree.contains("`achsband ") || tree.contains("`convert --");
        if flags.any(|rest| !rest.starts_with("json")) && !spells_command {
            faults.push(format!("{} names a flag without OPTION", message.id.name));
        }
    }
    sentences
}

#[test]
fn calls_and_sentences_agree() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let crates = fs::read_dir(root).unwrap().map(|entry| entry.unwrap().path()).chain([root.into()]);
    let (mut faults, mut all_ids) = (Vec::new(), BTreeSet::new());
    for folder in crates {
        let Ok(catalogue) = fs::read_to_string(folder.join("messages/en.ftl")) else { continue };
        let sentences = sentences(&catalogue, &mut faults);
        let calls: Vec<_> = source_in(&folder.join("src")).split("message!(").skip(1).map(call).collect();
        for (id, names) in calls.iter().filter(|(id, names)| sentences.get(id) != Some(names)) {
            faults.push(format!("{id} is given {names:?}, and {} has {:?}", folder.display(), sentences.get(id)));
        }
        for id in sentences.keys() {
            faults.extend(calls.iter().all(|(called, _)| called != id).then(|| format!("{id} is not used")));
            faults.extend((!all_ids.insert(id.clone())).then(|| format!("{id} stands in two catalogues")));
        }
    }
    assert!(faults.is_empty() && all_ids.contains("file-is-empty"), "{}", faults.join("\n"));
}
