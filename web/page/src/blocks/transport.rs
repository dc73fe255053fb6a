//! The buttons and slider that move through a derivation.

use crate::controls::icon;
use crate::services::browser::value_of;
use gloo_timers::callback::Timeout;
use yew::prelude::*;

const MILLISECONDS_PER_LINE: u32 = 1_600;

#[derive(Clone, Copy)]
enum Move {
    To(usize),
    By(isize),
}

impl Move {
    fn applied_to(self, line: usize, last: usize) -> usize {
        match self {
            Move::To(line) => line,
            Move::By(lines) => line.saturating_add_signed(lines).min(last),
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct TransportProps {
    pub step: usize,
    pub last: usize,
    pub on_step: Callback<usize>,
}

#[component]
pub fn Transport(&TransportProps { step, last, ref on_step }: &TransportProps) -> Html {
    let playing = use_state_eq(|| false);
    let (advance, setter) = (use_mut_ref(Callback::noop), playing.setter());
    advance.replace(on_step.clone());
    use_effect_with((*playing, step, last), move |&(playing, step, last)| {
        setter.set(playing && step < last);
        let next = move || {
            let advance = advance.borrow().clone();
            advance.emit(step + 1);
        };
        let timer = playing.then(|| Timeout::new(MILLISECONDS_PER_LINE, next));
        move || drop(timer)
    });
    // Two presses may come between one drawing and the next, and each must count.
    let (here, setter) = (use_mut_ref(|| step), playing.setter());
    here.replace(step);
    let go = on_step.reform(move |towards: Move| {
        setter.set(false);
        here.replace_with(|&mut line| towards.applied_to(line, last));
        *here.borrow()
    });
    let play = {
        let playing = playing.clone();
        let on_step = on_step.clone();
        move |_| {
            if !*playing {
                on_step.emit(if step == last { 0 } else { step + 1 });
            }
            playing.set(!*playing);
        }
    };
    // A button that is really disabled would drop the keyboard's focus.
    let button = |name: &'static str, label: &'static str, drawing, towards: Move| {
        html! {
            <button type="button" data-move={name} aria-label={label} title={label}
                aria-disabled={(towards.applied_to(step, last) == step).to_string()} onclick={go.reform(move |_| towards)}>
                {icon(drawing)}
            </button>
        }
    };
    let (label, drawing) =
        if *playing { ("Pause", "M5 3v10M11 3v10") } else { ("Play", "M5 3v10l8-5z") };
    let place = format!("{} of {}", step + 1, last + 1);
    html! {
        <div class="transport">
            {button("first", "First line", "M4 3v10M12 3 7 8l5 5", Move::To(0))}
            {button("previous", "Previous line", "M10.5 3l-5 5 5 5", Move::By(-1))}
            <button type="button" data-move="play" aria-label={label} title={label} onclick={play}>
                {icon(drawing)}
            </button>
            {button("next", "Next line", "M5.5 3l5 5-5 5", Move::By(1))}
            {button("last", "Last line", "M12 3v10M4 3l5 5-5 5", Move::To(last))}
            <input type="range" aria-label="Line" aria-valuetext={place.clone()} min="0"
                max={last.to_string()} value={step.to_string()}
                oninput={go.reform(|event: InputEvent| Move::To(value_of(&event).parse().unwrap_or(0)))} />
            <span class="place">{place}</span>
        </div>
    }
}
