use std::io::Write;
use std::net::{SocketAddr, TcpListener};
use std::path::PathBuf;
use std::time::Duration;

use achsband_findings::{Finding, Findings, message};

use super::report::Printout;
use crate::Reader;
use crate::service::{Limits, Service};

/// Offer every job over HTTP, with a page to drop files on
///
/// It has no login, and belongs behind a proxy wherever others can reach it. It stores nothing.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  achsband serve axes.xtf --listen 127.0.0.1:8080")]
pub(crate) struct Serve {
    /// The network to locate on. Without it, jobs work on uploads alone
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
    pub(super) fn run(self) -> Printout {
        let mut findings = Findings::new();
        let dataset = self.network.as_ref().and_then(|path| Reader::new().read(&[path], &mut findings));
        if !findings.has_errors() {
            let time = Duration::from_secs(self.max_time.into());
            let limits = Limits::new(usize::from(self.max_size) * 1_000_000, time, self.max_jobs.into());
            findings.keep(Service::new(dataset, limits).and_then(|service| self.listen_with(service)));
        }
        Printout::of_findings(findings)
    }

    fn listen_with(&self, service: Service) -> Result<(), Finding> {
        let address = self.listen;
        let served = TcpListener::bind(address).and_then(|listener| {
            writeln!(std::io::stdout(), "http://{}/", listener.local_addr()?)?;
            service.run(listener)
        });
        served.map_err(|error| message!("cannot-serve", address, error).error("cannot_listen"))
    }
}
