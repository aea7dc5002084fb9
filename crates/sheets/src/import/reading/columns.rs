//! Whether a block's columns make its table, and what must be asked before its rows are read.

use tripwise_solver::{Phrase, phrase};

use super::Reader;
use crate::import::choice::Change;
use crate::import::layout::{Headed, PSM, Pass, RELAY, Unit, offered};
use crate::import::report::some_of;
use crate::tables::Part;
use crate::text::{is_among, plain};

impl<'b> Reader<'b, '_> {
    /// The unit of each of the block's columns, and its passes.
    pub(super) fn columns(&mut self) -> Option<(Vec<Option<Unit>>, &'b [Pass])> {
        let block = self.block;
        let passes = block.passes.as_deref().inspect_err(|alike| self.ask_which(alike)).ok();
        let units: Vec<_> = block.columns.iter().map(|column| self.unit(column)).collect();
        let checks =
            [self.has_needed(), self.loses_no_backup(), self.has_clear_roles(), self.has_clear_psm()];
        self.name_unused();
        let units = Option::<Vec<_>>::from_iter(units)?;
        Some((units, passes?)).filter(|_| checks == [true; 4])
    }

    fn key(&self, column: &Headed) -> &'static str {
        column.named.as_ref().map_or("", |named| self.table.file_column(named.column).key)
    }

    fn ask_which(&mut self, alike: &[usize]) {
        let block = self.block;
        let columns = || alike.iter().map(|index| &block.columns[*index]);
        let (key, names) =
            (self.key(&block.columns[alike[0]]), some_of(columns().map(|column| block.named(column))));
        let at = block.at(block.heading_number());
        if columns().filter(|column| column.is_chosen).count() > 1 {
            self.report.problem(phrase!(
                "{0}: {1} are all read as {2}; leave out all but one",
                at,
                names,
                key
            ));
        } else {
            let answer =
                |column| (phrase!("{0}", &block.named(column)), block.change(column, Some(key), None));
            self.report.ask(
                block,
                phrase!("{0}: {1} could each be {2}. Which is it?", at, names, key),
                columns().take(8).map(answer),
            );
        }
    }

    /// `None` if it is reported.
    fn unit(&mut self, headed: &Headed) -> Option<Option<Unit>> {
        let (block, unit) = (self.block, headed.unit(self.table));
        let Some(column) = headed.named.as_ref().map(|named| self.table.file_column(named.column)) else {
            return Some(None);
        };
        let is_real_power = headed.chosen_unit.is_none()
            && plain(&headed.text).split(' ').any(|word| is_among(word, "kw|mw"));
        if is_real_power && column.key.ends_with("_kva") {
            self.report.note(phrase!(
                "{0}: the real power in {1} is taken as apparent power.",
                &block.sheet.name,
                &block.named(headed)
            ));
        }
        let written = match unit {
            Ok(unit) => return Some(unit),
            Err(written) => written,
        };
        let symbol = Phrase::new(column.quantity().map_or("", |quantity| quantity.symbol()), Vec::new());
        let cause = match column.quantity() {
            Some(quantity) if quantity.symbol().is_empty() => {
                phrase!("\"{0}\" is not a unit of this field", written)
            }
            Some(_) => phrase!("\"{0}\" is not a unit that converts to {1}", written, symbol),
            None => phrase!(
                "\"{0}\" is not one of {1}",
                written,
                some_of(offered(column).iter().map(|unit| unit.name.to_owned()))
            ),
        };
        self.report.cell(block, block.heading_number(), column.key, cause);
        None
    }

    fn unused(&self) -> impl Iterator<Item = &'b Headed> + use<'b> {
        self.block.columns.iter().filter(|column| column.named.is_none())
    }

    fn has_needed(&mut self) -> bool {
        let (block, table) = (self.block, self.table);
        let given = block.choice.values.keys().filter_map(|key| table.file_column_of(key));
        let found = Vec::from_iter(
            block.columns.iter().filter_map(|column| Some(column.named.as_ref()?.column)).chain(given),
        );
        let mut lacking = if table.part == Part::Study { Vec::new() } else { table.lacking(&found) };
        // Without its backups, a fault table would coordinate at any settings.
        if self.unused().any(|column| !column.text.is_empty() && !column.is_chosen) {
            let link = [("faults", "backup", "backup"), ("sections", "parent", "from")].into_iter();
            let link =
                link.filter(|(of, key, other)| *of == table.key && !block.gives(key) && !block.gives(other));
            lacking.extend(link.map(|(_, key, _)| key));
        }
        for key in &lacking {
            let cause = phrase!("the column is missing from this table of {0}", table.key);
            self.report.cell(block, block.heading_number(), key, cause);
        }
        lacking.is_empty()
    }

    fn loses_no_backup(&mut self) -> bool {
        let is_further_backup = |column: &&Headed| {
            let heading = plain(&column.text);
            let has_any = |words: &[&str]| words.iter().any(|word| heading.contains(word));
            !column.is_chosen
                && has_any(&["backup", "retaguarda"])
                && (heading.contains(|c: char| c.is_ascii_digit())
                    || has_any(&["second ", "third", "segunda"]))
        };
        let Some(lost) = self.unused().find(is_further_backup).filter(|_| self.table.key == "faults") else {
            return true;
        };
        let cause = phrase!(
            "the column \"{0}\" would be lost; give each backup a column for its current",
            &lost.text
        );
        self.report.row(self.block, self.block.heading_number(), cause);
        false
    }

    /// Headings that would do for a table of faults may mean something else.
    fn has_clear_roles(&mut self) -> bool {
        let (block, asked) = (self.block, self.report.questions.len());
        let (Some(primary), Some(current)) = (block.column("primary"), block.column("primary_current_a"))
        else {
            return true;
        };
        let (at, order) = (block.at(block.heading_number()), block.index.1);
        let is_any_relay = |column: &Headed| {
            !column.is_chosen && column.named.as_ref().is_some_and(|named| named.heading.is_one_of(RELAY))
        };
        let is_of_fault = current.is_chosen
            || plain(&current.text).split(' ').any(|word| !is_among(word, "ip|i|current|corrente|a|ka|amps"));
        let second = block.columns.iter().filter(|column| self.key(column) == "primary").nth(1);
        if block.gives("backup") {
            if !block.gives("backup_current_a")
                && self.unused().all(|column| column.text.is_empty() || column.is_chosen)
            {
                let text = phrase!(
                    "{0}: there is no current for the backup. Does it see that of {1} too?",
                    at,
                    &block.named(current)
                );
                self.report.ask(
                    block,
                    text,
                    [(phrase!("Yes, both see it"), block.change(current, Some("both_current_a"), None))],
                );
            }
        } else if let Some(second) = second.filter(|second| is_any_relay(second)) {
            let answers =
                [(phrase!("the backup"), "backup"), (phrase!("the primary of other faults"), "primary")];
            let text = phrase!("{0}: which relay is {1}?", at, &block.named(second));
            self.report.ask(
                block,
                text,
                answers.map(|(label, key)| (label, block.change(second, Some(key), None))),
            );
        } else if block.is_guessed && second.is_none() && is_any_relay(primary) && !is_of_fault {
            let answers = [(phrase!("a fault current"), "faults"), (phrase!("the relay's pickup"), "relays")];
            let text = phrase!("{0}: there are no backups. What is {1}?", at, &block.named(current));
            self.report.ask(
                block,
                text,
                answers.map(|(label, key)| (label, Change::Table(order, key.to_owned()))),
            );
        }
        self.report.questions.len() == asked
    }

    fn has_clear_psm(&mut self) -> bool {
        let block = self.block;
        let is_open = |column: &&Headed| {
            column.unit(self.table) == Ok(None)
                && column.named.as_ref().is_some_and(|named| named.heading.is_one_of(PSM))
        };
        let Some(column) = block.column("pickup_a").filter(is_open) else { return true };
        let units = column.named.iter().flat_map(|named| offered(self.table.file_column(named.column)));
        let units = units.filter(|unit| !matches!(unit.unit, Unit::Primary(_)));
        let answers = units.map(|unit| (unit.label, block.change(column, None, Some(unit.name))));
        let other =
            (phrase!("a fault current over the pickup, to leave out"), block.change(column, Some(""), None));
        let text = phrase!(
            "{0}: what are the figures of {1}?",
            block.at(block.heading_number()),
            &block.named(column)
        );
        self.report.ask(block, text, answers.chain([other]));
        false
    }

    fn name_unused(&mut self) {
        let block = self.block;
        // The export explains each of the study's fields in a third column.
        let is_own = |column: &&Headed| self.table.part == Part::Study && column.text == "meaning";
        let unused =
            Vec::from_iter(self.unused().filter(|column| !is_own(column)).map(|column| block.named(column)));
        for names in unused.chunks(12) {
            let names = some_of(names.iter().cloned());
            self.report.note(match block.frame.is_turned() {
                true => phrase!("{0}: rows that are not used: {1}.", &block.sheet.name, names),
                false => phrase!("{0}: columns that are not used: {1}.", &block.sheet.name, names),
            });
        }
        if block.is_continued {
            self.report.note(phrase!(
                "{0}: the columns without headings are read as more rows of the same table.",
                &block.sheet.name
            ));
        }
    }
}
