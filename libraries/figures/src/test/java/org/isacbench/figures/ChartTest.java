package org.isacbench.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChartTest {
    @Test
    void sixteenSeriesDifferWithoutColour() {
        assertThat(IntStream.range(0, 16)
                        .mapToObj(look -> Style.numbered(look, look))
                        .map(style -> style.marker() + " " + (style.fill() == style.colour())))
                .doesNotHaveDuplicates();
    }

    @Test
    void magnitudesGoOnALogarithmicScale() {
        Axis axis = Axis.measuring("", List.of(0.0, 1e-5, 1e-1), List.of(), true);

        assertThat(axis.fraction(1e-3)).isCloseTo(0.5, within(1e-12));
        assertThat(axis.shows(0)).isFalse();
        assertThat(axis.ticks()).map(Tick::exponent).containsExactly("−5", "−4", "−3", "−2", "−1");
    }

    @Test
    void aVastIntervalDoesNotFlattenTheCurves() {
        Axis axis = Axis.measuring("", List.of(1.0, 2.0), List.of(0.5, 1e9, Double.NaN), false);

        assertThat(axis.fraction(2) - axis.fraction(1)).isGreaterThan(0.2);
    }

    @Test
    void doublingSettingsAreEvenlySpaced() {
        assertThat(Axis.sweeping("", List.of(8.0, 2.0, 4.0), 1).fraction(4)).isCloseTo(0.5, within(1e-12));
        assertThat(Axis.sweeping("", List.of(2.0, 4.0, 6.0), 1).fraction(4)).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void aMissingValueBreaksTheCurve() {
        List<DataPoint> marks = List.of(
                DataPoint.bare(0, 0),
                DataPoint.bare(1, 1),
                DataPoint.bare(2, Double.NaN),
                DataPoint.bare(3, 1),
                DataPoint.bare(4, 0));
        PlotArea area = new PlotArea(Axis.linear("", 0, 4, 0), Axis.linear("", 0, 1, 0), 0, 0, 100, 100);

        List<PageElement> drawn = new SeriesPainter(
                        area, List.of(new Series("", Style.reference(0, 0), true, marks, List.of())), Chart.Layout.WIDE)
                .elements();

        assertThat(((PageElement.Group) drawn.get(1)).members())
                .map(line -> ((PageElement.Outline) line).points().size())
                .containsExactly(2, 2);
    }

    @Test
    void ratesAreLogarithmicWithZeroSetApartBelow() {
        Axis axis = Axis.rates("BLER", List.of(0.4, 0.2, 0.1, 0.0), List.of(0.0, 0.05));

        assertThat(axis.fraction(0.4) - axis.fraction(0.2))
                .isCloseTo(axis.fraction(0.2) - axis.fraction(0.1), within(1e-12));
        assertThat(axis.fraction(0)).isLessThan(axis.zeroLane());
        assertThat(axis.fraction(1e-9)).isEqualTo(axis.zeroLane());
        assertThat(Axis.rates("BLER", List.of(0.4), List.of()).shows(0)).isFalse();
    }
}
