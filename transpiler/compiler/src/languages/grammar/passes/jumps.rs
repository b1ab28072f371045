//! Rule-to-rule jumps. If a step replaces the only match in the sequence, any match after it
//! overlaps the replacement. This lists them for each shape, with only the tests that the known
//! symbols leave open.

use super::census::Census;
use super::heads;
use super::shapes::{Origin, Shape};
use super::wakes::RuleSet;
use crate::automata::SymbolSet;
use crate::languages::grammar::ir::{Program, meet, union};

/// Each pair of shapes is compared, and each shape becomes a function, so these bound the time
/// to transpile and to build.
const MOST_RULES: usize = 512;
const MOST_SHAPES: usize = 768;
const MOST_SUCCESSORS: usize = 32;
const MOST_OBSTACLES: usize = 8;

/// One shape, and what can follow its step.
pub(crate) struct Link {
    pub(crate) rule: usize,
    pub(crate) shape: Shape,
    /// None, if it takes a search to tell.
    pub(crate) successors: Vec<Successor>,
    /// The symbols that each rule without shapes needs, if the step wakes it. The successors are
    /// all that can match only while one of each list is absent.
    pub(crate) obstacles: Vec<Vec<u32>>,
}

/// A match that may exist after a step. Offsets count from the start of the replacement.
pub(crate) struct Successor {
    pub(crate) link: usize,
    pub(crate) offset: isize,
    pub(crate) tests: Vec<(isize, SymbolSet)>,
}

/// What is known about the sequence just after a step.
struct Aftermath {
    replacement: Vec<SymbolSet>,
    /// The symbols that are nowhere else.
    absent: SymbolSet,
}

/// Gives the links, and takes from `wakes` the rules that turn out to be no successors.
pub(super) fn chain(
    program: &Program,
    shapes: &[Vec<Shape>],
    censuses: &[Census],
    wakes: &mut [Option<RuleSet>],
) -> Vec<Link> {
    let all: Vec<(usize, &Shape)> = (shapes.iter().enumerate())
        .flat_map(|(rule, shapes)| shapes.iter().map(move |shape| (rule, shape)))
        .collect();
    if shapes.len() > MOST_RULES || all.len() > MOST_SHAPES {
        return Vec::new();
    }
    let groups = heads::groups(program);
    let mut links = Vec::new();
    for (rule, woken) in wakes.iter_mut().enumerate() {
        let Some(woken) = woken.as_mut() else { return Vec::new() };
        let candidates = || all.iter().enumerate().filter(|(_, (rule, _))| woken.contains(*rule));
        let obstacles = obstacles(woken, shapes, censuses);
        let mut reached = vec![false; shapes.len()];
        for shape in &shapes[rule] {
            let aftermath = Aftermath::new(shape, program, &groups);
            let mut successors: Vec<Successor> =
                candidates().flat_map(|(link, (_, next))| aftermath.overlaps(link, next)).collect();
            successors.iter().for_each(|successor| reached[all[successor.link].0] = true);
            if obstacles.is_none() || successors.len() > MOST_SUCCESSORS {
                successors.clear();
            }
            let obstacles = obstacles.clone().unwrap_or_default();
            links.push(Link { rule, shape: shape.clone(), successors, obstacles });
        }
        // At the end of the input, a rule that reads puts something else than its shapes say.
        if !shapes[rule].is_empty() && !program.rules[rule].reads() {
            all.iter().filter(|(other, _)| !reached[*other]).for_each(|link| woken.remove(link.0));
        }
    }
    if links.iter().all(|link| link.successors.is_empty()) { Vec::new() } else { links }
}

/// `None` if the counts cannot rule out a match of a woken rule without shapes.
fn obstacles(woken: &RuleSet, shapes: &[Vec<Shape>], censuses: &[Census]) -> Option<Vec<Vec<u32>>> {
    let rules = (0..shapes.len()).filter(|&rule| shapes[rule].is_empty() && woken.contains(rule));
    let mut needs: Vec<Vec<u32>> = rules.map(|rule| censuses[rule].needs.clone()).collect();
    needs.sort();
    needs.dedup();
    (needs.len() <= MOST_OBSTACLES && !needs.iter().any(Vec::is_empty)).then_some(needs)
}

impl Aftermath {
    fn new(shape: &Shape, program: &Program, groups: &[SymbolSet]) -> Self {
        let class = |origin: &Origin| match *origin {
            Origin::Symbol(code) => SymbolSet::single(code),
            Origin::Matched(offset) => shape.classes[offset].clone(),
            Origin::Input => program.symbols.literals(),
        };
        let was_here =
            |group: &&SymbolSet| shape.classes.iter().any(|class| class.without(group).is_empty());
        let absent = union(groups.iter().filter(was_here));
        Aftermath { replacement: shape.replacement.iter().map(class).collect(), absent }
    }

    /// Each place where `next` can overlap the replacement, or span the hole of an empty one.
    fn overlaps(&self, link: usize, next: &Shape) -> impl Iterator<Item = Successor> {
        let offsets = 1 - next.classes.len() as isize..self.replacement.len() as isize;
        offsets.filter_map(move |offset| {
            let known = |at: isize| self.replacement.get(usize::try_from(at).ok()?);
            let placed = (offset..).zip(&next.classes);
            if placed.clone().any(|(at, class)| known(at).is_some_and(|known| !meet(known, class)))
            {
                return None;
            }
            let mut tests = Vec::new();
            for (at, class) in placed {
                match known(at) {
                    Some(known) if known.without(class).is_empty() => {}
                    None if class.without(&self.absent).is_empty() => return None,
                    _ => tests.push((at, class.clone())),
                }
            }
            Some(Successor { link, offset, tests })
        })
    }
}
