package driftlab.figure.chart;

import driftlab.figure.scene.Glyphs;
import driftlab.support.Decimals;
import driftlab.support.RoundNumbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Chooses round values for an axis. They are worked out in decimal, so that each label is exact. */
final class Ticks {
    private static final double GAP = 8;
    private static final double LAST_DATE = 1e7;

    private Ticks() {}

    /** For an axis of this many pixels. The labels of a horizontal one do not touch. */
    static List<Tick> of(Scale scale, double length, boolean horizontal) {
        List<String> names = scale.axis.categories();
        List<Tick> ticks = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            double room = horizontal ? length / names.size() - GAP / 2 : 140;
            ticks.add(new Tick(i, Glyphs.shortened(names.get(i), TextBlock.SMALL, room), ""));
        }
        if (!names.isEmpty()) {
            return ticks;
        }
        for (int most = (int) Math.max(5, Math.min(10, length / (horizontal ? 44 : 32))); most > 0; most--) {
            ticks = scale.axis.calendar() != Axis.Calendar.NONE && Math.max(-scale.low, scale.high) < LAST_DATE
                    ? CalendarTicks.of(scale, most)
                    : scale.axis.log() ? logarithmic(scale, most) : linear(scale, most);
            if (!horizontal || fit(ticks, scale, length)) {
                break;
            }
        }
        return ticks;
    }

    private static boolean fit(List<Tick> ticks, Scale scale, double length) {
        double free = Double.NEGATIVE_INFINITY;
        for (Tick tick : ticks) {
            double centre = length * scale.share(tick.value());
            if (!tick.isMinor()) {
                if (centre - tick.width() / 2 < free) {
                    return false;
                }
                free = centre + tick.width() / 2 + GAP;
            }
        }
        return true;
    }

    private static List<Tick> linear(Scale scale, int most) {
        BigDecimal low = Decimals.asWritten(scale.low);
        BigDecimal high = Decimals.asWritten(scale.high);
        BigDecimal rough = high.subtract(low).divide(BigDecimal.valueOf(most), new MathContext(3));
        BigDecimal step = RoundNumbers.atLeast(rough);
        BigDecimal first = low.divide(step, 0, RoundingMode.CEILING).multiply(step);
        BigDecimal last = high.divide(step, 0, RoundingMode.FLOOR).multiply(step);
        int power = exponent(first.abs().max(last.abs()).max(step));
        boolean plain = power >= -3 && (power < 6 || (power < 15 && power - exponent(step) > 3));
        List<Tick> ticks = new ArrayList<>();
        for (BigDecimal value = first; value.compareTo(last) <= 0; value = value.add(step)) {
            if (value.signum() == 0) {
                ticks.add(new Tick(0, "0", ""));
            } else if (plain) {
                ticks.add(new Tick(value.doubleValue(), signed(value.toPlainString()), ""));
            } else {
                ticks.add(scientific(value, power));
            }
        }
        return ticks;
    }

    private static List<Tick> logarithmic(Scale scale, int most) {
        double from = StrictMath.log10(scale.low);
        double to = StrictMath.log10(scale.high);
        if (to - from < 1) {
            return linear(scale, most);
        }
        int stride = 1;
        for (int turn = 0; (to - from) / stride > most; turn++) {
            stride = turn % 3 == 1 ? stride * 5 / 2 : stride * 2;
        }
        boolean between = to - from < 2.3 && 3 * (to - from) <= most + 2;
        boolean plain = from > -4 && to < 5;
        List<Tick> ticks = new ArrayList<>();
        for (int power = (int) Math.floor(from); power <= to; power++) {
            for (int digit = 1; digit < (stride == 1 ? 10 : 2); digit++) {
                BigDecimal value = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
                boolean named = digit == 1 ? power % stride == 0 : between && (digit == 2 || digit == 5);
                if (!scale.shows(value.doubleValue()) || (!named && stride > 5)) {
                    continue;
                }
                if (!named || plain) {
                    ticks.add(new Tick(value.doubleValue(), named ? value.toPlainString() : "", ""));
                } else {
                    ticks.add(
                            digit == 1
                                    ? new Tick(value.doubleValue(), "10", signed("" + power))
                                    : scientific(value, power));
                }
            }
        }
        return ticks;
    }

    private static Tick scientific(BigDecimal value, int power) {
        return new Tick(
                value.doubleValue(),
                signed(value.scaleByPowerOfTen(-power).toPlainString()) + "×10",
                signed("" + power));
    }

    private static int exponent(BigDecimal value) {
        return value.precision() - value.scale() - 1;
    }

    private static String signed(String number) {
        return number.replace('-', '−');
    }
}
