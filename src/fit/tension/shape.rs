//! The shape of one column of data, and whether a spline under tension keeps it.
//!
//! On an interval of length h with secant slope m and end slopes d0 and d1, a spline with tension
//! σ = ωh has h s''(left) = a (m - d0) - b (d1 - m), and h s''(right) = a (d1 - m) - b (m - d0).
//! For a cubic a = 4 and b = 2; as σ grows, a tends to σ and b to 1.

/// Where one secant is this many times the next, C2 could take more tension than a section may have.
const CLIFF: f64 = 1e9;

/// The tension of one interval.
#[derive(Clone, Copy)]
pub struct Stiffness {
    pub sigma: f64,
    /// a / h.
    pub weight: f64,
    /// b / a: how much of the slope at one end shows at the other.
    pub carry: f64,
}

impl Stiffness {
    pub fn new(sigma: f64, length: f64) -> Self {
        let square = sigma * sigma;
        // (σ coth(σ/2) - 2) / σ², which is 1 / (a + b).
        let series = || {
            [
                -691.0 / 653_837_184_000.0,
                1.0 / 23_950_080.0,
                -1.0 / 604_800.0,
                1.0 / 15120.0,
                -1.0 / 360.0,
                1.0 / 6.0,
            ]
            .iter()
            .fold(0.0, |sum, term| sum * square + term)
        };
        let inverse =
            if sigma < 0.4 { series() } else { (sigma / (sigma / 2.0).tanh() - 2.0) / square };
        let (sum, difference) = (1.0 / inverse, 2.0 + inverse * square);
        Self {
            sigma,
            weight: (sum + difference) / 2.0 / length,
            carry: ((sum - difference) / (sum + difference)).max(0.0),
        }
    }

    /// The slope at one end that makes s'' zero there, given the slope at the `other`.
    pub fn easy_slope(&self, secant: f64, other: f64) -> f64 {
        secant + self.carry * (secant - other)
    }

    /// The slope where s'' changes sign inside the interval, if it does.
    pub fn turning_slope(&self, length: f64, secant: f64, [start, end]: [f64; 2]) -> Option<f64> {
        let (left, right) =
            (self.easy_slope(secant, end) - start, end - self.easy_slope(secant, start));
        let ratio = Some(-right / left).filter(|ratio| *ratio > 0.0 && ratio.is_finite())?;
        let decay = (-self.sigma).exp();
        let fall = (decay * (ratio + decay) / (1.0 + ratio * decay)).sqrt();
        let reach = if self.sigma < 1e-4 {
            0.5 / (1.0 + ratio)
        } else {
            (1.0 - fall) / (1.0 + fall) / self.sigma
        };
        Some(start + left * self.weight * length * reach)
    }
}

/// One column of values. Knot k lies between intervals k - 1 and k, and in periodic data the last
/// knot is knot 0.
pub struct Column {
    pub secants: Vec<f64>,
    /// The slope on the left and on the right of each knot.
    pub slopes: Vec<[f64; 2]>,
    /// Whether the shape fixes the slopes of a knot. If not, s'' is continuous there.
    pub pinned: Vec<bool>,
    /// Whether an interval has to be a straight line.
    pub straight: Vec<bool>,
    /// 1 if the column is convex, -1 if it is concave, and otherwise 0.
    pub bend: f64,
}

/// The sign, or 0.
pub fn sign(value: f64) -> f64 {
    f64::from(i8::from(value > 0.0) - i8::from(value < 0.0))
}

impl Column {
    /// `given` are the slopes that the two ends must have.
    pub fn new(x: &[f64], y: &[f64], is_periodic: bool, given: [Option<f64>; 2]) -> Self {
        let count = x.len() - 1;
        let secants: Vec<f64> = (0..count).map(|j| (y[j + 1] - y[j]) / (x[j + 1] - x[j])).collect();
        // What rounding the data may have done to a secant.
        let noise = |j: usize| {
            f64::EPSILON
                * (y[j].abs() + y[j + 1].abs() + secants[j].abs() * (x[j].abs() + x[j + 1].abs()))
                / (x[j + 1] - x[j])
        };
        let turn = |k: usize| {
            Some(secants[k] - secants[k - 1])
                .filter(|change| change.abs() > noise(k - 1) + noise(k))
                .map_or(0.0, sign)
        };
        let at_ends = [
            given[0].map(|slope| sign(secants[0] - slope)),
            given[1].map(|slope| sign(slope - secants[count - 1])),
        ];
        let turns = || (1..count).map(turn).chain(at_ends.into_iter().flatten());
        let bend = if is_periodic {
            0.0
        } else {
            f64::from(
                i8::from(turns().any(|turn| turn > 0.0)) - i8::from(turns().any(|turn| turn < 0.0)),
            )
        };
        // Three points in line leave a convex curve no choice.
        let is_in_line = |k: usize| bend != 0.0 && (1..count).contains(&k) && turn(k) == 0.0;
        let is_given =
            |j: usize| (j == 0 && given[0].is_some()) || (j + 1 == count && given[1].is_some());
        let straight: Vec<bool> = (0..count)
            .map(|j| secants[j] == 0.0 || (!is_given(j) && (is_in_line(j) || is_in_line(j + 1))))
            .collect();

        let knots = count + usize::from(!is_periodic);
        let mut column = Self {
            slopes: vec![[0.0; 2]; knots],
            pinned: vec![true; knots],
            secants: secants.clone(),
            straight,
            bend,
        };
        for k in 0..knots {
            let inner = is_periodic || (1..count).contains(&k);
            let sides = if inner { [(k + count - 1) % count, k] } else { [k.min(count - 1); 2] };
            let ([left, right], straight) =
                (sides.map(|j| column.secants[j]), sides.map(|j| column.straight[j]));
            // A curved side follows a straight one, unless that would overshoot.
            let follow = |line: f64, own: f64| if sign(line) == sign(own) { line } else { 0.0 };
            column.slopes[k] = match (straight, given[usize::from(k > 0)].filter(|_| !inner)) {
                (_, Some(slope)) => [slope; 2],
                ([true, true], _)
                    if inner && (left == 0.0) == (right == 0.0) && (k == 0 || turn(k) == 0.0) =>
                {
                    [left; 2]
                }
                ([true, true], _) => [left, right],
                ([true, false], _) => [left, follow(left, right)],
                ([false, true], _) => [follow(right, left), right],
                _ if sign(left) != sign(right) => [0.0; 2],
                _ if left.abs() > CLIFF * right.abs() => [right; 2],
                _ if right.abs() > CLIFF * left.abs() => [left; 2],
                _ => {
                    column.pinned[k] = false;
                    [left.midpoint(right); 2]
                }
            };
        }
        column
    }

    /// The slopes at the two ends of an interval.
    pub fn ends(&self, interval: usize) -> [f64; 2] {
        let next = if interval + 1 == self.slopes.len() { 0 } else { interval + 1 };
        [self.slopes[interval][1], self.slopes[next][0]]
    }
}
