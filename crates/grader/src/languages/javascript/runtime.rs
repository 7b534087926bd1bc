//! Runs a learner's JavaScript definitions on Node.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::json;

use super::outline::Code;
use super::{JavaScript, node};
use crate::languages::interpreted::{
    Definition, DefinitionKind, Instructions, Interpreted, Runtime,
};
use crate::{Error, Result};
use judge::LanguageTraits;
use judge::Notation;

pub struct Node;

impl Runtime<Code> for Node {
    fn name(&self) -> String {
        "Node".to_owned()
    }

    fn child_command(&self, plan: &Instructions<Code>, folder: &Path) -> Result<Command> {
        let definitions = plan.definitions.iter().map(|(number, located)| {
            let Code { statement, lines } = &located.definition.code;
            let is_own = located.definition.sort != DefinitionKind::Import;
            let callees = gets_probes(plan, &located.definition).then(|| {
                let callees = plan.traced_callees(&located.definition).into_iter();
                callees
                    .filter(|it| gets_probes(plan, it))
                    .map(|it| &it.spelling)
                    .collect::<Vec<_>>()
            });
            json!({
                "number": number, "file": located.file, "isOwn": is_own, "lines": lines,
                "code": statement, "calleesWithProbes": callees,
            })
        });
        let files = plan.file_set.files.iter().map(|file| {
            std::path::absolute(file)
                .unwrap_or_default()
                .display()
                .to_string()
        });
        let program = json!({
            "files": files.collect::<Vec<_>>(),
            "links": plan.file_set.links,
            "definitions": definitions.collect::<Vec<_>>(),
            "entry": plan.entry,
            "answer": plan.answer,
            "data": plan.data.name(),
            "takes": plan.takes.name(),
            "hasOwnCaller": plan.has_own_caller,
            "unusedSelectors": plan.unused_selectors,
            "isCounting": plan.request.is_counting,
        });
        fs::write(folder.join("program"), program.to_string()).map_err(Error::at(folder))?;
        let given = course::Language::JavaScript.given_file();
        fs::write(folder.join("given.js"), given).map_err(Error::at(folder))?;
        if !plan.request.is_traced {
            return node::prepare(node::DRIVER, &[], folder);
        }
        node::write_scripts(node::PROBES, folder)?;
        node::prepare(node::DRIVER, &["--expose-internals"], folder)
    }

    fn other_trees(&self) -> &'static str {
        "objects"
    }

    fn readme_command(&self, file: &Path) -> Option<(Command, String)> {
        let mut command = node::command().ok()?;
        command.arg(file);
        Some((command, format!("node {}", file.display())))
    }

    fn undefined_in<'m>(&self, message: &'m str) -> Option<&'m str> {
        Some(message.split_once(" is not defined")?.0).filter(|name| !name.contains(' '))
    }

    fn traits(&self) -> LanguageTraits {
        let notation = Notation {
            list: |items| match items {
                [] => "null".to_owned(),
                _ => format!("list({})", items.join(", ")),
            },
            symbol: |name| format!("\"{name}\""),
        };
        // JavaScript's numbers are doubles, so whole numbers are exact only up to 2^53.
        LanguageTraits {
            notation,
            follows_the_book: true,
            max_total_weight: 1 << f64::MANTISSA_DIGITS,
            ..LanguageTraits::DEFAULT
        }
    }
}

/// The basic list functions get no probes, because nearly every line of an answer calls one.
fn gets_probes(plan: &Instructions<Code>, definition: &Definition<Code>) -> bool {
    let name = &*definition.name;
    plan.gets_probes(definition) && !JavaScript::LIST_FUNCTIONS.contains(&name) && name != "pair?"
}
