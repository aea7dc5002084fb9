//! The Tripwise page. web/js/mount.js makes an instance of it for each tab, frame or element.

mod app;
mod assets;
mod calculator;
mod coordinate;
mod data;
mod download;
mod exchange;
mod export;
mod feeder;
mod frames;
mod host;
mod later;
mod manual;
mod modernise;
mod mount;
mod network;
mod opening;
mod overview;
mod parts;
mod report_dialog;
mod run;
mod shell;
mod tab;
mod theme;
mod widgets;
mod words;
mod worker;

fn main() {
    tripwise_job::throw_panics();
}
