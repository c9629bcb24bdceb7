use std::io::Write;
use std::net::{SocketAddr, TcpListener};
use std::path::PathBuf;
use std::time::Duration;

use achsband::Finding;
use achsband::service::{Limits, Service};

use super::Run;

/// Offer locating, projecting and converting over HTTP, with a page to drop files on
///
/// It has no login, and belongs behind a proxy wherever others can reach it. It stores nothing.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  achsband serve axes.xtf --listen 127.0.0.1:8080")]
pub(crate) struct Serve {
    /// The network to locate on. Without it, only files are converted
    network: Option<PathBuf>,
    /// The address; port 0 picks a free one
    #[arg(long, value_name = "HOST:PORT", default_value = "127.0.0.1:8080")]
    listen: SocketAddr,
    /// The largest body of a request, in megabytes
    #[arg(long, value_name = "MB", default_value = "200")]
    max_size: u16,
    /// How long an upload and its job may take, in seconds
    #[arg(long, value_name = "S", default_value = "120", value_parser = clap::value_parser!(u16).range(1..))]
    max_time: u16,
    /// How many conversions and batches run at once
    #[arg(long, value_name = "N", default_value = "2")]
    max_jobs: u16,
}

impl Serve {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        let dataset = match &self.network {
            Some(path) => Some(run.open(path, None).filter(|_| !run.report.findings.has_errors())?),
            None => None,
        };
        let limits = Limits::new(
            usize::from(self.max_size) * 1_000_000,
            Duration::from_secs(self.max_time.into()),
            self.max_jobs.into(),
        );
        let service = run.report.findings.keep(Service::new(dataset, limits))?;
        let served = TcpListener::bind(self.listen).and_then(|listener| {
            writeln!(std::io::stdout(), "http://{}/", listener.local_addr()?)?;
            service.run(listener)
        });
        run.report.findings.keep(
            served
                .map_err(|error| Finding::error("cannot_listen", format!("cannot serve on {}: {error}", self.listen))),
        )
    }
}
