//! Plays a sigrok session, the `.sr` file that PulseView and sigrok-cli save.
//!
//! A session is a zip archive. Its `metadata` file names the channels and the sample rate. The
//! samples are in `logic-1-1`, `logic-1-2` and so on, with one bit for each channel.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;

use anyhow::{Context, Result, ensure};
use zip::ZipArchive;

use super::channels::{Channels, Options};
use super::playback::Playback;
use super::rate;
use super::sample::Moment;
use crate::rig::Rig;

const LONGEST_METADATA: u64 = 64 << 10;
const MOST_BYTES_A_SAMPLE: usize = 128;
/// The number of samples that are unpacked at a time.
const SAMPLES_A_BLOCK: usize = 16 << 10;

/// What the `metadata` file says about the logic channels.
struct Metadata {
    /// The name that the files of samples start with.
    stem: String,
    bytes_a_sample: usize,
    sample_hertz: Option<f64>,
    /// The name of each enabled channel, by its bit in a sample.
    channels: BTreeMap<usize, String>,
}

pub fn play(file: File, options: &Options<'_>, rig: &mut Rig) -> Result<()> {
    ensure!(
        file.metadata()?.is_file(),
        "a sigrok session cannot be read from a pipe; save it to a file"
    );
    let mut archive =
        ZipArchive::new(file).context("it is a zip file that is broken or cut short")?;
    let metadata = Metadata::read(&mut archive)?;
    let sample_nanos = rate::sample_nanos(metadata.sample_hertz, options.sample_hertz)?
        .context("it does not state its sample rate; give it, as in --sample-rate 24MHz")?;
    let (bits, names): (Vec<usize>, Vec<String>) = metadata.channels.clone().into_iter().unzip();
    let channels = Channels::find(&names, options.namings, rig.sim.module())?;
    let decode = |index: u64, sample: &[u8]| {
        let nanos = index as f64 * sample_nanos;
        let levels = channels.levels(|it| Ok(sample[bits[it] / 8] >> (bits[it] % 8) & 1 == 1));
        levels.map(|levels| (Moment { line: None, nanos }, levels))
    };

    let mut playback: Option<Playback> = None;
    let (mut count, mut last, mut block) = (0, Vec::new(), Vec::new());
    let block_len = (SAMPLES_A_BLOCK * metadata.bytes_a_sample) as u64;
    for name in metadata.sample_files(&archive)? {
        let failure = || format!("its part {name} is broken");
        let mut samples = archive.by_name(&name).with_context(failure)?;
        loop {
            block.clear();
            let read = (&mut samples).take(block_len).read_to_end(&mut block);
            if read.with_context(failure)? == 0 {
                break;
            }
            ensure!(block.len() % metadata.bytes_a_sample == 0, failure());
            for sample in block.chunks(metadata.bytes_a_sample) {
                if sample != last {
                    let (at, levels) = decode(count, sample)?;
                    if let Some(playback) = &mut playback {
                        playback.step(at, levels)?;
                    } else {
                        let period = Some(sample_nanos);
                        playback = Some(Playback::start(rig, channels.bus, period, at, levels)?);
                    }
                    sample.clone_into(&mut last);
                }
                count += 1;
            }
        }
    }
    let mut playback = playback.context("it has no samples")?;
    let (end, levels) = decode(count - 1, &last)?;
    playback.step(end, levels)?;
    playback.finish(&channels.describe(&names), rig)
}

impl Metadata {
    fn read(archive: &mut ZipArchive<File>) -> Result<Self> {
        let file = archive
            .by_name("metadata")
            .ok()
            .context("it is a zip file, but not a sigrok session; export the channels as CSV")?;
        let mut text = String::new();
        let read = file.take(LONGEST_METADATA).read_to_string(&mut text);
        read.context("its metadata is broken")?;
        let pairs = text.lines().filter_map(|line| line.split_once('='));
        let values: BTreeMap<_, _> = pairs.map(|(key, it)| (key.trim(), it.trim())).collect();

        let stem = values
            .get("capturefile")
            .context("it has no logic channels")?;
        let bytes_a_sample = values.get("unitsize").and_then(|size| size.parse().ok());
        let bytes_a_sample = bytes_a_sample
            .filter(|size| (1..=MOST_BYTES_A_SAMPLE).contains(size))
            .context("its metadata has no valid unitsize")?;
        // `probe1` is bit 0.
        let channels = (0..8 * bytes_a_sample).filter_map(|bit| {
            let name = values.get(&*format!("probe{}", bit + 1))?;
            Some((bit, (*name).to_owned()))
        });
        Ok(Self {
            stem: (*stem).to_owned(),
            bytes_a_sample,
            sample_hertz: values
                .get("samplerate")
                .and_then(|it| rate::parse_hertz(it).ok()),
            channels: channels.collect(),
        })
    }

    /// Returns the names of the files of samples, in the order of time. An old session has only one
    /// such file, with no number.
    fn sample_files(&self, archive: &ZipArchive<File>) -> Result<Vec<String>> {
        if archive.index_for_name(&self.stem).is_some() {
            return Ok(vec![self.stem.clone()]);
        }
        let prefix = format!("{}-", self.stem);
        let count = archive
            .file_names()
            .filter(|it| it.starts_with(&prefix))
            .count();
        let names = (1..=count).map(|number| {
            let name = format!("{prefix}{number}");
            ensure!(
                archive.index_for_name(&name).is_some(),
                "its part {name} is missing"
            );
            Ok(name)
        });
        names.collect()
    }
}
