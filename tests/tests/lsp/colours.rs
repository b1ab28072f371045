//! Semantic tokens.

use crate::client::{Client, File};
use crate::text::{bytes, list};
use serde_json::json;

/// Each token as `text:type`, with a `!` after a definition.
pub fn colours(client: &mut Client, file: &File) -> String {
    let data = client.ask("semanticTokens/full", file)["data"].take();
    let numbers: Vec<u64> = list(&data).iter().map(|number| number.as_u64().unwrap()).collect();
    let mut line = 0;
    let mut column = 0;
    let mut tokens = Vec::new();
    for &[lines, columns, length, ty, modifiers] in numbers.as_chunks().0 {
        line += lines;
        column = if lines == 0 { column + columns } else { columns };
        let range = json!({ "start": { "line": line, "character": column }, "end": { "line": line, "character": column + length } });
        let ty = client.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"][ty as usize]
            .as_str()
            .unwrap();
        tokens.push(format!(
            "{}:{ty}{}",
            &file.text[bytes(&file.text, &range)],
            if modifiers == 1 { "!" } else { "" }
        ));
    }
    tokens.join(" ")
}

fn colours_of(name: &str, source: &str) -> String {
    let mut client = Client::start();
    let file = client.open(name, source);
    colours(&mut client, &file)
}

#[test]
fn redivider_tells_parsers_from_variables_also_in_a_broken_declaration() {
    assert_eq!(
        colours_of("a.rdv", "f(a): { v: /#/; a + v + \"x\ny\" }. # note\ng(b): f(b) + +"),
        "f:function! a:parameter! v:variable! /#/:regexp a:parameter +:operator v:variable +:operator \
         \"x:string y\":string # note:comment g:function! b:parameter! f:function b:parameter +:operator +:operator"
    );
}

#[test]
fn grammar_tells_a_literal_from_a_comment() {
    assert_eq!(
        colours_of("a.gram", "a-1 ? stdout = {_} '# # note\n. \"hi\""),
        "a-1:enumMember! ?:keyword stdout:keyword =:operator {:operator _:keyword }:operator '#:string \
         # note:comment .:operator \"hi\":string"
    );
}

#[test]
fn retype_swaps_the_roles_in_quoted_mode() {
    assert_eq!(
        colours_of("a.retype", "\\T t: a-z .* i `\"$i # \\$i\" $i' # note"),
        "\\T:keyword t:type! ::operator a:regexp -:operator z:regexp .:regexp *:operator i:parameter! `:operator \
         \"$i # :string \\$i:parameter \":string $i:parameter ':operator # note:comment"
    );
}

#[test]
fn csr_has_an_operator_from_its_declaration_on() {
    assert_eq!(
        colours_of(
            "a.csr",
            "#include std\navg := nil;\n#operator binary avg 35 /* note */\n`avg(a, b) = a avg 2"
        ),
        "#include:keyword std:string avg:variable! :=:operator nil:keyword ;:operator \
         #operator binary:keyword avg:operator! 35:number /* note */:comment \
         `:operator avg:operator! a:parameter! ,:operator b:parameter! =:operator a:parameter avg:operator 2:number"
    );
}

#[test]
fn xereg_tells_what_a_bare_letter_is() {
    assert_eq!(
        colours_of("a.xereg", "[f ~ ø @a] (g ~ ÷) f g g' \\f"),
        "[:operator f:function! ~:operator ø:keyword @:operator a:string ]:operator (:operator g:variable! \
         ~:operator ÷:keyword ):operator f:function g:string g:variable ':operator \\f:string"
    );
}
