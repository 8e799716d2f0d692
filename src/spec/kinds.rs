//! The list of section kinds, and the keys of each in a `[[section]]` table.

use super::field::Field;
use super::tree::Value;
use super::values::{Pairs, list, number, numbers, text};
use crate::error::{Result, Subject, suggest};
use crate::section::{Kind, Section};

/// One kind of section as it is written.
pub struct Form {
    pub name: &'static str,
    /// The key of its parameter, if it has one.
    pub parameter: Option<&'static str>,
    /// A value of that parameter. If this is a list, so is the parameter.
    pub(super) example: &'static str,
    /// Whether it may have a `frame`, as a kind whose generators use t must.
    pub framed: bool,
    pub(super) read: fn(Field) -> Result<Kind>,
}

const fn with_omega(name: &'static str, read: fn(Field) -> Result<Kind>) -> Form {
    Form { name, parameter: Some("omega"), example: "1", framed: false, read }
}

pub const FORMS: [Form; 8] = [
    Form {
        name: "polynomial",
        parameter: None,
        example: "",
        framed: false,
        read: |_| Ok(Kind::Polynomial),
    },
    with_omega("trigonometric", |omega| Ok(Kind::Trigonometric { omega: omega.number()? })),
    with_omega("hyperbolic", |omega| Ok(Kind::Hyperbolic { omega: omega.number()? })),
    with_omega("harmonic", |omega| Ok(Kind::Harmonic { omega: omega.number()? })),
    with_omega("hyperbolic-harmonic", |omega| {
        Ok(Kind::HyperbolicHarmonic { omega: omega.number()? })
    }),
    Form {
        name: "exponential",
        parameter: Some("roots"),
        example: "[-1, [0, 2]]",
        framed: false,
        read: |roots| {
            let root =
                |root: Field| if root.is_list() { root.pair() } else { Ok((root.number()?, 0.0)) };
            Ok(Kind::Exponential { roots: roots.list()?.map(root).collect::<Result<_>>()? })
        },
    },
    Form {
        name: "rational",
        parameter: Some("nu"),
        example: "4",
        framed: true,
        read: |nu| Ok(Kind::Rational { nu: nu.number()? }),
    },
    Form {
        name: "custom",
        parameter: Some("generators"),
        example: "[\"1\", \"x\", \"sqrt(x)\"]",
        framed: true,
        read: |list| {
            Ok(Kind::Custom {
                generators: list
                    .list()?
                    .map(|item| Ok(item.text()?.to_owned()))
                    .collect::<Result<_>>()?,
            })
        },
    },
];

pub fn read(table: Field) -> Result<Section> {
    let mut keys = vec!["kind", "order", "degree", "intervals"];
    let named = table.get("kind").map(Field::text).transpose()?;
    let Some(form) = FORMS.iter().find(|form| Some(form.name) == named) else {
        keys.extend(FORMS.iter().filter_map(|form| form.parameter).chain(["frame"]));
        let kind = table.table(&keys)?.require("kind", "\"polynomial\"")?;
        let name = kind.text()?;
        return Err(kind
            .fault(format!("unknown kind `{name}`"), suggest(name, FORMS.map(|form| form.name))));
    };
    keys.extend(form.parameter.into_iter().chain(form.framed.then_some("frame")));
    Field { key: &format!("{} section", form.name), ..table }.table(&keys)?;
    let kind =
        (form.read)(form.parameter.map_or(Ok(table), |key| table.require(key, form.example))?)?;
    let order = match (table.one_of(&["order", "degree"])?, kind.fixed_order()) {
        (Some(degree), _) if degree.key == "degree" => degree.count(0)? + 1,
        (None, Some(fixed)) => fixed,
        _ => table.require("order", "4")?.count(1)?,
    };
    let frame = table.get("frame").map(Field::pair).transpose()?;
    let section = Section::new(kind, order).and_then(|section| {
        frame.map_or(Ok(section.clone()), |(start, end)| section.with_frame(start, end))
    });
    section.map_err(|error| {
        let Some(Subject::Key(key, index)) = error.subject() else { return table.locate(error) };
        let field = table.get(key).or(table.get("degree")).unwrap_or(table);
        index.map_or(field, |index| field.item(index)).locate(error)
    })
}

/// The keys of a section, with `degree` in place of `order` if that is asked for.
pub fn write(section: &Section, as_degree: bool) -> Pairs {
    let (kind, order) = (section.kind(), section.order() as f64);
    let mut pairs = vec![("kind", text(kind.name()))];
    if kind.fixed_order().is_none() {
        pairs.push(if as_degree {
            ("degree", number(order - 1.0))
        } else {
            ("order", number(order))
        });
    }
    let root = |&(real, imaginary): &(f64, f64)| {
        if imaginary == 0.0 { number(real) } else { numbers(&[real, imaginary]) }
    };
    let parameter: Option<Value> = match kind {
        Kind::Polynomial => None,
        Kind::Trigonometric { omega }
        | Kind::Hyperbolic { omega }
        | Kind::Harmonic { omega }
        | Kind::HyperbolicHarmonic { omega } => Some(number(*omega)),
        Kind::Exponential { roots } => Some(list(roots.iter().map(root))),
        Kind::Rational { nu } => Some(number(*nu)),
        Kind::Custom { generators } => {
            Some(list(generators.iter().map(|generator| text(generator))))
        }
    };
    let key = FORMS.iter().find(|form| form.name == kind.name()).and_then(|form| form.parameter);
    pairs.extend(key.zip(parameter));
    pairs.extend(section.frame().map(|(start, end)| ("frame", numbers(&[start, end]))));
    pairs
}
