//! The `practice` command: a dialogue on a terminal, and one question anywhere else.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufRead, IsTerminal, Write};

use anyhow::Result;
use grader::{Exercise, Verdict};
use practice::{Given, Outcome, Question, Reply, Sitting};

use crate::arguments::ExerciseParser;
use crate::invocation::program_name;
use crate::output::{BOLD, DIM, GREEN, RED, print_line};
use crate::render::wrap;

const KEYS: &str = "Type s to skip a question, w to see its working, or q to quit.";

#[derive(clap::Args)]
pub struct Args {
    /// The exercise to practise [default: each in turn]
    #[arg(value_name = "EX", value_parser = ExerciseParser)]
    exercise: Option<&'static Exercise>,
    /// Ask the question with this number, which is the same on every system [default: a new one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Grade this answer to the question of --seed
    #[arg(
        long,
        value_name = "TEXT",
        requires = "seed",
        allow_hyphen_values = true
    )]
    answer: Option<String>,
    /// Print one question as JSON, with the verdict on --answer
    #[arg(long)]
    json: bool,
}

#[derive(serde::Serialize)]
struct Document<'a> {
    version: u32,
    id: &'a str,
    seed: u64,
    question: &'a str,
    #[serde(flatten)]
    given: &'a Given,
    #[serde(flatten)]
    graded: Option<JsonVerdict<'a>>,
}

#[derive(serde::Serialize)]
struct JsonVerdict<'a> {
    verdict: Verdict,
    working: &'a str,
    sketch: bool,
}

pub fn run(args: Args) -> Result<bool> {
    let seed = args.seed.unwrap_or_else(new_seed);
    let is_terminal = io::stdin().is_terminal() && io::stdout().is_terminal();
    if is_terminal && args.answer.is_none() && !args.json {
        converse(Sitting::new(args.exercise, seed))?;
        return Ok(true);
    }
    let question = Question::new(args.exercise, seed)?;
    let reply = args.answer.map(|text| question.grade(&text)).transpose()?;
    match &reply {
        _ if args.json => print_line(&json(&question, reply.as_ref())?)?,
        Some(reply) => say(&verdict(reply))?,
        None => say(&with_command(&question))?,
    }
    Ok(reply.is_none_or(|reply| reply.is_right))
}

pub fn new_seed() -> u64 {
    Sitting::easy_seed(RandomState::new().hash_one(()))
}

/// A question, and the command that grades an answer to it.
pub fn with_command(question: &Question) -> String {
    let (id, seed) = (question.exercise.id, question.seed);
    let command = format!(
        "{} practice {id} --seed {seed} --answer \"…\"",
        program_name()
    );
    format!(
        "{}\n\nTo have it graded:\n  {command}",
        with_heading(question)
    )
}

fn with_heading(question: &Question) -> String {
    let (id, seed, text) = (question.exercise.id, question.seed, &question.text);
    format!("{BOLD}Practice for {id}{BOLD:#} {DIM}(seed {seed}){DIM:#}\n\n{text}")
}

pub fn verdict(reply: &Reply) -> String {
    let (style, word) = if reply.is_right {
        (GREEN, "Right.")
    } else {
        (RED, "Not right.")
    };
    let rest = if reply.is_right && reply.is_sketch {
        " Now count the bits."
    } else {
        ""
    };
    format!("{style}{word}{style:#} {}{rest}", reply.working)
}

fn json(question: &Question, reply: Option<&Reply>) -> serde_json::Result<String> {
    serde_json::to_string_pretty(&Document {
        version: 1,
        id: question.exercise.id,
        seed: question.seed,
        question: &question.text,
        given: &question.given,
        graded: reply.map(|reply| JsonVerdict {
            verdict: if reply.is_right {
                Verdict::Pass
            } else {
                Verdict::Fail
            },
            working: &reply.working,
            sketch: reply.is_sketch,
        }),
    })
}

fn converse(mut sitting: Sitting) -> Result<()> {
    say(&format!("Work each question on paper. {KEYS}"))?;
    loop {
        let question = sitting.question()?;
        say(&format!("\n{}", with_heading(&question)))?;
        let (outcome, goes_on) = discuss(&question)?;
        if goes_on || outcome != Outcome::Skipped {
            sitting.record(&question, outcome);
        }
        if !goes_on {
            return say(&format!("\n{}", summary(&sitting)));
        }
    }
}

/// Takes up to two answers. Returns how the question ended, and whether the learner wants another.
fn discuss(question: &Question) -> Result<(Outcome, bool)> {
    let mut was_wrong = false;
    loop {
        let left = if was_wrong {
            Outcome::Missed
        } else {
            Outcome::Skipped
        };
        let line = prompt("> ")?;
        match line.to_lowercase().as_str() {
            "q" | "quit" | "exit" => return Ok((left, false)),
            "s" | "skip" => return Ok((left, true)),
            "w" | "working" => break,
            "" | "?" | "help" => say(KEYS)?,
            _ => match question.grade(&line) {
                Err(why) => say(&format!("Not counted: {why}"))?,
                Ok(reply) if reply.is_sketch => say(&verdict(&reply))?,
                Ok(reply) if reply.is_right => {
                    say(&verdict(&reply))?;
                    return Ok((
                        if was_wrong {
                            Outcome::Corrected
                        } else {
                            Outcome::Right
                        },
                        true,
                    ));
                }
                Ok(reply) if was_wrong => {
                    let first = reply.working.lines().next().unwrap_or_default();
                    say(&format!(
                        "{RED}Not right.{RED:#} {first}\n\nHere is the whole working."
                    ))?;
                    break;
                }
                Ok(reply) => {
                    say(&format!(
                        "{}\n\nTry once more, or type w for the whole working.",
                        verdict(&reply)
                    ))?;
                    was_wrong = true;
                }
            },
        }
    }
    say(&format!("\n{}\n", question.working()))?;
    // Wait, or the next question would push the working off a small screen.
    let line = prompt("\nPress Enter for the next question, or type q to quit. ")?;
    Ok((
        Outcome::Missed,
        !matches!(&*line.to_lowercase(), "q" | "quit" | "exit"),
    ))
}

fn summary(sitting: &Sitting) -> String {
    let [right, corrected, missed, skipped] = [
        Outcome::Right,
        Outcome::Corrected,
        Outcome::Missed,
        Outcome::Skipped,
    ]
    .map(|it| sitting.count(it));
    let mut text = match (right + corrected, right + corrected + missed) {
        (_, 0) => "You answered no questions".to_owned(),
        (good, all) => format!("You got {good} of {all} right"),
    };
    if corrected > 0 {
        text += &format!(", {corrected} at the second try");
    }
    if skipped > 0 {
        text += &format!(", and skipped {skipped}");
    }
    match sitting.weakest() {
        Some(Exercise { id, .. }) => format!(
            "{text}.\nPractise {id} again: `{} practice {id}`",
            program_name()
        ),
        None => text + ".",
    }
}

fn say(text: &str) -> Result<()> {
    print_line(&wrap(text, ""))
}

/// Reads a line. The end of the input reads as `q`.
pub fn prompt(text: &str) -> Result<String> {
    write!(io::stdout(), "{text}")?;
    io::stdout().flush()?;
    let mut line = Vec::new();
    if io::stdin().lock().read_until(b'\n', &mut line)? == 0 {
        print_line("")?;
        line.push(b'q');
    }
    Ok(String::from_utf8_lossy(&line).trim().to_owned())
}
