//! Units of time, and lengths of time such as `6h`.

/// Nanoseconds in a second.
pub(super) const SECOND: i128 = 1_000_000_000;
/// Nanoseconds in a day. Leap seconds are not counted.
pub(super) const DAY: i128 = 86_400 * SECOND;

/// What one unit of x is, when x is a date or a time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TimeUnit {
    /// One second.
    Second,
    /// 60 seconds.
    Minute,
    /// 60 minutes.
    Hour,
    /// 24 hours.
    #[default]
    Day,
    /// 365.25 days.
    Year,
}

impl TimeUnit {
    /// Every unit, with its name.
    pub const NAMED: &'static [(&'static str, Self)] = &[
        ("second", Self::Second),
        ("minute", Self::Minute),
        ("hour", Self::Hour),
        ("day", Self::Day),
        ("year", Self::Year),
    ];

    /// Its name, in the singular.
    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }

    /// Its length.
    pub fn nanoseconds(self) -> i128 {
        match self {
            Self::Second => SECOND,
            Self::Minute => 60 * SECOND,
            Self::Hour => 3600 * SECOND,
            Self::Day => DAY,
            Self::Year => DAY * 1461 / 4,
        }
    }

    /// The nanoseconds in a length of time such as `90s`, `15min`, `6h`, `7d` or `0.5y`.
    pub fn parse_length(text: &str) -> Option<i128> {
        let text = text.trim();
        let count = text.trim_end_matches(char::is_alphabetic);
        let unit = match &text[count.len()..] {
            "ms" => SECOND / 1000,
            "s" => SECOND,
            "min" => Self::Minute.nanoseconds(),
            "h" => Self::Hour.nanoseconds(),
            "d" => DAY,
            "w" => 7 * DAY,
            "y" => Self::Year.nanoseconds(),
            _ => return None,
        };
        let (digits, power) = crate::real::decimal::decimal_digits(count.trim().parse().ok()?)?;
        let (nanoseconds, scale) =
            (unit.checked_mul(digits.into())?, 10i128.checked_pow(power.unsigned_abs())?);
        if power < 0 { Some(nanoseconds / scale) } else { nanoseconds.checked_mul(scale) }
    }
}
