//! The command's own description, for shells and for `man`.

use clap::CommandFactory;

use super::{Arguments, Run};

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
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "achsband", &mut script);
        run.report.print(String::from_utf8_lossy(&script).trim_end());
        Some(())
    }
}

impl Man {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        let (program, mut page) = (Arguments::command().disable_help_subcommand(true), Vec::new());
        let front = clap_mangen::Man::new(program.clone());
        let parts = [
            clap_mangen::Man::render_title,
            clap_mangen::Man::render_name_section,
            clap_mangen::Man::render_synopsis_section,
        ];
        parts.iter().try_for_each(|part| part(&front, &mut page)).ok()?;
        run.report.print(String::from_utf8_lossy(&page).trim_end());
        print_help(program, "achsband", run);
        Some(())
    }
}

/// A section with the help of a command as it stands, and then those of its subcommands.
fn print_help(command: clap::Command, name: &str, run: &mut Run) {
    let help = command
        .clone()
        .bin_name(name)
        .term_width(76)
        .render_long_help()
        .to_string()
        .replace('\\', "\\e")
        .replace('-', "\\-");
    let lines: Vec<String> = help.lines().map(|line| format!("\\&{line}")).collect();
    run.report.print(format!(".SH \"{name}\"\n.nf\n{}\n.fi", lines.join("\n")));
    command.get_subcommands().for_each(|inner| print_help(inner.clone(), &format!("{name} {}", inner.get_name()), run));
}
