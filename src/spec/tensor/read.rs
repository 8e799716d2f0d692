//! A tree to a tensor product and its net.

use std::path::Path;

use super::{TensorLabels, TensorSpec, Variable};
use crate::error::{Error, Notice, Result};
use crate::spec::field::{Field, SPACE_KEYS};
use crate::spec::{Labels, read};
use crate::tables::{Array, Input, Purpose, ReadOptions, Reader};
use crate::tensor::{TensorSpace, TensorSpline, check_axis_count, check_net_size, shape_text};

/// The whole spec. Its net is read if there is a folder and options for any file that it names.
pub fn spec(root: Field, files: Option<(&Path, &ReadOptions)>) -> Result<TensorSpec> {
    read::check_version(root)?;
    if let Some(stray) = SPACE_KEYS.iter().find_map(|key| root.get(key)) {
        let message = format!("`{}` cannot stand at the top of a spec with axes", stray.key);
        return Err(
            stray.fault(message, "move it into an `[[axis]]`; a table is `[[axis.section]]`")
        );
    }
    if let Some(curve) = root.get("curve") {
        return Err(curve.fault("a spec with axes has no `[curve]`", "name the table `[net]`"));
    }
    if let Some(expect) = root.get("expect") {
        return Err(expect.fault("a spec with axes has no `[expect]`", "remove the table"));
    }
    root.table(&["$schema", "version", "axis", "net", "data"])?;
    let tables = root.require("axis", "[]")?;
    check_axis_count(tables.items().len()).map_err(|error| tables.locate(error))?;

    let (mut axes, mut variables) = (Vec::new(), Vec::<Variable>::new());
    for table in tables.items() {
        let table = table.table(&[SPACE_KEYS, &["name", "origin", "unit"]].concat())?;
        let name = table.get("name").map(Field::text).transpose()?.map(str::to_owned);
        let time = Labels::read_time(table)?;
        if name.is_some() && variables.iter().any(|earlier| earlier.name == name) {
            return Err(table.require("name", "")?.fault("two axes have this name", "rename one"));
        }
        if time.is_some() && variables.iter().any(|earlier| earlier.time.is_some()) {
            let origin = table.require("origin", "")?;
            return Err(origin.fault("only one axis may be dates", "count this one in numbers"));
        }
        axes.push(read::space_of(table)?);
        variables.push(Variable { name, time });
    }
    let space = TensorSpace::new(axes).map_err(|error| tables.locate(error))?;
    let read_net = |(table, (folder, options))| net(table, &space, folder, options);
    let (spline, notices): (Option<TensorSpline>, _) =
        root.get("net").zip(files).map(read_net).transpose()?.unzip();
    let width = spline.as_ref().map(TensorSpline::width);
    let data = root.get("data").map(|table| Labels::read(table.table(&["values"])?, width));
    let labels = TensorLabels::new(variables, data.transpose()?.unwrap_or_default().values);
    Ok(TensorSpec { space, spline, labels, notices: notices.unwrap_or_default(), source: None })
}

fn net(
    table: Field,
    space: &TensorSpace,
    folder: &Path,
    options: &ReadOptions,
) -> Result<(TensorSpline, Vec<Notice>)> {
    const KEYS: [&str; 3] = ["coefficients", "control_points", "file"];
    let given = table.table(&KEYS)?.one_of(&KEYS)?;
    let given = given.map_or_else(|| table.require("coefficients", "[[0, 1], [2, 3]]"), Ok)?;
    let located = |error: Error| if error.line().is_some() { error } else { given.locate(error) };
    if given.key == "file" {
        return net_file(&folder.join(".").join(given.text()?), space, options).map_err(located);
    }
    let mut shape = space.shape();
    if given.key == "control_points" {
        let first_point = shape.iter().fold(given, |list, _| list.item(0));
        shape.push(first_point.items().len());
    }
    check_net_size(&shape, 1).map_err(located)?;
    let mut values = Vec::new();
    nested(given, &shape, 0, &mut values)?;
    let spline = TensorSpline::from_array(space.clone(), &shape, values).map_err(located)?;
    Ok((spline, Vec::new()))
}

/// Appends the numbers of a list at this `depth` in an array of this `shape`.
fn nested(list: Field, shape: &[usize], depth: usize, values: &mut Vec<f64>) -> Result<()> {
    let wanted = &shape[depth..];
    if let Some((numbers, width)) = list.plain_numbers()
        && match width {
            Some(width) => wanted == [numbers.len() / width, width],
            None => wanted == [numbers.len()],
        }
    {
        values.extend(numbers);
        return Ok(());
    }
    let help = || {
        format!(
            "nest the lists as {}, the first axis outermost; `coefficients` are numbers, and `control_points` lists",
            shape_text(shape)
        )
    };
    match wanted.first() {
        None if list.is_list() => return Err(list.fault("a number belongs here", help())),
        None => values.push(list.number()?),
        Some(_) if !list.is_list() => return Err(list.fault("a list belongs here", help())),
        Some(&count) if list.items().len() != count => {
            let given = list.items().len();
            return Err(list.fault(format!("this list has {given} entries, not {count}"), help()));
        }
        Some(_) => list.items().try_for_each(|item| nested(item, shape, depth + 1, values))?,
    }
    Ok(())
}

/// The net in an npy array, or in a table with a row for each control point.
pub fn net_file(
    path: &Path,
    space: &TensorSpace,
    options: &ReadOptions,
) -> Result<(TensorSpline, Vec<Notice>)> {
    let mut input = Input::open(path)?;
    let name = input.name.clone();
    let (Array { mut shape, values }, notices) = if Array::is_in(&mut input)? {
        (Array::read(&mut input)?, Vec::new())
    } else {
        let table = Reader::start(input, options, Purpose::ControlPoints)?.read_table()?;
        (Array { shape: vec![table.lines.len(), table.width], values: table.values }, table.notices)
    };
    if shape.len() <= 2 && shape.first() == Some(&space.dimension()) && shape != space.shape() {
        shape.splice(..1, space.shape());
    }
    let spline = TensorSpline::from_array(space.clone(), &shape, values);
    Ok((spline.map_err(|error| error.within(name))?, notices))
}
