//! From the words of a command line to a job's request and inputs.

use std::ffi::OsString;
use std::io::{self, Read};

use achsband_fileio::Inputs;
use achsband_findings::{Finding, message};
use clap::ArgMatches;
use serde_json::{Map, Value};

use crate::jobs::{JobInfo, ParameterKind, name_of_path};

/// What findings call the input `-`.
const STDIN: &str = "stdin";

/// Every value stays a text, which the job reads by its type.
pub(super) fn of(job: &JobInfo, matches: &ArgMatches) -> Result<(Map<String, Value>, Inputs), Finding> {
    let (mut request, mut inputs) = (Map::new(), Inputs::on_disk());
    for parameter in job.parameters() {
        if parameter.kind == ParameterKind::Switch {
            request.insert(parameter.name.clone(), matches.get_flag(&parameter.name).into());
            continue;
        }
        let mut values = Vec::new();
        for word in matches.get_many::<OsString>(&parameter.name).into_iter().flatten() {
            values.push(match (&parameter.kind, word.to_str()) {
                (ParameterKind::Input, _) => input_name(word, &mut inputs)?,
                (ParameterKind::Output, _) => name_of_path(word.as_ref()),
                (_, Some(text)) => text.to_owned(),
                (_, None) => {
                    return Err(message!("option-is-not-unicode", option = parameter.flag()).error("wrong_call"));
                }
            });
        }
        if !values.is_empty() {
            request.insert(parameter.name, values.into());
        }
    }
    Ok((request, inputs))
}

fn input_name(word: &OsString, inputs: &mut Inputs) -> Result<String, Finding> {
    if word == "-" {
        let mut bytes = Vec::new();
        let unreadable = |error| message!("cannot-read-stdin", error).error("input_unreadable");
        io::stdin().read_to_end(&mut bytes).map_err(unreadable)?;
        inputs.add_bytes(STDIN, bytes);
        return Ok(STDIN.into());
    }
    Ok(name_of_path(word.as_ref()))
}
