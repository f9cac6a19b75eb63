//! Instances, plans and results as JSON.

pub(crate) mod instance;
mod instance_document;
mod object;
pub(crate) mod plan;
mod result_document;
mod tree;
pub(crate) mod write;

/// Whether `text` is meant as JSON: an object, or a list of lists or objects.
pub(crate) fn recognise(text: &str) -> bool {
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    matches!((marks.next(), marks.next()), (Some('{'), _) | (Some('['), Some('[' | '{' | ']')))
}
