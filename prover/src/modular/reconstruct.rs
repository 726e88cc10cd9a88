//! From residues to rational numbers with one denominator.
//!
//! `polycore::crt` is not used. It works in `num-bigint`, entry by entry, and wants numerator and
//! denominator each under the root of the modulus. Here one probe finds the shared denominator,
//! whatever its share of the bits, and each entry then costs one product.

use super::{Prime, Word};
use crate::algebra::{Integer, Natural};
use crate::job::{Halt, Job, Step, Stream};
use dashu_base::{BitTest, DivRem, UnsignedAbs};
use dashu_int::Word as Limb;
use dashu_int::fast_div::ConstDivisor;
use rayon::prelude::*;

/// A partial quotient of this many bits is taken as the sign of a small fraction.
const EVIDENCE_BITS: usize = 24;

/// Rational numbers over one denominator.
pub struct Fractions {
    pub numerators: Vec<Integer>,
    pub denominator: Natural,
}

/// The denominator of a fraction that is congruent to `value` and much smaller than the modulus.
pub fn denominator(value: &Natural, modulus: &Natural) -> Option<Natural> {
    // Euclid's algorithm. The cofactors alternate in sign, so their magnitudes are enough.
    let (mut a, mut b, mut x, mut y) =
        (modulus.clone(), value.clone(), Natural::ZERO, Natural::ONE);
    while a.bit_len() > EVIDENCE_BITS {
        if a.bit_len() - b.bit_len() > EVIDENCE_BITS {
            return Some(y);
        }
        if let Some([p, q, r, s]) = leading_steps(&a, &b) {
            let distance = |u: Natural, v: Natural| if u > v { u - v } else { v - u };
            (a, b) = (distance(&a * p, &b * q), distance(&a * r, &b * s));
            (x, y) = (&x * p + &y * q, x * r + y * s);
        } else {
            let (quotient, rest) = a.div_rem(&b);
            (a, b) = (b, rest);
            x += quotient * &y;
            std::mem::swap(&mut x, &mut y);
        }
    }
    None
}

/// Lehmer's device: the magnitudes of the matrix of several steps that the leading words decide.
/// It stops short of a large quotient, so that the caller sees it.
fn leading_steps(a: &Natural, b: &Natural) -> Option<[u64; 4]> {
    let shift = a.bit_len().checked_sub(126)?;
    let (mut u, mut v) = (u128::try_from(a >> shift).ok()?, u128::try_from(b >> shift).ok()?);
    let [mut p, mut q, mut r, mut s] = [1u128, 0, 0, 1];
    while v != 0 && u / v < 1 << (EVIDENCE_BITS - 1) {
        let (quotient, rest) = (u / v, u % v);
        let (next_r, next_s) = (p + quotient * r, q + quotient * s);
        // Jebelean's condition for the quotient to be that of the whole numbers.
        if next_s >> 62 != 0 || rest < next_s || v - rest < next_s + s {
            break;
        }
        (u, v, p, q, r, s) = (v, rest, r, s, next_r, next_s);
    }
    (q != 0).then(|| [p, q, r, s].map(|entry| entry as u64))
}

/// Fractions congruent to `values` whose numerators leave `margin` bits of the modulus unused.
/// `guess` is their denominator, or lacks only a few of its factors.
pub fn recover(
    values: &[Natural],
    modulus: &Natural,
    mut guess: Natural,
    margin: usize,
) -> Option<Fractions> {
    let divisor = ConstDivisor::new(modulus.clone());
    let half = modulus >> 1;
    loop {
        let numerator = |value: &Natural| {
            let scaled = value * &guess % &divisor;
            let signed = if scaled > half {
                -Integer::from(modulus - &scaled)
            } else {
                scaled.clone().into()
            };
            if (&signed).unsigned_abs().bit_len() + margin < modulus.bit_len() {
                Ok(signed)
            } else {
                Err(scaled)
            }
        };
        let at_once = (1 << 20) / modulus.bit_len();
        let tried: Vec<_> = values.par_iter().with_min_len(at_once).map(numerator).collect();
        match tried.into_iter().collect() {
            Ok(numerators) => return Some(Fractions { numerators, denominator: guess }),
            Err(scaled) => {
                guess *= denominator(&scaled, modulus).filter(|factor| !factor.is_one())?
            }
        }
        if guess.bit_len() + margin >= modulus.bit_len() {
            return None;
        }
    }
}

/// Adds a multiple of a number to a longer one, both as words from the lowest up.
fn add_multiple(sum: &mut [Limb], number: &[Limb], factor: Word) {
    let mut carry = 0;
    for (i, word) in sum.iter_mut().enumerate() {
        carry += *word as u128 + number.get(i).map_or(0, |&n| n as u128) * u128::from(factor);
        *word = carry as Limb;
        carry >>= Limb::BITS;
    }
}

/// Images of one thing modulo successive primes.
pub struct Images<T> {
    pub found: Vec<(Prime, T)>,
    last: Prime,
    tried: usize,
}

impl<T: Send> Images<T> {
    pub fn new(job: &Job) -> Self {
        Self { found: Vec::new(), last: job.prime, tried: 0 }
    }

    /// Tries a few more primes, side by side. `image` declines a prime that it finds unlucky.
    pub fn add(&mut self, job: &Job, image: impl Fn(Prime) -> Step<Option<T>> + Sync) -> Step<()> {
        if self.tried > 4 + 2 * self.found.len() {
            return Err(Halt::Unlucky);
        }
        job.detail(format!("{} primes", self.found.len()));
        let advance = |_| {
            self.last = self.last.next();
            self.last
        };
        // The count must not depend on the threads, since the certificate does not.
        let batch: Vec<_> = (0..(2 + self.found.len() / 8) & !1).map(advance).collect();
        self.tried += batch.len();
        let found = batch.par_iter().map(|&p| Ok(image(p)?.map(|image| (p, image))));
        self.found.extend(found.collect::<Step<Vec<_>>>()?.into_iter().flatten());
        Ok(())
    }
}

/// Rational numbers from their images modulo successive primes, by the Chinese remainder theorem.
/// `image` declines a prime that it finds unlucky; so is one whose image has an odd length.
pub fn from_images(
    job: &Job,
    image: impl Fn(Prime) -> Step<Option<Vec<Word>>> + Sync,
) -> Step<Fractions> {
    let mut images = Images::new(job);
    loop {
        images.add(job, &image)?;
        let length = images.found.first().map(|(_, first)| first.len());
        images.found.retain(|(_, found)| Some(found.len()) == length);
        if let Some(fractions) = combine(job, &images.found) {
            return Ok(fractions);
        }
    }
}

/// Rational numbers with these images, if the primes are enough.
pub fn combine(job: &Job, images: &[(Prime, impl AsRef<[Word]> + Sync)]) -> Option<Fractions> {
    let length = images.first()?.1.as_ref().len();
    let modulus: Natural = images.iter().map(|(prime, _)| Natural::from(prime.value())).product();
    let idempotent = |(prime, _): &(Prime, _)| {
        let others = &modulus / prime.value();
        let inverse = prime.inverse(prime.integer(others.as_ibig()));
        (others, inverse)
    };
    let idempotents: Vec<_> = images.iter().map(idempotent).collect();
    let divisor = ConstDivisor::new(modulus.clone());
    let lift = |residue: &dyn Fn(Prime, &[Word]) -> Word| {
        // One buffer for the whole sum, which is below the modulus times the number of primes.
        let mut sum = vec![0; modulus.as_words().len() + 1];
        for ((p, image), (others, inverse)) in images.iter().zip(&idempotents) {
            add_multiple(&mut sum, others.as_words(), p.mul(residue(*p, image.as_ref()), *inverse));
        }
        Natural::from_words(&sum) % &divisor
    };
    // One random combination shows whether there are enough primes, before all entries are lifted.
    let probe = lift(&|prime, image| {
        let mut rng = job.rng(Stream::Probe);
        image.iter().fold(0, |sum, &value| prime.mul_add(value, rng.u32(1..256), sum))
    });
    let guess = denominator(&probe, &modulus)?;
    let values: Vec<_> =
        (0..length).into_par_iter().with_min_len(256).map(|i| lift(&|_, image| image[i])).collect();
    recover(&values, &modulus, guess, 40)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Rational;
    use crate::job::Monitor;

    #[test]
    fn planted_fractions_come_back_although_some_primes_are_unlucky() {
        let (mut rng, monitor) = (fastrand::Rng::with_seed(5), Monitor::default());
        let job = Job::new(5, None, &monitor);
        for (top, bottom) in [(1, 1), (3, 200), (200, 3), (400, 400)] {
            let mut number = |bytes| {
                Natural::from_le_bytes(&(0..bytes).map(|_| rng.u8(1..)).collect::<Vec<_>>())
            };
            let shared = number(bottom) * job.prime.next().value();
            let planted: Vec<_> = (1..9u8)
                .map(|i| Rational::from_parts(-Integer::from(number(top)), &shared * i))
                .collect();
            let image = |prime: Prime, x: &Rational| {
                let denominator =
                    Some(prime.integer(x.denominator().as_ibig())).filter(|&d| d != 0)?;
                Some(prime.mul(prime.integer(x.numerator()), prime.inverse(denominator)))
            };
            let found =
                from_images(&job, |prime| Ok(planted.iter().map(|x| image(prime, x)).collect()))
                    .unwrap();
            let values = found
                .numerators
                .into_iter()
                .map(|n| Rational::from_parts(n, found.denominator.clone()));
            assert_eq!(values.collect::<Vec<_>>(), planted);
        }
    }
}
