//! index.html: one file, with no script and no outside request.

mod advice;
mod evidence;
mod notebook;
mod section;
mod verdicts;

use galilei_core::text::printable;
use maud::{DOCTYPE, Markup, PreEscaped, html};

use self::section::Section;

use crate::paper::{DEPARTURES, ERRORS_CAPTION, ORDERS_CAPTION};
use crate::plot::{self, Picture};

use crate::{Channel, Cost, Figure, Paper, Report};

pub(crate) struct Page<'a> {
    report: &'a Report,
    sections: Vec<Section>,
    figures: [Vec<(Picture, &'a str)>; 2],
    channel: Option<Picture>,
}

impl<'a> Page<'a> {
    pub(crate) fn of(report: &'a Report) -> Self {
        let drawn = |figures: &'a Vec<Figure>| {
            figures.iter().map(|figure| (figure.plot.draw(), figure.caption)).collect()
        };
        let figures =
            report.paper.as_ref().map(|paper| [&paper.figures, &paper.cost_figures].map(drawn));
        Self {
            report,
            sections: Section::all_of(report),
            figures: figures.unwrap_or_default(),
            channel: report.channel.as_ref().map(|channel| channel.plot.draw()),
        }
    }

    pub(crate) fn pictures(&self) -> impl Iterator<Item = &Picture> {
        self.sections
            .iter()
            .flat_map(|section| &section.pictures)
            .chain(self.figures.iter().flatten().map(|(picture, _)| picture))
            .chain(&self.channel)
    }

    pub(crate) fn html(&self) -> String {
        let report = self.report;
        let page = html! {
            (DOCTYPE)
            html lang="en" {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    link rel="icon" href="data:,";
                    title { "Galilei: " (report.conclusion()) }
                    style { (PreEscaped(include_str!("page.css"))) (PreEscaped(plot::STYLE)) }
                }
                body {
                    (self.verdicts())
                    @for section in &self.sections { (section.html()) }
                    @if let Some(paper) = &report.paper { (self.paper(paper)) }
                    @if let (Some(channel), Some(picture)) = (&report.channel, &self.channel) {
                        (channel_section(channel, picture))
                    }
                    h2 #settings { "To reproduce this page" }
                    pre { (report.command) }
                    @if !report.settings.is_empty() {
                        p { "With these settings in galilei.toml:" }
                        pre { (printable(&report.settings)) }
                    }
                    p {
                        "Galilei " (env!("CARGO_PKG_VERSION")) ", seed " (report.seed) ", "
                        (report.calls_in_words()) ". The folder " code { "plots" }
                        " beside this file has each plot as SVG, and its numbers as CSV."
                    }
                }
            }
        };
        page.into_string()
    }

    fn verdicts(&self) -> Markup {
        let report = self.report;
        html! {
            header #top {
                p.quiet { "Galilei invariance report" }
                h1 class=(if report.holds() { "good" } else { "bad" }) { (report.conclusion()) }
                p {
                    "Each scheme ran in two frames, and one result was transformed back. The defect is "
                    "their difference, relative to the field's range. Choose a cell to see its evidence."
                }
                nav {
                    @if report.paper.is_some() {
                        a href="#paper" { "The paper" } a href="#cost" { "What a violation costs" }
                    }
                    @if report.channel.is_some() { a href="#channel" { "The channel" } }
                    a href="#settings" { "Settings" }
                }
            }
            @for note in report.caveats() { p.note { "Note: " (note) } }
            (verdicts::table(report))
            (advice::advice(report))
        }
    }

    fn paper(&self, paper: &Paper) -> Markup {
        let figures = |figures: &[(Picture, &str)]| {
            html! {
                div.plots { @for (picture, caption) in figures {
                    figure { (picture.inline()) figcaption { (caption) } }
                } }
            }
        };
        html! {
            h2 #paper { "The paper, from live runs" }
            p {
                "A. Bihlo and J.-C. Nave, “Convecting reference frames and invariant numerical models”, "
                "J. Comput. Phys. 272 (2014) 656–663. Their case is Burgers’ equation from u = sin x, "
                "with ν = 0.1 and N = 64, at t = 0.5."
            }
            (figures(&self.figures[0]))
            h3 { "Table 1: invariance" }
            (paper.invariance(&self.report.checks).html())
            h3 { "Table 2: errors" }
            p { (ERRORS_CAPTION) }
            (paper.errors().html())
            p { (ORDERS_CAPTION) }
            (paper.orders().html())
            h3 { "Departures from the printed text" }
            ul { @for departure in DEPARTURES { li { (departure) } } }
            h2 #cost { "What a violation costs" }
            p {
                "The same wave, carried along at a bulk velocity U. The exact solution only moves, so any "
                "growth of the error belongs to the scheme. Steps are the larger of ⌈0.5/h²⌉ and what a "
                "Courant number of 0.4 asks. The convecting grid keeps c = 1."
            }
            (figures(&self.figures[1]))
            p { "Nodes needed for an error of " (Cost::TARGET) ", searched in steps of 2^¼:" }
            (paper.nodes_needed().html())
        }
    }
}

fn channel_section(channel: &Channel, picture: &Picture) -> Markup {
    html! {
        h2 #channel { "The channel, on a fixed and a co-moving grid" }
        p {
            "The paper starts from Bernardini, Pirozzoli, Quadrio and Orlandi, who found that a channel "
            "flow on finite differences depends on its frame, and ran it in one that moves at a constant "
            "velocity. That frame suits one bulk velocity. One that follows the mean flow suits them all."
        }
        p { (Channel::caption()) }
        (channel.table().html())
        div.plots { figure { (picture.inline()) } }
    }
}
