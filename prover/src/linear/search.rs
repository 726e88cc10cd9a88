//! The order in which to look for primitives.

use super::tower::Tower;
use crate::algebra::PoleOrder;
use crate::job::{Job, Step};

/// Towers of exact forms at rising pole orders. It is not known beforehand whether a primitive needs
/// a higher degree or a higher pole, so the cheapest tower is the one to grow next.
pub struct Search<'a> {
    job: &'a Job<'a>,
    /// Makes the tower of a pole order, and gives the weight at which to start it.
    start: Box<dyn FnMut(PoleOrder) -> (Tower, u32) + 'a>,
    poles: std::ops::RangeInclusive<PoleOrder>,
    /// Each tower, with its pole order and its number of turns.
    towers: Vec<(PoleOrder, Tower, u32)>,
}

impl<'a> Search<'a> {
    pub fn new(
        job: &'a Job,
        poles: std::ops::RangeInclusive<PoleOrder>,
        start: impl FnMut(PoleOrder) -> (Tower, u32) + 'a,
    ) -> Self {
        Self { job, start: Box::new(start), poles, towers: Vec::new() }
    }

    pub fn limit_poles(&mut self, highest: PoleOrder) {
        self.poles = *self.poles.start()..=highest;
    }

    pub fn tower(&mut self, pole: PoleOrder) -> &mut Tower {
        self.towers.iter_mut().find(|entry| entry.0 == pole).map(|entry| &mut entry.1).expect("it has been started")
    }

    /// Grows one tower, and gives it with its pole order.
    pub fn advance(&mut self) -> Step<(PoleOrder, &mut Tower)> {
        // A higher pole must be worth its size, and a small tower must not take every turn.
        let price = |index: usize, size: usize, turns: u32| ((size + 20) * (2 + turns as usize)) << index;
        let prices = self.towers.iter().enumerate().map(|(i, (_, tower, turns))| (price(i, tower.size(), *turns), i));
        let cheapest = prices.min();
        let opening = self.towers.last().map_or(0, |(_, tower, _)| price(self.towers.len(), tower.size(), 1));
        let index = match cheapest {
            Some((price, index)) if price <= opening || self.poles.is_empty() => {
                let (_, tower, turns) = &mut self.towers[index];
                *turns += 1;
                let (size, weight) = (tower.size(), tower.weight());
                tower.grow(self.job, weight + 1 + *turns / 8)?;
                // A grading can leave whole degrees empty.
                while tower.size() == size && tower.weight() < weight + 16 {
                    tower.grow(self.job, tower.weight() + 1)?;
                }
                index
            }
            _ => {
                let pole = self.poles.next().expect("the range of poles is not empty");
                let (mut tower, weight) = (self.start)(pole);
                tower.grow(self.job, weight)?;
                self.towers.push((pole, tower, 0));
                self.towers.len() - 1
            }
        };
        let (pole, tower, _) = &mut self.towers[index];
        Ok((*pole, tower))
    }
}
