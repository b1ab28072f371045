//! A program that takes a string apart, level by level, and brackets each piece.

use super::Trial;
use super::types::{CLASSES, Type, strings};
use fastrand::Rng;

pub fn trial(random: &mut Rng) -> Trial {
    let (ty, values) = loop {
        let parts = (0..random.usize(1..4)).map(|_| Type::random(random, 2, CLASSES)).collect();
        let mut ty = match random.u8(..3) {
            0 => Type::Choice(parts).repeated(random),
            1 => Type::Sequence(parts).repeated(random),
            _ => Type::Sequence(
                [vec![Type::random(random, 2, CLASSES).repeated(random)], parts].concat(),
            ),
        };
        if random.u8(..3) == 0 {
            inflate(&mut ty, random);
        }
        let (values, others): (Vec<_>, Vec<_>) =
            strings(4).into_iter().partition(|text| ty.has(text));
        if values.len() > 3 {
            let longer = values
                .iter()
                .rev()
                .step_by(7)
                .map(|text| format!("{text}{}", values[values.len() / 2]));
            let longer: Vec<String> = longer.collect();
            break (ty, [values, longer, others].concat());
        }
    };
    let expected = |text: &str| if ty.has(text) { show(&ty, text) } else { "no".into() };
    let lines = values.into_iter().map(|text| (text.clone(), expected(&text))).collect();
    // An empty round adds one `~`, so that a loop to a fixed point ends.
    let add =
        "<.* .* .* .*> g: ^a ^x ^s .+? e: $x $e: [(.* ~) .*] k: $a $k: ^y $y ^y `$y ~' ^y `$a $s'";
    Trial::new(&format!("{add}\n<.* .*> f: ^i [{ty} .*] v: $i $v: {} ^o `no'", handler(&ty)), lines)
}

/// Adds options that never match, and are too big for an automaton.
fn inflate(ty: &mut Type, random: &mut Rng) {
    match ty {
        Type::Character(_) | Type::Class(..) if random.bool() => {
            let large = Type::Repeat(Box::new(Type::Character('z')), 5000, Some(5000));
            *ty = Type::Choice(vec![ty.clone(), large]);
        }
        Type::Sequence(parts) | Type::Choice(parts) => {
            parts.iter_mut().for_each(|part| inflate(part, random))
        }
        Type::Optional(body) | Type::Repeat(body, ..) => inflate(body, random),
        _ => {}
    }
}

fn handler(ty: &Type) -> String {
    if ty.is_constant() { "k".into() } else { format!("^x {}", shower(ty, 'x')) }
}

/// An expression that does to the variable `name` what [`show`] does.
fn shower(ty: &Type, name: char) -> String {
    match ty {
        _ if ty.is_constant() => "k".into(),
        Type::Character(_) | Type::Class(..) => format!("${name}"),
        Type::Sequence(parts) => {
            let named = parts.iter().filter(|part| !part.is_constant()).zip('A'..);
            let parameters: String = named.clone().map(|(_, name)| format!("^{name} ")).collect();
            let shown: String =
                named.map(|(part, name)| format!("{} ; ", shower(part, name))).collect();
            format!(r"${name}: {parameters}`\( {shown}\)'")
        }
        Type::Choice(options) => {
            let arms =
                options.iter().enumerate().map(|(index, option)| match option.is_constant() {
                    true => format!("`{index} k' "),
                    false => format!("^x `{index} {}' ", shower(option, 'x')),
                });
            format!("${name}: {}", arms.collect::<String>())
        }
        Type::Optional(body) => format!("${name}: 0 {}", handler(body)),
        Type::Repeat(body, min, _) => {
            let first = if *min == 0 { "`'".into() } else { handler(body) };
            let step = match body.is_constant() {
                true => format!("$g $a <{body}>: `' `, k'"),
                false => format!("^x $g $a $x `, {}'", shower(body, 'x')),
            };
            format!(r"`\< ${name}: {first} .*a {step} \>'")
        }
    }
}

fn show(ty: &Type, mut text: &str) -> String {
    match ty {
        _ if ty.is_constant() => "k".into(),
        Type::Character(_) | Type::Class(..) => text.into(),
        Type::Sequence(parts) => {
            let mut shown = String::new();
            for (index, part) in parts.iter().enumerate() {
                let piece =
                    take(part, &Type::Sequence(parts[index + 1..].to_vec()), &mut text, true);
                shown.extend((!part.is_constant()).then(|| show(part, piece) + ";"));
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
        Type::Repeat(..) => format!("<{}>", show_rounds(ty.clone(), text)),
    }
}

fn show_rounds(mut ty: Type, mut text: &str) -> String {
    let (mut shown, mut is_first) = (String::new(), true);
    let mark = |shown: &mut String| shown.extend((!shown.ends_with('~')).then_some('~'));
    while let Type::Repeat(body, min, max) = ty.clone() {
        if min == 0
            && max.is_none()
            && body.has("")
            && take(&body, &ty, &mut { text }, true).is_empty()
        {
            mark(&mut shown);
        }
        if min == 0 && text.is_empty() {
            break;
        }
        ty = ty.after_a_round();
        match take(&body, &ty, &mut text, min > 0) {
            piece if std::mem::take(&mut is_first) && min > 0 => shown = show(&body, piece),
            "" => mark(&mut shown),
            piece => shown += &format!(",{}", show(&body, piece)),
        }
    }
    shown
}

/// Takes from `text` the most preferred match of `part` that leaves a value of `rest`.
fn take<'a>(part: &Type, rest: &Type, text: &mut &'a str, can_be_empty: bool) -> &'a str {
    let fits = |left: &&str| (can_be_empty || left.len() < text.len()) && rest.has(left);
    let left = part.rests(text).into_iter().find(fits).expect("it is of the type");
    let whole = std::mem::replace(text, left);
    &whole[..whole.len() - left.len()]
}
