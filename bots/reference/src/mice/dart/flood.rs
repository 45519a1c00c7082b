//! The cost from every point to the goal, in all the sample mazes at once.
//!
//! A best route seldom turns by more than 90°, so each leg is taken to cost one turn and its move.
//! Bearings can then be left out, which makes the flood several times smaller.

use mazeref_rules::mms::Bearing;

use super::course::{Cost, Course, ONE, move_cost};
use crate::imagined::{LANES, Lanes, Samples, Site, lanes};
use crate::kit::Side;

/// A [`Cost`] of at most 4,095, so that more fit in a vector register.
type Short = i16;

const NO_WAY: Short = Short::MAX;

/// The straight lines between known walls.
struct Lines {
    lines: Vec<Vec<Site>>,
    /// For each site and each of the four axes, its line.
    through: Vec<[u32; 4]>,
}

impl Lines {
    fn new(course: &Course) -> Self {
        // Line 0 is empty, and stands for none.
        let mut lines = vec![Vec::new()];
        let mut through = vec![[0; 4]; course.board.sites()];
        for &site in course
            .points
            .iter()
            .filter(|&&site| course.side(site) != Side::Wall)
        {
            for bearing in course.bearings(site).filter(|&it| it < Bearing::South) {
                let back = Bearing::ALL[bearing as usize + 4];
                if course.ray(site, back).next().is_none()
                    && course.ray(site, bearing).next().is_some()
                {
                    let line: Vec<_> = [site]
                        .into_iter()
                        .chain(course.ray(site, bearing))
                        .collect();
                    for &site in &line {
                        through[site][bearing as usize] = lines.len() as u32;
                    }
                    lines.push(line);
                }
            }
        }
        Self { lines, through }
    }
}

pub(super) struct Flood<'a> {
    course: &'a Course,
    /// For each site. A cost includes the site's own toll, and a turn before the first move.
    costs: Vec<Lanes<Short>>,
    tolls: Vec<Lanes<Short>>,
    ceiling: Short,
    /// How many times a point was passed.
    pub(super) work: u64,
}

impl<'a> Flood<'a> {
    /// `toll` is what it costs extra to cross an unseen edge: in a sample that has a gap there, and
    /// in one that has a wall. Leaving out routes that cost `to_beat` or more saves work.
    pub(super) fn new(
        course: &'a Course,
        samples: &Samples,
        toll: impl Fn(Site) -> [Cost; 2],
        to_beat: Option<Cost>,
    ) -> Self {
        let short = |cost: Cost| Short::try_from(cost).unwrap_or(NO_WAY);
        let ceiling = to_beat.map_or(NO_WAY, |cost| short(cost + ONE));
        let mut flood = Self {
            course,
            costs: vec![[ceiling; LANES]; course.board.sites()],
            tolls: vec![[0; LANES]; course.board.sites()],
            ceiling,
            work: 0,
        };
        for edge in course.unseen() {
            let (walls, [gap, wall]) = (samples.walls(edge), toll(edge).map(short));
            flood.tolls[edge] = lanes(|lane| if walls[lane] == 0 { gap } else { wall });
        }
        let lines = Lines::new(course);
        let mut is_stale = vec![false; lines.lines.len()];
        for &site in &course.goal {
            flood.costs[site] = flood.tolls[site];
            for line in lines.through[site] {
                is_stale[line as usize] = true;
            }
        }
        // The samples disagree on which point is nearest, so no one order suits them all.
        let mut order: Vec<_> = (0..lines.lines.len()).collect();
        while is_stale.contains(&true) {
            for &index in &order {
                if is_stale[index] {
                    let mut spoil = |site: Site| {
                        for line in lines.through[site] {
                            is_stale[line as usize] = true;
                        }
                    };
                    flood.sweep(lines.lines[index].iter(), &mut spoil);
                    flood.sweep(lines.lines[index].iter().rev(), &mut spoil);
                    is_stale[index] = false;
                }
            }
            order.reverse();
        }
        flood
    }

    /// Carries costs along a line, and reports each point whose cost fell.
    fn sweep<'s>(&mut self, mut line: impl Iterator<Item = &'s Site>, fell: &mut impl FnMut(Site)) {
        const SHORT_LEG: Short = 2 * ONE as Short;
        const HALF: Short = ONE as Short / 2;
        let Some(&first) = line.next() else { return };
        // A long move costs one to get rolling, and then a half for each half step.
        let (mut last, mut rolling) = (self.costs[first], [NO_WAY; LANES]);
        for &site in line {
            let (costs, tolls, mut change) = (&mut self.costs[site], &self.tolls[site], 0);
            for lane in 0..LANES {
                let step = last[lane]
                    .saturating_add(SHORT_LEG)
                    .saturating_add(tolls[lane]);
                let roll = rolling[lane]
                    .saturating_add(HALF)
                    .saturating_add(tolls[lane]);
                rolling[lane] = roll.min(step.saturating_add(HALF));
                last[lane] = costs[lane].min(step).min(roll);
                change |= last[lane] ^ costs[lane];
                costs[lane] = last[lane];
            }
            self.work += 1;
            if change != 0 {
                fell(site);
            }
        }
    }

    /// The cost of a sample's best route from a point, if the first turn is free.
    pub(super) fn cost(&self, from: Site, lane: usize) -> Option<Cost> {
        let cost = self.costs[from][lane];
        (cost < self.ceiling).then(|| Cost::from(cost) - ONE)
    }

    /// Lists the points of that route.
    pub(super) fn trace(&self, mut from: Site, lane: usize, route: &mut Vec<Site>) {
        route.clear();
        route.push(from);
        while let Some((bearing, half_steps)) = self.downhill(from, lane) {
            route.extend(self.course.ray(from, bearing).take(half_steps));
            from = self.course.ahead(from, bearing, half_steps);
        }
    }

    fn downhill(&self, from: Site, lane: usize) -> Option<(Bearing, usize)> {
        let cost = |site: Site| Cost::from(self.costs[site][lane]);
        let toll = |site: Site| Cost::from(self.tolls[site][lane]);
        self.course.bearings(from).find_map(|bearing| {
            let mut left = cost(from) - toll(from) - ONE;
            for (site, half_steps) in self.course.ray(from, bearing).zip(1..) {
                match cost(site) + move_cost(half_steps) - left {
                    0 => return Some((bearing, half_steps)),
                    // Had the route passed here, it could have started here for less.
                    over if over > 2 * ONE => break,
                    _ => left -= toll(site),
                }
            }
            None
        })
    }
}
