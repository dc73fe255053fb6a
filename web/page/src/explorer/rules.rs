//! The problem's rules, each with its wave-rules and a switch.

use crate::controls::Fold;
use crate::services::App;
use crate::typeset::display;
use rippler_view::link::{Link, Reading};
use rippler_view::{RULES_OFF, RuleOutline, WaveRuleOutline};
use yew::prelude::*;

/// With more of its own rules than these, a problem's rules are folded away like a theory's.
const MOST_UNFOLDED: usize = 12;

pub fn switched_off(link: &Link) -> Vec<String> {
    let names = link.choices.get(RULES_OFF).map_or("", String::as_str);
    names.split_whitespace().map(str::to_owned).collect()
}

pub fn draw(rules: &[RuleOutline], off: &[String], app: &App) -> Html {
    let group = |rules: &[RuleOutline]| {
        let list = html! { <ul class="rules">{for rules.iter().map(|it| rule(it, off, app))}</ul> };
        let source = match &rules[0].theory {
            None if rules.len() <= MOST_UNFOLDED => return list,
            None => "this problem",
            Some(theory) => theory,
        };
        let summary = match rules.iter().filter(|rule| off.contains(&rule.name)).count() {
            0 => format!("{} of {source}", counted(rules.len(), "rule")),
            off => format!("{} of {source}, {off} off", counted(rules.len(), "rule")),
        };
        html! { <Fold summary={Html::from(summary)}>{list}</Fold> }
    };
    let mut groups: Vec<_> = rules.chunk_by(|one, next| one.theory == next.theory).collect();
    groups.sort_by_key(|group| group[0].theory.is_some());
    html! { <div class="theory">{for groups.into_iter().map(group)}</div> }
}

fn rule(rule: &RuleOutline, off: &[String], app: &App) -> Html {
    let (name, is_on) = (rule.name.clone(), !off.contains(&rule.name));
    let wave_rule = |WaveRuleOutline { kind, formula }: &WaveRuleOutline| {
        html! { <li><span class="kind">{kind}</span>{display(formula)}</li> }
    };
    html! {
        <li class={classes!("rule", (!is_on).then_some("off"))}>
            <label>
                <input type="checkbox" role="switch" checked={is_on}
                    onchange={app.on(move |app, _| switch(app, &name))} />
                {&rule.name}
            </label>
            {display(&rule.formula)}
            if !rule.wave_rules.is_empty() {
                <Fold summary={Html::from(counted(rule.wave_rules.len(), "wave-rule"))}>
                    <ul class="wave-rules">{for rule.wave_rules.iter().map(wave_rule)}</ul>
                </Fold>
            }
        </li>
    }
}

fn switch(app: &App, name: &str) {
    let mut link = app.link();
    let mut off = switched_off(&link);
    match off.iter().position(|other| other == name) {
        Some(index) => _ = off.remove(index),
        None => off.push(name.into()),
    }
    link.pinned.clear();
    link.reading = Reading { as_tree: link.reading.as_tree, ..Reading::default() };
    link.choose(RULES_OFF.into(), off.join(" "));
    app.go(link);
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
