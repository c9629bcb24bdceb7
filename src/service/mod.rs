//! Locating, projecting and converting over HTTP. `GET /openapi.json` describes the routes.
//!
//! A request never names a path or a URL that is opened, and nothing is stored. There is no login.

mod files;
mod jobs;
mod places;
mod refusal;

use std::io;
use std::net::TcpListener;
use std::sync::Arc;

use achsband_findings::Finding;
use achsband_lrs::{Network, Projector, Reach};
use axum::Router;
use axum::http::StatusCode;
use axum::http::header::CONTENT_TYPE;
use axum::routing::{MethodRouter, get, post};
pub use jobs::Limits;
use refusal::Refusal;
use tokio::sync::Semaphore;

use crate::Dataset;

/// The service. Its network stays in memory until the process ends.
pub struct Service {
    roads: Option<Roads>,
    limits: Limits,
    /// A permit for each job that may run.
    jobs: Arc<Semaphore>,
}

struct Roads {
    dataset: &'static Dataset,
    network: &'static Network,
    projector: Projector<'static>,
}

type Shared = axum::extract::State<&'static Service>;

impl Service {
    /// A service that locates on the network of a dataset, if there is one.
    pub fn new(dataset: Option<Dataset>, limits: Limits) -> Result<Self, Finding> {
        let roads = |dataset: Dataset| {
            let dataset: &'static Dataset = Box::leak(Box::new(dataset));
            dataset.network().map(|network| Roads {
                dataset,
                network,
                projector: Projector::new(network.axes(), Reach::default()),
            })
        };
        Ok(Self { roads: dataset.map(roads).transpose()?, limits, jobs: Arc::new(Semaphore::new(limits.jobs)) })
    }

    /// Answers requests for as long as the process lives.
    pub fn run(self, listener: TcpListener) -> io::Result<()> {
        let batch = |job: places::Job| move |service, query, body| places::all(job, service, query, body);
        let routes = Router::new()
            .route("/", fixed("text/html; charset=utf-8", include_str!("page/index.html")))
            .route("/page.js", fixed("text/javascript; charset=utf-8", include_str!("page/page.js")))
            .route("/openapi.json", fixed("application/json", include_str!("openapi.json")))
            .route("/health", fixed("application/json", r#"{"status":"ok"}"#))
            .route("/api/v1/locate", get(places::locate).post(batch(Dataset::locate)))
            .route("/api/v1/project", get(places::project).post(batch(Dataset::project)))
            .route("/api/v1/convert", post(files::convert))
            .route("/api/v1/check", post(files::check))
            .route("/api/v1/view", post(files::view))
            .fallback(async || Refusal::wrong(StatusCode::NOT_FOUND, "there is no such route; see /openapi.json"))
            .method_not_allowed_fallback(async || {
                Refusal::wrong(StatusCode::METHOD_NOT_ALLOWED, "the route takes another method")
            })
            .with_state(&*Box::leak(Box::new(self)));
        listener.set_nonblocking(true)?;
        let runtime = tokio::runtime::Builder::new_multi_thread().enable_all().build()?;
        runtime.block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, routes).await })
    }

    fn roads(&self) -> Result<&Roads, Refusal> {
        let none = || {
            Refusal::new(
                StatusCode::NOT_FOUND,
                Finding::error("no_network", "the service was started without a network"),
            )
        };
        self.roads.as_ref().ok_or_else(none)
    }
}

fn fixed(kind: &'static str, body: &'static str) -> MethodRouter<&'static Service> {
    get(async move || ([(CONTENT_TYPE, kind)], body))
}
