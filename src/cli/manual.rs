//! The command's own description, for shells and for `man`.

/// Print completions for a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  achsband completions bash > ~/.local/share/bash-completion/completions/achsband")]
pub(crate) struct Completions {
    shell: clap_complete::Shell,
}

/// Print the man page, with every command
#[derive(clap::Args)]
#[command(after_help = "Example:\n  achsband man > ~/.local/share/man/man1/achsband.1")]
pub(crate) struct Man {}

impl Completions {
    pub(super) fn script(self) -> String {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut super::command(), "achsband", &mut script);
        format!("{}\n", String::from_utf8_lossy(&script).trim_end())
    }
}

pub(super) fn man_page() -> String {
    let (program, mut front) = (super::command().disable_help_subcommand(true), Vec::new());
    let page = clap_mangen::Man::new(program.clone());
    for part in [
        clap_mangen::Man::render_title,
        clap_mangen::Man::render_name_section,
        clap_mangen::Man::render_synopsis_section,
    ] {
        // Writing to a `Vec` cannot fail.
        _ = part(&page, &mut front);
    }
    format!("{}\n{}", String::from_utf8_lossy(&front).trim_end(), sections(&program, "achsband"))
}

/// A section with the help of a command as it stands, and then those of its subcommands.
fn sections(command: &clap::Command, name: &str) -> String {
    let help = command
        .clone()
        .bin_name(name)
        .term_width(76)
        .render_long_help()
        .to_string()
        .replace('\\', "\\e")
        .replace('-', "\\-");
    let lines: Vec<String> = help.lines().map(|line| format!("\\&{line}")).collect();
    let inner = command.get_subcommands().map(|inner| sections(inner, &format!("{name} {}", inner.get_name())));
    format!(".SH \"{name}\"\n.nf\n{}\n.fi\n{}", lines.join("\n"), inner.collect::<String>())
}
