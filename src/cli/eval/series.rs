//! `chebspline eval` of several specs, one after another in one table.

use std::path::{Path, PathBuf};

use super::Eval;
use crate::cli::batches::{Batch, write_table};
use crate::cli::console;
use crate::cli::input::{names_of, one_reads_stdin};
use crate::tables::ReadOptions;
use crate::{Error, Job, Result, Spec};

impl Eval {
    pub(super) fn run_series(&self) -> anyhow::Result<()> {
        let paths: Vec<&Path> =
            self.input.paths().chain(self.more.iter().map(PathBuf::as_path)).collect();
        one_reads_stdin(paths.iter().copied().chain(self.points.file()))?;
        let load = |path: &&Path| {
            Spec::load_with(path, &ReadOptions::default()).inspect(|it| console::tell(it.notices()))
        };
        let specs: Vec<Spec> = paths.iter().map(load).collect::<Result<_>>()?;
        let (names, first) = (names_of(&paths), &specs[0]);
        let kind =
            |spec: &Spec| Ok::<_, Error>((spec.curve()?.width(), spec.labels().time.is_some()));
        for (spec, name) in specs.iter().zip(&names) {
            if kind(spec)? != kind(first)? {
                let message = format!(
                    "{name} and {} differ in their number of values, or in whether x is a date",
                    names[0]
                );
                return Err(Error::invalid(message)
                    .with_help("evaluate them one at a time")
                    .into());
            }
        }

        let start = |spec: &Spec| (spec.labels().time, spec.space().domain().0);
        let is_stepped = !self.points.step.is_empty() && self.points.range.is_empty();
        if is_stepped && specs.iter().any(|spec| start(spec) != start(first)) {
            console::note(
                "each series steps from its own start; `--range A,B --outside nan` puts them on one grid",
            );
        }

        // Names that the specs do not share would be wrong for all but one.
        let mut labels = first.labels().clone();
        if specs.iter().any(|spec| spec.labels().values != labels.values) {
            labels.values.clear();
        }
        let mut columns = self.rows(&first.clone().with_labels(labels), first.curve()?)?.names;
        columns.extend((self.length || self.by_length).then(|| "length".into()));
        let encoder = self.output.encoder(columns)?;
        let heading = encoder.clone().for_series("")?;
        let is_stream = self.points.file().is_some_and(|path| !path.is_file());
        let gather = || self.open(first, self.arc_length(first)?.as_ref())?.gathered();
        let (shared, job) =
            (is_stream.then(gather).transpose()?, Job::new("evaluating", specs.len()));

        let start = |index: usize| {
            let (spec, _) = (&specs[index], job.report(index)?);
            let length = self.arc_length(spec)?;
            let points = shared.as_ref().map_or_else(
                || self.open(spec, length.as_ref()),
                |it| it.on(spec, self.by_length),
            )?;
            let mut encoder = encoder
                .clone()
                .for_series(&names[index])
                .map_err(|cause| Error::invalid(cause.to_string()))?;
            encoder.dates = points.dates.clone();
            console::tell(&spec.space().verdict().warning().map(|it| it.within(&names[index])));
            let batches = self.batches(self.rows(spec, spec.curve()?)?, points, length);
            Ok(batches.map(move |values| Ok(Batch::of_numbers(&encoder, &values?))))
        };
        let batches = names.iter().enumerate().flat_map(|(index, name)| {
            let (batches, failure) =
                start(index).map_or_else(|error| (None, Some(Err(error))), |it| (Some(it), None));
            let all = batches.into_iter().flatten().chain(failure);
            all.map(move |batch: Result<Batch>| batch.map_err(|error| error.within(name)))
        });
        write_table(&self.output.destination, &heading, batches)
    }
}
