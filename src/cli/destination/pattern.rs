//! A file for each of several results, from a path that has `{}` in place of their names.

use std::collections::HashSet;
use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};

use super::{Destination, folder_of};
use crate::Error;
use crate::cli::console;

/// The most bytes of a name that are kept. Common systems allow 255 for the whole of a file's.
const LONGEST: usize = 120;

/// A name that every system takes for one plain file, and no shell for a flag or a command.
fn plain(name: &str) -> String {
    /// What Windows takes for a device, with any extension, and with a digit or without.
    const DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "com", "lpt"];
    let kept = |(at, letter): (usize, char)| {
        if letter.is_alphanumeric() || (at > 0 && "-+. ".contains(letter)) { letter } else { '_' }
    };
    let letters = name.char_indices().take_while(|(at, _)| *at < LONGEST);
    let name: String = letters.map(kept).collect();
    let stem = name.split('.').next().unwrap_or_default().to_lowercase();
    let is_device = DEVICES.iter().any(|device| {
        stem.strip_prefix(device).is_some_and(|rest| rest.is_empty() || rest.parse::<u8>().is_ok())
    });
    if name.is_empty() || is_device { format!("_{name}") } else { name }
}

/// Plain names that differ in more than letter case. Those that are plain already have first pick.
fn distinct(names: &[String]) -> Vec<String> {
    let mut stems: Vec<String> = names.iter().map(|name| plain(name)).collect();
    let mut order: Vec<usize> = (0..names.len()).collect();
    order.sort_by_key(|&index| stems[index] != names[index]);
    let mut taken = HashSet::new();
    for index in order {
        while !taken.insert(stems[index].to_lowercase()) {
            stems[index] = format!("{}_{}", stems[index], index + 1);
        }
    }
    stems
}

impl Destination {
    fn pattern(&self) -> Option<&str> {
        self.path()?.to_str().filter(|path| path.contains("{}"))
    }

    /// Fails unless it can take so many results. Call it before long work.
    pub fn check_room(&self, count: usize) -> Result<()> {
        if count <= 1 || self.pattern().is_some() {
            return Ok(());
        }
        let extension = self.path().and_then(|path| path.extension()).unwrap_or("toml".as_ref());
        let message = format!("there are {count} results, and each needs a file of its own");
        let cure = format!("name them with a pattern, such as 'out/{{}}.{}'", extension.display());
        Err(Error::invalid(message).with_help(cure).into())
    }

    /// The destination of each of several results with these `names`. Their folders are made.
    pub fn each(&self, names: &[String]) -> Result<Vec<Self>> {
        self.check_room(names.len())?;
        let Some(pattern) = self.pattern() else {
            return Ok(names.iter().map(|_| Self { output: self.output.clone() }).collect());
        };
        let stems = distinct(names);
        let changed: Vec<_> = names.iter().zip(&stems).filter(|pair| pair.0 != pair.1).collect();
        if let Some((name, stem)) = changed.first() {
            let count = changed.len();
            console::note(format!("names changed to suit files: {count}; {name:?} is {stem:?}"));
        }
        let destination = |stem: &String| {
            let path = PathBuf::from(pattern.replace("{}", stem));
            let folder = folder_of(&path);
            fs::create_dir_all(folder)
                .with_context(|| format!("cannot make the folder {}", folder.display()))?;
            Ok(Self::file(path))
        };
        stems.iter().map(destination).collect()
    }
}
