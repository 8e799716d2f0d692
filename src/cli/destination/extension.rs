//! What the extension of a file says about its format.

use std::path::Path;

use crate::{Error, Result};

/// Formats that some command writes.
const OURS: [&str; 12] =
    ["stl", "obj", "csv", "tsv", "json", "toml", "npy", "mtx", "dxf", "step", "svg", "gcode"];
const PICTURES: [&str; 12] =
    ["png", "pdf", "jpg", "jpeg", "eps", "ps", "gif", "bmp", "tif", "tiff", "webp", "emf"];
const WORKBOOKS: [&str; 5] = ["xlsx", "xlsm", "xlsb", "xls", "ods"];
const MODELS: [&str; 6] = ["dwg", "iges", "igs", "ply", "3dm", "3mf"];
const COMPRESSED: [&str; 8] = ["gz", "bz2", "xz", "zst", "zip", "7z", "tar", "svgz"];
const OTHERS: [&str; 21] = [
    "npz", "mat", "h5", "hdf5", "nc", "parquet", "feather", "arrow", "pkl", "rds", "sqlite", "xml",
    "html", "htm", "yaml", "yml", "doc", "docx", "odt", "pptx", "wav",
];

/// The well-known format that the extension names. `.txt`, `.dat` and the like name none.
pub fn format_of(path: &Path) -> Option<&'static str> {
    let extension = path.extension()?.to_str()?.to_lowercase();
    let extension = match &*extension {
        "stp" => "step",
        "ngc" => "gcode",
        other => other,
    };
    let known = [&OURS[..], &PICTURES, &WORKBOOKS, &MODELS, &COMPRESSED, &OTHERS].concat();
    known.into_iter().find(|&known| known == extension)
}

/// Fails if the extension names another format than the one that is `written`.
pub fn check(path: &Path, written: &str) -> Result<()> {
    let Some(named) = format_of(path).filter(|&named| named != written) else { return Ok(()) };
    // An SVG is XML, and a page of HTML too.
    if written == "svg" && matches!(named, "xml" | "html" | "htm") {
        return Ok(());
    }
    // Machine tools share this extension with NetCDF.
    if (written, named) == ("gcode", "nc") {
        return Ok(());
    }
    let (shown, extension) = match written {
        "text" => (written.to_owned(), "txt"),
        _ => (written.to_uppercase(), written),
    };
    let error = Error::invalid(format!(
        "{} would hold {shown}, not {}",
        path.display(),
        named.to_uppercase()
    ))
    .with_help(format!("name the file .{extension}"));
    let advice = match named {
        "dxf" | "step" | "svg" if matches!(written, "dxf" | "step" | "svg" | "gcode") => {
            return Err(error);
        }
        "dxf" | "step" => "`chebspline export` turns a spec into DXF or STEP",
        "stl" | "obj" => {
            "`chebspline export` turns a surface into STL or OBJ, and a curve into DXF and STEP"
        }
        "svg" => "`chebspline plot` and `chebspline export` turn a spec into SVG",
        _ if PICTURES.contains(&named) => {
            "`chebspline plot` writes SVG, which a tool such as rsvg-convert can convert"
        }
        _ if WORKBOOKS.contains(&named) => "a spreadsheet opens a .csv file",
        _ if MODELS.contains(&named) => "for CAD, `chebspline export` writes DXF and STEP",
        _ if COMPRESSED.contains(&named) => "to compress it, pipe it to a tool such as gzip",
        _ => return Err(error),
    };
    Err(error.with_help(advice))
}
