//! The forms of DXF that are not Unicode text: binary, and text in a code page.

use std::fmt::Write;

use encoding_rs::{Encoding, WINDOWS_1252};
use memchr::memmem::find;

use crate::error::{Error, Result};

const BINARY: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";

/// The encoding that `$DWGCODEPAGE` names, as in `ANSI_1251`.
fn code_page(bytes: &[u8]) -> Option<&'static Encoding> {
    let header = bytes.get(find(bytes, b"$DWGCODEPAGE")?..)?;
    let digits = header.iter().take(40).skip_while(|&&byte| byte != b'_').skip(1);
    let number: String = digits.take_while(|b| b.is_ascii_digit()).map(|&b| b as char).collect();
    let label = match &*number {
        "932" => "shift_jis".to_owned(),
        "936" => "gbk".to_owned(),
        "949" => "euc-kr".to_owned(),
        "950" => "big5".to_owned(),
        _ => format!("windows-{number}"),
    };
    Encoding::for_label(label.as_bytes())
}

/// Takes one group off the front of a binary file, and writes it as two lines. A code has two bytes
/// from R13 on. Before that it has one, or 255 and then two.
fn transcribe(
    rest: &mut &[u8],
    is_wide: bool,
    page: &'static Encoding,
    text: &mut String,
) -> Option<bool> {
    fn take<const N: usize>(rest: &mut &[u8]) -> Option<[u8; N]> {
        rest.split_off(..N)?.try_into().ok()
    }
    let code = match if is_wide { 255 } else { take::<1>(rest)?[0] } {
        255 => u16::from_le_bytes(take(rest)?),
        code => code.into(),
    };
    let value = match code {
        10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => {
            format!("{:e}", f64::from_le_bytes(take(rest)?))
        }
        60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
            i16::from_le_bytes(take(rest)?).to_string()
        }
        90..=99 | 420..=429 | 440..=459 | 1071 => i32::from_le_bytes(take(rest)?).to_string(),
        160..=169 => i64::from_le_bytes(take(rest)?).to_string(),
        290..=299 => take::<1>(rest)?[0].to_string(),
        310..=319 | 1004 => {
            let length = take::<1>(rest)?[0];
            rest.split_off(..length.into()).map(|_| String::new())?
        }
        _ => {
            let bytes = rest.split_off(..=memchr::memchr(0, rest)?)?.split_last()?.1;
            let value = str::from_utf8(bytes).map_or_else(|_| page.decode(bytes).0, Into::into);
            value.replace(['\r', '\n'], " ")
        }
    };
    let _ = writeln!(text, "{code}\n{value}");
    Some(code == 0 && value == "EOF")
}

/// The text of a DXF file that is in one of these forms.
pub fn decoded(name: &str, bytes: &[u8]) -> Result<Option<String>> {
    if bytes.starts_with(b"AC10") {
        return Err(Error::invalid(format!("{name} is a DWG file")).with_help("save it as DXF"));
    }
    let Some(mut rest) = bytes.strip_prefix(BINARY) else {
        let page = str::from_utf8(bytes).err().and_then(|_| code_page(bytes));
        return Ok(page.map(|page| page.decode(bytes).0.into_owned()));
    };
    let (is_wide, page) = (rest.get(1) == Some(&0), code_page(bytes).unwrap_or(WINDOWS_1252));
    let mut text = String::new();
    loop {
        let offset = bytes.len() - rest.len();
        match transcribe(&mut rest, is_wide, page, &mut text) {
            Some(true) => return Ok(Some(text)),
            Some(false) => {}
            None => {
                return Err(Error::invalid(format!("{name} is cut short at byte {offset}"))
                    .with_help("save the file again from the program that made it"));
            }
        }
    }
}

/// A name, in which `\U+00E9` stands for é.
pub fn unescaped(name: &str) -> String {
    let mut parts = name.split("\\U+");
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let digits = part.get(..4).and_then(|digits| u32::from_str_radix(digits, 16).ok());
        match digits.and_then(char::from_u32) {
            Some(letter) => text.extend([letter].into_iter().chain(part[4..].chars())),
            None => text.extend(["\\U+", part]),
        }
    }
    text
}
