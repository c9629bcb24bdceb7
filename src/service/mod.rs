//! Every job over HTTP. `GET /openapi.json` describes the routes.
//!
//! A request never names a path or a URL that is opened, and nothing is stored. There is no login.

mod jobs;
mod json_rows;
mod limits;
mod one_file;
mod one_place;
mod openapi;
mod refusal;

use std::io;
use std::net::TcpListener;
use std::sync::Arc;

use achsband_findings::{Finding, message};
use axum::Router;
use axum::body::Bytes;
use axum::extract::DefaultBodyLimit;
use axum::http::StatusCode;
use axum::http::header::CONTENT_TYPE;
use axum::routing::{MethodRouter, get, post};
pub use limits::Limits;
use refusal::Refusal;
use tokio::sync::Semaphore;

use crate::{Dataset, IndexedDataset};

/// The service, and the network that it locates on.
pub struct Service {
    roads: Option<IndexedDataset>,
    limits: Limits,
    /// A permit for each job that may run.
    permits: Arc<Semaphore>,
}

type Shared = axum::extract::State<Arc<Service>>;

impl Service {
    /// A service that locates on the network of a dataset, if there is one.
    pub fn new(dataset: Option<Dataset>, limits: Limits) -> Result<Self, Finding> {
        dataset.as_ref().map(Dataset::network).transpose()?;
        // The first request shall not wait for the index.
        let roads = dataset.map(IndexedDataset::from).inspect(|roads| _ = roads.index());
        Ok(Self { roads, limits, permits: Arc::new(Semaphore::new(limits.jobs)) })
    }

    /// Answers requests for as long as the process lives.
    pub fn run(self, listener: TcpListener) -> io::Result<()> {
        let mut routes = Router::new()
            .route("/", fixed("text/html; charset=utf-8", include_str!("page/index.html")))
            .route("/page.js", fixed("text/javascript; charset=utf-8", include_str!("page/page.js")))
            .route("/openapi.json", fixed("application/json", openapi::description().to_string()))
            .route("/health", fixed("application/json", r#"{"status":"ok"}"#))
            .route("/api/v1/locate", get(one_place::locate).post(one_file::locate))
            .route("/api/v1/project", get(one_place::project).post(one_file::project))
            .route("/api/v1/convert", post(one_file::convert))
            .route("/api/v1/check", post(one_file::check))
            .route("/api/v1/view", post(one_file::view));
        for job in crate::jobs::ALL {
            routes = routes.route(
                &jobs::route_of(job),
                post(move |service, query, request| jobs::run(job, service, query, request)),
            );
        }
        let routes = routes
            .fallback(async || Refusal::wrong(StatusCode::NOT_FOUND, message!("no-such-route")))
            .method_not_allowed_fallback(async || {
                Refusal::wrong(StatusCode::METHOD_NOT_ALLOWED, message!("route-takes-other-method"))
            })
            // The service has a limit of its own.
            .layer(DefaultBodyLimit::disable())
            .with_state(Arc::new(self));
        listener.set_nonblocking(true)?;
        let runtime = tokio::runtime::Builder::new_multi_thread().enable_all().build()?;
        runtime.block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, routes).await })
    }

    fn roads(&self) -> Result<&IndexedDataset, Refusal> {
        let none = || message!("service-has-no-network").error("no_network");
        self.roads.as_ref().ok_or_else(|| Refusal::new(StatusCode::NOT_FOUND, none()))
    }
}

fn fixed(kind: &'static str, body: impl Into<Bytes>) -> MethodRouter<Arc<Service>> {
    let body: Bytes = body.into();
    get(async move || ([(CONTENT_TYPE, kind)], body))
}
