//! What came of marking: the class as a whole, each exercise, and what could not be marked.

use super::judging::Marked;
use super::table::Table;
use crate::classroom::counted;
use crate::classroom::sheet::title;
use crate::export::file_name;
use crate::services::browser::{self, value_of};
use crate::typeset::prose;
use rippler_teacher::csv::csv;
use rippler_teacher::register::{Register, Standing, Unmarked};
use rippler_teacher::versions::Version;
use rippler_view::classroom::Exercise;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct ReportProps {
    pub marked: Rc<Marked>,
    /// Told the code of the worksheet to mark against.
    pub on_version: Callback<String>,
}

#[component]
pub fn Report(ReportProps { marked, on_version }: &ReportProps) -> Html {
    let Marked { register, versions } = &**marked;
    let saved = marked.clone();
    let save = move |_| {
        let name = file_name(&format!("{} marks", title(&saved.register.sheet)), "csv");
        browser::download(&name, "text/csv", csv(&saved.register).as_bytes());
    };
    let flagged = register.rows.iter().filter(|row| !register.flags(row).is_empty()).count();
    let tally = format!(
        "{} marked, {flagged} with a note. {} not marked.",
        counted(register.rows.len(), "student"),
        counted(register.unmarked.len(), "hand-in")
    );
    html! {
        <>
            <div class="row marked-head">
                if !register.rows.is_empty() {
                    <h2>{title(&register.sheet)}</h2>
                }
                <p class="tally" role="status">{tally}</p>
                <button type="button" onclick={save}>{"Save as CSV"}</button>
            </div>
            {choice_of_version(register, versions, on_version)}
            if !register.unmarked.is_empty() {
                <section class="unmarked" aria-labelledby="unmarked">
                    <h3 id="unmarked">{"Not marked"}</h3>
                    <ul tabindex="0">{for register.unmarked.iter().map(unmarked)}</ul>
                </section>
            }
            if !register.rows.is_empty() {
                <Table marked={marked.clone()} />
                <section class="by-exercise" aria-labelledby="by-exercise">
                    <h3 id="by-exercise">{"The commonest wrong move in each exercise"}</h3>
                    <ol>{for register.sheet.exercises().enumerate().map(|(index, one)| exercise(register, index, one))}</ol>
                </section>
            }
        </>
    }
}

fn choice_of_version(
    register: &Register,
    versions: &[Version],
    on_version: &Callback<String>,
) -> Html {
    let is_set = |version: &Version| version.sheet.code == register.sheet.code;
    let Some(set) = versions.iter().find(|version| is_set(version)) else { return Html::default() };
    let option = |version: &Version| {
        let (Version { sheet, is_own, hand_ins }, selected) = (version, is_set(version));
        let own = if *is_own { ", yours" } else { "" };
        let label =
            format!("{} ({}{own}): {}", title(sheet), sheet.code, counted(*hand_ins, "link"));
        html! { <option value={sheet.code.clone()} {selected}>{label}</option> }
    };
    html! {
        <>
            if versions.len() > 1 {
                <label class="row version">
                    {"Mark against"}
                    <select onchange={on_version.reform(|event: Event| value_of(&event))}>{for versions.iter().map(option)}</select>
                </label>
            }
            if !set.is_own {
                <p class="notice warning">
                    {"The worksheet with the code "}<code>{&set.sheet.code}</code>
                    {" is not among yours in this browser, so it is taken from the students’ links. \
                      Check that it is the one you set."}
                </p>
            }
        </>
    }
}

fn unmarked(Unmarked { name, place, fault }: &Unmarked) -> Html {
    html! {
        <li>
            if !name.is_empty() {
                <bdi>{name}</bdi>{": "}
            }
            {fault.to_string()}{" "}<span class="found-in">{place.to_string()}</span>
        </li>
    }
}

fn exercise(register: &Register, index: usize, exercise: &Exercise) -> Html {
    let title = exercise.problem.lines().find_map(|line| line.strip_prefix("title "));
    let question = || html! { <code>{exercise.problem.lines().last().unwrap_or_default()}</code> };
    let solved = register.count(index, Standing::Solved);
    html! {
        <li>
            <p class="part-head">
                <span>{exercise.kind.label()}{": "}{title.map_or_else(question, Html::from)}</span>
                <span class="standing">{format!("{solved} of {} solved it", register.rows.len())}</span>
            </p>
            if let Some((made, students)) = register.commonest_wrong_move(index) {
                <p class="wrong-move"><span class="part-kind">{counted(students, "student")}</span>{" "}{prose(&made.deed)}</p>
                <p class="note">{prose(&made.reason)}</p>
            } else {
                <p class="note">{"Nobody made a wrong move."}</p>
            }
        </li>
    }
}
