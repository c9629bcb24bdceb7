//! The certificates that a server is checked against.

use std::sync::Arc;

use ureq::tls::{Certificate, RootCerts, TlsConfig};

/// Trusts Mozilla's roots, which a bare container lacks, and the system's, where an office puts that of its proxy.
/// Gives a line for the log for each part of the system's store that cannot be read.
pub(super) fn tls_config() -> (TlsConfig, Vec<String>) {
    let system = rustls_native_certs::load_native_certs();
    let roots = webpki_root_certs::TLS_SERVER_ROOT_CERTS.iter().chain(&system.certs);
    let roots = RootCerts::from(roots.map(|root| Certificate::from_der(root).to_owned()));
    // ring has no post-quantum key exchange, but aws-lc is a far larger C build.
    #[allow(deprecated)]
    let cryptography = Arc::new(rustls::crypto::ring::default_provider());
    let config = TlsConfig::builder().root_certs(roots).unversioned_rustls_crypto_provider(cryptography).build();
    (config, system.errors.iter().map(|error| format!("the system's certificates: {error}")).collect())
}
