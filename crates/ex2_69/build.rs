//! Tells `sicp-huffman` where this crate's files are, so that it can carry them to a study folder.

fn main() {
    println!("cargo::metadata=course_dir={}", env!("CARGO_MANIFEST_DIR"));
}
