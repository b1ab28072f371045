//! A program that takes a string apart, level by level, and brackets each piece.

use super::types::{CLASSES, Type, strings};
use super::{Line, Trial};
use fastrand::Rng;

/// `$g a x s` adds `s` to `a`, unless the round `x` is empty. That adds a `~` if there is none at
/// the end, so that a loop to a fixed point ends.
const ADD: &str =
    "<.* .* .* .*> g: ^a ^x ^s .+? e: $x $e: [(.* ~) .*] k: $a $k: ^y $y ^y `$y ~' ^y `$a $s'";

pub fn trial(random: &mut Rng) -> Trial {
    loop {
        let ty = random_type(random);
        let (values, others): (Vec<_>, Vec<_>) =
            strings(4).into_iter().partition(|text| ty.has(text));
        if values.len() <= 3 {
            continue;
        }
        let middle = &values[values.len() / 2];
        let longer = values.iter().rev().step_by(7).map(|text| format!("{text}{middle}")).collect();
        let mut lines = Vec::new();
        for input in [values, longer, others].concat() {
            let expected = if ty.has(&input) { show(&ty, &input) } else { "no".into() };
            lines.push(Line { input, expected });
        }
        let function = format!("<.* .*> f: ^i [{ty} .*] v: $i $v: {} ^o `no'", handler(&ty));
        return Trial::new(&format!("{ADD}\n{function}"), lines);
    }
}

/// A repetition, or a sequence that starts with one.
fn random_type(random: &mut Rng) -> Type {
    let mut parts: Vec<Type> =
        (0..random.usize(1..4)).map(|_| Type::random(random, 2, CLASSES)).collect();
    let mut ty = match random.u8(..3) {
        0 => Type::Choice(parts).repeated(random),
        1 => Type::Sequence(parts).repeated(random),
        _ => {
            parts.insert(0, Type::random(random, 2, CLASSES).repeated(random));
            Type::Sequence(parts)
        }
    };
    if random.u8(..3) == 0 {
        inflate(&mut ty, random);
    }
    ty
}

/// Adds options that never match, and are too big for an automaton.
fn inflate(ty: &mut Type, random: &mut Rng) {
    match ty {
        Type::Character(_) | Type::Class(_) => {
            if random.bool() {
                let body = Box::new(Type::Character('z'));
                let large = Type::Repeat { body, min: 5000, max: Some(5000) };
                *ty = Type::Choice(vec![ty.clone(), large]);
            }
        }
        Type::Sequence(parts) | Type::Choice(parts) => {
            for part in parts {
                inflate(part, random);
            }
        }
        Type::Optional(body) | Type::Repeat { body, .. } => inflate(body, random),
    }
}

/// An argument of a colon that shows a piece of `ty`.
fn handler(ty: &Type) -> String {
    if ty.is_constant() { "k".into() } else { format!("^x {}", showing(ty, 'x')) }
}

/// An expression that does to the variable `name` what [`show`] does.
fn showing(ty: &Type, name: char) -> String {
    match ty {
        _ if ty.is_constant() => "k".into(),
        Type::Character(_) | Type::Class(_) => format!("${name}"),
        Type::Sequence(parts) => {
            let mut parameters = String::new();
            let mut shown = String::new();
            for (part, name) in parts.iter().filter(|part| !part.is_constant()).zip('A'..) {
                parameters += &format!("^{name} ");
                shown += &format!("{} ; ", showing(part, name));
            }
            format!(r"${name}: {parameters}`\( {shown}\)'")
        }
        Type::Choice(options) => {
            let mut arms = String::new();
            for (index, option) in options.iter().enumerate() {
                let parameter = if option.is_constant() { "" } else { "^x" };
                arms += &format!("{parameter} `{index} {}' ", showing(option, 'x'));
            }
            format!("${name}: {arms}")
        }
        Type::Optional(body) => format!("${name}: 0 {}", handler(body)),
        Type::Repeat { body, min, .. } => {
            let start = if *min == 0 { "`'".into() } else { handler(body) };
            let step = if body.is_constant() {
                format!("$g $a <{body}>: `' `, k'")
            } else {
                format!("^x $g $a $x `, {}'", showing(body, 'x'))
            };
            format!(r"`\< ${name}: {start} .*a {step} \>'")
        }
    }
}

fn show(ty: &Type, mut text: &str) -> String {
    match ty {
        _ if ty.is_constant() => "k".into(),
        Type::Character(_) | Type::Class(_) => text.into(),
        Type::Sequence(parts) => {
            let mut shown = String::new();
            for (index, part) in parts.iter().enumerate() {
                let rest = Type::Sequence(parts[index + 1..].to_vec());
                let piece = first_piece(part, &rest, text, true);
                text = &text[piece.len()..];
                if !part.is_constant() {
                    shown += &format!("{};", show(part, piece));
                }
            }
            format!("({shown})")
        }
        Type::Choice(options) => {
            let index =
                options.iter().position(|option| option.has(text)).expect("it is of the type");
            format!("{index}{}", show(&options[index], text))
        }
        Type::Optional(_) if text.is_empty() => "0".into(),
        Type::Optional(body) => show(body, text),
        Type::Repeat { .. } => format!("<{}>", show_rounds(ty.clone(), text)),
    }
}

fn show_rounds(mut ty: Type, mut text: &str) -> String {
    let mut shown = String::new();
    let mut is_first = true;
    while let Type::Repeat { body, min, max } = ty.clone() {
        let is_open = min == 0 && max.is_none();
        if is_open && body.has("") && first_piece(&body, &ty, text, true).is_empty() {
            mark_empty_round(&mut shown);
        }
        if min == 0 && text.is_empty() {
            break;
        }
        ty = ty.after_a_round();
        let round = first_piece(&body, &ty, text, min > 0);
        text = &text[round.len()..];
        if is_first && min > 0 {
            shown = show(&body, round);
        } else if round.is_empty() {
            mark_empty_round(&mut shown);
        } else {
            shown += &format!(",{}", show(&body, round));
        }
        is_first = false;
    }
    shown
}

fn mark_empty_round(shown: &mut String) {
    if !shown.ends_with('~') {
        shown.push('~');
    }
}

/// The most preferred match of `part` at the start of `text` that leaves a value of `rest`.
fn first_piece<'a>(part: &Type, rest: &Type, text: &'a str, can_be_empty: bool) -> &'a str {
    let fits = |left: &&str| (can_be_empty || left.len() < text.len()) && rest.has(left);
    let left = part.rests(text).into_iter().find(fits).expect("it is of the type");
    &text[..text.len() - left.len()]
}
