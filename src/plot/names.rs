//! The names that axes and legends carry.

use super::Options;
use crate::spec::Labels;

/// A whole number as a superscript.
fn superscript(number: i32) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raised = |c: char| c.to_digit(10).map_or('⁻', |digit| DIGITS[digit as usize]);
    number.to_string().chars().map(raised).collect()
}

/// The two parts of a name such as `Time (s)`.
fn split_unit(name: &str) -> Option<(&str, &str)> {
    name.strip_suffix(')')?.rsplit_once(" (").filter(|(_, unit)| !unit.contains(['(', ')']))
}

/// The name of an axis whose labels leave out this `power` of ten. It goes with any unit.
pub fn with_factor(name: &str, power: i32) -> String {
    match split_unit(name) {
        Some((quantity, unit)) => format!("{quantity} (10{} {unit})", superscript(power)),
        None => format!("{name} (× 10{})", superscript(power)),
    }
}

/// The name of a derivative of `name`, in the notation of Leibniz.
pub fn derivative_name(name: &str, derivative: usize, x: &str, labels: &Labels) -> String {
    let power = if derivative > 1 { superscript(derivative as i32) } else { String::new() };
    let operand =
        |name: &str| if name.chars().count() > 1 { format!("({name})") } else { name.into() };
    match labels.time {
        _ if derivative == 0 => name.to_owned(),
        Some(time) => {
            format!("d{power}{}/dt{power}, per {}{power}", operand(name), time.unit().name())
        }
        None => format!("d{power}{}/d{}{power}", operand(name), operand(x)),
    }
}

/// The name of an axis that several columns share, with their unit if they have the same.
pub fn common_name(names: &[String]) -> String {
    let Some(first) = names.first() else { return "s".to_owned() };
    match split_unit(first) {
        Some((_, unit))
            if names.iter().all(|name| split_unit(name).is_some_and(|own| own.1 == unit)) =>
        {
            format!("value ({unit})")
        }
        _ => "value".to_owned(),
    }
}

/// The names of `width` coordinates: those of the spec or the data, or else `s0`, `s1` and so on.
pub fn coordinate_names(width: usize, labels: &Labels, options: &Options) -> Vec<String> {
    let of_data = options.data.as_ref().filter(|data| data.width <= width + 1);
    let numbered = |index| if width == 1 { "s".to_owned() } else { format!("s{index}") };
    let names = labels.names_for(width).or_else(|| of_data?.last_names(width));
    names.map_or_else(|| (0..width).map(numbered).collect(), <[String]>::to_vec)
}
