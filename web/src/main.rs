//! The Tripwise page. web/js/mount.js makes an instance of it for each tab, frame or element.

mod app;
mod assets;
mod coordinate;
mod data;
mod exchange;
mod feeder;
mod host;
mod later;
mod modernise;
mod mount;
mod network;
mod run;
mod shell;
mod widgets;
mod words;
mod worker;

fn main() {
    tripwise_job::throw_panics();
}
