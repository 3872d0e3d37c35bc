//! The product of two polynomials: term by term if they are sparse, else as one product of integers.

use std::collections::BTreeMap;

use rug::Integer;
use rug::integer::Order;

use super::polynomial::TERM_BITS;
use super::{Monomial, Polynomial, Result, afford, bits, common_divisor, too_large};

type Terms = [(Monomial, Integer)];

/// The terms of the product below x^below.
pub(super) fn product(left: &Polynomial, right: &Polynomial, below: u64, budget: u64) -> Result<Polynomial> {
    let denominator = Integer::from(left.denominator() * right.denominator());
    afford(1, bits(&denominator), budget)?;
    let (left, right) =
        (needed(left.terms(), right.order(), below), needed(right.terms(), left.order(), below));
    if left.is_empty() {
        return Ok(Polynomial::zero());
    }
    let grid = Grid::new(left, right)?;
    let pairs: u64 = left.iter().map(|term| needed(right, term.0.x, below).len() as u64).sum();
    let height = |terms: &Terms| terms.iter().map(|term| bits(&term.1)).max().unwrap_or(0);
    // Room for a sum of products of two coefficients, and for its sign.
    let width = height(left) + height(right) + u64::from(left.len().ilog2()) + 2;
    let words = width.div_ceil(64);
    afford(pairs.min(grid.cells), width + TERM_BITS + 64 * grid.axes.len() as u64, budget)?;
    let terms = if grid.cells.saturating_mul(words.min(32)) < pairs {
        let words = afford(words, 64, budget)?;
        grid.kronecker(left, right, words, below)?
    } else {
        schoolbook(left, right, below)
    };
    Ok(Polynomial::new(terms, denominator))
}

/// The terms that stay below x^below when they are multiplied by x^order.
fn needed(terms: &Terms, order: u64, below: u64) -> &Terms {
    terms.split_at(terms.partition_point(|term| term.0.x.saturating_add(order) < below)).0
}

fn schoolbook(left: &Terms, right: &Terms, below: u64) -> Vec<(Monomial, Integer)> {
    let mut sums = BTreeMap::<Monomial, Integer>::new();
    for (first, a) in left {
        for (second, b) in needed(right, first.x, below) {
            let axes = axes(first).max(axes(second));
            let monomial =
                from_exponents((0..axes).map(|axis| exponent(first, axis) + exponent(second, axis)));
            *sums.entry(monomial).or_default() += a * b;
        }
    }
    sums.into_iter().collect()
}

fn axes(monomial: &Monomial) -> usize {
    3 + monomial.inputs.len()
}

fn exponent(monomial: &Monomial, axis: usize) -> u64 {
    match axis {
        0 => monomial.alpha,
        1 => monomial.y,
        2 => monomial.x,
        _ => monomial.inputs.get(axis - 3).copied().unwrap_or(0),
    }
}

fn from_exponents(mut exponents: impl Iterator<Item = u64>) -> Monomial {
    let [alpha, y, x] = [(); 3].map(|()| exponents.next().unwrap_or(0));
    let mut inputs: Vec<u64> = exponents.collect();
    while inputs.pop_if(|last| *last == 0).is_some() {}
    Monomial { x, y, inputs, alpha }
}

/// The smallest box of equally spaced exponents that holds the product.
struct Grid {
    axes: Vec<Axis>,
    cells: u64,
}

struct Axis {
    /// The least exponent in each of the two factors.
    starts: [u64; 2],
    spacing: u64,
    length: u64,
}

impl Grid {
    /// Fails if an exponent of the product could overflow.
    fn new(left: &Terms, right: &Terms) -> Result<Self> {
        let count = left.iter().chain(right).map(|term| axes(&term.0)).max().unwrap_or(0);
        let mut grid = Self { axes: Vec::with_capacity(count), cells: 1 };
        for axis in 0..count {
            let (mut spacing, mut end) = (0, 1u64);
            let starts = [left, right].map(|terms| {
                let exponents = terms.iter().map(|term| exponent(&term.0, axis));
                let start = exponents.clone().min().unwrap_or(0);
                end = end.saturating_add(exponents.clone().max().unwrap_or(0));
                spacing = exponents.fold(spacing, |spacing, next| common_divisor(next - start, spacing));
                start
            });
            if end == u64::MAX {
                return Err(too_large());
            }
            let spacing = spacing.max(1);
            let length = (end - starts[0] - starts[1]).div_ceil(spacing);
            grid.cells = grid.cells.saturating_mul(length);
            grid.axes.push(Axis { starts, spacing, length });
        }
        Ok(grid)
    }

    /// Kronecker substitution: each cell is a digit of `words` words in one long integer.
    fn kronecker(
        &self,
        left: &Terms,
        right: &Terms,
        words: usize,
        below: u64,
    ) -> Result<Vec<(Monomial, Integer)>> {
        let length = usize::try_from(self.cells).map_err(|_| too_large())? * words;
        let packed = self.pack(left, |axis| axis.starts[0], words, length)?
            * self.pack(right, |axis| axis.starts[1], words, length)?;
        // Half the base is added to each digit, so that a negative one borrows nothing from the next.
        let mut half = vec![0; words - 1];
        half.push(1u64 << 63);
        let raised = packed + Integer::from_digits(&half.repeat(length / words), Order::Lsf);
        let offset = Integer::from_digits(&half, Order::Lsf);
        let mut terms = Vec::new();
        for (cell, digit) in (0..).zip(raised.to_digits::<u64>(Order::Lsf).chunks(words)) {
            if digit != half
                && let monomial = self.monomial(cell)
                && monomial.x < below
            {
                terms.push((monomial, Integer::from_digits(digit, Order::Lsf) - &offset));
            }
        }
        Ok(terms)
    }

    fn pack(&self, terms: &Terms, start: fn(&Axis) -> u64, words: usize, length: usize) -> Result<Integer> {
        let (mut positive, mut negative) = (vec![0u64; length], vec![0u64; length]);
        for (monomial, value) in terms {
            let cell = self.axes.iter().enumerate().rev().fold(0, |cell, (index, axis)| {
                cell * axis.length + (exponent(monomial, index) - start(axis)) / axis.spacing
            });
            let digits = if *value < 0 { &mut negative } else { &mut positive };
            let digit = usize::try_from(cell).ok().and_then(|cell| digits.chunks_mut(words).nth(cell));
            value.write_digits(digit.ok_or_else(too_large)?, Order::Lsf);
        }
        Ok(Integer::from_digits(&positive, Order::Lsf) - Integer::from_digits(&negative, Order::Lsf))
    }

    fn monomial(&self, mut cell: u64) -> Monomial {
        from_exponents(self.axes.iter().map(|axis| {
            let position = cell % axis.length;
            cell /= axis.length;
            axis.starts[0] + axis.starts[1] + position * axis.spacing
        }))
    }
}
