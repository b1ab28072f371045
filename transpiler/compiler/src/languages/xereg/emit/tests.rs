//! The excerpt in each generated comment is a whole construct, whatever the passes have merged.

use crate::context::Context;
use crate::languages::xereg::ast::{Kind, Node};
use crate::languages::xereg::{PIPELINE, parse::parse};
use crate::walk::Tree;

/// The excerpts in the code for `source`, which is one line without `"` or `\`.
fn excerpts(source: &str, skipped_passes: &[&'static str]) -> Vec<String> {
    let mut context = Context::for_text(source);
    context.skipped_passes = skipped_passes.to_vec();
    let code = PIPELINE.compile(&mut context).unwrap().private.to_string();
    let comments = code.split("```text\"]").skip(1);
    comments.map(|comment| comment.split('"').nth(1).unwrap().trim().to_owned()).collect()
}

/// The text of each node, and of each run of neighbours in a sequence or a choice.
fn constructs(source: &str) -> Vec<&str> {
    let program = parse(&mut Context::for_text(source)).unwrap();
    let text = |first: &Node, last: &Node| source[first.span.to(last.span).range()].trim();
    let mut texts = Vec::new();
    for node in program.pattern.nodes() {
        texts.push(text(node, node));
        if let Kind::Sequence(parts) | Kind::Choice(parts) = &node.kind {
            for (position, first) in parts.iter().enumerate() {
                texts.extend(parts[position..].iter().map(|last| text(first, last)));
            }
        }
    }
    texts
}

#[test]
fn a_merged_part_is_shown_with_the_brackets_that_it_cuts_into() {
    assert_eq!(excerpts("a (com|org|net)", &[]), ["a (com|org|net)"; 2]);
    assert_eq!(excerpts("≠ x+ (y ≠) z", &[])[1], "x+ (y ≠)");
    assert_eq!(excerpts("≠ (≠ x+) y ≠", &[])[1], "(≠ x+) y");
    assert_eq!(excerpts("≠ (≠ x+ y ≠)", &[])[1], "x+ y");
}

#[test]
fn every_excerpt_is_a_whole_construct() {
    let long_sequence = "(≠ ≠ ≠ ≠ ≠) ".repeat(8);
    let long_choice = "(.≠|.≠|.≠|.≠|.≠)|".repeat(6);
    let sources = [
        "x+ (cat ≠|dog|cow ≠) y+",
        "cat ≠|dog|cow ≠|cab|",
        "(ab+|(ac+|d ≠))|(e+|f ≠)|",
        "(g ~ a+ (b|c)) ((h ~ x) y+) (z _g)+ ?a(b+ (c ≠)|d+|e+)",
        "[f ~ x @(x a)+ ([k ~ ø @b|c] k ≠)] {f.(d|e)+ k} (k k)(,;)± ≠",
        "(a ~ .) ((_a b)|c)(,_a)@ (x+ (y {a - p+ (q ≠)}'))¯",
        "((ab)+ (c ≠)) d",
        &long_sequence,
        &long_choice,
    ];
    let optimizing = PIPELINE.pass_names().optimizing;
    let mut skips: Vec<&[&'static str]> = vec![&[], &optimizing];
    skips.extend(optimizing.chunks(1));
    for source in sources {
        let constructs = constructs(source);
        for skipped in &skips {
            let excerpts = excerpts(source, skipped);
            assert!(!excerpts.is_empty(), "{source}");
            for excerpt in excerpts {
                assert!(
                    constructs.contains(&&*excerpt),
                    "`{excerpt}` in {source} without {skipped:?}"
                );
            }
        }
    }
}
