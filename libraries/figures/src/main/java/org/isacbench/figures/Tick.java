package org.isacbench.figures;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * A labelled place on an axis.
 *
 * @param exponent raised after the text; may be empty
 */
record Tick(double value, String text, String exponent) {
    static Tick number(double value) {
        BigDecimal decimal =
                BigDecimal.valueOf(value).round(new MathContext(10)).stripTrailingZeros();
        return value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e5)
                ? new Tick(value, typeset(decimal), "")
                : scientific(value);
    }

    static Tick scientific(double value) {
        BigDecimal decimal =
                BigDecimal.valueOf(value).round(new MathContext(10)).stripTrailingZeros();
        int power = decimal.precision() - decimal.scale() - 1;
        String digits = typeset(decimal.scaleByPowerOfTen(-power));
        return new Tick(value, digits.equals("1") ? "10" : digits + "×10", typeset(BigDecimal.valueOf(power)));
    }

    private static String typeset(BigDecimal number) {
        return number.toPlainString().replace('-', '−');
    }
}
