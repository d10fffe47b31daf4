//! An .xlsx workbook (ECMA-376), read for what a person sees of it.
//!
//! The libraries for workbooks give values alone. What is hidden, merged or partly struck out takes a walk over each
//! cell all the same, so that one walk gives the value too.

mod markup;
mod merged;
mod package;
mod reference;
mod sheet;
mod stored;
mod strings;
mod styles;
mod survey;
mod value;
mod workbook;

pub(crate) use workbook::Workbook;
pub(in crate::wiremap) use workbook::list;
