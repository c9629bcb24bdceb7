//! Logins from a netrc file, as curl and git read it.

use std::path::Path;

use achsband_findings::{Finding, Origin, message};

use super::secrets::Login;

/// The entry `default` is not kept, since it would send its password to any host.
#[derive(Default)]
pub(super) struct Netrc(Vec<(String, Login)>);

impl Netrc {
    pub(super) fn read(path: &Path) -> Result<Self, Finding> {
        let origin = Origin::file(path.to_string_lossy());
        let text = std::fs::read_to_string(path)
            .map_err(|error| message!("netrc-unreadable", error).error("input_unreadable").at(origin.clone()))?;
        // The message quotes no word of the file, since any of them may be a password.
        Self::parse(&text).map_err(|line| {
            message!("netrc-wrong-line")
                .error("wrong_format")
                .at(origin.at_line(line))
                .advise(message!("netrc-write-like"))
        })
    }

    /// An error is the number of the line.
    fn parse(text: &str) -> Result<Self, u64> {
        let (mut entries, mut words) = (Vec::<(Option<String>, Login)>::new(), words_of(text).into_iter());
        while let Some((line, keyword)) = words.next() {
            let mut value = || words.next().map(|(_, word)| word).ok_or(line);
            match (keyword.as_str(), entries.last_mut()) {
                ("machine", _) => entries.push((Some(value()?), Login::default())),
                ("default", _) => entries.push((None, Login::default())),
                ("login", Some((_, login))) => login.user = value()?,
                ("password", Some((_, login))) => login.password = value()?,
                ("account", Some(_)) => drop(value()?),
                _ => return Err(line),
            }
        }
        Ok(Self(entries.into_iter().filter_map(|(host, login)| Some((host?, login))).collect()))
    }

    pub(super) fn login_for(&self, host: &str) -> Option<&Login> {
        self.0.iter().find(|(its, _)| its.eq_ignore_ascii_case(host)).map(|(_, login)| login)
    }
}

/// Each word with the number of its line. Comments and macros are left out.
fn words_of(text: &str) -> Vec<(u64, String)> {
    let (mut words, mut is_in_macro) = (Vec::new(), false);
    for (number, line) in (1..).zip(text.trim_start_matches('\u{feff}').lines().map(str::trim)) {
        is_in_macro = line.starts_with("macdef") || is_in_macro && !line.is_empty();
        if is_in_macro || line.starts_with('#') {
            continue;
        }
        let mut letters = line.chars();
        while let Some(first) = letters.find(|letter| !letter.is_whitespace()) {
            let mut word = String::new();
            if first == '"' {
                while let Some(letter) = letters.next().filter(|&letter| letter != '"') {
                    word.extend(if letter == '\\' { letters.next() } else { Some(letter) });
                }
            } else {
                word.push(first);
                word.extend(letters.by_ref().take_while(|letter| !letter.is_whitespace()));
            }
            words.push((number, word));
        }
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_login_is_for_its_machine_only() {
        let text = "# Office\r\nmacdef init\r\ncd maps\r\n\r\nmachine Maps.example\r\n login anna password \"a \\\"#b\"\r\n\
                    default login guest password any";
        let netrc = Netrc::parse(text).unwrap();
        let login = netrc.login_for("maps.example").unwrap();
        assert_eq!((login.user.as_str(), login.password.as_str()), ("anna", "a \"#b"));
        assert!(netrc.login_for("other.example").is_none());
        assert_eq!(Netrc::parse("machine a\npassword two words").err(), Some(2));
    }
}
