//! A code, with what it takes to show its symbols and weights as the user knows them.

use anyhow::{Result, anyhow};
use code_tree::{Tree, Weight};
use codec::Code;

use super::message::Unit;
use super::number::{Decimal, Scale};
use super::spelling;

pub const MOST_SYMBOLS: usize = 2_000_000;

pub struct Alphabet {
    /// A byte is kept as the character with its number.
    pub code: Code<String>,
    pub scale: Scale,
    pub unit: Unit,
}

impl Alphabet {
    pub fn len(&self) -> usize {
        self.code.symbols().len()
    }

    /// The symbol with this number, fit to be looked at.
    pub fn name(&self, index: usize) -> String {
        let symbol = self.code.symbol(index);
        match as_byte(symbol) {
            Some(byte @ 0x7f..) if self.unit == Unit::Byte => format!("\\x{byte:02X}"),
            _ => spelling::visible(symbol),
        }
    }

    pub fn frequency(&self, index: usize) -> Decimal {
        self.scale
            .undo(Weight::from(self.code.frequencies()[index]))
    }

    pub fn weight(&self, tree: &Tree<usize>) -> Decimal {
        self.scale.undo(code_tree::weight(tree))
    }

    /// The same code, for the byte encoder and decoder.
    pub fn of_bytes(&self) -> Result<Code<u8>> {
        match self.code.symbols().find(|symbol| as_byte(symbol).is_none()) {
            Some(other) => Err(anyhow!(
                "the symbol {} is not a byte. Leave out `--by byte`",
                spelling::quoted(other)
            )),
            None => Ok(self.code.rename(|symbol| as_byte(symbol).unwrap_or(0))?),
        }
    }

    /// Refuses what would be too large to read.
    pub fn limit(&self, most: usize, what: &str) -> Result<()> {
        let count = self.len();
        anyhow::ensure!(
            count <= most,
            "{what} takes at most {most} symbols, and this alphabet has {count}. Try a smaller one"
        );
        Ok(())
    }
}

pub fn as_byte(symbol: &str) -> Option<u8> {
    symbol.parse::<char>().ok()?.try_into().ok()
}
