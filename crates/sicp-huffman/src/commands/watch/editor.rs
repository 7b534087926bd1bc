//! Opens an answer's file in the learner's text editor.

use std::env;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use supervisor::{find_program, spawning};

/// Editors with their own window. Others are assumed to need the terminal, unless given `--wait`.
const GRAPHICAL_EDITORS: &str = "atom bbedit clion code code-insiders codium cursor drracket geany \
    gedit gnome-text-editor gvim idea kate kwrite mate mousepad mvim notepad notepad++ open \
    pluma rustrover subl sublime_text xdg-open xed zed zeditor";

/// The editors to try if none is set, the easiest for a beginner first.
const DEFAULT_EDITORS: &[&str] = if cfg!(windows) {
    &["notepad"]
} else {
    &["nano", "editor", "vim", "vi"]
};

/// The shell command that starts the learner's editor, such as `vim` or `code --wait`.
pub struct Editor(pub String);

impl Editor {
    /// The editor in `VISUAL` or `EDITOR`, or else a common one that is installed.
    pub fn from_env() -> Result<Editor> {
        let mut named = ["VISUAL", "EDITOR"].into_iter().flat_map(env::var);
        let editor = named.find(|editor| !editor.trim().is_empty());
        let installed = || {
            let mut names = DEFAULT_EDITORS.iter();
            Some(
                names
                    .find(|name| find_program(&[name]).is_some())?
                    .to_string(),
            )
        };
        let editor = (editor.or_else(installed))
            .context("Found no editor. Set VISUAL or EDITOR to the command that starts yours.")?;
        let needs_quotes = editor.contains(' ') && Path::new(&editor).is_file();
        Ok(Editor(if needs_quotes {
            format!("\"{editor}\"")
        } else {
            editor.trim().to_owned()
        }))
    }

    /// Whether the editor opens its own window, and so does not need the terminal.
    pub fn is_graphical(&self) -> bool {
        let program = match self.0.strip_prefix(['"', '\'']) {
            Some(quoted) => quoted.split(['"', '\'']).next(),
            None => self.0.split(' ').next(),
        };
        let name = program.and_then(|program| Path::new(program).file_stem());
        let is_it = |known| name.is_some_and(|name| name.eq_ignore_ascii_case(known));
        GRAPHICAL_EDITORS.split(' ').any(is_it) || self.0.split(' ').any(|word| word == "--wait")
    }

    /// Opens `file` in the editor, and waits until the editor's command ends.
    pub fn edit(&self, file: &Path) -> Result<()> {
        let mut command = self.shell_command();
        // Pass the path in a variable, so that the shell does not interpret its special characters.
        command.env("ANSWER_FILE", std::path::absolute(file)?);
        if self.is_graphical() {
            command
                .stdin(Stdio::null())
                .stdout(Stdio::null())
                .stderr(Stdio::null());
            // Its own process group keeps our signals, such as Ctrl-C, away from the editor.
            #[cfg(unix)]
            std::os::unix::process::CommandExt::process_group(&mut command, 0);
        }
        let (editor, status) = (&self.0, spawning::spawn_interactive(&mut command)?.wait()?);
        ensure!(
            status.success(),
            "{editor} failed ({status}). Check VISUAL and EDITOR."
        );
        Ok(())
    }

    #[cfg(unix)]
    fn shell_command(&self) -> Command {
        let mut command = Command::new("sh");
        // Ctrl-C is meant for the editor. Without the trap, it would also end the waiting shell.
        command.args([
            "-c",
            &format!("trap : INT QUIT; {} \"$ANSWER_FILE\"", self.0),
        ]);
        command
    }

    #[cfg(windows)]
    fn shell_command(&self) -> Command {
        use std::os::windows::process::CommandExt;

        let mut command = Command::new("cmd");
        // With /S, cmd removes the outer quotes and keeps the others.
        command.raw_arg(format!("/S /C \"{} \"%ANSWER_FILE%\"\"", self.0));
        command
    }
}
