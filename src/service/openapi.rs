//! The description of the routes, made from the types that they take and give.

use schemars::JsonSchema;
use schemars::generate::SchemaSettings;
use serde_json::{Map, Value, json};

use super::jobs::{ATTACHED_PART, FILE_TYPE, REQUEST_PART, route_of};
use super::one_file::{Checked, ConvertQuery, NameQuery, NoQuery};
use super::one_place::{LocateQuery, ProjectQuery};
use crate::Answer;
use crate::jobs::{self, JobInfo, ParameterKind};
use crate::running::schema_of;

const JSON: &str = "application/json";

pub(super) fn description() -> Value {
    let (place, rows) =
        (json!({ JSON: { "schema": answer::<Answer>() } }), json!({ "type": "array", "items": { "type": "object" } }));
    let table = json!({ JSON: { "schema": rows }, FILE_TYPE: { "schema": file() } });
    let results = with_findings(json!({ "type": "object", "properties": { "rows": rows } }));
    let lines = json!({ FILE_TYPE: { "schema": file() } });
    let converted = json!({ "application/x-step": { "schema": file() }, "application/xml": { "schema": file() } });
    let page = json!({ "text/html": { "schema": { "type": "string" } } });
    let mut paths = json!({
        "/health": { "get": operation::<NoQuery>("Whether the service runs", None, &json!({ JSON: { "schema": { "type": "object" } } })) },
        "/api/v1/locate": {
            "get": operation::<LocateQuery>("The coordinates of a location", None, &place),
            "post": operation::<NoQuery>("The coordinates of many locations: axis, bp, u, and perhaps v and w", Some(&table), &results),
        },
        "/api/v1/project": {
            "get": operation::<ProjectQuery>("The location of a point, within 50 m", None, &place),
            "post": operation::<NoQuery>("The locations of many objects, or of points: e, n, and perhaps h", Some(&table), &results),
        },
        "/api/v1/convert": { "post": operation::<ConvertQuery>("Convert a file", Some(&lines), &converted) },
        "/api/v1/check": {
            "post": operation::<NameQuery>("What a file holds, and its findings", Some(&lines), &with_findings(answer::<Checked>())),
        },
        "/api/v1/view": { "post": operation::<NameQuery>("The report of a file", Some(&lines), &page) },
    });
    for job in jobs::ALL {
        paths[route_of(job)] = json!({ "post": of_job(job) });
    }
    json!({
        "openapi": "3.1.0",
        "info": { "title": "Achsband", "version": "1", "description": "Lengths are metres, in the system of the network." },
        "paths": paths,
        "components": {
            "responses": { "Refusal": {
                "description": "400 a wrong call, 404 no network, 413 too large, 422 errors in the input, 503 busy or out of time",
                "content": with_findings(json!({ "type": "object", "properties": {} })),
            } },
            "schemas": { "Findings": { "type": "array", "items": finding() } },
        },
    })
}

fn of_job(job: &JobInfo) -> Value {
    let (request, mut parts, mut encodings) = (job.request_schema(), Map::new(), Map::new());
    for parameter in job.parameters().into_iter().filter(|parameter| !parameter.is_local) {
        let mut schema = request["properties"][&parameter.name].clone();
        if parameter.kind == ParameterKind::Input {
            schema = if parameter.is_list { json!({ "type": "array", "items": file() }) } else { file() };
            schema["description"] = parameter.help.into();
        } else if parameter.kind == ParameterKind::Pairs {
            schema = json!({ "type": "array", "items": { "type": "string" }, "description": parameter.help });
        } else if matches!(parameter.kind, ParameterKind::Numbers(_)) && !parameter.is_list {
            encodings.insert(parameter.name.clone(), json!({ "style": "form", "explode": false }));
        }
        parts.insert(parameter.name, schema);
    }
    parts.insert(
        REQUEST_PART.into(),
        json!({ "type": "object", "description": "Any of the other fields, with names in place of files" }),
    );
    parts.insert(
        ATTACHED_PART.into(),
        json!({ "type": "array", "items": file(), "description": "Files that `request` or a workbook names" }),
    );
    // The part `request` may hold what is needed in place of its own part.
    let needed = json!([{ "required": request["required"].as_array().cloned().unwrap_or_default() }, { "required": [REQUEST_PART] }]);
    let form = json!({ "multipart/form-data": { "schema": { "type": "object", "properties": parts, "anyOf": needed }, "encoding": encodings } });

    let mut report = job.report_schema();
    let named_content =
        json!({ "name": { "type": "string" }, "content": { "type": "string", "contentEncoding": "base64" } });
    report["properties"]["files"] =
        json!({ "type": "array", "items": { "type": "object", "properties": named_content } });
    let mut answers = with_findings(report);
    answers[FILE_TYPE] = json!({ "schema": file() });

    let description = job.description();
    let mut operation = operation::<NoQuery>(description.lines().next().unwrap_or_default(), Some(&form), &answers);
    operation["description"] = description.into();
    operation["operationId"] = job.name().replace(' ', "_").into();
    operation
}

/// `Q` has the parameters in the URL. `body` and `answers` are schemas by their media type.
fn operation<Q: JsonSchema>(summary: &str, body: Option<&Value>, answers: &Value) -> Value {
    let query = schema_of::<Q>(SchemaSettings::draft2020_12());
    let parameter = |(name, schema): (&String, &Value)| {
        let is_required = query["required"].as_array().is_some_and(|names| names.iter().any(|its| its == name));
        json!({ "name": name, "in": "query", "required": is_required, "description": schema["description"], "schema": schema })
    };
    let mut operation = json!({
        "summary": summary,
        "parameters": query["properties"].as_object().into_iter().flatten().map(parameter).collect::<Value>(),
        "responses": {
            "200": { "description": "The result", "content": answers },
            "default": { "$ref": "#/components/responses/Refusal" },
        },
    });
    if let Some(body) = body {
        operation["requestBody"] = json!({ "required": true, "content": body });
    }
    operation
}

fn answer<T: JsonSchema>() -> Value {
    schema_of::<T>(SchemaSettings::draft2020_12().for_serialize())
}

fn file() -> Value {
    json!({ "type": "string", "contentMediaType": FILE_TYPE })
}

fn with_findings(mut object: Value) -> Value {
    object["properties"]["findings"] = json!({ "$ref": "#/components/schemas/Findings" });
    json!({ JSON: { "schema": object } })
}

fn finding() -> Value {
    let text = json!({ "type": "string" });
    json!({
        "type": "object",
        "required": ["code", "severity", "message"],
        "properties": {
            "code": text, "severity": { "enum": ["error", "warning"] }, "message": text,
            "file": text, "sheet": text, "line": { "type": "integer" }, "object": text, "help": text,
            "message_id": text, "arguments": { "type": "object", "additionalProperties": text }, "option": text,
        },
    })
}
