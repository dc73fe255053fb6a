//! Which commands of a file make its question, and which of them is the goal.

use super::expression::Expression;
use rippler_view::Mistake;

pub struct Script<'e, 'a> {
    /// What is in force when the question is asked, without the goal.
    pub commands: Vec<&'e Expression<'a>>,
    /// The command that states the goal, and the formula to prove.
    pub goal: Option<(&'e Expression<'a>, &'e Expression<'a>)>,
}

pub fn script<'e, 'a>(all: &'e [Expression<'a>]) -> Result<Script<'e, 'a>, Mistake> {
    let until = |commands: &'e [Expression<'a>], keyword: &str| {
        let end = commands.iter().position(|command| command.parts().0 == keyword);
        commands.split_at(end.unwrap_or(commands.len()))
    };
    let (before_exit, _) = until(all, "exit");
    let (in_force, later) = until(before_exit, "check-sat");
    let asks = |command: &&Expression| is_goal(command) || command.parts().0.starts_with("check-");
    let mut stated = in_force.iter().filter(|command| is_goal(command));
    let first = stated.next();
    if let Some(second) = stated.chain(later.iter().skip(1).filter(asks)).next() {
        return Err(second.mistake("a second goal is not supported: keep one to a file"));
    }
    let goal = match first {
        Some(command) => match arguments(command)?.as_slice() {
            [conjecture] => Some((command, *conjecture)),
            _ => return Err(command.mistake("this should have the form (prove formula)")),
        },
        None => denial(in_force),
    };
    let is_other = |command: &&Expression| goal.is_none_or(|(at, _)| !std::ptr::eq(at, *command));
    Ok(Script { commands: in_force.iter().filter(is_other).collect(), goal })
}

fn is_goal(command: &Expression) -> bool {
    matches!(command.parts().0, "prove" | "assert-not")
}

/// Plain SMT-LIB denies its goal. The assertions contradict each other just when the others imply
/// what one of them denies, so any denial will do; one of a `forall` is likeliest to be meant.
fn denial<'e, 'a>(
    commands: &'e [Expression<'a>],
) -> Option<(&'e Expression<'a>, &'e Expression<'a>)> {
    let denied = |command: &'e Expression<'a>| {
        let items = arguments(command).ok().filter(|_| command.parts().0 == "assert")?;
        match items.as_slice() {
            [formula] => match formula.without_annotation().items.as_slice() {
                [not, denied] if not.atom == "not" => Some((command, denied.without_annotation())),
                _ => None,
            },
            _ => None,
        }
    };
    let mut denials = commands.iter().filter_map(denied);
    denials.clone().rfind(|(_, denied)| denied.parts().0 == "forall").or(denials.next_back())
}

/// What follows a command's keyword, without its attributes.
pub fn arguments<'e, 'a>(command: &'e Expression<'a>) -> Result<Vec<&'e Expression<'a>>, Mistake> {
    Ok(without_attributes(command.list()?.get(1..).unwrap_or_default()))
}

/// Attributes, such as `:source Prelude.map`, say nothing of the meaning.
pub fn without_attributes<'e, 'a>(items: &'e [Expression<'a>]) -> Vec<&'e Expression<'a>> {
    let is_key = |item: &Expression| item.keyword().starts_with(':');
    let is_value = |at: usize| at > 0 && is_key(&items[at - 1]) && !items[at].is_list;
    let kept = items.iter().enumerate().filter(|(at, item)| !is_key(item) && !is_value(*at));
    kept.map(|(_, item)| item).collect()
}
