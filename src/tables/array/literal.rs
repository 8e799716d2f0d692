//! The Python literals in which the header of an npy file is written.

/// A string, a whole number, `True` or `False`, or some of these in brackets.
#[derive(Debug, PartialEq)]
pub enum Literal {
    Text(String),
    Count(u64),
    Truth(bool),
    /// A tuple or a list; or the keys and values of a dictionary, in turn.
    Items(Vec<Literal>),
}

/// The dictionary, the list of fields, a field, and its shape or its title: with room to spare for
/// the fields of fields, which get a message of their own.
const DEEPEST: usize = 16;

impl Literal {
    /// The literal that is all of `text`, but for white space.
    pub fn parse(mut text: &str) -> Option<Self> {
        Self::take(&mut text, 0).filter(|_| text.trim().is_empty())
    }

    /// The value under `key`, if this is a dictionary.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Items(items) = self else { return None };
        let is_key = |item: &Self| matches!(item, Self::Text(text) if text == key);
        items.as_chunks().0.iter().find(|[item, _]| is_key(item)).map(|[_, value]| value)
    }

    /// Takes one literal off the start of `text`.
    fn take(text: &mut &str, depth: usize) -> Option<Self> {
        // Python 2 wrote u'name' for a string, and 3L for a number.
        *text = text.trim_start().trim_start_matches('u');
        let first = text.chars().next()?;
        if let Some(kind) = "([{".find(first) {
            let (closing, mut items) = ([')', ']', '}'][kind], Vec::new());
            *text = &text[1..];
            loop {
                *text = text.trim_start_matches([' ', '\n', '\t', ',', ':']);
                match text.strip_prefix(closing) {
                    Some(rest) => *text = rest,
                    None if depth < DEEPEST => {
                        items.push(Self::take(text, depth + 1)?);
                        continue;
                    }
                    None => return None,
                }
                return Some(Self::Items(items));
            }
        }
        if matches!(first, '\'' | '"') {
            return take_string(text).map(Self::Text);
        }
        let word;
        (word, *text) = text.split_at(text.find(|c: char| !c.is_ascii_alphanumeric())?);
        match word {
            "True" | "False" => Some(Self::Truth(word == "True")),
            _ => word.trim_end_matches('L').parse().ok().map(Self::Count),
        }
    }
}

/// Takes a string off the start of `text`, and undoes the escapes that Python's `repr` writes.
fn take_string(text: &mut &str) -> Option<String> {
    let (mut letters, mut string) = (text.chars(), String::new());
    let quote = letters.next()?;
    loop {
        let letter = match letters.next()? {
            letter if letter == quote => break,
            '\\' => match letters.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'x' => take_code(&mut letters, 2)?,
                'u' => take_code(&mut letters, 4)?,
                'U' => take_code(&mut letters, 8)?,
                itself => itself,
            },
            letter => letter,
        };
        string.push(letter);
    }
    *text = letters.as_str();
    Some(string)
}

/// The character whose code is the next so many hexadecimal `digits`.
fn take_code(letters: &mut std::str::Chars, digits: usize) -> Option<char> {
    char::from_u32(u32::from_str_radix(&letters.take(digits).collect::<String>(), 16).ok()?)
}
