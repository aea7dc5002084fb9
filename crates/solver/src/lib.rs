//! The Tripwise solver. It touches no file, clock or source of entropy, so it gives the same answer
//! natively and in WebAssembly.
//!
//! ```
//! use tripwise_solver::coordination::{Options, coordinate};
//! use tripwise_solver::{Status, Study};
//!
//! let study = Study::from_json(
//!     r#"{
//!       "format": 1,
//!       "name": "Two relays",
//!       "protection": {
//!         "cti_s": 0.3,
//!         "models": [{"id": "digital", "curves": ["iec-si"], "pickup_a": [2.5, 5],
//!                     "tms": {"min": 0.05, "max": 1, "step": 0.01}}],
//!         "relays": [{"id": "Feeder", "model": "digital", "ct": "200/5"},
//!                    {"id": "Incomer", "model": "digital", "ct": "400/5"}],
//!         "faults": [{"relay": "Feeder", "current_a": 3000,
//!                     "backups": [{"relay": "Incomer", "current_a": 3000}]},
//!                    {"relay": "Incomer", "current_a": 6000}]
//!       }
//!     }"#,
//! )?;
//! let never_stop = &mut || false;
//! let answer = coordinate(&study, &Options::default(), never_stop)?;
//! assert_eq!(answer.status, Status::Optimal);
//! assert_eq!(answer.settings[1].tms, 0.12);
//! # Ok::<(), tripwise_solver::InputError>(())
//! ```

pub mod coordination;
pub mod feeder;
mod input;
mod linear_program;
pub mod modernisation;
pub mod network;
mod phrase;
pub mod protection;
mod search;
pub mod study;

pub use input::{InputError, Problem};
pub use phrase::{Phrase, Slot};
pub use search::{Monitor, Status};
pub use study::Study;
