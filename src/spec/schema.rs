//! The format as a JSON Schema, for editors.

use serde_json::{Value, json};

use super::field::SPACE_KEYS;
use super::kinds::{FORMS, Form};
use super::read::VERSION;
use crate::limits;
use crate::time::TimeUnit;

fn described(description: &str, mut schema: Value) -> Value {
    schema["description"] = description.into();
    schema
}

fn object(properties: Value, required: &[&str]) -> Value {
    json!({ "type": "object", "properties": properties, "required": required, "additionalProperties": false })
}

fn list(items: &Value) -> Value {
    json!({ "type": "array", "items": items })
}

fn one_or_list(item: &Value) -> Value {
    json!({ "anyOf": [item, list(item)] })
}

fn integer(least: i32) -> Value {
    json!({ "type": "integer", "minimum": least })
}

fn number() -> Value {
    json!({ "$ref": "#/definitions/number" })
}

fn pair() -> Value {
    json!({ "type": "array", "items": number(), "minItems": 2, "maxItems": 2 })
}

fn section(form: &Form) -> Value {
    let mut properties = json!({
        "kind": { "const": form.name },
        "order": { "description": "The dimension of the section.", "type": "integer", "minimum": 1, "maximum": limits::ORDER },
        "degree": { "description": "The order minus one.", "type": "integer", "minimum": 0, "maximum": limits::ORDER - 1 },
        "intervals": described("How many intervals it covers.", integer(1)),
    });
    if let Some(key) = form.parameter {
        properties[key] = match key {
            "roots" => described(
                "Real roots, and conjugate pairs as [re, im].",
                list(&json!({ "anyOf": [number(), pair()] })),
            ),
            "generators" => {
                described("Expressions in x and t.", list(&json!({ "type": "string" })))
            }
            _ => number(),
        };
    }
    if form.framed {
        properties["frame"] = described("Where t is 0 and 1.", pair());
    }
    object(properties, &["kind"].into_iter().chain(form.parameter).collect::<Vec<_>>())
}

fn labels() -> Value {
    let text = json!({ "type": "string" });
    let properties = json!({
        "form": { "enum": super::Form::NAMED.iter().map(|form| form.0).collect::<Vec<_>>() },
        "x": described("The name of x.", text.clone()),
        "values": described("The name of each coordinate.", one_or_list(&text)),
        "origin": described("The date or time at which x is 0, in ISO 8601.", text),
        "unit": { "enum": TimeUnit::NAMED.iter().map(|unit| unit.0).collect::<Vec<_>>() },
    });
    object(properties, &[])
}

/// Adds the tables of a spec of several variables to the `schema` of one.
fn add_axes(schema: &mut Value) {
    let mut axis = object(json!({ "name": { "type": "string" } }), &[]);
    for key in SPACE_KEYS {
        axis["properties"][key] = schema["properties"][key].clone();
    }
    for key in ["origin", "unit"] {
        axis["properties"][key] = labels()["properties"][key].take();
    }
    axis["oneOf"] = schema["oneOf"].clone();
    let nested = json!({ "allOf": [{ "$ref": "#/definitions/nested" }] });
    let net = json!({
        "coefficients": described("Nested lists of numbers, the first axis outermost.", nested.clone()),
        "control_points": described("The same, with a list of coordinates for each number.", nested),
        "file": described("An npy array or a table, relative to the spec.", json!({ "type": "string" })),
    });
    let axes = json!({ "type": "array", "items": axis, "minItems": 1, "maxItems": limits::AXES });
    schema["properties"]["axis"] = described("The space of each of several variables.", axes);
    schema["properties"]["net"] = object(net, &[]);
    schema["dependencies"] = json!({ "net": ["axis"], "curve": ["section"] });
    if let Some(forms) = schema["oneOf"].as_array_mut() {
        forms.push(json!({ "required": ["axis"] }));
    }
}

pub fn schema() -> Value {
    let (numbers, text) = (list(&number()), json!({ "type": "string" }));
    let connection = json!({
        "at": described("The breakpoint.", json!({ "allOf": [number()] })),
        "matrix": described("Right derivatives = matrix * left derivatives.", list(&numbers)),
    });
    let curve = json!({
        "control_points": described("A point for each B-spline.", list(&numbers)),
        "coefficients": described("A number for each B-spline.", numbers.clone()),
        "min": described("A bound that the curve keeps, so that rounding takes no value below it.", json!({ "allOf": [number()] })),
        "max": described("The same from above.", json!({ "allOf": [number()] })),
        "file": described("A table of control points, relative to the spec.", text.clone()),
        "columns": described("The columns of that file, by name or number.", one_or_list(&json!({ "anyOf": [text, integer(1)] }))),
    });
    let errors = json!({
        "sigma": described("The noise in each coordinate.", numbers.clone()),
        "penalty": described("The order of the penalty of a smoothing spline.", integer(1)),
        "factors": described("For each interval, the Cholesky factor of the covariance of its control points.", list(&numbers)),
    });
    let expected = json!({ "at": number(), "derivative": integer(0), "curve": one_or_list(&number()), "basis": one_or_list(&number()) });
    let expect = json!({ "dimension": integer(1), "tolerance": number(), "values": one_or_list(&object(expected, &["at"])) });
    let properties = json!({
        "$schema": described("Where this schema is, for editors.", json!({ "type": "string" })),
        "version": { "const": VERSION },
        "breakpoints": described("Strictly increasing, both ends included.", numbers.clone()),
        "knots": described("A flat knot vector, in place of breakpoints and multiplicities.", numbers),
        "multiplicities": described("One for each join, or one for all.", one_or_list(&integer(0))),
        "continuity": described("The k of C^k for each join, or one for all.", one_or_list(&integer(-1))),
        "periodic": { "description": "Whether the last breakpoint joins the first.", "type": "boolean" },
        "domain": described("The domain, if the breakpoints reach beyond it.", pair()),
        "weights": described("A positive weight for each B-spline, as in NURBS.", list(&number())),
        "section": one_or_list(&json!({ "$ref": "#/definitions/section" })),
        "connection": one_or_list(&object(connection, &["at", "matrix"])),
        "curve": object(curve, &[]),
        "data": described("What x and the values stand for.", labels()),
        "errors": described("What `fit --errors` keeps.", object(errors, &["sigma", "factors"])),
        "expect": described("What `check` holds the spec to.", object(expect, &[])),
    });
    let mut schema = object(properties, &[]);
    let has = |key: &str| json!({ "required": [key, "section"] });
    schema["oneOf"] = json!([has("breakpoints"), has("knots")]);
    add_axes(&mut schema);
    schema["$schema"] = "http://json-schema.org/draft-07/schema#".into();
    schema["title"] = "chebspline spec".into();
    schema["definitions"] = json!({
        "number": { "description": "A number, or a constant expression such as \"pi/2\".", "type": ["number", "string"] },
        "nested": list(&json!({ "anyOf": [number(), { "$ref": "#/definitions/nested" }] })),
        "section": { "oneOf": FORMS.iter().map(section).collect::<Vec<_>>() },
    });
    schema
}
