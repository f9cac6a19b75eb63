//! An inspection as a map for the user to edit.

use super::{Inspection, SheetUse, TableUse};
use crate::hint::toml_string;
use crate::map::Role;

/// Columns of a table that are offered for editing.
const MAX_COLUMNS: usize = 40;

const INTRODUCTION: &str = r#"# A map tells gata what the tables of an input are. Use it with --map.
# As drafted it changes nothing. To correct something, remove the # before a line and edit it.
# Names match in any case, and * stands for any text.
#
# Beneath a [[table]] you may write:
#   figure = "demand"                      what the table's numbers are
#   ignore = true                          pass over the table
#   columns."Hrs each" = "process_time"    what a column is
#   rows."Machine hrs" = "capacity"        what the rows with a label are, or "ignore"
#   keep."Scenario" = "base"               read only these rows
#   drop."Status" = ["cancelled"]          leave these rows out
#   periods = ["Peak", "Lull"]             which headings are periods; `lines` likewise
#   divide.process_time = "Base qty"       by another column, row by row; `multiply` likewise
#   add = true                             rows or tables for the same thing add up
#"#;

const ENDING: &str = r#"
[scale]
# Multiplies a figure as it is read, here from minutes to hours:
# setup_time = "1/60"

[values]
# Gives one value to a figure wherever the input has none:
# holding_cost = 0.5
"#;

impl Inspection {
    /// A commented [`Map`](crate::Map) of the input. Until it is edited, it changes nothing.
    pub fn draft_map(&self) -> String {
        let mut lines = vec![INTRODUCTION.to_owned(), "# A column may be:".to_owned()];
        lines.extend(
            Role::all()
                .collect::<Vec<_>>()
                .chunks(6)
                .map(|roles| format!("#   {}", roles.join(", "))),
        );
        lines.push("\nformat = 1".to_owned());
        for sheet in &self.sheets {
            let is_unique =
                self.sheets.iter().filter(|other| other.name == sheet.name).count() == 1;
            for table in &sheet.tables {
                lines.extend(rule(sheet, table, is_unique));
            }
        }
        lines.join("\n") + "\n" + ENDING
    }
}

fn rule(sheet: &SheetUse, table: &TableUse, is_name_unique: bool) -> Vec<String> {
    let file = std::path::Path::new(&sheet.file).file_name().unwrap_or_default().to_string_lossy();
    let name = if is_name_unique { sheet.name.clone() } else { format!("{file}/{}", sheet.name) };
    let mut lines =
        vec![String::new(), "[[table]]".to_owned(), format!("sheet = {}", toml_string(&name))];
    let is_own = |text: &&String| {
        sheet
            .tables
            .iter()
            .filter(|x| {
                x.title.as_ref() == Some(text) || x.columns.iter().any(|x| x.heading == **text)
            })
            .count()
            == 1
    };
    let headings = table
        .columns
        .iter()
        .take(MAX_COLUMNS)
        .map(|x| &x.heading)
        .filter(|x| !x.starts_with("column "));
    if let Some(text) =
        table.title.iter().chain(headings).find(is_own).filter(|_| sheet.tables.len() > 1)
    {
        lines.push(format!("with = {}", toml_string(text)));
    }
    let mut comments: Vec<_> =
        table.figures.iter().map(|figure| format!("Gives {figure}.")).collect();
    if !table.used {
        comments.extend([
            format!("Not read as a table: {}.", table.reason),
            "figure = \"demand\"".to_owned(),
        ]);
    }
    comments.push("ignore = true".to_owned());
    for column in table.columns.iter().take(MAX_COLUMNS) {
        let role = column.taken_for.as_deref().unwrap_or("ignore");
        if Role::all().any(|known| known == role) {
            comments.push(format!("columns.{} = \"{role}\"", toml_string(&column.heading)));
        }
    }
    lines.extend(
        comments.iter().map(|comment| format!("# {}", comment.replace(char::is_control, " "))),
    );
    lines
}
