//! Students by exercises. Each cell opens its replay.

use super::judging::Marked;
use crate::classroom::counted;
use crate::classroom::exercise::ExerciseCard;
use crate::controls::Dialog;
use crate::services::browser::around;
use rippler_teacher::register::{Cell, Register, Row, Standing};
use std::rc::Rc;
use yew::prelude::*;

/// Each standing's class, sign and words.
fn look(standing: Standing) -> [&'static str; 3] {
    match standing {
        Standing::Solved => ["success", "✓", "solved"],
        Standing::Unsolved => ["failure", "✕", "not solved"],
        Standing::NotBegun => ["blank", "–", "not begun"],
        Standing::Altered => ["warning", "≠", "altered, so not counted"],
        Standing::Unjudged => ["warning", "?", "could not be judged"],
    }
}

#[derive(Properties, PartialEq)]
pub struct TableProps {
    pub marked: Rc<Marked>,
}

#[component]
pub fn Table(TableProps { marked }: &TableProps) -> Html {
    let (opened, only_flagged) = (use_state(|| None::<(usize, usize)>), use_state(|| false));
    let register = &marked.register;
    // Thousands of cells are drawn once, and share one listener.
    let body = use_memo((marked.clone(), *only_flagged), |(marked, only_flagged)| {
        let rows = marked.register.rows.iter().enumerate();
        let drawn =
            rows.filter_map(|(index, one)| row(&marked.register, index, one, *only_flagged));
        drawn.collect::<Html>()
    });
    let (open, close) = (opened.setter(), opened.setter());
    let onclick = move |event: MouseEvent| {
        let place = around(&event, "[data-cell]").and_then(|cell| cell.get_attribute("data-cell"));
        let numbers = place.as_ref().and_then(|place| place.split_once(' '));
        open.set(numbers.and_then(|(row, column)| row.parse().ok().zip(column.parse().ok())));
    };
    let count = register.sheet.exercises().count();
    let heading = |number: usize| html! { <th scope="col"><span class="unseen">{"Exercise "}</span>{number}</th> };
    let key = |standing| {
        let [class, sign, words] = look(standing);
        html! { <span><span class={classes!("sign", class)}>{sign}</span>{" "}{words}</span> }
    };
    let shown = [Standing::Solved, Standing::Unsolved, Standing::NotBegun, Standing::Altered];
    let (filter, checked) = (only_flagged.setter(), *only_flagged);
    html! {
        <>
            <div class="row register-key">
                {for shown.map(key)}
                <span>{"Press a mark to replay the moves."}</span>
                <label class="row">
                    <input type="checkbox" {checked} onchange={move |_| filter.set(!checked)} />
                    {"Only those with a note"}
                </label>
            </div>
            <div class="register" role="group" aria-label="Marks" tabindex="0">
                <table {onclick}>
                    <thead>
                        <tr>
                            <th scope="col">{"Name"}</th>
                            <th scope="col">{"Solved"}</th>
                            {for (1..=count).map(heading)}
                            <th scope="col">{"Hints"}</th>
                            <th scope="col" class="flags">{"Note"}</th>
                        </tr>
                    </thead>
                    <tbody>{(*body).clone()}</tbody>
                </table>
            </div>
            if let Some((row, column)) = opened.and_then(|(row, column)| Some((register.rows.get(row)?, column))) {
                <Dialog title={row.label().to_owned()} on_close={Callback::from(move |_| close.set(None))}>
                    {replay(row, column)}
                </Dialog>
            }
        </>
    }
}

fn row(register: &Register, index: usize, row: &Row, only_flagged: bool) -> Option<Html> {
    let flags: Vec<String> = register.flags(row).iter().map(ToString::to_string).collect();
    let cell = |(column, cell): (usize, &Cell)| {
        let [class, sign, words] = look(cell.standing());
        let wrong = cell.mark.as_ref().map_or(0, |mark| mark.wrong_moves.len());
        let label = format!(
            "{}, exercise {}: {words}, {}",
            row.label(),
            column + 1,
            counted(wrong, "wrong move")
        );
        html! {
            <td><button type="button" class={classes!("sign", class)} data-cell={format!("{index} {column}")}
                aria-label={label} aria-haspopup="dialog">{sign}</button></td>
        }
    };
    (!only_flagged || !flags.is_empty()).then(|| {
        html! {
            <tr key={index} class={classes!((!flags.is_empty()).then_some("flagged"))}>
                <th scope="row" title={row.place.to_string()}><bdi>{row.label()}</bdi></th>
                <td class="total">{row.count(Standing::Solved)}</td>
                {for row.cells.iter().enumerate().map(cell)}
                <td>{row.hints()}</td>
                <td class="flags">{flags.join(" ")}</td>
            </tr>
        }
    })
}

fn replay(row: &Row, column: usize) -> Html {
    let Some(Cell { exercise, is_altered, moves, .. }) = row.cells.get(column) else {
        return Html::default();
    };
    let alteration = match exercise {
        Some(_) => {
            "This is not the exercise that you set, so it is not counted. The student’s copy has:"
        }
        None => "This exercise is missing from the student’s copy of the worksheet.",
    };
    html! {
        <div class="blocks replay">
            if *is_altered {
                <p class="notice warning">{alteration}</p>
            }
            if let Some(exercise) = exercise.clone() {
                <ExerciseCard {exercise} number={column + 1} moves={moves.clone()} on_move={None::<Callback<String>>}
                    on_judged={Callback::noop()} />
            }
            <p class="note">
                {format!("Found in {}. ", row.place)}
                <a href={row.link.fragment()} target="_blank">{"Open the whole hand-in"}</a>
            </p>
        </div>
    }
}
